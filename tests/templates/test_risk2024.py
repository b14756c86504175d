import json
import random
import re

import pytest

from tests.formulas.risk2024_reference import judge, random_building
from tests.support import ROOT, study
from xlplugin.report.statements import said
from xlplugin.report.subjects.risk2024 import SUBJECT
from xlplugin.report.values import Values
from xlplugin.study.creating import new_workbook

CASES = {
    example: json.loads((ROOT / f"tests/data/iec2024-{example}.json").read_text("utf-8"), parse_float=str)
    for example in ("house", "office")
}
VARIANTS = [(example, variant) for example, case in CASES.items() for variant in case["variants"]]
_CHANGES = {"PLPS": ["lps"], "PEB": ["bonding"], "PSPD": ["service_spd[1]", "service_spd[2]"]}
_FIGURES = {"AD": "area_direct", "AM": "area_near", "ND": "events_direct", "NM": "events_near"}
_FIGURES |= {"NL": "events_on_line", "NI": "events_induced", "R": "zone_risk", "F": "zone_frequency"}


def changes_of(variant):
    return {name: float(value) for key, value in variant["changes"].items() for name in _CHANGES[key]}


def assert_reproduced(example, variant, names):
    """Within 0.1 % or half a printed digit. A printed 0 has the three decimals of its table."""
    inputs = CASES[example]["inputs"]
    places = {item["name"]: n for items in (inputs["lines"], inputs["zones"]) for n, item in enumerate(items)}
    for key, printed in variant["expected"].items():
        item, _, symbol = key.rpartition(".")
        value = names[_FIGURES.get(symbol) or f"{'total' if symbol[0] == 'R' else 'frequency'}_{symbol.lower()}"]
        value = (value[places[item]] if item else value) * (1e5 if symbol[0] == "R" else 1)
        decimals, power = re.fullmatch(r"\d+\.?(\d*)e?(\d*)", str(printed or "0.000")).groups()
        assert value == pytest.approx(float(printed), rel=1e-3, abs=0.5 * 10 ** (int(power or 0) - len(decimals))), key
    for letter, verdict in variant["verdicts"].items():
        assert names["verdict_risk" if letter == "R" else "verdict_frequency"] == verdict
    assert names["verdict"] == variant["verdicts"]["R"]


@pytest.fixture(scope="module")
def office():
    return study("risk2024", "office")


@pytest.fixture(scope="module")
def house():
    return study("risk2024", "house")


@pytest.mark.parametrize(
    ("example", "variant"), VARIANTS, ids=lambda each: each if isinstance(each, str) else each["name"]
)
def test_it_reproduces_annex_f(example, variant, request):
    calculation = request.getfixturevalue(example).changed(changes_of(variant))
    assert calculation.findings == []
    assert_reproduced(example, variant, calculation.names)


@pytest.mark.parametrize(
    ("changes", "risk", "frequency"),
    [
        ({"warning_failure": 0.1}, 5.846, 0.5156),
        ({"zone_fire_risk[3]": "explosion_2"}, 615.0, 0.5844),
        ({"zone_harm[3]": "heat", "zone_harm_by_failure[3]": "no"}, 31.38, 0.5844),
    ],
)
def test_what_no_example_has_agrees_with_a_calculation_made_apart(office, changes, risk, frequency):
    calculation = office.changed(changes)
    assert (calculation["zone_risk"][2] * 1e5, calculation["zone_frequency"][2]) == pytest.approx(
        (risk, frequency), rel=3e-4
    )


def heeded(zone, lines):
    """A random zone without what the method passes over, and the template therefore gives no verdict on."""
    if zone["place"] != "inside":
        return {field: zone[field] for field in ("place", "hours", "floor", "touch")}
    in_hospital = zone["vital"] is None and zone["use"] in ("hospital", "intensive_care")
    vital = zone["vital"] == "yes" or in_hospital or zone["fire_risk"].startswith("explosion")
    counts = {
        "lo1": vital and zone["systems"] != "none",
        "harm_by_failure": zone["systems"] != "none",
        "mesh_m": zone["shield"].startswith("mesh"),
        "line_2": lines > 1,
    }
    return {field: value for field, value in zone.items() if counts.get(field, True)}


def typed_in(building):
    """A random building as the template's inputs."""
    building = building | {"zones": [heeded(zone, len(building["lines"])) for zone in building["zones"]]}
    cells = {
        f"{prefix}_{field}[{n}]": value
        for prefix, table in (("zone", "zones"), ("service", "lines"), ("section", "sections"))
        for n, record in enumerate(building[table], 1)
        for field, value in record.items()
    }
    renamed = {"nsg": "nsg_given", "ptws": "warning_failure", "ks1": "outer_shield", "k": "strike_points"}
    renamed |= {"resistivity_ohm_m": "soil_ohm_m"} | {
        size: f"structure_{size}" for size in ("length_m", "width_m", "height_m")
    }
    return cells | {renamed.get(name, name): value for name, value in building.items() if not isinstance(value, list)}


def test_a_building_typed_into_the_blank_agrees_with_the_method_written_apart():
    building = random_building(random.Random(1), 8)
    calculation = study("risk2024", "blank", "es", typed_in(building))
    assert calculation.findings == []
    found = [(r, f or 0) for r, f in zip(calculation["zone_risk"], calculation["zone_frequency"], strict=True)]
    assert found == [pytest.approx(judge(building, zone), rel=1e-9, abs=0) for zone in building["zones"]]


def test_the_advice_offers_the_standards_own_for_the_house_and_names_zones_for_the_office(house, office):
    designs = list(zip(*(house[f"option_{kind}"] for kind in ("lps", "bonding", "spd", "fire")), strict=True))
    assert designs[1] == ("None", "III-IV", "None", "None")
    assert office["recommendation"] == "LPS: II. Entrance SPDs: II. Coordinated SPDs: III-IV, in zones 3, 4, 5."
    followed = office.changed({"lps": "II"} | {f"zone_spd[{n}]": "III-IV" for n in (3, 4, 5)})
    assert followed["verdict"] == "PASS"
    assert followed["zone_risk"][:5] == pytest.approx(office["risk_after"][:5])


def test_a_zone_that_fails_on_frequency_alone_fails_the_structure(house):
    calculation = house.changed({"bonding": "IV", "zone_systems[1]": None})
    assert [calculation[name] for name in ("verdict_risk", "verdict_frequency", "verdict")] == ["PASS", "FAIL", "FAIL"]


def test_without_an_lps_or_a_frame_spds_and_notices_get_no_credit_and_the_sheet_says_so(house):
    calculation = house.changed({"zone_spd[1]": "I", "zone_touch[1]": "notices"})
    assert [calculation[name][0] for name in ("frequency_fc", "total_rat")] == [
        house[name][0] for name in ("frequency_fc", "total_rat")
    ]
    assert "do not lower PC" in calculation["notices"]
    assert "do not lower PAT" in calculation["notices"]


@pytest.mark.slow
def test_thunder_days_that_are_set_beat_the_examples_density():
    assert new_workbook("risk2024", {"thunder_days": 140})["strike_density"] == pytest.approx(2 * 14)


def test_further_blocks_or_a_measured_area_replace_the_rectangle(house):
    beside = {
        f"block_{field}[1]": value
        for field, value in zip(("x_m", "y_m", "length_m", "width_m", "height_m"), (15, 0, 10, 20, 6), strict=True)
    }
    assert house.changed(beside)["zone_risk"][0] == pytest.approx(
        house.changed({"structure_length_m": 25})["zone_risk"][0], rel=1e-4
    )
    measured = house.changed({"area_given": 5000})
    assert (measured["events_direct"], measured["verdict"]) == (pytest.approx(0.04), "FAIL")


@pytest.mark.parametrize(
    ("changes", "sentence"),
    [
        ({"zone_hours[6]": 100}, "Zone 6: Where it is (zone_place) is blank."),
        ({"zone_use[4]": None}, "Zone 4: Use (zone_use) is blank."),
        ({"service_far_height_m[1]": 9}, "Line 1: Adjacent structure: length (service_far_length_m) is blank."),
        ({"section_line[2]": 2}, "Section 2: its line (section_line) is not described, or is optical fibre"),
        ({"service_screen[2]": "unshielded"}, "Line 2: a metallic line needs a section"),
        ({"zone_use[5]": "hospital", "zone_systems[5]": "none"}, "Zone 5: lives depend on its systems"),
    ],
)
def test_a_building_that_is_half_described_gets_one_sentence_and_no_verdict(office, changes, sentence):
    calculation = office.changed(changes)
    assert calculation.template.with_names("status").startswith(sentence)
    assert set(calculation.verdicts.values()) == {"NOT COMPUTED"}


def test_the_design_sheet_sizes_the_advised_class(office):
    design = office.changed({"soil_ohm_m": 1500})
    names = "class", "sphere_m", "count", "separation_air_m", "separation_solid_m", "l1_m"
    assert [design[f"design_{name}"] for name in names] == ["II", 30, 12, pytest.approx(0.66), pytest.approx(1.32), 19]
    assert design["design_ring_extra_m"] == pytest.approx([1.85, 0.925], abs=0.005)
    assert (design["design_spd_ka"][:2], design["design_spd_kv"][0]) == ([18.75, ""], 2)


def test_a_design_that_falls_short_of_the_study_is_noticed(office):
    notices = office.changed({"design_class_given": "IV", "design_count_given": 4})["notices"]
    assert "sizes class IV, but this study counts on class II" in notices
    assert "has 4 down-conductors, and its class needs 6" in notices


def test_the_report_concludes_zone_by_zone(office):
    conclusions = said(SUBJECT.conclusions, Values(office), "en")
    assert conclusions[0].startswith("At least one zone exceeds")
    assert [re.search(r"zone (\d).* is (\w+):", line).groups() for line in conclusions if "above the" in line] == [
        ("2", "RAD"), ("3", "RB"), ("3", "FM"), ("4", "FM"), ("5", "FM"),
    ]  # fmt: skip
