"""One member in a working: its section, the force along it, and how far it stretches."""

import math
from typing import TYPE_CHECKING, TypeVar

from hwcheck.modelling.bars.steps_slopes import angles_in, stated_cosines
from hwcheck.modelling.bars.steps_tapers import Taper
from hwcheck.quantities import dimensions as d
from hwcheck.working.functions import read_off, signed_size, sqrt, total
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.notation import plural
from hwcheck.working.rearranging import opposite, terms_of
from hwcheck.working.statics import distance
from hwcheck.working.terms import ONE, PI, ZERO, Term
from hwcheck.working.topics import TENSION, Line, Step

if TYPE_CHECKING:
    from hwcheck.modelling.bars.steps_structure import Structure

AnyLine = TypeVar("AnyLine", bound=Line)
_AREA = "A round section has the area πd²/4, less that of its bore."
_LENGTH = "A slanting length follows from its two sides, by Pythagoras."
_BY_ANGLE = "A slanting length is the hypotenuse of the side and the angle that are given."
_WEIGHT = "A weight is the unit weight times the volume."
_HEAT = "Heat alone lengthens a member by αΔTL, whatever force it carries."
_FITS = {
    "preload": "N_0 is the force that a member carries at first.",
    "misfit": "δ_0 is how much too long a member is for its place.",
}
_LETTERS = {"area": "A", "diameter": "d", "inner_diameter": "d_i", "stiffness": "k"}
_DIMENSIONS = {"area": d.AREA, "stiffness": d.FORCE_PER_LENGTH, "preload": d.FORCE}


class Member:
    """Where its force varies, N is the force at its `near` end."""

    def __init__(self, structure: "Structure", name: str) -> None:
        self.structure, self.work, self.name = structure, structure.work, name
        self.bar = structure.solution.rods[name]
        self.keys, self.is_loaded = self.bar.member, self.bar.carried is not None
        self.near, self.far = self.keys.ends[:: -1 if self.bar.unknown_at else 1]
        self.words = f"all the {plural(name)} together" if self.keys.count > 1 else name
        self.spreads: list[tuple[Term, Term]] = []  # at near and far, acting towards far
        self.gravity: list[Term] = []  # the cosine between each weight and the way to far

    def in_turn(self, line: AnyLine) -> AnyLine:
        """Like lines are printed in the order of the members, whichever is needed first."""
        names = list(self.structure.members)
        line.serial = 2 * (names.index(self.name) - len(names)) + isinstance(line, Step)
        return line

    @once
    def count(self) -> Term:
        return self.work.given("n", self.keys.count, d.PURE) if self.keys.count > 1 else ONE

    @once
    def length(self) -> Term:
        if not self.structure.model.has_lengths:
            raise NotWorked
        places = zip(*map(self.structure.place, self.keys.ends), strict=True)
        sides = [side for a, b in places if (side := distance(a, b)) is not ZERO]
        sides = [side if side.value >= 0 else -side for side in sides]
        if len(sides) < 2:
            return read_off(total(sides), f"L_{self.name}")
        formula, principle = sqrt(sides[0] ** 2 + sides[1] ** 2), _LENGTH
        if cosines := stated_cosines(*sides):
            pairs = list(zip(sides, cosines, strict=True))
            stated = [side / cosine for side, cosine in pairs if not angles_in(side)]
            if not stated:  # the length itself is what the problem gives
                return read_off(sides[0] / cosines[0], f"L_{self.name}")
            formula, principle = stated[0], _BY_ANGLE
        ask = f"Length of {self.name}"
        return self.structure.sizes.step(f"L_{self.name}", formula, ask, principle)

    @once
    def size(self, key: str, point: str) -> Term:
        """One of its keys as written, at one end if it tapers."""
        written, symbol = getattr(self.keys, key), _LETTERS[key]
        if written is None:
            return ZERO
        if point:
            written, symbol = (
                written[self.keys.ends.index(point)],
                symbol + (f"({point})" if "_" in symbol else f"_{point}"),
            )
        elif not (
            self.structure.has_one_section if key == "area" else self.structure.is_alike(key)
        ):
            symbol += f"({self.name})" if "_" in symbol else f"_{self.name}"
        number = written[0] if isinstance(written, tuple) else written
        is_asked = key == "area" and self.keys.count == 1 and not point
        ask = self._ask_for_area() * is_asked
        symbol += "(one)" * (key == "area" and self.keys.count > 1)
        return self.work.given(symbol, number, _DIMENSIONS.get(key, d.LENGTH), ask)

    def _ask_for_area(self) -> str:
        is_shared = self.structure.has_one_section and self.keys.count == 1
        return "Area of the cross-section" + f" of {self.words}" * (not is_shared)

    def area(self, point: str = "") -> Term:
        """Of all that lie side by side. `point` names an end, in case it tapers."""
        if not self.bar.has_section:
            raise NotWorked
        if self.bar.tapers:
            return self._area(point or self.near)
        members = self.structure.members.values()
        first = next(member for member in members if member.bar.has_section)
        return (first if self.structure.has_one_section else self)._area("")

    @once
    def _area(self, point: str) -> Term:
        if self.keys.area:
            formula = self.count() * self.size("area", point)
            if self.keys.count == 1:
                return formula
        else:
            outer, inner = self.size("diameter", point), self.size("inner_diameter", point)
            formula = self.count() * PI * total([outer**2, -(inner**2)]) / 4
        symbol = "A" if self.structure.has_one_section and not point else f"A_{self.name}"
        symbol += f"({point})" * bool(point)
        ask = self._ask_for_area() + f" at {point}" * bool(point)
        return self.in_turn(self.structure.sizes.step(symbol, formula, ask, _AREA))

    def constant(self, name: str) -> Term:
        return self.structure.constants.of(self.keys.material, name)

    @once
    def weight(self) -> Term:
        volume = Taper(self).volume() if self.bar.tapers else self.area() * self.length()
        formula, ask = self.constant("unit_weight") * volume, f"Weight of {self.words}"
        return self.structure.sizes.step(f"W_{self.name}", formula, ask, _WEIGHT)

    def centroid(self) -> Term:
        """As a share of the way from near to far."""
        return Taper(self).centroid() if self.bar.tapers else ONE / 2

    def load_along(self) -> Term:
        """All that acts along it towards its far end, by which its force drops."""
        L = self.length()
        spread = [
            signed_size(a) * L if a is b else total(map(signed_size, (a, b))) * L / 2
            for a, b in self.spreads
        ]
        return total([*spread, *(cosine * self.weight() for cosine in self.gravity)])

    def _mean_drop(self) -> Term:
        """How far the mean force in a uniform bar lies below that at its near end."""
        if all(a is b for a, b in self.spreads):
            return total(part / 2 for part in terms_of(self.load_along()))
        spread = [
            total([2 * signed_size(a), signed_size(b)]) * self.length() / 6 for a, b in self.spreads
        ]
        return total([*spread, *(cosine * self.weight() / 2 for cosine in self.gravity)])

    def stretch(self, N: Term, without: str = "") -> Term:
        """What force does to its length. `without` has "E" or "L", where they cancel."""
        if self.keys.rigid:
            return ZERO
        if self.keys.stiffness:
            return N / (self.count() * self.size("stiffness", ""))
        L = ONE if "L" in without else self.length()
        E = ONE if "E" in without else self.constant("E")
        if self.bar.tapers:
            return Taper(self).stretch(N, L, E)
        mean = total([N, opposite(self._mean_drop())]) if self.is_loaded else N
        return mean * L / (self.area() * E)

    def flexibility(self) -> Term:
        if self.keys.is_elastic_bar and self.bar.tapers:
            return Taper(self).by_force(ONE, self.length(), self.constant("E"))
        if self.keys.is_elastic_bar:
            return self.length() / (self.area() * self.constant("E"))
        return self.stretch(ONE)

    def thermal_strain(self) -> Term:
        heating = self.keys.temperature or self.structure.model.temperature
        if heating is None or not (self.keys.material or self.keys.is_elastic_bar):
            return ZERO
        rise = self.structure.rise(self.name if self.keys.temperature else "")
        if rise.is_zero or (alpha := self.constant("alpha")).is_zero:
            return ZERO
        return alpha * rise

    @once
    def thermal_elongation(self) -> Term:
        if (strain := self.thermal_strain()) is ZERO:
            return ZERO
        ask = f"Change in length of {self.name} from heat alone, were it free"
        formula = strain * self.length()
        return self.structure.heat.step(f"δ_{self.name}(heat)", formula, ask, _HEAT, TENSION)

    @once
    def _fit(self, key: str, symbol: str) -> Term:
        number, dimension = getattr(self.keys, key), _DIMENSIONS.get(key, d.LENGTH)
        if not number:
            return ZERO
        if self.keys.rigid:  # nothing takes it up, so it is a change in length that is given
            return self.work.datum(number, dimension).parts[0]
        return self.structure.shared(symbol, self.name, number, dimension)

    def elongation(self, N: Term, without: str = "") -> Term:
        """How far its ends move apart: δ = NL/(AE) + αΔTL, and its misfit."""
        if self.keys.preload:
            N = total([N, -(self.count() * self._fit("preload", "N_0"))])
        if "L" in without:
            heat = self.thermal_strain()
        else:
            heat = self.thermal_elongation()
            if self.keys.rigid and isinstance(heat, Step):
                heat = heat.formula
        return total([self.stretch(N, without), heat, self._fit("misfit", "δ_0")])

    def explanations(self) -> list[Term]:
        keys = [key for key in _FITS if getattr(self.keys, key) and not self.keys.rigid]
        return [self.structure.meaning(_FITS[key]) for key in keys]

    def turning_point(self, N: Term) -> Term:
        """The force where a load along it changes its sign."""
        if self.bar.tapers:
            raise NotWorked
        own = [cosine * self.weight() / self.length() for cosine in self.gravity]
        first, last = (
            total([*(signed_size(ends[end]) for ends in self.spreads), *own]) for end in (0, 1)
        )
        if math.copysign(1, first.value) == math.copysign(1, last.value):
            raise NotWorked
        return N - first**2 * self.length() / (2 * (first - last))
