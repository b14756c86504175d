"""The line's summary: results, verdict and charts."""

from xlplugin.formulas.line.study import HIGHEST_OHM
from xlplugin.templates.line.backflash import CYCLE_CHART
from xlplugin.templates.line.inputs import line_call
from xlplugin.templates.model import Calc, Chart, Charts, Curve, Note, Section, Sheet, Signatures
from xlplugin.templates.outages import (
    LEVEL_GROUND,
    OLD_CONVENTION,
    RATE_AXIS,
    YEARLY_OUTAGES,
    by_both_conventions,
    rate,
)
from xlplugin.templates.parts import BLUE, GREEN, GREY, ORANGE, RED, STATUS
from xlplugin.text import Text as T

_UNSHIELDED = "wire_count=0"
_LARGEST = line_call("LINE_MAX_FOOTING", footing="target_rate")
_STANDARD_LARGEST = line_call("LINE_MAX_FOOTING", footing="target_rate", convention='"standard"')
_TOWER = Chart(
    T("Cross-section and strike arcs at Smin", "Sección y arcos de choque con Smin"),
    "X [m]",
    T("Mean height [m]", "Altura media [m]"),
    [
        Curve("", "frame_x", "frame_y", "unseen"),
        Curve("", "outline_x", "outline_y", color=GREY),
        Curve(T("Ground βS", "Tierra βS"), "ground_x", "ground_y", "dashes", GREEN),
        Curve(T("Exposed phases", "Fases expuestas"), "left_arc_x", "left_arc_y", color=RED),
        Curve("", "right_arc_x", "right_arc_y", color=RED),
        Curve(T("Shield wires", "Cables de guarda"), "first_arc_x", "first_arc_y", color=BLUE),
        Curve("", "second_arc_x", "second_arc_y", color=BLUE),
        Curve("", "plot_x", "plot_y", "dots", BLUE, (0, 2)),
        Curve("", "plot_x", "plot_y", "dots", RED, (2, 8)),
    ],
    to_scale=True,
)
_FOOTING = Chart(
    T("Outages against footing resistance", "Salidas según la puesta a tierra"),
    "R [Ω]",
    RATE_AXIS,
    [
        Curve(T("Outages", "Salidas"), "sweep_ohm", "sweep_rate"),
        Curve(T("Target", "Admisible"), "sweep_ohm", "sweep_target", "dashes", RED),
        Curve(T("This design", "Este diseño"), "swept_footing", "outage_rate", "points", ORANGE),
    ],
)
_STRIKES = Chart(
    T("Simulated flashes", "Rayos simulados"),
    T("Along the line [km]", "A lo largo de la línea [km]"),
    T("From the axis [m]", "Desde el eje [m]"),
    [
        Curve(T("To ground", "A tierra"), "miss_km", "miss_offset", "dots", GREY),
        Curve(T("To the line", "A la línea"), "hit_km", "hit_offset", "dots", RED),
    ],
)

SUMMARY = Sheet(
    T("Summary", "Resumen"),
    [
        Section("1", T("Result", "Resultado")),
        rate(
            "shielding_rate",
            T("Shielding failures", "Fallas de apantallamiento"),
            "shielding_failures",
            "Nsf",
            T("Shielding, 16", "Apantallamiento, 16"),
            label_when=(_UNSHIELDED, T("Direct strikes that flash over", "Impactos directos con flameo")),
        ),
        rate(
            "backflash_rate",
            T("Backflashovers", "Flameos inversos"),
            "backflashovers",
            "NT′",
            T("Backflashover, 30", "Flameo inverso, 30"),
        ),
        rate(
            "outage_rate",
            T("Total outages", "Salidas totales"),
            "total_outages",
            "NF",
            T(
                "Two-point method, EPRI Red Book, chapter 12",
                "Método de los dos puntos, Libro Rojo de EPRI, capítulo 12",
            ),
            look="result",
            label_when=(_UNSHIELDED, T("Outages from direct strikes", "Salidas por impactos directos")),
        ),
        *by_both_conventions(line_call("LINE_OUTAGES", convention='"standard"'), OLD_CONVENTION),
        Calc(
            "yearly_outages",
            YEARLY_OUTAGES,
            "outage_rate*LTG_NUMBER(length_km)/100",
            "",
            "0.000",
            T("/year", "/año"),
            "NF · L / 100",
        ),
        Calc(
            "years_between_outages",
            T("Years between outages", "Años entre salidas"),
            'IF(outage_rate=0,"∞",LINE_YEARS_BETWEEN(outage_rate,length_km))',
            "",
            "0.00",
        ),
        Calc(
            "allowed_footing_ohm",
            T("Largest footing resistance that meets the target", "Máxima resistencia de puesta a tierra que cumple"),
            f'IF(outage_rate+target_outages>0,IFERROR(IF({OLD_CONVENTION},MIN({_LARGEST},{_STANDARD_LARGEST}),{_LARGEST}),{{"none"|"ninguna"}}))',
            "R",
            "0.00",
            when="wire_count>0",
            source=T(
                f"First crossing of the target, sought up to {HIGHEST_OHM:.0f} Ω",
                f"Primer cruce de la tasa admisible, buscado hasta {HIGHEST_OHM:.0f} Ω",
            ),
        ),
        STATUS,
        Note(LEVEL_GROUND),
        Section("2", T("Charts", "Gráficos")),
        Charts([_TOWER, _FOOTING], 225),
        Charts([CYCLE_CHART, _STRIKES], 190),
        Signatures(),
    ],
    (43, 7, 12, 13, 15, 15, 15),
)
