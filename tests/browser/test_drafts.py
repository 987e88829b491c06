"""Whose work a page holds, and what becomes of it when the page is reissued. No runtime."""

import json
import shutil
from pathlib import Path

import pytest
import tomli
from playwright.sync_api import expect

EVERY_FORM = Path(__file__).parents[1] / "data/every_form"
WORK = {"rod.N": "50 kN", "rod.sigma": "200 MPa", "tip.v": "PL^3/3EI"}


@pytest.fixture
def folder(tmp_path):
    return Path(shutil.copytree(EVERY_FORM, tmp_path / "hw"))


def change(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def work(student, id):
    student.page.get_by_label("Your student id").fill(id)
    for answer, text in WORK.items():
        student.type(answer, text)
    return student


def in_boxes(student):
    return [student.box(id).input_value() for id in WORK]


def test_a_shared_page_says_whose_draft_and_whose_sheet(offline):
    student = work(offline(), "s1")
    page = student.page
    expect(page.locator("#restored")).to_be_hidden()
    sheet = student.save()
    expect(page.locator("#news")).to_contain_text("The sheet of 's1' is downloaded")
    page.reload()
    expect(page.get_by_text("The draft of 's1' was restored")).to_be_visible()
    page.get_by_role("button", name="Clear the draft").click()
    page.reload()
    expect(page.locator("#restored")).to_be_hidden()
    assert (page.input_value("#student"), in_boxes(student)) == ("", ["", "", ""])

    page.fill("#student", "s2")
    student.agrees = False
    expect(student.load(sheet)).to_have_text("Nothing was loaded.")
    assert "sheet of 's1', not of 's2'" in student.questions[-1]
    expect(page.locator("#student")).to_have_value("s2")
    student.agrees = True
    expect(student.load(sheet)).to_contain_text("saved under the id 's1'")


def test_a_changed_given_sets_aside_only_its_own_problems_answers(offline, folder):
    first = work(offline(where=folder), "s1")
    change(folder / "rod.toml", "250 mm^2", "260 mm^2")
    student = offline(where=folder)
    assert in_boxes(student) == ["", "", "PL^3/3EI"]
    expect(student.page.locator("#changed")).to_contain_text("was made: rod.")
    student.type("tip.v", "PL^3/8EI")
    student.page.reload()
    expect(student.page.get_by_text("rod.N, for other numbers: 50 kN")).to_be_visible()
    assert tomli.loads(student.save().read_text(encoding="utf-8"))["rod"]["N"] == ""

    first.page.reload()  # as if the change were taken back
    assert in_boxes(first) == ["50 kN", "200 MPa", "PL^3/8EI"]
    student.page.get_by_role("button", name="clear this page").click()
    assert student.page.evaluate("localStorage.length") == 0


def test_new_words_and_a_renamed_answer_lose_nothing(offline, folder):
    first = work(offline(where=folder), "s1")
    change(folder / "rod.toml", "is pulled", "is drawn")
    change(folder / "rod.toml", "answers.sigma", "answers.stress")
    student = offline(where=folder)
    expect(student.box("rod.N")).to_have_value("50 kN")
    expect(student.page.locator("#changed")).to_contain_text("was made: rod.")
    student.type("rod.delta_C", "1 mm")
    student.page.reload()
    expect(student.page.get_by_text("has changed: 200 MPa")).to_be_visible()
    first.page.reload()
    assert in_boxes(first) == list(WORK.values())


def test_two_sets_of_one_name_and_the_same_givens_share_no_draft(offline, problem_file):
    def page(statement):
        rest = 'given.P = "5 kN"\nanswers.x = { value = "P", unit = "kN", ask = "The force" }'
        return offline(where=problem_file(f'kind = "formula"\nstatement = "{statement}"\n{rest}'))

    one = page("A rope carries {P}.")
    one.type("p.x", "1 kN")
    other = page("A bolt is sheared by {P}.")
    expect(other.box("p.x")).to_have_value("")
    expect(other.page.locator("#restored")).to_be_hidden()
    other.type("p.x", "2 kN")
    other.page.get_by_role("button", name="clear this page").click()
    one.page.reload()
    expect(one.box("p.x")).to_have_value("1 kN")


def test_the_draft_of_an_older_hwcheck_is_restored(offline):
    student = offline()
    student.page.evaluate(
        """(draft) => localStorage.setItem(
            `hwcheck ${JSON.stringify([data.set, "", data.fingerprint])}`, draft)""",
        json.dumps({"student": "s1", "typed": WORK}),
    )
    student.page.reload()
    assert in_boxes(student) == list(WORK.values())


def test_a_draft_under_another_title_is_only_offered(offline, folder):
    first = work(offline(where=folder), "s1")
    change(folder / "set.toml", "Every form of answer", "Another course")
    student = offline(where=folder)
    assert in_boxes(student) == ["", "", ""]
    expect(student.page.locator("#offer")).to_contain_text("of 's1' for 'Every form of answer'")
    student.page.get_by_role("button", name="Use its answers").click()
    assert in_boxes(student) == list(WORK.values())
    student.type("rod.N", "1 kN")
    first.page.reload()
    assert in_boxes(first) == list(WORK.values())


def test_a_change_that_only_the_figure_shows_is_named(offline, folder):
    work(offline(where=folder), "s1")
    change(folder / "span.toml", 'B = "6 ft"', 'B = "5 ft"')
    expect(offline(where=folder).page.locator("#changed")).to_contain_text("was made: span.")
