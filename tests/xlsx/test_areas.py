import pytest
from openpyxl.utils import get_column_letter

from xlplugin.xlsx.areas import LAST_COLUMN, column_letters, column_number


def test_every_column_is_spelled_as_openpyxl_spells_it():
    numbers = range(1, LAST_COLUMN + 1)
    letters = list(map(get_column_letter, numbers))
    assert list(map(column_letters, numbers)) == letters
    assert [column_number(each.lower()) for each in letters] == list(numbers)


@pytest.mark.parametrize("letters", ["", "A1", "AAAA", "Ñ", "$A"])
def test_what_is_no_column_is_refused(letters):
    with pytest.raises(ValueError, match="not a column"):
        column_number(letters)
