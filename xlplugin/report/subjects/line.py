"""What the report of a line says."""

from xlplugin.report.statements import Statement, Subject, fails, has_number, passes
from xlplugin.report.subjects.shared import OTHER_CONVENTION, OUTAGE_VERDICTS, RED_BOOK, THESIS
from xlplugin.text import Text as T

SUBJECT = Subject(
    [
        Statement(
            T(
                "This report estimates how often lightning takes an overhead transmission line out of service, and compares that rate with a target. It follows Anderson's two-point method, which adds shielding failures and backflashovers.",
                "Esta memoria estima con qué frecuencia los rayos sacan de servicio una línea aérea de transmisión, y compara esa tasa con la admisible. Sigue el método de los dos puntos de Anderson, que suma las fallas de apantallamiento y los flameos inversos.",
            )
        ),
        Statement(
            T(
                "The line is of {line_kv} kV and {length_km} km. One typical tower, span and footing resistance stand for all of it.",
                "La línea es de {line_kv} kV y {length_km} km. Una torre, un vano y una resistencia de puesta a tierra típicos la representan en toda su longitud.",
            )
        ),
        Statement(
            T(
                "Flashovers induced by nearby flashes are not counted. The further checks are second opinions, and do not enter the verdict.",
                "No se cuentan los flameos inducidos por rayos cercanos. Los análisis adicionales son segundas opiniones y no entran en el veredicto.",
            )
        ),
    ],
    [
        RED_BOOK,
        THESIS,
        Statement(
            T(
                "CIGRE: the simplified method for backflashover, as a second opinion.",
                "CIGRE: el método simplificado de flameo inverso, como segunda opinión.",
            ),
            has_number("cigre_rate"),
        ),
    ],
    [
        *OUTAGE_VERDICTS,
        OTHER_CONVENTION,
        Statement(
            T(
                "Backflashovers give {backflash_rate} outages per 100 km and year, {share:%} of the total, and shielding failures {shielding_rate}.",
                "Los flameos inversos aportan {backflash_rate} salidas por 100 km y año, el {share:%} del total, y las fallas de apantallamiento, {shielding_rate}.",
            ),
            lambda v: v.number("outage_rate") > 0 and v.number("wire_count") > 0,
            lambda v: [{"share": v.number("backflash_rate") / v.number("outage_rate")}],
        ),
        Statement(
            T(
                "The line has no shield wire, so the outages come from direct strokes to the phases.",
                "La línea no tiene cable de guarda, así que las salidas se deben a impactos directos en las fases.",
            ),
            lambda v: v.number("wire_count") == 0,
        ),
        Statement(
            T(
                "On the whole line that is {yearly_outages} outages a year, or one every {years_between_outages} years on average.",
                "En toda la línea eso equivale a {yearly_outages} salidas al año, o a una cada {years_between_outages} años en promedio.",
            ),
            lambda v: v.number("years_between_outages") >= 1,
        ),
        Statement(
            T(
                "On the whole line that is {yearly_outages} outages a year.",
                "En toda la línea eso equivale a {yearly_outages} salidas al año.",
            ),
            lambda v: v.number("years_between_outages") < 1,
        ),
        Statement(
            T(
                "The footing resistance, now {footing_resistance} Ω, may rise to {allowed_footing_ohm:down} Ω with the target still met.",
                "La resistencia de puesta a tierra, hoy de {footing_resistance} Ω, puede subir hasta {allowed_footing_ohm:down} Ω sin dejar de cumplir.",
            ),
            lambda v: (
                passes()(v)
                and v.number("wire_count") > 0
                and v.number("allowed_footing_ohm") >= v.number("footing_resistance")
            ),
        ),
        Statement(
            T(
                "To meet the target, the footing resistance must come down from {footing_resistance} Ω to {allowed_footing_ohm:down} Ω or less.",
                "Para cumplir, la resistencia de puesta a tierra debe bajar de {footing_resistance} Ω a {allowed_footing_ohm:down} Ω o menos.",
            ),
            lambda v: fails()(v) and v.number("allowed_footing_ohm") < v.number("footing_resistance"),
        ),
        Statement(
            T(
                "No footing resistance, however low, meets the target: the shielding or the insulation must change.",
                "Ninguna resistencia de puesta a tierra, por baja que sea, permite cumplir: hay que cambiar el apantallamiento o el aislamiento.",
            ),
            lambda v: fails()(v) and v["allowed_footing_ohm"] in ("none", "ninguna"),
        ),
    ],
)
