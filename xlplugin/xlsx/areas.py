"""Rectangles of cells, and their A1 addresses."""

import re
from collections.abc import Collection, Iterator
from functools import cache, lru_cache
from string import ascii_uppercase
from typing import NamedTuple, TypeAlias

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
Position: TypeAlias = tuple[int, int]

_SHEET = re.compile(r"(?:'((?:[^']|'')+)'|([^'!]+))!(.*)", re.DOTALL)
_ONE_CELL = re.compile(r"\$?([A-Z]{1,2})\$?([1-9][0-9]{0,5})")  # The usual case, which is surely inside the sheet.
_CORNER = re.compile(r"(?:\$?([A-Za-z]{1,3}))?(?:\$?([0-9]{1,7}))?")


# openpyxl has these two, but importing it takes as long as recalculating a small workbook.
@cache
def column_letters(number: int) -> str:
    if number < 1:
        raise ValueError(f"there is no column {number}")
    before, last = divmod(number - 1, len(ascii_uppercase))
    return (column_letters(before) if before else "") + ascii_uppercase[last]


@cache
def column_number(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"{letters!r} is not a column")
    before = column_number(letters[:-1]) if letters[1:] else 0
    return before * len(ascii_uppercase) + ascii_uppercase.index(letters[-1].upper()) + 1


class Area(NamedTuple):
    sheet: str
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def cell(cls, sheet: str, row: int, column: int) -> "Area":
        return cls(sheet, row, column, row, column)

    @classmethod
    @lru_cache(maxsize=8192)
    def parse(cls, reference: str, sheet: str = "") -> "Area | None":
        """The area that `A1`, `Sheet!$A$1:$B$2`, `A:A` or `1:1` stands for; None for anything else."""
        named, cells = split_sheet(reference)
        if one := _ONE_CELL.fullmatch(cells):
            row, column = int(one[2]), column_number(one[1])
            return cls(named or sheet, row, column, row, column)
        matches = [_CORNER.fullmatch(corner) for corner in cells.split(":")]
        corners = [match.groups() for match in matches if match]
        forms = {(bool(letters), bool(digits)) for letters, digits in corners}
        if len(corners) != len(matches) or len(corners) > 2 or len(forms) != 1:
            return None
        has_columns, has_rows = forms.pop()
        if not (has_columns and has_rows if len(corners) == 1 else has_columns or has_rows):
            return None
        rows = [int(digits) for _, digits in corners] if has_rows else [1, LAST_ROW]
        columns = [column_number(letters) for letters, _ in corners] if has_columns else [1, LAST_COLUMN]
        if min(rows) < 1 or max(rows) > LAST_ROW or max(columns) > LAST_COLUMN:
            return None
        return cls(named or sheet, min(rows), min(columns), max(rows), max(columns))

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def shape(self) -> tuple[int, int]:
        return self.height, self.width

    @property
    def size(self) -> int:
        return self.height * self.width

    def positions(self) -> Iterator[Position]:
        return ((r, c) for r in range(self.top, self.bottom + 1) for c in range(self.left, self.right + 1))

    def cells(self) -> list["Area"]:
        return [Area(self.sheet, row, column, row, column) for row, column in self.positions()]

    def holds(self, row: int, column: int) -> bool:
        return self.top <= row <= self.bottom and self.left <= column <= self.right

    def among(self, cells: Collection["Area"]) -> Iterator["Area"]:
        """Those of the cells that lie inside. It goes through them or through its own, whichever are fewer."""
        if self.size <= len(cells):
            return (cell for at in self.positions() if (cell := Area.cell(self.sheet, *at)) in cells)
        return (cell for cell in cells if cell.sheet == self.sheet and self.holds(cell.top, cell.left))

    def item(self, index: int) -> "Area":
        """The cell at this index from 0, reading row by row."""
        return Area.cell(self.sheet, self.top + index // self.width, self.left + index % self.width)

    def local(self, fixed: bool = False) -> str:
        mark = "$" if fixed else ""
        first = f"{mark}{column_letters(self.left)}{mark}{self.top}"
        last = f"{mark}{column_letters(self.right)}{mark}{self.bottom}"
        return first if first == last else f"{first}:{last}"

    def absolute(self) -> str:
        return f"{quote_sheet(self.sheet)}!{self.local(fixed=True)}"

    def __str__(self) -> str:
        return f"{self.sheet if self.sheet.isidentifier() else quote_sheet(self.sheet)}!{self.local()}"


def quote_sheet(name: str) -> str:
    return "'" + name.replace("'", "''") + "'"


def split_sheet(reference: str) -> tuple[str | None, str]:
    match = _SHEET.fullmatch(reference)
    if match is None:
        return None, reference
    return (match[1].replace("''", "'") if match[1] else match[2]), match[3]
