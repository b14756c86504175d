"""Ordinary formulas beside ours. Expected values are worked by hand from Excel's documented rules."""

import pytest
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from tests.support import parts, repack, stored, workbook
from xlplugin import calculate, evaluate
from xlplugin.catalog import CellError
from xlplugin.errors import UnusableError

DATA = {"A1": 1, "A2": 2, "A3": 3, "B1": "a", "B2": "b", "B3": "c"}


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=SUM(A1:A3)*2^-1", 3),
        ("=-2^2", 4),
        ("=50%*A2", 1),
        ('=VLOOKUP(2,A1:B3,2,FALSE)&"!"', "b!"),
        ('=INDEX(A1:A3,MATCH("C",B1:B3,0))', 3),
        ('=SUMPRODUCT((B1:B3<>"a")*A1:A3)', 5),
        ("=SUMPRODUCT(SQRT(A1:A3*A1:A3))", 6),
        ("=SUMPRODUCT(ROW(A1:A3))", 6),
        ("=SUM(A:A)", 6),
        ("=0.1+0.2=0.3", True),
        ('=""&(0.1+0.2)', "0.3"),
        ('=UPPER("año")', "AÑO"),
        ('=TEXT(0.00002462,"0.00E+00")', "2.46E-05"),
        ("=ROUND(2.5,0)+ROUND(-2.5,0)+MOD(-1,3)", 2),
        ("=CEILING(-2.5,-2)&FLOOR(-2.5,-2)&CEILING(-2.5,2)&FLOOR(-2.5,2)", "-4-2-2-4"),
        ("=FLOOR(0.3,0.1)", 0.3),
        ("=CEILING(2,-2)", CellError("#NUM!")),
        ("=Z9", 0),
        ("=A1:A3*10", 20),
        ("=IFERROR(1/0,7)", 7),
        ("=1/0", CellError("#DIV/0!")),
        ("=LINE_IMIN(1/0,300)", CellError("#DIV/0!")),
        ("=LINE_IMIN(Z9,300)", CellError("#VALUE!")),
        ("=LINE_IMIN(900,-3)", CellError("#NUM!")),
        ("=SUM(LINE_IMIN(A1:A3,2))", 6),
        ("=IF(ISERROR(LINE_IMIN(B1,2)),twice,0)", 4),
    ],
)
def test_a_formula(formula, expected, tmp_path):
    book = workbook(tmp_path / "b.xlsx", DATA | {"D2": formula}, {"twice": "Data!$A$2*2"})
    assert calculate(book)["Data!D2"] == expected


@pytest.mark.parametrize(
    "call",
    [
        "ltg_ng(40)",
        "[1]!LTG_NG(40)",
        r"'C:\Users\José\xlplugin.xlam'!LTG_NG(40)",
        "_xludf.LTG_NG(40)",
        "_xldudf_LTG_NG(40)",
        "_xlfn.SINGLE(LTG_NG(40))",
        "ORG.XLPLUGIN.FUNCTIONS.LTG_NG(40)",
        "LTG_NG(40,)",
    ],
)
def test_every_spelling_of_a_call(call, tmp_path):
    calculation = calculate(workbook(tmp_path / "b.xlsx", {"A1": f"={call}", "A2": f'="{call}"'}))
    assert calculation["Data!A1"] == pytest.approx(evaluate("LTG_NG(40)"))
    assert calculation["Data!A2"] == call
    assert calculation.findings == []


def test_an_argument_left_out_in_the_middle_takes_its_default():
    assert evaluate("LINE_SMIN(4,,0.5)") == 20


def test_a_fixed_array_is_filled_and_stored(tmp_path):
    book = workbook(
        tmp_path / "b.xlsx", DATA | {"A2": -2, "D1": ArrayFormula("D1:D4", "=LINE_IMIN(A1:A3,2)"), "E1": "=D3+1"}
    )
    calculate(book).save(book)
    assert [stored(book, cell) for cell in ("D1", "D2", "D3", "D4", "E1")] == [1, "#NUM!", 3, "#N/A", 4]


def test_shared_formulas_move_with_their_cell(tmp_path):
    book = workbook(tmp_path / "b.xlsx", DATA | {"C1": "=1", "C2": "=2"})

    def share(xml):
        first = '<f t="shared" si="0" ref="C1:C2">LINE_IMIN(A1,$A$2)</f>'
        return xml.replace("<f>1</f>", first).replace("<f>2</f>", '<f t="shared" si="0"/>')

    assert calculate(repack(book, {"xl/worksheets/sheet1.xml": share}))["Data!C1:C2"] == [1, 2]


def test_formulas_that_are_filled_down(tmp_path):
    cells = {f"A{row}": 2**row for row in range(1, 5)}
    for row in range(1, 5):
        cells |= {f"B{row}": f"=SUM(A{row}:A$2)", f"C{row}": f'=ROWS(A$1:A{row})&"T{row}"&ROW()', f"D{row}": "=A:A/2"}
    assert calculate(workbook(tmp_path / "b.xlsx", cells))["Data!B1:D4"] == [
        [6, "1T11", 1],
        [4, "2T22", 2],
        [12, "3T33", 4],
        [28, "4T44", 8],
    ]


def test_tables_and_other_sheets(tmp_path):
    def prepare(book, sheet):
        sheet.add_table(Table(displayName="Towers", ref="A1:B3"))
        book.create_sheet("Año's 2")["A1"] = "=SUM(Towers[I])"

    cells = {"A1": "V", "B1": "I", "A2": 300, "A3": 600, "D1": "='Año''s 2'!A1"}
    cells |= dict.fromkeys(("B2", "B3"), "=LINE_IMIN(Towers[[#This Row],[V]],300)")
    assert calculate(workbook(tmp_path / "b.xlsx", cells, prepare=prepare))["Data!D1"] == 6


def test_a_long_chain_of_cells(tmp_path):
    cells = {f"A{row}": f"=LINE_IMIN(A{row + 1}+1,2)" for row in range(1, 3000)} | {"A3000": 1}
    assert calculate(workbook(tmp_path / "b.xlsx", cells))["Data!A1"] == 3000


def test_an_unknown_function_keeps_its_stored_value_and_is_reported(tmp_path):
    book = workbook(tmp_path / "b.xlsx", {"A1": "=THEIR_MACRO(1)", "A2": "=A1*2"})
    repack(
        book,
        {
            "xl/worksheets/sheet1.xml": lambda xml: xml.replace("(1)</f><v />", "(1)</f><v>21</v>").replace(
                "(1)</f><v></v>", "(1)</f><v>21</v>"
            )
        },
    )
    calculation = calculate(book)
    calculation.save(book)
    assert (stored(book, "A1"), stored(book, "A2")) == (21, 42)
    assert [(f.kind, f.cell) for f in calculation.findings] == [("unknown", "Data!A1")]
    assert "THEIR_MACRO" in str(calculation.findings[0])


@pytest.mark.parametrize(
    ("cells", "kind", "words"),
    [
        ({"A1": "=A2+1", "A2": "=LINE_IMIN(A1,2)"}, "circular", "circular"),
        ({"A1": "=footting*2"}, "error", "footting"),
        ({"A1": "=LINE_IMIN(900,-3)", "A2": "=A1*2"}, "error", "impedance_ohm = -3"),
    ],
)
def test_a_cause_is_named_once(cells, kind, words, tmp_path):
    [finding] = [f for f in calculate(workbook(tmp_path / "b.xlsx", cells)).findings if not f.follows]
    assert finding.kind == kind
    assert words in str(finding)


def test_libreoffice_s_spelling_is_saved_as_the_bare_name(tmp_path):
    book = workbook(tmp_path / "b.xlsx", {"A1": "=ORG.XLPLUGIN.FUNCTIONS.LINE_IMIN(900,300)"})
    calculate(book).save(book)
    assert b"<f>LINE_IMIN(900,300)</f><v>6" in parts(book)["xl/worksheets/sheet1.xml"]


def test_a_misspelled_input_gets_hints_that_can_be_set(tmp_path):
    names = {"tower_footing_resistance": "Data!$A$1", "footings": "Data!$A$2", "height": "Data!$A$3"}
    book = workbook(tmp_path / "b.xlsx", {"A1": 1, "A2": "=A1*4", "A3": 3}, names)
    with pytest.raises(UnusableError, match=r"Did you mean tower_footing_resistance\?"):
        calculate(book, {"footing": 3})
