"""Displacements and redundants of a frame, by the unit-load method."""

from collections.abc import Callable, Iterator
from functools import reduce
from operator import mul

from hwcheck.errors import listing
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.steps_geometry import products, vanishes
from hwcheck.solvers.frame.steps_parts import Act, TakenApart
from hwcheck.solvers.frame.steps_plan import Plan
from hwcheck.solvers.frame.steps_rigidities import Factors, Rigidities
from hwcheck.solvers.frame.steps_statics import UNIT, Equilibrium, UnitLoad
from hwcheck.solvers.frame.steps_stretches import Stretch, multiplied, powers_of, written_out
from hwcheck.working.functions import read_off, total
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.pieces import Paragraph, Piece
from hwcheck.working.solving import Substitution, solve
from hwcheck.working.statics import AXES, Couple, Force
from hwcheck.working.terms import ONE, ZERO, Letter, Term
from hwcheck.working.topics import Equation, Naming, Stage, Unknown
from hwcheck.working.writer import Writer

MOST_REDUNDANTS = 6  # that are solved together
_LETTERS = {"moment": "M", "side_moment": "M", "torque": "T", "force": "N"}
_FIT = "A redundant takes the value at which the strained members still fit their supports."
Shares = dict[Factors, list[Term]]  # integrals, by the rigidity that they are to be divided by


class Energy:
    def __init__(self, statics: Equilibrium, rigidities: Rigidities) -> None:
        self.statics, self.rigidities, self.plan = statics, rigidities, statics.plan
        self.parts, self.geometry, self.model = statics.parts, statics.geometry, rigidities.model
        self.work = self.geometry.work
        self._solved: list[Substitution] = []
        self.fit = self.work.topic(
            "Compatibility", Stage.COMPATIBILITY, _FIT, opening=self._fit_words
        )

    @once
    def stretch(self, index: int) -> Stretch:
        return Stretch(self.statics, index)

    def _shares(self, unit: UnitLoad, known: Callable[[Term], Term]) -> Shares:
        shares: Shares = {}
        for index, piece in enumerate(self.parts.layout.pieces):
            real = self.stretch(index)
            virtual = Stretch(unit, index, like=real)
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
                lead = f"∫{letter} {letter.lower()} dx along {real.name}"
                if not self.parts.only_pulls(piece.member):
                    symbol = f"S_{sum(map(len, shares.values())) + 1}"
                    integral = unit.topic.step(symbol, integral, lead=lead, after=[M, m])
                shares.setdefault(rigidity, []).append(integral)
        for name, cable in self.model.cables.items():
            tension = self.parts.unknowns.get(("cable", name))
            if tension and not cable.rigid and not vanishes(t := unit.value(tension)):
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
                    pairs.append((unit.value(self.parts.unknowns[point, kind, axis]), amount))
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
        topic = unit.topic
        formula = total([_divided(self._shares(unit, self.known)), -self._settling(unit)])
        if not formula.parts:
            topic.opening = lambda writer: [
                Paragraph(f"A unit {what} strains nothing that is loaded.")
            ]
        return topic.step(naming.symbol, formula, naming.ask, sign=naming.sign, unit=naming.unit)

    def _fit_words(self, writer: Writer) -> Iterator[Piece]:
        names = [one.symbol for one in self.plan.redundants if isinstance(one, Letter)]
        each = "is the redundant" if len(names) == 1 else "are the redundants"
        words = f"Statics is not enough, and {listing(names, most=len(names))} {each}."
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
        common = (
            []
            if settling.parts
            else [f for f in next(iter(shares)) if all(f in one for one in shares)]
        )
        shares = {tuple(f for f in own if f not in common): x for own, x in shares.items()}
        cancels = "The rigidity is the same in every term, so it cancels."
        after = [self._remark(cancels)] * (list(shares) == [()])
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
        self._solved.append(Substitution(solve(equations, needed)))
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
