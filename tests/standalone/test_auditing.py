"""A reviewer can follow a standalone workbook: its steps read in names, and its workings say what they are."""

import math
import re

import pytest
from openpyxl.utils import column_index_from_string

from tests.support import repack, sampled, study
from xlplugin import calculate, evaluate
from xlplugin.standalone.graph import constant
from xlplugin.standalone.notation import literal

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (9 * math.pi, "9*PI()"),
        (math.pi * 500**2, "250000*PI()"),
        (math.pi / 180, "PI()/180"),
        (-math.pi / 2, "-PI()/2"),
        (1 / (2 * math.pi), "1/(2*PI())"),
        (2 / 3, "2/3"),
        (0.04, "0.04"),
        (3.14159, "3.14159"),
        (2 * math.sqrt(2), "SQRT(8)"),
        (math.e, "EXP(1)"),
        (math.log(2), "0.693147180559945"),
    ],
)
def test_a_constant_is_written_as_a_reviewer_knows_it(value, text):
    assert literal(constant(value))[0] == text
    assert evaluate(text) == pytest.approx(value, rel=1e-14)


@pytest.fixture(scope="module")
def telecom():
    return study("telecom").as_standalone()


def formula(calculation, name):
    area = calculation.book.area(name)
    return calculation.book.sheet(area.sheet).formulas[area.top, area.left].text


def test_a_step_shows_its_equation_and_no_address_of_the_workings(telecom):
    assert "0.04*thunder_days^1.25" in formula(telecom, "line_density")
    sheets = [sheet for sheet in telecom.book.sheets.values() if not sheet.is_workings]
    assert [f.text for sheet in sheets for f in sheet.formulas.values() if "Workings!" in f.text] == []
    assert telecom.names.keys() == study("telecom").names.keys()


def test_the_line_above_each_row_tells_its_quantity_and_every_part(telecom):
    workings = telecom.book.sheet("Workings")
    for row, column in workings.formulas:
        line = next(above for above in range(row, 0, -1) if (above, 1) in workings.values)
        spans = re.findall(r"[.;] ([A-Z]+)(?:–([A-Z]+))?(?: = \w+)?: \w", workings.values[line, 2])
        ends = [(column_index_from_string(first), column_index_from_string(last or first)) for first, last in spans]
        assert any(first <= column <= last for first, last in ends), (row, column)
    check = telecom.book.area("valid_line_density")
    told = workings.values[check.top - 1, 2]
    assert told.startswith(telecom.template.declared.fields()["line_density"].label.en)
    assert "= valid_line_density: the check of ng_given" in told
    assert "= valid_line_density_2: the check of thunder_days" in told


def test_a_part_says_what_it_is_computed_from(telecom):
    lines = " ".join(text for (_, column), text in telecom.book.sheet("Workings").values.items() if column == 2)
    assert "valid_structure_area_1: the check of structure_height_m, structure_length_m, structure_width_m (" in lines
    assert "the number of the option in section_sheath" in lines
    assert not re.search(r": a (term|test)[.;]|[{}]", lines)


def test_check_finds_a_name_of_the_workings_that_is_pointed_elsewhere(telecom, tmp_path):
    telecom.save(path := tmp_path / "b.xlsx")
    other = telecom.book.defined("valid_line_density_2").definition
    repack(path, {"xl/workbook.xml": lambda xml: re.sub(r'(name="valid_line_density"[^>]*>)[^<]*', rf"\1{other}", xml)})
    found = [finding.area for finding in calculate(path).findings if finding.kind == "overwritten"]
    assert telecom.book.area("line_density") in found


@pytest.mark.parametrize("typed", sampled([None, " Sí ", True, -3], lambda typed: typed in (" Sí ", -3)))
def test_the_short_cut_through_the_workings_gives_what_the_long_way_does(telecom, typed, monkeypatch, tmp_path):
    telecom.save(path := tmp_path / "b.xlsx")
    inputs = list(telecom.template.declared.inputs())
    edit = {str(telecom.book.area(name).item(0)): typed for name in inputs[len(str(typed)) % 2 :: 2]}
    short = calculate(path, edit).names
    monkeypatch.setattr("xlplugin.headless.arithmetic.Shortcut.rewrite", lambda *_: None)
    assert calculate(path, edit).names == short
