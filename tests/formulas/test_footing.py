import numpy as np
import pytest

from xlplugin.catalog import call
from xlplugin.formulas.footing.electrodes import counterpoise_resistance, rods_resistance


def by_moments(soil, wires, radius, pieces=24):
    """Resistance of straight buried wires at one potential, cut into line sources with their images."""
    cuts = np.linspace(0, 1, pieces + 1)[:, None]
    nodes = [np.array(a) + cuts * (np.array(b) - a) for a, b in wires]
    starts, ends = np.concatenate([n[:-1] for n in nodes]), np.concatenate([n[1:] for n in nodes])
    middles, length = (starts + ends)[:, None] / 2, np.linalg.norm(ends - starts, axis=1)
    potential = 0
    for mirror in ([1, 1, 1], [1, 1, -1]):
        reach = sum(np.sqrt(((middles - end * mirror) ** 2).sum(axis=2) + radius**2) for end in (starts, ends))
        potential += soil / (4 * np.pi * length) * np.log((reach + length) / (reach - length))
    return 1 / np.linalg.solve(potential, np.ones(len(length))).sum()


def test_one_rod_is_dwights():
    assert rods_resistance(250, 3, 0.008) == pytest.approx(250 / (6 * np.pi) * (np.log(12 / 0.008) - 1), rel=5e-4)


@pytest.mark.parametrize(("count", "layout"), [(2, "row"), (5, "row"), (3, "ring"), (6, "ring")])
def test_rods_are_just_above_a_method_of_moments(count, layout):
    turns = 2 * np.pi * np.arange(count) / count
    places = 2 / np.sin(np.pi / count) * np.exp(1j * turns) if layout == "ring" else 4.0 * np.arange(count) + 0j
    exact = by_moments(300, [((p.real, p.imag, 0), (p.real, p.imag, 3)) for p in places], 0.008)
    assert 1 < rods_resistance(300, 3, 0.008, count, 4, layout) / exact < 1.015


@pytest.mark.parametrize(("arms", "most"), [(1, 1.02), (2, 1.02), (4, 1.04), (8, 1.11)])
def test_a_counterpoise_is_just_above_a_method_of_moments(arms, most):
    tips = 30 * np.exp(2j * np.pi * np.arange(arms) / arms)
    exact = by_moments(1000, [((0, 0, 0.6), (tip.real, tip.imag, 0.6)) for tip in tips], 0.005)
    assert 0.995 < counterpoise_resistance(1000, 30, 0.005, 0.6, arms) / exact < most


def test_wire_beyond_the_effective_length_does_not_help():
    lengths = np.array([40, 62.61, 100, 500])
    cut = counterpoise_resistance(1000, lengths, 0.005, 0.6, 4, 2)
    assert cut[0] == counterpoise_resistance(1000, 40, 0.005, 0.6, 4)
    assert cut[1:] == pytest.approx(11.241, abs=5e-4)


@pytest.mark.parametrize(
    ("formula", "named"),
    [
        (("GND_RODS", 100, 2.4, 0.008, 4), "spacing_m"),
        (("GND_RODS", 100, 2.4, 0.008, 4, 0.01), "spacing_m = 0.01"),
        (("GND_RODS", 100, 2.4, 0.8), "radius_m = 0.8"),
        (("GND_RODS", 100, 2.4, 0.008, 2.5, 3), "count = 2.5"),
        (("GND_COUNTERPOISE", 100, 5, 0.005, 0.6), "length_m = 5"),
        (("GND_COUNTERPOISE", 100, 30, 0.005, 0.6, 9), "arms = 9"),
        (("GND_COUNTERPOISE", 5, 30, 0.005, 0.6, 4, 2), "soil_ohm_m = 5"),
    ],
)
def test_what_is_outside_the_formulas_is_refused_by_name(formula, named):
    error = call(*formula)
    assert error.code == "#NUM!" and named in error.reason.en
