"""A list of towers as a utility keeps it. Nothing in it is dropped or guessed without a note."""

from xlplugin.tower_list.header import MOST_TITLE_ROWS
from xlplugin.tower_list.options import ListOptions
from xlplugin.tower_list.reading import MOST_TOWERS, Reading, TowerList, read_list, read_towers
from xlplugin.tower_list.remarks import MOST_PROBLEMS
from xlplugin.tower_list.towers import MOST_NAME

__all__ = [
    "MOST_NAME",
    "MOST_PROBLEMS",
    "MOST_TITLE_ROWS",
    "MOST_TOWERS",
    "ListOptions",
    "Reading",
    "TowerList",
    "read_list",
    "read_towers",
]
