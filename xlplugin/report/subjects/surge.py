"""What the report of a line's remedies says."""

from collections.abc import Iterator

from xlplugin.report.statements import Fields, Statement, Subject, fails
from xlplugin.report.subjects.shared import OUTAGE_VERDICTS, RED_BOOK
from xlplugin.report.values import Values, formatted
from xlplugin.text import Text as T


def _remedies(values: Values, meeting: bool) -> Iterator[Fields]:
    """Each with the worse of its two rates. The first row is the line as built."""
    for row, meets in list(enumerate(values.each("remedy_meets")))[1:]:
        rates = [values.item(name, row) for name in ("remedy_rate", "remedy_second_rate")]
        if meets and (meets != "no") == meeting and all(isinstance(rate, float) for rate in rates):
            yield {"remedy": values.item("remedy_name", row), "rate": max(rates)}


def _cheapest(values: Values, figure: str, meeting: bool) -> Iterator[Fields]:
    """The priced remedy with the least of a figure: of those that meet the target, or else of two or more."""
    rows = enumerate(zip(values.each(figure), values.each("remedy_meets"), strict=False))
    priced = {row: cost for row, (cost, meets) in rows if isinstance(cost, float) and not (meeting and meets == "no")}
    if len(priced) > (not meeting):
        row = min(priced, key=priced.__getitem__)
        yield {"remedy": values.item("remedy_name", row), "cost": formatted(priced[row], "#,##0")}


SUBJECT = Subject(
    [
        Statement(
            T(
                "This report estimates, by travelling waves, how often lightning takes an overhead line out of service, and compares that rate with a target. It then tries several remedies, each on its own. The verdict is that of the line as built, with the worse of two shapes of stroke.",
                "Esta memoria estima, por ondas viajeras, con qué frecuencia los rayos sacan de servicio una línea aérea, y compara esa tasa con la admisible. Luego ensaya varios remedios, cada uno por separado. El veredicto es el de la línea como está, con la peor de dos formas de rayo.",
            )
        ),
        Statement(
            T(
                "All strokes fall at towers. Midspan and phase-to-phase flashovers, later strokes, induced voltages and failed arresters are left out. The results end with the method's limits.",
                "Todos los rayos caen en torres. Se omiten los flameos a medio vano y entre fases, las descargas subsiguientes, las tensiones inducidas y los descargadores averiados. Los resultados terminan con los límites del método.",
            )
        ),
    ],
    [
        Statement(
            T(
                "EPRI OpenETran manual 2012: the travelling-wave models, which the program solves with its own code.",
                "EPRI OpenETran manual 2012: los modelos de ondas viajeras, que el programa resuelve con su propio código.",
            )
        ),
        Statement(
            T(
                "IEEE 1243: the strokes that reach the phases, taken from secondary sources.",
                "IEEE 1243: los rayos que alcanzan las fases, tomados de fuentes secundarias.",
            )
        ),
        RED_BOOK,
    ],
    [
        *OUTAGE_VERDICTS,
        Statement(
            T(
                "The two shapes of stroke ({shapes_used}) give {outage_rate} and {second_outage_rate} outages per 100 km and year.",
                "Las dos formas de rayo ({shapes_used}) dan {outage_rate} y {second_outage_rate} salidas por 100 km y año.",
            )
        ),
        Statement(
            T(
                'The remedy "{remedy}" meets the target, with {rate} outages per 100 km and year by the worse shape.',
                "El remedio «{remedy}» cumple la tasa admisible, con {rate} salidas por 100 km y año según la peor forma.",
            ),
            fails(),
            lambda v: _remedies(v, meeting=True),
        ),
        Statement(
            T(
                'The remedy "{remedy}" is not enough on its own: it leaves {rate} outages per 100 km and year.',
                "El remedio «{remedy}» no basta por sí solo: deja {rate} salidas por 100 km y año.",
            ),
            fails(),
            lambda v: _remedies(v, meeting=False),
        ),
        Statement(
            T(
                'Of the priced remedies that meet the target, "{remedy}" costs least: {cost}.',
                "De los remedios con precio que cumplen, «{remedy}» es el de menor costo: {cost}.",
            ),
            fails(),
            lambda v: _cheapest(v, "remedy_cost", meeting=True),
        ),
        Statement(
            T(
                'The least cost for each outage avoided, {cost}, is that of "{remedy}".',
                "El menor costo por salida evitada, {cost}, es el de «{remedy}».",
            ),
            cases=lambda v: _cheapest(v, "remedy_cost_per_outage", meeting=False),
        ),
        Statement(
            T(
                "Before choosing arresters, compare their worst charge and energy with their rating: their failures are not counted.",
                "Antes de elegir descargadores, compare su peor carga y su peor energía con sus valores nominales: sus averías no se cuentan.",
            ),
            lambda v: any(isinstance(charge, float) for charge in v.each("remedy_charge")),
        ),
    ],
)
