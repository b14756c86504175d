import itertools
import random

import numpy as np
import pytest

from tests.support import study
from tests.templates.risk_cases import VARIANTS
from xlplugin.formulas.risk import description
from xlplugin.formulas.risk.protection import LEVELS, building_risks, least_protection

RISKS = ("risk_life", "risk_service", "risk_heritage", "risk_economic")
ZONE = {column.name: n for n, column in enumerate(description.ZONES.columns)}


def test_utb():
    utb = study("risk", "utb")
    names = ("area_direct", "events_direct", "events_near", "risk_life", "risk_service")
    assert [utb[name] for name in names] == pytest.approx(
        [24494.28, 0.02449, 0.492205, 2.46239e-6, 6.47863e-4], rel=1e-3
    )
    assert utb["events_on_line"][0] == 0
    assert utb["point_mean"][:3] == pytest.approx([2.07, 1.27, 3.46], abs=0.01)
    assert 2.26 <= utb["soil_used"] <= 2.27
    assert utb["verdict"] == "PASS"


@pytest.mark.parametrize(("example", "inputs", "printed"), VARIANTS)
def test_the_standards_examples(example, inputs, printed):
    calculation = study("risk", example, inputs=inputs)
    assert calculation.findings == []
    for name, figure in printed.items():
        half_digit = 0.5 * 10 ** -len(figure.partition(".")[2])
        assert calculation[name] * 1e5 == pytest.approx(float(figure), rel=0.01, abs=half_digit), name


def random_building(seed):
    draw = random.Random(seed)
    edition = ("ntc2008", "iec2010")[seed % 2]
    numbers = sorted(draw.sample(range(4), draw.randint(0, 4)))
    lines = [[None] * 16 for _ in range(4)]
    for n in numbers:
        far = [10, 8, 5, "same", "transformer"] if draw.random() < 0.5 else [None] * 5
        screen = draw.choice(["unshielded", "unbonded_buried", "bonded_5"])
        lines[n] = [
            "",
            draw.choice(["power", "telecom"]),
            screen,
            draw.choice([1, 2.5, 5]),
            draw.choice(["loops", "no_loops", 0.1]),
        ]
        lines[n] += [draw.choice([None, "II"]), None, *far, draw.choice([None, 0.5]), None, None, None]
    sections = [
        [n + 1, draw.uniform(50, 1500), draw.choice(["aerial", "buried"]), "suburban", None, "same", 7]
        for n in numbers * 2
    ]
    zones = []
    for n in range(draw.randint(1, 8)):
        zone = dict.fromkeys(ZONE) | {
            "place": draw.choice(["inside", "inside", "outside"]),
            "people": draw.randint(0, 50),
            "hours": draw.choice([None, 2000]),
            "floor": draw.choice(["concrete", "gravel"]),
            "touch": draw.choice([None, "notices"]),
            "use": draw.choice(["hospital", "school", "industry", "museum", "other"]),
            "fire_risk": draw.choice(["low", "low", "ordinary", "high", 0.02, "explosion"]),
            "fire_measures": draw.choice([None, "manual"]),
            "hazard": draw.choice([None, "medium"]),
            "spd": draw.choice([None, None, "I"]),
            "mesh_m": draw.choice([None, 2]),
            f"line_{n % 4 + 1}": draw.choice([None, "no"]),
            "service": draw.choice([None, "power"]),
            "heritage_share": draw.choice([None, 0.1]),
            "animals_value": draw.choice([None, 1000]),
            "systems_value": draw.choice([None, 50_000]),
        }
        zones.append(list(zone.values()))
    return {
        "ng": draw.choice([0.2, 1, 8]),
        "length_m": draw.uniform(10, 80),
        "width_m": 20,
        "height_m": draw.uniform(4, 40),
        "location": "same",
        "zones": [list(row) for row in zip(*zones, strict=True)],
        "lines": [list(row) for row in zip(*lines, strict=True)],
        "sections": sections,
        "edition": edition,
        "lps": draw.choice(["none", "none", "IV"]),
    }


@pytest.mark.parametrize("seed", range(10))
def test_the_steps_agree_with_the_one_call_function(seed):
    building = random_building(seed)
    renamed = {"ng": "ng_given"} | {size: f"structure_{size}" for size in ("length_m", "width_m", "height_m")}
    calculation = study(
        "risk",
        "house",
        inputs={renamed.get(key, key): value for key, value in building.items()} | {"total_people": None},
    )
    assert calculation.findings == []
    assert [calculation[name] for name in RISKS] == pytest.approx(building_risks(**building, frame="no"), rel=1e-9)


def built_with(building, keys):
    """The building with these measures typed into its own description, wherever they are better than what it has."""
    edition, zones = building["edition"], [list(row) for row in building["zones"]]
    lps, spd, fire, touch = (table(key, edition) for (table, _), key in zip(LEVELS, keys, strict=True))
    added = [
        ("spd", 1, spd),
        ("fire_measures", 2, fire),
        ("touch", 3, touch),
        *[("line_touch", 3, touch)] * (edition == "iec2010"),
    ]
    for field, kind, factor in added:
        zones[ZONE[field]] = [min(LEVELS[kind][0](own or "none", edition), factor) for own in zones[ZONE[field]]]
    return building | {"zones": zones, "lps": min(LEVELS[0][0](building["lps"], edition), lps), "bonding": spd}


@pytest.mark.parametrize("seed", [1, 4, 5, 6])
def test_the_search_agrees_with_brute_force(seed):
    building = random_building(seed)
    limits = np.array([1e-5, 1e-3, 1e-4, 1e-3])
    risks = {
        keys: building_risks(**built_with(building, keys)) for keys in itertools.product(*(keys for _, keys in LEVELS))
    }
    passing = [keys for keys, risk in risks.items() if (risk <= limits).all()]
    costs = {
        (kind, key): 1.5**n * (7, 3, 11, 2)[kind]
        for kind, (_, keys) in enumerate(LEVELS)
        for n, key in enumerate(keys[1:])
    }
    cheapest = sorted(passing, key=lambda keys: sum(costs.get(item, 0) for item in enumerate(keys)))
    for prices, best in ((None, passing[:1]), (list(costs.values()), cheapest[:1])):
        rows = [row for row in least_protection(**building, limits=limits, costs=prices) if row[4] is not None]
        found = [tuple(table.choice.find(word) for (table, _), word in zip(LEVELS, row, strict=False)) for row in rows]
        assert found[:1] == best
        assert set(found) <= set(passing)
        assert all(row[4:8] == pytest.approx(risks[keys]) for row, keys in zip(rows, found, strict=True))


def test_it_says_plainly_when_nothing_is_enough():
    calculation = study("risk", "office", life_limit_given=1e-12)
    assert calculation["recommendation"].startswith("No combination")
    assert (calculation["verdict"], calculation.findings) == ("FAIL", [])


def test_the_saving_with_costs():
    rates = {"interest_rate": 0.04, "amortisation_rate": 0.05, "maintenance_rate": 0.01}
    calculation = study(
        "risk", "house", total_value=1e6, measure_cost=[9000] * 6 + [500, 600, 700, 800, 900] + [3000] * 5, **rates
    )
    assert (calculation["option_bonding"][0], calculation["option_cost"][0]) == ("III-IV", 500)
    after = study("risk", "house", inputs={"bonding": "III-IV"})
    assert calculation["risk_after"] == pytest.approx([after[name] for name in RISKS])
    assert calculation["option_saving"][0] == pytest.approx(
        (calculation["risk_economic"] - after["risk_economic"]) * 1e6 - 50
    )


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"total_people": 190}, "200 people, more than the 190"),
        ({"zone_hours[3]": 9000}, "8760"),
        ({"zone_hazard[3]": "contamination"}, "Zone 3: Special hazard"),
        ({"zone_place[4]": None}, "Zone 4: Inside or outside (zone_place) is blank"),
        ({"zone_use[4]": None}, "Zone 4: Use (zone_use) is blank"),
        ({"section_line[2]": 3}, "Section 2 (line 3)"),
        ({"service_far_length_m[1]": 5}, "(service_far_width_m) is blank"),
    ],
)
def test_inconsistent_input_is_named_in_the_sheet(inputs, words):
    calculation = study("risk", "office", inputs=inputs | {"lps": "I"})
    assert words in calculation["status"]
    assert calculation["verdict"] == calculation["verdict_life"] == "NOT COMPUTED"
    assert calculation.findings


@pytest.mark.parametrize(("example", "printed"), [("house", 0.0103), ("office", 0.11)])
def test_the_standards_direct_events(example, printed):
    assert study("risk", example)["events_direct"] == pytest.approx(printed, rel=0.01)
