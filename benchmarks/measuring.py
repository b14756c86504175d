"""Timing a whole process."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

REPEATS = 3
ROOT = Path(__file__).parent.parent
XLPLUGIN, JOB = (sys.executable, "-m", "xlplugin"), (sys.executable, "-m", "benchmarks.jobs")
Row = tuple[str, str, str]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    output: str


def measure(*command: object, repeats: int = REPEATS) -> Run:
    """The fastest of a few runs of a whole process, with its peak memory."""
    runs = []
    for _ in range(repeats):
        started = time.perf_counter()
        with tempfile.TemporaryFile("w+") as output:
            process = subprocess.Popen(list(map(str, command)), stdout=output, stderr=subprocess.DEVNULL, cwd=ROOT)
            _, process.returncode, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - started
            if process.returncode:
                sys.exit(f"Failed: {' '.join(map(str, command))}")
            output.seek(0)
            runs.append(Run(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3), output.read()))
    return min(runs)
