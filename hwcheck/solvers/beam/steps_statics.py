"""The equilibrium of a beam, and the reactions that it gives."""

from collections.abc import Iterator
from typing import NamedTuple

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.beam.model import Beam
from hwcheck.solvers.beam.worksheet import BeamWorksheet
from hwcheck.working.axes import UNIT_VECTORS
from hwcheck.working.equations import cleaned, product, symbol
from hwcheck.working.free_body import (
    Couple,
    Equation,
    Force,
    FreeBody,
    determinacy,
    numbered,
    redundants,
    resultants,
    solved,
)
from hwcheck.working.steps import Equations, Heading, Paragraph, Step


class Spread(NamedTuple):
    """A distributed load, from left to right."""

    left: float
    right: float
    w_left: float
    w_right: float

    @property
    def slope(self) -> float:
        return (self.w_right - self.w_left) / (self.right - self.left)

    def resultants(self, up_to: float) -> list[tuple[float, float, float, float]]:
        """(w, length, force, x) of a rectangle, or of two triangles, left of a cut."""
        length = min(self.right, up_to) - self.left
        w1, w2 = self.w_left, cleaned(self.w_left + self.slope * length, abs(self.w_left))
        parts = resultants(w1, w2, length) if length > 0 else []
        return [(w, length, force, self.left + where * length) for w, force, where in parts]


def spreads(model: Beam) -> Iterator[Spread]:
    for load in model.loads:
        if load.along:
            places = (model.points[point] for point in load.along)
            (left, w_left), (right, w_right) = sorted(zip(places, load.wy, strict=True))
            if right > left:
                yield Spread(left, right, w_left, w_right)


def free_body(work: BeamWorksheet, name: str, up_to: float) -> FreeBody:
    """The part of the beam that is left of a cut."""
    points = {point: (x, 0.0) for point, x in work.model.points.items() if x <= up_to}
    actions: list[Force | Couple] = []
    for point, result in work.solution.assembly.reactions:
        if point in points and result == "reaction_moment":
            actions.append(Couple(points[point], 1.0, symbol(result, point)))
        elif point in points:
            actions.append(Force(points[point], UNIT_VECTORS[result[-1]], symbol(result, point)))
    loads = [(points[load.at], load) for load in work.model.loads if load.at in points]
    actions += [Force(place, load.components()) for place, load in loads]
    for spread in spreads(work.model):
        actions += [Force((x, 0.0), (0.0, force)) for _, _, force, x in spread.resultants(up_to)]
    actions += [Couple(place, load.moment) for place, load in loads if load.moment]
    return FreeBody(name, points, actions)


def _equations(work: BeamWorksheet) -> Iterator[Equation]:
    model, whole = work.model, free_body(work, "", work.end)
    if any(load.components()[0] for load in model.loads if load.at):
        yield whole.sum_of_forces(work, "x")
    yield whole.sum_of_forces(work, "y")
    if held := [point for point, _ in work.solution.assembly.reactions]:
        # About the best-held support, so that most unknowns drop out.
        yield whole.sum_of_moments(work, max(model.supports, key=held.count))
    for hinge in dict.fromkeys(model.hinges):
        if work.start < (x := model.points[hinge]) < work.end:
            yield free_body(work, "left of the hinge", x).sum_of_moments(work, hinge)


def _loads_as_forces(work: BeamWorksheet) -> Iterator[str]:
    for load in work.model.loads:
        if load.at and load.force:
            size, angle = work.given(load.force, d.FORCE), work.notation.angle(load.angle)
            x, (fx, fy) = work.model.points[load.at], map(work.force, load.components())
            yield f"{size} at {angle}, at x = {work.length(x)}: Fx = {fx}, Fy = {fy}"
    for spread in spreads(work.model):
        is_uniform = spread.w_left == spread.w_right
        for w, length, force, x in spread.resultants(work.end):
            sizes = product(work.given(w, d.FORCE_PER_LENGTH), work.length(length))
            yield (
                f"{'uniform' if is_uniform else 'triangular'} load, acting at "
                f"x = {work.length(x)}: {sizes}{'/2' * (not is_uniform)} = {work.force(force)}"
            )


class Reactions:
    def __init__(self, work: BeamWorksheet) -> None:
        self.work = work
        self.equations = [equation for equation in _equations(work) if equation.terms]
        self.unknowns = list(dict.fromkeys(name for e in self.equations for name in e.terms))
        self.redundants = redundants(self.equations, self.unknowns)
        self.bends_indeterminately = any(not name.startswith("Rx") for name in self.redundants)

    def steps(self) -> Iterator[Step]:
        work = self.work
        yield Heading("Equilibrium")
        in_order = sorted(work.model.points.items(), key=lambda item: item[1])
        places = ", ".join(f"{point} at {work.length(x)}" for point, x in in_order)
        moments = ", and MR its moment" * any(name.startswith("MR") for name in work.reactions)
        yield Paragraph(
            f"Take x to the right, with {places}. Forces are positive upward, and moments "
            f"counter-clockwise. R is the force of a support on the beam{moments}."
        )
        if lines := list(_loads_as_forces(work)):
            yield Equations(lines)
        if not self.equations:
            yield Paragraph("It has no supports: its loads balance each other.")
            return
        yield numbered(work, self.equations)
        yield determinacy(len(self.unknowns), len(self.redundants), "reaction", "beam")
        if not self.bends_indeterminately:
            if self.redundants:
                yield Paragraph("Along x, the supports share the load so that the length is kept.")
            yield solved(self.equations, work.reaction)
