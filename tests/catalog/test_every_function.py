import importlib
import math
import random

import pytest

from xlplugin.catalog import CellError, functions
from xlplugin.catalog.cells import as_rows, first_error
from xlplugin.catalog.examples import documented, documented_calls
from xlplugin.formulas.kinds import Choice, Number, Series, Table
from xlplugin.formulas.roof.arguments import BLOCK_SIDE
from xlplugin.selfcheck.examples import examples
from xlplugin.xlsx.limits import MAX_HELP, name_problems

NUMBERS = [0, 1, 2, -1, 0.01, 0.5, 3, 10, 25, 40, 300, 1000, 1e-300, 1e300, -1e300, 1e9]
JUNK = [None, "", "x", True, "1,234", CellError("#N/A"), [[1, "a"], [None, 2]]]
EACH = pytest.mark.parametrize("function", functions().values(), ids=functions())


def plausible(kind, draw):
    if kind is BLOCK_SIDE:  # A roof a kilometre long takes seconds.
        return draw.choice([0.5, 3.0, 25.0])
    if isinstance(kind, Number):
        return draw.choice([float(n) for n in NUMBERS if kind.holds(n)] or [kind.at_least or kind.at_most])
    if isinstance(kind, Choice):
        return (
            plausible(kind.or_number, draw) if kind.or_number and draw.random() < 0.3 else draw.choice(kind.options).key
        )
    if isinstance(kind, Series):
        return [[plausible(kind.each, draw)] for _ in range(3)]
    if isinstance(kind, Table):
        rows = [[plausible(column.kind, draw) for column in kind.columns] for _ in range(3)]
        return [list(row) for row in zip(*rows, strict=True)] if kind.across else rows
    return "LTG_NG"


@pytest.mark.parametrize(
    "function",
    [
        pytest.param(f, id=name, marks=[pytest.mark.slow] * name.startswith(("ROOF_", "SUB_")))
        for name, f in functions().items()
    ],
)
def test_no_input_gives_nan_or_a_traceback(function):
    draw = random.Random(function.name)
    for _ in range(40):
        arguments = [
            draw.choice(JUNK + NUMBERS) if draw.random() < 0.05 else plausible(p.kind, draw)
            for p in function.parameters
        ]
        for cell in (cell for row in as_rows(function(*arguments)) for cell in row):
            if isinstance(cell, CellError):
                assert cell.reason is None or "defect" not in cell.reason.en, (cell.reason.en, arguments)
            else:
                assert isinstance(cell, str | bool) or math.isfinite(cell), arguments


def good_arguments(function):
    """A call that gives no error: the doctest's if there is one, as the others take the templates to find."""
    calls = [call for call in documented_calls(function) if not first_error(function(*call))]
    arguments = calls[0] if calls else examples()[function.name].arguments
    return arguments + [None] * (len(function.parameters) - len(arguments))


def neighbours(parameter, value):
    """The value itself, and others that are likely to be allowed too."""
    if isinstance(value, float):
        return [value, value + 1 if getattr(parameter.kind, "whole", False) else value * 0.97]
    if isinstance(parameter.kind, Choice):
        return [value, *(option.key for option in parameter.kind.options[:2])]
    if type(parameter.default) is float:
        return [value, parameter.default * 0.97]
    return [value, value]


@pytest.mark.parametrize(
    "function",
    [pytest.param(f, id=name, marks=[] if documented(f) else pytest.mark.slow) for name, f in functions().items()],
)
def test_an_array_gives_what_its_elements_give_alone(function):
    arguments = good_arguments(function)
    good = function(*arguments)
    assert not first_error(good)
    assert any(cell != "" for row in as_rows(good) for cell in row)

    def with_value(position, value):
        return function(*arguments[:position], value, *arguments[position + 1 :])

    single = [n for n, parameter in enumerate(function.parameters) if not parameter.kind.whole_range]
    # A formula of single numbers is repeated by the catalog, in the same way for each argument.
    for position in single if function.formula.arrays else single[:1]:
        values = neighbours(function.parameters[position], arguments[position])
        together = with_value(position, [values])
        if function.formula.table:
            assert "must be one value" in together.reason.en
        else:
            alone = [good, *(with_value(position, value) for value in values[1:])]
            assert together == [[pytest.approx(x, rel=1e-9, abs=0) if isinstance(x, float) else x for x in alone]]


@EACH
def test_it_has_help_in_both_languages_and_a_python_twin(function):
    assert function.help("en") != function.help("es")
    assert all(0 < len(function.help(lang)) <= MAX_HELP for lang in ("en", "es"))
    assert function.formula.source
    assert all(p.kind.en and p.kind.es for p in function.parameters)
    module, _, name = function.describe("en")["python"].rpartition(".")
    assert callable(getattr(importlib.import_module(module), name))


@EACH
def test_excel_and_vba_accept_its_names(function):
    assert name_problems(function.name, [p.name for p in function.parameters]) == []


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("PA1", []), ("R1C1", []), ("R", []), ("LINE.ZC", []), ("_LINE", []), ("LINE_X", ["type"]), ("LINE_X", ["Scale"]),
        ("LINE_X", ["caller"]), ("LINE_X", ["h", "H"]), ("LINE_X", ["line_x"]), ("LINE_X", [f"a{n}" for n in range(61)]),
    ],
)  # fmt: skip
def test_names_that_excel_or_vba_refuse_are_caught(name, arguments):
    assert name_problems(name, arguments)
