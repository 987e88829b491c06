import hashlib
import json
import math
import zipfile

import pytest

from hwcheck.grading.grader import Grader
from hwcheck.problems.problem_set import load_set
from hwcheck.submissions.submission import Entry, Submission

PROBLEM = """
kind = "formula"
statement = "{P}, {n} and {alpha}"
[given]
P = { value = "90 kN", from = "60 kN", to = "120 kN", step = "5 kN" }
n = { value = 8, choices = [4, 6, 8] }
alpha = { value = "12e-6 /degC", from = "10e-6 /degC", to = "12e-6 /degC", step = "0.1e-6 /degC" }
[answers]
P = { value = "P", unit = "kN" }
n = { value = "n" }
"""


def index(student, given, attempt, count):
    """The documented rule."""
    seed = f"pepper\0{student}\0p\0{given}\0{attempt}"
    return int(hashlib.sha256(seed.encode()).hexdigest(), 16) % count


def statement(path, student, salt="pepper"):
    return load_set(path, salt).key(student).problems[0].statement


def test_golden_draws(problem_file):
    # From sha256sum. These must hold in every release.
    assert statement(problem_file(PROBLEM), " S1001 ") == "110 kN, 8 and 10.9×10⁻⁶/°C"


def test_sheets_handed_out_for_hw3_keep_their_fingerprints():
    # A change here would alter students' numbers, or flag every sheet that is already out.
    pinned = "15d4a4f1 b62a7558 2d52e4a0 fdd4fc6e 0977d5ac 21406940 a0a96f02"
    assert load_set("hw3", "x").key("s1").fingerprint == pinned


def test_draws_follow_the_documented_rule_and_a_new_given_moves_none(problem_file):
    more = PROBLEM.replace("[given]", "[given]\nA = { value = 1, choices = [1, 2] }")
    problem_set = load_set(problem_file('require = ["P >= 100 kN"]' + more), "pepper")
    for student in map(str, range(40)):
        attempt = next(a for a in range(500) if index(student, "P", a, 13) >= 8)
        answers = problem_set.key(student).answers
        assert answers["p.P"].value == 60 + 5 * index(student, "P", attempt, 13)
        assert answers["p.n"].value == [4, 6, 8][index(student, "n", attempt, 3)]


def test_without_a_salt_everyone_gets_the_nominal_numbers(problem_file):
    assert statement(problem_file(PROBLEM), "s1001", None) == "90 kN, 8 and 12×10⁻⁶/°C"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('step = "5 kN"', 'step = "5 mm"', "a force and a length"),
        ('step = "5 kN"', 'step = "0 kN"', "must be positive"),
        ('step = "5 kN"', 'stp = "5 kN"', "Did you mean 'step'"),
        ("[4, 6, 8]", '[4, "6 mm"]', "given.n"),
        ("[given]", 'require = ["P"]\n[given]', "expected a comparison"),
    ],
)
def test_faulty_ranges(faults, old, new, cause):
    assert cause in faults(PROBLEM.replace(old, new))


def test_a_thousand_students_of_hw3():
    problem_set = load_set("hw3", "pepper")
    neighbour, low = None, 0
    for number in range(1000):
        key = problem_set.key(f"s{number}")
        entries = [Entry(a.id, f"{a.value:.4g} {a.unit_text}") for a in key.answers.values()]
        for problem in key.problems:  # hints change no score, and take most of the time
            problem.mistakes = lambda name: ()
            if problem.id not in ("p4", "p5"):  # the only ones with accepted alternatives
                problem.alternatives = lambda name: ()
        grader, own = Grader(key), Submission("", entries=entries)
        assert grader.grade(own).score == 70
        low += neighbour is not None and grader.grade(neighbour).score < 35
        neighbour = own
    assert low >= 0.99 * 999


@pytest.fixture
def handed_in(run, problem_file, tmp_path):
    """A right sheet by s1001, sent through Canvas as user 555: grade it."""
    path, sheet = problem_file(PROBLEM), tmp_path / "sheet.txt"
    run("start", path, "--student", "s1001", "--out", sheet, env={"HWCHECK_SALT": "pepper"})
    force = 60 + 5 * index("s1001", "P", 0, 13)
    with zipfile.ZipFile(tmp_path / "in.zip", "w") as archive:
        text = sheet.read_text().replace('P = ""', f'P = "{force} kN"')
        archive.writestr("onestudent_555_7001_sheet.txt", text)

    def grade(roster=None):
        options = ["--salt", "pepper", "--out", tmp_path / "out", "--format", "json"]
        if roster:
            (tmp_path / "roster.csv").write_text(roster)
            options += ["--roster", tmp_path / "roster.csv"]
        return json.loads(run("grade", path, tmp_path / "in.zip", *options).stdout)["students"][0]

    return grade


def test_the_roster_decides_whose_numbers_apply(handed_in):
    alone = handed_in()
    assert (alone["score"], alone["needs_attention"]) == (1, True)
    known = handed_in("student,id\ns1001,555\n")
    assert (known["student"], known["score"], known["needs_attention"]) == ("s1001", 1, False)
    copied = handed_in("student,id\ns0,555\ns1001,556\n")
    assert (copied["variant"], copied["needs_attention"]) == ("s0", True)


def test_a_set_edited_after_handing_out_is_reported(handed_in, problem_file):
    problem_file(PROBLEM.replace('from = "60 kN"', 'from = "61 kN"'))
    student = handed_in("student,id\ns1001,555\n")
    assert student["needs_attention"]
    assert "fingerprint" in student["notes"][0]


def test_work_to_hand_in_needs_a_student(run, tmp_path):
    for command in ("start", "pack"):
        result = run(command, "hw3", "--salt", "pepper", "--out", tmp_path / "x")
        assert (result.exit_code, "--student" in result.stderr) == (2, True)


def test_a_design_question_is_solved_for_each_students_numbers():
    """The bars take what the concrete does not, at the same strain."""
    homework = load_set("hw3", "design")
    for number in range(40):
        key = homework.problem_keys(f"s{number}")[2]
        share, R = float(key.givens["share"][:-1]) / 100, float(key.givens["R"].split()[0])
        ratio = (1 - share) / share * 3.2 / 29
        assert key.by_name["A_steel"].value == pytest.approx(math.pi * R**2 * ratio / (1 + ratio))
