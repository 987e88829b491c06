"""The key of a problem's checkpoints, read from its working."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from hwcheck.marking.checkpoints import TABLE, Checkpoints, Route
from hwcheck.marking.key import AnswerKey, OtherWay, ProblemKey, target_of
from hwcheck.modelling.mistakes import ROUNDED_CONSTANTS
from hwcheck.problems.files.set_file import DEFAULT_TOLERANCE, percentage
from hwcheck.problems.keys.mistaken_ways import mistaken_solutions
from hwcheck.problems.showing.presentation import notation_of
from hwcheck.problems.solving.roots import FOR_A_HINT
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.worked.answers import LAST_STEP, Worked
from hwcheck.problems.worked.reading import OBSTACLES
from hwcheck.problems.worked.routes import Routes
from hwcheck.problems.worked.samples import formula_of
from hwcheck.problems.worked.slips import carried_slips
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.quantity import Quantity
from hwcheck.quantities.unit_reader import parse_unit
from hwcheck.working.evaluation import Evaluation
from hwcheck.working.printing import in_order
from hwcheck.working.topics import ACROSS, STRAIN, Stage, Step

if TYPE_CHECKING:
    from hwcheck.problems.keys.derived_key import DerivedKey

Way = tuple[str, str, float, dict[str, float]]  # reason, message, credit, and each value in SI


class CheckpointKey(ProblemKey):
    def __init__(self, key: "DerivedKey") -> None:
        self.key, self.routes, self.notation = key, Routes(key.worked), notation_of(key)
        shares = [share for one in key.grading.tolerance if (share := percentage(one))]
        self.tolerance = max(shares, default=DEFAULT_TOLERANCE)
        self.notation.share_units((one.value, one.dimension) for one in self.routes.steps.values())
        answers = [self._checkpoint(name, step) for name, step in self.routes.steps.items()]
        super().__init__(f"{key.id}.{TABLE}", key.title, key.statement, {}, answers)

    def _checkpoint(self, name: str, step: Step) -> AnswerKey:
        _, ask, _, sign, pure_unit = step.naming
        unit_text = self.notation.result_unit(step.dimension, step.value or self._size(step))
        if pure_unit != STRAIN and (step.dimension == PURE or pure_unit.endswith("/s")):
            unit_text = pure_unit
        if pure_unit == ACROSS and unit_text == "ft":
            unit_text = "in"
        unit, is_shear_strain = parse_unit(unit_text), step.symbol.startswith("γ")
        value = Quantity(step.value, step.dimension, size=0.0 if step.value else self._size(step))
        return AnswerKey(
            id=f"{self.key.id}.{TABLE}.{name}",
            name=name,
            ask=self._in_its_part(self.key.fill(ask), step),
            points=1.0,
            unit_text=unit_text,
            unit=unit,
            target=target_of(value, unit, False, self.tolerance, 0.0),
            relative=self.tolerance,
            absolute=0.0,
            positive=sign.positive,
            any_sign=sign.is_theirs,
            period=sign.period / unit.factor,
            takes_radians=step.dimension == PURE and is_shear_strain,
            convention=sign.convention,
            symbolic=formula_of(step, unit, self.key.worked, self.key.answers)
            if step.letters
            else None,
        )

    def _size(self, step: Step) -> float:
        """A zero takes its band from the values like it."""
        like = [one.value for one in self.routes.steps.values() if one.dimension == step.dimension]
        return min((abs(value) for value in like if value), default=0.0)

    @cached_property
    def _cases(self) -> dict[str, str]:
        """For each model that shares its kind with another, the first answer that ends in it."""
        model, worked, cases = self.key.problem.written_model, self.key.worked, dict[str, str]()
        kinds = {part: one.kind for part, one in {**model.parts, "": model}.items()}
        alike = [part for part in kinds if sum(k is kinds[part] for k in kinds.values()) > 1]
        for name in self.key.by_name if alike else ():
            lines = in_order(worked.leading_to(name))
            used = {line.topic.part for line in lines if line.topic.stage != Stage.GIVENS}
            for last in [part for part in alike if part in used][-1:]:
                cases.setdefault(last, name)
        return cases

    def _in_its_part(self, ask: str, step: Step) -> str:
        """A student never sees the names of the parts, so an answer's name says more."""
        if step.topic.part in self._cases and Stage.GIVENS < step.topic.stage < Stage.DESIGN:
            return f"{ask}, in the same case as the answer {self._cases[step.topic.part]}"
        twins = [one for one in self.routes.steps.values() if one.naming.ask == step.naming.ask]
        part = step.topic.part.replace("_", " ")
        return f"{ask}, in the part '{part}'" if twins[1:] and part else ask

    def _values_on(self, solved: Solved) -> dict[str, float]:
        with suppress(*OBSTACLES):
            steps = Routes(Worked(self.key.problem, solved)).steps
            return {name: step.value for name, step in steps.items()}
        return {}

    def _ways(self, name: str, ways: Sequence[Way]) -> Iterator[OtherWay]:
        checkpoint = self.by_name[name]
        for reason, message, credit, values in ways:
            if name in values:
                target = checkpoint.target_for(Quantity(values[name], checkpoint.unit.dimension))
                yield OtherWay(reason, message, credit, target)

    @cached_property
    def _alternative_ways(self) -> list[Way]:
        written = self.key.problem.file.alternatives
        return [
            (name, written[name].message, written[name].credit, self._values_on(solved))
            for name, solved in self.key.alternative_solutions.items()
            if written[name].given
        ]

    def alternatives(self, name: str) -> Sequence[OtherWay]:
        return list(self._ways(name, [*self._alternative_ways, *self._equivalent_ways]))

    @cached_property
    def _equivalent_ways(self) -> list[Way]:
        ways: list[Way] = []
        for term, other in self.key.worked.reader.equivalents():
            with suppress(*OBSTACLES):
                changed = Evaluation({term: other.value})
                values = {name: changed.of(step) for name, step in self.routes.steps.items()}
                ways.append(("rounded_constants", ROUNDED_CONSTANTS, 1.0, values))
        return ways

    @cached_property
    def _mistaken_ways(self) -> list[Way]:
        solutions = mistaken_solutions(self.key.problem, self.key.solved, FOR_A_HINT)
        return [
            (mistake.reason, mistake.hint, 0.0, self._values_on(solved))
            for mistake, solved in solutions
            if not mistake.misread
        ]

    @cached_property
    def _slips(self) -> dict[str, list[OtherWay]]:
        return carried_slips(self.routes.steps, self.by_name)

    def mistakes(self, name: str) -> Sequence[OtherWay]:
        return [*self._ways(name, self._mistaken_ways), *self._slips[name]]


def checkpoints_of(key: "DerivedKey") -> Checkpoints:
    try:
        own = CheckpointKey(key)
    except OBSTACLES:
        none = ProblemKey(f"{key.id}.{TABLE}", key.title, key.statement, {}, [])
        return Checkpoints(none, {}, dict.fromkeys(key.by_name, Route((), LAST_STEP)))
    of_steps = {name: own.routes.of_step(name) for name in own.routes.steps}
    return Checkpoints(own, of_steps, {name: own.routes.of_answer(name) for name in key.by_name})
