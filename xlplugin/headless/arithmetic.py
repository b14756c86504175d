"""A shortcut for the workings of a standalone workbook: thousands of formulas of bare arithmetic and tests, which need no mending."""

import re

from xlplugin.headless.book import Book
from xlplugin.headless.mends import PREFIX
from xlplugin.headless.mends.pieces import Place, helper
from xlplugin.headless.rewriting import Rewritten
from xlplugin.headless.single_cells import SingleCells
from xlplugin.xlsx.areas import Area

_ENDING = ',"×")'
_USERS_CONDITION, _USERS_ARGUMENT = ",1,0),1)", ',"#")'
_ARITHMETIC = "ABS|ACOS|ASIN|ATAN2?|COS|COUNT|DEGREES|EXP|LN|MAX|MIN|MOD|PI|RADIANS|SIN|SMALL|SQRT|SUMPRODUCT|TAN"
_FUNCTIONS = f"IF|IFERROR|CHOOSE|NA|NOT|ISERROR|ISLOGICAL|ISNUMBER|LOWER|SUBSTITUTE|TRIM|{_ARITHMETIC}"
_SIGN = "-+*/^<>=(),"
_LETTER = '"[^"]?"'  # What an option's word is cleaned of, or nothing. A longer text may be a user's, to compare with.
_OWN = r"[A-Z]{1,2}\d++(?::[A-Z]{1,2}\d++)?"
_PLAIN = rf"(?:{_FUNCTIONS})\(|(?:{_OWN}|[\d.]++(?:[Ee][-+]\d++)?|FALSE|TRUE|{_LETTER})(?![^{_SIGN}])"
_PART = rf"""(?:"[^"]*+")++|(?:'[^']*+'!)?[^{_SIGN}&"]++"""
# A sentence is a whole argument, joined from texts and cells.
_SENTENCE = rf"""(?:(?<=[(,])|(?<=\A=))(?=[^{_SIGN}]*["&])(?:{_PART})(?:&(?:{_PART}))*+(?![^,)])"""
# What is left of a formula without its arithmetic are its sentences, and its references to other sheets.
_OTHER = re.compile(rf"([{_SIGN}]*+(?:(?:{_PLAIN})[{_SIGN}]*+)*+)(?:({_SENTENCE})|((?:'[^']*+'!)?[^{_SIGN}]*+))")
_PARTS = re.compile(_PART)
_OWN_CELLS = re.compile(rf"(?<![\w!.$]){_OWN}(?!\()")


def is_traced(formula: str) -> bool:
    """Whether a formula of the workings is a part of one of our functions, and not the user's own."""
    return formula.endswith(_ENDING)


class _Arithmetic(Rewritten):
    calls: set[str] = set()  # noqa: RUF012 (it stays empty)
    unknown_names: list[str] = []  # noqa: RUF012
    callbacks, volatile = frozenset([f"{PREFIX}STRING"]), False

    def __init__(self, place: Place, formula: str, cells: SingleCells) -> None:
        self.place, self._formula, self._cells = place, formula, cells

    def references(self, row: int) -> list[Area]:
        areas: list[Area | None] = []
        for arithmetic, sentence, reference in _OTHER.findall(self._formula, 1):
            areas += (Area.parse(own, self.place.cell.sheet) for own in _OWN_CELLS.findall(arithmetic))
            areas += map(self._cells.areas.get, (reference, *_PARTS.findall(sentence)))
        return list(dict.fromkeys(filter(None, areas)))


class Shortcut:
    def __init__(self, book: Book, sheet: str) -> None:
        self._place, self._cells = Place(book, Area.cell(sheet, 1, 1), False), SingleCells(book, sheet)

    def rewrite(self, formula: str) -> tuple[str, Rewritten] | None:
        """The engine's expression, which holds only on this sheet; None if the formula is not of this kind."""
        if formula.endswith((_USERS_CONDITION, _USERS_ARGUMENT)):
            return None
        pieces: list[str] = []
        for arithmetic, sentence, reference in _OTHER.findall(formula, 1):
            other = self._joined(sentence) if sentence else reference and self._cells[reference]
            if other is None:
                return None
            pieces += arithmetic, other
        return "".join(pieces), _Arithmetic(self._place, formula, self._cells)

    def _joined(self, sentence: str) -> str | None:
        """The engine would write a number with other digits than a spreadsheet program does."""
        parts = [
            part if part.startswith('"') else (cell := self._cells[part]) and helper("STRING", cell)
            for part in _PARTS.findall(sentence)
        ]
        return "&".join(filter(None, parts)) if all(parts) else None
