"""A workbook that tries a host: every function and input rule beside its expected value, and one verdict."""

from xlplugin.selfcheck.building import FILE_NAMES, self_check

__all__ = ["FILE_NAMES", "self_check"]
