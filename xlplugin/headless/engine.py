"""The bridge to formualizer: our functions registered in it, and values translated both ways."""

import io
import json
import marshal
import re
from collections.abc import Callable, Iterator
from itertools import groupby
from typing import Any

import formualizer
from openpyxl import Workbook
from openpyxl.workbook.defined_name import DefinedName

from xlplugin.areas import Area, Position
from xlplugin.catalog import CellError, CellFunction, find
from xlplugin.catalog.cells import as_rows
from xlplugin.headless.book import Book
from xlplugin.headless.mending import DIGITS, EACH, FIRST, NOT_AVAILABLE, digits, each, element, first
from xlplugin.text import Text

CIRCULAR, UNSUPPORTED = "#CIRC!", "#N/IMPL!"
_CODES = {
    "Null": "#NULL!",
    "Div": "#DIV/0!",
    "Value": "#VALUE!",
    "Ref": "#REF!",
    "Name": "#NAME?",
    "Num": "#NUM!",
    "Na": "#N/A",
    "Spill": "#SPILL!",
    "Calc": "#CALC!",
    "Circ": CIRCULAR,
    "NImpl": UNSUPPORTED,
}
_KINDS = {code: kind for kind, code in _CODES.items()}
_KEEP, _PICK = "XLPLUGIN.KEEP", "XLPLUGIN.PICK"
_CALL = re.compile(r"\b([A-Z]+_\w+)\(")


class Engine:
    """One workbook in the engine.

    An array formula does not spill here. Its first cell keeps the whole result in Python, and the other cells pick
    their element from it, so the order of calculation is explicit and the size is the saved one.
    """

    def __init__(self, book: Book, with_names: bool, answers: dict[bytes, Any]) -> None:
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False  # Callbacks hold Python's lock, so threads only wait.
        settings.cycle_detection = "runtime"
        if book.dates_from_1904:
            settings.date_system = "1904"
        if book.iteration:
            settings.cycle_policy = "iterate"
            settings.iterate_max_iterations, settings.iterate_max_change = book.iteration
        config = formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
        if with_names:
            self._engine = formualizer.Workbook.from_bytes(_skeleton(book), config=config)
        else:
            self._engine = formualizer.Workbook(config=config)
        self._engine.set_temporal_egress("serial")
        for sheet in book.sheets.values():
            self._engine.add_sheet(sheet.name)
        self._answers = answers
        self._waiting: dict[str, dict[Position, str]] = {}
        self._keys: dict[Area, int] = {}
        self._kept: dict[int, list[list[Any]]] = {}
        self._seen: set[str] = set()
        for name, helper in {FIRST: first, EACH: each, DIGITS: digits, _KEEP: self._keep, _PICK: self._pick}.items():
            self._engine.register_function(name, helper)

    def add_sheet(self, name: str) -> None:
        self._engine.add_sheet(name)

    def set_values(self, sheet: str, values: dict[Position, Any]) -> None:
        # Cell by cell, the engine takes quadratic time.
        for row, column, run in _runs(values):
            self._engine.set_values_batch(sheet, row, column, [[self._to_engine(value)] for value in run])

    def set_formula(self, cell: Area, expression: str) -> None:
        for name in _CALL.findall(expression):
            if name not in self._seen and (function := find(name)):
                self._engine.register_function(name, self._callback(function))
            self._seen.add(name)
        self._waiting.setdefault(cell.sheet, {})[cell.top, cell.left] = f"={expression}"

    def set_array(self, area: Area, expression: str) -> None:
        key = self._keys.setdefault(area.item(0), len(self._keys))
        self.set_formula(area, f"{_KEEP}({key},{expression})")
        anchor = area.item(0).local()
        for row, column in list(area.positions())[1:]:
            pick = f"={_PICK}({key},{row - area.top},{column - area.left},{anchor})"
            self._waiting[area.sheet][row, column] = pick

    def run(self) -> None:
        for sheet, formulas in self._waiting.items():
            for row, column, run in _runs(formulas):
                self._engine.set_formulas_batch(sheet, row, column, [[formula] for formula in run])
        self._waiting = {}
        self._engine.evaluate_all()

    def value(self, sheet: str, row: int, column: int) -> Any:
        return self._from_engine(self._engine.get_value(sheet, row, column))

    def whole(self, anchor: Area) -> list[list[Any]] | None:
        """All of the result of an array formula, with the reasons of its errors."""
        kept = self._kept.get(self._keys.get(anchor.item(0), -1))
        return None if kept is None else self._from_engine(kept)

    def _callback(self, function: CellFunction) -> Callable[..., Any]:
        def callback(*arguments: Any) -> Any:
            key = marshal.dumps((function.name, arguments), 2)
            if key not in self._answers:
                result = function(*(a if type(a) is float else self._from_engine(a) for a in arguments))
                self._answers[key] = result if type(result) is float else self._to_engine(result)
            return self._answers[key]

        return callback

    def _keep(self, key: float, value: Any) -> Any:
        self._kept[int(key)] = as_rows(value)
        return first(value)

    def _pick(self, key: float, row: float, column: float, anchor: Any) -> Any:
        rows = self._kept.get(int(key))
        if rows is None:
            return anchor
        value = element(rows, int(row), int(column), NOT_AVAILABLE)
        return 0.0 if value is None else value

    def _from_engine(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self._from_engine(item) for item in value]
        if isinstance(value, dict):
            mark, _, phrases = (value.get("message") or "").partition(" ")
            reason = Text(*json.loads(phrases)) if mark == _KEEP else None
            return CellError(_CODES.get(value.get("kind", ""), "#VALUE!"), reason)
        return float(value) if type(value) is int else value

    def _to_engine(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self._to_engine(item) for item in value]
        if not isinstance(value, CellError):
            return value
        error = {"type": "Error", "kind": _KINDS.get(value.code, "Value")}
        if value.reason:
            error["message"] = f"{_KEEP} {json.dumps(value.reason)}"
        return error


def _runs(values: dict[Position, Any]) -> Iterator[tuple[int, int, list[Any]]]:
    """Unbroken stretches down each column."""
    ordered = enumerate(sorted((column, row) for row, column in values))
    for _, stretch in groupby(ordered, key=lambda item: (item[1][0], item[1][1] - item[0])):
        cells = [(row, column) for _, (column, row) in stretch]
        yield *cells[0], [values[cell] for cell in cells]


def _skeleton(book: Book) -> bytes:
    """Empty sheets and the named ranges. Only a file can teach the engine the names that INDIRECT asks for."""
    skeleton = Workbook()
    skeleton.remove(skeleton.worksheets[0])
    for sheet in book.sheets.values():
        skeleton.create_sheet(sheet.name)
    for defined in book.names.values():
        if Area.parse(defined.definition) and (defined.sheet is None or defined.sheet in skeleton):
            scope = skeleton if defined.sheet is None else skeleton[defined.sheet]
            scope.defined_names[defined.name] = DefinedName(defined.name, attr_text=defined.definition)
    buffer = io.BytesIO()
    skeleton.save(buffer)
    return buffer.getvalue()
