"""Recalculation beside its peers, arrays of towers, start-up, and the rolling sphere."""

import csv
import math
import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import JOB, REPEATS, ROOT, XLPLUGIN, Row, Run, measure

ROWS = 5_000


def formula_book(path: Path, rows: int) -> float:
    """Writes two formulas a row, one of them ours and each with inputs of its own. Returns the sum of the last column."""
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Data")
    for n in range(1, rows + 1):
        sheet.append([500 + n / 8, 300 + n % 97, f"=LINE_IMIN(A{n},B{n})", f"=IF(C{n}>0,C{n}*2+A{n},0)"])
    book.save(path)
    return math.fsum(4 * (500 + n / 8) / (300 + n % 97) + 500 + n / 8 for n in range(1, rows + 1))


def _agree(who: str, total: float, expected: float) -> None:
    if not math.isclose(total, expected, rel_tol=1e-9):
        sys.exit(f"{who} computed {total}, not {expected}")


def _growth(small: Run, large: Run) -> str:
    return f"{large.seconds / small.seconds:.1f} × the time, {large.megabytes / small.megabytes:.1f} × the memory"


def recalculation(folder: Path) -> Iterator[Row]:
    from xlplugin import calculate

    book, out = folder / "formulas.xlsx", folder / "out.xlsx"
    expected = formula_book(book, ROWS)
    ours = measure(*XLPLUGIN, "recalc", book, "-o", out)
    stored = calculate(out).book.sheet("Data").values
    _agree("xlplugin", math.fsum(stored[row, 4] for row in range(1, ROWS + 1)), expected)
    yield "10,000 formulas: `xlplugin recalc`", f"{ours.seconds:.2f} s", ""
    peers = {name: measure(*JOB, name, book, ROWS, repeats=1) for name in ("pycel", "formulas")}
    for name, run in peers.items():
        _agree(name, float(run.output), expected)
    if shutil.which("soffice"):
        peers["LibreOffice, with our extension"] = _in_libreoffice(book, expected)
    for name, run in peers.items():
        yield f"The same in {name}", f"{run.seconds:.1f} s", f"{run.seconds / ours.seconds:.1f} × ours"
    formula_book(book, 10 * ROWS)
    large = measure(*XLPLUGIN, "recalc", book, "-o", out)
    yield "Ten times the formulas", f"{large.seconds:.1f} s", _growth(ours, large)


def _in_libreoffice(book: Path, expected: float) -> Run:
    from xlplugin.hosts.libreoffice.installer import office_environment

    os.environ.update(office_environment())
    # A profile of its own leaves the user's LibreOffice alone.
    os.environ["UserInstallation"] = (book.parent / "profile").as_uri()  # noqa: SIM112
    os.environ["UNO_SHARED_PACKAGES_CACHE"] = (book.parent / "shared").as_uri()
    measure(*XLPLUGIN, "install", "libreoffice", repeats=1)
    run = measure("soffice", "--headless", "--convert-to", "csv", "--outdir", book.parent, book)
    with book.with_suffix(".csv").open() as rows:
        _agree("LibreOffice", math.fsum(float(row[3]) for row in csv.reader(rows)), expected)
    return run


def _timed_inside(*job: object) -> Run:
    """For a job that times itself, which leaves out Python's start."""
    runs = (measure(*JOB, *job, repeats=1) for _ in range(REPEATS))
    return min(run._replace(seconds=float(run.output)) for run in runs)


def towers(folder: Path) -> Iterator[Row]:
    small, large = (_timed_inside("towers_at_once", count) for count in (10_000, 100_000))
    gain = _timed_inside("towers_one_by_one", 300).seconds / 300 / (large.seconds / 100_000)
    yield (
        "100,000 double-circuit towers, as arrays",
        f"{large.seconds:.2f} s, {large.megabytes:.0f} MB",
        f"{gain:.0f} × as fast a tower as a loop",
    )
    yield "The same, against 10,000", "", _growth(small, large)
    routes = []
    for count in (500, 5_000):
        listed = "".join(f"T{n},{250 + n % 170},{5 + n % 53}\n" for n in range(count))
        (folder / "towers.csv").write_text(f"Name,Span,Footing\n{listed}")
        measure(*XLPLUGIN, "new", "route", folder / "route.xlsx", "--force", "--from", folder / "towers.csv", repeats=1)
        routes.append(measure(*XLPLUGIN, "recalc", folder / "route.xlsx"))
    yield "A `route` workbook of 5,000 towers, against 500", f"{routes[1].seconds:.1f} s", _growth(*routes)


def starting(folder: Path) -> Iterator[Row]:
    from xlplugin import templates

    floor = measure(sys.executable, "-c", "import numpy, openpyxl", repeats=7)
    ours = measure(*XLPLUGIN, "eval", "LINE_IMIN(900,300)", repeats=7)
    yield (
        "`xlplugin eval`",
        f"{ours.seconds:.2f} s",
        f"{ours.seconds / floor.seconds:.1f} × importing numpy and openpyxl",
    )
    for book in (
        ROOT / "workbooks/en" / f"{name}-{next(iter(templates.get(name).examples))}.xlsx" for name in templates.NAMES
    ):
        run = measure(*XLPLUGIN, "recalc", book, "-o", folder / "out.xlsx")
        yield (
            f"`xlplugin recalc {book.name}`",
            f"{run.seconds:.2f} s",
            f"{run.seconds / floor.seconds:.1f} × that import",
        )


def sphere(_: Path) -> Iterator[Row]:
    run = _timed_inside("sphere_grid")
    yield "Rolling sphere: 100 × 100 points, 20 masts, 10 wires", f"{run.seconds:.2f} s, {run.megabytes:.0f} MB", ""
