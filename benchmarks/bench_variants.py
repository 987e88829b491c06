"""A student's key for hw3, beside Pynite on p1 alone; then classes with their own numbers."""

import math
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from Pynite import FEModel3D
from sample_class import write_class

from hwcheck.problems.problem_set import bundled_sets, load_set

ROUNDS = 200
STUDENTS = 300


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


def grade(name, folder):
    command = [sys.executable, "-m", "hwcheck", "grade", name, "class", "--salt", "bench"]
    finished = subprocess.run([*command, "--out", "out"], cwd=folder, capture_output=True)
    assert finished.returncode in (0, 1) and b"Only" not in finished.stdout, finished.stdout


print(f"{STUDENTS} students with their own numbers, for each student and problem (target: 1.5):")
for name in bundled_sets():
    with tempfile.TemporaryDirectory() as scratch:
        write_class(Path(scratch, "class"), STUDENTS, "bench", name)
        before = [seconds(p1_by_pynite) for _ in range(ROUNDS)]
        taken = seconds(grade, name, scratch)
    theirs = statistics.median(before + [seconds(p1_by_pynite) for _ in range(ROUNDS)])
    key = load_set(name).key()
    each = taken / STUDENTS / len(key.problems)
    formulas = " It has formulas." * any(answer.symbolic for answer in key.answers.values())
    print(f"  {name}: {taken:.1f} s, {each * 1000:.2f} ms, {each / theirs:.2f} × Pynite.{formulas}")
