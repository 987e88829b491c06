"""Made-up classes for the benchmarks."""

import random

from hwcheck.marking.diagram_key import as_typed
from hwcheck.problems.problem_set import load_set

# The keys of the bundled formulas that are no simple product.
FORMULAS = {
    "hw9-5.v": "(({P} + 0.75*{w})x^3/6 - (3*{P} + 0.75*{w})x^2/2 - {w}x^5/180 + {w}<x-1.5>^4/24"
    " + {w}<x-1.5>^5/180)/EI",
    "hw9-6.v_B": "-PL^2/k - PL^3/3EI",
    "hw10-2.v": "-w0x^2(4L^3 - 8L^2x + 5Lx^2 - x^3)/(120L EI)",
}


def formula(problem, answer):
    numbers = {name: given.split()[0] for name, given in problem.givens.items()}
    return answer.symbolic.text or FORMULAS[answer.id].format(**numbers)


def sheet(student, key, rng):
    """A quarter of the answers are wrong, each by a random factor, so that few repeat."""
    lines = [f'student = "{student}"']
    for problem in key.problems:
        lines.append(f"\n[{problem.id}]")
        for answer in problem.answers:
            is_wrong = rng.random() < 0.25
            factor = rng.choice([-1, 1]) * rng.uniform(0.05, 1) if is_wrong else 0
            value = answer.value * 10**factor * rng.uniform(0.997, 1.003)
            typed = f"{value:.{rng.randint(3, 5)}g} {answer.unit_text}"
            if answer.symbolic:
                typed = f"{10**factor:.3g}*({formula(problem, answer)})".removeprefix("1*")
            if answer.choices:
                typed = rng.choice(
                    list(answer.choices) if is_wrong else answer.chosen(answer.value)
                )
            if answer.diagram:
                typed = as_typed(answer.diagram, answer.unit_text).replace(": ", ": 1", is_wrong)
            lines.append(f'{answer.name} = "{typed}"')
    return "\n".join(lines) + "\n"


def write_class(folder, size, salt=None, name="hw3"):
    rng, problem_set = random.Random(size), load_set(name, salt)
    folder.mkdir()
    for number in range(size):
        student = f"s{number}"
        (folder / f"{student}.toml").write_text(
            sheet(student, problem_set.key(student), rng), encoding="utf-8"
        )
