"""The sheet that sizes the protection after the verdict, which both risk templates include. No verdict reads it."""

from xlplugin.formulas.kinds import Number
from xlplugin.formulas.lps.classes import CLASS, CORES, TIP_HEIGHT
from xlplugin.formulas.lps.conductors import COUNT, EARTHING, RUN
from xlplugin.formulas.lps.earthing import GRAPH_END_OHM_M, RING_AREA
from xlplugin.formulas.risk.description import LINE_SLOTS
from xlplugin.templates.drawing import EARTH, FAINT, LIVE, WIRE, Caption, Dot, Drawing, Line, box, dimension, ground
from xlplugin.templates.model import Block, Calc, Input, Note, Notice, Section, Sheet, Table
from xlplugin.templates.parts import first_given, given, notice, option_key, words
from xlplugin.text import Text as T

_SIZED = 'design_class<>""'
_IN_USE = f"OR(NOT(ready),{_SIZED})"
_EARTHED = "ISNUMBER(design_l1_m)"
_RING = 'design_earthing_type="B"'
_FINER = f"IF({_SIZED},AND({_RING},design_count>=4),FALSE)"
_METRES = "0.00"
_DRAWING = Drawing(
    400,
    112,
    [
        *ground(10, 390, 22),
        box((90, 22), 180, 56),
        Line([(90, 14), (90, 78), (270, 78), (270, 14)], WIRE, 1.6),
        Line([(180, 14), (180, 106)], WIRE, 1.6),
        Line([(146, 78), (180, 106), (214, 78)], FAINT, 0.7, dashed=True),
        Caption((186, 92), "α"),
        *dimension((228, 78), (228, 106), "ht"),
        box((226, 52), 20, 16, "#F6DAD6"),
        Line([(236, 52), (236, 27), (270, 27)], LIVE),
        Dot((270, 27), LIVE),
        *dimension((246, 60), (270, 60), "s"),
        *dimension((282, 27), (282, 60), "l"),
        Caption((296, 30), T("bonding point", "unión equipotencial"), "l", LIVE),
        *dimension((90, 46), (180, 46), "c"),
        Line([(30, 14), (270, 14)], EARTH, 1.6),
        *dimension((30, 8), (90, 8), "", -1),
        Caption((24, 8), "l1", "r", EARTH),
        Caption((180, 6), T("ring", "anillo"), "m", EARTH),
    ],
)
DESIGN_NOTICES = [
    Notice(
        # Roman numerals up to IV sort as text.
        'AND(design_class_needed<>"",design_class>design_class_needed)',
        T(
            "The design sheet sizes class {chosen}, but this study counts on class {needed}.",
            "La hoja de diseño dimensiona la clase {chosen}, pero este estudio cuenta con la clase {needed}.",
        ),
        {"chosen": "design_class", "needed": "design_class_needed"},
    ),
    Notice(
        f"IF({_SIZED},design_count<design_count_least,FALSE)",
        T(
            "The design has {n} down-conductors, and its class needs {least}.",
            "El diseño tiene {n} bajantes, y su clase necesita {least}.",
        ),
        {"n": "design_count", "least": "design_count_least"},
    ),
]


def design_sheet(
    *,
    lps: str,
    advised_lps: str,
    entrance: str,
    advised_entrance: str,
    soil: str,
    line_heading: str,
    line_is_metallic: str,
    line_withstand: str,
) -> Sheet:
    """Each argument is a formula in the template's own names. The building's outline comes from the sheet of blocks.

    The first four are the probabilities of the LPS and of the entrance SPDs, in place and advised: 1 for none, and
    empty text where there is no advice. `soil` is empty text if unknown. The last three are for a line of a table.
    """
    return Sheet(
        T("Design", "Diseño"),
        [
            *_class_rows(lps, advised_lps),
            *_AIR_TERMINATIONS,
            *_DOWN_CONDUCTORS,
            *_earthing_rows(soil),
            *_spd_rows(f"MIN({entrance},{_or_none(advised_entrance)})", line_heading, line_is_metallic, line_withstand),
        ],
        (40, 7, 12, 12, 12, 12, 5, 12),
        when=_SIZED,
    )


def _or_none(probability: str) -> str:
    return f"IF(ISNUMBER({probability}),{probability},1)"


def _class_of(lps: str) -> str:
    """The least class whose probability is as low as this one."""
    return f'IF({lps}<0.05,"I",IF({lps}<0.1,"II",IF({lps}<0.2,"III",IF({lps}<1,"IV",""))))'


def _class_rows(lps: str, advised: str) -> list[Block]:
    return [
        Section("1", T("Class of the protection system", "Clase del sistema de protección (SIPRA)")),
        Note(
            T(
                "A first sizing by IEC 62305-1, -3 and -4. Those standards were not opened: the values are those on which design guides and public programs agree.",
                "Un primer dimensionamiento según IEC 62305-1, -3 y -4. Esas normas no se consultaron: los valores son aquellos en que coinciden guías de diseño y programas públicos.",
            )
        ),
        _DRAWING,
        Calc("design_class_present", T("Class in place", "Clase existente"), _class_of(lps), when=""),
        Calc(
            "design_class_needed",
            T("Class with the least protection", "Clase con la protección mínima"),
            _class_of(f"MIN({lps},{_or_none(advised)})"),
            when="",
        ),
        Input(
            "design_class_given",
            T("Class that you choose", "Clase que usted elige"),
            CLASS,
            source=T("Blank: the one above", "En blanco: la anterior"),
            optional=True,
        ),
        Calc(
            "design_class",
            T("Class sized here", "Clase que se dimensiona"),
            f'IF({given("design_class_given")},LTG_OPTION(design_class_given,"{CLASS.name}"),design_class_needed)',
            look="result",
            when="",
        ),
        notice(
            "design_remarks",
            (
                'design_class=""',
                T(
                    "No LPS is in place or advised: choose a class to size one.",
                    "No hay SIPRA existente ni aconsejado: elija una clase para dimensionarlo.",
                ),
            ),
            (
                f"AND({_SIZED},NOT({_EARTHED}))",
                T(
                    "The electrodes of this class need the soil's resistivity.",
                    "Los electrodos de esta clase necesitan la resistividad del suelo.",
                ),
            ),
            (
                f"AND({_EARTHED},ISNUMBER(design_soil_ohm_m),design_soil_ohm_m>{GRAPH_END_OHM_M},design_l1_m>5)",
                T(
                    f"Above {GRAPH_END_OHM_M} Ω·m the electrodes' length is extrapolated.",
                    f"Sobre {GRAPH_END_OHM_M} Ω·m la longitud de los electrodos se extrapola.",
                ),
            ),
        ),
        Calc(
            "design_current_ka",
            T("Largest current, 10/350 µs", "Corriente máxima, 10/350 µs"),
            "LPS_CURRENT(design_class)",
            "I",
        ),
        Calc("design_charge_c", T("Its charge", "Su carga"), "LPS_CHARGE(design_class)", "Q"),
        Calc("design_energy", T("Its specific energy", "Su energía específica"), "LPS_ENERGY(design_class)", "W/R"),
        Calc(
            "design_least_current_ka",
            T("Smallest current intercepted", "Corriente mínima interceptada"),
            "LPS_MIN_CURRENT(design_class)",
        ),
    ]


_TIP = "LTG_NUMBER(design_tip_m,top_m)"
_AIR_TERMINATIONS: list[Block] = [
    Section("2", T("Air terminations", "Captadores")),
    Calc(
        "design_sphere_m",
        T("Radius of the rolling sphere", "Radio de la esfera rodante"),
        "LPS_SPHERE(design_class)",
        "r",
        look="result",
    ),
    Calc(
        "design_mesh_m",
        T("Largest side of the mesh", "Lado máximo de la malla"),
        "LPS_MESH(design_class)",
        "w",
        look="result",
    ),
    Input(
        "design_tip_m",
        T("Height of a tip above what it protects", "Altura de una punta sobre lo que protege"),
        TIP_HEIGHT,
        "ht",
        "m",
        T("Blank: the building's, above the ground", "En blanco: la del edificio, sobre el suelo"),
        True,
        _IN_USE,
    ),
    Calc(
        "design_angle_deg",
        T("Its protection angle", "Su ángulo de protección"),
        f"IF({_TIP}<=design_sphere_m,LPS_ANGLE(design_class,{_TIP}),{words(T('none', 'no hay'))})",
        "α",
        "0.0",
        "°",
        T("Derived by equal areas; none above r", "Deducido por igualdad de áreas; no hay sobre r"),
        "result",
    ),
]

_RUN = "LTG_NUMBER(design_run_m,top_m)"
_DOWN_CONDUCTORS: list[Block] = [
    Section("3", T("Down-conductors and separation distance", "Bajantes y distancia de separación")),
    Calc("design_perimeter_m", T("Perimeter", "Perímetro"), "perimeter_m", "P", "0.0", "m"),
    Calc("design_spacing_m", T("Spacing of the class", "Espaciamiento de la clase"), "LPS_SPACING(design_class)", "c"),
    Calc(
        "design_count_least",
        T("Down-conductors needed", "Bajantes necesarias"),
        "LPS_DOWN_CONDUCTORS(design_class,design_perimeter_m)",
        "n",
        look="result",
    ),
    Input(
        "design_count_given",
        T("Down-conductors in your design", "Bajantes de su diseño"),
        COUNT,
        "n",
        source=T("Blank: those needed", "En blanco: las necesarias"),
        optional=True,
        used=_IN_USE,
    ),
    Calc(
        "design_count",
        T("Down-conductors used", "Bajantes usadas"),
        "LTG_NUMBER(design_count_given,design_count_least)",
        "n",
    ),
    Input(
        "design_earthing",
        T("Earth electrodes", "Electrodos de tierra"),
        EARTHING,
        source=T("Blank: a ring", "En blanco: un anillo"),
        optional=True,
        used=_IN_USE,
    ),
    Calc(
        "design_earthing_type",
        T("Their type", "Su tipo"),
        f'IF({option_key("", "", "design_earthing", EARTHING, "ring").formula}="ring","B","A")',
        when="",
        always=True,
    ),
    Input(
        "design_run_m",
        T("Length to the nearest bonding point", "Longitud hasta la unión equipotencial"),
        RUN,
        "l",
        "m",
        T("Blank: the building's height", "En blanco: la altura del edificio"),
        True,
        _IN_USE,
    ),
    Calc("design_ki", T("Factor of the class", "Factor de la clase"), "LPS_KI(design_class)", "ki"),
    Calc("design_kc", T("Share of the current", "Parte de la corriente"), "LPS_KC(design_count,design_earthing)", "kc"),
    *(
        Calc(
            f"design_separation_{material}_m",
            label,
            f'LPS_SEPARATION(design_class,{_RUN},design_kc,"{material}")',
            "s",
            _METRES,
            look="result",
        )
        for material, label in (
            ("air", T("Separation in air, km = 1", "Separación en aire, km = 1")),
            ("solid", T("Separation through a wall, km = 0.5", "Separación a través de un muro, km = 0.5")),
        )
    ),
    Calc(
        "design_kc_ring",
        T("Finer share, with a ring and n ≥ 4", "Parte más precisa, con anillo y n ≥ 4"),
        "LPS_KC_RING(design_count,design_perimeter_m/design_count,top_m)",
        "kc",
        "0.000",
        when=_FINER,
    ),
    Calc(
        "design_separation_ring_m",
        T("Separation in air, with that share", "Separación en aire, con esa parte"),
        f"LPS_SEPARATION(design_class,{_RUN},design_kc_ring)",
        "s",
        _METRES,
        when=_FINER,
    ),
]


def _earthing_rows(soil: str) -> list[Block]:
    in_soil = "design_class,LTG_NUMBER(design_soil_ohm_m,1)"  # Classes III and IV ask the same in any soil.
    ring, apart = f"AND({_EARTHED},{_RING})", f"AND({_EARTHED},NOT({_RING}))"
    return [
        Section("4", T("Earth electrodes", "Electrodos de tierra")),
        Calc("design_soil_ohm_m", T("Resistivity of the soil", "Resistividad del suelo"), soil, "ρ", "0.0", "Ω·m", ""),
        Calc(
            "design_l1_m",
            T("Least length", "Longitud mínima"),
            f"LPS_L1({in_soil})",
            "l1",
            _METRES,
            when=f'AND({_SIZED},OR(ISNUMBER(design_soil_ohm_m),design_class="III",design_class="IV"))',
        ),
        Input(
            "design_ring_m2",
            T("Area inside the ring", "Área dentro del anillo"),
            RING_AREA,
            "A",
            "m²",
            T("Blank: a ring 1 m from the walls", "En blanco: un anillo a 1 m de los muros"),
            True,
            f"AND({_IN_USE},{_RING})",
        ),
        Calc(
            "design_ring_area_m2",
            T("Area used", "Área usada"),
            "LTG_NUMBER(design_ring_m2,footprint_m2+perimeter_m+4)",
            "A",
            "0.0",
            "m²",
            T("At least 80 % of the ring lies in the soil", "Al menos el 80 % del anillo va enterrado"),
            when=f"AND({_SIZED},{_RING})",
        ),
        Calc(
            "design_ring_radius_m",
            T("Mean radius of the ring", "Radio medio del anillo"),
            "LPS_RING_RADIUS(design_ring_area_m2)",
            "re",
            _METRES,
            when=f"AND({_SIZED},{_RING})",
        ),
        Table(
            2,
            [
                Calc(
                    "design_ring_extra_m",
                    T("To add to the ring at each down-conductor", "Añadir al anillo en cada bajante"),
                    f'LPS_RING_EXTRA({in_soil},design_ring_area_m2,CHOOSE({{#}},"horizontal","vertical"))',
                    format=_METRES,
                    look="result",
                    when=ring,
                ),
                Calc(
                    "design_electrode_m",
                    T("Separate electrode of each down-conductor", "Electrodo separado de cada bajante"),
                    f'LPS_ELECTRODE({in_soil},CHOOSE({{#}},"horizontal","vertical"))',
                    format=_METRES,
                    look="result",
                    when=apart,
                ),
            ],
            ["Horizontal", T("Or vertical", "O vertical")],
            across=True,
        ),
    ]


def _spd_rows(entrance: str, heading: str, metallic: str, withstand: str) -> list[Block]:
    level = (
        f'IF(OR(design_class="I",{entrance}<0.02),"I",IF(OR(design_class="II",{entrance}<0.03),"II",'
        f'IF(OR({_SIZED},{entrance}<1),"III","")))'
    )
    sized = 'AND(design_spd_level<>"",{design_line_enters}=1)'
    return [
        Section("5", T("SPDs at the lines' entrance", "DPS en la entrada de las acometidas")),
        Calc(
            "design_spd_level",
            T("Their level (III serves IV too)", "Su nivel (III sirve también para IV)"),
            level,
            source=T(
                "The LPS's class, or better if the study asks", "La clase del SIPRA, o mejor si el estudio lo pide"
            ),
            look="result",
            when="",
        ),
        Input(
            "design_pipes",
            T("Metal pipes that also enter", "Tuberías metálicas que también entran"),
            Number("", "", at_least=0, at_most=100, whole=True),
            source=T("Blank: none", "En blanco: ninguna"),
            optional=True,
            used='OR(NOT(ready),AND(design_spd_level<>"",SUM(design_line_enters)>0))',
        ),
        Table(
            LINE_SLOTS,
            [
                Calc(
                    "design_line_enters",
                    T("Metallic line (1: yes)", "Acometida metálica (1: sí)"),
                    f'IF({metallic},1,"")',
                    when="",
                ),
                Input(
                    "design_cores",
                    T("Its conductors (blank: 2)", "Sus conductores (en blanco: 2)"),
                    CORES,
                    "m",
                    used=f"OR(NOT(ready),{sized})",
                ),
                Calc(
                    "design_spd_ka",
                    T("Current of each SPD, at least", "Corriente de cada DPS, al menos"),
                    f"LPS_SPD_CURRENT(design_spd_level,SUM(design_line_enters)+LTG_NUMBER(design_pipes,0),{first_given('{design_cores}', '2')})",
                    "Iimp",
                    "0.00",
                    source="I / (2 n m)",
                    look="result",
                ),
                Calc(
                    "design_spd_kv",
                    T("Protection level, at most", "Nivel de protección, como máximo"),
                    f"LPS_SPD_LEVEL({withstand})",
                    "Up",
                    "0.00",
                    source="0.8 Uw",
                    look="result",
                ),
            ],
            heading,
            across=True,
            when=sized,
        ),
        Note(
            T(
                "n counts the metallic lines and pipes. The protection level serves equipment within 10 m of the SPD.",
                "n cuenta las acometidas y tuberías metálicas. El nivel de protección sirve a equipos a no más de 10 m del DPS.",
            )
        ),
    ]
