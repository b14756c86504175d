"""Template `substation`: the cover that masts and wires give to each piece of equipment, by the rolling sphere."""

from xlplugin.formulas.substation.layout import PLAN_SIDE
from xlplugin.templates.model import Calc, Chart, Charts, Curve, Note, Section, Sheet, Signatures, Table, Template
from xlplugin.templates.parts import (
    BLUE,
    CHART_DATA_NAME,
    STATUS,
    explained,
    given,
    group,
    must,
    notice,
    verdict,
    verdict_formula,
)
from xlplugin.templates.substation.inputs import (
    EQUIPMENT_INPUTS,
    EQUIPMENT_SLOTS,
    EXAMPLES,
    INPUTS,
    LAYOUT,
    MAST_SLOTS,
    WIRE_SLOTS,
    name_input,
)
from xlplugin.text import Text as T

_BY_INSULATION = f"NOT({given('sphere_given_m&protection_level')})"
_BY_LEVEL = f"AND({given('protection_level')},NOT({given('sphere_given_m')}))"
_PIECE = "NOT(ISTEXT({equipment_cover}))"
_INK = "333333"
_PLAN = Chart(
    T("Cover at the height of the plan", "Cobertura a la altura del plano"),
    "x [m]",
    "y [m]",
    [
        Curve(T("Covered", "Cubierto"), "covered_x", "covered_y", "tiles", "6FBF85"),
        Curve(T("Exposed", "Expuesto"), "exposed_x", "exposed_y", "tiles", "F0A096"),
        *(
            Curve(
                T("Equipment", "Equipos") if n == 0 else "",
                "outline_x",
                "outline_y",
                color=_INK,
                items=(5 * n, 5 * n + 5),
            )
            for n in range(EQUIPMENT_SLOTS)
        ),
        *(
            Curve(T("Wires", "Cables") if n == 0 else "", "end_x", "end_y", color=BLUE, items=(2 * n, 2 * n + 2))
            for n in range(WIRE_SLOTS)
        ),
        Curve(T("Masts", "Mástiles"), "mark_x", "mark_y", "points", BLUE),
    ],
    to_scale=True,
)

_SUMMARY = Sheet(
    T("Summary", "Resumen"),
    [
        Section("1", T("Result", "Resultado")),
        Calc(
            "allowable_ka",
            T("Allowable current", "Corriente admisible"),
            "SUB_ALLOWABLE_CURRENT(strength_kv,bus_ohm,strength_kind,system_kv)",
            "Is",
            "0.00",
            when=_BY_INSULATION,
        ),
        Calc(
            "sphere_m",
            T("Radius of the sphere", "Radio de la esfera"),
            f'IF({_BY_INSULATION},SUB_STRIKE_DISTANCE(allowable_ka,"wire"),IF({_BY_LEVEL},SUB_SPHERE(protection_level),LTG_NUMBER(sphere_given_m)))',
            "S",
            "0.00",
            source=T(
                "8 Is^0.65, also for masts, which is on the safe side; or by level",
                "8 Is^0.65, también para mástiles, del lado seguro; o por nivel",
            ),
        ),
        Calc(
            "mesh_m",
            T("Largest mesh of that level", "Malla máxima de ese nivel"),
            "SUB_MESH(protection_level)",
            when=_BY_LEVEL,
        ),
        Calc(
            "exposed_count",
            T("Pieces of equipment exposed", "Equipos expuestos"),
            'COUNTIF(equipment_margin,"<0")+0*least_margin_m',
        ),
        Calc(
            "least_margin_m",
            T("Least margin", "Menor margen"),
            "MIN(equipment_margin)",
            "",
            "0.00",
            "m",
            T("Protected height less height", "Altura protegida menos altura"),
            "result",
        ),
        verdict(
            "verdict",
            T("Verdict", "Veredicto"),
            "0",
            "least_margin_m",
            T("Every piece covered over its whole top", "Cada equipo cubierto en toda su planta"),
        ),
        Calc(
            "extra_height_m",
            T("Extra height that covers everything", "Altura adicional que lo cubre todo"),
            'IF(ISTEXT(extra_found),{"none does"|"ninguna basta"},extra_found)',
            "Δh",
            "0.00",
            "m",
            T(
                "Added to every mast and to the wires that they carry",
                "Añadida a todos los mástiles y a los cables que sostienen",
            ),
        ),
        STATUS,
        notice(
            "notices",
            (
                f"AND({given('strength_kv')},NOT({_BY_INSULATION}))",
                T(
                    "A radius or a protection level is given, so the insulation level is not used.",
                    "Hay un radio o un nivel de protección, así que no se usa el nivel de aislamiento.",
                ),
            ),
        ),
        Section("2", T("Plan", "Plano")),
        Calc("plan_level_m", T("Height of the plan", "Altura del plano"), "LTG_NUMBER(plan_height_m)", "", "0.0", "m"),
        Charts([_PLAN], 409),
        Signatures(),
    ],
    (38, 6, 13, 6, 13, 13, 13),
)
_EQUIPMENT = Sheet(
    T("Equipment", "Equipos"),
    [
        Section("1", T("Equipment, and its cover", "Equipos y su cobertura")),
        Note(
            T(
                "Each piece is a box with its sides along x and y. The protected height is the least over its whole top, to 1 cm.",
                "Cada equipo es una caja con sus lados según x e y. La altura protegida es la menor sobre toda su planta, con precisión de 1 cm.",
            )
        ),
        Table(
            EQUIPMENT_SLOTS,
            [
                name_input("equipment"),
                *EQUIPMENT_INPUTS,
                Calc(
                    "equipment_cover",
                    T("Protected height", "Altura protegida"),
                    f"SUB_COVER(equipment,{LAYOUT})",
                    "",
                    "0.00",
                    array=True,
                    when="",
                ),
                Calc(
                    "equipment_margin",
                    T("Margin", "Margen"),
                    "{equipment_cover}-LTG_NUMBER({equipment_height_m})",
                    "",
                    "0.00",
                    "m",
                    look="result",
                ),
                Calc(
                    "equipment_verdict",
                    T("Verdict", "Veredicto"),
                    verdict_formula("0", "{equipment_margin}"),
                    look="verdict",
                ),
            ],
            when=_PIECE,
            groups=group("equipment", EQUIPMENT_INPUTS),
        ),
    ],
    (28, 10, 10, 10, 10, 10, 11, 10, 15),
)


def _origin(axis: str) -> str:
    first = [
        f'LTG_NUMBER(INDEX({column},MATCH(TRUE,INDEX({column}<>"",0),0)))'
        for column in (f"mast_{axis}_m", f"wire_{axis}1_m", f"equipment_{axis}_m")
    ]
    return f"IFERROR({first[0]},IFERROR({first[1]},{first[2]}))"


def _corner(axis: str, signs: str) -> Calc:
    piece = "INT(({#}+4)/5)"
    centre, size = (f"INDEX(box_{what}{axis},{piece})" for what in ("", "size_"))
    return Calc(f"outline_{axis}", axis, f"{centre}+CHOOSE(MOD({{#}}-1,5)+1,{signs})*{size}/2", "", "0.0")


def _end(axis: str) -> Calc:
    return Calc(f"end_{axis}", axis, f"INDEX(wire_{axis}_ends,INT(({{#}}+1)/2),2-MOD({{#}},2))", "", "0.0")


_CHART_DATA = Sheet(
    CHART_DATA_NAME,
    [
        Calc("extra_found", "Δh", f"SUB_EXTRA_HEIGHT(equipment,{LAYOUT})", "", "0.00", source=""),
        # A chart cannot pass over a blank, so an unused item shrinks to a point that is drawn anyway.
        *(Calc(f"origin_{axis}", axis, _origin(axis), "", "0.0") for axis in "xy"),
        Table(
            MAST_SLOTS,
            [
                *(
                    Calc(f"mark_{axis}", axis, f"LTG_NUMBER(mast_{axis}_m,origin_{axis})", "", "0.0", array=True)
                    for axis in "xy"
                ),
                *(
                    Calc(
                        f"tip_{axis}{end}",
                        f"{axis}{end}",
                        f"LTG_NUMBER(wire_{axis}{end}_m,origin_{axis})",
                        "",
                        "0.0",
                        array=True,
                    )
                    for axis in "xy"
                    for end in (1, 2)
                ),
            ],
            groups={"wire_x_ends": ("tip_x1", "tip_x2"), "wire_y_ends": ("tip_y1", "tip_y2")},
        ),
        Table(
            EQUIPMENT_SLOTS,
            [
                *(
                    Calc(f"box_{axis}", axis, f"LTG_NUMBER(equipment_{axis}_m,origin_{axis})", "", "0.0", array=True)
                    for axis in "xy"
                ),
                *(
                    Calc(
                        f"box_size_{axis}", f"Δ{axis}", f"LTG_NUMBER(equipment_size_{axis}_m,0)", "", "0.0", array=True
                    )
                    for axis in "xy"
                ),
                *map(_end, "xy"),
            ],
        ),
        Table(5 * EQUIPMENT_SLOTS, [_corner("x", "-1,1,1,-1,-1"), _corner("y", "-1,-1,1,1,-1")]),
        Table(
            PLAN_SIDE**2,
            [
                Calc(
                    "covered_x",
                    T("Covered", "Cubierto"),
                    f"SUB_PLAN(plan_height_m,equipment,{LAYOUT})",
                    "x",
                    "0.0",
                    array=True,
                ),
                Calc("covered_y", T("Covered", "Cubierto"), "", "y", "0.0"),
                Calc("exposed_x", T("Exposed", "Expuesto"), "", "x", "0.0"),
                Calc("exposed_y", T("Exposed", "Expuesto"), "", "y", "0.0"),
            ],
        ),
    ],
    (12, *[12] * 6),
    reported=False,
)

TEMPLATE = Template(
    "substation",
    2,
    T("Substation shielding by the rolling sphere", "Apantallamiento de subestación por esfera rodante"),
    [_SUMMARY, INPUTS, _EQUIPMENT, _CHART_DATA],
    EXAMPLES,
    ["sphere_m", "exposed_count", "least_margin_m", "extra_height_m", "verdict"],
    [
        must(
            T("The sphere", "La esfera"),
            f"OR(NOT({_BY_INSULATION}),AND({given('strength_kv')},{given('bus_ohm')},{given('system_kv')}))",
            T(
                "Give sphere_given_m, a protection_level, or system_kv, strength_kv and bus_ohm.",
                "Indique sphere_given_m, un protection_level, o system_kv, strength_kv y bus_ohm.",
            ),
        ),
        must(
            T("Equipment with only a name", "Equipos que solo tienen nombre"),
            'SUMPRODUCT((TRIM(equipment_name)<>"")*(TRIM(equipment_height_m)=""))=0',
            T("A piece of equipment has a name but no height.", "Un equipo tiene nombre, pero no altura."),
        ),
        explained(T("The layout", "La disposición"), f"SUB_COVER(equipment,{LAYOUT})"),
    ],
)
