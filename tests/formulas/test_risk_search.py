import itertools

import numpy as np
import pytest

from xlplugin.formulas.risk import knapsack
from xlplugin.formulas.risk.search import Measure, least_designs

SHARED, OWN, RANKS = (3, 2), (3, 2), ((0, 2), (1, 3))


def building(draw, zones, criteria, shared=SHARED, own=OWN):
    """Burdens that are sums of components, each of which some of the measures lower."""
    factors = [np.append(1, np.sort(draw.uniform(0.02, 0.7, n - 1))[::-1]) for n in (*shared, *own)]
    grid = np.ix_(*factors[: len(shared)], np.ones(zones), *factors[len(shared) :])
    burdens = np.zeros((*shared, zones, *own, criteria))
    for _ in range(5):
        lowered = np.ones(burdens.shape[:-1])
        for factor in grid:
            lowered = lowered * (factor if draw.random() < 0.6 else 1)
        sizes = 10 ** draw.uniform(-2, 0, (zones, *[1] * len(own), criteria))
        burdens += lowered[..., None] * sizes
    return burdens


def passes(burdens, limits, shared, own):
    borne = np.array([burdens[shared][zone][levels] for zone, levels in enumerate(own)])
    return not ((borne if limits.ndim == 2 else borne.sum(axis=0)) > limits).any()


@pytest.mark.parametrize("priced", [False, True])
@pytest.mark.parametrize("alone", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_the_search_finds_what_trying_everything_finds(seed, alone, priced):
    draw, zones = np.random.default_rng(seed), 3
    burdens = building(draw, zones, 3)
    limits = burdens[0, 0, :, 0, 0] * draw.uniform(0.08, 0.9, (zones, 3))
    limits = np.where(draw.random(3) < 0.2, np.nan, limits if alone else limits.sum(axis=0))
    prices = [draw.uniform(1, 9, n - 1) for n in SHARED], [draw.uniform(1, 9, (zones, n - 1)) for n in OWN]

    def cost(shared, own):
        if not priced:
            return shared[0], sum(z[0] for z in own), shared[1], sum(z[1] for z in own)
        of_zones = [p[zone, n - 1] for zone, z in enumerate(own) for p, n in zip(prices[1], z, strict=True) if n]
        return round(sum(p[n - 1] for p, n in zip(prices[0], shared, strict=True) if n) + sum(of_zones), 9)

    every = itertools.product(np.ndindex(SHARED), itertools.product(np.ndindex(OWN), repeat=zones))
    passing = [design for design in every if passes(burdens, limits, *design)]
    measures = (
        [Measure(rank, p if priced else None) for rank, p in zip(*pair, strict=True)]
        for pair in zip(RANKS, prices, strict=True)
    )
    found = [design[:2] for design in least_designs(burdens, limits, *measures)]

    costs = [cost(*design) for design in found]
    assert costs[:1] == sorted(cost(*design) for design in passing)[:1]
    assert costs == sorted(costs)
    assert set(found) <= set(passing)
    for design, other in itertools.product([] if priced else found, passing):
        assert design == other or (np.append(*other) > np.append(*design)).any()


def test_either_of_two_measures_that_is_enough_is_offered_and_never_both():
    burdens = np.array([1, 0.5])[:, None] * np.array([1, 0.5]) * np.ones((2, 1, 1, 1))
    found = least_designs(burdens[..., None], np.array([0.6]), [Measure(0)], [Measure(1), Measure(2)])
    assert [design[:2] for design in found] == [((0,), ((0, 1),)), ((0,), ((1, 0),))]


def test_a_design_of_known_price_comes_before_one_without():
    burdens = np.array([1, 0.5])[:, None, None, None] * np.array([1, 0.5])[:, None]
    found = least_designs(burdens, np.array([0.6]), [Measure(0, [900.0])], [Measure(1)])
    assert [design.shared for design in found] == [(1,), (0,)]
    assert found[0].price == 900
    assert np.isnan(found[1].price)


@pytest.mark.parametrize("seed", range(10))
def test_the_cheapest_choice_does_not_rest_on_its_rough_pass(seed, monkeypatch):
    monkeypatch.setattr(knapsack, "_ROUGH_WIDTH", 1)
    draw = np.random.default_rng(seed)
    costs, burdens, limits = draw.random((5, 7)), draw.random((5, 7, 3)), draw.uniform(1.2, 3, 3)
    zones, every = np.arange(5), np.array(list(np.ndindex((7,) * 5)))
    fitting = every[(burdens[zones, every].sum(axis=1) <= limits).all(axis=1)]
    best = fitting[costs[zones, fitting].sum(axis=1).argmin()].tolist() if len(fitting) else []
    assert knapsack.cheapest_choice(costs, burdens, limits) == best
