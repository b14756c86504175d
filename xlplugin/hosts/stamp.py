"""What an installed add-in was built for, so that a stale one can be told from a current one."""

import hashlib
import sys
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from xlplugin import __version__
from xlplugin.catalog import functions
from xlplugin.hosts.xlwings_dll import dll_folder
from xlplugin.text import Text


class Health(NamedTuple):
    """One line of `xlplugin doctor`. A `mend` is the command to run; `broken` is for what is there but does not work."""

    subject: str
    state: Text
    mend: Text | str = ""
    broken: bool = False


def by_pip(python: str, arguments: str = "--force-reinstall .") -> Text | str:
    """The mend for a Python's libraries. That of our Windows installer, known by its ._pth file, has no pip."""
    if any(Path(python).parent.glob("python*._pth")):
        return Text("xlplugin's installer, once more")
    return f'"{python}" -m pip install {arguments}'


def stamp(host: str) -> dict[str, str]:
    """`host` is the folder of the bridge's own code, which is copied into the add-in."""
    digest = hashlib.sha256("\n".join(function.signature for function in functions().values()).encode())
    here = Path(__file__).parent
    for source in (here / "menu.py", *sorted((here / host).rglob("*"))):
        if source.suffix in (".py", ".bas"):
            digest.update(source.read_bytes())
    built = {"python": sys.executable, "xlplugin": __version__, "catalog": digest.hexdigest()[:16]}
    return built | ({"xlwings": metadata.version("xlwings"), "dll": str(dll_folder())} if host == "excel" else {})


def compare(subject: str, host: str, place: object, installed: dict[str, str]) -> Health:
    mend = f"xlplugin install {host}"
    if not Path(installed.get("python", "")).is_file():
        gone = Text("broken: its Python, {python}, is gone")
        return Health(subject, gone.fill(python=installed.get("python")), mend, True)
    changes = [
        f"{key} {installed.get(key)} → {value}" for key, value in stamp(host).items() if installed.get(key) != value
    ]
    if changes:
        return Health(subject, Text("stale ({what})").fill(what="; ".join(changes)), mend, True)
    return Health(subject, Text("installed and current: {place}").fill(place=place))
