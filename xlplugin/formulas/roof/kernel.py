"""The height at which a sphere comes to rest: as a loop for numba, and in plain numpy where numba cannot load.

Every top is made of facets. A facet is a rectangle in plan that slopes along its length: with no width it is a wire,
and with no length either, a tip. Its row holds, in order:

    x, y, z        the middle of the edge where it starts
    east, north    the direction of its length
    length, half   its length in plan, and half of its width
    pitch, sine    its slope, as a tangent and as a sine
    taper          1 if it narrows at 45°, as beside a hip; else 0

Both ways do the same arithmetic, so they agree to the last digit. numba's cache follows this file alone.
"""

from collections.abc import Callable
from functools import cache
from typing import TypeAlias

import numpy as np

from xlplugin.formulas.kinds import Floats, Indices, Real

Engine: TypeAlias = Callable[[Floats, Indices, float, Floats, Floats, Floats, Floats], None]

FAR_BELOW = 1e9  # How far a sphere falls past a facet that it cannot reach.
_AT_ONCE = 100_000  # Pairs of a point and a facet, which bounds the memory.
_WORTH_COMPILING = 10_000_000  # Plain numpy does this many pairs in the time that numba takes to load.
_pairs_done = 0


def touch(facet: Floats, radius: float, u: Real, v: Real) -> tuple[Real, Real, Real]:
    """The height of the centre of a sphere lowered at (u, v), and its contact, along the facet and aside."""
    x, y, z, east, north, length, half, pitch, sine, taper = facet
    along, aside = (u - x) * east + (v - y) * north, (v - y) * east - (u - x) * north
    contact_aside = np.minimum(np.maximum(aside, -half), half)
    circle2 = radius * radius - (aside - contact_aside) * (aside - contact_aside)
    contact_along = np.minimum(np.maximum(along + sine * np.sqrt(np.maximum(circle2, 0.0)), 0.0), length)
    over2 = circle2 - (along - contact_along) * (along - contact_along)
    # Past a taper the sphere is on the hip, which is a facet of its own.
    missed = (over2 < 0) | (np.abs(contact_aside) > half - taper * contact_along)
    height = z + pitch * contact_along + np.sqrt(np.maximum(over2, 0.0))
    return height - FAR_BELOW * missed, contact_along, contact_aside


def clearance(facets: Floats, starts: Indices, radius: float, u: Floats, v: Floats, level: Floats) -> Floats:
    """For each row of points, how far above `level` one part, or the ground, holds the centre at all of them.

    The facets of part k are those from `starts[k]` to `starts[k + 1]`.
    """
    global _pairs_done
    found: Floats = (radius - level).min(axis=1)
    if len(facets):
        _pairs_done += u.size * len(facets)
        engine = best_engine() if _pairs_done > _WORTH_COMPILING else plain
        engine(facets, starts, radius, np.ascontiguousarray(u), np.ascontiguousarray(v), level, found)
    return found


def plain(facets: Floats, starts: Indices, radius: float, u: Floats, v: Floats, level: Floats, found: Floats) -> None:
    step, columns = max(_AT_ONCE // (len(facets) * u.shape[1]), 1), np.ascontiguousarray(facets.T)
    for first in range(0, len(u), step):
        rows = slice(first, first + step)
        heights = touch(columns, radius, u[rows, :, None], v[rows, :, None])[0]
        by_part = np.maximum.reduceat(heights, starts[:-1], axis=2) - level[rows, :, None]
        found[rows] = np.maximum(found[rows], by_part.min(axis=1).max(axis=1))


def _loop(facets: Floats, starts: Indices, radius: float, u: Floats, v: Floats, level: Floats, found: Floats) -> None:
    for row in range(len(u)):
        for part in range(len(starts) - 1):
            least = np.inf
            for point in range(u.shape[1]):
                height: Real = -np.inf
                for facet in range(starts[part], starts[part + 1]):
                    height = np.maximum(height, touch(facets[facet], radius, u[row, point], v[row, point])[0])
                least = min(least, float(height) - level[row, point])
                if least <= found[row]:
                    break
            found[row] = max(found[row], least)


@cache
def best_engine() -> Engine:
    """The compiled loop, or plain numpy where numba cannot load."""
    from xlplugin.formulas.compiling import compiled

    try:
        return compiled(_loop, inlined=[touch])
    except (ImportError, OSError):
        return plain
