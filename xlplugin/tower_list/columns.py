"""Which column gives each field."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from xlplugin.catalog.cells import is_blank
from xlplugin.text import Text, fold, show
from xlplugin.tower_list import units
from xlplugin.tower_list.degrees import HEMISPHERES
from xlplugin.tower_list.grids import Grid
from xlplugin.tower_list.header import Header, Heading, text_of
from xlplugin.tower_list.numbers import possible_values, values_under
from xlplugin.tower_list.options import FIELDS, NO_COLUMN, ListOptions
from xlplugin.tower_list.remarks import Remarks, listed
from xlplugin.tower_list.words import GUESSED, KNOWN, USUAL, tells_lines_apart, tokens, without_unit, word_set
from xlplugin.xlsx.areas import column_number

PLANE, GEOGRAPHIC = ("east", "north"), ("longitude", "latitude")
PLACES = ("span", "station", *PLANE, *GEOGRAPHIC)
_MODEL_FILE = re.compile(r"\.(pol|tow|str|stk|lca|lic)$|\\", re.IGNORECASE)
_CIRCUITS_ON_A_TOWER = word_set("single double simple sencillo doble simples duplo sc dc s/c d/c cs cd s d")
_OF_THE_SITE = ("altitude", "slope", "soil")
_RUNNING = {"item", "sl", "sr", "s", "serial", "ord", "orden", "ordem", "consecutivo", "seq"}
_COUNTING = _RUNNING | word_set("n no nro nr num numero number posicion posicao position")
_PREFERRED = ("ahead", "span", "mean_span", "back", "mean_footing", "footing", "altitude", "centre_altitude")
_NAME_IT = Text("Name the column, by its letter or header, as in --column {field}={letter}.")
_EXAMPLES_OF_PLACES = Text("Span (m), Station, East and North, or Latitude and Longitude")
_IF_WANTED = Text(" To use it: --column FIELD={letter}.")
_READINGS = Text("columns {columns} hold several readings of each footing, and none is their result.")
_WHICH_READING = Text(
    "Say which to use: --legs mean or --legs max for readings of the whole tower, --legs parallel for legs measured apart, or one column, as in --column footing={letter}."
)


class Columns(NamedTuple):
    """The columns of one list. `footings` has several if they are readings to combine.

    `guides` are all the columns that say where a tower is, and so show the order, even if they do not give the spans.
    """

    fields: dict[str, Heading]
    footings: list[Heading]
    guides: dict[str, Heading]

    @property
    def used(self) -> list[Heading]:
        return sorted({*self.fields.values(), *self.footings}, key=lambda heading: (heading.index, heading.role))

    @property
    def places(self) -> list[Heading]:
        return [self.fields[field] for field in PLACES if field in self.fields]


def _geographic(of: dict[str, list[Heading]]) -> dict[str, Heading]:
    """A list may give them twice, in two notations. A "Longitud" before the latitude may be a length."""
    found = {field: of[field][0] for field in GEOGRAPHIC if of[field]}
    after = [h for h in of["longitude"] if "latitude" in found and h.index > found["latitude"].index]
    return found | {"longitude": after[0]} if after else found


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
        # The stations or the names may give the order too.
        taken = {heading.index for field, chosen in named.items() if field != "sequence" for heading in chosen}
        free = [h for h in headings if h.index not in taken and h.field not in named]
        fields = {field: chosen[0] for field, chosen in named.items() if chosen and field != "footing"}
        for field in (field for field in FIELDS if field not in (*PLACES, "footing", "line")):
            rivals = [h for h in free if h.field == field and not h.shared]
            fields |= self._best(self._fitting(field, rivals))
        if "name" not in fields and "name" not in named and "sequence" in fields:
            fields["name"] = replace(fields["sequence"], role="name")
        fields |= self._line([h for h in free if h.field == "line"])
        found = {field: [h for h in free if h.field == field and self.numbers_in(h)] for field in PLACES}
        fields |= self._places(free, found, set(fields))
        if "line" not in fields and "line" not in named:
            spare = [h for h in free if h.label and not h.field]
            fields |= self._line_by_its_cells(spare, fields.get("name"))
        fields |= {field: self._whole_angle(fields[field]) for field in GEOGRAPHIC if field in fields}
        footings = named["footing"] if "footing" in named else self._footings(free, headings)
        if len(footings) > 1 and not self.options.legs:
            self.remarks.problem(
                self.header.last,
                footings[0],
                _READINGS.fill(columns=listed([h.letter for h in footings])),
                _WHICH_READING.fill(letter=footings[0].letter),
            )
        if not footings:
            self._lacks("footing", Text("Footing (ohm)"))
        return Columns(fields, footings, self._guides(found) | self._running_number(free) | fields)

    def _texts(self, index: int) -> list[str]:
        return [text for number in self.body if (text := text_of(self.grid.cell(number, index)))]

    def _fitting(self, field: str, rivals: list[Heading]) -> list[Heading]:
        """Those whose cells bear out their header."""
        if field in _OF_THE_SITE:  # "Pendiente" over words is something pending.
            return [h for h in rivals if self.numbers_in(h)]
        if field == "sequence":
            return [h for h in rivals if re.search(r"\d", "".join(self._texts(h.index)))][:1]
        if field != "name" or len(rivals) < 2:
            return rivals
        # In a staking table, "Structure Name" is the structure's model, which many towers share.
        texts = {h: self._texts(h.index) for h in rivals}
        variety = {h: len({text for text in texts[h] if not _MODEL_FILE.search(text)}) for h in rivals}
        most = max((variety[h] for h in rivals if h.rank < GUESSED), default=0)
        return [h for h in rivals if variety[h] >= max(1, 0.7 * most)] or rivals

    def _line(self, rivals: list[Heading]) -> dict[str, Heading]:
        """The column that tells lines apart, and neither counts the rows nor says how many circuits a tower carries."""
        several = {}
        for heading in rivals:
            texts = [fold(text) for text in self._texts(heading.index)]
            counts_rows = len(set(texts)) == len(texts) > max(2, len(self.body) / 2) and self.numbers_in(heading)
            if not (counts_rows or (heading.role == "circuit" and set(texts) <= _CIRCUITS_ON_A_TOWER)):
                several[heading] = len(set(texts)) > 1
        best = min(several, key=lambda h: (not several[h], h.role == "circuit", h.rank), default=None)
        return {"line": best} if best else {}

    def _line_by_its_cells(self, spare: list[Heading], name: Heading | None) -> dict[str, Heading]:
        for heading in spare:
            rows = [number for number in self.body if text_of(self.grid.cell(number, heading.index))]
            lines = [text_of(self.grid.cell(number, heading.index)) for number in rows]
            towers = [text_of(self.grid.cell(number, name.index)) for number in rows] if name else []
            if len(rows) > len(self.body) / 2 and tells_lines_apart(lines, towers):
                return {"line": replace(heading, role="line", rank=KNOWN)}
        return {}

    def _running_number(self, free: list[Heading]) -> dict[str, Heading]:
        """A column such as "Item" shows the order that the rows had, if it numbers them all and is shuffled."""
        for heading in (h for h in free if h.label and set(tokens(h.label)) <= _COUNTING):
            numbers = [int(text) for text in self._texts(heading.index) if text.isdecimal() and len(text) < 7]
            if len(numbers) > 2:
                counted = list(range(min(numbers), min(numbers) + len(numbers)))
                if sorted(numbers) == counted and numbers not in (counted, counted[::-1]):
                    return {"sequence": replace(heading, role="name", rank=GUESSED)}
        return {}

    def _whole_angle(self, heading: Heading) -> Heading:
        """With the columns after it that hold its minutes, seconds and hemisphere."""
        rows = [number for number in self.body[:200] if possible_values(self.grid.cell(number, heading.index))]
        more = 0
        for left, right in pairwise(self.header.headings[heading.index : heading.index + 4]):
            whole = all(value % 1 == 0 for n in rows for value in possible_values(self.grid.cell(n, left.index)))
            cells = [self.grid.cell(number, right.index) for number in rows]
            sixtieths = whole and more < 2 and all(map(possible_values, cells))
            letters = all(text_of(cell).upper() in HEMISPHERES[heading.field] for cell in cells)
            is_free = right.field in ("", heading.field, *PLANE) or right.rank == GUESSED
            if not (rows and is_free and (sixtieths or letters)):
                break
            more += 1
        return replace(heading, more=more)

    def numbers_in(self, heading: Heading) -> int:
        cells = (self.grid.cell(number, heading.index) for number in self.body[:200])
        return sum(bool(values_under(heading, cell)) for cell in cells)

    def _named(self, field: str, words: str, headings: list[Heading]) -> list[Heading]:
        """The columns that an option names. Those of the footing may be several: C:F, or C,E."""
        if fold(words) in NO_COLUMN:
            return []
        shift = headings[0].index if headings else 0
        ranges = [re.fullmatch(r"\s*([A-Z]{1,2})(?::([A-Z]{1,2}))?\s*", part) for part in words.upper().split(",")]
        ends = [(column_number(m[1]) - 1, column_number(m[2] or m[1])) for m in ranges if m]
        chosen = [h for h in headings if all(ranges) and any(a <= h.index - shift < b for a, b in ends)]
        for same in (lambda label: label == tokens(words), lambda label: set(tokens(words)) <= set(label)):
            chosen = chosen or [h for h in headings if h.label and tokens(words) and same(tokens(h.label))]
        if not chosen or (len(chosen) > 1 and field != "footing"):
            wrong = Text("--column {field}={words} must name one column of these: {known}.")
            known = listed([str(heading) for heading in chosen or headings], 40)
            self.remarks.problem(0, None, wrong.fill(field=FIELDS[field], words=show(words), known=known))
            self.remarks.stop_at_problems()
        return [_as_field(heading, field) for heading in chosen]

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
            twice = Text("it means the same as column {c}.")
            way_on = _NAME_IT.fill(field=FIELDS[best.field], letter=best.letter)
            self.remarks.problem(self.header.last, others[0], twice.fill(c=best.letter), way_on)
        return {best.field: best}

    def _places(self, free: list[Heading], of: dict[str, list[Heading]], named: set[str]) -> dict[str, Heading]:
        """Spans if there are any, or else stations, or else coordinates."""
        if named & {"span", "station"}:
            return {}
        coordinates_named = named & {*PLANE, *GEOGRAPHIC}
        if not coordinates_named:
            if any(h.rank < GUESSED for h in of["span"]):
                return self._best(of["span"])
            if of["station"]:
                return self._best(of["station"])
        if not named & set(GEOGRAPHIC) and all(of[field] or field in named for field in PLANE):
            # A lone N before the east is the tower's number.
            north = [h for h in of["north"] if len(of["north"]) == 1 or h.label != "N" or h is of["north"][-1]]
            return self._best(of["east"]) | self._best(north)
        if not named & set(PLANE) and all(of[field] or field in named for field in GEOGRAPHIC):
            return _geographic(of)
        spans = self._best([h for h in free if h.field == "span" and not coordinates_named])
        if not spans:
            self._lacks("span", _EXAMPLES_OF_PLACES)
        return spans

    def _guides(self, of: dict[str, list[Heading]]) -> dict[str, Heading]:
        guides = {field: of[field][-1] for field in PLANE if of[field]}
        guides |= {field: self._whole_angle(heading) for field, heading in _geographic(of).items()}
        return guides | {"station": of["station"][0]} if of["station"] else guides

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
        lacks = Text("row {row}: the header lacks a column such as {example}. It has: {known}.")
        known = listed([str(h) for h in self.header.headings if h.label], 40)
        spare = next(
            (h for h in self.header.headings if h.field in ("", "longitude") and self.numbers_in(h)), Heading(2)
        )
        self.remarks.problem(
            self.header.last,
            None,
            lacks.fill(row=self.header.last, example=example, known=known),
            _NAME_IT.fill(field=FIELDS[field], letter=spare.letter),
        )

    def note_unused(self, used: list[Heading]) -> None:
        nameless = []
        for heading in self.header.headings:
            if any(0 <= heading.index - other.index <= other.more for other in used):
                continue
            if heading.label:
                way_on = _IF_WANTED.fill(letter=heading.letter) if self.numbers_in(heading) else ""
                self.remarks.note(Text("The column {c} is not used.{way_on}"), c=show(heading.label), way_on=way_on)
            elif any(not is_blank(self.grid.cell(number, heading.index)) for number in self.body):
                nameless.append(heading)
        for block in _neighbours(nameless):
            numbers = any(map(self.numbers_in, block))
            self.remarks.note(
                Text("{what} in {columns}, under no header, are not used."),
                what=Text("The numbers") if numbers else Text("The cells"),
                columns=":".join(dict.fromkeys((block[0].letter, block[-1].letter))),
            )
        for heading in (h for h in used if h.rank == GUESSED and h.field != "name"):
            self.remarks.note(
                Text("Check that column {c} is the {field}: its header is not a usual one. --column names another."),
                c=heading,
                field=FIELDS[heading.field],
            )


def _as_field(heading: Heading, field: str) -> Heading:
    """A header that is not known, such as COMP_FT, may still end in its unit."""
    suffix = without_unit(heading.label)[1]
    unit = heading.unit or (suffix if units.scale(field, suffix) else "")
    return replace(heading, role=heading.role if heading.field == field else field, rank=USUAL, unit=unit)


def _neighbours(headings: list[Heading]) -> list[list[Heading]]:
    blocks: list[list[Heading]] = []
    for heading in headings:
        if blocks and blocks[-1][-1].index == heading.index - 1:
            blocks[-1].append(heading)
        else:
            blocks.append([heading])
    return blocks
