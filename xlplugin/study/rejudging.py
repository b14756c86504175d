"""Whether the PASS of a power line in a workbook of an older format would be one in today's."""

from xlplugin.errors import XlpluginError
from xlplugin.headless.recalculation import Recalculation
from xlplugin.sheets.parts import FAIL, PASS
from xlplugin.study.template_audit import TemplateAudit
from xlplugin.text import Text
from xlplugin.xlsx.package import Package

_FAILS = Text(
    "This PASS would not be one today. The workbook keeps its own method; today's gives {rate:.4g} outages per 100 km and year, against a target of {target:.4g}. To see it, run: xlplugin new {template} NEW.xlsx --from FILE"
)
_UNDECIDED = Text("This PASS would not be one today. {why}")


def unearned_pass(study: Recalculation, audit: TemplateAudit) -> list[Text]:
    """The workbook's own inputs are put in today's template, so the note can never differ from its verdict."""
    template, lang = audit.declared, audit.lang or "en"
    older = template and (audit.version or 0) < template.version
    if not (template and older and "verdict" in audit.areas and study["verdict"] in PASS):
        return []
    from xlplugin.sheets.render import render
    from xlplugin.study.held import HeldInputs
    from xlplugin.templates.lines.count import OUT_OF_RANGE
    from xlplugin.templates.lines.shapes import READERS

    if template.name not in READERS:
        return []
    try:
        content = render(template, lang, {}, HeldInputs(template, study, audit).values)
    except XlpluginError:  # Data that overrun a table are a finding already.
        return []
    today = Recalculation(Package(content, template.name))
    if today["verdict"] in PASS:
        return []
    if today["verdict"] in FAIL:
        return [_FAILS.fill(rate=today["judged_rate"], target=today["target_outages"], template=template.name)]
    return [_UNDECIDED.fill(why=today["input_problem"] or OUT_OF_RANGE)]
