import json
import math
import os
import subprocess
import sys
from pathlib import Path

import pytest

import hwcheck

ROOT = Path(__file__).parents[1]


def test_load_solve_and_grade():
    homework = hwcheck.load_set("hw3")
    assert hwcheck.solve(homework)["p6.F"] == (pytest.approx(-532.302, rel=1e-6), "lb")
    result = hwcheck.grade_sheet(homework, ROOT / "tests/data/hw3_printed_key.toml")
    assert (result.student, result.score, result.max_score) == ("s1001", 70, 70)
    first = hwcheck.grade_sheet("hw3", {"p1.delta_C": "-0.125 mm"}).answers[0]
    assert (first.verdict, first.reason) == ("incorrect", "radius_for_diameter")


def test_a_student_gets_their_own_numbers():
    homework = hwcheck.load_set("hw3", salt="pepper")
    sheet = {id: f"{value} {unit}" for id, (value, unit) in hwcheck.solve(homework, "s1").items()}
    assert hwcheck.grade_sheet(homework, sheet, "s1").score == 70
    assert hwcheck.grade_sheet(homework, sheet, "s2").score < 35


def test_errors_and_public_names(problem_file):
    with pytest.raises(hwcheck.SetError) as error:
        hwcheck.load_set(problem_file('kind = "os:system"'))
    assert error.value.faults[0].key == "kind"
    documented = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    assert [n for n in hwcheck.__all__ if not (getattr(hwcheck, n) and f"`{n}" in documented)] == []


def test_another_package_adds_a_kind(tmp_path):
    example = ROOT / "examples/rivet_kind"
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-build-isolation"]
    subprocess.run([*pip, "--target", tmp_path, example], check=True)

    def hwcheck_json(*arguments):
        command = [sys.executable, "-m", "hwcheck", *arguments, "--format", "json"]
        environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
        return json.loads(subprocess.run(command, env=environment, capture_output=True).stdout)

    problem = example / "lap_joint.toml"
    assert hwcheck_json("solve", problem)["answers"][0]["value"] == pytest.approx(400 / math.pi)
    (answer,) = hwcheck_json("check", problem, "-a", "tau=382 MPa")["answers"]
    assert answer["reason"] == "one_plane"
