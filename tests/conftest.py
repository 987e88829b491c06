import json
import os

import pytest
from click.testing import CliRunner

from hwcheck.cli import main

# Test workers already fill the cores; threads in the linear algebra would only fight them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Lets a crash reach the test instead of becoming an error message.
os.environ["HWCHECK_DEBUG"] = "1"


@pytest.fixture
def run():
    """Run the hwcheck command in this process. A crash fails the test."""

    def invoke(*arguments, **options):
        words = [str(argument) for argument in arguments]
        return CliRunner().invoke(main, words, catch_exceptions=False, **options)

    return invoke


@pytest.fixture
def problem_file(tmp_path):
    """Write the text of a problem to p.toml."""

    def write(text):
        path = tmp_path / "p.toml"
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def solve(run, problem_file):
    """Solve the text of a problem: {answer name: value in the answer's unit}."""

    def values(text):
        result = run("solve", problem_file(text), "--format", "json")
        assert result.exit_code == 0, result.stderr
        answers = json.loads(result.stdout)["answers"]
        return {answer["id"].removeprefix("p."): answer["value"] for answer in answers}

    return values


@pytest.fixture
def faults(run, problem_file):
    """Try to solve a faulty problem: the error text, on one line."""

    def message(text):
        result = run("solve", problem_file(text))
        assert result.exit_code == 2, result.output
        return " ".join(result.stderr.split())

    return message


@pytest.fixture
def check(run):
    """Check {id: typed text} against a set: the JSON record of each answer, by id."""

    def marks(problem_set, typed, *options):
        answers = [word for id, text in typed.items() for word in ("-a", f"{id}={text}")]
        result = run("check", problem_set, *answers, "--format", "json", *options)
        assert result.exit_code in (0, 1), result.stderr
        return {answer["id"]: answer for answer in json.loads(result.stdout)["answers"]}

    return marks
