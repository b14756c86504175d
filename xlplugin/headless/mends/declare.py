"""Declaring a mend: a plain function, which gets its arguments converted and is repeated over arrays."""

import inspect
import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from itertools import chain
from typing import NamedTuple, TypeVar

from xlplugin.headless.mends.engine_types import Grid, Single, Value
from xlplugin.headless.mends.signatures import COMPARED, SINGLE_VALUES, Kind, Signature
from xlplugin.headless.mends.values import (
    DIV,
    NOT_AVAILABLE,
    NUM,
    OMITTED,
    VALUE,
    Context,
    FailedError,
    element,
    rows_of,
)

PREFIX = "XLPLUGIN."
_Function = TypeVar("_Function", bound=Callable[..., Value])


class Mend(NamedTuple):
    function: Callable[..., Value]
    signature: Signature

    def bound(self, context: Context) -> Callable[..., Value]:
        """What the engine calls. A function gets the context if its first parameter is called so."""
        function = self.function
        parameters = list(inspect.signature(function).parameters.values())
        if parameters and parameters[0].name == "context":
            function, parameters = partial(function, context), parameters[1:]
        named = [p for p in parameters if p.kind is p.POSITIONAL_OR_KEYWORD]
        defaults = {n: p.default for n, p in enumerate(named) if p.default is not p.empty}
        counts = range(len(named) - len(defaults), len(named) + 1 if named == parameters else 1000)
        convert: dict[Kind, Callable[..., Single]] = {
            Kind.NUMBER: context.number,
            Kind.TEXT: context.text,
            Kind.LOGICAL: context.logical,
        }
        kinds_of = cache(self.signature.kinds)
        takes_text = Kind.TEXT in self.signature.fixed + self.signature.repeated

        def converted(n: int, kind: Kind, value: Value) -> Value:
            if value == OMITTED:
                if n in defaults:
                    return defaults[n]
                value = None
            return convert[kind](value) if kind in convert else value

        def once(arguments: Sequence[Value], kinds: Sequence[Kind] = ()) -> Value:
            try:
                result = function(*(map(converted, range(len(kinds)), kinds, arguments) if kinds else arguments))
            except FailedError as failure:
                return failure.value
            except ZeroDivisionError:
                return DIV
            except (ValueError, ArithmeticError):
                return NUM
            return NUM if type(result) is float and not math.isfinite(result) else result

        def call(*arguments: Value) -> Value:
            if len(arguments) not in counts:
                return VALUE
            for argument in arguments:
                if takes_text or type(argument) is not float:
                    break
            else:
                return once(arguments)
            kinds = kinds_of(len(arguments))
            if list not in map(type, arguments):
                return once(arguments, kinds)
            results = repeated(lambda cases: [first(once(case, kinds)) for case in cases], arguments, kinds)
            return results or once(arguments, kinds)

        return call


MENDS: dict[str, Mend] = {}


def mend(name: str, signature: str = "") -> Callable[[_Function], _Function]:
    """Without a signature, the function stands in for Excel's of this name."""

    def declare(function: _Function) -> _Function:
        MENDS[name] = Mend(function, Signature.parse(signature) if signature else COMPARED[name])
        return function

    return declare


def repeated(
    results_of: Callable[[list[list[Value]]], Iterable[Single]], arguments: Sequence[Value], kinds: Sequence[Kind]
) -> Grid | None:
    """The result for each cell of the arrays that were given for single values; None if none was.

    `results_of` gets the lists of arguments. Each comes once, as most cells of a table are blank.
    """
    arrays = {n: rows_of(a) for n, a in enumerate(arguments) if type(a) is list and kinds[n] in SINGLE_VALUES}
    if not arrays:
        return None
    height, width = max(map(len, arrays.values())), max(len(rows[0]) for rows in arrays.values())
    cases = list(zip(*(_stretched(rows, height, width) for rows in arrays.values()), strict=True))
    keys = list(map(repr, cases))  # Unlike a tuple, it tells TRUE from 1.
    distinct = dict(zip(keys, cases, strict=True))
    given = (dict(zip(arrays, case, strict=True)) for case in distinct.values())
    results = results_of([[cells.get(n, argument) for n, argument in enumerate(arguments)] for cells in given])
    found = list(map(dict(zip(distinct, results, strict=True)).__getitem__, keys))
    return [found[start : start + width] for start in range(0, len(found), width)]


def _stretched(rows: Grid, height: int, width: int) -> Iterable[Single]:
    if (len(rows), len(rows[0])) == (height, width):
        return chain.from_iterable(rows)
    return (element(rows, row, column, NOT_AVAILABLE) for row in range(height) for column in range(width))


def first(value: Value | list[Single]) -> Single:
    """What one cell shows of an array."""
    if isinstance(value, list):
        return first(value[0]) if value else 0.0
    return 0.0 if value is None else value
