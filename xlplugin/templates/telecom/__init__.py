"""Template `telecom`: a telecommunication line against direct strikes, by ITU-T K.47."""

from xlplugin.formulas.telecom.equations import DAMAGES
from xlplugin.formulas.telecom.study import MEASURES_SHOWN
from xlplugin.templates.model import Calc, Chart, Charts, Curve, Note, Section, Sheet, Signatures, Table, Template
from xlplugin.templates.parts import (
    CHART_DATA_NAME,
    PASS,
    SCIENTIFIC,
    STATUS,
    explained,
    notice,
    steps_agree,
    verdict,
    verdict_formula,
    words,
)
from xlplugin.templates.site import NG_GIVEN_NOTICE
from xlplugin.templates.telecom.inputs import GENERAL, LINE, SECTION_SLOTS, SECTIONS_SHEET, STRUCTURE_SLOTS
from xlplugin.templates.telecom.steps import AFTER, BEFORE, SECTION_LABELS, USED
from xlplugin.text import Text as T

_PARTS, _CHARTED = SECTION_SLOTS + STRUCTURE_SLOTS, 8
_STAGES = [T("Before", "Antes"), T("After", "Después")]
_BEFORE, _AFTER = T("Before measures", "Antes de las medidas"), T("After measures", "Después de las medidas")
_ADVICE = (
    'IF(input_problem<>"",{"Mend the inputs first."|"Corrija primero los datos."},'
    f'IF(verdict={words(PASS)},{{"None is needed."|"No se necesita ninguna."}},'
    '{best_measure:1}&" – "&{best_part:1}&"."))'
)


def _both(pattern: str) -> str:
    return f"CHOOSE({{#}},{pattern.format(stage='before')},{pattern.format(stage='after')})"


def _part(stage: str) -> str:
    return f"IF({{#}}<={SECTION_SLOTS},SUM(INDEX({stage}_risk,MIN({{#}},{SECTION_SLOTS}))),SUM(INDEX({stage}_entry_risk,MAX({{#}}-{SECTION_SLOTS},1))))"


_SUMMARY = Sheet(
    T("Summary", "Resumen"),
    [
        Section("1", T("Risk of damages", "Riesgo de daños")),
        Table(
            2,
            [
                Calc(
                    "aerial_damages",
                    T("Damages to aerial cable", "Daños en cable aéreo"),
                    _both("SUMPRODUCT(--(is_aerial=1),{stage}_damages)"),
                    "Fpa",
                    "0.0000",
                    DAMAGES,
                ),
                Calc(
                    "buried_damages",
                    T("Damages to buried cable", "Daños en cable enterrado"),
                    _both("SUMPRODUCT(--(is_aerial=0),{stage}_damages)"),
                    "Fpb",
                    "0.0000",
                    DAMAGES,
                ),
                Calc(
                    "structure_damages",
                    T("Damages from structures", "Daños desde estructuras"),
                    _both("SUM({stage}_entry_damages)"),
                    "Fps",
                    "0.0000",
                    DAMAGES,
                ),
            ],
            _STAGES,
            across=True,
        ),
        Calc(
            "risk_before",
            T("Risk before measures", "Riesgo antes de las medidas"),
            "TEL_RP({aerial_damages:1},{buried_damages:1},{structure_damages:1},loss_aerial,loss_buried,loss_structure)",
            "Rp",
            SCIENTIFIC,
        ),
        Calc(
            "risk_total",
            T("Risk after measures", "Riesgo después de las medidas"),
            "TEL_RP({aerial_damages:2},{buried_damages:2},{structure_damages:2},loss_aerial,loss_buried,loss_structure)",
            "R′p",
            SCIENTIFIC,
            look="result",
        ),
        Calc("risk_tolerable", T("Tolerable risk", "Riesgo tolerable"), "TEL_RT(tolerable_given)", "Rt", SCIENTIFIC),
        verdict("verdict_before", _BEFORE, "risk_before", "risk_tolerable", "Rp ≤ Rt"),
        verdict(
            "verdict",
            T("Verdict, after measures", "Veredicto, después de las medidas"),
            "risk_total",
            "risk_tolerable",
            "R′p ≤ Rt",
        ),
        Calc(
            "recommendation",
            T("Single measure that helps most", "Medida individual que más ayuda"),
            _ADVICE,
            look="prose",
        ),
        STATUS,
        notice("notices", NG_GIVEN_NOTICE),
        Section("2", T("Which parts carry the risk", "Qué partes concentran el riesgo")),
        Charts(
            [
                Chart(
                    T("The parts with most risk", "Las partes con más riesgo"),
                    "",
                    "Rp",
                    [Curve(_BEFORE, "worst_name", "worst_before"), Curve(_AFTER, "worst_name", "worst_after")],
                    "bars",
                    y_format="0.0E+00",
                )
            ],
            240,
        ),
        Signatures(),
    ],
)
_OPTIONS = Sheet(
    T("Options", "Alternativas"),
    [
        Section("1", T("Further single measures, best first", "Medidas individuales adicionales, de mejor a peor")),
        Note(
            T(
                "SPDs are tried only on a structure whose cable's conductors are given.",
                "Los DPS solo se prueban en una estructura con los conductores de su cable indicados.",
            )
        ),
        Table(
            MEASURES_SHOWN,
            [
                Calc(
                    "best_part",
                    T("Part", "Parte"),
                    f"TEL_BEST_MEASURES({LINE},{{lang}})",
                    look="prose",
                    array=True,
                    when="",
                ),
                Calc("best_measure", T("Measure", "Medida"), look="prose"),
                Calc("best_risk", T("Risk of the line", "Riesgo de la línea"), "", "R′p", SCIENTIFIC),
                Calc(
                    "best_verdict",
                    T("With it", "Con ella"),
                    verdict_formula("{best_risk}", "risk_tolerable"),
                    look="verdict",
                ),
            ],
            when="NOT(ISTEXT({best_risk}))",
        ),
        Section(
            "2", T("Each section aerial and buried, without measures", "Cada tramo aéreo y enterrado, sin medidas")
        ),
        Table(
            SECTION_SLOTS,
            [
                Calc(
                    "risk_if_aerial",
                    T("Risk if aerial", "Riesgo si es aéreo"),
                    f"TEL_AERIAL_OR_BURIED({LINE},compare_height_m,compare_radius_m,compare_spacing_m,compare_earth_ohm)",
                    "Rp",
                    SCIENTIFIC,
                    array=True,
                    when="",
                ),
                Calc("risk_if_buried", T("Risk if buried", "Riesgo si es enterrado"), "", "Rp", SCIENTIFIC),
                Calc(
                    "lower_risk",
                    T("Lower risk", "Menor riesgo"),
                    'IF({risk_if_aerial}={risk_if_buried},"=",IF({risk_if_aerial}<{risk_if_buried},{"aerial"|"aéreo"},{"buried"|"enterrado"}))',
                ),
            ],
            SECTION_LABELS,
            when=USED,
        ),
        Section("3", T("Redundant routes", "Trayectos redundantes")),
        Calc(
            "separation_low_m",
            T("Separation in soil of 100 Ω·m", "Separación en suelo de 100 Ω·m"),
            "TEL_SEPARATION(100)",
        ),
        Calc(
            "separation_high_m",
            T("Separation in soil of 1000 Ω·m", "Separación en suelo de 1000 Ω·m"),
            "TEL_SEPARATION(1000)",
        ),
    ],
    (40, 36, 16, 16, 16),
)
_NAME = (
    f'IF({{#}}<={SECTION_SLOTS},{{#}}&". "&INDEX(section_name,MIN({{#}},{SECTION_SLOTS})),'
    f'{{"Structure "|"Estructura "}}&({{#}}-{SECTION_SLOTS})&". "&INDEX(structure_name,MAX({{#}}-{SECTION_SLOTS},1)))'
)
_CHART_DATA = Sheet(
    CHART_DATA_NAME,
    [
        Table(
            _PARTS,
            [
                Calc("part_name", T("Part", "Parte"), _NAME, look="prose"),
                Calc("part_before", _BEFORE, _part("before"), "", SCIENTIFIC),
                Calc("part_after", _AFTER, _part("after"), "", SCIENTIFIC),
                Calc(
                    "part_rank",
                    T("Rank", "Puesto"),
                    "1+SUMPRODUCT((part_before>{part_before})+(part_before={part_before})*(ROW(part_before)<ROW({part_before})))",
                ),
            ],
        ),
        Table(
            _CHARTED,
            [
                Calc(
                    "worst_name",
                    T("Part", "Parte"),
                    'IF({worst_before}+{worst_after}>0,INDEX(part_name,MATCH({#},part_rank,0))," ")',
                    look="prose",
                ),
                Calc("worst_before", _BEFORE, "INDEX(part_before,MATCH({#},part_rank,0))", "", SCIENTIFIC),
                Calc("worst_after", _AFTER, "INDEX(part_after,MATCH({#},part_rank,0))", "", SCIENTIFIC),
            ],
        ),
    ],
    (44, 16, 16, 12, 12),
    reported=False,
)

TEMPLATE = Template(
    "telecom",
    2,
    T("Telecommunication line, ITU-T K.47", "Línea de telecomunicación, UIT-T K.47"),
    [_SUMMARY, GENERAL, SECTIONS_SHEET, BEFORE, AFTER, _OPTIONS, _CHART_DATA],
    {
        "rural": {
            "project": T(
                "Rural line: 3 km buried, 2 km aerial, and a radio station",
                "Línea rural: 3 km enterrados, 2 km aéreos y una estación de radio",
            ),
            "thunder_days": 60,
            "sections": [
                [
                    T("To the station", "Hacia la estación"),
                    "buried",
                    3,
                    500,
                    None,
                    "exposed",
                    "flat",
                    "aluminium",
                    "plastic",
                    2,
                ],
                [
                    T("Along the road", "Junto a la vía"),
                    "aerial",
                    2,
                    500,
                    None,
                    "exposed",
                    "flat",
                    "aluminium",
                    "plastic",
                    2,
                    6,
                    0.01,
                    200,
                    30,
                ],
            ],
            "structures": [[T("Radio station", "Estación de radio"), 1, 10, 10, 40, 2, "no", 40, 0.2, 90]],
            "compare_height_m": 6,
            "compare_radius_m": 0.01,
            "compare_spacing_m": 200,
            "compare_earth_ohm": 30,
        }
    },
    ["risk_before", "risk_total", "risk_tolerable", "verdict", "recommendation"],
    [
        explained(T("The line as a whole", "La línea en conjunto"), f"TEL_LINE_RISK({LINE})"),
        steps_agree("TEL_LINE_RISK", f"ABS(risk_total-TEL_LINE_RISK({LINE}))<=0.000001*risk_total"),
    ],
)
