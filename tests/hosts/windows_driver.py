"""Runs in Windows' Python, where VBA would: starts the server through the DLL, and makes the calls of a JSON file."""

import json
import sys
import time
from pathlib import Path

import pythoncom
from win32com.client import VARIANT

from xlplugin.hosts.excel.launching import Server


def as_vba_sends(value):
    if isinstance(value, list):
        return VARIANT(
            pythoncom.VT_ARRAY | pythoncom.VT_VARIANT, [[as_vba_sends(cell) for cell in row] for row in value]
        )
    if value == {"missing": True}:
        return VARIANT(pythoncom.VT_ERROR, 0)
    if isinstance(value, dict):
        # pywin32 can send no VT_ERROR but "argument missing". It receives any as this integer.
        return -2146828288 + value["error"]
    return VARIANT(pythoncom.VT_EMPTY, None) if value is None else value


def answer(name, arguments):
    try:
        return Server(Path(order["dll"]), order["command"]).call(name, *map(as_vba_sends, arguments))
    except (OSError, pythoncom.com_error) as error:
        return {"failed": str(error)}


order = json.loads(Path(sys.argv[1]).read_text())
began = time.monotonic()
answers = [answer(*call) for call in order["calls"]]
Path(sys.argv[1]).write_text(json.dumps({"answers": answers, "seconds": time.monotonic() - began}))
