"""Where a formula meets the tracer, which runs its body on symbols to write it as spreadsheet formulas.

The tracer lives in `xlplugin.standalone`. While none is at work, all here is a plain call.
"""

from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import numpy as np

from xlplugin.errors import XlpluginError

P = ParamSpec("P")
R = TypeVar("R")

TRACER: ContextVar[Any] = ContextVar("tracer", default=None)


class Traced:
    """A value that is known only in the spreadsheet."""


def step(function: Callable[P, R]) -> Callable[P, R]:
    """Mark a helper that branches, so that its branches meet again when it returns, as those of a formula do.

    Without it, all that follows the helper is traced, and written, once for each branch. It must change nothing.
    """

    @wraps(function)
    def run(*args: P.args, **kwargs: P.kwargs) -> R:
        tracer = TRACER.get()
        return function(*args, **kwargs) if tracer is None else tracer.step(function, args, kwargs)

    return run


def refuse_where(fails: Any, error: Callable[..., XlpluginError]) -> None:
    """Raise `error(*index)` for the first element of `fails` that is true."""
    if isinstance(fails, Traced):
        TRACER.get().refuse_where(fails, error)
    elif np.any(fails):
        raise error(*np.argwhere(fails)[0])


def blank_unless(shown: Any, values: Any) -> list[Any]:
    """The values as a list, with None for those that are not shown."""
    blank: Any = None
    return np.where(shown, values, blank).tolist()


def sum_over(term: Callable[..., Any], *columns: Any, where: Any) -> Any:
    """The sum of `term(a, b, ...)` down columns of constants, which a sheet holds in one cell.

    It is 0 unless `where` holds, which has as many axes as the values that `term` works with.
    """
    if tracer := TRACER.get():
        return tracer.sum_over(term, columns, where)
    if not np.any(where):
        return 0.0
    shape = (-1,) + (1,) * np.ndim(where)
    return np.where(where, term(*(column.reshape(shape) for column in columns)).sum(axis=0), 0.0)
