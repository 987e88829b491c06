"""The value of an answer on a solved problem, whatever its form."""

from hwcheck.marking.key import choices_as_number
from hwcheck.problems.files.answer_table import Answer
from hwcheck.problems.keys.choice_key import decide
from hwcheck.problems.keys.diagram_curves import values_of
from hwcheck.problems.solving.solved import Solved
from hwcheck.quantities.quantity import Quantity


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


def all_values_of(answer: Answer, solved: Solved) -> list[Quantity]:
    """All that a student has to work out for it. If none of these changes, nor does the answer."""
    if answer.choice:
        return [value for pair in decide(answer.choice, solved).compared for value in pair]
    return values_of(answer.diagram, solved) if answer.diagram else [value_of(answer, solved)]
