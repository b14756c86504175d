"""A standalone workbook is edited and saved in LibreOffice, and comes back to `check`, `recalc` and `report`."""

import json

import pytest

from tests.standalone.programs import agree
from tests.support import run, study
from xlplugin import calculate

pytestmark = pytest.mark.slow


@pytest.mark.exhaustive
def test_recalc_brings_frozen_results_back(office, tmp_path):
    template, edit, frozen = "substation", {"sphere_given_m": 41.5}, "verdict"
    source, path, saved = study(template), tmp_path / "study.xlsx", tmp_path / "saved.xlsx"
    source.as_standalone().save(path)
    expected = source.changed(edit)

    def opened(file, inputs):
        return office(f"""
document = load({str(file)!r})
result = [shown(named(document, {frozen!r}))]
document.Sheets.getByIndex(0).Rows.insertByIndex(3, 1)
for name, value in {inputs!r}.items():
    named(document, name).Value = value
result.append(shown(named(document, {frozen!r})))
save(document, {str(saved)!r})
document.close(True)
""")

    untouched, changed = opened(path, edit)
    assert agree(source[frozen], untouched, 1e-9)
    assert changed == "needs recalc"
    stale = calculate(saved)
    assert (stale.findings, bool(stale.stale)) == ([], True)

    done = run("recalc", saved, "-o", path, "--json")
    assert done.exit_code == 0, done.output
    assert agree(expected[frozen], json.loads(done.output)["names"][frozen], 1e-9)
    assert agree(expected[frozen], opened(path, {})[0], 1e-9)
    assert run("report", path, "-o", tmp_path / "report.html").exit_code == 0
