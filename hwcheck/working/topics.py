"""The steps of a working, and the topics that they are printed under.

A step is a term, so later formulas use it, and the working is whatever the answers lead back to.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import IntEnum
from itertools import count
from typing import TYPE_CHECKING, NamedTuple

from hwcheck.quantities.dimensions import Dimension
from hwcheck.quantities.directions import Direction
from hwcheck.working.terms import ZERO, Fallible, Letter, Term, term_of

if TYPE_CHECKING:
    from hwcheck.working.pieces import Piece
    from hwcheck.working.writer import Writer

Pieces = Callable[["Writer"], Iterable["Piece"]]
STRAIN = "strain"  # as a unit: a pure number that is written ×10⁻⁶
ACROSS = "across"  # as a unit: a length within a section, which is never in feet
_serial = count()


class Stage(IntEnum):
    """The usual order of a solution. What a step needs is printed before it all the same."""

    GIVENS = 0
    PROPERTIES = 1
    EQUILIBRIUM = 2
    INTERNAL_FORCES = 3
    STRESS = 4
    DEFORMATION = 5
    COMPATIBILITY = 6
    CRITERIA = 7
    DESIGN = 8


class Sign(NamedTuple):
    """What the sign of a checkpoint means. Its question says so."""

    positive: Direction | None = None
    convention: str = ""  # where no direction says it
    is_theirs: bool = False  # students draw this arrow either way, so the size alone is right
    period: float = 0.0  # of an angle that means the same after so many radians


PLAIN, TENSION, SIZE = Sign(), Sign("tension"), Sign(is_theirs=True)


class Naming(NamedTuple):
    symbol: str  # N_AB, σ_max or M_B(left)
    ask: str = ""  # "Axial force in AB". A step that has this is a checkpoint
    principle: str = ""  # in place of its topic's
    sign: Sign = PLAIN
    unit: str = ""  # "deg", "rad" or STRAIN for a pure number, and ACROSS for a length


def _nothing(writer: "Writer") -> Iterable["Piece"]:
    return ()


@dataclass(eq=False)
class Topic:
    """Topics with one title share their heading, as the free bodies of a truss do."""

    title: str
    stage: Stage
    principle: str = ""  # what the tutor says of a step that went wrong. It holds no value
    opening: Pieces = _nothing  # such as a free-body diagram
    closing: Pieces = _nothing
    is_bare: bool = False  # its formulas hold bare numbers, in `Writer.base_units`
    part: str = ""  # of the problem's [parts]
    is_collected: bool = False  # with the numbers put in, its equations have like terms collected

    def step(
        self,
        symbol: str,
        formula: Term,
        ask: str = "",
        principle: str = "",
        sign: Sign = PLAIN,
        unit: str = "",
        lead: str = "",
        after: Sequence[Term] = (),
    ) -> "Step":
        return Step(self, Naming(symbol, ask, principle, sign, unit), formula, lead, after)

    def equation(
        self, lead: str, left: Term, right: Term | float = ZERO, after: Sequence[Term] = ()
    ) -> "Equation":
        return Equation(self, lead, left, term_of(right), after)

    def remark(self, *words: str | Term) -> "Remark":
        return Remark(self, words)


class Line(Term):
    """Whatever is printed on a line of its own."""

    def __init__(self, topic: Topic, lead: str, after: Sequence[Term], *parts: Term) -> None:
        super().__init__(*parts)
        self.topic, self.serial = topic, next(_serial)
        self.lead = lead  # words or a label before it, such as "ΣM_A = 0"
        self.after = after  # is printed first, though no formula uses it

    def moved_to(self, topic: Topic, *parts: Term) -> "Line":
        raise NotImplementedError


class Step(Line):
    def __init__(
        self,
        topic: Topic,
        naming: Naming,
        formula: Term,
        lead: str = "",
        after: Sequence[Term] = (),
    ) -> None:
        super().__init__(topic, lead, after, formula)
        self.naming, self.symbol, self.formula = naming, naming.symbol, formula

    @property
    def principle(self) -> str:
        return self.naming.principle or self.topic.principle

    def moved_to(self, topic: Topic, *parts: Term) -> "Step":
        naming = self.naming._replace(principle=self.principle)
        return Step(topic, naming, parts[0], self.lead, self.after)


class Restated(Step):
    """The value of what `before` gave in terms of an unknown. Its own formula is not printed."""

    before: Step


class Equation(Line):
    """Its value is what is left over: the left side less the right."""

    def __init__(
        self, topic: Topic, lead: str, left: Term, right: Term, after: Sequence[Term] = ()
    ) -> None:
        super().__init__(topic, lead, after, left, right)

    def compute(self, values: Sequence[float]) -> float:
        return values[0] - values[1]

    def moved_to(self, topic: Topic, *parts: Term) -> "Equation":
        return Equation(topic, self.lead, parts[0], parts[1], self.after)


class Remark(Line):
    """A sentence that decides something. A term in it is written with its value."""

    def __init__(self, topic: Topic, words: Sequence[str | Term]) -> None:
        super().__init__(topic, "", [word for word in words if isinstance(word, Term)], ZERO)
        self.words = words


class Noted(Fallible):
    """Is the term within it. Lines that do not lead to it, such as a check, are printed with it."""

    def __init__(self, term: Term, *notes: Remark) -> None:
        super().__init__(term)
        self.parts, self.notes = (term, *notes), notes


class Unknown(Letter):
    """What equations are solved for. The step that gives it has this naming."""

    size = 0.0  # of values like it, if a search may have to take it to zero or past it

    def __init__(self, naming: Naming, dimension: Dimension, value: float = 1.0) -> None:
        super().__init__(naming.symbol, dimension, value)
        self.naming = naming
