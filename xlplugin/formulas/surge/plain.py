"""The solver in plain numpy: the fallback where numba cannot load, and the compiled kernel's second opinion.

Everything is an array of cases × towers × conductors, so that only time is a Python loop.
"""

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

_FULL_STEPS, _MOST_STEPS = 12, 400


def solve(net: Network, curves: Curves, insulation: Insulation, cases: Cases, stroke_ka: Floats, out: Outcome) -> None:
    """Run every case. `stroke_ka` is the current into the struck node, by case and step."""
    h, dt = net.half_ohm, net.step_us
    shape = (len(stroke_ka), TOWERS)
    from_left, from_right = np.zeros((2, net.span_steps, *shape, len(h)))
    last, before = np.zeros((2, *shape))
    drop = h[:, 1:] - h[:, :1]
    w = drop[0]
    present = cases.v10_kv > 0
    closed, u = present & (net.gap_kv == 0), np.zeros(present.shape)
    stress = np.full((2, *present.shape), insulation.gap_m if insulation.rule == LEADER else 0.0)

    for step in range(stroke_ka.shape[1]):
        slot = step % net.span_steps
        e = from_left[slot] + from_right[slot]
        e[:, SIDE] += h[cases.struck] * stroke_ka[:, step, None]
        # Gear's second-order rule: the trapezoidal one can ring when an arrester stops.
        d = h[0, 0] + cases.footing_ohm / np.sqrt(1 + np.abs(2 * last - before) * cases.ionisation)
        d += 1.5 * net.tower_uh / dt
        i = (e[..., 0] + net.tower_uh * (4 * last - before) / (2 * dt)) / d
        v = e - h[0] * i[..., None]
        previous, u = u, v[..., 1:] - v[..., :1] + cases.power_kv[:, None]

        busy = (closed & (np.abs(u) > curves.edges[0, curves.idle + 1] * cases.v10_kv)).any(axis=-1)
        if busy.any():
            r = drop[1:] - w - np.outer(w, w) / d[busy][:, None, None]
            v10 = np.where(closed, cases.v10_kv, np.inf)[busy]
            u[busy], arrester_ka = _clamp(curves, v10, r, u[busy], previous[busy])
            diverted = arrester_ka @ w / d[busy]
            v[busy] += h[0] * diverted[:, None] - arrester_ka @ drop.T
            i[busy] -= diverted
            out.energy_kj[busy] += u[busy] * arrester_ka * dt / 1000
            out.charge_c[busy] += np.abs(arrester_ka) * dt / 1000
        if net.gap_kv:
            closed |= present & (np.abs(u) > net.gap_kv)

        last, before = i, last
        to_right, to_left = v - from_right[slot], v - from_left[slot]
        from_left[slot, :, 1:], from_right[slot, :, :-1] = to_right[:, :-1], to_left[:, 1:]
        if out.waves_kv.size:
            out.waves_kv[:, step, 0], out.waves_kv[:, step, 1:] = v[:, SIDE, 0], u[:, SIDE]
        if insulation.rule != NEVER:
            out.flashed[_flashes(insulation, stress, u, step, dt).any(axis=(1, 2))] = True
            if out.flashed.all():
                return


def _clamp(curves: Curves, v10: Floats, r: Floats, open_kv: Floats, u: Floats) -> tuple[Floats, Floats]:
    """Solve u = open_kv − r i(u) by Newton's method, which is exact once no arrester changes segment."""
    size = (v10 > curves.small_kv).astype(int)
    edges, segment = curves.edges[size], None
    for attempt in range(_MOST_STEPS):
        tried, segment = segment, ((u / v10)[..., None] > edges[..., 1:]).sum(axis=-1)
        slope, offset = curves.slope[size, segment] / v10, curves.offset[size, segment]
        matrix = np.eye(u.shape[-1]) + r * slope[:, None]
        if attempt and attempt <= _FULL_STEPS and (segment == tried).all():
            return u, slope * u + offset
        move = np.linalg.solve(matrix, open_kv[..., None] - r @ offset[..., None])[..., 0] - u
        if attempt >= _FULL_STEPS:
            # Full steps can cycle. Steps that stop just past the first edge cannot.
            room = curves.edges[size, segment + (move > 0)] * v10 - u
            share = ((np.abs(room) + 1e-9) / np.maximum(np.abs(move), 1e-12)).min(axis=-1, keepdims=True)
            if (share >= 1).all():
                return u + move, slope * (u + move) + offset
            move *= np.minimum(share, 1)
        u = u + move
    raise ArithmeticError("the arresters' currents do not settle")


def _flashes(insulation: Insulation, stress: Floats, u: Floats, step: int, dt: float) -> NDArray[np.bool_]:
    """Which insulators have flashed. `stress` holds the unbridged gap or the damage, for each sign of u."""
    if insulation.rule not in (LEADER, DESTRUCTIVE):
        return np.abs(u) >= insulation.volt_time_kv[step]
    kv = np.maximum([u, -u], 0)
    if insulation.rule == DESTRUCTIVE:
        stress += (kv / insulation.cfo_kv) ** insulation.damage_power * dt
        return stress.max(axis=0) >= insulation.damage_us
    field = kv / np.where(stress > 0, stress, np.inf)
    stress -= insulation.leader_speed * kv * np.maximum(field - insulation.leader_kv_m, 0) * dt
    return stress.min(axis=0) <= 0
