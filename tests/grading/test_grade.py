"""`grade` from end to end: what comes in, what goes out, and that nothing is lost or injected."""

import csv
import io
import json
import os
import resource
import signal
import subprocess
import sys
import zipfile
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from hwcheck.grading import spool

FULL = (Path(__file__).parents[1] / "data/hw3_printed_key.toml").read_text().partition("\n")[2]
HALF = FULL.partition("[p4]")[0] + '[p4]\ndelta = "0.058 mm"\n[p5]\nN = "1070"\n'  # 35 of 70
PDF = b"%PDF-1.7\n"
CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Homework 3 (501),Quiz (502),Current Score
,,,,,Manual Posting,,
    Points Possible,,,,,10.00,20.00,(read only)
"One, Student",1001,0001,student1,A,,15.00,75.00
"Two, Student",1002,0002,student2,A,EX,,
"Three, Student",1003,0003,student3,A,8.50,,85.00
"Four, Student",1004,0004,student4,A,1.00,,10.00
"Student, Test",1999,,teststudent,A,,,
"""
MOODLE = """\
Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,\
Last modified (submission),Last modified (grade),Feedback comments
Participant 101,Student One,one@example.edu,Submitted,,100.00,Yes,-,-,<p>Keep me</p>
Participant 102,Student Two,two@example.edu,Submitted,7.50,100.00,No,-,-,
Participant 12,Student Three,three@example.edu,No submission,,100.00,Yes,-,-,
"""


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.fixture
def grade(run, tmp_path, monkeypatch):
    """Write files into the working folder and grade them: the students of results.json."""
    monkeypatch.chdir(tmp_path)

    def students(files, *arguments, status=None):
        for name, content in files.items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
        result = run("grade", "hw3", *arguments, "--out", "out")
        students.shown = " ".join(result.output.split())
        assert result.exit_code in ((0, 1) if status is None else (status,)), result.output
        if result.exit_code != 2:
            return json.loads(Path("out/results.json").read_text())["students"]

    return students


def brief(students):
    return [(s["student"], s["status"], s["score"]) for s in students]


def table(path, **options):
    return list(csv.reader(Path(path).read_text(encoding="utf-8").splitlines(), **options))


def test_canvas_from_download_to_upload(grade):
    download = {
        "onestudent_1001_7001_answers.toml": HALF,
        "onestudent_1001_7002_working.pdf": PDF,
        "twostudent_LATE_1002_7003_hw_3_2026-1.txt": FULL,
        "fourstudent_1004_text.html": "<p>"
        + FULL.replace("^2", "<sup>2</sup>").replace("\n", "<br>"),
        "team_1_1006_7006_answers.zip": zipped({"hw3/answers.toml": FULL}),
        "__MACOSX/._onestudent_1001_7001_answers.toml": b"\0\5",
        ".DS_Store": b"\0",
    }
    files = {"submissions.zip": zipped(download), "export.csv": "\ufeff" + CANVAS}
    options = ["--roster", "export.csv", "--gradebook", "export.csv", "--column", "Homework 3"]
    students = grade(files, "submissions.zip", *options, status=1)
    assert brief(students) == [
        ("1001", "graded", 35),
        ("1002", "graded", 70),
        ("1003", "missing", None),
        ("1004", "graded", 70),
        ("1006", "graded", 70),
    ]
    assert [s["late"] for s in students] == [False, True, False, False, False]
    assert students[0]["other_files"][0]["source"].endswith("working.pdf")
    assert "Not found in the gradebook: 1006" in grade.shown
    expected = CANVAS.replace("A,,15", "A,5.00,15").replace("A,1.00", "A,10.00")
    assert Path("out/gradebook.csv").read_text(encoding="utf-8") == expected
    assert sorted(os.listdir()) == ["export.csv", "out", "submissions.zip"]


def test_moodle_from_download_to_upload(grade):
    download = {
        "Student One_101_assignsubmission_file/part1/answers.txt": HALF,
        "Student Two_102_assignsubmission_file_my_answers.txt": FULL,
        "Group A_12_assignsubmission_file_/answers.txt": FULL,
    }
    grade({"m.zip": zipped(download), "w.csv": MOODLE}, "m.zip", "--gradebook", "w.csv", status=1)
    filled = MOODLE.replace("Submitted,,", "Submitted,50.00,")
    assert Path("out/gradebook.csv").read_text(encoding="utf-8") == filled
    with zipfile.ZipFile("out/moodle_feedback.zip") as archive:
        assert b"35/70" in archive.read("Student One_101_assignsubmission_file_/feedback.txt")


def test_another_lms_by_pattern_and_id_column(grade):
    export = "Code;HW Points Grade <Numeric MaxPoints:7>;End\n#0042;1,5;#\n"
    files = {"in/HW_42_attempt_2026.txt": HALF, "e.csv": export}
    options = ["--gradebook", "e.csv", "--column", "HW", "--id-column", "Code"]
    grade(files, "in", "--id-pattern", r"_(\d+)_attempt", *options, status=0)
    assert table("out/gradebook.csv", delimiter=";")[1] == ["#0042", "3,50", "#"]


def test_students_are_named_by_sheet_then_file_or_folder(grade):
    files = {
        "in/a.toml": 'student = "s1"\n' + FULL,
        "in/s2.toml.txt": FULL,
        "in/s2_working.pdf": PDF,
        "in/s3/answers.toml": FULL,
        "in/s3/IMG_001.jpg": b"\xff\xd8\xff",
        "in/monday/s4.toml": FULL,
        "in/monday/s5.pdf": PDF,
        "in/s6_2026_10_05.toml": 'student = "s6"\n' + FULL,
        "in/second try.toml": 'student = "S6"\n' + HALF,
    }
    assert brief(grade(files, "in", status=1)) == [
        *[(f"s{n}", "graded", 70) for n in (1, 2, 3, 4)],
        ("s5", "unreadable", None),
        ("S6", "duplicate", 35),
        ("s6", "duplicate", 70),
    ]


FORMS = [
    ["Timestamp", "Username", "Find p1.delta_C (mm)", "p1.delta_C [Score]", "P6.f (10 points)"],
    ["2026/10/06 9:00:12 AM GMT+1", "007", "-0,501", "0 / 1", "532 lb"],
    ["2026/10/05 3:10:45 PM GMT+1", "008", "-501 µm", "0 / 1", "532"],
    ["", "", "", "", ""],
    ["2026/10/05 2:03:00 PM GMT+1", "007", "1", "0 / 1", ""],
]


@pytest.mark.parametrize(
    ("separator", "encoding"), [(",", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")]
)
def test_a_forms_table(grade, separator, encoding):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([["Homework 3, responses"], [], *FORMS])
    files = {"form.csv": text.getvalue().encode(encoding)}
    students = grade(files, "form.csv", status=0)
    assert brief(students) == [("007", "graded", 20), ("008", "graded", 15)]
    assert "latest of 2" in students[0]["notes"][0]
    assert students[0]["other_files"][0]["source"] == "form.csv:7"
    assert grade({}, "form.csv", "--responses", "first")[0]["score"] == 0


def test_a_microsoft_forms_workbook(grade):
    workbook = openpyxl.Workbook()
    sheet = workbook.active
    sheet.append(["ID", "Completion time", "Email", "Student ID", "p3.d (in)", "Points - p3.d"])
    sheet.append([1, datetime(2026, 10, 6), "anonymous", 7, 0.74, 0])
    sheet.append([2, datetime(2026, 10, 5), "anonymous", "007", 1, 0])
    sheet["D2"].number_format = "000"
    data = io.BytesIO()
    workbook.save(data)
    assert brief(grade({"f.xlsx": data.getvalue()}, "f.xlsx")) == [("007", "graded", 6)]


def test_a_row_of_units_and_accounting_negatives(grade):
    text = "student,p1.delta_C,p3.d（in）\n,[mm],\ns1,(0.501),0.74\n"
    assert brief(grade({"t.csv": text}, "t.csv", status=0)) == [("s1", "graded", 16)]


def test_a_shifted_row_is_not_graded(grade):
    students = grade({"t.csv": "student,p5.N,p6.F\ns1,1,070 kip,532 lb\n"}, "t.csv", status=1)
    assert brief(students) == [("s1", "unreadable", None)]


def test_a_table_sent_through_the_lms_grades_only_its_sender(grade):
    files = {"in/onestudent_1001_7001_a.csv": "student,p6.F\n1002,532 lb\n"}
    assert brief(grade(files, "in")) == [("1001", "graded", 10)]


def test_bad_inputs_are_accounted_for(grade, tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "secret.toml").write_text(FULL)
    (tmp_path / "in/link.toml").symlink_to(tmp_path / "secret.toml")
    (tmp_path / "in/loop").symlink_to(tmp_path / "in")
    os.mkfifo(tmp_path / "in/pipe.toml")
    files = {
        "in/good.toml": FULL,
        "in/cut.zip": zipped({"a.toml": FULL})[:40],
        "in/bomb.zip": zipped({"big.toml": "#" * 30_000_000}),
        "in/deep.zip": zipped({"a.zip": zipped({"b.zip": zipped({"c.zip": zipped({"d": ""})})})}),
        "in/fake.xlsx": b"PK\x03\x04 nothing",
    }
    students = grade(files, "in", status=1)
    assert [s["student"] for s in students if s["status"] == "graded"] == ["good"]
    assert len(students) == 8
    assert all(s["notes"] for s in students if s["status"] == "unreadable")


def test_an_archive_over_the_limit_is_refused_by_name(grade):
    data = bytearray(zipped({"a.toml": FULL}))
    size_at = data.index(b"PK\x01\x02") + 24
    data[size_at : size_at + 4] = (3 * 1024**3).to_bytes(4, "little")
    grade({"big.zip": bytes(data)}, "big.zip", status=2)
    assert "2 GB" in grade.shown
    assert not Path("out").exists()


def test_names_and_answers_stay_text(grade):
    names = [
        "=1+1",
        "../../up",
        "CON",
        "a:b",
        "A/B",
        "<script>x</script>",
        "::error::x",
        "##[x]\x1b",
    ]
    files = {f"in/{n}.json": json.dumps({"student": s, "p6.F": s}) for n, s in enumerate(names)}
    grade(files, "in")
    assert "'=1+1" in [row[0] for row in table("out/grades.csv")]
    assert "<script>x" not in Path("out/report.html").read_text(encoding="utf-8")
    assert not any(danger in grade.shown for danger in ("::", "##[", "\x1b"))
    feedback = os.listdir("out/feedback")
    assert len({name.casefold() for name in feedback}) == len(names)
    assert "CON.txt" not in feedback
    assert sorted(os.listdir()) == ["in", "out"]


def contents(folder="out"):
    return {p.as_posix(): p.read_bytes() for p in Path(folder).rglob("*") if p.is_file()}


def test_a_second_run_removes_only_its_own_stale_files(grade):
    grade({f"in/s{n}.toml": FULL for n in (1, 2, 3)}, "in")
    first = contents()
    grade({}, "in")
    assert contents() == first
    assert len(grade({}, ".")) == 3  # the results lie inside this folder, and are not read back
    Path("in/s3.toml").unlink()
    grade({"out/feedback/mine.txt": "mine", "out/feedback/s2.txt": "edited"}, "in")
    assert sorted(os.listdir("out/feedback")) == ["mine.txt", "s1.txt", "s2 (kept 1).txt", "s2.txt"]
    assert Path("out/feedback/s2 (kept 1).txt").read_text() == "edited"


@pytest.mark.parametrize("killed", [False, True])
def test_a_full_disk_or_a_kill_leaves_the_earlier_results(grade, killed):
    grade({"in/s1.toml": FULL}, "in")
    first = contents()
    Path("in/s1.toml").write_text(HALF)
    # Python ignores the signal for a file that is too large, and so gets an error instead.
    start = f"signal.signal({int(signal.SIGXFSZ)}, signal.SIG_DFL); " * killed
    program = f"import signal, hwcheck.cli; {start}hwcheck.cli.run()"
    finished = subprocess.run(
        [sys.executable, "-B", "-c", program, "grade", "hw3", "in", "--out", "out"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000)),
        capture_output=True,
    )
    assert finished.returncode == (-signal.SIGXFSZ if killed else 2)
    assert {name: data for name, data in contents().items() if "unfinished" not in name} == first
    assert grade({}, "in")[0]["score"] == 35
    assert {name for name in contents() if "earlier" not in name} == first.keys()


def test_results_are_the_same_when_answers_are_kept_on_disk(grade, monkeypatch):
    grade({"in/s1.toml": FULL, "in/s2.toml": HALF}, "in")
    first = contents()
    monkeypatch.setattr(spool, "MEMORY_FOR_ANSWERS", 0)
    grade({}, "in")
    assert contents() == first


def test_agreement_on_another_value_casts_doubt_on_the_key(grade):
    typed = ["3.3 mm", "3.31 mm", "0.13 in", "2.16 mm", "9 mm"]
    grade({f"in/s{n}.toml": f'p7.delta_E = "{text}"' for n, text in enumerate(typed)}, "in")
    page = Path("out/report.html").read_text(encoding="utf-8")
    assert "p7.delta_E: 3 of 5 students agree on 3.3" in page
    assert "key may be wrong" in page
    assert "http" not in page.replace("http-equiv", "")


def test_a_plain_roster_and_a_pass_mark(grade):
    files = {"in/s1.toml": HALF, "roster.txt": "S1\n"}
    grade(files, "in", "--roster", "roster.txt", "--pass-mark", "50%", status=0)
    grade({}, "in", "--pass-mark", "51%", status=1)


FILL = ["--gradebook", "export.csv", "--column", "Homework 3"]


@pytest.mark.parametrize("name", ["newcomer_1500_7001_a.toml", "onestudent_2001_7001_a.toml"])
def test_a_stranger_to_canvas_cannot_take_another_students_row(grade, name):
    files = {f"in/{name}": 'student = "student1"\n' + FULL, "export.csv": CANVAS}
    grade(files, "in", *FILL, "--roster", "export.csv", status=1)
    assert Path("out/gradebook.csv").read_text(encoding="utf-8") == CANVAS
    assert "Not on the roster" in grade.shown


def test_the_outermost_name_says_who_sent_a_file(grade):
    inner = zipped({"Participant_1003_assignsubmission_file/a.toml": FULL})
    files = {"in/ae333_202610_01_hw3/onestudent_1001_7001_a.zip": inner}
    files["in/ae333_202610_01_hw3/s2.toml"] = FULL
    assert [s["student"] for s in grade(files, "in")] == ["1001", "s2"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("First Name,Last Name,p6.F\nA,One,532 lb\nA,Two,1 lb\n", [("A One", 10), ("A Two", 0)]),
        ("Student ID,Email,p6.F\n3,a@x.edu,532 lb\n3,b@x.edu,1 lb\n", [("3", 10), ("3", 0)]),
        ("ID;E-Mail;p6.F\n1;b@x.edu;532 lb\n2;a@x.edu;1 lb\n", [("a@x.edu", 0), ("b@x.edu", 10)]),
        (
            "Zeit;student;p6.F\n17.10.2026 9:00;s1;532 lb\n16.10.2026 9:00;s1;1 lb\n",
            [("s1", 10)],
        ),
        (
            'student,p2.F_AH,"Using p2.F_AH, find p2.F_BG",Confidence in p2.F_AH\n'
            "s1,125 lb,375 lb,high\n",
            [("s1", 2)],
        ),
    ],
)
def test_rows_and_columns_go_to_the_right_student_and_answer(grade, text, expected):
    assert [(s["student"], s["score"]) for s in grade({"t.csv": text}, "t.csv")] == expected


def test_an_id_that_could_be_two_students_fills_no_row(grade):
    export = CANVAS.replace("1003,0003", "1003,1001")
    grade({"in/a.toml": 'student = "1001"\n' + FULL, "export.csv": export}, "in", *FILL, status=1)
    assert Path("out/gradebook.csv").read_text(encoding="utf-8") == export


def test_an_empty_sheet_beside_a_scan_is_no_zero(grade):
    files = {"in/threestudent_1003_7001_a.toml": '[p6]\nF = ""', "export.csv": CANVAS}
    grade({**files, "in/threestudent_1003_7002_a.pdf": PDF}, "in", *FILL, status=1)
    assert Path("out/gradebook.csv").read_text(encoding="utf-8") == CANVAS


def test_a_worksheet_in_another_language(grade):
    worksheet = (
        "ID,Vollständiger Name,Bewertung,Bestwertung,Änderbar,"
        "Geändert (Abgabe),Geändert (Bewertung)\n"
        'Teilnehmer/in101,Student One,,"10,00",Ja,-,-\n'
        'Teilnehmer/in102,Student Two,,"10,00",Nein,-,-\n'
    )
    names = ["Teilnehmer in_101", "Student Two_102"]
    download = zipped({f"{name}_assignsubmission_file/a.toml": HALF for name in names})
    grade(
        {"m.zip": download, "w.csv": worksheet},
        "m.zip",
        "--gradebook",
        "w.csv",
        "--column",
        "Bewertung",
    )
    assert [row[2] for row in table("out/gradebook.csv")[1:]] == ["5,00", ""]


@pytest.mark.parametrize(
    ("roster", "ids"),
    [
        ("# the class\ns1\nsid\ns2\n", ["s1", "s2", "sid"]),
        ("Student,Student ID\nSame Name,s1\nSame Name,s2\n", ["s1", "s2"]),
    ],
)
def test_a_roster_loses_nobody_and_knows_folders(grade, roster, ids):
    students = grade({"in/s1/v2.toml": FULL, "r.csv": roster}, "in", "--roster", "r.csv")
    assert [s["student"] for s in students] == ids
    assert students[0]["score"] == 70
