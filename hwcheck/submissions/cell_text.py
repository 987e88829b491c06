"""Turns a workbook's cell into the text that its author meant."""

import re

LONGEST_CELL = 32_767  # Excel's own limit

_FORMAT_PIECE = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|(?i:general)|.')
_PLAIN_FORMULA = re.compile(
    r'=(?:((?:[-+*/^(). \d]|(?<=\d)[eE](?=[-+\d]))+)(?:&|$))?(?:"([^"]*)")?'
)
# Excel takes -2^2 for 4, and 2^3^2 for 64.
_UNLIKE_ALGEBRA = re.compile(r"(?:^|[-+*/^(]) *- *(?:[\d.]+ *\^|\(.*\^)|\^[^*/]*\^")


class UnworkedFormula(str):
    """A formula that was saved without its value, and that is more than plain arithmetic."""


def _unit_of(style: str) -> tuple[str, float]:
    """What a number format shows behind the number, and what it multiplies the number by."""
    pieces = _FORMAT_PIECE.findall(style[:255])
    pieces = pieces[: pieces.index(";")] if ";" in pieces else pieces
    digits = [n for n, piece in enumerate(pieces) if piece.lower() in ("0", "#", "?", "general")]
    if "%" in pieces:
        return "%", 100
    behind = pieces[digits[-1] + 1 :] if digits else []
    shown = (p.strip('"').removeprefix("\\") for p in behind if p[0] not in "_*[,.")
    unit = "".join(shown).strip()
    return (unit, 0.001 ** behind.count(",")) if re.search(r"[^\W\d]|[%°‰]", unit) else ("", 1)


def _with_unit(number: str, unit: str) -> str:
    return number + unit if unit in ("", "%") else f"{number} {unit}"


def value_text(value: object, style: str) -> str:
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)[:LONGEST_CELL]
    if style == "General":
        return f"{value:.15g}"
    if re.fullmatch("00+", style) and value == int(value):  # an id with leading zeros
        return str(int(value)).zfill(len(style))
    unit, factor = _unit_of(style)
    return _with_unit(f"{value * factor:.15g}", unit)


def formula_text(formula: str, style: str) -> str:
    """Plain arithmetic is left for the answer reader to work out, as if it had been typed."""
    match = _PLAIN_FORMULA.fullmatch(formula) if len(formula) < 200 else None
    unit, factor = _unit_of(style)
    if not match or factor != 1 or _UNLIKE_ALGEBRA.search(match[1] or ""):
        return UnworkedFormula(formula[:LONGEST_CELL])
    # Alone, a number in brackets would be taken for an accountant's negative.
    arithmetic = re.sub(r"^\(([\d.]+)\)$", r"\1", (match[1] or "").strip())
    return _with_unit(arithmetic, unit) if match[2] is None else arithmetic + match[2]
