"""LibreOffice without the extension, and Gnumeric: each edits a workbook, and gives back what its sheets then hold."""

import json
import math
import os
import re
import shutil
import subprocess
from itertools import accumulate

import pytest
from openpyxl.utils import FORMULAE

from xlplugin.catalog import CellError
from xlplugin.headless.patching import with_values
from xlplugin.headless.reading import read_book
from xlplugin.xlsx.package import Package

_TEXT = re.compile(r'"((?:[^"]|"")*)"')
ERROR = CellError("#ERROR")
_EDITING = """
path, sheets, edits = json.loads({task!r})
document = load(path)
document.UndoManager.lock()
result, now = [], {{}}
for edit in edits:
    document.enableAutomaticCalculation(False)
    for sheet, row, column, value in edit:
        if now.get((sheet, row, column), ...) != value:
            now[sheet, row, column] = value
            cell = document.Sheets.getByName(sheet).getCellByPosition(column - 1, row - 1)
            cell.setFormula("") if value is None else cell.setDataArray(((value,),))
    document.enableAutomaticCalculation(True)
    grids = {{}}
    for name in sheets:
        cursor = document.Sheets.getByName(name).createCursor()
        cursor.gotoStartOfUsedArea(False)
        cursor.gotoEndOfUsedArea(True)
        grids[name] = [cursor.RangeAddress.StartRow, cursor.RangeAddress.StartColumn, cursor.getDataArray()]
    result.append(grids)
document.close(True)
"""


def need(program, present):
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {program}")


def in_libreoffice(script, path, sheets, edits):
    """For each edit, which is cells by sheet, the values by sheet and position. Edits add up."""
    listed = [[(sheet, *at, value) for sheet, cells in edit.items() for at, value in cells.items()] for edit in edits]
    return [
        {
            name: {
                (top + r, left + c): ERROR if value is None else value
                for r, row in enumerate(rows, 1)
                for c, value in enumerate(row, 1)
            }
            for name, (top, left, rows) in grids.items()
        }
        for grids in script(_EDITING.format(task=json.dumps([str(path), sheets, listed])))
    ]


def in_gnumeric(path, sheets, edits):
    need("Gnumeric", shutil.which("ssconvert"))
    package = Package.open(path)
    book, results = read_book(package), []
    edited, done = path.with_stem("edited"), path.with_stem("done")
    for edit in edits:
        edited.write_bytes(with_values(package, book, edit, True).to_bytes())
        subprocess.run(["ssconvert", "--recalc", edited, done], check=True, capture_output=True, timeout=240)
        saved = Package.open(done)
        workings = f"xl/worksheets/sheet{len(book.sheets)}.xml"
        saved.parts[workings] = re.sub(b"(?s)<row.*</row>", b"", saved.parts[workings])  # Slow to read, and not wanted.
        values = read_book(saved)
        results.append({name: values.sheet(name).values for name in sheets})
    return results


def assert_within_excel_2016(path):
    """Its functions, and its limits on a formula's length, its nesting and a text in it."""
    formulas = {f.text for sheet in read_book(Package.open(path)).sheets.values() for f in sheet.formulas.values()}
    assert max(map(len, formulas)) <= 8192
    assert max(len(text) for formula in formulas for text in ["", *_TEXT.findall(formula)]) <= 255
    bare = [_TEXT.sub("", formula) for formula in formulas]
    # openpyxl lists the functions of Excel 2007; a file gives later ones the prefix _xlfn.
    assert {name for formula in bare for name in re.findall(r"([\w.]+)\(", formula)} <= FORMULAE
    steps = ([1 if bracket == "(" else -1 for bracket in re.findall("[()]", formula)] for formula in bare)
    assert max(max(accumulate(each), default=0) for each in steps) <= 64


def agree(expected, found, tolerance):
    """Any error is as good as another, and a program may give a logical as a number."""
    if isinstance(expected, CellError) or isinstance(found, CellError):
        return isinstance(expected, CellError) and isinstance(found, CellError)
    if isinstance(expected, float | bool) and isinstance(found, float | int):
        noise = min(abs(expected), abs(found)) < 1e-16  # As of sin(180°).
        return math.isclose(expected, found, rel_tol=tolerance, abs_tol=1e-13 if noise else 0)
    return (expected or "") == (found or "") and not isinstance(expected, float) and not isinstance(found, float)
