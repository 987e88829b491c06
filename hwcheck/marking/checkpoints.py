"""Checkpoints: the values that a student writes down on the way to a problem's answers."""

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from hwcheck.marking.key import ProblemKey

TABLE = "step"  # p1.step.N_AB is a checkpoint of p1


class Route(NamedTuple):
    """How a checkpoint or an answer is reached."""

    needs: tuple[str, ...]  # the names of the checkpoints that its own formula uses
    principle: str
    is_its_need: bool = False  # an answer that is its one need again, but for the sign or unit
    is_from_statics: bool = False


class Checkpoints(NamedTuple):
    """`key` has them as its answers, each after its needs, so they are marked like answers."""

    key: "ProblemKey"
    of_steps: Mapping[str, Route]
    of_answers: Mapping[str, Route]

    def ids(self, names: Collection[str]) -> list[str]:
        return [self.key.by_name[name].id for name in names]

    def found_with(self, name: str) -> list[str]:
        """Statics ties these to it, so a student may as well have found them first."""
        if not self.of_steps[name].is_from_statics:
            return []
        steps = self.of_steps.items()
        return [other for other, route in steps if route.is_from_statics and name in route.needs]

    def behind(self, route: Route, short_of: Collection[str] = ()) -> list[str]:
        """Every checkpoint that it needs, however far back, in the order of the working."""
        needed = set(route.needs).difference(short_of)
        for name in reversed(list(self.of_steps)):
            if name in needed:
                needed.update(set(self.of_steps[name].needs).difference(short_of))
        return [name for name in self.of_steps if name in needed]
