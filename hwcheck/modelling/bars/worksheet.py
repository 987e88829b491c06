"""A solved bar model with the units and symbols that all of its working shares."""

from hwcheck.mechanics.links import largest
from hwcheck.modelling.bars.model import BarModel
from hwcheck.modelling.bars.results import BarSolution
from hwcheck.quantities import dimensions as d
from hwcheck.working.equations import as_given, cleaned, determined, in_unit, result_unit, symbol
from hwcheck.working.notation import Notation


class Worksheet:
    def __init__(self, model: BarModel, solution: BarSolution, notation: Notation) -> None:
        self.model, self.solution, self.notation = model, solution, notation
        self.bars = solution.assembly.bars
        self.rigid_bars: dict[str, list[str]] = getattr(model, "rigid_bars", {})
        self.axes = "xy"[: model.AXES]
        self.force_size = solution.balance.force_size
        self.movement_size = solution.balance.displacement_size
        self.force_unit = notation.unit(d.FORCE, self.force_size)
        self.movement_unit = notation.unit(d.LENGTH, largest(solution.balance.displacements))
        sections = [name for name, bar in self.bars.items() if bar.has_section]
        stresses = [abs(solution.result("members", name, "stress").value) for name in sections]
        self.stress_unit = result_unit(notation, d.STRESS, max(stresses, default=0.0))

    def result(self, table: str, owner: str, name: str) -> float | None:
        return determined(self.solution, table, owner, name)

    def is_engaged(self, table: str, name: str) -> bool:
        """False for a slack cable or an open gap."""
        return self.solution.response.is_engaged((table, name))

    def closed_gaps(self) -> list[str]:
        return [name for name in self.model.gaps if self.is_engaged("gaps", name)]

    def working_members(self) -> list[str]:
        return [name for name in self.bars if self.is_engaged("members", name)]

    def force_symbol(self, member: str) -> str:
        """Where the force varies along a member, the unknown is the force at its start."""
        return symbol("force" if self.bars[member].carried is None else "force_start", member)

    def given(self, value: float, dimension: d.Dimension) -> str:
        return as_given(self.notation, value, dimension)

    def force(self, value: float | None) -> str:
        return in_unit(self.notation, value and cleaned(value, self.force_size), self.force_unit)

    def movement(self, value: float | None) -> str:
        value = value and cleaned(value, self.movement_size)
        return in_unit(self.notation, value, self.movement_unit)

    def flexibility(self, value: float) -> str:
        return in_unit(self.notation, value, f"{self.movement_unit}/{self.force_unit}")

    def offset(self, point: str, origin: str) -> tuple[float, float]:
        (x, y), (x0, y0) = self.model.position(point), self.model.position(origin)
        size = max(abs(x), abs(y), abs(x0), abs(y0))
        return cleaned(x - x0, size), cleaned(y - y0, size)

    def pivot(self, rigid_bar: str) -> str:
        """The point to take moments about: the best held, so that most unknowns drop out."""

        def hold(point: str) -> tuple[int, bool]:
            support = dict(self.model.supports.get(point) or {})
            is_attached = any(point in bar.member.ends for bar in self.bars.values())
            return sum(held is not None for held in support.values()), is_attached

        return max(self.rigid_bars[rigid_bar], key=hold)
