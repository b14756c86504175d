"""Calls that have no spreadsheet form. The workings hold the result, and a copy of the arguments that gave it."""

from typing import NamedTuple

from xlplugin.catalog import find
from xlplugin.headless.book import Book, CellFormula, Sheet
from xlplugin.standalone.graph import Shape
from xlplugin.standalone.grid import Grid, label_of, workings_of
from xlplugin.text import Text, say
from xlplugin.xlsx.areas import Area
from xlplugin.xlsx.syntax import Call, grouped, only, spelled

# Stored errors would come back from LibreOffice as formulas, so an error is kept as this text.
_ERROR = '"#"'
_RECORD = "=IF(TRUE"
_COPY = Text("a copy of {cells}, as it was when the result was frozen")
_CHANGED = Text("how many of those cells have changed")
_STATE = Text("the frozen function, whether its result still holds, and whether it failed")
_STORED, _SHOWN = Text("the frozen result"), Text("that result as it is shown")


class Parts(NamedTuple):
    """The cells that a formula reads: whether the copy still holds, whether the call failed, and its result."""

    fresh: Area
    failed: Area
    result: Area


class Copy(NamedTuple):
    cells: Area
    differences: Area


class FrozenCall(NamedTuple):
    """`stored` are the cells of the result, then of each copy, with the formulas that would bring them up to date."""

    function: str
    cell: str
    fresh: Area
    stored: list[tuple[Area, str]]


def copy_of(grid: Grid, reference: str, shape: Shape) -> Copy:
    """Room for a copy of an argument, which every call that has this argument shares. Calculating fills it."""
    copy, test = grid.place(say(_COPY.fill(cells=reference), grid.lang), *shape), grid.place(say(_CHANGED, grid.lang))
    grid.write(test, _differences(reference, copy), array=copy.size > 1)
    return Copy(copy, test)


def lay_out(grid: Grid, name: str, shape: Shape, arguments: list[tuple[str, Copy | None]]) -> Parts:
    """Room for a call, whose arguments are references with their copies, or literals."""
    record, fresh, failed = grid.place(say(_STATE, grid.lang), width=3).cells()
    stored, shown = (grid.place(say(what, grid.lang), *shape) for what in (_STORED, _SHOWN))
    listed = [stored.local()]
    for text, copy in arguments:
        listed += [text, copy.cells.local() if copy else text]
    tests = [copy.differences.local() for _, copy in arguments if copy]
    # The record is a formula, so that its references follow when rows are inserted or sheets renamed.
    grid.write(record, f'IF(TRUE,"{name}",COUNT({",".join(listed)}))')
    grid.write(fresh, f"{'+'.join(tests) or 0}=0")
    held = stored.local()
    grid.write(failed, f"SUMPRODUCT(--({held}<>{_ERROR}))=0")
    error = f'IF({failed.local()},"",#NUM!)'
    grid.write(shown, f'IF({held}="","",IF({held}={_ERROR},{error},{held}))', array=stored.size > 1)
    return Parts(fresh, failed, shown)


def _differences(now: str, copy: Area) -> str:
    """How many cells differ. Programs differ in a number's last digits, and take a blank for equal to 0."""
    then = copy.local()
    numbers = f"IF(ISNUMBER({then}),IF(({now}-{then})^2>(1E-12*{then})^2,1,0),1)"
    others = f'IF(ISNUMBER({then}),1,IF(IFERROR({now}&"",{_ERROR})={then}&"",0,1))'
    each = f"IF(ISNUMBER({now}),{numbers},{others})"
    return each if copy.size == 1 else f"IF(ROWS({now})*COLUMNS({now})={copy.size},SUM({each}),1)"


def frozen_in(sheet: Sheet) -> list[FrozenCall]:
    return [
        call
        for at, formula in sheet.formulas.items()
        if formula.text.startswith(_RECORD) and (call := _read(sheet, Area.cell(sheet.name, *at), formula.text))
    ]


def _read(sheet: Sheet, record: Area, formula: str) -> FrozenCall | None:
    outer = only(grouped(formula))
    listing = only(outer.arguments[-1]) if isinstance(outer, Call) else None
    if not (isinstance(outer, Call) and isinstance(listing, Call) and listing.name == "COUNT"):
        return None
    name = spelled(outer.arguments[1]).strip('"')
    held, *rest = map(spelled, listing.arguments)
    result = Area.parse(held, sheet.name)
    if result is None or find(name) is None:
        return None
    stored = [(result, f"=IFERROR({name}({','.join(rest[::2])}),{_ERROR})")]
    for now, then in zip(rest[::2], rest[1::2], strict=False):
        if now != then and (copy := Area.parse(then, sheet.name)):
            stored.append((copy, f'=IFERROR(IF({now}="","",{now}),{_ERROR})'))
    return FrozenCall(name, label_of(sheet, record.top), Area.cell(sheet.name, record.top, record.left + 1), stored)


def thaw(book: Book) -> list[FrozenCall]:
    """Make the stored cells of each frozen call formulas, in the book alone. The file gets only their values."""
    calls = [call for sheet in workings_of(book) for call in frozen_in(sheet)]
    for call in calls:
        sheet = book.sheet(call.fresh.sheet)
        for area, formula in call.stored:
            book.sheet(area.sheet).formulas[area.top, area.left] = CellFormula(formula, area)
        # As arrays, these also subtract names such as E-1 from their copies, and then do not use the difference.
        if fresh := sheet.formulas.get(call.fresh[1:3]):
            tests = map(Area.parse, fresh.text.removeprefix("=").removesuffix("=0").split("+"))
            sheet.beyond_doubt.update(test[1:3] for test in tests if test)
    return calls
