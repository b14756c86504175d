"""SUMIF and its kin.

The engine is far faster over a large range, and is used there with a criterion that is spelled for it. It passes over
errors among the cells that it adds, and misreads a few criteria; those cases come here.
"""

import math
import operator
import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any

from xlplugin.headless.book import EXCEL
from xlplugin.headless.mends.basics import numbers_in, order, rank, total
from xlplugin.headless.mends.declare import mend
from xlplugin.headless.mends.values import (
    ERROR_KINDS,
    VALUE,
    Context,
    FailedError,
    cells_of,
    checked,
    digits,
    error,
    rows_of,
)
from xlplugin.text import Text, show

_CRITERION = re.compile(r"(<=|>=|<>|<|>|=|)(.*)", re.DOTALL)
_INEQUALITIES = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_LOGICAL = {"TRUE": True, "FALSE": False}
_DATE = re.compile(r"\s*\d+[/:-]\d+(?:[/:-]\d+)?\s*|\s*(?:VERDADERO|FALSO)\s*", re.IGNORECASE)
_BY_REGION = Text(
    "the meaning of the criterion {text} depends on the computer's regional settings",
    "el sentido del criterio {text} depende de la configuración regional del equipo",
)


@lru_cache(maxsize=1024)
def wildcards(text: str) -> re.Pattern[str]:
    pieces = re.findall(r"~[*?~]|\*+|.", text, re.DOTALL)
    stretches = "".join("\0" if p[0] == "*" else "." if p == "?" else re.escape(p[-1]) for p in pieces).split("\0")
    # Taking the first match of each inner stretch for good keeps many stars from taking exponential time.
    inner = "".join(f"(?>.*?{stretch})" for stretch in stretches[1:-1])
    return re.compile(stretches[0] + inner + f".*{stretches[-1]}" * (len(stretches) > 1), re.IGNORECASE | re.DOTALL)


def _parsed(context: Context, criterion: Any) -> tuple[str, Any]:
    """The sign, which may be empty, and what it compares with."""
    if context.book.calculated_by != EXCEL:
        checked(criterion)  # Excel alone looks for the error among the cells, which hides it.
    if type(criterion) is not str:
        return "=", float(criterion or 0) if criterion is None or type(criterion) is int else criterion
    sign, text = _CRITERION.findall(criterion)[0]
    if (number := context.read(text)) is not None:
        return sign, number
    if _DATE.fullmatch(text) and (sign in _INEQUALITIES or text.strip().isalpha() or text.count("/") == 2):
        context.doubt(_BY_REGION.fill(text=show(criterion)))
    return sign, error(ERROR_KINDS[text]) if text in ERROR_KINDS else _LOGICAL.get(text.upper(), text)


def _test(context: Context, criterion: Any) -> Callable[[Any], bool]:
    sign, wanted = _parsed(context, criterion)
    if sign in _INEQUALITIES:
        compare, kind = _INEQUALITIES[sign], rank(wanted)
        return lambda cell: kind is not None and rank(cell) == kind and compare(order(context, cell, wanted), 0)

    def equal(cell: Any) -> bool:
        if type(cell) is type(wanted) is float:
            return abs(cell - wanted) <= 2e-14 * abs(wanted) and context.same_number(cell, wanted)
        if type(wanted) is str:
            if not wanted:
                return cell is None or (cell == "" and not sign)
            return type(cell) is str and bool(wildcards(wanted).fullmatch(cell))
        if type(wanted) is dict:
            return type(cell) is dict and cell["kind"] == wanted["kind"]
        if type(cell) is str and type(wanted) is float and sign != "<>" and not context.libreoffice:
            cell = context.read(cell)
        return rank(cell) == rank(wanted) and order(context, cell, wanted) == 0

    return (lambda cell: not equal(cell)) if sign == "<>" else equal


@mend("CRITERION", "v>v")
def for_engine(context: Context, criterion: Any) -> Any:
    sign, wanted = _parsed(context, criterion)
    if type(wanted) is not float:
        return criterion
    if sign in _INEQUALITIES and wanted:
        # Numbers that agree in 15 digits are equal.
        margin = 10 ** (math.floor(math.log10(abs(wanted))) - 14) / 2
        wanted = digits(wanted) + (margin if sign in ("<=", ">") else -margin)
    return f"{sign or '='}{wanted!r}"


@mend("ODD_CRITERIA", "|v>l")
def beyond_the_engine(context: Context, *criteria: Any) -> bool:
    for sign, wanted in (_parsed(context, criterion) for criterion in criteria):
        if type(wanted) is dict or (sign in _INEQUALITIES and type(wanted) is not float):
            return True
        if type(wanted) is float and sign not in _INEQUALITIES and (sign == "<>" or not wanted.is_integer()):
            return True
    return False


def _matching(context: Context, values: Any, pairs: tuple[Any, ...]) -> list[Any]:
    shapes = {(len(rows), len(rows[0])) for rows in map(rows_of, (values, *pairs[::2]))}
    if len(shapes) > 1 or len(pairs) % 2:
        raise FailedError(VALUE)
    cells = cells_of(values)
    kept = list(range(len(cells)))
    for tested, criterion in zip(map(cells_of, pairs[::2]), pairs[1::2], strict=True):
        passes = _test(context, criterion)
        kept = [n for n in kept if passes(tested[n])]
    return [cells[n] for n in kept]


def _numbers(context: Context, values: Any, pairs: tuple[Any, ...]) -> list[float]:
    return numbers_in([_matching(context, values, pairs) or [None]])


@mend("COUNTIF")
@mend("COUNTIFS")
def count(context: Context, tested: Any, *rest: Any) -> float:
    return float(len(_matching(context, tested, (tested, *rest))))


@mend("SUMIFS")
def sum_ifs(context: Context, values: Any, *pairs: Any) -> float:
    return total(context, [_numbers(context, values, pairs) or [None]])


@mend("AVERAGEIFS")
def average_ifs(context: Context, values: Any, *pairs: Any) -> float:
    numbers = _numbers(context, values, pairs)
    return math.fsum(numbers) / len(numbers)


def _with_one_criterion(function: Callable[..., float]) -> Callable[..., float]:
    def of_computed_ranges(context: Context, tested: Any, criterion: Any, values: Any) -> float:
        if len({(len(rows), len(rows[0])) for rows in map(rows_of, (tested, values))}) > 1:
            context.doubt(Text("its computed ranges differ in size", "sus rangos calculados tienen distinto tamaño"))
        return function(context, values, tested, criterion)

    return of_computed_ranges


mend("SUMIF")(_with_one_criterion(sum_ifs))
mend("AVERAGEIF")(_with_one_criterion(average_ifs))


@mend("MINIFS")
def min_ifs(context: Context, values: Any, *pairs: Any) -> float:
    return min(_numbers(context, values, pairs), default=0.0)


@mend("MAXIFS")
def max_ifs(context: Context, values: Any, *pairs: Any) -> float:
    return max(_numbers(context, values, pairs), default=0.0)
