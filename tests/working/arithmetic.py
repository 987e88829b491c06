"""Works out one side of a printed equation. It shares no code with the program's own readers."""

import math
import re
from functools import cache
from typing import NamedTuple

ROUNDING = 5.1e-4  # the most that four digits can be off by
LB, INCH = 4.4482216152605, 0.0254
PSI = LB / INCH**2
# By their powers of force and of length.
_UNITS = {
    (0, 0): {"rad": 1, "°": math.pi / 180, "rev": 1, "rpm": math.tau / 60, "s": 1, "%": 0.01}
    | {"°C": 1, "°F": 5 / 9},
    (0, 1): {"m": 1, "cm": 0.01, "mm": 1e-3, "in": INCH, "ft": 12 * INCH},
    (1, 0): {"N": 1, "kN": 1e3, "MN": 1e6, "lb": LB, "kip": 1e3 * LB},
    (1, -1): {"kg": 1},
    (1, 1): {"W": 1, "kW": 1e3, "hp": 6600 * LB * INCH},
    (1, -2): {"kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "psi": PSI, "ksi": 1e3 * PSI, "Msi": 1e6 * PSI},
}
DIGITS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
NAME = r"[A-Za-zΑ-Ωα-ορ-ω][A-Za-z0-9_]*'?"


class Number(NamedTuple):
    """In newtons and metres."""

    value: float
    doubt: float = 0.0
    force: float = 0
    length: float = 0


UNITS = {
    name: Number(size, 0.0, *powers)
    for powers, sizes in _UNITS.items()
    for name, size in sizes.items()
}
_UNIT = "(?:" + "|".join(sorted(UNITS, key=len, reverse=True)) + r")(?![a-zA-Z_])[²³⁴]?"
_TOKEN = re.compile(
    r"(?P<digits>\d[\d.]*)(?:×10(?P<exponent>[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?"
    rf"(?P<unit>(?:[ /·]?{_UNIT})*)"
    r"|(?P<function>(?:√|sqrt|abs|max|min|a?sin|a?cos|a?tan|bracket)(?=\())"
    rf"|(?P<name>(?:x of )?(?:max |min )?{NAME}(?:\([\w, ]+\))?)"
    r"|(?P<power>[⁰¹²³⁴⁵]+)|(?P<operator>[-+×/^(),])|(?P<pi>π)|(?P<other>\S)"
)
_FUNCTIONS = vars(math) | {"bracket": lambda x, order: x**order if x > 0 else 0.0}


def _quantity(token):
    value = float(f"{token['digits']}e{(token['exponent'] or '0').translate(DIGITS)}")
    force = length = 0
    for joiner, name, raised in re.findall(r"(/?)([^ /·²³⁴]+)([²³⁴]?)", token["unit"]):
        unit, power = UNITS[name], int(raised.translate(DIGITS) or 1) * (-1 if joiner else 1)
        value *= unit.value**power
        force, length = force + unit.force * power, length + unit.length * power
    return Number(value, ROUNDING * value, force, length)


@cache
def _parsed(side):
    """(a function, its arguments as numbers and names), or None if it is not arithmetic."""
    side = re.sub(r"\b(cos|sin) (2?[θφ]\w*)", r"\1(\2)", side).replace("rad/(", "rad/(1 ")
    side = re.sub(
        r"<(x[^>]*)>([⁰²³⁴⁵]?)",
        lambda found: f"bracket({found[1]}, {found[2] or '¹'})",
        side,
    )
    code, arguments = "", []
    for token in _TOKEN.finditer(side):
        if token["other"]:
            return None
        if token["power"]:
            code += "**" * (not code.endswith(",")) + f"({token[0].translate(DIGITS)})"
        elif token["operator"] and token[0] != "(":
            code += {"×": "*", "^": "**"}.get(token[0], token[0])
        else:
            code += "*" * code.endswith((")", "]"))
            if token["digits"] or token["name"]:
                code += f"a[{len(arguments)}]"
                arguments.append(token["name"] or _quantity(token))
            else:
                code += {"√": "sqrt", "π": "(pi)"}.get(token[0], token[0])
    return eval(f"lambda a: {code}", _FUNCTIONS), arguments


def names_in(side):
    return [name for name in (_parsed(side) or (None, []))[1] if isinstance(name, str)]


def value_of(side, symbols, units=("N", "m")):
    """(value, how far rounding could move it), or None if it has a letter that is not known."""
    if not _parsed(side) or any(name not in symbols for name in names_in(side)):
        return None
    function, arguments = _parsed(side)
    force, length = (UNITS[unit].value for unit in units)
    values, doubts = [], []
    for number in (symbols[one] if isinstance(one, str) else one for one in arguments):
        scale = force**number.force * length**number.length
        values.append(number.value / scale)
        doubts.append(number.doubt / scale)
    value = function(values)
    moved = (function([*values[:n], values[n] + d, *values[n + 1 :]]) for n, d in enumerate(doubts))
    return value, sum(abs(other - value) for other in moved) + 1e-15
