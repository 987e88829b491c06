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
    gauges = [gauge.model_copy(update={"angle": -gauge.angle}) for gauge in state.gauges]
    reversed_shear = {"tau_xy": -state.tau_xy, "gamma_xy": -state.gamma_xy}
    sources = tuple(
        one._replace(stresses={**one.stresses, "tau_xy": -one.stresses["tau_xy"]})
        for one in state.sources
    )
    # Only keys that the state has, since they say whether it is one of stress or of strain.
    new = {**reversed_shear, "sources": sources, "gauges": gauges}
    return {key: value for key, value in new.items() if key in state.model_fields_set}


def _mistakes_in_space(names: list[str]) -> Iterator[Mistake]:
    yield Mistake(
        "plane_for_space",
        "You probably left out τxz and τyz: with them, z is not a principal direction.",
        m.setting("states", names, tau_xz=0.0, tau_yz=0.0),
    )
    yield Mistake(
        "swapped_shears",
        "You probably swapped τxz and τyz: check where each stands in the matrix of stress.",
        m.changing("states", names, lambda old: {"tau_xz": old.tau_yz, "tau_yz": old.tau_xz}),
    )
    yield Mistake(
        "principal_order",
        "You probably have another principal stress: order them by value, with their signs.",
        misread={
            "sigma_max": ("sigma_mid", 1),
            "sigma_mid": ("sigma_min", 1),
            "sigma_min": ("sigma_mid", 1),
        },
    )
    yield Mistake(
        "diameter_for_shear",
        "You probably mixed up σmax - σmin and the greatest shear, which is half of it.",
        misread={"tau_abs_max": ("tresca", 1), "tresca": ("tau_abs_max", 1)},
    )


def _normal_mistakes(model: StressState) -> Iterator[Mistake]:
    yield Mistake(
        "traction_for_component",
        "You probably gave the whole stress on the plane: split it along and across the normal.",
        misread=dict.fromkeys(("normal_stress", "shear_stress"), ("traction", 1)),
    )
    for length in {math.hypot(*plane.normal) for plane in model.planes.values() if plane.normal}:
        powers = dict.fromkeys(("traction", "traction_x", "traction_y", "traction_z"), 1)
        yield Mistake(
            "normal_not_unit",
            "You probably used the normal as it is given: divide it by its length first.",
            misread={name: (name, length**n) for name, n in {**powers, "normal_stress": 2}.items()},
        )


def mistakes(model: StressState) -> Iterator[Mistake]:
    if names := [name for name, state in model.states.items() if state.is_in_space]:
        yield from _mistakes_in_space(names)
    if any(plane.normal for plane in model.planes.values()):
        yield from _normal_mistakes(model)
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
