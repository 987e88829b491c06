"""Assembles a frame's spans with its supports, cables and loads."""

from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.assembly import Assembly, Name
from hwcheck.mechanics.segment import scaled
from hwcheck.mechanics.span import Freedoms, Span, motion
from hwcheck.mechanics.vectors import Vector
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.modelling.sections.properties import Properties
from hwcheck.solvers.frame.layout import Layout, Piece
from hwcheck.solvers.frame.model import Frame, FrameLoad
from hwcheck.solvers.frame.stiffness import TYPICAL_E, Stiffness

_NO_FREEDOMS = (None, None, None)


class FrameAssembly(Assembly):
    def __init__(self, model: Frame, omitted: OmittedStiffness) -> None:
        super().__init__()
        self.model = model
        self.omitted = omitted
        self.layout = layout = Layout(model)
        self.arm = layout.size
        self.sections = {name: Properties(name, s) for name, s in model.sections.items()}
        self._spread = [(load, set(layout.loaded_by(load))) for load in model.loads if not load.at]
        self.spans = [self._span(index, piece) for index, piece in enumerate(layout.pieces)]
        for span in self.spans:
            span.add_to(self, self.arm)
        self._add_supports()
        for name in model.cables:
            self._add_cable(name)
        for load in model.loads:
            if load.at:
                self._push(self.moves(load.at), model.force_of(load))
            if load.at and any(load.couple):
                self._push(
                    self.turns(load.at, load.on or layout.joined_at(load.at)[0]), load.couple
                )

    def _freedoms(self, node: str, body: str, names: list[str], arm: float) -> Freedoms:
        """Each is added when it is first asked for."""
        freedoms = tuple(((node, body), name) if name else None for name in names)
        for freedom in freedoms:
            if freedom and freedom not in self.freedom_of:
                self.add_freedom(freedom, node, arm)
        return freedoms

    def moves(self, point: str) -> Freedoms:
        names = ["ux", "uy", "uz" * self.model.in_space]
        return self._freedoms(self.layout.node[point], "", names, 1.0)

    def turns(self, point: str, member: str) -> Freedoms:
        """A member that is pinned there turns by itself."""
        if self.model.members[member].link:
            return _NO_FREEDOMS
        names = ["about_x" * self.model.in_space, "about_y" * self.model.in_space, "about_z"]
        body = member if self.layout.is_pinned(member, point) else ""
        return self._freedoms(self.layout.node[point], body, names, self.arm)

    def _push(self, freedoms: Freedoms, load: Vector) -> None:
        for freedom, part in zip(freedoms, load, strict=True):
            if freedom:
                self.add_load(freedom, part)

    def _span(self, index: int, piece: Piece) -> Span:
        name, start, end = piece.member, piece.start, piece.end
        member = self.model.members[name]
        section = self.sections[member.section] if member.section else None
        rigidities = Stiffness(self.model, name, section, self.omitted).rigidities(
            piece.length, self.arm
        )
        loads = [load for load, pieces in self._spread if index in pieces]
        first, last = (
            v.plus(*(self._intensity(load, piece, node) for load in loads)) for node in (start, end)
        )
        moves = self.moves(start), self.moves(end)
        turns = self.turns(start, name), self.turns(end, name)
        top = self._top(piece)
        return Span(
            index, name, piece.length, piece.along, top, rigidities, (first, last), moves, turns
        )

    def _top(self, piece: Piece) -> Vector:
        if top := self.model.members[piece.member].top:
            return v.unit(v.across(top, piece.along))
        is_near_z = abs(piece.along[2]) > 0.9  # in space, any line across it will do
        return v.unit(v.cross(v.X if is_near_z else v.Z, piece.along))

    def weight_of(self, name: str) -> float:
        """Per length."""
        member = self.model.members[name]
        if member.weight or not (member.material and member.section):
            return member.weight or 0.0
        unit_weight = self.model.materials[member.material].unit_weight or 0.0
        return unit_weight * self.sections[member.section]["area"]

    def _intensity(self, load: FrameLoad, piece: Piece, node: str) -> Vector:
        """Per length of the member."""
        if load.self_weight or not load.along:
            return v.times(load.self_weight or v.ZERO, self.weight_of(piece.member))
        share = self.layout.share_along(node, *load.along) or 0.0
        wx, wy, wz, wn = (a + (b - a) * share for a, b in (load.wx, load.wy, load.wz, load.wn))
        first, last = (self.model.points[point] for point in load.along)
        line = v.unit(v.minus(last, first))
        parts = [
            v.times(axis, w * (v.norm(v.across(line, axis)) if load.projected else 1.0))
            for axis, w in ((v.X, wx), (v.Y, wy), (v.Z, wz))
        ]
        return v.plus(*parts, v.times(v.cross(v.Z, line), wn))

    def _add_supports(self) -> None:
        for point, held in self.model.supports.items():
            joined, moves = self.layout.joined_at(point), self.moves(point)
            turns = self.turns(point, joined[0]) if joined else _NO_FREEDOMS
            for name, freedom, imposed in zip(
                ("rx", "ry", "rz", "mx", "my", "mz"),
                moves + turns,
                held.displacements() + held.rotations(),
                strict=True,
            ):
                if freedom:
                    self.add_support((point, name), freedom, imposed)
            if held.angle is not None:
                slide = motion(moves, v.at_angle(held.angle))
                self.add_link((point, "slope"), f"the support at {point}", slide)

    def pulls(self, cable: str) -> list[tuple[str, Vector]]:
        """What a unit of tension puts on each of its points. A pulley passes it to its centre."""
        ways = [v.ZERO, *(run.direction for run in self.layout.runs(cable)), v.ZERO]
        points = self.model.cables[cable].through
        return [(point, v.minus(ways[i + 1], ways[i])) for i, point in enumerate(points)]

    def _add_cable(self, name: str) -> None:
        cable = self.model.cables[name]
        if cable.tension:
            for point, pull in self.pulls(name):
                self._push(self.moves(point), v.times(pull, cable.tension))
            return
        stretch: dict[Name, float] = {}
        for point, pull in self.pulls(name):
            for freedom, share in scaled(motion(self.moves(point), pull), -1).items():
                stretch[freedom] = stretch.get(freedom, 0.0) + share
        flexibility = 0.0
        if not cable.rigid:
            EA = self.omitted.value(cable.EA, f"EA of {name}", TYPICAL_E * (self.arm / 100) ** 2)
            flexibility = self.layout.cable_length(name) / EA
        self.add_link((name, "cable"), name, stretch, flexibility)
