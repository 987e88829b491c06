"""Where the points of a frame lie on its figure, and the room that is left round each."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from hwcheck.drawing.boxes import Box
from hwcheck.drawing.isometric import FACE_ON, View, clearest_view
from hwcheck.drawing.shapes import Drawing, dot, unit
from hwcheck.mechanics import vectors as v
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.layout import Layout
from hwcheck.solvers.frame.model import Frame
from hwcheck.working.notation import Notation

WIDTH, HEIGHT = 380, 270
THICKNESS = 8  # of a member


def _legs_of(layout: Layout, name: str) -> Iterator[list[str]]:
    """The points along each straight part of a member, in order."""
    for first, last in pairwise(layout.model.members[name].path):
        shares = {point: layout.share_along(point, first, last) or 0.0 for point in layout.places}
        inner = [point for point, share in shares.items() if 1e-9 < share < 1 - 1e-9]
        yield [first, *sorted(inner, key=shares.__getitem__), last]


def _view(model: Frame) -> View:
    if not model.in_space:
        return FACE_ON
    return clearest_view(list(model.points.values()), model.upright_axis)


class Sheet:
    def __init__(self, model: Frame, notation: Notation) -> None:
        self.model, self.notation, self.view = model, notation, _view(model)
        self.drawing, self.layout = Drawing(), Layout(model)
        low, high = Box.around(map(self.view.of, model.points.values())).corners
        self.scale = 1 / (max((high - low).real / WIDTH, (high - low).imag / HEIGHT) or 1)
        self.at = {point: self.place(place) for point, place in model.points.items()}
        self.centre = sum(self.at.values()) / len(self.at)
        self.legs = {member: list(_legs_of(self.layout, member)) for member in model.members}
        # The ways out of each point that something already takes.
        self.taken: dict[str, list[complex]] = {point: [] for point in self.at}
        for leg in self.all_legs():
            for a, b in pairwise(leg):
                self.taken[a].append(unit(self.at[b] - self.at[a]))
                self.taken[b].append(unit(self.at[a] - self.at[b]))

    def place(self, place: v.Vector) -> complex:
        return complex(self.view.of(place)) * self.scale

    def all_legs(self) -> list[list[str]]:
        return [leg for legs in self.legs.values() for leg in legs]

    def crowding(self, point: str, way: complex) -> float:
        return round(max((dot(unit(way), other) for other in self.taken[point]), default=-1), 6)

    def freest(self, point: str, ways: Sequence[complex]) -> complex:
        return min(ways, key=lambda way: self.crowding(point, way))

    def outside(self, start: complex, end: complex) -> complex:
        """The side of a line that faces away from the middle of the frame; else its upper side."""
        side = unit(end - start) * 1j
        return side if dot(side, (start + end) / 2 - self.centre + 0.001 + 0.01j) > 0 else -side

    def length(self, value: float) -> str:
        return self.notation.show(abs(value), d.LENGTH)

    def signed(self, value: float, dimension: d.Dimension) -> str:
        return "−" * (value < 0) + self.notation.show(abs(value), dimension) if value else "0"

    def coordinates(self, place: v.Vector) -> str:
        parts = place[: 2 + self.model.in_space]
        return f"({', '.join(self.signed(part, d.LENGTH) for part in parts)})"
