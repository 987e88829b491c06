"""Finds room for a drawing's labels, and the bounds of the whole."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from hwcheck.drawing.boxes import Box, Obstacle, outline, text_size
from hwcheck.drawing.shapes import DOWN, Drawing, Label, Line, Shape, Style

NEAR = (4, 8, 13)
FAR = (22, 32, 46, 64, 90, 130, 190, 280)  # these need a leader line
TURNS = (1, 0.8 + 0.6j, 0.8 - 0.6j, 1j, -1j)
CLEARANCE = 2
MARGIN = 8


class Text(NamedTuple):
    text: str
    box: Box
    style: Style


class Layout(NamedTuple):
    """A drawing with everything in its place."""

    shapes: Sequence[Shape]
    texts: Sequence[Text]
    bounds: Box
    description: str

    def overlaps(self) -> list[str]:
        """Each text that lies on another or on a shape. For tests."""
        pairs = combinations(self.texts, 2)
        found = [f"{a.text!r} on {b.text!r}" for a, b in pairs if a.box.meets(b.box)]
        for shape in self.shapes:
            obstacle = Obstacle(shape)
            found += [f"{t.text!r} on {shape}" for t in self.texts if obstacle.meets(t.box)]
        return found


def _box_beyond(place: complex, way: complex, size: complex) -> Box:
    """A box of this size that touches a place, and lies that way from it."""
    x, y = (max(-1, min(1, 3 * part)) for part in (way.real, way.imag))
    centre = place + complex(x * size.real, y * size.imag) / 2
    return Box.around([centre - size / 2, centre + size / 2])


def _candidates(label: Label) -> Iterator[tuple[Box, Line | None]]:
    size = text_size(label.text, label.style)
    for distance in () if label.pointed else NEAR:
        for place, way in label.spots:
            yield _box_beyond(place + way * distance, way, size), None
    # A straight leader is worth a longer way than a slanting one.
    tries = sorted(product(FAR, TURNS), key=lambda pair: pair[0] * (1 if pair[1] == 1 else 2.2))
    for distance, turn in tries:
        for place, way in label.spots:
            box = _box_beyond(place + way * turn * distance, way * turn, size)
            yield box, Line([place, box.grown(CLEARANCE).nearest(place)], "thin")


def _find_room(
    label: Label, obstacles: Sequence[Obstacle], texts: Sequence[Text]
) -> tuple[Box, Line | None]:
    crossing = None
    for box, leader in _candidates(label):
        room = box.grown(CLEARANCE)
        if any(room.meets(text.box) for text in texts):
            continue
        if any(obstacle.meets(room) for obstacle in obstacles):
            continue
        if not (leader and any(text.box.is_crossed(*leader.points) for text in texts)):
            return box, leader
        crossing = crossing or (box, leader)  # a line through a text is better than text on text
    return crossing or next(_candidates(label))


def lay_out(drawing: Drawing) -> Layout:
    shapes = list(drawing.shapes)
    obstacles = [Obstacle(shape) for shape in shapes]
    texts: list[Text] = []
    for label in drawing.labels:
        if label.text:
            box, leader = _find_room(label, obstacles, texts)
            texts.append(Text(label.text, box, label.style))
            if leader:
                shapes.append(leader)
                obstacles.append(Obstacle(leader))
    points = [point for shape in shapes for point in outline(shape)]
    bounds = Box.around(points + [corner for text in texts for corner in text.box.corners])
    if notes := "\n".join(drawing.notes):
        under = complex(bounds.centre.real, bounds.bottom - MARGIN)
        texts.append(Text(notes, _box_beyond(under, DOWN, text_size(notes, "plain")), "plain"))
        bounds = Box.around([*bounds.corners, *texts[-1].box.corners])
    return Layout(shapes, texts, bounds.grown(MARGIN), drawing.in_words())
