"""Directions in space, as figures and working write them."""

from hwcheck.mechanics import vectors as v


def axis_of(vector: v.Vector) -> str:
    """'+x' or '−z', or nothing for a vector that is along no axis."""
    for name, part in zip("xyz", v.unit(vector), strict=True):
        if abs(part) > 1 - 1e-12:
            return ("+" if part > 0 else "−") + name
    return ""


def direction_text(vector: v.Vector) -> str:
    least = min(abs(part) for part in vector if abs(part) > 1e-9 * v.norm(vector))
    ratios = (f"{round(part / least, 9) + 0.0:.4g}".replace("-", "−") for part in vector)
    return axis_of(vector) or f"({', '.join(ratios)})"
