"""The same workbook converts to the same bytes, in any process."""

import os
import subprocess
import sys

import pytest

from tests.support import ROOT

_CONVERT = """
import hashlib, sys
from xlplugin import new_workbook
from xlplugin.standalone.calls import live_arguments
from xlplugin.study import prepared

prepared.FOLDER /= "none"  # It is the tracing that could differ.
if sys.argv[1] == "later":
    for name in ("TEL_KE", "LTG_NG", "LINE_IMIN"):
        live_arguments(name)
    new_workbook("telecom", {"thunder_days": 7}, lang="es", standalone=True)
print(hashlib.sha256(new_workbook("telecom", standalone=True).to_bytes()).hexdigest())
"""


def digest(when, seed):
    command, settings = [sys.executable, "-c", _CONVERT, when], os.environ | {"PYTHONHASHSEED": seed}
    return subprocess.run(command, env=settings, cwd=ROOT, capture_output=True, text=True, check=True).stdout


@pytest.mark.slow
@pytest.mark.exhaustive
def test_neither_the_hash_seed_nor_earlier_work_changes_a_byte():
    assert digest("first", "1") == digest("later", "2") != ""
