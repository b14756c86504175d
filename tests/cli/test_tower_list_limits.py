"""A footing that a meter gave only as a limit, such as ">2 kΩ", is read in its unit like any other."""

import pytest

from xlplugin.tower_list import read_towers


@pytest.mark.parametrize(
    ("unit", "first", "limit", "ohms"),
    [
        ("ohm", "12", "<2", [12, 2]),
        ("ohm", "12", "<2 kΩ", [12, 2000]),
        ("ohm", "12", ">2 kΩ", [12, 2000]),
        ("kohm", "0,25", "<0,5", [250, 500]),
        ("kohm", "0,25", ">2", [250, 2000]),
        ("kohm", "0,25", ">20 ohm", [250, 100]),
    ],
)
def test_a_limit_keeps_its_unit(unit, first, limit, ohms, tmp_path):
    path = tmp_path / "towers.csv"
    path.write_text(f"Name;Span (m);Footing ({unit})\nT1;350;{first}\nT2;410;{limit}\n", encoding="utf-8")
    assert [row[3] for row in read_towers(path, unmeasured=100).rows] == ohms
