"""What every solved model can be asked."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from hwcheck.mechanics.curves import Polynomial


class Value(NamedTuple):
    value: float
    size: float = 0.0  # the largest like quantity, beside which round-off is judged
    either_sign: bool = False  # its negative is as right: it is a size, or two extremes tie


class Plot(NamedTuple):
    """An internal force along one member."""

    start: float  # x where s is 0
    end: float  # x where s is 1
    curve: Polynomial
    size: float = 0.0  # as in Value


class Solution:
    """A solved model."""

    def result(self, table: str, owner: str, name: str) -> Value:
        """The result `owner.name`, or QuantityError if this owner does not have it."""
        raise NotImplementedError

    def limits(self, table: str, owner: str, name: str) -> tuple[float, float] | None:
        """The least and the most that a result could be under any load, if there are such."""
        return None

    def has_direction(self, table: str, owner: str, name: str) -> bool:
        """False where the word for its positive way could mislead: a post cannot sag."""
        return True

    def plots(self, name: str, members: Sequence[str]) -> list[Plot]:
        """The shear, moment, force or torque along these members, or along all if none is named."""
        return []

    def other_solutions(self) -> Iterable[tuple["Solution", str]]:
        """Equally valid solutions, each with the reason why the model allows it.

        An answer that comes out differently on one of them is not determined.
        """
        return ()

    def warnings(self) -> Iterable[str]:
        """What an author should know, such as a stress above yield."""
        return ()
