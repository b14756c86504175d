"""Small helpers for making and reading workbooks in tests."""

import io
import zipfile
from functools import cache
from pathlib import Path

import openpyxl
import pytest
from click.testing import CliRunner
from openpyxl.workbook.defined_name import DefinedName

from xlplugin import templates
from xlplugin.cli import cli
from xlplugin.sheets.render import example_values, render
from xlplugin.study.calculation import Calculation
from xlplugin.xlsx.package import Package

ROOT = Path(__file__).parent.parent
WORKBOOKS = sorted((ROOT / "workbooks").glob("e[ns]/*.xlsx"))


def sampled(cases, taken):
    """Parameters for a test that is too long to run on every case in CI, which runs those that are `taken`."""
    rows = (case if isinstance(case, tuple) else (case,) for case in cases)
    return [pytest.param(*row, marks=[] if taken(*row) else pytest.mark.exhaustive) for row in rows]


def workbook(path, cells, names=(), prepare=None):
    """A one-sheet workbook called Data, as openpyxl saves it: without stored values."""
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Data"
    for address, value in cells.items():
        sheet[address] = value
    for name, definition in dict(names).items():
        book.defined_names[name] = DefinedName(name, attr_text=definition)
    if prepare:
        prepare(book, sheet)
    book.save(path)
    return path


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def repack(path, changes):
    """Replace parts of a package; a function edits the part's text."""
    content = parts(path)
    for name, change in changes.items():
        content[name] = change(content[name].decode()) if callable(change) else change
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in content.items():
            archive.writestr(name, data)
    Path(path).write_bytes(buffer.getvalue())
    return path


def stored(path, address):
    """A stored value as another library reads it."""
    return openpyxl.load_workbook(path, data_only=True)["Data"][address].value


def run(*arguments):
    return CliRunner().invoke(
        cli, [str(argument) for argument in arguments], catch_exceptions=False, env={"XLPLUGIN_LANG": None}
    )


@cache
def _example(template, example, lang):
    declared = templates.get(template)
    return Calculation(Package(render(declared, lang, example_values(declared, example)), f"{template}.xlsx"))


def study(template, example=None, lang="en", inputs=None, **named):
    """A template's example, computed with some inputs changed."""
    untouched = _example(template, example or next(iter(templates.get(template).examples)), lang)
    changes = (inputs or {}) | named
    return untouched.changed(changes) if changes else untouched


def noted(calculation):
    """Its notices as the command line words them, with defined names."""
    return " ".join(note.en for note in calculation.template.notes)
