"""Numbers and units as a textbook prints them: 12.8×10⁻⁶/°F, in², kN·m."""

import re
from functools import lru_cache

from hwcheck.quantities.characters import SUPERSCRIPTS

_TO_SUPERSCRIPT = str.maketrans("0123456789-+", SUPERSCRIPTS)
_SYMBOLS = {"degC": "°C", "degF": "°F", "degR": "°R", "deg": "°", "um": "µm", "pi": "π"}


def _raised(exponent: str) -> str:
    return str(int(exponent)).translate(_TO_SUPERSCRIPT)


@lru_cache(maxsize=4096)
def typeset(text: str) -> str:
    """Typeset a number with its unit, or an expression, without changing its digits."""
    text = re.sub(r"(?<=[\d.])[eE]([-+]?\d{1,3})(?!\d)", lambda m: "×10" + _raised(m[1]), text)
    text = re.sub(r"(?:\^|\*\*)([-+]?\d{1,3})(?![\d.])", lambda m: _raised(m[1]), text)
    text = re.sub(r"[A-Za-z_][A-Za-z_0-9]*", lambda m: _SYMBOLS.get(m[0], m[0]), text)
    text = re.sub(r" (?=/\S|°(?![CFR])|%)", "", text)
    # A minus stays a hyphen, so that a key can be pasted into a calculator or a spreadsheet.
    return re.sub(r"(?<!\*)\*(?!\*)", "·", text).replace(" · ", " × ")


def number_text(value: float, digits: int = 6) -> str:
    """A number to at most `digits` significant digits, with no needless exponent or zeros."""
    rounded = float(f"{value:.{digits}g}") + 0.0
    if rounded == 0 or 1e-4 <= abs(rounded) < 1e7:
        return f"{rounded:.15g}"
    mantissa, exponent = f"{rounded:.{digits - 1}e}".split("e")
    return f"{float(mantissa):.15g}e{int(exponent)}"


def typeset_value(value: float, unit: str, digits: int = 6) -> str:
    return typeset(f"{number_text(value, digits)} {unit}".strip())


def significant_digits(mantissa: str) -> int | None:
    return len(mantissa.replace(".", "").lstrip("+-0")) or None
