"""The forces in a model of bars: from statics, and from compatibility where that is too little."""

from functools import cached_property

from hwcheck.errors import listing
from hwcheck.modelling.bars.steps_structure import Structure
from hwcheck.quantities import dimensions as d
from hwcheck.working.functions import total
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.rearranging import opposite, terms_of
from hwcheck.working.redundants import COMPATIBILITY, BackSubstitution
from hwcheck.working.solving import Simultaneous, Substitution
from hwcheck.working.terms import ZERO, Datum, Negative, Term
from hwcheck.working.topics import TENSION, Equation, Stage, Step

ELONGATION = "A bar lengthens by NL/(AE), a spring by N/k, and a heated bar by αΔTL more."
_FIT = "Compatibility: the members must still fit together, which ties their elongations."
_ALONG = "A load along a member changes its force by the whole of that load."


class Forces:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.members, work = structure, structure.members, structure.work
        self.fit = work.topic(COMPATIBILITY, Stage.INTERNAL_FORCES, _FIT)
        self.found = work.topic("Back to equilibrium", Stage.INTERNAL_FORCES)
        self.along = work.topic("Force along a member", Stage.INTERNAL_FORCES, _ALONG)
        self.stretching = work.topic("Elongations", Stage.DEFORMATION, ELONGATION)

    @once
    def of(self, name: str) -> Term:
        """In a member at its near end, or across a gap."""
        if name not in self.structure.links:
            return Datum(f"N_{name}", ZERO, d.FORCE)
        return self.known(self.structure.force(name))

    def known(self, term: Term) -> Term:
        """With the redundants put in."""
        if not term.letters.isdisjoint(self.structure.redundants.values()):
            term = self._redundants(term)
        if not term.letters.isdisjoint(self.structure.unknowns):
            raise NotWorked  # nothing says how rigid parts share a load
        return term

    @once
    def at(self, name: str, point: str) -> Term:
        member, N = self.members[name], self.of(name)
        if point == member.near or not member.is_loaded:
            return N
        formula = total([N, opposite(member.load_along())])
        return Step(self.along, self.structure.naming_at(name, point), formula)

    @once
    def elongation(self, name: str) -> Term:
        """Of a link, from its force."""
        if name not in self.members:
            return -self.structure.width(name)
        member = self.members[name]
        N = ZERO if member.keys.rigid else self.of(name)
        if (formula := member.elongation(N)) is ZERO and member.keys.rigid:
            return ZERO
        step = self.as_elongation(name, formula)
        step.after = [N, *member.explanations()]
        return step

    def as_elongation(self, name: str, formula: Term, principle: str = "") -> Step:
        member, ask = self.members[name], f"Change in length of {name}"
        if member.keys.misfit or name not in self.structure.links:
            ask = "Change in the distance between {} and {}".format(*member.keys.ends)
        elif member.keys.preload:
            ask += ", from its length at first"
        elif member.bar.thermal_strain and not member.keys.rigid:
            ask += ", from force and heat together"
        return member.in_turn(self.stretching.step(f"δ_{name}", formula, ask, principle, TENSION))

    @cached_property
    def _redundants(self) -> Substitution:
        self.fit.is_collected = not self._cancelled
        unknowns = list(self.structure.redundants.values())
        equations = [self._fitting(name) for name in self.structure.redundants]
        solved = Simultaneous(equations, unknowns)
        return BackSubstitution({one: solved[one] for one in unknowns}, self.found)

    def _fitting(self, redundant: str) -> Equation:
        structure = self.structure
        right = structure.parting(redundant, self._trial)
        left = self._trial(redundant)
        if structure.model.AXES == 1:
            left, right = self._in_a_row([*terms_of(left), *terms_of(opposite(right))])
        return self.fit.equation(structure.why_it_fits(redundant), left, right, self._introduction)

    def _in_a_row(self, terms: list[Term]) -> tuple[Term, Term]:
        """Of terms that add up to zero: one row of members, and the other row or what is given."""
        places = {f"δ_{name}": place for place, name in enumerate(self.members)}

        def place_of(term: Term) -> int:
            size = -term if isinstance(term, Negative) else term
            return places.get(getattr(size, "symbol", ""), len(places))

        terms.sort(key=place_of)
        if terms and isinstance(terms[0], Negative):
            terms = [-one for one in terms]
        left = [one for one in terms if not isinstance(one, Negative | Datum)]
        return total(left), total(-one for one in terms if one not in left)

    @once
    def _trial(self, name: str) -> Term:
        """An elongation in terms of the redundants."""
        if not self.structure.is_elastic(name):
            return self.elongation(name)
        member = self.members[name]
        formula = member.elongation(self.structure.force(name), self._cancelled)
        if self._cancelled:
            return formula
        after = [*self._introduction, *member.explanations()]
        return self.fit.step(f"δ_{name}", formula, principle=ELONGATION, after=after)

    @cached_property
    def _cancelled(self) -> str:
        """E or L or both, if the problem leaves them out since each elongation has them alike."""
        structure, names = self.structure, set(self.structure.redundants)
        if not structure.solution.assembly.omitted.missing:
            return ""

        def noted(name: str) -> Term:
            names.add(name)
            return ZERO

        imposed = [structure.parting(name, noted).value for name in structure.redundants]
        if any(imposed) or not names <= set(self.members):
            return ""
        bars = [self.members[name].bar for name in names]
        bars = [bar for bar in bars if not bar.member.rigid or bar.free_elongation()]
        if not all(bar.member.is_elastic_bar and not bar.member.misfit for bar in bars):
            return ""
        materials = {bar.member.material for bar in bars}
        has_one_E = len(materials) == 1 and None not in materials
        has_one_L = len({frozenset(bar.member.ends) for bar in bars}) == 1
        without_E = has_one_E and not any(bar.has_E or bar.thermal_strain for bar in bars)
        return "E" * without_E + "L" * (has_one_L and not structure.model.has_lengths)

    @cached_property
    def _introduction(self) -> list[Term]:
        names = listing(one.symbol for one in self.structure.redundants.values())
        words = f"Statics cannot give {names}, but the members must still fit together."
        if self._cancelled:
            words += f" Each δ = NL/(AE) has the same {listing(self._cancelled)}, which cancels."
        return [self.fit.remark(words)]
