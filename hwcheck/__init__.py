"""A homework checker for mechanics of materials. `__all__` is its public Python API."""

from importlib import import_module
from typing import TYPE_CHECKING

from hwcheck.errors import HwcheckError, SetError

if TYPE_CHECKING:
    from hwcheck.api import KeyValue, grade_sheet, solve
    from hwcheck.grading.result import Result
    from hwcheck.marking.answer_result import AnswerResult
    from hwcheck.problems.problem_set import ProblemSet, load_set

__version__ = "0.1.0"
__all__ = [
    "AnswerResult",
    "HwcheckError",
    "KeyValue",
    "ProblemSet",
    "Result",
    "SetError",
    "grade_sheet",
    "load_set",
    "solve",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """Imported on first use, so that a command loads only what it needs."""
        if name not in __all__:
            raise AttributeError(f"module 'hwcheck' has no attribute '{name}'")
        homes = {
            "Result": "hwcheck.grading.result",
            "AnswerResult": "hwcheck.marking.answer_result",
        }
        return getattr(import_module(homes.get(name, "hwcheck.api")), name)
