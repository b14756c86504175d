"""The least protection by IEC 62305-2:2024, beside a plain loop over each zone's measures."""

import random
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any


def _seconds(job: Callable[[Any], object], buildings: list[Any]) -> list[float]:
    times = []
    for building in buildings:
        started = time.process_time()
        job(building)
        times.append(time.process_time() - started)
    return times


def protection_2024(_: Path) -> Iterator[tuple[str, str, str]]:
    from tests.formulas.risk2024_reference import arguments, least_by_brute_force, random_building
    from xlplugin.formulas.risk.edition2024.protection import least_measures

    buildings = [random_building(random.Random(seed), 8) for seed in range(20)]
    ours = _seconds(lambda building: least_measures(**arguments(building)), buildings)
    loop = _seconds(least_by_brute_force, buildings)
    yield (
        "`RISK_24_MEASURES`, five designs for eight zones: the slowest of 20 buildings",
        f"{max(ours):.2f} s",
        f"{sum(loop) / sum(ours):.1f} × as fast as a loop that finds one design",
    )
