"""The conditions that this template's sheets share."""

from xlplugin.formulas.risk.description import LINE_SLOTS
from xlplugin.templates.items import Items
from xlplugin.templates.parts import first_given, given
from xlplugin.text import Text as T

LINE_NUMBERS = range(1, LINE_SLOTS + 1)
IS_IEC, IS_NTC = 'edition_key="iec2010"', 'edition_key="ntc2008"'
INDOORS, OUTDOORS = '{"inside"|"interior"}', '{"outside"|"exterior"}'
ZONE_USED, LINE_USED = given("{zone_place}"), given("{service_kind}")
INSIDE, NOT_OUTSIDE = f"{{place_key}}={INDOORS}", f"{{place_key}}<>{OUTDOORS}"
HAS_SYSTEMS = f"COUNT({','.join(f'{{line{n}_spd}}' for n in LINE_NUMBERS)})>0"
HAS_ADJACENT = given("{service_far_length_m}&{service_far_width_m}&{service_far_height_m}")
BY_VALUE = f"AND({IS_IEC},SUM(value_of_zone)>0)"
ZONES = Items(T("Zone", "Zona"), 8, ZONE_USED, "{zone_name}")
LINES = Items(T("Line", "Acometida"), LINE_SLOTS, LINE_USED, "{service_name}")
SECTIONS = Items(T("Section", "Sección"), 12, given("{section_line}"))


def or_none(cell: str) -> str:
    return first_given(cell, '"none"')
