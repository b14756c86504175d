import math

import numpy as np
import pytest
import shapely

from xlplugin.formulas.substation import closed_forms as closed
from xlplugin.formulas.substation.layout import MASTS, WIRES, protected_height
from xlplugin.formulas.substation.zone import Zone

CM = 0.01


def zone(sphere, masts, wires=()):
    return Zone(sphere, MASTS.accept("masts", list(masts)), WIRES.accept("wires", list(wires)))


def shape(patches):
    return shapely.MultiPolygon([(patch.outer, patch.holes) for patch in patches])


def reach(height, level, sphere):
    return math.sqrt(2 * sphere * height - height**2) - math.sqrt(2 * sphere * level - level**2)


@pytest.mark.parametrize(("height", "level", "sphere"), [(12, 6, 30), (18, 0, 30), (20, 15, 20), (5, 0.2, 60)])
def test_one_mast_gives_a_circle_and_one_wire_a_strip_with_round_ends(height, level, sphere):
    radius, east, north = reach(height, level, sphere), 1_040_000, 9_870_000
    [patch] = zone(sphere, [[east, north, height]]).outline(level)
    assert np.hypot(*(patch.outer - (east, north)).T) == pytest.approx(radius, abs=CM)
    [patch] = zone(sphere, [], [[0, 0, height, 80, 60, height]]).outline(level)
    away = shapely.distance(shapely.LineString([(0, 0), (80, 60)]), shapely.points(patch.outer))
    assert away == pytest.approx(radius, abs=CM)
    assert shape([patch]).area == pytest.approx(200 * radius + math.pi * radius**2, rel=0.005)


def test_nothing_is_protected_above_the_supports_or_without_any():
    assert zone(30, [[0, 0, 12]]).outline(12.01) == []
    assert zone(30, []).outline(1) == []


def test_two_wires_part_at_the_height_of_the_closed_form():
    wires = zone(30, [], [[-60, y, 15, 60, y, 15] for y in (-12, 12)])
    level = closed.two_wire_height(15, 24, 30)
    assert level == pytest.approx(15 - 30 + math.sqrt(30**2 - 12**2))
    assert [len(wires.outline(level + step)) for step in (-CM, CM)] == [1, 2]


def test_a_hole_of_a_few_centimetres_depth_opens_between_three_masts():
    turns = np.radians([90, 210, 330])
    masts = zone(30, np.column_stack([14 * np.cos(turns), 14 * np.sin(turns), [15] * 3]).tolist())
    level = closed.three_mast_height(15, 14, 30)
    assert masts.outline(level - CM)[0].holes == []
    [hole] = masts.outline(level + 2 * CM)[0].holes
    assert np.hypot(*hole.T) == pytest.approx(math.sqrt(30**2 - (30 - 2 * CM) ** 2), abs=5 * CM)


@pytest.mark.parametrize(
    ("seed", "sphere", "mast_count", "wire_count"), [(0, 12.5, 4, 0), (1, 20, 6, 3), (2, 45, 0, 4)]
)
def test_any_layout_agrees_with_the_protected_height(seed, sphere, mast_count, wire_count):
    draw = np.random.default_rng(seed)
    masts = (draw.uniform((0, 0, 0.2), (2.5, 2.5, 1.3), (mast_count, 3)) * sphere).tolist()
    wires = (draw.uniform((0, 0, 0.2) * 2, (2.5, 2.5, 1.2) * 2, (wire_count, 6)) * sphere).tolist()
    points = draw.uniform(-sphere, 3.5 * sphere, (1500, 2))
    heights, layout = protected_height(*points.T, sphere, masts, wires), zone(sphere, masts, wires)
    for level in (0.05 * sphere, 0.25 * sphere, 0.5 * sphere):
        outline = shape(layout.outline(level))
        inside = shapely.contains_xy(outline, *points.T)
        assert outline.is_valid
        assert inside.any()
        assert heights[inside].min() >= level - CM
        assert heights[~inside].max() <= level + CM
        edge = protected_height(*shapely.get_coordinates(outline)[::5].T, sphere, masts, wires)
        assert edge == pytest.approx(level, abs=2 * CM)


def test_the_section_runs_through_the_far_corner_and_the_mast():
    cut = zone(30, [[0, 0, 18]]).cut(np.array([-5, 7, 1, 1.0]))
    assert cut.point == pytest.approx([-6, 8])
    assert cut.direction == pytest.approx([0.6, -0.8], abs=0.02)
    assert cut.sphere == pytest.approx((10 - reach(18, 0, 30), 30, 30), abs=CM)
    [level] = cut.heights[cut.distances == 0]
    assert reach(18, level, 30) == pytest.approx(10, abs=CM)
    assert cut.local([0, 0]) == pytest.approx((10, 0), abs=0.2)


def test_the_section_of_a_piece_far_from_any_support_points_to_the_nearest():
    cut = zone(20, [[0, 0, 10]], [[500, 0, 9, 500, 40, 9]]).cut(np.array([0, 90, 2, 2.0]))
    assert cut.direction == pytest.approx([0, 1])
    assert not cut.heights.any()
