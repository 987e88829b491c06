"""A model as written, validated and solved for one set of givens."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from hwcheck.problems.problem_file import ProblemFile
from hwcheck.problems.results import ResultNames, Solved
from hwcheck.problems.validation import Invalid, validated
from hwcheck.quantities.scope import Scope
from hwcheck.solvers.fields import Context
from hwcheck.solvers.kind import Change, Kind, Model, SolveError

COMMON_KEYS = tuple(ProblemFile.model_fields)


@dataclass(frozen=True)
class Setup:
    """A kind with the tables of its model, as written."""

    kind: Kind
    tables: Mapping[str, Any]
    names: ResultNames

    def model(self, scope: Scope) -> Model:
        model = validated(self.kind.model, self.tables, Context(scope, self.tables), COMMON_KEYS)
        if faults := list(model.faults()):
            raise Invalid(faults)
        return model

    def solve(self, scope: Scope, change: Change | None = None) -> Solved:
        return self.solve_model(self.model(scope), scope, change)

    def solve_model(self, model: Model, scope: Scope, change: Change | None) -> Solved:
        try:
            with np.errstate(divide="raise", over="raise", invalid="raise"):
                model = change(model) if change else model
                return Solved(self.names, scope, model, self.kind.solve(model))
        except SolveError as error:
            raise Invalid([(error.key, str(error))]) from None
        except (ArithmeticError, np.linalg.LinAlgError):
            message = "its numbers are too far apart in size to solve. Check their units."
            raise Invalid([("given", message)]) from None
