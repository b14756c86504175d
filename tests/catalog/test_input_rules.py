from decimal import Decimal

import pytest

from xlplugin.catalog import CellError, call

VALUE, NUM = CellError("#VALUE!"), CellError("#NUM!")


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        (" 1,5 ", 1.5), ("1.5", 1.5), ("1,5E-3", 0.0015), ("1.234,5", 1234.5), ("1,234.5", 1234.5), ("0,325", 0.325),
        ("1234,567", 1234.567), ("1.234.567", 1234567), ("1\u00a0234,5", 1234.5), ("\u22122", -2), (",5", 0.5), (Decimal("2.5"), 2.5),
    ],
)  # fmt: skip
def test_a_number_typed_as_text_is_that_number(typed, number):
    assert call("LTG_NUMBER", typed) == number


@pytest.mark.parametrize("typed", ["1,234", "1.234", "-12,500"])
def test_an_ambiguous_number_is_refused_with_the_reason(typed):
    result = call("LINE_IMIN", typed, 400)
    assert result == VALUE
    assert "flashover_kv" in result.reason.en and "ambiguous" in result.reason.en and "ambiguo" in result.reason.es


@pytest.mark.parametrize(
    "bad", [None, "", "  ", "abc", True, False, "nan", "inf", "1_000", "1,2,3", "10²", "1 2", "5%"]
)
def test_what_is_not_a_number_is_never_zero(bad):
    assert call("LTG_P_EXCEED", bad) == VALUE


def test_a_blank_optional_argument_takes_its_default_even_in_the_middle():
    assert call("LTG_P_EXCEED", 62, None, 1) == call("LTG_P_EXCEED", 62, "", 1) == pytest.approx(1 / 3)


@pytest.mark.parametrize("word", ["tension", " Retención ", "RETENCION", "re tencion"])
def test_option_words_take_either_language_in_any_spelling(word):
    assert call("LINE_CROSSARM_TIME", 40, 10, 3, word) == pytest.approx(0.1)


def test_an_unknown_option_lists_the_known_ones():
    result = call("LTG_NG", 60, "mars")
    assert result == VALUE
    assert all(word in result.reason.en for word in ("model", "mars", "cigre", "epri"))


def test_an_error_value_comes_back_the_same_even_beside_another_fault():
    assert call("LINE_ZC", "text", CellError("#DIV/0!")) == CellError("#DIV/0!")
    assert call("SUB_PROTECTED_HEIGHT", 0, 0, 30, [[0, 0, CellError("#N/A")]]) == CellError("#N/A")


def test_a_number_outside_the_domain_names_argument_value_and_limit():
    result = call("LINE_IMIN", 1540, -342)
    assert result == NUM
    assert result.reason.en == "impedance_ohm = -342: it must be a number > 0."


def test_ranges_broadcast_with_errors_by_element():
    assert call("LINE_IMIN", [[100], ["x"], [-1], [CellError("#REF!")]], [[200, "400"]]) == [
        [1, 0.5], [VALUE, VALUE], [NUM, NUM], [CellError("#REF!")] * 2,
    ]  # fmt: skip


def test_a_condition_between_arguments_fails_only_its_own_elements():
    assert call("LINE_MEAN_HEIGHT", [[30, 2, 12, 1, 60]], 3) == [[28, NUM, 10, NUM, 58]]


def test_option_words_and_blanks_may_vary_by_element():
    assert call("LTG_NG", 16, [["epri", None, "iec"]]) == [pytest.approx([1.92, 1.28, 1.6])]


def test_ranges_that_do_not_fit_are_refused():
    assert "3×1" in call("LINE_IMIN", [[1], [2], [3]], [[1], [2]]).reason.en


def test_too_many_results_are_refused():
    assert call("LINE_IMIN", [[1.0]] * 2000, [[1.0] * 2000]) == NUM


def test_a_table_passes_over_blank_rows_and_names_a_bad_cell():
    assert call("SUB_PROTECTED_HEIGHT", 6, 0, 30, [[None, "", None], ["0", "0,0", 12]]) == pytest.approx(6, abs=0.01)
    assert (
        "masts, row 2, height_m is blank"
        in call("SUB_PROTECTED_HEIGHT", 6, 0, 30, [[0, 0, 12], [5, 5, None]]).reason.en
    )


def test_a_sheet_can_show_the_reason_in_its_language():
    assert call("LTG_WHY", "LINE_IMIN", "es", 1540, 0) == "impedance_ohm = 0: debe ser un número > 0."
    assert call("LTG_WHY", "LINE_IMIN", "es", 1540, 342) == ""
    assert call("LTG_CHECK", [[1], [None], [9]], "optional whole <=8", "Zones").startswith("Zones (3) = 9")


def test_a_number_refused_in_place_of_an_option_is_told_the_options():
    assert "<= 1, or one of: none; " in call("RISK_PB", 4).reason.en
