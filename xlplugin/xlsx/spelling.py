"""The ways in which programs spell a formula, and a call of ours, in a saved file."""

import re
from collections.abc import Callable
from functools import lru_cache

from xlplugin.catalog import find
from xlplugin.xlsx.areas import split_sheet
from xlplugin.xlsx.guards import ADDIN_FILE, BLANK_GUARD, unguarded
from xlplugin.xlsx.signs import with_plain_signs
from xlplugin.xlsx.syntax import CELL, NAME, NUMBER, SHEET, TEXT, Expression, called, grouped, with_calls

# A link by number is to our add-in: `links.name_foreign_links` has spelled out all others.
_PREFIX = re.compile(
    rf"(?:(?:\[\d+\]|'?(?:.*[\\/])?{re.escape(ADDIN_FILE)}'?)!)?(?:_xludf\.|_xldudf_)?", re.IGNORECASE | re.DOTALL
)
# LibreOffice's name for a call, alone or inside the extension's array call; quoted text is matched only to pass over it.
_LIBREOFFICE_CALL = re.compile(
    r"org\.xlplugin\.Functions\.(?:XLPLUGIN_(?:ARRAY|INNER)\(\"(\w+)\",|(\w+)\()|\"[^\"]*\"|'[^']*'", re.IGNORECASE
)
_WORD = re.compile(rf"({SHEET})?({CELL})(?::\1?({CELL}))?(?![\w(])|({NAME})(?:\(\))?|({NUMBER})|\s+|(.)")
# What stays as it is, then the next word.
_AS_IT_IS = rf"[-+*/^&<>=(),]++|[A-Z]++\d*+\((?!\))|{TEXT}"
_NEXT_WORD = rf"(({SHEET})?{CELL}(?::\3?{CELL})?(?![\w(])|{NAME}(?:\(\))?|{NUMBER}|\s+|.|\Z)"
_STRETCH = re.compile(rf"((?:{_AS_IT_IS})*+){_NEXT_WORD}")
_STRETCH_WITH_OWN_CELLS = re.compile(rf"((?:[A-Z]++\d++(?![\w(.!])[-+*/^&<>=(),:]*+|{_AS_IT_IS})*+){_NEXT_WORD}")
_AWAKE = re.compile(r'IF\(1,(.*),"LibreOffice"&NOW\(\)\)', re.IGNORECASE | re.DOTALL)


def kept_awake(expression: str) -> str:
    """An array formula made volatile, with the same value.

    LibreOffice opens an array formula as not yet computed, and the cells that read it as up to date. Until something
    computes it, it tells them of no change, unless it is volatile.
    """
    return f'IF(1,{expression},"LibreOffice"&NOW())'


def without_waking(expression: str) -> str:
    return match[1] if (match := _AWAKE.fullmatch(expression)) else expression


@lru_cache(maxsize=4096)
def bare_name(spelled: str) -> str | None:
    """The catalog's name behind `[1]!F`, `'C:\\xlplugin.xlam'!F`, `_xludf.F` and the like; None if it is not ours."""
    name = _PREFIX.sub("", spelled, count=1).upper()
    return name if find(name) else None


def restore_bare_names(formula: str) -> str:
    """A formula saved by LibreOffice, plain or escaped for XML, with our calls as Excel knows them."""
    if "org.xlplugin." not in formula.lower():
        return formula
    plain = unguarded(formula.replace("&quot;", '"').replace("&apos;", "'"))
    return _LIBREOFFICE_CALL.sub(lambda m: f"{(m[1] or m[2]).upper()}(" if m[1] or m[2] else m[0], plain)


def may_call_ours(formula: str) -> bool:
    """A quick test, which needs no formula that can be read."""
    return "org.xlplugin." in formula.lower() or any(map(bare_name, called(formula)))


def parse(formula: str, is_own: Callable[[str], bool] = lambda spelled: False) -> Expression:
    """A saved formula, with our calls marked. `is_own` tells the workbook's own functions that look like ours."""
    return grouped(restore_bare_names(formula), lambda spelled: None if is_own(spelled) else bare_name(spelled))


def comparable(formula: str) -> str:
    """A formula without what programs change on saving, and with our calls bare."""

    def bare(spelled: str) -> str:
        return bare_name(spelled) or spelled.upper().removeprefix("_XLFN.")

    def cells(reference: str) -> str:
        sheet, local = split_sheet(reference)
        return f"{sheet or ''}!{local.replace('$', '')}".upper()

    unwrapped = BLANK_GUARD.sub(r"\1", restore_bare_names(formula))
    return in_one_spelling(with_calls(unwrapped, bare), cells)


def in_one_spelling(formula: str, cells: Callable[[str], str]) -> str:
    return Speller(cells).formula(formula)


class Speller(dict[str, str]):
    """Formulas without whatever a program did to their case, spaces, numbers and signs. `cells` spells each reference.

    The seals of released workbooks are digests of this, so it must not change for a formula as we write it.
    Each word is spelled once, as a workbook repeats a few of them very many times. `keeps_own` says that `cells` does
    nothing to a reference without a sheet but drop its $, so that most need not be looked at.
    """

    def __init__(self, cells: Callable[[str], str], keeps_own: bool = False) -> None:
        self._cells, self._stretch = cells, _STRETCH_WITH_OWN_CELLS if keeps_own else _STRETCH

    def formula(self, formula: str) -> str:
        return self.with_signs_as_given(with_plain_signs(formula))

    def with_signs_as_given(self, formula: str) -> str:
        """Far quicker, and the same unless a program has respelled the signs."""
        parts = self._stretch.split(formula)
        del parts[3::4]
        parts[2::3] = map(self.__getitem__, parts[2::3])
        return "".join(parts)

    def __missing__(self, word: str) -> str:
        sheet, first, last, name, number, other = next(iter(_WORD.findall(word)), ("",) * 6)
        if first:
            self[word] = self._cells(sheet + first + f":{last}" * bool(last))
        else:
            self[word] = f"{float(number):.14e}" if number else name.upper() + other
        return self[word]
