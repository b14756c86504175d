"""Runs a command, and writes its seconds, peak megabytes and CPU seconds to standard error.

A process starts with its parent's peak memory, so the parent must be a small one such as this.
"""

import os
import subprocess
import sys
import time

if __name__ == "__main__":
    started = time.perf_counter()
    process = subprocess.Popen(sys.argv[1:], stderr=subprocess.DEVNULL)
    _, process.returncode, usage = os.wait4(process.pid, 0)
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    print(time.perf_counter() - started, megabytes, usage.ru_utime + usage.ru_stime, file=sys.stderr)
    sys.exit(bool(process.returncode))
