"""Reads a worked solution back as a student would."""

import math
import re

from hwcheck.problems.showing.solution_steps import steps_of
from hwcheck.working.steps import Equations, Paragraph

LB, INCH = 4.4482216152605, 0.0254
PSI = LB / INCH**2
UNITS = {
    **{"m": 1, "cm": 0.01, "mm": 1e-3, "in": INCH, "ft": 12 * INCH, "rad": 1, "%": 0.01},
    **{"N": 1, "kN": 1e3, "MN": 1e6, "lb": LB, "kip": 1e3 * LB, "°C": 1, "°F": 5 / 9},
    **{"°": math.pi / 180, "kPa": 1e3, "s": 1, "W": 1, "kW": 1e3, "hp": 6600 * LB * INCH},
    **{"MPa": 1e6, "GPa": 1e9, "psi": PSI, "ksi": 1e3 * PSI, "Msi": 1e6 * PSI},
}
RESULTS = {
    **{"N": "force", "σ": "stress", "δ": "elongation", "A": "area"},
    **{"u": "ux", "v": "uy", "θ": "rotation", "Rx": "rx", "Ry": "ry", "f": "flexibility"},
}
UNIT = "(?:" + "|".join(sorted(UNITS, key=len, reverse=True)) + r")(?![a-zA-Z_])[²³⁴]?"
QUANTITY = rf"([\d.]+)(?:×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+))?((?:[ /·]?{UNIT})*)"
SYMBOL = rf"({'|'.join(RESULTS)})_(\w+)(?:\((start|end|heat)\))?"
TOKEN = re.compile(rf"{QUANTITY}|{SYMBOL}|(\S)")
OPERATORS = {
    "×": "*",
    "²": "**2",
    "³": "**3",
    "⁴": "**4",
    "π": "pi",
    "√": "sqrt",
    **{c: c for c in "+-/()"},
}
DIGITS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def arithmetic(side, lookup):
    """One side of an equation as Python in SI units, or None if it is a formula in letters."""
    code = ""
    for number, power, unit, letter, owner, end, other in TOKEN.findall(side):
        if number:
            value = float(f"{number}e{power.translate(DIGITS) or 0}")
            for joiner, name, raised in re.findall(r"(/?)([^ /·²³⁴]+)([²³⁴]?)", unit):
                value *= UNITS[name] ** (int(raised.translate(DIGITS) or 1) * (-1 if joiner else 1))
        elif letter:
            value = lookup(letter, owner, end)
        elif other not in OPERATORS:
            return None
        if not other and value is None:
            return None
        token = OPERATORS[other] if other else f"({value:.30f})"
        code += "*" * (code.endswith((")", "pi", "**2", "**3")) and token[0] in "(ps") + token
    return code


def of_type(key, kind):
    return [step for step in steps_of(key) if isinstance(step, kind)]


def equations(key):
    return [line for step in of_type(key, Equations) for line in step.lines]


def prose(key):
    return " ".join(step.text for step in of_type(key, Paragraph))
