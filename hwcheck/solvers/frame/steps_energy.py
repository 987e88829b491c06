"""Displacements and redundants of a frame, by the unit-load method."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import reduce
from itertools import count
from operator import mul

from hwcheck.errors import listing
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.steps_geometry import products, vanishes
from hwcheck.solvers.frame.steps_parts import Act, TakenApart
from hwcheck.solvers.frame.steps_plan import Plan
from hwcheck.solvers.frame.steps_rigidities import Factors, Rigidities
from hwcheck.solvers.frame.steps_statics import Equilibrium
from hwcheck.solvers.frame.steps_stretches import Stretch, multiplied, powers_of, written_out
from hwcheck.solvers.frame.steps_unit_load import UNIT, VIRTUAL_WORK, UnitLoad
from hwcheck.working.evaluation import Root
from hwcheck.working.functions import read_off, total
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.pieces import Paragraph, Piece
from hwcheck.working.solving import Substitution, solve
from hwcheck.working.statics import AXES, Couple, Force
from hwcheck.working.terms import ONE, ZERO, Letter, Term
from hwcheck.working.topics import Equation, Line, Naming, Stage, Step, Topic, Unknown
from hwcheck.working.writer import Writer

MOST_REDUNDANTS = 6  # that are solved together
_LETTERS = {"moment": "M", "side_moment": "M", "torque": "T", "force": "N"}
_FIT = "A redundant takes the value at which the strained members still fit their supports."
Shares = dict[Factors, list[Term]]  # integrals, by the rigidity that they are to be divided by


class _WorkedAgain(Substitution):
    """Equilibrium is written once more, with its free body. A curve follows its first form."""

    def __init__(self, values: Mapping[Letter, Term], topic: Topic) -> None:
        super().__init__(values)
        self.later = topic

    @once
    def _once_more(self, topic: Topic) -> Topic:
        def diagram(writer: Writer) -> Iterator[Piece]:
            return (piece for piece in topic.opening(writer) if not isinstance(piece, Paragraph))

        return replace(topic, title=self.later.title, stage=self.later.stage, opening=diagram)

    def _again(self, term: Term, *parts: Term) -> Term:
        if not isinstance(term, Line):
            return super()._again(term, *parts)
        if isinstance(term, Equation) or isinstance(parts[0], Root):
            return term.moved_to(self._once_more(term.topic), *parts)
        line = term.moved_to(self.later, *parts)
        line.lead, line.after = "", [term]
        return line


class Energy:
    def __init__(self, statics: Equilibrium, rigidities: Rigidities) -> None:
        self.statics, self.rigidities, self.plan = statics, rigidities, statics.plan
        self.parts, self.geometry, self.model = statics.parts, statics.geometry, rigidities.model
        self.work = self.geometry.work
        self._numbers = count(1)  # of the integrals
        self._solved: list[Substitution] = []
        self.fit = self.work.topic(
            "Compatibility", Stage.COMPATIBILITY, _FIT, opening=self._fit_words
        )
        self.fit.is_bare = self.fit.is_collected = True
        self._again = self.work.topic(
            "With the redundants known", Stage.COMPATIBILITY, is_bare=True
        )

    @once
    def stretch(self, index: int) -> Stretch:
        return Stretch(self.statics, index)

    def _shares(self, unit: UnitLoad, known: Callable[[Term], Term]) -> Shares:
        shares: Shares = {}
        idle: dict[int, str] = {}
        for index, piece in enumerate(self.parts.layout.pieces):
            real = self.stretch(index)
            virtual = Stretch(unit, index, like=real)
            if self.rigidities.of(piece.member, "moment") and not self.parts.only_pulls(
                piece.member
            ):
                idle[index] = real.name
            for curve, letter in _LETTERS.items():
                rigidity = self.rigidities.of(piece.member, curve)
                if not rigidity or vanishes(m := virtual.curve(curve)):
                    continue
                if vanishes(M := known(real.curve(curve))):
                    continue
                if real.x in (M * m).letters:
                    both = multiplied(powers_of(M, real.x), powers_of(m, real.x))
                    integral = written_out(both, read_off(real.length), integrated=True)
                else:
                    is_spring = self.model.members[piece.member].stiffness
                    integral = M * m * (ONE if is_spring else real.length)
                if not self.parts.only_pulls(piece.member):
                    lead = f"∫{letter} {letter.lower()} dx along {real.name}"
                    symbol = f"S_{next(self._numbers)}"
                    integral = unit.topic.step(symbol, integral, lead=lead, after=[M, m])
                shares.setdefault(rigidity, []).append(integral)
                idle.pop(index, None)
        if idle and shares:
            names = listing(idle.values(), most=len(idle))
            unit.after = [*unit.after, unit.topic.remark(f"Along {names} the integrals are zero.")]
        for name, cable in self.model.cables.items():
            if cable.tension or cable.rigid:
                continue
            if not vanishes(t := unit.value(unit.parts.unknowns["cable", name])):
                tension = self.parts.unknowns["cable", name]
                EA = self.work.given(f"EA_{name}", cable.EA, d.FORCE) if cable.EA else name
                T, L = known(self.statics.value(tension)), self.geometry.cable_length(name)
                shares[EA,] = [T * t * L]
        return shares

    def _settling(self, unit: UnitLoad) -> Term:
        """The work of the unit load's reactions, where supports move."""
        pairs = []
        for point, support in self.model.supports.items():
            moves = zip(
                "xyzxyz", "rrrmmm", support.displacements() + support.rotations(), strict=True
            )
            for axis, kind, imposed in moves:
                if imposed:
                    amount = self.work.datum(imposed, d.LENGTH if kind == "r" else d.PURE)
                    pairs.append((unit.value(unit.parts.unknowns[point, kind, axis]), amount))
        return products(pairs)

    @once
    def _plan_without_two_force_members(self) -> Plan:
        return Plan(TakenApart(self.geometry, finds_two_force=False))

    def movement(self, point: str, axis: str, member: str | None, naming: Naming) -> Term:
        """Along an axis; or, for a member, its rotation about it."""
        layout, plan, at = self.parts.layout, self.plan, self.geometry.place(point)
        bent = [m for m in self.parts.two_force if not self.model.members[m].link]
        if set(bent) & set(layout.members_at(point)):  # the unit load may bend them
            plan = self._plan_without_two_force_members()
        if member is None:
            load, dimension = Act(plan.parts.pin(point), Force(at, UNIT, AXES[axis])), d.FORCE
            what = f"force at {point}, along {axis}"
        else:
            hub = plan.parts.hub(point, member)
            load, dimension = Act(hub, Couple(at, UNIT, AXES[axis])), d.MOMENT
            what = f"couple at {point}" + f", about {axis}" * self.model.in_space
        unit = UnitLoad(plan, load, dimension, what)
        topic = self.work.topic(unit.title, unit.stage, VIRTUAL_WORK)
        shares, settling = self._shares(unit, self.known), self._settling(unit)
        if not (shares or settling.parts):
            naming, lead = naming._replace(ask=""), "It does no work on anything that deforms"
            return Step(topic, naming, ZERO, lead)
        formula = total([_divided(shares), -settling])
        return Step(topic, naming, formula, "By virtual work", unit.after)

    def _fit_words(self, writer: Writer) -> Iterator[Piece]:
        names = [one.symbol for one in self.plan.redundants if isinstance(one, Letter)]
        each = "is the redundant" if len(names) == 1 else "are the redundants"
        words = f"Here {listing(names, most=len(names))} {each}."
        if self.parts.opened:
            words += f" The loop is cut open at {listing(self.parts.opened)}, to show its forces."
        yield Paragraph(f"{words} By virtual work, the strains must leave no gap there.")

    @once
    def _no_gap(self, redundant: Unknown) -> Equation:
        name = redundant.symbol
        unit = UnitLoad(self.plan, redundant, redundant.dimension, name)
        shares, settling = self._shares(unit, lambda term: term), self._settling(unit)
        if not shares:
            idle = self.fit.remark(f"{name} strains nothing, so it can be taken as zero.")
            return self.fit.equation("", redundant, after=[idle])
        common = set() if settling.parts else set.intersection(*map(set, shares))
        shares = {tuple(f for f in own if f not in common): x for own, x in shares.items()}
        after = [self._remark("The rigidity is the same in every term, so it cancels.")]
        after = [*unit.after, *after * (list(shares) == [()])]
        return self.fit.equation(f"Along {name}", _divided(shares), settling, after)

    @once
    def _remark(self, words: str) -> Term:
        return self.fit.remark(words)

    def known(self, term: Term) -> Term:
        """With the redundants' values put in. Only those that it needs are found."""
        for found in self._solved:
            term = found(term)
        needed = self._redundants_in(term)
        if not needed:
            return term
        equations = []
        for redundant in needed:
            equation: Term = self._no_gap(redundant)
            for found in self._solved:
                equation = found(equation)
            assert isinstance(equation, Equation)
            equations.append(equation)
            needed += [one for one in self._redundants_in(equation) if one not in needed]
            if len(needed) > MOST_REDUNDANTS:
                raise NotWorked
        self._solved.append(_WorkedAgain(solve(equations, needed), self._again))
        return self._solved[-1](term)

    def _redundants_in(self, term: Term) -> list[Unknown]:
        unknowns = self.parts.unknowns.values()
        return [one for one in unknowns if one in self.plan.redundants and one in term.letters]


def _divided(shares: Shares) -> Term:
    terms = []
    for factors, integrals in shares.items():
        given = [factor for factor in factors if isinstance(factor, Term)]
        if len(given) < len(factors) and not vanishes(total(integrals)):
            raise NotWorked
        terms.append(total(integrals) / reduce(mul, given, ONE))
    return total(terms) if terms else ZERO
