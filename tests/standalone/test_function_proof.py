"""Every function that converts, on seeded arguments, in two programs that know nothing of xlplugin."""

import pytest
from openpyxl import load_workbook

from tests.standalone.cases import calls_of, traced_functions, write_calls
from tests.standalone.programs import agree, assert_within_excel_2016, in_gnumeric, in_libreoffice
from tests.support import sampled
from xlplugin import calculate
from xlplugin.catalog import functions
from xlplugin.formulas.kinds import Table

pytestmark = pytest.mark.slow
PARTS = 3
ITERATING = {"LINE_CIGRE_IC", "EGM_TARGET_ANGLE", "EGM_INDUCED_RATE", "EGM_INDUCED_RATE_SHIELDED"}


@pytest.fixture(scope="module", params=sampled(range(PARTS), lambda part: part == 0))
def converted(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("functions") / "calls.xlsx"
    cases = {}
    for name in list(traced_functions())[request.param :: PARTS]:
        long = (
            name in ITERATING or "SLOPE" in name or any(isinstance(p.kind, Table) for p in functions()[name].parameters)
        )
        cases[name] = calls_of(name, *((1, 1) if long else (3, 4)))
    expected = write_calls(path, cases)
    standalone = calculate(path).as_standalone()
    assert standalone.standalone.frozen == []
    standalone.save(path)
    return path, expected, standalone


def differences(expected, found):
    return [
        (name, arguments, value, found(at))
        for name, arguments, at, value in expected
        if not agree(value, found(at), 1e-6 if name in ITERATING else 1e-9)
    ]


def test_in_libreoffice(converted, office, tmp_path):
    path, expected, _ = converted
    # openpyxl drops the stored values, which LibreOffice would otherwise show without computing anything.
    load_workbook(path).save(uncomputed := tmp_path / "uncomputed.xlsx")
    assert differences(expected, in_libreoffice(office, uncomputed, ["Calls"], [{}])[0]["Calls"].get) == []


def test_in_gnumeric(converted):
    path, expected, _ = converted
    assert differences(expected, in_gnumeric(path, ["Calls"], [{}])[0]["Calls"].get) == []


def test_the_formulas_are_within_excel_2016(converted):
    assert_within_excel_2016(converted[0])


def test_headless(converted):
    _, expected, standalone = converted
    assert differences(expected, lambda at: standalone[f"Calls!{'ABCDEFGHIJKL'[at[1] - 1]}{at[0]}"]) == []
