import math

import pytest

from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.quantities.scope import Scope

LB, INCH = 4.4482216152605, 0.0254


def value(text, **written):
    givens = {name: Scope(frozenset(), {}).evaluate(text) for name, text in written.items()}
    return Scope(frozenset(givens), givens).evaluate(text)


@pytest.mark.parametrize(
    ("text", "expected", "dimension"),
    [
        ("P / 20 ksi", 2 * INCH**2, d.AREA),
        ("200 MN/m", 2e8, d.FORCE_PER_LENGTH),
        ("12.8e-6 /degF", 23.04e-6, d.PER_TEMPERATURE),
        ("12.8×10⁻⁶/°F", 23.04e-6, d.PER_TEMPERATURE),
        ("60%", 0.6, d.PURE),
        ("1/8 in", INCH / 8, d.LENGTH),
        ("1 1/2 in", 1.5 * INCH, d.LENGTH),
        ("L / 1/8 in", 16 / INCH, d.PURE),
        ("29 * 10^3 ksi", 29e6 * LB / INCH**2, d.STRESS),
        ("5 kip-ft", 5000 * LB * 12 * INCH, d.MOMENT),
        ("10 kN/L", 5000, d.FORCE_PER_LENGTH),
        ("pi*L^2/4", math.pi, d.AREA),
        ("1/pi", 1 / math.pi, d.PURE),
        ("-2^2", -4, d.PURE),
        ("2^3^2", 512, d.PURE),
        ("(8 m^3)^(1/3)", 2, d.LENGTH),
        ("2 mm^2", 2e-6, d.AREA),
        ("L * tan(45 deg)", 2, d.LENGTH),
        ("atan2(L, -L)", 0.75 * math.pi, d.PURE),
        ("max(0, -L, 1 mm)", 1e-3, d.LENGTH),
        ("round_up(0.206 in, 1/32 in)", 7 / 32 * INCH, d.LENGTH),
        ("round_up(0.3 m, 0.1 m)", 0.3, d.LENGTH),
        ("200 degF - 70 degF", 130 / 1.8, d.TEMPERATURE),
        ("1 kW / 10 Hz", 50 / math.pi, d.MOMENT),
        ("1 kW / 600 rpm", 50 / math.pi, d.MOMENT),
        ("2 kg * 9.81 m/s^2", 19.62, d.FORCE),
        ("+".join(["1"] * 5000), 5000, d.PURE),
    ],
    ids=lambda item: str(item)[:30],
)
def test_values(text, expected, dimension):
    result = value(text, P="40 kip", L="2 m")
    assert (result.value, result.dimension) == (pytest.approx(expected), dimension)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("5 kN/m", "could be the unit or the given"),
        ("2 L", "is a given, not a unit"),
        ("L + 5 kN", "cannot add a length and a force"),
        ("L + 5", "cannot add"),
        ("20 degC + 10 degF", "two scales"),
        ("2m", "is a given"),
        ("sin(30)", "30 deg"),
        ("sin(L)", "must be a pure number"),
        ("200 Gpa", "Did you mean 'GPa'"),
        ("LL", "Did you mean 'L'"),
        ("1,070 kN", "no digit groups"),
        ("1 kW / (2 * pi * f)", "Leave out the 2"),
        ("1 / 0", "divides by zero"),
        ("sqrt(-1)", "no real value"),
        ("9^9^9^9", "too large"),
        ("1e999 - 1e999", "no finite value"),
        ("(" * 60 + "1" + ")" * 60, "nested"),
        ("-" * 5000 + "1", "nested"),
        ("1" * 1_000_000, "longer than"),
        ("__import__('os')", "not a function"),
    ],
    ids=lambda item: item[:30],
)
def test_refusals(text, cause):
    with pytest.raises(QuantityError, match=cause):
        value(text, L="2 m", m="3 kg", f="10 Hz")
