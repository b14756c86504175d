"""From a package to a Book: formulas and stored values in one pass, and nothing of the looks."""

import re
from collections.abc import Mapping
from datetime import date, time
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser

from xlplugin.catalog import CellError
from xlplugin.catalog.cells import CellValue
from xlplugin.errors import UnusableError
from xlplugin.headless.book import Book, CellFormula, DefinedName, ListTable, Sheet, Validation
from xlplugin.headless.links import name_foreign_links
from xlplugin.headless.origin import calculated_by
from xlplugin.xlsx.areas import LAST_COLUMN, LAST_ROW, Area, Position, column_number
from xlplugin.xlsx.files import unusable
from xlplugin.xlsx.package import Package
from xlplugin.xlsx.spelling import without_waking
from xlplugin.xlsx.syntax import moved

MAX_CELLS = 2_000_000
# The format's transitional and strict forms differ, for us, only in these.
_NAMESPACES = {
    "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}": "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}",
    "{http://purl.oclc.org/ooxml/spreadsheetml/main}": "{http://purl.oclc.org/ooxml/officeDocument/relationships}",
}
OUTDATED = "ca", "true"  # Asks Excel to calculate a formula. Excel itself writes "1", so this spelling is our mark.
_PIECE = 200_000
_TRUE = ("1", "true")
_TEXT_FORMAT = {49: "@"}
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_CELL_TAG = re.compile(rb"<(?:\w+:)?c[\s>]")


def read_book(package: Package) -> Book:
    try:
        book = _read(package)
        name_foreign_links(package, book)
        return book
    except UnusableError:
        raise
    except (ParseError, LookupError, ValueError, TypeError) as error:
        raise package.damaged(error) from error


def _read(package: Package) -> Book:
    documents = package.linked("", "officeDocument")
    if not documents or not documents[0].endswith(".xml"):
        raise package.wrong_format()
    book = Book(part=documents[0], path=package.name)
    root = package.xml(book.part)
    main = root.tag.removesuffix("workbook")
    if main not in _NAMESPACES:
        raise package.wrong_format()
    _read_settings(package, book, root)
    links = {link.id: link for link in package.links(book.part)}
    listed = [(e.attrib["name"], links[e.attrib[f"{_NAMESPACES[main]}id"]]) for e in root.iter(f"{main}sheet")]
    sheets = [Sheet(name, link.part, f"sheet_{n}") for n, (name, link) in enumerate(listed) if link.kind == "worksheet"]
    contents = [package.parts.get(sheet.part, b"") for sheet in sheets]
    if sum(map(len, contents)) > len(b"<c></c>") * MAX_CELLS:
        _limit(package, sum(_CELL_TAG.subn(b"", content, MAX_CELLS + 1)[1] for content in contents))

    strings = [_rich_text(item) for part in package.linked(book.part, "sharedStrings") for item in package.xml(part)]
    styles, built_in = map(package.xml, package.linked(book.part, "styles")), None if book.as_shown else _TEXT_FORMAT
    formats = [code for part in styles for code in number_formats(part, built_in)]
    for sheet in sheets:
        book.sheets[sheet.name.lower()] = sheet
        _SheetReader(book, sheet, main, strings, formats).read(package.text(sheet.part))
        for table in map(package.xml, package.linked(sheet.part, "table")):
            book.tables[table.attrib["displayName"].lower()] = ListTable(
                _area(table.attrib["ref"], sheet),
                [_unescape(column.attrib["name"]).lower() for column in table.iter(f"{main}tableColumn")],
                int(table.get("headerRowCount", 1)),
                int(table.get("totalsRowCount", 0)),
            )
    _limit(package, sum(f.array.size for sheet in sheets for f in sheet.formulas.values() if f.array))

    for element in root.iter(f"{main}definedName"):
        name, index = element.attrib["name"], element.get("localSheetId")
        scope = None if index is None else listed[int(index)][0]
        if not name.lower().startswith("_xl"):
            book.names[scope and scope.lower(), name.lower()] = DefinedName(
                name, scope, (element.text or "").lstrip("=")
            )
    return book


def _read_settings(package: Package, book: Book, root: Element) -> None:
    book.dates_from_1904 = any(e.get("date1904") in _TRUE for e in root.iterfind("{*}workbookPr"))
    settings = next((element.attrib for element in root.iterfind("{*}calcPr")), {})
    book.calculated_by = calculated_by(package, settings)
    book.as_shown = settings.get("fullPrecision") in ("0", "false")
    if settings.get("iterate") in _TRUE:
        book.iteration = int(settings.get("iterateCount", 100)), float(settings.get("iterateDelta", 0.001))


def number_formats(styles: Element, built_in: Mapping[int, str] | None = None) -> list[str]:
    """The number format of each cell style. One that is neither the file's own nor `built_in` is General."""
    if built_in is None:
        from openpyxl.styles.numbers import BUILTIN_FORMATS

        built_in = BUILTIN_FORMATS
    codes = {str(number): code for number, code in built_in.items()}
    codes |= {e.get("numFmtId", ""): e.get("formatCode", "") for e in styles.iterfind("{*}numFmts/*")}
    return [codes.get(style.get("numFmtId", ""), "General") for style in styles.iterfind("{*}cellXfs/*")]


def _limit(package: Package, cells: int) -> None:
    if cells > MAX_CELLS:
        raise unusable(package.name, "the workbook is too large; the limit is {n} cells.", n=MAX_CELLS)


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


class _SheetReader:
    def __init__(self, book: Book, sheet: Sheet, main: str, strings: list[str], formats: list[str]) -> None:
        self.book, self.sheet, self.strings = book, sheet, strings
        self.tags = {name: main + name for name in ("sheetData", "c", "v", "f", "is")}
        self.text_styles = {str(n) for n, code in enumerate(formats) if code == "@"}
        self.rounding = {str(n): code for n, code in enumerate(formats) if book.as_shown and code != "General"}
        self.shared: dict[str | None, tuple[str, Position]] = {}

    def read(self, xml: str) -> None:
        """A piece at a time, dropping the rows that are read, so that a large sheet is never whole in memory."""
        builder = TreeBuilder()
        holder, parser, row = builder.start("holder", {}), XMLParser(target=builder), 0
        for start in range(0, len(xml) or 1, _PIECE):
            parser.feed(xml[start : start + _PIECE])
            if last := start + _PIECE >= len(xml):
                parser.close()
            for data in holder.iterfind(f"*/{self.tags['sheetData']}"):
                finished = data[:] if last else data[:-1]
                for element in finished:
                    row = self._row(element, row + 1)
                del data[: len(finished)]
        for element in holder.iterfind(".//{*}dataValidation"):
            self._validation(element)

    def _row(self, element: Element, row: int) -> int:
        row, column = int(element.get("r", row)), 0
        self.sheet.hides_rows |= element.get("hidden") in _TRUE
        for cell in element.findall(self.tags["c"]):
            column = self._cell(cell, row, column + 1)
        return row

    def _cell(self, element: Element, row: int, column: int) -> int:
        """Reads a cell, which is at this row and column unless it has an address. Returns its column."""
        if address := element.get("r"):
            letters = address.rstrip("0123456789")
            row, column = int(address[len(letters) :]), column_number(letters)
        if not (0 < row <= LAST_ROW and column <= LAST_COLUMN):
            raise ValueError(f"the cell {address} is outside the sheet")
        position, style = (row, column), element.get("s", "0")
        if style in self.text_styles:
            self.sheet.text_cells.add(position)
        elif style in self.rounding:
            self.sheet.shown_as[position] = self.rounding[style]
        if len(element):
            if (value := self._value(element)) is not None:
                self.sheet.values[position] = value
            if (tag := element.find(self.tags["f"])) is not None:
                self._formula(tag, position, dynamic="cm" in element.attrib)
        return column

    def _value(self, element: Element) -> CellValue:
        kind, text = element.get("t", "n"), element.findtext(self.tags["v"])
        if kind == "inlineStr":
            inline = element.find(self.tags["is"])
            return "" if inline is None else _rich_text(inline)
        if kind == "str":
            return None if text is None else _unescape(text)
        if not text:
            return None
        if kind == "d":
            from openpyxl.utils.datetime import from_ISO8601

            moment = from_ISO8601(text)
            return self.book.serial(moment) if isinstance(moment, date | time) else None
        if kind == "s":
            return self.strings[int(text)]
        if kind == "e":
            return CellError(text)
        return text in _TRUE if kind == "b" else float(text)

    def _formula(self, tag: Element, position: Position, dynamic: bool) -> None:
        kind, text, area = tag.get("t"), tag.text, None
        if kind == "shared" and text:
            self.shared[tag.get("si")] = text, position
        elif kind == "shared":
            text, (row, column) = self.shared[tag.get("si")]
            text = moved(text, position[0] - row, position[1] - column)
        elif kind in ("array", "dataTable"):
            # A what-if table has no text; TABLE is how Excel shows it, and nobody here knows that function.
            text, area = without_waking(text or "TABLE()"), _area(tag.attrib["ref"], self.sheet)
        if text:
            outdated = tag.get(OUTDATED[0]) == OUTDATED[1]
            self.sheet.formulas[position] = CellFormula(f"={text}", area, dynamic and area is not None, outdated)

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
