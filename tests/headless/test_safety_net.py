"""Knowing when we differ from the program that calculated a file. A stored value that is made up stands for its result."""

import json
import re
import subprocess
import sys
from xml.sax.saxutils import escape

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.headless.programs import saved_by
from tests.support import parts, repack, run, stored, study, workbook
from xlplugin import calculate, new_workbook

SHEET = "xl/worksheets/sheet1.xml"
EXCEL, LIBREOFFICE = ("Microsoft Excel", "16.0300"), ("LibreOffice/7.4.7.2$Linux_X86_64", "15.0000")
DIFFERING = {"A1": 4, "A2": ("=SQRT(A1)", 996), "A3": ("=A2*2", 1992), "A4": ('=IF(A3>100,"high","low")', "high")}
DIFFERING |= {"B1": 5, "B2": ("=B1+1", 6)}


@pytest.fixture
def saved(tmp_path):
    """Makes a workbook in which a cell given as (formula, value) has that stored value."""

    def make(cells, program=EXCEL, settings="", prepare=None):
        path = tmp_path / "b.xlsx"
        workbook(path, {at: cell[0] if isinstance(cell, tuple) else cell for at, cell in cells.items()}, (), prepare)

        def with_value(match):
            value = cells[match[1]][1] if isinstance(cells[match[1]], tuple) else None
            kind = ' t="e"' if str(value)[0] == "#" else ' t="str"' if isinstance(value, str) else ""
            return match[0] if value is None else f'<c r="{match[1]}"{kind}>{match[2]}<v>{escape(str(value))}</v>'

        about = "<Application>{}</Application><AppVersion>{}</AppVersion>".format(*program)
        changes = {
            SHEET: lambda xml: re.sub(r'<c r="(\w+)">(<f.*?</f>)<v(?: ?/>|></v>)', with_value, xml),
            "docProps/app.xml": lambda xml: re.sub("<Application>.*</AppVersion>", about, xml),
            "xl/workbook.xml": lambda xml: re.sub("<calcPr[^>]*>", f"<calcPr {settings}/>", xml),
        }
        return repack(path, changes)

    return make


def found(calculation):
    return sorted((f.kind, f.area.local()) for f in calculation.findings + calculation.stale)


def unknown(calculation):
    return sorted(f.area.local() for f in calculation.findings if f.kind == "unknown")


@pytest.mark.parametrize("program", [EXCEL, LIBREOFFICE, ("Microsoft Macintosh Excel", "16.0300")])
def test_a_value_that_we_cannot_reproduce_is_kept_and_reported_with_both_numbers(saved, program):
    book = saved(DIFFERING, program)
    before = parts(book)
    assert found(calculate(book)) == [("unknown", "A2")]
    checked = run("check", book)
    assert re.search(r"A2: .*996.* 2;", checked.stdout)
    assert "recalc" not in checked.stdout
    assert (checked.exit_code, run("recalc", book).exit_code) == (1, 1)
    assert parts(book) == before


def test_an_error_of_ours_never_replaces_a_stored_number(saved):
    book = saved({"A1": 0, "A2": ("=1/A1", 996), "A3": ("=A2+4", 1000)})
    calculate(book).save(book)
    assert (stored(book, "A2"), stored(book, "A3"), found(calculate(book))) == (996, 1000, [("unknown", "A2")])


def test_after_a_setting_the_results_that_depend_on_it_are_unknown_too(saved):
    book = saved(DIFFERING)
    result = json.loads(run("recalc", book, "--set", "Data!A1=9", "--set", "Data!B1=7", "--json").stdout)
    assert [(f["kind"], f["cell"]) for f in result["findings"]] == [("unknown", f"Data!A{row}") for row in (2, 3, 4)]
    assert [stored(book, cell) for cell in ("A1", "A2", "A3", "B2")] == [9, 996, 1992, 8]
    assert found(calculate(book)) == [("unknown", cell) for cell in ("A2", "A3", "A4")]


def test_a_setting_elsewhere_leaves_them_alone(saved):
    assert unknown(calculate(saved(DIFFERING), {"Data!B1": 7})) == ["A2"]


@pytest.mark.parametrize("reader", ["=SUM(A:A)", "=SUM(A2:C2)", '=INDIRECT("A"&2)+A1', "=OFFSET(A1,1,0)"])
def test_dependents_are_found_through_ranges_and_computed_references(saved, reader):
    assert unknown(calculate(saved({"A1": 4, "A2": ("=SQRT(A1)", 996), "E9": reader}), {"Data!A1": 9})) == ["A2", "E9"]


def test_a_kept_value_that_new_inputs_happen_to_give_is_still_unknown(saved):
    book = saved({"A1": 4, "A2": ('=IF(A1>5,"PASS","FAIL")', "PASS")})
    calculate(book, {"Data!A1": 9}).save(book)
    assert found(calculate(book)) == [("unknown", "A2")]
    assert openpyxl.load_workbook(book)["Data"]["A2"].value == '=IF(A1>5,"PASS","FAIL")'


def test_a_formula_that_agrees_only_through_a_wrong_precedent(saved):
    assert unknown(calculate(saved({"A1": 4, "A2": ("=SQRT(A1)", 996), "A3": ("=A2+1", 3)}))) == ["A2", "A3"]


def test_one_cell_of_an_array_is_enough(saved):
    cells = {"A1": 1, "A2": 2, "B1": (ArrayFormula("B1:B2", "=A1:A2*2"), 2), "B2": 5}
    calculation = calculate(saved(cells))
    assert (found(calculation), calculation["Data!B1:B2"]) == ([("unknown", "B1")], [2, 5])
    assert "B2" in calculation.findings[0].text.en


@pytest.mark.parametrize(
    ("program", "settings"),
    [
        (EXCEL, 'calcMode="manual"'),
        (EXCEL, 'calcCompleted="0"'),
        (("Microsoft Excel", "12.0000"), 'calcId="124519" fullCalcOnLoad="1"'),
        (("Microsoft Excel", "3.1"), ""),
        (("Microsoft Excel Compatible / Openpyxl 3.1.5", "3.1"), ""),
    ],
    ids=["manual", "unfinished", "XlsxWriter", "older openpyxl", "openpyxl"],
)
def test_where_no_program_vouches_for_it_the_value_is_stale(saved, program, settings):
    calculation = calculate(saved(DIFFERING, program, settings))
    assert (found(calculation), calculation["Data!A4"]) == ([("stale", cell) for cell in ("A2", "A3", "A4")], "low")


def test_a_file_that_openpyxl_has_changed_since_is_computed_anew(saved):
    book = saved(DIFFERING)
    edited = openpyxl.load_workbook(book)
    edited["Data"]["A1"] = 9
    edited.save(book)
    assert (run("recalc", book).exit_code, stored(book, "A3")) == (0, 6)


def test_a_file_that_we_have_changed_since_has_no_findings(saved):
    book = saved({"A1": 4, "A2": ("=SQRT(A1)", 2), "A3": ("=A2/3", 2 / 3)})
    assert [run(*command).exit_code for command in (("recalc", book, "--set", "Data!A1=7"), ("check", book))] == [0, 0]


@pytest.mark.parametrize(("old", "doubled"), [(5, 10), ("#NAME?", "#NAME?")])
def test_a_call_of_ours_is_stale_and_so_are_its_dependents(saved, old, doubled):
    calculation = calculate(saved({"A1": ("=LINE_IMIN(900,300)", old), "A2": ("=A1*2", doubled)}))
    assert (found(calculation), calculation["Data!A2"]) == ([("stale", "A1"), ("stale", "A2")], 12)


def test_a_clock_is_no_failure(saved):
    book = saved({"A1": ("=TODAY()", 45000), "A2": ("=A1+1", 45001)})
    assert (run("check", book).exit_code, run("recalc", book).exit_code) == (0, 0)
    assert stored(book, "A2") == stored(book, "A1") + 1 > 45001


@pytest.mark.parametrize("program", [EXCEL, LIBREOFFICE, ("Other", "1")])
def test_rounding_noise_is_no_finding(saved, program):
    cells = {
        "A1": 1100.1,
        "A2": ("=(A1-1000-100.1)", 0),
        "A3": ("=A2*1000", 0),
        "B1": ("=A1/3", 366.7),
        "B2": ("=(B1-366.69999)*2", 2.00000000631917e-05),
        "C1": ('="R = "&A1/7', "R = 157.157142857142"),
        "C2": ("=IMEXP(COMPLEX(0,PI()))", "-1+1.22e-16i"),
    }
    assert found(calculate(saved(cells, program))) == []


def test_a_small_result_is_not_taken_for_noise(saved):
    cells = {"A1": 123456.7, "A2": ("=A1*1E-18*(1-0.5)", 7e-14), "A3": 0.5, "A4": ('=COUNTIF(A3,"<=0.5")', 0)}
    assert unknown(calculate(saved(cells))) == ["A2", "A4"]


def test_noise_that_turns_a_verdict_is_unknown(saved):
    cells = {"A1": 1100.1, "A2": ("=(A1-1000-100.1)", 0), "A3": ('=IF(A2=0,"OK","FAIL")', "OK")}
    calculation = calculate(saved(cells))
    assert (found(calculation), calculation["Data!A3"]) == ([("unknown", "A3")], "OK")


def test_libreoffice_snaps_a_remainder_anywhere(saved):
    book = saved({"A1": 1.1, "A2": ('=IF(A1-1-0.1=0,"OK","FAIL")', "OK")}, LIBREOFFICE)
    assert [(found(calculate(book)), calculate(book, {"Data!A1": a})["Data!A2"]) for a in (1.1, 2)] == [
        ([], "OK"),
        ([], "FAIL"),
    ]


def test_the_author_s_decimal_comma_is_learnt_from_the_stored_values(saved):
    cells = {"A1": 12.5, "A2": "1,5", "B1": ('="R = "&A1', "R = 12,5"), "B2": ("=A2*A1", 18.75)}
    cells |= {"B3": ('=TEXT(A1*100,"#.##0,0")', "1.250,0"), "B4": ('=COUNTIF(A1,">"&A1/11)', 1)}
    assert found(calculate(saved(cells))) == []
    changed = calculate(saved(cells), {"Data!A1": 20.25})
    assert (changed["Data!B1:B4"], changed.findings) == (["R = 20,25", 30.375, "2.025,0", 1], [])


class TestAFunctionThatNoTestCompares:
    def test_its_stored_value_confirms_it(self, saved):
        book = saved({"A1": 7, "A2": ("=FACTDOUBLE(A1)", 105)}, ("Other", "1"))
        changed = calculate(book, {"Data!A1": 5})
        assert (found(calculate(book)), changed.findings, changed["Data!A2"]) == ([], [], 15)

    def test_or_refutes_it_in_any_file(self, saved):
        calculation = calculate(saved({"A1": 7, "A2": ("=FACTDOUBLE(A1)", 104)}, ("Other", "1")))
        assert (found(calculation), calculation["Data!A2"]) == ([("unknown", "A2")], 104)

    def test_a_branch_that_was_not_taken_confirms_nothing(self, saved):
        book = saved({"A1": 0, "A2": ("=IF(A1>0,FACTDOUBLE(A1),1)", 1), "A3": ("=A2*2", 2)})
        assert (unknown(calculate(book)), unknown(calculate(book, {"Data!A1": 5}))) == ([], ["A2", "A3"])

    def test_our_own_guess_never_confirms_it(self, tmp_path):
        book = workbook(tmp_path / "b.xlsx", {"A1": "=FACTDOUBLE(7)", "A2": "=A1*2"})
        assert [run("recalc", book).exit_code for _ in range(2)] == [1, 1]
        assert (stored(book, "A1"), found(calculate(book))) == (None, [("unknown", "A1"), ("unknown", "A2")])

    def test_eval_says_so(self):
        result = run("eval", "FACTDOUBLE(7)")
        assert (result.exit_code, result.stdout, "FACTDOUBLE" in result.stderr) == (1, "105\n", True)


class TestCircles:
    SAG = {"A1": 2, "A2": ("=(A3+A1/A3)/2", 1.4142), "A3": ("=A2", 1.4143)}  # noqa: RUF012

    def test_values_that_have_settled_within_the_workbook_s_step_stay(self, saved):
        calculation = calculate(saved(self.SAG, settings='iterate="1"'))
        assert (found(calculation), calculation["Data!A2:A3"]) == ([], [1.4142, 1.4143])

    def test_new_inputs_are_iterated_from_the_stored_values(self, saved):
        calculation = calculate(saved(self.SAG, settings='iterate="1"'), {"Data!A1": 9})
        assert (calculation.findings, calculation["Data!A3"]) == ([], pytest.approx(3, abs=1e-3))

    @pytest.mark.parametrize("circle", [{}, SAG])
    def test_allowing_iteration_leaves_no_old_value_in_an_array(self, saved, circle):
        def array(book, sheet):
            sheet["D1"], sheet["D2"] = ArrayFormula("D1:D2", "=C1:C2*2"), 4

        cells = circle | {"C1": 1, "C2": 2, "D1": ("=C1:C2*2", 2), "E1": ("=SUM(D1:D2)", 6)}
        calculation = calculate(saved(cells, ("Gnumeric", ""), 'iterate="1"', array), {"Data!C2": 5})
        assert (calculation["Data!D1:D2"], calculation["Data!E1"]) == ([2, 10], 12)

    def test_the_step_excuses_no_cell_outside_the_circle(self, saved):
        cells = self.SAG | {"B1": ("=A1*1E-5", 3e-5)}
        assert unknown(calculate(saved(cells, settings='iterate="1"'))) == ["B1"]

    def test_without_iteration_a_circle_is_still_reported(self, saved):
        findings = calculate(saved({"A1": ("=A2+1", 0), "A2": ("=A1", 0)})).findings
        assert [finding.kind for finding in findings] == ["circular"]

    def test_one_that_only_we_see_keeps_its_values(self, saved):
        calculation = calculate(saved({"A1": 1, "B1": 7, "A2": 2, "B2": ("=VLOOKUP(1,A1:B2,2,FALSE)", 7)}))
        assert (calculation["Data!B2"], {kind for kind, _ in found(calculation)} - {"unknown"}) == (7, set())


@pytest.mark.skipif(sys.platform != "linux", reason="limits memory as Linux does")
def test_far_cells_need_little_memory(tmp_path):
    cells = {"XFD1048576": 2, "XFD1": "text", "A1": "=XFD1048576+1", "A2": "=XFD1&SUM(XFD:XFD)"}
    cells |= {"A3": "=SUM(B1:XFD1048576)", "A4": '=SUM(INDIRECT("B1:XFD1048576"))', "A5": "=SUM(SEQUENCE(9E3,9E3))"}
    book = workbook(tmp_path / "b.xlsx", cells)
    limited = (
        "import resource; resource.setrlimit(resource.RLIMIT_DATA, (2**30,) * 2); from xlplugin.cli import main; main()"
    )
    done = subprocess.run([sys.executable, "-c", limited, "recalc", book, "--json"], capture_output=True, text=True)
    assert {f["cell"] for f in json.loads(done.stdout)["findings"]} == {"Data!A3", "Data!A4", "Data!A5"}
    assert (stored(book, "A1"), stored(book, "A2")) == (3, "text2")


@pytest.mark.slow
@pytest.mark.exhaustive
def test_a_standalone_workbook_that_libreoffice_calculated_has_no_findings(tmp_path):
    book = tmp_path / "b.xlsx"
    new_workbook("telecom", standalone=True).save(book)
    openpyxl.load_workbook(book).save(book)  # Without stored values, LibreOffice must calculate it.
    calculation = calculate(saved_by("soffice", book))
    assert (calculation.book.calculated_by, calculation.findings, calculation.stale) == ("LibreOffice", [], [])


@pytest.mark.slow
def test_a_template_that_libreoffice_calculated_without_the_extension_is_only_stale(tmp_path):
    book, original = tmp_path / "b.xlsx", study("line")
    original.save(book)
    openpyxl.load_workbook(book).save(book)
    calculation = calculate(saved_by("soffice", book))
    assert (calculation.findings, bool(calculation.stale)) == ([], True)
    assert calculation["outage_rate"] == pytest.approx(original["outage_rate"], rel=1e-12)


@pytest.mark.parametrize(
    ("program", "before", "after"),
    [
        (LIBREOFFICE, 0.333333333333333, 0.333333333333333),
        (LIBREOFFICE, 0.3333333333333, 1 / 3),
        (EXCEL, 0.333333333333333, 1 / 3),
    ],
)
def test_a_number_is_stored_anew_unless_libreoffice_only_rounded_it(saved, program, before, after):
    path = saved({"A1": 3, "A2": ("=1/A1", before)}, program)
    assert (run("recalc", path).exit_code, stored(path, "A2")) == (0, after)
