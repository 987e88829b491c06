"""What works when Pyodide does not load."""

import json
import re
from pathlib import Path

import pytest
import tomli
from playwright.sync_api import expect

EVERY_FORM = Path(__file__).parents[1] / "data/every_form"
OWN = ("--salt", "pepper", "--student")
MARKUP = '</script></title><img src=x onerror="alert(1)"><!--\'"&amp;'


def test_a_sheet_is_saved_and_loaded_with_no_runtime_and_no_storage(offline, run):
    no_storage = 'Object.defineProperty(window, "localStorage", { get() { throw new Error(); } })'
    student = offline(*OWN, "s1", before=no_storage)
    page = student.page
    expect(page.locator("#checker")).to_contain_text("could not be loaded")
    expect(page.locator("#no-draft")).to_be_visible()
    typed = {"rod.N": "6'-9\" # = [x]", "rod.why": MARKUP, "tip.v": r"\frac{P}{\tau}\n \\ é𝑃"}
    for id, text in typed.items():
        student.box(id).fill(text)
    page.get_by_role("radio", name="AB").check()
    page.get_by_label("6 to 8 ft").fill("5 to 3; straight")
    sheet = student.save()
    assert tomli.loads(sheet.read_text(encoding="utf-8"))["student"] == "s1"
    record = json.loads(run("check", EVERY_FORM, sheet, *OWN, "s1", "--format", "json").stdout)
    submitted = {a["id"]: a["submitted"] for a in record["answers"] if a["submitted"]}
    diagram = "0 to 6 ft: _; 6 to 8 ft: 5 to 3; straight; 8 to 10 ft: _"
    assert submitted == {**typed, "rod.where": "AB", "span.M": diagram}
    assert record["notes"] == []
    assert "fingerprint" in run("check", EVERY_FORM, sheet, *OWN, "s2").output

    page.reload()
    expect(student.box("rod.N")).to_have_value("")
    expect(student.load(sheet)).to_have_text(f"Loaded {sheet.name}.")
    expect(page.get_by_label("6 to 8 ft")).to_have_value("5 to 3; straight")
    expect(page.get_by_role("radio", name="AB")).to_be_checked()
    first = sheet.read_bytes()
    assert student.save().read_bytes() == first
    assert student.questions == []


def test_a_sheet_for_other_numbers_is_loaded_only_after_a_warning(offline):
    other = offline(*OWN, "s2")
    other.type("rod.N", "7 kN")
    student = offline(*OWN, "s1")
    expect(student.box("rod.N")).to_have_value("")  # nor is the draft shared
    student.agrees = False
    expect(student.load(other.save())).to_have_text("Nothing was loaded.")
    assert "other numbers" in student.questions[0]
    expect(student.box("rod.N")).to_have_value("")
    student.agrees = True
    expect(student.load(other.save())).to_contain_text("other numbers")
    expect(student.box("rod.N")).to_have_value("7 kN")


def test_nothing_of_a_sheet_from_an_editor_is_lost_in_silence(offline, tmp_path):
    lines = ['student = "s9"', "[ROD]", "n = 50 kN # sure", 'where = "BC governs"', 'typo = "3 m"']
    lines += ["what is this", "[rod.step]", 'N_AB = "50 kN"', "[span]", "M = '20.4x - 2x^2'"]
    (sheet := tmp_path / "own.toml").write_text("\r\n".join(lines), encoding="utf-16")
    (photo := tmp_path / "photo.png").write_bytes(bytes(range(256)))
    student = offline()
    expect(student.load(sheet)).to_contain_text("These lines were left out: 5, 6.")
    expect(student.load(photo)).to_contain_text("is no sheet")
    expect(student.box("rod.where")).to_be_visible()
    expect(student.box("span.M")).to_be_visible()
    saved = tomli.loads(student.save().read_text(encoding="utf-8"))
    rod = {name: text for name, text in saved["rod"].items() if text}
    assert rod == {"N": "50 kN", "where": "BC governs", "step": {"N_AB": "50 kN"}}
    assert (saved["student"], saved["span"]) == ("s9", {"M": "20.4x - 2x^2"})


def test_two_tabs_keep_one_draft_until_it_is_cleared(offline):
    one, other = offline(is_hosted=True), offline(is_hosted=True)
    one.type("rod.N", "50 kN")
    expect(other.box("rod.N")).to_have_value("50 kN")
    other.type("rod.sigma", "200 MPa")
    one.page.reload()
    expect(one.box("rod.N")).to_have_value("50 kN")
    expect(one.box("rod.sigma")).to_have_value("200 MPa")
    one.page.get_by_role("button", name="clear this page").click()
    other.page.reload()
    expect(other.box("rod.N")).to_have_value("")


def test_an_authors_text_is_no_markup(offline, problem_file):
    text = json.dumps(MARKUP)
    where = problem_file(
        f'kind = "formula"\ntitle = {text}\nstatement = {text}\n[answers.x]\nask = {text}\n'
        f'choice.among = {{ a = {text}, b = "no" }}\nchoice.right = "a"'
    )
    student = offline("--student", MARKUP, where=where)
    assert student.page.locator("body").inner_text().count(MARKUP) == 5
    assert (student.page.locator("img").count(), student.questions) == (0, [])


def test_the_page_may_reach_only_its_runtime(offline, host):
    page = offline().page
    host.requests.clear()
    fetched = "(url) => fetch(url).then((reply) => reply.status, () => 'refused')"
    assert page.evaluate(fetched, f"{host.url}elsewhere") == "refused"
    assert host.requests == []
    assert page.evaluate(fetched, f"{host.url}gone/pyodide.mjs") == 404


@pytest.mark.parametrize("where", [EVERY_FORM, "hw3"], ids=["every form", "hw3"])
def test_it_fits_a_phone_and_every_box_and_figure_has_a_name(offline, where):
    page = offline(where=where).page
    page.set_viewport_size({"width": 320, "height": 640})
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    for role in ("textbox", "radio", "img", "button"):
        named = page.get_by_role(role, name=re.compile(r"\w"))
        assert named.count() == page.get_by_role(role).count()
    assert page.get_by_role("img").count() >= 2


def submitted(run, sheet):
    record = json.loads(run("check", EVERY_FORM, sheet, "--format", "json").stdout)
    return {a["id"]: a["submitted"] for a in record["answers"] if a["submitted"]}


def test_a_json_sheet_is_loaded_as_it_is_graded(offline, run, tmp_path):
    (sheet := tmp_path / "own.json").write_text(
        '{"student": "s9", "rod": {"N": "50 kN", "sigma": 2.50, "why": "a\\nb", "where": null,\n'
        '"delta_C": [1, {"x": 2}],\n"N": "6 kN"}, "tip.v": "P/L"}'
    )
    student = offline()
    expect(student.load(sheet)).to_contain_text("'s9'. These lines were left out: 2, 3.")
    loaded = {"rod.N": "50 kN", "rod.sigma": "2.50", "rod.why": "a\nb", "tip.v": "P/L"}
    assert submitted(run, student.save()) == loaded
    sheet.write_text('{"rod": {"N": ')
    expect(student.load(sheet)).to_contain_text("its JSON is broken")
    expect(student.box("rod.N")).to_have_value("50 kN")


def test_answers_of_several_lines_are_loaded_and_saved(offline, run, tmp_path):
    why = 'It is "thin",\nunder load.\n\nN = 5\n[so] \\nu is 0'
    stretches = ["0 to 6 ft: 0 to 5", "6 to 8 ft: 5 to 3", "8 to 10 ft: 3 to 0"]
    lines = ["[rod]", 'sigma = """never closed', 'N = """50 kN"""', f"why = '''\n{why}'''"]
    lines += ["[span]", 'M = """', *stretches, '""" # done']
    (sheet := tmp_path / "own.toml").write_text("\n".join(lines))
    student = offline()
    expect(student.load(sheet)).to_contain_text("These lines were left out: 2.")
    student.page.reload()
    saved = student.save()
    assert submitted(run, saved) == {
        "rod.N": "50 kN",
        "rod.why": why,
        "span.M": "; ".join(stretches),
    }
    student.type("rod.why", "")
    expect(student.load(saved)).to_contain_text("Loaded")
    expect(student.box("rod.why")).to_have_value(why)
