"""The sheets that describe the building."""

from dataclasses import replace

from xlplugin.formulas.kinds import YES_NO, Number
from xlplugin.formulas.risk import description, tables
from xlplugin.formulas.risk.description import LINE_SLOTS
from xlplugin.formulas.risk.events import PER_YEAR
from xlplugin.formulas.risk.losses import PEOPLE
from xlplugin.formulas.risk.probabilities import FRAME, LEAST_LPS, MESH, STANDARD_WITHSTAND_KV
from xlplugin.formulas.risk.site import CITY
from xlplugin.templates import blocks, building
from xlplugin.templates.model import Input, Note, Section, Sheet, Table
from xlplugin.templates.parts import column_inputs, given, group, used_when
from xlplugin.templates.risk import conditions as when
from xlplugin.templates.risk.conditions import IS_IEC, IS_NTC, LINES, SECTIONS, ZONES
from xlplugin.templates.risk.drawings import LINES_DRAWING, ZONES_DRAWING
from xlplugin.templates.site import NG_GIVEN, NG_MODEL_INPUT, THUNDER_DAYS
from xlplugin.text import Text as T

# The collection area already allows for the protrusion.
BUILDING = (
    "flash_density,span_x_m,span_y_m,structure_height_m,location,zones,lines,sections,edition,lps,"
    "bonding,total_people,0,shield_ks1,soil_used,interpolate_pms,frame_key,area_direct"
)
FROM_THUNDER_DAYS = f"NOT({given('ng_given&city')})"
RISK_SYMBOLS = ["R1", "R2", "R3", "R4"]
RISKS = {
    "life": T("Loss of life", "Pérdida de vidas"),
    "service": T("Loss of public service", "Pérdida de servicio público"),
    "heritage": T("Loss of cultural heritage", "Pérdida de patrimonio cultural"),
    "economic": T("Economic loss", "Pérdida económica"),
}
_FROM_TABLES = T("Blank: the table's", "En blanco: la tabla")
_IEC_ONLY = T("IEC only", "Solo IEC")
_TYPE_ANY = Note(
    T(
        "Choose from each list, or type the factor as a number in its place.",
        "Elija de cada lista, o escriba en su lugar el factor como número.",
    ),
    typing=True,
)


def by_risk(formula: str) -> str:
    """For a table of the four risks: this formula, with each one's name in place of {risk}."""
    return f"CHOOSE({{#}},{','.join(formula.format(risk=risk) for risk in RISKS)})"


STRUCTURE = Sheet(
    T("Structure", "Estructura"),
    [
        Section("1", T("Standard", "Norma")),
        Input(
            "edition",
            T("Edition", "Edición"),
            tables.EDITION,
            source=T(
                "Blank: NTC 4552-2:2008. For NTC 4552-2:2023, choose IEC",
                "En blanco: NTC 4552-2:2008. Para la NTC 4552-2:2023, elija IEC",
            ),
            optional=True,
        ),
        Input(
            "interpolate_pms",
            T("Interpolate the table of PMS", "Interpolar la tabla de PMS"),
            YES_NO,
            source=T("NTC only. Blank: the higher row", "Solo NTC. En blanco: la fila superior"),
            optional=True,
            used=f"AND({IS_NTC},OR(NOT(ready),MAX(line_withstand)>={STANDARD_WITHSTAND_KV}))",
        ),
        Section("2", T("Lightning activity", "Actividad de rayos")),
        Note(
            T(
                "A measured density comes first, then the city, then the thunder days.",
                "Prevalece la densidad medida, luego la ciudad y luego los días de tormenta.",
            )
        ),
        replace(NG_GIVEN, source=""),
        Input("city", T("City, in Colombia", "Ciudad, en Colombia"), CITY, optional=True),
        THUNDER_DAYS,
        replace(
            NG_MODEL_INPUT,
            source=T(
                "Blank: the edition's own. NTC 0.0017 T^1.56, for Colombia; IEC 0.1 T",
                "En blanco: el de la edición. NTC 0.0017 T^1.56, para Colombia; IEC 0.1 T",
            ),
            used=FROM_THUNDER_DAYS,
        ),
        Section("3", T("The structure", "La estructura")),
        _TYPE_ANY,
        blocks.DRAWING,
        *blocks.DIMENSIONS,
        Input("location", T("Location", "Localización"), tables.LOCATION.choice, "CD"),
        Input(
            "total_people",
            T("People in the structure", "Personas en la estructura"),
            PEOPLE,
            "nt",
            "",
            T("Blank: the sum of the zones", "En blanco: la suma de las zonas"),
            True,
        ),
        Input(
            "has_lines",
            T("It has lines or internal systems", "Tiene acometidas o sistemas internos"),
            YES_NO,
            source=T("If so, describe them on sheet Lines", "Si es así, descríbalos en la hoja Acometidas"),
            optional=True,
        ),
        Section("4", T("Your protection: in place, or designed", "Su protección: existente o diseñada")),
        Input(
            "lps",
            building.LPS_LABEL,
            tables.LPS.choice,
            "PB",
            "",
            building.NONE,
            True,
        ),
        Input(
            "frame",
            T(
                "A continuous metal or reinforced concrete frame acts as an LPS",
                "Una armadura continua, metálica o de concreto reforzado, actúa como SIPRA",
            ),
            FRAME,
            source=T("IEC only. Blank: no", "Solo IEC. En blanco: no"),
            optional=True,
            used=f"AND({IS_IEC},damage_pb>{LEAST_LPS})",
        ),
        Input(
            "bonding",
            building.ENTRANCE_LABEL,
            tables.SPD.choice,
            "PEB",
            "",
            T("IEC: an LPS brings those of its class", "IEC: un SIPRA trae los de su clase"),
            True,
        ),
        Input(
            "outer_mesh_m",
            T("Mesh width of the outer shield", "Ancho de malla del apantallamiento externo"),
            MESH,
            "w",
            "m",
            building.NONE,
            True,
        ),
        Input("ks1_given", T("Or its factor", "O su factor"), tables.FRACTION, "KS1", optional=True),
        Section("5", T("Tolerable risks", "Riesgos tolerables")),
        *(
            Input(
                f"{risk}_limit_given",
                label,
                Number("", "", above=0, at_most=1),
                f"RT{n}",
                PER_YEAR,
                T("Blank: the standard's", "En blanco: el de la norma"),
                True,
                'economic_key<>"no"' * (risk == "economic"),
            )
            for n, (risk, label) in enumerate(RISKS.items(), 1)
        ),
        Input(
            "judge_economic",
            T("Economic loss counts in the verdict", "La pérdida económica cuenta en el veredicto"),
            YES_NO,
            source=T("Blank: yes", "En blanco: sí"),
            optional=True,
        ),
    ],
    (44, 7, 19, 13, 12, 12, 13),
)

_LINE_COLUMNS = column_inputs(
    description.LINES,
    "service",
    {
        **building.LINE_LABELS,
        "kind": (T("Kind", "Tipo"),),
        "screen": (T("Screen", "Pantalla"),),
        "entry_height_m": (
            T("Height where it enters", "Altura por donde ingresa"),
            "Hb",
            "m",
            T("NTC. Blank: H", "NTC. En blanco: H"),
        ),
        **{
            factor: (
                T(f"Own value of {factor.upper()}", f"Valor propio de {factor.upper()}"),
                factor.upper(),
                "",
                _FROM_TABLES,
            )
            for factor in ("pld", "pli", "cld", "cli")
        },
    },
)
_SECTION_COLUMNS = column_inputs(
    description.SECTIONS,
    "section",
    {
        **building.SECTION_LABELS,
        "location": (T("Location, NTC (blank: isolated)", "Localización, NTC (en blanco: aislada)"), "CD"),
        "height_m": (T("Aerial height, NTC", "Altura si es aérea, NTC"), "Hc", "m"),
    },
)
LINE_INPUTS = used_when(
    _LINE_COLUMNS,
    service_kind=f"OR({IS_IEC},NOT({when.LINE_USED}))",
    service_entry_height_m=IS_NTC,
    service_far_location=when.HAS_ADJACENT,
    service_far_transformer=when.HAS_ADJACENT,
    service_cld=IS_IEC,
    service_cli=IS_IEC,
)
SECTION_INPUTS = used_when(
    _SECTION_COLUMNS,
    section_location=f"AND({IS_NTC},{{part_area}}<>0)",
    section_height_m=f'AND({IS_NTC},{{laying_key}}<>"buried")',
)
LINES_SHEET = Sheet(
    T("Lines", "Acometidas"),
    [
        building.LINES_SECTION,
        _TYPE_ANY,
        LINES_DRAWING,
        Table(LINE_SLOTS, LINE_INPUTS, LINES.heads, across=True, groups=group("lines", LINE_INPUTS)),
        Section("2", T("Their sections, from the structure outward", "Sus secciones, desde la estructura hacia fuera")),
        Table(SECTIONS.slots, SECTION_INPUTS, SECTIONS.heads, groups=group("sections", SECTION_INPUTS)),
    ],
    (22, 8, 17, 17, 17, 17, 10, 12),
)

_OWN = {
    "ks2": T("Own inner shield factor", "Factor propio de apantallamiento interno"),
    "lt": T("Own loss from injury", "Pérdida propia por lesiones"),
    "lf1": T("Own loss of life from damage", "Pérdida propia de vidas por daño"),
    "lo1": T("Own loss of life from failure", "Pérdida propia de vidas por falla"),
    "lf2": T("Own loss of service from damage", "Pérdida propia de servicio por daño"),
    "lo2": T("Own loss of service from failure", "Pérdida propia de servicio por falla"),
    "lf3": T("Own loss of heritage", "Pérdida propia de patrimonio"),
    "lf4": T("Own economic loss from damage", "Pérdida económica propia por daño"),
    "lo4": T("Own economic loss from failure", "Pérdida económica propia por falla"),
}
_ZONE_COLUMNS = column_inputs(
    description.ZONES,
    "zone",
    {
        **building.ZONE_LABELS,
        "place": (T("Inside or outside", "Interior o exterior"),),
        "people": (T("People", "Personas"), "nz", "", T("Blank: all of them", "En blanco: todas")),
        "hours": (
            T("Time in the zone", "Permanencia en la zona"),
            "tz",
            T("h/yr", "h/año"),
            T("Blank: 8760", "En blanco: 8760"),
        ),
        "touch": (building.TOUCH_LABEL, "PTA", "", building.NONE),
        "use": (T("Use", "Uso"), "", "", building.INSIDE_ONLY),
        "fire_risk": (building.FIRE_RISK_LABEL, "rf"),
        "fire_measures": (building.FIRE_LABEL, "rp", "", building.NONE),
        "hazard": (T("Special hazard", "Peligro especial"), "hz", "", building.NONE),
        "line_touch": (T("Touch measures on lines", "Medidas de contacto en acometidas"), "PTU", "", _IEC_ONLY),
        "spd": (
            building.ZONE_SPD_LABEL,
            "PSPD",
            "",
            T("Or the line's, if better", "O el de la acometida, si es mejor"),
        ),
        "mesh_m": (
            T("Mesh width of an inner shield", "Ancho de malla del apantallamiento interno"),
            "w",
            "m",
            building.NONE,
        ),
        "service": (T("Public service", "Servicio público"), "", "", building.NONE),
        "users_share": (
            T("Share of the users that it serves", "Fracción de usuarios que atiende"),
            "nz/nt",
            "",
            T("Blank: 1", "En blanco: 1"),
        ),
        "heritage_share": (
            T("Heritage, as a share of all value", "Patrimonio, como fracción del valor total"),
            "cz/ct",
            "",
            building.NONE,
        ),
        "animals": (T("There are animals", "Hay animales"), "", "", T("Blank: no", "En blanco: no")),
        "animals_value": (
            T("Value of the animals", "Valor de los animales"),
            "ca",
            "",
            T("Values weigh R4 in IEC", "Los valores ponderan R4 en IEC"),
        ),
        "building_value": (T("Value of the building", "Valor de la edificación"), "cb"),
        "contents_value": (T("Value of the contents", "Valor del contenido"), "cc"),
        "systems_value": (T("Value of the systems", "Valor de los sistemas"), "cs"),
        **{factor: (label, factor.upper(), "", _FROM_TABLES) for factor, label in _OWN.items()},
    },
)
# Until nothing is missing the steps are empty text, and these conditions hold.
_BURNS = f"AND({when.NOT_OUTSIDE},{{fire_rf}}<>0)"
_FAILS = f"AND({when.NOT_OUTSIDE},OR({when.HAS_SYSTEMS},NOT(ISNUMBER({{zone_pspd}}))))"
ZONE_INPUTS = used_when(
    _ZONE_COLUMNS,
    **{f"zone_{name}": when.NOT_OUTSIDE for name in ("use", "fire_risk", "service", "heritage_share")},
    **{f"zone_{name}": _BURNS for name in ("hazard", "lf1", "lf2", "lf4")},
    **{f"zone_{name}": _FAILS for name in ("spd", "mesh_m", "wiring", "ks2", "lo1", "lo2", "lo4")},
    **{f"zone_line_{n}": f"AND({when.NOT_OUTSIDE},{given(f'{{service_kind:{n}}}')})" for n in when.LINE_NUMBERS},
    zone_fire_measures=f"AND({_BURNS},{{explosive}}<>1)",
    zone_line_touch=f"AND({_FAILS},OR({IS_IEC},ISNUMBER({{line_touch_key}})))",
    zone_users_share=f"AND({when.NOT_OUTSIDE},OR({{service_lf}}<>0,{{service_lo}}<>0))",
    zone_lf3=f"AND({_BURNS},{{heritage_share}}<>0)",
    zone_animals=f'NOT(OR({when.BY_VALUE},AND({{animals_key}}="no",{{animals_share}}=1)))',
)
ZONES_SHEET = Sheet(
    T("Zones", "Zonas"),
    [
        Section("1", T("Zones of the structure", "Zonas de la estructura")),
        _TYPE_ANY,
        ZONES_DRAWING,
        Table(
            ZONES.slots,
            ZONE_INPUTS,
            ZONES.heads,
            across=True,
            groups=group("zones", ZONE_INPUTS),
        ),
    ],
    (31, 7, *[13] * ZONES.slots, 6, 16),
    spare=building.SPARE_ZONES,
)
