"""How many questions the tutor needs, with a slip at each checkpoint of each bundled problem."""

import math
from statistics import fmean

from simulated_student import exchanges

from hwcheck.problems.problem_set import bundled_sets, load_set

problems = [problem for name in bundled_sets() for problem in load_set(name).nominal]
checkpoints = sum(len(problem.checkpoints.of_steps) for problem in problems)
found = [one for problem in problems for one in exchanges(problem)]
chains = [one for one in found if one.is_chain]
print(f"{len(problems)} problems have {checkpoints} checkpoints. {len(found)} wrong answers:")
print(f"  the slip is named in {sum(one.named == one.slipped_at for one in found)}")
print(f"  questions: {fmean(one.questions for one in found):.2f} on average,", end=" ")
print(f"at most {max(one.questions for one in found)}")
print(f"  checkpoints behind the answer: {fmean(one.steps for one in found):.1f} on average")
within = sum(one.questions <= math.log2(one.steps) + 2 for one in chains)
print(f"  of {len(chains)} chains, {within} take at most log2(n) + 2")
