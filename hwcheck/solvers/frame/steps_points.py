"""What is asked at one place of a frame: reactions, pin forces, cuts and movements."""

from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.model import Cut, Station
from hwcheck.solvers.frame.results import FrameSolution
from hwcheck.solvers.frame.solve import Place
from hwcheck.solvers.frame.steps_cuts import Face, Label
from hwcheck.solvers.frame.steps_energy import Energy
from hwcheck.solvers.frame.steps_geometry import Z, cross, dot, joined, size_of
from hwcheck.solvers.frame.steps_parts import Act, called, symbol_at
from hwcheck.working.functions import signed_size, total
from hwcheck.working.inputs import once
from hwcheck.working.statics import AXES, Force, Vector, way_at
from hwcheck.working.terms import ZERO, Term
from hwcheck.working.topics import SIZE, Naming, Sign, Stage

_PIN = "A pin is in balance: it passes on all the other forces that act on it."
_PYTHAGORAS = "The size of a vector follows from its components, by Pythagoras."


class Points:
    def __init__(self, frame: FrameSolution, energy: Energy) -> None:
        self.frame, self.energy, self.statics = frame, energy, energy.statics
        self.model, self.layout, self.parts = frame.model, frame.layout, energy.parts
        self.work, self.geometry = energy.work, energy.geometry
        self.pins = self.work.topic("Forces at pins and supports", Stage.INTERNAL_FORCES, _PIN)
        self.movements = self.work.topic("Displacements", Stage.DEFORMATION, _PYTHAGORAS)

    def filled(self, size: Term) -> Term:
        """The value of what stands on a free body, whether it is a load or an unknown."""
        return self.energy.known(self.statics.value(size)) if size in self.statics.sizes else size

    def unknown(self, *key: str) -> Term:
        """Zero, if the frame has no such force."""
        return self.filled(self.parts.unknowns.get(key, ZERO))

    def _along(self, axis: str, acts: list[Act]) -> Term:
        forces = [act.action for act in acts if isinstance(act.action, Force)]
        cosines = [(force.size, dot(force.way, AXES[axis])) for force in forces]
        terms = [signed_size(self.filled(size)) * c for size, c in cosines if not c.is_zero]
        return sum(terms[1:], terms[0]) if terms else ZERO

    @once
    def reaction(self, point: str, axis: str) -> Term:
        if not (slope := self.parts.unknowns.get(("slope", point))):
            return self.unknown(point, "r", axis)
        formula = self._along(axis, [act for act in self.parts.acts if act.action.size is slope])
        ask, sign = self.parts.component(f"reaction at {point}", axis)
        return self.pins.step(symbol_at(point, axis), formula, ask, sign=sign)

    @once
    def whole_reaction(self, point: str) -> Term:
        if ("slope", point) in self.parts.unknowns:
            return size_of([self.unknown("slope", point)])
        size = size_of(self.reaction(point, axis) for axis in self.parts.axes)
        return self.pins.step(
            f"R_{point}", size, f"Size of the reaction at {point}", _PYTHAGORAS, SIZE
        )

    @once
    def on_member(self, node: str, member: str, axis: str) -> Term:
        """A component of the force that the pin puts on a member."""
        parts, hub = self.parts, self.parts.hub(node, member)
        if axis not in parts.axes or ("pin", node, member, axis) in parts.unknowns:
            return self.unknown("pin", node, member, axis)
        ends = [p for p in self.layout.ends_at[node] if self.layout.pieces[p[0]].member == member]
        if not hub[1] and self.layout.joined_at(node)[1:]:  # no pin, but a rigid joint
            shares = [
                (x, s) for i, s in ends for x in self.face_at((i, s)).shares(AXES[axis], False)
            ]
            formula = total(
                [*(x if s else -x for x, s in shares), -self._along(axis, self._on(node, member))]
            )
        else:
            acts = [act for act in [*parts.acts, *self.statics.applied] if act.on == hub]
            formula = self._along(axis, [act for act in acts if act not in self._on(node, member)])
        ask, sign = parts.component(f"force of the pin at {node} on {called(member)}", axis)
        return self.pins.step(f"{symbol_at(node, axis, 'F')}({member})", formula, ask, sign=sign)

    def _on(self, node: str, member: str) -> list[Act]:
        """The loads at a pin that act on one member, and not on the pin."""
        return self.statics.loads.on_members.get((node, member), []) if self.statics.loads else []

    @once
    def whole_on_member(self, node: str, member: str) -> Term:
        if node in self.parts.two_force.get(member, ()):
            return size_of([self.unknown("member", member)])
        size = size_of(self.on_member(node, member, axis) for axis in self.parts.axes)
        ask = f"Size of the force of the pin at {node} on {called(member)}"
        return self.pins.step(f"F_{node}({member})", size, ask, _PYTHAGORAS, SIZE)

    @once
    def pin_force(self, point: str) -> Term:
        """It is the same on all that the pin joins, so the simplest will do."""
        node, parts = self.layout.node[point], self.parts
        members = self.layout.members_at(node)
        if links := [name for name in members if node in parts.two_force.get(name, ())]:
            return self.whole_on_member(node, links[0])
        if point in self.model.supports:
            return self.whole_reaction(point)
        if any(point in cable.through for cable in self.model.cables.values()):
            acts = [a for a in self._cable_pulls() if a.on[0] == node]
            size = size_of(self._along(axis, acts) for axis in parts.axes)
            return self.pins.step(
                f"F_{point}", size, f"Size of the force on the pin at {point}", _PYTHAGORAS, SIZE
            )
        loose = [name for name in members if parts.hub(node, name) != parts.pin(node)]
        return self.whole_on_member(node, loose[0])

    def _cable_pulls(self) -> list[Act]:
        return [
            act for name in self.model.cables for act in self.parts.pulls(name, self.tension(name))
        ]

    def tension(self, name: str) -> Term:
        """What stands for a cable's tension on a free body."""
        assert self.statics.loads
        return self.statics.loads.tensions.get(name) or self.parts.unknowns["cable", name]

    def _is_plain(self, node: str) -> bool:
        """Nothing acts there, and the member runs straight on, so both sides of it are alike."""
        ends = self.layout.ends_at[node]
        acts = [act for act in [*self.parts.acts, *self.statics.applied] if act.on[0] == node]
        if len(ends) != 2:
            return len(ends) < 2
        one, other = (self.layout.pieces[index] for index, _ in ends)
        is_straight = v.dot(one.along, other.along) > 1 - NEGLIGIBLE and ends[0][1] != ends[1][1]
        return is_straight and one.member == other.member and not acts

    def label(self, place: Place, point: str = "") -> Label:
        piece = self.layout.pieces[place[0]]
        node, far = (piece.start, piece.end)[:: -1 if place[1] else 1]
        if place[1] not in (0, 1):
            return Label(point, point, f" at {point}")
        if self._is_plain(node):
            return Label(node, node, f" at {node}")
        return Label(node, f"{node}({joined(node, far)})", f" at {node}, on the side towards {far}")

    def place_of(self, station: Station) -> Place:
        """Where the two sides of a point agree, it is always the same one."""
        return self._standard(self.frame.places(station)[0])

    def _standard(self, place: Place) -> Place:
        node = self.label(place).point
        return self.layout.ends_at[node][0] if node and self._is_plain(node) else place

    def face_at(self, place: Place, point: str = "") -> Face:
        return self._face(self._standard(place), point * (0 < place[1] < 1))

    @once
    def _face(self, place: Place, point: str) -> Face:
        return Face(self.statics, self.energy.known, place, self.label(place, point), None)

    @once
    def inclined(self, name: str) -> Face:
        cut = self.model.cuts[name]
        place, line = self.place_of(cut), way_at(self.work.datum(cut.angle or 0.0, d.PURE))
        normal = cross(line, Z)
        normal = normal if dot(normal, self.geometry.along(place[0])).value > 0 else -normal
        label = Label(cut.at, name, f" on the inclined cut at {cut.at}")
        if sum(one.at == cut.at and one.angle is not None for one in self.model.cuts.values()) > 1:
            label = label._replace(where=f" on the cut {name}")
        return Face(self.statics, self.energy.known, place, label, normal)

    @once
    def on_face(self, name: str, axis: str, is_couple: bool) -> Term:
        """A component on the face of the part that the cut names."""
        cut: Cut = self.model.cuts[name]
        place = self.frame.places(cut)[0]
        face, looks_forward = (
            self.face_at(place, cut.at),
            self.frame.faces_forward(place, cut.on or ""),
        )
        way: Vector = AXES[axis] if looks_forward else -AXES[axis]
        shares = face.shares(way, is_couple)
        if len(shares) == 1 and hasattr(shares[0], "symbol"):
            return shares[0]
        symbol = f"{'M' if is_couple else 'F'}_{axis}" + f"({name})" * (len(self.model.cuts) > 1)
        formula = sum(shares[1:], shares[0]) if shares else ZERO
        return face.topic.step(symbol, formula, lead=f"On the part that holds {cut.on}")

    def _imposed(self, node: str, axis: str, is_turn: bool) -> Term | None:
        for point, support in self.model.supports.items():
            held = (support.rotations() if is_turn else support.displacements())["xyz".index(axis)]
            if self.layout.node[point] == node and held is not None:
                return self.work.datum(held, d.PURE if is_turn else d.LENGTH)
        return None

    @once
    def displacement(self, node: str, axis: str) -> Term:
        if axis not in self.parts.axes:
            return ZERO
        naming = Naming(f"u{axis}_{node}", f"Displacement of {node} along {axis}", sign=SIZE)
        if not self.model.in_space:
            words, positive = (
                ("Horizontal", Sign("right")) if axis == "x" else ("Vertical", Sign("up"))
            )
            naming = Naming(
                f"{'uv'[axis == 'y']}_{node}", f"{words} displacement of {node}", sign=positive
            )
        return self._imposed(node, axis, False) or self.energy.movement(node, axis, None, naming)

    @once
    def whole_displacement(self, node: str) -> Term:
        size = size_of(self.displacement(node, axis) for axis in self.parts.axes)
        return self.movements.step(f"δ_{node}", size, f"Distance that {node} moves", sign=SIZE)

    def rotation(self, place: Place, axis: str) -> Term:
        piece = self.layout.pieces[place[0]]
        node = (piece.start, piece.end)[int(place[1])]
        is_own = self.layout.is_pinned(piece.member, node)
        return self._rotation(
            node, piece.member if is_own else self.layout.joined_at(node)[0], axis
        )

    @once
    def _rotation(self, node: str, member: str, axis: str) -> Term:
        if axis not in self.parts.turning:
            return ZERO
        is_own = self.layout.is_pinned(member, node)
        symbol, ask = f"θ_{node}", f"Rotation{f' of {called(member)}' * is_own} at {node}"
        naming = Naming(symbol + f"({member})" * is_own, ask, sign=Sign("ccw"), unit="rad")
        if self.model.in_space:
            symbol += axis + f"({member})" * is_own
            naming = Naming(symbol, f"{ask}, about {axis}", sign=SIZE, unit="rad")
        imposed = None if is_own else self._imposed(node, axis, True)
        return imposed or self.energy.movement(node, axis, member, naming)
