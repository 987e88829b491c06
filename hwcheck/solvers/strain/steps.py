"""The working of a `strain` model."""

from collections.abc import Iterator

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.strain.measures import Term as Measured
from hwcheck.solvers.strain.measures import closing
from hwcheck.solvers.strain.model import Deformation
from hwcheck.solvers.strain.results import SMALL, StrainSolution
from hwcheck.solvers.strain.steps_fit import Fit
from hwcheck.solvers.strain.steps_names import CLOSES, Names
from hwcheck.working.functions import Function, total
from hwcheck.working.inputs import Inputs, Working, once
from hwcheck.working.terms import PI, ZERO, Negative, Number, Term
from hwcheck.working.topics import TENSION, Step

GROUND = ""  # what displacements along a line are measured from
NO_LENGTH = Number(0, d.LENGTH)
_ADD_UP = "Changes of length along one line add up, each with its sign."
_STRAIN = "A normal strain is the change of length over the original length."
_SHEAR = "A shear strain is how much a right angle closes, in radians: both of its sides may turn."
_BEFORE = "The cosine of an angle is the dot product of its sides over their two lengths."
_ANGLE = "An angle changes by the difference of the turns of its two sides."


class StrainWorking(Working):
    def __init__(self, work: Inputs, model: Deformation, solution: StrainSolution) -> None:
        self.work, self.solution = work, solution
        self._bodies: dict[bool, Body] = {}

    def _body(self, is_small: bool) -> "Body":
        """If it is worked both ways, the second way's symbols say which it is."""
        if is_small not in self._bodies:
            tag = ("(small)" if is_small else "(exact)") * bool(self._bodies)
            body = Row if self.solution.model.is_a_line else Body
            self._bodies[is_small] = body(Names(self.work, self.solution, is_small, tag))
        return self._bodies[is_small]

    def result(self, table: str, owner: str, name: str) -> Term:
        is_small = name.startswith(SMALL) and not self.solution.model.is_a_line
        body, name = self._body(is_small or not self.solution.exact.fits), name.removeprefix(SMALL)
        if table == "points":
            return body.move(owner, name)
        if name == "rotation":
            return body.rotation(table, owner)
        term: Term = getattr(body, name)(owner)
        return term


class Body:
    """Has a method for each result of a line or a corner."""

    def __init__(self, names: Names) -> None:
        self.names, self.model, self.tag = names, names.model, names.tag

    @once
    def _fit(self) -> Fit:
        return Fit(self.names)

    def move(self, point: str, axis: str) -> Term:
        return self._fit().known(self._fit().moves.move(point, axis))

    def rotation(self, table: str, owner: str) -> Term:
        moves = self._fit().moves
        turn = (
            moves.turn(*self.model.lines[owner].ends) if table == "lines" else moves.turn_of(owner)
        )
        return self._fit().known(turn)

    def _stretch(self, start: str, end: str) -> Term:
        return self._fit().known(self._fit().moves.stretch(start, end))

    def _stated(self) -> list[Term]:
        return [self._fit().stated]

    def length(self, name: str) -> Term:
        return self.names.length(*self.model.lines[name].ends)

    def _of_a_line(self, name: str, what: str) -> str:
        stretch = [Measured("stretch", self.model.lines[name].ends)]
        return self.names.ask(f"{what} of {self.names.in_words(name)}", stretch)

    @once
    def elongation(self, name: str) -> Term:
        line = self.model.lines[name]
        if self.model.given_elongation(line) is not None:
            return self.names.given_elongation(name)
        formula, ask = self._stretch(*line.ends), self._of_a_line(name, "Change of length")
        formula = NO_LENGTH if formula.is_zero else formula
        symbol, principle = f"δ_{name}{self.tag}", _ADD_UP * self.model.is_a_line
        return self.names.of_lines.step(
            symbol, formula, ask, principle, TENSION, after=self._stated()
        )

    @once
    def strain(self, name: str) -> Term:
        if self.model.lines[name].strain is not None:
            return self.names.given_strain(name)
        formula, ask = (
            self.elongation(name) / self.length(name),
            self._of_a_line(name, "Normal strain"),
        )
        return self.names.of_lines.step(f"ε_{name}{self.tag}", formula, ask, _STRAIN, TENSION)

    @once
    def new_length(self, name: str) -> Term:
        """No checkpoint, as the tolerance would pass any change of length."""
        formula = self.length(name) + self.elongation(name)
        return self.names.of_lines.step(f"L′_{name}{self.tag}", formula)

    @once
    def shear_strain(self, name: str) -> Term:
        names, corner = self.names, self.model.corners[name]
        if corner.shear_strain is not None:
            return names.given_shear(name)
        first, second = corner.between
        formula = self._fit().known(self._fit().moves.closing(name))
        words = f"Decrease of the angle {first}{corner.at}{second}"
        ask = names.ask(words, closing(self.model, corner))
        symbol, principle = ("γ", _SHEAR) if self.model.is_square(corner) else ("Δβ", _ANGLE)
        return names.of_angles.step(
            f"{symbol}_{name}{self.tag}",
            formula,
            ask,
            principle,
            CLOSES,
            "rad",
            after=self._stated(),
        )

    @once
    def new_angle(self, name: str) -> Term:
        names, corner = self.names, self.model.corners[name]
        (a, b), (x, y) = (names.span(corner.at, point) for point in corner.between)
        before, dot = PI / 2, total([a * x, b * y])
        if not dot.is_zero:
            first, second = (names.length(corner.at, point) for point in corner.between)
            angle, ends = Function("acos", dot / (first * second)), corner.between
            ask = f"Original angle {ends[0]}{corner.at}{ends[1]}"
            before = names.of_angles.step(f"β_{name}", angle, ask, _BEFORE, unit="rad")
        formula = before - self.shear_strain(name)
        return names.of_angles.step(f"β′_{name}{self.tag}", formula, unit="rad")


class Row(Body):
    """Points on one line, where changes of length add up."""

    def _links(self) -> Iterator[tuple[str, str, Term]]:
        """(one, other, how much further to the right the other moves)."""
        names, model = self.names, self.model
        for name, line in model.lines.items():
            if model.given_elongation(line) is not None:
                left, right = sorted(line.ends, key=model.points.__getitem__)
                yield left, right, names.given_elongation(name)
        for first, *others in model.rigid_bars.values():
            yield from ((first, other, ZERO) for other in others)
        for point, movement in model.displacements.items():
            if movement.ux is not None:
                yield GROUND, point, names.given_move(point, "ux", movement.ux)

    def _from(self, start: str, end: str) -> Term:
        links = list(self._links())
        links += [(other, one, -term) for one, other, term in links]
        paths, reached = {start: list[Term]()}, [start]
        for point in reached:
            for one, other, term in links:
                if one == point and other not in paths:
                    paths[other] = [*paths[point], term]
                    reached.append(other)
        return total(sorted(paths[end], key=lambda term: isinstance(term, Negative)))

    @once
    def move(self, point: str, axis: str) -> Term:
        formula = self._from(GROUND, point) if axis == "ux" else ZERO
        movement = self.model.displacements.get(point)
        if axis == "uy" or (movement and movement.ux is not None):
            return formula
        naming = self.names.of_move(point, axis)._replace(principle=_ADD_UP)
        return Step(self.names.of_fit, naming, NO_LENGTH if formula.is_zero else formula)

    def rotation(self, table: str, owner: str) -> Term:
        return ZERO

    def _stretch(self, start: str, end: str) -> Term:
        return self._from(*sorted((start, end), key=self.model.points.__getitem__))

    def _stated(self) -> list[Term]:
        return []
