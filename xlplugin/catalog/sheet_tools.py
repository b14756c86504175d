"""Cell functions that are about cells: they read input as the catalog does, and say why it was refused."""

import inspect
from typing import Annotated, Any

from xlplugin.catalog.calling import Argument
from xlplugin.catalog.cells import CellError, as_rows, is_blank
from xlplugin.catalog.cleaning import clean_cell
from xlplugin.catalog.registry import find, functions
from xlplugin.errors import ArgumentError, XlpluginError
from xlplugin.formulas.declare import formula
from xlplugin.formulas.kinds import CHOICES, LANGUAGE, Choice, Kind, Label, Number, Real, refusal
from xlplugin.text import Text, say

MOST_ARGUMENTS = 28
_BOUNDS = {">": "above", ">=": "at_least", "<": "below", "<=": "at_most"}

Language = Annotated[str, LANGUAGE]


@formula("LTG_NUMBER", source="xlplugin")
def number(
    value: Annotated[Real | None, Number("The cell")] = None,
    if_blank: Annotated[Real | None, Number("Value of a blank cell")] = None,
) -> Real:
    """A cell as a number, even if it was typed as text with a decimal comma.

    >>> number(None, 1.5)
    1.5
    """
    return Number().accept("value", if_blank if value is None else value)


@formula("LTG_OPTION", source="xlplugin")
def option(
    word: Annotated[str, Label("The option as typed")],
    list_name: Annotated[str, Label("Name of the option list")],
) -> str | float:
    """The key of an option that was typed in English or Spanish, for comparing it in a formula.

    >>> option("Español", "language")
    'es'
    """
    return clean_cell(list_name, choice_named(list_name), word)


@formula("LTG_CHECK", source="xlplugin")
def check(
    cells: Annotated[Argument, Kind("The cell or range")],
    rule: Annotated[str, Label('Words such as "optional whole >0 <=8", or "list" and the name of an option list')],
    label: Annotated[str, Label("What to call the input")] = "value",
    language: Language = "en",
) -> str:
    """Which input in a range breaks a rule, and why; empty text if none does.

    >>> check(-3, ">0", "Span")
    'Span = -3: it must be a number > 0.'
    """
    kind, optional = read_rule(rule)
    values = [cell for row in as_rows(cells) for cell in row]
    for position, cell in enumerate(values, 1):
        name = f"{label} ({position})" if len(values) > 1 else label
        if isinstance(cell, CellError):
            return say(refusal(name, cell, kind.rule), language)
        if not (is_blank(cell) and optional):
            try:
                clean_cell(name, kind, cell)
            except XlpluginError as error:
                return say(error.text, language)
    return ""


def rule_of(kind: Number | Choice, optional: bool) -> str:
    """A kind as the rule text of LTG_CHECK."""
    if isinstance(kind, Choice):
        words = ["list", kind.name]
    else:
        words = ["whole" if kind.whole else "number", *(f"{sign}{limit:.10g}" for sign, limit in kind.bounds)]
    return " ".join(["optional"] * optional + words)


def choice_named(name: str) -> Choice:
    if name not in CHOICES:
        functions()  # Its topic may not be imported yet.
    if name not in CHOICES:
        raise ArgumentError(refusal("list_name", name, Text("no option list has this name")))
    return CHOICES[name]


def read_rule(rule: str) -> tuple[Number | Choice, bool]:
    """The kind that a rule of LTG_CHECK asks for, and whether a blank will do."""
    words = rule.split()
    return _kind([word for word in words if word != "optional"]), "optional" in words


def _kind(words: list[str]) -> Number | Choice:
    if len(words) == 2 and words[0] == "list":
        return choice_named(words[1])
    bounds: dict[str, Any] = {}
    try:
        for word in words:
            if word not in ("number", "whole"):
                sign = word[:2] if word[:2] in _BOUNDS else word[:1]
                bounds[_BOUNDS[sign]] = float(word.removeprefix(sign))
    except (KeyError, ValueError):
        known = Text("its words must be optional, number, whole, or limits such as >0")
        raise ArgumentError(refusal("rule", " ".join(words), known)) from None
    return Number(whole="whole" in words, **bounds)


def why(function_name: str, language: str = "en", **arguments: Argument) -> str:
    """The body of LTG_WHY.

    >>> why("LTG_NUMBER", arg_1="ten")
    'value = "ten": it must be a number.'
    """
    function = find(function_name.strip().upper())
    if function is None:
        unknown = Text("it must be the name of a function of the catalog")
        raise ArgumentError(refusal("function_name", function_name, unknown))
    cells = [arguments.get(f"arg_{n}") for n in range(1, MOST_ARGUMENTS + 1)]
    while cells and is_blank(cells[-1]):
        cells.pop()
    results = [cell for row in as_rows(function(*cells)) for cell in row]
    for position, cell in enumerate(results, 1):
        if isinstance(cell, CellError) and cell.reason:
            return (f"({position}) " if len(results) > 1 else "") + say(cell.reason, language)
    return ""


def _parameter(name: str, kind: Kind, default: object = inspect.Parameter.empty) -> inspect.Parameter:
    return inspect.Parameter(
        name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=default, annotation=Annotated[Argument, kind]
    )


# Hosts need a fixed list of parameters, so the forwarded arguments are spelled out.
why.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
    [
        _parameter("function_name", Label("Name of the function, in quotes")),
        _parameter("language", LANGUAGE, "en"),
        *(_parameter(f"arg_{n}", Kind(Text("Its argument {n}").fill(n=n)), None) for n in range(1, MOST_ARGUMENTS + 1)),
    ]
)
formula(
    "LTG_WHY",
    summary=Text("Why a function refuses these arguments, as a sentence; empty text if it accepts them."),
    source="xlplugin",
)(why)
