"""Whether two values of a cell are the same but for rounding."""

import cmath
import math
import re

from xlplugin.catalog import CellError
from xlplugin.catalog.cells import CellValue
from xlplugin.headless.mends.complexes import read_complex
from xlplugin.headless.mends.values import digits

TOLERANCE = 1e-9
_NUMBER = re.compile(r"(\d+(?:[.,]\d+)?(?:[eE][+-]\d+)?)", re.ASCII)


def identical(stored: CellValue, fresh: CellValue) -> bool:
    return type(stored) is type(fresh) and bool(stored == fresh)


def is_rounded(stored: CellValue, fresh: CellValue) -> bool:
    """Whether the stored number is the fresh one in the 15 digits that LibreOffice saves."""
    return type(stored) is float and type(fresh) is float and stored == digits(fresh)


def agree(stored: CellValue, fresh: CellValue, libreoffice: bool = False) -> bool:
    """LibreOffice has error codes of its own, and saves the nearest of Excel's."""
    if isinstance(stored, float | bool) and isinstance(fresh, float | bool):
        return math.isclose(stored, fresh, rel_tol=TOLERANCE) or (0 in (stored, fresh) and abs(stored - fresh) < 1e-15)
    if isinstance(stored, CellError) and isinstance(fresh, CellError):
        return libreoffice or stored == fresh or (stored.code == "#VALUE!" and fresh.code in ("#SPILL!", "#CALC!"))
    if isinstance(stored, str) and isinstance(fresh, str):
        return stored == fresh or _same_complex(stored, fresh) or _same_words(stored, fresh)
    return stored in (None, "") and fresh in (None, "")


def _same_complex(stored: str, fresh: str) -> bool:
    a, b = read_complex(stored), read_complex(fresh)
    if a is None or b is None or not (a.imag or b.imag) or _marks(stored, fresh):
        return False
    return cmath.isclose(a, b, rel_tol=TOLERANCE)


def _marks(stored: str, fresh: str) -> bool:
    """Whether one has decimal points and the other decimal commas."""
    return "," in stored + fresh and "." in stored + fresh


def _same_words(stored: str, fresh: str) -> bool:
    """Programs differ in a number's last digits, and in when they give it an exponent."""
    a, b = _NUMBER.split(stored), _NUMBER.split(fresh)
    if len(a) != len(b) or a[::2] != b[::2]:
        return False
    return all(x == y or _same_number(x, y) for x, y in zip(a[1::2], b[1::2], strict=True))


def _same_number(a: str, b: str) -> bool:
    free = "e" in (a + b).lower() or (max(len(a), len(b)) > 14 and not (a + b).isdigit())
    return free and not _marks(a, b) and math.isclose(*(float(n.replace(",", ".")) for n in (a, b)), rel_tol=TOLERANCE)
