"""The substation's summary, and the cover of each piece of equipment."""

from xlplugin.templates.model import Calc, Chart, Charts, Curve, Note, Section, Sheet, Signatures, Table
from xlplugin.templates.parts import (
    BLUE,
    STATUS,
    group,
    verdict,
    verdict_formula,
)
from xlplugin.templates.substation.drawings import EQUIPMENT_DRAWING
from xlplugin.templates.substation.inputs import (
    BY_INSULATION,
    BY_LEVEL,
    EQUIPMENT_INPUTS,
    EQUIPMENT_SLOTS,
    LAYOUT,
    WIRE_SLOTS,
    name_input,
)
from xlplugin.text import Text as T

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

SUMMARY = Sheet(
    T("Summary", "Resumen"),
    [
        Section("1", T("Result", "Resultado")),
        Calc(
            "system_crest_kv",
            T("Crest voltage to ground", "Tensión cresta fase-tierra"),
            "LINE_VO(system_kv)",
            "Vo",
            "0.0",
            source=T("The insulation level must exceed it", "El nivel de aislamiento debe superarla"),
            when=BY_INSULATION,
        ),
        Calc(
            "allowable_ka",
            T("Allowable current", "Corriente admisible"),
            "SUB_ALLOWABLE_CURRENT(LTG_NUMBER(strength_kv,1),LTG_NUMBER(bus_ohm,1),strength_kind,system_kv)",
            "Is",
            "0.00",
            when=BY_INSULATION,
        ),
        Calc(
            "sphere_m",
            T("Radius of the sphere", "Radio de la esfera"),
            f'IF({BY_INSULATION},SUB_STRIKE_DISTANCE(allowable_ka,"wire"),IF({BY_LEVEL},SUB_SPHERE(protection_level),LTG_NUMBER(sphere_given_m)))',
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
            when=BY_LEVEL,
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
        Section("2", T("Plan", "Plano")),
        Calc(
            "plan_level_m",
            T("Height of the plan", "Altura del plano"),
            "LTG_NUMBER(plan_height_m,MAX(equipment_top))",
            "",
            "0.0",
            "m",
        ),
        Charts([_PLAN], 409),
        Signatures(),
    ],
    (38, 6, 13, 6, 13, 13, 13),
)
EQUIPMENT = Sheet(
    T("Equipment", "Equipos"),
    [
        Section("1", T("Equipment, and its cover", "Equipos y su cobertura")),
        Note(
            T(
                "Each piece is a box with its sides along x and y. The protected height is the least over its whole top, to 1 cm.",
                "Cada equipo es una caja con sus lados según x e y. La altura protegida es la menor sobre toda su planta, con precisión de 1 cm.",
            )
        ),
        EQUIPMENT_DRAWING,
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
    (26, 10, 10, 10, 10, 10, 11, 10, 15),
)
