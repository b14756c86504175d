import itertools

import pytest

from tests.support import study
from xlplugin import new_workbook


def test_identical_towers_agree_with_the_line_template():
    route = new_workbook("route", towers=[[f"T{n}", "suspensión", 335, 20] for n in range(150)])
    assert (route["tower_count"], route.findings) == (150, [])
    assert route["outage_rate"] == pytest.approx(study("line", "epri345")["outage_rate"], rel=1e-9)
    assert route["yearly_outages"] == pytest.approx(1.1283 * 150 * 335 / 100_000, rel=1e-3)


def test_a_towers_own_height_and_density():
    epri = study("line", "epri345")
    raised = study(
        "line", "epri345", tower_height_m=45.3, ng_given=7, conductor_y_m=[y + 6 for y in epri["conductor_y_m"]]
    )
    route = study("route", towers=[["a", 1, 335, 20, 45.3, 7], [None], ["b", None, "335", "20,0"]])
    assert route["tower_rate"][:3] == [pytest.approx(raised["outage_rate"]), "", pytest.approx(epri["outage_rate"])]
    assert route["worst_name"][:3] == ["a", "b", ""]


def test_a_histogram_is_the_list_that_it_counts():
    listed = study("route", towers=[["", 1, 335, ohm] for ohm in (5, 5, 5, 40)])
    assert study("route", "histogram", histogram=[[5, 75], [40, 25]])["outage_rate"] == pytest.approx(
        listed["outage_rate"]
    )


def test_no_smaller_set_of_footings_meets_the_target():
    towers = [
        [f"T{n}", 1, span, ohm]
        for n, (span, ohm) in enumerate([(200, 60), (500, 35), (300, 8), (350, 45), (400, 25), (250, 30)])
    ]
    route = study("route", towers=towers, target_rate=1.5)
    now, improved = route["tower_outages"][:6], route["tower_improved"][:6]
    enough = [
        chosen for size in range(7) for chosen in itertools.combinations(range(6), size)
        if sum(improved[n] if n in chosen else now[n] for n in range(6)) / 2 * 100 <= 1.5
    ]  # fmt: skip
    assert route["fixes_needed"] == len(enough[0]) > 1
    for tower, rank in zip(towers, route["tower_fix"], strict=False):
        tower[3] = 10 if rank else tower[3]
    assert study("route", towers=towers, target_rate=1.5)["verdict"] == "PASS"
    assert study("route", towers=towers, target_rate=0.01)["fixes_needed"] == "not enough"


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"tower_type[4]": "X9"}, 'row 4, type = "X9"'),
        ({"tower_footing_ohm[7]": None}, "row 7, footing_ohm is blank"),
        ({"tower_height_m[9]": 12}, "row 9"),
        ({"towers": None}, "List the towers"),
        ({"type_name[3]": "new"}, "Tower class of a type"),
    ],
)
def test_a_bad_tower_is_named_by_its_row(inputs, words):
    calculation = study("route", inputs=inputs)
    assert words in calculation["status"]
    assert calculation["verdict"] == "NOT COMPUTED"
