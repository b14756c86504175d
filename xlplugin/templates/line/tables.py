"""The tables and conditions that the line's two sheets of steps share."""

from xlplugin.catalog import find
from xlplugin.sheets.model import Field, Table
from xlplugin.sheets.parts import given
from xlplugin.sheets.wording import words
from xlplugin.templates.lines.count import WORKSHEET
from xlplugin.text import Text as T

WIDTHS = (29, 7.5, 8.5, 11.5, 7.5, 7.5, 7.5, 7.5, 11.5, 22)
IN_USE = given("{conductor_y_m+2}")
SHIELDED = "wire_count>0"
GUARDED = f"AND({SHIELDED},{IN_USE})"
STEPS_NOTICE = (
    f"NOT({WORKSHEET})",
    T(
        "The verdict takes its currents from these steps, and its strokes from the sheet Outages. The flashes and rates on this sheet are the worksheet's, for comparison."
    ),
)


def by_phase(*fields: Field, when: str = GUARDED, labels: str = "{phase_name}") -> Table:
    return Table(6, fields, labels, across=True, when=when, label_letters=8)


def by_wire(*fields: Field) -> Table:
    labels = f'IF(N(wire_count)>={{#}},{words(T("Wire "))}&{{#}},"")'
    return Table(2, fields, labels, across=True, when="wire_count>={#}", label_letters=7)


def with_air(function: str) -> T:
    """The source of a strength that the sheet corrects for altitude."""
    found = find(function)
    assert found, function
    return T("{equation} · δ   [{source}]").fill(equation=found.formula.equation, source=found.formula.source)
