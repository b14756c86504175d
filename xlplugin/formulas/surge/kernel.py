"""The solver as loops for numba: `stepping`, `arresters` and `judging`, compiled as one and shared among the processors."""

import hashlib
import inspect
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any

import numpy as np

from xlplugin.formulas.kinds import Floats
from xlplugin.formulas.surge import arresters, judging, problem, stepping, workspace
from xlplugin.formulas.surge.problem import INSTANT, NEVER, SIDE, TOWERS, Cases, Curves, Insulation, Network, Outcome
from xlplugin.formulas.surge.workspace import Work

# Fewer steps than this are done sooner than a thread wakes. Those of a bare line are quicker.
_STEPS_A_THREAD, _BARE_STEPS_A_THREAD = 1000, 2000
_called_with: set[int] = set()  # Numbers of conductors.


def solve(
    net: Network, curves: Curves, insulation: Insulation, cases: Cases, stroke_ka: Floats, out: Outcome
) -> Floats:
    """Run every case, shared among the processors. `stroke_ka` is the current into the struck node, by case and step.

    It returns each case's severity: the CFO that would just hold, over the line's. With gaps it is not known: 0.
    """
    least = _STEPS_A_THREAD if cases.v10_kv.any() else _BARE_STEPS_A_THREAD
    threads = max(1, min(_processors(), len(stroke_ka), stroke_ka.size // least))
    run_all, severity = compiled(), np.empty(len(stroke_ka))

    def run(first: int) -> None:
        work = workspace.workspace(net, stroke_ka.shape[1])
        run_all(net, curves, insulation, cases, stroke_ka, out, severity, work, first, threads)

    # If two threads make numba's first call at once, it may never recognise the types again, and each later call is slow.
    if threads > 1 and len(net.half_ohm) not in _called_with:
        run(len(stroke_ka))
        _called_with.add(len(net.half_ohm))
    others = [_pool(os.getpid()).submit(run, first) for first in range(1, threads)]
    run(0)
    for other in others:
        other.result()
    return severity


def _processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """One for each process, as a fork inherits no threads."""
    return ThreadPoolExecutor(_processors())


@cache
def compiled() -> Callable[..., None]:
    """The loop over the cases, which is compiled on its first call or read from numba's cache."""
    import numba
    from numba.extending import register_jitable

    # Nothing here allocates, and counting references to the arrays would take most of the time.
    options: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "fastmath": {"contract", "nnan", "nsz"}}
    inlined = (*stepping.INLINED, *arresters.INLINED)
    for part in (*inlined, *stepping.CALLED, *arresters.CALLED, *judging.CALLED):
        register_jitable(forceinline=part in inlined, no_cfunc_wrapper=True, **options)(part)
    sources = "".join(map(inspect.getsource, (arresters, judging, problem, stepping, workspace)))
    run_all = _loop(hashlib.sha256(sources.encode()).hexdigest())
    try:
        return numba.njit(cache=True, nogil=True, **options)(run_all)
    except RuntimeError:  # No folder can hold the cache.
        return numba.njit(nogil=True, **options)(run_all)


def _loop(digest: str) -> Callable[..., None]:
    """numba's cache follows this file alone, and the values that a function encloses. So it encloses the others' digest."""

    def run_all(
        net: Network,
        curves: Curves,
        insulation: Insulation,
        cases: Cases,
        stroke_ka: Floats,
        out: Outcome,
        severity: Floats,
        work: Work,
        first: int,
        every: int,
    ) -> None:
        _ = digest
        for case in range(first, len(stroke_ka), every):
            gapped, bare = stepping.reset(net, curves, insulation, cases, case, work), stepping.is_bare(cases, case)
            racing, flashed, worst = gapped and net.gap_rule != INSTANT, False, 0.0
            start = SIDE if stepping.mirrored(cases, case) else 0
            source_ohm, ka, waves_kv = work.source_ohm[cases.struck[case]], stroke_ka[case], out.waves_kv[case]
            if bare:
                stepping.run_bare(net, start, source_ohm, ka, work)
            else:
                flashed = stepping.run(net, curves, insulation, racing, start, source_ohm, ka, work)
            if not racing and insulation.rule != NEVER:
                worst = judging.severity_of(net, insulation, bare, source_ohm, ka, work)
            out.flashed[case], severity[case] = flashed or worst >= 1, 0.0 if gapped else worst
            for n in range(TOWERS):
                for j in range(cases.v10_kv.shape[2]):
                    out.energy_kj[case, n, j] = work.towers[n].energy_kj[j]
                    out.charge_c[case, n, j] = work.towers[n].charge_c[j]
            for j in range(waves_kv.shape[1] - 1 if len(waves_kv) else 0):
                if bare:
                    stepping.fill_across(net, SIDE, j, source_ohm, ka, work)
                for step in range(len(waves_kv)):
                    waves_kv[step, 0], waves_kv[step, j + 1] = work.top_kv[SIDE, step], work.across_kv[SIDE, step, j]

    return run_all
