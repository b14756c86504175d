"""Reading a formula: as tokens, as calls with their arguments, or as a tree. formualizer does the reading.

What must be done to every formula of a workbook, or to one that cannot be read, goes by the patterns below instead.
"""

import re
from collections.abc import Callable, Iterator
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple, TypeAlias, TypedDict, cast

import formualizer

from xlplugin.xlsx.areas import LAST_COLUMN, LAST_ROW, Area, column_letters, column_number

TEXT = r'"[^"]*"'
SHEET = r"(?:'(?:[^']|'')+'|[^\W\d][\w.]*)!"
CELL = r"\$?[A-Z]{1,3}\$?\d+"
NAME = r"[^\W\d][\w.]*"
NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d+)?"

# Text, sheets' names and table columns are matched only to pass over them.
_CALL = re.compile(rf"{TEXT}|((?:\[\d+\]!|{SHEET})?{NAME})\(|'[^']*'|[\w.]+")
_CELLS = re.compile(
    rf"({TEXT}|'[^']*'|\[(?:'.|[^\]'])*\])|(?<![\w.$\\?])"
    rf"({CELL}|\$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}}|\$?\d{{1,7}}:\$?\d{{1,7}})(?![\w(.!\[?])",
    re.IGNORECASE,
)
_COORDINATE = re.compile(r"(\$[A-Z]+|\$\d+|:)|([A-Z]+)|(\d+)", re.IGNORECASE)
_LOST_SHEET = re.compile(rf"({TEXT})|#REF![$\w:]+")
_QUOTED = re.compile(r'"((?:[^"]|"")*)"|\'[^\']*\'')
TEXT_MARK = "\0"


class UnreadableError(ValueError):
    """A formula breaks the rules of syntax, or is nested too deeply."""


class Role(Enum):
    REFERENCE = auto()  # Cells or a name.
    NUMBER = auto()
    TEXT = auto()
    LOGICAL = auto()
    ERROR = auto()
    PREFIX = auto()
    OPERATOR = auto()
    SPACE = auto()
    OPENING = auto()  # A bracket, with the name of its function if it has one.
    COMMA = auto()
    CLOSING = auto()
    ARRAY = auto()  # A brace of a constant array, or a separator inside it.


_ROLES = {
    "Range": Role.REFERENCE,
    "Number": Role.NUMBER,
    "Text": Role.TEXT,
    "Logical": Role.LOGICAL,
    "Error": Role.ERROR,
    "Open": Role.OPENING,
    "Close": Role.CLOSING,
    "Arg": Role.COMMA,
    "Row": Role.COMMA,
    "OpPrefix": Role.PREFIX,
}


class Token(NamedTuple):
    text: str
    role: Role


class Call(NamedTuple):
    """A function's call, or plain brackets, whose `name` is empty. `ours` means that the catalog has it."""

    opening: str
    name: str
    ours: bool
    arguments: list["Expression"]


Item: TypeAlias = Token | Call
Expression: TypeAlias = list[Item]


class Tree(TypedDict, total=False):
    """A node of the parser's tree. Its `node_type` decides which of the other keys it has."""

    node_type: str
    reference: str
    value: bool | float | str
    name: str
    args: list["Tree"]
    operator: str
    operand: "Tree"
    left: "Tree"
    right: "Tree"
    rows: list[list["Tree"]]


def tree(formula: str) -> Tree:
    """Text may begin with TEXT_MARK, which tells "#N/A" from the error #N/A."""
    plain = formula.replace(TEXT_MARK, " ")
    if "#" in plain:
        plain = _LOST_SHEET.sub(lambda match: match[1] or "#REF!", plain)
        plain = _QUOTED.sub(lambda match: f'"{TEXT_MARK}{match[1]}"' if match[1] else match[0], plain)
    return cast(Tree, require_readable(plain).to_dict())


def require_readable(formula: str) -> formualizer.ASTNode:
    try:
        return formualizer.parse(formula)
    except (formualizer.ParserError, formualizer.TokenizerError) as error:
        raise UnreadableError(error) from error


def tokens(formula: str) -> list[Token]:
    """A span of two references, such as `first:last`, is one token."""
    try:
        read = formualizer.tokenize(formula).tokens()
    except formualizer.TokenizerError as error:
        raise UnreadableError(error) from error
    found: list[Token] = []
    in_array = False
    for each in read:
        text = each.value
        role = _ROLES.get(str(each.subtype)) or _ROLES.get(str(each.token_type), Role.OPERATOR)
        if text in ("{", "}") or (in_array and role is Role.COMMA):
            role, in_array = Role.ARRAY, text != "}"
        elif text.isspace():
            role = Role.SPACE
        elif role is Role.REFERENCE and len(found) > 1 and found[-1].text == ":" and is_reference(found[-2]):
            text = f"{found[-2].text}:{text}"
            del found[-2:]
        found.append(Token(text, role))
    return found


def grouped(formula: str, our_name: Callable[[str], str | None] = lambda spelled: None) -> Expression:
    """The tokens, grouped by their brackets, so that a call and its arguments can be taken out and put back.

    `our_name` gives the catalog's name for a call that is one of ours.
    """
    stack = [Call("", "", False, [[]])]
    for token in tokens(formula):
        if token.role is Role.OPENING:
            ours = our_name(token.text[:-1])
            call = Call(token.text, ours or token.text[:-1].upper().removeprefix("_XLFN."), bool(ours), [[]])
            stack[-1].arguments[-1].append(call)
            stack.append(call)
        elif token.role is Role.CLOSING:
            stack.pop()
        elif token.role is Role.COMMA:
            stack[-1].arguments.append([])
        else:
            stack[-1].arguments[-1].append(token)
    return stack[0].arguments[0]


def spelled(expression: Expression) -> str:
    return "".join(
        f"{item.opening}{','.join(map(spelled, item.arguments))})" if isinstance(item, Call) else item.text
        for item in expression
    )


def significant(expression: Expression) -> Expression:
    return [item for item in expression if isinstance(item, Call) or item.role is not Role.SPACE]


def inside_brackets(item: Item) -> Expression | None:
    """What plain brackets hold; None for anything else."""
    return item.arguments[0] if isinstance(item, Call) and not item.name and len(item.arguments) == 1 else None


def only(expression: Expression) -> Item | None:
    """The one thing that an expression is, inside any brackets; None if it is several, or nothing."""
    found = significant(expression)
    if len(found) != 1:
        return None
    return only(inside_brackets(found[0]) or []) or found[0]


def items(expression: Expression, skipping: str | None = None) -> Iterator[Item]:
    """Everything in an expression, at any depth, but for the calls of one function."""
    for item in expression:
        if not isinstance(item, Call):
            yield item
        elif item.name != skipping:
            yield item
            for argument in item.arguments:
                yield from items(argument, skipping)


def calls(expression: Expression) -> list[Call]:
    return [item for item in items(expression) if isinstance(item, Call)]


def our_calls(expression: Expression) -> list[Call]:
    return [call for call in calls(expression) if call.ours]


def is_reference(item: Item | None) -> bool:
    return isinstance(item, Token) and item.role is Role.REFERENCE


def called(formula: str) -> list[str]:
    """The functions that a formula calls, as it spells them."""
    return [name for name in _CALL.findall(formula) if name]


def with_calls(formula: str, respell: Callable[[str], str]) -> str:
    """The formula with the name of each function that it calls spelled anew."""
    return _CALL.sub(lambda call: f"{respell(call[1])}(" if call[1] else call[0], formula)


class _Relative(NamedTuple):
    """A row or a column without $."""

    number: int
    is_row: bool

    def moved(self, rows: int, columns: int) -> str:
        if self.is_row:
            return str((self.number + rows - 1) % LAST_ROW + 1)
        return column_letters((self.number + columns - 1) % LAST_COLUMN + 1)


def moved(formula: str, rows: int, columns: int) -> str:
    """A formula as copied to a cell this far away. A reference that leaves the sheet comes in at the other side."""
    return "".join([part if isinstance(part, str) else part.moved(rows, columns) for part in _movable(formula)])


def is_relative(formula: str) -> bool:
    """Whether a copy of the formula would refer to other cells."""
    return any(isinstance(part, _Relative) for part in _movable(formula))


@lru_cache(maxsize=4096)
def _movable(formula: str) -> list[str | _Relative]:
    """A formula's fixed text, between its relative rows and columns."""
    parts: list[str | _Relative] = []
    for index, text in enumerate(_CELLS.split(formula)):
        if text and index % 3 == 2 and Area.parse(text):
            parts += [
                fixed or _Relative(int(row) if row else column_number(letters), is_row=bool(row))
                for fixed, letters, row in _COORDINATE.findall(text)
            ]
        elif text:
            parts.append(text)
    return parts
