import subprocess
import sys
from pathlib import Path

PROGRAM = """
import importlib, pkgutil, hwcheck.marking, hwcheck.quantities
for package in (hwcheck.marking, hwcheck.quantities):
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        importlib.import_module(module.name)
from hwcheck.quantities.answer_reader import read_answer
from hwcheck.quantities.dimensions import FORCE
from hwcheck.quantities.typed.question import Question
(reading,) = read_answer("R = 3/2 kN up", Question(FORCE))
print(reading.unit.to_si(reading.number))
"""


def test_marking_runs_with_no_package_installed():
    # -S leaves out site-packages.
    command = [sys.executable, "-S", "-c", PROGRAM]
    assert subprocess.check_output(command, cwd=Path(__file__).parents[2], text=True) == "1500.0\n"
