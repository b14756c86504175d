"""Checks that hold only for a workbook made from one of our templates."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from itertools import compress

from xlplugin.catalog import ERROR_CODES, CellError
from xlplugin.catalog.cells import CellValue, is_blank
from xlplugin.catalog.cleaning import clean_cell
from xlplugin.errors import XlpluginError
from xlplugin.headless.evaluation import Evaluation
from xlplugin.headless.findings import Finding
from xlplugin.sheets.cells import at_position, fill
from xlplugin.sheets.frame import CHECK_FAILED
from xlplugin.sheets.inputs import as_list, by_field, shown
from xlplugin.sheets.labels import Labels
from xlplugin.sheets.marks import copied, idle, unused
from xlplugin.sheets.model import BLANK, Calc, Field, Input, Table, Template, Words
from xlplugin.sheets.notices import titled
from xlplugin.sheets.parts import any_of
from xlplugin.study.authorship import Authorship
from xlplugin.study.naming import Naming
from xlplugin.study.outside import Outside, outside_tables, withheld
from xlplugin.study.unfolding import unfolded
from xlplugin.text import LANGUAGES, Text, join, say
from xlplugin.xlsx.areas import Area

_BROKEN = Text("the input breaks its validation. {why}")
_ECHO = Text("the error follows from the problem named at {cell}.")
_IDLE = Text("Given, but not used with these inputs: {names}.")
_MOST_ASKED = 500


class TemplateAudit:
    """`declared` is the workbook's template, or None; `version` its format; and `areas` the cells of its fields."""

    def __init__(self, evaluation: Evaluation, authorship: Authorship) -> None:
        self._evaluation, self._book = evaluation, evaluation.book
        self.declared, self.version = authorship.template, authorship.version
        self.lang, self.areas = authorship.lang, authorship.areas
        self._read: dict[str, list[tuple[Area, CellValue]]] = {}
        self.remarks: list[Text] = []  # What the command that made this workbook has to say.
        self.hindsight: Callable[[], list[Text]] = list  # What today's method has to say of an older format.

    def _value(self, name: str) -> str:
        area = self._book.area(name)
        return str(self._evaluation.value(self._book.sheet(area.sheet), (area.top, area.left))) if area else ""

    @property
    def is_current(self) -> bool:
        """Whether the workbook has today's format; an older one has formulas of its own."""
        return self.declared is not None and self.version == self.declared.version

    @property
    def _current(self) -> Template | None:
        return self.declared if self.is_current else None

    @cached_property
    def input_cells(self) -> set[Area]:
        """These are judged by the catalog's rules, which also take every language and numbers typed as text."""
        inputs = [item for item in self.declared.fields().values() if isinstance(item, Input)] if self.declared else []
        areas = [self.areas[item.name] for item in inputs if item.name in self.areas]
        return {Area.cell(area.sheet, *at) for area in areas for at in area.positions()}

    def _cells(self, name: str) -> list[tuple[Area, CellValue]]:
        area = self.areas.get(name)
        if area and name not in self._read:
            sheet = self._book.sheet(area.sheet)
            self._read[name] = [(cell, self._evaluation.value(sheet, cell[1:3])) for cell in area.cells()]
        return self._read.get(name, [])

    def _values(self, name: str) -> list[CellValue]:
        return [value for _, value in self._cells(name)]

    @cached_property
    def _project_data(self) -> list[Input]:
        """The inputs that hold more than the method's defaults."""
        if self.declared is None:
            return []
        defaults = by_field(self.declared, self.declared.examples.get(BLANK, {}))
        filled = []
        for _, item in self.declared.inputs().values():
            usual = [shown(item, entry, self.lang or "en") for entry in as_list(defaults.get(item.name))]
            if any(not is_blank(value) and value not in usual for value in self._values(item.name)):
                filled.append(item)
        return filled

    def _computed(self, formulas: list[str]) -> list[CellValue]:
        """The single value of each declared formula; None if it has none, or several."""
        place = self.areas["template_name"]
        placed = [(fill(formula, self.lang or "en", self.areas, place.sheet), place) for formula in formulas]
        answers = self._evaluation.probe(placed) if placed else []
        return [rows[0][0] if rows and len(rows) == len(rows[0]) == 1 else None for rows in answers]

    def _holding(self, conditions: list[str]) -> list[bool]:
        return [answer == 1 for answer in self._computed(conditions)]

    def retouched(self, sheet: str, xml: str) -> str:
        """A sheet's XML as it is saved. The first formats, which had no name `ready`, fold nothing."""
        if not (self.declared and "ready" in self.areas):
            return xml
        return unfolded(self.declared, sheet, xml, self._cells, self._book.sheet(sheet).values)

    def label(self, item: Field) -> Words:
        """What a field is called with this workbook's inputs."""
        if isinstance(item, Calc) and item.label_when and self._holding([item.label_when[0]])[0]:
            return item.label_when[1]
        return item.label

    def headlines(self) -> list[tuple[Words, Field]]:
        """The main results that have a value, each with its label."""
        fields = self.declared.fields() if self.declared else {}
        names = self.declared.results if self.declared else ()
        return [(self.label(fields[n]), fields[n]) for n in names if any(v not in (None, "") for v in self._values(n))]

    def greyed(self) -> set[Area]:
        """The filled input cells that the sheet greys as unused."""
        template = self._current
        return self._where(lambda table, item: unused(template, table, item)) if template else set()

    def defaulted(self) -> set[str]:
        """The single inputs that are blank and in use, so that their defaults hold."""
        template = self._current
        if template is None:
            return set()
        blank = {
            name: unused(template, None, item) or "FALSE"
            for name, (table, item) in template.inputs().items()
            if table is None and any(map(is_blank, self._values(name)))
        }
        return set(blank) - set(compress(blank, self._holding(list(blank.values()))))

    def left_over(self) -> set[Area]:
        """The input cells that the sheet marks as still the example's."""
        copies = self._book.area("example_values")
        if copies is None or self._value("example_changes") == "0.0":
            return set()
        sheet, marked = self._book.sheet(copies.sheet), set()
        for name, cells in copied(sheet.values, sheet.formulas).items():
            area = self._book.area(name)
            for n, value in cells.items():
                if area and n < area.size:
                    cell = area.item(n)
                    if self._evaluation.value(self._book.sheet(cell.sheet), (cell.top, cell.left)) == value:
                        marked.add(cell)
        return marked

    def _where(self, condition_of: Callable[[Table | None, Input], str]) -> set[Area]:
        asked = {
            cell: at_position(condition, str(n))
            for table, item in (self.declared.inputs().values() if self.declared else ())
            if (condition := condition_of(table, item))
            for n, (cell, value) in enumerate(self._cells(item.name)[:_MOST_ASKED], 1)
            if not is_blank(value)
        }
        return set(compress(asked, self._holding(list(asked.values()))))

    @cached_property
    def objections(self) -> list[Text]:
        """Why the PASS of an older format would not be one today. They are among the `notes`."""
        return self.hindsight()

    @cached_property
    def notes(self) -> list[Text]:
        """What the reader of the results should know, though nothing is wrong. Inputs have their defined names."""
        if self.declared is None:
            return self.remarks
        errata = [erratum for erratum in self.declared.errata if erratum.version == self.version]
        applying = compress(errata, self._holding([erratum.condition for erratum in errata]))
        notes = [*self.remarks, *self.objections, *(erratum.text for erratum in applying)]
        notes += map(Text.plain, self._sentences)
        if idling := self._idle_and_untold(self.declared):
            notes.append(_IDLE.fill(names=join(map(titled, idling), "; ")))
        return notes

    @property
    def reader_notes(self) -> list[Text]:
        """The `notes` as a sheet words them: inputs have their labels alone."""
        if self.declared is None:
            return self.notes
        labels = {lang: Labels(self.declared, lang) for lang in LANGUAGES}

        def reworded(note: Text) -> Text:
            if note.en in self._sentences:
                return Text.plain(self._sentences[note.en])
            return Text.each(lambda lang: labels[lang].in_text(say(note, lang)))

        return [reworded(note) for note in self.notes]

    @cached_property
    def _sentences(self) -> dict[str, str]:
        """The notices that show, or a blank template's status: each with defined names, and as its cell has it."""
        rows = [name for name in self.areas if re.fullmatch(r"notice_\d+", name)] or ["notices"]
        names = [*rows, "example_notice"] if self._project_data else ["status"]
        shown = {name: line for name in names for line in self._values(name) if line and isinstance(line, str)}
        return {named.strip(): shown[name].strip() for name, named in self._with_names(shown).items()}

    def with_names(self, name: str) -> str:
        """The sentence in a cell as the command line words it, with defined names where the sheet has only labels."""
        return self._with_names({name: self._value(name)})[name]

    def _with_names(self, sentences: dict[str, str]) -> dict[str, str]:
        if self._current is None:
            return sentences
        return Naming(self._current, self.lang or "en", self._values, self._computed).sentences(sentences)

    def _idle_and_untold(self, template: Template) -> list[Input]:
        """The inputs that are given but not used, unless a notice names them or their table."""
        if self._current is None:
            return []
        idling, said = self._where(lambda table, item: any_of(idle(table, item))), "".join(self._sentences)
        groups = {name: table.groups if table else () for name, (table, _) in template.inputs().items()}
        return [
            item
            for item in self._project_data
            if any(cell in idling for cell, _ in self._cells(item.name))
            and not any(f"({name})" in said for name in (item.name, *groups[item.name]))
        ]

    @cached_property
    def outside(self) -> list[Outside]:
        return outside_tables(self.declared, self.areas, self._evaluation) if self.declared else []

    @cached_property
    def withheld(self) -> dict[Area, str]:
        """What is given in place of each verdict while data lie outside a table."""
        if not (self.declared and self.outside):
            return {}
        return withheld(self.declared, self.areas, self._evaluation, self.lang or "en")

    def bad_inputs(self) -> list[Finding]:
        findings = [each.finding for each in self.outside]
        for _, item in self.declared.inputs().values() if self.declared else ():
            for cell, value in self._cells(item.name):
                if not (isinstance(value, CellError) or is_blank(value)):
                    try:
                        clean_cell(item.name, item.kind, value)
                    except XlpluginError as error:
                        findings.append(Finding("validation", cell, _BROKEN.fill(why=error.text)))
        if not self._project_data:  # A blank template is not at fault for being blank.
            return findings
        problem = self._value("input_problem") if "status" in self.areas else ""
        # Where a cell has failed, its own finding says more than the sheet can.
        said = ("", "None", *ERROR_CODES, *(CHECK_FAILED if self._evaluation.findings else ()))
        if not findings and problem not in said:
            findings.append(Finding("input", self.areas["status"], Text.plain(self.with_names("input_problem"))))
        return findings

    def with_echoes_marked(self, errors: list[Finding], causes: list[Finding]) -> list[Finding]:
        """A bad input is named once: the errors that it brings to the template's own steps only follow from it."""
        if not (causes and self.declared):
            return errors
        steps = [
            self.areas[n] for n, item in self.declared.fields().items() if isinstance(item, Calc) and n in self.areas
        ]
        cells = {Area.cell(area.sheet, *at) for area in steps for at in area.positions()}
        echo = _ECHO.fill(cell=causes[0].cell)
        return [replace(e, text=echo, follows=True) if e.kind == "error" and e.area in cells else e for e in errors]
