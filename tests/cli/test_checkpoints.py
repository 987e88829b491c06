"""Checkpoints through the commands. In hw3's p1, A = 706.9 mm², N_AB = -42 kN, N_BC = -90 kN."""

import json
import os
import re
import shutil
import sys
from pathlib import Path

import pexpect
import pytest

HW3 = Path(__file__).parents[2] / "problem_sets/hw3"
# With one of the two slanting forces left out, N_AB is 24 - 90 kN.
SLIPPED = {"A": "707 mm^2", "N_AB": "-66 kN", "N_BC": "90 kN (C)", "delta_AB": "-0.1867 mm"}


def sheet_with(folder, steps, answer="-0.5687 mm", student="s1"):
    lines = [f'student = "{student}"', "[p1]", f'delta_C = "{answer}"', "[p1.step]"]
    path = folder / f"{student}.toml"
    path.write_text("\n".join(lines + [f'{name} = "{text}"' for name, text in steps.items()]))
    return path


def checked(run, *arguments):
    record = json.loads(run("check", *arguments, "--format", "json").stdout)
    return record, record["answers"][0], {one["id"]: one for one in record["checkpoints"]}


@pytest.fixture
def paying(tmp_path):
    folder = shutil.copytree(HW3, tmp_path / "hw3")
    (folder / "set.toml").write_text('format = 1\ntitle = "t"\n[grading]\nmethod_credit = "60%"\n')
    return folder


def test_solve_gives_the_checkpoints_and_what_each_needs(run):
    record = json.loads(run("solve", "hw3", "p1", "--steps", "--format", "json").stdout)
    steps = {one["id"].removeprefix("p1.step."): one for one in record["checkpoints"]}
    assert (steps["N_AB"]["value"], steps["N_AB"]["unit"]) == (pytest.approx(-42), "kN")
    assert "tension is positive" in steps["N_AB"]["ask"]
    assert sorted(steps["delta_AB"]["needs"]) == ["p1.step.A", "p1.step.N_AB"]
    assert sorted(record["answers"][0]["needs"]) == ["p1.step.delta_AB", "p1.step.delta_BC"]


@pytest.mark.parametrize("output", ["text", "json"])
def test_show_lists_them_without_values(run, output):
    shown = run("show", "hw3", "p1", "--checkpoints", "--format", output).stdout
    assert "p1.step.N_AB" in shown and "42" not in shown and "706" not in shown
    assert "step" not in run("show", "hw3", "p1", "--format", output).stdout


def test_a_sheet_s_steps_show_the_first_wrong_one(run, tmp_path):
    record, answer, steps = checked(run, "hw3", sheet_with(tmp_path, SLIPPED))
    verdicts = [steps[f"p1.step.{name}"]["verdict"] for name in SLIPPED]
    assert verdicts == ["correct", "incorrect", "correct", "incorrect"]
    assert steps["p1.step.N_AB"]["reason"] == "one_inclined_force"
    assert (answer["first_wrong"], record["score"], record["notes"]) == ("p1.step.N_AB", 0, [])
    assert "The first wrong step is N_AB" in run("check", "hw3", tmp_path / "s1.toml").stdout


def test_too_few_steps_bring_the_next_question(run):
    typed = ["-a", "p1.delta_C=-0.7 mm", "-a", "p1.step.delta_AB=-0.3 mm"]
    _, answer, _ = checked(run, "hw3", *typed)
    assert answer["first_wrong"] == "p1.step.delta_AB"
    assert "To narrow it down, give p1.step." in answer["advice"]


def test_an_answer_with_no_hint_names_the_tutor(run):
    _, answer, _ = checked(run, "hw3", "-a", "p1.delta_C=-0.91 mm")
    assert "tutor" in answer["message"] and answer["first_wrong"] is None


def test_a_misspelt_step_is_named_and_holds_no_grade(run, tmp_path):
    record, _, _ = checked(run, "hw3", sheet_with(tmp_path, {"N_ABB": "1 kN"}))
    assert "Did you mean 'p1.step.N_AB'" in record["notes"][0] and not record["held"]
    refused = run("check", "hw3", "-a", "p1.step.N_ABB=1 kN")
    assert refused.exit_code == 2 and "not a checkpoint of p1" in refused.stderr


def test_a_step_on_the_command_line_replaces_the_sheet_s(run, tmp_path):
    _, _, steps = checked(run, "hw3", sheet_with(tmp_path, SLIPPED), "-a", "p1.step.N_AB=-42 kN")
    assert steps["p1.step.N_AB"]["verdict"] == "correct"


@pytest.mark.parametrize(
    ("answer", "score"),
    [("-0.5687 mm", 10 * 0.6 * 2 / 5), ("0.501 mm", 5), ("-0.501 mm", 10), ("", 0)],
)
def test_method_credit_pays_for_the_share_of_right_steps(run, paying, tmp_path, answer, score):
    record, _, _ = checked(run, paying, sheet_with(tmp_path, SLIPPED, answer))
    assert record["score"] == pytest.approx(score)


def test_only_a_hints_pack_holds_checkpoints(run, paying, tmp_path):
    sheet = sheet_with(tmp_path, SLIPPED)
    for feedback in ("format", "verdicts", "hints"):
        pack = tmp_path / f"{feedback}.pack"
        run("pack", paying, "--feedback", feedback, "--out", pack)
        record, _, steps = checked(run, pack, sheet)
        assert "N_AB" not in pack.read_text()
        if feedback == "hints":
            assert record == checked(run, paying, sheet)[0]
        else:
            assert not steps and "not checked" in record["notes"][0]
            assert "N_AB" not in run("show", pack, "--checkpoints").stdout


def test_the_report_shows_where_the_class_first_goes_wrong(run, paying, tmp_path):
    (tmp_path / "in").mkdir()
    sheet_with(tmp_path / "in", SLIPPED, student="s1")
    table = "student,p1.delta_C,p1.step.N_AB (kN),p1.step.A\ns2,-0.5687 mm,-66,707 mm^2\n"
    (tmp_path / "in.csv").write_text(table)
    result = run("grade", paying, tmp_path / "in", tmp_path / "in.csv", "--out", tmp_path / "out")
    assert "p1.step.N_AB (2)" in result.stdout
    assert "Where the class first goes wrong" in (tmp_path / "out/report.html").read_text()
    students = json.loads((tmp_path / "out/results.json").read_text())["students"]
    assert [one["first_wrong"] for one in students] == [{"p1.delta_C": "p1.step.N_AB"}] * 2
    assert "N_AB" in next((tmp_path / "out/feedback").glob("s1*")).read_text()


def test_the_tutor_through_a_terminal(tmp_path):
    terminal = pexpect.spawn(
        sys.executable,
        ["-m", "hwcheck", "practice", "hw3", "p1"],
        cwd=tmp_path,
        env={**os.environ, "NO_COLOR": "1", "TERM": "dumb"},
        encoding="utf-8",
        timeout=60,
    )
    # An arithmetic slip in the force in AB, carried on. The area was never written down.
    own = {"N_AB": "-52 kN", "N_BC": "-90 kN", "delta_AB": "-0.1471 mm", "delta_BC": "-0.382 mm"}
    for typed, reply in (("help", "Give an answer first"), ("-0.529 mm", "Type help")):
        terminal.expect_exact("  delta_C = ")
        terminal.sendline(typed)
        terminal.expect(reply)
    terminal.expect_exact("  delta_C = ")
    terminal.sendline("help")
    said = ""
    while terminal.expect([r"\n    (\w+) = ", r"\n  delta_C = "]) == 0:
        said += terminal.before
        terminal.sendline(own.get(terminal.match[1], "I didn't work it out"))
    said = " ".join((said + terminal.before).split())
    assert "The first wrong step is N_AB (axial force in AB)" in said and "42" not in said
    terminal.sendline("-0.501 mm")
    terminal.expect("Score: 10/70")
    assert terminal.wait() == 0


def test_the_readme_s_exchange_is_real(run, tmp_path):
    readme = (HW3.parents[1] / "README.md").read_text(encoding="utf-8")
    exchange = readme.partition("## The tutor")[2].split("```")[1].splitlines()[1:]
    typed = [line.partition(" = ")[2] for line in exchange if re.match(r" +\w+ = ", line)]
    options = {"input": "\n".join(typed) + "\n", "env": {"COLUMNS": "80"}}
    shown = run("practice", "hw3", "p1", "--sheet", tmp_path / "s.toml", **options).stdout
    # Without a terminal, what is typed is not echoed.
    unechoed = re.sub(r"(?m)^( +\w+ = ).*\n", r"\1", "\n".join(exchange))
    assert unechoed.split() == shown[shown.index("  delta_C = ") :].split()[: len(unechoed.split())]


BEAM = """
kind = "beam"
title = "t"
points = { A = 0, C = "2 m", B = "6 m" }
supports = { A = "pin", B = "roller" }
loads = [{ at = "C", fy = "-30 kN" }]
answers.M = { value = "C.moment", unit = "kN*m" }
answers.sum = { value = "A.ry + 2 * B.ry", unit = "kN" }
"""


def test_reactions_that_may_be_found_in_either_order_are_named_together(run, problem_file):
    typed = ["p.sum=42 kN", "p.step.R_A=18 kN", "p.step.R_B=12 kN"]
    record, _, _ = checked(run, problem_file(BEAM), *(f"--answer={one}" for one in typed))
    advice = record["answers"][1]["advice"]
    assert "R_A" in advice and "R_B" in advice and "first, the slip may be there" in advice


@pytest.mark.parametrize(("typed", "is_blamed"), [("-52", True), ("-42000", False), ("-42", False)])
def test_a_bare_number_is_blamed_only_if_no_unit_makes_it_right(run, tmp_path, typed, is_blamed):
    _, answer, _ = checked(run, "hw3", sheet_with(tmp_path, {"N_AB": typed}))
    assert answer["first_wrong"] == ("p1.step.N_AB" if is_blamed else None)


def test_a_step_rounded_too_far_is_neither_blamed_nor_cleared(run, tmp_path):
    steps = {"A": "707 mm^2", "N_AB": "-4e1 kN", "delta_AB": "-0.1 in"}
    _, answer, _ = checked(run, "hw3", sheet_with(tmp_path, steps))
    assert "may also lie before it, in N_AB" in answer["advice"]


def test_an_answer_below_the_heading_of_the_steps_still_counts(run, tmp_path):
    sheet = sheet_with(tmp_path, {"N_AB": "-42 kN", "delta_C": "-0.501 mm"}, answer="")
    record, _, steps = checked(run, "hw3", sheet)
    assert (record["score"], list(steps)) == (10, ["p1.step.N_AB"])
