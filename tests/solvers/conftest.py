"""Fixtures that ask a model, written without answers, for its results."""

import json

import pytest


def _asking(model, questions):
    """`questions` are (expression, unit); the answers are named a0, a1 and so on."""
    return model + "".join(
        f'\n[answers.a{number}]\nvalue = "{expression}"\nunit = "{unit}"\n'
        for number, (expression, unit) in enumerate(questions)
    )


@pytest.fixture
def gives(solve):
    """Assert {expression: number, or (number, unit)} of a model."""

    def compare(model, expected, rel=1e-6):
        pairs = {k: v if isinstance(v, tuple) else (v, "") for k, v in expected.items()}
        found = solve(_asking(model, [(k, unit) for k, (_, unit) in pairs.items()]))
        wanted = {k: pytest.approx(value, rel=rel) for k, (value, _) in pairs.items()}
        assert dict(zip(pairs, found.values(), strict=True)) == wanted

    return compare


@pytest.fixture
def refusal(faults):
    """The error that asking a model for an expression gives."""
    return lambda model, expression="1", unit="": faults(_asking(model, [(expression, unit)]))


@pytest.fixture
def reason(check, problem_file):
    """The reason that `check` gives for a wrong number."""

    def diagnose(model, expression, number, unit=""):
        path = problem_file(_asking(model, [(expression, unit)]))
        mark = check(path, {"p.a0": f"{number:.5e} {unit}"})["p.a0"]
        assert mark["verdict"] == "incorrect", mark
        return mark["reason"]

    return diagnose


@pytest.fixture
def warnings(run, problem_file):
    """What `validate` warns of in a model, as one text."""

    def found(model, expression, unit=""):
        path = problem_file(_asking(model, [(expression, unit)]))
        result = run("validate", path, "--format", "json")
        assert result.exit_code == 0, result.output
        return " ".join(finding["message"] for finding in json.loads(result.stdout)["findings"])

    return found
