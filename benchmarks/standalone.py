"""Standalone workbooks: from an edit to the verdict in LibreOffice, and the wait for one to be written or recalculated."""

import statistics
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.measuring import REPEATS, XLPLUGIN, Row, measure
from tests.headless.programs import saved_by
from tests.hosts.conftest import Calc
from xlplugin import new_workbook

# The input of each template's first example that is edited. It moves every figure of the verdict.
EDITED = {
    "line": "footing_ohm",
    "risk": "structure_height_m",
    "risk2024": "structure_height_m",
    "egm": "phase_height_m",
}
# With these, no workbook is an example's.
OWN_INPUT = {
    "line": "footing_ohm=17.3",
    "risk": "structure_height_m=11.3",
    "risk2024": "structure_height_m=7.3",
    "egm": "line_kv=141",
    "telecom": "thunder_days=73",
    "route": "altitude_m=730",
    "surge": "altitude_m=730",
    "substation": "altitude_m=730",
    "roof": "protection_level=IV",
}
_EDITS = """
document = load({path!r})
cell, verdict = named(document, {name!r}), named(document, "verdict")
start, result = cell.Value, []
for n in range(1, 7):
    started = time.perf_counter()
    cell.Value = start * (1 - n / 97)
    said = verdict.String
    result.append([time.perf_counter() - started, said])
    time.sleep(1)
document.close(True)
"""


def _edits(script: Callable[[str], list[list]], path: Path, name: str) -> tuple[float, list[str]]:
    """The median of five edits, each to a new value, after one to warm up; and their verdicts."""
    seconds, verdicts = zip(*script(_EDITS.format(path=str(path), name=name))[1:], strict=True)
    return statistics.median(seconds), list(verdicts)


def edit_to_verdict() -> Iterator[tuple[str, str, str]]:
    with tempfile.TemporaryDirectory() as temporary:
        folder, calc = Path(temporary), Calc(Path(temporary))
        for template in EDITED:
            study = new_workbook(template)
            study.save(folder / f"{template}.xlsx")
            study.as_standalone().save(folder / f"{template}-standalone.xlsx")
        with calc.running() as script:
            plain = {t: _edits(script, folder / f"{t}-standalone.xlsx", name) for t, name in EDITED.items()}
        calc.xlplugin("install", "libreoffice").check_returncode()
        with calc.running() as script:
            extension = {t: _edits(script, folder / f"{t}.xlsx", name) for t, name in EDITED.items()}
        for template in EDITED:
            (fast, verdicts), (slow, expected) = plain[template], extension[template]
            if verdicts != expected:
                raise SystemExit(f"{template}: standalone said {verdicts}, and the extension {expected}")
            size = (folder / f"{template}-standalone.xlsx").stat().st_size / 1e6
            yield (
                f"Edit to verdict in LibreOffice, standalone `{template}`",
                f"{fast:.3f} s, {size:.2f} MB",
                f"the extension: {slow:.2f} s, {slow / fast:.1f} times as long",
            )


def _in_turns(ours: tuple[object, ...], peer: tuple[object, ...]) -> tuple[float, float]:
    """Our mean seconds, and their ratio to the peer's. In turns, both feel a change in the computer's speed alike."""
    rounds = [[measure(*command, repeats=1).seconds for command in (peer, ours)] for _ in range(REPEATS)]
    theirs, own = map(statistics.mean, zip(*rounds, strict=True))
    return own, own / theirs


def waiting(folder: Path) -> Iterator[Row]:
    """By the clock. Nothing is kept from one run to the next but the compiled solvers."""
    for template, setting in OWN_INPUT.items():
        path, out = folder / f"{template}.xlsx", folder / "out.xlsx"
        new = (*XLPLUGIN, "new", template, path, "--force", "--set", setting)
        measure(*new, repeats=1)  # It compiles what solvers it needs.
        seconds, ratio = _in_turns((*new, "--standalone"), new)
        yield f"`new {template} --standalone`", f"{seconds:.1f} s", f"{ratio:.1f} times plain `new`"
        saved = saved_by("soffice", path)
        seconds, ratio = _in_turns((*XLPLUGIN, "recalc", saved, "-o", out), ("ssconvert", "--recalc", saved, out))
        yield "`recalc` of it, saved by LibreOffice", f"{seconds:.1f} s", f"{ratio:.1f} times Gnumeric's"


if __name__ == "__main__":
    for row in edit_to_verdict():
        print(" | ".join(row))
