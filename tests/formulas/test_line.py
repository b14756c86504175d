import math
import random
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from tests.formulas.lines import MACAS, random_line
from xlplugin.errors import ArgumentError, DomainError, XlpluginError
from xlplugin.formulas import lightning
from xlplugin.formulas.line import conductors, shielding, simulation, study, tower
from xlplugin.formulas.line.dominance import dominance, mean_critical_currents

seeds = st.integers(0, 10_000)


def changed(row, column, value):
    rows = [list(cells) for cells in MACAS["conductors"]]
    rows[row][column] = value
    return MACAS | {"conductors": rows}


@given(seeds)
def test_a_mirrored_line_gives_the_same_rate(seed):
    line = random_line(seed)
    rows = [[name, x and -x, *rest] for name, x, *rest in line["conductors"]]
    mirrored = line | {"conductors": [rows[1], rows[0], *rows[2:]]}
    assert study.outage_rate(**mirrored) == pytest.approx(study.outage_rate(**line), rel=1e-9)


@given(seeds)
def test_the_rate_is_proportional_to_flash_density(seed):
    line = random_line(seed)
    assert study.outage_rate(**line | {"ng": 3 * line["ng"]}) == pytest.approx(3 * study.outage_rate(**line), rel=1e-9)


@given(seeds)
def test_the_parts_add_up_and_arrays_agree_with_single_towers(seed):
    line = random_line(seed)
    assert study.backflash_by_phase(**line).sum() + study.shielding_rate(**line) == pytest.approx(
        study.outage_rate(**line)
    )
    together = study.outage_rate(**line | {"footing_ohm": [5, 50], "raised_m": [0, 6]})
    alone = [study.outage_rate(**line | {"footing_ohm": ohm, "raised_m": up}) for ohm, up in ((5, 0), (50, 6))]
    assert together == pytest.approx(alone, rel=1e-12)


@given(
    st.lists(
        st.tuples(st.integers(90, 130), st.sampled_from([800, 1122]), st.sampled_from([0, -120, 120, 45])),
        min_size=1,
        max_size=6,
    )
)
def test_dominance_agrees_with_sampling_the_cycle(phases):
    current, voltage, angle = map(np.array, zip(*phases, strict=True))
    instants = np.radians(np.arange(0.005, 360, 0.01))[:, None]
    curves = current * (1 - 138 * math.sqrt(2 / 3) / voltage * np.sin(instants - np.radians(angle)))
    lowest = curves == curves.min(axis=1, keepdims=True)
    weights = lowest / lowest.sum(axis=1, keepdims=True)
    shares = [row[0] for row in dominance(current, voltage, angle, 138)]
    assert sum(shares) == pytest.approx(1)
    assert shares == pytest.approx(weights.mean(axis=0), abs=1e-4)
    assert sum(row[0] for row in dominance(current, voltage, angle, 138, "hidroabanico")) == pytest.approx(1)
    for n, mean in enumerate(mean_critical_currents(current, voltage, angle, 138)):
        if shares[n] > 1e-3:
            assert mean == pytest.approx(np.average(curves[:, n], weights=weights[:, n]), rel=1e-4)


@given(st.floats(5, 100), st.floats(1, 4000))
def test_the_corona_radius_is_the_small_root(height, voltage):
    radius = conductors.corona_radius(height, voltage)
    assert radius * math.log(2 * height / radius) == pytest.approx(voltage / 1500, rel=1e-10)
    assert radius < 2 * height / math.e


def test_the_density_integrates_to_the_probability():
    assert quad(lightning.current_density, 20, np.inf)[0] == pytest.approx(1 / (1 + (20 / 31) ** 2.6))


def test_tower_classes():
    assert tower.tower_impedance(30, 0.5, "cilindro") == pytest.approx(60 * math.log(169.7056) - 60, rel=1e-6)
    poles = (60 * math.log(60) + 1.5 - 60 + 60 * math.log(5) + 18 - 60) / 2
    assert tower.tower_impedance(30, 0.5, 2, 6) == pytest.approx(poles)


def test_phases_inside_the_wires_are_shielded():
    wires = [["", x, 30, 3, 0.005, 1, None, None] for x in (-6, 6)]
    assert study.shielding_rate(**MACAS | {"conductors": wires + MACAS["conductors"][2:], "tower_height_m": 30}) == 0


def test_where_smax_has_no_limit_every_larger_stroke_counts():
    line = MACAS | {
        "conductors": [*MACAS["conductors"][:2], ["A", 9, 17.122, 4.24, 0.008155, 1, None, 0]],
        "ground_factor": 0.8,
    }
    wire, phase, offset, imin = 18.85 - 3.76 * 2 / 3, 17.122 - 4.24 * 2 / 3, 9 - 0.325, 3.9050
    strike = 10 * imin**0.65
    turn = math.atan2(offset, wire - phase) - math.acos(math.hypot(offset, wire - phase) / (2 * strike))
    width = strike * (math.cos(math.asin(0.8 - phase / strike)) + math.sin(turn))
    assert study.shielding_rate(**line) == pytest.approx(0.72 * width / 2 / (1 + (imin / 31) ** 2.6), rel=1e-4)
    with pytest.raises(DomainError, match="no limit"):
        shielding.maximum_strike_distance(wire, phase, offset, 0.8)


def test_a_line_with_no_shield_wire():
    flashes = 0.72 * 4 * (17.122 - 4.24 * 2 / 3) ** 1.09
    assert study.outage_rate(**changed(0, 2, None)) == pytest.approx(flashes * 0.9954 * 0.9, rel=1e-4)


@pytest.mark.parametrize("target", [0.3, 2, 8.05, 8.3, 9.9])
def test_the_largest_footing_is_the_first_crossing(target):
    line = {key: value for key, value in MACAS.items() if key != "footing_ohm"} | {"flashes_given": 48.27}
    footings = np.arange(0.01, 60, 0.002)
    first = footings[np.argmax(study.outage_rate(**line, footing_ohm=footings) > target)]
    assert study.largest_footing(**line, target_rate=target) == pytest.approx(first - 0.001, abs=0.0011)


def test_a_target_just_under_a_step_down_is_not_missed():
    line = {key: value for key, value in MACAS.items() if key != "footing_ohm"}
    footings = np.arange(30, 50, 0.001)
    rates = study.outage_rate(**line, footing_ohm=footings)
    peak = np.argmax(np.diff(rates) < 0)
    assert footings[peak] == pytest.approx(38.5, abs=1)
    assert study.largest_footing(**line, target_rate=rates[peak - 1]) == pytest.approx(footings[peak - 1], abs=0.001)
    with pytest.raises(DomainError, match="no footing meets it"):
        study.largest_footing(**line, target_rate=0.001)


def test_the_simulation_is_seeded_and_converges():
    first, again, other = (simulation.simulated_flashes(7.2, 84.06, 100, 3000, seed) for seed in (1, 1, 2))
    assert first == again != other
    assert first == pytest.approx(60.52, abs=4 * math.sqrt(60.52 / 3000))


@pytest.mark.parametrize(
    ("line", "error", "words"),
    [
        (changed(2, 2, 25), DomainError, "at least as tall as its phases"),
        (changed(2, 3, 20), DomainError, "sag_m"),
        (changed(2, 7, None), ArgumentError, "row 3, phase_angle_deg"),
        (changed(4, 2, 17.122), DomainError, "rows 3 and 5 touch"),
        (changed(2, 5, 2), DomainError, "bundle"),
        (MACAS | {"tower_class": 2}, ArgumentError, "pole_spacing_m"),
        (MACAS | {"tower_height_m": 10}, DomainError, "tall"),
        (MACAS | {"insulator_m": 0.1}, DomainError, "line_kv"),
    ],
)
def test_an_impossible_line_is_refused_with_its_cause(line, error, words):
    with pytest.raises(error, match=words):
        study.outage_rate(**line)


def test_altitude_weakens_the_air_and_nothing_else():
    """The reference figures for macas, with its flashes computed."""
    assert study.outage_rate(**MACAS, altitude_m=[0, 2850]) == pytest.approx([1.303, 3.514], rel=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_a_refusal_names_an_input_and_no_intermediate_value(seed):
    draw = random.Random(seed)
    for trial in range(60):
        line = random_line(100 * seed + trial)
        name = draw.choice([*(name for name, value in line.items() if isinstance(value, float)), *["conductors"] * 4])
        if name == "conductors":
            draw.choice([row for row in line[name] if row[2]])[draw.randrange(1, 5)] *= 10 ** draw.uniform(-2, 2)
        else:
            line[name] *= 10 ** draw.uniform(-2, 2)
        try:
            assert study.outage_rate(**line) >= 0
        except XlpluginError as error:
            assert re.match(r"\w+", error.text.en)[0] in {*line, "sag_m"}, error.text.en


def test_a_tower_too_tall_for_the_method_is_named():
    with pytest.raises(XlpluginError, match="tower_height_m = 400: the two-point method does not hold"):
        study.outage_rate(**MACAS | {"tower_height_m": 400})
