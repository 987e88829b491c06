"""One length of shaft in a working: its sizes, its J, and its formulas for stress and twist."""

from collections.abc import Collection, Iterable

from hwcheck.errors import listing
from hwcheck.modelling.steps_materials import Constants
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.traced import as_it_was_written
from hwcheck.solvers.torsion.model import ShaftMember
from hwcheck.solvers.torsion.results import TorsionSolution
from hwcheck.working.functions import read_off, total
from hwcheck.working.inputs import Inputs, NotWorked, once
from hwcheck.working.terms import ONE, PI, ZERO, Fallible, Letter, Number, Slip, Term
from hwcheck.working.topics import Stage

_POLAR = "Torsion needs the polar moment of area, and the bore of a tube adds nothing to it."
_BREDT = "A thin closed tube has J = 4A_m²/Σ(s/t), with A_m inside the mid-line of its wall."
_DIAMETER = "You probably used the diameter for c in Tc/J: c is the radius."


def _section_of(member: ShaftMember) -> tuple[object, ...]:
    """As it is written, so that sections which are only equal by chance stay apart."""
    sizes = [member.J, member.enclosed_area, *(member.diameter or ()), None]
    sizes += [*(member.inner_diameter or ()), *(x for wall in member.walls for _, x in wall)]
    return tuple(size and str(as_it_was_written(size)) for size in sizes)


class Shafts:
    """Members of one section share its steps, which go by the name of the first."""

    def __init__(self, work: Inputs, solution: TorsionSolution) -> None:
        self.work, self.model, self.rods = work, solution.model, solution.rods
        self.constants = Constants(work, self.model.materials)
        self.topic = work.topic("Section properties", Stage.PROPERTIES, _POLAR)
        self.left_out: dict[str, Letter] = {}
        sections: dict[object, list[str]] = {}
        for name, member in self.model.members.items():
            sections.setdefault(_section_of(member), []).append(name)
        self.alike = {name: names for names in sections.values() for name in names}
        self.differ = len(sections) > 1

    def ends(self, name: str) -> tuple[str, str]:
        """From left to right."""
        start, end = self.model.members[name].ends
        return (start, end) if self.rods[name].direction > 0 else (end, start)

    @once
    def x(self, point: str) -> Term:
        x = self.model.points[point]
        return self.work.place(x) if self.model.has_lengths else Number(x, d.LENGTH)

    def _symbol(self, letter: str, name: str) -> str:
        first = self.alike[name][0]
        return letter + (f"({first})" if "_" in letter else f"_{first}") * self.differ

    def _letter(self, symbol: str, dimension: d.Dimension, stand_in: float) -> Term:
        """For what the problem does not give, since it cancels."""
        return self.left_out.setdefault(symbol, Letter(symbol, dimension, stand_in))

    @once
    def length(self, name: str) -> Term:
        left, right = self.ends(name)
        if not self.model.has_lengths:
            return self._letter(f"L_{left}{right}", d.LENGTH, self.rods[name].length)
        return read_off(self.x(right) - self.x(left), f"L_{name}" if len(self.rods) > 1 else "L")

    def G(self, name: str) -> Term:
        rod, material = self.rods[name], self.model.members[name].material
        if rod.material and rod.material.shear_modulus:
            return self.constants.of(material, "G")
        return self._letter(f"G_{material}" if material else "G", d.STRESS, rod.G)

    def diameter(self, name: str, end: int = 0, inner: bool = False) -> Term:
        name = name if self.rods[name].tapers else self.alike[name][0]
        return self._diameter(name, end * self.rods[name].tapers, inner)

    @once
    def _diameter(self, name: str, end: int, inner: bool) -> Term:
        member = self.model.members[name]
        if not (sizes := member.inner_diameter if inner else member.diameter):
            return ZERO
        letter = ("d_i" if inner else "d_o") if member.inner_diameter else "d"
        at_an_end = f"{letter}({member.ends[end]})"
        symbol = at_an_end if self.rods[name].tapers else self._symbol(letter, name)
        return self.work.given(symbol, sizes[end], d.LENGTH)

    @once
    def enclosed_area(self, name: str) -> Term:
        if name != self.alike[name][0]:
            return self.enclosed_area(self.alike[name][0])
        area = self.model.members[name].enclosed_area or 0.0
        ask = f"Area inside the mid-line of the wall of {name}"
        return self.work.given(self._symbol("A_m", name), area, d.AREA, ask)

    def J(self, name: str, end: int = 0) -> Term:
        rod = self.rods[name]
        if not rod.has_J:
            symbol = f"J_{name}" if rod.member.walls else "J"
            return self._letter(symbol, d.SECOND_MOMENT, rod.stand_in_J)
        return self._J(name, end) if rod.tapers else self._J(self.alike[name][0], 0)

    @once
    def _J(self, name: str, end: int) -> Term:
        member, symbol, of = self.model.members[name], self._symbol("J", name), self.alike[name]
        ask = f"Polar moment of area of {listing(of, 'or')}"
        if member.J:
            return self.work.given(symbol, member.J, d.SECOND_MOMENT, ask)
        if member.walls:
            sizes = [(wall.length or 0.0, wall.thickness) for wall in member.walls]
            around = total(self.work.place(s) / self.work.place(t) for s, t in sizes)
            formula = 4 * self.enclosed_area(name) ** 2 / around
            return self.topic.step(symbol, formula, f"Torsion constant J of {name}", _BREDT)
        if self.rods[name].tapers:
            symbol = f"J_{name}({member.ends[end]})"
            ask = f"Polar moment of area of {name} at {member.ends[end]}"
        outer, inner = (self.diameter(name, end, bore) for bore in (False, True))
        return self.topic.step(symbol, PI * total([outer**4, -(inner**4)]) / 32, ask)

    def stress(self, name: str, T: Term, end: int, inner: bool) -> Term:
        """Tc/J, or T/(2 t A_m) in the thinnest wall."""
        if walls := self.model.members[name].walls:
            thinnest = min(wall.thickness for wall in walls)
            t = self.work.given(
                self._symbol("t_min" if walls[1:] else "t", name), thinnest, d.LENGTH
            )
            return T / (2 * t * self.enclosed_area(name))
        diameter = self.diameter(name, end, inner)
        c = read_off(diameter / 2, "ρ" if inner else "c")
        return T * Fallible(c, Slip("diameter_for_c", _DIAMETER, diameter)) / self.J(name, end)

    def cancelling(self, names: Iterable[str]) -> list[Letter]:
        """What is not given, and is a factor of the twist of each of these."""
        twists = [self.twist(name, ONE) for name in names]
        letters = [twist.letters for twist in twists if not twist.is_zero]
        return [x for x in self.left_out.values() if letters and all(x in own for own in letters)]

    def misfit(self, name: str) -> Term:
        return self.work.datum(self.model.members[name].misfit, d.PURE, unit="rad")

    def twist(
        self, name: str, T: Term, integral: Term | None = None, without: Collection[Term] = ()
    ) -> Term:
        """TL/(GJ). `integral` is ∫T dx, where T varies. The letters `without` are cancelled."""
        member = self.model.members[name]
        if member.stiffness:
            return T / self.work.given(f"k_{name}", member.stiffness, d.MOMENT)
        if member.rigid:
            return ZERO
        L, G = (ONE if one in without else one for one in (self.length(name), self.G(name)))
        if self.rods[name].tapers and not member.J:
            if integral or member.inner_diameter:
                raise NotWorked
            a, b = self.diameter(name, 0), self.diameter(name, 1)
            return 32 * T * L * (a**2 + a * b + b**2) / (3 * PI * G * a**3 * b**3)
        J = ONE if self.J(name) in without else self.J(name)
        return (integral or T * L) / (G * J)
