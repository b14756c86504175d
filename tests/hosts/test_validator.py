"""Every kind of file that we write, through Microsoft's Open XML SDK validator, as .ci/validator sets it up."""

import json
import subprocess

import docx
import pytest

from tests.hosts.conftest import unavailable
from tests.support import ROOT, repack, run, sampled, workbook
from xlplugin import templates

pytestmark = pytest.mark.slow

VALIDATOR = ROOT / ".venv/validator/node_modules/.bin/ooxml-validator"


def complaints(path):
    if not VALIDATOR.exists():
        unavailable("the Open XML SDK validator: run .ci/validator")
    done = subprocess.run([VALIDATOR, path], capture_output=True, text=True, timeout=300)
    report = json.loads(done.stdout)
    assert report["ok"] == (not report["errors"]) == (done.returncode == 0), done.stderr
    return sorted({f"{error['path']}: {error['description']}" for error in report["errors"]})


def written(path, *command):
    result = run(*command)
    assert (result.exit_code in (0, 1), path.exists()) == (True, True), result.output
    return path


def test_it_does_complain(tmp_path):
    spoiled = {"xl/worksheets/sheet1.xml": lambda xml: xml.replace("<sheetData", "<stray/><sheetData")}
    assert any("stray" in line for line in complaints(repack(workbook(tmp_path / "bad.xlsx", {"A1": 1}), spoiled)))


@pytest.mark.parametrize("template", sampled(templates.NAMES, lambda name: name == "risk"))
def test_a_template_and_its_report(template, tmp_path):
    book, report = tmp_path / "study.xlsx", tmp_path / "report.docx"
    assert complaints(written(book, "new", template, book, "--lang", "es", "--set", "project=<Peña> & Cía")) == []
    assert complaints(written(report, "report", book, "-o", report)) == []


def test_standalone_workbooks(tmp_path):
    route, copy = tmp_path / "route.xlsx", tmp_path / "copy.xlsx"
    own = workbook(tmp_path / "own.xlsx", {"A1": 40, "A2": '=LTG_NG(A1,"epri")', "A3": "=LINE_CORONA_RADIUS(A1,1500)"})
    assert complaints(written(route, "new", "route", route, "--standalone")) == []
    assert set(complaints(written(copy, "recalc", own, "--standalone", "-o", copy))) <= set(complaints(own))


def test_a_blank_workbook_with_macros_and_its_copies(tmp_path):
    book, changed, values = (tmp_path / f"{name}.xlsm" for name in ("blank", "changed", "values"))
    assert complaints(written(book, "new", "egm", book, "--example", "blank")) == []
    assert complaints(written(changed, "recalc", book, "-o", changed, "--set", "thunder_days=-1")) == []
    assert complaints(written(values, "recalc", changed, "-o", values, "--values")) == []


def test_a_report_on_a_company_s_letterhead(tmp_path):
    letterhead, report = docx.Document(), tmp_path / "report.docx"
    letterhead.sections[0].header.add_paragraph("Company")
    letterhead.save(style := tmp_path / "letterhead.docx")
    written(report, "report", ROOT / "workbooks/en/substation-yard.xlsx", "-o", report, "--style", style)
    assert set(complaints(report)) <= set(complaints(style))


def test_the_addin(tmp_path):
    assert complaints(written(tmp_path / "xlplugin.xlam", "install", "excel", "--to", tmp_path)) == []


def test_the_self_check():
    assert complaints(ROOT / "workbooks/self-check.xlsx") == []
