"""Writes symbols, numbers and linear equations as they are written by hand, for any kind."""

import math
from collections.abc import Iterable, Mapping

from hwcheck.quantities import dimensions as d
from hwcheck.quantities.typeset import typeset, typeset_value
from hwcheck.solvers.kind import Solution
from hwcheck.solvers.notation import Notation

DIGITS = 4
ROUND_OFF = 1e-10
NOT_DETERMINED = "not determined"

# The textbook's symbol for each result. Any other is written with its own name.
SYMBOLS = {
    "ux": "u_{}",
    "uy": "v_{}",
    "rx": "Rx_{}",
    "ry": "Ry_{}",
    "rotation": "θ_{}",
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
}


def symbol(result: str, owner: str) -> str:
    """N_AB for the `force` of AB."""
    return SYMBOLS.get(result, result + "_{}").format(owner)


def cleaned(value: float, size: float) -> float:
    """Zero, if the value is round-off beside like quantities of this size."""
    return 0.0 if abs(value) <= ROUND_OFF * size else float(value)


def determined(solution: Solution, table: str, owner: str, name: str) -> float | None:
    """A result without its round-off, or None if an equally valid solution has another."""
    value, size = solution.result(table, owner, name)
    for other, _ in solution.other_solutions():
        if abs(other.result(table, owner, name).value - value) > 1e-7 * max(size, abs(value)):
            return None
    return cleaned(value, size)


def result_unit(notation: Notation, dimension: d.Dimension, size: float) -> str:
    """The unit for results of this size. A problem's GPa or Msi is for its moduli alone."""
    unit = notation.unit(dimension, size)
    return {"GPa": "MPa", "Msi": "ksi"}.get(unit, unit)


def in_unit(notation: Notation, value: float | None, unit: str) -> str:
    """An SI value in a unit of the caller's choice, so that like results can share one."""
    if value is None:
        return NOT_DETERMINED
    return typeset_value(notation.number(value, unit), unit, DIGITS) if value else "0"


def cell(notation: Notation, value: float | None, unit: str) -> str:
    """The number alone, for a column that is headed by its unit."""
    return NOT_DETERMINED if value is None else plain(notation.number(value, unit))


def heading(name: str, unit: str) -> str:
    return f"{name} ({typeset(unit)})"


def plain(number: float) -> str:
    return typeset_value(number, "", DIGITS)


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
