"""In the formulas that we wrote, stored values are no evidence. The files were saved by LibreOffice 7.4 and Gnumeric 1.12."""

import gzip
import re
import shutil
from dataclasses import replace

import openpyxl
import pytest

from tests.support import ROOT, parts, repack, run
from xlplugin import calculate, templates
from xlplugin.headless.patching import with_values
from xlplugin.headless.reading import read_book
from xlplugin.templates.formats import record
from xlplugin.xlsx.package import Package
from xlplugin.xlsx.spelling import comparable

SAVED, RELEASED = ROOT / "tests/data/saved", ROOT / "tests/data/released"


def stored(path, name):
    return read_book(Package.open(path)).stored(name)


@pytest.mark.parametrize(
    ("file", "right"),  # What the add-in's workbook gave for the same cells.
    [
        ("standalone_one_more_tower", {"outage_rate": 2.289066}),
        ("standalone_route_thunder_days", {"fixes_needed": 7, "improved_rate": 0.945871}),
    ],
)
@pytest.mark.slow
def test_one_recalc_brings_frozen_results_back(file, right, tmp_path):
    assert run("recalc", SAVED / f"{file}.xlsx", "-o", tmp_path / "out.xlsx").exit_code == 0
    assert {name: stored(tmp_path / "out.xlsx", name) for name in right} == pytest.approx(right, rel=1e-6)


@pytest.mark.slow
def test_a_workbook_that_a_release_left_stuck_loses_its_marks(tmp_path):
    package = Package.open(SAVED / "standalone_one_more_tower.xlsx")
    book = read_book(package)
    cell = book.area("outage_rate")
    formulas, at = book.sheet(cell.sheet).formulas, (cell.top, cell.left)
    formulas[at] = replace(formulas[at], outdated=True)
    (stuck := tmp_path / "stuck.xlsx").write_bytes(with_values(package, book, {cell.sheet: {at: 1.0}}, True).to_bytes())
    assert read_book(Package.open(stuck)).sheet(cell.sheet).formulas[at].outdated
    assert run("recalc", stuck).exit_code == 0
    assert stored(stuck, "outage_rate") == pytest.approx(2.289066, rel=1e-6)
    assert not read_book(Package.open(stuck)).sheet(cell.sheet).formulas[at].outdated


def test_a_wrong_stored_value_is_stale_in_our_formula_and_unknown_in_a_users(tmp_path):
    path = shutil.copy(SAVED / "sheet_apostrophe.xlsx", tmp_path / "b.xlsx")
    book = read_book(Package.open(path))
    verdict = book.area("verdict")
    part, was = book.sheet(verdict.sheet).part, book.stored("verdict")
    added = '<row r="900"><c r="A900"><f>SQRT(16)</f><v>5</v></c></row></sheetData>'
    cell = rf'(<c r="{verdict.local()}".*?<v>)[^<]*'
    repack(path, {part: lambda xml: re.sub(cell, r"\1MAYBE", xml, count=1).replace("</sheetData>", added)})
    assert b"MAYBE" in parts(path)[part]
    study = calculate(path)
    assert (study["verdict"], verdict in [finding.area for finding in study.stale]) == (was, True)
    assert [(finding.kind, finding.area.local()) for finding in study.findings] == [("unknown", "A900")]


@pytest.mark.parametrize("file", ["gnumeric_egm", "sheet_apostrophe"])
def test_another_spelling_is_not_a_formula_typed_over(file):
    assert calculate(SAVED / f"{file}.xlsx").findings == []


@pytest.mark.parametrize(
    ("ours", "saved", "is_same"),
    [
        ("=SUM(--(A1:A3>0))", "=sum(-(-(A1:A3>0)))", True),
        ("=--A1*2", "=-(-A1)*2", True),
        ("=--A1+2", "=-(-A1+2)", False),
        ("=1E-12*'Client''s data'!A1:'Client''s data'!A3", "=1e-12*'Client''s data'!$A$1:$A$3", True),
        ('=IF(A1,"Yes")', '=IF(A1,"yes")', False),
    ],
)
def test_only_spelling_is_overlooked(ours, saved, is_same):
    assert (comparable(ours) == comparable(saved)) is is_same


@pytest.mark.parametrize("version", [1, 2, 3])
def test_an_edited_formula_is_found_in_every_format(version, tmp_path):
    book = openpyxl.load_workbook(RELEASED / f"v{version}-en-egm-transmission.xlsx")
    sheet, cell = next(book.defined_names["outage_rate"].destinations)
    book[sheet][cell].value += "/2"
    book.save(tmp_path / "edited.xlsx")
    found = [(finding.kind, finding.area.local()) for finding in calculate(tmp_path / "edited.xlsx").findings]
    assert found == [("overwritten", cell.replace("$", ""))]


@pytest.mark.parametrize("name", templates.NAMES)
def test_the_current_format_is_on_record_for_later_releases(name):
    file, content = record(templates.get(name))
    assert gzip.decompress(file.read_bytes()) == content, "run: python -m xlplugin.cli.generated"
