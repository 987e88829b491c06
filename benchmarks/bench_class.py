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


with tempfile.TemporaryDirectory() as scratch:
    seconds = {}
    for size in (5000, 50_000):
        folder = Path(scratch, f"class{size}")
        write_class(folder, size)
        runs = [grade(folder, Path(scratch, f"out{size}-{n}")) for n in range(ROUNDS)]
        seconds[size], memory = sorted(runs)[ROUNDS // 2]
        print(f"{size:,} sheets: {seconds[size]:.2f} s, {memory:.0f} MB (target: under 500 MB)")
    sheets = "".join(path.read_text() for path in Path(scratch, "class5000").iterdir())

answers = re.findall(r'= "([-\d].*)"', sheets)
quantity = pint.UnitRegistry().Quantity
start = time.perf_counter()
for answer in answers:
    quantity(answer).to_base_units()
by_pint = time.perf_counter() - start
print(f"pint on the {len(answers):,} answers of 5,000 sheets: {by_pint:.2f} s")
print(f"Speed: {by_pint / seconds[5000]:.1f} times pint's (target: at least 3)")
print(
    f"Growth for ten times the sheets: {seconds[50_000] / seconds[5000]:.1f} (target: at most 11)"
)
