"""A column whose load is off its axis, as the secant formula sees it."""

from hwcheck.errors import SolveError
from hwcheck.mechanics.buckling import EccentricColumn
from hwcheck.modelling.sections.properties import Properties
from hwcheck.solvers.column.model import ColumnMember

# For each axis of bending: its I, and the edges that a positive and a negative offset lean to.
_NEEDS = {"x": ("I", "c_top", "c_bottom"), "y": ("I_y", "c_right", "c_left")}


def _sides(section: Properties) -> dict[str, float]:
    """From the centroid to the right and the left edge, if the section has an outline."""
    xs = [x for piece in section.pieces if piece.sign > 0 for x, _ in piece.extremes(1, 0)]
    if not xs:
        return {}
    return {"c_right": max(xs) - section["centroid_x"], "c_left": section["centroid_x"] - min(xs)}


def eccentric_column(
    name: str, member: ColumnMember, E: float, section: Properties
) -> EccentricColumn:
    known, (I, near, far) = section.known | _sides(section), _NEEDS[member.bends_about]
    if known["I_xy"]:
        message = "its section has no axis of symmetry, so the secant formula does not hold."
        raise SolveError(f"members.{name}.eccentricity", message)
    if member.eccentricity < 0:
        near, far = far, near
    for key in ("area", I, near):
        if key not in known:
            wanted = {"c_top": "'c'", "c_bottom": "'c'"}.get(key, f"'{key}'")
            wanted = "size or shape" if key in ("c_left", "c_right") else wanted
            message = f"the eccentric column {name} needs its {wanted}."
            raise SolveError(f"sections.{member.section}", message)
    KL, e = member.effective_length(member.bends_about), abs(member.eccentricity)
    return EccentricColumn(E, known["area"], known[I], KL, e, known[near], known.get(far, 0.0))
