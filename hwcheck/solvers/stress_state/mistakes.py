"""Typical mistakes in transforming stress and strain, likeliest first."""

import math
from collections.abc import Iterator
from typing import Any

from hwcheck.modelling import mistakes as m
from hwcheck.modelling.kind import Mistake
from hwcheck.solvers.stress_state.model import State, StressState

ANGLES = ("principal_angle", "principal_angle_2", "shear_angle")
SHEAR_STRAINS = ("gamma_xy", "gamma_max", "gamma_abs_max")


def _shear_reversed(state: State) -> dict[str, Any]:
    x, y, xy = state.sources
    gauges = [gauge.model_copy(update={"angle": -gauge.angle}) for gauge in state.gauges]
    reversed_shear = {"tau_xy": -state.tau_xy, "gamma_xy": -state.gamma_xy}
    sources = {"sources": (x, y, -xy)}
    # Only keys that the state has, since they say whether it is one of stress or of strain.
    new = {**reversed_shear, **sources, "gauges": gauges}
    return {key: value for key, value in new.items() if key in state.model_fields_set}


def mistakes(model: StressState) -> Iterator[Mistake]:
    yield Mistake(
        "theta_for_two_theta",
        "You probably mixed up θ and 2θ: Mohr's circle and the formulas turn by twice the angle.",
        m.scaling("planes", model.planes, ["angle"], 0.5),
        {name: (name, 2) for name in ANGLES},
    )
    yield Mistake(
        "reversed_shear",
        "You probably have the sign of the shear wrong: positive points up on the right-hand face.",
        m.changing("states", model.states, _shear_reversed),
    )
    yield Mistake(
        "other_principal_angle",
        "You probably have the other principal direction: put your angle back in to see which.",
        misread={ANGLES[0]: (ANGLES[1], 1), ANGLES[1]: (ANGLES[0], 1)},
    )
    if model.planes:
        hint = "You probably turned the axes the wrong way: counter-clockwise is positive."
        yield Mistake("reversed_angle", hint, m.scaling("planes", model.planes, ["angle"], -1))
        hint = "You probably used the angle of the plane itself: θ runs from x to its normal."
        across = m.changing(
            "planes", model.planes, lambda plane: {"angle": plane.angle + math.pi / 2}
        )
        yield Mistake("plane_for_normal", hint, across)
    hint = "You probably mixed up γ and γ/2: Mohr's circle for strain plots half the shear strain."
    yield Mistake("gamma_for_half_gamma", hint, misread={n: (n, 0.5) for n in SHEAR_STRAINS})
    if names := [name for name, state in model.states.items() if state.gamma_xy]:
        yield Mistake("gamma_for_half_gamma", hint, m.scaling("states", names, ["gamma_xy"], 2))
    yield Mistake(
        "in_plane_for_absolute",
        "You probably looked only in the plane: the third principal value makes a circle too.",
        misread={
            "tau_abs_max": ("tau_max", 1),
            "tresca": ("tau_max", 2),
            "gamma_abs_max": ("gamma_max", 1),
        },
    )
    yield Mistake(
        "no_poisson",
        "You probably left out Poisson's effect: each stress strains the other directions too.",
        m.changing("materials", model.materials, lambda old: {"nu": 0.0, "G": old.shear_modulus}),
    )
