"""The results of a beam: at any station, on either side of a jump, and at their extremes.

A sagging moment is positive, and V = dM/dx.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np
from numpy.polynomial import Polynomial

from hwcheck.mechanics import rod
from hwcheck.mechanics.solution import Solution, Value
from hwcheck.mechanics.structure import Balance
from hwcheck.modelling.kind import Result
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.modelling.sections import properties, stresses
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.beam.assembly import BeamAssembly
from hwcheck.solvers.beam.model import Beam, BeamJoint, BeamStressPoint

CURVES = {
    "force": Result(d.FORCE, "tension"),
    "shear": Result(d.FORCE, convention="a shear that turns its element clockwise is positive"),
    "moment": Result(d.MOMENT, "sagging"),
    "rotation": Result(d.PURE, "ccw"),
    "deflection": Result(d.LENGTH, "up"),
}
_EXTREMES = {f"{which}{name}": CURVES[name] for name in CURVES for which in ("", "max_", "min_")}
OVER_A_LENGTH = {
    **_EXTREMES,
    **{f"{name}_at": Result(d.LENGTH) for name in _EXTREMES},
    **stresses.EXTREME_RESULTS,
}
RESULTS = {
    "points": {
        "uy": CURVES["deflection"],
        **{f"{name}{side}": CURVES[name] for name in CURVES for side in ("", "_left", "_right")},
    },
    "supports": {
        "rx": Result(d.FORCE, "right"),
        "ry": Result(d.FORCE, "up"),
        "reaction_moment": Result(d.MOMENT, "ccw"),
    },
    "members": OVER_A_LENGTH,
    "beam": OVER_A_LENGTH,
    "sections": properties.RESULTS,
    "stress_points": stresses.POINT_RESULTS,
    "joints": stresses.JOINT_RESULTS,
}

Cut = tuple[int, float]  # a segment, and s along it


class BeamSolution(Solution):
    def __init__(self, assembly: BeamAssembly, balance: Balance | None = None) -> None:
        self.assembly = assembly
        self.model = assembly.model
        self.segments = assembly.segments
        self.balance = balance or assembly.structure.balance
        self._sizes: dict[str, float] = {}

    @cached_property
    def curves(self) -> list[dict[str, Polynomial]]:
        """For each segment, each of CURVES as a polynomial in s."""
        curves, arm, moved = [], self.assembly.arm, self.balance.displacements
        for index, segment in enumerate(self.segments):
            force, mean, shear = self.balance.forces[3 * index : 3 * index + 3]
            _, v, slope = self.assembly.freedoms[index][1]
            curves.append(segment.curves(force, mean * arm, shear, moved[slope] / arm, moved[v]))
        return curves

    def size(self, curve: str) -> float:
        """How large this quantity gets, or the loads that might have made it so."""
        if curve not in self._sizes:
            s = np.linspace(0, 1, 5)
            size = max(float(np.abs(curves[curve](s)).max()) for curves in self.curves)
            arm, force, moved = (
                self.assembly.arm,
                self.balance.force_size,
                self.balance.displacement_size,
            )
            like = {"moment": force * arm, "rotation": moved / arm, "deflection": moved}.get(
                curve, force
            )
            self._sizes[curve] = size if size > 1e-9 * like else like
        return self._sizes[curve]

    def other_solutions(self) -> Iterator[tuple[Solution, str]]:
        for balance, reason in self.assembly.structure.other_balances():
            yield BeamSolution(self.assembly, balance), reason
        yield from self.assembly.omitted.other_solutions(lambda other: solve(self.model, other))

    def warnings(self) -> Iterator[str]:
        for point, support in self.model.supports.items():
            if support.model_fields_set == {"rotational_stiffness"}:
                yield f"the support at {point} resists only turning. For a pin, add uy = 0."
        for name, member in self.model.members.items():
            known = self.assembly.sections[member.section].known if member.section else {}
            if known.get("I_xy"):
                yield f"{member.section} has no axis of symmetry, so {name} bends sideways too."
            if member.material:
                with suppress(QuantityError):  # too little is known of the section
                    stress = self.result("members", name, "stress").value
                    yield from self.model.materials[member.material].past_yield(name, stress)

    def result(self, table: str, owner: str, name: str) -> Value:
        if table == "sections":
            return self.assembly.sections[owner].result(name)
        if table == "supports":
            arm = self.assembly.arm if name == "reaction_moment" else 1.0
            index = self.assembly.reactions.get((owner, name))
            force = 0.0 if index is None else -self.balance.forces[index]
            return Value(force * arm, self.balance.force_size * arm)
        if table == "points":
            curve, _, side = name.replace("uy", "deflection").partition("_")
            values = [
                Value(self.at(curve, cut), self.size(curve)) for cut in self.cuts(owner, side)
            ]
            return _the_one(values, f"{curve} jumps at {owner}. Use {curve}_left or {curve}_right.")
        if table in ("stress_points", "joints"):
            return self._in_section(getattr(self.model, table)[owner], name)
        indices = [i for i, s in enumerate(self.segments) if table == "beam" or s.name == owner]
        if not indices:
            raise QuantityError(f"{owner} has no length.")
        if name in stresses.EXTREME_RESULTS:
            curve = "shear" if name == "shear_stress" else "moment"
            return stresses.extreme(
                name, list(map(self.loaded, self.turning_points(curve, indices)))
            )
        return self._extreme(name, indices)

    def limits(self, table: str, owner: str, name: str) -> tuple[float, float] | None:
        return self.model.extent() if name.endswith("_at") else None

    def at(self, curve: str, cut: Cut) -> float:
        value = float(self.curves[cut[0]][curve](cut[1]))
        return value if abs(value) > 1e-12 * self.size(curve) else 0.0

    def x_of(self, cut: Cut) -> float:
        return self.segments[cut[0]].start + cut[1] * self.segments[cut[0]].length

    def cuts(self, point: str, side: str | None) -> list[Cut]:
        """Just left and just right of a point, as far as the beam reaches and `side` allows."""
        x, node = self.model.points[point], self.assembly.node_of(point)
        if abs(self.assembly.nodes[node] - x) > self.assembly.near:
            return [
                (node - 1, (x - self.segments[node - 1].start) / self.segments[node - 1].length)
            ]
        cuts = [(node - 1, 1.0)] * (side != "right") + [(node, 0.0)] * (side != "left")
        if on_the_beam := [cut for cut in cuts if 0 <= cut[0] < len(self.segments)]:
            return on_the_beam
        raise QuantityError(f"the beam ends at {point}, so nothing lies to its {side}.")

    def turning_points(self, curve: str, indices: Sequence[int]) -> list[Cut]:
        """The ends of these segments, and where the curve is level within them."""
        return [(i, float(s)) for i in indices for s in rod.stations(self.curves[i][curve].deriv())]

    def _extreme(self, name: str, indices: Sequence[int]) -> Value:
        which, _, curve = name.removesuffix("_at").rpartition("_")
        cuts, size = self.turning_points(curve, indices), self.size(curve)
        values = np.array([self.at(curve, cut) for cut in cuts])
        value = rod.extreme(which, values)
        if not name.endswith("_at"):
            return Value(value, size, not which and rod.is_tie(values))
        reached = np.abs(values - value if which else np.abs(values) - abs(value)) <= 1e-11 * size
        places = [
            self.x_of(cut) for cut, is_reached in zip(cuts, reached, strict=True) if is_reached
        ]
        # A level point is found only to the root of round-off, so a node close by is the place.
        if max(places) - min(places) > 1e-3 * self.assembly.arm:
            raise QuantityError("that extreme is reached at several places. Ask it of a member.")
        return Value(min(places, key=lambda x: x not in self.assembly.nodes), self.assembly.arm)

    def loaded(self, cut: Cut) -> LoadedSection:
        segment = self.segments[cut[0]]
        if not (segment.member and segment.member.section):
            raise QuantityError(f"stress needs a 'section' for {segment.name}, in [members].")
        N, V, M = (self.at(curve, cut) for curve in ("force", "shear", "moment"))
        return LoadedSection(self.assembly.sections[segment.member.section], N, V, M)

    def _in_section(self, entry: BeamStressPoint | BeamJoint, name: str) -> Value:
        values = [
            loaded.in_joint(entry, name)
            if isinstance(entry, BeamJoint)
            else loaded.at_point(entry, name)
            for loaded in map(self.loaded, self.cuts(entry.at, entry.side))
        ]
        return _the_one(
            values, f'it differs on the two sides of {entry.at}. Add side = "left" or "right".'
        )


def _the_one(values: list[Value], otherwise: str) -> Value:
    first, last = values[0], values[-1]
    if abs(first.value - last.value) > 1e-8 * max(first.size, abs(first.value), abs(last.value)):
        raise QuantityError(otherwise)
    return first


def solve(model: Beam, omitted: OmittedStiffness | None = None) -> BeamSolution:
    return BeamSolution(BeamAssembly(model, omitted or OmittedStiffness()))
