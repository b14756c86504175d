"""The inputs of a substation, and its examples."""

from typing import Any

from xlplugin.formulas.kinds import Label, Number
from xlplugin.formulas.line import arguments as arg
from xlplugin.formulas.substation import closed_forms, layout
from xlplugin.templates.model import Input, Note, Section, Sheet, Table
from xlplugin.templates.parts import column_inputs, given, group, kind_of
from xlplugin.templates.substation.drawings import SPHERE_DRAWING
from xlplugin.text import Text as T

MAST_SLOTS, WIRE_SLOTS, EQUIPMENT_SLOTS = 20, 20, 40
LAYOUT = "sphere_m,masts,wires"
BY_INSULATION = f"NOT({given('sphere_given_m&protection_level')})"
BY_STRENGTH = f"AND({BY_INSULATION},NOT(small_system))"
BY_LEVEL = f"AND({given('protection_level')},NOT({given('sphere_given_m')}))"
_HEIGHT = T("Height", "Altura")
_FROM_BIL = T("For the insulation level", "Para el nivel de aislamiento")


def name_input(prefix: str) -> Input:
    return Input(f"{prefix}_name", T("Name", "Nombre"), Label("", ""))


def _position(axis: str) -> tuple[Any, ...]:
    return T("Position", "Posición"), axis, "m"


_MASTS = column_inputs(
    layout.MASTS, "mast", {"x_m": _position("x"), "y_m": _position("y"), "height_m": (_HEIGHT, "h", "m")}
)
_WIRES = column_inputs(
    layout.WIRES,
    "wire",
    {
        f"{axis}{end}_m": (label, f"{axis}{end}", "m")
        for end, label in ((1, T("From", "Desde")), (2, T("To", "Hasta")))
        for axis in "xyh"
    },
)
EQUIPMENT_INPUTS = column_inputs(
    layout.EQUIPMENT,
    "equipment",
    {
        "x_m": (T("Centre", "Centro"), "x", "m"),
        "y_m": (T("Centre", "Centro"), "y", "m"),
        "size_x_m": (T("Size", "Tamaño"), "Δx", "m"),
        "size_y_m": (T("Size", "Tamaño"), "Δy", "m"),
        "height_m": (_HEIGHT, "", "m"),
    },
)

INPUTS = Sheet(
    T("Inputs", "Datos"),
    [
        Section("1", T("The sphere", "La esfera")),
        Note(
            T(
                "A given radius comes first, then a protection level, then the insulation level.",
                "Prevalece un radio dado, luego el nivel de protección y luego el nivel de aislamiento.",
            )
        ),
        SPHERE_DRAWING,
        Input("sphere_given_m", T("Radius, given", "Radio dado"), closed_forms.SPHERE, "S", "m", optional=True),
        Input("protection_level", T("Protection level", "Nivel de protección"), closed_forms.LEVEL, optional=True),
        Input(
            "system_kv",
            T("System voltage", "Tensión del sistema"),
            kind_of(arg.LineVoltage),
            "",
            "kV",
            T("Below 115 kV the allowable current is 2 kA", "Por debajo de 115 kV la corriente admisible es 2 kA"),
            True,
            BY_INSULATION,
        ),
        Input(
            "strength_kv",
            T("Insulation level", "Nivel de aislamiento"),
            kind_of(closed_forms.Strength),
            "",
            "kV",
            _FROM_BIL,
            True,
            f"NOT(AND({BY_INSULATION},small_system))",
        ),
        Input(
            "strength_kind",
            T("That level is a", "Ese nivel es un"),
            closed_forms.STRENGTH,
            source=T("Blank: BIL", "En blanco: BIL"),
            optional=True,
            used=BY_STRENGTH,
        ),
        Input(
            "bus_ohm",
            T("Surge impedance of the bus", "Impedancia de onda de la barra"),
            kind_of(arg.Impedance),
            "Zs",
            "Ω",
            T("For the insulation level; see LINE_ZC", "Para el nivel de aislamiento; vea LINE_ZC"),
            True,
            BY_STRENGTH,
        ),
        Input(
            "plan_height_m",
            T("Height of the plan", "Altura del plano"),
            Number("", "", at_least=0, at_most=1000),
            "",
            "m",
            T("Blank: that of the tallest equipment", "En blanco: la del equipo más alto"),
            True,
        ),
        Section("2", T("Masts", "Mástiles")),
        Table(MAST_SLOTS, [name_input("mast"), *_MASTS], groups=group("masts", _MASTS), used=given("{mast_height_m}")),
        Section("3", T("Shield wires", "Cables de guarda")),
        Note(
            T(
                "A wire is straight. To allow for sag, enter it in two or more pieces, or at its lowest height.",
                "Un cable es recto. Para considerar la flecha, ingréselo en dos o más tramos, o con su altura más baja.",
            )
        ),
        Table(WIRE_SLOTS, [name_input("wire"), *_WIRES], groups=group("wires", _WIRES), used=given("{wire_h1_m}")),
    ],
    (30, 11, 12, 12, 11, 11, 11, 14),
)

_EQUIPMENT = [
    (T("Transformer 1", "Transformador 1"), 12, 10, 7, 5, 7),
    (T("Transformer 2", "Transformador 2"), 36, 10, 7, 5, 7),
    (T("Main bus", "Barra principal"), 24, 22, 40, 4, 9),
    (T("Breaker 1", "Interruptor 1"), 12, 31, 5, 2, 6),
    (T("Breaker 2", "Interruptor 2"), 36, 31, 5, 2, 6),
    (T("Line trap", "Trampa de onda"), 24, 38, 2, 2, 8),
    (T("Control house", "Casa de control"), 60, 12, 10, 8, 4.5),
    (T("Capacitor bank", "Banco de condensadores"), 60, 33, 6, 5, 6),
]
EXAMPLES: dict[str, dict[str, Any]] = {
    "yard": {
        "project": T("230 kV yard with masts and shield wires", "Patio de 230 kV con mástiles y cables de guarda"),
        "system_kv": 230,
        "strength_kv": 900,
        "strength_kind": "bil",
        "bus_ohm": 350,
        "plan_height_m": 6,
        "mast_name": ["M1", "M2", "M3", "M4", "M5", "M6"],
        "masts": [[0, 2, 18], [48, 2, 18], [0, 40, 18], [48, 40, 18], [70, 6, 12], [70, 38, 12]],
        "wire_name": ["W1", "W2", "W3"],
        "wires": [[0, 2, 17, 48, 2, 17], [0, 40, 17, 48, 40, 17], [24, 2, 17, 24, 40, 17]],
        "equipment_name": [piece[0] for piece in _EQUIPMENT],
        "equipment": [list(piece[1:]) for piece in _EQUIPMENT],
    },
    "blank": {"strength_kind": "bil"},
}
