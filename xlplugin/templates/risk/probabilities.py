"""Probabilities of damage, for each zone and line."""

import re
from dataclasses import replace

from xlplugin.catalog import find
from xlplugin.formulas.risk.probabilities import LEAST_LPS
from xlplugin.sheets.model import Block, Calc, Section, Sheet, Table
from xlplugin.sheets.parts import SCIENTIFIC, first_given, given
from xlplugin.templates.buildings import building
from xlplugin.templates.risk.conditions import (
    INDOORS,
    INSIDE,
    IS_IEC,
    LINE_NUMBERS,
    LINES,
    OUTDOORS,
    ZONE_USED,
    ZONES,
    or_none,
)
from xlplugin.text import Text as T

ZONE_WIDTHS = (36, 8, *[10] * ZONES.slots, 5, 31)
_LABELS = building.PROBABILITY_LABELS
_PTU_OF_IEC = f"RISK_PTU({or_none('{zone_line_touch}')},edition)"
_PTU_OF_NTC = "{injury_pa}*IF(ISNUMBER({line_touch_key}),{line_touch_key},1)"


def briefly(step: Calc) -> Calc:
    """The step with its equation alone as its source, where the standards' names would fill every row."""
    called = re.search(r"RISK_\w+", step.formula)
    found = find(called[0]) if called else None
    equation = found.formula.equation if found else ""
    return replace(step, source=equation) if equation and step.source is None else step


def by_zone(*steps: Calc, when: str = INSIDE) -> Table:
    return ZONES.across(*map(briefly, steps), when=when)


def _own_or_screen(factor: str) -> str:
    return first_given(f"{{service_{factor}}}", "{service_screen}")


def _of_line(n: int) -> list[Block]:
    def line(name: str) -> str:
        return f"{{{name}:{n}}}"

    own, spd = f"line{n}", f"{{line{n}_spd}}"
    link = first_given(f"{{zone_line_{n}}}", '"yes"')
    served = f'IF(AND({INSIDE},{given(line("service_kind"))}),LTG_OPTION({link},"yes_no")="yes",FALSE)'
    entry = f"IF({IS_IEC},bonding_peb,MIN(bonding_peb,{spd}))"
    wiring = first_given("{zone_wiring}", line("line_ks3"))
    pld, cld, withstand = line("line_pld"), line("line_cld"), line("service_withstand_kv")
    return [
        building.line_section(n, "service_kind"),
        by_zone(
            Calc(
                f"{own}_spd",
                T("Coordinated SPDs"),
                f"MIN({{zone_pspd}},{line('line_pspd')})",
                "PSPD",
                source=T("The better of zone and line"),
                when=served,
            ),
            Calc(
                f"{own}_pc",
                _LABELS["pc"],
                f"RISK_PC({spd},{cld},edition,damage_pb,frame_key)",
                "PC",
                source=T("NTC: PSPD; IEC: PSPD CLD; see 1"),
            ),
            Calc(
                f"{own}_kms",
                T("Shielding factors"),
                f"RISK_KMS(shield_ks1,{{shield_ks2}},{wiring},{withstand},edition)",
                "KMS",
                SCIENTIFIC,
            ),
            Calc(
                f"{own}_pms",
                T("Failure without SPDs"),
                f"RISK_PMS({{{own}_kms}},{withstand},interpolate_pms,edition)",
                "PMS",
                SCIENTIFIC,
                source=T("NTC: table of KMS; IEC: KMS²"),
            ),
            Calc(
                f"{own}_pm",
                _LABELS["pm"],
                f"RISK_PM({spd},{{{own}_pms}},edition)",
                "PM",
                SCIENTIFIC,
            ),
            Calc(
                f"{own}_pu",
                _LABELS["pu"],
                f"RISK_PU({entry},{pld},{{touch_ptu}},{cld},edition)",
                "PU",
            ),
            Calc(
                f"{own}_pv",
                _LABELS["pv"],
                f"RISK_PV({entry},{pld},{cld},edition)",
                "PV",
            ),
            Calc(
                f"{own}_pw",
                _LABELS["pw"],
                f"RISK_PW({spd},{pld},{cld},edition)",
                "PW",
            ),
            Calc(
                f"{own}_pz",
                _LABELS["pz"],
                f"RISK_PZ({spd},{line('line_pli')},{line('line_cli')},edition)",
                "PZ",
            ),
            when=f"NOT(ISTEXT({spd}))",
        ),
    ]


PROBABILITIES = Sheet(
    T("Probabilities"),
    [
        Section("1", T("The structure")),
        Calc("damage_pb", T("Physical damage"), f"RISK_PB({or_none('lps')},edition)", "PB", look="result"),
        Calc("bonding_own", T("Entrance SPDs, as typed"), "RISK_PEB(bonding,1,edition)", "PEB"),
        Calc(
            "bonding_peb",
            T("Entrance SPDs counted"),
            "RISK_PEB(bonding,lps,edition)",
            "PEB",
            source=T("IEC: an LPS brings those of its class"),
        ),
        Calc(
            "spd_credit",
            T("Coordinated SPDs lower PC (1: yes)"),
            f'IF(AND({IS_IEC},damage_pb>{LEAST_LPS},frame_key="no"),0,1)',
            source=T("IEC: only with an LPS, or a frame that acts as one"),
        ),
        Calc("shield_ks1", T("Outer shield"), "LTG_NUMBER(ks1_given,RISK_KS(outer_mesh_m))", "KS1"),
        Section("2", T("The lines")),
        LINES.across(
            Calc("line_pspd", T("Coordinated SPDs"), f"RISK_PSPD({or_none('{service_spd}')},edition)", "PSPD"),
            Calc("line_ks3", T("Internal wiring"), f"RISK_KS3({first_given('{service_wiring}', '1')},edition)", "KS3"),
            Calc("line_ks4", T("Withstand"), "RISK_KS4({service_withstand_kv},edition)", "KS4", "0.000"),
            Calc(
                "line_pld",
                _LABELS["pw"],
                f"RISK_PLD({_own_or_screen('pld')},{{service_withstand_kv}},edition)",
                "PLD",
            ),
            Calc(
                "line_pli",
                _LABELS["pz"],
                f"RISK_PLI({_own_or_screen('pli')},{{service_withstand_kv}},{{service_kind}},edition)",
                "PLI",
            ),
            Calc(
                "line_cld",
                T("Screen factor, flash to the line"),
                f"RISK_CLD({_own_or_screen('cld')},edition)",
                "CLD",
            ),
            Calc(
                "line_cli",
                T("Screen factor, flash near the line"),
                f"RISK_CLI({_own_or_screen('cli')},edition)",
                "CLI",
            ),
        ),
        Section("3", T("The zones")),
        by_zone(
            Calc(
                "place_key",
                T("Place"),
                f'IF(LTG_OPTION({{zone_place}},"place")="inside",{INDOORS},{OUTDOORS})',
                when=ZONE_USED,
                always=True,
            ),
            Calc(
                "touch_pta",
                building.TOUCH_LABEL,
                f"RISK_PTA({or_none('{zone_touch}')},edition)",
                "PTA",
                when=ZONE_USED,
            ),
            Calc(
                "injury_pa",
                T("Injury, flash to the structure"),
                "RISK_PA({touch_pta},damage_pb,edition)",
                "PA",
                look="result",
                when=ZONE_USED,
            ),
            Calc(
                "touch_ptu",
                T("Touch measures on lines"),
                f"IF({IS_IEC},{_PTU_OF_IEC},{_PTU_OF_NTC})",
                "PTU",
                source="NTC: PA; IEC: PTU",
            ),
            Calc("zone_pspd", T("Coordinated SPDs"), f"RISK_PSPD({or_none('{zone_spd}')},edition)", "PSPD"),
            Calc("shield_ks2", T("Inner shield"), "LTG_NUMBER({zone_ks2},RISK_KS({zone_mesh_m}))", "KS2"),
        ),
        *(block for n in LINE_NUMBERS for block in _of_line(n)),
        Section("5", T("All of a zone's internal systems")),
        by_zone(*building.any_system("pc", "any_pc"), *building.any_system("pm", "any_pm")),
    ],
    ZONE_WIDTHS,
    spare=building.SPARE_ZONES,
)
