"""Which formulas of a workbook are still as we wrote them. In those we are the authority, whatever values are stored."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from xlplugin import templates
from xlplugin.headless.book import Book, CellFormula
from xlplugin.headless.findings import Finding
from xlplugin.sheets.cells import formulas
from xlplugin.sheets.model import Template
from xlplugin.standalone.audit import Standalone
from xlplugin.standalone.grid import workings_of
from xlplugin.standalone.seal import Seal
from xlplugin.templates.formats import format_of
from xlplugin.text import LANGUAGES, Text
from xlplugin.xlsx.areas import Area
from xlplugin.xlsx.spelling import comparable

_TYPED_OVER = Text("the template's formula was typed over; it should be {formula}")
_CONVERTED_TYPED_OVER = Text(
    "the formula was typed over. Undo that, or copy the inputs into a new standalone workbook."
)
_WORKINGS_CHANGED = Text("a formula in this row of the workings was typed over, so the results cannot be trusted.")
_LOST = Text("the template's name {name} was deleted, or no longer fits its cells.")
_VALUES_ONLY = Text("this is a copy without formulas, so its results cannot be recalculated or checked.")
_UNKNOWN_FORMAT = Text(
    "this xlplugin does not know the workbook's format, so it cannot check its formulas. Upgrade xlplugin."
)


_TITLE_BLOCK_ROW = 3


class _Compared(NamedTuple):
    intact: set[Area]
    findings: list[Finding]


class Authorship:
    """`template` is the workbook's, or None. Cells are found by their names, so rows may have been added."""

    def __init__(self, book: Book, standalone: Standalone) -> None:
        self._book, self._standalone = book, standalone
        self.just_converted = False  # Then nobody can have typed in the workings.
        name, version, lang = (self._stamp(f"template_{part}") for part in ("name", "version", "language"))
        self.template: Template | None = templates.get(name) if name in templates.NAMES else None
        self.version = int(version) if version.isdecimal() else None
        self.lang = lang if self.template and lang in LANGUAGES else None
        self._format = format_of(self.template, self.version, self.lang or "en") if self.template else None

    def _stamp(self, name: str) -> str:
        """A stamp is a formula of one constant, which a new workbook has not calculated yet."""
        area = self._book.area(name)
        formula = area and self._formula(area)
        return (formula.text if formula else str(self._book.stored(name))).strip('="').removesuffix(".0")

    def _formula(self, area: Area) -> CellFormula | None:
        return self._book.sheet(area.sheet).formulas.get((area.top, area.left))

    @cached_property
    def areas(self) -> dict[str, Area]:
        """The cells of the template's fields."""
        names = self._format.names if self._format else self.template and self.template.fields()
        return {name: area for name in names or () if (area := self._book.area(name))}

    @cached_property
    def ours(self) -> set[Area]:
        example = self._book.area("example_values") if self.template else None
        copies = self._book.sheet(example.sheet).formula_cells() if example else ()
        return {*self._compared.intact, *self._captions(), *copies, *self._standalone.written}

    def _captions(self) -> Iterator[Area]:
        """The title block and the computed labels have no names. They are the words above the last field of a sheet."""
        for sheet in self._book.sheets.values():
            fields = [area for area in self.areas.values() if area.sheet == sheet.name]
            named = {at for area in fields for at in area.positions()}
            last_row = max((area.bottom for area in fields), default=0)
            last_column = max((area.right for area in fields), default=0)
            for row, column in sheet.formulas.keys() - named:
                inside = row <= last_row + 1 and (column <= last_column or row == _TITLE_BLOCK_ROW)
                if inside and isinstance(sheet.values.get((row, column), ""), str):
                    yield Area.cell(sheet.name, row, column)

    @property
    def overwritten(self) -> list[Finding]:
        return self._compared.findings

    @cached_property
    def _compared(self) -> _Compared:
        if self.template is None:
            return _Compared(set(), [])
        if obstacles := self._obstacles():
            stamp = self._book.area("template_name")
            assert stamp, "the template is known by it"
            return _Compared(set(), [Finding("overwritten", stamp, why) for why in obstacles])
        assert self._format
        converted, changed_rows = self._sealed()
        intact, findings = set(), []
        for area, formula, array in formulas(self._format.formulas, self.lang or "en", self.areas):
            cell, found = area.item(0), self._formula(area)
            if cell in converted or (found and _is_same(found, formula, area if array else None)):
                intact.add(cell)
            else:
                brief = _TYPED_OVER.fill(formula=re.sub(r"(?<=^.{150}).+", "…", formula))
                findings.append(Finding("overwritten", cell, _CONVERTED_TYPED_OVER if converted else brief))
        return _Compared(intact, findings + [Finding("overwritten", row, _WORKINGS_CHANGED) for row in changed_rows])

    def _obstacles(self) -> list[Text]:
        """Why no formula can be compared."""
        if not any(sheet.formulas for sheet in self._book.sheets.values()):
            return [_VALUES_ONLY]
        if self._format is None:
            return [_UNKNOWN_FORMAT]
        return [_LOST.fill(name=name) for name in self._format.names if name not in self.areas]

    def _sealed(self) -> tuple[set[Area], list[Area]]:
        """In a standalone workbook: the formulas that are as conversion wrote them, and the first changed row of the workings."""
        converted, changed_rows = set(), []
        for workings in workings_of(self._book):
            seal = Seal(self._book, self.areas, workings)
            if not (workings.formulas and (digests := seal.read())):
                continue
            rows, cells = digests
            converted |= {
                cell
                for sheet in self._book.sheets.values()
                if not sheet.is_workings
                for cell, formula in sheet.formula_cells().items()
                if seal.holds(cell, formula, cells)
            }
            if self.just_converted:
                continue
            stored = [area for area in self._standalone.stored if area.sheet == workings.name]
            if row := seal.first_changed(rows, stored):
                changed_rows.append(Area.cell(workings.name, row, 1))
        return converted, changed_rows


def _is_same(found: CellFormula, formula: str, array: Area | None) -> bool:
    fits = array is None or found.array == array
    return fits and (found.text == formula or comparable(found.text) == comparable(formula))
