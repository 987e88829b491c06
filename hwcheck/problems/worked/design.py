"""A design question worked by hand: its conditions in the unknown, and what they give."""

import math
from collections.abc import Mapping
from contextlib import suppress

from hwcheck.errors import listing
from hwcheck.marking.wording import lowered
from hwcheck.problems.files.find_table import Find, sides_of
from hwcheck.problems.files.requirements import sides
from hwcheck.problems.keys.choice_key import governing
from hwcheck.problems.worked.reading import OBSTACLES, Reader
from hwcheck.working.bottlenecks import InTermsOf, bottleneck
from hwcheck.working.evaluation import Evaluation, Root, System
from hwcheck.working.functions import Function, greatest, least
from hwcheck.working.inputs import once
from hwcheck.working.notation import qualified, symbol
from hwcheck.working.printing import lines_in
from hwcheck.working.redundants import by_statics_first
from hwcheck.working.restating import Restating
from hwcheck.working.terms import Datum, Letter, Negative, Number, Product, Term
from hwcheck.working.topics import Equation, Naming, Noted, Stage, Step, Topic, Unknown

_CONDITION = "Write the condition in terms of the unknown, and solve it."
_NEEDED = "Put the limit in for its stress or its movement, and work back from there."
_GOVERNS = "Every limit must hold, so the one that is reached first governs."


class Design:
    def __init__(self, find: Find, reader: Reader) -> None:
        self.find, self.reader, names = find, reader, listing(map(symbol, find.unknowns))
        self.topic = Topic(f"Finding {names}", Stage.DESIGN, _CONDITION)
        self.unknowns = [
            one for one in map(reader.given, find.unknowns) if isinstance(one, Unknown)
        ]
        self.unknown, self.name = self.unknowns[0], symbol(self.unknowns[0].symbol)
        self._on_the_way: dict[Step, Step] = {}
        found: Mapping[Letter, Term]
        found = {self.unknown: self._within_limits()} if find.limits else self._from_equations()
        self.found = list(found.values())
        reader.have_found(self.found)
        self.known = Restating(found, Topic(f"With {names} known", Stage.DESIGN))
        for step, known in self._on_the_way.items():
            self.known.remember(step, known)

    def _equation(self, lead: str, written: list[str]) -> Equation:
        left, right = map(self.reader.checked, written)
        if isinstance(left, Negative) and right.is_zero:
            left = -left
        why = left.notes if isinstance(left, Noted) else ()
        return self.topic.equation(lead, left, right, why)

    def _roots(
        self, equations: list[Equation], unknowns: list[Unknown], right: list[float]
    ) -> list[Term]:
        """The solver's own values, where the working does not lead to them."""
        with suppress(*OBSTACLES):
            system = System(equations, unknowns, right)
            if all(map(_is_close, system.roots, right)):
                return [Root(system, index) for index in range(len(right))]
        self.reader.unworked += [one.symbol for one in unknowns]
        return [Number(x, one.dimension) for x, one in zip(right, unknowns, strict=True)]

    def _from_equations(self) -> Mapping[Letter, Term]:
        equations = [self._equation("", sides_of(written)) for written in self.find.equations]
        if len(equations) == 1:
            if governed := self._worst_of_several(equations[0]):
                return {self.unknown: governed}
            equation = by_statics_first(equations[0], self.unknown, self.topic)
            equations = [self._narrowed(equation, self.unknown.value)]
        roots = self._roots(equations, self.unknowns, [one.value for one in self.unknowns])
        return {
            one: Step(self.topic, one.naming, root, after=equations)
            for one, root in zip(self.unknowns, roots, strict=True)
        }

    @once
    def _in_terms_of(self, step: Step) -> InTermsOf:
        return InTermsOf(step)

    def _narrowed(
        self, condition: Equation, right: float, limit: str = "", when: str = ""
    ) -> Equation:
        """The condition on the unknown, once the area or the force that it calls for is found."""
        with suppress(*OBSTACLES):
            if step := bottleneck(condition, self.unknown):
                rewritten, value = (
                    self._in_terms_of(step),
                    Evaluation({self.unknown: right}).of(step),
                )
                root = Root(System([rewritten(condition)], [rewritten.letter], [value]), 0)
                if _is_close(root.value, value):
                    is_own = not limit or step.symbol.endswith(f"_{limit.rpartition('_')[2]}")
                    naming = step.naming._replace(
                        symbol=step.symbol if is_own else qualified(step.symbol, limit),
                        ask=f"{step.naming.ask}, {when or f'at the {self.name} that is sought'}",
                        principle=_NEEDED,
                    )
                    needed = Step(self.topic, naming, root)
                    self._on_the_way |= {} if limit else {step: needed}
                    return self.topic.equation(
                        "", step, Datum("", needed, step.dimension, naming.unit)
                    )
        return condition

    def _allowed(
        self, condition: Equation, right: float, naming: Naming, limit: str, when: str
    ) -> Term:
        """What one limit alone makes of the unknown."""
        if self.find.whole:
            with suppress(*OBSTACLES):
                exact = self.topic.step(
                    self.name, Root(System([condition], [self.unknown], [right]), 0)
                )
                way = "round_down" if self.find.seek == "greatest" else "round_up"
                if (rounded := Function(way, exact, 1)).value == right:
                    return Step(self.topic, naming, rounded)
        else:
            condition = self._narrowed(condition, right, limit, when)
        root = self._roots([condition], [self.unknown], [right])[0]
        return Step(self.topic, naming, root, after=[condition])

    def _governed(self, formula: Term, remarks: list[Term]) -> Term:
        ask = self.unknown.naming.ask
        return self.topic.step(self.unknown.symbol, formula, ask, _GOVERNS, after=remarks)

    def _symbol_for(self, limit: str) -> str:
        """d_stress. But T_AB is the torque in AB, so a limit named after AB gives T_allow(AB)."""
        name, owners = self.unknown.symbol, self.reader.solved.names.owners
        if "_" in name:
            return f"{name}({limit})"
        if any(limit in own for table, own in owners.items() if table != "limits"):
            return f"{name}_{'allow' if self.find.seek == 'greatest' else 'req'}({limit})"
        return f"{name}_{limit}"

    def _within_limits(self) -> Term:
        find, solved = self.find, self.reader.solved
        allowed, remarks = [], list[Term]()
        for limit, condition in find.limits.items():
            words = limit.replace("_", " ")
            if not (right := solved.stated.get(f"limits.{limit}")):
                remarks.append(self.topic.remark(f"The limit on {words} is not reached."))
                continue
            equation = self._equation(words[0].upper() + words[1:], sides(condition))
            naming = Naming(
                self._symbol_for(limit),
                f"The {find.seek} {self.name} that the limit on {words} alone allows",
            )
            when = f"were the limit on {words} just reached"
            allowed.append(self._allowed(equation, right.value, naming, limit, when))
            self.reader.stated[f"limits.{limit}"] = allowed[-1]
        governs = listing(one.replace("_", " ") for one in governing(solved).right)
        remarks += [self.topic.remark(f"All must hold, so {governs} governs.")] * bool(allowed[1:])
        return self._governed((least if find.seek == "greatest" else greatest)(*allowed), remarks)

    def _worst_of_several(self, condition: Equation) -> Term | None:
        """max(σ/σ_allow, τ/τ_allow) = 1 is two limits, and each is solved alone."""
        worst, bound = condition.parts
        if not (isinstance(worst, Function) and worst.name == "max") or bound.letters:
            return None
        limits = [self.topic.equation("", *_uncrossed(one, bound)) for one in worst.parts]
        try:
            right = [System([one], [self.unknown]).roots[0] for one in limits]
            steps = [_only_step(one) for one in limits]
        except OBSTACLES:
            return None
        is_least, is_greatest = (_is_close(end(right), self.unknown.value) for end in (min, max))
        if min(right) <= 0 or not (is_least or is_greatest) or len(set(steps)) < len(steps):
            return None
        allowed = []
        for limit, value, step in zip(limits, right, steps, strict=True):
            when = f"were the {lowered(step.naming.ask)} just at its limit"
            naming = Naming(
                qualified(self.unknown.symbol, step.symbol), f"The value of {self.name}, {when}"
            )
            beside = limit.moved_to(self.topic, *limit.parts)  # printed next to its root
            allowed.append(self._allowed(beside, value, naming, step.symbol, when))
        return self._governed(
            (least if is_least else greatest)(*allowed), [self.topic.remark(_GOVERNS)]
        )


def _uncrossed(ratio: Term, bound: Term) -> tuple[Term, Term]:
    """σ = σ_allow, where it would be σ/σ_allow = 1."""
    if isinstance(ratio, Product) and len(ratio.over) == len(ratio.under) == 1:
        return ratio.over[0], bound * ratio.under[0]
    return ratio, bound


def _only_step(limit: Equation) -> Step:
    """What it is a limit on. Raises ValueError if that has no one name."""
    (step,) = (x for x in lines_in(limit.parts[:1]) if isinstance(x, Step) and x.naming.ask)
    return step


def _is_close(value: float, right: float) -> bool:
    return math.isclose(value, right, rel_tol=1e-5)
