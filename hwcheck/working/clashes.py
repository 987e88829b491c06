"""A textbook's symbol gets a prime where a given of that name means something else."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence

from hwcheck.errors import listing
from hwcheck.working.notation import symbol
from hwcheck.working.pieces import Paragraph, Piece
from hwcheck.working.terms import Datum, Given, Symbol, Term
from hwcheck.working.topics import Line, Step


def _primed(name: str) -> str:
    return re.sub("^[^_(]*", r"\g<0>′", name)


def _named_in(term: Term) -> Iterator[Step | Datum]:
    if isinstance(term, Step | Datum):
        yield term
    elif not isinstance(term, Line):
        for part in term.parts:
            yield from _named_in(part)


class Clashes:
    def __init__(self, givens: Mapping[str, float], lines: Sequence[Line]) -> None:
        self.givens = {symbol(name): value for name, value in givens.items()}
        named = (one for line in lines for part in (line, *line.parts) for one in _named_in(part))
        # What is still in terms of an unknown has no value to tell it by.
        known = (one for one in named if all(isinstance(x, Symbol) for x in one.letters))
        self.names = {name for one in known if self.differs(name := symbol(one.symbol), one)}

    def differs(self, name: str, term: Term) -> bool:
        if name not in self.givens or isinstance(term, Given | Symbol):
            return False
        size = abs if isinstance(term, Datum) else float  # a load's sign is written in front of it
        return not math.isclose(size(term.value), size(self.givens[name]), rel_tol=1e-5)

    def written(self, name: str, term: Term) -> str:
        return _primed(name) if name in self.names and self.differs(name, term) else name

    def note(self) -> Iterator[Piece]:
        if names := sorted(self.names):
            own, given = (listing(one, most=len(names)) for one in (map(_primed, names), names))
            yield Paragraph(f"A prime tells {own} from the given {given}.")
