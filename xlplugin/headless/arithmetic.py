"""A shortcut for the workings of a standalone workbook: thousands of formulas of bare arithmetic and tests, which need no mending."""

import re

from xlplugin.headless.book import Book
from xlplugin.headless.mends.pieces import Place
from xlplugin.headless.rewriting import Rewritten
from xlplugin.headless.single_cells import SingleCells
from xlplugin.xlsx.areas import Area

_ENDING = ',"×")'
_USERS_CONDITION, _USERS_ARGUMENT = ",1,0),1)", ',"#")'
_ARITHMETIC = "ABS|ACOS|ASIN|ATAN2?|COS|COUNT|DEGREES|EXP|LN|MAX|MIN|MOD|PI|RADIANS|SIN|SMALL|SQRT|SUMPRODUCT|TAN"
_FUNCTIONS = f"IF|IFERROR|CHOOSE|NA|NOT|ISERROR|ISLOGICAL|ISNUMBER|LOWER|SUBSTITUTE|TRIM|{_ARITHMETIC}"
_LETTER = '"[^"]?"'  # What an option's word is cleaned of, or nothing. Longer text may be a user's.
_OWN = r"[A-Z]{1,2}\d+(?::[A-Z]{1,2}\d+)?(?![\w(!.])"
# What is left of a formula without its arithmetic are its references to other sheets.
_OTHER = re.compile(
    rf"((?:[-+*/^<>=(),]*+(?:{_OWN}|[\d.]+(?:[Ee][-+]\d+)?|(?:{_FUNCTIONS})\(|(?:TRUE|FALSE)\b|{_LETTER}))*+[-+*/^<>=(),]*+)"
    r"((?:'[^']*'!)?[^-+*/^<>=(),]*)"
)
_OWN_CELLS = re.compile(rf"(?<![\w!.$]){_OWN}")


def is_traced(formula: str) -> bool:
    """Whether a formula of the workings is a part of one of our functions, and not the user's own."""
    return formula.endswith(_ENDING)


class _Arithmetic(Rewritten):
    calls: set[str] = set()  # noqa: RUF012 (it stays empty)
    unknown_names: list[str] = []  # noqa: RUF012
    callbacks, volatile = frozenset(), False

    def __init__(self, place: Place, formula: str, cells: SingleCells) -> None:
        self.place, self._formula, self._cells = place, formula, cells

    def references(self, row: int) -> list[Area]:
        found = _OTHER.findall(self._formula, 1)
        own = {cells for arithmetic, _ in found for cells in _OWN_CELLS.findall(arithmetic)}
        others = [self._cells.areas[reference] for _, reference in found if reference]
        return [*others, *filter(None, (Area.parse(cells, self.place.cell.sheet) for cells in own))]


class Shortcut:
    def __init__(self, book: Book, sheet: str) -> None:
        self._place, self._cells = Place(book, Area.cell(sheet, 1, 1), False), SingleCells(book, sheet)

    def rewrite(self, formula: str) -> tuple[str, Rewritten] | None:
        """The engine's expression, which holds only on this sheet; None if the formula is not of this kind."""
        if "&" in formula or formula.endswith((_USERS_CONDITION, _USERS_ARGUMENT)):
            return None
        pieces = []
        for arithmetic, reference in _OTHER.findall(formula, 1):
            if (address := reference and self._cells[reference]) is None:
                return None
            pieces += arithmetic, address
        return "".join(pieces), _Arithmetic(self._place, formula, self._cells)
