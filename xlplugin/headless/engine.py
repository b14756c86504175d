"""The bridge to formualizer: our functions and the mends registered in it, and values translated both ways."""

import json
import marshal
import re
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import formualizer

from xlplugin.catalog import CellError
from xlplugin.catalog.calling import Result
from xlplugin.catalog.cells import CellValue, Rows
from xlplugin.errors import UnusableError
from xlplugin.headless.book import Sheet
from xlplugin.headless.lambda_calls import called_back
from xlplugin.headless.mends import MENDS, PREFIX, Context
from xlplugin.headless.mends.declare import first
from xlplugin.headless.mends.engine_types import Grid, Single, Value
from xlplugin.headless.mends.pieces import quoted
from xlplugin.headless.mends.values import ERROR_KINDS, NOT_AVAILABLE, element, rows_of
from xlplugin.text import Text
from xlplugin.xlsx.areas import Area, Position

CIRCULAR, UNSUPPORTED = "#CIRC!", "#N/IMPL!"
_KINDS = ERROR_KINDS | {CIRCULAR: "Circ", UNSUPPORTED: "NImpl"}
_CODES = {kind: code for code, kind in _KINDS.items()}
_BEGIN, _KEEP, _SHARE = (PREFIX + name for name in ("BEGIN", "KEEP", "SHARE"))
_SCRATCH, _INDEXES = "scratch", "indexes"
_INDEXED = re.compile(rf'"[^"]*"|{re.escape(PREFIX)}INDEXED\(([^()]*)\)')
_MOST_INDEXED_CELLS = 1_000_000
_MOST_DENSE_COLUMNS = 256
_Content = TypeVar("_Content")


class Engine:
    """One workbook in the engine. `answers` remembers the calls of our functions.

    An array formula does not spill here. Its first cell keeps the whole result in Python, and the other cells take
    their element from it, so the order of calculation is explicit and the size is the saved one. `doubted` tells
    whether any formula gave a guess. If all were set as arrays, `doubts` tells which did, and why.
    """

    def __init__(self, context: Context, answers: dict[bytes, Value], iteration: tuple[int, float] | None) -> None:
        book = context.book
        settings = formualizer.EvaluationConfig()
        settings.enable_parallel = False  # Callbacks hold Python's lock, so threads only wait.
        settings.cycle_detection = "runtime"
        if book.dates_from_1904:
            settings.date_system = "1904"
        if iteration:
            settings.cycle_policy = "iterate"
            settings.iterate_max_iterations, settings.iterate_max_change = iteration
        config = formualizer.WorkbookConfig(eval_config=settings, enable_changelog=False)
        self._engine = formualizer.Workbook(config=config)
        self._engine.set_temporal_egress("serial")
        # Formulas wait for `run`: set one by one, they take forty times as long as in batches.
        self._waiting: dict[str, dict[Position, str]] = {sheet.alias: {} for sheet in book.sheets.values()}
        self._waiting |= {_SCRATCH: {}, _INDEXES: {}}
        for name in self._waiting:
            self._engine.add_sheet(name)
        self._context, self._answers = context, answers
        self._registered: set[str] = set()
        self._keys: dict[Area, int] = {}
        self._indexes: dict[str, str] = {}
        # In an iteration, a cell of our own would hold the values back by a round.
        self._room_to_index = 0 if iteration else _MOST_INDEXED_CELLS
        self._arrays = _Arrays(context)
        self._engine.register_function(_BEGIN, self._arrays.begin)
        self._engine.register_function(_KEEP, self._arrays.keep)
        self._engine.register_function(_SHARE, self._arrays.share)

    def register(self, names: frozenset[str]) -> None:
        for name in names - self._registered:
            self._registered.add(name)
            if name.startswith(PREFIX) and (mend := MENDS.get(name.removeprefix(PREFIX))):
                self._engine.register_function(name, mend.bound(self._context))
            elif function := called_back(name):
                self._engine.register_function(name, _callback(name, function, self._answers))

    def set_values(self, sheet: Sheet, values: dict[Position, CellValue]) -> None:
        if sheet.is_vast:
            # The engine reserves memory for the whole rectangle around a sheet's values, but not around its formulas.
            far = {at: f"={_spelled(v)}" for at, v in values.items() if at[1] > _MOST_DENSE_COLUMNS}
            self._waiting[sheet.alias] = far | self._waiting[sheet.alias]
            values = {at: value for at, value in values.items() if at not in far}
        for row, column, run in _runs(values):
            self._engine.set_values_batch(
                sheet.alias, row, column, [[v if type(v) is float else _to_engine(v)] for v in run]
            )

    def set_formula(self, sheet: Sheet, at: Position, expression: str) -> None:
        if "INDEXED(" in expression:
            expression = _INDEXED.sub(lambda call: self._index(call[0], call[1]) if call[1] else call[0], expression)
        self._waiting[sheet.alias][at] = f"={expression}"

    def _index(self, call: str, reference: str) -> str:
        """The one cell that indexes a range for all formulas, or FALSE if the range gets none."""
        if call not in self._indexes:
            area, row = Area.parse(reference), len(self._indexes) + 1
            self._indexes[call] = "FALSE"
            if area and area.size <= self._room_to_index:
                self._room_to_index -= area.size
                self._waiting[_INDEXES][row, 1] = f"={call}"
                self._indexes[call] = f"{_INDEXES}!A{row}"
        return self._indexes[call]

    def set_array(self, sheet: Sheet, area: Area, expression: str) -> None:
        key = self._keys.setdefault(area.item(0), len(self._keys))
        self.set_formula(sheet, (area.top, area.left), f"IF({_BEGIN}({key}),{_KEEP}({key},{expression}))")
        anchor = area.item(0).local()
        for row, column in list(area.positions())[1:]:
            self.set_formula(sheet, (row, column), f"{_SHARE}({key},{row - area.top},{column - area.left},{anchor})")

    def probe(self, expressions: list[tuple[str, frozenset[str]]]) -> list[Rows]:
        """The whole results of expressions that are in no cell. Each comes with the functions that it calls back."""
        scratch, places = Sheet(_SCRATCH, alias=_SCRATCH), []
        for expression, callbacks in expressions:
            self.register(callbacks)
            column, row = divmod(len(self._keys), 100_000)
            places.append(Area.cell("", row + 1, column + 1))
            self.set_array(scratch, places[-1], expression)
        if places:
            self.run()
        # Some errors end a formula before its result is kept.
        return [self.whole(place) or [self.values(scratch, [(place.top, place.left)])] for place in places]

    def run(self, meanwhile: Callable[[], object] | None = None) -> None:
        try:
            for sheet, formulas in self._waiting.items():
                for row, column, run in _runs(formulas):
                    self._engine.set_formulas_batch(sheet, row, column, [[formula] for formula in run])
                formulas.clear()
            with ThreadPoolExecutor(1) as other_thread:
                if meanwhile:
                    other_thread.submit(meanwhile)
                self._engine.evaluate_all()
        except formualizer.ExcelEvaluationError as error:
            failed = Text("The workbook cannot be calculated: {error}")
            raise UnusableError(failed.fill(error=error)) from error

    def values(self, sheet: Sheet, positions: Iterable[Position]) -> list[CellValue]:
        values = (self._engine.get_value(sheet.alias, row, column) for row, column in positions)
        return [value if type(value) is float else _from_engine(value) for value in values]

    def whole(self, anchor: Area) -> Rows | None:
        """All of the result of an array formula, with the reasons of its errors."""
        kept = self._arrays.results.get(self._keys.get(anchor, -1))
        return None if kept is None else _rows_from_engine(kept)

    @property
    def doubted(self) -> bool:
        return bool(self._context.doubts)

    @property
    def doubts(self) -> dict[Area, Text]:
        return {cell: self._context.doubts[key] for cell, key in self._keys.items() if key in self._context.doubts}


class _Arrays:
    """Apart from the Engine, so that the callbacks hold no reference to it: Python could never free such a cycle."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self.results: dict[int, Grid] = {}

    def begin(self, key: float) -> bool:
        """Formulas are computed one at a time, so the doubts that follow are this one's."""
        self._context.formula = int(key)
        self._context.doubts.pop(int(key), None)
        self.results.pop(int(key), None)
        return True

    def keep(self, key: float, value: Value) -> Single:
        self.results[int(key)] = rows_of(value)
        return first(value)

    def share(self, key: float, row: float, column: float, anchor: Single) -> Single:
        rows = self.results.get(int(key))
        return anchor if rows is None else first(element(rows, int(row), int(column), NOT_AVAILABLE))


def _callback(name: str, function: Callable[..., Result], answers: dict[bytes, Value]) -> Callable[..., Value]:
    def callback(*arguments: Value) -> Value:
        key = marshal.dumps((name, arguments), 2)  # Unlike a tuple, it tells TRUE from 1 and takes ranges.
        if key not in answers:
            result = function(*(_rows_from_engine(a) if isinstance(a, list) else _from_engine(a) for a in arguments))
            answers[key] = _rows_to_engine(result) if isinstance(result, list) else _to_engine(result)
        return answers[key]

    return callback


def _rows_from_engine(rows: Grid) -> Rows:
    return [[_from_engine(value) for value in row] for row in rows]


def _rows_to_engine(rows: Rows) -> Grid:
    return [[_to_engine(value) for value in row] for row in rows]


def _from_engine(value: Single) -> CellValue:
    if isinstance(value, dict):
        mark, _, phrases = (value.get("message") or "").partition(" ")
        reason = Text.each(json.loads(phrases).get) if mark == _KEEP else None
        return CellError(_CODES.get(value.get("kind", ""), "#VALUE!"), reason)
    return float(value) if type(value) is int else value


def _to_engine(value: CellValue) -> Single:
    if not isinstance(value, CellError):
        return value
    error = {"type": "Error", "kind": _KINDS.get(value.code, "Value")}
    return error | {"message": f"{_KEEP} {json.dumps(value.reason.phrases)}"} if value.reason else error


def _spelled(value: CellValue) -> str:
    if isinstance(value, CellError):
        return value.code if value.code in ERROR_KINDS else "#VALUE!"
    return quoted(value) if isinstance(value, str) else str(value)


def _runs(values: dict[Position, _Content]) -> Iterator[tuple[int, int, list[_Content]]]:
    """Unbroken stretches down each column."""
    columns: dict[int, list[int]] = {}
    for row, column in values:
        columns.setdefault(column, []).append(row)
    for column, rows in sorted(columns.items()):
        rows.sort()
        starts = [n for n, row in enumerate(rows) if n == 0 or rows[n - 1] != row - 1]
        for start, end in zip(starts, [*starts[1:], len(rows)], strict=True):
            yield rows[start], column, [values[row, column] for row in rows[start:end]]
