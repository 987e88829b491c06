"""The results that answers can use: `C.ux`, `AB.stress`, `A.rx`."""

from collections.abc import Iterator
from functools import cached_property

from hwcheck.errors import SolveError
from hwcheck.mechanics.solution import Solution, Value
from hwcheck.mechanics.structure import Balance, Structure
from hwcheck.modelling.bars.assembly import Assembly
from hwcheck.modelling.kind import Result
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError

MEMBER_RESULTS = {
    **dict.fromkeys(["force", "force_start", "force_end"], Result(d.FORCE, "tension")),
    **dict.fromkeys(["stress", "stress_start", "stress_end"], Result(d.STRESS, "tension")),
    **dict.fromkeys(["elongation", "thermal_elongation", "stretch"], Result(d.LENGTH, "tension")),
    "strain": Result(d.PURE, "tension"),
    "flexibility": Result(d.FLEXIBILITY),
    "area": Result(d.AREA),
    "length": Result(d.LENGTH),
}
GAP_RESULTS = {"force": Result(d.FORCE, "tension"), "opening": Result(d.LENGTH)}


class BarSolution(Solution):
    def __init__(self, assembly: Assembly, structure: Structure, balance: Balance) -> None:
        self.assembly = assembly
        self.structure = structure
        self.balance = balance

    def other_solutions(self) -> Iterator[tuple[Solution, str]]:
        for balance, reason in self.structure.other_balances():
            yield BarSolution(self.assembly, self.structure, balance), reason

    def warnings(self) -> Iterator[str]:
        for name, bar in self.assembly.bars.items():
            if bar.has_section and bar.material:
                stress = bar.peak_stress(self.link_force("members", name))
                yield from bar.material.past_yield(name, stress)

    def link_force(self, table: str, name: str) -> float:
        index = self.assembly.link_of.get((table, name))
        return 0.0 if index is None else float(self.balance.forces[index])

    def result(self, table: str, owner: str, name: str) -> Value:
        balance, assembly = self.balance, self.assembly
        if table == "points":
            freedom = assembly.first[owner] + (name == "uy")
            return Value(float(balance.displacements[freedom]), balance.displacement_size)
        if table == "supports":
            return Value(-self.link_force(name, owner), balance.force_size)
        if table == "rigid_bars":
            freedom, size = assembly.rotations[owner]
            return Value(balance.displacements[freedom] / size, balance.displacement_size / size)
        if (table, owner) not in assembly.link_of:
            raise QuantityError(f"{owner} has been left out.")
        elongation = float(balance.elongations[assembly.link_of[table, owner]])
        if table == "members":
            return self._of_member(owner, name, elongation)
        if name == "opening":
            return Value(assembly.model.gaps[owner].width + elongation, balance.displacement_size)
        return Value(self.link_force(table, owner), balance.force_size)

    @cached_property
    def _largest_area(self) -> float:
        return float(max(max(bar.end_areas) for bar in self.assembly.bars.values()))

    def _of_member(self, owner: str, name: str, elongation: float) -> Value:
        bar, force = self.assembly.bars[owner], self.link_force("members", owner)
        force_size, displacement_size = self.balance.force_size, self.balance.displacement_size
        if name in ("area", "stress", "stress_start", "stress_end") and not bar.has_section:
            raise QuantityError(f"{owner} has no 'area' or 'diameter', so it has no {name}.")
        s = float(name.endswith("_end"))
        match name:
            case "force":
                return Value(bar.peak_force(force), force_size, bar.peak_is_a_tie(force))
            case "force_start" | "force_end":
                return Value(bar.force(force, s), force_size)
            case "stress":
                is_tie = bar.peak_is_a_tie(force) and not bar.tapers
                return Value(bar.peak_stress(force), force_size / self._largest_area, is_tie)
            case "stress_start" | "stress_end":
                stress = bar.force(force, s) / bar.area(s) if bar.area(s) else 0.0
                return Value(stress, force_size / self._largest_area)
            case "elongation":
                return Value(elongation, displacement_size)
            case "stretch":
                return Value(force * bar.flexibility + bar.carried_stretch(), displacement_size)
            case "thermal_elongation":
                return Value(bar.thermal_elongation)
            case "strain" if bar.length:
                return Value(elongation / bar.length, displacement_size / bar.length)
            case "flexibility" if not bar.is_pointed:
                return Value(bar.flexibility)
            case "area" if not bar.tapers:
                return Value(bar.end_areas[0])
            case "length":
                return Value(bar.length)
        why = "tapers" if bar.tapers else "has no length"
        raise QuantityError(f"{owner} {why}, so it has no single {name}.")


def solved(assembly: Assembly) -> BarSolution:
    structure = assembly.solve()
    solution = BarSolution(assembly, structure, structure.balance)
    for name, bar in assembly.bars.items():
        force = abs(solution.link_force("members", name))
        if bar.is_pointed and force > 1e-9 * structure.balance.force_size:
            raise SolveError(
                f"members.{name}", "it tapers to zero where it carries force. Give that end a size."
            )
    return solution
