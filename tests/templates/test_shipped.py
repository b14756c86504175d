import re
from collections import Counter

import openpyxl
import pytest
from openpyxl.worksheet.cell_range import CellRange

from tests.support import ROOT, WORKBOOKS, parts, sampled, study
from xlplugin import calculate, templates
from xlplugin.catalog import functions
from xlplugin.cli.generated import shipped_workbooks, standalone_workbooks
from xlplugin.sheets.frame import is_optional
from xlplugin.xlsx.limits import looks_like_cell

EXCEL_2016 = """ABS ADDRESS AND AVERAGE AVERAGEIF CHOOSE COLUMN COLUMNS COUNT COUNTA COUNTIF IF IFERROR INDEX INT ISERROR
ISNUMBER ISTEXT LEFT LEN MATCH MAX MID MIN MOD N NOT OR RADIANS ROUND ROUNDDOWN ROUNDUP ROW ROWS SIN SUBSTITUTE SUM
SUMPRODUCT TAN TRANSPOSE TRIM"""
RELEASED = sorted((ROOT / "tests/data/released").glob("*.xlsx"))


def without_results(file):
    """A result's last digit depends on the processor, and a drawing's dots on the machine's font library."""
    return {
        name: re.sub(rb"<(?:c:)?v[ >].*?</(?:c:)?v>", b"", data) if re.search("worksheets|charts", name) else data
        for name, data in parts(file).items()
        if not name.endswith(".png")
    }


def first_in_spanish(path, template, example, lang):
    return (example, lang) == (next(iter(templates.get(template).examples)), "es")


SHIPPED = pytest.mark.parametrize(
    ("path", "template", "example", "lang"), sampled(shipped_workbooks(), first_in_spanish), ids=str
)


def test_every_example_is_shipped_in_both_languages():
    assert sorted(ROOT / path for path, *_ in shipped_workbooks()) == WORKBOOKS


@pytest.mark.slow
@SHIPPED
def test_a_shipped_workbook_is_sound_and_current(path, template, example, lang, tmp_path):
    stored = calculate(ROOT / path)
    stored.assert_sound()
    study(template, example, lang).save(tmp_path / "fresh.xlsx")

    fresh, shipped = without_results(tmp_path / "fresh.xlsx"), without_results(ROOT / path)
    changed = [name for name in fresh.keys() | shipped.keys() if fresh.get(name) != shipped.get(name)]
    assert changed == [], "run: python -m xlplugin.cli.generated"
    assert stored.names.keys() == study(template, example, lang).names.keys()


@pytest.mark.slow
@pytest.mark.parametrize("name", templates.NAMES)
def test_both_languages_have_the_same_names_and_numbers(name):
    english, spanish = study(name).names, study(name, lang="es").names
    assert english.keys() == spanish.keys()
    assert all(spanish[key] == value for key, value in english.items() if isinstance(value, float))


@pytest.mark.slow
@pytest.mark.parametrize("name", templates.NAMES)
def test_excel_takes_its_names_and_formulas(name):
    fields = [item.name for _, _, item in templates.get(name).placed()]
    calculation = study(name, lang="es")
    assert [key for key, n in Counter(fields).items() if n > 1] == []
    assert [key for key in calculation.names if looks_like_cell(key) or key.upper() in functions()] == []
    for sheet in calculation.book.sheets.values():
        texts = [formula.text for formula in sheet.formulas.values()]
        calls = [call for text in texts for call in re.findall(r"([A-Z][A-Z0-9_.]*)\(", re.sub(r'"[^"]*"', "", text))]
        assert set(calls) - functions().keys() <= set(EXCEL_2016.split())
        assert sum(call in functions() for call in calls) < 600, sheet.name
        assert all(
            len(text) < 8192 and all(len(quoted) <= 257 for quoted in re.findall(r'"[^"]*"', text)) for text in texts
        )
        assert all(len(f.text) <= 255 for f in sheet.formulas.values() if f.array), "VBA cannot re-enter a longer array"
        assert len(sheet.name) <= 31


@pytest.mark.slow
@pytest.mark.parametrize("name", templates.NAMES)
def test_a_blank_required_input_never_reads_as_a_pass(name):
    inputs = templates.get(name).inputs()
    required = [key for key, (table, item) in inputs.items() if not is_optional(table, item)]
    calculation = study(name, inputs=dict.fromkeys(required or inputs))
    assert set(calculation.verdicts.values()) == {"NOT COMPUTED"}


@pytest.mark.slow
@SHIPPED
def test_another_library_reads_its_values_charts_and_validation(path, template, example, lang):
    book = openpyxl.load_workbook(ROOT / path, data_only=True)
    sheet, cell = next(book.defined_names["verdict"].destinations)
    verdicts = ("NOT COMPUTED", "SIN CALCULAR") if example == "blank" else ("PASS", "FAIL", "CUMPLE", "NO CUMPLE")
    assert book[sheet][cell].value in verdicts
    assert book.worksheets[0]._charts
    assert any(each.data_validations.dataValidation for each in book)
    assert not any(each.protection.sheet for each in book)


@pytest.mark.slow
@pytest.mark.parametrize("path", RELEASED, ids=lambda path: path.name)
def test_a_workbook_of_every_released_format_still_recalculates(path):
    calculate(path).assert_sound()


@pytest.mark.slow
@SHIPPED
def test_it_keeps_to_the_limits_past_which_excel_repairs_a_file(path, template, example, lang):
    for sheet in openpyxl.load_workbook(ROOT / path):
        for rule in sheet.data_validations.dataValidation:
            assert all(len(title or "") <= 32 for title in (rule.errorTitle, rule.promptTitle))
            assert all(len(text or "") <= 255 for text in (rule.error, rule.prompt, rule.formula1))
        merged = [cell for area in sheet.merged_cells.ranges for cell in area.cells]
        arrays = [cell for area in sheet.array_formulae.values() for cell in CellRange(area).cells]
        assert len(set(merged + arrays)) == len(merged + arrays), f"{sheet.title}: merged cells or arrays overlap"


@pytest.mark.parametrize(("path", "template", "example", "lang"), standalone_workbooks(), ids=str)
def test_a_shipped_standalone_workbook_is_small_and_calls_nothing_of_ours(path, template, example, lang):
    assert (ROOT / path).stat().st_size < 1_000_000
    sheets = b"".join(data for name, data in parts(ROOT / path).items() if "worksheets" in name).decode()
    formulas = re.sub(r'"[^"]*"', "", "".join(re.findall(r"<f\b[^>/]*>([^<]*)", sheets)).replace("&quot;", '"'))
    assert re.findall(r"\b[A-Z]+_\w+\(", formulas) == []


@pytest.mark.slow
@pytest.mark.parametrize("name", sampled(templates.NAMES, lambda name: name in ("egm", "roof", "risk2024")))
def test_a_shipped_standalone_workbook_is_sound_and_gives_the_results_of_its_twin(name):
    path, _, example, lang = next(
        book for book in reversed(standalone_workbooks()) if book[1] == name and book[2] != "blank"
    )
    shipped, twin = calculate(ROOT / path), study(name, example, lang)
    shipped.assert_sound()
    for result in twin.template.declared.results:
        found, expected = (value if isinstance(value, list) else [value] for value in (shipped[result], twin[result]))
        assert found == [pytest.approx(each, rel=1e-6) if isinstance(each, float) else each for each in expected]
