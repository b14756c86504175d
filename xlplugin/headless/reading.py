"""From a package to a Book: formulas and stored values in one pass, and nothing of the looks."""

import io
import re
from datetime import date, time
from typing import Any
from xml.etree.ElementTree import Element, ParseError, iterparse

from openpyxl.formula.tokenizer import TokenizerError
from openpyxl.formula.translate import TranslatorError
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet._reader import WorkSheetParser
from openpyxl.xml.constants import REL_NS, SHEET_MAIN_NS

from xlplugin.areas import Area
from xlplugin.catalog import CellError
from xlplugin.errors import UnusableError
from xlplugin.files import unusable
from xlplugin.headless.book import Book, CellFormula, DefinedName, ListTable, Sheet, Validation
from xlplugin.headless.links import name_foreign_links
from xlplugin.package import Package

MAX_CELLS = 2_000_000
_MAIN = f"{{{SHEET_MAIN_NS}}}"
_TEXT_FORMAT = "49"
_TRUE = ("1", "true")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_CELL_TAG = re.compile(rb"<(?:\w+:)?c[\s>]")


def read_book(package: Package) -> Book:
    try:
        book = _read(package)
        name_foreign_links(package, book)
        return book
    except UnusableError:
        raise
    except (ParseError, LookupError, ValueError, TypeError, TokenizerError, TranslatorError) as error:
        raise package.damaged(error) from error


def _read(package: Package) -> Book:
    documents = package.linked("", "officeDocument")
    if not documents or not documents[0].endswith(".xml"):
        raise package.wrong_format()
    book = Book(part=documents[0])
    root = package.xml(book.part)
    if root.tag != f"{_MAIN}workbook":
        raise package.wrong_format()
    links = {link.id: link for link in package.links(book.part)}
    listed = [(e.attrib["name"], links[e.attrib[f"{{{REL_NS}}}id"]]) for e in root.iter(f"{_MAIN}sheet")]
    sheets = [Sheet(name, link.part) for name, link in listed if link.kind == "worksheet"]
    _limit(package, sum(_CELL_TAG.subn(b"", package.parts.get(s.part, b""), MAX_CELLS + 1)[1] for s in sheets))

    strings = [_rich_text(item) for part in package.linked(book.part, "sharedStrings") for item in package.xml(part)]
    styles = [xf for part in package.linked(book.part, "styles") for xf in package.xml(part).iterfind("{*}cellXfs/*")]
    text_styles = {index for index, xf in enumerate(styles) if xf.get("numFmtId") == _TEXT_FORMAT}
    for sheet in sheets:
        book.sheets[sheet.name.lower()] = sheet
        _SheetReader(sheet, strings, text_styles).read(package.text(sheet.part))
        for table in map(package.xml, package.linked(sheet.part, "table")):
            book.tables[table.attrib["displayName"].lower()] = ListTable(
                _area(table.attrib["ref"], sheet),
                [_unescape(column.attrib["name"]).lower() for column in table.iter(f"{_MAIN}tableColumn")],
                int(table.get("headerRowCount", 1)),
                int(table.get("totalsRowCount", 0)),
            )
    _limit(package, sum(f.array.size for sheet in sheets for f in sheet.formulas.values() if f.array))

    for element in root.iter(f"{_MAIN}definedName"):
        name, index = element.attrib["name"], element.get("localSheetId")
        scope = None if index is None else listed[int(index)][0]
        if not name.lower().startswith("_xl"):
            book.names[scope and scope.lower(), name.lower()] = DefinedName(
                name, scope, (element.text or "").lstrip("=")
            )
    book.dates_from_1904 = any(e.get("date1904") in _TRUE for e in root.iter(f"{_MAIN}workbookPr"))
    for element in root.iter(f"{_MAIN}calcPr"):
        if element.get("iterate") in _TRUE:
            book.iteration = int(element.get("iterateCount", 100)), float(element.get("iterateDelta", 0.001))
    return book


def _limit(package: Package, cells: int) -> None:
    if cells > MAX_CELLS:
        raise unusable(
            package.name,
            "the workbook is too large; the limit is {n} cells.",
            "el libro es demasiado grande; el límite es {n} celdas.",
            n=MAX_CELLS,
        )


def _area(reference: str, sheet: Sheet) -> Area:
    area = Area.parse(reference, sheet.name)
    if area is None:
        raise ValueError(f"{reference!r} is not a range")
    return area


def _unescape(text: str) -> str:
    if "_x" not in text:
        return text
    return _ESCAPE.sub(lambda m: chr(int(m[1], 16)), text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _rich_text(item: Element) -> str:
    return _unescape("".join(t.text or "" for t in (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t"))))


class _SheetReader(WorkSheetParser):
    """openpyxl's cell parser, made to keep a formula and its stored value together."""

    def __init__(self, sheet: Sheet, strings: list[str], text_styles: set[int]) -> None:
        super().__init__("", strings, data_only=True)
        self.sheet, self.text_styles = sheet, text_styles

    def read(self, xml: str) -> None:
        for _, element in iterparse(io.StringIO(xml)):
            if element.tag == f"{_MAIN}row":
                self.row_counter = int(element.get("r", self.row_counter + 1))
                self.col_counter = 0
                self.sheet.hides_rows |= element.get("hidden") in _TRUE
                for cell in element.iterfind(f"{_MAIN}c"):
                    self._cell(cell)
                element.clear()
            elif element.tag.endswith("}dataValidation"):
                self._validation(element)

    def _cell(self, element: Element) -> None:
        cell = self.parse_cell(element)
        position, value = (cell["row"], cell["column"]), self._value(cell["value"], element)
        if value is not None:
            self.sheet.values[position] = value
        if cell["style_id"] in self.text_styles:
            self.sheet.text_cells.add(position)
        tag = element.find(f"{_MAIN}f")
        if tag is None or not (tag.text or tag.get("t") in ("shared", "dataTable")):
            return
        if tag.get("t") in ("array", "dataTable"):
            # A what-if table has no text; TABLE is how Excel shows it, and nobody here knows that function.
            area = _area(tag.attrib["ref"], self.sheet)
            self.sheet.formulas[position] = CellFormula(f"={tag.text or 'TABLE()'}", area, "cm" in element.attrib)
        else:
            element.set("r", element.get("r") or Area.cell("", *position).local())
            self.sheet.formulas[position] = CellFormula(str(self.parse_formula(element)))

    @staticmethod
    def _value(value: Any, element: Element) -> Any:
        kind = element.get("t")
        if kind == "e" and value:
            return CellError(value)
        if kind in ("str", "inlineStr"):
            return _unescape(value or "") if kind == "str" or len(element) else None
        if isinstance(value, date | time):
            return float(to_excel(value))
        return float(value) if type(value) is int else value

    def _validation(self, element: Element) -> None:
        references = element.get("sqref") or element.findtext("{*}sqref") or ""
        formulas = [
            "".join(f.itertext()).strip() for name in ("formula1", "formula2") for f in element.iterfind("{*}" + name)
        ]
        if element.get("type", "none") != "none" and formulas and formulas[0]:
            areas = [_area(reference, self.sheet) for reference in references.split()]
            self.sheet.validations.append(
                Validation(areas, element.attrib["type"], element.get("operator", "between"), formulas)
            )
