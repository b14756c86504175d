"""The shortcut through the workings takes a sentence only where it gives what the long way gives."""

import pytest

from tests.support import workbook
from xlplugin.headless.arithmetic import Shortcut
from xlplugin.headless.evaluation import Evaluation
from xlplugin.headless.reading import read_book
from xlplugin.xlsx.areas import Area
from xlplugin.xlsx.package import Package

INPUTS = {"A1": "=0.1+0.2", "A2": "Ñu", "A3": True, "A5": 2}


@pytest.mark.parametrize(
    ("formula", "value", "reads"),
    [
        ('="span_m = "&A1&": it must be ""short""."', 'span_m = 0.3: it must be "short".', "A1"),
        ('=IF(A3,A2&Data!A3&A4,"A5, (or not)")', "ÑuTRUE", "A2 A3 A4"),
        ('=IF(A5>2,A1,""""&count&"""")', '"2"', "A1 A5"),
        ('=A5+A5&" towers"', "4 towers", None),
        ('="towers: "&A5*2', "towers: 4", None),
        ('="sag: "&IF(A3,A1,0)', "sag: 0.3", None),
        ('=IF(A3,A1,0)&" m"', "0.3 m", None),
        ('=A2="ñu"', True, None),
    ],
)
def test_a_sentence(tmp_path, formula, value, reads):
    book = read_book(Package.open(workbook(tmp_path / "b.xlsx", INPUTS | {"B1": formula}, {"count": "Data!$A$5"})))
    book.sheet("Data").is_workings = True
    assert Evaluation(book).results["Data"][1, 2] == value
    taken = Shortcut(book, "Data").rewrite(formula)
    assert (taken and " ".join(map(Area.local, sorted(taken[1].references(1))))) == reads
