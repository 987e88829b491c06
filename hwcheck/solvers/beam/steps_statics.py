"""The equilibrium of a beam, and the reactions that it gives."""

from collections.abc import Iterator
from typing import NamedTuple

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.beam.model import Beam, BeamLoad
from hwcheck.solvers.beam.worksheet import BeamSheet
from hwcheck.working.elimination import self_stresses, solving_lines
from hwcheck.working.equations import cleaned, determinacy, product, symbol, term, total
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
        parts = [(w1, 1.0, 1 / 2)] if w1 == w2 else [(w1, 0.5, 1 / 3), (w2, 0.5, 2 / 3)]
        return [
            (w, length, w * length * share, self.left + where * length)
            for w, share, where in parts
            if w and length > 0
        ]


def spreads(model: Beam) -> list[Spread]:
    def spread(load: BeamLoad) -> Spread:
        ends = zip((model.points[point] for point in load.along or ()), load.wy, strict=True)
        (left, w_left), (right, w_right) = sorted(ends)
        return Spread(left, right, w_left, w_right)

    return [s for s in (spread(load) for load in model.loads if load.along) if s.right > s.left]


class Statics:
    def __init__(self, sheet: BeamSheet) -> None:
        self.sheet, self.model = sheet, sheet.model
        self.held = list(sheet.solution.assembly.reactions)
        self.at_points = [(self.model.points[o.at], o) for o in self.model.loads if o.at]
        self.equations: dict[str, tuple[dict[str, float], str]] = {}
        if any(load.components()[0] for _, load in self.at_points):
            self._forces("x", [load.components()[0] for _, load in self.at_points])
        self._forces("y", [force for force, _ in self._vertical(sheet.end)])
        if self.held:
            # About the best-held support, so that most unknowns drop out.
            pivot = max(self.model.supports, key=[point for point, _ in self.held].count)
            self._moments(f"ΣM_{pivot}", self.model.points[pivot], sheet.end)
        for hinge in self.model.hinges:
            if sheet.start < (x := self.model.points[hinge]) < sheet.end:
                self._moments(f"left of the hinge, ΣM_{hinge}", x, x)
        self.terms = [terms for terms, _ in self.equations.values()]
        self.unknowns = list(dict.fromkeys(name for terms in self.terms for name in terms))
        self.redundants = self_stresses(self.terms, self.unknowns)
        self.bends_indeterminately = any(not name.startswith("Rx") for name in self.redundants)

    def _vertical(self, up_to: float) -> list[tuple[float, float]]:
        """(force, x) of each load left of a cut."""
        forces = [(load.components()[1], x) for x, load in self.at_points if x <= up_to]
        return forces + [part[2:] for s in spreads(self.model) for part in s.resultants(up_to)]

    def _forces(self, axis: str, loads: list[float]) -> None:
        terms = {symbol(name, point): 1.0 for point, name in self.held if name == f"r{axis}"}
        if terms:
            self.equations[f"ΣF{axis}"] = terms, total([*terms, *map(self.sheet.quantity, loads)])

    def _moments(self, label: str, about: float, up_to: float) -> None:
        sheet, terms, texts = self.sheet, {}, []
        for point, name in self.held:
            x, unknown = self.model.points[point], symbol(name, point)
            if x <= up_to and name == "reaction_moment":
                terms[unknown] = 1.0
                texts.append(unknown)
            elif x <= up_to and name == "ry" and sheet.x(x - about):
                terms[unknown] = x - about
                texts.append(term(x - about, unknown, sheet.length(abs(x - about))))
        for force, x in self._vertical(up_to):
            if sheet.number(force, 0) and sheet.x(x - about):
                sizes = product(sheet.length(abs(x - about)), sheet.quantity(abs(force)))
                texts.append("-" * ((x - about) * force < 0) + sizes)
        texts += [sheet.quantity(load.moment, 1) for x, load in self.at_points if x <= up_to]
        if terms:
            self.equations[label] = terms, total(texts)

    def _resultants(self) -> Iterator[str]:
        sheet = self.sheet
        for x, load in self.at_points:
            if load.force:
                size, angle = sheet.given(load.force, d.FORCE), sheet.notation.angle(load.angle)
                fx, fy = map(sheet.quantity, load.components())
                yield f"{size} at {angle}, at x = {sheet.length(x)}: Fx = {fx}, Fy = {fy}"
        for spread in spreads(self.model):
            is_uniform = spread.w_left == spread.w_right
            for w, length, force, x in spread.resultants(sheet.end):
                sizes = product(sheet.given(w, d.FORCE_PER_LENGTH), sheet.length(length))
                yield (
                    f"{'uniform' if is_uniform else 'triangular'} load, acting at "
                    f"x = {sheet.length(x)}: {sizes}{'/2' * (not is_uniform)} = "
                    f"{sheet.quantity(force)}"
                )

    def steps(self) -> Iterator[Step]:
        sheet = self.sheet
        yield Heading("Equilibrium")
        in_order = sorted(self.model.points.items(), key=lambda item: item[1])
        places = ", ".join(f"{point} at {sheet.length(x)}" for point, x in in_order)
        is_clamped = any(name == "reaction_moment" for _, name in self.held)
        moments = ", and MR its moment" * is_clamped
        yield Paragraph(
            f"Take x to the right, with {places}. Forces are positive upward, and moments "
            f"counter-clockwise. R is the force of a support on the beam{moments}."
        )
        if lines := list(self._resultants()):
            yield Equations(lines)
        if not self.equations:
            yield Paragraph("It has no supports: its loads balance each other.")
            return
        numbered = enumerate(self.equations.items(), 1)
        yield Equations([f"({n}) {label}: {text} = 0" for n, (label, (_, text)) in numbered])
        yield Paragraph(determinacy(len(self.unknowns), len(self.redundants), "reaction", "beam"))
        if not self.bends_indeterminately:
            if self.redundants:
                yield Paragraph("Along x, the supports share the load so that the length is kept.")
            yield Equations(list(solving_lines(self.terms, sheet.reaction)))
