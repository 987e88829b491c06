"""The bundled sets give their known answers, and say enough for a student to find them."""

import csv
import json
import re
from pathlib import Path

import pytest
import tomli

TESTS = Path(__file__).parents[1]
AXIAL_FILES = sorted(
    path for path in (TESTS.parent / "problem_sets" / "axial").glob("*.toml") if path.stem != "set"
)

# Closed-form values, to six digits. The printed key differs only in p2.delta_I and in signs.
HW3 = {
    "p1.delta_C": (-0.500808, "mm"),
    "p2.F_AH": (125, "lb"),
    "p2.F_BG": (375, "lb"),
    "p2.F_DE": (83.3333, "lb"),
    "p2.F_CF": (41.6667, "lb"),
    "p2.delta_I": (0.0185459, "in"),
    "p3.A_steel": (3.44432, "in^2"),
    "p3.d": (0.740392, "in"),
    "p4.F_AC": (31.7288, "kN"),
    "p4.F_spring": (11.5424, "kN"),
    "p4.delta": (0.0577120, "mm"),
    "p5.delta_T": (0.238992, "in"),
    "p5.N": (-1070.37, "kip"),
    "p5.sigma_al": (-9.46418, "ksi"),
    "p5.sigma_br": (-21.2944, "ksi"),
    "p5.sigma_st": (-85.1776, "ksi"),
    "p6.F": (-532.302, "lb"),
    "p7.delta_E": (2.16360, "mm"),
}

with (TESTS / "data" / "axial_expected.tsv").open(encoding="utf-8", newline="") as table:
    AXIAL = {
        row["id"]: (float(row["value"]), row["unit"])
        for row in csv.DictReader(table, delimiter="\t")
    }


def key(run, *arguments):
    result = run("solve", *arguments, "--format", "json")
    assert result.exit_code == 0, result.stderr
    return {a["id"]: (a["value"], a["unit"]) for a in json.loads(result.stdout)["answers"]}


def close_to(expected, problem, rel):
    return {
        id: (pytest.approx(value, rel=rel, abs=0 if value else 1e-9), unit)
        for id, (value, unit) in expected.items()
        if id.startswith(f"{problem}.")
    }


@pytest.mark.parametrize("problem", [f"p{number}" for number in range(1, 8)])
def test_hw3_gives_the_exact_values(run, problem):
    assert key(run, "hw3", problem) == close_to(HW3, problem, rel=5e-6)


@pytest.mark.parametrize("problem", [path.stem for path in AXIAL_FILES])
def test_axial_gives_the_expected_values(run, problem):
    assert key(run, "axial", problem) == close_to(AXIAL, problem, rel=2e-5)


@pytest.mark.parametrize(("name", "expected"), [("hw3", HW3), ("axial", AXIAL)])
def test_a_set_asks_for_exactly_these_answers(run, name, expected):
    assert sorted(key(run, name)) == sorted(expected)


@pytest.mark.parametrize(
    ("problem", "result", "inches"),
    [
        ("p2", "DE.elongation", 0.00306122),
        ("p2", "CF.elongation", 0.00153061),
        ("p2", "AH.elongation", 0.00275510),
        ("p2", "BG.elongation", 0.0229592),
        ("p5", "AB.thermal_elongation", 0.079872),
        ("p5", "BC.thermal_elongation", 0.114192),
        ("p5", "CD.thermal_elongation", 0.044928),
    ],
)
def test_hw3_working_that_is_not_asked_for(solve, problem, result, inches):
    text = (TESTS.parent / "problem_sets" / "hw3" / f"{problem}.toml").read_text(encoding="utf-8")
    answers = solve(f'{text}\n[answers.extra]\nvalue = "{result}"\nunit = "in"\n')
    assert answers["extra"] == pytest.approx(inches, rel=5e-6)


@pytest.mark.parametrize(("name", "expected"), [("hw3", HW3), ("axial", AXIAL)])
def test_the_expected_values_are_marked_correct(check, name, expected):
    marks = check(name, {id: f"{value} {unit}" for id, (value, unit) in expected.items()})
    assert {id: mark["verdict"] for id, mark in marks.items()} == dict.fromkeys(expected, "correct")


@pytest.mark.parametrize("path", AXIAL_FILES, ids=lambda path: path.stem)
def test_an_axial_problem_shows_every_given_and_question(run, path):
    problem = tomli.loads(path.read_text(encoding="utf-8"))
    assert set(re.findall(r"\{(\w+)\}", problem["statement"])) == set(problem["given"])

    result = run("show", "axial", path.stem)
    assert result.exit_code == 0, result.stderr
    assert "{" not in result.stdout
    for name, answer in problem["answers"].items():
        assert name in result.stdout
        assert answer["ask"].split()[0] in result.stdout
