"""The results that every state has, whether or not z is a principal direction."""

import math
from collections.abc import Callable

from hwcheck.mechanics.solution import Value
from hwcheck.mechanics.stress_in_space import SpaceTensor, Vector
from hwcheck.modelling.kind import Result
from hwcheck.modelling.result_table import Row
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.stress_state.solve import SolvedStates

Formula = Callable[[SpaceTensor], float]
RANKS = ("max", "mid", "min")

NORMAL_STRESS = Result(d.STRESS, "tension")
NORMAL_STRAIN = Result(d.PURE, "tension")
SHEAR_STRAIN = Result(d.PURE, is_shear_strain=True)
_SIZE = Result(d.STRESS)
_COSINE = Result(d.PURE, convention="the first of l, m and n that is not zero is positive")


def _stress(result: Result, formula: Formula, either_sign: bool = False, power: int = 1) -> Row:
    def find(states: SolvedStates, name: str) -> Value:
        stress = states.stress_in_space(name)
        return Value(formula(stress), stress.size**power, either_sign)

    return Row(result, find)


def _strain(result: Result, formula: Formula, either_sign: bool = False) -> Row:
    def find(states: SolvedStates, name: str) -> Value:
        strain = states.strain_in_space(name)
        return Value(formula(strain), strain.size, either_sign)

    return Row(result, find)


def _invariant(power: int) -> Row:
    result = Result(d.Dimension(length=-2 * power, force=power), has_sign=True)
    return _stress(result, lambda t: t.invariants[power - 1], power=power)


def _cosine(rank: int, axis: int) -> Row:
    def find(states: SolvedStates, name: str) -> Value:
        cosines = states.stress_in_space(name).direction(rank)
        if cosines is None:
            raise QuantityError(
                f"sigma_{RANKS[rank]} equals another principal stress, so it has no one direction."
            )
        return Value(cosines[axis], 1.0)

    return Row(_COSINE, find)


def _safety(criterion: Formula) -> Row:
    def find(states: SolvedStates, name: str) -> Value:
        material, stress = states.material(name), criterion(states.stress_in_space(name))
        if not (material and material.yield_stress and stress):
            raise QuantityError("a factor of safety needs a stress, and a 'yield_stress'.")
        return Value(material.yield_stress / stress)

    return Row(Result(d.PURE), find)


def _on_a_plane(
    result: Result, formula: Callable[[SpaceTensor, Vector], float], either_sign: bool = False
) -> Row:
    def find(states: SolvedStates, name: str, normal: Vector) -> Value:
        stress = states.stress_in_space(name)
        return Value(formula(stress, normal), stress.size, either_sign)

    return Row(result, find)


def _along(axis: str, face: str = "") -> Result:
    return Result(
        d.STRESS, convention=f"along +{axis}{face and f' on the +{face} face'} is positive"
    )


# The greatest shear has either sign, as it acts both ways on planes 90° apart.
IN_SPACE = {
    "tau_xz": _stress(_along("z", "x"), lambda t: t.xz),
    "tau_yz": _stress(_along("z", "y"), lambda t: t.yz),
    "sigma_max": _stress(NORMAL_STRESS, lambda t: t.principal[0]),
    "sigma_mid": _stress(NORMAL_STRESS, lambda t: t.principal[1]),
    "sigma_min": _stress(NORMAL_STRESS, lambda t: t.principal[2]),
    "tau_abs_max": _stress(_SIZE, lambda t: t.spread / 2, either_sign=True),
    "von_mises": _stress(_SIZE, lambda t: t.von_mises),
    "tresca": _stress(_SIZE, lambda t: t.spread),
    "sigma_oct": _stress(NORMAL_STRESS, lambda t: t.invariants[0] / 3),
    "tau_oct": _stress(_SIZE, lambda t: t.octahedral_shear, either_sign=True),
    **{f"invariant_{power}": _invariant(power) for power in (1, 2, 3)},
    **{
        f"{letter}_{word}": _cosine(rank, axis)
        for rank, word in enumerate(RANKS)
        for axis, letter in enumerate("lmn")
    },
    "gamma_xz": _strain(SHEAR_STRAIN, lambda t: 2 * t.xz),
    "gamma_yz": _strain(SHEAR_STRAIN, lambda t: 2 * t.yz),
    "strain_max": _strain(NORMAL_STRAIN, lambda t: t.principal[0]),
    "strain_mid": _strain(NORMAL_STRAIN, lambda t: t.principal[1]),
    "strain_min": _strain(NORMAL_STRAIN, lambda t: t.principal[2]),
    "gamma_abs_max": _strain(SHEAR_STRAIN, lambda t: t.spread, either_sign=True),
    "von_mises_safety": _safety(lambda t: t.von_mises),
    "tresca_safety": _safety(lambda t: t.spread),
}
ON_ANY_PLANE = {
    "normal_stress": _on_a_plane(NORMAL_STRESS, SpaceTensor.normal_on),
    "shear_stress": _on_a_plane(_SIZE, SpaceTensor.shear_on, either_sign=True),
    "traction": _on_a_plane(_SIZE, lambda t, n: math.hypot(*t.traction(n))),
    "traction_x": _on_a_plane(_along("x"), lambda t, n: t.traction(n)[0]),
    "traction_y": _on_a_plane(_along("y"), lambda t, n: t.traction(n)[1]),
    "traction_z": _on_a_plane(_along("z"), lambda t, n: t.traction(n)[2]),
}
