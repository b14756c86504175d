"""Formulas that share a pattern are rewritten just as each would be by itself."""

import pytest

from tests.headless.programs import formula_book
from xlplugin.headless.patterns import PatternRewriter
from xlplugin.headless.reading import read_book
from xlplugin.headless.rewriting import Rewriter
from xlplugin.xlsx.areas import Area
from xlplugin.xlsx.package import Package

SHAPES = [
    '=IF({0},"a sentence, with ""A1"" and 5% in it"&{1},#NUM!)',
    "=IF({0},{1},#N/A)",
    '=IFERROR(IF(TRIM({0})="a word that is compared",TRUE,{1}^0.5-{0}),"×")',
    "=MAX({0},IF({1}>0,{1},1E5))+LOG10({0})-1",
    "=COUNT({0}:{1})",
    "=MIN({0} {1})",
    "=MAX(({0},{1}))",
    "=ROW({0})+COLUMN()+{1}",
    "=LINE_V2({0})*{1}",
    "=IF({0},{1}",
    '={0}&"a sentence that is never closed',
    '="a sentence at the very start"&{0}&{1}&"and one at the very end"',
    "={0}({1})",
    "={0}%+1E-3*{1}+TRUE",
    "=IF({0}, {1},{{1,2}})",
]
REFERENCES = ["A1", "$B$2", "D!C$3", "'Año 2'!A1", "spans", "twice", "grown", "D!A1:A5", "nameless", "Lost!A1", "#REF!"]


@pytest.mark.parametrize("regional_text", [False, True])
@pytest.mark.parametrize("array", [False, True])
def test_a_pattern_changes_nothing(tmp_path, array, regional_text):
    book = read_book(Package.open(formula_book(tmp_path / "b.xlsx", ["=1"])))
    formulas = [shape.format(a, b) for shape in SHAPES for a in REFERENCES for b in REFERENCES[1:4]]

    def rewritten(rewriter):
        for column, formula in enumerate(formulas, 1):
            for row in (2, 3):
                text, known = rewriter.rewrite(formula, Area.cell("S", row, column), array, regional_text)
                place = known.place
                yield text, known.references(row), known.callbacks, known.unknown_names, place.unsupported

    by_pattern = PatternRewriter(book)
    assert list(rewritten(by_pattern)) == list(rewritten(Rewriter(book)))
    assert any(by_pattern._patterns.values())
