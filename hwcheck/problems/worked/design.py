"""A design question worked by hand: its conditions in the unknown, and what they give."""

import math
from collections.abc import Mapping

from hwcheck.errors import listing
from hwcheck.problems.files.find_table import Find, sides_of
from hwcheck.problems.files.requirements import sides
from hwcheck.problems.keys.choice_key import governing
from hwcheck.problems.worked.reading import OBSTACLES, Reader
from hwcheck.working.evaluation import Root, System
from hwcheck.working.functions import Function, greatest, least
from hwcheck.working.redundants import by_statics_first
from hwcheck.working.solving import Substitution
from hwcheck.working.terms import Letter, Number, Term
from hwcheck.working.topics import Equation, Stage, Step, Topic, Unknown

_CONDITION = "Write the condition in terms of the unknown, and solve it."
_GOVERNS = "Every limit must hold, so the one that is reached first governs."


class Design:
    def __init__(self, find: Find, reader: Reader) -> None:
        self.find, self.reader, names = find, reader, listing(find.unknowns)
        self.topic = Topic(f"Finding {names}", Stage.DESIGN, _CONDITION)
        self.unknowns = [
            one for one in map(reader.given, find.unknowns) if isinstance(one, Unknown)
        ]
        found = self._within_limits(self.unknowns[0]) if find.limits else self._from_equations()
        self.found = list(found.values())
        self.known = Substitution(found, Topic(f"With {names} known", Stage.DESIGN))

    def _equation(self, lead: str, written: list[str]) -> Equation:
        left, right = map(self.reader.checked, written)
        return self.topic.equation(lead, left, right)

    def _roots(
        self, equations: list[Equation], unknowns: list[Unknown], right: list[float]
    ) -> list[Term]:
        """The solver's own values, where the working does not lead to them."""
        try:
            system = System(equations, unknowns, right)
            if all(map(_is_close, system.roots, right)):
                return [Root(system, index) for index in range(len(right))]
        except OBSTACLES:
            pass
        self.reader.unworked += [one.symbol for one in unknowns]
        return [Number(x, one.dimension) for x, one in zip(right, unknowns, strict=True)]

    def _from_equations(self) -> Mapping[Letter, Term]:
        equations = [self._equation("", sides_of(written)) for written in self.find.equations]
        if len(equations) == 1:
            equations = [by_statics_first(equations[0], self.unknowns[0], self.topic)]
        roots = self._roots(equations, self.unknowns, [one.value for one in self.unknowns])
        return {
            one: Step(self.topic, one.naming, root, after=equations)
            for one, root in zip(self.unknowns, roots, strict=True)
        }

    def _within_limits(self, unknown: Unknown) -> Mapping[Letter, Term]:
        find, solved, name = self.find, self.reader.solved, unknown.symbol
        allowed, remarks = [], []
        for limit, condition in find.limits.items():
            words = limit.replace("_", " ")
            if not (right := solved.stated.get(f"limits.{limit}")):
                remarks.append(self.topic.remark(f"The limit on {words} is not reached."))
                continue
            equation = self._equation(words.capitalize(), sides(condition))
            symbol = f"{name}({limit})" if "_" in name else f"{name}_{limit}"
            ask = f"The {find.seek} {name} that '{words}' alone allows"
            step = self._allowed(unknown, equation, symbol, ask, right.value)
            self.reader.stated[f"limits.{limit}"] = step
            allowed.append(step)
        governs = listing(one.replace("_", " ") for one in governing(solved).right)
        remarks += [self.topic.remark(f"All must hold, so {governs} governs.")] * bool(allowed[1:])
        formula = (least if find.seek == "greatest" else greatest)(*allowed)
        return {
            unknown: self.topic.step(name, formula, unknown.naming.ask, _GOVERNS, after=remarks)
        }

    def _allowed(
        self, unknown: Unknown, equation: Equation, symbol: str, ask: str, right: float
    ) -> Term:
        if self.find.whole:
            try:
                exact = self.topic.step(
                    unknown.symbol, Root(System([equation], [unknown], [right]), 0)
                )
                rounded = Function(
                    "round_down" if self.find.seek == "greatest" else "round_up", exact, 1
                )
                if rounded.value == right:
                    return self.topic.step(symbol, rounded, ask)
            except OBSTACLES:
                pass
        root = self._roots([equation], [unknown], [right])[0]
        return self.topic.step(symbol, root, ask, after=[equation])


def _is_close(value: float, right: float) -> bool:
    return math.isclose(value, right, rel_tol=1e-5)
