"""The sheets that describe a telecommunication line."""

from dataclasses import replace

from xlplugin.formulas.kinds import Number
from xlplugin.formulas.telecom import equations, study
from xlplugin.formulas.telecom.constants import TOLERABLE
from xlplugin.templates.model import Input, Note, Section, Sheet, Table
from xlplugin.templates.parts import any_given, column_inputs, given, group, used_when
from xlplugin.templates.site import NG_GIVEN, THUNDER_DAYS
from xlplugin.templates.telecom.drawings import SECTION_DRAWING, STRUCTURE_DRAWING
from xlplugin.text import Text as T

SECTION_SLOTS, STRUCTURE_SLOTS = 20, 5
NUMBERED = [str(n) for n in range(1, SECTION_SLOTS + 1)]
NAMED = '{#}&". "&{section_name}'
LINE = "sections,line_density,structures,measures,loss_aerial,loss_buried,loss_structure"
LOSSES = {
    "aerial": T("Loss per damage, aerial cable", "Pérdida por daño, cable aéreo"),
    "buried": T("Loss per damage, buried cable", "Pérdida por daño, cable enterrado"),
    "structure": T("Loss per damage, structure", "Pérdida por daño, estructura"),
}
_SHEATH = T("Sheath, or It in kA", "Cubierta, o It en kA")
_INSULATION = T("Insulation, or Ub in V", "Aislamiento, o Ub en V")
_RESISTANCE = (T("Sheath resistance", "Resistencia de la cubierta"), "R", "Ω/km")

_SECTIONS = column_inputs(
    study.SECTIONS,
    "section",
    {
        "name": (T("Name", "Nombre"),),
        "installation": (T("Installation", "Instalación"),),
        "length_km": (T("Length", "Longitud"), "L", "km"),
        "soil_ohm_m": (T("Soil", "Suelo"), "ρ", "Ω·m"),
        "thunder_days": (T("Own thunder days", "Días de tormenta propios"), "Td"),
        "exposure": (T("Area (blank: exposed)", "Zona (en blanco: expuesta)"), "Ke"),
        "route": (T("Route (blank: flat)", "Trayecto (en blanco: llano)"),),
        "sheath": (_SHEATH,),
        "insulation": (_INSULATION,),
        "sheath_ohm_km": _RESISTANCE,
        "height_m": (T("Aerial: height", "Aéreo: altura"), "H", "m"),
        "radius_m": (T("Cable radius", "Radio del cable"), "a", "m"),
        "earth_spacing_m": (T("Earthed every", "A tierra cada"), "d", "m"),
        "earth_ohm": (T("Each earth", "Cada tierra"), "Rg", "Ω"),
    },
)
_MEASURES = column_inputs(
    study.MEASURES,
    "measure",
    {
        "route": (T("New route", "Nuevo trayecto"),),
        "sheath": (T("New sheath, or It in kA", "Nueva cubierta, o It en kA"),),
        "insulation": (T("New insulation, or Ub in V", "Nuevo aislamiento, o Ub en V"),),
        "sheath_ohm_km": (T("New sheath resistance", "Nueva resistencia de cubierta"), "R", "Ω/km"),
        "shielding": (T("Shield wires or tube", "Hilos de guarda o tubo"), "Kp"),
        "eta": (T("Or their shielding factor", "O su factor de apantallamiento"), "η"),
        "fibre": (T("Dielectric fibre", "Fibra dieléctrica"),),
    },
)
_FOR_SPDS = T("For SPDs", "Para los DPS")
_STRUCTURES = column_inputs(
    study.STRUCTURES,
    "structure",
    {
        "name": (T("Name", "Nombre"),),
        "section": (T("Number of the section that enters it", "Número del tramo que entra en ella"),),
        "length_m": (T("Length", "Largo"), "a", "m"),
        "width_m": (T("Width", "Ancho"), "b", "m"),
        "height_m": (T("Height", "Altura"), "h", "m", T("Up to 60 m", "Hasta 60 m")),
        "services": (T("Metallic services that enter", "Servicios metálicos que entran"), "n"),
        "spd": (T("Measure: SPDs", "Medida: DPS"), "", "", T("Blank: no", "En blanco: no")),
        "conductors": (T("Conductors in the cable", "Conductores del cable"), "m", "", _FOR_SPDS),
        "cross_section_mm2": (T("Cross-section of each", "Sección de cada uno"), "Sc", "mm²", _FOR_SPDS),
        "conductor_ohm_km": (T("Resistance of each", "Resistencia de cada uno"), "Rc", "Ω/km", _FOR_SPDS),
        "duct_ohm_km": (
            T("Resistance of the metal duct", "Resistencia del conducto metálico"),
            "R",
            "Ω/km",
            T("Blank: the sheath's", "En blanco: la de la cubierta"),
        ),
        "buried_length_m": (
            T("Buried shielded length", "Longitud apantallada y enterrada"),
            "Lp",
            "m",
            "2.5 √ρ … 8 √ρ",
        ),
    },
)
_SHIELDED = "NOT(AND({bare_before},{bare_after}))"
_SECTIONS = used_when(
    _SECTIONS,
    **{
        f"section_{name}": _SHIELDED
        for name in ("insulation", "sheath_ohm_km", "radius_m", "earth_spacing_m", "earth_ohm")
    },
)
_MEASURES = used_when(_MEASURES, measure_insulation="NOT({bare_after})", measure_sheath_ohm_km="NOT({bare_after})")
_STRUCTURES = used_when(_STRUCTURES, structure_buried_length_m="{with_spd}")
_DESCRIBED = f"({given('section_installation')})"
_NO_SECTIONS = f"NOT({any_given('section_installation')})"
NEEDS_DENSITY = f'OR({_NO_SECTIONS},SUMPRODUCT({_DESCRIBED}*(TRIM(section_thunder_days)=""))>0)'


def _stand_in(item: Input, column: str, shielded: bool = True) -> Input:
    """It serves only a section that lacks its own value."""
    wanted = f'{_DESCRIBED}*(TRIM(section_{column})="")' + "*(1-bare_before)" * shielded
    return replace(item, used=f"OR({_NO_SECTIONS},SUMPRODUCT({wanted})>0)")


GENERAL = Sheet(
    T("Inputs", "Datos"),
    [
        Section(
            "1",
            T(
                "Lightning activity, for sections without their own",
                "Actividad de rayos, para los tramos sin valor propio",
            ),
        ),
        *(replace(item, used=NEEDS_DENSITY) for item in (THUNDER_DAYS, NG_GIVEN)),
        Section("2", T("The operator's values", "Valores del operador")),
        *(
            Input(
                f"{part}_loss_given",
                label,
                Number("", "", at_least=0, at_most=1),
                f"δ{part[0]}",
                "",
                T("Blank: appendix II", "En blanco: apéndice II"),
                True,
                any_given("structure_section") if part == "structure" else "",
            )
            for part, label in LOSSES.items()
        ),
        Input(
            "tolerable_given",
            T("Tolerable risk", "Riesgo tolerable"),
            Number("", "", above=0, at_most=TOLERABLE),
            "Rt",
            "",
            T("Blank: 0.001, the most that K.47 allows", "En blanco: 0.001, lo máximo que admite K.47"),
            True,
        ),
        Section("3", T("Structures that the line enters", "Estructuras a las que entra la línea")),
        STRUCTURE_DRAWING,
        Table(
            STRUCTURE_SLOTS,
            _STRUCTURES,
            [T(f"Structure {n}", f"Estructura {n}") for n in range(1, STRUCTURE_SLOTS + 1)],
            across=True,
            groups=group("structures", _STRUCTURES),
        ),
        Section(
            "4", T("To compare a buried section with an aerial one", "Para comparar un tramo enterrado con uno aéreo")
        ),
        _stand_in(Input("compare_height_m", T("Height", "Altura"), equations.LINE_HEIGHT, "H", "m"), "height_m", False),
        _stand_in(
            Input("compare_radius_m", T("Cable radius", "Radio del cable"), equations.RADIUS, "a", "m"), "radius_m"
        ),
        _stand_in(
            Input("compare_spacing_m", T("Earthed every", "A tierra cada"), equations.EARTH_SPACING, "d", "m"),
            "earth_spacing_m",
        ),
        _stand_in(
            Input(
                "compare_earth_ohm",
                T("Resistance of each earth", "Resistencia de cada tierra"),
                equations.EARTH,
                "Rg",
                "Ω",
            ),
            "earth_ohm",
        ),
    ],
    (30, 6, *[11] * STRUCTURE_SLOTS, 7, 14),
)
SECTIONS_SHEET = Sheet(
    T("Sections", "Tramos"),
    [
        Section("1", T("Sections of the line", "Tramos de la línea")),
        Note(
            T(
                "An aerial line must be 4 to 15 m high. An unshielded cable needs no insulation or resistance.",
                "Una línea aérea debe tener de 4 a 15 m de altura. Un cable sin pantalla no necesita aislamiento ni resistencia.",
            )
        ),
        SECTION_DRAWING,
        Table(SECTION_SLOTS, _SECTIONS, NUMBERED, groups=group("sections", _SECTIONS)),
        Section("2", T("Measures on each section", "Medidas en cada tramo")),
        Note(
            T(
                "A blank changes nothing. Shield wires count once: by η if it is given, and otherwise by Kp.",
                "Un blanco no cambia nada. Los hilos de guarda cuentan una vez: por η si se indica, y si no por Kp.",
            )
        ),
        Table(SECTION_SLOTS, _MEASURES, NUMBERED, groups=group("measures", _MEASURES)),
    ],
    (3, 18, 11, 11, 11, 11, 14, 17, 11, 11, 10, 7.5, 7.5, 7.5, 7.5),
)
