"""One student's whole key for hw3, beside Pynite on p1 alone; then a class with its own numbers."""

import math
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from Pynite import FEModel3D
from sample_class import write_class

from hwcheck.problems.problem_set import load_set

ROUNDS = 200
STUDENTS = 1000


def p1_by_pynite():
    model = FEModel3D()
    model.add_material("steel", 200e9, 77e9, 0.3, 0)
    model.add_section("rod", math.pi * 0.03**2 / 4, 1e-8, 1e-8, 1e-8)
    for name, x in (("A", 0), ("B", 0.4), ("C", 1.0)):
        model.add_node(name, x, 0, 0)
    for name in ("AB", "BC"):
        model.add_member(name, *name, "steel", "rod")
    model.def_support("A", *[True] * 6)
    model.add_node_load("B", "FX", 48e3)
    model.add_node_load("C", "FX", -90e3)
    model.analyze_linear()
    assert math.isclose(model.nodes["C"].DX["Combo 1"], -0.500808e-3, rel_tol=1e-5)


def seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


problem_set = load_set("hw3", "bench")
rounds = [(seconds(problem_set.key, f"s{n}"), seconds(p1_by_pynite)) for n in range(ROUNDS)]
ours, theirs = map(statistics.median, zip(*rounds, strict=True))
print(f"A variant's whole key: {ours * 1000:.1f} ms. Pynite on p1: {theirs * 1000:.1f} ms")
print(f"Variant ratio: {ours / theirs:.2f} (target: at most 3)")

with tempfile.TemporaryDirectory() as scratch:
    write_class(Path(scratch, "class"), STUDENTS, "bench")
    command = [
        sys.executable,
        "-m",
        "hwcheck",
        "grade",
        "hw3",
        "class",
        "--salt",
        "bench",
        "--out",
        "out",
    ]
    taken = seconds(lambda: subprocess.run(command, cwd=scratch, capture_output=True, check=True))
print(f"{STUDENTS:,} students with their own numbers, diagnosis included: {taken:.1f} s")
