"""The search for the least protection of eight zones, beside the search that treats the whole building alike."""

import random
import statistics
import time
from collections.abc import Callable, Iterator
from typing import Any

from xlplugin.formulas.risk.description import ZONES
from xlplugin.formulas.risk.measures import least_measures
from xlplugin.formulas.risk.protection import building_risks, least_protection

BUILDINGS = 30


def _building(seed: int) -> dict[str, Any]:
    """Eight unlike zones and four lines, which fail all four limits. Every other building has prices."""
    draw = random.Random(seed)
    zones = [
        {
            "place": "inside",
            "people": draw.randint(1, 200),
            "floor": "concrete",
            "use": draw.choice(["hospital", "school", "industry", "museum", "residential"]),
            "fire_risk": draw.choice(["low", "ordinary", "high"]),
            "service": draw.choice(["power", "telecom"]),
            "users_share": draw.uniform(0, 0.12),
            "heritage_share": draw.uniform(0, 0.12),
            "building_value": draw.uniform(1, 100),
            "systems_value": draw.uniform(1, 100),
        }
        for _ in range(8)
    ]
    building = {
        "ng": 4,
        "length_m": draw.uniform(20, 80),
        "width_m": 30,
        "height_m": draw.uniform(6, 40),
        "location": "same",
        "zones": [[zone.get(column.name) for zone in zones] for column in ZONES.columns],
        "lines": [[None] * 4, ["power", "telecom"] * 2, ["unshielded"] * 4, [2.5, 1.5, 4, 1]],
        "sections": [[n, draw.uniform(100, 1000), "buried", "suburban"] for n in range(1, 5)],
        "edition": draw.choice(["ntc2008", "iec2010"]),
        "frame": "no",
    }
    limits = [risk / draw.uniform(3, 40) for risk in building_risks(**building)]
    costs = [cost for levels in (6, 5, 2, 3) for cost in sorted(draw.uniform(1, 100) for _ in range(levels))]
    return building | {"limits": limits, "costs": costs if seed % 2 else None}


def _seconds(search: Callable[..., Any], building: dict[str, Any]) -> float:
    started = time.process_time()
    search(**building)
    return time.process_time() - started


def protection() -> Iterator[tuple[str, str, str]]:
    buildings = [_building(seed) for seed in range(BUILDINGS)]
    by_zone, whole = ([_seconds(search, each) for each in buildings] for search in (least_measures, least_protection))
    median = statistics.median(by_zone)
    yield (
        f"`RISK_MEASURES`, {BUILDINGS} buildings of eight zones, CPU",
        f"median {median:.2f} s, slowest {max(by_zone):.2f} s",
        f"{median / statistics.median(whole):.1f} × `RISK_PROTECTION`, which treats all zones alike",
    )


if __name__ == "__main__":
    print(*next(protection()), sep=" | ")
