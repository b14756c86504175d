"""Addresses as text: ADDRESS, and what INDIRECT is given."""

import re

from xlplugin.headless.mends.declare import mend
from xlplugin.headless.mends.engine_types import Error
from xlplugin.headless.mends.values import REF, VALUE, Context
from xlplugin.headless.references import CLIPPED, clipped, is_too_large, table_area
from xlplugin.text import Text, show
from xlplugin.xlsx.areas import LAST_COLUMN, LAST_ROW, Area, column_letters, quote_sheet, split_sheet

_LARGEST_WHOLE = 200_000
_R1C1 = re.compile(r"R(?:(\d+)|\[(-?\d+)\])?C(?:(\d+)|\[(-?\d+)\])?", re.IGNORECASE)
_BARE_SHEET = re.compile(r"[^\W\d][\w.]*")


@mend("ADDRESS")
def address(row: float, column: float, fixed: float = 1, a1: bool = True, sheet: str | None = None) -> str | Error:
    if not (1 <= row <= LAST_ROW and 1 <= column <= LAST_COLUMN and 1 <= fixed < 5):
        return VALUE
    fixed_row, fixed_column = fixed < 3, int(fixed) % 2
    if a1:
        text = f"{'$' * fixed_column}{column_letters(int(column))}{'$' * fixed_row}{int(row)}"
    else:
        text = "".join(
            f"{c}{int(n)}" if f else f"{c}[{int(n)}]"
            for c, n, f in (("R", row, fixed_row), ("C", column, fixed_column))
        )
    if sheet is None:
        return text
    bare = not sheet or (_BARE_SHEET.fullmatch(sheet) and not Area.parse(sheet))
    return f"{sheet if bare else quote_sheet(sheet)}!{text}"


@mend("TARGET", "text number number text logical -> text")
def target(context: Context, sheet: str, row: float, column: float, text: str, a1: bool = True) -> str | Error:
    """The engine's address for a text that a formula in this cell gives to INDIRECT."""
    book, cell, text = context.book, Area.cell(sheet, int(row), int(column)), text.strip()
    named, local = split_sheet(text)
    if defined := book.defined(text, sheet):
        area = Area.parse(defined.definition) if "$" in defined.definition else None
    elif text.partition("[")[0].lower() in book.tables:
        area = table_area(book, text, cell)
    else:
        area = Area.parse(local if a1 else _as_a1(local, cell), named or sheet)
        if area is None and a1 and "[" not in text and ":" not in text:
            return REF
    if area and "[" not in area.sheet and area.sheet.lower() not in book.sheets:
        return REF
    if area is None or "[" in area.sheet or is_too_large(book, area):
        context.doubt(Text("INDIRECT of {text} is not followed here").fill(text=show(text)))
        return REF
    if part := area.size > _LARGEST_WHOLE and clipped(book, area):
        context.doubt(CLIPPED)
    return f"{book.sheet(area.sheet).alias}!{(part or area).local()}"


def _as_a1(text: str, cell: Area) -> str:
    corners = []
    for match in map(_R1C1.fullmatch, text.split(":")):
        if match is None:
            return ""
        row, column = int(match[1] or cell.top + int(match[2] or 0)), int(match[3] or cell.left + int(match[4] or 0))
        corners.append(f"{column_letters(column)}{row}" if 1 <= column <= LAST_COLUMN else "")
    return ":".join(corners)
