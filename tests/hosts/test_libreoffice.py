import math
import time
from pathlib import Path

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.headless.test_links import LINKS
from tests.support import ROOT, parts, run, sampled, study, workbook
from tests.templates.risk_cases import VARIANTS
from xlplugin import calculate, templates
from xlplugin.catalog import CellError, functions
from xlplugin.xlsx.spelling import comparable

pytestmark = pytest.mark.slow

SELF_CHECK = ROOT / "workbooks/self-check.xlsx"
_EXAMPLES = [
    (name, example) for name in templates.NAMES for example in templates.get(name).examples if example != "blank"
]
# Each example in one of the languages, one blank template, and the risk variants that differ most.
STUDIES = [
    *((name, example, ("es", "en")[n % 2], None) for n, (name, example) in enumerate(_EXAMPLES)),
    ("line", "blank", "es", None),
    *(("risk", example, "en", inputs) for example, inputs, *_ in sorted(VARIANTS, key=lambda v: len(v[1] or ()))[-2:]),
]
WORKERS = """
import pathlib
def workers():
    found = []
    for process in pathlib.Path("/proc").glob("[0-9]*"):
        try:
            if b"libreoffice.worker" in (process / "cmdline").read_bytes() and FOLDER in (process / "environ").read_bytes():
                found.append(int(process.name))
        except OSError:
            pass
    return found
"""
TYPED = {
    "=LINE_IMIN(900;300)": 6,
    "=line_imin(A1;2)": 4,
    '=LINE_IMIN(" 1,5 ";1)': 3,
    "=LTG_NG(16;A9)": 1.28,
    "=LINE_SMIN(1;;0.5)": 10,
    "=LINE_IMIN(A9;2)": "#VALUE!",
    "=LINE_IMIN(900;-1)": "#NUM!",
    "=LINE_IMIN(1/0;2)": "#DIV/0!",
    '=IF(ISERROR(LINE_IMIN("x";1));1;0)': 1,
    "=SUMPRODUCT(LINE_IMIN(A1:A2;2))": 10,
}

# As a file spells them. A1:A6 hold 4, an error, TRUE, nothing, a comparison and 6; `nothing` and `moving` name A4.
INDIRECT = [
    *(f"LINE_IMIN({way.format(row=row, above=row - 1)},2)" for row in range(1, 6) for way in (
        "A{row}", "(A{row})", "OFFSET(A1,{above},0)", 'INDIRECT("A{row}")', "IF(A1>0,A{row},1)", "IF(A1<0,1,IF(A6>0,A{row}))",
        "INDEX(A1:A6,{row})", "CHOOSE(2,1,A{row})", "IFERROR(A{row},8)",
    )),
    "LINE_IMIN(HLOOKUP(4,A1:A6,4,FALSE),2)", "LINE_IMIN(nothing,2)", "LINE_IMIN(moving,2)", "LINE_IMIN(TRUE,2)",
    "LINE_IMIN(A1>0,2)", "LINE_IMIN(IF(A1<0,1),2)", "LINE_IMIN(ISNUMBER(A1),2)", "LTG_NG(16,OFFSET(A4,0,0))",
    "LTG_NG(16,IF(A1>0,A4,A1))", "LINE_IMIN((A1>0)*3,2)", "LINE_IMIN(IF(A1>0,1,0),2)", "SUM(LINE_IMIN(IF(A1>0,A6:A7,A1),2))",
    "LINE_IMIN(VLOOKUP(6,A6:A7,1,FALSE),2)", "LINE_IMIN(LOOKUP(1,{1},{7}),2)", "LINE_IMIN(IF(A1>0,5),2)", "LINE_IMIN(IF(A1>0,A1*2),2)",
    "LINE_IMIN(IF(A1>0,1),2)", "LINE_IMIN(worked,2)", "LINE_IMIN(IFERROR(VLOOKUP(5,A6:A7,1,FALSE),3),2)", "LINE_IMIN(INDEX({1,2},1),2)",
    "LINE_IMIN(IFERROR(1/0,IF(A1>0,LTG_NG(16))),2)", "LINE_IMIN(IF(AND(A1>0,TRUE),MAX(A6,0)),2)", "LINE_IMIN(IF(A1>0,A5+0),2)",
    'LTG_CHECK(A1:A2,">0")', 'LTG_CHECK(A3:A6,">0")', "LINE_IC_MEAN(A1:A2,A6:A7,A6:A7,138)",
]  # fmt: skip
ELEMENTS = [4, "#DIV/0!", "#VALUE!", "#VALUE!", "#VALUE!", 6]
ARRAYS = {
    "LINE_IMIN(A1:A6,2)": ELEMENTS,
    "LINE_IMIN(OFFSET(A1,0,0,6,1),2)": ELEMENTS,
    "LINE_IMIN(INDEX(A1:B6,0,1),2)": ELEMENTS,
    "LINE_IMIN(A1:INDEX(A1:A7,6),2)": ELEMENTS,
    "LINE_IMIN(LINE_IMIN(A1:A6,2),2)": ELEMENTS,
    "LINE_IMIN(IF(ROW(A1:A6)>0,A1:A6,9),2)": ELEMENTS,
    "LINE_IMIN(IF(ROW(A1:A6)=6,NA(),A1:A6*2),2)": [8, "#VALUE!", 2, "#NUM!", 2, "#N/A"],
}


def runs_in_ci(template, example, lang, inputs):
    return not inputs and (template, example) in [("line", "macas"), ("risk", "utb"), ("substation", "yard")]


@pytest.fixture(scope="class")
def script(calc):
    with calc.running() as script:
        yield script


class TestInTheProgram:
    def test_typed_formulas_and_arrays(self, script):
        typed, array = script(f"""
document = load()
sheet = document.Sheets[0]
sheet["A1:A3"].setDataArray(((4,), (6,), (-1,)))
for row, formula in enumerate({list(TYPED)}):
    sheet[row, 1].setPropertyValue("FormulaLocal", formula)
sheet["C1:C4"].setArrayFormula("=ORG.XLPLUGIN.FUNCTIONS.LINE_IMIN(A1:A4;2)")
result = [[shown(sheet[row, column]) for row in range(rows)] for column, rows in ((1, {len(TYPED)}), (2, 4))]
document.close(True)
""")
        assert dict(zip(TYPED, typed, strict=True)) == pytest.approx(TYPED)
        assert array == [4, 6, "#NUM!", "#VALUE!"]

    def test_blanks_logical_values_and_errors_arrive_as_they_are(self, script, tmp_path):
        cells = dict(zip(("A1", "A2", "A3", "A5", "A6", "A7"), (4, "=1/0", True, "=A1>0", 6, 7), strict=True))
        cells |= {f"C{row}": f"={formula}" for row, formula in enumerate(INDIRECT, 1)}
        cells |= {f"{c}1": ArrayFormula(f"{c}1:{c}6", f"={f}") for c, f in zip("DEFGHIJ", ARRAYS, strict=True)}
        names = {"nothing": "Data!$A$4", "moving": "OFFSET(Data!$A$1,3,0)", "worked": "IF(Data!$A$1>0,2*3,1)"}
        book, saved = workbook(tmp_path / "odd.xlsx", cells, names), tmp_path / "saved.xlsx"
        single, arrays = script(f"""
document = load({str(book)!r})
sheet = document.Sheets[0]
result = [shown(sheet[row, 2]) for row in range({len(INDIRECT)})], [[shown(sheet[r, c]) for r in range(6)] for c in range(3, 10)]
save(document, {str(saved)!r})
document.close(True)
""")
        headless = calculate(book)[f"Data!C1:C{len(INDIRECT)}"]
        assert [case for case in zip(INDIRECT, headless, single, strict=True) if not agree(*case[1:])] == []
        assert dict(zip(ARRAYS, arrays, strict=True)) == ARRAYS
        run("recalc", saved)
        before, after = (calculate(path).book.sheet("Data").formulas for path in (book, saved))
        assert {at: comparable(after[at].text) for at in before} == {at: comparable(f.text) for at, f in before.items()}
        assert not any("xlplugin" in formula.text.lower() for formula in after.values())

    def test_guards_follow_edits_and_undo(self, script):
        steps = script("""
document = load()
sheet = document.Sheets[0]
sheet["A1:A2"].setDataArray(((1,), (3,)))
sheet["B1"].setPropertyValue("FormulaLocal", "=LINE_IMIN(A1;2)")
sheet["B2"].setPropertyValue("FormulaLocal", "=INDEX(LINE_IMIN(A1:A2;2);2)")
result = []
for typed in ("TRUE", "=1/0", "5", "", "undo", "undo", "redo"):
    if typed in ("undo", "redo"):
        getattr(document.getUndoManager(), typed)()
    else:
        sheet["A1"].setPropertyValue("FormulaLocal", typed)
    result.append([shown(sheet["B1"]), shown(sheet["B2"]), "CELLS" in sheet["B2"].Formula])
    if typed == "TRUE":
        sheet["A1"].NumberFormat = 0
document.close(True)
""")
        logical, error, five, blank = ["#VALUE!", 3, True], ["#DIV/0!", 3, True], [5, 3, False], ["#VALUE!", 3, False]
        assert steps == [logical, error, five, blank, five, error, five]

    def test_check_names_a_cell_that_the_extension_cannot_guard(self, script, tmp_path):
        cells = {
            "A1": 4,
            "B1": True,
            "C1": "=IFERROR(LINE_IMIN(VLOOKUP(4,A1:B1,2,FALSE),2),0)",
            "C2": "=SUM(LINE_IMIN({1,TRUE},2))",
        }
        book, saved = workbook(tmp_path / "gaps.xlsx", cells), tmp_path / "saved.xlsx"
        script(f"document = load({str(book)!r}); save(document, {str(saved)!r}); document.close(True)")
        checked = run("check", saved)
        assert (checked.exit_code, "Data!C1" in checked.stdout, "Data!C2" in checked.stdout) == (1, True, True)

    def test_another_file_s_function_is_not_taken_over(self, script, tmp_path):
        cells = {
            "A1": "=[1]!LINE_IMIN(900,300)",
            "A2": "=PERSONAL.XLSB!Line_Imin(900,300)",
            "A3": "=[2]!LINE_IMIN(900,300)",
        }
        book = workbook(tmp_path / "linked.xlsx", cells, prepare=LINKS)
        assert script(f"""
document = load({str(book)!r})
result = [shown(document.Sheets[0][row, 0]) == 6 for row in range(3)]
document.close(True)
""") == [False, False, True]

    def test_the_self_check_holds(self, script):
        verdict, failing = script(f"""
document = load({str(SELF_CHECK)!r})
rows = [row for sheet in (1, 2) for row in document.Sheets[sheet]["A2:D2000"].getDataArray()]
result = [shown(named(document, name)) for name in ("verdict", "opened")], [r for r in rows if r[3] == 0 and ": Res" not in r[0] and r[0]]
document.close(True)
""")
        assert (verdict, failing) == (["PASS", 1], [])

    def test_the_wizard_has_every_function_with_its_help(self, script):
        described = script("""
entries = ({p.Name: p.Value for p in entry} for entry in service("com.sun.star.sheet.FunctionDescriptions"))
result = {e["Name"]: [e["Description"], *(a.Description for a in e["Arguments"] or ())] for e in entries}
""")
        for name, function in functions().items():
            assert len(described[name]) == len(function.parameters) + 1
            assert described[name][0][:20] == function.help("en")[:20]

    def test_a_changed_input_moves_the_result_and_the_saved_file_recalculates(self, script, tmp_path):
        source, saved = ROOT / "workbooks/es/line-macas.xlsx", tmp_path / "saved.xlsx"
        cleared, changed = script(f"""
document = load({str(source)!r})
named(document, "footing_ohm").setFormula("")
result = [shown(named(document, "verdict"))]
named(document, "footing_ohm").Value = 45
result.append(shown(named(document, "outage_rate")))
save(document, {str(saved)!r})
document.close(True)
""")
        assert cleared == "SIN CALCULAR"
        assert changed == pytest.approx(calculate(source, {"footing_ohm": 45})["outage_rate"], rel=1e-9)
        assert changed > 2
        assert run("recalc", saved).exit_code == 0
        calculate(saved).assert_sound()
        assert calculate(saved)["outage_rate"] == pytest.approx(changed, rel=1e-9)
        assert not any(b"XLPLUGIN." in data or b"XLPLUGIN_ARRAY" in data for data in parts(saved).values())

    @pytest.mark.parametrize(
        ("template", "example", "lang", "inputs"), sampled(STUDIES, runs_in_ci), ids=lambda value: str(value)[:30]
    )
    def test_every_formula_cell_agrees_with_the_headless_value(self, script, tmp_path, template, example, lang, inputs):
        headless = study(template, example, lang, inputs)
        headless.save(tmp_path / "study.xlsx")
        assert disagreements(script, tmp_path / "study.xlsx", headless) == []

    def test_the_worker_comes_back_after_it_dies(self, calc, script):
        assert script(f"""FOLDER = {calc.folder.as_uri().encode()!r}{WORKERS}
import os
document = load()
result = []
for volts in (31, 51):
    document.Sheets[0]["A1"].setPropertyValue("FormulaLocal", f"=LINE_IMIN({{volts}};2)")
    result += [document.Sheets[0]["A1"].Value, len(workers())]
    if volts == 31:
        os.kill(workers()[0], 9)
document.close(True)
""") == [31, 1, 51, 1]


def disagreements(script, path, headless):
    cells = {sheet.name: sorted(sheet.computed()) for sheet in headless.book.sheets.values()}
    values = script(f"""
document = load({str(path)!r})
result = []
for name, cells in {cells!r}.items():
    sheet = document.Sheets[name]
    rows = sheet[: max((r for r, _ in cells), default=1), : max((c for _, c in cells), default=1)].getDataArray()
    result += [shown(sheet[r - 1, c - 1]) if rows[r - 1][c - 1] is None else rows[r - 1][c - 1] for r, c in cells]
document.close(True)
""")
    places = [f"'{name}'!{openpyxl.utils.get_column_letter(c)}{r}" for name in cells for r, c in cells[name]]
    assert len(places) > 100
    return [
        (place, headless[place], theirs)
        for place, theirs in zip(places, values, strict=True)
        if not agree(headless[place], theirs)
    ]


def agree(ours, theirs):
    if isinstance(ours, float | bool) and isinstance(theirs, float):
        return math.isclose(ours, theirs, rel_tol=1e-9, abs_tol=1e-14 * (0 in (ours, theirs)))
    return (ours.code if isinstance(ours, CellError) else ours or "") == theirs


def test_convert_to_computes_and_the_worker_ends_with_the_program(calc, tmp_path):
    book = workbook(tmp_path / "bare.xlsx", {"A1": 900, "B1": "=LINE_IMIN(A1,300)", "C1": "=[1]!LTG_NG(16,Z1)"})
    calc.command("soffice", "--headless", "--convert-to", "csv", "--outdir", tmp_path, book)
    assert Path(tmp_path / "bare.csv").read_text().strip() == "900,6,1.28"
    scope = {"FOLDER": calc.folder.as_uri().encode()}
    exec(WORKERS, scope)
    for _ in range(100):
        time.sleep(0.1 * bool(scope["workers"]()))
    assert scope["workers"]() == []


def test_doctor_and_uninstall(calc, tmp_path):
    assert (calc.xlplugin("doctor").returncode, "not installed" in calc.xlplugin("doctor").stdout) == (0, False)
    assert calc.xlplugin("uninstall", "libreoffice").stdout == "Removed.\n"
    assert "xlplugin install libreoffice" in calc.xlplugin("doctor").stdout
    calc.command("soffice", "--headless", "--convert-to", "csv", "--outdir", tmp_path, SELF_CHECK)
    assert "All checks hold,FAIL" in (tmp_path / "self-check.csv").read_text()
    assert calc.xlplugin("install", "libreoffice").returncode == 0
