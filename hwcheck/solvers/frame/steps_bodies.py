"""A frame taken apart at its pins: its free bodies, and all that acts on each."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from hwcheck.mechanics import vectors as v
from hwcheck.solvers.frame.solve import SolvedFrame
from hwcheck.solvers.frame.steps_worksheet import Finder, FrameWorksheet
from hwcheck.working.equations import cleaned, qualified, stated, symbol
from hwcheck.working.free_body import Couple, Equation, Force, FreeBody, resultants

AXES = (v.X, v.Y, v.Z)
Hub = tuple[str, str]  # a node, and the member that is pinned there; or none, for all the rest
Part = Hub | int  # what a load may act on: a hub, or a piece


class Action(NamedTuple):
    """A known force and couple, or else these times an unknown."""

    on: Part
    at: v.Vector
    force: v.Vector = v.ZERO
    couple: v.Vector = v.ZERO
    unknown: str = ""
    is_internal: bool = False

    def times(self, factor: float) -> "Action":
        return Action(self.on, self.at, v.times(self.force, factor), v.times(self.couple, factor))


def _reaction(point: str, is_couple: bool, way: v.Vector, frame: SolvedFrame) -> float:
    return v.dot(frame.reaction(point)[is_couple], way)


def _pin_force(hub: Hub, way: v.Vector, frame: SolvedFrame) -> float:
    return v.dot(frame.pin_force(*hub), way)


def _link_force(index: int, frame: SolvedFrame) -> float:
    return frame.at("force", (index, 0.0))


class Bodies:
    def __init__(self, work: FrameWorksheet) -> None:
        self.work, self.model, self.layout = work, work.model, work.layout
        self.actions: list[Action] = []
        self.values: dict[str, float | None] = {}  # of the unknowns; redundants are taken last
        self.couples: set[str] = set()  # the unknowns that are not forces
        self.meanings: list[str] = []
        self.ends = {
            index: (self.hub(piece.start, piece.member), self.hub(piece.end, piece.member))
            for index, piece in enumerate(self.layout.pieces)
            if not self.model.members[piece.member].link
        }
        self._add_pins()
        self._add_links_and_cables()
        for point in self.model.supports:
            self._add_support(point)
        self._add_loads()
        self.bodies: list[set[Part]] = []
        for part in [*self.ends, *(action.on for action in self.actions)]:
            if not any(part in body for body in self.bodies):
                self.bodies.append(self.joined_to(part))

    def hub(self, point: str, member: str | None = None) -> Hub:
        """With no member, the one that the pin stays with. A pin between links is by itself."""
        layout, node = self.layout, self.layout.node[point]
        if member is None or self.model.members[member].link:
            bending = [m for m in layout.members_at(node) if not self.model.members[m].link]
            return node, "" if layout.joined_at(node) or not bending else bending[0]
        return node, member if layout.is_pinned(member, node) else ""

    def joined_to(self, part: Part, but: int | None = None) -> set[Part]:
        """All that moves as one with a part, if the piece `but` is taken out."""
        groups: list[set[Part]] = [{i, *ends} for i, ends in self.ends.items() if i != but]
        found = {part}
        while more := {one for group in groups if group & found for one in group} - found:
            found |= more
        return found

    def _unknown(self, name: str, find: Finder, is_couple: bool = False) -> str:
        size = self.work.frame.size("moment" if is_couple else "force")
        self.values[name] = self.work.determined(find, size)
        self.couples |= {name} if is_couple else set()
        return name

    def _act(self, hub: Hub, force: v.Vector, unknown: str = "", is_internal: bool = False) -> None:
        at = self.layout.places[hub[0]]
        self.actions.append(Action(hub, at, force, v.ZERO, unknown, is_internal))

    def _add_pins(self) -> None:
        hubs = dict.fromkeys(hub for ends in self.ends.values() for hub in ends)
        loose = [hub for hub in hubs if hub != self.hub(hub[0])]
        for hub in loose:
            node, member = hub
            which = f"({member})" * (sum(other == node for other, _ in loose) > 1)
            self.meanings.append(f"H_{node}{which} is the force of the pin at {node} on {member}.")
            for axis, way in zip(self.work.axes, AXES, strict=False):
                name = self._unknown(f"H{axis}_{node}{which}", partial(_pin_force, hub, way))
                self._act(hub, way, name, True)
                self._act(self.hub(node), v.times(way, -1), name, True)

    def _add_links_and_cables(self) -> None:
        for index, piece in enumerate(self.layout.pieces):
            if index not in self.ends:
                name = self._unknown(symbol("force", piece.member), partial(_link_force, index))
                self.meanings.append(f"{name} is the tension in the link {piece.member}.")
                self._act(self.hub(piece.start), piece.along, name, True)
                self._act(self.hub(piece.end), v.times(piece.along, -1), name, True)
        for own, cable in self.model.cables.items():
            name = ""
            if not cable.tension:
                name = self._unknown(symbol("force", own), partial(SolvedFrame.tension, cable=own))
                self.meanings.append(f"{name} is the tension in the cable {own}.")
            for point, pull in self.work.frame.assembly.pulls(own):
                self._act(self.hub(point), v.times(pull, cable.tension or 1.0), name, bool(name))
        if self.model.pulleys:
            self.meanings.append("A pulley passes the two pulls of its cable on to its pin.")

    def _add_support(self, point: str) -> None:
        support, hub = self.model.supports[point], self.hub(point)
        ways = {
            symbol(f"r{axis}", point): way
            for axis, way, held in zip("xyz", AXES, support.displacements(), strict=True)
            if held is not None
        }
        if support.angle is not None:
            ways = {f"R_{point}": v.at_angle(support.angle)}
            self.meanings.append(
                f"R_{point} acts at {self.work.notation.angle(support.angle)} from x."
            )
        for name, way in ways.items():
            self._act(hub, way, self._unknown(name, partial(_reaction, point, False, way)))
        for axis, way, held in zip("xyz", AXES, support.rotations(), strict=True):
            if held is not None and self.layout.joined_at(point):
                name = symbol("reaction_moment", point)
                name = qualified(name, axis) if self.model.in_space else name
                self._unknown(name, partial(_reaction, point, True, way), True)
                self.actions.append(Action(hub, self.layout.places[hub[0]], v.ZERO, way, name))

    def _add_loads(self) -> None:
        for load in self.model.loads:
            if load.at:
                at, force = self.model.points[load.at], self.model.force_of(load)
                self.actions.append(Action(self.hub(load.at, load.on), at, force, load.couple))
        self.actions += [action for action, _ in self.spread_loads()]

    def spread_loads(self) -> Iterator[tuple[Action, str]]:
        """The resultant of each rectangle or triangle of load, and its arithmetic."""
        work = self.work
        for index in self.ends:
            span, start = work.frame.spans[index], self.layout.places[self.ends[index][0][0]]
            size = max(map(v.norm, span.w))
            for axis, way, *pair in zip("xyz", AXES, *span.w, strict=True):
                w1, w2 = (cleaned(w, size) for w in pair)
                for w, force, where in resultants(w1, w2, span.length):
                    at = v.plus(start, v.times(span.along, where * span.length))
                    intensity = work.among(w, 0.0, f"{work.force_unit}/{work.length_unit}")
                    sizes = f"({intensity})({work.length(span.length)}){'/2' * (w1 != w2)}"
                    place = f"{work.length(where * span.length)} from {self.ends[index][0][0]}"
                    said = f"on {work.stretch(index)}, along {axis}, acting {place}"
                    line = f"{said}: {sizes} = {work.force(force)}"
                    yield Action(index, at, v.times(way, force)), line

    def on(self, parts: set[Part]) -> list[Action]:
        return [action for action in self.actions if action.on in parts]

    def name_of(self, body: set[Part]) -> str:
        members = dict.fromkeys(self.layout.pieces[i].member for i in self.ends if i in body)
        pins = [f"pin {part[0]}" for part in body if isinstance(part, tuple)]
        return " and ".join(members) or pins[0]

    def closed_loops(self) -> int:
        hubs = {hub for ends in self.ends.values() for hub in ends}
        return len(self.ends) - len(hubs) + sum(bool(body & hubs) for body in self.bodies)

    def stated(self, name: str) -> str:
        show = self.work.couple if name in self.couples else self.work.force
        return stated(name, show(self.values[name]))


def _seen_along(axis: int, vector: v.Vector, size: float = 0.0) -> tuple[float, float]:
    return cleaned(vector[(axis + 1) % 3], size), cleaned(vector[(axis + 2) % 3], size)


def _flattened(axis: int, actions: Iterable[Action]) -> Iterator[Force | Couple]:
    for action in actions:
        at = _seen_along(axis, action.at)
        if any(action.force):
            yield Force(at, _seen_along(axis, action.force, v.norm(action.force)), action.unknown)
        if action.couple[axis]:
            yield Couple(at, action.couple[axis], action.unknown)


def equations_of(
    work: FrameWorksheet, name: str, actions: Sequence[Action], pivot: str
) -> Iterator[Equation]:
    """Seen along any one axis, a body in space is a plane one."""
    views = [
        FreeBody(
            name,
            {point: _seen_along(axis, at) for point, at in work.model.points.items()},
            list(_flattened(axis, actions)),
        )
        for axis in range(3)
    ]
    for axis, letter in enumerate(work.axes):
        equation = views[axis - 1].sum_of_forces(work, "x")
        equation.label = equation.label.removesuffix("x") + letter
        yield equation
    for axis in range(3) if work.model.in_space else [2]:
        equation = views[axis].sum_of_moments(work, pivot)
        if work.model.in_space:
            equation.label = equation.label.replace("ΣM_", f"ΣM{'xyz'[axis]}_")
        yield equation
