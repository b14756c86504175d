"""Template `egm`: direct, back and induced flashovers of a line, and the classic rules on the same tower."""

from xlplugin.formulas.lightning import PER_100KM_YEAR
from xlplugin.formulas.line.shielding import ARC_POINTS
from xlplugin.templates.egm.inputs import EXAMPLES, INPUTS
from xlplugin.templates.egm.methods import METHODS
from xlplugin.templates.egm.steps import PAIR, SHIELDED, STEPS, induced
from xlplugin.templates.model import Calc, Chart, Charts, Curve, Section, Sheet, Signatures, Table, Template
from xlplugin.templates.parts import (
    BLUE,
    CHART_DATA_NAME,
    GREEN,
    ORANGE,
    RED,
    STATUS,
    explained,
    given,
    must,
    notice,
    verdict,
)
from xlplugin.templates.site import NG_GIVEN_NOTICE, SITE_CHECK
from xlplugin.text import Text as T

_PHASES, _WIRES = T("Phases", "Fases"), T("Shield wires", "Cables de guarda")
_ARCS = Chart(
    T("Strike arcs at the critical current", "Arcos de choque con la corriente crítica"),
    "X [m]",
    T("Mean height [m]", "Altura media [m]"),
    [
        Curve("", "frame_x", "frame_y", "unseen"),
        Curve(T("Ground rg", "Tierra rg"), "frame_x", "ground_y", "dashes", GREEN),
        Curve(_PHASES, "left_phase_x", "left_phase_y", color=RED),
        Curve("", "right_phase_x", "right_phase_y", color=RED),
        Curve(_WIRES, "left_wire_x", "left_wire_y", color=BLUE),
        Curve("", "right_wire_x", "right_wire_y", color=BLUE),
        Curve("", "mark_phase_x", "mark_phase_y", "dots", RED),
        Curve("", "mark_wire_x", "mark_wire_y", "dots", BLUE),
    ],
    to_scale=True,
)
_EXPOSURE = Chart(
    T("Exposure of the phase against current", "Exposición de la fase según la corriente"),
    "I [kA]",
    T("Width on one side [m]", "Ancho a un lado [m]"),
    [Curve("", "sweep_ka", "sweep_exposure", color=RED)],
)
_INDUCED = Chart(
    T("Induced flashovers against insulation", "Flameos inducidos según el aislamiento"),
    "CFO [kV]",
    T("Per 100 km and year", "Por 100 km y año"),
    [
        Curve(T("Induced flashovers", "Flameos inducidos"), "sweep_cfo", "sweep_induced"),
        Curve(T("This design", "Este diseño"), "cfo_used", "induced_rate", "points", ORANGE),
    ],
)
_SUMMARY = Sheet(
    T("Summary", "Resumen"),
    [
        Section("1", T("Result", "Resultado")),
        Calc(
            "direct_rate",
            T("Direct flashovers", "Flameos directos"),
            "direct_flashovers",
            "SFFOR",
            "0.0000",
            PER_100KM_YEAR,
            T("Rates, 2", "Tasas, 2"),
        ),
        Calc(
            "backflash_rate",
            T("Backflashovers", "Flameos inversos"),
            "back_flashovers",
            "BFR",
            "0.0000",
            PER_100KM_YEAR,
            T(
                "Rates, 3: by equivalent impedance, a high estimate",
                "Tasas, 3: por impedancia equivalente, una estimación alta",
            ),
        ),
        Calc(
            "induced_rate",
            T("Induced flashovers", "Flameos inducidos"),
            "induced_flashovers",
            "IVFOR",
            "0.0000",
            PER_100KM_YEAR,
            T("Rates, 4", "Tasas, 4"),
        ),
        Calc(
            "outage_rate",
            T("All flashovers", "Flameos totales"),
            "direct_rate+backflash_rate+induced_rate",
            "",
            "0.0000",
            PER_100KM_YEAR,
            "SFFOR + BFR + IVFOR",
            "result",
        ),
        Calc(
            "target_outages",
            T("Target", "Tasa admisible"),
            "LTG_NUMBER(target_rate)",
            "",
            "0.0000",
            PER_100KM_YEAR,
            T("Inputs", "Datos"),
        ),
        verdict(
            "verdict",
            T("Verdict", "Veredicto"),
            "outage_rate",
            "target_outages",
            T("All flashovers ≤ target", "Flameos totales ≤ tasa admisible"),
        ),
        STATUS,
        notice(
            "notices",
            NG_GIVEN_NOTICE,
            (
                f"AND({given('cfo_kv')},{given('insulator_m')})",
                T(
                    "The CFO is given, so the insulator length is not used.",
                    "El CFO está dado, así que no se usa la longitud del aislador.",
                ),
            ),
        ),
        Section("2", T("Charts", "Gráficos")),
        Charts([_ARCS, _EXPOSURE], 260),
        Charts([_INDUCED], 220),
        Signatures(),
    ],
)


def _arc(name: str, label: T, centre: str) -> list[Calc]:
    return [
        Calc(f"{name}_x", label, f"LINE_ARC({centre},ground_distance)", "x", "0.00", "m", array=True),
        Calc(f"{name}_y", label, "", "y", "0.00", "m"),
    ]


_SIDE = "(2*{#}-3)"
_CHART_DATA = Sheet(
    CHART_DATA_NAME,
    [
        Calc("drawn_x", "x", f"IF({SHIELDED},wire_spacing/2,0)"),
        Calc("drawn_y", "y", f"IF({SHIELDED},wire_mean,0)"),
        Calc("drawn_radius", "rc", f"IF({SHIELDED},conductor_distance,0)"),
        Calc("sweep_step", "ΔI", "IF(ISNUMBER(max_current),MIN(max_current,200)/25,5)"),
        Table(
            2,
            [
                Calc(
                    "frame_x",
                    T("Frame", "Marco"),
                    f"{_SIDE}*MAX(conductor_distance+MAX(phase_x,drawn_x),phase_mean/1.2)",
                    "x",
                    "0.00",
                ),
                Calc("frame_y", T("Frame", "Marco"), "({#}-1)*1.5*{frame_x}", "y", "0.00"),
                Calc("ground_y", T("Ground", "Tierra"), "ground_distance", "y", "0.00"),
                Calc("mark_phase_x", _PHASES, f"{_SIDE}*phase_x", "x", "0.00"),
                Calc("mark_phase_y", _PHASES, "phase_mean", "y", "0.00"),
                Calc("mark_wire_x", _WIRES, f"{_SIDE}*drawn_x", "x", "0.00"),
                Calc("mark_wire_y", _WIRES, "drawn_y", "y", "0.00"),
            ],
        ),
        Table(
            ARC_POINTS,
            [
                *_arc("left_phase", _PHASES, "-phase_x,phase_mean,conductor_distance"),
                *_arc("right_phase", _PHASES, "phase_x,phase_mean,conductor_distance"),
                *_arc("left_wire", _WIRES, "-drawn_x,drawn_y,drawn_radius"),
                *_arc("right_wire", _WIRES, "drawn_x,drawn_y,drawn_radius"),
            ],
        ),
        Table(
            30,
            [
                Calc("sweep_ka", T("Current", "Corriente"), "{#}*sweep_step", "I", "0.00", "kA"),
                Calc(
                    "sweep_exposure",
                    T("Exposure", "Exposición"),
                    f"IF({SHIELDED},EGM_DC({{sweep_ka}},{PAIR},strike_model),EGM_YMIN({{sweep_ka}},phase_mean,strike_model))",
                    "",
                    "0.00",
                ),
                Calc("sweep_cfo", "CFO", "50+({#}-1)*MAX(10,ROUNDUP((cfo_used-50)/290,0)*10)", "", unit="kV"),
                Calc(
                    "sweep_induced", T("Induced", "Inducidos"), induced("strike_model", "{sweep_cfo}"), "", "0.000", ""
                ),
            ],
        ),
    ],
    (12, *[12] * 7),
    reported=False,
)

TEMPLATE = Template(
    "egm",
    2,
    T("Electrogeometric study of a line", "Estudio electrogeométrico de una línea"),
    [_SUMMARY, INPUTS, STEPS, METHODS, _CHART_DATA],
    EXAMPLES,
    ["direct_rate", "backflash_rate", "induced_rate", "outage_rate", "verdict"],
    [
        SITE_CHECK,
        must(
            T("Insulation", "Aislamiento"),
            given("cfo_kv&insulator_m"),
            T("cfo_kv is blank: give it, or insulator_m.", "cfo_kv está en blanco: indíquelo, o bien insulator_m."),
        ),
        must(
            T("Data of the shield wire", "Datos del cable de guarda"),
            f"OR(NOT({SHIELDED}),AND({given('wire_radius_m')},{given('tower_ohm')},{given('footing_ohm')}))",
            T(
                "A shield wire needs wire_radius_m, tower_ohm and footing_ohm.",
                "Un cable de guarda necesita wire_radius_m, tower_ohm y footing_ohm.",
            ),
        ),
        explained(T("Sag of the phase", "Flecha de la fase"), "LINE_MEAN_HEIGHT(phase_height_m,phase_sag)"),
        explained(
            T("Sag of the shield wire", "Flecha del cable de guarda"),
            "LINE_MEAN_HEIGHT(wire_height_m,wire_sag)",
            SHIELDED,
        ),
        explained(T("Mean heights", "Alturas medias"), f"LINE_SHIELD_ANGLE({PAIR})", SHIELDED),
        explained(
            T("Heights at the tower", "Alturas en el apoyo"),
            "LINE_SHIELD_ANGLE(wire_height_m,phase_height_m,phase_offset)",
            SHIELDED,
        ),
        explained(
            T("Arrester", "Descargador"),
            "EGM_ARRESTER_CURRENT(sparkover_kv,arrester_ohm,phase_impedance,equipment_ohm)",
            given("sparkover_kv"),
        ),
    ],
)
