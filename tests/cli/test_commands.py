import json
import shutil
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest

from tests.support import ROOT, run, workbook
from xlplugin import calculate, templates
from xlplugin.catalog import functions
from xlplugin.cli import checking


@pytest.mark.slow
def test_new_writes_the_study_and_overwrites_only_with_force(tmp_path):
    out = tmp_path / "línea 1.xlsx"
    result = run("new", "line", out, "--lang", "es")
    assert result.exit_code == 0
    assert "outage_rate" in result.stdout
    assert calculate(out)["outage_rate"] == pytest.approx(0.97, abs=0.005)
    before = out.read_bytes()
    assert (run("new", "egm", out).exit_code, out.read_bytes()) == (2, before)
    assert run("new", "telecom", out, "--force").exit_code == 0
    assert calculate(out).template.declared.name == "telecom"


def test_a_missed_target_is_a_verdict_and_a_bad_input_a_finding(tmp_path):
    missed = run("new", "line", tmp_path / "a.xlsx", "--set", "target_rate=0.1", "--json")
    assert (missed.exit_code, json.loads(missed.stdout)["names"]["verdict"]) == (0, "FAIL")
    bad = run("recalc", tmp_path / "a.xlsx", "--set", "footing_ohm=-1", "--json")
    assert (bad.exit_code, json.loads(bad.stdout)["names"]["verdict"]) == (1, "NOT COMPUTED")
    assert calculate(tmp_path / "a.xlsx")["footing_ohm"] == -1


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["lines", "a.xlsx"], "substation"),
        (["line", "a.xlsx", "--example", "utb"], "epri345"),
        (["line", "a.xls"], ".xlsx"),
        (["line", "nowhere/a.xlsx"], "cannot be written"),
        (["line", "a.xlsx", "--set", "footing=1", "--lang", "es"], "footing_ohm"),
    ],
)
def test_new_names_what_it_cannot_use(arguments, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = run("new", *arguments)
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert words in result.stderr


def test_the_help_of_new_lists_every_example():
    listed = {
        words[0]: words[1:]
        for line in run("new", "--help").stdout.replace(",", "").splitlines()
        if (words := line.split())
    }
    assert all([*listed[name], "blank"] == list(templates.get(name).examples) for name in templates.NAMES)


@pytest.mark.parametrize(
    ("formula", "status", "words"),
    [
        ("=LINE_IMIN(900,300)", 0, "6"),
        ('LINE_IMIN(" 1,5 ",1)', 0, "3"),
        ("LINE_IMIN(900,-1)", 1, "impedance_ohm = -1"),
        ("LINE_IMINN(900,1)", 2, "LINE_IMINN is unknown"),
        ("LINE_IMIN(900;300)", 2, "commas"),
    ],
)
def test_eval(formula, status, words):
    result = run("eval", formula)
    assert result.exit_code == status
    assert words in result.output


def test_functions():
    assert [entry["name"] for entry in json.loads(run("functions", "--json").stdout)] == list(functions())
    assert "LINE_CORONA_RADIUS" in run("functions", "corona").stdout
    assert "RISK_" not in run("functions", "corona").stdout


def test_check_takes_a_folder_and_goes_on_past_a_bad_file(tmp_path, monkeypatch):
    monkeypatch.setattr(checking, "QUIET_SECONDS", -1)
    (tmp_path / "a-broken.xlsx").write_bytes(b"PK\x03\x04")
    (tmp_path / "~$b.xlsx").write_bytes(b"lock")
    workbook(tmp_path / "b <&>.xlsx", {"A1": "=1/0"})
    (tmp_path / "inner").mkdir()
    shutil.copy(ROOT / "workbooks/es/telecom-rural.xlsx", tmp_path / "inner/c.XLSX")
    result = run("check", tmp_path, "--json", "--junit", tmp_path / "junit.xml")
    assert result.exit_code == 2
    assert [entry["ok"] for entry in json.loads(result.stdout)["workbooks"]] == [False, False, True]
    assert "[3/3]" in result.stderr
    suite = ElementTree.parse(tmp_path / "junit.xml").find("testsuite")
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["3", "1", "1"]


def in_a_new_process(*arguments, then=""):
    script = (
        f"import sys; from xlplugin.cli import cli\ntry: cli({list(arguments)!r})\nexcept SystemExit: {then or 'pass'}"
    )
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.splitlines()


def test_recalc_loads_no_library_and_no_topic_that_the_workbook_does_not_use(tmp_path):
    book = next(Path(__file__).parents[2].glob("workbooks/en/telecom*.xlsx"))
    unused = {"openpyxl", "numba", "shapely", "xlplugin.formulas.risk"}
    said = in_a_new_process(
        "recalc", str(book), "-o", str(tmp_path / "b.xlsx"), then=f"print({unused} & sys.modules.keys())"
    )
    assert (said[0].split()[0], said[-1]) == ("Wrote", "set()")


@pytest.mark.parametrize(
    ("formula", "said"),
    [('LTG_OPTION("Plomo","sheath")', "lead"), ('LTG_WHY("RISK_AD","en",-1,1,1)', "length_m = -1")],
)
def test_a_sheet_tool_finds_what_no_call_has_loaded_yet(formula, said):
    assert said in in_a_new_process("eval", formula)[0]


def test_eval_loads_no_heavy_library():
    heavy = {"scipy", "matplotlib", "xlwings", "jinja2", "pyopenvba", "openpyxl"}
    assert in_a_new_process("eval", "LINE_IMIN(900,300)", then=f"print({heavy} & sys.modules.keys())") == ["6", "set()"]
