"""Formulas as Calc's API spells them, with semicolons between arguments, and what the extension writes into them."""

from __future__ import annotations

import re
from collections.abc import Container
from typing import NamedTuple

SERVICE = "org.xlplugin.Functions"
OURS = f"{SERVICE}.".upper()
ADDIN_FILE = "xlplugin.xlam"
ARRAY_CALL, INNER_CALL, CELLS_CALL = "XLPLUGIN_ARRAY", "XLPLUGIN_INNER", "XLPLUGIN_CELLS"
# Calc hands an add-in no logical value, and no array with an error in it. They travel as text that begins with this.
MARK = "xlplugin:"

_QUOTED = r"\"[^\"]*\"|'[^']*'"
_CALL = re.compile(
    rf"(?:('[^']*'|\[\d+\]|[\w.]+)[!#])?(?<![\w.])(?:_xludf\.|_xldudf_|{re.escape(SERVICE)}\.)?([a-z]+_\w+)\(|{_QUOTED}",
    re.IGNORECASE,
)
_PIECE = re.compile(r"\"[^\"]*\"|[\w.]*\(|\w+\[(?:[^\[\]]|\[[^\]]*\])*\]|(?:'[^']*'|[\w.$:])+|.", re.DOTALL)
_BLANK_GUARD = 'IF(ISBLANK({0});"";{1})'
_LOGICAL_GUARD = f'IF(ISLOGICAL({{0}});IF({{0}};"{MARK}1";"{MARK}0");{{0}})'
# Each evaluates its array once; an IF would do so again for every element.
_ERROR_GUARD = f'IFERROR(IFNA({{0}};"{MARK}#N/A");"{MARK}#VALUE!")'
guard_blank, guard_logical, guard_errors = _BLANK_GUARD.format, _LOGICAL_GUARD.format, _ERROR_GUARD.format


class Bracket(NamedTuple):
    """A call, a pair of brackets or an array constant. Each argument is a list of pieces and brackets."""

    opening: str
    arguments: list[list[Bracket | str]]

    def around(self, arguments: list[str]) -> str:
        return self.opening + ";".join(arguments) + ("}" if self.opening == "{" else ")")


def parse(formula: str) -> list[Bracket | str] | None:
    """None if the brackets do not pair up."""
    stack = [Bracket("", [[]])]
    for piece in _PIECE.findall(formula):
        if piece.endswith("(") or piece == "{":
            stack.append(Bracket(piece, [[]]))
            stack[-2].arguments[-1].append(stack[-1])
        elif piece == ";" and len(stack) > 1:
            stack[-1].arguments.append([])
        elif piece in (")", "}") and len(stack) > 1:
            stack.pop()
        else:
            stack[-1].arguments[-1].append(piece)
    return stack[0].arguments[0] if len(stack) == 1 else None


def references(formula: str) -> list[str]:
    """The words of a formula that may be cells, ranges or names."""
    words = (piece for piece in _PIECE.findall(formula) if re.match(r"[^\W\d]|[$']|\d+:", piece) and piece[-1] != "(")
    return list(dict.fromkeys(words))


def is_our_addin(path: str) -> bool:
    return re.split(r"[\\/]", path.strip("'"))[-1].lower() == ADDIN_FILE


def bound(formula: str, names: Container[str], foreign_links: Container[str] = ()) -> str:
    """The formula with bare calls, and calls linked to our Excel add-in, under the extension's names."""

    def rename(match: re.Match[str]) -> str:
        link, name = match[1], (match[2] or "").upper()
        ours = not link or (link not in foreign_links if link.startswith("[") else is_our_addin(link))
        return f"{OURS}{name}(" if ours and name in names else match[0]

    return _CALL.sub(rename, formula)


def _pattern(guard: str) -> re.Pattern[str]:
    """Matches a guard, also as a saved file has it: with commas."""
    first, *others = (re.escape(part).replace(";", "[;,]") for part in guard.split("{0}"))
    return re.compile(first + "(.+?)" + r"\1".join(others), re.DOTALL)


BLANK_GUARD = _pattern(_BLANK_GUARD.replace("{1}", "{0}"))
_LOGICAL_GUARDED = _pattern(_LOGICAL_GUARD)
_BRACKETS = re.compile(rf'([;,]"{MARK}#[^"]*"\)|{_QUOTED}|[\w.]*\(|\))')


def unguarded(formula: str) -> str:
    """The formula without the guards that only the extension understands."""
    before = ""
    while "ISLOGICAL(" in formula and formula != before:
        before, formula = formula, _LOGICAL_GUARDED.sub(r"\1", formula)
    if MARK not in formula and CELLS_CALL not in formula.upper():
        return formula
    pieces, opened = _BRACKETS.split(formula), []
    for index, piece in list(enumerate(pieces))[1::2]:
        if piece.endswith("("):
            opened.append(index)
        elif piece.endswith(")") and opened:
            start = opened.pop()
            if piece != ")" or pieces[start].upper() == f"{OURS}{CELLS_CALL}(":
                pieces[start] = pieces[index] = ""
    return "".join(pieces)
