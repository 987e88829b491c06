"""A rolled shape as a piece of a section."""

from hwcheck.mechanics.sections.geometry import Disc, Piece, Point
from hwcheck.mechanics.sections.outlines import Polygon, Tabulated
from hwcheck.modelling.sections.rolled import RolledShape


def has_outline(shape: RolledShape) -> bool:
    """A course's own table may give too little to draw it."""
    needed = [shape.family, shape.area, shape.Ix, shape.Iy, shape.d, shape.bf, shape.tw, shape.tf]
    needed += {
        "C": [shape.centroid_x],
        "WT": [shape.centroid_y],
        "L": [shape.centroid_x, shape.centroid_y, shape.Iz],
    }.get(shape.family, [])
    return all(needed) and shape.tw < shape.bf and 2 * min(shape.tf, shape.tw) < shape.d


def bare_properties(shape: RolledShape) -> dict[str, float]:
    """What is known of one that has no outline, under the keys of a section."""
    known = {"area": shape.area, "I": shape.Ix, "I_y": shape.Iy}
    if shape.d and shape.centroid_y:
        known |= {"c_top": shape.d - shape.centroid_y, "c_bottom": shape.centroid_y}
    if shape.family != "WT":
        known["section_modulus"] = shape.Sx
    return {key: value for key, value in known.items() if value}


def _corners(shape: RolledShape) -> list[Point]:
    """From its centroid."""
    d, b, tw, tf = shape.d, shape.bf, shape.tw, shape.tf
    x0 = shape.centroid_x if shape.family in ("C", "L") else 0.0
    y0 = shape.centroid_y if shape.family in ("WT", "L") else d / 2
    if shape.family == "L":
        corners = [(0.0, 0.0), (b, 0.0), (b, tf), (tw, tf), (tw, d), (0.0, d)]
    elif shape.family == "C":
        lower = [(0.0, 0.0), (b, 0.0), (b, tf), (tw, tf)]
        corners = lower + [(x, d - y) for x, y in reversed(lower)]
    else:
        foot = [(tw / 2, 0.0)] if shape.family == "WT" else [(b / 2, 0), (b / 2, tf), (tw / 2, tf)]
        right = [*foot, (tw / 2, d - tf), (b / 2, d - tf), (b / 2, d)]
        corners = right + [(-x, y) for x, y in reversed(right)]
    return [(x - x0, y - y0) for x, y in corners]


def rolled_piece(
    name: str, shape: RolledShape, centroid: Point, quarter_turns: int, mirror: bool
) -> Tabulated:
    (x, y), is_on_its_side = centroid, quarter_turns % 2 == 1
    plates: list[Piece]
    if shape.family == "pipe":
        rings = ((1, shape.d), (-1, shape.d - 2 * shape.tw))
        plates = [Disc(name, x, y, sign, size, size) for sign, size in rings]
    else:
        corners = [(-a if mirror else a, b) for a, b in _corners(shape)]
        for _ in range(quarter_turns % 4):
            corners = [(-b, a) for a, b in corners]
        plates = [Polygon.through(name, 1, [(x + a, y + b) for a, b in corners])]
    I, I_y = (shape.Iy, shape.Ix) if is_on_its_side else (shape.Ix, shape.Iy)
    table = shape.area, I, I_y, -shape.Ixy if mirror != is_on_its_side else shape.Ixy
    return Tabulated(name, x, y, 1, plates[0].width, plates[0].height, tuple(plates), table)
