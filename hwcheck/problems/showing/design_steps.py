"""The working of a design question: its conditions, and what they give."""

from collections.abc import Callable, Iterator

from hwcheck.errors import listing
from hwcheck.problems.files.find_table import Find
from hwcheck.problems.keys.choice_key import governing
from hwcheck.problems.solving.solved import Solved
from hwcheck.quantities.quantity import Quantity
from hwcheck.working.steps import Equations, Heading, Paragraph, Step

Show = Callable[[object], str]


def design_steps(
    find: Find, solved: Solved, in_symbols: Show, value: Show, show: Callable[[Quantity], str]
) -> Iterator[Step]:
    names = listing(find.unknowns)
    found = listing(f"{name} = {value(name)}" for name in find.unknowns)
    yield Heading(f"Finding {names}")
    if find.limits:
        yield Paragraph(f"Each limit is taken alone, for the {find.seek} {names} that it allows:")
        lines = []
        for name, condition in find.limits.items():
            allowed = solved.stated.get(f"limits.{name}")
            outcome = f"gives {names} = {show(allowed)}" if allowed else "is not reached"
            lines.append(f"{name}: {in_symbols(condition)} {outcome}")
        yield Equations(lines)
        yield Paragraph(
            f"All must hold, so {listing(governing(solved).right)} governs: {found}. "
            "The working below uses this value."
        )
        return
    this, s = ("this", "") if len(find.unknowns) == 1 else ("these", "s")
    yield Paragraph(f"The unknown{s} {names} must meet {this} condition{s}:")
    yield Equations([in_symbols(equation) for equation in find.equations])
    yield Paragraph(
        f"Solving the problem for trial values of {names} gives {found}. The working below uses "
        f"{this} value{s}, and ends by checking the condition{s}."
    )
