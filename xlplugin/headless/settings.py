"""Changing input cells before a calculation."""

import difflib
import math
import re
from collections.abc import Mapping
from datetime import date

import numpy as np

from xlplugin.catalog.cells import CellValue, is_range
from xlplugin.errors import UnusableError
from xlplugin.headless.book import Book, Cells
from xlplugin.text import Text, join
from xlplugin.xlsx.areas import Area, Position

MAX_TEXT = 32_767
_COLUMNS = Text("{n} column", plural="{n} columns")
_MOST_HINTS = 4
_INDEXED = re.compile(r"(.+)\[\s*(\d+)\s*(?:,\s*(\d+)\s*)?\]")
_NUMBER = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)


class Typed(str):
    """A value from the command line. It becomes a number, TRUE or blank as typing it into its cell would."""


def _refuse(name: str, phrase: Text, **fields: object) -> UnusableError:
    return UnusableError(join([name, phrase.fill(name=name, **fields)], ": "))


def _close_names(book: Book, word: str, to_set: bool) -> list[str]:
    """Names that contain the word, the shortest first, and then those that are spelled like it."""
    names = [defined.name for defined in book.own_names()]
    if to_set:
        computed = {sheet.name: sheet.computed() for sheet in book.sheets.values()}
        names = [n for n in names if (area := book.area(n)) and (area.top, area.left) not in computed[area.sheet]]
    containing = sorted((name for name in names if len(word) > 2 and word.lower() in name.lower()), key=len)
    return list(dict.fromkeys(containing + difflib.get_close_matches(word, names)))[:_MOST_HINTS]


def locate(book: Book, name: str, to_set: bool = False) -> Area:
    """The cells of a defined name, of `Sheet!A1`, or of one cell of a table: `name[row]`, `name[row,column]`."""
    indexed = _INDEXED.fullmatch(name.strip())
    area = book.area(indexed[1] if indexed else name.strip())
    if area is None:
        close = _close_names(book, indexed[1] if indexed else name.strip(), to_set)
        hint = Text(" Did you mean {names}?").fill(names=", ".join(close))
        raise _refuse(
            name, Text("unknown name. Give a defined name of cells, or Sheet!A1.{hint}"), hint=hint if close else ""
        )
    if not indexed:
        return area
    row, column = int(indexed[2]), int(indexed[3] or 0)
    if indexed[3] and 1 <= row <= area.height and 1 <= column <= area.width:
        return area.item((row - 1) * area.width + column - 1)
    if not indexed[3] and 1 in (area.height, area.width) and 1 <= row <= area.size:
        return area.item(row - 1)
    raise _refuse(
        name,
        Text(
            "give [row,column] within the table's {rows} row and {columns}.",
            plural="give [row,column] within the table's {rows} rows and {columns}.",
            by="rows",
        ),
        rows=area.height,
        columns=_COLUMNS.fill(n=area.width),
    )


def apply_settings(book: Book, settings: Mapping[str, object]) -> Cells:
    """Put the values into the book, and return them by sheet and cell."""
    changed: Cells = {}
    computed: dict[str, dict[Position, Position]] = {}
    for name, given in settings.items():
        area = locate(book, name, to_set=True)
        sheet = book.sheet(area.sheet)
        if sheet.name not in computed:
            computed[sheet.name] = sheet.computed()
        for position, value in zip(area.positions(), _spread(name, area, given), strict=True):
            if position in computed[sheet.name]:
                raise _refuse(
                    name,
                    Text("{cell} holds a formula, which setting a value would destroy."),
                    cell=Area.cell(sheet.name, *position),
                )
            value = _cell_value(name, value, position in sheet.text_cells, book)
            changed.setdefault(sheet.name, {})[position] = value
            sheet.put({position: value})
    return changed


def _spread(name: str, area: Area, given: object) -> list[object]:
    """One value for each cell. Rows that a table is not given become blank."""
    given = given.tolist() if isinstance(given, np.ndarray | np.generic) else given
    if area.size > 1_000_000 or not (is_range(given) or area.size == 1 or given in (None, "")):
        raise _refuse(
            name, Text("this is a range of {n} cells. Set one of them, as {name}[row,column] or Sheet!A1."), n=area.size
        )
    if not isinstance(given, list | tuple):
        return [given] * area.size
    rows = given
    if not any(map(is_range, given)):
        rows = [[value] for value in given] if area.width == 1 else [given]
    if len(rows) > area.height or any(not is_range(row) or len(row) > area.width for row in rows):
        raise _refuse(
            name,
            Text(
                "the values do not fit its {rows} row and {columns}.",
                plural="the values do not fit its {rows} rows and {columns}.",
                by="rows",
            ),
            rows=area.height,
            columns=_COLUMNS.fill(n=area.width),
        )
    cells = [value for row in rows for value in (*row, *[None] * (area.width - len(row)))]
    return cells + [None] * (area.size - len(cells))


def _cell_value(name: str, value: object, as_text: bool, book: Book) -> CellValue:
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, Typed) and not as_text:
        word = value.strip()
        value = float(word) if _NUMBER.fullmatch(word) else {"TRUE": True, "FALSE": False}.get(word.upper(), value)
    if isinstance(value, date):
        return book.serial(value)
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, str) and len(value) <= MAX_TEXT:
        return value.encode("utf-8", "replace").decode() or None
    if isinstance(value, int | float) and abs(value) < 1e308 and math.isfinite(value):
        return float(value)
    raise _refuse(
        name, Text("a cell takes a finite number, a date, TRUE, FALSE, or text of up to {n} characters."), n=MAX_TEXT
    )
