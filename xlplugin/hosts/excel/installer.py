"""Putting the add-in where Excel loads it."""

import json
import os
import re
import sys
from pathlib import Path

from pyopenvba import ExcelFile

from xlplugin.errors import UnusableError
from xlplugin.hosts.excel.building import addin
from xlplugin.hosts.excel.launching import failure
from xlplugin.hosts.excel.macros import STAMP_MARK
from xlplugin.hosts.stamp import Health, by_pip, compare
from xlplugin.hosts.xlwings_dll import dll_name
from xlplugin.text import Text
from xlplugin.xlsx.files import make_folder, remove_file, write_file
from xlplugin.xlsx.spelling import ADDIN_FILE

FILE_NAME = ADDIN_FILE
_WINDOWS_ONLY = Text(
    "Excel runs Python functions on Windows only. Here, use: xlplugin install libreoffice. To only build the add-in, add --to DIR."
)
_PRIVATE_COPY = Text(
    "This Python, from the Microsoft Store, writes to a private copy of {folder}, which Excel does not see. Install xlplugin with Python from python.org."
)


def startup_folder() -> Path | None:
    """Excel opens all that is here when it starts, and trusts the folder by default."""
    return Path(os.environ["APPDATA"], "Microsoft", "Excel", "XLSTART") if os.environ.get("APPDATA") else None


def _place(folder: Path | None) -> Path:
    folder = folder or startup_folder()
    if folder is None:
        raise UnusableError(_WINDOWS_ONLY)
    return folder / FILE_NAME


def install(folder: Path | None, lang: str) -> Path:
    place = _place(folder)
    make_folder(place.parent)
    write_file(place, addin(lang))
    if _is_private_copy(place):
        remove_file(place)
        raise UnusableError(_PRIVATE_COPY.fill(folder=place.parent))
    return place


def _is_private_copy(place: Path) -> bool:
    """Windows keeps what a Store app writes to AppData under Packages\\...\\LocalCache. Other redirections are shared."""
    return "LocalCache" in Path(os.path.realpath(place)).parts and "LocalCache" not in place.parts


def uninstall(folder: Path | None) -> bool:
    return remove_file(_place(folder))


def health() -> list[Health]:
    subject, mend = "Excel", "xlplugin install excel"
    if startup_folder() is None:
        return [Health(subject, Text("not available: its Python functions need Windows"))]
    place = _place(None)
    if not place.exists():
        return [Health(subject, Text("the add-in is not installed"), mend)]
    if _is_private_copy(place):
        return [Health(subject, _PRIVATE_COPY.fill(folder=place.parent), broken=True)]
    try:
        with ExcelFile(place) as file:
            installed = json.loads(re.findall(f"{STAMP_MARK}(.*)", file.get_module("XlpluginCatalog"))[0])
    except Exception:  # pyOpenVBA, zipfile and zlib each have errors of their own for a damaged file.
        return [Health(subject, Text("broken: {place} cannot be read").fill(place=place), mend, True)]
    state = compare(subject, "excel", place, installed)
    return [state] if state.broken or sys.platform != "win32" else [state, _server_health(installed)]


def _server_health(installed: dict[str, str]) -> Health:
    python, dll = os.environ.get("XLPLUGIN_PYTHON") or installed["python"], Path(installed["dll"], dll_name())
    if not dll.exists():
        missing = Text("broken: {dll} is missing").fill(dll=dll)
        return Health("xlwings", missing, by_pip(python, f"--force-reinstall xlwings=={installed['xlwings']}"), True)
    if why := failure(python, dll):
        silent = Text("broken: {python} does not answer ({why})")
        return Health("xlwings", silent.fill(python=python, why=why), by_pip(python), True)
    return Health("xlwings", Text("Python started, and answered a call"))
