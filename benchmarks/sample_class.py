"""Made-up classes for the benchmarks."""

import random

from hwcheck.problems.problem_set import load_set


def sheet(student, key, rng):
    """A quarter of the answers are wrong, each by a random factor, so that few repeat."""
    lines = [f'student = "{student}"']
    for problem in key.problems:
        lines.append(f"\n[{problem.id}]")
        for answer in problem.answers:
            is_wrong = rng.random() < 0.25
            factor = rng.choice([-1, 1]) * rng.uniform(0.05, 1) if is_wrong else 0
            value = answer.value * 10**factor * rng.uniform(0.997, 1.003)
            lines.append(f'{answer.name} = "{value:.{rng.randint(3, 5)}g} {answer.unit_text}"')
    return "\n".join(lines) + "\n"


def write_class(folder, size, salt=None):
    rng, problem_set = random.Random(size), load_set("hw3", salt)
    folder.mkdir()
    for number in range(size):
        student = f"s{number}"
        (folder / f"{student}.toml").write_text(sheet(student, problem_set.key(student), rng))
