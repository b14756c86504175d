"""What a workbook holds, as far as calculation goes."""

import os
import re
from dataclasses import dataclass, field, replace
from datetime import date, time
from functools import cached_property
from typing import NamedTuple, TypeAlias

from xlplugin.catalog.cells import CellValue
from xlplugin.xlsx.areas import Area, Position, split_sheet

EXCEL, LIBREOFFICE = "Excel", "LibreOffice"
VAST_SHEET = 2**28  # Cells in the rectangle around those in use.
Cells: TypeAlias = dict[str, dict[Position, CellValue]]  # Values by the sheet's name.


@dataclass(slots=True)
class CellFormula:
    """A formula, with `=`. An array formula has the area that it fills; a dynamic one may change that area.

    `outdated` marks one whose precedents we changed when we could not compute it.
    """

    text: str
    array: Area | None = None
    dynamic: bool = False
    outdated: bool = False

    @property
    def as_typed(self) -> str:
        text = re.sub(r'("[^"]*")|_xl(?:fn|ws|pm)\.', lambda match: match[1] or "", self.text)
        return f"{{{text}}}" if self.array and not self.dynamic else text


class Validation(NamedTuple):
    areas: list[Area]
    kind: str
    operator: str
    formulas: list[str]


class ListTable(NamedTuple):
    """An Excel table, which formulas refer to as `Towers[Span]`."""

    area: Area
    columns: list[str]
    header_rows: int
    totals_rows: int


@dataclass
class Sheet:
    """`alias` is its name in the engine. `shown_as` has number formats, if the workbook keeps numbers as they are shown.

    The formulas in `beyond_doubt` give the same result whether or not a text that they read is taken for a number.
    """

    name: str
    part: str = ""
    alias: str = "sheet"
    values: dict[Position, CellValue] = field(default_factory=dict)
    formulas: dict[Position, CellFormula] = field(default_factory=dict)
    text_cells: set[Position] = field(default_factory=set)
    validations: list[Validation] = field(default_factory=list)
    hides_rows: bool = False
    is_workings: bool = False
    beyond_doubt: set[Position] = field(default_factory=set)
    shown_as: dict[Position, str] = field(default_factory=dict)

    @cached_property
    def extent(self) -> Position:
        """The last row and the last column in use."""
        arrays = [(f.array.bottom, f.array.right) for f in self.formulas.values() if f.array]
        rows, columns = zip((1, 1), *self.values, *self.formulas, *arrays, strict=True)
        return max(rows), max(columns)

    @property
    def is_vast(self) -> bool:
        return self.extent[0] * self.extent[1] > VAST_SHEET

    @cached_property
    def subtotals(self) -> list[Position]:
        return [at for at, formula in self.formulas.items() if "SUBTOTAL(" in formula.text.upper()]

    def put(self, cells: dict[Position, CellValue]) -> None:
        """Sets constants; None clears a cell."""
        for at, value in cells.items():
            self.values.pop(at, None)
            if value is not None:
                self.values[at] = value

    def formula_cells(self) -> dict[Area, CellFormula]:
        return {Area.cell(self.name, *at): formula for at, formula in self.formulas.items()}

    def computed(self) -> dict[Position, Position]:
        """Every cell that a formula fills, with the cell that holds the formula."""
        cells = {position: position for position in self.formulas}
        for position, formula in self.formulas.items():
            if formula.array:
                cells.update(dict.fromkeys(formula.array.positions(), position))
        return cells


class DefinedName(NamedTuple):
    name: str
    sheet: str | None
    definition: str


@dataclass
class Book:
    """Sheets, names and tables are keyed in lower case, since formulas may spell them in any.

    `calculated_by` is the spreadsheet program that gave the stored values, if one did.
    """

    sheets: dict[str, Sheet] = field(default_factory=dict)
    names: dict[tuple[str | None, str], DefinedName] = field(default_factory=dict)
    tables: dict[str, ListTable] = field(default_factory=dict)
    part: str = ""
    dates_from_1904: bool = False
    iteration: tuple[int, float] | None = None
    as_shown: bool = False
    calculated_by: str | None = None
    path: str = ""

    @property
    def location(self) -> tuple[str, str]:
        """The folder, with its last separator, and the file's name."""
        folder, name = os.path.split(os.path.abspath(self.path))
        return os.path.join(folder, ""), name

    def serial(self, moment: date | time) -> float:
        """The number that a cell of this book holds for a date or a time."""
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, to_excel

        return float(to_excel(moment, MAC_EPOCH if self.dates_from_1904 else WINDOWS_EPOCH))

    def copy(self) -> "Book":
        """A book whose cells can be set, and whose arrays resized, without changing this one."""
        sheets = {
            key: replace(
                sheet,
                values=dict(sheet.values),
                formulas={at: replace(f) if f.dynamic else f for at, f in sheet.formulas.items()},
            )
            for key, sheet in self.sheets.items()
        }
        return replace(self, sheets=sheets)

    def sheet(self, name: str) -> Sheet:
        return self.sheets[name.lower()]

    def filled_by(self, cell: Area) -> list[Area]:
        """The cells that the formula in this one fills."""
        array = self.sheet(cell.sheet).formulas[cell.top, cell.left].array
        return (array or cell).cells()

    def defined(self, reference: str, sheet: str | None = None) -> DefinedName | None:
        """What `name` or `Sheet!name` means in a formula of this sheet."""
        scope, name = split_sheet(reference)
        scope = scope or sheet
        return self.names.get((scope and scope.lower(), name.lower())) or self.names.get((None, name.lower()))

    def own_names(self) -> list[DefinedName]:
        """Without those of a standalone workbook's workings."""
        workings = {sheet.name for sheet in self.sheets.values() if sheet.is_workings}
        return [defined for defined in self.names.values() if split_sheet(defined.definition)[0] not in workings]

    def area(self, reference: str) -> Area | None:
        """The cells of a defined name or of `Sheet!A1`."""
        defined = self.defined(reference)
        if defined is None and "!" not in reference:
            local = [name for (_, key), name in self.names.items() if key == reference.lower()]
            defined = local[0] if len(local) == 1 else None
        area = Area.parse(defined.definition if defined else reference)
        if area is None or area.sheet.lower() not in self.sheets:
            return None
        return area._replace(sheet=self.sheet(area.sheet).name)

    def stored(self, reference: str) -> CellValue:
        """The stored value of a name's first cell, if there is such a name."""
        area = self.area(reference)
        return area and self.sheet(area.sheet).values.get((area.top, area.left))
