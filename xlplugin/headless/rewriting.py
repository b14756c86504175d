"""A saved formula as the engine needs it: bare calls, names written out, and Excel's rules for ranges.

This walks the formula's tree. How each operator and function is then written is in `mends`.
"""

import re
from dataclasses import replace
from functools import cache
from typing import TypeAlias

from xlplugin.catalog import find
from xlplugin.headless.book import Book, DefinedName
from xlplugin.headless.lambda_calls import callback_name
from xlplugin.headless.mends import forms, operations
from xlplugin.headless.mends.pieces import RANKS, ROW_MARK, Piece, Place, helper, moving_row, on_trial, quoted
from xlplugin.headless.mends.signatures import COMPARED, SINGLE_VALUES, VOLATILE, Kind, argument_kinds
from xlplugin.headless.mends.values import ERROR_KINDS
from xlplugin.headless.own_functions import is_own_function, our_lambda
from xlplugin.headless.references import CLIPPED, clipped, intersect, is_too_large, overlap, spanned, table_area
from xlplugin.headless.single_cells import ALL_FIXED
from xlplugin.text import Text
from xlplugin.xlsx.areas import Area, column_letters, split_sheet
from xlplugin.xlsx.spelling import bare_name, restore_bare_names
from xlplugin.xlsx.syntax import TEXT_MARK, Tree, UnreadableError, is_relative, moved, require_readable, tree

MOST_NODES, MOST_NAMES_DEEP = 100_000, 20
SMALL_RANGE = 100
_SURELY_SHALLOW = 30
# What a formula wants of a reference: one cell; its cells, though an operator inside it takes one; or arrays throughout.
_ONE, _RANGE, _ARRAY = range(3)
Known: TypeAlias = dict[tuple[str, str], tuple[Piece, tuple[Area, bool, bool], list[int]]]
_ROW_NUMBER = re.compile(r"(?<![\w.$])(\$?[A-Z]{1,3})([1-9]\d{0,6})(?![\w(.!])")
_CORNER = re.compile(r"\$?[A-Za-z]+(\$?)(\d+)")
_CALLBACK = re.compile(r"\b(XLPLUGIN\.[\w.]+|[A-Z]++_\w+)\(")


class Rewritten:
    """One for all the formulas that were filled down from `place`. `callbacks` are the Python functions that it calls."""

    def __init__(self, place: Place, text: str, calls: set[str], unknown_names: list[str]) -> None:
        self.place, self.calls, self.unknown_names = place, calls, unknown_names
        self.callbacks = frozenset(_CALLBACK.findall(text))
        self.volatile = not calls.isdisjoint(VOLATILE)
        pieces = text.replace("%", "%%").split(ROW_MARK)
        self._pattern, self._offsets = "%d".join(pieces[::2]), [int(row) - place.cell.top for row in pieces[1::2]]
        self._stretching = [(area.height - 1, bottom - top) for area, top, bottom in place.references if top != bottom]

    def serves(self, row: int) -> bool:
        """Not where the moving end of a range such as A1:A$5 has passed its fixed end."""
        shift = row - self.place.cell.top
        return not self._stretching or all(gap + shift * growth >= 0 for gap, growth in self._stretching)

    def text(self, row: int) -> str:
        return self._pattern % tuple(map(row.__add__, self._offsets))

    def references(self, row: int) -> list[Area]:
        areas, shift = [], row - self.place.cell.top
        for area, top_moves, bottom_moves in self.place.references:
            rows = area.top + shift * top_moves, area.bottom + shift * bottom_moves
            areas.append(Area(area.sheet, min(rows), area.left, max(rows), area.right))
        return areas

    @property
    def calls_ours(self) -> bool:
        return any(map(find, self.calls))


class Rewriter:
    def __init__(self, book: Book) -> None:
        self._book = book
        self._shapes: dict[tuple[str | int, ...], Rewritten] = {}
        self._known: Known = {}
        self._cells: dict[tuple[str, Area, bool, bool], tuple[str, Rewritten]] = {}

    def rewrite(self, formula: str, cell: Area, array: bool, regional_text: bool = False) -> tuple[str, Rewritten]:
        """The engine's expression, which can be computed on any sheet, and what is known of it."""
        key = formula, cell, array, regional_text
        if not (known := self._cells.get(key)):
            known = self._cells[key] = self._anew(*key)
        return known

    def _anew(self, formula: str, cell: Area, array: bool, regional_text: bool) -> tuple[str, Rewritten]:
        # Formulas filled down differ only in row numbers, so one is rewritten and the rest follow its pattern.
        parts, row = _ROW_NUMBER.split(formula), cell.top
        offsets = [int(number) - row for number in parts[2::3]]
        parts[2::3] = offsets
        shape = (cell.sheet, cell.left, array, regional_text, *parts)
        rewritten = self._shapes.get(shape)
        if rewritten is None or not rewritten.serves(row):
            walk = Walk(Place(self._book, cell, regional_text), self._known)
            rewritten = Rewritten(walk.place, walk.expression(formula, array), walk.calls, walk.unknown_names)
            if not walk.place.pinned and sorted(walk.moving_rows) == sorted(row + offset for offset in offsets):
                self._shapes[shape] = rewritten
        return rewritten.text(row), rewritten


def _tree(formula: str) -> Tree:
    return tree(restore_bare_names(formula))


@cache
def _function_name(spelled: str) -> str | None:
    name = bare_name(spelled) or re.sub(r"^(_XLFN\.)?(_XLWS\.)?", "", spelled.upper())
    if name in COMPARED or find(name) or name in ("SINGLE", "ANCHORARRAY") or name.startswith("_XLPM."):
        return name
    return name if re.fullmatch(r"[A-Z][A-Z0-9._]*", name) and forms.engine_knows(name) else None


class Walk:
    def __init__(self, place: Place, known: Known) -> None:
        self._known = known
        self.place, self.book, self.cell = place, place.book, place.cell
        self.moving_rows: list[int] = []
        self.calls: set[str] = set()
        self.unknown_names: list[str] = []
        self._within: list[str] = []
        self._nodes = 0

    def expression(self, formula: str, array: bool) -> str:
        try:
            root = _tree(formula)
            # The tree drops brackets, and Excel snaps no remainder inside them.
            bracketed = formula.endswith(")") and formula[1] == "(" and _tree(f"{formula}*1").get("operator") == "*"
            wanted = _ARRAY if array else _ONE
            is_sum = root.get("operator") in ("+", "-") and "left" in root and not bracketed
            piece = self._operation(root, wanted, last=True) if is_sum else self._piece(root, wanted)
            text = self.place.whole(piece) if piece.clipped else piece.text
            text = (
                helper("FIRST", text) if not array and (piece.array or piece.kind in (Kind.VALUE, Kind.RANGE)) else text
            )
            if text.count("(") > _SURELY_SHALLOW:  # The parser limits nesting, and the engine adds a few levels.
                require_readable(f"=F(F(F({'1'.join(text.split(ROW_MARK)[::2])})))")
        except (UnreadableError, RecursionError) as error:
            self.place.anywhere = True
            text = self.place.refuse(Text("the formula cannot be read ({error})"), error=error).text
        return text

    def _piece(self, node: Tree, wanted: int, several: bool = False) -> Piece:
        """With `several`, a union of ranges is welcome."""
        piece = self._any(node, wanted)
        if piece.others and not several:
            return self.place.refuse(
                Text("a union of ranges, or a range across sheets, is computed only in SUM and its kin")
            )
        if wanted != _ONE and piece.array and piece.area and is_too_large(self.book, piece.area):
            return self.place.refuse(Text("{area} is too large to compute"), area=piece.area)
        return self._one_cell(piece) if wanted == _ONE and (piece.array or piece.kind == Kind.RANGE) else piece

    def _any(self, node: Tree, wanted: int) -> Piece:
        self._nodes += 1
        match node["node_type"]:
            case "Reference":
                return self._reference(node["reference"], wanted)
            case "Literal":
                return _literal(node["value"])
            case "Function":
                return self._call(node["name"], node["args"], wanted)
            case "BinaryOp":
                return self._operation(node, wanted) if node["operator"] in RANKS else self._ranges(node, wanted)
            case "UnaryOp" if node["operator"] in "@#":
                return self._call("SINGLE" if node["operator"] == "@" else "ANCHORARRAY", [node["operand"]], wanted)
            case "UnaryOp":
                return operations.signed(node["operator"], self._operand(node["operand"], wanted), self.place)
            case "Array":
                rows = (",".join(self._any(item, _ARRAY).text for item in row) for row in node["rows"])
                return Piece(f"{{{';'.join(rows)}}}", array=True)
            case "Omitted":
                return Piece("")
        self.place.anywhere = True
        return self.place.refuse(Text("a call of LAMBDA is not computed here"))

    def _one_cell(self, piece: Piece) -> Piece:
        """Outside an array formula, a range stands for its cell in the formula's row or column."""
        if piece.area and piece.array:
            self.place.pinned = True
            self.place.references.pop()
            area = intersect(piece.area, self.cell)
            return self._fixed(area) if area else Piece("#VALUE!")
        return Piece(helper("ONE", piece.text)) if piece.kind == Kind.RANGE else piece

    def _operand(self, node: Tree, wanted: int) -> Piece:
        piece = self._piece(node, _ARRAY if wanted == _ARRAY else _ONE)
        if piece.clipped:
            return on_trial(Piece(self.place.whole(piece), array=True), CLIPPED)
        return piece

    def _operation(self, node: Tree, wanted: int, last: bool = False) -> Piece:
        links = []  # A long sum leans left, deeper than Python would recurse.
        while node["node_type"] == "BinaryOp" and node["operator"] in RANKS:
            links.append(node)
            node = node["left"]
        piece = self._operand(node, wanted)
        for link in reversed(links):
            right = self._operand(link["right"], wanted)
            piece = operations.operation(link["operator"], piece, right, self.place, last and link is links[0])
        return piece

    def _call(self, spelled: str, nodes: list[Tree], wanted: int) -> Piece:
        name = _function_name(spelled)
        if is_own_function(self.book, self.cell.sheet, spelled):
            self.place.refuse(
                Text("the workbook has its own definition of {name}, which is not computed here"), name=name
            )
            name = None
        if name is None:
            self.place.anywhere |= spelled == "TABLE"
            self.place.refuse(Text("the function {name} is unknown"), name=spelled)
            for node in nodes:
                self._any(node, _ARRAY)  # For its references.
            return Piece("#NAME?")
        self.calls.add(name)
        if name in ("SINGLE", "ANCHORARRAY") and len(nodes) == 1:
            piece = self._piece(nodes[0], _ONE)
            if name == "ANCHORARRAY":
                return self._spill(piece)
            return Piece(helper("FIRST", piece.text)) if piece.array else piece
        if function := find(name):
            pieces = [self._piece(node, _ARRAY) for node in nodes]
            varies = any(a.array and not p.kind.whole_range for p, a in zip(function.parameters, pieces, strict=False))
            # The engine would pass an omitted argument as 0.
            listed = ",".join(piece.text or '""' for piece in pieces)
            takes = our_lambda(self.book, self.cell.sheet, spelled)
            return Piece(f"{callback_name(name, takes)}({listed})", array=function.formula.table or varies)
        arguments = []
        for node, kind in zip(nodes, argument_kinds(name, len(nodes), wanted == _ARRAY), strict=True):
            arguments += self._argument(node, kind, wanted)
        piece = forms.call(name, arguments, self.place, in_array=wanted == _ARRAY)
        if name == "AGGREGATE" and any(self.book.sheet(a.sheet).hides_rows for a, _, _ in self.place.references):
            return self.place.refuse(Text("AGGREGATE is not computed on a sheet with hidden rows"))
        if name == "INDEX" and wanted == _ONE and piece.kind == Kind.RANGE and arguments:
            return self._in_line(piece, arguments[0].area)
        if name in ("ROW", "COLUMN") and wanted != _ARRAY and piece.array:
            return Piece(helper("FIRST", piece.text), Kind.NUMBER)
        return piece

    def _argument(self, node: Tree, kind: Kind, wanted: int) -> list[Piece]:
        """A union of ranges becomes several arguments."""
        if kind in SINGLE_VALUES:
            return [self._operand(node, wanted)]
        if kind == Kind.RANGE:
            piece = self._piece(node, max(wanted, _RANGE), several=True)
            return [piece, *piece.others]
        return [self._piece(node, wanted if kind == Kind.BRANCH else _ARRAY)]

    def _in_line(self, piece: Piece, table: Area | None) -> Piece:
        """An index of 0 gives a whole row or column of the table, of which one cell is wanted."""
        if table is None:
            return piece
        self.place.pinned |= any(area == table and moves for area, moves, _ in self.place.references)
        return Piece(
            helper("INTERSECT", piece.text, moving_row(self.cell.top - table.top), self.cell.left - table.left)
        )

    def _spill(self, anchor: Piece) -> Piece:
        area = anchor.area
        formula = area and self.book.sheet(area.sheet).formulas.get((area.top, area.left))
        return self._fixed(formula.array) if formula and formula.array else Piece("#REF!")

    def _ranges(self, node: Tree, wanted: int) -> Piece:
        """The union (,), the intersection ( ) or the span (:) of two references."""
        sign, count = node["operator"], len(self.place.references)
        left, right = (self._any(side, max(wanted, _RANGE)) for side in (node["left"], node["right"]))
        if "#REF!" in (left.text, right.text):
            return Piece("#REF!")
        if sign == ",":
            return replace(left, others=(*left.others, right, *right.others))
        if left.area and right.area and left.area.sheet == right.area.sheet:
            del self.place.references[count:]
            area = (spanned if sign == ":" else overlap)(left.area, right.area)
            return self._fixed(area) if area else Piece("#NULL!")
        self.place.anywhere = True
        if sign == ":" and not any(sheet.is_vast for sheet in self.book.sheets.values()):
            return Piece(f"({left.text}:{right.text})", Kind.RANGE, array=True)
        return self.place.refuse(Text("this computed range is not followed here"))

    def _reference(self, word: str, wanted: int) -> Piece:
        """Most references mean the same in each formula of a sheet, and are worked out once."""
        place, key = self.place, (self.cell.sheet, word)
        if known := self._known.get(key):
            place.references.append(known[1])
            self.moving_rows += known[2]
            return known[0]
        was_pinned, place.pinned, count = place.pinned, False, len(self.moving_rows)
        piece = self._resolved(word, wanted)
        if piece.area and not (place.pinned or piece.others):
            self._known[key] = piece, place.references[-1], self.moving_rows[count:]
        place.pinned |= was_pinned
        return piece

    def _resolved(self, word: str, wanted: int) -> Piece:
        named, local = split_sheet(word.removeprefix("[0]!"))
        if named and "[" in named:
            return self.place.refuse(Text("{word} is in another workbook"), word=word)
        if named and ":" in named:
            return self._across_sheets(named, local, wanted)
        if area := Area.parse(local, named or self.cell.sheet):
            return self._written(area, local) if area.sheet.lower() in self.book.sheets else Piece("#REF!")
        if defined := self.book.defined(word.removeprefix("[0]!"), self.cell.sheet):
            return self._name(defined, wanted)
        if "[" in local or local.lower() in self.book.tables:
            area = table_area(self.book, local, self.cell)
            self.place.pinned = True
            return self._fixed(area) if area else Piece("#REF!")
        if not self.calls.isdisjoint(("LET", "LAMBDA")):
            return Piece(word, array=True)
        self.unknown_names.append(word)
        return Piece("#NAME?")

    def _across_sheets(self, named: str, local: str, wanted: int) -> Piece:
        first, _, last = named.lower().partition(":")
        order = list(self.book.sheets)
        if first not in order:  # A name, then a cell that carries its sheet.
            left, right = (Tree(node_type="Reference", reference=end) for end in (first, f"'{last}'!{local}"))
            return self._ranges(Tree(operator=":", left=left, right=right), wanted)
        area = Area.parse(local)
        if last not in order or area is None:
            return Piece("#REF!")
        start, end = sorted((order.index(first), order.index(last)))
        pieces = [self._fixed(area._replace(sheet=self.book.sheet(key).name)) for key in order[start : end + 1]]
        return replace(pieces[0], others=tuple(pieces[1:]))

    def _name(self, defined: DefinedName, wanted: int) -> Piece:
        if defined.name in self._within or len(self._within) > MOST_NAMES_DEEP or self._nodes > MOST_NODES:
            return self.place.refuse(Text("the name {name} has a circular or overlong definition"), name=defined.name)
        if Area.parse(defined.definition) and ALL_FIXED.fullmatch(defined.definition):
            return self._resolved(defined.definition, wanted)
        # A name's relative references are saved as seen from A1.
        definition = moved(defined.definition, self.cell.top - 1, self.cell.left - 1)
        self.place.pinned |= is_relative(defined.definition)
        self._within.append(defined.name)
        piece = self._any(_tree(f"={definition or '#NAME?'}"), _ARRAY)
        self._within.pop()
        return piece

    def _written(self, area: Area, local: str) -> Piece:
        """A reference as it stands in the formula. Its rows without $ move when the formula is filled down."""
        sheet = self.book.sheet(area.sheet)
        area = area._replace(sheet=sheet.name)
        corners = sorted((int(row), not fixed) for fixed, row in _CORNER.findall(local))
        moves = [corners[0][1], corners[-1][1]] if corners else [False, False]
        self.place.references.append((area, moves[0], moves[1]))
        self.moving_rows += [row for row, moving in corners if moving]
        ends = [
            column_letters(column) + (moving_row(row) if moving else str(row))
            for (row, moving), column in zip(corners, (area.left, area.right), strict=False)
        ]
        text, small = f"{sheet.alias}!{':'.join(ends) or local}", area.size <= SMALL_RANGE and moves[0] == moves[1]
        several = area.size > 1 or moves[0] != moves[1]
        return Piece(text, array=several, area=area, clipped=clipped(self.book, area) if several else None, small=small)

    def _fixed(self, area: Area) -> Piece:
        """A reference that was worked out for this very cell."""
        self.place.pinned = True
        return self._written(area, area.local(fixed=True))


def _literal(value: bool | float | str) -> Piece:
    if isinstance(value, bool):
        return Piece(str(value).upper(), Kind.LOGICAL, literal=value)
    if isinstance(value, str):
        if value in ERROR_KINDS:
            return Piece(value)
        value = value.removeprefix(TEXT_MARK)
        return Piece(quoted(value), Kind.TEXT, literal=value)
    return Piece(repr(value), Kind.NUMBER, literal=float(value)) if abs(value) < float("inf") else Piece("#NUM!")
