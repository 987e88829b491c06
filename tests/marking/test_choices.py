"""Answers that are one of several choices: reading, the computed key, packs and `validate`."""

import json

import pytest
from click.testing import CliRunner

from hwcheck.cli import main
from hwcheck.errors import SetError
from hwcheck.grading.grader import Grader
from hwcheck.problems.keys.pack import pack_bytes, read_pack
from hwcheck.problems.problem_set import load_set
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.typed.choices import read_choices
from hwcheck.quantities.typed.question import SENSES, YES_NO
from hwcheck.submissions.submission import Entry, Submission

SHAPES = dict.fromkeys(["W10x19", "W10x190", "W8x21", "W360x32.9"], "")
MEMBERS = dict.fromkeys(["AB", "BE", "CD", "AP"], "")
MODES = dict.fromkeys(["bolt shear", "bearing", "net section", "buckling", "yield"], "")
LETTERS = {"a": "It doubles.", "b": "It halves.", "c": "It stays the same."}
SENSE, YES = dict.fromkeys(SENSES, ""), dict.fromkeys(YES_NO, "")


@pytest.mark.parametrize(
    ("choices", "typed", "named"),
    [
        (SHAPES, "w 10 × 19", "W10x19"),
        (SHAPES, "Use a W10X19.", "W10x19"),
        (SHAPES, "W10*190", "W10x190"),
        (SHAPES, "W360 × 32.9", "W360x32.9"),
        (SHAPES, "W10x19 (S = 18.8 in³ > 17.6 in³)", "W10x19"),
        (SHAPES, "W10x19 (W8x21 is heavier)", "W10x19"),
        (SHAPES, "W10x19, lighter than W8x21", "W10x19"),
        (SHAPES, "W10x19 or W8x21", None),
        (SHAPES, "W12x19", None),
        (SHAPES, "W10x19.5", None),
        (SHAPES, "W360x32", None),
        (MEMBERS, "DC", "CD"),
        (MEMBERS, "c-d", "CD"),
        (MEMBERS, "19.1 kPa in CD", "CD"),
        (MEMBERS, "19100 Pa, segment cd", "CD"),
        (MEMBERS, "it must be CD", "CD"),
        (MEMBERS, "be", "BE"),
        (MEMBERS, "tau_CD = 19.1 kPa", "CD"),
        (MEMBERS, "AB and CD", "AB CD"),
        (MEMBERS, "AB, cd", "AB CD"),
        (MEMBERS, "CD fails before AB", "CD"),
        (MEMBERS, "not AB", None),
        (MEMBERS, "AB does not govern", None),
        (MEMBERS, "AB/CD", None),
        (MEMBERS, "AB = 3 MPa, CD = 19 MPa", None),
        (MEMBERS, "ABC", None),
        (MODES, "Bolt shear governs", "bolt shear"),
        (MODES, "shear of the bolts", "bolt shear"),
        (MODES, "net-section", "net section"),
        (MODES, "it buckles", "buckling"),
        (MODES, "yielding", "yield"),
        (MODES, "buckling, not yield", "buckling"),
        (MODES, "no buckling", None),
        (MODES, "it doesn't buckle", None),
        (MODES, "plate shear", None),
        (LETTERS, "B", "b"),
        (LETTERS, "(b)", "b"),
        (LETTERS, "b) It halves", "b"),
        (LETTERS, "it halves", "b"),
        (LETTERS, "b, since a longer bar is softer", "b"),
        (LETTERS, "a longer bar", None),
        (LETTERS, "b) It doubles", None),
        (LETTERS, "d", None),
        (SENSE, "C", "compression"),
        (SENSE, "t", "tension"),
        (SENSE, "5 kN (T)", "tension"),
        (SENSE, "5 kN C", "compression"),
        (SENSE, "in compression", "compression"),
        (SENSE, "Tensile", "tension"),
        (SENSE, "zero-force member", "neither"),
        (SENSE, "neither tension nor compression", "neither"),
        (SENSE, "not in tension", None),
        (SENSE, "T/C", None),
        (SENSE, "-5 kN", None),
        (YES, "Y", "yes"),
        (YES, "No, it does not yield", "no"),
        (YES, "Yes, no bar yields", "yes"),
        (YES, "280 MPa > 250 MPa, so yes", "yes"),
        (YES, "FALSE", "no"),
        (YES, "yes/no", None),
        (YES, "N/A", None),
        (YES, "n.a.", None),
        (YES, "no answer", None),
        (MEMBERS, "CD (AB and BE are both 100 MPa)", "CD"),
        (SENSE, "20 kN at C", None),
        (MODES, "bearing is OK", None),
        (MODES, "safe against buckling", None),
        (MODES, "buckling does not govern", None),
        (MODES, "buckles before it yields", "buckling"),
        (MODES, "bearing, since yield needs 90 kN", "bearing"),
        (MEMBERS, "between C and D", "CD"),
        (MEMBERS, "AB = CD = 100 MPa", "AB CD"),
        (MEMBERS, "AB = 3 MPa, CD = 19 MPa, so CD", "CD"),
        (MEMBERS, "CD is the greatest", None),
        (MEMBERS, "CD is the smallest", "CD"),
        (SHAPES, "360 by 32,9", "W360x32.9"),
        (LETTERS, "b (a factor of 2)", "b"),
        (YES, "Yes. No.", None),
        (MEMBERS, "AB (CD)", None),
        (YES, "yes or no", None),
        (YES, "no idea", None),
        (YES, "not true", None),
        (YES, "It carries 500 N", None),
    ],
)
def test_what_is_named(choices, typed, named):
    ask = "Which has the least?"
    if named is None:
        with pytest.raises(QuantityError):
            read_choices(typed, choices, ask)
    else:
        assert " ".join(read_choices(typed, choices, ask)) == named


# Beer, Sample Problem 5.8: M = 67.6 kN·m needs S ≥ 422.5e3 mm³. `tie` and `weak` are made up.
BEAM = """
kind = "formula"
statement = "{M} {allow}"
[given]
M = "67.6 kN*m"
allow = "160 MPa"
[answers.shape]
choice.adequate = "M / shape.Sx <= allow"
published = "W360×32.9"
[answers.shape.choice.lightest]
"W410x38.8" = { Sx = "629e3 mm^3", weight = "38.8 kg/m" }
"W360x32.9" = { Sx = "475e3 mm^3", weight = "32.9 kg/m" }
tie = { Sx = "430e3 mm^3", weight = "32.9 kg/m" }
weak = { Sx = "400e3 mm^3", weight = "20 kg/m" }
[answers.least]
choice.least = { AB = "M", BC = "2 * M", CD = "M * 3 / 3" }
[answers.most]
choice.greatest = { AB = "-3 * M", BC = "2 * M", CD = 0 }
[answers.safe]
choice.whether = "allow < 150 MPa"
[answers.state]
choice.sense = "-allow"
[answers.plain]
choice = { among = { a = "It doubles.", b = "It halves." }, right = "b", hints.a = "See PL/AE." }
"""


def written(tmp_path, text):
    (tmp_path / "p.toml").write_text(text, encoding="utf-8")
    return tmp_path / "p.toml"


@pytest.mark.parametrize(
    ("name", "typed", "verdict", "reason"),
    [
        ("shape", "w 360 × 32.9", "correct", None),
        ("shape", "tie", "correct", None),
        ("shape", "W410x38.8", "incorrect", "not_the_lightest"),
        ("shape", "weak", "incorrect", "not_adequate"),
        ("shape", "W12x19", "unreadable", None),
        ("least", "DC", "correct", None),
        ("least", "AB and CD", "correct", None),
        ("least", "AB and BC", "incorrect", None),
        ("most", "BC", "correct", None),
        ("most", "AB", "incorrect", None),
        ("safe", "no", "correct", None),
        ("safe", "yes", "incorrect", None),
        ("state", "C", "correct", None),
        ("state", "T", "incorrect", None),
        ("plain", "b", "correct", None),
        ("plain", "2", "unreadable", None),
        ("plain", "a", "incorrect", "chose_a"),
        ("plain", "a, b", "incorrect", None),
    ],
)
def test_a_set_and_its_packs_mark_alike(tmp_path, name, typed, verdict, reason):
    key, pack = load_set(written(tmp_path, BEAM)).key(), tmp_path / "p.pack"

    def marked(by):
        answers = Grader(by).grade(Submission("", entries=[Entry(f"p.{name}", typed)])).answers
        return next((a.verdict, a.reason, a.score) for a in answers if a.id == f"p.{name}")

    score = float(verdict == "correct")
    assert marked(key) == (verdict, reason, score)
    unchecked = "unreadable" if verdict == "unreadable" else "unchecked"
    for feedback, expected in {
        "hints": (verdict, reason, score),
        "verdicts": (verdict, None, score),
        "format": (unchecked, None, 0),
    }.items():
        pack.write_bytes(pack_bytes(key, feedback))
        assert marked(read_pack(pack)) == expected


def run(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def test_the_key_names_the_choices_and_shows_why(tmp_path):
    path = written(tmp_path, BEAM)
    first = json.loads(run("solve", path, "--format", "json").output)["answers"][0]
    assert first == {"id": "p.shape", "value": None, "unit": "", "choices": ["W360x32.9", "tie"]}
    working = " ".join(run("solve", path, "--steps").output.split())
    assert "= 169 MPa > allow = 160 MPa (not adequate)" in working
    assert "a: It doubles; b: It halves" in run("show", path).output


def test_validate_checks_a_printed_choice_and_warns_of_a_close_one(tmp_path):
    found = run("validate", written(tmp_path, BEAM))
    assert found.exit_code == 0 and "changes no answer" not in found.output
    close = BEAM.replace("W360×32.9", "W410x38.8").replace("150 MPa", "159.5 MPa")
    found = " ".join(run("validate", written(tmp_path, close)).output.split())
    assert "but the solver gives W360x32.9 or tie" in found
    assert "a difference of 0.31%" in found


def test_each_student_has_the_choice_for_their_own_numbers(tmp_path):
    varied = '{ value = "160 MPa", choices = ["140 MPa", "160 MPa"] }'
    problem_set = load_set(written(tmp_path, BEAM.replace('"160 MPa"', varied)), "salt")
    keys = [problem_set.key(f"s{number}") for number in range(12)]
    found = {
        (
            key.problems[0].givens["allow"],
            *key.answers["p.safe"].chosen(key.answers["p.safe"].value),
        )
        for key in keys
    }
    assert found == {("140 MPa", "yes"), ("160 MPa", "no")}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('allow = "160 MPa"', 'allow = "16 MPa"', "none of the candidates is adequate"),
        ("shape.Sx", "shape.Sy", "it has no 'Sy'"),
        ('right = "b"', 'right = "c"', "'c' is not a choice"),
        ('BC = "2 * M", CD = 0', 'BC = "allow"', "cannot compare"),
        ('BC = "2 * M", CD = 0', 'ab = "M"', "too alike"),
        ('choice.sense = "-allow"', 'choice.sense = "M"', "not a force"),
        ('choice.sense = "-allow"', "choice = {}", "exactly one of"),
        ("[answers.safe]", '[answers.safe]\nunit = "N"', "it is a choice, so it has no 'unit'"),
        (
            "[answers.safe]",
            '[answers.x]\nvalue = 1\nfollows = "answers.most"\n[answers.safe]',
            "a choice",
        ),
    ],
)
def test_a_faulty_choice_is_refused_by_name(tmp_path, old, new, message):
    with pytest.raises(SetError, match=message):
        load_set(written(tmp_path, BEAM.replace(old, new))).key()
