"""What qualifies a line's result, and which of its inputs compete."""

from xlplugin.templates.line.shielding import CONVENTION_NOTICE, SHIELDED
from xlplugin.templates.model import Erratum, Notice, Rival
from xlplugin.templates.parts import PASS, given, words
from xlplugin.templates.site import ALTITUDE_NOTICES, SITE_RIVAL
from xlplugin.text import Text as T

SHORT_SPAN_M = 200
DIRECT_STRIKES = T(
    "With no shield wire, the result counts direct strikes only. Induced flashovers, which can be as many on a distribution line, are in the template egm.",
    "Sin cable de guarda, el resultado solo cuenta impactos directos. Los flameos inducidos, que pueden ser otros tantos en distribución, están en la plantilla egm.",
)
SHORT_SPAN = T(
    "A span of {span} m is outside the method's range: against a time-domain solver its critical current is 28 % low at 100 m, and under half at 30 m. The template surge covers short spans.",
    "Un vano de {span} m está fuera del rango del método: frente a un cálculo en el tiempo, su corriente crítica es 28 % menor con 100 m, y menos de la mitad con 30 m. La plantilla surge cubre vanos cortos.",
)
LEVEL_GROUND = T(
    "The method assumes level ground. On a hillside the downhill phase takes more strokes: the template route takes a slope.",
    "El método supone terreno llano. En una ladera, la fase del lado bajo recibe más rayos: la plantilla route admite una pendiente.",
)
RIVALS = [
    SITE_RIVAL,
    Rival("cfo_kv", "insulator_m"),
    *(
        Rival("flashes_given", loser, only_for=T("the flashes to the line", "los rayos a la línea"), quiet=True)
        for loser in ("thunder_days", "ng_given", "ng_model", "flash_model")
    ),
]
NOTICES = [
    Notice(*CONVENTION_NOTICE),
    Notice(
        "AND(ISNUMBER(standard_outage_rate),outage_rate<=target_outages,standard_outage_rate>target_outages)",
        T(
            "That convention alone would meet the target, but the standard method gives {rate}, and the verdict follows it.",
            "Esa convención por sí sola cumpliría, pero el método estándar da {rate}, y el veredicto se basa en él.",
        ),
        {"rate": "ROUND(standard_outage_rate,3)"},
    ),
    Notice(
        given("flashes_given"),
        T(
            "The given flashes to the line (flashes_given) = {typed} are used; the {computed} computed from {source} and the geometry are ignored.",
            "Se usan los rayos a la línea dados (flashes_given) = {typed}; se ignoran los {computed} calculados con {source} y la geometría.",
        ),
        {
            "typed": "flashes_given",
            "computed": "ROUND(computed_flashes,2)",
            "source": f'IF({given("ng_given")},"ng_given = "&ng_given,"thunder_days = "&thunder_days)',
        },
    ),
    *ALTITUDE_NOTICES,
    Notice("wire_count=0", DIRECT_STRIKES),
    Notice(f"AND({SHIELDED},span_length<{SHORT_SPAN_M})", SHORT_SPAN, {"span": "span_m"}),
    Notice(
        f"AND({SHIELDED},ground_beta<>LINE_GROUND_FACTOR(line_kv))",
        T(
            "The given β (ground_factor) = {typed} is used; the usual {usual} for {kv} kV is ignored.",
            "Se usa el β dado (ground_factor) = {typed}; se ignora el usual, {usual}, para {kv} kV.",
        ),
        {"typed": "ground_factor", "usual": "LINE_GROUND_FACTOR(line_kv)", "kv": "line_kv"},
    ),
    Notice(
        "MIN(crossarm_time)<0",
        T("A crossarm is above the tower's top.", "Una cruceta queda sobre la cima de la torre."),
    ),
    Notice(
        f"AND({SHIELDED},tower_height>1.2*MAX(wire_y))",
        T(
            "The tower, {tower} m, stands far above its shield wire at {wire} m; the method takes that wire to be at its top.",
            "La torre, de {tower} m, supera en mucho a su cable de guarda, a {wire} m; el método supone ese cable en su cima.",
        ),
        {"tower": "tower_height_m", "wire": "MAX(wire_y)"},
    ),
    Notice(
        "AND(wire_count=2,MIN(wire_y)<MAX(phase_y))",
        T(
            "The earthed wire at {wire} m is below the phase at {phase} m: it counts for coupling, and does not shield that phase.",
            "El cable a tierra a {wire} m está bajo la fase a {phase} m: cuenta para el acople, y no apantalla esa fase.",
        ),
        {"wire": "MIN(wire_y)", "phase": "MAX(phase_y)"},
    ),
    Notice(
        'SUMPRODUCT((TRIM(conductor_x_m)<>"")*(TRIM(conductor_y_m)=""))>0',
        T("A conductor without a height is left out.", "Se omite un conductor sin altura."),
    ),
]
_FORMAT_1_STANDARD = (
    "LINE_OUTAGES(conductors,flash_density,line_kv,insulator_m,tower_height_m,tower_radius_m,span_m,footing_ohm,"
    'insulator_type,tower_class,ground_factor,"standard",flashes_given,pole_spacing_m,flash_model,strike_coefficient,'
    "strike_exponent,sustained_share)"
)
ERRATA = [
    Erratum(
        1,
        f'AND(method_convention="hidroabanico",verdict={words(PASS)},{_FORMAT_1_STANDARD}>target_outages)',
        T(
            "This line passes only under the hidroabanico convention; by the standard method it fails. Set convention to standard.",
            "Esta línea solo cumple con la convención hidroabanico; por el método estándar no cumple. Ponga convention en estándar.",
        ),
    )
]
