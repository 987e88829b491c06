"""The copy of a gradebook: which cells are filled, and that nothing else changes."""

from pathlib import Path

import pytest

from hwcheck.errors import HwcheckError
from hwcheck.grading.result import Result
from hwcheck.reports.exports.gradebook import MISSING_BUT_GRADED, REPLACED, Gradebook
from hwcheck.submissions.submission import Doubt, Sender

DATA = Path(__file__).parents[1] / "data/class"
LMS, TERM = DATA / "lms", DATA / "term"


def result(student, score=1, out_of=2, status="graded", **more):
    return Result(student, "a.toml", status, score, out_of, **more)


@pytest.fixture
def fill(tmp_path):
    def filled(data, *results, maximum=10):
        (tmp_path / "e.csv").write_bytes(data)
        return Gradebook(tmp_path / "e.csv", "HW", None, maximum).fill(results)

    return filled


@pytest.mark.parametrize(("page", "name"), [("cp1250", "Łucja Próbna"), ("gb18030", "张三")])
def test_a_worksheet_in_a_local_code_page(page, name):
    path = LMS / f"07-{page}.csv"
    sheet = result("101", 10, 70, sender=Sender("101", name, lms="moodle"))
    filled = Gradebook(path, None, None, None).fill([sheet])
    assert filled.data == path.read_bytes().replace(b"Submitted,,", b"Submitted,1.43,")


def test_a_german_worksheet_is_matched_by_address():
    sheet = result("s1001@example.edu", 10, 70)
    filled = Gradebook(LMS / "08-german.csv", "Bewertung", None, None).fill([sheet])
    assert b'Offen,"1,43","10,00"' in filled.data


def test_a_groups_grade_goes_to_its_members():
    group = Sender("12", "Team A", lms="moodle")
    path = LMS / "09-groups.csv"
    for sender in (group, Sender("11", "Alpha One", lms="moodle")):
        sheet = result(sender.id, sender=sender)
        filled = Gradebook(path, None, None, None).fill([sheet])
        assert filled.data == path.read_bytes().replace(b"Team A,,", b"Team A,5.00,")


def test_a_name_keeps_its_bytes(fill):
    data = (TERM / "13-cp1250.csv").read_bytes()
    assert fill(data, result("1001")).data == data.replace(b"1001,", b"1001,5.00")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_quotes_line_ends_and_encoding_are_kept(fill, encoding, end):
    text = 'sep=;\n"Name";ID;HW;Note\n\n"表; ""x""\ny";"1";"{}"; a\n b ;2{}'.replace("\n", end)
    filled = fill(text.format("", "").encode(encoding), result("1"), result("2", 2))
    assert filled.data == text.format("5.00", ";10.00").encode(encoding)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_canvas_gets_utf8_with_no_mark(fill, encoding):
    text = (TERM / "export.csv").read_text()
    assert fill(text.encode(encoding)).data == text.encode()


def test_a_space_behind_a_header(fill):
    assert fill((TERM / "15-header-space.csv").read_bytes(), result("1001")).count == 1


def test_gradescopes_maximum_scales(fill):
    data = b"Name,SID,HW,HW - Max Points\nA One,1,,8.0\n"
    assert fill(data, result("1"), maximum=None).data.endswith(b"1,4.00,8.0\n")


def test_a_workbook_is_no_gradebook(fill):
    with pytest.raises(HwcheckError, match=r"save it as CSV\.$"):
        fill((LMS / "04-formula.xlsx").read_bytes())


def test_a_held_result_keeps_the_cell_from_any_other(fill):
    data = b"ID,HW\n1,\n"
    filled = fill(data, result("1"), result("1", holds=(Doubt("Why.", "Mend."),)))
    assert (filled.data, filled.needs_attention) == (data, True)
    assert filled.remarks == {"Held, so left as it was": ["1"]}


def test_a_zero_for_missing_work_fills_only_an_empty_cell(fill):
    missing = [result(id, 0, status="missing") for id in "123"]
    filled = fill(b"ID,HW\n1,\n2,7\n3,0.00\n", *missing)
    assert filled.data == b"ID,HW\n1,0.00\n2,7\n3,0.00\n"
    assert (filled.remarks, filled.needs_attention) == ({MISSING_BUT_GRADED: ["2: 7"]}, True)


def test_a_replaced_grade_is_listed(fill):
    assert fill(b"ID,HW\n1,9\n", result("1")).remarks == {REPLACED: ["1: was 9"]}
