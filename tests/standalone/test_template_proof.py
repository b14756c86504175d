"""Every template, edited at random in two programs that know nothing of xlplugin, against the catalog."""

import random
import re

import pytest

from tests.standalone.cases import bad_value, good_value
from tests.standalone.programs import agree, assert_within_excel_2016, in_gnumeric, in_libreoffice
from tests.support import parts, sampled, study
from xlplugin import templates
from xlplugin.catalog import CellError
from xlplugin.formulas.kinds import Choice, Number
from xlplugin.sheets.charts import curve_area
from xlplugin.sheets.model import BLANK, Charts
from xlplugin.study.stand_ins import STALE, STALE_IN_A_TABLE, cells_of
from xlplugin.xlsx.areas import Area

pytestmark = pytest.mark.slow
# In these the verdict is itself a search or a simulation. In every other template it must stay live.
FROZEN_VERDICTS = {"roof", "route", "substation", "surge"}
KEPT = {"roof": ("block_", "conductor_")}  # Moving either at random buries a conductor, and nothing is decided.
SENTENCES = re.compile(r"check_\d+|input_problem|status|notices|notice_\d+|design_remarks")
ROWS_COUNTED = re.compile(r"(?<=in use: |en uso: )\d+")
EDITS_OF_A_LIVE_VERDICT, OTHER_EDITS = 8, 2


def input_cells(calculation):
    for table, item in calculation.template.declared.inputs().values():
        area = calculation.template.areas[item.name]
        for n in range(min(area.size, 40) if table else 1):
            yield area.item(n), item, calculation.rows(area.item(n))[0][0]


def nearby(draw, kind, now):
    if isinstance(kind, Number) and isinstance(now, float):
        value = float(f"{now * draw.uniform(0.85, 1.15):.5g}")
        return value if kind.holds(value) else now
    value = good_value(draw, kind)
    return value.strip() if isinstance(value, str) else value


def edits(name, lang, count):
    """In turn: any example with many inputs changed; one with an input spoiled or cleared; many again; a blank filled."""
    draw = random.Random(name)
    examples = [example for example in templates.get(name).examples if example != BLANK]
    for n in range(count):
        cells = list(input_cells(study(name, examples[n // 2 % len(examples)], lang)))
        edit = {cell: value for cell, _, value in cells}
        checked = [entry for entry in cells if isinstance(entry[1].kind, Number | Choice)]
        filled = [
            entry for entry in checked if entry[2] is not None and not entry[1].name.startswith(KEPT.get(name, ()))
        ]
        for cell, item, now in draw.sample(filled, min(len(filled), 1 if n % 2 else 8)):
            edit[cell] = nearby(draw, item.kind, now)
        if n % 4 == 1:
            cell, item, _ = draw.choice(filled)
            spoiled = draw.choice([None, bad_value(draw, item.kind)])
            edit[cell] = "abc" if n == 1 or spoiled is True else spoiled
        elif n % 4 == 3:
            item = draw.choice([item for _, item, now in checked if now is None] or [checked[0][1]])
            cell = next((cell for cell, own, now in checked if own is item and now is None), checked[0][0])
            edit[cell] = nearby(draw, item.kind, None)
        yield edit


def by_sheet(edit):
    sheets = {cell.sheet for cell in edit}
    return {sheet: {cell[1:3]: value for cell, value in edit.items() if cell.sheet == sheet} for sheet in sheets}


def curves(template):
    """The cells of x, those of y, and the curve."""
    blocks = (block for sheet in template.declared.sheets for block in sheet.blocks if isinstance(block, Charts))
    for curve in (curve for block in blocks for chart in block.charts for curve in chart.curves):
        yield *(curve_area(curve, name, template.areas) for name in (curve.x, curve.y)), curve


def xs_of_unseen_curves(template, found):
    """A curve leaves no mark if it has no y, or is a line that stays on one point. Its x may then be anything."""
    seen, unseen = set(), set()
    for x, y, curve in curves(template):
        xs, ys = ([found[area.sheet].get(at) for at in area.positions()] for area in (x, y))
        points = {point for point in zip(xs, ys, strict=False) if not isinstance(point[1], CellError)}
        marks = len(points) > 1 if curve.style in ("line", "dashes") else bool(points)
        unseen.update(cells_of([template.areas[curve.x]]))  # Also those past the items that it takes.
        seen.update(cells_of([x] if marks else []))
    return unseen - seen


def differences(name, expected, found):
    """Sentences may be worded otherwise, and a frozen result may be missing. Nothing else may differ."""
    areas = expected.template.areas
    names = {Area.cell(area.sheet, *at): field for field, area in areas.items() for at in area.positions()}
    reported = {areas[item.name].sheet for sheet, _, item in expected.template.declared.placed() if sheet.reported}
    problem = areas["input_problem"]
    unseen = xs_of_unseen_curves(expected.template, found)
    wrong = []
    if name not in FROZEN_VERDICTS and bool(expected["input_problem"]) != bool(
        said := found[problem.sheet].get(problem[1:3])
    ):
        wrong.append(("input_problem", expected["input_problem"], said))
    for sheet in expected.book.sheets.values():
        for at in sheet.computed():
            cell = Area.cell(sheet.name, *at)
            field, value, shown = names.get(cell, ""), expected.rows(cell)[0][0], found[sheet.name].get(at)
            guarded = cell in found["guarded"]
            stale = (
                shown in (*STALE, STALE_IN_A_TABLE)
                or cell in unseen
                or (guarded and isinstance(shown, CellError) and sheet.name not in reported)
                or (guarded and shown == ROWS_COUNTED.sub("?", str(value), count=1))
            )
            if stale and not (field.startswith("verdict") and name not in FROZEN_VERDICTS):
                continue
            # With a bad input, the sheet may word differently what it says around the results.
            worded = expected["input_problem"] and not field and isinstance(value, str)
            if not (worded or SENTENCES.fullmatch(field) or agree(value, shown, 1e-6 if name == "egm" else 1e-9)):
                wrong.append((field or str(cell), value, shown))
    return wrong


@pytest.fixture(scope="module", params=sampled(templates.NAMES, lambda name: name == "telecom"))
def converted(request, tmp_path_factory):
    name = request.param
    lang = ("en", "es")[templates.NAMES.index(name) % 2]
    path = tmp_path_factory.mktemp(name) / f"{name}.xlsx"
    source = study(name, BLANK, lang)
    standalone = source.as_standalone()
    standalone.save(path)
    guarded = {
        Area.cell(sheet.name, *at)
        for sheet in standalone.book.sheets.values()
        for at, owner in sheet.computed().items()
        if "NA()" in sheet.formulas[owner].text
    }
    return name, lang, path, source, guarded


def check(converted, count, run):
    name, lang, path, source, guarded = converted
    made = list(edits(name, lang, count))
    blank = {cell: value for cell, _, value in input_cells(source)}
    touched = {cell for edit in made for cell, value in edit.items() if value != blank.get(cell)}
    made = [{cell: edit.get(cell) for cell in touched} for edit in made]
    results = run(path, [sheet.name for sheet in source.book.sheets.values()], list(map(by_sheet, made)))
    decided, wrong = 0, {}
    for n, (edit, found) in enumerate(zip(made, results, strict=True)):
        expected = source.changed({str(cell): value for cell, value in edit.items()})
        wrong[n] = differences(name, expected, found | {"guarded": guarded})[:6]
        decided += not expected["input_problem"]
    assert not any(wrong.values()), "\n".join(f"edit {n}: {found}" for n, found in wrong.items() if found)
    assert decided


def test_the_file_is_small_and_within_excel_2016(converted):
    path = converted[2]
    assert path.stat().st_size < 1_000_000
    assert_within_excel_2016(path)
    assert not any(b't="e"' in part for part in parts(path).values())


def test_in_libreoffice(converted, office):
    count = OTHER_EDITS if converted[0] in FROZEN_VERDICTS else EDITS_OF_A_LIVE_VERDICT
    check(converted, count, lambda *task: in_libreoffice(office, *task))


def test_in_gnumeric(converted):
    # Inputs drawn at random often leave a building without a verdict, and one edit must have it.
    check(converted, 4 if converted[0] == "risk" else OTHER_EDITS, in_gnumeric)
