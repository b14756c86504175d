"""What a building needs, and what it is refused for. The rules that span items are ordinary formulas."""

from xlplugin.formulas.risk.description import LINE_SLOTS
from xlplugin.formulas.risk.losses import YEAR_HOURS
from xlplugin.formulas.risk.model import CROWDED, NEEDS_SECTIONS
from xlplugin.templates import blocks
from xlplugin.templates.model import Check, Input, Need
from xlplugin.templates.notices import titled
from xlplugin.templates.parts import any_given, explained, given, must, steps_agree
from xlplugin.templates.risk.conditions import (
    HAS_ADJACENT,
    INSIDE,
    IS_NTC,
    LINE_USED,
    SECTION_SLOTS,
    ZONE_SLOTS,
    for_any,
    those,
)
from xlplugin.templates.risk.inputs import BUILDING, LINE_INPUTS, SECTION_INPUTS, ZONE_INPUTS
from xlplugin.templates.risk.soil import SOIL_CHECK
from xlplugin.text import Text as T

NEEDS = [
    Need(
        T(
            "Flash density, city or thunder days (ng_given, city, thunder_days)",
            "Densidad de rayos, ciudad o días de tormenta (ng_given, city, thunder_days)",
        ),
        given("ng_given&city&thunder_days"),
    ),
    Need(
        T(
            "The lines and their sections (lines, sections), unless there are none (has_lines)",
            "Las acometidas y sus secciones (lines, sections), salvo que no las haya (has_lines)",
        ),
        'OR(has_lines_key<>"yes",SUM(service_typed)>0)',
    ),
    Need(
        T(
            "A zone, with its place, floor, use and risk of fire (zones)",
            "Una zona, con su lugar, piso, uso y riesgo de fuego (zones)",
        ),
        "SUM(zone_typed)>0",
    ),
]

_Items = tuple[T, int, list[Input]]
_ZONES: _Items = (T("Zone", "Zona"), ZONE_SLOTS, ZONE_INPUTS)
_LINES: _Items = (T("Line", "Acometida"), LINE_SLOTS, LINE_INPUTS)
_SECTIONS: _Items = (T("Section", "Sección"), SECTION_SLOTS, SECTION_INPUTS)


def _never(items: _Items, label: T, condition: str, fault: T, beside: str = "") -> Check:
    """A check that names the items for which the condition holds."""
    noun, count, _ = items
    text = T(f"{noun.en} {{n}}: {fault.en}", f"{noun.es} {{n}}: {fault.es}")
    return must(label, f"NOT({for_any(count, condition)})", text, n=those(count, condition, beside))


def _needed(items: _Items, when: str, *names: str) -> list[Check]:
    fault = T("{what} is blank.", "{what} está en blanco.")
    return [
        _never(items, item.label, f"AND({when},NOT({given(f'{{{item.name}}}')}))", fault.fill(what=titled(item)))
        for item in items[2]
        if item.name in names
    ]


_SECTION_COUNT = "COUNTIF(part_line,{#})"
_NO_LINE = '{screen_key}="no_line"'
_ROUNDING = "1.000000000001"

CHECKS = [
    *blocks.CHECKS,
    *_needed(_LINES, "{service_typed}=1", "service_kind", "service_screen", "service_withstand_kv"),
    *_needed(
        _LINES, HAS_ADJACENT, *(f"service_far_{what}" for what in ("length_m", "width_m", "height_m", "location"))
    ),
    *_needed(_SECTIONS, "{section_typed}=1", *(item.name for item in SECTION_INPUTS[:4])),
    *_needed(_SECTIONS, f'AND({IS_NTC},{{laying_key}}="aerial")', "section_height_m"),
    *_needed(_ZONES, "{zone_typed}=1", "zone_place", "zone_floor"),
    *_needed(_ZONES, INSIDE, "zone_use", "zone_fire_risk"),
    must(
        T("There are lines, or none", "Hay acometidas, o no"),
        f'NOT(AND(has_lines_key="no",{any_given("service_kind")}))',
        T(
            "A line is described, but has_lines says that there are none.",
            "Se describe una acometida, pero has_lines dice que no las hay.",
        ),
    ),
    _never(
        _SECTIONS,
        T("Each section has its line", "Cada sección tiene su acometida"),
        f"IF(ISNUMBER({{part_line}}),NOT({given('INDEX(service_kind,{part_line})')}),FALSE)",
        T("it belongs to a line that is not described.", "es de una acometida que no está descrita."),
        '{"line "|"acometida "}&{part_line}',
    ),
    _never(
        _LINES,
        T("Each line has its sections", "Cada acometida tiene sus secciones"),
        f"AND({LINE_USED},({_SECTION_COUNT}>0)=({_NO_LINE}))",
        NEEDS_SECTIONS,
    ),
    _never(
        _ZONES,
        T("No zone holds more than the building", "Ninguna zona tiene más que el edificio"),
        "AND(ISNUMBER({people_in_zone}),{people_in_zone}>people_used)",
        T(
            "it holds more people than the building does (zone_people, total_people).",
            "tiene más personas que el edificio (zone_people, total_people).",
        ),
        '{people_in_zone}&" > "&people_used',
    ),
    must(
        T("Nobody is in two zones at once", "Nadie está en dos zonas a la vez"),
        f"SUM(person_hours)/{YEAR_HOURS}<=people_used*{_ROUNDING}",
        CROWDED,
        n=f"ROUNDUP(SUM(person_hours)/{YEAR_HOURS},2)",
        total="people_used",
    ),
    must(
        T("Shares of heritage", "Fracciones de patrimonio"),
        "SUM(heritage_share)<=1.000000001",
        T(
            "The zones' shares of heritage (zone_heritage_share) add up to more than 1.",
            "Las fracciones de patrimonio de las zonas (zone_heritage_share) suman más de 1.",
        ),
    ),
    SOIL_CHECK,
    explained(T("The building as a whole", "El edificio en conjunto"), f"RISK_TOTALS({BUILDING})"),
    steps_agree("RISK_TOTALS", "SUMPRODUCT(--(ABS(risk_before-risk_in_one_call)>0.000001*risk_before))=0"),
]
