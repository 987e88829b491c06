"""What the working of a kind is written with."""

from collections.abc import Callable, Hashable, Sequence
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from hwcheck.quantities.dimensions import LENGTH, Dimension
from hwcheck.quantities.traced import as_it_was_written
from hwcheck.working.terms import Datum, Given, Letter, Negative, Number, Term
from hwcheck.working.topics import PLAIN, Line, Sign, Stage, Topic

P = ParamSpec("P")
T = TypeVar("T")
Self = TypeVar("Self")
_FROM_PARTS = "Carry over what you found for the other part, with its units."


class NotWorked(LookupError):
    """There is no working by hand for this, so the solver's value is printed without one."""


def once(method: Callable[Concatenate[Self, P], T]) -> Callable[Concatenate[Self, P], T]:
    """A step that two formulas use is made, and so printed, once. Pass arguments by position."""

    @wraps(method)
    def remembered(self: Any, *arguments: Hashable) -> Any:
        made, key = vars(self).setdefault("_made", {}), (method, arguments)
        if key not in made:
            made[key] = cast(Any, method)(self, *arguments)
        return made[key]

    return cast(Any, remembered)  # type: ignore[no-any-return]


class Inputs:
    """Turns a model's numbers into terms. `read` gives the term for what the author wrote."""

    upright = False  # whether the figure has x pointing up

    def __init__(self, read: Callable[[object], Term], part: str, givens: Topic) -> None:
        self._read, self.part, self.givens = read, part, givens
        self.equivalents: dict[Term, Callable[[], Term]] = {}  # other sound ways to a datum
        self.found: Sequence[Term] = ()  # what a design question sought, once it has been found
        self._from_parts = self.topic("From the parts above", Stage.PROPERTIES, _FROM_PARTS)

    def topic(self, title: str, stage: Stage, principle: str = "", **more: Any) -> Topic:
        return Topic(title, stage, principle, part=self.part, **more)

    def datum(self, number: float, dimension: Dimension, symbol: str = "", unit: str = "") -> Term:
        """A number of the model as it stands, such as a load. Pass it on untouched.

        After any arithmetic it no longer knows which givens it came from.
        """
        written = as_it_was_written(number)
        source = Number(number, dimension) if written is None else self._read(written)
        return Datum(symbol, source, dimension, unit)

    def place(self, coordinate: float) -> Term:
        return self.datum(coordinate, LENGTH)

    def given(
        self,
        symbol: str,
        number: float,
        dimension: Dimension,
        ask: str = "",
        sign: Sign = PLAIN,
        unit: str = "",
    ) -> Term:
        """A datum under its textbook symbol, or a step if the author wrote it as arithmetic."""
        datum = self.datum(number, dimension, symbol, unit)
        source = datum.parts[0]
        size = source.parts[0] if isinstance(source, Negative) else source
        if isinstance(size, Number | Given | Letter):
            return datum
        is_arithmetic = not hasattr(size, "symbol")
        topic = self._from_parts if self._is_from_a_part(source) else self.givens
        return topic.step(symbol, source, ask * is_arithmetic, sign=sign, unit=unit)

    def _is_from_a_part(self, term: Term) -> bool:
        if isinstance(term, Line):
            return term.topic.part not in ("", self.part)
        return any(map(self._is_from_a_part, term.parts))


class Working:
    """The solution of one model by hand. Each step is made when a result first needs it."""

    def result(self, table: str, owner: str, name: str) -> Term:
        """The same value as the solution's own `result`. Raises NotWorked."""
        raise NotWorked

    def diagram(self, of: str, members: Sequence[str]) -> Sequence[Term]:
        """The steps that lead to a diagram which is asked for. Their topics draw it."""
        return ()
