"""Stand-ins for a stiffness that a problem leaves out.

The reactions of a uniform beam do not depend on EI, so an author need not give it. The model is
solved with a stand-in, then with others; an answer that changes is one that needed it.
"""

from collections.abc import Callable, Iterator

from hwcheck.errors import SolveError, listing
from hwcheck.mechanics.solution import Solution

# For each trial: as is typical, then much stiffer and much softer than whatever is given.
SCALES = (1.0, 130.0, 0.011)
# Whether a gap closes or a cable goes slack may change only far from what is typical.
EXTREMES = (1e-7, 1e5)
MOST_TRIED_ONE_BY_ONE = 120  # each costs two solves


class OmittedStiffness:
    def __init__(self, trial: int = 0, extreme: tuple[str, float] = ("", 1.0)) -> None:
        self.trial = trial
        self.extreme = extreme  # one thing that is missing, and its factor
        self.missing: list[str] = []

    def value(self, given: float | None, what: str, typical: float) -> float:
        """`given`, or a stand-in that is the same wherever the same `what` is missing."""
        if given:
            return given
        if what not in self.missing:
            self.missing.append(what)
        # Each is scaled by a factor of its own, or an answer that needs only a ratio would pass.
        # The power is irregular, so that no two sums of factors are equal.
        own_factor: float = 1 + self.trial * self.missing.index(what) ** 0.73
        if what == self.extreme[0]:
            own_factor *= self.extreme[1]
        return typical * SCALES[self.trial] * own_factor

    def other_solutions(
        self, solve: Callable[["OmittedStiffness"], Solution]
    ) -> Iterator[tuple[Solution, str]]:
        for trial in range(1, len(SCALES)) if self.missing else ():
            yield (
                solve(OmittedStiffness(trial)),
                f"it depends on {listing(self.missing)}. Give that.",
            )

    def extreme_solutions(
        self, solve: Callable[["OmittedStiffness"], Solution]
    ) -> Iterator[tuple[Solution, str]]:
        """For a model that is not linear: each missing thing in turn, very small and very large."""
        if len(self.missing) > MOST_TRIED_ONE_BY_ONE:
            raise SolveError(
                "members",
                "with gaps or cables, a model this large needs its materials and areas. Give them.",
            )
        for what in self.missing:
            for factor in EXTREMES:
                other = solve(OmittedStiffness(extreme=(what, factor)))
                yield other, f"it depends on {what}. Give that."
