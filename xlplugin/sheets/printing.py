"""How a sheet prints: one page wide on A4 and on Letter, and broken only between its blocks."""

import itertools
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

CHARACTER_PT = 5.65  # A column's width for each of its characters, as LibreOffice prints it.
LEAST_SCALE = 0.79  # The smallest type, of 9 pt, then prints at 7.
_PAPERS_PT = ((595, 842), (612, 792))  # A4 and Letter.
_SIDE_IN, _TOP_IN, _BOTTOM_IN, _PT_PER_IN = 0.4, 0.4, 0.6, 72
_MOST_BREAKS = 1000
TITLE_ROWS = range(1, 2)


class Start(NamedTuple):
    """A row at which a page may start. It rather does so at a section."""

    row: int
    section: bool = False


def _printable(landscape: bool) -> list[tuple[float, float]]:
    sizes = (paper[::-1] if landscape else paper for paper in _PAPERS_PT)
    return [(w - 2 * _SIDE_IN * _PT_PER_IN, h - (_TOP_IN + _BOTTOM_IN) * _PT_PER_IN) for w, h in sizes]


def is_landscape(characters: float) -> bool:
    return characters * CHARACTER_PT * LEAST_SCALE > min(width for width, _ in _printable(False))


def page_room(characters: float) -> float:
    """The height of the rows that fit a page, on either paper."""
    return min(h * max(characters * CHARACTER_PT / w, 1) for w, h in _printable(is_landscape(characters)))


def set_up(worksheet: "Worksheet", characters: float, template_name: str) -> None:
    from openpyxl.worksheet.properties import PageSetupProperties

    worksheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    worksheet.page_setup.fitToHeight, worksheet.page_setup.paperSize = 0, 9
    worksheet.page_setup.orientation = "landscape" if is_landscape(characters) else "portrait"
    margins = worksheet.page_margins
    margins.left = margins.right = _SIDE_IN
    margins.top, margins.bottom, margins.header, margins.footer = _TOP_IN, _BOTTOM_IN, 0.2, 0.25
    footer: Any = worksheet.oddFooter
    footer.left.text, footer.right.text = f"xlplugin · {template_name} · &A", "&P / &N"
    footer.left.size = footer.right.size = 10


def paginate(
    worksheet: "Worksheet", characters: float, heights: Mapping[int, float], starts: Sequence[Start], repeated: range
) -> None:
    """`heights` has every printed row, and the `repeated` ones head each later page."""
    from openpyxl.worksheet.pagebreak import Break

    worksheet.print_title_rows = f"{repeated[0]}:{repeated[-1]}"
    shortest = min(height for _, height in _printable(is_landscape(characters)))
    # A little smaller is better than a page with a few rows.
    if page_room(characters) < sum(heights.values()) <= shortest / LEAST_SCALE:
        worksheet.page_setup.fitToHeight = 1
    else:
        for row in page_tops(characters, heights, starts, repeated):
            worksheet.row_breaks.append(Break(id=row - 1))


def page_tops(characters: float, heights: Mapping[int, float], starts: Sequence[Start], repeated: range) -> list[int]:
    """The first row of each page after the first."""
    tops = dict(zip([*heights, max(heights) + 1], itertools.accumulate(heights.values(), initial=0.0), strict=True))
    end, room = max(tops), page_room(characters)
    first, found = 1, list[int]()
    fitting: list[Start] = []
    for start in (*(start for start in starts if start.row < end), Start(end)):
        left = room - (sum(heights[row] for row in repeated) if first > repeated[-1] else 0)
        if fitting and tops[start.row] - tops[first] > left and len(found) < _MOST_BREAKS:
            sections = [each for each in fitting if each.section and tops[each.row] - tops[first] > 0.8 * left]
            first = (sections or fitting)[-1].row
            found.append(first)
            fitting = [each for each in fitting if each.row > first]
        fitting.append(start)
    return found
