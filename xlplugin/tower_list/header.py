"""Finding a list's header, which may take several rows, and reading each column's heading from it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, pairwise
from typing import NamedTuple

from xlplugin.catalog.cells import CellValue, is_blank
from xlplugin.catalog.numbers import readings
from xlplugin.text import show
from xlplugin.tower_list import units
from xlplugin.tower_list.grids import Grid
from xlplugin.tower_list.words import FIELD_OF, GUESSED, KNOWN, Meaning, is_mean, is_subheading, meaning
from xlplugin.xlsx.areas import column_letters

MOST_TITLE_ROWS, _MOST_ROWS_EACH_WAY = 50, 3
_DIGITS = re.compile(r"\d+")


@dataclass(frozen=True)
class Heading:
    """A column, from 0. It is `shared` if a merged cell gives it the same heading as its neighbour.

    An angle may go on in `more` columns: its minutes, seconds and hemisphere.
    """

    index: int
    label: str = ""
    role: str = ""
    rank: int = GUESSED
    unit: str = ""
    shared: bool = False
    more: int = 0

    @property
    def field(self) -> str:
        return FIELD_OF.get(self.role, self.role)

    @property
    def letter(self) -> str:
        return column_letters(self.index + 1)

    def __str__(self) -> str:
        return f"{self.letter} ({self.label[:80]})" if self.label else self.letter


class Header(NamedTuple):
    """`rows` are the numbers of its rows; there are none in a list without a header."""

    rows: list[int]
    headings: list[Heading]

    @property
    def last(self) -> int:
        return max(self.rows, default=0)

    @property
    def fields(self) -> set[str]:
        return {heading.field for heading in self.headings} - {""}

    @property
    def is_whole(self) -> bool:
        return "footing" in self.fields and bool(self.fields & {"span", "station", "east", "latitude"})

    @property
    def merit(self) -> tuple[bool, int]:
        return self.is_whole, len({h.field for h in self.headings if h.rank < GUESSED})


def text_of(cell: CellValue) -> str:
    if isinstance(cell, str):
        return " ".join(cell.split())
    return "" if cell is None else show(cell)


def is_number(cell: CellValue) -> bool:
    return isinstance(cell, float) or (isinstance(cell, str) and bool(readings(cell[:100])))


def find_header(grid: Grid) -> Header | None:
    """The header that names most of what a list needs or, if its words are not known, one that looks like a header."""
    known = _header_of_known_words(grid)
    if known and known.is_whole:
        return known
    pairs = pairwise(islice(grid.rows, MOST_TITLE_ROWS + 1))
    above_numbers = [upper for upper, lower in pairs if _heads(grid.rows[upper], grid.rows[lower])]
    if not above_numbers:
        return known
    widest = max(above_numbers, key=lambda number: _filled(grid.rows[number]))
    if known and (widest in known.rows or _filled(grid.rows[widest]) <= _filled(grid.rows[known.last])):
        return known
    return header_at(grid, widest)


def _filled(row: list[CellValue]) -> int:
    return sum(not is_blank(cell) for cell in row)


def _heads(upper: list[CellValue], lower: list[CellValue]) -> bool:
    """Whether a row of words stands over one with numbers, and is not a tower that lacks its own."""
    pairs = [(text_of(word), cell) for word, cell in zip(upper, lower, strict=False) if not is_blank(word)]
    alike = any(_DIGITS.sub("9", word) == _DIGITS.sub("9", text_of(cell)) for word, cell in pairs)
    over_numbers = sum(is_number(cell) for _, cell in pairs)
    return (
        len(pairs) > 1 and over_numbers > sum(map(is_number, lower)) / 2 and not (alike or any(map(is_number, upper)))
    )


def _header_of_known_words(grid: Grid) -> Header | None:
    """Of equally good ones, the first."""
    found = [header_at(grid, number) for number in _rows_with_words(grid)]
    best = max((header for header in found if len(header.fields) >= 2), key=lambda h: h.merit, default=None)
    return best and next((header for header in found if _is_without_title(header, best)), best)


def _is_without_title(header: Header, longer: Header) -> bool:
    """A title with a comma looks like an upper row of the header. But a blank row sets it apart, and it adds nothing."""
    above = [number for number in longer.rows if number not in header.rows]
    own, other = ([(heading.role, heading.unit) for heading in one.headings] for one in (header, longer))
    return header.last == longer.last and bool(above) and above[-1] < header.rows[0] - 1 and own == other


def _rows_with_words(grid: Grid) -> Iterator[int]:
    for number, row in list(grid.rows.items())[:MOST_TITLE_ROWS]:
        # "TORRE 4;STA2;13" has a header's words, but its numbers stand where those of the next row do.
        numbers = _where_numbers_are(row)
        if numbers and any(numbers == _where_numbers_are(grid.rows.get(n, [])) for n in (number - 1, number + 1)):
            continue
        cells = [cell for cell in row if not is_blank(cell)]
        named = sum(isinstance(cell, str) and bool(meaning(cell)) for cell in cells)
        if len(cells) > 1 and named > sum(map(is_number, cells)) / 4 and (named > 1 or not any(map(is_number, cells))):
            yield number


def _where_numbers_are(row: list[CellValue]) -> list[int]:
    return [index for index, cell in enumerate(row) if is_number(cell)]


def header_at(grid: Grid, number: int) -> Header:
    """The header around this row."""
    rows = [number] if number in grid.rows else []
    while rows and rows[-1] - number < _MOST_ROWS_EACH_WAY and (below := _continues_below(grid, rows)):
        rows.append(below)
    while rows and number - rows[0] < _MOST_ROWS_EACH_WAY and _continues_above(grid, rows[0] - 1):
        rows.insert(0, rows[0] - 1)
    width = max(map(len, grid.rows.values()), default=0)
    headings = [_heading(index, parts) for index, parts in enumerate(_parts(grid, rows, width))]
    for left, right in pairwise(headings):
        origin = rows and grid.origin(rows[-1], right.index)
        if origin and origin[1] < right.index and right.label == left.label:
            headings[right.index] = replace(right, shared=True)
        elif headings[left.index].role == "leg" and right.role in ("", "footing") and is_mean(right.label):
            headings[right.index] = replace(right, role="mean_footing", rank=KNOWN, unit=right.unit or left.unit)
    return Header(rows, headings)


def _continues_below(grid: Grid, rows: list[int]) -> int | None:
    number = next((n for n in range(rows[-1] + 1, rows[-1] + 4) if n in grid.rows), None)
    if number is None:
        return None
    cells = {index: cell for index, cell in enumerate(grid.rows[number]) if text_of(cell).strip("-–—")}
    if any(map(is_number, cells.values())):
        # Legs 1 to 4, or years, stand side by side under one heading, and nothing stands under the others.
        marks = [text_of(cell) for cell in cells.values() if is_number(cell)]
        counted = marks == [str(n) for n in range(1, len(marks) + 1)] or all(
            m[:2] in ("19", "20") and len(m) == 4 for m in marks
        )
        first = next(index for index, cell in cells.items() if is_number(cell))
        above = meaning(text_of(grid.cell(rows[-1], first)))
        spread = is_blank(grid.cell(rows[-1], first + 1)) and above and above.role == "footing"
        words = all(is_number(cell) or is_subheading(text_of(cell)) for cell in cells.values())
        return number if len(marks) > 1 and counted and spread and words else None
    known = [text for text in map(text_of, cells.values()) if is_subheading(text) or text in ("A", "B", "C", "D")]
    if len(cells) == 1 and not (known and units.is_unit(known[0])):
        return None
    return number if known and len(known) >= len(cells) / 3 else None


def _continues_above(grid: Grid, number: int) -> bool:
    """A title is alone in its row, and is neither a unit nor the name of some columns."""
    cells = {index: cell for index, cell in enumerate(grid.rows.get(number, ())) if not is_blank(cell)}
    if not cells or any(map(is_number, cells.values())):
        return False
    index, first = next(iter(cells.items()))
    start = next(n for n, cell in enumerate(grid.rows[number + 1]) if not is_blank(cell))
    return len(cells) > 1 or units.is_unit(text_of(first)) or (index > start and is_subheading(text_of(first)))


def _parts(grid: Grid, rows: list[int], width: int) -> list[list[str]]:
    """Each column's words from the top down. A heading covers the blank cells to its right that have words below."""
    parts: list[list[str]] = [[] for _ in range(width)]
    opened = [False] * width  # A column with a heading of its own higher up starts another group.
    for number in rows:
        covering = ""
        for index in range(width):
            origin = grid.origin(number, index)
            text = text_of(grid.cell(*origin) if origin else grid.cell(number, index))
            below = any(not is_blank(grid.cell(n, index)) for n in rows if n > number)
            if text or not below or opened[index]:
                covering = "" if origin or not below or units.is_unit(text) else text
            opened[index] |= bool(text) and not (origin and origin[1] < index)
            if (text := text or covering).strip("-–—") and text not in parts[index]:
                parts[index].append(text)
    return parts


def _heading(index: int, parts: list[str]) -> Heading:
    unit = next((part for part in parts if units.is_unit(part)), "") if len(parts) > 1 else ""
    words = [part for part in parts if part != unit] or parts
    # What stands higher up may be a title, or a group's name that adds nothing.
    tried = [(label, meaning(label)) for label in (" ".join(words[n:]) for n in range(len(words)))]
    found: list[tuple[str, Meaning]] = [(label, sense) for label, sense in tried if sense]
    if not found:
        return Heading(index, " ".join(words), unit=unit)
    label, sense = min(found, key=lambda one: one[1].rank == GUESSED)
    inherited = (above.unit for above in map(meaning, words) if above and above.role == sense.role)
    return Heading(index, label, sense.role, sense.rank, sense.unit or unit or next(filter(None, inherited), ""))
