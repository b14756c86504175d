"""What the report of a structure's risk by IEC 62305-2:2024 says."""

from collections.abc import Iterator, Sequence
from functools import partial

from xlplugin.formulas.risk.edition2024.components import COMPONENTS, FAILURES
from xlplugin.report.statements import Fields, Statement, Subject, fails, passes
from xlplugin.report.subjects.buildings import PROTECTION
from xlplugin.report.values import Values, formatted
from xlplugin.templates.measures import NOT_JUDGED
from xlplugin.templates.parts import FAIL, PASS
from xlplugin.text import Text as T

# For each figure: its letter, and the names and letters of its components.
_FIGURES: dict[str, tuple[str, str, Sequence[str]]] = {
    "risk": ("R", "total_r", list(COMPONENTS)),
    "frequency": ("F", "frequency_f", FAILURES),
}


def _zones(values: Values, figure: str, verdict: T) -> Iterator[Fields]:
    """The zones whose risk, or frequency, has this verdict."""
    letter, prefix, components = _FIGURES[figure]
    for n, given in enumerate(values.each(f"zone_{figure}_verdict")):
        if given in verdict:
            parts = {each: values.item(prefix + each.lower(), n) or 0.0 for each in components}
            main, total = max(parts, key=parts.__getitem__), values.item(f"zone_{figure}", n)
            name = formatted(values.item("zone_name", n), "General")
            yield {
                "zone": f"{n + 1} ({name})" if name else n + 1,
                "value": total,
                "limit": values.item(f"{figure}_limit", n),
                "symbol": letter + main,
                "component": COMPONENTS[main],
                "share": parts[main] / total if total else None,
            }


def _judged(figure: str, named: T) -> list[Statement]:
    start = T(
        f"In zone {{zone}}, {named.en} is {{value}} a year", f"En la zona {{zone}}, {named.es} es {{value}} al año"
    )
    endings = {
        FAIL: T(
            ", above the tolerable {limit}. Its largest component, with {share:%}, is {symbol}: {component}.",
            ", superior al valor tolerable, {limit}. Su mayor componente, con el {share:%}, es {symbol}: {component}.",
        ),
        PASS: T(", and does not exceed the tolerable {limit}.", " y no supera el valor tolerable, {limit}."),
        NOT_JUDGED: T(". It does not enter the verdict.", ". No entra en el veredicto."),
    }
    return [
        Statement(T(start.en + end.en, start.es + end.es), cases=partial(_zones, figure=figure, verdict=verdict))
        for verdict, end in endings.items()
    ]


SUBJECT = Subject(
    [
        Statement(
            T(
                "This report assesses each zone of a structure on two counts: the risk R that lightning poses to people and property, and the frequency F of damage to its internal systems. Each zone is judged alone against its tolerable values; zones do not add up.",
                "Esta memoria evalúa cada zona de una estructura en dos aspectos: el riesgo R por rayos para las personas y los bienes, y la frecuencia F de daño de sus sistemas internos. Cada zona se juzga por separado frente a sus valores tolerables; las zonas no se suman.",
            )
        ),
        Statement(
            T(
                "The structure is {top_m} m high and has a collection area of {area_direct} m², on a site with {strike_density} strike points per km² and year.",
                "La estructura tiene {top_m} m de altura y un área efectiva de {area_direct} m², en un sitio con {strike_density} puntos de impacto por km² y año.",
            )
        ),
        Statement(
            T(
                "The standard was not opened: the program takes its equations and factors from four public programs that cite it, and the part Basis lists where they differ, at the points marked ◊. Whoever signs should compare the factors used here with the standard.",
                "La norma no se consultó: el programa toma sus ecuaciones y factores de cuatro programas públicos que la citan, y el apartado Fundamento indica en qué difieren, en los puntos marcados con ◊. Quien firma debe cotejar con la norma los factores usados aquí.",
            )
        ),
    ],
    [
        Statement(
            T(
                "IEC 62305-2:2024: Protection against lightning. Part 2: Risk management.",
                "IEC 62305-2:2024: Protección contra el rayo. Parte 2: Evaluación del riesgo.",
            )
        ),
        Statement(
            T(
                "IEC 62305-1, -3 and -4, at second hand, for the sizing of the protection.",
                "IEC 62305-1, -3 y -4, de segunda mano, para el dimensionamiento de la protección.",
            ),
            lambda values: bool(values["design_spd_level"]),
        ),
    ],
    [
        Statement(
            T(
                "No zone exceeds a tolerable value that is judged: the structure needs no protection beyond what its inputs state.",
                "Ninguna zona supera un valor tolerable evaluado: la estructura no necesita más protección que la indicada en sus datos.",
            ),
            passes(),
        ),
        Statement(
            T(
                "At least one zone exceeds a tolerable value: the structure needs more protection.",
                "Al menos una zona supera un valor tolerable: la estructura necesita más protección.",
            ),
            fails(),
        ),
        *_judged("risk", T("the risk", "el riesgo")),
        *_judged("frequency", T("the frequency of damage", "la frecuencia de daño")),
        *PROTECTION,
    ],
)
