"""What the two risk templates share: a building's zones, lines and sections, and the steps that no edition changes."""

from typing import Any

from xlplugin.formulas.risk.description import LINE_SLOTS
from xlplugin.formulas.risk.events import PER_YEAR
from xlplugin.templates.items import Items
from xlplugin.templates.model import Calc, Need, Notice, Section, SpareColumns, Words
from xlplugin.templates.parts import SCIENTIFIC, given
from xlplugin.text import Text as T

ZONES = Items(T("Zone", "Zona"), 8, given("{zone_place}"), "{zone_name}")
SECTIONS = Items(T("Section", "Sección"), 12, given("{section_line}"))
SPARE_ZONES = SpareColumns(T("Zones", "Zonas"), "zone_place", 5, ZONES.slots)
TOLERABLE = T("Tolerable", "Tolerable")
TOLERABLE_LEVEL = Calc("tolerable_level", TOLERABLE, "1")  # For the charts of a risk over its limit.
FIRE_RISK_LABEL = T("Risk of fire", "Riesgo de incendio")
NONE = T("Blank: none", "En blanco: no hay")
LPS_LABEL = T("Lightning protection system", "Sistema de protección externo (SIPRA)")
ENTRANCE_LABEL = T("SPDs at the lines' entrance", "DPS en la entrada de las acometidas")
SOIL_LABEL = T("Resistivity of the soil", "Resistividad del suelo")
LINES_SECTION = Section(
    "1", T("Entering lines, each with its internal system", "Acometidas, cada una con su sistema interno")
)


def lines(described_by: str) -> Items:
    return Items(T("Line", "Acometida"), LINE_SLOTS, given(f"{{{described_by}}}"), "{service_name}")


def zone_need(condition: str) -> Need:
    label = T(
        "A zone, with its place, floor, use and risk of fire (zones)",
        "Una zona, con su lugar, piso, uso y riesgo de incendio (zones)",
    )
    return Need(label, condition)


def read_as_yearly(name: str, hours: str) -> Notice:
    text = T(
        f"its time ({name}) is read as hours a year, not a day or a week.",
        f"su tiempo ({name}) se lee en horas al año, no al día ni a la semana.",
    )
    return ZONES.notice(f"AND({hours}>0,{hours}<=168)", text, f"{{{name}}}")


TYPING_SLIPS = [
    SECTIONS.notice(
        "AND({part_length}>0,{part_length}<10)",
        T("its length is read in metres, not in km.", "su longitud se lee en metros, no en km."),
        "{section_length_m}",
    ),
    *(
        Notice(
            f'TRIM({name})="1"',
            T(
                f"{name} = 1 is read as a probability, which means no protection. Class 1 is I, from the list.",
                f"{name} = 1 se lee como probabilidad, es decir, sin protección. La clase 1 es I, de la lista.",
            ),
        )
        for name in ("lps", "bonding")
    ),
]

# By column of the functions' tables: label, symbol, unit and source.
LINE_LABELS: dict[str, tuple[Any, ...]] = {
    "name": (T("Name", "Nombre"),),
    "withstand_kv": (T("Withstand of its equipment", "Tensión soportada de sus equipos"), "Uw", "kV"),
    "wiring": (
        T("Its wiring inside", "Su cableado interno"),
        "KS3",
        "",
        T("Blank: no care", "En blanco: sin precaución"),
    ),
    "spd": (T("Coordinated SPDs on its system", "DPS coordinados en su sistema"), "PSPD", "", NONE),
    "far_length_m": (T("Adjacent structure: length", "Estructura adyacente: largo"), "LJ", "m", NONE),
    "far_width_m": (T("Adjacent structure: width", "Estructura adyacente: ancho"), "WJ", "m"),
    "far_height_m": (T("Adjacent structure: height", "Estructura adyacente: altura"), "HJ", "m"),
    "far_location": (T("Adjacent structure: location", "Estructura adyacente: localización"), "CDJ"),
    "far_transformer": (T("Transformer between the two", "Transformador entre ambas"), "CT", "", NONE),
}
SECTION_LABELS: dict[str, tuple[Any, ...]] = {
    "line": (T("Line number", "N.º de acometida"),),
    "length_m": (T("Length", "Longitud"), "LL", "m"),
    "installation": (T("Installation", "Instalación"), "CI"),
    "environment": (T("Environment", "Ambiente"), "CE"),
    "transformer": (T("Transformer toward the structure", "Transformador hacia la estructura"), "CT"),
}
TOUCH_LABEL = T("Touch and step measures", "Medidas de paso y contacto")
FIRE_LABEL = T("Measures against fire", "Medidas contra incendio")
ZONE_SPD_LABEL = T("Coordinated SPDs in this zone", "DPS coordinados en esta zona")
INSIDE_ONLY = T("Inside zones, from here on", "Zonas interiores, desde aquí")
ZONE_LABELS: dict[str, tuple[Any, ...]] = {
    "name": (T("Name", "Nombre"),),
    "floor": (T("Soil or floor", "Suelo o piso"), "rt"),
    "wiring": (
        T("Wiring in this zone", "Cableado en esta zona"),
        "KS3",
        "",
        T("Blank: each line's", "En blanco: el de cada acometida"),
    ),
    **{
        f"line_{n}": (T(f"Line {n} serves it", f"La acometida {n} la sirve"), "", "", T("Blank: yes", "En blanco: sí"))
        for n in range(1, LINE_SLOTS + 1)
    },
}

TO_STRUCTURE = T("Flashes to the structure", "Descargas sobre la estructura")
NEAR_STRUCTURE = T("Flashes near the structure", "Descargas cerca de la estructura")
NEAR_AREA = T("Area of nearby flashes", "Área de influencia")
EVENT_SECTIONS = (
    Section("1", T("Flashes to and near the structure", "Descargas sobre la estructura y cerca de ella")),
    Section("2", T("Flashes to and near each section", "Descargas sobre cada sección y cerca de ella")),
    Section("3", T("Flashes for each line", "Descargas de cada acometida")),
)
PROBABILITY_LABELS = {
    "pc": T("Failure, flash to the structure", "Falla, descarga sobre la estructura"),
    "pm": T("Failure, flash near the structure", "Falla, descarga cerca de la estructura"),
    "pu": T("Injury, flash to the line", "Lesiones, descarga sobre la acometida"),
    "pv": T("Damage, flash to the line", "Daño, descarga sobre la acometida"),
    "pw": T("Failure, flash to the line", "Falla, descarga sobre la acometida"),
    "pz": T("Failure, flash near the line", "Falla, descarga cerca de la acometida"),
}


def events(name: str, label: T, formula: str, symbol: str, source: Words | None = None, **more: Any) -> Calc:
    return Calc(name, label, formula, symbol, SCIENTIFIC, PER_YEAR, source, **more)


def over_sections(name: str, label: T, column: str, symbol: str, **more: Any) -> Calc:
    summed = T("Sum of its sections", "Suma de sus secciones")
    return events(name, label, f"SUMPRODUCT(--(part_line={{#}}),{column})", symbol, summed, **more)


def conducted_events(density: str, adjacent: str, sources: tuple[Words | None, ...] = (None, None)) -> list[Calc]:
    """The flashes to a line and, where `adjacent` holds, to the structure at its far end."""
    return [
        Calc(
            "area_adjacent",
            T("Area of the adjacent structure", "Área de la estructura adyacente"),
            "RISK_AD({service_far_length_m},{service_far_width_m},{service_far_height_m})",
            "ADJ",
            "0.00",
            source=sources[0],
            when=adjacent,
        ),
        events(
            "events_adjacent",
            T("Flashes to the adjacent structure", "Descargas sobre la estructura adyacente"),
            f"RISK_NDJ({density},{{area_adjacent}},{{service_far_location}},{{service_far_transformer}})",
            "NDJ",
            sources[1],
            when=adjacent,
        ),
        over_sections("events_on_line", T("Flashes to the line", "Descargas sobre la acometida"), "part_events", "NL"),
        events(
            "events_conducted",
            T("Flashes that the line brings in", "Descargas que conduce la acometida"),
            "SUM({events_on_line},{events_adjacent})",
            "N",
            "NL + NDJ",
            look="result",
        ),
    ]


def line_section(n: int, described_by: str) -> Section:
    title = T(f"Line {n} and its internal system", f"Acometida {n} y su sistema interno")
    return Section(f"4.{n}", title, (described_by, n))


def any_system(p: str, name: str, source: Words | None = None) -> list[Calc]:
    """Each line's system's probability `p`, gathered in one range, and that of any of them."""
    label = T("System of line {n}", "Sistema de la acometida {n}")
    rows = [
        Calc(f"system{n}_{p}", label.fill(n=n), f"{{line{n}_{p}}}", p.upper(), SCIENTIFIC)
        for n in range(1, LINE_SLOTS + 1)
    ]
    combined = f"RISK_P_ANY({{{rows[0].name}}}:{{{rows[-1].name}}})"
    return [*rows, Calc(name, PROBABILITY_LABELS[p], combined, p.upper(), SCIENTIFIC, source=source, look="result")]
