"""The figure of a `torsion` problem: shafts from the side, with their gears and torques."""

import math
from collections.abc import Iterator

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import add_dimensions, spans_along
from hwcheck.drawing.loads import Loads
from hwcheck.drawing.parts import DetailLine
from hwcheck.drawing.shapes import DOWN, Drawing, Label, unit
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.torsion.figure_loads import add_spread_torque, add_torque
from hwcheck.solvers.torsion.figure_places import Shafts, shafts_of
from hwcheck.solvers.torsion.model import Gears, ShaftMember, Torsion
from hwcheck.working.notation import Notation

GEAR = 12  # its thickness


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


class TorsionFigure(Shafts):
    def __init__(self, model: Torsion, notation: Notation) -> None:
        super().__init__(model, notation.upright)
        self.notation, self.drawing = notation, Drawing()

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
            add(*symbols.bore(start, end, self.side, near, far))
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
                self.drawing.add(DetailLine(ends, "thin"))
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
            self.drawing.add(*symbols.sleeve(at, self.side, reach, 22))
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
        has_torques = any(load.applied_torque for load in self.model.loads)
        above = spans.pop() if len(spans) > 1 else []
        add_dimensions(self.drawing, [span for own in spans for span in own], self.axis * DOWN)
        add_dimensions(self.drawing, above, self.side, 40 if has_torques else 26)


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
    loads = Loads(shafts.drawing, notation)
    for load in model.loads:
        if load.at and load.applied_torque:
            add_torque(loads, shafts, load.at, load)
        elif load.along:
            add_spread_torque(loads, shafts, load, load.along)
    if model.has_lengths:
        shafts.add_dimensions()
    if model.loads:
        shafts.drawing.notes.append("Double arrows follow the right-hand rule")
    return shafts.drawing
