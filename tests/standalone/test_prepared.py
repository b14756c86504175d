"""A conversion that was made ahead serves only where converting would give the same."""

import lzma

import pytest

from tests.support import sampled, study
from xlplugin import new_workbook
from xlplugin.cli.generated import shipped_workbooks
from xlplugin.headless.book import CellFormula
from xlplugin.study import converting, prepared
from xlplugin.study.converting import Derivation

OWN = {"thunder_days": 73, "project": "Otra línea"}


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """The one file of a folder that was prepared from the blank template."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(prepared, "FOLDER", tmp_path_factory.mktemp("conversions"))
        blank = new_workbook("telecom", example="blank")
        prepared.keep(Derivation(blank, blank.template, "blank").converted, blank, blank.template)
        return next(prepared.FOLDER.iterdir())


@pytest.fixture
def file(made, monkeypatch, tmp_path):
    monkeypatch.setattr(prepared, "FOLDER", tmp_path)
    (tmp_path / made.name).write_bytes(made.read_bytes())
    prepared.mark_up_to_date()
    return tmp_path / made.name


def serves(calculation):
    return prepared.prepared(calculation, calculation.template) is not None


@pytest.mark.slow
def test_it_gives_the_bytes_of_a_full_conversion_on_other_inputs(file, monkeypatch):
    own = study("telecom", inputs=OWN)
    with monkeypatch.context() as patch:
        patch.delattr(converting, "Derivation")
        quick = own.as_standalone()
    file.unlink()
    full = own.as_standalone()
    assert quick.to_bytes() == full.to_bytes()
    assert (quick.findings, quick.template.notes) == (full.findings, full.template.notes)


@pytest.mark.slow
def test_it_does_not_serve_other_code(file, monkeypatch, tmp_path):
    (source := tmp_path / "package" / "formulas" / "one.py").parent.mkdir(parents=True)
    monkeypatch.setattr(prepared, "_PACKAGE", tmp_path / "package")
    monkeypatch.setattr(prepared, "_code_digest", prepared._code_digest.__wrapped__)
    source.write_bytes(b"K = 1\n")
    prepared.mark_up_to_date()
    source.write_bytes(b"K = 1\r\n")
    assert serves(study("telecom"))
    source.write_bytes(b"K = 2\n")
    assert not serves(study("telecom"))


def test_it_does_not_serve_once_damaged(file):
    whole = file.read_bytes()
    for damaged in (b"", whole[:-40], whole[:900] + bytes([whole[900] ^ 1]) + whole[901:]):
        file.write_bytes(damaged)
        assert not serves(study("telecom"))


def test_it_does_not_serve_where_a_result_has_another_size(file):
    content = lzma.decompress(file.read_bytes())
    for rows, expected in ((3, True), (2, False)):
        probe = b'"probes": [["{1;2;3}", ["Summary", 1, 1, 1, 1], [1, 1], [%d, 1]], ' % rows
        file.write_bytes(lzma.compress(content.replace(b'"probes": [', probe), preset=0))
        assert serves(study("telecom")) is expected


@pytest.mark.parametrize(
    ("place", "formula"), [("thunder_days", "=2*30"), ("verdict", '="PASS"'), ("Example!B2", "=COUNTA(verdict)")]
)
def test_it_does_not_serve_other_formulas(file, place, formula):
    edited = study("telecom", inputs=OWN)
    assert serves(edited)
    cell = edited.book.area(place)
    edited.book.sheet(cell.sheet).formulas[cell.top, cell.left] = CellFormula(formula)
    assert not serves(edited)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "example", "lang"),
    sampled([book[1:] for book in shipped_workbooks()], lambda name, *start: start == ("blank", "en")),
)
def test_the_shipped_ones_serve_every_example(name, example, lang):
    assert serves(study(name, example, lang)), "run: python -m xlplugin.cli.generated conversions"
