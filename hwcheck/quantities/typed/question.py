"""What the reader knows of the question, and the choices that ambiguous text leaves open."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

from hwcheck.quantities.dimensions import Dimension
from hwcheck.quantities.quantity import QuantityError

T = TypeVar("T")
# Is told what is in doubt and how many ways there are, and picks one. 0 is the likeliest.
Choose = Callable[[str, int], int]

MOST_READINGS = 40
# The choices of two kinds of question.
YES_NO = ("yes", "no")
SENSES = ("tension", "compression", "neither")


class Question(NamedTuple):
    """Nothing here tells the key. It only settles what the typed text means."""

    dimension: Dimension
    decimal: str = "."  # settles numbers like 1,070
    ask: str = ""
    statement: str = ""
    symbols: tuple[str, ...] = ()  # those of a formula
    symbol_dimensions: tuple[Dimension, ...] = ()

    @property
    def dimensions(self) -> dict[str, Dimension]:
        return dict(zip(self.symbols, self.symbol_dimensions, strict=True))


def every_way(read: Callable[[Choose], T]) -> Iterator[T]:
    """Read under each set of choices, the likeliest first. Raises if none can be read.

    One doubt is settled the same way throughout, as its writer would have.
    """
    found: set[T] = set()
    errors = []
    waiting: list[dict[str, int]] = [{}]
    for choices in waiting:

        def choose(doubt: str, count: int, choices: dict[str, int] = choices) -> int:
            for other in ({**choices, doubt: n} for n in range(1, count) if doubt not in choices):
                if len(waiting) < MOST_READINGS and other not in waiting:
                    waiting.append(other)
            return min(choices.get(doubt, 0), count - 1)

        try:
            reading = read(choose)
        except QuantityError as error:
            errors.append(error)
            continue
        if reading not in found:
            found.add(reading)
            yield reading
    if not found:
        raise errors[0]
