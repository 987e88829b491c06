"""The sets that follow the AE333 homework give values that were recomputed apart from hwcheck."""

import csv
import json
import re
from pathlib import Path

import pytest
import tomli

TESTS = Path(__file__).parents[1]
SETS = ["stress", "torsion", "bending", "combined", "deflection", "columns"]
FILES = {
    path.stem: path
    for name in SETS
    for path in sorted((TESTS.parent / "problem_sets" / name).glob("hw*.toml"))
}
WRONG_IN_PRINT = {
    "hw1-5": ["tau"],
    "hw2-2": ["theta"],
    "hw4-2": ["T"],
    "hw11-3": ["tau_fillet"],
    "hw6-4": ["s"],
    "hw7-3": ["gradient"],
    "hw8-4": ["Q", "tau_xy", "sigma_along", "sigma_across", "tau_grain"],
    "hw8-6": ["gamma_xy"],
    "hw9-5": ["v"],
    "hw10-2": ["v_max"],
}

# The unit of a pure number is "-", and that of an answer in symbols is "formula".
with (TESTS / "data" / "course_expected.tsv").open(encoding="utf-8", newline="") as table:
    ROWS = list(csv.DictReader(table, delimiter="\t"))


def text_of(problem):
    return FILES[problem].read_text(encoding="utf-8")


def typed(row):
    return row["value"] if row["unit"] in ("-", "formula") else f"{row['value']} {row['unit']}"


@pytest.mark.parametrize("name", SETS)
def test_a_set_gives_the_recomputed_values(run, name):
    result = run("solve", name, "--format", "json")
    assert result.exit_code == 0, result.stderr
    key = {answer["id"]: answer for answer in json.loads(result.stdout)["answers"]}
    rows = [row for row in ROWS if row["set"] == name]
    assert list(key) == [row["id"] for row in rows]
    for row in rows:
        if row["unit"] != "formula":
            answer = key[row["id"]]
            assert answer["value"] == pytest.approx(float(row["value"]), rel=1e-3), row["id"]
            assert (answer["unit"] or "-") == row["unit"]


@pytest.mark.parametrize("name", SETS)
def test_the_recomputed_answers_are_correct_to_a_tenth_of_a_percent(check, tmp_path, name):
    for path in FILES.values():
        if path.parent.name == name:
            (tmp_path / path.name).write_bytes(path.read_bytes())
    (tmp_path / "set.toml").write_text('format = 1\ntitle = "t"\ngrading.tolerance = "0.1%"')
    answers = {row["id"]: typed(row) for row in ROWS if row["set"] == name}
    marks = check(tmp_path, answers)
    assert {id: mark["verdict"] for id, mark in marks.items()} == dict.fromkeys(answers, "correct")


@pytest.mark.parametrize("problem", FILES)
def test_validate_finds_exactly_the_wrong_printed_answers(run, problem_file, problem):
    written = tomli.loads(text_of(problem))["answers"]
    wrong = WRONG_IN_PRINT.get(problem, [])
    assert [name for name, answer in written.items() if "erratum" in answer] == wrong

    text = re.sub(r'^erratum = (""".*?"""|".*?")\n', "", text_of(problem), flags=re.M | re.S)
    # Trying every variant is slow, and says nothing about the printed key.
    text = re.sub(r'\{ value = ("[^"]*"), from = .*\}', r"\1", text)
    result = run("validate", problem_file(text), "--format", "json")
    found = [f for f in json.loads(result.stdout)["findings"] if f["level"] != "warning"]
    assert [(f["code"], f["id"]) for f in found] == [("published", f"p.{name}") for name in wrong]
    assert result.exit_code == bool(wrong)


@pytest.mark.parametrize(
    ("id", "answer", "verdict", "reason"),
    [
        ("hw1-5.tau", "115 ksi", "incorrect", "unit_slip"),
        ("hw2-2.theta", "0.0286 deg", "incorrect", "stretch_for_movement"),
        ("hw4-2.t", "7/32 in", "correct", "stock_size"),
        ("hw4-2.t", "0.18759 in", "incorrect", "thin_wall"),
        ("hw4-4.k", "1.08e6 N/m^2", "correct", None),
        ("hw4-6.round", "0.19007 in^3", "correct", "thin_wall"),
        ("hw4-6.ratio", "2.5256", "correct", "thin_wall"),
        ("hw11-3.tau_fillet", "78.9 MPa", "incorrect", "chart_by_radius"),
        ("hw6-4.s", "54.1 mm", "incorrect", "one_line_of_bolts"),
        ("hw7-1.P_max", "442.96 N", "incorrect", "outer_radius"),
        ("hw8-4.sigma_across", "0.30975 MPa", "incorrect", "reversed_shear"),
        ("hw8-4.tau_grain", "-0.79284 MPa", "incorrect", "reversed_shear"),
        ("hw8-6.gamma_xy", "-225e-6", "incorrect", "swapped_gauges_and_half"),
        ("hw8-6.theta_1", "-109.645 deg", "correct", None),
        (
            "hw9-5.v",
            "(10x^3 - 45x^2 - x^5/4 - (1/4)<x-1.5>^5 + (15/8)<x-1.5>^4)/EI",
            "incorrect",
            None,
        ),
        ("hw9-6.v_B", "-PL^3/(3EI)", "incorrect", "rigid_spring"),
        ("hw10-1.M_A", "-4PL/27", "wrong_sign", None),
        ("hw10-2.v_max", "-0.0239 w0 L^4/EI", "incorrect", "constant_factor"),
        ("hw11-5.P_cr", "210.69 kip", "correct", None),
        ("hw11-5.P_cr", "645.26 kip", "incorrect", "wrong_axis"),
    ],
)
def test_other_ways_and_printed_slips(check, id, answer, verdict, reason):
    mark = check(FILES[id.partition(".")[0]], {id: answer})[id]
    assert (mark["verdict"], mark["reason"]) == (verdict, reason)


def test_a_drive_tube_of_two_inches_is_refused(faults):
    """Even a solid bar of that diameter reaches 6.018 ksi."""
    assert "there is no solution" in faults(text_of("hw4-2").replace('"2.5 in"', '"2 in"'))


@pytest.mark.parametrize("problem", FILES)
def test_a_statement_shows_every_number_that_is_given(problem):
    written = tomli.loads(text_of(problem))
    symbols = {s for answer in written["answers"].values() for s in answer.get("in_terms_of", [])}
    numbers = {
        name
        for name, given in written["given"].items()
        if not isinstance(given, str) or re.fullmatch(r"-?[\d.e-]+( \S+)?", given)
    }
    assert set(re.findall(r"\{(\w+)\}", written["statement"])) == numbers - symbols
    assert all(answer["ask"] for answer in written["answers"].values())
