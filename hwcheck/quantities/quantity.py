"""A value in SI units with its dimension, and arithmetic that checks dimensions."""

import math
from collections.abc import Callable

from hwcheck.errors import HwcheckError
from hwcheck.quantities.dimensions import PURE, Dimension, combine, describe

# Kelvin at the zero of each thermometer scale.
SCALE_ZERO = {"degC": 273.15, "degF": 459.67 * 5 / 9, "K": 0.0, "degR": 0.0}
# The `scale` of a speed written in Hz or rpm.
TURNS = "turns"


class QuantityError(HwcheckError):
    """A number, unit or expression cannot be read or worked out."""


class DimensionError(QuantityError):
    """Quantities of unlike dimension were combined."""


class Quantity:
    """`value` is in SI units; a temperature is held as a difference, in kelvin.

    `scale` is the thermometer scale that it was written on, so that it can serve as a reading.
    `size` is how large the numbers were that it came from, which tells round-off from a value.
    """

    __slots__ = ("dimension", "scale", "size", "value")

    def __init__(
        self, value: float, dimension: Dimension = PURE, scale: str = "", size: float = 0.0
    ) -> None:
        self.value = value
        self.dimension = dimension
        self.scale = scale
        self.size = size if size > abs(value) else abs(value)

    def __repr__(self) -> str:
        return f"Quantity({self.value!r}, {describe(self.dimension)})"

    def with_value(self, value: float) -> "Quantity":
        return Quantity(value, self.dimension, self.scale)

    def fits(self, dimension: Dimension) -> bool:
        """A plain zero is a zero of any dimension."""
        return self.dimension == dimension or (self.value == 0 and self.dimension == PURE)

    def reading(self) -> float:
        """Kelvin above absolute zero, when this is what a thermometer shows."""
        if self.scale not in SCALE_ZERO:
            raise QuantityError(
                "a thermometer reading needs a scale. Write it like '20 degC', or add the change "
                "to a starting temperature."
            )
        return self.value + SCALE_ZERO[self.scale]


class RoundedUp(Quantity):
    """A size that comes in steps, such as a stock diameter."""

    __slots__ = ("step", "unrounded")

    def __init__(self, rounded: Quantity, step: float, unrounded: float) -> None:
        super().__init__(rounded.value, rounded.dimension, rounded.scale)
        self.step = step
        self.unrounded = unrounded


class WholeNumber(Quantity):
    """A count that a design question asks for, which must be met exactly."""

    __slots__ = ()


def common(a: Quantity, b: Quantity, action: str) -> tuple[Dimension, str]:
    """The dimension and scale of two quantities that must be alike."""
    if not (a.fits(b.dimension) or b.fits(a.dimension)):
        raise DimensionError(
            f"cannot {action} {describe(a.dimension)} and {describe(b.dimension)}. "
            "Check that each number has its unit."
        )
    if a.scale and b.scale and a.scale != b.scale:
        raise QuantityError(
            f"cannot {action} temperatures on two scales ({a.scale} and {b.scale}). "
            "Write both on one scale."
        )
    return (a.dimension if a.dimension != PURE else b.dimension), a.scale or b.scale


def add(a: Quantity, b: Quantity) -> Quantity:
    return Quantity(a.value + b.value, *common(a, b, "add"), max(a.size, b.size))


def subtract(a: Quantity, b: Quantity) -> Quantity:
    return Quantity(a.value - b.value, *common(a, b, "subtract"), max(a.size, b.size))


def negate(a: Quantity) -> Quantity:
    return Quantity(-a.value, a.dimension, a.scale, a.size)


def multiply(a: Quantity, b: Quantity) -> Quantity:
    scale = a.scale if b.dimension == PURE else b.scale if a.dimension == PURE else ""
    size = max(a.size * abs(b.value), b.size * abs(a.value))
    return Quantity(a.value * b.value, combine(a.dimension, b.dimension), scale, size)


def divide(a: Quantity, b: Quantity) -> Quantity:
    scale = a.scale if b.dimension == PURE else ""
    dimension = combine(a.dimension, b.dimension, -1)
    return Quantity(a.value / b.value, dimension, scale, a.size / abs(b.value))


def power(a: Quantity, b: Quantity) -> Quantity:
    exponent = _pure(b, "an exponent")
    value = math.pow(a.value, exponent)
    if a.dimension == PURE:
        return Quantity(value)
    if not abs(exponent) <= 100:
        raise QuantityError("a quantity with a unit needs a small, known exponent.")
    size = a.size**exponent if 0 < exponent < 1 else 0.0
    return Quantity(value, combine(PURE, a.dimension, exponent), "", size)


def _pure(a: Quantity, role: str) -> float:
    if a.dimension != PURE:
        raise DimensionError(f"{role} must be a pure number, not {describe(a.dimension)}.")
    return a.value


def _of_pure_number(function: Callable[[float], float]) -> Callable[[Quantity], Quantity]:
    def call(a: Quantity) -> Quantity:
        x, name = _pure(a, f"the argument of {function.__name__}"), function.__name__
        if name in ("sin", "cos", "tan") and abs(x) > math.tau and (2 * x).is_integer():
            raise QuantityError(f"{name}({x:g}) would be in radians. For degrees write {x:g} deg.")
        value = function(x)
        # cos(90 deg) is round-off beside the 1 that a cosine can reach.
        return Quantity(value, size=min(a.size, 1.0) if function is not math.exp else 0.0)

    return call


def _extreme(choose: Callable[..., Quantity]) -> Callable[..., Quantity]:
    def call(*values: Quantity) -> Quantity:
        best = values[0]
        for other in values[1:]:
            dimension, scale = common(best, other, "compare")
            best = choose(best, other, key=lambda quantity: quantity.value)
            if not isinstance(best, RoundedUp):
                best = Quantity(best.value, dimension, scale, best.size)
        return best

    return call


def _atan2(y: Quantity, x: Quantity) -> Quantity:
    common(y, x, "take atan2 of")
    return Quantity(math.atan2(y.value, x.value), size=1.0)


def _round_up(x: Quantity, step: Quantity) -> Quantity:
    dimension, scale = common(x, step, "take round_up of")
    if step.value <= 0:
        raise QuantityError("the step of round_up must be greater than zero.")
    steps = x.value / step.value
    # The slack keeps a size that is exactly on a step from going up by another.
    whole = math.ceil(steps - 1e-9) if math.isfinite(steps) else steps
    return RoundedUp(Quantity(whole * step.value, dimension, scale), step.value, x.value)


def _macaulay(x: Quantity, exponent: Quantity) -> Quantity:
    """<x>^n: zero while x is negative."""
    raised = power(Quantity(abs(x.value), x.dimension), exponent)
    return raised.with_value(0.0) if x.value < 0 else raised


# Each function with its number of arguments; None means one or more.
FUNCTIONS: dict[str, tuple[Callable[..., Quantity], int | None]] = {
    "sqrt": (lambda a: power(a, Quantity(0.5)), 1),
    "abs": (lambda a: Quantity(abs(a.value), a.dimension, a.scale, a.size), 1),
    "min": (_extreme(min), None),
    "max": (_extreme(max), None),
    "sin": (_of_pure_number(math.sin), 1),
    "cos": (_of_pure_number(math.cos), 1),
    "tan": (_of_pure_number(math.tan), 1),
    "asin": (_of_pure_number(math.asin), 1),
    "acos": (_of_pure_number(math.acos), 1),
    "atan": (_of_pure_number(math.atan), 1),
    "atan2": (_atan2, 2),
    "ln": (_of_pure_number(math.log), 1),
    "log10": (_of_pure_number(math.log10), 1),
    "exp": (_of_pure_number(math.exp), 1),
    "macaulay": (_macaulay, 2),
    "round_up": (_round_up, 2),
}
