"""Laying one sheet's blocks out on a worksheet."""

import io
import itertools
import math
import re
import textwrap
from typing import Any

from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor, TwoCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.utils.cell import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from xlplugin.areas import Area
from xlplugin.formulas.kinds import Choice, Label
from xlplugin.templates.cells import fill, source_of, unit_of
from xlplugin.templates.charts import native_chart
from xlplugin.templates.drawing import Drawing, picture
from xlplugin.templates.frame import TITLE_BLOCK
from xlplugin.templates.model import (
    Block,
    Calc,
    Chart,
    Charts,
    Field,
    Input,
    Note,
    Section,
    Sheet,
    Table,
    Template,
    Words,
)
from xlplugin.templates.parts import CHART_DATA_NAME, words
from xlplugin.text import LANGUAGES, Text, say

LABEL, SYMBOL, VALUE = 1, 2, 3
_LINE_PT, _CHARACTER_PT, _EMU_PER_PT = 13.0, 5.7, 12700
_PRINTABLE_PT = {"portrait": (523, 705), "landscape": (720, 490)}  # The smaller of A4 and Letter, within the margins.
_LETTERS_PER_WIDTH = {"source": 1.3, "note": 1.2, "notice": 1.1, "unit": 1.25, "heading": 1.08, "title": 0.7}
# No program fits a row to computed text. These cells gather the sentences of many others.
_SENTENCE_LINES = {"status": 5, "input_problem": 5, "notices": 7}
SIGNERS = (Text("Calculated by", "Calculó"), Text("Checked by", "Revisó"), Text("Approved by", "Aprobó"))


class Page:
    """Draws the fixed text and the styles, and notes where each name, chart and heading formula goes."""

    def __init__(self, worksheet: Worksheet, sheet: Sheet, lang: str, room: int) -> None:
        self.worksheet, self.sheet, self.lang, self.room = worksheet, sheet, lang, room
        self.last = len(sheet.widths)
        self.row = 1
        self.heights: dict[int, float] = {}
        self.areas: dict[str, Area] = {}
        self.headings: list[tuple[Area, str, int]] = []
        self.charts: list[tuple[Chart, TwoCellAnchor]] = []
        self._break_points: list[int] = []

    def draw(self, template: Template, first: bool) -> None:
        self._title_block(template, first)
        previous: Block | None = None
        for block in self.sheet.blocks:
            if isinstance(block, Section) or (
                isinstance(block, Table | Charts) and isinstance(previous, Table | Charts)
            ):
                self._skip(6)
            if not isinstance(previous, Section | Note):
                self._break_points.append(self.row)
            self._block(block)
            previous = block
        self._set_up_page(template)

    def _block(self, block: Block) -> None:
        if isinstance(block, Section):
            self._line(f"{block.number}.  {say(block.title, self.lang)}", "section", 17)
        elif isinstance(block, Note):
            self._line(say(block.text, self.lang), "note")
        elif isinstance(block, Calc) and block.look in ("notice", "status"):
            lines = _SENTENCE_LINES.get(block.name, 1)
            self.areas[block.name] = self._line(None, block.look, lines * _LINE_PT + 3)
            longest = " ".join(re.findall(r'\|"([^"]*)"', block.formula))[:400]
            self._fit(self.row - 1, longest, self._width(1, self.last), block.look)
        elif isinstance(block, Input | Calc):
            self._field_row(block, 1)
        elif isinstance(block, Table):
            (self._table_across if block.across else self._table_down)(block, max(block.count, self.room * block.grows))
            for name, (first, last) in block.groups.items():
                self.areas[name] = self.areas[first]._replace(
                    bottom=self.areas[last].bottom, right=self.areas[last].right
                )
        elif isinstance(block, Charts):
            self._charts(block)
        elif isinstance(block, Drawing):
            self._drawing(block)
        else:
            self._skip(8)
            for signer, (left, right) in zip(SIGNERS, self._split(1, 1, 1), strict=True):
                self._put(left, right, signer, "signature")
            self._skip(48)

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
        self._skip(2 * _LINE_PT + 2)

    def _field_row(self, item: Field, count: int, in_table: bool = False) -> None:
        label = self._put(LABEL, LABEL, item.label, "label")
        if isinstance(item, Calc) and item.label_when:
            condition, other = item.label_when
            usual = words(Text(*(say(item.label, lang) for lang in LANGUAGES)))
            self.headings.append((label, f"IF(IFERROR({condition},FALSE),{words(other)},{usual})", 0))
        self._put(SYMBOL, SYMBOL, say(item.symbol, self.lang) and f"{say(item.symbol, self.lang)} =", "symbol")
        unit, end = unit_of(item, self.lang), VALUE + count - 1
        if isinstance(item, Calc) and item.look == "prose" and not in_table:
            self.areas[item.name] = self._value(VALUE, self.last, item)
            if not item.name.startswith("check_"):
                self._fit(self.row, "x" * min(len(item.formula) // 4, 130), self._width(VALUE, self.last), "prose")
        else:
            wide = not in_table and not unit and (item.look == "verdict" if isinstance(item, Calc) else _is_wordy(item))
            cells = [self._value(column, column + wide, item) for column in range(VALUE, end + 1)]
            self.areas[item.name] = cells[0]._replace(right=cells[-1].right)
            if not wide:
                self._put(end + 1, end + 1, unit, "unit")
            self._put(end + 2, self.last, source_of(item, self.lang), "source")
        self.row += 1

    def _table_across(self, table: Table, count: int) -> None:
        if table.labels:
            for index in range(count):
                self._item_label(VALUE + index, table, index, "heading")
            self.row += 1
        for number, item in enumerate(table.fields):
            if number > 2 and len(table.fields) > 25:
                self._break_points.append(self.row)
            self._field_row(item, count, in_table=True)

    def _table_down(self, table: Table, count: int) -> None:
        first = 2 if table.labels else 1
        for column, item in enumerate(table.fields, first):
            unit = unit_of(item, self.lang)
            below = " ".join(filter(None, [say(item.symbol, self.lang), unit and f"[{unit}]"]))
            self._put(column, column, "\n".join(filter(None, [say(item.label, self.lang), below])), "heading")
            self.areas[item.name] = Area(self.worksheet.title, self.row + 1, column, self.row + count, column)
        if table.grows:
            self.worksheet.print_title_rows = f"{self.row}:{self.row}"
        self.row += 1
        for index in range(count):
            if index > 2 and count > 25:
                self._break_points.append(self.row)
            if table.labels:
                self._item_label(1, table, index, "label")
            for column, item in enumerate(table.fields, first):
                self._value(column, column, item, fit=count <= 50)
            self.row += 1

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

    def _value(self, left: int, right: int, item: Field, fit: bool = True) -> Area:
        if isinstance(item, Calc):
            if item.look == "prose" and left == right and fit:
                self._fit(self.row, "x" * 32, self._width(left, right), "prose")
            return self._put(left, right, None, item.look, item.format)
        if isinstance(item.kind, Choice) and fit:
            for option in item.kind.options:
                self._fit(self.row, item.kind.word(option.key, self.lang), self._width(left, right), "input")
        style = "word input" if _is_wordy(item) else "input"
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
            self.worksheet.merge_cells(start_row=self.row, end_row=self.row, start_column=left, end_column=right)
        self._fit(self.row, text, self._width(left, right), style)
        return Area.cell(self.worksheet.title, self.row, left)

    def fit_input(self, cell: Area, text: str) -> None:
        self._fit(cell.top, text, self._width(cell.left, cell.left), "input")

    def _fit(self, row: int, text: str, width: float, style: str) -> None:
        """Make the row tall enough. No program does this by itself for merged cells or computed text."""
        letters = max(int((width - (style in ("source", "unit"))) * _LETTERS_PER_WIDTH.get(style, 1.08)), 1)
        lines = sum(len(textwrap.wrap(line, letters)) for line in text.splitlines()) or 1
        self.heights[row] = max(self.heights.get(row, 0), lines * (11 if style == "source" else _LINE_PT) + 2, 15)

    def _width(self, left: int, right: int) -> float:
        return sum(self.sheet.widths[left - 1 : right])

    def _split(self, *shares: float) -> list[tuple[int, int]]:
        """Stretches of columns with about these shares of the page's width."""
        spans, left = [], 1
        for n in range(1, len(shares) + 1):
            goal = sum(shares[:n]) / sum(shares) * self._width(1, self.last)
            ends = range(left, self.last - (len(shares) - n) + 1)
            right = min((abs(self._width(1, end) - goal), end) for end in ends)[1]
            spans.append((left, right))
            left = right + 1
        return spans

    def _set_up_page(self, template: Template) -> None:
        worksheet = self.worksheet
        for column, width in enumerate(self.sheet.widths, 1):
            worksheet.column_dimensions[get_column_letter(column)].width = width
        worksheet.sheet_view.showGridLines = False
        worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        worksheet.page_setup.fitToHeight, worksheet.page_setup.paperSize = 0, 9
        worksheet.page_setup.orientation = "landscape" if self._width(1, self.last) > 160 else "portrait"
        margins = worksheet.page_margins
        margins.left = margins.right = margins.top = 0.5
        margins.bottom, margins.footer = 0.7, 0.3
        # Printing the whole workbook must not add dozens of pages of chart points.
        printed = 3 if self.sheet.name == CHART_DATA_NAME else self.row - 1
        worksheet.print_area = Area("", 1, 1, printed, self.last).local()
        footer: Any = worksheet.oddFooter
        footer.left.text, footer.right.text = f"xlplugin · {template.name} · &A", "&P / &N"
        footer.left.size = footer.right.size = 8

    def finish(self, areas: dict[str, Area]) -> None:
        """Write what had to wait for the other sheets and for the inputs."""
        for cell, formula, index in self.headings:
            self.worksheet.cell(cell.top, cell.left, fill(formula, self.lang, areas, cell.sheet, index))
        for chart, anchor in self.charts:
            self.worksheet.add_chart(native_chart(chart, self.lang, areas), anchor)  # type: ignore[arg-type,unused-ignore]
        for row, height in self.heights.items():
            self.worksheet.row_dimensions[row].height = math.ceil(height)
        width, height = _PRINTABLE_PT[str(self.worksheet.page_setup.orientation)]
        room = height * max(self._width(1, self.last) * _CHARACTER_PT / width, 1)
        used, starts = 0.0, [1, *self._break_points, self.row]
        for start, end in itertools.pairwise(starts):
            needed = sum(math.ceil(self.heights.get(row, 15)) for row in range(start, end))
            if used + needed > room and used > room / 4 and len(self.worksheet.row_breaks) < 1000:
                self.worksheet.row_breaks.append(Break(id=start - 1))
                used = 45 if self.worksheet.print_title_rows else 0
            used += needed

    def _edge(self, share: float) -> tuple[int, int]:
        """The column, from 0, and the offset in it, in EMU, at this share of the page's width."""
        rest = share * self._width(1, self.last)
        for column, width in enumerate(self.sheet.widths):
            if rest <= width + 1e-9:
                return column, int(min(rest, width - 0.2) * 7 * 9525)
            rest -= width
        return self.last, 0


def _is_wordy(item: Input) -> bool:
    return isinstance(item.kind, Label | Choice)
