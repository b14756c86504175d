"""The commands that write a workbook, at the import path that they were released under."""

from xlplugin.cli.new import new
from xlplugin.cli.recalc import recalc
from xlplugin.cli.report import report

__all__ = ["new", "recalc", "report"]
