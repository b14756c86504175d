"""The travelling-wave kernel, beside the plain numpy solver in CPU time; and the whole template."""

import time
import tracemalloc
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.measuring import XLPLUGIN, Run, measure
from xlplugin.formulas.surge import kernel, plain, solver
from xlplugin.formulas.surge.circuit import Circuit, Towers
from xlplugin.formulas.surge.rates import cycle_currents, outage_rates
from xlplugin.templates.line.examples import MACAS_CONDUCTORS, RED_BOOK_CONDUCTORS

BARE, PROTECTED = [[60, 1500]], [[60, 1500, None, 330, 330]]
CASES = 120
FOOTINGS = (20, 80, 45, 130, 12, 60, 33, 200, 95, 27, 150, 70)
DOUBLE_CIRCUIT: dict[str, object] = {
    **{"line_kv": 345, "span_m": 335, "tower_height_m": 39.3, "tower_radius_m": 5, "insulator_m": 2.63},
    **{"arrester_kv": 607, "better_footing_ohm": 15, "added_y_m": 14, "added_sag_m": 6},
    **{
        f"conductors[{n},{k}]": "" if value is None else value
        for n, row in enumerate(RED_BOOK_CONDUCTORS, 1)
        for k, value in enumerate(row[1:], 2)
    },
}


def _timed(job: Callable[..., Any], *arguments: Any, repeats: int = 3, **named: Any) -> tuple[float, Any]:
    times = []
    for _ in range(repeats):
        cycle_currents.cache_clear()
        started = time.process_time()
        result = job(*arguments, **named)
        times.append(time.process_time() - started)
    return min(times), result


def _beside_numpy(label: str, job: Callable[..., Any], *arguments: Any) -> tuple[str, str, str]:
    fast, ours = _timed(job, *arguments, engine=kernel.solve)
    slow, theirs = _timed(job, *arguments, engine=plain.solve, repeats=1)
    np.testing.assert_allclose(ours, theirs)
    return f"{label}, CPU", f"{fast * 1000:.0f} ms", f"{slow / fast:.0f} × faster than plain numpy, {slow:.1f} s"


def surge() -> Iterator[tuple[str, str, str]]:
    solver.warm()
    conductors = [["", *row[1:]] if row else [] for row in MACAS_CONDUCTORS]
    circuit = Circuit.of(conductors, 138, 13.5, 250, 800)
    bare, protected = Towers.of(BARE, circuit), Towers.of(PROTECTED, circuit)
    for label, towers in (("bare", bare), ("arresters on two phases", protected)):
        case = towers.window(0).cases(circuit, 0, 0)
        yield _beside_numpy(f"A critical current, {label}", solver.critical_currents, circuit, case)
    yield _beside_numpy("An outage rate, arresters on two phases", outage_rates, circuit, protected, 7.2)

    few, many = (protected.window(0).cases(circuit, 0, np.linspace(0, 360, n)) for n in (CASES, 10 * CASES))
    small, large = (_timed(solver.critical_currents, circuit, cases)[0] for cases in (few, many))
    tracemalloc.start()
    solver.critical_currents(circuit, many)
    megabytes = tracemalloc.get_traced_memory()[1] / 1e6
    tracemalloc.stop()
    yield (
        f"{10 * CASES:,} critical currents with arresters, CPU",
        f"{large:.1f} s, {megabytes:.0f} MB of arrays",
        f"{large / small:.1f} × the time of {CASES}",
    )


def surge_template(folder: Path) -> Iterator[tuple[str, str, str]]:
    """The examples, and a 345 kV double circuit with more and more different towers."""
    solver.warm()

    def new(example: str, settings: Mapping[str, object]) -> Run:
        typed = (word for name, value in settings.items() for word in ("--set", f"{name}={value}"))
        return measure(*XLPLUGIN, "new", "surge", folder / "surge.xlsx", "--force", "--example", example, *typed)

    empty = new("blank", {})
    jobs = {f"The example `{example}`": new(example, {}) for example in ("transmission", "distribution")}
    for count in (1, 4, 12):
        towers = {f"towers[{n},{k}]": ohm * (1, 25)[k - 1] for n, ohm in enumerate(FOOTINGS[:count], 1) for k in (1, 2)}
        jobs[f"A double circuit, {count} different tower(s)"] = new("transmission", DOUBLE_CIRCUIT | towers)
    for label, run in jobs.items():
        ratio = f"{run.seconds / empty.seconds:.1f} × the time of writing it blank"
        yield f"{label}, `xlplugin new surge`", f"{run.seconds:.1f} s, {run.megabytes:.0f} MB", ratio
