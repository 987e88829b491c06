"""A model of bars as terms. Each kind adds its statics and its geometry of movement."""

from collections.abc import Callable, Iterator
from functools import cached_property

from hwcheck.modelling.bars.model import BarModel
from hwcheck.modelling.bars.results import BarSolution
from hwcheck.modelling.bars.steps_members import Member
from hwcheck.modelling.steps_materials import Constants
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import SCALE_ZERO
from hwcheck.quantities.traced import as_it_was_written
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.statics import AXES, Force, Vector, way_at
from hwcheck.working.terms import ZERO, Datum, Number, Term
from hwcheck.working.topics import TENSION, Naming, Sign, Stage, Unknown

Elongations = Callable[[str], Term]  # of a member or a gap, by its name
_PULLS = "Take each axial force N as a tension. A negative one is then a compression."
_RISE = "A change of temperature is the final reading less the first."


class Structure:
    """A link is a member that is not slack, or a gap that is closed."""

    redundants: dict[str, Unknown]  # the links that statics leaves open
    unknowns: list[Unknown]  # every force that it may leave open

    def __init__(self, work: Inputs, model: BarModel, solution: BarSolution) -> None:
        self.work, self.model, self.solution = work, model, solution
        self.constants = Constants(work, model.materials)
        self.sizes = work.topic("Geometry", Stage.PROPERTIES)
        self.heat = work.topic("Change of temperature", Stage.PROPERTIES)
        self._symbols = work.topic(work.givens.title, Stage.GIVENS)
        self._shared: dict[tuple[str, object], Term] = {}
        self.convention = [work.topic("Equilibrium", Stage.EQUILIBRIUM).remark(_PULLS)]
        self.members = {name: Member(self, name) for name in model.members}
        self.ends = {name: one.ends for name, one in (model.members | model.gaps).items()}
        # Rigid members come first and gaps last, so that a gap's force is the redundant.
        by_stiffness = sorted(model.members, key=lambda name: not model.members[name].rigid)
        self.links = [name for name in (*by_stiffness, *model.gaps) if any(self.states(name))]

    def force(self, link: str) -> Term:
        """From statics, in terms of the redundants."""
        raise NotImplementedError

    def reaction(self, point: str, axis: str) -> Term:
        raise NotImplementedError

    def parting(self, name: str, elongations: Elongations) -> Term:
        """How far the ends of a redundant move apart, from the other links' elongations."""
        raise NotImplementedError

    def why_it_fits(self, redundant: str) -> str:
        """A few words before its equation of compatibility."""
        raise NotImplementedError

    def states(self, name: str) -> set[bool]:
        """Whether it carries force. Both, if that depends on what the problem leaves out."""
        link = ("members" if name in self.members else "gaps", name)
        return {one.response.is_engaged(link) for one in self._solutions}

    @cached_property
    def _solutions(self) -> list[BarSolution]:
        is_open = self.solution.assembly.omitted.missing and self.model.has_one_way_parts
        others = [one for one, _ in self.solution.other_solutions()] if is_open else []
        return [self.solution, *(one for one in others if isinstance(one, BarSolution))]

    def is_elastic(self, link: str) -> bool:
        return link in self.members and not self.members[link].keys.rigid

    @once
    def is_alike(self, key: str) -> bool:
        """In all members that have it, as it is written: so symbols are every student's alike."""
        values = [getattr(member, key) for member in self.model.members.values()]
        numbers = [one if isinstance(one, tuple) else (one,) for one in values if one]
        return len({tuple(map(as_it_was_written, own)) for own in numbers}) <= 1

    @cached_property
    def has_one_section(self) -> bool:
        bars = [one for one in self.model.members.values() if one.area or one.diameter]
        forms = {(not one.area, not one.inner_diameter, one.count) for one in bars}
        return len(forms) == 1 and all(map(self.is_alike, ("area", "diameter", "inner_diameter")))

    @once
    def meaning(self, words: str) -> Term:
        return self._symbols.remark(words)

    @once
    def place(self, point: str) -> Vector:
        place = self.model.position(point)[: self.model.AXES]
        return Vector(*map(self.work.place if self.model.has_lengths else Number, place))

    def shared(self, symbol: str, owner: str, number: float, dimension: d.Dimension) -> Term:
        """One symbol for all that are written alike. Any other says whose it is."""
        written = (symbol, as_it_was_written(number))
        if written not in self._shared:
            is_taken = any(symbol == other for other, _ in self._shared)
            own = symbol + f"({owner})" * is_taken
            self._shared[written] = self.work.given(own, number, dimension)
        return self._shared[written]

    @once
    def rise(self, member: str) -> Term:
        """The change of a member's own temperature, or of that of all if none is named."""
        heating = self.model.members[member].temperature if member else self.model.temperature
        assert heating
        symbol = f"ΔT_{member}" if member else "ΔT"
        ask = "hange of temperature" + f" of {member}" * bool(member)
        sign = Sign(convention="a rise is positive")
        if heating.change and heating.change[0] is heating.change[1]:
            return self.work.given(symbol, heating.change[0], d.TEMPERATURE, f"C{ask}", sign)
        if heating.change:
            first, last = (self.work.datum(one, d.TEMPERATURE) for one in heating.change)
            principle = "Where it varies linearly, the mean change of temperature counts."
            return self.heat.step(symbol, (first + last) / 2, f"Mean c{ask}", principle, sign)
        assert heating.start and heating.end
        tag = f"({member})" * bool(member)
        formula = self.work.given(f"T_2{tag}", heating.end.value, d.TEMPERATURE)
        formula -= self.work.given(f"T_1{tag}", heating.start.value, d.TEMPERATURE)
        if offset := SCALE_ZERO[heating.end.scale] - SCALE_ZERO[heating.start.scale]:
            formula += Number(offset, d.TEMPERATURE)
        return self.heat.step(symbol, formula, f"C{ask}", _RISE, sign)

    def held_at(self, point: str, axis: str) -> Term | None:
        """The displacement that a support imposes, or None if there is none that way."""
        imposed = getattr(self.model.supports.get(point), f"u{axis}", None)
        return None if imposed is None else self.work.place(imposed) if imposed else ZERO

    @once
    def width(self, gap: str) -> Term:
        symbol = f"s_{gap}" if len(self.model.gaps) > 1 else "s"
        return self.work.given(symbol, self.model.gaps[gap].width, d.LENGTH)

    @once
    def unknown(self, link: str) -> Unknown:
        return Unknown(self.naming(link), d.FORCE)

    def naming(self, link: str) -> Naming:
        if link not in self.members:
            ask = "Force across the gap between {} and {}".format(*self.ends[link])
            return Naming(f"N_{link}", ask, sign=Sign("tension", is_theirs=True))
        return Naming(f"N_{link}", f"Axial force in {self.members[link].words}", sign=TENSION)

    def naming_at(self, link: str, point: str) -> Naming:
        ask = f"Axial force in {self.members[link].words} at its end {point}"
        return Naming(f"N_{link}({point})", ask, sign=TENSION)

    @once
    def loads_at(self, point: str) -> list[Force]:
        return list(self._loads_at(point))

    def _loads_at(self, point: str) -> Iterator[Force]:
        for load in self.model.loads:
            for key in ("fx", "fy", "force") if load.at == point else ():
                if key in load.model_fields_set:
                    size = self._load(point, getattr(load, key))
                    way = AXES.get(key[1]) or way_at(self.work.datum(load.angle, d.PURE))
                    yield from [Force(self.place(point), size, way)] * (not size.is_zero)

    def _load(self, point: str, number: float) -> Term:
        """Written as its value, after a step if the author wrote it as arithmetic."""
        symbol = f"P_{point}"
        place = 1 + sum(symbol == other for other, _ in self._shared)
        given = self.shared(symbol, str(place), number, d.FORCE)
        return Datum("", given.parts[0] if isinstance(given, Datum) else given, d.FORCE)
