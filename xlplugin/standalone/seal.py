"""Digests of a converted template's formulas, kept in its workings, by which `check` finds one that was typed over.

They do not depend on today's converter, on how a program spells a formula, or on rows inserted between the named cells.
"""

import re
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Set
from functools import partial

from xlplugin.headless.book import Book, CellFormula, Sheet
from xlplugin.standalone.grid import FIRST_COLUMN, Grid
from xlplugin.xlsx.areas import Area, split_sheet
from xlplugin.xlsx.spelling import Speller
from xlplugin.xlsx.syntax import NAME

_LABEL = "seal"
_IN_A_CELL = 3_000
_NAME = re.compile(NAME)
_Row = list[tuple[int, str]]  # Each column with its content.
_Spelling = Callable[[Speller, str], str]
_SPELLINGS = Speller.with_signs_as_given, Speller.formula


class Seal:
    def __init__(self, book: Book, names: Mapping[str, Area], workings: Sheet) -> None:
        self._book, self._workings = book, workings
        self._places = {
            Area.cell(area.sheet, *at): f"{name}.{n}"
            for name, area in sorted(names.items())
            for n, at in enumerate(area.positions())
        }
        self._spellers: dict[str, Speller] = {}
        self._parts = {
            name: area.local()
            for (_, name), defined in book.names.items()
            if (area := Area.parse(defined.definition)) and area.sheet == workings.name
        }

    def holds(self, cell: Area, formula: CellFormula, digests: Set[str]) -> bool:
        return any(self.of_cell(cell, formula, spelled) in digests for spelled in _SPELLINGS)

    def first_changed(self, digests: list[str], skipping: Iterable[Area]) -> int | None:
        """The first row of the workings that no longer has its digest."""
        rows = self._rows(skipping)
        for row, digest in enumerate(digests, 1):
            if all(self._of_row(rows[row], spelled) != digest for spelled in _SPELLINGS):
                return row
        return None

    def of_cell(self, cell: Area, formula: CellFormula, spelled: _Spelling = Speller.formula) -> str:
        size = formula.array.size if formula.array else 1
        # A name of the workings that is pointed elsewhere changes the formula as much as typing does.
        parts = [self._parts[name] for name in _NAME.findall(formula.text.lower()) if name in self._parts]
        plain = spelled(self._speller(cell.sheet), formula.text)
        return _digest(" ".join([f"{self._places.get(cell)} {size}", plain, *parts]))

    def _of_row(self, row: _Row, spelled: _Spelling = Speller.formula) -> str:
        speller = self._speller(self._workings.name)
        return _digest(" ".join([f"{column} {spelled(speller, content)}" for column, content in row]))

    def _rows(self, skipping: Iterable[Area]) -> dict[int, _Row]:
        sheet, rows = self._workings, defaultdict(list)
        skipped = {at for area in skipping for at in area.positions()}
        constants = sheet.values.keys() - sheet.computed().keys()
        for at in sorted((constants | sheet.formulas.keys()) - skipped):
            if at[1] >= FIRST_COLUMN:
                content = sheet.formulas[at].text if at in sheet.formulas else str(sheet.values[at]).upper()
                rows[at[0]].append((at[1], content))
        return rows

    def _speller(self, sheet: str) -> Speller:
        if sheet not in self._spellers:
            self._spellers[sheet] = Speller(partial(self._cells, sheet=sheet), keeps_own=sheet == self._workings.name)
        return self._spellers[sheet]

    def _cells(self, reference: str, sheet: str) -> str:
        if sheet == self._workings.name and "!" not in reference:
            return reference.replace("$", "")
        area = Area.parse(reference, sheet)
        if area is None or area.sheet == self._workings.name:
            return split_sheet(reference)[1].replace("$", "")
        first, last = Area.cell(area.sheet, area.top, area.left), Area.cell(area.sheet, area.bottom, area.right)
        return f"{self._places.get(first, '?')}:{self._places.get(last, '?')}"

    def write(self, grid: Grid, formulas: Mapping[Area, CellFormula], skipping: Iterable[Area]) -> None:
        self._parts |= {name.lower(): area.local() for area, name in grid.names.items()}
        cells = [self.of_cell(area.item(0), formula) for area, formula in formulas.items()]
        rows = self._rows(skipping)
        for digests in ([self._of_row(rows[row]) for row in range(1, grid.height + 1)], sorted(cells)):
            starts = range(0, len(digests) or 1, _IN_A_CELL)
            grid.record(_LABEL, ["#" + " ".join(digests[start : start + _IN_A_CELL]) for start in starts])

    def read(self) -> tuple[list[str], set[str]] | None:
        """The digests of the workings' rows, and those of the other sheets' cells."""
        values = self._workings.values
        rows = sorted(row for (row, column), value in values.items() if column == 1 and value == _LABEL)
        cells = [sorted(at for at in values if at[0] == row and at[1] > 1) for row in rows]
        found = [[digest for at in row for digest in str(values[at])[1:].split()] for row in cells]
        return (found[0], set(found[1])) if len(found) == 2 else None


def _digest(text: str) -> str:
    return f"{zlib.crc32(text.encode()):08x}"
