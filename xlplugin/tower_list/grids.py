"""The cells of a CSV file or a workbook, whatever its encoding and separator."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Mapping
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple, TypeAlias

from xlplugin.catalog.cells import CellValue, is_blank
from xlplugin.headless.book import Sheet
from xlplugin.headless.reading import number_formats, read_book
from xlplugin.headless.recalculation import Recalculation
from xlplugin.xlsx.areas import Area, column_number
from xlplugin.xlsx.files import MEGABYTE, HeldFile, read_file, unusable
from xlplugin.xlsx.package import Package

MOST_BYTES, MOST_COLUMNS = 10 * MEGABYTE, 500
Place: TypeAlias = tuple[int, int]  # A row's number, and a column's index from 0.
_MOST_MERGED = 1_000_000
_MERGE = re.compile(r"<(?:\w+:)?mergeCell\s[^>]*?ref=[\"']([^\"']+)")
_CELL = re.compile(r"<(?:\w+:)?c\s(?=[^>]*?\br=[\"']([A-Z]+)(\d+))[^>]*?\bs=[\"'](\d+)")
_PER_CENT = {9: "0%", 10: "0.00%"}
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# How other encodings look when read as Windows-1252: DOS and Mac accents as signs inside words, other scripts as a run
# of accents, and UTF-8 as pairs that start with Ã.
_NOT_WESTERN = re.compile(r"[A-Za-z][\u201a¡¢£¤¥–—‡ŽœŠ’]+[a-z]|[\xa1-\xff]{4}|Ã[\xa1-\xbf]")


class Grid(NamedTuple):
    """The rows that are not blank, by their number in the file. `sheet` is empty for a text file."""

    sheet: str
    rows: dict[int, list[CellValue]]
    separator: str = ""
    merged: Mapping[Place, Place] = {}
    formats: Mapping[Place, str] = {}  # Only those that are the file's own, or per cent.
    hides_rows: bool = False

    def cell(self, row: int, index: int) -> CellValue:
        cells = self.rows.get(row, ())
        return cells[index] if index < len(cells) else None

    def origin(self, row: int, index: int) -> Place | None:
        """The first cell of the merged ones that this is among."""
        return self.merged.get((row, index))


def read_grids(path: Path | HeldFile, encoding: str | None) -> list[Grid]:
    """A grid for each sheet of a workbook; for a text file, one for each separator that it may have."""
    content = read_file(path, MOST_BYTES)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        package = Package(content, str(path))
        book = read_book(package)
        codes = _format_codes(package, book.part)
        calculation = cache(lambda: Recalculation(package))
        return [_of_sheet(sheet, package.text(sheet.part), codes, calculation) for sheet in book.sheets.values()]
    text = _decoded(path, content, encoding)
    return [_of_text(path, text, separator) for separator in ";\t,|" if separator in text]


def _decoded(path: Path | HeldFile, content: bytes, encoding: str | None) -> str:
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    if marked is None and content[:200].count(0) > len(content[:200]) / 4:
        marked = "utf-16-be" if content[0:200:2].count(0) > content[1:200:2].count(0) else "utf-16-le"
    stated = encoding or marked
    for name in [stated] if stated else ["utf-8", "cp1252"]:
        try:
            text = content.decode(name)
        except (UnicodeError, LookupError):
            continue
        if name == "cp1252" and not encoding and _NOT_WESTERN.search(text.replace("’s", "")):
            break
        return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufeff\u200b\ufffe\uffff]", "", text)
    raise unusable(
        path, "its text encoding is not clear. Save it as CSV UTF-8, or name the encoding, as in --encoding cp850."
    )


def _of_text(path: Path | HeldFile, text: str, separator: str) -> Grid:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
    try:
        filled = ((number, row) for number, row in enumerate(reader, 1) if not all(map(is_blank, row)))
        return Grid("", {number: list(row) for number, row in filled}, separator)
    except csv.Error as error:
        raise unusable(path, "row {n} cannot be read ({why}).", n=reader.line_num, why=error) from error


def _format_codes(package: Package, workbook: str) -> dict[str, str]:
    """By the number of a cell's style."""
    codes = (
        code for part in package.linked(workbook, "styles") for code in number_formats(package.xml(part), _PER_CENT)
    )
    return {str(n): code for n, code in enumerate(codes) if code != "General"}


def _of_sheet(sheet: Sheet, xml: str, codes: dict[str, str], calculation: Callable[[], Recalculation]) -> Grid:
    # A formula that was saved without its value is not a blank.
    unsaved = sheet.formulas.keys() - sheet.values.keys()
    cells = {at: calculation().rows(Area.cell(sheet.name, *at))[0][0] for at in unsaved} | sheet.values
    rows: dict[int, list[CellValue]] = {}
    for (row, column), value in sorted(cells.items()):
        if column <= MOST_COLUMNS and not is_blank(value):
            cells_of_row = rows.setdefault(row, [])
            cells_of_row += [None] * (column - 1 - len(cells_of_row)) + [value]
    styled = _CELL.findall(xml) if codes else []
    formats = {(int(row), column_number(c) - 1): codes[style] for c, row, style in styled if style in codes}
    return Grid(sheet.name, rows, "", _merged(xml, max(rows, default=0)), formats, sheet.hides_rows)


def _merged(xml: str, last_row: int) -> dict[Place, Place]:
    areas = filter(None, map(Area.parse, _MERGE.findall(xml)))
    cells = (
        ((row, index), (area.top, area.left - 1))
        for area in areas
        for row in range(area.top, min(area.bottom, last_row) + 1)
        for index in range(area.left - 1, min(area.right, MOST_COLUMNS))
    )
    return dict(islice(cells, _MOST_MERGED))
