"""Input cells: their values and their validation."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Literal, cast

from xlplugin.catalog.cells import CellError, CellValue
from xlplugin.formulas.kinds import Choice, Label, Number
from xlplugin.sheets.model import Entries, Entry, Example, Input, Record, Table, Template
from xlplugin.text import Text, say
from xlplugin.xlsx.areas import Area, Position
from xlplugin.xlsx.package import escaped

if TYPE_CHECKING:
    from openpyxl import Workbook
    from openpyxl.worksheet.datavalidation import DataValidation
    from openpyxl.worksheet.worksheet import Worksheet

_Operator = Literal["greaterThan", "greaterThanOrEqual", "lessThan", "lessThanOrEqual"]
_OPERATORS: dict[str, _Operator] = {
    ">": "greaterThan",
    ">=": "greaterThanOrEqual",
    "<": "lessThan",
    "<=": "lessThanOrEqual",
}
_LISTS = Text("Lists")


def by_field(template: Template, example: Example) -> dict[str, Entries]:
    """An example's values by input, with the records of each group dealt out to its columns."""
    flat = dict(example)
    for table in (block for sheet in template.sheets for block in sheet.blocks if isinstance(block, Table)):
        names = [item.name for item in table.fields]
        for group, (first, last) in table.groups.items():
            members = names[names.index(first) : names.index(last) + 1]
            records = [_by_member(record, members) for record in cast(list[Record], flat.pop(group, []))]
            if unknown := {key for record in records for key in record} - set(members):
                raise ValueError(f"{group} has no columns called {unknown}")
            flat |= {name: [record.get(name) for record in records] for name in members if records}
    return cast(dict[str, Entries], flat)


def _by_member(record: Record, members: list[str]) -> dict[str, Entry]:
    if isinstance(record, Mapping):
        prefix = members[0].partition("_")[0]
        return {f"{prefix}_{column}": entry for column, entry in record.items()}
    return dict(zip(members, record, strict=False))


def as_list(entries: Entries) -> list[Entry]:
    return entries if isinstance(entries, list) else [entries]


def shown(item: Input, entry: Entry, lang: str) -> CellValue:
    """An example's value as its cell holds it."""
    if isinstance(entry, Text):
        return say(entry, lang)
    if isinstance(item.kind, Choice) and (key := item.kind.find(entry)) is not None:
        return _list_item(item.kind.word(key, lang))
    return entry


def put(worksheet: "Worksheet", at: Position, value: CellValue) -> None:
    cell = worksheet.cell(*at)
    if isinstance(value, str):
        cell.value, cell.data_type = escaped(value), "s"  # Even if it starts with = or spells an error.
    elif value is not None:
        cell.value = value.code if isinstance(value, CellError) else value


def _list_item(word: str) -> str | int:
    return int(word) if word.isdigit() else word


class Validator:
    """Makes each input's validation. Drop-downs read a hidden sheet, as a typed list is cut at 255 characters."""

    def __init__(self, workbook: "Workbook", lang: str) -> None:
        self.lang = lang
        self.sheet = workbook.create_sheet(say(_LISTS, lang))
        self.sheet.sheet_state = "hidden"
        self.lists: dict[str, Area] = {}

    def validation(self, item: Input, area: Area) -> "DataValidation | None":
        from openpyxl.worksheet.datavalidation import DataValidation

        kind = item.kind
        if isinstance(kind, Label):
            return None
        rule = DataValidation(allow_blank=True, showErrorMessage=True, sqref=area.local())
        rule.errorTitle = say(item.label, self.lang)[:32]
        sentence = say(kind.rule, self.lang)
        if isinstance(kind, Choice):
            rule.type, rule.formula1 = "list", self._list(kind).absolute()
            rule.showErrorMessage = kind.or_number is None  # A typed factor is checked on the sheet of checks.
            sentence = say(Text("choose from the list"), self.lang)
        elif isinstance(kind, Number):
            rule.type = "whole" if kind.whole else "decimal"
            bounds = kind.bounds or [(">=", -1e9), ("<=", 1e9)]
            rule.formula1 = f"{bounds[0][1]:.10g}"
            if len(bounds) == 1:
                rule.operator = _OPERATORS[bounds[0][0]]
            else:
                rule.operator, rule.formula2 = "between", f"{bounds[1][1]:.10g}"
        rule.error = sentence.capitalize()[:224] + "."
        return rule

    def _list(self, choice: Choice) -> Area:
        if choice.name not in self.lists:
            column = len(self.lists) + 1
            for row, option in enumerate(choice.options, 1):
                self.sheet.cell(row, column, _list_item(choice.word(option.key, self.lang)))
            self.lists[choice.name] = Area(self.sheet.title, 1, column, len(choice.options), column)
        return self.lists[choice.name]
