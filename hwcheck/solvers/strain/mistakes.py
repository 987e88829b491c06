"""Typical mistakes with strain from geometry, likeliest first."""

import math
from collections.abc import Iterator

from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Mistake
from hwcheck.solvers.strain.model import Deformation
from hwcheck.solvers.strain.results import MISTAKEN, WITH_A_TWIN


def mistakes(model: Deformation) -> Iterator[Mistake]:
    if not model.is_a_line:
        yield Mistake(
            "small_for_exact",
            "You probably took the movement as small: here the exact geometry is needed.",
            misread={
                name: (MISTAKEN + name, 1) for table in WITH_A_TWIN.values() for name in table
            },
        )
    yield Mistake(
        "new_for_original_length",
        "You probably divided by the new length: strain is the change over the original length.",
        misread={"strain": (MISTAKEN + "length", 1)},
    )
    shears = ("shear_strain", "small_shear_strain")
    if model.corners:
        yield Mistake(
            "degrees_for_radians",
            "You probably gave the change of angle in degrees: a shear strain is in radians.",
            misread={name: (name, math.degrees(1)) for name in shears},
        )
        yield Mistake(
            "half_shear_strain",
            "You probably took half the change of angle: γ is all of it, from both sides.",
            misread={name: (name, 0.5) for name in shears},
        )
    strained = [name for name, line in model.lines.items() if line.strain or line.elongation]
    for name in strained if 1 < len(strained) <= m.MOST_ONE_BY_ONE else ():
        hint = f"You probably have {name} changing the wrong way: shortening is negative."
        yield Mistake(
            "reversed_strain", hint, m.scaling("lines", [name], ["strain", "elongation"], -1)
        )
