"""How long `hwcheck check` takes, beside a process that only loads its libraries."""

import compileall
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROUNDS = 25
TARGET = 1.5
SHEET = Path(__file__).parents[1] / "examples/sheet.toml"
BASELINE = """
import click, numpy, pydantic, rich.console, rich.table, tomli
class Model(pydantic.BaseModel):
    x: float
"""
HWCHECK = Path(sys.executable).with_name("hwcheck")
SCRATCH = tempfile.TemporaryDirectory()
PACK = Path(SCRATCH.name, "hw3.pack")
COMMANDS = {
    "libraries only": [sys.executable, "-c", BASELINE],
    "check on the set": [HWCHECK, "check", "hw3", SHEET],
    "check on its pack": [HWCHECK, "check", PACK, SHEET],
}


def seconds(command):
    start = time.perf_counter()
    finished = subprocess.run(command, capture_output=True)
    assert finished.returncode in (0, 1) and not finished.stderr, finished.stderr
    return time.perf_counter() - start


# As pip does when it installs; a checkout may have been told not to keep bytecode.
compileall.compile_dir(Path(__file__).parents[1] / "hwcheck", quiet=1)
subprocess.run([HWCHECK, "pack", "hw3", "--feedback", "hints", "--out", PACK], check=True)
rounds = [[seconds(command) for command in COMMANDS.values()] for _ in range(ROUNDS)]
medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
for name, median in zip(COMMANDS, medians, strict=True):
    print(f"{name}: {median * 1000:.0f} ms")
print(f"Start-up ratio: {medians[1] / medians[0]:.2f} (target: at most {TARGET})")
print(f"With a pack: {medians[2] / medians[0]:.2f} (target: at most 1)")
