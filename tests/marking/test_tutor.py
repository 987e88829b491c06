"""The tutor, on made-up graphs of steps and on every bundled problem."""

import math
import random
import re
import runpy
from pathlib import Path

import pytest

from hwcheck.marking.checkpoints import Checkpoints, Route
from hwcheck.marking.key import AnswerKey, ProblemKey, Target
from hwcheck.marking.tutor import Tutor, first_wrong
from hwcheck.marking.wording import is_a_pass
from hwcheck.problems.problem_set import bundled_sets, load_set
from hwcheck.quantities.units import ONE

exchanges = runpy.run_path(Path(__file__).parents[2] / "benchmarks/simulated_student.py")[
    "exchanges"
]


def graph(needs, last):
    steps = [AnswerKey(f"p.step.{n}", n, f"The {n}", 1, "", ONE, Target(1, 0), 0, 0) for n in needs]
    routes = {name: Route(tuple(own), f"Principle of {name}.") for name, own in needs.items()}
    key = ProblemKey("p.step", "", "", {}, steps)
    return Checkpoints(key, routes, {"x": Route(tuple(last), "Add them up.")})


def chain(count):
    return graph({f"s{n}": [f"s{n - 1}"] * bool(n) for n in range(count)}, [f"s{count - 1}"])


def tutored(checkpoints, wrong, skipped=()):
    tutor = Tutor(checkpoints, "x")
    while question := tutor.question():
        tutor.said[question.name] = None if question.name in skipped else question.name not in wrong
    return tutor


@pytest.mark.parametrize("count", [1, 2, 7, 8, 33])
def test_a_chain_is_halved(count):
    for slip in range(count + 1):
        tutor = tutored(chain(count), {f"s{n}" for n in range(slip, count)})
        assert tutor.blamed == (f"s{slip}" if slip < count else None)
        assert len(tutor.said) <= math.ceil(math.log2(count + 1))


@pytest.mark.parametrize("seed", range(40))
def test_a_slip_is_found_even_where_it_cancels_on_some_paths(seed):
    rng, needs = random.Random(seed), {}
    for n in range(12):
        needs[f"s{n}"] = rng.sample(list(needs), min(n, rng.randint(0, 3)))
    slip = rng.choice(list(needs))
    wrong = {slip}
    for name, own in needs.items():
        wrong |= {name} if wrong.intersection(own) and rng.random() < 0.7 else set()
    last = [[name for name in needs if name in wrong][-1], "s11"]
    assert tutored(graph(needs, last), wrong).blamed == slip


def test_a_step_that_was_not_worked_out_is_named_as_a_doubt():
    tutor = tutored(chain(4), {"s1", "s2", "s3"}, skipped={"s1"})
    assert tutor.blamed == "s2"
    assert "Principle of s2. The slip may also lie before it, in s1" in tutor.finding()


def test_first_wrong_passes_over_a_slip_that_a_later_step_shows_harmless():
    assert first_wrong(chain(4), "x", {"s0": False, "s1": True, "s3": False}) == "s3"
    assert first_wrong(chain(4), "x", {"s1": False, "s3": False}) == "s1"
    assert first_wrong(chain(4), "x", {"s1": True, "s2": None}) is None


@pytest.mark.parametrize(
    "typed", ["?", "no", "N/A", "I didn't work that out", "did not get it", "no idea", "don’t know"]
)
def test_a_student_may_pass(typed):
    assert is_a_pass(typed)


@pytest.mark.parametrize("typed", ["0", "-5 kN", "20P/27", "N", "5 kN, not 6"])
def test_a_value_is_no_pass(typed):
    assert not is_a_pass(typed)


@pytest.mark.parametrize("name", bundled_sets())
def test_a_slip_at_any_bundled_checkpoint_is_named_and_no_value_is_shown(name):
    for problem in load_set(name).nominal:
        told = re.findall(r"\d+\.?\d*", " ".join([problem.statement, *problem.givens.values()]))
        values = [abs(one.value) for one in (*problem.answers, *problem.checkpoints.key.answers)]
        for one in exchanges(problem):
            assert one.named == one.slipped_at, one
            assert not one.is_chain or one.questions <= math.log2(one.steps) + 2, one
            # The small whole numbers of a principle, as in "πd²/4", are no values.
            numbers = set(re.findall(r"(?<![\w./])\d+\.?\d+(?![\w%°])", one.said)) - set(told)
            assert not [
                n for n in numbers for x in values if math.isclose(float(n), x, rel_tol=0.01)
            ]
