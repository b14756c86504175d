"""Any workbook recalculated in memory: its values, its findings, and the file with the new values stored."""

import copy
import gc
from collections.abc import Callable, Iterable, Iterator, Mapping, Set
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from itertools import filterfalse
from os import PathLike
from pathlib import Path
from typing import Self, TypeAlias

from xlplugin.catalog import CellError
from xlplugin.catalog.cells import CellValue, Rows
from xlplugin.headless.agreement import identical, is_rounded
from xlplugin.headless.book import LIBREOFFICE, Book, Cells
from xlplugin.headless.chart_caches import refreshed_charts
from xlplugin.headless.evaluation import Memory
from xlplugin.headless.evidence import Evidence
from xlplugin.headless.findings import Finding
from xlplugin.headless.own_functions import is_lambda_of_ours
from xlplugin.headless.patching import changes_on_saving, with_values
from xlplugin.headless.reading import read_book
from xlplugin.headless.settings import apply_settings, locate
from xlplugin.headless.unknowns import Unknowns
from xlplugin.headless.validation import broken_inputs
from xlplugin.text import Text, show
from xlplugin.xlsx.areas import Area
from xlplugin.xlsx.files import unusable, write_file
from xlplugin.xlsx.package import CONTENT_TYPES, Package

Named: TypeAlias = CellValue | list[CellValue] | Rows
_STALE = Text("stale stored value {stored}; the formula gives {fresh}. Run xlplugin recalc.")
_UNSAVED = Text("stale: no value is stored; the formula gives {fresh}. Run xlplugin recalc.")


@contextmanager
def without_collecting() -> Iterator[None]:
    """Python's search for cycles takes a third of the time while a workbook's many small objects are made."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Recalculation:
    """A workbook, recalculated in memory. `study["outage_rate"]` and `study["Sheet!A1"]` give values."""

    @without_collecting()
    def __init__(
        self,
        package: Package,
        inputs: Mapping[str, object] | None = None,
        keep_volatile: bool = False,
        more_inputs: Callable[[Book, Cells], Mapping[str, object]] | None = None,
        after: "Recalculation | None" = None,
    ) -> None:
        """`more_inputs` sees the book and the cells that `inputs` set, and gives further inputs.

        A call of our functions that was made for the calculation `after` is not made again.
        """
        self._package = package
        saved = read_book(package)
        self._memory: Memory = Memory(answers=after._memory.answers) if after else Memory()
        self._evidence = Evidence(saved, self._recognise(saved), self._memory)
        self.book = saved.copy()
        self._inputs: Cells = {}
        self._set(inputs or {})
        if more_inputs:
            self._set(more_inputs(self.book, self._inputs))
        self._compute(keep_volatile)

    def _recognise(self, saved: Book) -> Callable[[], Set[Area]]:
        """Sees the book as it was read, and gives a way to ask which of its formulas we wrote."""
        return frozenset

    def _compute(self, keep_volatile: bool) -> None:
        self._evaluation = self._evidence.evaluate(self.book, not self._inputs, keep_volatile)
        self.book = self._evaluation.book
        self._unknowns = Unknowns(self._evidence, self._evaluation, self._inputs)

    def _set(self, inputs: Mapping[str, object]) -> None:
        for sheet, cells in apply_settings(self.book, inputs).items():
            self._inputs.setdefault(sheet, {}).update(cells)

    @without_collecting()
    def changed(self, inputs: Mapping[str, object]) -> Self:
        """The same workbook with these inputs changed too. Much faster than reading it again."""
        other = copy.copy(self)
        for cached in vars(self).keys() & dir(type(self)):
            delattr(other, cached)
        other.book, other._inputs = self._evidence.saved.copy(), copy.deepcopy(self._inputs)
        for sheet, cells in other._inputs.items():
            other.book.sheet(sheet).put(cells)
        other._set(inputs)
        other._compute(keep_volatile=False)
        return other

    def probe(self, formulas: Iterable[tuple[str, Area | str]]) -> list[Named]:
        """The values of formulas that are in no cell, each as if it stood in the cell given with it."""
        return [_plain(rows) for rows in self.probe_rows(formulas)]

    def probe_rows(self, formulas: Iterable[tuple[str, Area | str]]) -> list[Rows]:
        placed = [(formula, locate(self.book, at) if isinstance(at, str) else at) for formula, at in formulas]
        answers = self._evaluation.probe([("=" + text.removeprefix("="), at.item(0)) for text, at in placed])
        return [rows or [[CellError("#NAME?")]] for rows in answers]

    def __getitem__(self, name: str) -> Named:
        """One value, a flat list for a row or column, or a list of rows. An error is a CellError, a blank None."""
        defined = self.book.defined(name)
        if defined and not self.book.area(name):
            return self.names[defined.name]
        return _plain(self.rows(locate(self.book, name)))

    def rows(self, area: Area) -> Rows:
        sheet = self.book.sheet(area.sheet)
        if area.size > 100_000:  # A whole column ends where the sheet's cells do.
            used = [(area.top, area.left), *sheet.values, *self._evaluation.results[sheet.name]]
            area = area._replace(
                bottom=min(area.bottom, max(row for row, _ in used)), right=min(area.right, max(col for _, col in used))
            )
        columns = range(area.left, area.right + 1)
        return [[self._evaluation.value(sheet, (r, c)) for c in columns] for r in range(area.top, area.bottom + 1)]

    @cached_property
    def names(self) -> dict[str, Named]:
        """The value of every defined name. One that belongs to a sheet is `Sheet!name`."""
        values, formulas = {}, {}
        for defined in filterfalse(is_lambda_of_ours, self.book.own_names()):
            name = f"{defined.sheet}!{defined.name}" if defined.sheet else defined.name
            if area := self.book.area(defined.definition):
                values[name] = _plain(self.rows(area))
            elif sheet := self.book.sheets.get((defined.sheet or "").lower()) or next(
                iter(self.book.sheets.values()), None
            ):
                formulas[name] = (f"={defined.definition}", Area.cell(sheet.name, 1, 1))
        return values | dict(zip(formulas, self.probe(formulas.values()), strict=True))

    @cached_property
    def findings(self) -> list[Finding]:
        """What recalculating does not mend: inputs that break their validation, errors, and unknown results."""
        return [*broken_inputs(self._evaluation, skip=set()), *self._evaluation.findings, *self._unknowns.findings()]

    @cached_property
    def stale(self) -> list[Finding]:
        """Cells whose stored value differs from the calculated one."""
        return [finding for finding in self._stale() if not self.book.sheet(finding.area.sheet).is_workings]

    def _stale(self) -> Iterator[Finding]:
        guessed = {cell for anchor in self._unknowns.guessed for cell in self.book.filled_by(anchor)}
        for cell in self._evidence.stale(self._evaluation):
            if cell not in guessed:
                stored = self.book.sheet(cell.sheet).values.get((cell.top, cell.left))
                fresh = self._evaluation.results[cell.sheet][cell.top, cell.left]
                text = (_UNSAVED if stored is None else _STALE).fill(stored=show(stored), fresh=show(fresh))
                yield Finding("stale", cell, text)

    def assert_sound(self) -> None:
        """For a test: fail with every finding. Stale values count too, unless inputs were changed."""
        found = [finding for finding in self.findings + ([] if self._inputs else self.stale) if not finding.follows]
        if found:
            raise AssertionError("\n".join([f"{self._package.name} has findings:", *map(str, found[:50])]))

    def to_bytes(self, formulas: bool = True) -> bytes:
        return self._saved(formulas).to_bytes()

    @without_collecting()
    def _saved(self, formulas: bool = True) -> Package:
        book = self.book.copy()
        for cell, outdated in self._unknowns.marks.items():
            marked = book.sheet(cell.sheet).formulas
            marked[cell.top, cell.left] = replace(marked[cell.top, cell.left], outdated=outdated)
        charts = refreshed_charts(self._package, book, self.rows)
        return with_values(self._package, book, self._changes(book, formulas), formulas, charts, self._retouched)

    def _retouched(self, sheet: str, xml: str) -> str:
        """A sheet's XML as it is saved."""
        return xml

    def _changes(self, book: Book, formulas: bool) -> Cells:
        """The cells to store anew."""
        changes: Cells = {}
        for name, results in self._evaluation.results.items():
            sheet = book.sheet(name)
            cells = {at: new for at, new in results.items() if not identical(sheet.values.get(at), new)}
            if book.calculated_by == LIBREOFFICE:
                cells = {at: new for at, new in cells.items() if not is_rounded(sheet.values.get(at), new)}
            whole = (
                sheet.computed() if not formulas else [at for at, f in sheet.formulas.items() if changes_on_saving(f)]
            )
            cells |= {at: self._evaluation.value(sheet, at) for at in whole}
            changes[name] = cells | self._inputs.get(name, {})
        for cell in self._unknowns.marks:
            at = cell.top, cell.left
            changes[cell.sheet][at] = self._evaluation.value(book.sheet(cell.sheet), at)
        # A guess that we stored would confirm itself on the next run.
        for anchor in self._unknowns.guessed if formulas else ():
            changes[anchor.sheet] |= {(cell.top, cell.left): None for cell in book.filled_by(anchor)}
        return changes

    def save(self, path: str | PathLike[str], formulas: bool = True) -> None:
        """Write the workbook with its new values. Without `formulas`, it needs no add-in to be read."""
        macros = b"sheet.macroEnabled.main" in self._package.parts.get(CONTENT_TYPES, b"")
        suffix = ".xlsm" if macros else ".xlsx"
        if Path(path).suffix.lower() not in (suffix, Path(self._package.name).suffix.lower()):
            raise unusable(path, "this workbook must be saved as {suffix}, or Excel will not open it.", suffix=suffix)
        write_file(Path(path), self.to_bytes(formulas))


def _plain(rows: Rows) -> Named:
    if len(rows) > 1 and len(rows[0]) > 1:
        return rows
    cells = [cell for row in rows for cell in row]
    return cells[0] if len(cells) == 1 else cells
