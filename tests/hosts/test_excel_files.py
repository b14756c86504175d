"""The add-in and the .xlsm, read back with another library."""

import os
import re
import sys

import pytest
from oletools.olevba import VBA_Parser

from tests.support import parts, run, workbook
from xlplugin import calculate
from xlplugin.catalog import functions
from xlplugin.formulas.surge import plain, solver
from xlplugin.hosts import stamp
from xlplugin.hosts.excel.building import with_wrappers
from xlplugin.hosts.xlwings_dll import dll_folder


def macros(path):
    parser = VBA_Parser(str(path))
    found = {name.rpartition(".")[0]: source for _, _, name, source in parser.extract_macros()}
    parser.close()
    return found


@pytest.fixture(scope="module", params=["xlplugin.xlam", "study.xlsm"])
def built(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("excel") / request.param
    arguments = ("install", "excel", "--to", path.parent) if path.suffix == ".xlam" else ("new", "egm", path)
    assert run(*arguments).exit_code == 0
    return path


def test_it_holds_every_function_within_vba_s_limits(built):
    found = macros(built)
    assert set(re.findall(r"Public Function (\w+)", found["XlpluginFunctions"])) == {
        *functions(),
        "XLPLUGIN_LAST_FAILURE",
    }
    assert set(re.findall(r'XlpluginDescribe "(\w+)"', found["XlpluginCatalog"])) == set(functions())
    assert all(len(line) <= 1023 and line.isascii() for source in found.values() for line in source.splitlines())
    assert "XlpluginOpened" in found["ThisWorkbook"]


def test_no_workbook_chooses_the_interpreter_or_the_path(built):
    found = macros(built)
    code = "\n".join(line for line in found["xlwings"].splitlines() if not line.lstrip().startswith("'"))
    assert re.findall(r"ActiveWorkbook|\.conf|PYTHONPATH|RunPython|Sheets", code) == []
    assert re.findall(r"^(?:Public )?(?:Function|Sub) (\w+)", code, re.MULTILINE) == ["XlpluginSend"]
    assert sys.executable in found["XlpluginCatalog"]


def test_recalculation_keeps_the_macros(tmp_path):
    book = tmp_path / "study.xlsm"
    book.write_bytes(
        with_wrappers(workbook(tmp_path / "plain.xlsx", {"A1": 1, "A2": "=LINE_IMIN(A1,2)"}).read_bytes(), "en")
    )
    before = parts(book)["xl/vbaProject.bin"]
    assert run("recalc", book, "--set", "Data!A1=40").exit_code == 0
    assert parts(book)["xl/vbaProject.bin"] == before
    assert calculate(book)["Data!A2"] == 40


@pytest.fixture
def without_numba(monkeypatch):
    monkeypatch.setattr(solver, "best_engine", lambda: plain.solve)


def test_install_doctor_and_uninstall(tmp_path, monkeypatch, without_numba):
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setattr("xlplugin.hosts.libreoffice.installer.find_unopkg", lambda: None)
    addin = tmp_path / "Microsoft/Excel/XLSTART/xlplugin.xlam"
    assert re.search("(?s)not installed.*numba: does not load", run("doctor").stdout)
    assert (run("install", "excel").exit_code, addin.exists(), run("doctor").exit_code) == (0, True, 0)
    with monkeypatch.context() as upgraded:
        upgraded.setattr(stamp.metadata, "version", lambda _: "9.9")
        assert re.search(r"stale.*xlwings.*\n.*xlplugin install excel", run("doctor").stdout)
    addin.write_bytes(b"spoiled")
    assert (run("doctor").exit_code, "broken" in run("doctor").stdout) == (1, True)
    assert (run("uninstall", "excel").exit_code, addin.exists()) == (0, False)


def test_doctor_does_not_send_the_installers_python_to_pip(tmp_path, monkeypatch, without_numba):
    (tmp_path / "python311._pth").touch()
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python.exe"))
    monkeypatch.setattr("xlplugin.hosts.libreoffice.installer.find_unopkg", lambda: None)
    said = run("doctor", "--lang", "es").stdout
    assert ("Ejecute: el instalador de xlplugin" in said, "pip install" in said) == (True, False)


def test_doctor_names_what_the_menus_page_lacks(monkeypatch, without_numba):
    monkeypatch.setattr("xlplugin.hosts.libreoffice.installer.find_unopkg", lambda: None)
    monkeypatch.delitem(sys.modules, "xlplugin.app.server", raising=False)
    monkeypatch.setitem(sys.modules, "werkzeug.serving", None)
    result = run("doctor")
    assert (result.exit_code, bool(re.search(r"xlplugin app: .*werkzeug.*\n.*pip install", result.stdout))) == (1, True)


def test_without_windows_install_says_what_to_do(monkeypatch):
    monkeypatch.delenv("APPDATA", raising=False)
    result = run("install", "excel")
    assert result.exit_code == 2
    assert "install libreoffice" in result.stderr


def test_the_dll_is_found_where_pip_recorded_it(tmp_path, monkeypatch):
    record = tmp_path / "Python/Python311/site-packages/xlwings-9.9.dist-info"
    record.mkdir(parents=True)
    (record / "METADATA").write_text("Name: xlwings\nVersion: 9.9\n")
    (record / "RECORD").write_text("../../xlwings64-9.9.dll,,\n")
    (tmp_path / "Python/xlwings64-9.9.dll").touch()
    monkeypatch.syspath_prepend(record.parent)
    assert dll_folder() == tmp_path / "Python"


@pytest.mark.parametrize(("real", "status"), [("Local/Packages/Python.3.12/LocalCache/Roaming", 2), ("Server/Ana", 0)])
def test_install_refuses_the_private_copy_of_store_python_but_no_other_redirection(
    tmp_path, monkeypatch, without_numba, real, status
):
    (tmp_path / real).mkdir(parents=True)
    os.symlink(tmp_path / real, tmp_path / "Roaming")
    monkeypatch.setenv("APPDATA", str(tmp_path / "Roaming"))
    result = run("install", "excel")
    assert (result.exit_code, "Microsoft Store" in result.stderr) == (status, bool(status))
    assert bool(list((tmp_path / real).rglob("*.xlam"))) != bool(status)


@pytest.mark.parametrize(
    ("system", "advice"), [("win32", "libreoffice.org"), ("darwin", "libreoffice.org"), ("linux", "pyuno")]
)
def test_without_libreoffice_the_advice_suits_the_system(monkeypatch, system, advice):
    from xlplugin.hosts.libreoffice import installer

    monkeypatch.setattr(installer.shutil, "which", lambda *_, **__: None)
    monkeypatch.setattr(sys, "platform", system)
    [line] = installer.health()
    assert (advice in line.state.es, "apt" in line.state.en + line.mend) == (True, False)


def test_the_extension_has_both_libraries_that_the_window_asks_for(tmp_path):
    assert run("install", "libreoffice", "--to", tmp_path).exit_code == 0
    assert {"xlplugin/script.xlb", "xlplugin/dialog.xlb"} <= parts(tmp_path / "xlplugin.oxt").keys()
