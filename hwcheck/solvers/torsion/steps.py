"""The working of a `torsion` model: each result, from its torques and its twists."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from hwcheck.mechanics.curves import peak, stations
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.torsion.model import Torsion
from hwcheck.solvers.torsion.results import TorsionSolution
from hwcheck.solvers.torsion.steps_loads import value_at
from hwcheck.solvers.torsion.steps_paths import Paths
from hwcheck.solvers.torsion.steps_rotations import Rotations
from hwcheck.solvers.torsion.steps_shafts import Shafts
from hwcheck.solvers.torsion.steps_torques import INTERNAL, Carried, Torques
from hwcheck.working.functions import absolute
from hwcheck.working.inputs import Inputs, NotWorked, Working, once
from hwcheck.working.pieces import Diagram
from hwcheck.working.solving import solve
from hwcheck.working.terms import ONE, ZERO, Term
from hwcheck.working.topics import SIZE, STRAIN, Naming, Stage, Unknown
from hwcheck.working.writer import Writer

_ROUND = "In a round shaft τ = Tρ/J, which is greatest at the outer radius."
_THIN = "In a thin closed tube the shear flow is T/(2A_m), and the stress is that over t."
_HOOKE = "Hooke's law in shear: the strain is the stress over G."
_VARIES = "The internal torque changes by the torque that is spread over that length."
_FACING = "On the side that faces the viewer, a positive torque acts down on the +x face"
POINTS_ON_A_CURVE = 25


class ShaftWorking(Working):
    """Has a method for each result of a member."""

    def __init__(self, work: Inputs, model: Torsion, solution: TorsionSolution) -> None:
        self.work, self.model, self.solution = work, model, solution
        self.shafts = Shafts(work, solution)
        self.torques = Torques(self.shafts, Paths(work, model), solution)
        self.rotations = Rotations(self.torques)
        self.extremes = work.topic("Torque along the shaft", Stage.STRESS, _VARIES)
        self.stresses = work.topic("Shear stress", Stage.STRESS, _ROUND)

    def result(self, table: str, owner: str, name: str) -> Term:
        if table == "points":
            return self.rotations.rotation(owner)
        if table == "supports" and self.torques.unbalanced:
            return -self.torques.unbalanced
        if table in ("supports", "gears"):
            unknowns = self.torques.reactions if table == "supports" else self.torques.meshes
            return self.rotations.known(self.torques.statics[unknowns[owner]])
        if name in ("sigma_x", "sigma_y"):
            return ZERO
        if name in ("torque_start", "torque_end"):
            return self._torque_at(owner, self.model.members[owner].ends[name == "torque_end"])
        finder = {"twist": self.rotations, "J": self.shafts, "length": self.shafts}.get(name, self)
        term: Term = getattr(finder, name)(owner)
        return term

    def _carried(self, name: str) -> Carried:
        carried = self.torques.carried(name)
        return carried._replace(torque=self.rotations.known(carried.torque))

    @once
    def _torque_at(self, name: str, end: str) -> Term:
        carried = self._carried(name)
        if end == carried.near or not carried.slope:
            return carried.torque
        formula, ask = carried.at(self.shafts.length(name)), "Internal torque in"
        return self.extremes.step(
            f"T_{name}({end})", formula, f"{ask} {name} at {end}", sign=INTERNAL
        )

    @once
    def torque(self, name: str) -> Term:
        """The largest in size."""
        (rod, unknown, _), ends = self.solution.member(name), self.model.members[name].ends
        if rod.carried is None:
            return self._torque_at(name, ends[0])
        torques = {s: rod.force(unknown, s) for s in stations(rod.carried.derivative())}
        s = min(torques, key=lambda s: abs(torques[s] - peak(list(torques.values()))))
        if s in (0, 1):
            formula, where = self._torque_at(name, ends[int(s)]), f"at {ends[int(s)]}"
        else:
            formula, where = self._level_torque(name, s), "where the spread torque changes sign"
        ask, lead = f"Internal torque of the largest size in {name}", f"It is largest {where}"
        # Where it is largest may turn on what a design question seeks.
        after = (
            self.work.found if any(c.letters for c in self._carried(name).slope.values()) else ()
        )
        return self.extremes.step(f"T_max({name})", formula, ask, "", INTERNAL, "", lead, after)

    def _level_torque(self, name: str, s: float) -> Term:
        carried = self._carried(name)
        share = s if carried.near == self.model.members[name].ends[0] else 1 - s
        x = Unknown(Naming(f"x_{name}"), d.LENGTH, share * self.shafts.rods[name].length)
        level = self.extremes.equation("dT/dx = 0", value_at(carried.slope, x))
        return carried.at(solve([level], [x])[x])

    @once
    def _critical(self, name: str, inner: bool) -> tuple[Term, int]:
        """The torque where the stress is greatest, and the end whose section that is."""
        (rod, unknown, _), ends = self.solution.member(name), self.model.members[name].ends
        if not rod.tapers:
            return self.torque(name), 0
        greatest = rod.peak_stress(unknown, inner)
        for end in (0, 1):
            stress = rod.force(unknown, end) * rod.stress_per_torque(end, inner)
            if abs(stress - greatest) <= 1e-9 * abs(greatest):
                return self._torque_at(name, ends[end]), end
        raise NotWorked

    def _stress(self, name: str, inner: bool, symbol: str, ask: str) -> Term:
        member, (T, end) = self.model.members[name], self._critical(name, inner)
        formula = self.shafts.stress(name, _size_of(T), end, inner)
        lead = f"It is greatest at {member.ends[end]}" * self.shafts.rods[name].tapers
        return self.stresses.step(symbol, formula, ask, _THIN * bool(member.walls), SIZE, lead=lead)

    @once
    def shear_stress(self, name: str) -> Term:
        return self._stress(name, False, f"τ_{name}", f"Greatest shear stress in {name}")

    @once
    def shear_stress_inner(self, name: str) -> Term:
        if not self.model.members[name].inner_diameter:
            return self.shear_stress(name) if self.model.members[name].walls else ZERO
        return self._stress(name, True, f"τ_{name}(inner)", f"Shear stress at the bore of {name}")

    @once
    def tau_xy(self, name: str) -> Term:
        tau, is_positive = self.shear_stress(name), self._critical(name, False)[0].value > 0
        return self.stresses.step(f"τ_xy({name})", -tau if is_positive else tau, lead=_FACING)

    @once
    def shear_strain(self, name: str) -> Term:
        formula, ask = self.shear_stress(name) / self.shafts.G(name), "Greatest shear strain in"
        return self.stresses.step(f"γ_{name}", formula, f"{ask} {name}", _HOOKE, SIZE, STRAIN)

    @once
    def shear_flow(self, name: str) -> Term:
        formula = _size_of(self.torque(name)) / (2 * self.shafts.enclosed_area(name))
        return self.stresses.step(f"q_{name}", formula, f"Shear flow in {name}", _THIN, SIZE)

    @once
    def flexibility(self, name: str) -> Term:
        formula = self.shafts.twist(name, ONE)
        return self.rotations.topic.step(f"f_{name}", formula, lead="Twist per unit of torque")

    def diagram(self, of: str, members: Sequence[str]) -> Sequence[Term]:
        names = members or list(self.model.members)
        topic = self.work.topic(
            "Torque diagram", Stage.STRESS, closing=lambda writer: [self._drawn(writer, names)]
        )
        remark = topic.remark("Plot the internal torque along the shaft.")
        remark.after = [self._torque_at(n, end) for n in names for end in self.shafts.ends(n)]
        return [*remark.after, remark]

    def _drawn(self, writer: Writer, names: Sequence[str]) -> Diagram:
        places = {end: self.model.points[end] for name in names for end in self.shafts.ends(name)}
        points = list(self._torques_between(sorted(set(places.values())), names))
        return writer.diagram("Torque T", (d.LENGTH, d.MOMENT), points, places)

    def _torques_between(
        self, xs: list[float], names: Sequence[str]
    ) -> Iterator[tuple[float, float]]:
        """The whole torque across each section, so concentric members are added."""
        plots = self.solution.plots("torque", names)
        for left, right in pairwise(xs):
            cut = [p for p in plots if min(p.start, p.end) <= left < max(p.start, p.end)]
            steps = POINTS_ON_A_CURVE if any(p.curve.coefficients[2:] for p in cut) else 1
            for x in (left + (right - left) * n / steps for n in range(steps + 1)):
                yield x, sum(p.curve((x - p.start) / (p.end - p.start)) for p in cut)


def _size_of(T: Term) -> Term:
    """Bars would keep a formula in letters from being multiplied out."""
    return T if T.value >= 0 else -T if T.letters else absolute(T)
