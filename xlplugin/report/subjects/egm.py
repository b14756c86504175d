"""What the report of an electrogeometric study says."""

from collections.abc import Iterator

from xlplugin.report.statements import Fields, Statement, Subject, fails, has_number, passes
from xlplugin.report.subjects.shared import THESIS, UTN
from xlplugin.report.values import Values
from xlplugin.text import Text as T

_CAUSES = {
    "direct_rate": T("direct strokes to a phase", "los impactos directos en una fase"),
    "backflash_rate": T("backflashover", "el flameo inverso"),
    "induced_rate": T("voltages induced by nearby flashes", "las tensiones inducidas por rayos cercanos"),
}


def _main_cause(values: Values) -> Iterator[Fields]:
    if rates := {name: values.number(name) for name in _CAUSES if values.number(name) > 0}:
        name = max(rates, key=rates.__getitem__)
        yield {"cause": _CAUSES[name], "share": rates[name] / sum(rates.values())}


SUBJECT = Subject(
    [
        Statement(
            T(
                "This report estimates the flashovers that lightning causes on an overhead line, by the electrogeometric model, and compares their rate with a target. It adds direct strokes to a phase, backflashovers, and flashovers induced by nearby flashes.",
                "Esta memoria estima los flameos que los rayos causan en una línea aérea, con el modelo electrogeométrico, y compara su tasa con la admisible. Suma los impactos directos en una fase, los flameos inversos y los inducidos por rayos cercanos.",
            )
        ),
        Statement(
            T(
                "The line is taken as symmetric, and its outer phase is studied. The other models and the classic rules are shown for comparison, and do not enter the verdict.",
                "La línea se considera simétrica y se estudia su fase exterior. Los demás modelos y las reglas clásicas se muestran como comparación y no entran en el veredicto.",
            )
        ),
    ],
    [
        UTN,
        THESIS,
        Statement(
            T(
                "IEEE 998, 1243 and 1410: the strike distances that bear their names, taken from secondary sources.",
                "IEEE 998, 1243 y 1410: las distancias de atracción que llevan su nombre, tomadas de fuentes secundarias.",
            )
        ),
    ],
    [
        Statement(
            T(
                "The line meets its target: {outage_rate} flashovers per 100 km and year are expected, and the limit is {target_outages}.",
                "La línea cumple la tasa admisible: se esperan {outage_rate} flameos por 100 km y año, y el límite es {target_outages}.",
            ),
            passes(),
        ),
        Statement(
            T(
                "The line does not meet its target: {outage_rate} flashovers per 100 km and year are expected, and the limit is {target_outages}.",
                "La línea no cumple la tasa admisible: se esperan {outage_rate} flameos por 100 km y año, y el límite es {target_outages}.",
            ),
            fails(),
        ),
        Statement(
            T(
                "The largest part, {share:%}, comes from {cause}.",
                "La mayor parte, el {share:%}, tiene su origen en {cause}.",
            ),
            cases=_main_cause,
        ),
        Statement(
            T(
                "Per 100 km and year there are {direct_rate} direct flashovers, {backflash_rate} backflashovers and {induced_rate} induced flashovers.",
                "Por 100 km y año hay {direct_rate} flameos directos, {backflash_rate} inversos y {induced_rate} inducidos.",
            )
        ),
        Statement(
            T(
                "At mean heights the shielding angle is {shielding_angle}°. At {perfect_angle:down}° or less, no stroke that can cause a flashover reaches the phase.",
                "Con las alturas medias, el ángulo de apantallamiento es {shielding_angle}°. Con {perfect_angle:down}° o menos, ningún rayo capaz de causar un flameo llega a la fase.",
            ),
            lambda v: isinstance(v["perfect_angle"], float),
        ),
        Statement(
            T(
                "Direct flashovers, {direct_rate}, exceed their own target, {direct_target_rate}. An angle of {target_angle:down}° or less meets it.",
                "Los flameos directos, {direct_rate}, superan su propia tasa admisible, {direct_target_rate}. Se cumple con un ángulo de {target_angle:down}° o menos.",
            ),
            lambda v: v.number("direct_rate") > v.number("direct_target_rate") and has_number("target_angle")(v),
        ),
        Statement(
            T(
                "The rate of backflashovers, by equivalent impedance, is a high estimate. The two-point method should be used to design the footings.",
                "La tasa de flameos inversos, por impedancia equivalente, es una estimación alta. Para diseñar las puestas a tierra debe usarse el método de los dos puntos.",
            ),
            lambda v: v.number("backflash_rate") > 0,
        ),
    ],
)
