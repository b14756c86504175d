"""Computing every formula of a book."""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from xlplugin.catalog import CellError
from xlplugin.catalog.calling import Result
from xlplugin.catalog.cells import CellValue, Rows
from xlplugin.errors import UnusableError
from xlplugin.headless.arithmetic import Shortcut, is_traced
from xlplugin.headless.book import Book, Cells, Sheet
from xlplugin.headless.causes import cause, first_in
from xlplugin.headless.dependents import Dependents
from xlplugin.headless.engine import CIRCULAR, UNSUPPORTED, Engine
from xlplugin.headless.findings import Finding
from xlplugin.headless.mends import PREFIX, Context
from xlplugin.headless.mends.engine_types import Value
from xlplugin.headless.mends.formats import as_shown
from xlplugin.headless.mends.pieces import helper, quoted
from xlplugin.headless.mends.values import element, reads_by_region
from xlplugin.headless.patterns import PatternRewriter
from xlplugin.headless.rewriting import Rewriter, Rewritten
from xlplugin.text import Text
from xlplugin.xlsx.areas import LAST_COLUMN, LAST_ROW, Area, Position

_MOST_PASSES = 20
_STORED = Text("{code} is stored in the cell.")
_CIRCULAR = Text("circular reference: these cells depend on themselves or on such a cell: {cells}.")
_KEPT = Text("{why}; the cell keeps its stored value, unchecked.")
_NOT_IMPLEMENTED = Text("the formula uses a feature that is not computed here")


@dataclass
class Memory:
    """What the evaluations of one workbook share: its rewritten formulas, and the answers of our functions."""

    rewriters: dict[Hashable, Rewriter] = field(default_factory=dict)
    answers: dict[bytes, Value] = field(default_factory=dict)

    def rewriter(self, book: Book) -> Rewriter:
        layout = [(s.extent, *(f.array for f in s.formulas.values() if f.dynamic)) for s in book.sheets.values()]
        key = tuple(layout)
        if key not in self.rewriters:
            is_standalone = any(sheet.is_workings for sheet in book.sheets.values())
            self.rewriters[key] = (PatternRewriter if is_standalone else Rewriter)(book.copy())
        return self.rewriters[key]


class Evaluation:
    """`results` holds the new value of every computed cell, by sheet name. Dynamic arrays are resized in the book.

    The formulas in `kept` are not computed, each for its reason; those in `doubts` gave a guess. `circle` has the cells of
    circular references, and those that depend on them.
    """

    def __init__(
        self,
        book: Book,
        keep_volatile: bool = False,
        memory: Memory | None = None,
        kept: Mapping[Area, Text] | None = None,
        decimal_comma: bool = False,
        meanwhile: Callable[[], object] | None = None,
    ) -> None:
        """`meanwhile` is called in another thread as the engine reads the formulas, without Python's lock.

        It may only fill a cache: its result and its errors are dropped.
        """
        self.book, self.decimal_comma = book, decimal_comma
        self.kept: dict[Area, Text | None] = dict(kept or {})
        self._keep_volatile, self._memory = keep_volatile, memory or Memory()
        self._blocked: set[Area] = set()
        self._vacated = {sheet.name: sheet.computed() for sheet in book.sheets.values()}
        self._watch_doubts = False
        self._iteration: tuple[int, float] | None = None
        self.regional_cells = self._with_regional_text({sheet.name: sheet.values for sheet in book.sheets.values()})
        for _ in range(_MOST_PASSES):
            self._compute(meanwhile)
            if book.iteration and not self._iteration and any(e.code == CIRCULAR for e in self.errors().values()):
                # Only a circle is iterated: Gnumeric allows iteration in every file that it saves.
                self._iteration = book.iteration
                self._compute()
            if not (self._set_aside_unsupported() | self._resize_dynamic_arrays() | self._take_more_care()):
                break
        self.circle = {cell for cell, error in self.errors().items() if error.code == CIRCULAR}
        for cell, error in self.errors().items():
            if error.code in (CIRCULAR, UNSUPPORTED):  # A file cannot hold these codes.
                self.results[cell.sheet][cell.top, cell.left] = CellError("#VALUE!")

    def value(self, sheet: Sheet, position: Position) -> CellValue:
        results = self.results[sheet.name]
        return results[position] if position in results else sheet.values.get(position)

    def errors(self) -> dict[Area, CellError]:
        return {
            Area.cell(name, *at): value
            for name, results in self.results.items()
            for at, value in results.items()
            if type(value) is CellError
        }

    def owner(self, cell: Area) -> Area | None:
        """The cell whose formula was computed to fill this one."""
        at = self._owners[cell.sheet].get((cell.top, cell.left))
        return at and Area.cell(cell.sheet, *at)

    @cached_property
    def findings(self) -> list[Finding]:
        unknown = [Finding("unknown", cell, _KEPT.fill(why=why)) for cell, why in self.kept.items() if why]
        return unknown + list(_error_findings(self))

    @cached_property
    def dependents(self) -> Dependents:
        filled = {
            cell: self.book.sheet(cell.sheet).formulas[cell.top, cell.left].array or cell for cell in self.formulas
        }
        reads = {filled[cell]: formula.references(cell.top) for cell, formula in self.formulas.items()}
        return Dependents(reads, [filled[cell] for cell, formula in self.formulas.items() if formula.place.anywhere])

    def probe(self, formulas: list[tuple[str, Area]]) -> list[Rows | None]:
        """Compute formulas that are in no cell, each as if it stood in one. None for those that cannot be."""
        rewritten = [self._rewritten(formula, cell, array=True) for formula, cell in formulas]
        answers = iter(self._engine.probe([(text, r.callbacks) for text, r in rewritten if not r.place.unsupported]))
        return [None if formula.place.unsupported else next(answers) for _, formula in rewritten]

    def again(self, cells: list[Area], values: Cells | None = None) -> dict[Area, Rows]:
        """The whole results of these cells' formulas. With `values`, each is computed from those alone."""
        engine = self._engine if values is None else self._new_engine()
        for name, constants in (values or {}).items():
            engine.set_values(self.book.sheet(name), constants)
        return dict(zip(cells, engine.probe([self._expression(cell) for cell in cells]), strict=True))

    def _expression(self, cell: Area) -> tuple[str, frozenset[str]]:
        """A cell's formula as it can be computed on any sheet, which the shortcut's cannot."""
        if cell not in self._expressions:
            formula = self.book.sheet(cell.sheet).formulas[cell.top, cell.left]
            text, rewritten = self._rewritten(formula.text, cell, formula.array is not None)
            self._expressions[cell] = text, rewritten.callbacks
        return self._expressions[cell]

    def evaluate(self, formula: str, cell: Area) -> tuple[Result, Text | None]:
        """The value of a formula that refers to no cell, with the reason of each error; and why it is a guess, if so."""
        rewritten = self._rewriter.rewrite(formula, cell, array=True)[1]
        if why := rewritten.place.unsupported:
            raise UnusableError(Text("{f}: {why}.").fill(f=formula, why=why))
        if missing := rewritten.unknown_names + [area.local() for area in rewritten.references(cell.top)]:
            lone = Text('{name} is unknown: there are no cells here. Text goes in double quotes, as in "epri".')
            raise UnusableError(lone.fill(name=missing[0]))

        def explained(value: CellValue) -> CellValue:
            if isinstance(value, CellError):
                return CellError(value.code, cause(value, value, rewritten, None)[0])
            return value

        found = self.probe([(formula, cell)])[0] or [[CellError("#VALUE!")]]
        rows = [[explained(storable(value)) for value in row] for row in found]
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows, next(iter(self._engine.doubts.values()), None)

    def _new_engine(self) -> Engine:
        return Engine(Context(self.book, self.decimal_comma), self._memory.answers, self._iteration)

    def _compute(self, meanwhile: Callable[[], object] | None = None) -> None:
        self._engine, self._rewriter = self._new_engine(), self._memory.rewriter(self.book)
        self.formulas: dict[Area, Rewritten] = {}
        self.results: Cells = {}
        self._expressions: dict[Area, tuple[str, frozenset[str]]] = {}
        self._owners: dict[str, dict[Position, Position]] = {}
        for sheet in self.book.sheets.values():
            self._load(sheet)
        self._engine.run(meanwhile)
        for name, owners in self._owners.items():
            values = self._engine.values(self.book.sheet(name), owners)
            self.results[name].update(zip(owners, map(storable, values), strict=True))
        doubts = self._engine.doubts if self._watch_doubts else {}
        self.doubts = {cell: why for cell, why in doubts.items() if not self._is_beyond_doubt(cell)}

    def _is_beyond_doubt(self, cell: Area) -> bool:
        """A standalone call refuses text for a number, so what its workings make of that text is never shown."""
        sheet, at = self.book.sheet(cell.sheet), (cell.top, cell.left)
        if at in sheet.beyond_doubt:
            return True
        traced = sheet.is_workings and is_traced(sheet.formulas[at].text)
        return traced and bool(first_in(self.formulas[cell].references(cell.top), self.regional_cells))

    def _load(self, sheet: Sheet) -> None:
        name, running, needed = sheet.name, set(), set()
        shortcut = Shortcut(self.book, name) if sheet.is_workings else None
        for at, formula in sheet.formulas.items():
            cell = Area(name, *at, *at)
            plain = shortcut and shortcut.rewrite(formula.text)
            text, rewritten = plain or self._rewritten(formula.text, cell, formula.array is not None)
            self.formulas[cell], callbacks = rewritten, rewritten.callbacks
            if rewritten.place.unsupported:
                self.kept[cell] = rewritten.place.unsupported
            elif self._keep_volatile and rewritten.volatile and at in sheet.values:
                self.kept.setdefault(cell, None)
            if cell in self.kept:
                continue
            if at in sheet.shown_as:
                text, callbacks = helper("SHOWN", text, quoted(sheet.shown_as[at])), callbacks | {f"{PREFIX}SHOWN"}
            if not plain:
                self._expressions[cell] = text, callbacks
            needed.add(callbacks)
            running.add(at)
            text = "#SPILL!" if cell in self._blocked else text
            if formula.array or self._watch_doubts:
                self._engine.set_array(sheet, formula.array or cell, text)
            else:
                self._engine.set_formula(sheet, at, text)
        self._engine.register(frozenset().union(*needed))
        computed = sheet.computed()
        self._owners[name] = owners = {at: owner for at, owner in computed.items() if owner in running}
        self.results[name] = results = dict.fromkeys(self._vacated[name].keys() - computed.keys())
        # Iteration starts from the stored values, as a spreadsheet's does. In an array's cells they would stay for good.
        replaced = {at for at, owner in owners.items() if sheet.formulas[owner].array} if self._iteration else owners
        constants = {at: v for at, v in sheet.values.items() if at not in replaced and at not in results}
        for at in constants.keys() & sheet.shown_as.keys():
            if type(number := constants[at]) is float:
                constants[at] = as_shown(number, sheet.shown_as[at])
        for at in computed.keys() - owners.keys() - constants.keys():
            constants[at] = results[at] = CellError("#NAME?")
        self._engine.set_values(sheet, {at: v for at, v in constants.items() if at not in owners or type(v) is float})

    def _rewritten(self, formula: str, cell: Area, array: bool) -> tuple[str, Rewritten]:
        text, rewritten = self._rewriter.rewrite(formula, cell, array)
        regional = self.regional_cells
        if regional and (rewritten.place.anywhere or first_in(rewritten.references(cell.top), regional)):
            return self._rewriter.rewrite(formula, cell, array, regional_text=True)
        return text, rewritten

    def _with_regional_text(self, cells: Cells) -> set[Area]:
        return {
            Area.cell(name, *at)
            for name, values in cells.items()
            for at, value in values.items()
            if type(value) is str and reads_by_region(value, self.decimal_comma)
        }

    def _take_more_care(self) -> bool:
        """Reading text as numbers, and tracing each doubt to its cell, take time: they begin once they are needed."""
        found = self._with_regional_text(self.results) - self.regional_cells
        self.regional_cells |= found
        is_read = found and any(
            f.place.anywhere or first_in(f.references(c.top), found) for c, f in self.formulas.items()
        )
        watch, self._watch_doubts = self._watch_doubts, self._watch_doubts or self._engine.doubted
        return bool(is_read) or watch != self._watch_doubts

    def _set_aside_unsupported(self) -> bool:
        failed = {cell for cell, error in self.errors().items() if error.code == UNSUPPORTED}
        owners = {owner for cell in failed if (owner := self.owner(cell))}
        origins = sorted(at for at in owners if not first_in(self.formulas[at].references(at.top), failed))
        self.kept.update(dict.fromkeys(origins, _NOT_IMPLEMENTED))
        return bool(origins)

    def _resize_dynamic_arrays(self) -> bool:
        changed = False
        for sheet in self.book.sheets.values():
            for formula in sheet.formulas.values():
                old = formula.array
                if not (old and formula.dynamic and (rows := self._engine.whole(old.item(0)))):
                    continue
                new = old._replace(bottom=old.top + len(rows) - 1, right=old.left + len(rows[0]) - 1)
                if new == old:
                    continue
                taken = (sheet.values.keys() - self._vacated[sheet.name].keys()) | sheet.computed().keys()
                outside = new.bottom > LAST_ROW or new.right > LAST_COLUMN
                if outside or any(at in taken and not old.holds(*at) for at in new.positions()):
                    self._blocked.add(old.item(0))
                    new = old.item(0)
                formula.array, changed = new, True
        return changed


def storable(value: CellValue) -> CellValue:
    if type(value) is float:
        return value + 0.0 if math.isfinite(value) else CellError("#NUM!")
    return 0.0 if value is None else value


def _error_findings(evaluation: Evaluation) -> Iterator[Finding]:
    if circle := sorted(evaluation.circle):
        listed = ", ".join(map(str, circle[:10])) + (", …" if len(circle) > 10 else "")
        yield Finding("circular", circle[0], _CIRCULAR.fill(cells=listed))
    typed = {
        Area.cell(sheet.name, *at): value
        for sheet in evaluation.book.sheets.values()
        for at, value in sheet.values.items()
        if isinstance(value, CellError) and at not in evaluation.results[sheet.name]
    }
    yield from (Finding("error", cell, _STORED.fill(code=error)) for cell, error in typed.items())

    errors = evaluation.errors()
    anchors = {cell: at for cell in errors if cell not in evaluation.circle and (at := evaluation.owner(cell))}
    formulas = {anchor: evaluation.formulas[anchor] for anchor in anchors.values()}
    # A cell keeps only the code of its error, so formulas of ours that failed run again to give the sentence.
    wholes = evaluation.again([anchor for anchor, formula in formulas.items() if formula.calls_ours])
    failed = dict.fromkeys(sorted(errors | typed))
    sources = {anchor: first_in(formula.references(anchor.top), failed) for anchor, formula in formulas.items()}
    told: set[tuple[Area, Text]] = set()
    for cell, anchor in anchors.items():
        rows = wholes.get(anchor)
        detail = element(rows, cell.top - anchor.top, cell.left - anchor.left, None) if rows else None
        why, follows = cause(errors[cell], detail, formulas[anchor], sources[anchor])
        text = Text("{code} {cause}").fill(code=errors[cell], cause=why)
        yield Finding("error", cell, text, follows or (anchor, text) in told)
        told.add((anchor, text))
