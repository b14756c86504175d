"""References to one cell, which mean the same wherever on a sheet their formula stands."""

import re

from xlplugin.headless.book import Book
from xlplugin.xlsx.areas import Area, column_letters

ALL_FIXED = re.compile(r"[^$]*!\$[A-Z]+\$\d+(:\$[A-Z]+\$\d+)?")


class SingleCells(dict[str, str | None]):
    """The engine's address for each word of a sheet's formulas; None unless the word is one cell, or the name of one."""

    def __init__(self, book: Book, sheet: str) -> None:
        self._book, self._sheet = book, sheet
        self.areas: dict[str, Area] = {}

    def __missing__(self, word: str) -> str | None:
        area = Area.parse(word, self._sheet)
        if area is None and (defined := self._book.defined(word, self._sheet)):
            area = Area.parse(defined.definition) if ALL_FIXED.fullmatch(defined.definition) else None
        self[word] = None
        if area and area.size == 1 and ":" not in word and (sheet := self._book.sheets.get(area.sheet.lower())):
            self.areas[word] = Area(sheet.name, *area[1:])
            self[word] = f"{sheet.alias}!{column_letters(area.left)}{area.top}"
        return self[word]
