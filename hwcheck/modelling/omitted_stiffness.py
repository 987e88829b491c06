"""Stand-ins for a stiffness that a problem leaves out.

The reactions of a uniform beam do not depend on EI, so an author need not give it. The model is
solved with a stand-in, then with others; an answer that changes is one that needed it.
"""

from collections.abc import Callable, Iterator

from hwcheck.errors import listing
from hwcheck.mechanics.solution import Solution

# For each trial: as is typical, then much stiffer and much softer than whatever is given.
SCALES = (1.0, 130.0, 0.011)


class OmittedStiffness:
    def __init__(self, trial: int = 0) -> None:
        self.trial = trial
        self.missing: list[str] = []

    def value(self, given: float | None, what: str, typical: float) -> float:
        """`given`, or a stand-in that is the same wherever the same `what` is missing."""
        if given:
            return given
        if what not in self.missing:
            self.missing.append(what)
        # Each is scaled by a factor of its own, or an answer that needs only a ratio would pass.
        own_factor = 1 + self.trial * self.missing.index(what)
        return typical * SCALES[self.trial] * own_factor

    def other_solutions(
        self, solve: Callable[["OmittedStiffness"], Solution]
    ) -> Iterator[tuple[Solution, str]]:
        for trial in range(1, len(SCALES)) if self.missing else ():
            yield (
                solve(OmittedStiffness(trial)),
                f"it depends on {listing(self.missing)}. Give that.",
            )
