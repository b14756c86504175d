"""Finding the cell functions."""

import importlib
import pkgutil
from functools import cache

from xlplugin.catalog.calling import Argument, Result
from xlplugin.catalog.function import CATEGORIES, CellFunction
from xlplugin.formulas.declare import FORMULAS
from xlplugin.formulas.kinds import CHOICES

_SHEET_TOOLS = "xlplugin.catalog.sheet_tools"
_TOPICS = {
    "LTG": ["lightning"],
    "LINE": ["line", "outages", "surge", "route"],
    "RISK": ["risk"],
    "TEL": ["telecom"],
    "EGM": ["egm"],
    "SUB": ["substation"],
    "LPS": ["lps"],
    "ROOF": ["roof"],
    "SURGE": ["surge"],
    "GND": ["footing"],
}


@cache
def _import_package(name: str) -> None:
    for module in pkgutil.walk_packages(getattr(importlib.import_module(name), "__path__", []), f"{name}."):
        importlib.import_module(module.name)


@cache
def find(name: str) -> CellFunction | None:
    """One function, by its name in capitals. Only its own topic is imported, which keeps the start quick."""
    prefix, underscore, _ = name.partition("_")
    if not underscore or prefix not in CATEGORIES:
        return None
    for package in (_SHEET_TOOLS, *(f"xlplugin.formulas.{topic}" for topic in _TOPICS[prefix])):
        _import_package(package)
        if name in FORMULAS:
            return CellFunction(FORMULAS[name])
    return functions().get(name)


@cache
def functions() -> dict[str, CellFunction]:
    """The whole catalog by name, in order of category and name."""
    _import_package("xlplugin.formulas")
    _import_package(_SHEET_TOOLS)
    order = list(CATEGORIES)
    names = sorted(FORMULAS, key=lambda name: (order.index(name.partition("_")[0]), name))
    return {name: CellFunction(FORMULAS[name]) for name in names}


def call(name: str, *cells: Argument) -> Result:
    """The value of `=NAME(cells...)`, as any host gives it."""
    return functions()[name.upper()](*cells)


def same_option(word: object, other: object) -> bool:
    """Whether two words name one option, as "suspension" and "Suspensión" do."""
    functions()
    return any(choice.find(word) is not None and choice.find(word) == choice.find(other) for choice in CHOICES.values())
