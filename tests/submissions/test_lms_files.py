"""Files as learning platforms, forms and spreadsheets write them."""

import io
import re
import zipfile
from datetime import datetime, timedelta, timezone
from pathlib import Path

import openpyxl
import pytest

from hwcheck.errors import HwcheckError
from hwcheck.grading.grader import Grader
from hwcheck.problems.problem_set import load_set
from hwcheck.submissions.class_table import TableRules, read_table
from hwcheck.submissions.collect import Collector
from hwcheck.submissions.gradescope import read_senders
from hwcheck.submissions.names import may_be_one_person
from hwcheck.submissions.response_times import moments
from hwcheck.submissions.roster import read_roster
from hwcheck.submissions.submission import Entry, Sender

DATA = Path(__file__).parents[1] / "data/class"
LMS, TERM = DATA / "lms", DATA / "term"
IDS = ["p1.delta_C", "p2.F_AH", "p3.d", "p7.delta_E", "rod.sigma", "rod.delta"]
ROD = IDS[-2:]


def collect(path, pattern=None, roster=None, ids=IDS):
    with Collector([path], "hw", TableRules(ids), pattern, roster=roster) as found:
        return list(found)


def rows_of(data, ids=ROD, **rules):
    stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return list(read_table(stream, "t.csv", TableRules(ids, **rules)))


def workbook(value, style="General"):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["student", "rod.delta"])
    book.active.append(["s1", value])
    book.active["B2"].number_format = style
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    ("problem_set", "name", "expected"),
    [
        ("hw3", "lms/01-header-unit.csv", [("s1001", 21)]),
        ("hw3", "lms/01-header-two-units.csv", [("s1001", 10)]),
        ("hw3", "lms/02-quiz-portuguese.csv", [("s1001", 10)]),
        ("hw3", "lms/04-formula.xlsx", [("s1001", 11)]),
        ("hw3", "lms/05-canvas-quiz-upload.zip", [("41001", 10), ("41002", 0)]),
        ("hw3", "lms/06-canvas-datelike-id.zip", [("41001", 10), ("41002", 10)]),
        ("hw3", "lms/06-canvas-names.zip", [("41002", 10), ("41001", 10)]),
        ("hw3", "lms/10-canvas-text.zip", [("41001", 10), ("41002", 10)]),
        ("hw3", "lms/11-quiz-blank-id.csv", [("s1002@example.edu", 10)]),
        ("hw3", "lms/11-msforms-german.xlsx", [("s1001@example.edu", 10)]),
        ("hw3", "lms/12-formats.xlsx", [("s1001", 10), ("s1002", 10)]),
        (LMS / "strain", "lms/12-percent.xlsx", [("s1001", 1)]),
        (TERM / "hw1", "term/14-names", [("1001", 2)]),
        (TERM / "hw1", "term/15-float-id.csv", [("1001", 2)]),
        (TERM / "hw1", "term/15-formula.xlsx", [("1001", 2)]),
    ],
)
def test_students_and_scores(problem_set, name, expected):
    key = load_set(str(problem_set), None).key()
    found = collect(DATA / name, ids=list(key.answers))
    results = [Grader(key).grade(submission) for submission in found]
    assert [(result.student, result.score) for result in results] == expected
    assert not any(result.notes for result in results)
    assert not any(submission.doubts for submission in found)


@pytest.mark.parametrize(
    ("header", "unit", "is_held"),
    [
        ("rod.delta in mm, to 3 figures", "mm", False),
        ("In mm, what is rod.delta?", "mm", False),
        ("Lengths are in m. Find rod.delta (mm)", "mm", False),
        ("Find rod.delta in inches for a rod of 2 (m)", "inches", False),
        ("Calcule rod.delta en mm (2 puntos)", "mm", False),
        ("rod.delta / mm", "mm", False),
        ("rod.delta (in mm)", "mm", False),
        ("rod.delta in in", "in", False),
        ("rod.delta in bar AB (mm)", "mm", False),
        ("rod.delta in mm or m", "mm", True),
        ("rod.delta (mm): answer in m", "mm", True),
    ],
)
def test_a_unit_in_a_question(header, unit, is_held):
    known = {"mm", "m", "in", "inches", "bar"}
    bare, with_unit = rows_of(
        f'student,"{header}"\ns1,0.9\ns2,0.9 mm\n', read_unit=lambda _, u: u if u in known else None
    )
    assert next(u for u in bare.entries[0].units if u in known) == unit
    assert (bool(bare.doubts), with_unit.doubts) == (is_held, ())


def test_quiz_columns_in_any_language():
    (row,) = rows_of(
        "Matrikelnummer,rod.delta,Punkte – rod.delta,Feedback – rod.delta\n7,1 mm,0,\n"
    )
    assert ([entry.text for entry in row.entries], row.unclaimed) == (["1 mm"], ())


def test_canvas_gives_lateness_and_order():
    assert [s.sender for s in collect(LMS / "06-canvas-datelike-id.zip")] == [
        Sender("41001", "onealpha", True, "canvas", 20431207),
        Sender("41002", "twobeta", True, "canvas", 20431257),
    ]


@pytest.mark.parametrize(
    ("names", "senders"),
    [
        (["hw_3_20261005_a.toml"], [None]),
        (["onestudent_1001_20261005_a.toml"], ["1001"]),
        (["new_1500_20261005_a.toml", "twostudent_1002_20261040_a.toml"], ["1500", "1002"]),
        (["me_201_3_hw.toml", "statics_201_1001_hw.toml"], ["201", None]),
        (["me_201_3_hw.toml"], [None]),
        (["li_201_7001_a.toml", "twostudent_1002_7002_a.toml"], ["201", "1002"]),
        (["newcomer_1500_7001_a.toml"], ["1500"]),
    ],
)
def test_a_name_that_only_looks_like_canvas_gives_way(tmp_path, names, senders):
    for name in names:
        (tmp_path / name).write_text('student = "1001"\nrod.delta = "1 mm"')
    found = collect(tmp_path, roster=read_roster(TERM / "export.csv"))
    assert [s.sender and s.sender.id for s in found] == senders


def test_addresses_are_known_by_their_cells(tmp_path):
    (row,) = rows_of("Answers: rod.delta\nNr;Ihre Adresse;rod.delta\n1;a@x.edu;1 mm\n")
    assert row.student == "a@x.edu"
    (tmp_path / "r.csv").write_text("Kurs;Adresse\nA;a@x.edu\nA;b@x.edu\n")
    assert [p.id for p in read_roster(tmp_path / "r.csv").people] == ["a@x.edu", "b@x.edu"]
    assert read_roster(LMS / "08-german.csv").find("s1001@example.edu").id == "101"


def test_a_surname_column():
    (sheet,) = collect(LMS / "08-moodle.zip")
    assert read_roster(LMS / "08-surname.csv").identify(sheet.sender, "").id == "A1001"


@pytest.mark.parametrize("title", ["Group", "Ryhmä"])
def test_a_moodle_group_is_not_the_participant_with_its_number(tmp_path, title):
    text = (LMS / "09-groups.csv").read_text().replace("Group", title)
    (tmp_path / "w.csv").write_text(text, encoding="utf-8")
    roster, (sheet,) = read_roster(tmp_path / "w.csv"), collect(LMS / "09-groups.zip")
    assert roster.identify(sheet.sender, "") is None
    assert [person.id for person in roster.members_of(sheet.sender)] == ["11"]
    assert roster.sent_by(Sender("12", "P", lms="moodle")) is None
    assert roster.members_of(Sender("12", "Beta Two", lms="moodle")) == []


@pytest.mark.parametrize(
    ("value", "style", "text"),
    [
        (0.25, "0.0%", "25%"),
        (0.25, "0.00\\%", "0.25%"),
        (-2.5, '0.0" kN";[Red]\\-0.0" kN"', "-2.5 kN"),
        (2500, '0.0," kN"', "2.5 kN"),
        (-2.5, "#,##0.00_);\\(#,##0.00\\)", "-2.5"),
        ("=3/4", '0.00" in"', "3/4 in"),
        ("=(0.5)", "General", "0.5"),
    ],
)
def test_a_cell_is_read_as_it_is_shown(value, style, text):
    (row,) = rows_of(workbook(value, style))
    assert (row.entries[0].text, row.doubts) == (text, ())


@pytest.mark.parametrize("formula", ["=A2*2", "=-2^2", "=SUM(1,2)"])
def test_other_formulas_without_a_value_are_held(formula):
    assert "without its value" in rows_of(workbook(formula))[0].doubts[0].cause


def test_a_fraction_that_became_a_date_is_held():
    for row in (*collect(LMS / "12-date.xlsx"), *rows_of("student,rod.delta\ns1,4-Mar\n")):
        assert "date" in row.doubts[0].cause


def test_a_hidden_sheet_is_skipped_with_a_note():
    (row,) = collect(LMS / "12-hidden.xlsx")
    assert row.entries[0].text == "-0.501 mm"
    assert row.notes == ["The workbook's hidden sheet 'Old' was skipped."]


def test_the_path_is_as_given(monkeypatch):
    monkeypatch.chdir(DATA)
    for given in ("lms/13-submissions", "lms/13-submissions/s1001.toml"):
        (sheet,) = collect(Path(given))
        assert (sheet.source, sheet.path) == ("s1001.toml", "lms/13-submissions/s1001.toml")
    assert collect(Path("term/01-right.csv"))[0].path == "term/01-right.csv"


def test_gradescope_metadata_with_no_users():
    assert read_senders(LMS / "14-metadata.json") == []


def with_part(name, change):
    data = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook("1 mm"))) as old,
        zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for part in old.namelist():
            new.writestr(part, change(old.read(part)) if name in part else old.read(part))
    return data.getvalue()


@pytest.mark.parametrize(
    ("part", "before", "flood", "count"),
    [
        ("styles", b"</cellXfs>", b"<xf/>", 200_000),
        ("workbook.xml", b"</sheets>", b" ", 11_000_000),
        ("sheet1", b"</row>", b"<c/>", 200_000),
        ("sheet1", b"</sheetData>", b'<row><c r="XFD9"/></row>', 1000),
    ],
)
def test_a_huge_workbook_in_an_archive_costs_only_its_sender(tmp_path, part, before, flood, count):
    huge = with_part(part, lambda xml: xml.replace(before, flood * count + before, 1))
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("a.xlsx", huge)
        archive.writestr("b.xlsx", workbook("1 mm"))
    bad, good = collect(tmp_path / "all.zip")
    assert "limit" in bad.fault
    assert (good.student, good.fault) == ("s1", "")


def test_a_million_styles():
    good, bad = collect(TERM / "09-class")
    assert (good.fault, "limit" in bad.fault) == ("", True)


def test_one_id_with_two_names_is_two_respondents():
    rows = collect(TERM / "04-typo.csv")
    assert [(row.student, row.other_ids, bool(row.doubts)) for row in rows] == [
        ("1001", ("Student One",), True),
        ("1002", ("Student Two",), False),
        ("1001", ("Student Two",), True),
    ]
    assert {row.table for row in rows} == {"04-typo.csv"}


@pytest.mark.parametrize(
    ("other", "is_same"),
    [
        *[(name, True) for name in ("NUNEZ, Alexandra", "Alex Núñez", "A. Núñez", "Alexandra", "")],
        *[(name, False) for name in ("Alexandra Smith", "Maria Núñez", "Kim Lee")],
    ],
)
def test_the_same_name_written_another_way(other, is_same):
    assert may_be_one_person("Alexandra Núñez", other) == is_same


@pytest.mark.parametrize(
    "stamp",
    [
        "Monday, 5 October 2026, 2:03 PM",
        "Oct 5, 2026 203 PM",
        "5-Oct-26 14:03",
        "5. Oktober 2026, 14:03",
        "5 de octubre de 2026 14:03",
        "2026-10-05-14-03-00",
        "2026/10/05 2:03:00\u202fPM AST",
    ],
)
def test_timestamps(stamp):
    assert moments(stamp) == (datetime(2026, 10, 5, 14, 3),)


def test_when_a_row_was_sent():
    (row,) = collect(TERM / "15-month.csv")
    assert (row.sent_at, row.doubts) == ((datetime(2026, 10, 4, 11),), ())
    zone = timezone(timedelta(hours=-3))
    (row,) = collect(LMS / "02-quiz-portuguese.csv")
    assert row.sent_at == (datetime(2026, 10, 5, 14, 3, tzinfo=zone),)
    rows = rows_of("Timestamp,student,rod.delta\n10/5/2026 9:00,a,1\nsoon,b,1\n,c,1\n")
    either = (datetime(2026, 5, 10, 9), datetime(2026, 10, 5, 9))
    assert [row.sent_at for row in rows] == [either, (), ()]


def test_a_time_in_a_file_name(tmp_path):
    (tmp_path / "HW_s1_attempt_2026-10-05-14-03-00_a.toml").write_text('rod.delta = "1 mm"')
    (sheet,) = collect(tmp_path, re.compile(r"_(?P<student>\w+)_attempt_(?P<time>[\d-]+)"))
    assert sheet.sent_at == (datetime(2026, 10, 5, 14, 3),)


def test_a_column_of_no_known_use():
    (row,) = collect(TERM / "03-no-column.csv", ids=ROD)
    assert row.unclaimed == (Entry("Elongation of the rod", "0.955 mm", 2),)
    assert collect(TERM / "03-no-column.csv", ids=["rod.sigma"])[0].unclaimed == ()


RESPONSES = """\
Surname,First name,Email address,State,Started on,Completed,Grade/10.00,Response 1,Response 2
One,Alpha,a@x.edu,Finished,5 October 2026 2:00 PM,5 October 2026 2:03 PM,0,95 MPa,1 mm
"""


def test_the_instructor_names_the_answer_columns():
    with pytest.raises(HwcheckError, match=r"--answer-column.*'Response 1' or 'Response 2'"):
        rows_of(RESPONSES)
    named = [("rod.sigma", "response 1"), ("rod.delta", "Response 2")]
    (row,) = rows_of("Quiz 1\n" + RESPONSES, answer_columns=named)
    assert [entry[:2] for entry in row.entries] == [("rod.sigma", "95 MPa"), ("rod.delta", "1 mm")]
    assert (row.student, row.sent_at) == ("a@x.edu", (datetime(2026, 10, 5, 14, 3),))
    with pytest.raises(HwcheckError, match="--answer-column: there is no column 'Response 3'"):
        rows_of(RESPONSES, answer_columns=[("rod.delta", "Response 3")])


def test_a_named_column_wins_over_a_guess():
    text = "student,rod.delta,Final (mm)\ns1,1 m,2\n"
    (row,) = rows_of(text, answer_columns=[("rod.delta", "Final (mm)")])
    assert row.entries == [Entry("rod.delta", "2", 2, units=("mm",))]


def test_a_chosen_student_column_goes_before_a_response_number():
    (row,) = rows_of("ID,Code,rod.delta\n7,s1,1 mm\n9,s1,2 mm\n", student_column="Code")
    assert (row.student, row.entries[0].text, row.doubts) == ("s1", "2 mm", ())


@pytest.mark.parametrize("header", ["rod.delta (in lb)", "rod.delta in in lb"])
def test_inch_pounds_stay_on_offer(header):
    assert "in lb" in rows_of(f"student,{header}\ns1,1\n")[0].entries[0].units
