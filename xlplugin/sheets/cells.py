"""The formula of every computed cell, once the names have their places."""

import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import takewhile
from typing import NamedTuple

from xlplugin.catalog import find
from xlplugin.formulas.declare import Formula
from xlplugin.sheets.labels import Labels
from xlplugin.sheets.model import Calc, Field, Sheet, Table, Template
from xlplugin.sheets.wording import in_language
from xlplugin.text import say
from xlplugin.xlsx.areas import Area, quote_sheet

_STRING = r'"(?:[^"]|"")*"'
_PLACEHOLDER = re.compile(
    rf"\{{(?P<name>#|[a-z]\w*)(?:(?P<how>[+:-])(?P<n>\d+))?\}}"
    rf"|{_STRING}|(?P<first>\b[a-z]\w+):(?P<last>[a-z]\w+)"
)
_SHEET_TWICE = re.compile(r"('[^']+'!)([A-Z]+\d+):\1")
_CALL = re.compile(r"\b([A-Z]+_[A-Z0-9_]+)\(")


class Declared(NamedTuple):
    """The formula of a name's cells. An array formula fills those of every name up to `array_end`."""

    name: str
    formula: str
    array_end: str | None


class Written(NamedTuple):
    area: Area
    formula: str
    array: bool


def fill(formula: str, lang: str, areas: Mapping[str, Area], sheet: str, index: int = 0) -> str:
    """A declared formula as a cell of this sheet holds it, for the item at this index."""

    def address(area: Area) -> str:
        return area.local() if area.sheet == sheet else f"{quote_sheet(area.sheet)}!{area.local()}"

    def replace(match: re.Match[str]) -> str:
        if match["first"]:
            last = areas[match["last"]]
            return address(areas[match["first"]]._replace(bottom=last.bottom, right=last.right))
        if match["name"] == "lang":
            return f'"{lang}"'
        if match["name"] == "#":
            return str(index + 1)
        if match["name"] is None:
            return match[0]
        return address(areas[match["name"]].item(_meant(index, match["how"], int(match["n"] or 0))))

    # A program names the sheet of a range once when it saves, and `check` compares the text.
    return "=" + _SHEET_TWICE.sub(r"\1\2:", _PLACEHOLDER.sub(replace, in_language(formula, lang)))


def _meant(index: int, how: str | None, n: int) -> int:
    """The index of the item that `{name:n}`, `{name-n}`, `{name+n}` or `{name}` means, seen from this one."""
    if how == ":":
        return n - 1
    return max(index - n, 0) if how == "-" else index + n


def at_position(formula: str, position: str) -> str:
    """A declared formula for the item of a table whose number `position` gives, in names and without addresses."""

    def replace(match: re.Match[str]) -> str:
        if match["name"] in (None, "lang"):
            return match[0]
        if match["name"] == "#":
            return position
        shifted = match["n"] if match["how"] == ":" else f"{position}{match['how'] or ''}{match['n'] or ''}"
        return f"INDEX({match['name']},{shifted})"

    return _PLACEHOLDER.sub(replace, formula)


def condition(sheet: Sheet, table: Table | None, calc: Calc) -> str:
    return next(when for when in (calc.when, table.when if table else None, sheet.when) if when is not None)


def declarations(template: Template, lang: str) -> Iterator[Declared]:
    placed, labels = list(template.placed()), Labels(template, lang)
    for position, (sheet, table, calc) in enumerate(placed):
        if not isinstance(calc, Calc) or not calc.formula:
            continue
        when = condition(sheet, table, calc)
        formula = f'IF({when},{calc.formula},"")' if when else calc.formula
        if not (calc.always or calc.look == "verdict"):
            formula = f'IF(ready,{formula},"")'
        later = (item for _, _, item in placed[position + 1 :])
        parts = [calc, *takewhile(lambda item: isinstance(item, Calc) and not item.formula, later)]
        yield Declared(calc.name, labels.in_formula(formula), parts[-1].name if calc.array else None)


def formulas(declared: Iterable[Declared], lang: str, areas: Mapping[str, Area]) -> Iterator[Written]:
    for name, formula, array_end in declared:
        area = areas[name]
        if array_end:
            area = area._replace(bottom=areas[array_end].bottom, right=areas[array_end].right)
            yield Written(area, fill(formula, lang, areas, area.sheet), True)
        else:
            yield from (
                Written(area.item(i), fill(formula, lang, areas, area.sheet, i), False) for i in range(area.size)
            )


def _called(item: Field) -> Formula | None:
    """The engineering function that a cell shows the result of."""
    names = _CALL.findall(item.formula) if isinstance(item, Calc) else []
    called = (function.formula for name in names if (function := find(name)))
    return next((formula for formula in called if formula.source != "xlplugin"), None)


def unit_of(item: Field, lang: str) -> str:
    if item.unit is not None:
        return say(item.unit, lang)
    called = _called(item)
    return say(called.unit, lang) if called else ""


def source_of(item: Field, lang: str) -> str:
    """The equation of a step and where it comes from."""
    called = _called(item)
    if item.source is not None or called is None:
        return say(item.source or "", lang)
    equation, source = say(called.equation, lang), say(called.source, lang)
    return f"{equation}   [{source}]" if equation else source
