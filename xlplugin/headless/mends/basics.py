"""Comparing, adding and raising to a power; conversions; and single values against arrays."""

import json
import math
import unicodedata
from functools import lru_cache, partial
from itertools import starmap

import formualizer

from xlplugin.headless.mends.declare import first, mend, repeated
from xlplugin.headless.mends.engine_types import Grid, Single, Value, is_number
from xlplugin.headless.mends.signatures import COMPARED, SINGLE_VALUES, Kind
from xlplugin.headless.mends.values import NOT_AVAILABLE, NUM, OMITTED, VALUE, Context, cells_of, checked, rows_of
from xlplugin.text import Text
from xlplugin.xlsx.areas import column_letters

TINY = 1e-6
_RANKS = {float: 0, int: 0, str: 1, bool: 2}
_ULPS_SNAPPED = 8

mend("FIRST", "array -> value")(first)


@mend("NUMBER", "number -> number")
@mend("LOGICAL", "logical -> logical")
@mend("STRING", "text -> text")
def converted(value: Single) -> Single:
    """The signature does the work."""
    return value


@mend("DOUBT", "text -> logical")
def doubt(context: Context, phrases: str) -> bool:
    context.doubt(Text.each(json.loads(phrases).get))
    return True


def rank(value: Value) -> int | None:
    """Numbers rank below text, and text below TRUE and FALSE. Blanks and errors have no rank."""
    return _RANKS.get(type(value))


def order(context: Context, a: Single, b: Single) -> float:
    """-1, 0 or 1, as `a` is less than, equal to or more than `b`. A blank is 0, "" or FALSE, to suit the other."""
    if type(a) is not float or type(b) is not float:
        a, b = checked(a), checked(b)
        ranks = rank(a), rank(b)
        if None not in ranks and ranks[0] != ranks[1]:
            return math.copysign(1, (ranks[0] or 0) - (ranks[1] or 0))
        if isinstance(a, str) or isinstance(b, str):
            left, right = _alphabetical(a or ""), _alphabetical(b or "")
            return float((left > right) - (left < right))
        a, b = float(a or 0), float(b or 0)
    return 0.0 if context.same_number(a, b) else math.copysign(1, a - b)


@mend("ORDER", "array array -> array")
def orders(context: Context, a: Value, b: Value) -> Value:
    """`order` over arrays. Sheets compare long columns with one value many times, so plain cases take a short cut."""

    def one(a: Single, b: Single) -> Single:
        if type(a) is type(b) is float and abs(a - b) > 2e-14 * abs(a):
            return 1.0 if a > b else -1.0
        if type(a) is dict:
            return a
        return b if type(b) is dict else order(context, a, b)

    if isinstance(b, list):
        return repeated(lambda cases: starmap(one, cases), (a, b), (Kind.VALUE, Kind.VALUE))
    if isinstance(a, list):
        texts = {cell: one(cell, b) for cell in {cell for row in a for cell in row if type(cell) is str}}
        return [[texts[cell] if type(cell) is str else one(cell, b) for cell in row] for row in a]
    return one(a, b)


@lru_cache(maxsize=4096)
def _alphabetical(text: str) -> tuple[list[tuple[bool, str]], str]:
    """Case does not count, accents only break a tie, and signs come before digits and letters."""
    letters = unicodedata.normalize("NFD", text.lower())
    return [(c.isalnum(), c) for c in letters if not unicodedata.combining(c)], text.lower()


@mend("ADD", "*number -> number")
def add(context: Context, total: float, *terms: float) -> float:
    """A remainder that is only the last bits of its terms is 0, as in 1.1 - 1 - 0.1."""
    for term in terms:
        total += term
        if abs(total) < 1e-14 * abs(term) and not (term.is_integer() and total.is_integer()):
            limit = 2**-48 * abs(term) if context.libreoffice else _ULPS_SNAPPED * math.ulp(term)
            total *= abs(total) >= limit
    return total + 0.0


@mend("TINY", "array -> logical")
def is_tiny(value: Value) -> bool:
    return type(value) is float and 0 < abs(value) < TINY


def numbers_in(*ranges: Value) -> list[float]:
    """Text and blanks are passed over; an error is raised."""
    return [float(cell) for cell in map(checked, cells_of(*ranges)) if is_number(cell)]


@mend("SUM")
def total(context: Context, *ranges: Value) -> float:
    numbers = list(filter(None, numbers_in(*ranges))) or [0.0]
    return add(context, sum(numbers[:-1], 0.0), numbers[-1])


@mend("POWER")
def power(context: Context, base: float, exponent: float) -> Value:
    if base == exponent == 0:
        return 1.0 if context.libreoffice else NUM
    if base < 0 and not exponent.is_integer():
        root = round(1 / exponent)
        return -((-base) ** exponent) if root % 2 and context.same_number(root, 1 / exponent) else NUM
    return base**exponent


@mend("INTERSECT", "array number number -> value")
def intersection(value: Value, row: float, column: float) -> Value:
    """Of the whole row or column that INDEX gives, the cell in line with the formula, counted from 0."""
    rows = rows_of(value)
    down, across = int(row) * (len(rows) > 1), int(column) * (len(rows[0]) > 1)
    return rows[down][across] if 0 <= down < len(rows) and 0 <= across < len(rows[0]) else VALUE


@mend("ONE", "array -> value")
def one_cell(context: Context, value: Value) -> Value:
    cells = cells_of(value)
    if len(cells) > 1:
        context.doubt(Text("a computed range stands where one value is expected"))
    return cells[0]


@mend("EACH", "text *array -> array")
def each(context: Context, name: str, *arguments: Value) -> Value:
    """One of the engine's functions, for every cell of its arrays. Alone it would take the first cell, or fail."""
    kinds = COMPARED[name].kinds(len(arguments))
    whole = {n: rows_of(arguments[n]) for n, kind in enumerate(kinds) if kind not in SINGLE_VALUES}
    results_of = partial(_by_engine, context, name, whole, [argument == OMITTED for argument in arguments])
    rows = repeated(results_of, arguments, kinds) or [results_of([list(arguments)])]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows


def _by_engine(
    context: Context, name: str, whole: dict[int, Grid], omitted: list[bool], cases: list[list[Value]]
) -> list[Single]:
    """`whole` has the arguments that are tables, by their place."""
    values = [[None if n in whole else value for n, value in enumerate(case)] for case in cases]
    # A callback must not touch its own workbook, so the cases go to another, one in each row.
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel, settings.date_system = False, "1904" if context.book.dates_from_1904 else "1900"
    scratch = formualizer.Workbook(config=formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False))
    scratch.set_temporal_egress("serial")
    scratch.add_sheet("cases")
    scratch.set_values_batch("cases", 1, 1, values)
    references = ["" if is_omitted else f"{column_letters(n)}{{row}}" for n, is_omitted in enumerate(omitted, 1)]
    for n, rows in whole.items():
        scratch.add_sheet(f"table_{n}")
        scratch.set_values_batch(f"table_{n}", 1, 1, rows)
        references[n] = f"table_{n}!A1:{column_letters(len(rows[0]))}{len(rows)}"
    formula, column = f"=INDEX({name}({','.join(references)}),1,1)", len(omitted) + 1
    scratch.set_formulas_batch("cases", 1, column, [[formula.format(row=row)] for row in range(1, len(values) + 1)])
    scratch.evaluate_all()
    return [scratch.get_value("cases", row, column) for row in range(1, len(values) + 1)]


@mend("PICK", "number *value -> value")
def chosen(index: float, *values: Single) -> Single:
    """CHOOSE, with an array of indices."""
    return values[int(index) - 1] if 1 <= index < len(values) + 1 else VALUE


@mend("SWITCH")
def switched(context: Context, value: Single, *cases: Single) -> Single:
    for case, result in zip(cases[::2], cases[1::2], strict=False):
        if order(context, value, case) == 0:
            return result
    return cases[-1] if len(cases) % 2 else NOT_AVAILABLE
