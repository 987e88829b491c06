"""The results of a state of stress or strain, on its own axes or on turned ones."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress

from hwcheck.mechanics.solution import Solution, Value
from hwcheck.mechanics.stress import Tensor
from hwcheck.modelling.kind import TAU_XY, Result
from hwcheck.modelling.result_table import Row, results_in
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.stress_state.results_space import (
    IN_SPACE,
    NORMAL_STRAIN,
    NORMAL_STRESS,
    ON_ANY_PLANE,
    SHEAR_STRAIN,
)
from hwcheck.solvers.stress_state.solve import NEEDS_CONSTANTS, STAND_IN_NU, SolvedStates, lacks_nu

Formula = Callable[[Tensor], float]

_STRESS, _STRAIN, _IN_PLANE = SolvedStates.stress, SolvedStates.strain, SolvedStates.strain_in_plane


def _of(
    tensor_of: Callable[[SolvedStates, str], Tensor],
    result: Result,
    formula: Formula,
    either_sign: bool = False,
) -> Row:
    def find(states: SolvedStates, name: str, angle: float = 0.0) -> Value:
        tensor = tensor_of(states, name)
        return Value(formula(tensor.turned(angle)), tensor.size, either_sign)

    return Row(result, find)


def _direction(from_principal: float, period: float) -> Row:
    def find(states: SolvedStates, name: str) -> Value:
        if states.given[name].circle_is_a_point:
            raise QuantityError("every direction is a principal one in this state.")
        angle = math.remainder(states.given[name].principal_angle() + from_principal, period)
        return Value(period / 2 if math.isclose(angle, -period / 2) else angle, math.pi / 2)

    return Row(Result(d.PURE, "ccw", period), find)


# The greatest shear has either sign, as it acts both ways on planes 90° apart.
_OF_A_STATE = {
    "sigma_x": _of(_STRESS, NORMAL_STRESS, lambda t: t.x),
    "sigma_y": _of(_STRESS, NORMAL_STRESS, lambda t: t.y),
    "sigma_z": _of(_STRESS, NORMAL_STRESS, lambda t: t.z),
    "tau_xy": _of(_STRESS, TAU_XY, lambda t: t.xy),
    "sigma_1": _of(_STRESS, NORMAL_STRESS, lambda t: t.principal[0]),
    "sigma_2": _of(_STRESS, NORMAL_STRESS, lambda t: t.principal[1]),
    "sigma_avg": _of(_STRESS, NORMAL_STRESS, lambda t: t.centre),
    "tau_max": _of(_STRESS, Result(d.STRESS), lambda t: t.radius, either_sign=True),
    "strain_x": _of(_IN_PLANE, NORMAL_STRAIN, lambda t: t.x),
    "strain_y": _of(_IN_PLANE, NORMAL_STRAIN, lambda t: t.y),
    "gamma_xy": _of(_IN_PLANE, SHEAR_STRAIN, lambda t: 2 * t.xy),
    "strain_1": _of(_IN_PLANE, NORMAL_STRAIN, lambda t: t.principal[0]),
    "strain_2": _of(_IN_PLANE, NORMAL_STRAIN, lambda t: t.principal[1]),
    "strain_avg": _of(_IN_PLANE, NORMAL_STRAIN, lambda t: t.centre),
    "gamma_max": _of(_IN_PLANE, SHEAR_STRAIN, lambda t: 2 * t.radius, either_sign=True),
    "strain_z": _of(_STRAIN, NORMAL_STRAIN, lambda t: t.z),
    "volume_strain": _of(_STRAIN, NORMAL_STRAIN, lambda t: t.x + t.y + t.z),
    "principal_angle": _direction(0.0, period=math.pi),
    "principal_angle_2": _direction(math.pi / 2, period=math.pi),
    "shear_angle": _direction(-math.pi / 4, period=math.pi / 2),
    **IN_SPACE,
}
_ON_A_PLANE = {
    name: _OF_A_STATE[name]
    for name in ("sigma_x", "sigma_y", "sigma_z", "tau_xy", "strain_x", "strain_y", "gamma_xy")
}
# What has no meaning once z is not a principal direction, and what to ask for in its place.
_ONLY_IN_A_PLANE = {
    **dict.fromkeys(("sigma_1", "sigma_2"), "sigma_max, sigma_mid or sigma_min"),
    **dict.fromkeys(("strain_1", "strain_2"), "strain_max, strain_mid or strain_min"),
    **dict.fromkeys(
        ("principal_angle", "principal_angle_2", "shear_angle"),
        "the direction cosines, such as l_max",
    ),
    "sigma_avg": "sigma_oct",
    "strain_avg": "volume_strain",
    "tau_max": "tau_abs_max",
    "gamma_max": "gamma_abs_max",
}
RESULTS = {"states": results_in(_OF_A_STATE), "planes": results_in(_ON_A_PLANE, ON_ANY_PLANE)}


class StateSolution(SolvedStates, Solution):
    def result(self, table: str, owner: str, name: str) -> Value:
        if table == "planes":
            plane = self.model.planes[owner]
            state = self.model.state_of(plane)
            if name in ON_ANY_PLANE:
                return ON_ANY_PLANE[name].find(self, state, plane.unit_normal)
            if plane.normal:
                raise QuantityError(
                    f"{owner} has a 'normal' but no turned axes, so it has no {name}. "
                    "Use normal_stress or shear_stress."
                )
            return _ON_A_PLANE[name].find(self, state, plane.angle)
        if name in _ONLY_IN_A_PLANE and self.model.states[owner].is_in_space:
            raise QuantityError(
                f"{name} belongs to the x-y plane, but {owner} has tau_xz or tau_yz. "
                f"Use {_ONLY_IN_A_PLANE[name]}."
            )
        return _OF_A_STATE[name].find(self, owner)

    def other_solutions(self) -> Iterator[tuple[Solution, str]]:
        if any(lacks_nu(self.material(name)) for name in self.model.states):
            for nu in STAND_IN_NU[1:]:
                yield StateSolution(self.model, nu), f"it depends on nu. {NEEDS_CONSTANTS}"

    def warnings(self) -> Iterator[str]:
        for name in self.model.states:
            if material := self.material(name):
                with suppress(QuantityError):  # strains alone, without Hooke's law
                    # A stress that rests on a stand-in is past yield only if it always is.
                    others = (SolvedStates(self.model, nu) for nu in STAND_IN_NU)
                    stress = min(one.stress_in_space(name).von_mises for one in others)
                    yield from material.past_yield(f"{name}, by von Mises,", stress)
