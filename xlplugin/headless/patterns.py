"""Rewriting once for all the formulas that differ only in their single cells and their sentences.

A standalone workbook writes a function out wherever it was called, so most of its long formulas are of this kind.
"""

import re
from typing import NamedTuple

from xlplugin.headless.book import Book
from xlplugin.headless.mends.pieces import ROW_MARK, Piece, Place, moving_row
from xlplugin.headless.mends.signatures import Kind
from xlplugin.headless.rewriting import Known, Rewriter, Rewritten, Walk
from xlplugin.headless.single_cells import SingleCells
from xlplugin.xlsx.areas import Area

# How these are written for the engine depends neither on which cell they are given, nor on the cell that they stand in.
_ANYWHERE_ALIKE = (
    "IF|FALSE|IFERROR|TRIM|ISERROR|ISNUMBER|NOT|TRUE|ISLOGICAL|ABS|ACOS|AND|ASIN|ATAN2?|CHOOSE|COS|COUNTA?|DEGREES|EXP|"
    "FIND|INT|ISTEXT|LN|LOG10|MAX|MID|MIN|MOD|NA|OR|PI|RADIANS|RIGHT|SIN|SQRT|TAN"
)
_END = "end"  # A last slot, so that the search never starts again inside the last stretch.
_SIGN = "-+*/^&<>=(),"
_TEXT = r'"(?:[^"]++|"")*+"'
_CONSTANT = r"[\d.]++(?:[Ee][-+]?\d++)?+|TRUE|FALSE|#VALUE!|#NUM!|#N/A"
_SHORT_OR_COMPARED = rf'"(?:[^"]|""){{0,11}}+"(?!")|(?<=[<=>]){_TEXT}|{_TEXT}(?=[<=>])'
_STAYS = rf"(?:{_ANYWHERE_ALIKE})\(|(?:{_CONSTANT})(?![^{_SIGN}])|{_SHORT_OR_COMPARED}"
# What stays, then a slot: a sentence, or any other word, which has to be a single cell.
_STRETCH = re.compile(rf"""([{_SIGN}]*+(?:(?:{_STAYS})[{_SIGN}]*+)*+)(?:({_TEXT})|((?:'[^']*+'!)?[^{_SIGN}]++))""")


class _Pattern(NamedTuple):
    """The engine's expression in `pieces`, between which go the `slots`, by their number."""

    pieces: list[str]
    slots: list[int]
    rewritten: Rewritten


class _Filled(Rewritten):
    def __init__(self, pattern: Rewritten, words: list[str], cells: SingleCells) -> None:
        vars(self).update(vars(pattern))
        self._words, self._cells = words, cells

    def references(self, row: int) -> list[Area]:
        return [self._cells.areas[word] for word in self._words if word]


class PatternRewriter(Rewriter):
    def __init__(self, book: Book) -> None:
        super().__init__(book)
        self._patterns: dict[tuple[str | bool, ...], _Pattern | None] = {}
        self._single = {sheet.name: SingleCells(book, sheet.name) for sheet in book.sheets.values()}

    def _anew(self, formula: str, cell: Area, array: bool, regional_text: bool) -> tuple[str, Rewritten]:
        parts, cells = _STRETCH.split(f"{formula}+{_END}"), self._single[cell.sheet]
        stretches, sentences, words = parts[1::4], parts[2:-4:4], parts[3:-4:4]
        fillings = [sentence or cells[word] or "" for sentence, word in zip(sentences, words, strict=True)]
        if all(fillings) and parts[-2] == _END and ROW_MARK not in formula:
            key = (array, regional_text, *stretches, *map(bool, sentences))
            if key not in self._patterns:
                self._patterns[key] = _pattern(stretches, sentences, array, Place(self._book, cell, regional_text))
            if pattern := self._patterns[key]:
                filled = pattern.pieces.copy()
                filled[1::2] = map(fillings.__getitem__, pattern.slots)
                return "".join(filled), _Filled(pattern.rewritten, words, cells)
        return super()._anew(formula, cell, array, regional_text)


def _pattern(stretches: list[str], sentences: list[str], array: bool, place: Place) -> _Pattern | None:
    """None unless the formula would be rewritten alike whatever filled its slots."""
    known: Known = {}
    formula: list[str] = []
    for n, sentence in enumerate(sentences):
        # A slot goes through the rewriting as the number of a moving row does.
        piece = Piece(moving_row(n), Kind.TEXT) if sentence else Piece(moving_row(n), area=place.cell)
        known[place.cell.sheet, f"slot_{n}_"] = piece, (place.cell, False, False), []
        formula += stretches[n], f"slot_{n}_"
    walk = Walk(place, known)
    text = walk.expression("".join([*formula, stretches[-1][:-1]]), array)
    is_plain = len(place.references) == len(known) == len(sentences)
    if not is_plain or place.pinned or place.anywhere or place.unsupported or walk.unknown_names:
        return None
    pieces = text.split(ROW_MARK)
    return _Pattern(pieces, list(map(int, pieces[1::2])), Rewritten(place, "".join(pieces[::2]), walk.calls, []))
