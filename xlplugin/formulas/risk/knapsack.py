"""One option for each zone, at the least cost that keeps several sums within their limits. The answer is exact.

Zones are taken in turn. A partial choice is dropped if another is as good in every way, or if it cannot beat the
answer of a first, rough pass even when the remaining zones have to meet only one of the limits.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlplugin.formulas.kinds import Floats

Indices = NDArray[np.intp]
_ROUGH_WIDTH, _BATCH = 48, 64


class _Options(NamedTuple):
    numbers: Indices
    costs: Floats
    burdens: Floats


class _Front(NamedTuple):
    """For one criterion: the least cost at which some zones bear at most each burden. Burdens rise."""

    burdens: Floats
    costs: Floats

    def cost_within(self, room: Floats) -> Floats:
        costs: Floats = np.append(np.inf, self.costs)[np.searchsorted(self.burdens, room, side="right")]
        return costs


def cheapest_choice(costs: Floats, burdens: Floats, limits: Floats) -> list[int]:
    """Each zone's option; empty if no choice fits. Axes: zones, options, criteria. An infinite cost bars an option."""
    allowed = np.isfinite(costs)[..., None]
    least = np.where(allowed, burdens, np.inf).min(axis=1)
    if not allowed.any(axis=1).all() or (least.sum(axis=0) > limits).any():
        return []
    binding = burdens.max(axis=1).sum(axis=0) > limits
    usable = allowed[..., 0] & (burdens - least[:, None] <= limits - least.sum(axis=0)).all(axis=-1)
    zones = []
    for cost, burden, fits in zip(costs, burdens[..., binding], usable, strict=True):
        numbers = np.flatnonzero(fits)[_undominated(cost[fits], burden[fits])]
        zones.append(_Options(numbers, cost[numbers], burden[numbers]))
    # Deciding the heaviest zones first leaves the fewest choices open.
    order = np.argsort([-np.ptp(zone.burdens / limits[binding], axis=0).sum() for zone in zones], kind="stable")
    zones, limits = [zones[n] for n in order], limits[binding]
    fronts = _fronts(zones, limits)
    ceiling, rough = _sweep(zones, fronts, limits, np.inf, _ROUGH_WIDTH)
    chosen = _sweep(zones, fronts, limits, ceiling * (1 - 1e-14), None)[1] or rough
    return [chosen[n] for n in np.argsort(order)] if chosen else []


def _fronts(zones: list[_Options], limits: Floats) -> list[list[_Front]]:
    """For each zone, the fronts of the zones after it."""
    fronts = [[_Front(np.zeros(1), np.zeros(1))] * len(limits)]
    for zone in zones[:0:-1]:
        row = []
        for after, own, limit in zip(fronts[0], zone.burdens.T, limits, strict=True):
            alone = _front(own, zone.costs, limit)
            burdens, costs = (np.add.outer(a, b).ravel() for a, b in zip(alone, after, strict=True))
            row.append(_front(burdens, costs, limit))
        fronts.insert(0, row)
    return fronts


def _front(burdens: Floats, costs: Floats, limit: float) -> _Front:
    order = np.argsort(burdens, kind="stable")
    burdens, costs = burdens[order], costs[order]
    kept = (costs < np.minimum.accumulate(np.append(np.inf, costs))[:-1]) & (burdens <= limit)
    return _Front(burdens[kept], costs[kept])


def _sweep(
    zones: list[_Options], fronts: list[list[_Front]], limits: Floats, ceiling: float, width: int | None
) -> tuple[float, list[int]]:
    """The best choice that costs under `ceiling`, keeping at each zone only the `width` most promising."""
    costs, burdens, choices = np.zeros(1), np.zeros((1, len(limits))), np.zeros((1, 0), dtype=np.intp)
    for n, (zone, after) in enumerate(zip(zones, fronts, strict=True)):
        costs = np.add.outer(costs, zone.costs).ravel()
        burdens = (burdens[:, None] + zone.burdens).reshape(len(costs), -1)
        rest = [front.cost_within(room) for front, room in zip(after, (limits - burdens).T, strict=True)]
        at_least = costs + np.max(rest, axis=0, initial=0)
        kept = np.flatnonzero(at_least < ceiling)
        if not len(kept):
            return np.inf, []
        if width:
            kept = kept[np.lexsort(((burdens[kept] / limits).sum(axis=1), at_least[kept]))[:width]]
        else:
            # More room than the other zones can ever use is worth nothing.
            burdens = np.maximum(burdens, limits - sum(later.burdens.max(axis=0) for later in zones[n + 1 :]) * 1.001)
            kept = kept[_undominated(costs[kept], burdens[kept])]
        earlier, option = np.divmod(kept, len(zone.costs))
        costs, burdens, choices = costs[kept], burdens[kept], np.column_stack([choices[earlier], zone.numbers[option]])
    return float(costs.min()), choices[costs.argmin()].tolist()


def _undominated(costs: Floats, burdens: Floats) -> Indices:
    """The rows that no other matches or beats in cost and in every burden."""
    waiting, kept = np.lexsort((*burdens.T, costs)), []
    while len(waiting):
        batch, waiting = waiting[:_BATCH], waiting[_BATCH:]
        batch = batch[~np.triu(_no_heavier(burdens[batch], burdens[batch]), 1).any(axis=0)]
        kept.append(batch)
        waiting = waiting[~_no_heavier(burdens[batch], burdens[waiting]).any(axis=0)]
    return np.concatenate(kept)


def _no_heavier(these: Floats, those: Floats) -> NDArray[np.bool_]:
    lighter = np.ones((len(these), len(those)), dtype=bool)
    for this, that in zip(these.T, those.T, strict=True):
        lighter &= this[:, None] <= that
    return lighter
