"""How often a random wrong answer is given a reason by chance."""

import random

from hwcheck.grading.grader import Grader
from hwcheck.problems.problem_set import bundled_sets, load_set

DRAWS = 1000

rng = random.Random(0)
total = []
for name in bundled_sets():
    reasons = []
    for marker in Grader(load_set(name).key()).markers.values():
        for _ in range(DRAWS if marker.answer.value and marker.answer.is_quantity else 0):
            value = marker.answer.value * 10 ** rng.uniform(-1, 1)
            marked = marker.mark(f"{value:.3g} {marker.answer.unit_text}")
            if marked.verdict == "incorrect":
                reasons.append(marked.reason is not None)
    print(f"{name}: {sum(reasons) / len(reasons):.1%}")
    total += reasons
print(f"Chance reasons: {sum(total) / len(total):.1%} of {len(total):,} (target: at most 5%)")
