"""The value of an answer on a solved problem, whatever its form."""

from collections.abc import Mapping

from hwcheck.marking.key import choices_as_number
from hwcheck.problems.files.answer_table import Answer
from hwcheck.problems.files.validation import Invalid
from hwcheck.problems.keys.choice_key import decide
from hwcheck.problems.keys.diagram_curves import values_of
from hwcheck.problems.solving.solved import Solved
from hwcheck.quantities.quantity import Quantity, QuantityError


def value_of(answer: Answer, solved: Solved, instead: object = None) -> Quantity:
    """`instead` is an alternative's expression for it. Raises QuantityError."""
    if answer.choice:
        return Quantity(choices_as_number(answer.choice.texts, decide(answer.choice, solved).right))
    if answer.diagram:
        return values_of(answer.diagram, solved)[0]
    value = solved.evaluate(answer.value if instead is None else instead)
    if answer.reading:
        value.reading()
    return value


def values_on(
    solved: Solved, answers: Mapping[str, Answer], instead: Mapping[str, object]
) -> dict[str, Quantity]:
    """The value of each answer. Raises Invalid with the faults of them all."""
    values, faults = {}, []
    for name, answer in answers.items():
        try:
            values[name] = value_of(answer, solved, instead.get(name))
        except QuantityError as error:
            faults.append((f"answers.{name}.{answer.form}", str(error)))
    if faults:
        raise Invalid(faults)
    return values


def all_values_of(answer: Answer, solved: Solved) -> list[Quantity]:
    """All that a student has to work out for it. If none of these changes, nor does the answer."""
    if answer.choice:
        return [value for pair in decide(answer.choice, solved).compared for value in pair]
    return values_of(answer.diagram, solved) if answer.diagram else [value_of(answer, solved)]
