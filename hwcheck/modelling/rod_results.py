"""What bars and shafts share, once solved. For a shaft, read torque for force."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Generic, TypeVar

from hwcheck.mechanics.assembly import Response
from hwcheck.mechanics.rod import Rod
from hwcheck.mechanics.solution import Solution, Value
from hwcheck.mechanics.structure import Balance
from hwcheck.modelling.kind import INTERNAL
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.modelling.result_table import Row
from hwcheck.quantities.quantity import QuantityError

R = TypeVar("R", bound=Rod)


@dataclass
class RodSolution(Solution, Generic[R]):
    rods: Mapping[str, R]
    response: Response
    tables: Mapping[str, Mapping[str, Row]]
    solve_with: Callable[[OmittedStiffness], Solution]

    @property
    def balance(self) -> Balance:
        return self.response.balance

    def result(self, table: str, owner: str, name: str) -> Value:
        is_link = table in ("members", "gaps", "gears")
        if is_link and (table, owner) not in self.response.assembly.link_of:
            raise QuantityError(f"{owner} has been left out.")
        return self.tables[table][name].find(self, owner)

    def other_solutions(self) -> Iterator[tuple[Solution, str]]:
        for response, reason in self.response.others():
            yield replace(self, response=response), reason

    def link_force(self, table: str, name: str) -> float:
        return self.response.force((table, name)).value

    def member(self, name: str) -> tuple[R, float, float]:
        """A member, its unknown force, and the size of the model's forces."""
        force, size, _ = self.response.force(("members", name))
        return self.rods[name], force, size

    def peak_force(self, name: str) -> Value:
        rod, force, size = self.member(name)
        return Value(rod.peak_force(force), size, rod.peak_is_a_tie(force))

    def force_at(self, name: str, s: float) -> Value:
        rod, force, size = self.member(name)
        return Value(rod.force(force, s), size)

    def elongation(self, name: str) -> Value:
        return self.response.elongation(("members", name))

    def length(self, name: str) -> Value:
        return Value(self.rods[name].length)


def carried(name: str) -> dict[str, Row]:
    """A member's `force` or `torque`: at its greatest, and at each end."""
    return {
        name: Row(INTERNAL[name], RodSolution.peak_force),
        f"{name}_start": Row(INTERNAL[name], partial(RodSolution.force_at, s=0.0)),
        f"{name}_end": Row(INTERNAL[name], partial(RodSolution.force_at, s=1.0)),
    }
