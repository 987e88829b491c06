"""The working for the properties of a section, for every kind that has sections."""

from collections.abc import Iterator, Sequence

from hwcheck.mechanics.sections.geometry import Piece, are_plain, size_of
from hwcheck.mechanics.sections.outlines import Polygon
from hwcheck.modelling.sections.model import Section
from hwcheck.modelling.sections.properties import Properties
from hwcheck.modelling.sections.steps_shapes import (
    own_rules,
    polygon_sums,
    rolled_line,
    size_in_words,
    size_unit,
    sized,
    transformation,
)
from hwcheck.quantities import dimensions as d
from hwcheck.working.equations import cell, chain, cleaned, heading, minus, product, total
from hwcheck.working.steps import Equations, Heading, Paragraph, Step, Tabulation
from hwcheck.working.worksheet import Worksheet

__all__ = ["properties", "size_unit", "sized"]

# Each property that can be given: its symbol, and its power of length.
_GIVEN = {
    "area": ("A", 2),
    **{name: (name, 4) for name in ("I", "I_y", "J")},
    **{name: (name, 1) for name in ("c", "c_top", "c_bottom")},
    "section_modulus": ("S", 3),
}


def properties(
    work: Worksheet, section: Section, found: Properties, both_axes: bool = False
) -> Iterator[Step]:
    yield Heading(f"Properties of the section {found.name}")
    both_axes |= bool(found["I_xy"])
    if found.composite:
        yield from transformation(work, found)
    for piece in found.pieces:
        if isinstance(piece, Polygon) and len(piece.corners) > 3:
            yield from polygon_sums(work, piece, both_axes)
    if section.shape:
        yield Equations([rolled_line(work, found)])
    elif section.shapes or not are_plain(found.pieces):
        yield from _built_up(work, found, both_axes)
    elif found.pieces:
        yield Equations(list(_one_outline(work, section, both_axes)))
    given = [
        f"{letter} = {sized(work, value, power)}"
        for key, (letter, power) in _GIVEN.items()
        if (value := getattr(section, key))
    ]
    if given:
        yield Equations([f"given: {', '.join(given)}"])
    if found.composite and (E := found.composite.moduli[found.composite.reference]):
        numbers = product(work.modulus("E", E), sized(work, found["I"], 4))
        EI = work.show(found.rigidity(), d.Dimension(length=2, force=1))
        yield Equations([chain("EI", f"E_{found.composite.reference} I", numbers, EI)])
    if (section.shapes or not are_plain(found.pieces)) and not (
        section.c or section.c_top or section.c_bottom
    ):
        y = found["centroid_y"]
        top, bottom = y + found["c_top"], cleaned(y - found["c_bottom"], found["c_top"])
        y = cleaned(y, found["c_top"])
        yield Equations(
            [
                chain(name, minus(sized(work, high), sized(work, low)), sized(work, high - low))
                for name, high, low in (("c_top", top, y), ("c_bottom", y, bottom))
            ]
        )
    if found["I_xy"]:
        yield Equations(
            [
                chain(name, f"(I + I_y)/2 {sign} √(((I - I_y)/2)² + I_xy²)", sized(work, I, 4))
                for name, sign, I in (
                    ("I_max", "+", found["I_max"]),
                    ("I_min", "-", found["I_min"]),
                )
            ]
        )


def _one_outline(work: Worksheet, section: Section, both_axes: bool) -> Iterator[str]:
    pieces = section.pieces()
    b, h = (f"({sized(work, size)})" for size in (pieces[0].width, pieces[0].height))
    if section.width:
        rules = [("bh", b + h), ("bh³/12", f"{b}{h}³/12"), ("hb³/12", f"{h}{b}³/12")]
    elif section.inner_diameter:
        bore = f"({sized(work, section.inner_diameter)})"
        rules = [("π (D² - d²)/4", f"π ({b}² - {bore}²)/4")]
        rules += [("π (D⁴ - d⁴)/64", f"π ({b}⁴ - {bore}⁴)/64"), ("I", "")]
    else:
        rules = [("π d²/4", f"π {b}²/4"), ("π d⁴/64", f"π {b}⁴/64"), ("I", "")]
    if not section.area:
        yield chain("A", *rules[0], sized(work, sum(piece.area for piece in pieces), 2))
    for axis, name in enumerate(["I", "I_y"][: 1 + both_axes]):
        if not getattr(section, name):
            I = sum(piece.own_moments()[axis] for piece in pieces)
            yield chain(name, *rules[1 + axis], sized(work, I, 4))


def _built_up(work: Worksheet, found: Properties, both_axes: bool) -> Iterator[Step]:
    pieces = found.pieces
    area, size = sum(piece.area for piece in pieces), size_of(pieces)
    own = own_rules(pieces)
    yield Paragraph(
        f"Each shape has its centre at a height y, and I_0 = {' or '.join(own)} about that centre. "
        "By the parallel-axis theorem it adds I_0 + A d², where d = y - y_c."
        + " A hole counts as negative."
        * any(piece.sign < 0 for piece in pieces)
    )
    offsets = {}
    for axis, name in (("y", "I"), ("x", "I_y"))[: 1 + both_axes]:
        places = [cleaned(getattr(piece, axis), size) for piece in pieces]
        first = cleaned(sum(p.area * at for p, at in zip(pieces, places, strict=True)), area * size)
        offsets[axis] = [cleaned(at - first / area, size) for at in places]
        values = [
            (p.area, at, p.own_moments()[axis == "x"], off, p.area * off**2)
            for p, at, off in zip(pieces, places, offsets[axis], strict=True)
        ]
        if axis == "x":
            yield Paragraph("About the vertical axis, b and h change places and d = x - x_c.")
        yield _table(work, pieces, axis, values)
        sums = [sum(row[column] for row in values) for column in (2, 4)]
        moments = total(
            product(sized(work, row[0], 2), sized(work, row[1])) for row in values if row[1]
        )
        ratio = f"({moments})/({sized(work, area, 2)})" if first else ""
        added = total(sized(work, part, 4) for part in sums)
        lines = [
            chain("A_transformed" if found.composite else "A", "ΣA", sized(work, area, 2)),
            chain(f"{axis}_c", f"ΣA{axis}/ΣA", ratio, sized(work, first / area)),
            chain(name, "ΣI_0 + ΣA d²", added, sized(work, sum(sums), 4)),
        ]
        yield Equations(lines[axis == "x" :])
    if both_axes:
        products = [p.area * x * y for p, y, x in zip(pieces, *offsets.values(), strict=True)]
        own_products = cleaned(sum(piece.own_product() for piece in pieces), area * size**2)
        if I_xy := cleaned(own_products + sum(products), area * size**2):
            added = total(
                sized(work, part, 4) for part in [own_products] * bool(own_products) + products
            )
            rule = "ΣI_xy0 + " * bool(own_products) + "ΣA d_x d_y"
            yield Equations([chain("I_xy", rule, added, sized(work, I_xy, 4))])


def _table(
    work: Worksheet, pieces: list[Piece], axis: str, values: Sequence[Sequence[float]]
) -> Tabulation:
    columns = [("A", 2), (axis, 1), ("I_0", 4), ("d", 1), ("A d²", 4)]
    headers = [heading(name, size_unit(work, power)) for name, power in columns]
    rows = []
    for piece, row in zip(pieces, values, strict=True):
        cells = [
            cell(work.notation, row[column], size_unit(work, power))
            for column, (_, power) in enumerate(columns)
        ]
        rows.append([", ".join(filter(None, [piece.name, size_in_words(work, piece)])), *cells])
    return Tabulation([f"Shape, b×h ({size_unit(work)})", *headers], rows)
