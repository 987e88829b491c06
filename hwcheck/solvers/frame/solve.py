"""A solved frame: its curves, and the forces at any cut, pin or support.

Each span runs forward: to the right, or upward if it is upright. It then has a beam's signs.
"""

from functools import cached_property

from hwcheck.errors import SolveError
from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.assembly import Response
from hwcheck.mechanics.span import Freedoms, SpanCurves
from hwcheck.mechanics.tolerances import NOTICEABLE, ROUND_OFF
from hwcheck.mechanics.vectors import Vector
from hwcheck.modelling.sections.properties import Properties
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.frame.assembly import FrameAssembly
from hwcheck.solvers.frame.model import Station

Place = tuple[int, float]  # a span, and s along it

FORCES = ("force", "shear", "side_shear", "torque", "moment", "side_moment")


class SolvedFrame:
    def __init__(self, assembly: FrameAssembly, response: Response | None = None) -> None:
        self.assembly = assembly
        self.model = assembly.model
        self.layout = assembly.layout
        self.spans = assembly.spans
        self.response = response or assembly.solve()
        for name in self.model.cables if response is None else ():
            if self.tension(name) < -NOTICEABLE * self.size("force"):
                raise SolveError(f"cables.{name}", "the loads would make it push. Check them.")

    @cached_property
    def curves(self) -> list[SpanCurves]:
        """Of each span: FORCES, and ux, uy and uz."""
        return [SpanCurves(span, self.response) for span in self.spans]

    def size(self, curve: str) -> float:
        """How large such a quantity gets, or the loads might have made it."""
        balance, arm = self.response.balance, self.assembly.arm
        if curve in ("ux", "uy", "uz", "rotation"):
            return balance.displacement_size / (arm if curve == "rotation" else 1.0)
        return balance.force_size * (arm if curve.endswith(("moment", "torque")) else 1.0)

    def at(self, curve: str, place: Place) -> float:
        value: float = self.curves[place[0]][curve](place[1])
        return value if abs(value) > 100 * ROUND_OFF * self.size(curve) else 0.0

    def resultants(self, place: Place) -> tuple[Vector, Vector]:
        """The force and the couple on the face that looks forward."""
        return self.spans[place[0]].resultants({name: self.at(name, place) for name in FORCES})

    def moved(self, freedoms: Freedoms) -> Vector:
        x, y, z = (self.response.displacement(name).value if name else 0.0 for name in freedoms)
        return x, y, z

    def places(self, station: Station) -> list[Place]:
        """Just beside a point, in each member and on each side that the station allows."""
        layout, point, members = self.layout, station.at, self.model.members
        places = list(layout.ends_at[layout.node[point]])
        for index, piece in enumerate(layout.pieces):
            if members[piece.member].link and layout.node[point] not in (piece.start, piece.end):
                share = layout.share_along(point, piece.start, piece.end)
                places += [] if share is None else [(index, share)]
        if station.member:
            places = [place for place in places if self.spans[place[0]].name == station.member]
        if station.side:
            places = [place for place in places if self._leads_to(place, point, station.side)]
        if not places:
            towards = f" that leads straight to {station.side}" if station.side else ""
            raise QuantityError(f"{point} does not lie on {station.member or 'a member'}{towards}.")
        return [p for p in places if not members[self.spans[p[0]].name].link] or places

    def _leads_to(self, place: Place, point: str, other: str) -> bool:
        piece = self.layout.pieces[place[0]]
        ends = [end for end in (piece.start, piece.end) if end != self.layout.node[point]]
        return any(self.layout.share_along(end, point, other) for end in ends)

    def faces_forward(self, place: Place, point: str) -> bool:
        """Whether the part that holds a point lies behind the cut, so that its face looks ahead."""
        layout, node = self.layout, self.layout.node[point]
        piece = layout.pieces[place[0]]
        # Along the member itself first, since a closed frame joins the two sides elsewhere.
        for pieces in ([p for p in layout.pieces if p.member == piece.member], layout.pieces):
            others = [{p.start, p.end} for p in pieces if p is not piece]
            behind, ahead = (node in _reached(end, others) for end in (piece.start, piece.end))
            if behind != ahead:
                return behind
        raise QuantityError(
            f"{point} is on no one side of the cut. Name a point of {piece.member}."
        )

    def section_at(self, place: Place) -> Properties:
        name = self.spans[place[0]].name
        if not (section := self.model.members[name].section):
            raise QuantityError(f"stress needs a 'section' for {name}, in [members].")
        return self.assembly.sections[section]

    def reaction(self, point: str) -> tuple[Vector, Vector]:
        """The force and the couple that a support puts on the frame."""
        names = ("rx", "ry", "rz", "mx", "my", "mz")
        rx, ry, rz, mx, my, mz = (self.response.reaction((point, name)).value for name in names)
        support = self.model.supports.get(point)  # a mistake may have left it out
        if support and (angle := support.angle) is not None:
            rx, ry, rz = v.times(v.at_angle(angle), -self.response.force((point, "slope")).value)
        return (rx, ry, rz), (mx, my, mz)

    def pin_force(self, point: str, member: str) -> Vector:
        """What the pin at a point puts on a member. A load acts on the pin, unless it says `on`."""
        node = self.layout.node[point]
        ends = [place for place in self.layout.ends_at[node] if self.spans[place[0]].name == member]
        forces = [v.times(self.resultants(place)[0], 1 if place[1] else -1) for place in ends]
        for load in self.model.loads:
            if load.at and load.on == member and self.layout.node[load.at] == node:
                forces.append(v.times(self.model.force_of(load), -1))
        return v.plus(*forces)

    def tension(self, cable: str) -> float:
        return self.model.cables[cable].tension or self.response.force((cable, "cable")).value

    def cable_pull(self, point: str) -> Vector:
        """What the cables that are tied at a point, or pass its pulley, put on it."""
        return v.plus(
            *(
                v.times(pull, self.tension(cable))
                for cable in self.model.cables
                for at, pull in self.assembly.pulls(cable)
                if self.layout.node[at] == self.layout.node[point]
            )
        )


def _reached(start: str, joins: list[set[str]]) -> set[str]:
    reached = {start}
    while more := {node for join in joins if join & reached for node in join} - reached:
        reached |= more
    return reached
