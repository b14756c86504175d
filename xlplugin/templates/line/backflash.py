"""The backflashover sheet: the 31 steps of Hidroabanico's ID-FLINV."""

from xlplugin.formulas.lightning import PER_100KM_YEAR
from xlplugin.templates.line.tables import SHIELDED, WIDTHS, by_phase, by_wire, with_air
from xlplugin.templates.model import Calc, Chart, Charts, Curve, Section, Sheet
from xlplugin.templates.outages import CONVENTION_NOTICE, OLD_CONVENTION
from xlplugin.templates.parts import FROM_INPUTS, given, notice
from xlplugin.text import Text as T

_PER_KA = "kV/kA"
_TWO_WIRES = "wire_count=2"
_CYCLE = "critical_current,critical_voltage,phase_angle,line_kv,convention"
_DOMINATES = "ISNUMBER({mean_current})"
_WIRE_LEVEL = f"IF({OLD_CONVENTION},tower_height_m,{{wire_y}})"
CYCLE_CHART = Chart(
    T("Critical current over the cycle", "Corriente crítica durante el ciclo"),
    T("Angle of the cycle [°]", "Ángulo del ciclo [°]"),
    "Ic [kA]",
    [Curve(f"=cycle_label:{n}", f"cycle_angle_{n}", f"cycle_current_{n}") for n in range(1, 7)],
    x_range=(0, 360, 60),
)


def _input(name: str, label: T, source: str, symbol: str, unit: str) -> Calc:
    return Calc(name, label, f"LTG_NUMBER({source})", symbol, unit=unit, source=FROM_INPUTS, when=given(source))


BACKFLASH = Sheet(
    T("Backflashover", "Flameo inverso"),
    [
        notice(
            "backflash_notice",
            CONVENTION_NOTICE,
            (
                "wire_count=0",
                T("With no shield wire, this sheet does not apply.", "Sin cable de guarda, esta hoja no aplica."),
            ),
        ),
        Section("0", T("Input data", "Datos de entrada")),
        _input("tower_height", T("Tower height", "Altura de la estructura"), "tower_height_m", "h", "m"),
        _input(
            "footing_resistance", T("Footing resistance", "Resistencia de puesta a tierra"), "footing_ohm", "R", "Ω"
        ),
        Calc(
            "insulator_length",
            T("Insulator length", "Longitud del aislamiento"),
            f"IF({given('cfo_kv')},LINE_EQUIVALENT_LENGTH(cfo_kv),LTG_NUMBER(insulator_m))",
            "W",
            source=T("Inputs; from a CFO, W = CFO / 585", "Datos; con un CFO, W = CFO / 585"),
            when="",
        ),
        _input("span_length", T("Mean span", "Longitud del vano promedio"), "span_m", "", "m"),
        Calc(
            "carried_flashes",
            T("Flashes to the line", "Número total de rayos a la línea"),
            "used_flashes",
            "N",
            "0.00",
            PER_100KM_YEAR,
            T("Shielding, 4", "Apantallamiento, 4"),
            when="",
        ),
        Calc(
            "carried_failures",
            T("Shielding failures", "Fallas de apantallamiento"),
            "shielding_failures",
            "Nsf",
            "0.0000",
            PER_100KM_YEAR,
            T("Shielding, 16", "Apantallamiento, 16"),
            when="",
        ),
        Section("1", T("Geometry of the tower", "Geometría de la estructura")),
        by_wire(
            Calc(
                "tower_wire_x", T("Shield wire position", "Posición del cable de guarda"), "{wire_x}", "X", "0.000", "m"
            ),
            Calc("tower_wire_y", T("Shield wire height", "Altura del cable de guarda"), "{wire_y}", "Y", "0.000", "m"),
            Calc(
                "wire_radius",
                T("Equivalent radius", "Radio equivalente"),
                "LINE_BUNDLE_RADIUS(INDEX(conductor_radius_m,{wire_row}),INDEX(conductor_subconductors,{wire_row}),INDEX(conductor_bundle_m,{wire_row}))",
                "re",
                "0.00000",
            ),
        ),
        by_phase(
            Calc("tower_phase_x", T("Phase position", "Posición de la fase"), "{phase_x}", "X", "0.000", "m"),
            Calc("tower_phase_y", T("Phase height", "Altura de la fase"), "{phase_y}", "Y", "0.000", "m"),
            Calc(
                "phase_angle", T("Phase angle", "Ángulo de fase"), "LTG_NUMBER({conductor_angle_deg+2})", "α", unit="°"
            ),
        ),
        Section("2", T("Withstand voltages of the insulation", "Tensiones de soporte del aislamiento")),
        Calc(
            "strength_2us",
            T("At two microseconds", "En dos microsegundos"),
            "LINE_V2(insulator_length)*air_factor",
            "(Vi)2",
            "0.00",
            source=with_air("LINE_V2"),
        ),
        Calc(
            "strength_6us",
            T("At six microseconds", "En seis microsegundos"),
            "LINE_V6(insulator_length)*air_factor",
            "(Vi)6",
            "0.00",
            source=with_air("LINE_V6"),
        ),
        Calc(
            "top_estimate",
            T("Voltage at the tower top", "Tensión en la cima de la torre"),
            "LINE_TOP_ESTIMATE(strength_2us)",
            "",
            "0.00",
        ),
        by_wire(
            Calc(
                "wire_corona",
                T("Corona radius, Eo = 1500 kV/m", "Radio de corona, Eo = 1500 kV/m"),
                f"LINE_CORONA_RADIUS({_WIRE_LEVEL},top_estimate)",
                "R",
                "0.0000",
            ),
            Calc(
                "wire_impedance",
                T("Self impedance of the shield wire", "Impedancia propia del c. de guarda"),
                f"LINE_ZC({_WIRE_LEVEL},{{wire_radius}},LINE_CORONA_ENVELOPE({{wire_corona}},{{wire_radius}},INDEX(conductor_subconductors,{{wire_row}})))",
                "Z11",
                "0.000",
            ),
        ),
        Calc(
            "between_wires",
            T("Mutual impedance of the shield wires", "Impedancia mutua de los c. de guarda"),
            "LINE_ZMUTUAL({wire_x:1},{wire_y:1},{wire_x:2},{wire_y:2})",
            "Z12",
            "0.000",
            when=_TWO_WIRES,
        ),
        Calc(
            "shield_impedance",
            T("Surge impedance of the shield wires", "Impedancia de impulso de los c. de guarda"),
            "LINE_ZS(AVERAGE(wire_impedance),between_wires)",
            "Zs",
            "0.000",
        ),
        Section(
            "3", T("Mutual impedance between shield wires and phases", "Impedancia mutua entre cable de guarda y fases")
        ),
        by_phase(
            Calc(
                "mutual_first",
                T("With shield wire 1", "Con el cable de guarda 1"),
                "LINE_ZMUTUAL({wire_x:1},{wire_y:1},{phase_x},{phase_y})",
                "Zn1",
                "0.00",
            ),
            Calc(
                "mutual_second",
                T("With shield wire 2", "Con el cable de guarda 2"),
                "LINE_ZMUTUAL({wire_x:2},{wire_y:2},{phase_x},{phase_y})",
                "Zn2",
                "0.00",
                when=f"AND({_TWO_WIRES},{given('{conductor_y_m+2}')})",
            ),
        ),
        Section("4", T("Coupling factor of each phase", "Factor de acople para cada fase")),
        by_phase(
            Calc(
                "coupling",
                T("Coupling factor", "Factor de acople"),
                "LINE_COUPLING(shield_impedance,{mutual_first},{mutual_second})",
                "Kn",
                "0.000",
            )
        ),
        Section("5", T("Surge impedance of the tower", "Impedancia de impulso de la torre")),
        Calc(
            "tower_impedance",
            T("Surge impedance of the tower", "Impedancia de impulso de la torre"),
            f'LINE_ZT(tower_height,tower_radius_m,tower_class,IF({given("pole_spacing_m")},pole_spacing_m,IF(top_spacing>0,top_spacing,"")))',
            "ZT",
            "0.00",
        ),
        Section("6", T("Travel time down the tower", "Tiempo de duración del viaje de la onda")),
        Calc("tower_time", T("Travel time", "Tiempo de viaje"), "LINE_TOWER_TIME(tower_height)", "Tt", "0.000"),
        Section("7", T("Travel time along the span", "Tiempo de duración del viaje por el vano")),
        Calc("span_time", T("Travel time", "Tiempo de viaje"), "LINE_SPAN_TIME(span_length)", "Ts", "0.00"),
        Section("8", T("Travel time from the top to each crossarm", "Tiempo de viaje desde la cima a la cruceta")),
        by_phase(
            Calc(
                "crossarm_time",
                T("Travel time", "Tiempo de viaje"),
                "LINE_CROSSARM_TIME(tower_height,{phase_y},insulator_length,insulator_type)",
                "Tpn",
                "0.000",
            )
        ),
        Section("9", T("Intrinsic impedance of the circuit", "Impedancia intrínseca del circuito")),
        Calc(
            "intrinsic_impedance",
            T("Intrinsic impedance", "Impedancia intrínseca"),
            "LINE_ZI(shield_impedance,tower_impedance)",
            "ZI",
            "0.00",
        ),
        Section("10", T("Constant wave impedance of the tower", "Impedancia de onda constante de la torre")),
        Calc(
            "wave_impedance",
            T("Wave impedance", "Impedancia de onda"),
            "LINE_ZW(shield_impedance,tower_impedance,footing_resistance)",
            "ZW",
            "0.00",
        ),
        Section("11", T("Damping factor", "Factor de amortiguamiento")),
        Calc(
            "damping",
            T("Damping factor", "Factor de amortiguamiento"),
            "LINE_DAMPING(shield_impedance,tower_impedance,footing_resistance)",
            "Ψ",
            "0.000",
        ),
        Section(
            "12", T("Refraction factor of the footing", "Factor de refracción de la resistencia de puesta a tierra")
        ),
        Calc(
            "refraction",
            T("Refraction factor", "Factor de refracción"),
            "LINE_REFRACTION(tower_impedance,footing_resistance)",
            "αR",
            "0.000",
        ),
        Section("13", T("Tower top voltage at 2 µs", "Tensión en la cima de la torre a 2 µs")),
        Calc(
            "top_2us",
            T("Voltage at the top", "Tensión en la cima"),
            "LINE_VT2(intrinsic_impedance,wave_impedance,damping,tower_time)",
            "(VT)2",
            "0.00",
        ),
        Section("14", T("Reflected voltage at 2 µs", "Componente de la tensión reflejada en 2 µs")),
        Calc(
            "reflected_2us",
            T("Reflected voltage, Ks = 0.85", "Tensión reflejada, Ks = 0.85"),
            "LINE_VT2_REFLECTED(top_2us,shield_impedance,span_time,convention)",
            "(V′T)2",
            "0.00",
        ),
        Calc(
            "actual_top_2us",
            T("Actual voltage at the top", "Tensión real en la cima"),
            "top_2us+reflected_2us",
            "(VT)2",
            "0.00",
            _PER_KA,
            "(VT)2 + (V′T)2",
        ),
        Section(
            "15",
            T("Voltage across the footing at 2 µs", "Tensión a través de la resistencia de puesta a tierra a 2 µs"),
        ),
        Calc(
            "footing_2us",
            T("Without reflections", "Sin reflexiones"),
            "LINE_VR2(refraction,intrinsic_impedance,damping,tower_time)",
            "(VR)2",
            "0.00",
        ),
        Calc(
            "actual_footing_2us",
            T("With reflections", "Con reflexiones"),
            "LINE_VR2_ACTUAL(footing_2us,top_2us,actual_top_2us)",
            "(VR)2",
            "0.00",
        ),
        Section("16", T("Crossarm voltage at 2 µs", "Tensión inducida en la cruceta en 2 µs")),
        by_phase(
            Calc(
                "crossarm_2us",
                T("Crossarm voltage", "Tensión en la cruceta"),
                "LINE_VP2(actual_top_2us,actual_footing_2us,tower_time,{crossarm_time})",
                "(Vpn)2",
                "0.00",
            )
        ),
        Section(
            "17", T("Voltage across the insulation at 2 µs", "Tensión de impulso a través del aislamiento en 2 µs")
        ),
        by_phase(
            Calc(
                "insulator_2us",
                T("Insulator voltage", "Tensión en el aislamiento"),
                "LINE_VS2({crossarm_2us},actual_top_2us,{coupling})",
                "(Vsn)2",
                "0.00",
            )
        ),
        Section("18", T("Tower top voltage at 6 µs", "Tensión en la cima de la torre a 6 µs")),
        Calc(
            "top_6us",
            T("Voltage at the top", "Tensión en la cima"),
            "LINE_VT6(shield_impedance,footing_resistance)",
            "(VT)6",
            "0.00",
        ),
        Section("19", T("Reflected voltage at 6 µs", "Componente de la tensión reflejada en 6 µs")),
        Calc(
            "reflected_6us",
            T("Reflected voltage, Ks = 0.85", "Tensión reflejada, Ks = 0.85"),
            "LINE_VT6_REFLECTED(top_6us,shield_impedance)",
            "(V′T)6",
            "0.00",
        ),
        Section(
            "20", T("Voltage across the insulation at 6 µs", "Tensión de impulso a través del aislamiento en 6 µs")
        ),
        by_phase(
            Calc(
                "insulator_6us",
                T("Insulator voltage", "Tensión en el aislamiento"),
                "LINE_VS6(top_6us,reflected_6us,{coupling})",
                "(Vsn)6",
                "0.00",
            )
        ),
        Section("21", T("Critical stroke current at 2 µs", "Corriente crítica del rayo en 2 µs")),
        by_phase(
            Calc(
                "critical_2us",
                T("Critical current", "Corriente crítica"),
                "LINE_IC(strength_2us,{insulator_2us})",
                "(Icn)2",
                "0.00",
            )
        ),
        Section("22", T("Critical stroke current at 6 µs", "Corriente crítica del rayo en 6 µs")),
        by_phase(
            Calc(
                "critical_6us",
                T("Critical current", "Corriente crítica"),
                "LINE_IC(strength_6us,{insulator_6us})",
                "(Icn)6",
                "0.00",
            )
        ),
        Calc(
            "crest_voltage", T("Crest voltage to ground", "Tensión cresta fase-tierra"), "LINE_VO(line_kv)", "Vo", "0.0"
        ),
        Section("23", T("Critical current Icn", "Cálculo de Icn")),
        by_phase(
            Calc(
                "critical_current",
                T("The lower of the two", "La menor de las dos"),
                "MIN({critical_2us},{critical_6us})",
                "Icn",
                "0.00",
                "kA",
                "min((Icn)2, (Icn)6)",
            )
        ),
        Section("24", T("Curves of Icn′ against the angle θ", "Curvas de Icn′ contra el ángulo θ")),
        by_phase(
            Calc(
                "critical_voltage",
                T("Voltage that goes with Icn", "Tensión que corresponde a Icn"),
                "IF({critical_2us}<={critical_6us},strength_2us,strength_6us)",
                "Vcn",
                "0",
                "kV",
                "Icn′ = Icn (1 − Vo / Vcn · sin(θ − α))",
            )
        ),
        Charts([CYCLE_CHART], 230),
        Section("25", T("Dominance of each phase", "Predominio de cada fase")),
        by_phase(
            Calc(
                "dominance_share",
                T("Share of the cycle in which it dominates", "% en que la fase predomina"),
                f"TRANSPOSE(LINE_DOMINANCE({_CYCLE}))",
                "",
                "0.0%",
                array=True,
                when=SHIELDED,
            ),
            Calc("dominance_from", T("From", "Desde"), "", "θ1", "0.0", "°"),
            Calc("dominance_to", T("To", "Hasta"), "", "θ2", "0.0", "°"),
        ),
        Section(
            "26", T("Mean critical current of each phase", "Corriente crítica promedio que produce flameo por fase")
        ),
        by_phase(
            Calc(
                "mean_current",
                T("Mean critical current", "Corriente crítica promedio"),
                f"TRANSPOSE(LINE_IC_MEAN({_CYCLE}))",
                "Icn′",
                "0.00",
                array=True,
                when=SHIELDED,
            ),
            Calc(
                "p_mean_current",
                T("Probability that it is exceeded", "Probabilidad de que se exceda"),
                "LTG_P_EXCEED({mean_current})",
                "P(Icn′)",
                "0.000",
                when=_DOMINATES,
            ),
        ),
        Section("27", T("Strokes to the tower", "Cantidad de rayos sobre la torre")),
        Calc(
            "tower_flashes",
            T("Strokes to the tower", "Rayos sobre la torre"),
            "LINE_TOWER_FLASHES(carried_flashes,carried_failures)",
            "NT",
            "0.00",
        ),
        Section("28", T("Strokes to the tower for each phase", "Número de rayos sobre la torre por fase")),
        by_phase(
            Calc(
                "phase_flashes",
                T("Strokes while it dominates", "Rayos mientras predomina"),
                "tower_flashes*{dominance_share}",
                "NTn",
                "0.00",
                PER_100KM_YEAR,
                "NT · %",
            )
        ),
        Section(
            "29", T("Backflashovers of each phase", "Rayos sobre la torre por fase que producirían flameo inverso")
        ),
        by_phase(
            Calc(
                "backflash_by_phase",
                T("Backflashovers", "Flameos inversos"),
                "IF(ISTEXT({mean_current}),0,LINE_PHASE_BACKFLASH(tower_flashes,{dominance_share},{mean_current}))",
                "NTn′",
                "0.00;;",  # An unused phase has 0, which does not show.
            ),
            when="",
        ),
        Section("30", T("Backflashovers of the line", "Rayos sobre la torre que producirían flameos")),
        Calc(
            "backflashovers",
            T("Backflashovers", "Flameos inversos"),
            "SUM(backflash_by_phase)",
            "NT′",
            "0.00",
            PER_100KM_YEAR,
            "Σ NTn′",
            "result",
            when="",
        ),
        Section(
            "31",
            T(
                "Total outages from shielding failures and backflashovers",
                "Número total de salidas por fallas de apantallamiento y flameos inversos",
            ),
        ),
        Calc(
            "total_outages",
            T("Outages", "Salidas"),
            "backflashovers+carried_failures",
            "NF",
            "0.00",
            PER_100KM_YEAR,
            "NT′ + Nsf",
            "result",
            when="",
        ),
    ],
    WIDTHS,
    when=SHIELDED,
)
