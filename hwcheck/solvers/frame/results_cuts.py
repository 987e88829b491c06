"""The results at one place of a frame: in a cut, and at a point of that cut."""

from collections.abc import Callable
from functools import partial

from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.solution import Value
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.mechanics.vectors import Vector
from hwcheck.modelling.kind import INTERNAL, Result
from hwcheck.modelling.result_table import Row, through
from hwcheck.modelling.sections import results as sections
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.frame.model import Cut
from hwcheck.solvers.frame.solve import Place, SolvedFrame
from hwcheck.solvers.frame.stresses import PointOfCut, loaded

SAGGING = "positive is sagging, or tension on the right-hand side of an upright member"
OUTWARD = "a torque whose vector points out of the cut face is positive"
FORWARD = "on the face that looks along the member's positive axis"
ELEMENT = "seen from outside with x along the member, upward on the right-hand face is positive"

# A member may lie any way, so two of them need more words than on a beam or a shaft.
CURVES = INTERNAL | {
    "moment": INTERNAL["moment"]._replace(convention=SAGGING),
    "torque": INTERNAL["torque"]._replace(convention=OUTWARD),
}


def along(axis: str, dimension: d.Dimension) -> Result:
    """A component. In space, y need not be up, so the convention names the axis."""
    convention = f"positive is along +{axis}"
    if axis == "z":
        return Result(dimension, convention=convention)
    return Result(dimension, "right" if axis == "x" else "up", convention=convention)


def about(axis: str, dimension: d.Dimension) -> Result:
    return Result(
        dimension,
        "ccw" if axis == "z" else None,
        convention=f"positive is about +{axis}, by the right-hand rule",
    )


def check_plane(frame: SolvedFrame, name: str) -> None:
    if frame.model.in_space and name in ("shear", "moment"):
        raise QuantityError(f"in space, ask for resultant_{name}, or for a cut's components.")
    if frame.model.in_space and name in ("rotation", "reaction_moment"):
        raise QuantityError(f"in space, ask for {name}_x, {name}_y or {name}_z.")


def _normal(frame: SolvedFrame, place: Place, cut: Cut) -> Vector:
    """Of the cut's face that looks forward."""
    axis = frame.spans[place[0]].along
    normal = axis if cut.angle is None else v.cross(v.at_angle(cut.angle), v.Z)
    if abs(v.dot(normal, axis)) < NOTICEABLE:
        raise QuantityError("the cut's 'angle' lies along the member. It must cross it.")
    return normal if v.dot(normal, axis) > 0 else v.times(normal, -1)


def _internal(name: str, frame: SolvedFrame, place: Place, cut: Cut) -> Value:
    check_plane(frame, name)
    if cut.angle is None or name not in ("force", "shear"):
        return Value(frame.at(name, place), frame.size(name))
    normal = _normal(frame, place, cut)
    way = normal if name == "force" else v.cross(normal, v.Z)
    return Value(v.dot(frame.resultants(place)[0], way), frame.size(name))


def _resultant(name: str, frame: SolvedFrame, place: Place, cut: Cut) -> Value:
    force, couple = frame.resultants(place)
    if name == "shear":
        size = v.norm(v.across(force, _normal(frame, place, cut)))
    else:
        size = v.norm(v.across(couple, frame.spans[place[0]].along))
    return Value(size, frame.size(name), either_sign=True)


def _component(name: str, axis: int, frame: SolvedFrame, place: Place, cut: Cut) -> Value:
    if not cut.on:
        raise QuantityError("say which part it acts on: give the cut a point of it, with 'on'.")
    sign = 1 if frame.faces_forward(place, cut.on) else -1
    return Value(sign * frame.resultants(place)[name == "moment"][axis], frame.size(name))


def _average(force: Callable[..., Value], frame: SolvedFrame, place: Place, cut: Cut) -> Value:
    slant = v.dot(_normal(frame, place, cut), frame.spans[place[0]].along)
    area, found = frame.section_at(place)["area"] / slant, force(frame, place, cut)
    return Value(found.value / area, found.size / area, found.either_sign)


def _extreme_stress(row: Row, frame: SolvedFrame, place: Place, cut: Cut) -> Value:
    if cut.angle is not None:
        raise QuantityError("of an inclined cut, ask for average_stress or average_shear.")
    return row.find([loaded(frame, place)])


def _rotation(name: str, axis: int, frame: SolvedFrame, place: Place, cut: Cut) -> Value:
    check_plane(frame, name)
    span = frame.spans[place[0]]
    if frame.model.members[span.name].link:
        raise QuantityError(f"{span.name} is a link. Ask how its ends move.")
    return Value(frame.moved(span.turns[int(place[1])])[axis], frame.size("rotation"))


AXES = tuple(enumerate("xyz"))

# Each of these is found from a solved frame, a place and a Cut.
IN_A_CUT = {
    **{name: Row(result, partial(_internal, name)) for name, result in CURVES.items()},
    "resultant_shear": Row(Result(d.FORCE, is_size=True), partial(_resultant, "shear")),
    "resultant_moment": Row(Result(d.MOMENT, is_size=True), partial(_resultant, "moment")),
    "average_stress": Row(sections.NORMAL, partial(_average, partial(_internal, "force"))),
    "average_shear": Row(Result(d.STRESS), partial(_average, partial(_resultant, "shear"))),
    **through(_extreme_stress, sections.NORMAL_EXTREMES),
    "rotation": Row(Result(d.PURE, "ccw"), partial(_rotation, "rotation", 2)),
    **{f"rotation_{x}": Row(about(x, d.PURE), partial(_rotation, "", i)) for i, x in AXES},
}
ON_A_FACE = {
    **{f"f{x}": Row(along(x, d.FORCE), partial(_component, "force", i)) for i, x in AXES},
    **{f"m{x}": Row(about(x, d.MOMENT), partial(_component, "moment", i)) for i, x in AXES},
}
# Of a PointOfCut.
AT_A_STRESS_POINT = {
    "stress": Row(sections.NORMAL, PointOfCut.normal_stress),
    "sigma_x": Row(sections.NORMAL, PointOfCut.normal_stress),
    "sigma_y": Row(sections.NORMAL, lambda point: Value(0.0)),
    **{
        name + suffix: Row(result, partial(find, suffix=suffix))
        for name, result, find in (
            ("tau_xy", Result(d.STRESS, convention=ELEMENT), PointOfCut.tau_xy),
            ("shear_stress", Result(d.STRESS), PointOfCut.shear_stress),
        )
        for suffix in ("", "_above", "_below")
    },
    **{
        f"tau_{x}": Row(
            Result(d.STRESS, convention=f"positive is along +{x}, {FORWARD}"),
            partial(PointOfCut.shear_along, direction=way),
        )
        for x, way in zip("xyz", (v.X, v.Y, v.Z), strict=True)
    },
}
