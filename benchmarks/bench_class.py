"""`hwcheck grade` with every output written, beside stock pint merely parsing the same answers."""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pint
from sample_class import write_class

ROUNDS = 3


def grade(folder, out):
    """Seconds and peak megabytes of the whole command, start-up included."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "hwcheck", "grade", "hw3", folder, "--out", out]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def by_pint(answers):
    quantity = pint.UnitRegistry().Quantity
    start = time.perf_counter()
    for answer in answers:
        quantity(answer).to_base_units()
    return time.perf_counter() - start


with tempfile.TemporaryDirectory() as scratch:
    seconds, ratios = {}, []
    for size in (5000, 50_000):
        folder, runs = Path(scratch, f"class{size}"), []
        write_class(folder, size)
        for n in range(ROUNDS):
            runs.append(grade(folder, Path(scratch, f"out{size}-{n}")))
            if size == 5000:  # pint takes its turn in each round, as the machine's speed drifts
                sheets = "".join(path.read_text() for path in folder.iterdir())
                ratios.append(by_pint(re.findall(r'= "([-\d].*)"', sheets)) / runs[-1][0])
        seconds[size], memory = sorted(runs)[ROUNDS // 2]
        print(f"{size:,} sheets: {seconds[size]:.2f} s, {memory:.0f} MB (target: under 500 MB)")

each = ", ".join(f"{ratio:.1f}" for ratio in ratios)
print(f"Speed: {sorted(ratios)[ROUNDS // 2]:.1f} times pint's, of {each} (target: at least 3)")
print(
    f"Growth for ten times the sheets: {seconds[50_000] / seconds[5000]:.1f} (target: at most 11)"
)
