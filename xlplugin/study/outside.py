"""Data outside a template's tables, found from the cells themselves, so in a workbook of any format."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import count, groupby, takewhile
from typing import NamedTuple

from xlplugin.catalog.cells import CellValue, is_blank
from xlplugin.headless.evaluation import Evaluation
from xlplugin.headless.findings import Finding
from xlplugin.sheets.edges import FAR_SCORE, LONGEST_NAME, SECTION_MARK, Edge, Wording, edges
from xlplugin.sheets.model import Calc, Template
from xlplugin.sheets.parts import FAIL, MEND_FIRST, PASS, UNDECIDED
from xlplugin.text import Text, say
from xlplugin.xlsx.areas import LAST_ROW, Area, column_letters

_ROWS = Text(
    "row {lines} is outside the table {title}, so its data are not counted. {advice}",
    plural="rows {lines} are outside the table {title}, so their data are not counted. {advice}",
)
_COLUMNS = Text(
    "column {lines} is outside the table {title}, so its data are not counted. {advice}",
    plural="columns {lines} are outside the table {title}, so their data are not counted. {advice}",
)
_MOST_STRETCHES = 10
Line = dict[str, Area]  # The cells that hold something, by input.


class Outside(NamedTuple):
    """`lines` are rows, or columns if the table runs across, by their number and in order."""

    edge: Edge
    lines: dict[int, Line]

    @property
    def finding(self) -> Finding:
        across = self.edge.table.across
        spell = column_letters if across else str
        runs = [[line for _, line in run] for _, run in groupby(enumerate(self.lines), lambda pair: pair[1] - pair[0])]
        stretches = ["-".join(dict.fromkeys([spell(run[0]), spell(run[-1])])) for run in runs]
        text = (_COLUMNS if across else _ROWS).fill(
            n=len(self.lines),
            lines=", ".join(stretches[:_MOST_STRETCHES]) + ", …" * (len(runs) > _MOST_STRETCHES),
            title=self.edge.title,
            advice=self.edge.advice,
        )
        return Finding("input", min(self.lines[min(self.lines)].values()), text)


def outside_tables(template: Template, areas: Mapping[str, Area], evaluation: Evaluation) -> list[Outside]:
    found = (Outside(edge, dict(sorted(_lines(edge, areas, evaluation)))) for edge in edges(template))
    return [outside for outside in found if outside.lines]


def withheld(template: Template, areas: Mapping[str, Area], evaluation: Evaluation, lang: str) -> dict[Area, str]:
    """What to give in place of the verdicts and the advice of a sheet that does not notice such data itself."""
    instead = {}
    for name, item in template.fields().items():
        if not (isinstance(item, Calc) and (area := areas.get(name))):
            continue
        for cell in map(area.item, range(area.size)):
            if name == "recommendation":
                instead[cell] = say(MEND_FIRST, lang)
            elif item.look == "verdict" and value_of(evaluation, cell) in (*PASS, *FAIL):
                instead[cell] = say(UNDECIDED, lang)
    return instead


def value_of(evaluation: Evaluation, cell: Area) -> CellValue:
    value: CellValue = evaluation.value(evaluation.book.sheet(cell.sheet), (cell.top, cell.left))
    return value


def _lines(edge: Edge, areas: Mapping[str, Area], evaluation: Evaluation) -> Iterator[tuple[int, Line]]:
    cells = edge.cells(areas)
    if cells is None:
        return
    across, sheet = edge.table.across, evaluation.book.sheet(cells.sheet)
    first, last = (cells.left, cells.right) if across else (cells.top, cells.bottom)
    inputs = {(a.top if across else a.left): item for item in edge.inputs if (a := areas.get(item.name))}
    lines: dict[int, Line] = defaultdict(dict)
    numbers: dict[int, int] = defaultdict(int)
    for row, column in sheet.values.keys() | sheet.formulas.keys():
        line, place = (column, row) if across else (row, column)
        if place in inputs and not first <= line <= last:
            cell = Area.cell(sheet.name, row, column)
            value = value_of(evaluation, cell)
            if _is_users(value, edge.wording(inputs[place]), line - last):
                lines[line][inputs[place].name] = cell
                numbers[line] += isinstance(value, float)
    for line, held in list(lines.items()):
        # The sheet's count of the rows in use, which an older standalone workbook may have replaced by a few words.
        lone = held[edge.key] if held.keys() == {edge.key} else None
        if lone and not numbers[line] and (lone.top, lone.left) in sheet.formulas:
            del lines[line]

    # A heading holds no numbers: so these lines were inserted under it, or pasted over the next table's.
    yield from ((line, lines[line]) for line in takewhile(numbers.get, count(first - 1, -1)))
    end = (None if across else edge.last_free_row(cells, areas)) or LAST_ROW
    reached = last
    for line in sorted(line for line in lines if last < line <= end):
        if line <= last + edge.near or line == reached + 1 or len(lines[line]) + numbers[line] >= FAR_SCORE:
            reached = line
            yield line, lines[line]
    is_heading = not any(area.sheet == cells.sheet and area.top == end + 1 for area in areas.values())
    if reached == end and is_heading and numbers[end + 1]:
        yield end + 1, lines[end + 1]


def _is_users(value: CellValue, wording: Wording, past: int) -> bool:
    if is_blank(value):
        return False
    if not isinstance(value, str):
        return True
    if wording is Wording.NAMES:
        return len(value) <= LONGEST_NAME and SECTION_MARK not in value
    return wording is Wording.ANY or (wording is Wording.ADJACENT and past == 1)
