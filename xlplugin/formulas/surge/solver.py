"""Runs of the solver: waves, arresters' duty, and the search for critical currents."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from xlplugin.formulas.kinds import Floats, Real
from xlplugin.formulas.surge import kernel, plain
from xlplugin.formulas.surge.circuit import Circuit
from xlplugin.formulas.surge.devices import CURVES, insulation
from xlplugin.formulas.surge.problem import TOWERS, Cases, Curves, Insulation, Network, Outcome
from xlplugin.formulas.surge.strokes import require_possible, stroke_currents

Engine = Callable[[Network, Curves, Insulation, Cases, Floats, Outcome], None]
Flags = NDArray[np.bool_]
LOWEST_KA, HIGHEST_KA, HALVINGS = 0.5, 500.0, 12
RUN_US, DUTY_RUN_US, DUTY_STEPS = 25.0, 400.0, 4
# Cases are run this many at a time, which bounds the memory.
_BATCH = 256
_DOUBT_AFTER, _LAST_KA = 3, HIGHEST_KA * (LOWEST_KA / HIGHEST_KA) ** 0.5**HALVINGS
# With the search's own resolution, this keeps a current within 1 % of that at half the step.
_SETTLED, MOST_REFINEMENTS = 1.009, 4


@cache
def best_engine() -> Engine:
    """The compiled kernel, or plain numpy where numba cannot load."""
    try:
        kernel.compiled()
    except (ImportError, OSError):
        return plain.solve
    return kernel.solve


def warm() -> bool:
    """Compile the kernel into numba's cache, so that no cell waits for it. False if numba cannot load."""
    ones = np.ones((1, TOWERS))
    cases = Cases(ones, ones, np.zeros((1, TOWERS, 1)), np.zeros(1, np.int64), np.zeros((1, 1)))
    net, never = Network(np.eye(2), 1.0, 1, 1.0, 0.0), insulation(None, 1.0, np.ones(1))
    best_engine()(net, CURVES, never, cases, np.ones((1, 1)), Outcome.empty(cases, 0))
    return best_engine() is kernel.solve


class _Run:
    """A circuit at a step and for a time, under a flashover rule."""

    def __init__(self, circuit: Circuit, step_us: float, run_us: float, rule: str | None, engine: Engine | None):
        self.circuit, self.net, self.engine = circuit, circuit.network(step_us), engine or best_engine()
        self.time_us: Floats = self.net.step_us * np.arange(
            1, int(run_us / self.net.step_us + 1e-9) + 1, dtype=np.float64
        )
        self.insulation = insulation(rule, circuit.cfo_kv, self.time_us)

    def __call__(self, cases: Cases, crest_ka: Floats, waves: bool = False) -> Outcome:
        out = Outcome.empty(cases, len(self.time_us) if waves else 0)
        stroke_ka = -stroke_currents(self.circuit.shape, self.circuit.front_us, crest_ka, self.time_us)
        self.engine(self.net, CURVES, self.insulation, cases, stroke_ka, out)
        return out


def _batches(cases: Cases, values: Real) -> Iterator[tuple[Cases, Floats]]:
    spread = np.broadcast_to(values, cases.struck.shape).astype(float)
    for start in range(0, len(spread), _BATCH):
        yield cases.take(slice(start, start + _BATCH)), spread[start : start + _BATCH]


def critical_currents(
    circuit: Circuit,
    cases: Cases,
    enough_ka: Real = HIGHEST_KA,
    engine: Engine | None = None,
    alike: NDArray[np.int64] | None = None,
) -> Floats:
    """The least current that flashes an insulator over, for each case; 500 kA if none does.

    A search that has passed `enough_ka` stops, and gives only some current above it. Where half the time step would move
    a current by 1 %, the step is halved. Cases with one number in `alike` share a step: that of their lowest current.
    """
    enough = np.broadcast_to(enough_ka, cases.struck.shape)
    sets = np.arange(len(enough)) if alike is None else alike
    found, left = currents_at_one_step(circuit, cases, enough, engine), np.flatnonzero(enough > LOWEST_KA)
    for _ in range(MOST_REFINEMENTS if len(left) else 0):
        circuit = replace(circuit, step_us=circuit.network(circuit.step_us).step_us / 2)
        rising = left[np.argsort(found[left], kind="stable")]
        tried = rising[np.unique(sets[rising], return_index=True)[1]]
        moved = tried[_moved(circuit, cases.take(tried), found[tried], enough[tried], engine)]
        left = left[np.isin(sets[left], sets[moved])]
        if not len(left):
            break
        found[left] = currents_at_one_step(circuit, cases.take(left), enough[left], engine)
    return found


def _moved(circuit: Circuit, cases: Cases, found_ka: Floats, enough_ka: Floats, engine: Engine | None) -> Flags:
    """Whether this circuit flashes over just under each current, or holds just over it."""
    run, bounded = _Run(circuit, circuit.step_us, RUN_US, circuit.flashover, engine), found_ka < enough_ka
    under, over = np.minimum(found_ka, enough_ka) / _SETTLED, found_ka[bounded] * _SETTLED
    twice = cases.take(np.append(np.arange(len(under)), np.flatnonzero(bounded)))
    flashed = np.concatenate([run(*batch).flashed for batch in _batches(twice, np.append(under, over))])
    moved = flashed[: len(under)] & (under > LOWEST_KA)
    moved[bounded] |= ~flashed[len(under) :]
    return moved


def currents_at_one_step(
    circuit: Circuit, cases: Cases, enough_ka: Real = HIGHEST_KA, engine: Engine | None = None
) -> Floats:
    """The bisection behind `critical_currents`, at the circuit's own time step."""
    run, found = _Run(circuit, circuit.step_us, RUN_US, circuit.flashover, engine), []
    for batch, enough in _batches(cases, enough_ka):
        low, high = np.full_like(enough, LOWEST_KA), np.full_like(enough, HIGHEST_KA)
        for halving in range(HALVINGS):
            left = np.flatnonzero(low < enough)
            unbeaten = left[high[left] == HIGHEST_KA]
            if halving == _DOUBT_AFTER and len(unbeaten):
                # These are the slowest runs. One at the search's last current spares all those before it.
                held = ~run(batch.take(unbeaten), np.full(len(unbeaten), _LAST_KA)).flashed
                low[unbeaten[held]] = HIGHEST_KA
                left = np.flatnonzero(low < enough)
            if len(left):
                middle = np.sqrt(low[left] * high[left])
                flashed = run(batch if len(left) == len(low) else batch.take(left), middle).flashed
                low[left], high[left] = np.where(flashed, low[left], middle), np.where(flashed, middle, high[left])
        found.append(np.where(high < HIGHEST_KA, np.sqrt(low * high), HIGHEST_KA))
        require_possible(circuit.shape, circuit.front_us, np.minimum(found[-1], enough))
    return np.concatenate(found)


def waves(circuit: Circuit, cases: Cases, crest_ka: Real, engine: Engine | None = None) -> tuple[Floats, Floats]:
    """The times, and by case and time the voltages of the struck tower's top and across its insulators."""
    require_possible(circuit.shape, circuit.front_us, crest_ka)
    run = _Run(circuit, circuit.step_us, RUN_US, None, engine)
    return run.time_us, np.concatenate([run(*batch, waves=True).waves_kv for batch in _batches(cases, crest_ka)])


def duty(circuit: Circuit, cases: Cases, crest_ka: Real, engine: Engine | None = None) -> tuple[Floats, Floats]:
    """The largest energy (kJ) and the largest charge (C) of any arrester, for each case."""
    require_possible(circuit.shape, circuit.front_us, crest_ka)
    run = _Run(circuit, DUTY_STEPS * circuit.step_us, DUTY_RUN_US, None, engine)
    outcomes = (run(*batch) for batch in _batches(cases, crest_ka))
    worst = np.concatenate([np.max([out.energy_kj, out.charge_c], axis=(2, 3)) for out in outcomes], axis=1)
    return worst[0], worst[1]
