"""What an answer takes over from the result that it is: `AB.force` is positive in tension."""

import re
from functools import lru_cache
from typing import NamedTuple

from hwcheck.problems.solving.solved import ResultNames, Solved
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.directions import OPPOSITE, Direction

_ONE_RESULT = re.compile(r"([- ]*)(abs ?\([- ]*)?([^\W\d]\w*(?:\.\w+)+)(?(2) *\)) *")


class Inherited(NamedTuple):
    positive: Direction | None = None
    convention: str = ""
    period: float = 0.0
    is_size: bool = False
    is_angle: bool = False
    is_shear_strain: bool = False


def inherited_by(value: str, solved: Solved) -> Inherited:
    inherited = _inherited_by(value, solved.names)
    match = _ONE_RESULT.fullmatch(value) if inherited.positive else None
    if match and not solved.has_direction(match[3]):
        return inherited._replace(positive=None)
    return inherited


@lru_cache(maxsize=1024)  # it is the same for every student's numbers
def _inherited_by(value: str, names: ResultNames) -> Inherited:
    """Nothing is taken over by an answer that is more than one result, its negative or its size."""
    is_size = re.fullmatch(r"abs\([^()]*\)", value) is not None
    if not (match := _ONE_RESULT.fullmatch(value)):
        return Inherited(is_size=is_size)
    result = names.find(match[3])[3]
    is_angle = result.dimension == PURE and result.positive == "ccw"
    inherited = Inherited(
        is_size=is_size or result.is_size, is_angle=is_angle, is_shear_strain=result.is_shear_strain
    )
    if match[2]:
        return inherited
    if match[1].count("-") % 2:
        opposite = OPPOSITE[result.positive] if result.positive else None
        return inherited._replace(positive=opposite, period=result.period)
    return inherited._replace(
        positive=result.positive, convention=result.convention, period=result.period
    )
