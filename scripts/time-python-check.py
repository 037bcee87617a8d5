"""Times `smilecheck.check` on a callable against the command on one worker, as a ratio.

python3 scripts/time-python-check.py     # with the wheel installed
"""

import runpy
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

import smilecheck

ROUNDS = 3
LIMIT = 1.5
EXAMPLES = Path(__file__).resolve().parents[1] / "examples"


def seconds_of(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def ratio_for(file: Path, name: str, target: str, returns: str, folder: str) -> float:
    function = runpy.run_path(str(file))[name]
    words = [sys.executable, "-m", "smilecheck", "check", "--as", target, "--returns", returns]
    words += ["--subject", f"{file}:{name}", "--workers", "1", "--no-failures"]

    def by_command() -> None:
        assert subprocess.run(words, cwd=folder, capture_output=True).returncode in (0, 1)

    def in_process() -> None:
        smilecheck.check(function, target, returns=returns)

    rounds = [(seconds_of(in_process), seconds_of(by_command)) for _ in range(ROUNDS)]
    ratio = statistics.median(own / command for own, command in rounds)
    own, command = map(statistics.median, zip(*rounds))
    print(f"{name}: {own:.1f} s by smilecheck.check, {command:.1f} s by the command: {ratio:.2f}")
    return ratio


with tempfile.TemporaryDirectory() as scratch:
    ratios = [
        ratio_for(EXAMPLES / "python/heston.py", "heston_call", "heston", "call", scratch),
        # A formula answers in microseconds, so it shows the cost of a round trip at its worst.
        ratio_for(EXAMPLES / "hagan.py", "hagan", "hagan", "vol", scratch),
    ]
sys.exit(max(ratios) > LIMIT)
