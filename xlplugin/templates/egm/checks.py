"""What the electrogeometric study needs, refuses and points out."""

from xlplugin.templates.egm.inputs import ESTIMATES_A_SAG, SHIELDED
from xlplugin.templates.model import Check, Erratum, Need, Notice, Rival
from xlplugin.templates.parts import PASS, explained, given, must, words
from xlplugin.templates.site import ALTITUDE_NOTICES, NO_LIGHTNING, SITE_NEED, SITE_RIVAL
from xlplugin.text import Text as T

_PASSES = f"verdict={words(PASS)}"
_SPARKS = given("sparkover_kv")
NEEDS = [
    SITE_NEED,
    Need(
        T("CFO or insulator length (cfo_kv, insulator_m)", "CFO o longitud del aislador (cfo_kv, insulator_m)"),
        given("cfo_kv&insulator_m"),
    ),
    Need(
        T("Span, or the sags (span_m)", "Vano, o las flechas (span_m)"), f"OR({given('span_m')},NOT({ESTIMATES_A_SAG}))"
    ),
    *(
        Need(T("{what} ({name})", "{what} ({name})").fill(what=what, name=name), f"OR(NOT({when}),{given(name)})")
        for when, name, what in (
            (SHIELDED, "wire_radius_m", T("Radius of the shield wire", "Radio del cable de guarda")),
            (SHIELDED, "tower_ohm", T("Surge impedance of the tower", "Impedancia del apoyo")),
            (SHIELDED, "footing_ohm", T("Footing resistance", "Resistencia de puesta a tierra")),
            (_SPARKS, "arrester_ohm", T("Impedance of the arrester", "Impedancia del descargador")),
            (_SPARKS, "equipment_ohm", T("Surge impedance of the equipment", "Impedancia de onda del equipo")),
        )
    ),
]
RIVALS = [
    SITE_RIVAL,
    Rival("cfo_kv", "insulator_m"),
    Rival("phase_sag_m", "span_m", only_for=T("the phase's sag", "la flecha de la fase")),
    Rival("wire_sag_m", "span_m", SHIELDED, T("the wire's sag", "la flecha del cable")),
]
NOTICES = [
    Notice(
        f"IF({_PASSES},MAX(model_total)>target_outages,FALSE)",  # AND would compute the five models at every edit.
        T(
            "This PASS depends on the strike distance model: another of the five gives {rate}, and misses the target. See the sheet Methods.",
            "Este CUMPLE depende del modelo de distancia crítica: otro de los cinco da {rate}, y no cumple. Vea la hoja Métodos.",
        ),
        {"rate": "ROUND(MAX(model_total),3)"},
    ),
    Notice(
        f"AND({_PASSES},{SHIELDED},direct_rate>LTG_NUMBER(direct_target_rate))",
        T(
            "The direct flashovers exceed their own target (direct_target_rate) = {typed}, which is not in the verdict.",
            "Los flameos directos superan su propia tasa admisible (direct_target_rate) = {typed}, que no entra en el veredicto.",
        ),
        {"typed": "direct_target_rate"},
    ),
    Notice(
        "phase_mean<4",
        T(
            "Check the inputs: the phase's mean height is only {height} m.",
            "Revise los datos: la altura media de la fase es de solo {height} m.",
        ),
        {"height": "ROUND(phase_mean,2)"},
    ),
    NO_LIGHTNING,
    *ALTITUDE_NOTICES,
    Notice(
        "LTG_NUMBER(highest_ka,200)<200",
        T(
            "Strokes above {limit} kA (highest_ka) are left out of the induced flashovers.",
            "Los rayos de más de {limit} kA (highest_ka) quedan fuera de los flameos inducidos.",
        ),
        {"limit": "highest_ka"},
    ),
]

ERRATA = [
    Erratum(
        version,
        "AND(ISNUMBER(arrester_margin),sparkover_kv>residual_kv)",
        T(
            "The arrester's margin in this workbook is too high: it leaves out the sparkover voltage, which is above the residual one.",
            "El margen del descargador en este libro es demasiado alto: omite la tensión de cebado, que supera a la residual.",
        ),
    )
    for version in (1, 2)
]


def _hangs(part: str, label: T, when: str) -> list[Check]:
    """The conductor stays off the ground, whether its sag was typed or follows from the span."""
    height, sag = f"{part}_height_m", f"{part}_sag_m"
    return [
        must(
            label,
            f"IF({when},{part}_sag<LTG_NUMBER({height}),TRUE)",
            T(
                f"{{cause}}: the sag reaches the ground from {height} = {{height}}.",
                f"{{cause}}: la flecha llega al suelo desde {height} = {{height}}.",
            ),
            cause=f'IF({given(sag)},"{sag} = "&{sag},"span_m = "&span_m)',
            height=height,
        ),
        must(
            T("Its radius", "Su radio"),
            f"IF({when},LTG_NUMBER({part}_radius_m)<{part}_mean,TRUE)",
            T(
                f"{part}_radius_m = {{radius}}: it must be less than the conductor's height.",
                f"{part}_radius_m = {{radius}}: debe ser menor que la altura del conductor.",
            ),
            radius=f"{part}_radius_m",
        ),
    ]


_HEIGHTS = {"wire": "wire_height_m", "phase": "phase_height_m"}
CHECKS = [
    must(
        T("Heights at the tower", "Alturas en el apoyo"),
        f"IF({SHIELDED},LTG_NUMBER(wire_height_m)>LTG_NUMBER(phase_height_m),TRUE)",
        T(
            "The earthed wire at wire_height_m = {wire} is not above the phase at phase_height_m = {phase}, so it does not shield it. Clear wire_height_m; the template surge takes such a wire as underbuilt.",
            "El cable a tierra, con wire_height_m = {wire}, no está sobre la fase, con phase_height_m = {phase}, así que no la apantalla. Borre wire_height_m; la plantilla surge lo admite como cable inferior.",
        ),
        **_HEIGHTS,
    ),
    *_hangs("phase", T("Sag of the phase", "Flecha de la fase"), "TRUE"),
    *_hangs("wire", T("Sag of the shield wire", "Flecha del cable de guarda"), SHIELDED),
    must(
        T("Mean heights", "Alturas medias"),
        f"IF({SHIELDED},wire_mean>phase_mean,TRUE)",
        T(
            "The shield wire, from wire_height_m = {wire}, sags below the phase, from phase_height_m = {phase}: check wire_sag_m and phase_sag_m.",
            "El cable de guarda, desde wire_height_m = {wire}, cuelga por debajo de la fase, desde phase_height_m = {phase}: revise wire_sag_m y phase_sag_m.",
        ),
        **_HEIGHTS,
    ),
    explained(
        T("Arrester", "Descargador"),
        "EGM_ARRESTER_CURRENT(sparkover_kv,arrester_ohm,phase_impedance,equipment_ohm)",
        _SPARKS,
    ),
]
