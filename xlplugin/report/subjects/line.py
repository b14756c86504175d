"""What the report of a line says."""

from xlplugin.report.statements import Excerpt, Omitted, Statement, Subject, Variant, fails, has_number, passes
from xlplugin.report.subjects.lines import (
    CONDUCTORS,
    COUNT_SCOPE,
    COUNT_SOURCE,
    IEEE_BINDS,
    IEEE_CAVEAT,
    LEVEL_GROUND,
    LINE,
    NEARBY,
    NO_INDUCED,
    OTHER_CONVENTION,
    OUTAGE_VERDICTS,
    RANGE_CAVEAT,
    RATES,
    SECOND_OPINION,
    SECOND_OPINION_CAVEAT,
    TOWER,
    by_ieee,
)
from xlplugin.report.subjects.shared import DENSITY_LIMIT, RED_BOOK, THESIS
from xlplugin.report.values import Values
from xlplugin.text import Text as T

_WORKSHEET_COUNT = """
    phase_failures left_failures right_failures bare_failures shielding_failures carried_flashes carried_failures
    tower_flashes phase_flashes worksheet_by_phase backflashovers total_outages
"""
_WORKSHEET_FLASHES = "top_phase_x top_phase_y top_spacing top_height computed_flashes used_flashes"
_ON_THEIR_SHEETS = ("shielding_notice", "backflash_notice")  # They say which steps of a sheet apply.


def _omitted(values: Values) -> Omitted:
    """The worksheet's own count of strokes, where that of IEEE is chosen."""
    # CIGRE's method takes the worksheet's flashes.
    count = _WORKSHEET_COUNT + _WORKSHEET_FLASHES * (values["cigre_rate"] is None)
    return {*_ON_THEIR_SHEETS, *(count.split() if by_ieee(values) else ())}


def _variants(values: Values) -> list[Variant]:
    own = [values.text(name).lower() for name in ("method_convention", "flash_model", "tower_class")]
    others = [tag for tag in ("hidroabanico", "eriksson", "1", "2", "3") if tag not in own]
    return [Variant(values.text("tower_class"), others)]


SUBJECT = Subject(
    [
        Statement(
            T(
                "This report estimates how often lightning takes an overhead transmission line out of service, and compares that rate with a target. It follows Anderson's two-point method, which adds shielding failures and backflashovers."
            )
        ),
        Statement(
            T(
                "The line is of {line_kv} kV and {length_km} km. One typical tower, span and footing resistance stand for all of it."
            )
        ),
        *COUNT_SCOPE,
        NO_INDUCED,
        Statement(T("The workbook's further checks do not enter the verdict.")),
    ],
    [
        RED_BOOK,
        THESIS,
        COUNT_SOURCE,
        Statement(T("CIGRE: the simplified method for backflashover, for comparison."), has_number("cigre_rate")),
    ],
    [
        *OUTAGE_VERDICTS,
        IEEE_BINDS,
        OTHER_CONVENTION,
        Statement(
            T(
                "Backflashovers give {backflash_rate} outages per 100 km and year, {share:%} of the total, and shielding failures {shielding_rate}."
            ),
            lambda v: v.number("outage_rate") > 0 and v.number("wire_count") > 0,
            lambda v: [{"share": v.number("backflash_rate") / v.number("outage_rate")}],
        ),
        Statement(
            T("The line has no shield wire, so the outages come from direct strokes to the phases."),
            lambda v: v.number("wire_count") == 0 and not v.number("induced_rate") > 0,
        ),
        Statement(
            T(
                "Direct strokes to the phases give {shielding_rate} outages per 100 km and year, and nearby flashes induce {induced_rate}."
            ),
            lambda v: v.number("induced_rate") > 0,
        ),
        DENSITY_LIMIT,
        SECOND_OPINION,
        Statement(
            T(
                "On the whole line that is {yearly_outages} outages a year, or one every {years_between_outages} years on average."
            ),
            lambda v: v.number("years_between_outages") >= 1,
        ),
        Statement(
            T("On the whole line that is {yearly_outages} outages a year."),
            lambda v: v.number("years_between_outages") < 1,
        ),
    ],
    [RANGE_CAVEAT, SECOND_OPINION_CAVEAT, IEEE_CAVEAT],
    measures=[
        Statement(T("Nothing needs to be added: the line meets its target as this report describes it."), passes()),
        Statement(
            T(
                "The footing resistance, now {footing_resistance} Ω, may rise to {allowed_footing_ohm:down} Ω with the target still met."
            ),
            lambda v: (
                passes()(v)
                and v.number("wire_count") > 0
                and v.number("allowed_footing_ohm") >= v.number("footing_resistance")
            ),
        ),
        Statement(
            T(
                "To meet the target, the footing resistance must come down from {footing_resistance} Ω to {allowed_footing_ohm:down} Ω or less."
            ),
            lambda v: fails()(v) and v.number("allowed_footing_ohm") < v.number("footing_resistance"),
        ),
        Statement(
            T("No footing resistance, however low, meets the target: the shielding or the insulation must change."),
            lambda v: fails()(v) and v["allowed_footing_ohm"] in ("none", "ninguna"),
        ),
    ],
    data=[
        Excerpt(T("The line and its site"), f"{LINE} basis convention"),
        Excerpt(T("The tower"), TOWER),
        CONDUCTORS,
        NEARBY,
    ],
    results=[
        Excerpt(
            RATES,
            "shielding_rate backflash_rate induced_rate outage_rate standard_outage_rate ieee_rate target_outages verdict",
        ),
        Excerpt(
            T("Each phase"),
            "phase_name shielding_angle min_current max_current coupling critical_current dominance_share backflash_by_phase",
            {
                "min_current": T("Least stroke to the phase that flashes over"),
                "max_current": T("Largest stroke that reaches the phase"),
                "critical_current": T("Critical stroke to the tower"),
                "backflash_by_phase": T("Backflashovers"),
            },
        ),
    ],
    charts=["frame_y sweep_rate", "cycle_current_1"],
    assumptions=[LEVEL_GROUND],
    omitted=_omitted,
    editions=_variants,
)
