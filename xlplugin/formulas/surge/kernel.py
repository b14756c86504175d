"""The solver as loops for numba, which `compiled` imports. It solves the circuit of `plain.py` in other variables.

A wave is held as the tower top's voltage s, and each phase's remainder r = v − K s, K being its coupling. A footing
changes only s, so a bare tower lets r pass untouched. Waves are stored by the time at which they pass the end of the
line, so travelling moves nothing: a tower only adds its own change to the two waves that pass it.

numba's cache follows this file alone, so every constant of the model comes in as an argument.
"""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from xlplugin.formulas.kinds import Floats
from xlplugin.formulas.surge.problem import (
    DESTRUCTIVE,
    LEADER,
    NEVER,
    SIDE,
    TOWERS,
    Cases,
    Curves,
    Insulation,
    Network,
    Outcome,
)

# Below this share of the CFO, a whole run's damage moves a critical current by about 0.01 %.
_HARMLESS = 0.2
_EDGE_KV, _MOST_MOVES = 1e-9, 2000
# Fewer steps than this are done sooner than a thread starts.
_STEPS_A_THREAD, _MOST_THREADS = 1500, 8


class _Line(NamedTuple):
    share: Floats  # 1 − K
    remainder_ohm: Floats  # the phases' impedances with the top held still
    source_ohm: Floats  # by struck node: s and r for each kA
    rightward: Floats
    leftward: Floats
    footing_ka: Floats  # by tower: one and two steps ago
    stress: Floats  # by tower, phase and sign: the unbridged gap, or the damage
    alert_kv: Floats  # by tower and phase: up to this voltage nothing happens to the insulator or its arrester
    across_kv: Floats  # by phase, at the tower in hand


class _Arresters(NamedTuple):
    """By tower and phase. One that is absent or open has a V10 of 0, and is idle at any voltage."""

    v10_kv: Floats
    segment: NDArray[np.int64]
    kv: Floats  # a point on its segment
    low_kv: Floats
    high_kv: Floats
    knee_kv: Floats  # u = knee + ohm i on its segment
    ohm: Floats  # 0 when idle
    siemens: Floats  # by tower: the inverse of remainder + ohm, among those that conduct
    conducting: NDArray[np.int64]  # by tower: how many
    trial: Floats  # three rows by phase, at the tower in hand


def solve(net: Network, curves: Curves, insulation: Insulation, cases: Cases, stroke_ka: Floats, out: Outcome) -> None:
    """Run every case, shared among the processors. `stroke_ka` is the current into the struck node, by case and step."""
    threads = max(1, min(_processors(), _MOST_THREADS, len(stroke_ka), stroke_ka.size // _STEPS_A_THREAD))
    run_all = compiled()

    def run(first: int) -> None:
        run_all(net, curves, insulation, cases, stroke_ka, out, *_workspace(net, stroke_ka.shape[1]), first, threads)

    with ThreadPoolExecutor(threads) as pool:
        others = pool.map(run, range(1, threads))
        run(0)
        list(others)


def _processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _workspace(net: Network, steps: int) -> tuple[_Line, _Arresters]:
    h, phases = net.half_ohm, len(net.half_ohm) - 1
    source = h - np.outer(h[0], h[0] / h[0, 0])
    source[:, 0] = h[0]
    each, waves = (TOWERS, phases), (steps + (TOWERS - 1) * net.span_steps, 1 + phases)
    scratch = (np.empty(shape) for shape in (waves, waves, (TOWERS, 2), (*each, 2), each, (phases,)))
    line = _Line(1 - h[0, 1:] / h[0, 0], source[1:, 1:].copy(), source, *scratch)
    arresters = _Arresters(
        np.empty(each),
        np.empty(each, np.int64),
        np.empty(each),
        np.empty(each),
        np.empty(each),
        np.empty(each),
        np.empty(each),
        np.empty((*each, phases)),
        np.empty(TOWERS, np.int64),
        np.empty((3, phases)),
    )
    return line, arresters


@cache
def compiled() -> Callable[..., None]:
    """`_run_all`, which is compiled on its first call or read from numba's cache."""
    import numba
    from numba.extending import register_jitable

    # Nothing here allocates, and counting references to the arrays would take most of the time.
    options: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "fastmath": {"contract"}}
    for part in (_run, _reset, _mirrored, _may_conduct, _clamp, _spark, _enter, _invert, _strain):
        register_jitable(forceinline=part in (_may_conduct, _clamp, _spark, _strain), **options)(part)
    try:
        return numba.njit(cache=True, nogil=True, **options)(_run_all)
    except RuntimeError:  # No folder can hold the cache.
        return numba.njit(nogil=True, **options)(_run_all)


def _run_all(
    net: Network,
    curves: Curves,
    insulation: Insulation,
    cases: Cases,
    stroke_ka: Floats,
    out: Outcome,
    line: _Line,
    arresters: _Arresters,
    first: int,
    every: int,
) -> None:
    for case in range(first, len(stroke_ka), every):
        out.flashed[case] = _run(net, curves, insulation, cases, case, stroke_ka[case], out, line, arresters)


def _reset(
    net: Network, curves: Curves, insulation: Insulation, v10_kv: Floats, line: _Line, arresters: _Arresters
) -> None:
    for values in (line.rightward, line.leftward, line.footing_ka):
        values.fill(0)
    line.stress.fill(insulation.gap_m if insulation.rule == LEADER else 0.0)
    line.alert_kv.fill(-1)
    for values in (arresters.v10_kv, arresters.kv, arresters.knee_kv, arresters.ohm):
        values.fill(0)
    arresters.low_kv.fill(-np.inf)
    arresters.high_kv.fill(np.inf)
    arresters.siemens.fill(0)
    arresters.conducting.fill(0)
    for tower in range(TOWERS):
        for j in range(v10_kv.shape[1]):
            if v10_kv[tower, j] and not net.gap_kv:
                _spark(net, curves, arresters, tower, j, v10_kv[tower, j], np.inf)


def _mirrored(cases: Cases, case: int) -> bool:
    """Whether the line is the same on both sides of the stroke, so that one side tells all."""
    same = True
    for near in range(SIDE):
        far = TOWERS - 1 - near
        same &= cases.footing_ohm[case, near] == cases.footing_ohm[case, far]
        same &= cases.ionisation[case, near] == cases.ionisation[case, far]
        for j in range(cases.v10_kv.shape[2]):
            same &= cases.v10_kv[case, near, j] == cases.v10_kv[case, far, j]
    return same


def _run(
    net: Network,
    curves: Curves,
    insulation: Insulation,
    cases: Cases,
    case: int,
    stroke_ka: Floats,
    out: Outcome,
    line: _Line,
    arresters: _Arresters,
) -> bool:
    """One case, to its first flashover."""
    phases = len(line.share)
    u, share, source_ohm = line.across_kv, line.share, line.source_ohm[cases.struck[case]]
    top_ohm, dt, inertia = net.half_ohm[0, 0], net.step_us, net.tower_uh / net.step_us
    footing_ohm, ionisation = cases.footing_ohm[case], cases.ionisation[case]
    v10_kv, power_kv = cases.v10_kv[case], cases.power_kv[case]
    _reset(net, curves, insulation, v10_kv, line, arresters)
    first = SIDE if _mirrored(cases, case) else 0

    for step in range(len(stroke_ka)):
        middle = step + SIDE * net.span_steps
        # The struck tower adds up two waves, so the stroke joins one of them before it and the other after it.
        for node in range(phases + 1):
            arriving = line.leftward[middle, node] if first else line.rightward[middle, node]
            line.rightward[middle, node] = arriving + source_ohm[node] * stroke_ka[step]
        for tower in range(first, TOWERS):
            right = line.rightward[np.uint64(step + (TOWERS - 1 - tower) * net.span_steps)]
            left = line.leftward[np.uint64(step + tower * net.span_steps)]
            last, before = line.footing_ka[tower, 0], line.footing_ka[tower, 1]
            root = np.sqrt(1 + abs(2 * last - before) * ionisation[tower])
            siemens = root / ((top_ohm + 1.5 * inertia) * root + footing_ohm[tower])
            arriving = right[0] + left[0]
            current = (arriving + inertia * (2 * last - before / 2)) * siemens
            top = arriving - top_ohm * current
            alert = arresters.conducting[tower] > 0
            for j in range(phases):
                u[j] = right[j + 1] + left[j + 1] - share[j] * top + power_kv[j]
                alert |= abs(u[j]) > line.alert_kv[tower, j]

            if alert:
                if _may_conduct(arresters, tower, u):
                    loaded_ohm = top_ohm * (1 - top_ohm * siemens)
                    into_top = _clamp(curves, line, arresters, tower, loaded_ohm)
                    top += loaded_ohm * into_top
                    current += top_ohm * siemens * into_top
                    for j in range(phases):
                        ka, drop_kv, u[j] = arresters.trial[0, j], arresters.trial[1, j], arresters.trial[2, j]
                        right[j + 1] -= drop_kv
                        left[j + 1] -= drop_kv
                        out.energy_kj[case, tower, j] += u[j] * ka * (dt / 1000)
                        out.charge_c[case, tower, j] += abs(ka) * (dt / 1000)
                for j in range(phases):
                    if abs(u[j]) > line.alert_kv[tower, j]:
                        safe_kv = _strain(insulation, line.stress[tower, j], u[j], step, dt)
                        if safe_kv < 0:
                            return True
                        if v10_kv[tower, j]:
                            safe_kv = min(safe_kv, _spark(net, curves, arresters, tower, j, v10_kv[tower, j], u[j]))
                        line.alert_kv[tower, j] = safe_kv

            right[0] += top - arriving
            left[0] += top - arriving
            line.footing_ka[tower, 0], line.footing_ka[tower, 1] = current, last
            if tower == SIDE and out.waves_kv.shape[1]:
                out.waves_kv[case, step, 0] = top
                for j in range(phases):
                    out.waves_kv[case, step, j + 1] = u[j]
        for node in range(phases + 1):
            line.leftward[middle, node] += source_ohm[node] * stroke_ka[step]
    return False


def _may_conduct(arresters: _Arresters, tower: int, u: Floats) -> bool:
    may = arresters.conducting[tower] > 0
    for j in range(len(u)):
        may |= abs(u[j]) > arresters.high_kv[tower, j]
    return may


def _clamp(curves: Curves, line: _Line, arresters: _Arresters, tower: int, loaded_ohm: float) -> float:
    """Solve a tower's arresters. `trial` gets their currents, the drops in r, and the voltages across them.

    From the last solution it moves toward that of the present segments, as far as the first edge, and changes that one
    segment (Katzenelson's method). It returns the current that they put into the top's wave.
    """
    phases, share, open_kv, siemens = len(line.share), line.share, line.across_kv, arresters.siemens[tower]
    ka, drop_kv, target_kv, kv = arresters.trial[0], arresters.trial[1], arresters.trial[2], arresters.kv[tower]
    for _ in range(_MOST_MOVES):
        # The footing changes at every step, so its part of the matrix is added by Sherman and Morrison's formula.
        driven = yielding = 0.0
        for j in range(phases):
            alone = per_kv = 0.0
            if arresters.ohm[tower, j]:
                for k in range(phases):
                    alone += siemens[j, k] * (open_kv[k] - arresters.knee_kv[tower, k])
                    per_kv += siemens[j, k] * share[k]
            ka[j], drop_kv[j] = alone, per_kv
            driven += share[j] * alone
            yielding += share[j] * per_kv
        into_top = driven / (1 + loaded_ohm * yielding)
        for j in range(phases):
            ka[j], drop_kv[j] = ka[j] - drop_kv[j] * loaded_ohm * into_top, 0.0
        for j in range(phases):
            if arresters.ohm[tower, j]:
                for k in range(phases):
                    drop_kv[k] += line.remainder_ohm[j, k] * ka[j]
        reach, leaver = 1.0, -1
        for j in range(phases):
            target = target_kv[j] = open_kv[j] - drop_kv[j] - share[j] * loaded_ohm * into_top
            edge = min(max(target, arresters.low_kv[tower, j]), arresters.high_kv[tower, j])
            if abs(target - edge) > _EDGE_KV and (edge - kv[j]) / (target - kv[j]) < reach:
                reach, leaver = (edge - kv[j]) / (target - kv[j]), j
        if leaver < 0:
            for j in range(phases):
                kv[j] = target_kv[j]
            return into_top
        upward = target_kv[leaver] > arresters.high_kv[tower, leaver]
        for j in range(phases):
            kv[j] += max(reach, 0.0) * (target_kv[j] - kv[j])
        _enter(curves, arresters, tower, leaver, arresters.segment[tower, leaver] + (1 if upward else -1))
        _invert(line.remainder_ohm, arresters, tower)
    raise ArithmeticError("the arresters' currents do not settle")


def _spark(net: Network, curves: Curves, arresters: _Arresters, tower: int, j: int, v10_kv: float, u: float) -> float:
    """Close an open arrester if u passes its gap. It returns the voltage up to which an idle one stays so."""
    if not arresters.v10_kv[tower, j]:
        if abs(u) <= net.gap_kv:
            return net.gap_kv
        arresters.v10_kv[tower, j], arresters.kv[tower, j] = v10_kv, 0.0
        _enter(curves, arresters, tower, j, curves.idle)
    return curves.edges[0, curves.idle + 1] * v10_kv


def _enter(curves: Curves, arresters: _Arresters, tower: int, j: int, segment: int) -> None:
    v10 = arresters.v10_kv[tower, j]
    size, idle = int(v10 > curves.small_kv), segment == curves.idle
    arresters.segment[tower, j] = segment
    arresters.low_kv[tower, j] = curves.edges[size, segment] * v10
    arresters.high_kv[tower, j] = curves.edges[size, segment + 1] * v10
    arresters.ohm[tower, j] = 0.0 if idle else v10 / curves.slope[size, segment]
    arresters.knee_kv[tower, j] = -curves.offset[size, segment] * arresters.ohm[tower, j]


def _invert(remainder_ohm: Floats, arresters: _Arresters, tower: int) -> None:
    """Gauss-Jordan elimination in place. The matrix is positive definite, so it needs no pivoting."""
    matrix, ohm, phases = arresters.siemens[tower], arresters.ohm[tower], len(remainder_ohm)
    for j in range(phases):
        for k in range(phases):
            matrix[j, k] = remainder_ohm[j, k] if ohm[j] and ohm[k] else 0.0
        matrix[j, j] += ohm[j]
    arresters.conducting[tower] = 0
    for pivot in range(phases):
        if ohm[pivot]:
            arresters.conducting[tower] += 1
            scale, matrix[pivot, pivot] = 1 / matrix[pivot, pivot], 1.0
            for k in range(phases):
                matrix[pivot, k] *= scale
            for j in range(phases):
                if j != pivot and ohm[j]:
                    factor, matrix[j, pivot] = matrix[j, pivot], 0.0
                    for k in range(phases):
                        matrix[j, k] -= factor * matrix[pivot, k]


def _strain(insulation: Insulation, stress: Floats, u: float, step: int, dt: float) -> float:
    """Apply one step's voltage to an insulator. It returns the voltage that now does it no harm, or -1 if it flashed."""
    kv, sign = abs(u), int(u < 0)
    if insulation.rule == NEVER:
        return np.inf
    if insulation.rule == LEADER:
        stress[sign] -= insulation.leader_speed * kv * max(kv / stress[sign] - insulation.leader_kv_m, 0.0) * dt
        return insulation.leader_kv_m * min(stress[0], stress[1]) if stress[sign] > 0 else -1.0
    if insulation.rule == DESTRUCTIVE:
        stress[sign] += (kv / insulation.cfo_kv) ** insulation.damage_power * dt
        return _HARMLESS * insulation.cfo_kv if stress[sign] < insulation.damage_us else -1.0
    return insulation.volt_time_kv[-1] * (1 - 1e-12) if kv < insulation.volt_time_kv[step] else -1.0
