"""`page`, as far as it can be tested with no browser. The rest is in tests/browser."""

import base64
import html
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from hwcheck.problems.problem_set import load_set
from hwcheck.quantities import units
from hwcheck.quantities.without_pint import NeedsPint, pint_symbols
from hwcheck.reports.pages.answer_page_code import PYODIDE

EVERY_FORM = Path(__file__).parents[1] / "data/every_form"
OWN = ("--salt", "pepper", "--student", "s1")
RUNTIME = "http://127.0.0.1:8000/pyodide/"
IN_PLACE_OF_A_BROWSER = """
import json, sys
sys.path.insert(0, sys.argv[1])
from hwcheck.marking.in_browser import started
data, request = json.load(sys.stdin)
print(started(data["pack"], data["pint"]).reply(json.dumps(request)))
"""


@pytest.fixture
def page(run, tmp_path):
    def write(where, *options):
        path = tmp_path / "page.html"
        result = run("page", where, "--out", path, "--runtime", RUNTIME, *options)
        assert result.exit_code == 0, result.output
        return path.read_text(encoding="utf-8")

    return write


def data_in(page):
    return json.loads(re.search(r'id="data">(.*)</script>', page)[1])


@pytest.mark.parametrize("feedback", ["format", "verdicts", "hints"])
def test_a_page_holds_its_pack_and_shows_no_key_or_salt(page, run, tmp_path, feedback):
    text = page("hw3", "--feedback", feedback, *OWN)
    run("pack", "hw3", "--feedback", feedback, *OWN, "--out", tmp_path / "own.pack")
    pack = json.loads(data_in(text)["pack"])
    alone = json.loads((tmp_path / "own.pack").read_bytes())
    assert pack == {**alone, "problems": [{**own, "figure": ""} for own in alone["problems"]]}
    assert bool(pack["sealed"]) == (feedback != "format")
    assert "pepper" not in text
    for answer in load_set("hw3", "pepper").key("s1").answers.values():
        digits = f"{abs(answer.value):.12g}"
        assert len(digits) < 10 or digits[:8] not in text


def test_a_format_page_does_not_depend_on_the_key(page, problem_file):
    text = 'kind = "formula"\ngiven = { a = "2 m", x = "3 * a" }\n'
    text += 'answers.x = { value = "x", unit = "m" }'
    first = page(problem_file(text))
    assert page(problem_file(text.replace("3 * a", "a / 7 + 1 furlong"))) == first


def test_the_code_in_a_page_marks_with_nothing_else_installed(page, tmp_path):
    data = data_in(page(EVERY_FORM, "--feedback", "hints"))
    (code := tmp_path / "marker.zip").write_bytes(base64.b64decode(data["marker"]))
    typed = {"rod.N": "40 kN", "rod.sigma": "160 MPa", "rod.delta_C": "1 furlong"}
    typed |= {"rod.where": "BC", "tip.v": "-PL^3/3EI", "span.M": "0 to 6: 20.4x - 2x^2"}
    printed = subprocess.check_output(
        [sys.executable, "-I", "-S", "-c", IN_PLACE_OF_A_BROWSER, code],
        input=json.dumps([data, {"to": "mark", "typed": typed}]),
        text=True,
    )
    reply = json.loads(printed)
    verdicts = ["incorrect", "follow_through", "cannot_check", "correct", "wrong_sign", "incorrect"]
    assert [reply["marks"][id]["verdict"] for id in typed] == verdicts
    assert reply["marks"]["rod.sigma"]["reading"] == "Read as 160 MPa."
    assert reply["score"] == 1 + 1 + 0.5 + 1


@pytest.mark.parametrize("symbol", ["dyne", "kilodynes", "mdyn", "zork", "kzorks", "σ", "count"])
def test_only_what_pint_knows_is_left_unchecked(symbol):
    if units.from_pint(symbol):
        with pytest.raises(NeedsPint):
            pint_symbols([]).look_up(symbol)
    else:
        assert pint_symbols([]).look_up(symbol) is None


def test_a_roster_gets_a_page_each_and_a_late_add_needs_the_same_salt(run, tmp_path):
    (roster := tmp_path / "roster.csv").write_text("id,name\ns1,One\ns2,Two\n")
    out = tmp_path / "pages"
    write = ("page", EVERY_FORM, "--roster", roster, "--out", out, "--runtime", RUNTIME)
    assert "2 pages" in run(*write, "--salt", "pepper").output
    for id in ("s1", "s2"):
        data = data_in((out / f"{id}.html").read_text(encoding="utf-8"))
        own = load_set(EVERY_FORM, "pepper").key(id)
        assert (data["student"], data["fingerprint"]) == (id, own.fingerprint)
    assert "another salt" in run(*write, "--salt", "thyme", "--student", "s3").stderr
    assert run(*write, "--salt", "pepper", "--student", "s3").exit_code == 0
    assert sorted(path.stem for path in out.glob("*.html")) == ["s1", "s2", "s3"]


def test_a_set_that_varies_has_no_page_for_everyone(run, tmp_path):
    result = run("page", "hw3", "--salt", "x", "--runtime", RUNTIME, "--out", tmp_path / "p.html")
    assert (result.exit_code, "--student" in result.stderr) == (2, True)


@pytest.mark.parametrize(
    ("runtime", "allowed"),
    [(RUNTIME[:-1], RUNTIME), (f"{RUNTIME}pyodide.mjs", RUNTIME), ("../pyodide", "'self'")],
)
def test_the_policy_allows_only_the_runtime(page, runtime, allowed):
    text = page(EVERY_FORM, "--runtime", runtime)
    policy = html.unescape(re.search(r'Security-Policy" content="(.*)"', text)[1]).split("; ")
    assert {"default-src 'none'", f"connect-src {allowed}"} <= set(policy)


@pytest.mark.parametrize(
    "runtime", ["", "*", "file:///pyodide", "C:\\pyodide", "//localhost/a", f"{RUNTIME}; img-src *"]
)
def test_a_runtime_that_is_no_web_folder_is_refused(run, tmp_path, runtime):
    result = run("page", EVERY_FORM, "--runtime", runtime, "--out", tmp_path / "p.html")
    assert (result.exit_code, "--runtime" in result.stderr) == (2, True)


def test_the_manual_names_the_pinned_runtime():
    manual = (Path(__file__).parents[2] / "docs/page.md").read_text(encoding="utf-8")
    assert set(re.findall(r"\d+\.\d+\.\d+", manual)) == {PYODIDE}
