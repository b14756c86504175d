"""When a template's workbook is saved, nothing that it now holds may stay folded away or cut off."""

import math
import re
from collections.abc import Callable
from typing import Any

from xlplugin.areas import Area
from xlplugin.templates.folding import SPARE_SHOWN, folded_tables, height_for, optional_tables
from xlplugin.templates.model import Calc, Template

_ROW = re.compile(r'<row\b[^>]*?\sr="(\d+)"[^>]*>')
_HIDDEN = re.compile(r'\shidden="(?:1|true)"')
_HEIGHT = re.compile(r'(?<=\sht=")[\d.]+')
_TALLEST_PT = 409


def unfolded(template: Template, sheet: str, xml: str, cells_of: Callable[[str], list[tuple[Area, Any]]]) -> str:
    """The sheet's XML with the rows in use shown, and those of its sentences tall enough."""
    shown: set[int] = set()
    for _, table in folded_tables(template):
        cells = [(cell, value) for item in table.fields for cell, value in cells_of(item.name) if cell.sheet == sheet]
        if used := [cell.top for cell, value in cells if value not in (None, "")]:
            shown.update(cell.top for cell, _ in cells if cell.top <= max(used) + SPARE_SHOWN)
    for (name, n), table in optional_tables(template):
        rows = [cell.top for item in table.fields for cell, _ in cells_of(item.name) if cell.sheet == sheet]
        if rows and any(value for _, value in cells_of(name)[n - 1 : n]):
            shown.update(range(min(rows) - 1, max(rows) + 1))
    heights: dict[int, float] = {}
    for declared, holder, item in template.placed():
        if isinstance(item, Calc) and item.look in ("notice", "status", "prose"):
            for cell, value in cells_of(item.name):
                if cell.sheet == sheet and isinstance(value, str):
                    # Outside a table, a sentence runs to the sheet's last column.
                    width = sum(declared.widths[cell.left - 1 : cell.left if holder else None])
                    needed = min(height_for(value, width, item.look), _TALLEST_PT)
                    heights[cell.top] = max(heights.get(cell.top, 0), needed)

    def mend(row: re.Match[str]) -> str:
        number, tag = int(row[1]), row[0]
        needed = math.ceil(heights.get(number, 0))
        tag = _HEIGHT.sub(lambda height: str(needed) if needed > float(height[0]) + 1 else height[0], tag)
        return _HIDDEN.sub("", tag) if number in shown else tag

    return _ROW.sub(mend, xml) if shown or heights else xml
