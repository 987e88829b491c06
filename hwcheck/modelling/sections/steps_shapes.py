"""The working for what a section is made of: polygons, rolled shapes and several materials."""

from collections.abc import Iterator, Sequence

from hwcheck.mechanics.sections.geometry import Disc, Piece, Rectangle
from hwcheck.mechanics.sections.outlines import Bars, Polygon, Sector, sides_of
from hwcheck.modelling.sections.properties import Properties
from hwcheck.working.equations import cell, chain, cleaned, heading, in_unit, plain
from hwcheck.working.steps import Equations, Paragraph, Step, Tabulation
from hwcheck.working.worksheet import Worksheet


def size_unit(work: Worksheet, power: int = 1) -> str:
    """Sections are measured in mm or inches, whatever the unit of the span."""
    return ("in" if work.notation.is_us else "mm") + f"^{power}" * (power > 1)


def sized(work: Worksheet, value: float, power: int = 1) -> str:
    return in_unit(work.notation, value, size_unit(work, power))


def _name_and_rule(piece: Piece) -> tuple[str, str]:
    """What a piece is called, and its I about its own centroid."""
    if isinstance(piece, Rectangle | Disc):
        return "", "π d⁴/64" if isinstance(piece, Disc) else "bh³/12"
    if isinstance(piece, Sector):
        name = "quarter circle" if all(piece.facing) else "half circle"
        return (
            name,
            "A r²/4 - A e² (part of a circle, with its centroid e = 4r/(3π) or 0 off centre)",
        )
    if isinstance(piece, Polygon) and len(piece.corners) == 3:
        is_level = len(set(piece.levels())) == 2
        return (
            "triangle",
            "bh³/36 (a triangle)" if is_level else "A Σ(y_corner - y)²/12 (a triangle)",
        )
    if isinstance(piece, Polygon):
        return "polygon", "the sum above (a polygon)"
    return ("bars", "0 (bars)") if isinstance(piece, Bars) else ("rolled", "the table's I")


def own_rules(pieces: Sequence[Piece]) -> list[str]:
    return list(dict.fromkeys(_name_and_rule(piece)[1] for piece in pieces))


def size_in_words(work: Worksheet, piece: Piece) -> str:
    b, h = (cell(work.notation, s, size_unit(work)) for s in (piece.width, piece.height))
    size = f"dia. {b}" if isinstance(piece, Disc) else f"{b}×{h}" * bool(piece.width)
    times = f"n={plain(abs(piece.sign))}" * (abs(piece.sign) != 1)
    return " ".join(filter(None, [_name_and_rule(piece)[0], size, times]))


def polygon_sums(work: Worksheet, piece: Polygon, both_axes: bool) -> Iterator[Step]:
    yield Paragraph(
        f"Go counter-clockwise around {piece.name or 'the polygon'}. Each side runs from (x1, y1) "
        "to (x2, y2), and makes a triangle of area a = (x1 y2 - x2 y1)/2 with the origin."
        + " For x, put x in place of y."
        * both_axes
    )
    rows = []
    for (x1, y1), (x2, y2) in sides_of(piece.corners):
        a = cleaned((x1 * y2 - x2 * y1) / 2, piece.width * piece.height)
        rows.append([x1, y1, a, a * (y1 + y2) / 3, a * (y1**2 + y1 * y2 + y2**2) / 6])
    columns = [("x1", 1), ("y1", 1), ("a", 2), ("a (y1 + y2)/3", 3), ("a (y1² + y1 y2 + y2²)/6", 4)]
    units = [size_unit(work, power) for _, power in columns]
    yield Tabulation(
        [heading(name, unit) for (name, _), unit in zip(columns, units, strict=True)],
        [[cell(work.notation, v, u) for v, u in zip(row, units, strict=True)] for row in rows],
    )
    area, first, second = (sum(row[column] for row in rows) for column in (2, 3, 4))
    y = cleaned(first / area, piece.height)
    A, at = sized(work, area, 2), sized(work, y)
    moved = f"{sized(work, second, 4)} - ({A})({at})²"
    yield Equations(
        [
            chain("A", "Σa", A),
            chain("y", f"{sized(work, y * area, 3)}/({A})", at),
            chain("I_0", moved, sized(work, second - area * y**2, 4)),
        ]
    )


def rolled_line(work: Worksheet, found: Properties) -> str:
    shown = [("A", "area", 2), ("I", "I", 4), ("I_y", "I_y", 4)]
    shown += [("S", "section_modulus", 3)] * found.uses_tabulated_modulus
    shown += [("I_xy", "I_xy", 4)]
    values = [f"{n} = {sized(work, found[key], p)}" for n, key, p in shown if found.known.get(key)]
    return f"from the table, for {found.rolled and found.rolled.name}: {', '.join(values)}"


def transformation(work: Worksheet, found: Properties) -> Iterator[Step]:
    if not (composite := found.composite):
        return
    reference, lines = composite.reference, []
    has_bars = any(isinstance(piece, Bars) for piece in found.pieces)
    yield Paragraph(
        f"Transform the section into {reference}: each area counts n times."
        + " Bars take the place of any uncracked material that they lie in." * has_bars
    )
    for material, E in composite.moduli.items():
        if material != reference:
            sides = []
            if not composite.section.modular_ratios:
                moduli = work.modulus("E", E), work.modulus("E", composite.moduli[reference])
                sides = [f"E_{material}/E_{reference}", "{}/({})".format(*moduli)]
            lines.append(chain(f"n_{material}", *sides, plain(composite.ratio(material))))
    yield Equations(lines)
    if composite.cracked:
        side, edge = ("above", "top") if composite.compressed_side > 0 else ("below", "bottom")
        yield Paragraph(
            f"The {composite.cracked} takes no tension, so only what is {side} the neutral axis "
            f"counts. That axis lies kd from the {edge}, where the first moments balance."
        )
        yield Equations(
            [*_balance(work, found), f"kd = c_{edge} = {sized(work, found[f'c_{edge}'])}"]
        )


def _balance(work: Worksheet, found: Properties) -> Iterator[str]:
    """The quadratic in kd. A rectangle that the axis cuts has its depth unknown."""
    side = found.composite.compressed_side if found.composite else 1
    face = found["centroid_y"] + side * found["c_top" if side > 0 else "c_bottom"]
    terms = []
    for piece in found.pieces:
        depth = abs(face - piece.y)
        if isinstance(piece, Rectangle) and any(
            not cleaned(y - found["centroid_y"], found.shape.size) for y in piece.levels()
        ):
            start = cleaned(depth - piece.height / 2, found.shape.size)
            cut = f"(kd - {sized(work, start)})" if start else "kd"
            terms.append(f"({sized(work, piece.sign * piece.width)}) {cut}²/2")
        else:
            terms.append(f"({sized(work, piece.area, 2)})(kd - {sized(work, depth)})")
    yield f"{' + '.join(terms)} = 0"
