"""The figure of a `torsion` problem: shafts from the side, with their gears and torques."""

import math
from collections.abc import Iterator

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import add_dimensions, spans_along
from hwcheck.drawing.shapes import DOWN, RIGHT, UP, Drawing, Label, Line, unit
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.typeset import typeset
from hwcheck.solvers.torsion.figure_places import places_of, shafts_of
from hwcheck.solvers.torsion.model import Gears, ShaftLoad, ShaftMember, Torsion
from hwcheck.working.notation import LEFT_OUT, Notation

GEAR = 12  # its thickness


def _widths(model: Torsion) -> dict[str, tuple[float, float]]:
    """In proportion to each other, but not to the lengths."""
    sizes = {size for member in model.members.values() for size in member.diameter or ()}
    is_hollow = any(member.inner_diameter for member in model.members.values())
    widest = 22 if model.gears else 42 if len(sizes) > 1 or is_hollow else 26
    widths = dict.fromkeys(model.members, (20.0, 20.0))
    for name, member in model.members.items():
        if member.diameter:
            first, last = (max(5, widest * size / max(sizes)) for size in member.diameter)
            widths[name] = first, last
        elif member.walls:
            widths[name] = widest, widest
    return widths


def _facts(member: ShaftMember, notation: Notation) -> Iterator[str]:
    if member.diameter:
        yield f"Ø {wording.varying(member.diameter, d.LENGTH, notation)}"
    if member.inner_diameter and any(member.inner_diameter):
        yield f"bore Ø {wording.varying(member.inner_diameter, d.LENGTH, notation)}"
    if member.J and notation.is_written(member.J, d.SECOND_MOMENT):
        yield wording.named("J", notation.show(member.J, d.SECOND_MOMENT))
    if member.stiffness:
        yield wording.named("k", notation.show(member.stiffness, d.MOMENT))
    if member.rigid:
        yield "rigid"
    if member.misfit and notation.is_written(member.misfit, d.PURE):
        yield f"misfit {notation.angle(member.misfit)}"


class TorsionFigure:
    def __init__(self, model: Torsion, notation: Notation) -> None:
        self.model, self.notation = model, notation
        self.axis = UP if notation.upright else RIGHT
        self.side = self.axis * UP
        self.flat = places_of(model, 240 if notation.upright else 420)
        self.at = {point: place * self.axis for point, place in self.flat.items()}
        self.widths = _widths(model)
        self.reach = dict.fromkeys(model.points, 4.0)  # how far from the axis each is built up
        for name, member in model.members.items():
            for point, width in zip(member.ends, self.widths[name], strict=True):
                self.reach[point] = max(self.reach[point], width / 2)
        self.radii = dict(self.reach)  # of the bare shaft
        self.drawing = Drawing()
        self.torques: dict[str, int] = {}

    def outward(self, point: str) -> complex:
        """The way along the axis that is free at a point, or 0 if neither is."""
        ends = [p for m in self.model.members.values() if point in m.ends for p in m.ends]
        xs, here = [self.flat[p].real for p in [point, *ends]], self.flat[point].real
        return self.axis * (1 if here == max(xs) else -1 if here == min(xs) else 0)

    def is_inside(self, name: str) -> bool:
        middle = sum(self.at[point] for point in self.model.members[name].ends) / 2
        for other, member in self.model.members.items():
            start, end = (self.at[point] for point in member.ends)
            is_around = abs(start - middle) + abs(end - middle) < abs(end - start) + 1e-6
            if is_around and self.widths[other] > self.widths[name]:
                return True
        return False

    def add_member(self, name: str) -> None:
        member, (first, last), add = self.model.members[name], self.widths[name], self.drawing.add
        start, end = (self.at[point] for point in member.ends)
        fill = wording.tint(self.model.materials, member.material, "tint0")
        if member.stiffness:
            add(symbols.spring(start, end))
        else:
            add(symbols.bar(start, end, first, "rigid" if member.rigid else fill, last))
        if member.walls or member.inner_diameter:
            outer, inner = member.diameter or (1, 1), member.inner_diameter or (0.8, 0.8)
            near, far = (max(first, last) * bore / max(outer) for bore in inner)
            for way in (self.side / 2, -self.side / 2):
                add(Line([start + way * near, end + way * far], "dashed"))
        facts = wording.known(_facts(member, self.notation))
        if member.material and len(self.model.materials) > 1:
            facts.insert(0, member.material)
        if member.walls:
            sizes = (self.notation.show(wall.thickness, d.LENGTH) for wall in member.walls)
            walls = ", ".join(wording.known(dict.fromkeys(sizes)))
            self.drawing.notes.append(
                f"{name} is a thin-walled closed tube" + f", {walls} thick" * bool(walls)
            )
        is_inside, edge = self.is_inside(name), (first + last) / 4
        places = [
            start + (end - start) * s for s in ((0.25, 0.75) if is_inside else (0.5, 0.35, 0.65))
        ]
        spots = [(p + way * edge, way) for way in (self.side, -self.side) for p in places]
        self.drawing.labels.append(Label("\n".join(facts), spots, pointed=is_inside))
        details = f" ({', '.join(facts)})" * bool(facts)
        self.drawing.description.append(f"Shaft {name}{details} joins {' to '.join(member.ends)}.")

    def add_gears(self, gears: Gears) -> None:
        sizes = gears.sizes
        one, other = (self.at[point] for point in gears.ends)
        apart = abs(self.flat[gears.ends[0]].imag - self.flat[gears.ends[1]].imag) or 80
        share = min(0.75, max(0.25, sizes[0] / sum(sizes)))
        if gears.belt:
            self.drawing.shapes.insert(0, symbols.bar(one, other, 5, "ink"))
        texts = []
        for point, size, part in zip(gears.ends, sizes, (share, 1 - share), strict=True):
            at, radius = self.at[point], apart * part * (0.7 if gears.belt else 1)
            rim = self.side * radius
            self.drawing.add(symbols.bar(at - rim, at + rim, GEAR, "rigid"))
            for step in () if gears.belt else range(1, 12):  # teeth crowd towards the rim
                tooth = at + rim * math.cos(step * math.pi / 12)
                ends = [tooth + self.axis * way * GEAR / 2 for way in (-1, 1)]
                self.drawing.add(Line(ends, "thin"))
            self.reach[point] = max(self.reach[point], radius)
            shown = self.notation.show(size, d.LENGTH if gears.radii else d.PURE)
            texts.append(wording.named("r", shown) if gears.radii else f"{shown} teeth")
            free = self.outward(point) or self.axis
            spots = [
                (at + rim * k + w * GEAR / 2, w) for w in (free, -free) for k in (0, 0.7, -0.7)
            ]
            self.drawing.labels.append(Label(texts[-1], spots))
        (a, b), how = gears.ends, "is belted to" if gears.belt else "meshes with"
        self.drawing.description.append(f"The wheel at {a} ({texts[0]}) {how} {b} ({texts[1]}).")

    def add_support(self, point: str) -> None:
        support, at, reach = self.model.supports[point], self.at[point], self.reach[point]
        outward, facts = self.outward(point), []
        if support.stiffness:
            self.drawing.add(*symbols.coil(at + outward * 16, outward or -self.side))
            facts.append(wording.named("k", self.notation.show(support.stiffness, d.MOMENT)))
        elif outward:
            self.drawing.add(*symbols.wall(at, outward, 2 * reach + 30))
        else:
            for way in (self.side, -self.side):
                self.drawing.add(*symbols.wall(at + way * reach, way, 22))
        if support.rotation:
            facts.append(f"turned {self.notation.angle(support.rotation)}")
        self.drawing.label("\n".join(facts), at + self.side * (reach + 15), self.side, style="load")
        self.drawing.description.append(f"{', '.join([f'{point} is held', *facts])}.")

    def add_name(self, point: str) -> None:
        at, outward = self.at[point], self.outward(point)
        sides = (outward, -outward) if outward else (-self.axis, self.axis)
        spots = [
            (at + way * out + side * aside, unit(way + side))
            for out in (self.radii[point], self.reach[point])
            for aside in (0, 8)
            for way in (-self.side, self.side)
            for side in sides
        ]
        name = wording.point_name(self.model.supports, point)
        self.drawing.labels.insert(0, Label(name, spots, "name"))

    def add_torque(self, point: str, load: ShaftLoad) -> None:
        way, show = self.axis * math.copysign(1, load.applied_torque), self.notation.show
        if load.speed:
            flow = "in" if load.power > 0 else "out"
            speed = show(abs(load.speed), d.SPEED_OF_ROTATION)
            size = f"{show(abs(load.power), d.POWER)} {flow}\nat {speed}"
        else:
            size = show(abs(load.torque), d.MOMENT)
        earlier = self.torques[point] = self.torques.get(point, -1) + 1
        at, radius = self.at[point] + self.axis * earlier * 38, self.reach[point] + 13
        if any(point in gears.ends for gears in self.model.gears.values()):
            at, radius = at + (self.outward(point) or self.axis) * 26, 24  # beside the gear
        top = at + self.side * (radius + 10)
        self.drawing.add(*symbols.ring(at, way, radius), *symbols.moment_vector(top, way))
        ways = (self.side, unit(self.side + self.axis), unit(self.side - self.axis))
        self.drawing.labels.insert(0, Label(size, [(top + self.side * 3, w) for w in ways], "load"))
        said, heading = size.replace("\n", " "), wording.heading(way, self.notation)
        self.drawing.description.append(f"At {point}: {said}, with its vector {heading}.")

    def intensity(self, load: ShaftLoad, origin: str, sign: float) -> str:
        if not load.polynomial:
            first, last = (sign * value for value in load.torque_per_length)
            sizes = wording.varying((first, last), d.FORCE, self.notation)
            return sizes + " per length" * ("/" not in sizes) + f", from {origin}" * (first != last)
        terms = []
        for power, value in enumerate(load.polynomial):
            if value:
                size = self.notation.show(abs(value), d.Dimension(length=-power, force=1))
                size = f"({size})" if power and " " in size else size
                x = ("", " x", typeset(f" x^{power}"))[min(power, 2)]
                terms.append(f"{'+' if value * sign > 0 else '−'} {size}{x}")
        formula = " ".join(terms).removeprefix("+ ")
        return "t(x)" if LEFT_OUT in formula else f"t = {formula}, x from {origin}"

    def add_spread(self, load: ShaftLoad, ends: tuple[str, str]) -> None:
        start, end = (self.at[point] for point in ends)
        length = abs(self.model.points[ends[1]] - self.model.points[ends[0]])
        count, (first, last) = max(2, round(abs(end - start) / 30)), load.torque_per_length
        shares = [(step + 0.5) / count for step in range(count)]
        terms = [c * length**n for n, c in enumerate(load.polynomial)] or [first, last - first]
        values = [sum(c * share**n for n, c in enumerate(terms)) for share in shares]
        peak, reach = max(values, key=abs), max(self.radii[point] for point in ends)
        if not peak:
            return
        for share, value in zip(shares, values, strict=True):
            way, radius = self.axis * math.copysign(1, value), reach + 4 + 12 * abs(value / peak)
            self.drawing.add(*symbols.ring(start + (end - start) * share, way, radius, 8))
        sign, top = math.copysign(1, peak), (start + end) / 2 + self.side * (reach + 26)
        size, heading = (
            self.intensity(load, ends[0], sign),
            wording.heading(self.axis * sign, self.notation),
        )
        self.drawing.add(*symbols.moment_vector(top, self.axis * sign))
        self.drawing.label(size, top + self.side * 3, self.side, style="load")
        self.drawing.description.append(f"From {ends[0]} to {ends[1]}: {size}, vector {heading}.")

    def add_dimensions(self) -> None:
        """The top shaft of several is measured above, and the others below."""
        shafts = sorted(shafts_of(self.model), key=lambda points: self.flat[points[0]].imag)
        bars = {p for m in self.model.members.values() if not m.stiffness for p in m.ends}
        spans = [
            spans_along(
                self.drawing,
                {p: self.model.points[p] for p in shaft if p in bars},
                self.at,
                self.notation,
            )
            for shaft in shafts
        ]
        above = spans.pop() if len(spans) > 1 else []
        add_dimensions(self.drawing, [span for own in spans for span in own], self.axis * DOWN)
        add_dimensions(self.drawing, above, self.side, 40 if self.torques else 26)


def figure(model: Torsion, notation: Notation) -> Drawing:
    if not 0 < max(len(model.points), len(model.members), len(model.loads)) <= wording.MOST_DRAWN:
        return Drawing()
    shafts = TorsionFigure(model, notation)
    for name in sorted(model.members, key=shafts.widths.__getitem__, reverse=True):
        shafts.add_member(name)
    for gears in model.gears.values():
        shafts.add_gears(gears)
    for point in model.supports:
        shafts.add_support(point)
    for point in model.points:
        shafts.add_name(point)
    for load in model.loads:
        if load.at and load.applied_torque:
            shafts.add_torque(load.at, load)
        elif load.along:
            shafts.add_spread(load, load.along)
    shafts.add_dimensions()
    if model.loads:
        shafts.drawing.notes.append("Double arrows follow the right-hand rule")
    return shafts.drawing
