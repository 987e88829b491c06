"""How often a slip of the instructor's costs a right answer, and how often none holds a grade."""

import tempfile
from collections import Counter
from itertools import product
from pathlib import Path

from simulated_class import SLIPS, STRONG, WEAK, SimulatedClass

ROOT = Path(__file__).parents[1]
SETS = (ROOT / "tests/data/class/term/hw1", ROOT / "problem_sets/hw3")
CLASSES = {8: 20, 30: 3, 300: 1}  # of each size, set and strength
FIRST_SEED = 3000  # the thresholds were chosen on lower ones

for size, count in CLASSES.items():
    students, held, wronged = Counter(), Counter(), Counter()
    for source, skill, seed in product(SETS, (STRONG, WEAK), range(FIRST_SEED, FIRST_SEED + count)):
        simulated = SimulatedClass(source, size, skill, seed)
        for index, slip in enumerate((None, *SLIPS)):
            as_table = slip in ("lost id", "swap") or (seed + index + (skill == WEAK)) % 2 == 0
            with tempfile.TemporaryDirectory() as folder:
                own_held, own_wronged = simulated.graded(Path(folder), as_table, slip)
            students[slip] += size
            held[slip] += own_held
            wronged[slip] += own_wronged
    print(f"Classes of {size}: with no slip, {held[None]} of {students[None]:,} students held.")
    lost = ", ".join(f"{slip} {wronged[slip]}" for slip in SLIPS)
    print(f"  Given less than they earned, of {students[None]:,} for each slip: {lost}", flush=True)
