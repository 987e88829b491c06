import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from pathlib import Path

import pytest
from junitparser import JUnitXml

ROOT = Path(__file__).parents[2]
SHEET = '[p1]\ndelta_C = "-0.501 mm"\n[p6]\nF = "<b>]]>|\\u0001\\n::error::x ##[y] 5%"\n'


@pytest.fixture
def sheet(tmp_path):
    path = tmp_path / "a,b.toml"
    path.write_text(SHEET)
    return path


def cases(xml):
    return [case for suite in JUnitXml.fromstring(xml.encode()) for case in suite]


def test_junit(run, sheet):
    found = cases(run("check", "hw3", sheet, "--format", "junit").stdout)
    assert len(found) == 18
    assert [case.name for case in found if case.is_passed] == ["p1.delta_C"]
    assert "<b>]]>" in found[-2].result[0].text


def test_junit_for_a_class_has_no_name_twice(run, tmp_path):
    result = run("grade", "hw3", ROOT / "examples/class", "--out", tmp_path, "--format", "junit")
    assert len({case.name for case in cases(result.stdout)}) == 3 * 18


def test_github(run, sheet, tmp_path):
    summary = tmp_path / "summary.md"
    summary.write_text("earlier\n")
    options = ["--format", "github", "--pass-mark", "10%"]
    result = run("check", "hw3", sheet, *options, env={"GITHUB_STEP_SUMMARY": str(summary)})
    assert result.exit_code == 0
    (error,) = (line for line in result.stdout.splitlines() if line.startswith("::error"))
    assert re.match(r"::error file=[^,]*a%2Cb.toml,line=4,title=p6.F::", error)
    assert error.count("::") == 2
    assert "##[" not in result.stdout
    text = summary.read_text(encoding="utf-8")
    assert text.startswith("earlier\n")
    assert "<b>" not in text
    assert {line.count("|") for line in text.splitlines() if line.startswith("|")} == {5}


@pytest.mark.parametrize("output", ["json", "junit", "github", "gradescope"])
def test_an_unreadable_sheet_still_gives_a_result(run, sheet, output):
    sheet.write_bytes(b"%PDF-1.7")
    result = run("check", "hw3", sheet, "--format", output, env={"GITHUB_STEP_SUMMARY": None})
    assert result.exit_code == 2
    assert "PDF" in result.stdout
    if output == "junit":
        assert not cases(result.stdout)[0].is_passed
    elif output != "github":
        assert not json.loads(result.stdout)["score"]


def test_the_gradescope_scripts_really_run(run, tmp_path):
    run("autograder", "hw3", "--out", tmp_path / "autograder.zip")
    with zipfile.ZipFile(tmp_path / "autograder.zip") as archive:
        archive.extractall(tmp_path / "source")
        assert archive.getinfo("run_autograder").external_attr >> 16 & 0o111
    shutil.copy(tmp_path / "source/run_autograder", tmp_path)
    shutil.copytree(ROOT / "examples/class", tmp_path / "submission")
    # pip finds the libraries already there, so that the test needs no network.
    environment = {
        **os.environ,
        "PYTHONPATH": sysconfig.get_path("purelib"),
        "PIP_NO_INDEX": "1",
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
    }
    subprocess.run(["bash", tmp_path / "source/setup.sh"], env=environment, check=True)

    def results():
        subprocess.run(["bash", tmp_path / "run_autograder"], env=environment, check=True)
        return json.loads((tmp_path / "results/results.json").read_text())

    assert "several sheets" in results()["output"]
    (tmp_path / "submission/s1001.toml").write_bytes(b"%PDF-1.7")
    (tmp_path / "submission/s1003.toml").unlink()
    graded = results()
    assert (graded["score"], graded["output_format"]) == (44, "text")
    assert sum(test["max_score"] for test in graded["tests"]) == 70


@pytest.mark.parametrize("name", ["github-actions.yml", "gitlab-ci.yml"])
def test_the_command_of_each_ci_example_works(name, tmp_path):
    (command,) = re.findall(r"hwcheck check .*", (ROOT / "examples" / name).read_text())
    shutil.copy(ROOT / "tests/data/hw3_printed_key.toml", tmp_path / "hw3-answers.toml")
    environment = {**os.environ, "GITHUB_STEP_SUMMARY": str(tmp_path / "summary.md")}
    subprocess.run(
        f'"{sys.executable}" -m {command}', shell=True, cwd=tmp_path, env=environment, check=True
    )
    assert len(os.listdir(tmp_path)) == 2
