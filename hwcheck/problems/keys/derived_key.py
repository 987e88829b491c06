"""Derives a problem's key by solving it. Alternatives and mistakes are solved when first needed."""

import hashlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from itertools import zip_longest
from typing import TYPE_CHECKING, Any

from hwcheck.marking.checkpoints import Checkpoints
from hwcheck.marking.key import (
    AnswerKey,
    FollowRule,
    OtherWay,
    ProblemKey,
    SymbolicWay,
    Target,
    target_of,
)
from hwcheck.modelling.kind import INTERNAL
from hwcheck.problems.files.answer_table import Answer
from hwcheck.problems.files.prose import PLACEHOLDER
from hwcheck.problems.files.set_file import DEFAULT_TOLERANCE, Grading, percentage
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.keys.alternatives import Alternatives, Outcome
from hwcheck.problems.keys.answer_values import all_values_of, values_on
from hwcheck.problems.keys.diagram_curves import derive_diagram
from hwcheck.problems.keys.formula_key import derive_symbolic, with_a_typical_value
from hwcheck.problems.keys.formula_samples import Sampler
from hwcheck.problems.keys.inherited import Inherited, inherited_by
from hwcheck.problems.keys.limits import limits_of
from hwcheck.problems.keys.mistaken_ways import mistaken_ways
from hwcheck.problems.keys.own_numbers import OwnNumbers
from hwcheck.problems.keys.sample_key import WaysAcross
from hwcheck.problems.solving.problem import Problem
from hwcheck.problems.solving.roots import FOR_A_HINT
from hwcheck.problems.solving.solved import Solved
from hwcheck.quantities.dimensions import si_unit
from hwcheck.quantities.quantity import Quantity, QuantityError
from hwcheck.quantities.typeset import typeset
from hwcheck.quantities.unit_reader import parse_unit

if TYPE_CHECKING:
    from hwcheck.problems.worked.answers import Worked


class DerivedKey(ProblemKey):
    def __init__(
        self,
        problem: Problem,
        grading: Grading,
        solved: Solved | None = None,
        is_sample: bool = False,
    ) -> None:
        """Raises Invalid if the problem or one of its answers has no solution."""
        self.problem = problem
        self.grading = grading
        self.solved = solved or problem.solve()
        self.is_sample = is_sample  # it is only tried, so it needs no formulas
        self._ways_across: dict[str, WaysAcross] = {}
        self.values = values_on(self.solved, problem.file.answers, {})
        answers = [self._with_formula(self._answer(name)) for name in problem.file.answers]
        statement = self.fill(problem.file.statement).strip()
        shown = {name: self._shown(name) for name in self._stated_givens()}
        super().__init__(problem.id, problem.file.title, statement, shown, answers)
        # By value, so that rewriting 30 mm as 3 cm changes nothing.
        numbers = [f"{n}={self.solved.givens.givens[n].value:.10g}" for n in sorted(shown)]
        digest = hashlib.sha256(" ".join([problem.id, *numbers]).encode(errors="replace"))
        self.fingerprint = digest.hexdigest()[:8]

    def variant(self, salt: str, student: str) -> "DerivedKey":
        """The key for a student's own numbers. Raises Invalid."""
        return self._own_numbers.key_of(salt, student)

    @cached_property
    def _own_numbers(self) -> "OwnNumbers[DerivedKey]":
        def derive(problem: Problem, solved: Solved) -> DerivedKey:
            return DerivedKey(problem, self.grading, solved)

        return OwnNumbers(self.problem, self.solved, derive)

    def _stated_givens(self) -> list[str]:
        """Those that a student is told. A given worked out from others is part of the solution."""
        givens, file = self.problem.givens, self.problem.file
        placed = PLACEHOLDER.findall(file.statement)
        asked = [answer.value for answer in file.answers.values()]
        return [
            name
            for name in givens.written
            if name not in givens.from_unknown
            and (name in placed or name not in self.problem.symbols or self._is_needed(name))
            if name in placed
            or name in self.problem.options
            or not (givens.uses[name] or name in asked)
        ]

    def _is_needed(self, symbol: str) -> bool:
        """Whether an answer that is asked as a number depends on this symbol's value."""
        numbers = [name for name, a in self.problem.file.answers.items() if not a.in_terms_of]
        return bool(numbers) and not self.is_sample and bool(self.changes(symbol, numbers))

    def changes(self, given: str, names: Iterable[str]) -> bool | None:
        """Whether a given changes any of these answers. None if no other value solves."""
        outcome, names = None, list(names)
        old = self._deciding(names, self.solved)
        for factor in (1.07, 0.93, 2, 0.5):  # whole factors too, since a count must stay whole
            with suppress(Invalid):
                new = self._deciding(names, self.solve_with({given: f"{factor} * {given}"}, {})[0])
                if any(
                    abs(b.value - a.value) > 1e-8 * a.size
                    for a, b in zip_longest(old, new, fillvalue=Quantity(0.0))
                ):
                    return True
                outcome = False
        return outcome

    def _deciding(self, names: Sequence[str], solved: Solved) -> list[Quantity]:
        answers = self.problem.file.answers
        return [value for name in names for value in all_values_of(answers[name], solved)]

    def _shown(self, name: str) -> str:
        givens = self.problem.givens
        return name if name in givens.from_unknown else typeset(str(givens.written[name]))

    def fill(self, text: str) -> str:
        return PLACEHOLDER.sub(lambda match: self._shown(match[1]), text)

    @property
    def quantities(self) -> list[Quantity]:
        return [q for name, q in self.values.items() if not self.problem.file.answers[name].choice]

    def _answer(self, name: str) -> AnswerKey:
        answer, value = self.problem.file.answers[name], self.values[name]
        if answer.in_terms_of and not answer.unit:
            answer = answer.model_copy(update={"unit": si_unit(value.dimension)})
        unit, inherited = parse_unit(answer.unit), self.inherited(answer)
        if not value.size:  # a plain zero takes its band from the answers like it
            like = [other.size for other in self.quantities if other.dimension == unit.dimension]
            value = Quantity(0.0, unit.dimension, value.scale, max(like, default=0.0))
        relative, absolute = self._tolerances(answer)
        is_bare = any(not isinstance(written, str) for written in answer.tolerance or [])
        if is_bare and 0 < abs(value.value) < 2 * absolute * unit.factor:
            message = (
                'a bare number is a width, and this one is over half the key. Write it like "2%".'
            )
            raise Invalid([(f"answers.{name}.tolerance", message)])
        used = self.solved.givens.parse(answer.follows).names if answer.follows else ()
        has_unknown = self.problem.file.find is not None
        return AnswerKey(
            id=f"{self.problem.id}.{name}",
            name=name,
            ask=self.fill(answer.ask),
            points=answer.points,
            unit_text=answer.unit,
            unit=unit,
            target=target_of(value, unit, answer.reading, relative, absolute),
            relative=relative,
            absolute=absolute,
            positive=answer.positive or inherited.positive,
            any_sign=answer.sign == "any",
            reading=answer.reading,
            by_hand=answer.by_hand,
            diagram=derive_diagram(answer.diagram, self.solved, answer.unit, has_unknown)
            if answer.diagram
            else None,
            choices={n: self.fill(text) for n, text in answer.choice.texts.items()}
            if answer.choice
            else {},
            is_size=inherited.is_size,
            period=abs(answer.period or inherited.period) / unit.factor,
            takes_radians=answer.shear_strain
            or inherited.is_shear_strain
            or (inherited.is_angle and not answer.unit),
            convention="" if answer.positive else inherited.convention,
            follows=tuple(n.removeprefix("answers.") for n in used if n.startswith("answers.")),
        )

    def _tolerances(self, answer: Answer) -> tuple[float, float]:
        unit, fractions, widths = parse_unit(answer.unit), [], []
        for written in answer.tolerance or self.grading.tolerance:
            if (share := percentage(written)) is not None:
                fractions.append(share)
            elif (width := self.solved.givens.evaluate(written)).fits(unit.dimension):
                widths.append(width.value / unit.factor)
        relative = max(fractions, default=0.0 if widths else DEFAULT_TOLERANCE)
        return relative, max(widths, default=0.0)

    def inherited(self, answer: Answer) -> Inherited:
        if answer.diagram:
            plotted = INTERNAL[answer.diagram.of]
            return Inherited(positive=plotted.positive, convention=plotted.convention)
        return inherited_by(str(answer.value).strip(), self.solved)

    def _with_formula(self, answer: AnswerKey) -> AnswerKey:
        if self.is_sample or not self.problem.file.answers[answer.name].in_terms_of:
            return answer
        sampler = Sampler(self.problem, answer, self.solved.givens)
        secrets = [value.value for other, value in self.values.items() if other != answer.name]
        symbolic, self._ways_across[answer.name] = derive_symbolic(sampler, secrets)
        return with_a_typical_value(replace(answer, symbolic=symbolic), sampler)

    def symbolic_ways(self, name: str) -> Sequence[SymbolicWay]:
        return self.likely_ways(name, lambda row, value: True)

    def likely_ways(
        self, name: str, may_fit: Callable[[int, float], bool]
    ) -> Sequence[SymbolicWay]:
        from hwcheck.problems.worked.slips import slips_across

        ways = self._ways_across[name].ways(may_fit)
        return [*ways, *slips_across(self.worked, self.by_name[name], may_fit)]

    def target(self, name: str, value: Quantity) -> Target:
        return self.by_name[name].target_for(value)

    def solve_with(
        self, givens: Mapping[str, Any], answers: Mapping[str, Any]
    ) -> tuple[Solved, dict[str, Quantity]]:
        """The solution and the answers with some of each overridden. Raises Invalid."""
        solved = self.problem.solve(givens) if givens else self.solved
        return solved, values_on(solved, self.problem.file.answers, answers)

    @cached_property
    def _alternatives(self) -> Alternatives:
        return Alternatives(self.problem, Outcome(self.solved, self.values))

    @property
    def alternative_faults(self) -> list[tuple[str, str]]:
        """Why some alternatives have no solution."""
        return self._alternatives.faults

    @property
    def alternative_solutions(self) -> dict[str, Solved]:
        return {name: outcome.solved for name, outcome in self._alternatives.outcomes.items()}

    def alternatives(self, name: str) -> Sequence[OtherWay]:
        return self._alternatives.ways_to(self.by_name[name])

    @cached_property
    def _mistaken_ways(self) -> dict[str, list[OtherWay]]:
        return mistaken_ways(self.problem, self.solved, self.by_name, self.values, FOR_A_HINT)

    def mistakes(self, name: str) -> Sequence[OtherWay]:
        from hwcheck.problems.worked.slips import slips_to

        return [*self._mistaken_ways[name], *slips_to(self.worked, self.by_name[name])]

    @cached_property
    def worked(self) -> "Worked":
        from hwcheck.problems.worked.answers import Worked  # right answers need no working

        return Worked(self.problem, self.solved)

    @property
    def has_a_tutor(self) -> bool:
        return True

    @cached_property
    def checkpoints(self) -> Checkpoints:
        from hwcheck.problems.keys.checkpoint_key import checkpoints_of

        return checkpoints_of(self)

    def follow_rule(self, name: str) -> FollowRule | None:
        written = self.problem.file.answers[name].follows
        if written is None:
            return None
        givens, cases = self.solved.givens, []
        for solved, values in self._alternatives.accepted:
            lookup = solved.with_answers(values).lookup
            with suppress(QuantityError):
                cases.append({used: lookup(used) for used in givens.parse(written).names})
        answer = self.by_name[name]
        earlier = {n: limits_of(self.problem, self.solved, self.by_name[n]) for n in answer.follows}
        sizes = [n for n, own in earlier.items() if own.low == 0 and not own.turns_with_earlier]
        # abs(F) may be given with its sign.
        sizes = [n for n in sizes if not self.by_name[n].is_size]
        return FollowRule(written, cases, limits_of(self.problem, self.solved, answer), sizes)
