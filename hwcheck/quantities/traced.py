"""Numbers that remember how the author wrote them, so that a working can be done in letters.

To a solver they are plain numbers, and any arithmetic on one gives a plain number.
"""


class Traced(float):
    __slots__ = ("written",)
    written: object


class TracedCount(int):
    written: object


def traced(value: float, written: object) -> float:
    number = Traced(value)
    number.written = written
    return number


def traced_count(value: int, written: object) -> int:
    number = TracedCount(value)
    number.written = written
    return number


def as_it_was_written(number: float) -> object | None:
    return number.written if isinstance(number, Traced | TracedCount) else None
