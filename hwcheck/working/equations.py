"""Writes symbols, numbers and linear equations as they are written by hand, for any kind."""

import math
from collections.abc import Iterable, Mapping

from hwcheck.mechanics.tolerances import COINCIDENT, ROUND_OFF
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.typeset import typeset, typeset_value
from hwcheck.working.notation import Notation

DIGITS = 4
NOT_DETERMINED = "not determined"

# The textbook's symbol for each result. Any other is written with its own name.
SYMBOLS = {
    "ux": "u_{}",
    "uy": "v_{}",
    "rx": "Rx_{}",
    "ry": "Ry_{}",
    "rz": "Rz_{}",
    "rotation": "θ_{}",
    "pin_force": "F_{}(pin)",
    "normal_stress": "σ_{}",
    "neutral_axis_angle": "α_{}",
    "force": "N_{}",
    "force_start": "N_{}(start)",
    "force_end": "N_{}(end)",
    "stress": "σ_{}",
    "stress_start": "σ_{}(start)",
    "stress_end": "σ_{}(end)",
    "elongation": "δ_{}",
    "thermal_elongation": "δ_{}(heat)",
    "strain": "ε_{}",
    "flexibility": "f_{}",
    "area": "A_{}",
    "length": "L_{}",
    "alpha": "α_{}",
    "unit_weight": "γ_{}",
    "nu": "ν_{}",
    "torque": "T_{}",
    "reaction_torque": "TR_{}",
    "twist": "φ_{}",
    "shear_stress": "τ_{}",
    "shear_strain": "γ_{}",
    "shear_flow": "q_{}",
    "shear": "V_{}",
    "moment": "M_{}",
    "reaction_moment": "MR_{}",
    "deflection": "v_{}",
    "section_modulus": "S_{}",
    "centroid_x": "x_c({})",
    "centroid_y": "y_c({})",
    "hoop_stress": "σ_hoop({})",
    "longitudinal_stress": "σ_long({})",
    "hoop_strain": "ε_hoop({})",
    "longitudinal_strain": "ε_long({})",
    "volume_strain": "e_{}",
    "diameter_change": "Δd_{}",
    "inner_diameter_change": "Δd_{}(bore)",
    "lateral_strain": "ε_{}(lateral)",
    **{f"invariant_{n}": f"I_{n}({{}})" for n in (1, 2, 3)},
    "volume_change": "ΔV_{}",
    "principal_angle": "θ_p1({})",
    "principal_angle_2": "θ_p2({})",
    "shear_angle": "θ_s({})",
    "von_mises": "σ_vM({})",
    "tresca": "σ_Tresca({})",
    "von_mises_safety": "FS_vM({})",
    "tresca_safety": "FS_Tresca({})",
    "critical_load": "P_cr({})",
    "critical_stress": "σ_cr({})",
    "allowable_load": "P_allow({})",
    "yield_load": "P_Y({})",
    "failure_load": "P_max({})",
    "load_factor": "n_{}",
    "sway": "δ_max({})",
    "yield_stress": "σ_Y({})",
    "effective_length": "KL_{}",
    **{
        f"{mode}_{result}": f"{letter}_{mode}({{}})"
        for mode in ("shear", "bearing", "normal", "gross", "net", "hole", "fillet")
        for result, letter in (("area", "A"), ("load", "P"), ("stress", "σ"))
        if f"{mode}_{result}" not in ("shear_stress", "normal_stress")
    },
    "small_strain": "ε_small({})",
    "small_shear_strain": "γ_small({})",
}
_LETTERS = {"sigma": "σ", "tau": "τ", "strain": "ε", "gamma": "γ", "I": "I", "c": "c", "r": "r"}


def symbol(result: str, owner: str) -> str:
    """N_AB for the `force` of AB."""
    if result in SYMBOLS:
        return SYMBOLS[result].format(owner)
    first, _, rest = result.partition("_")
    stem, _, last = result.rpartition("_")
    if last == "at":
        return f"x of {symbol(stem, owner)}"
    if first in _LETTERS and rest:
        return f"{_LETTERS[first]}_{rest.replace('_', '')}({owner})"
    if first in ("max", "min") and rest:
        return f"{first} {symbol(rest, owner)}"
    if stem in SYMBOLS:
        return qualified(symbol(stem, owner), last)
    return f"{result}({owner})" if rest else f"{result}_{owner}"


def is_angle(result: str) -> bool:
    return SYMBOLS.get(result, "").startswith(("θ", "φ"))


def qualified(name: str, which: str) -> str:
    """M_B(left) from M_B."""
    return f"{name[:-1]}, {which})" if name.endswith(")") else f"{name}({which})"


def cleaned(value: float, size: float) -> float:
    """Zero, if the value is round-off beside like quantities of this size."""
    return 0.0 if abs(value) <= COINCIDENT * size else float(value)


def result_unit(notation: Notation, dimension: d.Dimension, size: float) -> str:
    """The unit for results of this size. A problem's GPa or Msi is for its moduli alone."""
    unit = notation.unit(dimension, size)
    return {"GPa": "MPa", "Msi": "ksi"}.get(unit, unit)


def in_unit(notation: Notation, value: float | None, unit: str) -> str:
    """An SI value in a unit of the caller's choice, so that like results can share one."""
    if value is None:
        return NOT_DETERMINED
    return rounded(notation.number(value, unit), unit) if value else "0"


def cell(notation: Notation, value: float | None, unit: str) -> str:
    """The number alone, for a column that is headed by its unit."""
    return NOT_DETERMINED if value is None else plain(notation.number(value, unit))


def heading(name: str, unit: str) -> str:
    return f"{name} ({typeset(unit)})"


def plain(number: float) -> str:
    return rounded(number, "")


def rounded(number: float, unit: str) -> str:
    """Halves go up, so that round-off does not make 13.125 now 13.12 and now 13.13."""
    return typeset_value(number * (1 + 10 * ROUND_OFF), unit, DIGITS)


def as_given(notation: Notation, value: float, dimension: d.Dimension) -> str:
    """A datum as the author wrote it, even if the model has it with the other sign."""
    if dimension == d.STRESS and value >= 1e10 and not notation.is_us:
        return in_unit(notation, value, "GPa")  # a modulus, perhaps from the handbook
    return "-" * (value < 0) + notation.show(abs(value), dimension) if value else "0"


def product(*factors: str) -> str:
    return "".join(f"({factor})" for factor in factors)


def term(coefficient: float, name: str, size: str = "") -> str:
    """'-0.8 N_AB'. `size` is the coefficient's size with its unit, if it has one."""
    if not coefficient:
        return ""
    if size:
        name = f"({size}) {name}"
    elif not math.isclose(abs(coefficient), 1):
        name = f"{plain(abs(coefficient))} {name}"
    return "-" * bool(coefficient < 0) + name


def total(terms: Iterable[str]) -> str:
    """Signed terms as one sum: 'a - b + c'. Empty and zero terms are left out."""
    first, *rest = [text for text in terms if text not in ("", "0")] or ["0"]
    return first + "".join(f" - {text[1:]}" if text[0] == "-" else f" + {text}" for text in rest)


def combination(coefficients: Mapping[str, float], *constants: str) -> str:
    """A sum of multiples of symbols, and then of constants."""
    return total([*(term(times, name) for name, times in coefficients.items()), *constants])


def chain(*sides: str) -> str:
    """'a = b = c', without the sides that add nothing."""
    return " = ".join(dict.fromkeys(side for side in sides if side))


def stated(name: str, value: str) -> str:
    return f"{name} is {value}" if value == NOT_DETERMINED else f"{name} = {value}"


def minus(one: str, other: str) -> str:
    """'a - b', or 'a - (-b)'."""
    return f"{one} - {product(other) if other[0] == '-' else other}"


def power(base: str, exponent: int) -> str:
    return base if exponent == 1 else base + typeset(f"^{exponent}")


def polynomial(coefficients: Iterable[float], reach: float) -> str:
    """In x, the constant first. Terms that are round-off for x up to `reach` are left out."""
    sizes = [(times, reach**n) for n, times in enumerate(coefficients)]
    size = max(abs(times) * x for times, x in sizes)
    return total(
        term(times, power("x", n)) if n else plain(times)
        for n, (times, x) in enumerate(sizes)
        if cleaned(times * x, size)
    )
