"""Solves shafts on the linear core: rotation for displacement, and torque for force."""

from collections.abc import Iterator
from copy import copy

import numpy as np

from hwcheck.mechanics.links import Link
from hwcheck.mechanics.solution import Solution, Value
from hwcheck.mechanics.structure import Structure
from hwcheck.modelling.kind import TAU_XY, Result
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.torsion.model import ShaftLoad, Torsion
from hwcheck.solvers.torsion.shaft import Shaft

ABOUT_X = "about +x by the right-hand rule is positive"
INTERNAL = Result(d.MOMENT, convention="a torque that points out of the cut face is positive")
RESULTS = {
    "points": {"rotation": Result(d.PURE, "ccw", convention=ABOUT_X)},
    "supports": {"reaction_torque": Result(d.MOMENT, "ccw", convention=ABOUT_X)},
    "gears": {"force": Result(d.FORCE)},
    "members": {
        **dict.fromkeys(["torque", "torque_start", "torque_end"], INTERNAL),
        **dict.fromkeys(["shear_stress", "shear_stress_inner"], Result(d.STRESS)),
        **dict.fromkeys(["sigma_x", "sigma_y"], Result(d.STRESS)),
        "tau_xy": TAU_XY,
        "shear_strain": Result(d.PURE, is_shear_strain=True),
        "shear_flow": Result(d.FORCE_PER_LENGTH),
        "twist": Result(d.PURE, "ccw", convention=ABOUT_X),
        "J": Result(d.SECOND_MOMENT),
        "flexibility": Result(d.Dimension(length=-1, force=-1)),
        "length": Result(d.LENGTH),
    },
}


class TorsionSolution(Solution):
    def __init__(self, model: Torsion, omitted: OmittedStiffness | None = None) -> None:
        self.model = model
        self.omitted = omitted or OmittedStiffness()
        self.index = {point: number for number, point in enumerate(model.points)}
        self.shafts = {name: Shaft(model, name, self.omitted) for name in model.members}
        self.links: dict[tuple[str, str], Link] = {}
        torques = np.zeros(len(model.points))
        for load in model.loads:
            if load.at:
                torques[self.index[load.at]] += load.applied_torque
            else:
                self._spread(load)
        for name, shaft in self.shafts.items():
            start, end = (self.index[point] for point in shaft.member.ends)
            row = {start: -shaft.direction, end: shaft.direction}
            free_twist = shaft.member.misfit + shaft.carried_stretch()
            self.links["members", name] = Link(name, row, shaft.flexibility, free_twist)
            torques[start] += shaft.direction * shaft.force(0.0, 0.0)
            torques[end] -= shaft.direction * shaft.force(0.0, 1.0)
        self._add_gears_and_supports()
        self.link_of = {key: number for number, key in enumerate(self.links)}
        self.structure = Structure(list(self.links.values()), torques, list(model.points))
        self.balance = self.structure.balance

    def _spread(self, load: ShaftLoad) -> None:
        assert load.along
        first, last = (self.model.points[point] for point in load.along)
        start, end = load.torque_per_length
        of_distance = np.polynomial.Polynomial(
            load.polynomial or [start, (end - start) / abs(last - first)]
        )
        for name in self.model.members_along(load.along):
            shaft = self.shafts[name]
            near, far = (abs(self.model.points[point] - first) for point in shaft.member.ends)
            shaft.spread(
                of_distance(np.polynomial.Polynomial([near, far - near])) * shaft.direction
            )

    def _add_gears_and_supports(self) -> None:
        for name, gears in self.model.gears.items():
            # The two rims move together: r1 φ1 + r2 φ2 = 0.
            r1, r2 = gears.sizes
            one, other = (self.index[point] for point in gears.ends)
            row = {one: r1 / max(r1, r2), other: (-r2 if gears.belt else r2) / max(r1, r2)}
            self.links["gears", name] = Link(name, row)
        for point, support in self.model.supports.items():
            flexibility = 1 / support.stiffness if support.stiffness else 0.0
            self.links["supports", point] = Link(
                f"the support at {point}",
                {self.index[point]: 1.0},
                flexibility,
                support.rotation or 0,
            )

    def other_solutions(self) -> Iterator[tuple[Solution, str]]:
        for balance, reason in self.structure.other_balances():
            other = copy(self)
            other.balance = balance
            yield other, reason
        yield from self.omitted.other_solutions(lambda other: TorsionSolution(self.model, other))

    def warnings(self) -> Iterator[str]:
        for name, shaft in self.shafts.items():
            if shaft.material and (shaft.member.diameter or shaft.member.walls):
                # By Tresca, shear yields at half the yield stress in tension.
                stress = 2 * shaft.peak_stress(self.link_torque("members", name))
                yield from shaft.material.past_yield(f"{name}, by Tresca,", stress)

    def link_torque(self, table: str, name: str) -> float:
        if (table, name) not in self.link_of:
            raise QuantityError(f"{name} has been left out.")
        return float(self.balance.forces[self.link_of[table, name]])

    def result(self, table: str, owner: str, name: str) -> Value:
        balance = self.balance
        if table == "points":
            return Value(balance.displacements[self.index[owner]], balance.displacement_size)
        torque = self.link_torque(table, owner)
        if table == "members":
            return self._of_member(owner, name, torque)
        if table == "supports":
            return Value(-torque, balance.force_size)
        if radii := self.model.gears[owner].radii:
            return Value(abs(torque) / max(radii), balance.force_size / max(radii))
        raise QuantityError(f"the force between the gears {owner} needs their 'radii'.")

    def _of_member(self, owner: str, name: str, torque: float) -> Value:
        shaft, size = self.shafts[owner], self.balance.force_size
        match name:
            case "torque":
                return Value(shaft.peak_force(torque), size, shaft.peak_is_a_tie(torque))
            case "torque_start" | "torque_end":
                return Value(shaft.force(torque, float(name == "torque_end")), size)
            case "twist":
                twist = self.balance.elongations[self.link_of["members", owner]]
                return Value(twist, self.balance.displacement_size)
            case "flexibility":
                return Value(shaft.flexibility)
            case "length":
                return Value(shaft.length)
            case "J" if shaft.has_J and not shaft.tapers:
                return Value(shaft.J(0.0))
            case "shear_flow" if area := shaft.member.enclosed_area:
                return Value(abs(shaft.peak_force(torque)) / (2 * area), size / (2 * area), True)
        if name in ("J", "shear_flow") or not (shaft.member.diameter or shaft.member.walls):
            raise QuantityError(f"the section given for {owner} does not fix its {name}.")
        if name == "shear_strain" and (shaft.member.rigid or not shaft.material):
            raise QuantityError(f"the strain in {owner} needs an elastic 'material'.")
        stress = shaft.peak_stress(torque, inner=name == "shear_stress_inner")
        size *= shaft.stress_per_torque(0.0)
        if name.startswith("shear"):
            G = shaft.G if name == "shear_strain" else 1.0
            return Value(abs(stress) / G, size / G, either_sign=True)
        # On the side that faces the viewer, a positive torque acts downward on the +x face.
        return Value(-stress if name == "tau_xy" else 0.0, size)
