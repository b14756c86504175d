"""Putting values into a workbook by editing only their cells in the sheet XML. All else stays byte for byte."""

import re
from collections.abc import Callable
from functools import cached_property
from html import escape
from itertools import pairwise
from string import digits

from xlplugin.catalog import CellError
from xlplugin.catalog.cells import CellValue
from xlplugin.headless.book import Book, CellFormula, Sheet
from xlplugin.headless.reading import OUTDATED
from xlplugin.xlsx.areas import Area, Position, column_number
from xlplugin.xlsx.package import CONTENT_TYPES, Package, escaped, links_part
from xlplugin.xlsx.spelling import restore_bare_names


def _element(name: str, content: str = ".*?") -> re.Pattern[str]:
    """Matches an element as (namespace prefix, attributes, content)."""
    return re.compile(rf"<((?:\w+:)?){name}((?:\s[^>]*?)?)(?:/>|>({content})</\1{name}\s*>)", re.DOTALL)


_DATA, _ROW, _CELL, _FORMULA = _element("sheetData", ".*"), _element("row", ".*"), _element("c"), _element("f")
_ROW_START = re.compile(r"<(?:\w++:)?row(?=[\s/>])([^>]*+)")
_USUAL_FORMULA_CELL = re.compile(
    r'(<c r="([A-Z]+)(\d+)"(?: s="\d+")?)(?: t="\w+")?>(<f(?: [^>]*)?(?:/>|>[^<]*</f>))(?:<v ?/>|<v>[^<]*</v>)?</c>'
)
_ADDRESS = re.compile(r"\sr\s*=\s*[\"'](\w+)")
_VALUE_ATTRIBUTES = re.compile(r"\s(?:t|vm)\s*=\s*([\"']).*?\1")
_ARRAY_ATTRIBUTE = re.compile(r"\scm\s*=\s*([\"']).*?\1")
_SPANS = re.compile(r"\sspans\s*=\s*([\"']).*?\1")
_EXTENT = re.compile(r"(\sref\s*=\s*[\"'])[^\"']*")
_OPENING = re.compile(r"\A<[^>]*?(?=\s*/?>)")
_RECALCULATE = re.compile(rf"\s{OUTDATED[0]}\s*=\s*([\"']).*?\1")
_MARK = ' {}="{}"'.format(*OUTDATED)
_KEEP_SPACES = ' xml:space="preserve"'


def with_values(
    package: Package,
    book: Book,
    values: dict[str, dict[Position, CellValue]],
    formulas: bool,
    charts: dict[str, str] | None = None,
    retouch: Callable[[str, str], str] = lambda sheet, xml: xml,
) -> Package:
    """The workbook with these cells' values, by sheet name. Without `formulas`, those cells lose their formulas."""
    changes: dict[str, str | bytes | None] = dict(charts or {})
    for name, cells in values.items():
        if cells:
            sheet, rest = book.sheet(name), dict(cells)
            xml = _beside_formulas(package.text(sheet.part), sheet, rest) if formulas else package.text(sheet.part)
            changes[sheet.part] = retouch(name, _SheetPatch(sheet, rest, formulas).apply(xml) if rest else xml)
    if not formulas:
        # Excel calls a file damaged if its calculation chain lists a cell without a formula.
        for chain in package.linked(book.part, "calcChain"):
            changes[chain] = None
            mention = re.compile(rf"<[^<>]*{re.escape(chain.rpartition('/')[2])}[^<>]*/>")
            for index in (CONTENT_TYPES, links_part(book.part)):
                changes[index] = mention.sub("", package.text(index))
    return package.changed(changes, package.name)


def changes_on_saving(formula: CellFormula) -> bool:
    """Whether saving may change the formula itself."""
    return formula.dynamic or formula.outdated or restore_bare_names(formula.text) != formula.text


def _beside_formulas(xml: str, sheet: Sheet, values: dict[Position, CellValue]) -> str:
    """The quick way for most cells: a new value beside a formula that stays. Takes those cells out of `values`."""

    def with_value(cell: re.Match[str]) -> str:
        at = int(cell[3]), column_number(cell[2])
        formula = sheet.formulas.get(at)
        if (value := values.get(at)) is None or not formula or changes_on_saving(formula) or _MARK in cell[4]:
            return cell[0]
        del values[at]
        kind, spaces, text = _stored(value)
        return f"{cell[1]}{kind}>{cell[4]}<v{spaces}>{text}</v></c>"

    return _USUAL_FORMULA_CELL.sub(with_value, xml)


class _SheetPatch:
    def __init__(self, sheet: Sheet, values: dict[Position, CellValue], formulas: bool) -> None:
        self.sheet, self.formulas = sheet, formulas
        self.rows: dict[int, dict[int, CellValue]] = {}
        for (row, column), value in values.items():
            self.rows.setdefault(row, {})[column] = value
        self.prefix = ""

    def apply(self, xml: str) -> str:
        data = _DATA.search(xml)
        assert data is not None, "a sheet that was read has its sheetData"
        self.prefix = data[1]
        rows, number, given = {}, 0, data[3] or ""
        for start, following in pairwise([*_ROW_START.finditer(given), None]):
            assert start
            address, row = _ADDRESS.search(start[1]), given[start.start() : following and following.start()]
            number = int(address[1]) if address else number + 1
            if number in self.rows and (match := _ROW.match(row)):
                row = self._row(number, match[2] if address else f' r="{number}"{match[2]}', match[3] or "")
            rows[number] = row
        for number in self.rows.keys() - rows.keys():
            rows[number] = self._row(number, f' r="{number}"', "")
        content = "".join(row for _, row in sorted(rows.items()))
        return xml[: data.start()] + self._tag("sheetData", data[2], content) + xml[data.end() :]

    def _row(self, row: int, attributes: str, content: str) -> str:
        wanted, cells, column, end = self.rows[row], {}, 0, 0
        for match in _CELL.finditer(content):
            address = _ADDRESS.search(match[2])
            column = column_number(address[1].rstrip(digits)) if address else column + 1
            own = match[2] if address else _address(row, column) + match[2]
            cells[column] = (
                self._cell((row, column), own, match[3] or "", wanted[column]) if column in wanted else match[0]
            )
            end = match.end()
        for column in wanted.keys() - cells.keys():
            cells[column] = self._cell((row, column), _address(row, column), "", wanted[column])
            attributes = _SPANS.sub("", attributes)
        return self._tag("row", attributes, "".join(cell for _, cell in sorted(cells.items())) + content[end:])

    def _cell(self, position: Position, attributes: str, content: str, value: CellValue) -> str:
        attributes = _VALUE_ATTRIBUTES.sub("", attributes)
        formula = ""
        if not self.formulas:
            attributes = _ARRAY_ATTRIBUTE.sub("", attributes)
        elif match := _FORMULA.search(content):
            formula = match[0]
            if match[3] and (restored := restore_bare_names(match[3])) != match[3]:
                formula = self._tag("f", match[2], restored)
            known = self.sheet.formulas.get(position)
            if known and known.outdated:
                formula = _OPENING.sub(lambda tag: _RECALCULATE.sub("", tag[0]) + _MARK, formula)
            elif _MARK in formula:
                formula = _OPENING.sub(lambda tag: tag[0].replace(_MARK, ""), formula)
            if known and known.array and known.dynamic:
                formula = _EXTENT.sub(rf"\g<1>{known.array.local()}", formula, count=1)
        if value is None:
            return self._tag("c", attributes, formula)
        if isinstance(value, str) and not formula and not (self.formulas and position in self._array_cells):
            inline = self._tag("is", "", self._tag("t", _KEEP_SPACES, _stored(value)[2]))
            return self._tag("c", f'{attributes} t="inlineStr"', inline)
        kind, spaces, text = _stored(value)
        return self._tag("c", attributes + kind, formula + self._tag("v", spaces, text))

    @cached_property
    def _array_cells(self) -> dict[Position, Position]:
        return self.sheet.computed()

    def _tag(self, name: str, attributes: str, content: str) -> str:
        return f"<{self.prefix}{name}{attributes}>{content}</{self.prefix}{name}>"


def _stored(value: float | bool | str | CellError) -> tuple[str, str, str]:
    """The attribute that a value gives its cell, that of its own element, and its text."""
    if isinstance(value, str):
        text = escape(escaped(value), quote=False)
        return ' t="str"', _KEEP_SPACES if text != text.strip() else "", text
    if isinstance(value, CellError):
        # Newer errors need a rich value part; Excel itself saves #VALUE! beside it.
        return ' t="e"', "", "#VALUE!" if value.code in ("#SPILL!", "#CALC!") else escape(value.code)
    return (' t="b"', "", str(int(value))) if isinstance(value, bool) else ("", "", repr(value).removesuffix(".0"))


def _address(row: int, column: int) -> str:
    return f' r="{Area.cell("", row, column).local()}"'
