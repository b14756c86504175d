"""Installing the extension with LibreOffice's own unopkg."""

import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from contextlib import suppress
from pathlib import Path

from xlplugin.errors import UnusableError
from xlplugin.hosts.libreoffice.building import IDENTIFIER, STAMP_MARK, extension
from xlplugin.hosts.libreoffice.inside.client import Worker
from xlplugin.hosts.stamp import Health, by_pip, compare
from xlplugin.text import Text
from xlplugin.xlsx.files import make_folder, remove_file, write_file

FILE_NAME = "xlplugin.oxt"
_USUAL_FOLDERS = (
    "/Applications/LibreOffice.app/Contents/MacOS",
    os.path.expandvars(r"%ProgramFiles%\LibreOffice\program"),
)
# Started with this virtual environment active, Debian's LibreOffice takes it for its own Python, and loses `uno`.
_SYSTEM_MODULES = Path("/usr/lib/python3/dist-packages")
_FIND_UNO = (
    "import sys; any(folder.endswith('libreoffice/program') for folder in sys.path)"
    f" and sys.path.append('{_SYSTEM_MODULES.as_posix()}')\n"
)
_MISSING = Text("LibreOffice was not found. {advice}")
_REFUSED = Text("LibreOffice refused: {why}\nClose LibreOffice and try again. {advice}")


def _advice() -> Text:
    """How to get a LibreOffice that runs Python, on this system."""
    if sys.platform != "linux":
        return Text("The installer from libreoffice.org has all that xlplugin needs.")
    if not shutil.which("apt"):
        return Text("It needs your distribution's packages of Calc and of its Python support (pyuno).")
    return Text("It needs its Python support: {command}").fill(
        command="apt install libreoffice-calc python3-uno libreoffice-script-provider-python"
    )


def _path_file() -> Path:
    return Path(sysconfig.get_path("purelib"), "xlplugin-libreoffice.pth")


def find_unopkg() -> str | None:
    soffice = shutil.which("soffice") or shutil.which("libreoffice")
    folders = [*([str(Path(soffice).resolve().parent)] if soffice else []), *_USUAL_FOLDERS]
    return shutil.which("unopkg") or shutil.which("unopkg", path=os.pathsep.join(folders))


def office_environment() -> dict[str, str]:
    """LibreOffice takes the first python3 on the path for its own, even that of a venv, pyenv or conda."""
    system = ["/usr/bin"] if sys.platform == "linux" else []
    return os.environ | {"PATH": os.pathsep.join([*system, *os.get_exec_path()])}


def _unopkg(action: str, *arguments: str) -> str:
    program = find_unopkg()
    if program is None:
        raise UnusableError(_MISSING.fill(advice=_advice()))
    # unopkg lets root install only for all users.
    shared = ["--shared"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    try:
        done = subprocess.run(
            [program, action, *shared, *arguments],
            capture_output=True,
            stdin=subprocess.DEVNULL,
            env=office_environment(),
            timeout=180,
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise UnusableError(_REFUSED.fill(why=error, advice=_advice())) from error
    # On Windows it writes UTF-16.
    output, errors = (
        stream.replace(b"\0", b"").decode(errors="replace").strip() for stream in (done.stdout, done.stderr)
    )
    if done.returncode:
        raise UnusableError(_REFUSED.fill(why=errors or output, advice=_advice()))
    return output


def _listing() -> str | None:
    """What unopkg says of our extension, if it is installed."""
    entries = re.split(r"^Identifier: ", _unopkg("list"), flags=re.MULTILINE)
    return next((entry for entry in entries if entry.split()[:1] == [IDENTIFIER]), None)


def install(folder: Path | None, lang: str) -> Path | None:
    if folder:
        make_folder(folder)
        write_file(folder / FILE_NAME, extension(lang))
        return folder / FILE_NAME
    with tempfile.TemporaryDirectory() as scratch:
        write_file(Path(scratch, FILE_NAME), extension(lang))
        _unopkg("add", "--force", str(Path(scratch, FILE_NAME)))
    if sys.prefix != sys.base_prefix and (_SYSTEM_MODULES / "uno.py").exists():
        with suppress(UnusableError):
            write_file(_path_file(), _FIND_UNO.encode())
    return None


def uninstall(folder: Path | None) -> bool:
    if folder:
        return remove_file(folder / FILE_NAME)
    installed = _listing() is not None
    if installed:
        _unopkg("remove", IDENTIFIER)
    remove_file(_path_file())
    return installed


def health() -> list[Health]:
    subject, mend = "LibreOffice", "xlplugin install libreoffice"
    if find_unopkg() is None:
        return [Health(subject, Text("not found. {advice}").fill(advice=_advice()))]
    try:
        listing = _listing()
    except UnusableError as error:
        return [Health(subject, error.text, mend, True)]
    if listing is None:
        return [Health(subject, Text("the extension is not installed"), mend)]
    built = re.search(STAMP_MARK + r"(\{.*\})", listing)
    if built is None or re.search(r"is registered: (no|unknown)", listing):
        return [Health(subject, Text("broken: the extension is not active"), mend, True)]
    installed = json.loads(built[1])
    state = compare(subject, "libreoffice", IDENTIFIER, installed)
    if not state.broken and not _answers(installed["python"]):
        silent = Text("broken: its Python does not answer")
        return [Health(subject, silent, by_pip(installed["python"]), True)]
    return [state]


def _answers(python: str) -> bool:
    worker = Worker(python)
    try:
        return worker.call("LTG_NUMBER", (1.0,)) == ((1.0,),)
    finally:
        worker.stop()
