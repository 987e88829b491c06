"""Cuts a beam into segments, and hands them to the linear core with its supports and loads."""

import math
from bisect import bisect_left
from itertools import count, pairwise

import numpy as np

from hwcheck.mechanics.links import Link
from hwcheck.mechanics.segment import Segment
from hwcheck.mechanics.structure import Structure
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.modelling.sections.properties import Properties
from hwcheck.solvers.beam.model import Beam, BeamLoad, BeamMember


class BeamAssembly:
    def __init__(self, model: Beam, omitted: OmittedStiffness) -> None:
        self.model = model
        self.omitted = omitted
        self.sections = {name: Properties(name, s) for name, s in model.sections.items()}
        self.near = model.nearness
        self.nodes = self._nodes()
        # Slopes are solved for as slope × arm, a length like the other unknowns.
        self.arm = self.nodes[-1] - self.nodes[0]
        self.segments = [self._segment(start, end) for start, end in pairwise(self.nodes)]
        self.owners: list[str] = []
        self.freedoms = self._number_freedoms()
        self.links = [
            link
            for index, segment in enumerate(self.segments)
            for link in segment.links(
                self.freedoms[index][1], self.freedoms[index + 1][0], self.arm
            )
        ]
        self.reactions: dict[tuple[str, str], int] = {}
        self._add_supports()
        self.structure = Structure(self.links, self._loads(), self.owners)

    def _nodes(self) -> list[float]:
        """Where anything changes. A point that is only a station needs no node."""
        model = self.model
        names = [*model.supports, *model.hinges]
        names += [point for member in model.members.values() for point in member.ends]
        names += [point for load in model.loads for point in load.along or [load.at or ""]]
        nodes: list[float] = []
        for x in sorted([*model.extent(), *(model.points[name] for name in names)]):
            if not nodes or x - nodes[-1] > self.near:
                nodes.append(x)
        return nodes

    def node_of(self, point: str) -> int:
        return min(
            bisect_left(self.nodes, self.model.points[point] - self.near), len(self.nodes) - 1
        )

    def _rigidities(self, member: BeamMember | None) -> tuple[float, float]:
        """EI and EA, with stand-ins for what is not given."""
        if member and member.rigid:
            return math.inf, math.inf
        material = member and member.material
        E = self.model.materials[material].E if material else None
        known = self.sections[member.section].known if member and member.section else {}
        # Members that name no section are alike, unless each has an EI of its own.
        section = member and (member.section or (member.EI and "".join(member.ends)))

        def times_E(key: str, typical: float) -> float:
            modulus = self.omitted.value(E, f"E of {material or 'the beam'}", 200e9)
            what = f"{key} of {section or 'the beam'}"
            return modulus * self.omitted.value(known.get(key), what, typical)

        EI = member.EI if member and member.EI else times_E("I", 1e-5)
        return EI, times_E("area", 5e-3) if self._shares_axial_force() else 1e9

    def _shares_axial_force(self) -> bool:
        """Only then does EA change any result."""
        held = [s.ux for s in self.model.supports.values() if s.ux is not None]
        pushed = any(held) or any(load.components()[0] for load in self.model.loads)
        return len(held) > 1 and pushed

    def _segment(self, start: float, end: float) -> Segment:
        model, middle = self.model, (start + end) / 2
        name, member = next(
            ((n, m) for n, m in model.members.items() if _covers(model.extent(m.ends), middle)),
            ("the beam", None),
        )
        segment = Segment(start, end - start, name, *self._rigidities(member))
        for load in model.loads:
            if load.along and _covers(model.extent(load.along), middle):
                segment.w_start += self._intensity(load, start)
                segment.w_end += self._intensity(load, end)
        return segment

    def _intensity(self, load: BeamLoad, x: float) -> float:
        first, last = (self.model.points[point] for point in load.along or ())
        return load.wy[0] + (load.wy[1] - load.wy[0]) * (x - first) / (last - first)

    def _number_freedoms(self) -> list[tuple[tuple[int, int, int], tuple[int, int, int]]]:
        """For each node, the indices of ux, uy and slope on its left and on its right."""
        inner_hinges = {self.node_of(point) for point in self.model.hinges} - {
            0,
            len(self.segments),
        }
        numbers, freedoms = count(), []
        for node, x in enumerate(self.nodes):
            u, v, left = next(numbers), next(numbers), next(numbers)
            right = next(numbers) if node in inner_hinges else left
            freedoms.append(((u, v, left), (u, v, right)))
            nearest = min(self.model.points, key=lambda name: abs(self.model.points[name] - x))
            self.owners += [nearest] * (right + 1 - len(self.owners))
        return freedoms

    def _add_supports(self) -> None:
        for point, support in self.model.supports.items():
            u, v, slope = self.freedoms[self.node_of(point)][0]
            for reaction, freedom, imposed, spring, arm in (
                ("rx", u, support.ux, None, 1.0),
                ("ry", v, support.uy, support.stiffness, 1.0),
                (
                    "reaction_moment",
                    slope,
                    support.rotation,
                    support.rotational_stiffness,
                    self.arm,
                ),
            ):
                if spring or imposed is not None:
                    self.reactions[point, reaction] = len(self.links)
                    flexibility = arm**2 / spring if spring else 0.0
                    name = f"the support at {point}"
                    self.links.append(Link(name, {freedom: 1.0}, flexibility, (imposed or 0) * arm))

    def _loads(self) -> "np.typing.NDArray[np.float64]":
        loads = np.zeros(len(self.owners))
        for load in self.model.loads:
            if load.at:
                freedoms = list(self.freedoms[self.node_of(load.at)][0])
                loads[freedoms] += [*load.components(), load.moment / self.arm]
        for index, segment in enumerate(self.segments):
            for node, force in enumerate(segment.end_loads(), index):
                loads[self.freedoms[node][0][1]] += force
        return loads


def _covers(extent: tuple[float, float], x: float) -> bool:
    return extent[0] < x < extent[1]
