"""A frame taken apart at its pins: its bodies, and the unknown forces that hold them."""

from collections.abc import Iterator
from typing import NamedTuple

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.steps_geometry import Geometry
from hwcheck.working.inputs import once
from hwcheck.working.statics import AXES, Couple, Force, Vector, way_at
from hwcheck.working.terms import Term
from hwcheck.working.topics import SIZE, TENSION, Naming, Sign, Unknown

Hub = tuple[str, str]  # a node, and the member that is pinned there; or none, for all the rest
Part = Hub | int  # a hub, or a piece
Parts = frozenset[Part]

_TWO_FORCE = "A member that is loaded only at its two pins pulls or pushes along the line between."
_CABLE = "A cable has one tension all along, and pulls on a pulley along both of its runs."


class Act(NamedTuple):
    """`other` takes the opposite action, so the two cancel on a body that has both."""

    on: Hub
    action: Force | Couple
    other: Hub | None = None


def symbol_at(point: str, axis: str, letter: str = "R") -> str:
    """A_x, as textbooks write it."""
    return f"{point}_{axis}" if len(point) == 1 else f"{letter}_{axis}({point})"


def called(member: str) -> str:
    """AB, or the strut."""
    return f"the {member.replace('_', ' ')}" if member.islower() and member[2:] else member


class TakenApart:
    def __init__(self, geometry: Geometry, finds_two_force: bool = True) -> None:
        self.geometry, self.layout, self.model = geometry, geometry.layout, geometry.model
        self.axes = "xyz" if self.model.in_space else "xy"
        self.turning = "xyz" if self.model.in_space else "z"
        self.two_force = {
            name: pins
            for name, member in self.model.members.items()
            if (member.link or finds_two_force) and (pins := self._only_pins(name))
        }
        self.acts: list[Act] = []
        # By what each is. Where statics is not enough, the last that will serve are redundants.
        self.unknowns: dict[tuple[str, ...], Unknown] = {}
        self.ends: dict[int, tuple[Hub, Hub]] = {}
        self.opened: list[str] = []  # the points at which closed loops are cut
        for index in range(len(self.layout.pieces)):
            self._add_piece(index)
        self._add_pins()
        for point in sorted(self.model.supports, key=self._firmness):
            self._add_support(point)
        self._add_links_and_cables()
        hubs = [self.pin(load.at) for load in self.model.loads if load.at]
        hubs = [*(start for start, _ in self.ends.values()), *(a.on for a in self.acts), *hubs]
        hubs += [self.pin(point) for cable in self.model.cables.values() for point in cable.through]
        self.bodies = list(dict.fromkeys(map(self.joined_to, hubs)))

    def _only_pins(self, name: str) -> tuple[str, str] | None:
        """The two pins of a two-force member."""
        layout, model = self.layout, self.model
        pieces = {i: piece for i, piece in enumerate(layout.pieces) if piece.member == name}
        nodes = dict.fromkeys(end for p in pieces.values() for end in (p.start, p.end))
        held = {layout.node[point] for point in model.supports}
        pins = [node for node in nodes if node in held or layout.members_at(node)[1:]]
        if model.members[name].link:
            first, last = nodes
            return first, last
        if len(pins) != 2 or len(pieces) >= len(nodes) or len(model.members) == 1:
            return None
        for pin in pins:
            if name in (joined := layout.joined_at(pin)) and (joined[1:] or self.is_built_in(pin)):
                return None
        pulled = [point for cable in model.cables.values() for point in cable.through]
        for load in model.loads:
            if load.on == name or pieces.keys() & layout.loaded_by(load):
                return None
            if load.at and any(load.couple) and name in layout.joined_at(load.at):
                return None
            pulled += [load.at] if load.at else []
        is_loaded = any(layout.node[p] in nodes and layout.node[p] not in pins for p in pulled)
        return None if is_loaded else (pins[0], pins[1])

    def is_built_in(self, point: str) -> bool:
        node, supports = self.layout.node, self.model.supports.items()
        return any(node[p] == node[point] and s.rotations() != (None,) * 3 for p, s in supports)

    def hub(self, point: str, member: str) -> Hub:
        is_own = member in self.two_force or self.layout.is_pinned(member, point)
        return self.layout.node[point], member if is_own else ""

    @once
    def pin(self, point: str) -> Hub:
        """The hub that the pin stays with. A pin between two-force members is by itself."""
        node = self.layout.node[point]
        members = self.layout.members_at(node)
        pins = [pin for name in members for pin in self.two_force.get(name, ())]
        hubs = [self.hub(node, m) for m in members if m not in self.two_force or node not in pins]
        return hubs[0] if hubs and (node, "") not in hubs else (node, "")

    def joined_to(self, hub: Hub, but: int | None = None) -> Parts:
        """All that moves as one with a hub, if the piece `but` is taken out."""
        groups: list[set[Part]] = [{i, *ends} for i, ends in self.ends.items() if i != but]
        found: set[Part] = {hub}
        while more := {one for group in groups if group & found for one in group} - found:
            found |= more
        return frozenset(found)

    def members_in(self, parts: Parts) -> list[str]:
        return list(dict.fromkeys(self.layout.pieces[i].member for i in self.ends if i in parts))

    def component(self, what: str, axis: str) -> tuple[str, Sign]:
        """Words for a component of a force, and what its sign means."""
        if self.model.in_space:
            return f"{what[0].upper()}{what[1:]}, along {axis}", SIZE
        if axis == "x":
            return f"Horizontal {what}", Sign("right", is_theirs=True)
        return f"Vertical {what}", Sign("up", is_theirs=True)

    def _unknown(self, key: tuple[str, ...], naming: Naming, is_couple: bool = False) -> Unknown:
        self.unknowns[key] = Unknown(naming, d.MOMENT if is_couple else d.FORCE)
        return self.unknowns[key]

    def _pair(self, one: Hub, other: Hub, size: Unknown, way: Vector) -> None:
        kind = Couple if size.dimension == d.MOMENT else Force
        self.acts += [
            Act(one, kind(self.geometry.place(one[0]), size, way), other),
            Act(other, kind(self.geometry.place(other[0]), size, -way), one),
        ]

    def _add_piece(self, index: int) -> None:
        """A piece that would close a loop is cut loose at its end."""
        piece = self.layout.pieces[index]
        start, end = (self.hub(node, piece.member) for node in (piece.start, piece.end))
        if end in self.joined_to(start):
            self.opened.append(piece.end)
            loose, rest, number = (piece.end, f"cut {index}"), end, str(len(self.opened))
            for letter, axes in (("X", self.axes), ("M", self.turning)):
                for axis in axes:
                    naming = Naming(f"{letter}_{number}{axis * (len(axes) > 1)}")
                    size = self._unknown(("loop", number, letter, axis), naming, letter == "M")
                    self._pair(loose, rest, size, AXES[axis])
            end = loose
        self.ends[index] = start, end

    def _add_pins(self) -> None:
        hubs = dict.fromkeys(hub for ends in self.ends.values() for hub in ends)
        bending = self.model.members.keys() - self.two_force.keys()
        loose = [hub for hub in hubs if hub[1] in bending and hub != self.pin(hub[0])]
        held = [self.layout.node[point] for point in self.model.supports]
        for node, member in loose:
            is_alone = node not in held and sum(other == node for other, _ in loose) == 1
            for axis in self.axes:
                ask, sign = self.component(f"force of the pin at {node} on {called(member)}", axis)
                symbol = symbol_at(node, axis, "F") + f"({member})" * (not is_alone)
                size = self._unknown(("pin", node, member, axis), Naming(symbol, ask, sign=sign))
                self._pair((node, member), self.pin(node), size, AXES[axis])

    def _firmness(self, point: str) -> tuple[bool, int]:
        """Anchors come first, and props last: those are released as redundants."""
        support = self.model.supports[point]
        is_anchor = not any(self.pin(point) in ends for ends in self.ends.values())
        return not is_anchor, (support.displacements() + support.rotations()).count(None)

    def _add_support(self, point: str) -> None:
        support, hub, at = self.model.supports[point], self.pin(point), self.geometry.place(point)
        if support.angle is not None:
            naming = Naming(f"R_{point}", f"Reaction of the roller at {point}", sign=SIZE)
            way = way_at(self.geometry.work.datum(support.angle, d.PURE))
            self.acts.append(Act(hub, Force(at, self._unknown(("slope", point), naming), way)))
        held = dict(zip("xyz", support.displacements(), strict=True))
        for axis in (axis for axis in "yzx" if held[axis] is not None):  # a thrust comes last
            ask, sign = self.component(f"reaction at {point}", axis)
            size = self._unknown((point, "r", axis), Naming(symbol_at(point, axis), ask, sign=sign))
            self.acts.append(Act(hub, Force(at, size, AXES[axis])))
        for axis, turn in zip("xyz", support.rotations(), strict=True):
            if turn is not None:
                symbol, ask = f"M_{point}", f"Moment of the support at {point}"
                naming = Naming(symbol, ask, sign=Sign("ccw", is_theirs=True))
                if self.model.in_space:
                    naming = Naming(symbol + axis, f"{ask}, about {axis}", sign=SIZE)
                size = self._unknown((point, "m", axis), naming, is_couple=True)
                self.acts.append(Act(hub, Couple(at, size, AXES[axis])))

    def _add_links_and_cables(self) -> None:
        for name, (first, last) in self.two_force.items():
            ask = f"Force in {called(name)}"
            if not self.only_pulls(name):
                ask = f"Force that {called(name)} carries along the line from {first} to {last}"
            size = self._unknown(("member", name), Naming(f"F_{name}", ask, _TWO_FORCE, TENSION))
            way = self.geometry.way(first, last)
            self._pair(self.pin(first), (first, name), size, way)
            self._pair(self.pin(last), (last, name), size, -way)
        for name, cable in self.model.cables.items():
            if not cable.tension:
                naming = Naming(f"T_{name}", f"Tension in {called(name)}", _CABLE, TENSION)
                self.acts += self.pulls(name, self._unknown(("cable", name), naming))

    def only_pulls(self, name: str) -> bool:
        """It is a two-force member that lies straight between its pins."""
        if name not in self.two_force:
            return False
        pins, pieces = self.two_force[name], self.layout.pieces
        nodes = [end for p in pieces if p.member == name for end in (p.start, p.end)]
        return all(self.layout.share_along(node, *pins) is not None for node in nodes)

    def pulls(self, name: str, tension: Term) -> Iterator[Act]:
        """A pulley passes the pulls of both runs on to its pin."""
        points, radii = self.model.cables[name].through, self.layout.radii(name)
        for index, way in enumerate(self.geometry.runs(name)):
            ends = points[index : index + 2]
            are_in_line = ends[1:] and radii[index] == radii[index + 1]
            for point, other, pull in zip(ends, ends[::-1], (way, -way), strict=False):
                force = Force(self.geometry.place(point), tension, pull)
                yield Act(self.pin(point), force, self.pin(other) if are_in_line else None)
