"""The workings sheet as cells: rows of parts, each under a line that says what they serve and what they are."""

from itertools import count, groupby

from xlplugin.catalog.cells import CellValue
from xlplugin.headless.book import Book, CellFormula, Sheet
from xlplugin.text import Text, say
from xlplugin.xlsx.areas import Area, Position, column_letters

# The first cell is how the sheet is recognised, whatever it has been renamed to.
MARK = "xlplugin: workings"
NAME = Text("Workings")
_ABOUT = Text(
    "The checks and repeated parts of the other sheets' formulas. Do not edit. × is a part that these inputs do not need or allow."
)
FIRST_COLUMN, _LAST_COLUMN = 3, 26
_MOST_NAMES = 20_000  # Far more than a template needs, unless it has thousands of towers.


class Grid:
    """`names` are those that the other sheets' formulas call its cells by."""

    def __init__(self, book: Book, lang: str) -> None:
        names = (say(NAME, lang) + f" {n}" * (n > 1) for n in range(1, len(book.sheets) + 2))
        self.sheet = Sheet(next(name for name in names if name.lower() not in book.sheets))
        self.sheet.values.update({(1, 1): MARK, (1, 2): say(_ABOUT, lang)})
        self.lang = lang
        self.names: dict[Area, str] = {}
        self._taken = {name for _, name in book.names}
        self._top, self._bottom, self._column = 2, 2, _LAST_COLUMN + 1
        self._heading = "", ""
        self._parts: dict[int, list[tuple[Area, str]]] = {}

    @property
    def height(self) -> int:
        return self._bottom

    def heading(self, cell: str, quantity: str) -> None:
        """What follows serves this quantity, and starts a new row."""
        self._heading, self._column = (cell, quantity), _LAST_COLUMN + 1

    def place(self, what: str, height: int = 1, width: int = 1) -> Area:
        if self._column + width - 1 > _LAST_COLUMN:
            self._top, self._column = self._bottom + 2, FIRST_COLUMN
            self.sheet.values.update({(self._top - 1, n): label for n, label in enumerate(self._heading, 1)})
        area = Area(self.sheet.name, self._top, self._column, self._top + height - 1, self._column + width - 1)
        self._bottom, self._column = max(self._bottom, area.bottom), area.right + 1
        self._parts.setdefault(self._top, []).append((area, what))
        return area

    def name(self, area: Area, wanted: str) -> str | None:
        """The name of these cells, which they get now if they have none and there is room for one."""
        if area not in self.names and len(self.names) < _MOST_NAMES:
            names = (wanted + f"_{n}" * (n > 1) for n in count(1))
            self.names[area] = next(name for name in names if name.lower() not in self._taken)
            self._taken.add(self.names[area].lower())
        return self.names.get(area)

    def explain(self) -> None:
        """Finish the line above each row. Neighbours of one kind are told together."""
        for row, parts in self._parts.items():
            told = []
            for (what, name), alike in groupby(parts, lambda part: (part[1], self.names.get(part[0]))):
                areas = [area for area, _ in alike]
                columns = dict.fromkeys(map(column_letters, (areas[0].left, areas[-1].right)))
                told.append("–".join(columns) + f" = {name}" * bool(name) + f": {what}")
            self.put((row - 1, 2), f"{self.sheet.values[row - 1, 2]}. {'; '.join(told)}.".removeprefix(". "))

    def record(self, label: str, texts: list[str]) -> None:
        """A last row of texts, which is for the program and not for a reviewer."""
        self._bottom += 1
        self.put((self._bottom, 1), label)
        for column, text in enumerate(texts, FIRST_COLUMN):
            self.put((self._bottom, column), text)

    def label(self, row: int) -> str:
        return label_of(self.sheet, row)

    def put(self, at: Position, value: CellValue) -> None:
        self.sheet.values[at] = value

    def write(self, area: Area, expression: str, array: bool = False) -> None:
        self.sheet.formulas[area.top, area.left] = CellFormula(f"={expression}", area if array else None)


def label_of(workings: Sheet, row: int) -> str:
    """The cell that a row of the workings was written for, as it was called at the time."""
    return next(str(workings.values[above, 1]) for above in range(row, 0, -1) if (above, 1) in workings.values)


def workings_of(book: Book) -> list[Sheet]:
    return [sheet for sheet in book.sheets.values() if sheet.values.get((1, 1)) == MARK]
