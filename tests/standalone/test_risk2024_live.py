import random

import pytest

from tests.formulas.risk2024_reference import FT, judge, random_building
from tests.standalone.programs import in_libreoffice
from tests.standalone.test_template_proof import by_sheet, input_cells
from tests.support import study
from tests.templates.test_risk2024 import CASES, VARIANTS, assert_reproduced, changes_of, typed_in


@pytest.mark.slow
@pytest.mark.exhaustive
def test_typed_into_the_standalone_blank_annex_f_and_another_building_get_their_figures(office, tmp_path):
    blank, building = study("risk2024", "blank"), random_building(random.Random(7), 8)
    blank.as_standalone().save(tmp_path / "blank.xlsx")
    examples = {example: study("risk2024", example) for example in CASES}
    jobs = [examples[example].changed(changes_of(variant)) for example, variant in VARIANTS]
    edits = [{cell: value for cell, _, value in input_cells(job)} for job in (*jobs, blank.changed(typed_in(building)))]
    areas = {
        name: area
        for name, area in blank.template.areas.items()
        if area.sheet in ("Summary", "Blocks", "Events", "Components")
    }
    sheets = sorted({area.sheet for area in areas.values()})

    found = []
    for cells in in_libreoffice(office, tmp_path / "blank.xlsx", sheets, list(map(by_sheet, edits))):
        values = {name: [cells[area.sheet][at] for at in area.positions()] for name, area in areas.items()}
        found.append({name: each if len(each) > 1 else each[0] for name, each in values.items()})

    for (example, variant), names in zip(VARIANTS, found[:-1], strict=True):
        assert_reproduced(example, variant, names)
    for n, zone in enumerate(building["zones"]):
        risk, frequency = judge(building, zone)
        assert (found[-1]["zone_risk"][n], found[-1]["zone_frequency"][n] or 0) == pytest.approx(
            (risk, frequency), rel=1e-9, abs=0
        )
        assert (found[-1]["zone_risk_verdict"][n] == "FAIL") == (risk > 1e-5)
        assert (found[-1]["zone_frequency_verdict"][n] == "FAIL") == (frequency > FT[zone["systems"]])
