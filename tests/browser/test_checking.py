"""With Pyodide. The rod has P = 50 kN: N = P, sigma = P/A2, and delta = (PL/E)(1/A1 + 1/A2)."""

import csv
import json
from pathlib import Path

from playwright.sync_api import expect

DATA = Path(__file__).parents[1] / "data"
EVERY_FORM = DATA / "every_form"
MARKUP = '<img src=x onerror="alert(1)"></script><script>alert(2)</script>'


def graded(run, sheet):
    out, by_hand = sheet.parents[1] / "results", sheet.parents[1] / "overrides.csv"
    by_hand.write_text("student,answer,score\ns7,rod.why,0\n")
    run("grade", EVERY_FORM, sheet.parent, "--out", out, "--overrides", by_hand)
    (student,) = json.loads((out / "results.json").read_text(encoding="utf-8"))["students"]
    return student


def test_every_form_is_marked_kept_saved_and_graded_to_the_same_score(visit, run, host):
    host.requests.clear()
    student = visit("--feedback", "hints")
    page = student.page
    page.get_by_label("Your student id").fill("s7")
    expect(student.type("rod.N", "40,5 kN", "incorrect")).to_contain_text("Read as 40.5 kN.")
    # The comma above makes this one a decimal comma too: 40.5 kN / 250 mm² is 162 MPa.
    expect(student.type("rod.sigma", "0,162 GPa", "follow_through")).to_contain_text("your own N")
    mark = student.type("rod.delta_C", "7.77 mm", "incorrect")
    expect(mark).to_contain_text("Read as 7.77 mm.")
    expect(mark).not_to_contain_text("practice")
    page.get_by_text("Show your steps").first.click()
    student.type("rod.step.delta_AB", "0.625 mm", "correct")
    expect(mark).to_contain_text("Right steps earn its points: 1 of 4.")
    page.get_by_role("radio", name="BC").check()
    student.box("rod.why").fill('The "thin" one\nhas \\tau = 0')
    for span, text in [
        ("0 to 6 ft", "0 to 50.4, parabola, peak 52 at 5.1"),
        ("6 to 8 ft", "50.4 to 43.2"),
        ("8 to 10 ft", "43.2 to 5"),
    ]:
        page.get_by_label(span).fill(text)
    expect(student.type("tip.v", r"\frac{PL^3}{3EI}", "correct")).to_contain_text("Read as")
    expect(student.answer("span.M")).to_contain_text("6 to 8 ft: 50.4 to 43.2 kip·ft, straight")

    page.reload()
    student.wait("ready")
    # 0 + 1 + 4 × 50% × 1/4 + 1 for the rod, two stretches of three, and the formula.
    expect(page.locator("#score")).to_have_text("Score: 5.5 of 13 · 2 to mark by hand")
    record = graded(run, student.save())
    assert (record["student"], record["score"]) == ("s7", 5.5)
    answers = {answer["id"]: answer for answer in record["answers"]}
    assert answers.pop("rod.why")["submitted"] == 'The "thin" one\nhas \\tau = 0'
    for id, answer in answers.items():
        assert student.answer(id).get_attribute("data-verdict") == answer["verdict"]
    assert host.requests and all(line.startswith("GET /pyodide/py") for line in host.requests)
    assert not any("?" in line for line in host.requests)


def test_the_tutor_names_the_wrong_step_by_keyboard_alone(visit):
    student = visit("--feedback", "hints")
    page = student.page
    student.type("rod.delta_C", "1.71 mm", "incorrect")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    own = {"N_AB": "50 kN", "N_BC": "50 kN", "delta_AB": "0.625 mm", "delta_BC": "1.085 mm"}
    tutor = page.get_by_role("group", name="The tutor")
    expect(tutor.locator("input")).to_be_focused()
    page.keyboard.type(f"{MARKUP}\n")
    expect(tutor.locator(".talk > div")).to_contain_text([MARKUP])
    while not tutor.locator(".finding").is_visible():
        count = tutor.locator(".talk > div").count()
        page.keyboard.type(own[tutor.locator(".asking .name").inner_text()] + "\n")
        expect(tutor.locator(".talk > div")).to_have_count(count + 1)
    expect(tutor.locator(".finding")).to_contain_text("The first wrong step is delta_BC")
    expect(tutor.locator(".finding")).to_be_focused()

    expect(student.type("rod.N", MARKUP, "unreadable")).to_have_attribute("aria-live", "polite")
    expect(student.type("rod.N", "5 kN &amp", "unreadable")).to_contain_text("&amp")
    assert (page.locator("img").count(), student.questions) == (0, [])

    # pint knows the dyne, and nobody knows the zork.
    expect(student.type("rod.N", "4e9 dyne", "cannot_check")).to_contain_text("cannot check")
    student.type("rod.sigma", "160 MPa", "cannot_check")
    student.type("rod.sigma", "200 MPa", "correct")
    student.type("rod.N", "50 zorks", "unreadable")
    student.box("rod.sigma").fill("201")
    expect(student.answer("rod.sigma")).not_to_contain_text("Correct")


def test_a_hosted_format_page_tells_only_the_form(visit):
    student = visit("--salt", "pepper", "--student", "s1", is_hosted=True)
    expect(student.type("rod.N", "1e3 lb", "unchecked")).to_contain_text("Read as 1000 lb.")
    student.type("rod.sigma", "3 mm", "wrong_unit")
    student.type("tip.v", "PL^3/EI", "unchecked")
    expect(student.page.locator("#score")).to_have_text("2 of 6 answers are in good form")
    assert student.page.locator(".help, details").count() == 0


def rows_of(*names):
    lines = [(DATA / name).read_text(encoding="utf-8").splitlines() for name in names]
    return [r for own in lines for r in csv.DictReader(own, delimiter="\t", quoting=csv.QUOTE_NONE)]


def differences(student, rows):
    """The rows whose verdict on the page is not the table's, which `make test` holds `check` to."""
    each_alone = """async (rows) => {
        const verdicts = [];
        for (const { id, typed } of rows) {
            const { marks } = await checker.ask({ to: "mark", typed: { [id]: oneLine(typed) } });
            verdicts.push(marks[id].verdict);
        }
        return verdicts;
    }"""
    verdicts = student.page.evaluate(each_alone, rows)
    return {
        row["typed"]: verdict
        for row, verdict in zip(rows, verdicts, strict=True)
        if verdict not in row["verdict"].split("|")
    }


def test_typed_numbers_get_the_command_lines_verdicts(visit, problem_file):
    rows, names = rows_of("typed_answers.tsv", "more_typed_answers.tsv"), {}
    for row in rows:
        keys = [f'value = "{row["key"]}"', f'unit = "{row["unit"]}"', row["settings"]]
        row["id"] = "p." + names.setdefault(", ".join(filter(None, keys)), f"x{len(names)}")
    answers = [f"answers.{name} = {{ {keys} }}" for keys, name in names.items()]
    # An author's own unit is checked, even if only pint knows it.
    answers.append('answers.far = { value = "201.168 m", unit = "furlong" }')
    rows.append({"id": "p.far", "typed": "1.0 furlong", "verdict": "correct"})
    where = problem_file("\n".join(['kind = "formula"', *answers]))
    assert differences(visit("--feedback", "hints", where=where), rows) == {}


def test_typed_formulas_get_the_command_lines_verdicts(visit):
    student = visit("--feedback", "hints", where=DATA / "typing/set")
    assert differences(student, rows_of("typing/answers.tsv", "typing/more_answers.tsv")) == {}
