"""Laying one sheet's blocks out on a worksheet."""

import io
import itertools
import math
from collections.abc import Mapping

from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor, TwoCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.worksheet import Worksheet

from xlplugin.formulas.kinds import Choice, Label
from xlplugin.sheets import printing
from xlplugin.sheets.cells import fill, source_of, unit_of
from xlplugin.sheets.charts import native_chart
from xlplugin.sheets.drawing import Drawing, picture
from xlplugin.sheets.folding import LINE_PT, columns_in_use, height_for, item_in_use, rows_in_use, spare_columns
from xlplugin.sheets.frame import TITLE_BLOCK
from xlplugin.sheets.model import (
    LABEL,
    SYMBOL,
    VALUE,
    Block,
    Calc,
    Chart,
    Charts,
    Field,
    Input,
    Note,
    Section,
    Sheet,
    Signatures,
    Table,
    Template,
    Words,
)
from xlplugin.sheets.parts import CHART_DATA_NAME
from xlplugin.sheets.printing import Start
from xlplugin.sheets.wording import longest_wording, words
from xlplugin.text import Text, say
from xlplugin.xlsx.areas import Area, column_letters

_EMU_PER_PT = 12_700
_PAGES_OF_ROWS = 100  # A table of more is long even while it is folded.
# These cells gather the sentences of many others, so they start with room for several lines.
_SENTENCE_LINES = {"status": 3, "input_problem": 3, "notices": 5, "failures": 4, "proposal": 3}
SIGNERS = (Text("Calculated by"), Text("Checked by"), Text("Approved by"))


class Page:
    """Draws the fixed text and the styles, and notes where each name, chart and heading formula goes."""

    def __init__(
        self, worksheet: Worksheet, sheet: Sheet, lang: str, room: int, shown: Mapping[str, int] | None = None
    ) -> None:
        self.worksheet, self.sheet, self.lang, self.room = worksheet, sheet, lang, room
        self.last = len(sheet.widths)
        self._spare = spare_columns(sheet)
        self.row = 1
        self.heights: dict[int, float] = {}
        self.areas: dict[str, Area] = {}
        self.headings: list[tuple[Area, str, int]] = []
        self.charts: list[tuple[Chart, TwoCellAnchor]] = []
        self._shown = shown or {}
        self._folded: set[int] = set()
        self._starts: list[Start] = []
        self._tables: list[range] = []  # Each one's rows, from its heading.
        self._printed = 0
        self._about: tuple[str, int] | None = None

    def draw(self, template: Template, first: bool) -> None:
        self._title_block(template, first)
        if self.sheet.spare:
            self.headings.append((self._line(None, "notice", 2 * LINE_PT), columns_in_use(self.sheet.spare), 0))
        previous: Block | None = None
        for block in self.sheet.blocks:
            would_touch = isinstance(block, Table | Charts) and isinstance(previous, Table | Charts)
            if would_touch or isinstance(block, Section):
                self._skip(5)
            if previous and not isinstance(previous, Section | Note | Drawing) and not isinstance(block, Signatures):
                self._starts.append(Start(self.row, isinstance(block, Section)))
            self._block(block)
            previous = block
        self._printed = self.row - 1
        for column, width in enumerate(self.sheet.widths, 1):
            dimensions = self.worksheet.column_dimensions[column_letters(column)]
            dimensions.width, dimensions.collapsed = width, column == self._spare.stop
            dimensions.outlineLevel, dimensions.hidden = int(column in self._spare), column in self._spare
        self.worksheet.sheet_view.showGridLines = False
        printing.set_up(self.worksheet, self._width(1, self.last), f"{template.name} {template.version}")
        if self.sheet.name == CHART_DATA_NAME:  # It would add dozens of pages of points to a print.
            self.worksheet.sheet_state = "hidden"
        elif self.sheet.reported:
            self.worksheet.print_area = Area("", 1, 1, self._printed, self.last).local()
        else:  # The summary prints all that the checks have to say, and an empty area gives no page.
            self.worksheet.print_area = Area.cell("", self.row + 1, 1).local()

    def _block(self, block: Block) -> None:
        if isinstance(block, Section):
            self._line(f"{block.number}.  {say(block.title, self.lang)}", "section", 17)
            self._about = block.about
        elif isinstance(block, Note):
            self._line(say(block.text, self.lang), "note")
        elif isinstance(block, Calc) and block.look in ("notice", "status"):
            lines = _SENTENCE_LINES.get(block.name, 1)
            self.areas[block.name] = self._line(None, block.look, lines * LINE_PT + 2)
            longest = longest_wording(block.formula)[:250]
            self._fit(self.row - 1, longest, self._width(1, self.last), block.look)
        elif isinstance(block, Input | Calc):
            self._field_row(block, 1)
        elif isinstance(block, Table):
            self._table(block)
        elif isinstance(block, Charts):
            self._charts(block)
        elif isinstance(block, Drawing):
            self._drawing(block)
        else:
            self._skip(8)
            for signer, (left, right) in zip(SIGNERS, self._split(1, 1, 1), strict=True):
                self._put(left, right, signer, "signature")
            self._skip(44)

    def _title_block(self, template: Template, first: bool) -> None:
        self._line(f"{say(template.title, self.lang)}  ·  {say(self.sheet.name, self.lang)}", "title", 24)
        spans = self._split(0.42, 0.28, 0.14, 0.14)
        for item, (left, right) in zip(TITLE_BLOCK, spans, strict=True):
            self._put(left, right, item.label, "caption")
        self.row += 1
        for item, (left, right) in zip(TITLE_BLOCK, spans, strict=True):
            cell = self._put(left, right, None, "word input" if first else "copy", "@" if first else "General")
            if first:
                self.areas[item.name] = cell
            else:
                self.headings.append((cell, f'{item.name}&""', 0))
        self._skip(2 * LINE_PT + 2)

    def _field_row(self, item: Field, count: int, in_table: bool = False) -> None:
        label = self._put(LABEL, LABEL, item.label, "label")
        if isinstance(item, Calc) and item.label_when:
            condition, other = item.label_when
            usual = words(Text.plain(item.label))
            self.headings.append((label, f"IF(IFERROR({condition},FALSE),{words(other)},{usual})", 0))
        self._put(SYMBOL, SYMBOL, say(item.symbol, self.lang) and f"{say(item.symbol, self.lang)} =", "symbol")
        unit, end = unit_of(item, self.lang), VALUE + count - 1
        if isinstance(item, Calc) and item.look == "prose" and not in_table:
            self.areas[item.name] = self._value(VALUE, self.last, item)
            self.heights[self.row] = max(self.heights[self.row], _SENTENCE_LINES.get(item.name, 0) * LINE_PT)
            if not item.name.startswith("check_"):
                self._fit(self.row, "x" * min(len(item.formula) // 4, 130), self._width(VALUE, self.last), "prose")
        else:
            wide = _holds_words(item) and not in_table and not unit
            cells = [self._value(column, column + wide, item, in_table) for column in range(VALUE, end + 1)]
            self.areas[item.name] = cells[0]._replace(right=cells[-1].right)
            unit_column = self._unfolded(end + 1)
            if not wide:
                self._put(unit_column, unit_column, unit, "unit")
            self._put(self._unfolded(unit_column + 1), self.last, source_of(item, self.lang), "source")
        self.row += 1

    def _table(self, table: Table) -> None:
        top = self.row
        count = max(table.count, self.room) if table.grows else table.count
        if table.across:
            self._table_across(table, count)
        else:
            self._table_down(table, count)
        if self._about and self._shown.get(table.fields[0].name) == 0:
            self._folded.update(range(top, self.row))
            self.headings.append((self._line(None, "note"), item_in_use(self._about), 0))
        elif table.labels or not table.across:
            self._tables.append(range(top, self.row))
        for name, (first, last) in table.groups.items():
            end = self.areas[last]
            self.areas[name] = self.areas[first]._replace(bottom=end.bottom, right=end.right)

    def _table_across(self, table: Table, count: int) -> None:
        if table.labels:
            style = "item heading" if isinstance(table.labels, str) else "heading"
            for index in range(count):
                self._item_label(VALUE + index, table, index, style)
            self.row += 1
        for item in table.fields:
            self._field_row(item, count, in_table=True)

    def _table_down(self, table: Table, count: int) -> None:
        first = 2 if table.labels else 1
        for column, item in enumerate(table.fields, first):
            unit = unit_of(item, self.lang)
            below = " ".join(filter(None, [say(item.symbol, self.lang), unit and f"[{unit}]"]))
            self._put(column, column, "\n".join(filter(None, [say(item.label, self.lang), below])), "heading")
            self.areas[item.name] = Area(self.worksheet.title, self.row + 1, column, self.row + count, column)
        self.row += 1
        for index in range(count):
            if table.labels:
                self._item_label(1, table, index, "label")
            for column, item in enumerate(table.fields, first):
                self._value(column, column, item, True, fit=count <= 50)
            self.row += 1
        if (shown := self._shown.get(table.fields[0].name, count)) < count:
            self._folded.update(range(self.row - count + shown, self.row))
            self.headings.append((self._line(None, "note"), rows_in_use(table), 0))

    def _item_label(self, column: int, table: Table, index: int, style: str) -> None:
        cell = self._put(column, column, None if isinstance(table.labels, str) else table.labels[index], style)
        if isinstance(table.labels, str):
            self.headings.append((cell, table.labels, index))
            if table.across or self._width(column, column) > 12:  # A narrow first column holds only a number.
                self._fit(self.row, "x" * table.label_letters, self._width(column, column), style)

    def _charts(self, block: Charts) -> None:
        self._skip(4)
        self.heights[self.row] = block.height_pt
        for n, chart in enumerate(block.charts):
            start = AnchorMarker(*self._edge(n / len(block.charts)), self.row - 1, 0)
            end = AnchorMarker(*self._edge((n + 1) / len(block.charts) - 0.004), self.row, 0)
            self.charts.append((chart, TwoCellAnchor(_from=start, to=end)))
        self.row += 1

    def _drawing(self, drawing: Drawing) -> None:
        image = Image(io.BytesIO(picture(drawing, self.lang)))
        corner = AnchorMarker(0, 4 * _EMU_PER_PT, self.row - 1, 3 * _EMU_PER_PT)
        size = XDRPositiveSize2D(drawing.width_pt * _EMU_PER_PT, drawing.height_pt * _EMU_PER_PT)
        image.anchor = OneCellAnchor(corner, size)
        self.worksheet.add_image(image)
        self._skip(drawing.height_pt + 6)

    def _value(self, left: int, right: int, item: Field, in_table: bool = False, fit: bool = True) -> Area:
        if isinstance(item, Calc):
            if item.look == "prose" and left == right and fit:
                self._fit(self.row, "x" * 32, self._width(left, right), "prose")
            loses_box = in_table and item.look in ("result", "verdict")
            return self._put(left, right, None, f"item {item.look}" if loses_box else item.look, item.format)
        if isinstance(item.kind, Choice) and fit:
            for option in item.kind.options:
                self._fit(self.row, item.kind.word(option.key, self.lang), self._width(left, right), "input")
        style = "word input" if _holds_words(item) else "input"
        return self._put(left, right, None, style, "@" if isinstance(item.kind, Label) else "General")

    def _line(self, text: str | None, style: str, height: float = 0) -> Area:
        self.heights[self.row] = height
        cell = self._put(1, self.last, text, style)
        self.row += 1
        return cell

    def _skip(self, height: float) -> None:
        self.heights[self.row] = max(height, self.heights.get(self.row, 0))
        self.row += 1

    def _put(self, left: int, right: int, content: Words | None, style: str, number_format: str = "General") -> Area:
        text = say(content or "", self.lang)
        for column in range(left, right + 1):
            cell = self.worksheet.cell(self.row, column)
            cell.style = f"xlplugin {style}"
            if number_format != "General":
                cell.number_format = number_format
        if text:
            self.worksheet.cell(self.row, left, text).data_type = "s"
        if right > left:
            # merge_cells would take half of the rendering to redraw borders that the cells already have.
            self.worksheet.merged_cells.ranges.add(CellRange(None, left, self.row, right, self.row))
        self._fit(self.row, text, self._width(left, right), style)
        return Area.cell(self.worksheet.title, self.row, left)

    def fit_input(self, cell: Area, text: str) -> None:
        self._fit(cell.top, text, self._width(cell.left, cell.left), "input")

    def _fit(self, row: int, text: str, width: float, style: str) -> None:
        self.heights[row] = max(self.heights.get(row, 0), height_for(text, width, style))

    def _width(self, left: int, right: int) -> float:
        """Of a stretch of columns, those that show; or of one column, once it shows."""
        widths = enumerate(self.sheet.widths[left - 1 : right], left)
        return sum(width for column, width in widths if left == right or column not in self._spare)

    def _unfolded(self, column: int) -> int:
        return self._spare.stop if column in self._spare else column

    def _split(self, *shares: float) -> list[tuple[int, int]]:
        """Stretches of columns with about these shares of the page's width."""
        starts = [column for column in range(2, self.last + 1) if column not in self._spare]
        scale = self._width(1, self.last) / sum(shares)

        def misfit(spans: list[tuple[int, int]]) -> float:
            return sum(
                math.log(self._width(*span) / (scale * share)) ** 2 for span, share in zip(spans, shares, strict=True)
            )

        cuts = ((1, *cut, self.last + 1) for cut in itertools.combinations(starts, len(shares) - 1))
        return min(([(left, after - 1) for left, after in itertools.pairwise(cut)] for cut in cuts), key=misfit)

    def finish(self, areas: dict[str, Area]) -> None:
        """Write what had to wait for the other sheets and for the inputs."""
        for cell, formula, index in self.headings:
            self.worksheet.cell(cell.top, cell.left, fill(formula, self.lang, areas, cell.sheet, index))
        for chart, anchor in self.charts:
            self.worksheet.add_chart(native_chart(chart, self.lang, areas), anchor)  # type: ignore[arg-type,unused-ignore]
        for row, height in self.heights.items():
            self.worksheet.row_dimensions[row].height = math.ceil(height)
        for row in self._folded:
            dimensions = self.worksheet.row_dimensions[row]
            dimensions.outlineLevel, dimensions.hidden = 1, True
            self.worksheet.row_dimensions[row + 1].collapsed = row + 1 not in self._folded
        if self.sheet.reported:
            self._paginate()

    def _paginate(self) -> None:
        rows = range(1, self._printed + 1)
        heights = {row: 0 if row in self._folded else math.ceil(self.heights.get(row, 15)) for row in rows}
        width = self._width(1, self.last)
        # A table is split only if it is long. A sheet can repeat one heading: the title, or its last table's.
        room = printing.page_room(sum(self.sheet.widths))
        long = [
            t for t in self._tables if sum(heights.get(row, 0) for row in t) > 0.7 * room or len(t) > _PAGES_OF_ROWS
        ]
        inside = [Start(row) for table in long for row in table[4:-2] if row not in self._folded]
        repeated = long[-1][:1] if long and long[-1] == self._tables[-1] else printing.TITLE_ROWS
        printing.paginate(self.worksheet, width, heights, sorted(self._starts + inside), repeated)

    def _edge(self, share: float) -> tuple[int, int]:
        """The column, from 0, and the offset in it, in EMU, at this share of the page's width."""
        rest = share * self._width(1, self.last)
        for column, width in enumerate(self.sheet.widths):
            if rest <= width + 1e-9:
                return column, int(min(rest, width - 0.2) * 7 * 9525)
            rest -= width
        return self.last, 0


def _holds_words(item: Field) -> bool:
    if isinstance(item, Calc):
        return item.look == "verdict"
    return isinstance(item.kind, Label | Choice)
