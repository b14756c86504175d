"""A sum over constants in one cell, as a SUMPRODUCT of terms that every program works out element by element."""

import math
from functools import reduce

from xlplugin.standalone.graph import (
    COMPARISONS,
    ONE,
    ZERO,
    Node,
    UntraceableError,
    as_number,
    constant,
    make,
    walk,
    where,
)

MOST_TERMS = 2_000
_AS_THEY_ARE = frozenset(("+", "-", "*", "/", "^", "negative", "vector", "ATAN2", "COS", "SIN", "TAN", *COMPARISONS))
_HALF, _TWO = constant(0.5), constant(2)


def summed(needed: Node, term: Node) -> Node:
    new: dict[Node, Node] = {}
    length: dict[Node, int] = {}
    for node in walk([term], within=lambda node: node.wide):
        new[node] = _elementwise(node, [new.get(arg, arg) for arg in node.args])
    for node in walk([new[term]], within=lambda node: node.wide):
        length[node] = 1 + sum(length.get(arg, 1) for arg in node.args)
    if length[new[term]] > MOST_TERMS:
        raise UntraceableError("a sum too long for a cell")
    return make("SUMPRODUCT", needed, new[term])


def _elementwise(node: Node, args: list[Node]) -> Node:
    """MIN and MAX would fold the whole range, and programs differ on IF, so these become arithmetic."""
    x = args[0] if args else node
    if node.op in _AS_THEY_ARE:
        return make(node.op, *args, data=node.data)
    if node.op in ("MIN", "MAX"):
        sign = "<" if node.op == "MIN" else ">"
        return reduce(lambda a, b: make("+", b, make("*", make("-", a, b), make(sign, a, b))), args)
    if node.op == "IF":
        yes, no = (arg if arg.wide else as_number(arg) for arg in args[1:])
        if not x.wide:  # The branch that is not taken may be an error, and even 0 times that is one.
            yes, no = yes if yes.wide else where(x, yes, ZERO), no if no.wide else where(x, ZERO, no)
        return make("+", make("*", x, yes), make("*", make("-", ONE, x), no))
    if node.op == "NOT":
        return make("-", ONE, x)
    if node.op == "SQRT":
        return make("^", x, _HALF)
    if node.op == "ABS":
        return make("^", make("^", x, _TWO), _HALF)
    if node.op == "EXP":
        return make("^", constant(math.e), x)
    if node.op in ("ASIN", "ACOS"):
        other = make("^", make("-", ONE, make("^", x, _TWO)), _HALF)
        return make("ATAN2", *((other, x) if node.op == "ASIN" else (x, other)))
    if node.op == "ATAN":
        return make("ATAN2", ONE, x)
    if node.op in ("RADIANS", "DEGREES"):
        return make("*" if node.op == "RADIANS" else "/", x, constant(math.pi / 180))
    raise UntraceableError(f"{node.op} inside a sum")
