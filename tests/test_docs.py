import json
import math
import re
import runpy
import shlex
import shutil
from pathlib import Path

import pint
import pytest
import tomli

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]
KIND_PAGES = sorted(DOCS.glob("kinds/*.md"))
NUMBER = "-0123456789"  # how a given starts, unless it is worked out from others
BLOCK = re.compile(r"(?:Save this as `([^`]+)`:\n\n)?```(\w+)\n(.*?)```", re.DOTALL)


def each(pages):
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def read(page):
    return page.read_text(encoding="utf-8")


def blocks(page, language):
    return [text for _, written_in, text in BLOCK.findall(read(page)) if written_in == language]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", BLOCK.sub("", read(page)), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def is_shown(printed, shown):
    """Line for line, but that "..." stands for any number of lines."""
    lines = ["(?:.*\n)*" if line == "..." else f"{re.escape(line)} *\n" for line in shown]
    return re.fullmatch("".join(lines), printed)


@pytest.fixture
def follow(run, tmp_path, monkeypatch):
    """Do as a page says, with no shell: save its files, and run its `$` lines."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("HWCHECK_SALT", raising=False)

    def steps(page):
        for name, language, text in BLOCK.findall(read(page)):
            if name:
                Path(name).parent.mkdir(exist_ok=True)
                Path(name).write_text(text, encoding="utf-8")
            elif language == "console":
                for step in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
                    command, *shown = step.splitlines()
                    program, *arguments = shlex.split(command)
                    result = run(*arguments, env={"COLUMNS": "80"})
                    assert program == "hwcheck" and result.exit_code in (0, 1), result.output
                    assert is_shown(result.output, shown), f"$ {command}\n{result.output}"

    return steps


@pytest.fixture(scope="module")
def units():
    return pint.UnitRegistry()


def test_the_tutorial_runs_as_it_stands(follow):
    follow(DOCS / "tutorial.md")
    assert blocks(DOCS / "tutorial.md", "sh") == []
    students = json.loads(read(Path("results/results.json")))["students"]
    assert [(s["student"], s["status"], s["score"]) for s in students] == [
        ("s1001", "graded", 2),
        ("s1002", "graded", 1),
        ("s1003", "missing", None),
    ]


@each([page for page in PAGES if blocks(page, "console") and page.name != "tutorial.md"])
def test_commands_print_what_is_shown(follow, page):
    follow(page)


@each(PAGES)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", read(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


@each(PAGES)
def test_examples_are_toml_and_whole_ones_pass_the_audit(run, problem_file, page):
    for text in blocks(page, "toml"):
        if "kind" in tomli.loads(text):
            result = run("validate", problem_file(text), "--samples", "3")
            assert "Faults: 0. Warnings: 0." in result.output, result.output


@each(KIND_PAGES)
def test_a_kinds_key_is_its_closed_form(solve, units, page):
    """pint and Python work out the closed forms, so hwcheck has no part in them."""
    text = blocks(page, "toml")[0]
    problem = tomli.loads(text)
    assert problem["kind"] == page.stem.replace("-", "_")
    assert blocks(page, "console")[0].startswith("$ hwcheck solve")
    names = {"pi": math.pi, "sqrt": lambda x: x**0.5, "atan": math.atan}
    names |= {name: units(value) for name, value in problem["given"].items() if value[0] in NUMBER}
    table = read(page).split("| Answer | Closed form |")[1].split("\n\n")[0]
    expected = {
        name: units.Quantity(eval(form.replace("^", "**"), names)).m_as(
            problem["answers"][name].get("unit", "")
        )
        for name, form in re.findall(r"\| `(\w+)` \| `(.*)` \|", table)
    }
    assert solve(text) == pytest.approx(expected, rel=1e-9)


@each(KIND_PAGES)
def test_a_kinds_figure_is_what_the_handout_draws(page):
    drawn = runpy.run_path(str(DOCS / "draw_figures.py"))["figure_of"](page)
    shown = [read(page.parent / path) for path in re.findall(r"!\[.*\]\((.*)\)", read(page))]
    assert shown == ([drawn] if drawn else []), "Run `make figures`, and look at what changed."
