"""Collection areas and dangerous events."""

from xlplugin.formulas.risk.edition2024.events import UNKNOWN_LENGTH_M, USUAL_POINTS
from xlplugin.formulas.risk.edition2024.tables import INSTALLATION, SOURCE
from xlplugin.formulas.risk.events import PER_YEAR
from xlplugin.templates.model import Calc, Section, Sheet, Table
from xlplugin.templates.parts import SCIENTIFIC, first_given, given
from xlplugin.templates.risk2024.conditions import LINES, METALLIC, SECTIONS, is_one_of
from xlplugin.text import Text as T

_ADJACENT = f"AND({METALLIC},{given('{service_far_length_m}')})"
_FACTORS = "{part_ci},{part_ce},{part_ct}"
_SUMMED = T("Sum of its sections", "Suma de sus secciones")
_NSG = (
    f"IF({given('ng_given')},RISK_24_NSG(ng_given,points_used),IF({given('nt_given')},RISK_24_NSG_TOTAL(nt_given),"
    "RISK_24_NSG(LTG_NG(thunder_days,ng_model),points_used)))"
)


def cited(equation: str) -> str:
    """The source of a step that shares its function with the older editions."""
    return f"{equation}   [{SOURCE}]".strip()


def _events(
    name: str, label: T, formula: str, symbol: str, source: T | str | None = None, when: str | None = None
) -> Calc:
    return Calc(name, label, formula, symbol, SCIENTIFIC, PER_YEAR, source, when=when)


EVENTS = Sheet(
    T("Events", "Eventos"),
    [
        Section("1", T("Flashes to and near the structure", "Descargas sobre la estructura y cerca de ella")),
        Calc(
            "points_used",
            T("Strike points of a flash", "Puntos de impacto por rayo"),
            f"LTG_NUMBER(strike_points,{USUAL_POINTS:g})",
            "k",
        ),
        Calc(
            "strike_density",
            T("Ground strike-point density", "Densidad de puntos de impacto"),
            f"IF({given('nsg_given')},LTG_NUMBER(nsg_given),{_NSG})",
            "NSG",
            "0.00",
            source=T("Given, or k NG, or 0.5 NT", "Dada, o k NG, o 0.5 NT"),
        ),
        Calc(
            "location_factor",
            T("Location factor", "Factor de localización"),
            "RISK_CD(location)",
            "CD",
            source=cited(""),
        ),
        _events(
            "events_direct",
            T("Flashes to the structure", "Descargas sobre la estructura"),
            "RISK_ND(strike_density,area_direct,location_factor)",
            "ND",
            cited("ND = NSG AD CD 10⁻⁶"),
        ),
        Calc(
            "lowest_withstand",
            T("Lowest withstand of the systems ◊", "Menor tensión soportada de los sistemas ◊"),
            "MIN(line_withstand)",
            "Uw",
            unit="kV",
        ),
        Calc(
            "area_near",
            T("Area of nearby flashes", "Área de influencia"),
            "RISK_24_AM(span_x_m,span_y_m,lowest_withstand)",
            "AM",
            "0",
        ),
        _events(
            "events_near",
            T("Flashes near the structure", "Descargas cerca de la estructura"),
            "RISK_24_NM(strike_density,area_near,points_used)",
            "NM",
        ),
        Section("2", T("Flashes to and near each section", "Descargas sobre cada sección y cerca de ella")),
        Table(
            SECTIONS.slots,
            [
                Calc("part_line", T("Line", "Acomet."), "LTG_NUMBER({section_line})"),
                Calc(
                    "part_length",
                    T("Length", "Longitud"),
                    f"LTG_NUMBER({{section_length_m}},{UNKNOWN_LENGTH_M:g})",
                    "LL",
                    unit="m",
                ),
                Calc(
                    "part_is_buried",
                    T("In soil (1: yes)", "Enterrada (1: sí)"),
                    f"IF({is_one_of('{section_installation}', INSTALLATION.choice, 'buried')},1,0)",
                ),
                Calc(
                    "part_area",
                    T("Area on it", "Área sobre ella"),
                    "RISK_24_AL({part_length},{section_installation},soil_ohm_m)",
                    "AL",
                    "0",
                ),
                Calc(
                    "part_near_area",
                    T("Area near it", "Área cercana"),
                    "RISK_24_AI({part_length},INDEX(line_withstand,{part_line}))",
                    "AI",
                    "0",
                ),
                Calc("part_ci", T("Installation", "Instalación"), "RISK_24_CI({section_installation})", "CI"),
                Calc(
                    "part_ce",
                    T("Environment", "Ambiente"),
                    'RISK_CE({section_environment},"iec2010")',
                    "CE",
                    source=cited(""),
                ),
                Calc(
                    "part_ct",
                    T("Transformer", "Transformador"),
                    f"RISK_CT({first_given('{section_transformer}', '1')})",
                    "CT",
                    source=cited(""),
                ),
                _events(
                    "part_events",
                    T("To it", "Sobre ella"),
                    f"RISK_24_NL(strike_density,{{part_area}},{_FACTORS})",
                    "NL",
                ),
                _events(
                    "part_near_events",
                    T("Near it", "Cercanas"),
                    f"RISK_24_NI(strike_density,{{part_near_area}},{_FACTORS},points_used)",
                    "NI",
                ),
            ],
            SECTIONS.heads,
            when=SECTIONS.used,
        ),
        Section("3", T("Flashes for each line", "Descargas de cada acometida")),
        LINES.across(
            Calc(
                "line_withstand",
                T("Withstand", "Tensión soportada"),
                "LTG_NUMBER({service_withstand_kv})",
                "Uw",
                unit="kV",
            ),
            Calc(
                "area_adjacent",
                T("Area of the adjacent structure", "Área de la estructura adyacente"),
                "RISK_AD({service_far_length_m},{service_far_width_m},{service_far_height_m})",
                "ADJ",
                "0",
                source=cited("ADJ = L W + 6H (L + W) + 9π H²"),
                when=_ADJACENT,
            ),
            _events(
                "events_adjacent",
                T("Flashes to the adjacent structure", "Descargas sobre la estructura adyacente"),
                "RISK_NDJ(strike_density,{area_adjacent},{service_far_location},{service_far_transformer})",
                "NDJ",
                cited("NDJ = NSG ADJ CDJ CT 10⁻⁶"),
                _ADJACENT,
            ),
            _events(
                "events_on_line",
                T("Flashes to the line", "Descargas sobre la acometida"),
                "SUMPRODUCT(--(part_line={#}),part_events)",
                "NL",
                _SUMMED,
            ),
            _events(
                "events_conducted",
                T("Flashes that the line brings in", "Descargas que conduce la acometida"),
                "SUM({events_on_line},{events_adjacent})",
                "N",
                "NL + NDJ",
            ),
            _events(
                "events_induced",
                T("Flashes near the line", "Descargas cerca de la acometida"),
                "SUMPRODUCT(--(part_line={#}),part_near_events)",
                "NI",
                _SUMMED,
            ),
        ),
        _events(
            "all_conducted",
            T("Brought in by all the lines", "Conducidas por todas las acometidas"),
            "SUM(events_conducted)",
            "N",
        ),
        _events("all_induced", T("Near all the lines", "Cerca de todas las acometidas"), "SUM(events_induced)", "NI"),
    ],
    (38, 8, *[13] * 9),
)
