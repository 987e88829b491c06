"""Grades in doubt are held, and a class goes through a term."""

import csv
import json
import runpy
import shutil
from pathlib import Path

import pytest

TERM = Path(__file__).parents[1] / "data/class/term"
LMS = TERM.with_name("lms")
SIMULATION = runpy.run_path(Path(__file__).parents[2] / "benchmarks/simulated_class.py")
G = ["--gradebook", "export.csv", "--column", "HW"]
R = ["--roster", "export.csv"]
HEADER = "student,answer,score,note\n"
RIGHT = '[rod]\nsigma = "95.5 MPa"\ndelta = "0.955 mm"\n'


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def edit(name, old, new):
    text = Path(name).read_text(encoding="utf-8")
    assert old in text
    write(name, text.replace(old, new))


def rows(name):
    return list(csv.reader(Path(name).read_text(encoding="utf-8").splitlines()))


class Run:
    def __init__(self, result):
        self.status, self.shown = result.exit_code, " ".join(result.output.split())
        if self.status != 2:
            students = json.loads(Path("out/results.json").read_text())["students"]
            self.students = {student["student"]: student for student in students}
            self.held = sorted({student["student"] for student in students if student["held"]})
            self.scores = {id: student["score"] for id, student in self.students.items()}

    @property
    def cells(self):
        return [row[5] for row in rows("out/gradebook.csv")[2:]]


@pytest.fixture
def grade(run, tmp_path, monkeypatch):
    shutil.copytree(TERM, tmp_path / "term")
    monkeypatch.chdir(tmp_path / "term")
    monkeypatch.delenv("HWCHECK_SALT", raising=False)
    return lambda *words, **options: Run(run("grade", "hw1", *words, "--out", "out", **options))


@pytest.mark.parametrize(
    ("words", "held", "said"),
    [
        (["01-right.csv"], ["1001"], "probably a missing salt"),
        (["01-right.csv", "--salt", "stale"], ["1001"], "--accept-key"),
        (["03-no-column.csv"], ["1001"], "--answer-column 'rod.delta=Elongation of the rod'"),
        (["04-typo.csv", *R], ["1001", "1002"], "its row also says 'Student Two'"),
        (["05-folder", *R], ["1001", "1002"], "its file is named '1002'"),
        (["05-folder"], ["1001"], "its file is named '1002'"),
        (["08-lms", "--salt", "S"], ["1002"], "the numbers of '1001'"),
        (["10-other-set.toml"], ["1001"], "for the set 'hw2'"),
        (["06-ontime", "--salt", "S"], ["1001"], "the nominal numbers"),
    ],
)
def test_a_grade_in_doubt_is_held(grade, words, held, said):
    graded = grade(*words, *G)
    assert (graded.status, graded.held, graded.cells) == (1, held, ["", ""])
    assert said in graded.shown
    assert graded.shown.index("Held") < graded.shown.index("Status")
    page = Path("out/report.html").read_text(encoding="utf-8")
    assert page.index("To mend") < page.index("with a score")
    assert {row[3] for row in rows("out/grades.csv") if row[2] == "held"} <= {""}


def test_an_edited_range_and_a_salt_in_sight(grade):
    assert grade("01-right.csv", "--salt", "S", *G).cells == ["10.00", ""]
    wrong_salt = grade("01-right.csv", "--salt", "old", *G, env={"HWCHECK_SALT": "S"})
    assert "the salt in HWCHECK_SALT" in wrong_salt.shown
    assert "Salt: from --salt. Roster: none." in wrong_salt.shown
    assert "old" not in wrong_salt.shown.replace("hold", "").replace("older", "")
    edit("hw1/rod.toml", '"45 kN"', '"50 kN"')
    assert grade("01-right.csv", "--salt", "S", *G).held == ["1001"]
    accepted = grade("01-right.csv", "--salt", "S", "--accept-key", *G)
    assert (accepted.status, accepted.cells) == (0, ["0.00", ""])


def test_a_weak_student_is_no_doubt(grade):
    write("weak.csv", "student,rod.sigma,rod.delta\n1001,1 MPa,2 mm\n")
    graded = grade("weak.csv", "--salt", "S", *G)
    assert (graded.status, graded.cells) == (0, ["0.00", ""])


def test_the_numbers_of_another_own_id_are_used(grade, run):
    graded = grade("02-email.csv", "--salt", "S", *G)
    assert (graded.status, graded.cells) == (0, ["10.00", ""])
    canvas = ["--roster", LMS / "canvas.csv", "--gradebook", LMS / "canvas.csv"]
    words = [LMS / "pins", LMS / "03-own-numbers.csv", "--salt", "x", *canvas, "--out", "out"]
    graded = Run(run("grade", *words, "--column", "Homework 3"))
    assert graded.cells == ["70.00", ""]
    assert "other id, s1001" in graded.students["41001"]["notes"][0]


def test_a_mistyped_id_is_no_zero_for_either_student(grade):
    # These are 1001's answers.
    edit("01-right.csv", "1001", "1002")
    graded = grade("01-right.csv", "--salt", "S", "--accept-key", "--missing", "zero", *R, *G)
    assert (graded.held, graded.cells) == (["1001", "1002"], ["", ""])
    edit("01-right.csv", "1002", "1O01")
    graded = grade("01-right.csv", "--salt", "S", "--accept-key", "--missing", "zero", *R, *G)
    assert (graded.status, graded.cells) == (1, ["", ""])


@pytest.mark.parametrize(
    "table",
    [
        "1001,66.85 MPa,0.6685 mm\n1001,3 MPa,9 mm",  # 1002 mistyped, after 1001
        "1002,66.85 MPa,0.6685 mm\n1002,3 MPa,9 mm",  # 1001 mistyped, before 1002
    ],
)
def test_a_superseded_row_may_be_an_absent_students(grade, table):
    write("t.csv", f"student,rod.sigma,rod.delta\n{table}\n")
    graded = grade("t.csv", "--salt", "S", "--accept-key", "--missing", "zero", *R, *G)
    assert ("1001" in graded.held, graded.cells[0]) == (True, "")


def test_a_blank_response_replaces_nothing(grade):
    write("t.csv", "student,rod.sigma,rod.delta\n1001,95.5 MPa,0.955 mm\n1001,,\n")
    assert grade("t.csv").scores == {"1001": 2}


def test_a_question_that_was_renamed_midway(grade):
    header = "student,rod.sigma,Stress,rod.delta"
    write("t.csv", f"{header}\n1001,95.5 MPa,,0.955 mm\n1002,,95.5 MPa,0.955 mm\n")
    assert grade("t.csv").scores == {"1001": 2, "1002": None}


def test_rules_that_come_to_nothing_are_told(grade):
    write("o.csv", HEADER + "1001,late,0%,")
    write("t.csv", "student,rod.sigma\n1001,95.5 MPa\n")
    shown = grade("t.csv", "--late-penalty", "20%", "--overrides", "o.csv").shown
    assert all(said in shown for said in ("no column for rod.delta", "no time", "changes nothing"))


def test_a_late_add_needs_the_salt_of_the_class(grade, run):
    run("pack", "hw1", *R, "--salt", "S", "--out", "packs")
    late = run("pack", "hw1", *R, "--student", "1003", "--salt", "T", "--out", "packs")
    assert (late.exit_code, "another salt" in late.stderr) == (2, True)


def test_a_named_column_mends_a_table(grade):
    named = grade("03-no-column.csv", "--answer-column", "rod.delta=Elongation of the rod", *G)
    assert (named.status, named.cells) == (0, ["10.00", ""])


def test_a_stranger_gets_no_score_from_gradescope(grade, run):
    words = ["08-lms", "--salt", "S", *R, "--gradescope-metadata", "08-meta.json"]
    record = json.loads(run("check", "hw1", *words, "--format", "gradescope").stdout)
    assert ("score" in record, record["tests"]) == (False, [])
    assert "roster lacks the sender" in record["output"]


def test_an_override_keeps_an_appeal(grade):
    write("o.csv", HEADER + "s1001@example.edu,total,90%,Appeal upheld\n")
    graded = grade(
        "07-sheet.toml", "--gradebook", "07-appealed.csv", "--column", "HW", "--overrides", "o.csv"
    )
    assert (graded.status, graded.cells) == (0, ["9.00", ""])
    assert "1 → 1.8. Appeal upheld" in Path("out/feedback/1001.txt").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("1009,total,1,", "'1009' is not in this class"),
        ("1001,rod.sigam,1,", "Did you mean 'rod.sigma'?"),
        ("1001,total,9,", "more than the 2"),
        ("1001,total,,", "expected points"),
        ("1001,late,20,", "expected a percentage"),
        ("1001,total,1,\n1001,total,2,", "line 3: an earlier row"),
        ("1001,total,1,5,half", "more cells"),
    ],
)
def test_an_override_that_matches_nothing_is_an_error(grade, row, said):
    write("o.csv", HEADER + row)
    graded = grade("06-ontime", "--overrides", "o.csv")
    assert (graded.status, said in graded.shown, Path("out").exists()) == (2, True, False)


@pytest.mark.parametrize(
    ("stamp", "penalty", "override", "score"),
    [
        ("2026-10-05 23:59:40", "20%", "", 2),
        ("2026-10-06 00:00:10", "20%", "", 1.6),
        ("2026-10-08 09:00:00", "10%/day", "", 1.4),
        ("2026-11-28 09:00:00", "10%/day", "", 0),
        ("2026-10-08 09:00:00", "10%/day", "1001,late,0%,", 2),
        ("2026-10-08 09:00:00", "10%/day", "*,late,5%,", 1.9),
        ("2026-10-08 09:00:00", "10%/day", "*,rod.delta,0.5,", 1.05),
        ("2026-10-08 09:00:00", "10%/day", "1001,total,1.5,", 1.5),
        ("4/11/2026 09:00:00", "20%", "", None),  # April, or November
        ("", "20%", "", None),
        ("some day", "20%", "", None),
    ],
)
def test_lateness(grade, stamp, penalty, override, score):
    write("t.csv", f"Timestamp,student,rod.sigma,rod.delta\n{stamp},1001,95.5 MPa,0.955 mm\n")
    write("o.csv", HEADER + override)
    graded = grade(
        "t.csv", "--due", "2026-10-05", "--late-penalty", penalty, "--overrides", "o.csv"
    )
    assert (graded.scores, graded.status) == ({"1001": score}, int(score is None))


def test_sheets_in_an_unknown_order_are_not_chosen_from(grade):
    write("in/a.toml", 'student = "1001"\n' + RIGHT)
    shutil.copy("07-sheet.toml", "in/b.toml")
    graded = grade("in", "--resubmissions", "latest", *G)
    assert (graded.held, graded.cells) == (["1001"], ["", ""])


def test_a_term(grade, run):
    def ok(*words):
        result = run(*words)
        assert result.exit_code == 0, result.output

    def hand_in(id, upload, late="", wrong=1.0):
        """The rod's stress is 4P/πd², and its stretch that times L/E."""
        shown = json.loads(run("show", f"packs/{id}.pack", "--format", "json").stdout)
        P, d = (float(shown["problems"][0]["given"][name].split()[0]) for name in "Pd")
        sheet, stress = f"in/student_{late}{id}_{upload}_a.toml", 4000 * P / (3.14159 * d**2)
        ok("start", f"packs/{id}.pack", "--out", sheet)
        edit(sheet, 'sigma = ""', f'sigma = "{stress:.4g} MPa"')
        edit(sheet, 'delta = ""', f'delta = "{wrong * stress / 100:.4g} mm"')

    rules = 'roster = "../export.csv"\noverrides = "o.csv"\nlate_penalty = "20%"\nmissing = "zero"'
    edit(
        "hw1/set.toml",
        'title = "Homework 1"',
        f'title = "Homework 1"\nsalt = "S"\n[class]\n{rules}',
    )
    edit("hw1/rod.toml", '"AB.elongation"', '"2 * AB.elongation"')  # a fault in the key
    with open("hw1/rod.toml", "a") as problem:
        problem.write('sketch = { ask = "Free body", by_hand = true, points = 2 }\n')
    write("hw1/o.csv", HEADER)
    Path("in").mkdir()

    # Hand out, and add two students late.
    ok("pack", "hw1", "--out", "packs")
    with open("export.csv", "a") as export:
        export.write('"Three, Student",1003,3,s1003,1,\n"Four, Student",1004,4,s1004,1,\n')
    ok("pack", "hw1", "--student", "s1003", "--out", "packs")
    ok("handout", "hw1", "--student", "s1003", "--out", "late.html")
    assert sorted(p.stem for p in Path("packs").glob("*.pack")) == ["1001", "1002", "1003"]
    assert "Three" in Path("late.html").read_text(encoding="utf-8")

    # 1001 hands in twice, 1002 and 1003 late, and 1004 not at all.
    hand_in("1001", 7001, wrong=3)
    hand_in("1001", 7005, wrong=1)
    hand_in("1002", 7002, "LATE_", wrong=1.03)
    hand_in("1003", 7003, "LATE_")
    first = grade("in", "--resubmissions", "latest", *G)
    assert (first.status, first.cells) == (1, ["", "", "", "0.00"])
    assert "Salt: from set.toml. Roster: hw1/../export.csv." in first.shown
    assert rows("out/to_mark.csv")[1:] == [[f"100{n}", "rod.sketch", "", ""] for n in (1, 2, 3)]

    # The sketches are marked.
    marks = Path("out/to_mark.csv").read_text().replace("sketch,,", "sketch,2,")
    write("hw1/o.csv", marks.replace("1001,rod.sketch,2,", "1001,rod.sketch,1,No reaction at A"))
    second = grade("in", "--resubmissions", "latest", *G)
    assert (second.status, second.scores) == (0, {"1001": 2, "1002": 2.4, "1003": 2.4, "1004": 0})

    # The key is fixed, 1002 appeals, and 1003 had an extension.
    edit("hw1/rod.toml", '"2 * AB.elongation"', '"AB.elongation"')
    with open("hw1/o.csv", "a") as overrides:
        overrides.write("1002,rod.delta,50%,Only rounding\ns1003,late,0%,Extension\n")
    third = grade("in", "--resubmissions", "latest", *G)
    assert (third.status, third.cells) == (0, ["7.50", "7.00", "10.00", "0.00"])
    history = [(a["kind"], a["before"], a["after"]) for a in third.students["1002"]["adjustments"]]
    assert history == [("answer", 1, 1.5), ("answer", 1.5, 3.5), ("late", 3.5, 2.8)]
    assert "No reaction at A" in Path("out/feedback/1001.txt").read_text(encoding="utf-8")
    assert "3.5 → 2.8" in Path("out/report.html").read_text(encoding="utf-8")
    assert rows("out/grades.csv")[0][-4:] == [
        "rod.sketch",
        "score_as_marked",
        "adjustments",
        "held",
    ]
    assert "2.4 to 4" in third.shown
    assert not Path("out/to_mark.csv").exists()

    # A student's own check passes without the sketch.
    ok("check", "hw1", "in/student_1001_7005_a.toml")


@pytest.mark.parametrize("skill", ["STRONG", "WEAK"])
@pytest.mark.parametrize(("size", "seed"), [(8, 1), (8, 2), (30, 3), (300, 4)])
def test_a_simulated_class(tmp_path, size, seed, skill):
    simulated = SIMULATION["SimulatedClass"](TERM / "hw1", size, SIMULATION[skill], seed)
    slips = SIMULATION["SLIPS"] if size < 300 else ["wider range"]
    for index, slip in enumerate((None, *slips)):
        as_table = slip in ("lost id", "swap") or (seed + index) % 2 == 0
        (folder := tmp_path / str(index)).mkdir()
        held, wronged = simulated.graded(folder, as_table, slip)
        assert wronged == 0, slip
        assert slip or held < 0.01 * size
