import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


def test_the_tutorial_runs_as_it_stands(tmp_path):
    script = "\n".join(blocks(ROOT / "docs/tutorial.md", "sh"))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    subprocess.run(
        ["bash", "-ec", script], cwd=tmp_path, env={**os.environ, "PATH": path}, check=True
    )
    students = json.loads((tmp_path / "results/results.json").read_text())["students"]
    assert [(s["status"], s["score"]) for s in students] == [("graded", 2), ("missing", None)]


def test_the_readme_shows_real_output(run):
    command, *shown = blocks(ROOT / "README.md", "console")[0].splitlines()
    *arguments, sheet = command.split()[2:]
    printed = run(*arguments, ROOT / sheet, env={"COLUMNS": "80"}).stdout.splitlines()
    assert [line for line in shown if line not in [*printed, "..."]] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere_and_examples_pass_the_audit(run, problem_file, page):
    for target in re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8")):
        assert (page.parent / target).exists(), target
    for text in blocks(page, "toml"):
        if text.startswith("kind =") and "third-party" not in text:
            result = run("validate", problem_file(text), "--samples", "3")
            assert result.exit_code == 0, result.output
