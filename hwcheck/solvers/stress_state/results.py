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
from hwcheck.solvers.stress_state.solve import SolvedStates

Formula = Callable[[Tensor], float]

_NORMAL_STRESS = Result(d.STRESS, "tension")
_NORMAL_STRAIN = Result(d.PURE, "tension")
_SHEAR_STRAIN = Result(d.PURE, is_shear_strain=True)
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


def _safety(criterion: Formula) -> Row:
    def find(states: SolvedStates, name: str) -> Value:
        material, stress = states.material(name), criterion(states.stress(name))
        if not (material and material.yield_stress and stress):
            raise QuantityError("a factor of safety needs a stress, and a 'yield_stress'.")
        return Value(material.yield_stress / stress)

    return Row(Result(d.PURE), find)


# The greatest shear has either sign, as it acts both ways on planes 90° apart.
_OF_A_STATE = {
    "sigma_x": _of(_STRESS, _NORMAL_STRESS, lambda t: t.x),
    "sigma_y": _of(_STRESS, _NORMAL_STRESS, lambda t: t.y),
    "sigma_z": _of(_STRESS, _NORMAL_STRESS, lambda t: t.z),
    "tau_xy": _of(_STRESS, TAU_XY, lambda t: t.xy),
    "sigma_1": _of(_STRESS, _NORMAL_STRESS, lambda t: t.principal[0]),
    "sigma_2": _of(_STRESS, _NORMAL_STRESS, lambda t: t.principal[1]),
    "sigma_avg": _of(_STRESS, _NORMAL_STRESS, lambda t: t.centre),
    "sigma_max": _of(_STRESS, _NORMAL_STRESS, lambda t: max(t.principal)),
    "sigma_min": _of(_STRESS, _NORMAL_STRESS, lambda t: min(t.principal)),
    "tau_max": _of(_STRESS, Result(d.STRESS), lambda t: t.radius, either_sign=True),
    "tau_abs_max": _of(_STRESS, Result(d.STRESS), lambda t: t.spread / 2, either_sign=True),
    "von_mises": _of(_STRESS, Result(d.STRESS), lambda t: t.von_mises),
    "tresca": _of(_STRESS, Result(d.STRESS), lambda t: t.spread),
    "strain_x": _of(_IN_PLANE, _NORMAL_STRAIN, lambda t: t.x),
    "strain_y": _of(_IN_PLANE, _NORMAL_STRAIN, lambda t: t.y),
    "gamma_xy": _of(_IN_PLANE, _SHEAR_STRAIN, lambda t: 2 * t.xy),
    "strain_1": _of(_IN_PLANE, _NORMAL_STRAIN, lambda t: t.principal[0]),
    "strain_2": _of(_IN_PLANE, _NORMAL_STRAIN, lambda t: t.principal[1]),
    "strain_avg": _of(_IN_PLANE, _NORMAL_STRAIN, lambda t: t.centre),
    "gamma_max": _of(_IN_PLANE, _SHEAR_STRAIN, lambda t: 2 * t.radius, either_sign=True),
    "strain_z": _of(_STRAIN, _NORMAL_STRAIN, lambda t: t.z),
    "gamma_abs_max": _of(_STRAIN, _SHEAR_STRAIN, lambda t: t.spread, either_sign=True),
    "volume_strain": _of(_STRAIN, _NORMAL_STRAIN, lambda t: t.x + t.y + t.z),
    "principal_angle": _direction(0.0, period=math.pi),
    "principal_angle_2": _direction(math.pi / 2, period=math.pi),
    "shear_angle": _direction(-math.pi / 4, period=math.pi / 2),
    "von_mises_safety": _safety(lambda t: t.von_mises),
    "tresca_safety": _safety(lambda t: t.spread),
}
_ON_A_PLANE = {
    name: _OF_A_STATE[name]
    for name in ("sigma_x", "sigma_y", "tau_xy", "strain_x", "strain_y", "gamma_xy")
}
RESULTS = {"states": results_in(_OF_A_STATE), "planes": results_in(_ON_A_PLANE)}


class StateSolution(SolvedStates, Solution):
    def result(self, table: str, owner: str, name: str) -> Value:
        if table == "planes":
            plane = self.model.planes[owner]
            return _ON_A_PLANE[name].find(self, self.model.state_of(plane), plane.angle)
        return _OF_A_STATE[name].find(self, owner)

    def warnings(self) -> Iterator[str]:
        for name in self.model.states:
            if material := self.material(name):
                with suppress(QuantityError):  # strains alone, without Hooke's law
                    stress = self.stress(name).von_mises
                    yield from material.past_yield(f"{name}, by von Mises,", stress)
