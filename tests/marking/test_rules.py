import json
import re

import pytest

from hwcheck.problems.problem_set import load_set

PROBLEM = """
kind = "formula"
answers.F = { value = "100 kN", unit = "kN", points = 10 }
answers.u = { value = "2 mm", unit = "mm" }
answers.v = { value = "2 mm", unit = "mm", tolerance = ["10%", "0.01 mm"] }
answers.d = { value = "1070 mm", unit = "mm" }
answers.D = { value = "1.07 mm", unit = "mm" }
"""


@pytest.fixture
def own_set(tmp_path, problem_file):
    def write(grading):
        problem_file(PROBLEM)
        (tmp_path / "set.toml").write_text(f'format = 1\ntitle = "T"\n[grading]\n{grading}')
        return tmp_path

    return write


def verdicts(answers):
    return [answer["verdict"] for answer in answers.values() if answer["submitted"]]


def test_a_set_can_change_credits(check, own_set):
    folder = own_set('credit = { wrong_sign = 0.9, no_unit = "20%" }')
    assert check(folder, {"p.F": "-100 kN"})["p.F"]["score"] == 9
    assert check(folder, {"p.F": "100"})["p.F"]["score"] == 2
    assert check(folder, {"p.F": "50"})["p.F"]["score"] == 0


def test_the_widest_tolerance_counts(check, own_set):
    folder = own_set('tolerance = ["2%", "0.1 mm"]')
    inside = check(folder, {"p.F": "102 kN", "p.u": "2.1 mm", "p.v": "2.2 mm"})
    outside = check(folder, {"p.F": "102.01 kN", "p.u": "2.101 mm", "p.v": "2.201 mm"})
    assert (verdicts(inside), verdicts(outside)) == (["correct"] * 3, ["incorrect"] * 3)


@pytest.mark.parametrize(
    ("grading", "other", "right"),
    [
        ("", "2.0 mm", "p.d"),
        ("", "pages 1,2", "p.d"),
        ("", "2,0 mm", "p.D"),
        ('decimal = ","', "2 mm", "p.D"),
    ],
)
def test_a_comma_is_read_by_the_sheet_and_never_by_the_key(check, own_set, grading, other, right):
    answers = check(own_set(grading), {"p.u": other, "p.d": "1,070 mm", "p.D": "1,070 mm"})
    assert [id for id in ("p.d", "p.D") if answers[id]["verdict"] == "correct"] == [right]
    assert "Read as" in answers["p.d"]["message"]


@pytest.mark.parametrize(
    ("typed", "verdict"), [("0", "correct"), ("10 N", "correct"), ("20 N", "incorrect")]
)
def test_a_zero_key_takes_its_band_from_the_largest_force(check, typed, verdict):
    assert check("axial", {"slack_cable.slack": typed})["slack_cable.slack"]["verdict"] == verdict


@pytest.mark.parametrize("output", ["text", "json"])
@pytest.mark.parametrize("typed", ["", "7777", "7777 {}", "7777 kg", "?", "{:.1g} {}"])
def test_no_feedback_shows_the_key_unless_asked(run, output, typed):
    keys = load_set("hw3").key().answers.values()
    arguments = ["check", "hw3", "--format", output]
    for key in keys:
        text = (
            typed.format(key.value, key.unit_text) if ":" in typed else typed.format(key.unit_text)
        )
        arguments += ["-a", f"{key.id}={text}"]

    def keys_shown(text):
        if output == "json":
            text = json.dumps(json.loads(text), ensure_ascii=False)
        numbers = [float(number) for number in re.findall(r"\d+\.?\d*", text)]
        return [k.id for k in keys if any(abs(n / abs(k.value) - 1) < 0.0015 for n in numbers)]

    assert keys_shown(run(*arguments).stdout) == []
    assert len(keys_shown(run(*arguments, "--reveal").stdout)) == len(keys)
