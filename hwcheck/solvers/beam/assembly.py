"""Cuts a beam into segments, and assembles them with its supports and loads."""

import math
from bisect import bisect_left
from itertools import pairwise

from hwcheck.mechanics.assembly import Assembly, Name
from hwcheck.mechanics.segment import Segment
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.modelling.sections.properties import Properties
from hwcheck.solvers.beam.model import Beam, BeamLoad, BeamMember

# Stand-ins for what a problem leaves out: steel, and a small rolled section.
TYPICAL_E = 200e9
TYPICAL_I = 1e-5
TYPICAL_AREA = 5e-3


class BeamAssembly(Assembly):
    def __init__(self, model: Beam, omitted: OmittedStiffness) -> None:
        super().__init__()
        self.model = model
        self.omitted = omitted
        self.sections = {name: Properties(name, s) for name, s in model.sections.items()}
        self.near = model.nearness
        self.nodes = self._nodes()
        self.arm = self.nodes[-1] - self.nodes[0]
        self.segments = [self._segment(start, end) for start, end in pairwise(self.nodes)]
        self.ends = self._add_freedoms()
        for index, (segment, ends) in enumerate(zip(self.segments, self.ends, strict=True)):
            segment.add_to(self, index, *ends, self.arm)
        self._add_supports()
        self._add_point_loads()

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
            modulus = self.omitted.value(E, f"E of {material or 'the beam'}", TYPICAL_E)
            what = f"{key} of {section or 'the beam'}"
            return modulus * self.omitted.value(known.get(key), what, typical)

        EI = member.EI if member and member.EI else times_E("I", TYPICAL_I)
        if self._shares_axial_force():
            return EI, times_E("area", TYPICAL_AREA)
        return EI, TYPICAL_E * TYPICAL_AREA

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

    def _add_freedoms(self) -> list[tuple[list[Name], list[Name]]]:
        """Returns those at the two ends of each segment. A hinge has a rotation on each side."""
        points = self.model.points
        hinges = {self.node_of(point) for point in self.model.hinges} - {0, len(self.segments)}
        sides: list[tuple[list[Name], list[Name]]] = []
        for node, x in enumerate(self.nodes):
            nearest = min(points, key=lambda name: abs(points[name] - x))
            ux, uy, left = (node, "ux"), (node, "uy"), (node, "rotation")
            right = (node, "rotation_right") if node in hinges else left
            self.add_freedom(ux, nearest)
            self.add_freedom(uy, nearest)
            for rotation in dict.fromkeys([left, right]):
                self.add_freedom(rotation, nearest, self.arm)
            sides.append(([ux, uy, left], [ux, uy, right]))
        return [(start, end) for (_, start), (end, _) in pairwise(sides)]

    def _add_supports(self) -> None:
        for point, held in self.model.supports.items():
            node, spring = self.node_of(point), held.rotational_stiffness
            self.add_support((point, "rx"), (node, "ux"), held.ux)
            self.add_support((point, "ry"), (node, "uy"), held.uy, held.stiffness)
            self.add_support((point, "reaction_moment"), (node, "rotation"), held.rotation, spring)

    def _add_point_loads(self) -> None:
        for load in self.model.loads:
            if load.at:
                node, (fx, fy) = self.node_of(load.at), load.components()
                self.add_load((node, "ux"), fx)
                self.add_load((node, "uy"), fy)
                self.add_load((node, "rotation"), load.moment)


def _covers(extent: tuple[float, float], x: float) -> bool:
    return extent[0] < x < extent[1]
