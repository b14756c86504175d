"""Timing a whole process."""

import subprocess
import sys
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
    cpu_seconds: float


def measure(*command: object, repeats: int = REPEATS) -> Run:
    """The fastest of a few runs of a whole process, with its peak memory."""
    runs, words = [], list(map(str, command))
    for _ in range(repeats):
        done = subprocess.run(
            [sys.executable, "-m", "benchmarks.launch", *words], capture_output=True, text=True, cwd=ROOT
        )
        if done.returncode:
            sys.exit(f"Failed: {' '.join(words)}")
        seconds, megabytes, cpu_seconds = map(float, done.stderr.split())
        runs.append(Run(seconds, megabytes, done.stdout, cpu_seconds))
    return min(runs)
