"""What the report of a route says."""

from collections.abc import Iterator

from xlplugin.report.statements import Fields, Statement, Subject, fails, has_number
from xlplugin.report.subjects.shared import OTHER_CONVENTION, OUTAGE_VERDICTS, RED_BOOK, THESIS
from xlplugin.report.values import Values, formatted
from xlplugin.text import Text as T

_MOST_NAMED = 30


def _to_improve(values: Values) -> Iterator[Fields]:
    towers = zip(values.each("tower_fix"), values.each("tower_name"), strict=False)
    ranked = sorted(
        (rank, formatted(name, "General") or f"[{row}]")
        for row, (rank, name) in enumerate(towers, 1)
        if isinstance(rank, float)
    )
    if ranked:
        yield {"towers": ", ".join([name for _, name in ranked[:_MOST_NAMED]] + ["…"] * (len(ranked) > _MOST_NAMED))}


SUBJECT = Subject(
    [
        Statement(
            T(
                "This report estimates how often lightning takes an overhead transmission line out of service along its whole route, and compares that rate with a target. It adds shielding failures and backflashovers.",
                "Esta memoria estima con qué frecuencia los rayos sacan de servicio una línea aérea de transmisión en todo su recorrido, y compara esa tasa con la admisible. Suma las fallas de apantallamiento y los flameos inversos.",
            )
        ),
        Statement(T("{method}", "{method}")),
        Statement(
            T("It follows Anderson's two-point method.", "Sigue el método de los dos puntos de Anderson."),
            lambda v: v["method"] is None and v.number("template_version") == 1,
        ),
        Statement(
            T(
                "The route has {tower_count} towers in {length_km} km. Each is computed with its own data, and weighted by its span.",
                "La ruta tiene {tower_count} torres en {length_km} km. Cada una se calcula con sus propios datos y se pondera por su vano.",
            ),
            lambda v: v.number("length_km") > 0,
        ),
        Statement(
            T(
                "The towers are not listed one by one: one type of tower is weighted by a histogram of footing resistances.",
                "Las torres no se listan una a una: un tipo de torre se pondera con un histograma de resistencias de puesta a tierra.",
            ),
            lambda v: has_number("histogram_rate")(v) and not v.number("length_km") > 0,
        ),
        Statement(
            T(
                "Flashovers induced by nearby flashes are not counted.",
                "No se cuentan los flameos inducidos por rayos cercanos.",
            )
        ),
    ],
    [
        RED_BOOK,
        THESIS,
        Statement(
            T(
                "IEEE 1243: the strike distances on a slope, taken from secondary sources.",
                "IEEE 1243: las distancias de atracción en ladera, tomadas de fuentes secundarias.",
            ),
            lambda v: v.number("sloped_count") > 0,
        ),
    ],
    [
        *OUTAGE_VERDICTS,
        OTHER_CONVENTION,
        Statement(
            T(
                "On the route's {length_km} km that is {yearly_outages} outages a year.",
                "En los {length_km} km de la ruta eso equivale a {yearly_outages} salidas al año.",
            )
        ),
        Statement(
            T(
                "The tower that causes most outages is {worst_name}, with {worst_share:%} of the total.",
                "La torre que causa más salidas es {worst_name}, con el {worst_share:%} del total.",
            )
        ),
        Statement(
            T(
                "The target is met, with {improved_rate} outages per 100 km and year, if the footing is brought to {improved_ohm} Ω at these towers, {fixes_needed} in all: {towers}.",
                "Se cumple, con {improved_rate} salidas por 100 km y año, si la puesta a tierra se lleva a {improved_ohm} Ω en estas torres, {fixes_needed} en total: {towers}.",
            ),
            lambda v: fails()(v) and v.number("fixes_needed") > 0,
            _to_improve,
        ),
        Statement(
            T("{recommendation}", "{recommendation}"),
            lambda v: fails()(v) and not has_number("fixes_needed")(v),
        ),
        Statement(
            T(
                "With the footings improved and {arrester_count} arresters added on {arrester_towers} towers, travelling waves give {wave_planned_rate} outages per 100 km and year.",
                "Con las puestas a tierra mejoradas y {arrester_count} descargadores añadidos en {arrester_towers} torres, las ondas viajeras dan {wave_planned_rate} salidas por 100 km y año.",
            ),
            lambda v: fails()(v) and v.number("arrester_towers") > 0,
        ),
    ],
)
