"""A chain of ordinary formulas, each reading the one above, beside programs that calculate it or only copy it."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

LINKS, REPEATS = 50_000, 3


def _cpu_seconds(*command: object) -> float:
    """The least of a few runs of a whole process."""
    times = []
    for _ in range(REPEATS):
        process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        if process.returncode:
            sys.exit(f"Failed: {' '.join(map(str, command))}")
        times.append(usage.ru_utime + usage.ru_stime)
    return min(times)


def chain(folder: Path) -> Iterator[tuple[str, str, str]]:
    import openpyxl

    from xlplugin.headless.reading import read_book
    from xlplugin.package import Package

    path, out = folder / "chain.xlsx", folder / "out.xlsx"
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Data")
    sheet.append([0])
    for row in range(1, LINKS + 1):
        sheet.append([f"=A{row}+1"])
    book.save(path)

    def checked(who: str, seconds: float) -> float:
        last = read_book(Package.open(out)).sheet("Data").values.get((LINKS + 1, 1))
        if last != LINKS:
            sys.exit(f"{who} computed {last}, not {LINKS}")
        return seconds

    ours = checked("xlplugin", _cpu_seconds(sys.executable, "-m", "xlplugin", "recalc", path, "-o", out))
    yield f"A chain of {LINKS:,} ordinary formulas: `xlplugin recalc`", f"{ours:.1f} s of CPU", ""
    copying = "import openpyxl, sys; openpyxl.load_workbook(sys.argv[1]).save(sys.argv[2])"
    peers = {"Only loaded and saved by openpyxl": _cpu_seconds(sys.executable, "-c", copying, path, out)}
    if shutil.which("ssconvert"):
        peers["The same in Gnumeric"] = checked("Gnumeric", _cpu_seconds("ssconvert", "--recalc", path, out))
    for name, seconds in peers.items():
        yield name, f"{seconds:.1f} s of CPU", f"{seconds / ours:.1f} × ours"
