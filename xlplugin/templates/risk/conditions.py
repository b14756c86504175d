"""The conditions that this template's sheets share, and sentences about several zones, lines or sections at once."""

from xlplugin.formulas.risk.description import LINE_SLOTS
from xlplugin.templates.cells import at_position
from xlplugin.templates.parts import any_of, first_given, given

ZONE_SLOTS, SECTION_SLOTS = 8, 12
LINE_NUMBERS = range(1, LINE_SLOTS + 1)
IS_IEC, IS_NTC = 'edition_key="iec2010"', 'edition_key="ntc2008"'
INDOORS, OUTDOORS = '{"inside"|"interior"}', '{"outside"|"exterior"}'
ZONE_USED, LINE_USED = given("{zone_place}"), given("{service_kind}")
INSIDE, NOT_OUTSIDE = f"{{place_key}}={INDOORS}", f"{{place_key}}<>{OUTDOORS}"
HAS_SYSTEMS = f"COUNT({','.join(f'{{line{n}_spd}}' for n in LINE_NUMBERS)})>0"
HAS_ADJACENT = given("{service_far_length_m}&{service_far_width_m}&{service_far_height_m}")
BY_VALUE = f"AND({IS_IEC},SUM(value_of_zone)>0)"
LINE_HEADING = f'IF({LINE_USED},{{#}}&". "&{{service_name}},"")'


def or_none(cell: str) -> str:
    return first_given(cell, '"none"')


def for_any(count: int, condition: str) -> str:
    """A condition: it holds for some item of a table."""
    return any_of([at_position(condition, str(n)) for n in range(1, count + 1)])


def those(count: int, condition: str, beside: str = "") -> str:
    """The numbers of the items for which it holds, each with a value `beside` it in brackets: "3 (II), 5 (I)"."""
    entry = f'", "&{{#}}&" ("&{beside}&")"' if beside else '", "&{#}'
    entries = (at_position(f'IF({condition},{entry},"")', str(n)) for n in range(1, count + 1))
    return f"MID({'&'.join(entries)},3,999)"
