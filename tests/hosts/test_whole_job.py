"""The manual's own loop: open a blank, type, save, `recalc`, `check`, `report`; reopen, revise, save, `recalc`."""

import shutil
import subprocess
from contextlib import ExitStack
from functools import cache
from itertools import product

import pytest
from openpyxl import load_workbook

from tests.hosts.conftest import unavailable
from tests.hosts.typist import typist
from tests.jobs import JOBS
from tests.standalone.programs import agree
from tests.support import ROOT, run, sampled, study, workbook
from xlplugin import calculate, templates
from xlplugin.catalog import call
from xlplugin.headless.patching import with_values
from xlplugin.headless.reading import read_book
from xlplugin.headless.settings import apply_settings
from xlplugin.xlsx.areas import Area
from xlplugin.xlsx.package import Package

pytestmark = pytest.mark.slow
KINDS = {"add-in": ROOT / "workbooks", "standalone": ROOT / "workbooks/standalone"}

# What CI runs: each kind in each program, with verdicts that are live and one that is frozen.
IN_LIBREOFFICE = {"add-in": ("surge",), "standalone": ("line", "risk")}
IN_GNUMERIC = {"add-in": ("egm", "roof"), "standalone": ("substation",)}


def cells_to_type(path, inputs):
    book = read_book(Package.open(path))
    before = book.copy()
    return {
        sheet: {at: value for at, value in cells.items() if value != before.sheet(sheet).values.get(at)}
        for sheet, cells in apply_settings(book, inputs).items()
    }


@pytest.fixture(scope="module")
def in_libreoffice(tmp_path_factory):
    with ExitStack() as running:

        @cache
        def person(**how):
            return running.enter_context(typist(tmp_path_factory.mktemp("office"), **how))

        def editor(**how):
            def edit(path, inputs):
                typed = cells_to_type(path, inputs)
                with person(**how).opened(path) as book:
                    book.type({str(Area.cell(s, *at)): v for s, cells in typed.items() for at, v in cells.items()})
                    book.save(path.with_stem("saved"))
                path.with_stem("saved").replace(path)

            return edit

        yield editor


def in_gnumeric(path, inputs):
    if not shutil.which("ssconvert"):
        unavailable("Gnumeric")
    package, typed = Package.open(path), path.with_stem("typed")
    typed.write_bytes(with_values(package, read_book(package), cells_to_type(path, inputs), True).to_bytes())
    subprocess.run(["ssconvert", "--recalc", typed, path], check=True, capture_output=True, timeout=240)


def succeeds(*command):
    done = run(*command)
    assert done.exit_code == 0, done.output[:3000]


def assert_stores_the_results_of(expected, path):
    saved = read_book(Package.open(path))
    differing = {
        (name, at): (stored, right)
        for name, area in expected.template.areas.items()
        for at, right in zip(saved.area(name).positions(), (v for row in expected.rows(area) for v in row), strict=True)
        if not agree(right, stored := saved.sheet(area.sheet).values.get(at), 1e-6)
    }
    assert differing == {}
    assert expected["verdict"] in ("PASS", "FAIL", "CUMPLE", "NO CUMPLE")


@cache
def by_set(template, lang):
    """The job, and its revision, as `--set` gives them."""
    job = JOBS[template]
    return [study(template, "blank", lang, inputs) for inputs in (job.inputs, job.inputs | job.revision)]


def whole_job(template, kind, edit, folder, lang="en"):
    job, path = JOBS[template], folder / "job.xlsx"
    shutil.copy(KINDS[kind] / lang / f"{template}-blank.xlsx", path)
    edit(path, job.inputs)
    succeeds("recalc", path)
    assert_stores_the_results_of(by_set(template, lang)[0], path)
    succeeds("check", path)
    succeeds("report", path, "-o", folder / "report.html")
    edit(path, job.revision)
    succeeds("recalc", path)
    assert_stores_the_results_of(by_set(template, lang)[1], path)


def every_job(in_ci):
    cases = sampled(product(templates.NAMES, KINDS), lambda template, kind: template in in_ci[kind])
    return pytest.mark.parametrize(("template", "kind"), cases)


@every_job(IN_LIBREOFFICE)
def test_a_job_typed_in_libreoffice(template, kind, in_libreoffice, tmp_path):
    whole_job(template, kind, in_libreoffice(extension=kind == "add-in"), tmp_path)


@every_job(IN_GNUMERIC)
def test_a_job_saved_by_gnumeric(template, kind, tmp_path):
    whole_job(template, kind, in_gnumeric, tmp_path)


@pytest.mark.parametrize("template", sampled(["route", "telecom"], lambda name: name == "telecom"))
def test_a_job_typed_with_a_decimal_comma(template, in_libreoffice, tmp_path):
    whole_job(template, "standalone", in_libreoffice(extension=False, decimal_comma=True), tmp_path, "es")


def test_a_released_standalone_workbook_goes_round_the_loop(in_libreoffice, tmp_path):
    path = shutil.copy(ROOT / "tests/data/released/v2-es-telecom-rural-standalone.xlsx", tmp_path / "old.xlsx")
    edit = {"thunder_days": 90, "section_thunder_days[1]": 75}
    in_libreoffice(extension=False)(path, edit)
    succeeds("recalc", path)
    saved = read_book(Package.open(path))
    expected = calculate(ROOT / "tests/data/released/v2-en-telecom-rural.xlsx", edit)
    assert saved.stored("risk_total") == pytest.approx(expected["risk_total"], rel=1e-9)
    assert "falta recalc" not in {value for sheet in saved.sheets.values() for value in sheet.values.values()}


def test_a_users_own_converted_workbook_goes_round_the_loop(in_libreoffice, tmp_path):
    cells = {"A1": 2, "B1": "=LINE_SIMULATE(A1,A2,A3)", "C1": "=B1*2", "D1": '=IF(C1>0,"some","none")', "A2": 50}
    path = tmp_path / "converted.xlsx"
    calculate(workbook(tmp_path / "mine.xlsx", cells)).as_standalone().save(path)
    for edit, arguments in [({"Data!A3": 70}, (2, 50, 70)), ({"Data!A1": 3.5}, (3.5, 50, 70))]:
        in_libreoffice(extension=False)(path, edit)
        succeeds("recalc", path)
        succeeds("check", path)
        assert load_workbook(path, data_only=True)["Data"]["C1"].value == 2 * call("LINE_SIMULATE", *arguments)
