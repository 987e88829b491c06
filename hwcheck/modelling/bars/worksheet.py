"""A solved bar model with the units and symbols that all of its working shares."""

from hwcheck.mechanics.links import largest
from hwcheck.modelling.bars.model import BarModel
from hwcheck.modelling.bars.results import BarSolution
from hwcheck.quantities import dimensions as d
from hwcheck.working.equations import cleaned, in_unit, symbol
from hwcheck.working.notation import Notation
from hwcheck.working.worksheet import Worksheet


class BarWorksheet(Worksheet):
    def __init__(self, model: BarModel, solution: BarSolution, notation: Notation) -> None:
        super().__init__(solution, notation, solution.balance.force_size)
        self.model, self.solution = model, solution
        self.bars = solution.assembly.bars
        self.missing = solution.assembly.omitted.missing
        self.rigid_bars: dict[str, list[str]] = getattr(model, "rigid_bars", {})
        self.axes = "xy"[: model.AXES]
        self.movement_size = solution.balance.displacement_size
        self.movement_unit = notation.unit(d.LENGTH, largest(solution.balance.displacements))
        sections = [name for name, bar in self.bars.items() if bar.has_section]
        stresses = [solution.result("members", name, "stress").value for name in sections]
        self.stress_unit = self.unit(d.STRESS, stresses)

    def is_engaged(self, table: str, name: str) -> bool:
        """False for a slack cable or an open gap."""
        return self.solution.response.is_engaged((table, name))

    def is_settled(self, table: str, name: str) -> bool:
        """False for a gap or a cable whose state depends on what the problem leaves out."""
        others = (other for other in self._others if isinstance(other, BarSolution))
        state = self.is_engaged(table, name)
        return all(other.response.is_engaged((table, name)) == state for other in others)

    def closed_gaps(self) -> list[str]:
        return [name for name in self.model.gaps if self.is_engaged("gaps", name)]

    def working_members(self) -> list[str]:
        return [name for name in self.bars if self.is_engaged("members", name)]

    def force_symbol(self, member: str) -> str:
        """Where the force varies along a member, the unknown is the force at its start."""
        return symbol("force" if self.bars[member].carried is None else "force_start", member)

    def movement(self, value: float | None) -> str:
        return self.among(value, self.movement_size, self.movement_unit)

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
