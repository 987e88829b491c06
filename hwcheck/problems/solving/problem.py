"""One problem, solved for the nominal givens or for a student's own."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from hwcheck.problems.files.problem_file import ProblemFile
from hwcheck.problems.files.requirements import holds, sides
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.solving.design import solve_design
from hwcheck.problems.solving.givens import Givens
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.solving.trials import Trials
from hwcheck.problems.solving.written_model import WrittenModel
from hwcheck.quantities.quantity import QuantityError


@dataclass(frozen=True)
class Problem:
    id: str
    path: Path
    file: ProblemFile
    givens: Givens
    written_model: WrittenModel
    options: Mapping[str, Sequence[Any]]  # all that each varied given can be
    typical_unknowns: Sequence[float] = ()  # what its [find] gives with the nominal numbers

    @property
    def symbols(self) -> set[str]:
        """The givens that some answer is asked in terms of."""
        return {name for answer in self.file.answers.values() for name in answer.in_terms_of}

    @property
    def draws(self) -> int:
        """How many sets of numbers its students can get."""
        return math.prod(map(len, self.options.values()))

    def with_givens(self, written: Mapping[str, Any]) -> "Problem":
        return replace(self, givens=self.givens.replaced(written))

    def suits(self, solved: Solved) -> bool:
        """Whether a solution meets `require`. Raises QuantityError."""
        return all(holds(condition, solved.evaluate) for condition in self.file.require)

    def solve_if_suitable(self) -> Solved | None:
        """The solution, unless `require` rules these numbers out."""
        if not self.file.require:
            return self.solve()
        scope = self.givens.scope({}, faults=[])
        try:
            # Conditions on givens alone come first: they may be there to rule out the unsolvable.
            for condition in self.file.require:
                names = {name for side in sides(condition) for name in scope.parse(side).names}
                if names <= scope.givens.keys() and not holds(condition, scope.evaluate):
                    return None
            solved = self.solve()
            suits = self.suits(solved)
        except QuantityError as error:
            raise Invalid([("require", str(error))]) from None
        return solved if suits else None

    def solve(
        self,
        overrides: Mapping[str, Any] | None = None,
    ) -> Solved:
        """Solve, or raise Invalid.

        `overrides` are an alternative's givens.
        """
        if self.file.find is None:
            return self.written_model.solve(self.givens.scope({}, overrides))
        trials = Trials(self.file.find, self.givens, self.written_model, overrides)
        return solve_design(trials, self.typical_unknowns)

    def unknowns_in(self, solved: Solved) -> list[float]:
        return [solved.givens.givens[name].value for name in self.givens.unknowns]
