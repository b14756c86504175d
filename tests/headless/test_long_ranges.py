"""Many formulas over one long range, which is indexed once for all of them. The values are counted by hand."""

import pytest

from tests.support import workbook
from xlplugin import calculate
from xlplugin.catalog import CellError
from xlplugin.headless import engine
from xlplugin.headless.mends import criteria

ODD = [0.3, "=0.1+0.2", 0.3 + 1e-11, "0.3", "30%", True, 1, "Año", "AÑO", "ano", "a ño", None, 0, "a~o"]
# Row n holds 2^n in B, so a sum tells which rows were taken. From row 21, A is 0.5 or 1.5 in turn, and B is 1.
DATA = {f"A{n}": value for n, value in enumerate(ODD, 1)} | {f"B{n}": 2**n for n in range(1, len(ODD) + 1)}
DATA |= {f"A{n}": n % 2 + 0.5 for n in range(21, 121)} | {f"B{n}": 1 for n in range(21, 121)}
A, B = "$A$1:$A$120", "$B$1:$B$120"
BY_HAND = {
    f"=SUMIF({A},0.3,{B})": 2 + 4 + 16 + 32,
    "=SUMIF(A:A,0.3,B:B)": 2 + 4 + 16 + 32,
    f'=SUMIF({A},"año",{B})': 256 + 512,
    f"=SUMIF({A},1,{B})": 128,
    f"=SUMIF({A},TRUE,{B})": 64,
    f"=SUMIF({A},Z1,{B})": 8192,
    f"=SUMIF({A},INDEX({A},7),{B})": 128,
    f'=SUMIF({A},"a?o",{B})': 256 + 512 + 1024 + 2**14,
    '=COUNTIF(A1:A120,"a??o")': 1,
    '=MATCH("a~o",A:A,0)': 14,
    f'=SUMIF({A},"<>0.3",{B})': 2**15 - 2 - 2 - 4 + 100,
    f"=COUNTIF({A},1.5)": 50,
    f'=COUNTIF({A},"<>1.5")': 70,
    '=COUNTIF(A:A,"<>1.5")': 2**20 - 50,
    f'=COUNTIFS({A},0.3,{B},">2")': 3,
    f'=COUNTIFS({A},"<>0.5",{B},1)': 50,
    f"=AVERAGEIF({A},2.5,{B})": CellError("#DIV/0!"),
    f'=_xlfn.MAXIFS({B},{A},"AÑo")': 512,
    f'=COUNTIF({A},1.5)&"XLPLUGIN.INDEXED(A1)"': "50XLPLUGIN.INDEXED(A1)",
    f"=VLOOKUP(Z1,{A},1,FALSE)": CellError("#N/A"),
    "=MATCH(0,A:A,0)": 13,
}


def column(tmp_path, formulas, data=DATA):
    return calculate(workbook(tmp_path / "b.xlsx", data | {f"D{n}": f for n, f in enumerate(formulas, 1)}))


@pytest.mark.parametrize("room", [engine._MOST_INDEXED_CELLS, 0], ids=["indexed", "with no room for an index"])
def test_criteria_over_a_long_range(room, tmp_path, monkeypatch):
    monkeypatch.setattr(engine, "_MOST_INDEXED_CELLS", room)
    assert dict(zip(BY_HAND, column(tmp_path, BY_HAND)[f"Data!D1:D{len(BY_HAND)}"], strict=True)) == BY_HAND


def test_a_range_is_read_once_and_again_after_an_edit(tmp_path, monkeypatch):
    read, index = [], criteria.Index
    monkeypatch.setattr(index, "__init__", lambda *given, init=index.__init__: read.append(1) or init(*given))
    data = {f"A{n}": f"=$C$1*{n % 4}" for n in range(1, 121)} | {"C1": 0.1}
    book = column(tmp_path, [f"=COUNTIF({A},{n}/10)" for n in range(1, 5)], data)
    assert (book["Data!D1:D4"], len(read)) == ([30, 30, 30, 0], 1)
    assert book.changed({"Data!C1": 0.2})["Data!D1:D4"] == [0, 30, 0, 30]


def test_an_error_counts_only_in_a_row_that_is_taken(tmp_path):
    book = column(tmp_path, [f"=SUMIF({A},0.5,{B})", f"=SUMIF({A},1.5,{B})"], DATA | {"B21": "=NA()"})
    assert book["Data!D1:D2"] == [50, CellError("#N/A")]


def test_each_formula_that_rests_on_a_guess_is_reported(tmp_path):
    book = column(tmp_path, [f"=COUNTIF({A},1.234)"] * 2, DATA | {"A15": "1,234"})
    assert [finding.cell for finding in book.findings if finding.kind == "unknown"] == ["Data!D1", "Data!D2"]


def test_a_circle_through_a_long_range_is_found_only_where_it_is_followed(tmp_path):
    book = column(tmp_path, [f"=COUNTIF({A},1.5)"], DATA | {"C1": 0, "A15": f"=IF(C1,COUNTIF({A},0.5),1.5)"})
    assert (book["Data!D1"], book.findings) == (51, [])
    assert any("circular" in str(finding) for finding in book.changed({"Data!C1": 1}).findings)
