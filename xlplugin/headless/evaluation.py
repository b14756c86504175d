"""Computing every formula of a book, and finding why a cell shows an error."""

import math
from contextlib import suppress
from typing import Any

import formualizer

from xlplugin.areas import LAST_COLUMN, LAST_ROW, Area, Position
from xlplugin.catalog import CellError, find
from xlplugin.errors import UnusableError
from xlplugin.headless.book import Book, CellFormula, Sheet
from xlplugin.headless.engine import CIRCULAR, UNSUPPORTED, Engine
from xlplugin.headless.findings import Finding
from xlplugin.headless.mending import element
from xlplugin.headless.rewriting import Rewriter, Rewritten
from xlplugin.headless.tokens import UnsupportedError
from xlplugin.text import Text

_SCRATCH = "xlplugin scratch"
_MOST_PASSES = 20
_KEPT = Text("{why}; the cell keeps its stored value, unchecked.", "{why}; la celda conserva su valor, sin comprobar.")
_NOT_IMPLEMENTED = Text(
    "the formula uses a feature that is not computed here", "la fórmula usa algo que aquí no se calcula"
)
_CAUSES = {
    "#DIV/0!": Text("division by zero or by a blank cell.", "división por cero o por una celda en blanco."),
    "#VALUE!": Text(
        "a value is of the wrong kind, such as text for a number.", "un valor es de otro tipo, como texto por número."
    ),
    "#REF!": Text("a reference points to cells that do not exist.", "una referencia apunta a celdas que no existen."),
    "#NUM!": Text("a number is outside what the function allows.", "un número está fuera de lo que admite la función."),
    "#N/A": Text(
        "a value was not found, or an array is too short.", "no se encontró un valor, o una matriz es muy corta."
    ),
    "#SPILL!": Text(
        "the result does not fit: other cells are in the way.", "el resultado no cabe: hay otras celdas en medio."
    ),
}
_OTHER_CAUSE = Text("the formula gives this error.", "la fórmula da este error.")


class Evaluation:
    """`results` holds the new value of every computed cell, by sheet name. Dynamic arrays are resized in the book."""

    def __init__(self, book: Book, keep_volatile: bool = False, earlier: "Evaluation | None" = None) -> None:
        self.book = book
        self._keep_volatile = keep_volatile
        self._rewriter = Rewriter(book)
        self._answers: dict[bytes, Any] = earlier._answers if earlier else {}
        spills = any(f.dynamic for sheet in book.sheets.values() for f in sheet.formulas.values())
        self._expressions: dict[Area, tuple[str, bool]] = earlier._expressions if earlier else {}
        self._spills = spills
        self._kept: dict[Area, Text | None] = {}
        self._blocked: set[Area] = set()
        self._vacated = {sheet.name: sheet.computed() for sheet in book.sheets.values()}
        self._scratch_rows = 0
        self.results: dict[str, dict[Position, Any]] = {}
        for _ in range(_MOST_PASSES):
            self._compute()
            if not (self._set_aside_unsupported() | self._resize_dynamic_arrays()):
                break
        self.findings = [Finding("unknown", cell, _KEPT.fill(why=why)) for cell, why in self._kept.items() if why]
        self._explain_errors()

    def value(self, sheet: Sheet, position: Position) -> Any:
        results = self.results[sheet.name]
        return results[position] if position in results else sheet.values.get(position)

    def probe(self, formulas: list[tuple[str, Area]]) -> list[list[list[Any]] | None]:
        """Compute formulas that are in no cell, each as if it stood in one. None for those that cannot be."""
        self._engine.add_sheet(_SCRATCH)
        places = []
        for formula, cell in formulas:
            self._scratch_rows += 1
            places.append(Area.cell(_SCRATCH, self._scratch_rows, 1))
            with suppress(UnsupportedError):
                self._engine.set_array(places[-1], self._rewriter.rewrite(formula, cell, array=True, qualify=True).text)
        if places:
            self._run()
        return [self._engine.whole(place) for place in places]

    def evaluate(self, formula: str, cell: Area) -> Any:
        """The value of a formula that refers to no cell, with the reason of each error."""
        try:
            rewritten = self._rewriter.rewrite(formula, cell, array=True)
        except UnsupportedError as error:
            raise UnusableError(Text("{f}: {why}.", "{f}: {why}.").fill(f=formula, why=error.text)) from error
        if rewritten.references or rewritten.unknown_names:
            lone = Text(
                '{name} is unknown: there are no cells here. Text goes in double quotes, as in "epri".',
                '{name} es desconocido: aquí no hay celdas. Un texto va entre comillas dobles, como "epri".',
            )
            raise UnusableError(lone.fill(name=(rewritten.unknown_names or [rewritten.references[0].local()])[0]))
        rows = [
            [
                CellError(v.code, _cause(v, v, rewritten, None)[0]) if isinstance(v, CellError) else v
                for v in map(_storable, row)
            ]
            for row in self.probe([(formula, cell)])[0] or [[CellError("#VALUE!")]]
        ]
        return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows

    def _run(self) -> None:
        try:
            self._engine.run()
        except formualizer.ExcelEvaluationError as error:
            failed = Text("The workbook cannot be calculated: {error}", "No se puede calcular el libro: {error}")
            raise UnusableError(failed.fill(error=error)) from error

    def _compute(self) -> None:
        sheets = self.book.sheets.values()
        indirect = any("INDIRECT" in f.text.upper() for sheet in sheets for f in sheet.formulas.values())
        self._engine = Engine(self.book, indirect, self._answers)
        self._owners: dict[str, dict[Position, Position]] = {}
        planned = []
        for sheet in sheets:
            expressions = {at: self._expression(Area.cell(sheet.name, *at), f) for at, f in sheet.formulas.items()}
            computed = sheet.computed()
            self._owners[sheet.name] = owners = {at: owner for at, owner in computed.items() if expressions[owner]}
            self.results[sheet.name] = dict.fromkeys(self._vacated[sheet.name].keys() - computed.keys())
            constants = {
                at: v for at, v in sheet.values.items() if at not in owners and at not in self.results[sheet.name]
            }
            for at in computed.keys() - owners.keys() - constants.keys():
                constants[at] = self.results[sheet.name][at] = CellError("#NAME?")
            self._engine.set_values(sheet.name, constants)
            planned += [(sheet, at, expression) for at, expression in expressions.items() if expression]
        for sheet, at, expression in planned:
            if array := sheet.formulas[at].array:
                self._engine.set_array(array, expression)
            else:
                self._engine.set_formula(Area.cell(sheet.name, *at), expression)
        self._run()
        for name, owners in self._owners.items():
            self.results[name].update({at: _storable(self._engine.value(name, *at)) for at in owners})

    def _expression(self, cell: Area, formula: CellFormula) -> str | None:
        """What the engine computes for a cell; None if the cell keeps its stored value."""
        if cell in self._kept:
            return None
        if cell in self._blocked:
            return "#SPILL!"
        try:
            if self._spills or cell not in self._expressions:
                self._expressions[cell] = self._rewriter.for_cell(formula.text, cell, array=formula.array is not None)
            expression, volatile = self._expressions[cell]
        except UnsupportedError as error:
            self._kept[cell] = error.text
            return None
        if volatile and self._keep_volatile and (cell.top, cell.left) in self.book.sheet(cell.sheet).values:
            self._kept[cell] = None
            return None
        return expression

    def _errors(self) -> dict[Area, CellError]:
        return {
            Area.cell(name, *at): value
            for name, results in self.results.items()
            for at, value in results.items()
            if isinstance(value, CellError)
        }

    def _owner(self, cell: Area) -> tuple[Area, CellFormula] | None:
        at = self._owners[cell.sheet].get((cell.top, cell.left))
        return None if at is None else (Area.cell(cell.sheet, *at), self.book.sheet(cell.sheet).formulas[at])

    def _rewritten(self, anchor: Area, formula: CellFormula) -> Rewritten:
        return self._rewriter.rewrite(formula.text, anchor, array=formula.array is not None)

    def _set_aside_unsupported(self) -> bool:
        failed = {cell for cell, error in self._errors().items() if error.code == UNSUPPORTED}
        owners = dict(owner for cell in failed if (owner := self._owner(cell)))
        origins = [
            at for at, formula in owners.items() if not _first_in(self._rewritten(at, formula).references, failed)
        ]
        self._kept.update(dict.fromkeys(origins, _NOT_IMPLEMENTED))
        return bool(origins)

    def _resize_dynamic_arrays(self) -> bool:
        changed = False
        for sheet in self.book.sheets.values():
            for formula in sheet.formulas.values():
                old = formula.array
                if not (old and formula.dynamic and (rows := self._engine.whole(old))):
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

    def _explain_errors(self) -> None:
        errors = self._errors()
        circle = sorted(cell for cell, error in errors.items() if error.code == CIRCULAR)
        if circle:
            text = Text(
                "circular reference: these cells depend on themselves or on such a cell: {cells}.",
                "referencia circular: estas celdas dependen de sí mismas o de una que lo hace: {cells}.",
            )
            listed = ", ".join(map(str, circle[:10])) + (", …" if len(circle) > 10 else "")
            self.findings.append(Finding("circular", circle[0], text.fill(cells=listed)))
        typed = {
            Area.cell(sheet.name, *at): value
            for sheet in self.book.sheets.values()
            for at, value in sheet.values.items()
            if isinstance(value, CellError) and at not in self.results[sheet.name]
        }
        stored = Text("{code} is stored in the cell.", "{code} está guardado en la celda.")
        self.findings += [Finding("error", cell, stored.fill(code=error)) for cell, error in typed.items()]

        owners = {
            cell: owner for cell, error in errors.items() if error.code != CIRCULAR and (owner := self._owner(cell))
        }
        anchors = dict(owners.values())
        rewritten = {anchor: self._rewritten(anchor, formula) for anchor, formula in anchors.items()}
        # A cell keeps only the code of its error, so formulas of ours that failed run again to give the sentence.
        again = [at for at, formula in anchors.items() if not formula.array and any(map(find, rewritten[at].calls))]
        for anchor in again:
            self._engine.set_array(anchor, rewritten[anchor].text)
        if again:
            self._run()
        wholes = {anchor: self._engine.whole(anchor) for anchor in anchors}
        failed = errors.keys() | typed.keys()
        sources = {anchor: _first_in(formula.references, failed) for anchor, formula in rewritten.items()}
        told: set[tuple[Area, Text]] = set()
        for cell, (anchor, _) in owners.items():
            rows = wholes[anchor]
            detail = rows and element(rows, cell.top - anchor.top, cell.left - anchor.left, None)
            cause, follows = _cause(errors[cell], detail, rewritten[anchor], sources[anchor])
            text = Text("{code} {cause}", "{code} {cause}").fill(code=errors[cell], cause=cause)
            self.findings.append(Finding("error", cell, text, follows or (anchor, text) in told))
            told.add((anchor, text))
        for cell, error in errors.items():
            if error.code in (CIRCULAR, UNSUPPORTED):  # A file cannot hold these codes.
                self.results[cell.sheet][cell.top, cell.left] = CellError("#VALUE!")


def _cause(error: CellError, detail: Any, formula: Rewritten, source: Area | None) -> tuple[Text, bool]:
    """Why a cell has its error, and whether it only repeats another cell's."""
    if isinstance(detail, CellError) and detail.reason:
        return detail.reason, False
    if error.code == "#NAME?" and formula.unknown_names:
        unknown = Text("the name {name} is unknown.", "el nombre {name} es desconocido.")
        return unknown.fill(name=formula.unknown_names[0]), False
    if source:
        return Text("comes from {cell}.", "viene de {cell}.").fill(cell=source), True
    return _CAUSES.get(error.code, _OTHER_CAUSE), False


def _first_in(areas: list[Area], cells: set[Area]) -> Area | None:
    for area in areas:
        if area.size < len(cells):
            inside = (cell for at in area.positions() if (cell := Area.cell(area.sheet, *at)) in cells)
        else:
            inside = (cell for cell in sorted(cells) if cell.sheet == area.sheet and area.holds(cell.top, cell.left))
        if found := next(inside, None):
            return found
    return None


def _storable(value: Any) -> Any:
    if value is None:
        return 0.0
    return CellError("#NUM!") if isinstance(value, float) and not math.isfinite(value) else value
