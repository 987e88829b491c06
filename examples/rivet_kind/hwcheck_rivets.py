"""A kind of problem from another package: riveted joints in shear."""

import math
from typing import Annotated

from pydantic import Field

from hwcheck.kinds import Dimension, Kind, Measured, Mistake, Model, Result, Solution, Value


class Rivets(Model):
    # Each of these is written as an expression and arrives as an SI float.
    force: Annotated[float, Measured(Dimension(force=1))] = Field(description="On the joint.")
    diameter: Annotated[float, Measured(Dimension(length=1), "positive")] = Field(
        description="Of one rivet."
    )
    planes: Annotated[float, Measured(Dimension(), "positive")] = Field(
        description="Shear planes, over all the rivets."
    )


class RivetSolution(Solution):
    def __init__(self, model: Rivets) -> None:
        self.shear_stress = model.force / (model.planes * math.pi * model.diameter**2 / 4)

    def result(self, table: str, owner: str, name: str) -> Value:
        return Value(self.shear_stress)


def mistakes(model: Rivets) -> list[Mistake]:
    hint = "You probably put the whole force on one plane: the rivets share it."
    return [Mistake("one_plane", hint, lambda model: model.model_copy(update={"planes": 1}))]


KIND = Kind(
    Rivets,
    RivetSolution,
    results={"joint": {"shear_stress": Result(Dimension(length=-2, force=1))}},
    mistakes=mistakes,
    whole="joint",
)
