import json
import random
import re
from pathlib import Path

import pytest

from hwcheck.grading.grader import Grader
from hwcheck.problems.keys.pack import read_pack
from hwcheck.problems.problem_set import bundled_sets, load_set
from hwcheck.submissions.submission import Entry, Submission

RELEASED = Path(__file__).parents[1] / "data/hw3_format_1.pack"


@pytest.fixture
def pack(run, tmp_path):
    def write(where, feedback, *options):
        path = tmp_path / "own.pack"
        assert run("pack", where, "--feedback", feedback, "--out", path, *options).exit_code == 0
        return path

    return write


def sheets(key, count):
    """Right answers, known mistakes, follow-through and noise."""
    rng = random.Random(6)
    for _ in range(count):
        entries = []
        for problem in key.problems:
            shared = rng.choice([1, 0.8, -1])
            for answer in problem.answers:
                ways = [*problem.alternatives(answer.name), *problem.mistakes(answer.name)]
                values = [answer.value * f for f in (1, shared, shared, 12, rng.uniform(0.9, 1.1))]
                value = rng.choice(rng.choice([values, [w.target.value for w in ways] or values]))
                unit = rng.choice([answer.unit_text] * 8 + ["", "kg"])
                entries.append(Entry(answer.id, f"{value:.{rng.randint(1, 5)}g} {unit}"))
        yield Submission("", entries=entries)


@pytest.mark.parametrize("name", bundled_sets())
def test_packs_mark_as_their_set_does(pack, name):
    key, options = load_set(name, "pepper").key("s1"), ["--salt", "pepper", "--student", "s1"]
    by_set = Grader(key)
    by_hints = Grader(read_pack(pack(name, "hints", *options)))
    by_verdicts = Grader(read_pack(pack(name, "verdicts", *options)))
    seen = set()
    for sheet in sheets(key, 100):
        expected = by_set.grade(sheet).answers
        assert by_hints.grade(sheet).answers == expected
        for plain, full in zip(by_verdicts.grade(sheet).answers, expected, strict=True):
            assert (plain.verdict, plain.score, plain.reason) == (full.verdict, full.score, None)
            assert "probably" not in plain.message
        seen |= {answer.verdict for answer in expected}
    assert {"correct", "incorrect", "imprecise", "no_unit", "wrong_unit"} <= seen


def test_a_pack_shows_no_model_salt_or_answer(pack, run):
    path = pack("hw3", "hints", "--salt", "pepper", "--student", "s1")
    record = json.loads(path.read_text())
    del record["sealed"]
    assert not re.search(r"pepper|members|\.force|\.ux|tilt", json.dumps(record))
    for command in (["solve", path], ["check", path, "-a", "p6.F=1 lb", "--reveal"]):
        result = run(*command)
        assert (result.exit_code, "pack" in result.stderr) == (2, True)


def test_a_format_pack_does_not_depend_on_the_key(pack, problem_file):
    text = 'kind = "formula"\ngiven = { a = "2 m", x = "3 * a" }\n'
    text += 'answers.x = { value = "x", unit = "m" }'
    first = pack(problem_file(text), "format").read_bytes()
    assert pack(problem_file(text.replace("3 * a", "a / 7")), "format").read_bytes() == first


def test_a_format_pack_checks_only_the_form(pack, check):
    typed = {"p6.F": "532 lb", "p5.N": "1 kip", "p3.d": "1 lb", "p4.delta": "1", "p1.delta_C": "?"}
    answers = check(pack("hw3", "format"), typed)
    verdicts = ["unchecked", "unchecked", "wrong_unit", "no_unit", "unreadable"]
    assert [answers[id]["verdict"] for id in typed] == verdicts
    assert {answer["score"] for answer in answers.values()} == {None}


def test_a_damaged_pack_is_named(pack, run):
    path = pack("hw3", "hints")
    path.write_text(path.read_text().replace('"sealed": "', '"sealed": "AAAA'))
    assert "damaged" in run("show", path).stderr


def test_a_stored_pack_of_format_1_still_opens(check):
    answers = check(RELEASED, {"p6.F": "500 lb", "p5.N": "800 kip", "p5.sigma_al": "7.07 ksi"})
    assert answers["p6.F"]["reason"] == "no_temperature"
    assert answers["p5.sigma_al"]["verdict"] == "follow_through"


@pytest.mark.parametrize(
    ("sound", "damaged"),
    [
        ('"points": 10.0', '"points": "ten"'),
        ('"points": 10.0', '"points": NaN'),
        ('"points": 10.0', f'"points": 1{"0" * 400}'),
        ('"positive": "right"', '"positive": "sideways"'),
        ('"wrong_sign": 0.5', '"wrong_sign": 5'),
        ('"decimal": "."', '"decimal": []'),
        ('"statement"', '"statue"'),
        ('"d": "30 mm"', '"d": 30'),
    ],
    ids=lambda text: text[:24],
)
def test_a_field_of_the_wrong_kind_is_damage(run, tmp_path, sound, damaged):
    (path := tmp_path / "own.pack").write_text(RELEASED.read_text().replace(sound, damaged, 1))
    assert "damaged" in run("show", path).stderr
