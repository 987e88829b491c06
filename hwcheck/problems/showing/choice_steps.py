"""The working of a choice: the values that were compared, and what follows from them."""

from collections.abc import Callable, Iterator

from hwcheck.errors import listing
from hwcheck.problems.files.choice_table import Choice
from hwcheck.problems.files.requirements import comparisons, sides
from hwcheck.problems.keys.choice_key import as_candidate, decide
from hwcheck.problems.solving.solved import Solved
from hwcheck.quantities.quantity import Quantity

BECAUSE = {
    "greatest": "the greatest",
    "least": "the least",
    "lightest": "the lightest that is adequate",
    "governs": "the limit that is reached first",
}


def choice_lines(
    name: str,
    choice: Choice,
    solved: Solved,
    in_symbols: Callable[[object], str],
    show: Callable[[Quantity], str],
) -> Iterator[str]:
    def in_numbers(condition: str, own: Solved) -> str:
        first, *others = (show(own.evaluate(side)) for side in sides(condition))
        pairs = zip(comparisons(condition), others, strict=True)
        return first + "".join(f" {sign} {value}" for sign, value in pairs) + "?"

    decision = decide(choice, solved)
    for label, written in (choice.greatest or choice.least).items():
        yield f"{label}: {in_symbols(written)} = {show(solved.evaluate(written))}"
    if choice.whether:
        yield f"Is {in_symbols(choice.whether)}? Is {in_numbers(choice.whether, solved)}"
    if choice.sense:
        yield f"{in_symbols(choice.sense)} = {show(solved.evaluate(choice.sense))}"
    if choice.lightest:
        needs = [in_symbols(condition.replace("shape.", "")) for condition in choice.adequate]
        yield f"A shape is adequate if {listing(needs)}."
    for label in choice.lightest:
        own = as_candidate(solved, choice, label)
        checks = " ".join(in_numbers(condition, own) for condition in choice.adequate)
        yield f"{label}: {checks} {'Adequate' if label in decision.adequate else 'Not adequate'}."
    why = [words for rule, words in BECAUSE.items() if getattr(choice, rule)]
    right = [f"{label} {choice.among.get(label, '')}".strip() for label in decision.right]
    yield f"{name}: {', '.join([listing(right, 'or'), *why])}"
