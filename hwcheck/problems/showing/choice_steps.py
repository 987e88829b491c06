"""The working of a choice: the values that were compared, and what follows from them."""

from collections.abc import Iterator

from hwcheck.errors import listing
from hwcheck.problems.files.choice_table import Choice
from hwcheck.problems.files.requirements import comparisons, holds, sides
from hwcheck.problems.keys.choice_key import as_candidate, decide
from hwcheck.problems.solving.solved import Solved
from hwcheck.problems.worked.answers import Worked
from hwcheck.working import maths as m
from hwcheck.working.printing import sides_of
from hwcheck.working.terms import Datum, Number, Term
from hwcheck.working.topics import Step
from hwcheck.working.writer import Writer

BECAUSE = {
    "greatest": "{} is the greatest",
    "least": "{} is the least",
    "lightest": "it is the lightest that is adequate",
    "governs": "that limit is reached first",
}
_OTHERWISE = {"<": "≥", ">": "≤", "≤": ">", "≥": "<", "≠": "="}


def choice_lines(name: str, choice: Choice, worked: Worked, writer: Writer) -> Iterator[m.Maths]:
    decision = decide(choice, worked.solved)
    terms = {n: worked.expression(one) for n, one in (choice.greatest or choice.least).items()}
    winner = "its value"
    if terms and all(isinstance(term, Step) for term in terms.values()):  # each has had its line
        winner = m.as_text(m.chain(writer.name(terms[decision.right[0]])))
    else:
        for label, term in terms.items():
            yield m.Row([m.Words(f"{label}:"), _worked_out(term, writer)])
    if choice.whether:
        yield _compared(choice.whether, worked.solved, worked, writer)
    if choice.sense:
        yield _worked_out(worked.expression(choice.sense), writer)
    for label in choice.lightest:
        own = as_candidate(worked.solved, choice, label)
        checks = [_compared(condition, own, worked, writer) for condition in choice.adequate]
        verdict = m.Words("(adequate)" if label in decision.adequate else "(not adequate)")
        yield m.Row([m.Words(f"{label}:"), m.joined(checks, m.Operator(",")), verdict])
    why = [
        f"because {words.format(winner)}"
        for rule, words in BECAUSE.items()
        if getattr(choice, rule)
    ]
    right = [f"{label} {choice.among.get(label, '')}".strip() for label in decision.right]
    yield m.Row([m.Words(f"{name}:"), m.Words(", ".join([listing(right, "or"), *why]))])


def _worked_out(term: Term, writer: Writer) -> m.Maths:
    return m.chain(*sides_of(writer, term), writer.value(term))


def _compared(condition: str, solved: Solved, worked: Worked, writer: Writer) -> m.Maths:
    """With the signs that are true of these numbers, which need not be the condition's."""
    written, items = sides(condition), list[m.Maths]()
    for place, side in enumerate(written):
        if place:
            sign = comparisons(condition)[place - 1]
            is_met = holds(f"{written[place - 1]} {sign} {side}", solved.evaluate)
            items.append(m.Operator(sign if is_met else _OTHERWISE[sign]))
        items.append(_worked_out(_side(side, solved, worked), writer))
    return m.Row(items)


def _side(written: str, solved: Solved, worked: Worked) -> Term:
    names = solved.givens.parse(written).names
    if not any(name.startswith("shape.") for name in names):
        return worked.expression(written)
    terms = {name: worked.expression(name) for name in names if not name.startswith("shape.")}
    for name in set(names) - terms.keys():
        value = solved.result(name)
        symbol = name.removeprefix("shape.")
        terms[name] = Datum(symbol, Number(value.value, value.dimension), value.dimension)
    return worked.reader.read(written, terms)
