"""A free body with all that acts on it, and its equations of equilibrium."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from hwcheck.working.elimination import Terms, self_stresses, solving_order
from hwcheck.working.equations import cleaned, product, term, total
from hwcheck.working.steps import Equations, Paragraph, Step
from hwcheck.working.worksheet import Worksheet

Vector = tuple[float, float]


class Force(NamedTuple):
    """A known load, or else `vector` times an unknown."""

    at: Vector
    vector: Vector
    unknown: str = ""


class Couple(NamedTuple):
    """A known couple, or else `moment` times an unknown. About x, it is a torque."""

    at: Vector
    moment: float
    unknown: str = ""
    about: Literal["x", "z"] = "z"


def resultants(w1: float, w2: float, length: float) -> list[tuple[float, float, float]]:
    """(w, force, how far along it acts, of 1) for a spread load: a rectangle, or two triangles."""
    parts = [(w1, 1.0, 1 / 2)] if w1 == w2 else [(w1, 0.5, 1 / 3), (w2, 0.5, 2 / 3)]
    return [(w, w * length * share, where) for w, share, where in parts if w]


@dataclass
class Equation:
    """Multiples of the unknowns, and then the loads, add up to zero."""

    label: str
    terms: dict[str, float] = field(default_factory=dict)
    with_arms: set[str] = field(default_factory=set)  # the unknowns whose multiple is a length
    loads: list[str] = field(default_factory=list)  # as they are written
    load: float = 0.0  # their sum

    def add(self, unknown: str, value: float, written: str = "") -> None:
        """A multiple of an unknown, or else a load."""
        if not unknown:
            self.loads.append(written)
            self.load += value
        elif times := cleaned(self.terms.get(unknown, 0.0) + value, abs(value)):
            self.terms[unknown] = times
        else:
            self.terms.pop(unknown, None)

    def text(self, work: Worksheet) -> str:
        terms = [
            term(times, name, work.length(abs(times)) if name in self.with_arms else "")
            for name, times in self.terms.items()
        ]
        return f"{self.label}: {total([*terms, *self.loads])} = 0"


@dataclass
class FreeBody:
    name: str  # heads its equations; the whole structure needs none
    points: Mapping[str, Vector]
    actions: list[Force | Couple] = field(default_factory=list)

    def sum_of_forces(self, work: Worksheet, axis: str) -> Equation:
        equation = self._equation(f"ΣF{axis}")
        for force in self.actions:
            if isinstance(force, Force):
                component = _components(force)[axis == "y"]
                equation.add(force.unknown, component, work.force(component))
        return equation

    def sum_of_moments(self, work: Worksheet, pivot: str) -> Equation:
        """Counter-clockwise, about one of the body's points."""
        equation, (x0, y0) = self._equation(f"ΣM_{pivot}"), self.points[pivot]
        size = max(abs(along) for place in self.points.values() for along in place)
        for action in self.actions:
            if isinstance(action, Couple):
                if action.about == "z":
                    equation.add(action.unknown, action.moment, work.couple(action.moment))
                continue
            x, y = cleaned(action.at[0] - x0, size), cleaned(action.at[1] - y0, size)
            fx, fy = _components(action)
            if action.unknown:
                equation.add(action.unknown, cleaned(x * fy - y * fx, math.hypot(x, y)))
                equation.with_arms.add(action.unknown)
                continue
            for arm, force in ((x, fy), (-y, fx)):
                if arm and cleaned(force, work.force_size):
                    sizes = product(work.length(abs(arm)), work.force(abs(force)))
                    equation.add("", arm * force, "-" * (arm * force < 0) + sizes)
        return equation

    def sum_of_torques(self, work: Worksheet) -> Equation:
        equation = self._equation("ΣT")
        for torque in self.actions:
            if isinstance(torque, Couple) and torque.about == "x":
                equation.add(torque.unknown, torque.moment, work.couple(torque.moment))
        return equation

    def _equation(self, what: str) -> Equation:
        return Equation(f"{self.name}, {what}" if self.name else what)


def _components(force: Force) -> Vector:
    (x, y), size = force.vector, math.hypot(*force.vector)
    return cleaned(x, size), cleaned(y, size)


def redundants(equations: Sequence[Equation], unknowns: Sequence[str]) -> dict[str, Terms]:
    return self_stresses([equation.terms for equation in equations], unknowns)


def numbered(work: Worksheet, equations: Sequence[Equation]) -> Step:
    return Equations([f"({n}) {equation.text(work)}" for n, equation in enumerate(equations, 1)])


def solved(equations: Sequence[Equation], value: Callable[[str], str]) -> Equations:
    """'from (2): N_AB = 3 kN', for equations that are numbered from 1."""
    lines = []
    for group, found in solving_order([equation.terms for equation in equations]):
        numbers = ", ".join(f"({index + 1})" for index in group)
        lines.append(f"from {numbers}: {', '.join(map(value, found))}")
    return Equations(lines)


def determinacy(unknowns: int, degree: int, noun: str, subject: str) -> Step:
    verdict = f"indeterminate to degree {degree}" if degree else "determinate"
    return Paragraph(
        f"With {_counted(unknowns, f'unknown {noun}')} and "
        f"{_counted(unknowns - degree, 'independent equation')}, "
        f"the {subject} is statically {verdict}."
    )


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
