"""No typed input is ignored in silence: changing it moves something, or the sheet greys it."""

import pytest

from tests.support import sampled, study
from xlplugin import templates
from xlplugin.formulas.kinds import Choice, Number
from xlplugin.sheets.ignored import undeclared
from xlplugin.sheets.model import BLANK, Calc

pytestmark = pytest.mark.slow
EXAMPLES = [(name, example) for name in templates.NAMES for example in templates.get(name).examples if example != BLANK]


def listed(value):
    return value if isinstance(value, list) else [value]


def other_values(kind, now):
    """What a user might type instead. A step function or a limit can hide a small change, so large ones follow."""
    if isinstance(kind, Choice):
        keys = [option.key for option in kind.options if option.key != kind.find(now)]
        return keys[::-1][:4] + keys[:1]
    tried = [now * factor for factor in (1.13, 0.45, 3.1, 0.02)] if isinstance(now, float) and now else []
    tried += [3.0, 0.37, 47.0, 0.012, 830.0, 0.00004, 2.0]
    return [v for v in (float(round(v)) if kind.whole else v for v in tried) if v != now and kind.holds(v)][:6]


def inputs_of(calculation):
    """For each input, the cell to change: its first filled one, or that of its table's first item in use."""
    for table, item in calculation.template.declared.inputs().values():
        if isinstance(item.kind, Number | Choice):
            columns = [listed(calculation[each.name]) for each in (item, *(table.fields if table else ()))]
            index = next((n for cells in columns for n, value in enumerate(cells) if value not in (None, "")), 0)
            name = f"{item.name}[{index + 1}]" if table else item.name
            yield name, calculation.template.areas[item.name].item(index), item, columns[0][index]


def moved(before, after, typed):
    """A cell that only repeats the input does not count, and neither does the count of the example's leftovers."""
    fields = before.template.declared.fields().values()
    names = (item.name for item in fields if isinstance(item, Calc) and item.name != "example_notice")
    pairs = (pair for name in names for pair in zip(listed(before[name]), listed(after[name]), strict=True))
    return any(old != new and new != typed for old, new in pairs)


def is_heeded(example, name, cell, item, now):
    for value in other_values(item.kind, now):
        changed = example.changed({name: value})
        if moved(example, changed, value) or cell in changed.template.greyed():
            return True
    return False


@pytest.mark.parametrize("template", sampled(templates.NAMES, lambda name: name == "telecom"))
def test_changing_an_input_moves_a_result_or_a_notice_unless_it_is_greyed(template):
    calculation = study(template)
    greyed = calculation.template.greyed()
    asked = [entry for entry in inputs_of(calculation) if entry[1] not in greyed]
    assert [name for name, *rest in asked if not is_heeded(calculation, name, *rest)] == []


@pytest.mark.parametrize(("template", "example"), EXAMPLES)
def test_what_is_greyed_moves_no_result(template, example):
    calculation = study(template, example)
    greyed = calculation.template.greyed()
    changes = {
        name: other_values(item.kind, now)[0] for name, cell, item, now in inputs_of(calculation) if cell in greyed
    }
    changed = calculation.changed(changes)
    results = calculation.template.declared.results
    assert {name: changed[name] for name in results} == {name: calculation[name] for name in results}


@pytest.mark.parametrize("template", templates.NAMES)
def test_every_input_that_can_be_greyed_says_whether_a_verdict_may_then_stand(template):
    assert undeclared(templates.get(template)) == []
