"""The functions that a student may type, under their usual names."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple


class Function(NamedTuple):
    work: Callable[..., float]
    counts: tuple[int, ...] = (1,)  # of its arguments; none listed means any number
    # Its arguments are pure numbers, like each other, or anything. Only "same" has a dimension.
    takes: Literal["pure", "same", "alike", "any"] = "pure"


def _in_degrees(function: Callable[[float], float]) -> Function:
    return Function(lambda degrees: function(math.radians(degrees)))


CIRCULAR: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "sec": lambda x: 1 / math.cos(x),
    "csc": lambda x: 1 / math.sin(x),
    "cot": lambda x: 1 / math.tan(x),
}
FUNCTIONS = {
    **{name: Function(work) for name, work in CIRCULAR.items()},
    **{f"{name}d": _in_degrees(CIRCULAR[name]) for name in ("sin", "cos", "tan")},
    "asin": Function(math.asin),
    "acos": Function(math.acos),
    "atan": Function(math.atan),
    "asec": Function(lambda x: math.acos(1 / x)),
    "acsc": Function(lambda x: math.asin(1 / x)),
    "acot": Function(lambda x: math.atan(1 / x)),
    "atan2": Function(math.atan2, (2,), "alike"),
    "sinh": Function(math.sinh),
    "cosh": Function(math.cosh),
    "tanh": Function(math.tanh),
    "radians": Function(math.radians),
    "degrees": Function(math.degrees),
    "exp": Function(math.exp),
    # ln A2 − ln A1 is sound, though neither term is.
    "ln": Function(math.log, takes="any"),
    "log10": Function(math.log10, takes="any"),
    "abs": Function(abs, takes="same"),
    "hypot": Function(math.hypot, (), "same"),
    "min": Function(lambda *values: min(values), (), "same"),
    "max": Function(lambda *values: max(values), (), "same"),
    "sign": Function(lambda x: (x > 0) - (x < 0), takes="any"),
}
# These are other ways to write a power, a quotient, a step or a formula with branches.
NOTATIONS = {
    **dict.fromkeys(["sqrt", "cbrt"], (1,)),
    **dict.fromkeys(["root", "pow", "rational", "macaulay"], (2,)),
    **dict.fromkeys(["log", "step"], (1, 2)),
    **dict.fromkeys(["singularityfunction", "if"], (3,)),
    "piecewise": (),
}
_OTHER_NAMES = {
    **{f"a{name}": f"arc{name}" for name in CIRCULAR},
    "atan": "arctan arctg",
    "atan2": "arctan2",
    "tan": "tg",
    "csc": "cosec",
    "ln": "loge",
    "log10": "lg",
    "abs": "fabs",
    "min": "minimum",
    "max": "maximum",
    "sign": "sgn",
    "radians": "deg2rad",
    "degrees": "rad2deg",
    "root": "nthroot",
    "pow": "power",
    "step": "heaviside heavisidetheta unitstep H u theta",
    "if": "where",
    "piecewise": "ifs",
}
SPELLINGS = {
    **{other: name for name, others in _OTHER_NAMES.items() for other in others.split()},
    **{name: name for name in (*FUNCTIONS, *NOTATIONS)},
}
# These need no bracket: cos 2θ, ln A. Any other name is a function only before one.
NEED_NO_BRACKET = {*CIRCULAR, *(f"a{name}" for name in CIRCULAR), "sinh", "cosh", "tanh"}
NEED_NO_BRACKET |= {"ln", "log", "log10", "sqrt", "cbrt"}


def argument_counts(name: str) -> tuple[int, ...]:
    return FUNCTIONS[name].counts if name in FUNCTIONS else NOTATIONS[name]
