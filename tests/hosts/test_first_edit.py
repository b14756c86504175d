"""What a person sees in LibreOffice after the first thing that they type into a workbook that they have just opened."""

import re

import pytest

from tests.hosts.typist import typist
from tests.standalone.programs import agree
from tests.support import ROOT, run, sampled
from xlplugin import templates
from xlplugin.headless.reading import read_book
from xlplugin.sheets.model import Calc
from xlplugin.xlsx.areas import Area
from xlplugin.xlsx.package import Package

pytestmark = pytest.mark.slow
ADD_IN, STANDALONE = ROOT / "workbooks", ROOT / "workbooks/standalone"
# For each template an example, an edit that moves its results and no geometry, and an edit for the next day.
EDITS = {
    "line": ("macas", {"thunder_days": 45}, {"altitude_m": 2150}),
    "route": ("ridge", {"thunder_days": 45}, {"altitude_m": 900}),
    "surge": ("transmission", {"tower_radius_m": 1.1}, {"span_m": None}),
    "egm": ("transmission", {"ng_given": 6.5}, {"span_m": "long"}),
    "risk": ("utb", {"ng_given": 7.5}, {"structure_height_m": 60}),
    "risk2024": ("house", {"nsg_given": 15.5}, {"structure_height_m": 60}),
    "telecom": ("rural", {"thunder_days": 45}, {"thunder_days": None}),
    "roof": ("office", {"sphere_given_m": 41.5}, {"rod_length_m[1]": 3.5}),
    "substation": ("yard", {"strength_kv": 650}, {"mast_height_m[1]": 21.5}),
}
ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")
X_AXES = """
diagrams = [chart.EmbeddedObject.Diagram for sheet in document.Sheets for chart in sheet.Charts]
result = [each.XAxis.Max for each in diagrams if each.DiagramType.endswith("XYDiagram")]
"""


@pytest.fixture(scope="module")
def person(tmp_path_factory):
    with typist(tmp_path_factory.mktemp("plain")) as person:
        yield person


@pytest.fixture(scope="module")
def person_with_extension(tmp_path_factory):
    with typist(tmp_path_factory.mktemp("extension"), extension=True) as person:
        yield person


def example_of(template, kind):
    return kind / "en" / f"{template}-{EDITS[template][0]}.xlsx"


class FirstEdit:
    """Opens the workbook, types, looks and saves; then learns by a hard recalculation what should have shown."""

    def __init__(self, person, path, edit, saved=None):
        with person.opened(path) as book:
            self.before, self.axes_before = book.cells(), book.run(X_AXES)
            book.type(edit)
            self.shown, self.axes = book.cells(), book.run(X_AXES)
            if saved:
                book.save(saved)
            book.recalculate_hard()
            self.right = book.cells()

    def assert_whole(self):
        pairs = {cell: (self.right.get(cell), self.shown.get(cell)) for cell in self.right | self.shown}
        assert {cell: pair for cell, pair in pairs.items() if not agree(*pair, 1e-12)} == {}
        assert sum(self.before.get(cell) != self.shown.get(cell) for cell in self.before | self.shown) > 1


@pytest.fixture(scope="module", params=sampled(templates.NAMES, lambda name: name in ("risk2024", "route", "surge")))
def standalone(request, person):
    template = request.param
    return template, FirstEdit(person, example_of(template, STANDALONE), EDITS[template][1])


@pytest.mark.parametrize("template", sampled(templates.NAMES, lambda name: name == "route"))
def test_with_the_extension_it_equals_a_hard_recalculation(template, person_with_extension, tmp_path):
    _, first, later = EDITS[template]
    saved = tmp_path / "saved.xlsx"
    FirstEdit(person_with_extension, example_of(template, ADD_IN), first, saved).assert_whole()
    # Now the calls are spelled as LibreOffice spells them, so opening has nothing to bind.
    FirstEdit(person_with_extension, saved, later).assert_whole()


def test_in_a_standalone_workbook_it_equals_a_hard_recalculation(standalone):
    standalone[1].assert_whole()


@pytest.mark.exhaustive
def test_so_it_does_once_a_standalone_workbook_has_been_saved_and_recalculated(person, tmp_path):
    _, first, later = EDITS["route"]
    saved = tmp_path / "saved.xlsx"
    with person.opened(example_of("route", STANDALONE)) as book:
        book.type(first)
        book.save(saved)
    assert run("recalc", saved).exit_code == 0
    FirstEdit(person, saved, later).assert_whole()


def test_the_sheets_keep_their_look_while_results_are_frozen(standalone):
    template, edit = standalone
    names, placed = read_book(Package.open(example_of(template, STANDALONE))), templates.get(template).placed()
    printed = [(table, item, names.area(item.name)) for sheet, table, item in placed if sheet.reported]
    results = {area.item(0) for table, item, area in printed if isinstance(item, Calc) and not table}
    in_tables = {area.item(n) for table, _, area in printed if table for n in range(area.size)}
    in_tables |= {cell._replace(left=1, right=1) for cell in in_tables}  # A row's number may follow its results.
    sheets = {area.sheet for _, _, area in printed}
    texts = {Area.cell(*cell): str(value) for cell, value in edit.shown.items() if cell[0] in sheets}

    marked = {cell for cell, text in texts.items() if text == "needs recalc"}
    dotted = {cell for cell, text in texts.items() if text == "…"}
    assert marked | dotted
    assert marked - results == set()
    assert dotted - in_tables == set()
    assert {cell: text for cell, text in texts.items() if ERROR.fullmatch(text)} == {}
    # With no point left, an axis runs to 1.2 at the most.
    axes = zip(edit.axes_before, edit.axes, strict=True)
    assert [(before, now) for before, now in axes if now > max(before, 1.2)] == []
