"""The safety net: what a file's stored values show of the way that we compute it.

Where Excel or LibreOffice calculated the file, an ordinary formula that does not give its stored value from its own stored
precedents is our failure. In any file, a formula that we computed on trial needs its stored value to confirm it.

The net is for what users write. In a formula that we wrote, a stored value is no evidence, and never stands for ours.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Set
from functools import cached_property

from xlplugin.catalog import CellError
from xlplugin.catalog.cells import CellValue
from xlplugin.headless.agreement import agree, identical
from xlplugin.headless.book import LIBREOFFICE, Book
from xlplugin.headless.evaluation import Evaluation, Memory
from xlplugin.headless.reproducing import Reproduction
from xlplugin.text import Text, show
from xlplugin.xlsx.areas import Area

_DECIMAL_COMMA = re.compile(r"\d,\d")
_DIFFERS = Text("{program} stored {stored}, but from the same precedents we get {ours}")
_REFUTED = Text("{why}, and we get {ours} where {stored} is stored")
_EARLIER = Text(
    "its inputs changed when it could not be computed here, and no spreadsheet program has recalculated it since"
)
_CIRCULAR = Text("a circular reference")


class Evidence:
    """Gives the evaluations of one saved book, with the formulas that we fail on left out."""

    def __init__(self, saved: Book, ours: Callable[[], Set[Area]], memory: Memory) -> None:
        """`ours` gives the formulas that we wrote. It is asked only if that matters."""
        self._ours = ours
        self.saved, self._memory = saved, memory
        self._libreoffice = saved.calculated_by == LIBREOFFICE
        self._owners = {sheet.name: sheet.computed() for sheet in saved.sheets.values()}
        self.marked = {
            Area.cell(sheet.name, *at)
            for sheet in saved.sheets.values()
            for at, formula in sheet.formulas.items()
            if formula.outdated
        }
        self._failed = {cell: _EARLIER for cell in sorted(self.marked) if self._has_value(cell) and cell not in ours()}
        self._first: Evaluation | None = None
        self._alone = Reproduction(saved, self._memory)

    def evaluate(self, book: Book, as_saved: bool, keep_volatile: bool) -> Evaluation:
        """`book` is a copy of the saved one, whose inputs may have been changed."""

        def is_baseline(evaluation: Evaluation) -> bool:
            return as_saved and (keep_volatile or not any(f.volatile for f in evaluation.formulas.values()))

        def needs_the_net() -> bool:
            return has_evidence and bool(self._users_formulas)

        has_evidence = bool(self.saved.calculated_by or self._shows_commas)
        # Telling whose the formulas of a standalone workbook are takes long, so it is done while they are computed.
        at_once = has_evidence and as_saved and any(sheet.is_workings for sheet in book.sheets.values())
        if at_once or not needs_the_net():
            plain = Evaluation(
                book, keep_volatile, self._memory, self._failed, meanwhile=self._ours if at_once else None
            )
            self._first = plain if is_baseline(plain) else self._first
            if not (needs_the_net() or any(map(self._has_value, plain.doubts))):
                return plain
        evaluation = self._settled
        if not is_baseline(evaluation):
            evaluation = Evaluation(book, keep_volatile, self._memory, self._failed, evaluation.decimal_comma)
        if self.saved.calculated_by:
            for cell in [cell for cell in self._noise if self._is_noise(cell, evaluation)]:
                evaluation.results[cell.sheet][cell.top, cell.left] = self._stored(cell)
        return evaluation

    def unconfirmed(self, evaluation: Evaluation) -> dict[Area, Text]:
        """The formulas whose result is a guess that no stored value bears out."""
        return {
            cell: why
            for cell, why in evaluation.doubts.items()
            if not (self._has_value(cell) and self._settled.doubts.get(cell) == why and self._is_borne_out(cell))
        }

    def _is_borne_out(self, cell: Area) -> bool:
        """A user's formula that is not has been left out already."""
        ours = self._settled.results[cell.sheet][cell.top, cell.left]
        return cell not in self._ours() or agree(self._stored(cell), ours, self._libreoffice)

    def stale(self, evaluation: Evaluation) -> Iterator[Area]:
        """The cells whose stored value differs by more than rounding, or than the decimal mark in a sentence of ours."""
        for cell in self.differing(evaluation):
            stored, fresh = self._stored(cell), evaluation.results[cell.sheet][cell.top, cell.left]
            if self._is_ours(cell):
                is_same = agree(_with_points(stored), _with_points(fresh))
            else:
                is_same = self._is_noise(cell, evaluation)
            if not is_same:
                yield cell

    def differing(self, evaluation: Evaluation) -> list[Area]:
        """The computed cells whose stored value is another, or is missing."""
        found = []
        for name, results in evaluation.results.items():
            stored = self.saved.sheet(name).values
            found += [
                Area.cell(name, *at)
                for at, fresh in results.items()
                if stored.get(at) != fresh and not agree(stored.get(at), fresh, self._libreoffice)
            ]
        return found

    def _is_noise(self, cell: Area, evaluation: Evaluation) -> bool:
        """Whether a cell differs from its stored value only through rounding."""
        return (
            self._has_value(cell)
            and cell in self._noise
            and identical(self._noise[cell], evaluation.results[cell.sheet].get((cell.top, cell.left)))
        )

    def _stored(self, cell: Area) -> CellValue:
        return self.saved.sheet(cell.sheet).values.get((cell.top, cell.left))

    def _has_value(self, cell: Area) -> bool:
        return self._stored(cell) is not None

    def _is_ours(self, cell: Area) -> bool:
        at = self._owners[cell.sheet].get((cell.top, cell.left))
        return at is not None and Area.cell(cell.sheet, *at) in self._ours()

    @cached_property
    def _users_formulas(self) -> set[Area]:
        return {cell for sheet in self.saved.sheets.values() for cell in sheet.formula_cells()} - self._ours()

    def _users_differing(self, evaluation: Evaluation) -> list[Area]:
        return [cell for cell in self.differing(evaluation) if not self._is_ours(cell)]

    def _was_calculated(self, anchor: Area, evaluation: Evaluation) -> bool:
        """Whether a spreadsheet program vouches for a formula's stored value. It may have lacked our functions."""
        return bool(self.saved.calculated_by) and not evaluation.formulas[anchor].calls_ours

    def _anchors(self, cells: Iterable[Area], evaluation: Evaluation) -> list[Area]:
        """The users' formulas that fill these cells, or did when the file was saved."""
        saved = ((cell, self._owners[cell.sheet].get((cell.top, cell.left))) for cell in cells)
        anchors = (evaluation.owner(Area.cell(cell.sheet, *at) if at else cell) for cell, at in saved)
        return [
            anchor
            for anchor in dict.fromkeys(anchors)
            if anchor and anchor in self._users_formulas and self._has_value(anchor)
        ]

    @cached_property
    def _shows_commas(self) -> bool:
        """Whether a formula's stored text may hold a number with a decimal comma."""
        results = (sheet.values.get(at) for sheet in self.saved.sheets.values() for at in sheet.formulas)
        return any(type(value) is str and _DECIMAL_COMMA.search(value) for value in results)

    def _baseline(self, decimal_comma: bool) -> Evaluation:
        return Evaluation(self.saved.copy(), True, self._memory, self._failed, decimal_comma)

    @cached_property
    def _settled(self) -> Evaluation:
        """The book as it was saved, with its author's decimal mark, and without the formulas that we fail on."""
        evaluation = self._first or self._baseline(decimal_comma=False)
        if (self._shows_commas or evaluation.regional_cells) and (differing := self._users_differing(evaluation)):
            with_commas = self._baseline(decimal_comma=True)
            evaluation = with_commas if len(self._users_differing(with_commas)) < len(differing) else evaluation
        while failures := dict(self._failures(evaluation)) or dict(self._flipped(evaluation)):
            self._failed |= failures
            evaluation = self._baseline(evaluation.decimal_comma)
        return evaluation

    def _failures(self, evaluation: Evaluation) -> Iterator[tuple[Area, Text]]:
        suspects = self._anchors(self.differing(evaluation), evaluation)
        program = self.saved.calculated_by
        if program and suspects:  # A formula may also agree by luck, from precedents that do not.
            suspects = self._anchors(evaluation.formulas, evaluation)
        suspects = [
            cell
            for cell in suspects
            if cell not in evaluation.circle and (cell in evaluation.doubts or self._was_calculated(cell, evaluation))
        ]
        for anchor, (cell, stored, ours) in self._alone.failures(suspects, evaluation).items():
            told = _REFUTED if anchor in evaluation.doubts else _DIFFERS
            why = told.fill(program=program, why=evaluation.doubts.get(anchor), **_both(stored, ours))
            yield (anchor, why if cell == anchor else Text("in {cell}, {why}").fill(cell=cell.local(), why=why))
        # The program would have stored zeros for a circle, so one that holds together is of our own making.
        circle = self._anchors(evaluation.circle, evaluation) if program else []
        holds_values = any(self._stored(cell) and not isinstance(self._stored(cell), CellError) for cell in circle)
        if holds_values and not self._alone.failures(circle, evaluation):
            for cell in circle:
                yield cell, _DIFFERS.fill(program=program, stored=show(self._stored(cell)), ours=_CIRCULAR)

    def _flipped(self, evaluation: Evaluation) -> Iterator[tuple[Area, Text]]:
        """Rounding that changes a word or a count, as in IF(remainder=0,...), is more than noise."""
        for cell, ours in self._unexplained(evaluation).items() if self.saved.calculated_by else ():
            stored, anchor = self._stored(cell), evaluation.owner(cell)
            numbers = type(stored) is float and type(ours) is float and not (stored.is_integer() and ours.is_integer())
            if anchor and not numbers and self._was_calculated(anchor, evaluation):
                yield anchor, _DIFFERS.fill(program=self.saved.calculated_by, **_both(stored, ours))

    @cached_property
    def _noise(self) -> dict[Area, CellValue]:
        return self._unexplained(self._settled)

    def _unexplained(self, evaluation: Evaluation) -> dict[Area, CellValue]:
        """Our values that differ from the stored ones, though no formula that leads to them is out of date."""
        differing = self.differing(evaluation)
        stored = [c for c in differing if self._has_value(c) and c not in evaluation.circle and not self._is_ours(c)]
        if not stored:
            return {}
        anchors = self._alone.failures(self._anchors(stored, evaluation), evaluation)
        outdated = {cell for anchor in anchors for cell in self.saved.filled_by(anchor)}
        outdated |= set(differing) - set(stored)
        if not outdated.issuperset(stored):
            outdated |= evaluation.dependents.of(outdated).keys()
        return {cell: evaluation.results[cell.sheet][cell.top, cell.left] for cell in stored if cell not in outdated}


def _with_points(value: CellValue) -> CellValue:
    return re.sub(r"(?<=\d),(?=\d)", ".", value) if isinstance(value, str) else value


def _both(stored: CellValue, ours: CellValue) -> dict[str, Text | str]:
    shown = [f"{value:.12g}" if type(value) is float else show(value) for value in (stored, ours)]
    return {"stored": Text("nothing") if stored is None else shown[0], "ours": shown[1]}
