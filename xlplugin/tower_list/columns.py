"""Which column gives each field."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from openpyxl.utils.cell import column_index_from_string

from xlplugin.catalog.cells import is_blank
from xlplugin.grids import Grid
from xlplugin.text import Text, fold, show
from xlplugin.tower_list.header import Header, Heading
from xlplugin.tower_list.numbers import possible_values
from xlplugin.tower_list.options import FIELDS, NO_COLUMN, ListOptions
from xlplugin.tower_list.remarks import Remarks, listed
from xlplugin.tower_list.words import GUESSED, USUAL, tokens

PLACES = ("span", "station", "east", "north")
_OF_THE_SITE = ("altitude", "slope", "soil")
_RUNNING = {"item", "sl", "sr", "s", "serial", "ord", "orden", "ordem", "consecutivo", "seq"}
_PREFERRED = ("ahead", "span", "mean_span", "back", "mean_footing", "footing")
_NAME_IT = Text(
    "Name the column, by its letter or header, as in --column {field}={letter}.",
    "Indique la columna, por su letra o su encabezado, como en --column {field}={letter}.",
)
_IF_WANTED = Text(" To use it: --column FIELD={letter}.", " Para usarla: --column CAMPO={letter}.")
_READINGS = Text(
    "columns {columns} hold several readings of each footing, and none is their result.",
    "las columnas {columns} tienen varias lecturas de cada puesta a tierra, y ninguna es su resultado.",
)
_WHICH_READING = Text(
    "Say which to use: --legs mean or --legs max for readings of the whole tower, --legs parallel for legs measured apart, or one column, as in --column footing={letter}.",
    "Indique cuál usar: --legs mean (promedio) o --legs max si son de toda la torre, --legs parallel si cada pata se midió por separado, o una columna, como en --column resistencia={letter}.",
)


class Columns(NamedTuple):
    """The columns of one list. `footings` has several if they are readings to combine."""

    fields: dict[str, Heading]
    footings: list[Heading]

    @property
    def used(self) -> list[Heading]:
        return sorted({*self.fields.values(), *self.footings}, key=lambda heading: heading.index)

    @property
    def places(self) -> list[Heading]:
        return [self.fields[field] for field in PLACES if field in self.fields]


def side_by_side(header: Header) -> list[list[Heading]]:
    """The header's columns, in as many parts as it repeats itself across the page."""
    headings = header.headings
    first = next((h for h in headings if h.field), None)
    starts = [h.index for h in headings if first and h.label == first.label and not h.shared]
    parts = [headings[a:b] for a, b in zip([0, *starts[1:]], [*starts[1:], len(headings)], strict=True)]
    return parts if all(Header(header.rows, part).is_whole for part in parts) else [headings]


class Chooser:
    def __init__(self, grid: Grid, header: Header, options: ListOptions, remarks: Remarks) -> None:
        self.grid, self.header, self.options, self.remarks = grid, header, options, remarks
        self.body = [number for number in grid.rows if number > header.last]

    def choose(self, headings: list[Heading]) -> Columns:
        named = {field: self._named(field, words, headings) for field, words in self.options.columns.items()}
        taken = {heading.index for chosen in named.values() for heading in chosen}
        free = [h for h in headings if h.index not in taken and h.field not in named]
        fields = {field: chosen[0] for field, chosen in named.items() if chosen and field != "footing"}
        for field in (field for field in FIELDS if field not in (*PLACES, "footing")):
            rivals = [h for h in free if h.field == field and not h.shared]
            # "Pendiente" over words is something pending.
            fields |= self._best([h for h in rivals if field not in _OF_THE_SITE or self.numbers_in(h)])
        fields |= self._places(free, set(fields))
        footings = named["footing"] if "footing" in named else self._footings(free, headings)
        if len(footings) > 1 and not self.options.legs:
            self.remarks.problem(
                self.header.last,
                footings[0],
                _READINGS.fill(columns=listed([h.letter for h in footings])),
                _WHICH_READING.fill(letter=footings[0].letter),
            )
        if not footings:
            self._lacks("footing", Text("Footing (ohm)", "Puesta a tierra (ohm)"))
        return Columns(fields, footings)

    def numbers_in(self, heading: Heading) -> int:
        cells = (self.grid.cell(number, heading.index) for number in self.body[:200])
        return sum(bool(possible_values(cell)) for cell in cells)

    def _named(self, field: str, words: str, headings: list[Heading]) -> list[Heading]:
        """The columns that an option names. Those of the footing may be several: C:F, or C,E."""
        if fold(words) in NO_COLUMN:
            return []
        shift = headings[0].index if headings else 0
        ranges = [re.fullmatch(r"\s*([A-Z]{1,2})(?::([A-Z]{1,2}))?\s*", part) for part in words.upper().split(",")]
        ends = [(column_index_from_string(m[1]) - 1, column_index_from_string(m[2] or m[1])) for m in ranges if m]
        chosen = [h for h in headings if all(ranges) and any(a <= h.index - shift < b for a, b in ends)]
        for same in (lambda label: label == tokens(words), lambda label: set(tokens(words)) <= set(label)):
            chosen = chosen or [h for h in headings if h.label and tokens(words) and same(tokens(h.label))]
        if not chosen or (len(chosen) > 1 and field != "footing"):
            wrong = Text(
                "--column {field}={words} must name one column of these: {known}.",
                "--column {field}={words} debe indicar una columna de estas: {known}.",
            )
            known = listed([str(heading) for heading in chosen or headings], 40)
            self.remarks.problem(0, None, wrong.fill(field=FIELDS[field], words=show(words), known=known))
            self.remarks.stop_at_problems()
        return [replace(h, role=h.role if h.field == field else field, rank=USUAL) for h in chosen]

    def _best(self, rivals: Sequence[Heading]) -> dict[str, Heading]:
        def order(heading: Heading) -> tuple[bool, int, int]:
            empty = heading.field in (*PLACES, "footing") and not self.numbers_in(heading)
            if heading.field == "name":
                return empty, heading.rank, bool(_RUNNING.intersection(tokens(heading.label)))
            return empty, heading.rank, _PREFERRED.index(heading.role) if heading.role in _PREFERRED else 0

        if not rivals:
            return {}
        best, *others = sorted(rivals, key=order)
        if others and order(others[0]) == order(best) and (best.field != "name" or best.rank == USUAL):
            twice = Text("it means the same as column {c}.", "significa lo mismo que la columna {c}.")
            way_on = _NAME_IT.fill(field=FIELDS[best.field], letter=best.letter)
            self.remarks.problem(self.header.last, others[0], twice.fill(c=best.letter), way_on)
        return {best.field: best}

    def _places(self, free: list[Heading], named: set[str]) -> dict[str, Heading]:
        """Spans if there are any, or else stations, or else coordinates."""
        of = {field: [h for h in free if h.field == field and self.numbers_in(h)] for field in PLACES}
        if named & {"span", "station"}:
            return {}
        if not named & {"east", "north"}:
            if any(h.rank < GUESSED for h in of["span"]):
                return self._best(of["span"])
            if of["station"]:
                return self._best(of["station"])
        if all(of[field] or field in named for field in ("east", "north")):
            # A lone N before the east is the tower's number.
            north = [h for h in of["north"] if len(of["north"]) == 1 or h.label != "N" or h is of["north"][-1]]
            return self._best(of["east"]) | self._best(north)
        spans = self._best([h for h in free if h.field == "span" and not named & {"east", "north"}])
        if not spans:
            self._lacks("span", Text("Span (m), Station, or East and North", "Vano (m), Progresiva, o Este y Norte"))
        return spans

    def _footings(self, free: list[Heading], headings: list[Heading]) -> list[Heading]:
        legs = [h for h in free if h.role == "leg" and self.numbers_in(h)]
        whole = [h for h in free if h.field == "footing" and h.role != "leg" and not h.shared]
        if legs and (self.options.legs or not any(map(self.numbers_in, whole))):
            return legs
        # Beside its legs, the mean is their result, whatever else is there.
        means = [h for h in whole if legs and h.role == "mean_footing"]
        best = self._best(means or whole).get("footing")
        if best is None:
            return []
        beside = []
        for heading in (h for h in headings if h.index > best.index):
            if (heading.label and not heading.shared) or not self.numbers_in(heading):
                break
            beside.append(replace(best, index=heading.index, shared=heading.shared))
        return [best, *beside] if len(beside) > 1 or any(h.shared or self.options.legs for h in beside) else [best]

    def _lacks(self, field: str, example: Text) -> None:
        lacks = Text(
            "row {row}: the header lacks a column such as {example}. It has: {known}.",
            "fila {row}: al encabezado le falta una columna como {example}. Tiene: {known}.",
        )
        known = listed([str(h) for h in self.header.headings if h.label], 40)
        spare = next((h for h in self.header.headings if not h.field and self.numbers_in(h)), Heading(2))
        self.remarks.problem(
            self.header.last,
            None,
            lacks.fill(row=self.header.last, example=example, known=known),
            _NAME_IT.fill(field=FIELDS[field], letter=spare.letter),
        )

    def note_unused(self, lists: list[Columns]) -> None:
        used = [heading for columns in lists for heading in columns.used]
        nameless = []
        for heading in self.header.headings:
            if any(heading.index == other.index for other in used):
                continue
            if heading.label:
                way_on = _IF_WANTED.fill(letter=heading.letter) if self.numbers_in(heading) else ""
                self.remarks.note(
                    "The column {c} is not used.{way_on}",
                    "La columna {c} no se usa.{way_on}",
                    c=show(heading.label),
                    way_on=way_on,
                )
            elif any(not is_blank(self.grid.cell(number, heading.index)) for number in self.body):
                nameless.append(heading)
        for block in _neighbours(nameless):
            numbers = any(map(self.numbers_in, block))
            self.remarks.note(
                "{what} in {columns}, under no header, are not used.",
                "{what} de {columns}, sin encabezado, no se usan.",
                what=Text("The numbers", "Los números") if numbers else Text("The cells", "Los textos"),
                columns=":".join(dict.fromkeys((block[0].letter, block[-1].letter))),
            )
        for heading in (h for h in used if h.rank == GUESSED and h.field != "name"):
            self.remarks.note(
                "Check that column {c} is the {field}: its header is not a usual one. --column names another.",
                "Compruebe que la columna {c} da el campo {field}: su encabezado no es usual. Con --column se indica otra.",
                c=heading,
                field=FIELDS[heading.field],
            )


def _neighbours(headings: list[Heading]) -> list[list[Heading]]:
    blocks: list[list[Heading]] = []
    for heading in headings:
        if blocks and blocks[-1][-1].index == heading.index - 1:
            blocks[-1].append(heading)
        else:
            blocks.append([heading])
    return blocks
