import csv
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import tomli

ROOT = Path(__file__).parents[2]
PRINTED_KEY = ROOT / "tests/data/hw3_printed_key.toml"
SAMPLE = ROOT / "examples/sheet.toml"


def real_command(*arguments, **environment):
    return subprocess.run(
        [sys.executable, "-m", "hwcheck", *map(str, arguments)],
        capture_output=True,
        env={**os.environ, "COLUMNS": "80", **environment},
    )


def test_the_printed_key_scores_full_marks(run):
    result = run("check", "hw3", PRINTED_KEY)
    assert result.exit_code == 0
    assert result.stdout.splitlines()[-1] == "Score: 70/70 (100%)"


def test_the_misprint_is_marked_wrong_with_its_reason(check):
    answer = check("hw3", {"p2.delta_I": "0.0205 in"})["p2.delta_I"]
    assert (answer["verdict"], answer["reason"]) == ("incorrect", "tilt_from_stretch")


@pytest.mark.parametrize(
    ("id", "typed"), [("p4.F_spring", "11.1 kN"), ("p5.N", "1005 kip"), ("p5.N", "902.5 kip")]
)
def test_handbook_values_are_accepted(check, id, typed):
    assert check("hw3", {id: typed})[id]["verdict"] == "correct"


def test_exit_statuses(run, tmp_path):
    assert run("check", "hw3", SAMPLE).exit_code == 1
    assert run("check", "hw3", SAMPLE, "--pass-mark", "50%").exit_code == 0
    assert run("check", "hw3", tmp_path / "absent.toml").exit_code == 2
    assert run("check", "hw3").exit_code == 2
    assert "Did you mean 'hw3'" in run("solve", "hw4").stderr
    assert "Did you mean 'p1.delta_C'" in run("check", "hw3", "-a", "p1.deltC=1 mm").stderr


def test_list_and_show(run):
    assert "Homework 3" in run("list").stdout
    shown = " ".join(run("show", "hw3", "p5").stdout.split())
    assert "12.8×10⁻⁶/°F" in shown
    assert "1070" not in shown


def test_start_writes_a_blank_sheet_and_never_overwrites(run, tmp_path):
    sheet = tmp_path / "mine.toml"
    assert run("start", "hw3", "--out", sheet).exit_code == 0
    assert tomli.loads(sheet.read_text(encoding="utf-8"))["p3"] == {"A_steel": "", "d": ""}
    record = json.loads(run("check", "hw3", sheet, "--format", "json").stdout)
    assert {answer["verdict"] for answer in record["answers"]} == {"blank"}
    assert record["notes"] == []
    sheet.write_text("my work")
    assert run("start", "hw3", "--out", sheet).exit_code == 2
    assert sheet.read_text() == "my work"


def test_grade_a_folder(run, tmp_path):
    assert run("grade", "hw3", ROOT / "examples/class", "--out", tmp_path).exit_code == 0
    with (tmp_path / "grades.csv").open(encoding="utf-8-sig") as file:
        scores = {row["student"]: row["score"] for row in csv.DictReader(file)}
    # s1002 has p1 (10 points), p2.delta_I (6) and p7 (10) wrong.
    assert (scores["s1001"], scores["s1002"]) == ("70", "44")
    students = json.loads((tmp_path / "results.json").read_text())["students"]
    assert [student["source"] for student in students] == [f"s100{n}.toml" for n in (1, 2, 3)]


def test_typed_text_is_never_markup_or_escapes(run):
    shown = run("check", "hw3", "-a", "p6.F=[red]\x1b[2J[/x]:cat:").stdout
    assert "[red]\\x1b[2J[/x]:cat:" in shown
    assert "\x1b" not in shown


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_console_that_is_not_utf8(encoding):
    result = real_command("check", "hw3", SAMPLE, PYTHONIOENCODING=encoding)
    lines = result.stdout.decode(encoding).splitlines()
    assert (result.returncode, result.stderr) == (1, b"")
    assert max(map(len, lines)) <= 80
    assert lines[-1].startswith("Score:")
    assert not any("?" in line or "\x1b" in line for line in lines)


def test_check_loads_no_more_than_it_needs():
    result = real_command("check", "hw3", SAMPLE, PYTHONPROFILEIMPORTTIME="1")
    loaded = {line.split("|")[-1].strip() for line in result.stderr.decode().splitlines()}
    assert "numpy" in loaded
    assert not loaded & {"pint", "jinja2", "openpyxl", "charset_normalizer", "sympy"}
    others = ("torsion", "beam", "sections", "column", "stress_state", "drawing", "figure")
    assert not [
        n
        for n in loaded
        if "hwcheck" in n and "submissions" not in n and any(other in n for other in others)
    ]


def test_a_right_answer_loads_no_working():
    result = real_command("check", "hw3", "-a", "p1.delta_C=-0.501 mm", PYTHONPROFILEIMPORTTIME="1")
    assert "hwcheck.marking" in result.stderr.decode() and ".working" not in result.stderr.decode()


@pytest.mark.parametrize("name", ["pé#1", "a=b", "q [2]"])
def test_the_blank_sheet_of_any_problem_s_name_is_read_back(run, tmp_path, name):
    problem = 'kind = "formula"\ntitle = "t"\nanswers.F = { value = "5 kN", unit = "kN" }\n'
    for stem in (name, "other"):
        (tmp_path / f"{stem}.toml").write_text(problem, encoding="utf-8")
    (tmp_path / "set.toml").write_text('format = 1\ntitle = "t"\n')
    sheet = tmp_path / "sheet.txt"
    run("start", tmp_path, "--out", sheet)
    sheet.write_text(sheet.read_text("utf-8").replace('F = ""', 'F = "5 kN"'), encoding="utf-8")
    assert "Score: 2/2" in run("check", tmp_path, sheet).stdout


def test_a_pack_loads_no_solver():
    pack = Path(__file__).parents[1] / "data/hw3_format_1.pack"
    result = real_command("check", pack, SAMPLE, PYTHONPROFILEIMPORTTIME="1")
    loaded = {line.split("|")[-1].strip() for line in result.stderr.decode().splitlines()}
    assert "hwcheck.marking.marker" in loaded
    assert not loaded & {"numpy", "hwcheck.solvers", "hwcheck.mechanics"}
