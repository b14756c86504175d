"""Marks on input cells: grey where an input is not used, and orange where it still holds an example's value."""

from collections.abc import Container, Mapping
from typing import TYPE_CHECKING

from xlplugin.catalog.cells import CellValue
from xlplugin.sheets.cells import at_position, fill
from xlplugin.sheets.frame import TITLE_BLOCK
from xlplugin.sheets.inputs import as_list, by_field, put, shown
from xlplugin.sheets.model import BLANK, Example, Input, Table, Template
from xlplugin.sheets.notices import cell_of, wins
from xlplugin.sheets.parts import any_of, given
from xlplugin.text import Text, say
from xlplugin.xlsx.areas import Area, Position

if TYPE_CHECKING:
    from openpyxl import Workbook

_EXAMPLE = Text("Example")
_CHANGES, _LEFTOVERS, _COPY = 2, 3, 4


def idle(table: Table | None, item: Input) -> list[str]:
    """The conditions under which the other inputs leave this one with nothing to do."""
    conditions = [f"NOT({item.used})"] if item.used else []
    if table and table.used:
        conditions.append(f"AND({given(cell_of(table, item))},NOT({table.used}))")
    return conditions


def unused(template: Template, table: Table | None, item: Input) -> str:
    """The condition on which an input is greyed; empty if it never is."""
    beaten = [wins(template, rival) for rival in template.rivals if rival.loser == item.name and not rival.only_for]
    return any_of([*idle(table, item), *beaten])


def add_marks(
    workbook: "Workbook", template: Template, lang: str, areas: Mapping[str, Area], example: Example
) -> dict[str, Area]:
    """Add the rules, and the hidden copy of the example that they compare with. Returns the names that they need."""
    from xlplugin.sheets import styles

    copies = workbook.create_sheet(say(_EXAMPLE, lang))
    copies.sheet_state = "hidden"
    values, defaults = by_field(template, example), by_field(template, template.examples.get(BLANK, {}))
    row, right = 2, _COPY
    for table, item in (*((None, item) for item in TITLE_BLOCK), *template.inputs().values()):
        area = areas[item.name]
        rules = workbook[area.sheet].conditional_formatting
        if condition := unused(template, table, item):
            grey = fill(at_position(condition, _position(area)), lang, areas, area.sheet)
            rules.add(area.local(), styles.unused_rule(grey.removeprefix("=")))

        value = values.get(item.name)
        cells = as_list(value)
        copies.cell(row, 1, item.name)
        if all(cell is None for cell in cells):
            copies.cell(row, _CHANGES, f"=COUNTA({item.name})")
            row += 1
            continue
        end = area.item(len(cells) - 1)
        held = area._replace(bottom=end.top, right=end.left)
        copy = Area(copies.title, row, _COPY, row + held.height - 1, _COPY + held.width - 1)
        for at, cell in zip(copy.positions(), cells, strict=True):
            put(copies, at, shown(item, cell, lang))
        same = f'({held.absolute()}&""={copy.local()}&"")'
        beyond = f"COUNTA({item.name})-COUNTA({held.absolute()})"
        copies.cell(row, _CHANGES, f"=IFERROR(SUMPRODUCT(1-{same}),1)+{beyond}")
        # The method's own defaults are not the example's data.
        if value != defaults.get(item.name):
            copies.cell(row, _LEFTOVERS, f'=IFERROR(SUMPRODUCT({same}*({copy.local()}&""<>"")),0)')
            rules.add(held.local(), styles.leftover_rule(_left_over(held, row)))
        row, right = copy.bottom + 1, max(right, copy.right)
    for column in (_CHANGES, _LEFTOVERS):
        copies.cell(1, column, f"=SUM({Area('', 2, column, row, column).local()})")
    return {
        "example_changes": Area.cell(copies.title, 1, _CHANGES),
        "example_leftovers": Area.cell(copies.title, 1, _LEFTOVERS),
        "example_values": Area(copies.title, 1, _COPY, row, right),
    }


def copied(values: Mapping[Position, CellValue], formulas: Container[Position]) -> dict[str, dict[int, CellValue]]:
    """From the cells of the hidden copy: the example's own values, by input and item."""
    example: dict[str, dict[int, CellValue]] = {}
    name, top = "", 0
    for (row, column), value in sorted(values.items()):
        if column == 1:
            name, top = str(value), row
        elif column >= _COPY and (top, _LEFTOVERS) in formulas:
            example.setdefault(name, {})[row - top + column - _COPY] = value
    return example


def _position(area: Area) -> str:
    """In a rule that covers the area, the number of the cell that it is applied to."""
    first = area.item(0)
    return f"{'ROWS' if area.height > 1 else 'COLUMNS'}({first.local(fixed=True)}:{first.local()})"


def _left_over(area: Area, row: int) -> str:
    # A rule reaches another sheet only through a name.
    place = f"{row - 1}+{_position(area)},1" if area.height > 1 else f"{row},{_position(area)}"
    cell = area.item(0).local()
    return f'AND(example_changes>0,{cell}&""<>"",{cell}&""=INDEX(example_values,{place})&"")'
