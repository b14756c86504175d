"""A template's fields with a workbook's values, as the cells of a report. What does not apply to the study is empty."""

import re
from functools import cached_property

from xlplugin.catalog.cells import CellError, CellValue, is_blank
from xlplugin.catalog.cleaning import clean_cell
from xlplugin.catalog.sheet_tools import choice_named
from xlplugin.errors import XlpluginError
from xlplugin.formulas.kinds import Choice, Label
from xlplugin.report.equations import equation_of, narrowed, with_model
from xlplugin.report.model import Cell
from xlplugin.report.numbers import RESULT_DIGITS, STEP_DIGITS
from xlplugin.report.statements import Subject
from xlplugin.report.tables import LEFT_OVER_MARK, Quantity
from xlplugin.report.values import Values, formatted
from xlplugin.report.wording import BLANK
from xlplugin.sheets.cells import unit_of
from xlplugin.sheets.labels import label_alone
from xlplugin.sheets.model import Calc, Field, Input, Table
from xlplugin.sheets.parts import FAIL, FROM_INPUTS, PASS, UNDECIDED
from xlplugin.study.calculation import Calculation
from xlplugin.text import Text, say
from xlplugin.xlsx.areas import Area

_VERDICTS = {"pass": PASS, "fail": FAIL, "undecided": UNDECIDED}
_LARGEST_ALLOWED = ("ng_limit", "nsg_limit", "allowed_footing_ohm", "perfect_angle", "target_angle", "design_spd_kv")
_OPTION_KEY = re.compile(r'LTG_OPTION\([^,]+,"(\w+)"\)')
_GIVEN_FIRST = re.compile(r'IF\(TRIM\((\w+)\)<>"",LTG_NUMBER\(\1\),')
_TOWER_CLASSES = {"1": Text("1 (cone)"), "2": Text("2 (H-frame)"), "3": Text("3 (cylinder)")}
_MISSING, _BY_DEFAULT = Text("missing"), Text("By default: {value}")
_FLAG, _MONEY = Text("(1: yes)"), Text("currency")


class Quantities:
    def __init__(self, calculation: Calculation, subject: Subject, lang: str) -> None:
        self._calculation, self.lang = calculation, lang
        self.values = Values(calculation)
        self.numbers = self.values.numbers(lang)
        self.omitted, self._editions = subject.omitted(self.values), subject.editions(self.values)
        self._unused, self._left_over = calculation.template.greyed(), calculation.template.left_over()
        items, areas = (each for each in self.omitted if isinstance(each, tuple)), self.values.areas
        self._omitted_cells = {areas[name].item(n) for name, n in items if name in areas}

    @cached_property
    def _defaulted(self) -> set[str]:
        return self._calculation.template.defaulted()

    @cached_property
    def _missing(self) -> list[str]:
        return re.findall(r"\w+(?=[\w, ]*\))", self._calculation.template.with_names("missing_inputs"))

    def plotted(self, area: Area | None) -> list[CellValue]:
        """The cells of a chart's series."""
        cells = self.values.within(area)
        return [None if area and area.item(n) in self._omitted_cells else cell for n, cell in enumerate(cells)]

    def verdict(self, value: CellValue) -> Cell:
        """A verdict reached with a typed-over or broken formula must not print as a pass."""
        look = next((look for look, word in _VERDICTS.items() if value in word), "plain")
        look = "undecided" if look == "pass" and self._calculation.findings else look
        return Cell(say(_VERDICTS[look], self.lang) if look in _VERDICTS else formatted(value), look)

    def of(self, item: Field, single: bool = False, step: bool = False) -> Quantity:
        """A `step` has one digit more than a result, so that the next step can be repeated from it."""
        label, symbol = say(self._calculation.template.label(item), self.lang), say(item.symbol, self.lang)
        flag, unit = say(_FLAG, self.lang), unit_of(item, self.lang)
        area = None if item.name in self.omitted else self.values.areas.get(item.name)
        cells = [
            Cell("")
            if area.item(n) in self._omitted_cells or area.item(n) in self._unused or _is_empty(item, value)
            else self._cell(item, value, area.item(n), flag in label + symbol, STEP_DIGITS if step else RESULT_DIGITS)
            for n, value in enumerate(self.values.within(area))
            if area
        ]
        if isinstance(item, Input):
            label, source = label_alone(item, self.lang), ""
            if single and cells and not cells[0].text:
                cells = [self._not_given(item)]
            elif not single and (default := _default(item, self.lang)):
                source = say(_BY_DEFAULT.fill(value=default), self.lang)
            # The symbol of a choice is that of the factor that it sets.
            symbol *= not isinstance(item.kind, Choice) or any("number" in cell.look for cell in cells)
        else:
            source = self._source(item)
        label = label.replace(f" {flag}", "")
        cells = (cells or [Cell("")])[:1] if single else cells
        return Quantity(label, symbol.replace(flag, ""), cells, "" if unit in _MONEY else unit, source)

    def _source(self, item: Calc) -> str:
        given = _GIVEN_FIRST.match(item.formula)
        if given and given[1] in self.values.fields and isinstance(self.values[given[1]], float):
            return say(FROM_INPUTS, self.lang)
        source = with_model(equation_of(item, self.values.fields, self.lang), self.values, self.lang)
        return narrowed(source, self._editions)

    def _not_given(self, item: Input) -> Cell:
        if self.values[item.name] is None and (not item.optional or item.name in self._missing):
            return Cell(say(_MISSING, self.lang), "undecided")
        default = _default(item, self.lang) if item.name in self._defaulted else ""
        if default and isinstance(item.kind, Choice) and (key := item.kind.find(_default(item, "en"))):
            return Cell(item.kind.word(key, self.lang), "default prose")
        if re.fullmatch(r"[\d.E-]+", default):
            return Cell(self.numbers.exact(float(default)), "default number")
        return Cell(default if re.search(r"\d", default) else "", "default prose")

    def _cell(self, item: Field, value: CellValue, place: Area, is_flag: bool, digits: int) -> Cell:
        if isinstance(value, CellError):
            return Cell(formatted(value), "error")
        if isinstance(item, Input):
            text, look = self._typed(item, value)
            if place in self._left_over:
                return Cell(text + LEFT_OVER_MARK, f"leftover {look}")
            return Cell(text, f"input {look}")
        if item.look == "verdict":
            return self.verdict(value)
        if is_flag and value in (0, 1):
            return Cell(choice_named("yes_no").word("yes" if value else "no", self.lang), "plain prose")
        if isinstance(value, float) and item.look != "prose":
            return Cell(self._computed(item, value, digits), f"{item.look} number")
        listed = _OPTION_KEY.search(item.formula)
        if listed and (key := choice_named(listed[1]).find(value)):
            return Cell(choice_named(listed[1]).word(key, self.lang), "plain prose")
        return Cell(formatted(value), f"{item.look.replace('prose', 'plain')} prose{' own' * isinstance(value, float)}")

    def _typed(self, item: Input, value: CellValue) -> tuple[str, str]:
        if isinstance(item.kind, Choice) and (key := item.kind.find(value)):
            word = _TOWER_CLASSES[key] if item.kind.name == "tower_class" else item.kind.word(key, self.lang)
            return say(word, self.lang), "prose"
        try:
            number = value if isinstance(item.kind, Label) else clean_cell(item.name, item.kind, value)
        except XlpluginError:
            number = value
        if isinstance(number, float | int) and not isinstance(number, bool) and not isinstance(item.kind, Label):
            return self.numbers.exact(float(number)), "number"
        return formatted(value), "prose own"

    def _computed(self, item: Calc, value: float, digits: int) -> str:
        if "%" in item.format:
            return self.numbers.percent(value)
        if unit_of(item, "en") in ("m", "km") and (item.format == "0.00" or abs(value) >= 1):
            return self.numbers.metres(value)
        if abs(value) < 1e-12 and "E" not in item.format:  # What subtraction leaves of a zero.
            value = 0.0
        return self.numbers(value, digits, down=item.name in _LARGEST_ALLOWED)

    def heads(self, table: Table, count: int) -> list[str]:
        """What each item of a table is called; nothing, for a place that the sheet leaves unused."""
        heads = [str(n + 1) for n in range(count)]
        areas = [self.values.areas[item.name] for item in table.fields if item.name in self.values.areas]
        if table.labels and not isinstance(table.labels, str):
            heads = [say(label, self.lang) for label in table.labels]
        elif table.labels and areas:
            # Computed heads are read from where the sheet shows them: above the first field, or left of it.
            top = min(area.top for area in areas) - 1
            place = areas[0]._replace(top=top, bottom=top) if table.across else areas[0]._replace(left=1, right=1)
            heads = [formatted(value) for value in self.values.within(place)]
        return [*heads, *[""] * count][:count]


def _default(item: Input, lang: str) -> str:
    """What holds for an input that is left blank, in the words of its hint."""
    hints = f"{say(item.label, lang)}. {say(item.source, lang)}"
    found = re.search(rf"(?i){re.escape(say(BLANK, lang))}: (.*?)\)?(?:\. |$)", hints)
    return found[1] if found else ""


def _is_empty(item: Field, value: CellValue) -> bool:
    """Also a zero that the sheet's format hides."""
    return is_blank(value) or (value == 0 and isinstance(item, Calc) and item.format.endswith(";;"))
