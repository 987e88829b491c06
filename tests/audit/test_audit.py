import json
import re

import jsonschema
import pytest
import tomli

from hwcheck.problems.problem_set import bundled_sets, problem_files
from hwcheck.solvers.registry import KINDS

ROD = """
kind = "axial"
statement = "{P} on {A}"
given = { P = "10 kN", A = "100 mm^2" }
materials.steel = { E = "200 GPa", yield_stress = "250 MPa" }
points = { A = 0, B = "1 m" }
supports = { A = "fixed" }
members.AB = { ends = ["A", "B"], material = "steel", area = "A" }
loads = [{ at = "B", fx = "P" }]
answers.N = { value = "AB.force", unit = "kN", published = "10 kN" }
answers.s = { value = "AB.stress", unit = "MPa", follows = "answers.N / A" }
"""


@pytest.fixture
def audit(run):
    def findings(where):
        result = run("validate", where, "--format", "json", "--samples", "10")
        found = json.loads(result.stdout)["findings"]
        assert result.exit_code == any(finding["level"] == "fault" for finding in found)
        return found

    return findings


@pytest.mark.parametrize("name", bundled_sets())
def test_every_bundled_set_passes(audit, name):
    assert [finding for finding in audit(name) if finding["level"] == "fault"] == []


def test_without_its_erratum_p2_fails_and_the_mistake_is_named(run, problem_file):
    text = (bundled_sets()["hw3"] / "p2.toml").read_text(encoding="utf-8")
    result = run("validate", problem_file(re.sub("erratum = .*", "", text)), "--samples", "0")
    assert result.exit_code == 1
    assert "tilt_from_stretch" in result.stdout


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("", "", []),
        ('published = "10 kN"', 'published = "1e1 kN"', []),
        ('published = "10 kN"', 'published = "10.2 kN"', ["fault published"]),
        ('published = "10 kN"', 'published = "-10 kN"', ["fault published"]),
        ('"10 kN" }', '"10 kN", erratum = "No."}', ["warning erratum"]),
        ("answers.N / A", "2 * answers.N / A", ["fault follows"]),
        ('unit = "MPa"', 'unit = "ksi", tolerance = "0.001%"', ["fault tolerance"]),
        ('unit = "kN"', 'unit = "kN", positive = "compression"', ["fault positive"]),
        ('A = "100 mm^2"', 'A = { value = "1 cm^2", choices = ["1 cm^2", 0] }', ["fault variant"]),
        ('"250 MPa"', '"90 MPa"', ["warning yield"]),
        ("given = {", 'given = { L = "7 m",', ["warning idle_given", "warning hidden_given"]),
        (
            'fx = "P" }',
            'fx = "P" }, { at = "B", fx = "1 N" }',
            ["warning close_mistake"] * 4,
        ),
    ],
)
def test_findings(audit, problem_file, old, new, expected):
    found = audit(problem_file(ROD.replace(old, new)))
    assert [f"{finding['level']} {finding['code']}" for finding in found] == expected


def test_a_second_crossing(audit, problem_file):
    text = 'kind = "formula"\nanswers.x.value = "x"\n[find]\nunknown = "x"\nbetween = [0, 5]\n'
    (finding,) = audit(problem_file(text + 'such_that = "x^2 + 3 = 4 * x"'))
    assert finding["code"] == "second_crossing"


@pytest.mark.parametrize("kind", KINDS)
def test_new_writes_a_problem_that_passes(run, audit, tmp_path, kind):
    path = tmp_path / "new.toml"
    assert run("new", kind, "--out", path).exit_code == 0
    assert [finding for finding in audit(path) if finding["level"] == "fault"] == []
    assert run("new", kind, "--out", path).exit_code == 2


def undescribed(schema):
    if isinstance(schema, dict):
        properties = schema.get("properties", {})
        yield from (name for name in properties if not properties[name].get("description"))
    for inner in schema.values() if isinstance(schema, dict) else schema:
        if isinstance(inner, dict | list):
            yield from undescribed(inner)


def test_the_schema_describes_every_key_and_fits_the_bundled_sets(run):
    problems, sets = (json.loads(run("schema", *words).stdout) for words in ([], ["set"]))
    assert list(undescribed([problems, sets])) == []
    validator = jsonschema.Draft202012Validator(problems)
    for folder in bundled_sets().values():
        jsonschema.validate(tomli.loads((folder / "set.toml").read_text(encoding="utf-8")), sets)
        for path in problem_files(folder):
            assert validator.is_valid(tomli.loads(path.read_text(encoding="utf-8"))), path
    assert not validator.is_valid(tomli.loads(ROD.replace("area =", "arae =")))


def test_shell_completion(run):
    words = {"_HWCHECK_COMPLETE": "bash_complete", "COMP_WORDS": "hwcheck val", "COMP_CWORD": "1"}
    assert "validate" in run(prog_name="hwcheck", env=words).stdout


@pytest.mark.parametrize(
    ("statement", "asked", "is_warned_of"),
    [
        ("{P} on {A}", '{ value = "B.ux", unit = "mm" }', True),
        ("{P} on {A}, E = 200 GPa", '{ value = "B.ux", unit = "mm" }', False),
        ("{P} on {A}", '{ value = "B.ux * steel.E", unit = "N/m" }', False),  # the figure has 1 m
    ],
)
def test_a_value_that_students_are_not_told(run, problem_file, statement, asked, is_warned_of):
    text = ROD.replace("{P} on {A}", statement) + f"answers.u = {asked}"
    found = json.loads(run("validate", problem_file(text), "--format", "json").stdout)["findings"]
    messages = [finding["message"] for finding in found if finding["code"] == "untold_value"]
    assert ["materials.steel.E = 200 GPa" in message for message in messages] == [
        True
    ] * is_warned_of


def test_a_stress_point_at_a_side_is_placed_by_the_figure(run, problem_file, tmp_path):
    path = problem_file("""
    kind = "section"
    statement = "A section {b} wide."
    given.b = "8 in"
    sections.r = { width = "b", height = "6 in" }
    loads = [{ moment = "10 kip*in" }]
    stress_points.Q = { x = "b / 2", from_bottom = "1 in" }
    answers.s = { value = "Q.stress", unit = "psi" }
    """)
    assert "Warnings: 0" in run("validate", path).output
    run("handout", path, "--out", tmp_path / "h.html")
    assert "Q is 1 in above the bottom, at the far right" in (tmp_path / "h.html").read_text(
        "utf-8"
    )
