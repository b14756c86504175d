"""The commands about Excel and LibreOffice."""

import importlib
import sys
from pathlib import Path
from types import ModuleType

import click

from xlplugin import __version__
from xlplugin.cli.common import FINDINGS, FINE, WROTE, command, echo
from xlplugin.cli.language import option
from xlplugin.text import Text, say
from xlplugin.xlsx.files import unusable

HOSTS = {"excel": "Excel", "libreoffice": "LibreOffice"}
_host_argument = click.argument("host", type=click.Choice(list(HOSTS), case_sensitive=False))
_RUN = Text("Run")
_INSTALLED = Text("Installed. Restart {host}, then use the xlplugin menu, or type in any cell: =LINE_ZC(")
_COMPILING = Text(
    "Compiling the travelling-wave solver, so that no cell waits for it. The first time takes about 15 seconds."
)
_NO_NUMBA = Text("numba: does not load, so the SURGE_ functions run far slower.")


def _installer(host: str) -> ModuleType:
    return importlib.import_module(f"xlplugin.hosts.{host}.installer")


@command("install", Text("Install the cell functions in Excel (Windows) or LibreOffice."))
@_host_argument
@option(
    "--to",
    "folder",
    type=click.Path(path_type=Path),
    metavar="DIR",
    help=Text("Only build the add-in, in this folder."),
)
def install(host: str, folder: Path | None, lang: str | None) -> int:
    lang = lang or "en"
    if path := _installer(host).install(folder, lang):
        echo(say(WROTE.fill(path=path), lang))
    if folder is None:
        from xlplugin.formulas.surge.solver import warm

        echo(say(_COMPILING, lang))
        if not warm():
            echo(say(_NO_NUMBA, lang))
        echo(say(_INSTALLED.fill(host=HOSTS[host]), lang))
    return FINE


@command("uninstall", Text("Remove the cell functions from Excel or LibreOffice."))
@_host_argument
@option(
    "--to", "folder", type=click.Path(path_type=Path), metavar="DIR", help=Text("Remove what install --to DIR built.")
)
def uninstall(host: str, folder: Path | None, lang: str | None) -> int:
    removed = _installer(host).uninstall(folder)
    echo(say(Text("Removed.") if removed else Text("It was not installed."), lang or "en"))
    return FINE


def _write_self_check(book: Path, lang: str) -> None:
    from xlplugin.selfcheck import self_check

    if book.suffix.lower() != ".xlsx" or book.exists():
        raise unusable(book, "name a new .xlsx file.")
    self_check(lang).save(book)
    echo(say(WROTE.fill(path=book), lang))


@command("doctor", Text("Say what is installed, what is stale or broken, and the command that mends it."))
@option(
    "--self-check",
    "book",
    type=click.Path(path_type=Path),
    metavar="OUT",
    help=Text("Also write a workbook that tries every function when Excel or LibreOffice opens it."),
)
def doctor(book: Path | None, lang: str | None) -> int:
    from xlplugin.hosts.stamp import by_pip

    lang = lang or "en"
    if book:
        _write_self_check(book, lang)
    echo(f"xlplugin {__version__}, Python {sys.version.split()[0]}: {sys.executable}")
    broken = False
    for host in HOSTS:
        try:
            lines = _installer(host).health()
        except ImportError as error:
            _tell(f"{HOSTS[host]}: {error}", by_pip(sys.executable), lang)
            broken = True
            continue
        for line in lines:
            _tell(f"{line.subject}: {say(line.state, lang)}", line.mend, lang)
            broken |= line.broken
    try:
        importlib.import_module("xlplugin.app.server")
    except ImportError as error:
        _tell(f"xlplugin app: {error}", by_pip(sys.executable), lang)
        broken = True
    if not _has_numba():
        _tell(say(_NO_NUMBA, lang), by_pip(sys.executable, "--upgrade --only-binary :all: numba"), lang)
    return FINDINGS if broken else FINE


def _tell(state: str, mend: Text | str, lang: str) -> None:
    echo(f"{state}\n    {say(_RUN, lang)}: {say(mend, lang)}" if mend else state)


def _has_numba() -> bool:
    from xlplugin.formulas.surge import kernel, solver

    return solver.best_engine() is kernel.solve
