"""The figure of a `beam` problem: the beam from the side, with its sections beside it."""

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.dimensioning import add_dimensions, free_side, spaced, spans_along
from hwcheck.drawing.shapes import DOWN, LEFT, RIGHT, UP, Circle, Drawing, Label, unit
from hwcheck.modelling.sections.figure import given_properties, section_view
from hwcheck.modelling.sections.properties import Properties
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.beam.figure_loads import BeamLoads
from hwcheck.solvers.beam.model import RIGIDITY, Beam, BeamSupport
from hwcheck.working.notation import Notation

LENGTH, DEPTH = 420, 12


def _depths(model: Beam) -> dict[str, float]:
    """A stiffer member is drawn deeper."""
    sizes = {}
    for name, member in model.members.items():
        section = member.section and Properties(member.section, model.sections[member.section])
        sizes[name] = member.EI or (section.known.get("I", 0.0) if section else 0.0)
    ranks = sorted({float(f"{size:.6g}") for size in sizes.values()})
    step = min(6, 14 / len(ranks or [0]))
    return {name: DEPTH + step * ranks.index(float(f"{s:.6g}")) for name, s in sizes.items()}


class BeamFigure:
    def __init__(self, model: Beam, notation: Notation) -> None:
        self.model, self.notation = model, notation
        start, end = model.extent()
        stations = spaced(
            model.points.values(), LENGTH / (end - start), 300 / (len(model.points) + 4)
        )
        self.at = {point: complex(stations[x]) for point, x in model.points.items()}
        self.length, self.depths = max(stations.values()), _depths(model)
        self.drawing = Drawing(description=["A level beam."])

    def half_depth(self, point: str) -> float:
        x, near = self.model.points[point], self.model.nearness
        extents = {name: self.model.extent(m.ends) for name, m in self.model.members.items()}
        here = [n for n, (low, high) in extents.items() if low - near <= x <= high + near]
        return max((self.depths[name] for name in here), default=DEPTH) / 2

    def outward(self, point: str) -> complex:
        return RIGHT * free_side(self.at[point].real, [0, self.length])

    def member_facts(self, name: str) -> list[str]:
        model, member = self.model, self.model.members[name]
        facts = ["rigid"] * member.rigid
        if member.material and len({m.material for m in model.members.values()}) > 1:
            facts.append(member.material)
        if member.EI and self.notation.is_written(member.EI, RIGIDITY):
            shown = self.notation.show(member.EI, RIGIDITY)
            facts.append(shown if "EI" in shown else f"EI = {shown}")
        if member.section and not model.sections[member.section].pieces():
            facts += given_properties(model.sections[member.section], self.notation)
        elif member.section and len(model.sections) > 1:
            facts.append(f"section {member.section}")
        return wording.known(facts)

    def add_members(self) -> None:
        if not self.model.members:
            self.drawing.add(symbols.bar(0j, complex(self.length), DEPTH, "tint0"))
        facts = {name: self.member_facts(name) for name in self.model.members}
        is_uniform = len({tuple(lines) for lines in facts.values()}) == 1
        for name, member in self.model.members.items():
            start, end = (self.at[point] for point in member.ends)
            fill = wording.tint(self.model.materials, member.material, "tint0")
            depth = self.depths[name]
            self.drawing.add(symbols.bar(start, end, depth, "rigid" if member.rigid else fill))
            if facts[name] and not is_uniform:
                places = [start + (end - start) * share for share in (0.5, 0.35, 0.65)]
                spots = [(p + way * depth / 2, way) for way in (DOWN, UP) for p in places]
                self.drawing.labels.append(Label("\n".join(facts[name]), spots))
                self.drawing.description.append(f"{name}: {', '.join(facts[name])}.")
        if is_uniform and (lines := next(iter(facts.values()))):
            self.drawing.notes.append(f"{', '.join(lines)} throughout")

    def add_support(self, point: str, support: BeamSupport) -> None:
        at, outward, add = self.at[point], self.outward(point), self.drawing.add
        under, held = at + DOWN * self.half_depth(point), []
        if support.rotation is not None:
            clamp = symbols.slider if support.uy is None else symbols.wall
            if outward:
                add(*clamp(at, outward, 56))
            elif support.uy is None:
                add(*symbols.slider(at, RIGHT))
            else:
                add(*symbols.sleeve(at, DOWN, self.half_depth(point), 26))
            held.append("guided" if support.uy is None else "built in")
        elif support.uy is not None:
            add(*(symbols.roller if support.ux is None else symbols.pin)(under, DOWN))
            held.append("on a roller" if support.ux is None else "pinned")
        elif support.ux is not None:
            add(*symbols.roller(at, outward or RIGHT))
            held.append("held along the beam")
        if support.stiffness:
            foot = under + DOWN * 46
            add(*symbols.wall(foot, DOWN, 32), symbols.spring(under, foot, 14))
            size = wording.named("k", self.notation.show(support.stiffness, d.FORCE_PER_LENGTH))
            middle = under + DOWN * 28
            spots = [(middle + way * 8, way) for way in (outward or RIGHT, -outward or LEFT)]
            self.drawing.labels.append(Label(size, spots))
            held.append(f"on a spring, {size}")
        if support.rotational_stiffness:
            add(*symbols.coil(at, outward or UP))
            size = self.notation.show(support.rotational_stiffness, d.MOMENT)
            size = wording.named("k_θ", size)
            self.drawing.label(size, at + UP * 18, UP, UP + LEFT, UP + RIGHT)
            held.append(f"on a rotational spring, {size}")
        moves = {"ux": support.ux, "uy": support.uy}
        moved = [f"{axis} = {self.notation.show(v, d.LENGTH)}" for axis, v in moves.items() if v]
        if support.rotation:
            moved.append(f"θ = {self.notation.angle(support.rotation)}")
        self.drawing.label(
            "\n".join(moved), under + DOWN * 30, DOWN + RIGHT, DOWN + LEFT, style="load"
        )
        self.drawing.description.append(f"{point} is {', '.join(held + moved)}.")

    def add_names(self) -> None:
        names: dict[complex, list[str]] = {}
        for point, at in self.at.items():
            names.setdefault(at, []).append(point)
        for at, points in names.items():
            half, outward = self.half_depth(points[0]), self.outward(points[0])
            sides = (outward, -outward) if outward else (LEFT, RIGHT)
            spots = [(at, outward)] if outward else []
            spots += [
                (at + way * half + side * aside, unit(way + side))
                for aside in (0, 10, 22)
                for way in (DOWN, UP)
                for side in sides
            ]
            shown = [wording.point_name(self.model.supports, point) for point in points]
            self.drawing.labels.insert(0, Label(", ".join(filter(None, shown)), spots, "name"))
            if not outward and not any(point in self.model.supports for point in points):
                self.drawing.add(Circle(at, 1.6, "ink"))

    def add_sections(self) -> None:
        model = self.model
        for name in dict.fromkeys(m.section for m in model.members.values() if m.section):
            extents = [model.extent(m.ends) for m in model.members.values() if m.section == name]
            points = {
                own: point
                for own, point in model.stress_points.items()
                if any(low <= model.points[point.at] <= high for low, high in extents)
            }
            view = section_view(name, model.sections[name], self.notation, points, 110)
            places = dict.fromkeys(point.at for point in points.values())
            where = f" at {', '.join(places)}" * bool(places)
            view.notes.insert(0, "Section" + f" {name}" * (len(model.sections) > 1) + where)
            if len(places) > 1:
                view.notes.append("; ".join(f"{own} at {p.at}" for own, p in points.items()))
            self.drawing.beside.append(view)


def figure(model: Beam, notation: Notation) -> Drawing:
    if max(len(model.points), len(model.loads)) > wording.MOST_DRAWN:
        return Drawing()
    beam = BeamFigure(model, notation)
    drawing = beam.drawing
    beam.add_members()
    for point, support in model.supports.items():
        beam.add_support(point, support)
    beam.add_names()
    halves = {point: beam.half_depth(point) for point in model.points}
    BeamLoads(drawing, notation, model, beam.at).add_all(halves)
    for hinge in model.hinges:
        drawing.add(Circle(beam.at[hinge], halves[hinge] + 0.5), Circle(beam.at[hinge], 1.6, "ink"))
        drawing.description.append(f"{hinge} is a hinge.")
    add_dimensions(drawing, spans_along(drawing, model.points, beam.at, notation), DOWN)
    beam.add_sections()
    return drawing
