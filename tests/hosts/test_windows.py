"""Windows' own Python and xlwings' real DLL, under Wine, as .ci/windows sets them up. No Excel runs."""

import json
import re
import shutil
from functools import partial
from pathlib import Path

import openpyxl
import pytest

from installer.tree import LIBRARIES, PYTHON
from tests.hosts.vba import without_dll
from tests.hosts.wine import booted, require_wine, tree_for_wine
from tests.support import ROOT, parts
from xlplugin import calculate, templates
from xlplugin.catalog import CellError, functions
from xlplugin.catalog.cells import as_rows
from xlplugin.selfcheck.rules import RULES
from xlplugin.xlsx.areas import Area
from xlplugin.xlsx.limits import ERROR_NUMBERS

pytestmark = pytest.mark.slow

DIV0, SPILL = CellError("#DIV/0!"), CellError("#SPILL!")
STUDY, PROJECT, REPORTS = "estudio de Peña.xlsm", "Línea Ω–ñ", (".html", ".docx", ".dxf")
MISSING = {"missing": True}
CALLS = {
    "an error": (("LTG_NG", [10.0, DIV0]), DIV0),
    "a newer error": (("LINE_IMIN", [SPILL, 2.0]), SPILL),
    "a column": (("LINE_IMIN", [[[1.0], [DIV0], [None], [True]], 2.0]), [[1], [DIV0], ["#VALUE!"], ["#VALUE!"]]),
    "an argument left out": (("LTG_NG", [16.0, MISSING]), 1.28),
    "a row": (("LINE_IMIN", [[[1.0, 2.0]], 2.0]), [[1, 2]]),
    "text beyond the code page": (("LTG_CHECK", [0.0, ">0", "Ω año"]), "Ω año = 0: it must be a number > 0."),
}
IN_TURN = """import json, sys, xlplugin.cli
for sys.argv[1:] in json.load(open("commands.json")):
    try:
        xlplugin.cli.main()
    except SystemExit as end:
        assert not end.code, sys.argv
    print(end="\\f", flush=True)"""


class Windows:
    """The installer's files, laid out as an ordinary Python with `pip install --user` has them."""

    def __init__(self, wine):
        self.wine, self.folder, self.addin = wine, wine.folder, wine.addin
        home, self.libraries = wine.drive / "Python de José & Cía", wine.appdata / "Python/Python311/site-packages"
        tree = tree_for_wine(wine.drive / "tree")
        self.libraries.parent.mkdir(parents=True)
        (tree / LIBRARIES).rename(self.libraries)
        (tree / PYTHON).rename(home)
        for isolating in ("python311._pth", "sitecustomize.py"):
            (home / isolating).unlink()
        for dll in list(home.glob("xlwings*.dll")):
            dll.rename(wine.appdata / "Python" / dll.name)
        [record] = self.libraries.glob("xlwings-*/RECORD")
        listed = record.read_text()
        record.unlink()
        record.write_text(re.sub(r"(?m)^(?=xlwings\d.*\.dll,)", "../../", listed))
        self.python = partial(wine.run, home / "python.exe")

    def xlplugin(self, *words, status=0, **env):
        code, output = self.python("-m", "xlplugin", *words, **env)
        assert (code, "Traceback" in output) == (status, False), output
        return output

    def commands(self, *commands):
        """The output of each, from one Python, as its start is most of their cost here."""
        (self.folder / "commands.json").write_text(json.dumps(commands))
        code, output = self.python("-c", IN_TURN)
        assert code == 0, output
        return output.split("\f")

    def call(self, launch, calls, **env):
        order = self.folder / "calls.json"
        order.write_text(
            json.dumps(launch | {"calls": calls}, default=lambda error: {"error": ERROR_NUMBERS[error.code]})
        )
        code, output = self.python(Path(__file__).with_name("windows_driver.py"), order.name, **env)
        assert code == 0, output
        return json.loads(order.read_text())


@pytest.fixture(scope="module")
def windows():
    require_wine()
    with booted() as wine:
        windows = Windows(wine)
        assert windows.python("-c", "import sys; print(sys.platform, sys.stdout.encoding)") == (0, "win32 cp1252\r\n")
        yield windows


@pytest.fixture(scope="module")
def launch(windows):
    """The DLL and the command that the installed add-in's own VBA asks for."""
    assert "numba" not in windows.xlplugin("install", "excel", "--lang", "es")
    dll, command = without_dll(windows.addin)("Works = True", "LTG_NG 1", 'r = Library & "|" & Launch').split("|")
    return {"dll": dll, "command": command}


def examples():
    """Each function's call and result, as the shipped self-check holds them. To find them again takes over a minute."""
    book = openpyxl.load_workbook(ROOT / "workbooks/self-check.xlsx")
    calls, ranges = book["Functions"], book["Ranges"]

    def read(reference):
        sheet, _, cells = reference.rpartition("!")
        if not sheet:
            return typed(calls[cells].value)
        area = Area.parse(reference)
        rows = ranges.iter_rows(area.top, area.bottom, area.left, area.right, values_only=True)
        return [[typed(value) for value in row] for row in rows]

    def typed(value):
        return float(value) if type(value) is int else value

    expected = {}
    for _, cell, result in calls.iter_rows(min_row=2, max_col=3):
        formula = getattr(cell.value, "text", cell.value)
        if table := re.match(r"=SUM\(IFERROR\(IF\(ISNUMBER\((.*?)\),ISNUMBER\((\w+)", str(formula)):
            expected[table[2]] = read(table[1])  # Its call is further down, in that cell.
        elif call := re.fullmatch(r"=(\w+)\((.*)\)", str(formula)):
            arguments = [read(reference) for reference in call[2].split(",") if reference]
            rows = as_rows(expected.get(cell.coordinate, typed(result.value)))
            yield call[1], arguments, [["" if value is None else value for value in row] for row in rows]


@pytest.fixture(scope="module")
def answered(windows, launch):
    """For each call, what came back over COM and what should have."""
    cases = {name: ((name, arguments), result) for name, arguments, result in examples()} | CALLS
    direct = [rule for rule in RULES if rule.call in ("", "LINE_IMIN({0},{1})") and not rule.place]
    cases |= {rule.label.en: ((rule.name, rule.arguments), rule.result) for rule in direct}
    for name, function in functions().items():
        blanks = [None] * len(function.parameters)
        cases[f"{name}, blank"] = (name, blanks), function(*blanks)
    # A received workbook's folder, from which no code may be taken.
    planted = windows.folder / "udfs.py"
    planted.write_text("raise SystemExit(1)")
    answers = windows.call(launch, [call for call, _ in cases.values()])["answers"]
    planted.unlink()
    return {key: (answer, expected) for (key, (_, expected)), answer in zip(cases.items(), answers, strict=True)}


def agree(answer, expected):
    rows = [[str(cell) if isinstance(cell, CellError) else cell for cell in row] for row in as_rows(expected)]
    return as_rows(answer) == [
        [pytest.approx(c, rel=1e-6, abs=1e-13) if isinstance(c, float) else c for c in row] for row in rows
    ]


def test_every_function_and_input_rule_crosses_com_from_a_received_folder(answered):
    assert functions().keys() <= answered.keys()
    assert {key: pair for key, pair in answered.items() if not agree(*pair)} == {}


@pytest.mark.exhaustive
def test_a_broken_python_fails_within_seconds_and_doctor_says_why(windows, launch):
    broken = windows.libraries / "udfs/__init__.py"
    source = broken.read_bytes()
    broken.write_text("import a_library_that_is_gone")
    try:
        result = windows.call(launch, [("LINE_IMIN", [900.0, 300.0])])
        assert "a_library_that_is_gone" in windows.xlplugin("doctor", status=1)
    finally:
        broken.write_bytes(source)
    assert "Python process exited" in result["answers"][0]["failed"]
    assert result["seconds"] < 30, "the DLL waits two minutes for a child that lives on"


def received(windows, template, **inputs):
    """The file name of a shipped example, copied to Windows."""
    example = [example for example in templates.get(template).examples if example != "blank"][-1]
    path = shutil.copy(ROOT / f"workbooks/es/{template}-{example}.xlsx", windows.folder / f"cálculo {template}.xlsx")
    if inputs:
        calculate(path, inputs).save(path)
    return path.name


@pytest.fixture(scope="module")
def printed(windows, launch):
    """What a day's commands print. The last one removes the add-in."""
    book = received(windows, "substation", project=PROJECT)
    commands = {
        "new": ["new", "egm", STUDY, "--lang", "es", "--set", f"project={PROJECT}"],
        "recalc": ["recalc", STUDY, "--set", "footing_ohm=300", "--json"],
        **{suffix: ["report", book, "-o", f"memoria técnica{suffix}"] for suffix in REPORTS},
        "uninstall": ["uninstall", "excel"],
        "doctor": ["doctor"],
    }
    return dict(zip(commands, windows.commands(*commands.values()), strict=False))


@pytest.mark.exhaustive
def test_every_template_gives_the_figures_that_are_stored_in_it(windows):
    # Wine cannot load scipy, without which another set of rods is proposed.
    books = [received(windows, name, **({"new_rod_m": None} if name == "roof" else {})) for name in templates.NAMES]
    assert windows.xlplugin("check", *books).count("CUMPLE") >= len(templates.NAMES)


def test_the_commands_under_a_code_page(windows, printed):
    names = json.loads(printed["recalc"])["names"]
    here = calculate(windows.folder / STUDY)
    here.assert_sound()
    assert (names["project"], here["project"], here["footing_ohm"]) == (PROJECT, PROJECT, 300)
    assert names["outage_rate"] == pytest.approx(here["outage_rate"], rel=1e-9)
    assert "NO CUMPLE" in windows.xlplugin("check", STUDY, "--junit", "revisión.xml", PYTHONIOENCODING="cp850")


@pytest.mark.parametrize("suffix", REPORTS)
def test_a_report(windows, printed, suffix):
    report = windows.folder / f"memoria técnica{suffix}"
    assert PROJECT.encode() in (parts(report)["word/document.xml"] if suffix == ".docx" else report.read_bytes())


def test_uninstall(windows, printed):
    assert (printed["uninstall"], windows.addin.exists()) == ("Removed.\r\n", False)
    assert "not installed" in printed["doctor"]
