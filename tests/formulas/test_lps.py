import pytest

from xlplugin.catalog import CellError, call


@pytest.mark.parametrize(
    ("name", "arguments", "by_class"),
    [
        ("LPS_SPHERE", [], [20, 30, 45, 60]),
        ("LPS_MESH", [], [5, 10, 15, 20]),
        ("LPS_DOWN_CONDUCTORS", [121], [13, 13, 9, 7]),
        ("LPS_DOWN_CONDUCTORS", [8], [2, 2, 2, 2]),
        ("LPS_SEPARATION", [10, 1], [0.8, 0.6, 0.4, 0.4]),
        ("LPS_L1", [400], [5, 5, 5, 5]),
        ("LPS_L1", [3000], [80, 49, 5, 5]),
        ("LPS_RING_EXTRA", [1500, 100_000], [0, 0, 0, 0]),
        ("LPS_SPD_CURRENT", [1, 4], [25, 18.75, 12.5, 12.5]),
        ("LPS_CHARGE", [], [100, 75, 50, 50]),
        ("LPS_ENERGY", [], [10, 5.6, 2.5, 2.5]),
        ("LPS_MIN_CURRENT", [], [3, 5, 10, 16]),
    ],
)
def test_each_class_has_the_guides_values(name, arguments, by_class):
    assert call(name, [["I", "II", "III", "IV"]], *arguments) == [pytest.approx(by_class)]


def test_a_rounding_error_in_the_perimeter_adds_no_down_conductor():
    assert call("LPS_DOWN_CONDUCTORS", "II", (0.1 + 0.2) * 400) == 12


def test_the_current_divides_by_the_number_of_down_conductors():
    assert call("LPS_KC", [[1, 2, 3, 4]]) == [[1, 0.66, 0.44, 0.44]]


def test_a_method_is_refused_outside_its_range():
    assert isinstance(call("LPS_ANGLE", "I", 21), CellError)
    assert isinstance(call("LPS_KC_RING", 3, 10, 20), CellError)
