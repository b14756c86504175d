"""The shipped self-check, without a host."""

import pytest

from tests.support import ROOT, run
from xlplugin import calculate
from xlplugin.catalog import functions
from xlplugin.selfcheck import FILE_NAMES


@pytest.fixture(scope="module", params=FILE_NAMES.values())
def shipped(request):
    return calculate(ROOT / "workbooks" / request.param)


def sheet(calculation, index):
    return list(calculation.book.sheets.values())[index]


@pytest.mark.slow
def test_it_holds_and_calls_every_function(shipped):
    shipped.assert_sound()
    assert (shipped["failures"], shipped["opened"], shipped["verdict"] in ("PASS", "CUMPLE")) == (0, 0, True)
    formulas = sheet(shipped, 2).formulas.values()
    called = {formula.text[1:].partition("(")[0] for formula in formulas}
    assert functions().keys() - called == set(), "run: python -m xlplugin.cli.generated"
    assert all(len(formula.text) <= 255 for formula in formulas if formula.array)


@pytest.mark.slow
def test_one_result_that_is_a_little_off_fails_it():
    spoiled = calculate(ROOT / "workbooks" / FILE_NAMES["en"], {"'Input rules'!C2": 900.01})
    assert (spoiled["verdict"], spoiled["failures"], spoiled["first_failure"]) == ("FAIL", 1, "A number")


def test_doctor_writes_it_over_nothing(tmp_path):
    (tmp_path / "mine.xlsx").write_text("mine")
    assert (run("doctor", "--self-check", tmp_path / "mine.xlsx").exit_code, (tmp_path / "mine.xlsx").read_text()) == (
        2,
        "mine",
    )
