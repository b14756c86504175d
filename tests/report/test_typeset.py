"""The typeset equations are read back from their MathML and worked out again, as a reviewer would with a calculator."""

import math
import random
import re
from functools import partial, reduce
from xml.etree.ElementTree import fromstring

import openpyxl
import pytest

from tests.support import ROOT, sampled, study
from xlplugin import templates
from xlplugin.report.typeset import Equation, boxes, governing, layout
from xlplugin.report.typeset.digits import Digits
from xlplugin.report.typeset.terms import operation, quantity
from xlplugin.study.calculation import calculate

RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
CALCULATOR = {
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "ln": math.log,
    "exp": math.exp,
    "max": max,
    "min": min,
    "sqrt": math.sqrt,
    "ceil": lambda x: math.ceil(round(x, 9)),
    "pi": math.pi,
}
KEYS = {"−": "-", "·": "*", "×": "*", "⌈": "ceil(", "⌉": ")", ";": ",", "máx": "max", "mín": "min", "π": "pi"}
JUDGED = {
    "egm": "outage_rate",
    "line": "outage_rate",
    "risk": "risk_life risk_service risk_heritage risk_economic",
    "risk2024": "zone_risk zone_frequency",
    "roof": "least_margin_m down_conductors_needed",
    "route": "outage_rate",
    "substation": "least_margin_m",
    "surge": "outage_rate",
    "telecom": "risk_total",
}


def number(value, mark="."):
    digits, _, power = f"{value:.3e}".partition("e")
    if value and abs(value) < 0.001:
        return f"{float(digits):g}\u00a0×\u00a010{str(int(power)).translate(RAISED)}".replace(".", mark)
    return (f"{value:.4g}" if abs(value) < 9999 else f"{value:,.0f}".replace(",", "\u202f")).replace(".", mark)


def typeset(calculation, lang="en"):
    return governing(calculation, lang, lambda value: number(value, "," if lang == "es" else "."))


def keyed(element):
    """A part of MathML as it is keyed into a calculator."""
    tag, parts = element.tag.partition("}")[2], [keyed(child) for child in element]
    if tag == "mn" and element.text != "π":
        return re.sub("[\u202f°]", "", element.text).replace(",", ".").replace("−", "-")
    forms = {"mfrac": "(({})/({}))", "msup": "({})**({})", "msqrt": "sqrt({})", "msub": "{}_{}"}
    return forms[tag].format(*parts) if tag in forms else KEYS.get(element.text, element.text or "") + "".join(parts)


def sides(equation):
    """The symbol, the formula, the values and the result, or as many of them as there are."""
    *others, result = keyed(fromstring(equation.mathml)).replace("\u2003", "").split("=")
    return [*(side.replace("\u2009pi", "*pi").replace("\u2009", " ") for side in others), result.split("\u00a0")[0]]


def worked(side):
    return eval(side, {"__builtins__": {}}, CALCULATOR)


def results(found):
    return {sides(equation)[0]: worked(sides(equation)[-1]) for equation in found.equations}


def formulas(found):
    return {sides(equation)[0]: sides(equation)[1] for equation in found.equations}


def assert_a_reviewer_can_follow(calculation, lang):
    template, found = calculation["template_name"], typeset(calculation, lang)
    assert not calculation["input_problem"]
    assert found.about and 6 <= len(found.equations) <= 13
    names = "|".join(name for name in templates.get(template).fields() if "_" in name)
    with_values = [parts for parts in map(sides, found.equations) if len(parts) == 4]
    assert len(with_values) >= 4
    for *_, values, result in with_values:
        to_the_millimetre = template in ("substation", "roof") and round(worked(values), 3) == worked(result)
        assert to_the_millimetre or number(worked(values)) == number(worked(result))
    for equation in found.equations:
        on_page, in_word = ("".join(fromstring(xml).itertext()) for xml in (equation.mathml, equation.omml))
        assert re.sub(r"[\s()⌈⌉·]", "", on_page) == re.sub(r"[\s()\u200b⋅·]", "", in_word)
        assert equation.label and not re.search("_|nan|inf|iec20|ntc20|[⁰¹⁴-⁹⁻]|\\de[-+]", on_page)
        assert not re.search(rf"{names}|[A-Z]+_[A-Z]", f"{found.about} {equation.label} {equation.source}")
        assert not re.search(r"\d\.\d" if lang == "es" else r"\d,\d+</mn>", equation.mathml.replace(".2em", ""))
    cells = [calculation[name] for name in JUDGED[template].split()]
    cells = [cell for each in cells for cell in flat(each) if isinstance(cell, float)]
    assert {number(value) for value in results(found).values()} & set(map(number, cells))


def flat(cells):
    return [cell for each in cells for cell in flat(each)] if isinstance(cells, list | tuple) else [cells]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("template", "example"),
    sampled(
        [(name, example) for name in templates.NAMES for example in templates.get(name).examples if example != "blank"],
        lambda name, example: example == next(iter(templates.get(name).examples)),
    ),
)
def test_every_example(template, example):
    default = example == next(iter(templates.get(template).examples))
    for lang in ("en", "es"):
        assert_a_reviewer_can_follow(study(template) if default else study(template, example), lang)


def drawn(seed, **ranges):
    draw = random.Random(seed)
    return {name: round(draw.uniform(*limits), 2) for name, limits in ranges.items()}


SITE = {"altitude_m": (500, 2900), "footing_ohm": (15, 90), "ng_given": (0.5, 14)}
BUILDING = {"structure_length_m": (8, 90), "structure_height_m": (4, 40), "thunder_days": (20, 140)}
BARE = {f"conductor_{column}[1]": None for column in ("name", "x_m", "y_m", "sag_m", "radius_m", "subconductors")}
OTHER_STUDIES = {
    "line by the IEEE count": (
        "line",
        drawn(1, **SITE) | {"basis": "ieee", "convention": "standard", "flashes_given": None},
    ),
    "line with no shield wire": ("line", drawn(9, **SITE) | BARE),
    "egm among trees": ("egm", drawn(2, **SITE, shielding_factor=(0.1, 0.6))),
    "risk by IEC": ("risk", drawn(3, **BUILDING) | {"edition": "iec2010", "city": None}),
    "risk2024 by thunder days": ("risk2024", drawn(4, **BUILDING) | {"nsg_given": None}),
    "telecom with a density": ("telecom", drawn(5, ng_given=(1, 12), aerial_loss_given=(0.0001, 0.0005))),
    "substation with a large sphere": ("substation", drawn(6, sphere_given_m=(35, 60))),
    "substation left bare": ("substation", drawn(7, sphere_given_m=(5, 7))),
    "roof with its own sphere": ("roof", drawn(8, sphere_given_m=(18, 28))),
}


@pytest.mark.slow
@pytest.mark.parametrize("case", OTHER_STUDIES)
def test_a_study_that_is_no_example(case):
    template, inputs = OTHER_STUDIES[case]
    assert_a_reviewer_can_follow(study(template, inputs=inputs), "es")


def test_the_house_of_the_standard():
    """IEC 62305-2:2010, E.2."""
    found = results(typeset(study("risk", "house")))
    expected = {"A_D": 2.58e3, "N_D": 1.03e-2, "R_V": 2.40e-5, "R_1": 2.51e-5}
    assert {symbol: float(f"{found[symbol]:.2e}") for symbol in expected} == expected


@pytest.mark.slow
def test_only_the_study_s_own_edition_and_model_show():
    by_ntc, by_iec = typeset(study("risk")), typeset(study("risk", "house"))
    assert {equation.source for equation in by_ntc.equations} == {"NTC 4552-2:2008", ""}
    assert {equation.source for equation in by_iec.equations} == {"IEC 62305-2:2010", ""}
    assert formulas(by_ntc)["N_M"].endswith("-N_D")
    assert formulas(typeset(study("line")))["N_g"] == "0.12 T"
    assert "N_g" not in formulas(typeset(study("egm")))


def test_the_shielded_phase_s_least_current_is_that_of_the_rate():
    """No cell of egm holds it, but with the shield wire gone it is the critical current."""
    bare = study("egm", wire_height_m=None, wire_spacing_m=None, wire_radius_m=None, wire_sag_m=None)
    assert results(typeset(study("egm")))["I_min"] == pytest.approx(bare["hand_critical"], rel=1e-4)


def test_a_result_that_is_typed_over_loses_its_equation(tmp_path):
    book = openpyxl.load_workbook(ROOT / "workbooks/en/telecom-rural.xlsx")
    ((sheet, cell),) = book.defined_names["line_density"].destinations
    book[sheet][cell.replace("$", "")] = 9
    book.save(tmp_path / "typed.xlsx")
    before, after = (results(typeset(each)) for each in (study("telecom"), calculate(tmp_path / "typed.xlsx")))
    assert set(before) - set(after) == {"N_g"}
    assert after["R′_p"] == pytest.approx(before["R′_p"] * 9 / before["N_g"], rel=1e-3)


def test_an_older_format_names_the_zone_that_governs():
    old = calculate(ROOT / "tests/data/released/v1-es-risk2024-office.xlsx")
    assert_a_reviewer_can_follow(old, "es")
    assert results(typeset(old))["u"] > 1 and old["verdict"] == "NO CUMPLE"


def test_a_long_bracket_is_cut_and_still_adds_up():
    first, *others = (quantity("N", 1.234e-5 * n) for n in range(1, 10))
    term = operation("*", reduce(partial(operation, "+"), others, first), quantity("L", 0.5))
    result = quantity("R", term.value)
    broken = layout.lines(result, term, Digits(number), "en")
    assert len(broken) > 2 and max(line.width for line in broken) <= layout.LINE_EMS
    values = sides(Equation("", boxes.mathml(layout.symbol("R"), broken), "", ""))[2]
    assert worked(values) == pytest.approx(1.234e-5 * 45 * 0.5, rel=1e-3)


def test_bad_input_leaves_out_what_rests_on_it():
    assert not {"N_g", "R′_p", "u"} & set(results(typeset(study("telecom", thunder_days=-3))))
    assert typeset(study("substation", "blank")) == ("", [])


def test_the_user_s_words_stay_out_of_the_markup():
    name = '<b>&"{0}'
    found = typeset(study("telecom", inputs={"structure_name": [name]}))
    assert name in found.about
    assert not any("<b>" in equation.mathml + equation.omml for equation in found.equations)
