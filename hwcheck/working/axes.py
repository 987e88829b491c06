"""Directions, as figures and working write them."""

from hwcheck.mechanics import vectors as v


def axis_of(vector: v.Vector) -> str:
    """'+x' or '−z', or nothing for a vector that is along no axis."""
    for name, part in zip("xyz", v.unit(vector), strict=True):
        if abs(part) > 1 - 1e-12:
            return ("+" if part > 0 else "−") + name
    return ""


def direction_text(vector: v.Vector) -> str:
    """An axis; or else components, as small whole numbers if there are such: (3, 4, −12)."""
    way = v.unit(vector)
    least = min(abs(part) for part in way if abs(part) > 1e-9)
    multiples = (v.times(way, n / least) for n in range(1, 25))
    whole = (one for one in multiples if all(abs(part - round(part)) < 1e-6 for part in one))
    parts = (f"{round(part, 6) + 0.0:.4g}".replace("-", "−") for part in next(whole, way))
    return axis_of(vector) or f"({', '.join(parts)})"
