"""What a kind of problem provides: a model, a solver, its results and its typical mistakes."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pkgutil import resolve_name
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from pydantic import Field

from hwcheck.mechanics.solution import Solution
from hwcheck.modelling.fields import Table
from hwcheck.modelling.materials import Material
from hwcheck.quantities.dimensions import FORCE, MOMENT, STRESS, Dimension
from hwcheck.quantities.directions import Direction

if TYPE_CHECKING:
    from hwcheck.drawing.shapes import Drawing
    from hwcheck.working.inputs import Inputs, Working
    from hwcheck.working.notation import Notation


class Model(Table):
    """The keys of a problem file that belong to its kind."""

    materials: dict[str, Material] = Field(default_factory=dict, description="Materials by name.")

    def faults(self) -> Iterator[tuple[str, str]]:
        """(key, message) for each fault that takes more than one table to see."""
        return iter(())


class Result(NamedTuple):
    """A result that answers can use, such as the `ux` of any point."""

    dimension: Dimension
    positive: Direction | None = None
    period: float = 0.0  # of an angle that means the same after so many radians
    is_shear_strain: bool = False  # a pure number that may also be given in radians
    convention: str = ""  # tells students what is positive, where no direction says it all
    has_sign: bool = False  # a length or the like that may be negative, with no direction to name
    is_size: bool = False  # of a vector, so a direction beside it changes nothing


TAU_XY = Result(STRESS, convention="upward on the right-hand face is positive")
# What a cut through a member carries, in whichever kind, and in a diagram.
INTERNAL = {
    "force": Result(FORCE, "tension"),
    "shear": Result(FORCE, convention="a shear that turns its element clockwise is positive"),
    "moment": Result(MOMENT, "sagging"),
    "torque": Result(MOMENT, convention="a torque that points out of the cut face is positive"),
}


Change = Callable[[Any], Model]


class Mistake(NamedTuple):
    """A typical mistake, as the change to the model that a student in effect made."""

    reason: str
    hint: str
    change: Change = lambda model: model
    # For a slip in the last step: {result: (the result that is taken for it, times a factor)}.
    misread: Mapping[str, tuple[str, float]] = MappingProxyType({})
    part: str = ""  # which of a problem's [parts] it is made in; set by the problem


def lazily(name: str) -> Callable[..., Any]:
    """The function 'module:function', imported at its first call. `check` draws no figures."""
    return lambda *arguments: resolve_name(name)(*arguments)


M = TypeVar("M", bound=Model)
S = TypeVar("S", bound=Solution)


@dataclass(frozen=True)
class Kind(Generic[M, S]):
    """M is its model, and S that model solved."""

    model: type[M]
    solve: Callable[[M], S]
    results: Mapping[str, Mapping[str, Result]]  # by the table whose entries have them
    mistakes: Callable[[M], Iterable[Mistake]] = lambda model: ()
    figure: "Callable[[M, Notation], Drawing] | None" = None  # for the handout
    whole: str = ""  # a key of `results` that is no table, but names the model: `beam.moment`
    example: str = ""  # the commented problem file for `hwcheck new`, as 'package/file.toml'
    # Changes to a model that are as right as the model itself. Their answers earn full credit.
    equivalents: Callable[[M], Iterable[Mistake]] = lambda model: ()
    working: "Callable[[Inputs, M, S], Working] | None" = None  # its solution by hand


# How the layers above see a kind. They hand it only the models and solutions that it made itself.
SomeKind = Kind[Model, Solution]
