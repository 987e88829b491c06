"""The results of a section in whichever kind: properties, extremes, stress points and joints."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from hwcheck.errors import listing
from hwcheck.mechanics.solution import Value
from hwcheck.modelling.kind import TAU_XY, Result
from hwcheck.modelling.result_table import Row, extreme_value
from hwcheck.modelling.sections.model import Joint, StressPoint
from hwcheck.modelling.sections.properties import Properties
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError

NORMAL = Result(d.STRESS, "tension")
_SIDES = {"": 0, "_above": 1, "_below": -1}


def _property(name: str, dimension: d.Dimension, beside: str = "") -> Row:
    """One that has a sign can be zero, so its round-off is judged `beside` another."""
    return Row(
        Result(dimension, has_sign=bool(beside)),
        lambda section: Value(section[name], abs(section.known.get(beside or name, 0.0))),
    )


def _weight(section: Properties) -> Value:
    if not (section.rolled and section.rolled.weight):
        raise QuantityError(f"{section.name} is not a rolled shape whose table gives its weight.")
    return Value(section.rolled.weight)


# Of a section's Properties.
PROPERTIES = {
    "area": Row(Result(d.AREA), lambda section: Value(section.true_area, section.true_area)),
    "transformed_area": _property("area", d.AREA),
    "EI": Row(Result(d.Dimension(length=2, force=1)), lambda section: Value(section.rigidity())),
    "weight": Row(Result(d.FORCE_PER_LENGTH), _weight),
    **{name: _property(name, d.LENGTH) for name in ("c_top", "c_bottom", "r", "r_y", "r_min")},
    **{name: _property(name, d.LENGTH, beside="r") for name in ("centroid_x", "centroid_y")},
    **{name: _property(name, d.SECOND_MOMENT) for name in ("I", "I_y", "I_min", "I_max", "J")},
    "I_xy": _property("I_xy", d.SECOND_MOMENT, beside="J"),
    "section_modulus": _property("section_modulus", d.VOLUME),
    "Q": Row(Result(d.VOLUME), lambda section: Value(section.shape.Q(0.0))),
}


def _extreme_stress(which: str, cuts: Sequence[LoadedSection]) -> Value:
    stresses = [stress for cut in cuts for stress in cut.outer_stresses()]
    return extreme_value(which, stresses, max(map(abs, stresses)))


def _greatest_shear(find: Callable[[LoadedSection], float]) -> Row:
    return Row(Result(d.STRESS), lambda cuts: Value(max(map(find, cuts)), either_sign=True))


# Of one or more LoadedSections.
NORMAL_EXTREMES = {
    "stress": Row(NORMAL, partial(_extreme_stress, "")),
    "max_stress": Row(NORMAL, partial(_extreme_stress, "max")),
    "min_stress": Row(NORMAL, partial(_extreme_stress, "min")),
}
AVERAGE_SHEAR = {
    "average_shear_stress": _greatest_shear(LoadedSection.average_shear_stress),
    "web_shear_stress": _greatest_shear(LoadedSection.web_shear_stress),
}
SHEAR_EXTREMES = {"shear_stress": _greatest_shear(LoadedSection.greatest_shear_stress)}
SHEAR_EXTREMES |= AVERAGE_SHEAR


def in_material(cuts: Sequence[LoadedSection], material: str, name: str) -> Value:
    """An extreme of the normal stress in one material, over the cuts that have it."""
    having = [
        cut.within(material)
        for cut in cuts
        if cut.material == material
        or (cut.section.composite and material in cut.section.composite.moduli)
    ]
    if not having:
        raise QuantityError(f"no section is made of {material}.")
    return NORMAL_EXTREMES[name].find(having)


def _normal_stress(loaded: LoadedSection, x: float, y: float) -> Value:
    sizes = [loaded.stress(0, 0), loaded.stress(x, 0), loaded.stress(0, y)]
    with suppress(QuantityError):  # a section given by its properties may have no edges
        sizes = loaded.outer_stresses()
    return Value(loaded.stress(x, y), max(map(abs, sizes)))


def _is_free_of_shear(loaded: LoadedSection, y: float) -> bool:
    """Known even of a section without shapes."""
    return not loaded.V or loaded.section.is_an_edge(y)


def _tau_xy(side: int, loaded: LoadedSection, x: float, y: float) -> Value:
    if _is_free_of_shear(loaded, y):
        return Value(0.0)
    return Value(loaded.tau_xy(y, side), loaded.greatest_shear_stress())


def _shear_stress(side: int, loaded: LoadedSection, x: float, y: float) -> Value:
    if _is_free_of_shear(loaded, y):
        return Value(0.0)
    return Value(abs(loaded.tau_xy(y, side)), loaded.greatest_shear_stress(), either_sign=True)


def _width(side: int, loaded: LoadedSection, x: float, y: float) -> Value:
    return Value(loaded.width(y, side))


def _Q(loaded: LoadedSection, x: float, y: float) -> Value:
    return Value(loaded.section.shape.Q(y), loaded.section.shape.Q(0.0))


def _flow(loaded: LoadedSection, Q: Value) -> Value:
    per_Q = abs(loaded.shear_per_Q())
    return Value(per_Q * Q.value, per_Q * Q.size)


def _shear_flow(loaded: LoadedSection, x: float, y: float) -> Value:
    return Value(0.0) if _is_free_of_shear(loaded, y) else _flow(loaded, _Q(loaded, x, y))


# Of a LoadedSection, at x and y from its centroid.
AT_A_POINT = {
    "stress": Row(NORMAL, _normal_stress),
    "sigma_x": Row(NORMAL, _normal_stress),
    "sigma_y": Row(NORMAL, lambda loaded, x, y: Value(0.0)),
    **{
        f"{name}{suffix}": Row(result, partial(find, side))
        for name, result, find in (
            ("shear_stress", Result(d.STRESS), _shear_stress),
            ("tau_xy", TAU_XY, _tau_xy),
            ("width", Result(d.LENGTH), _width),
        )
        for suffix, side in _SIDES.items()
    },
    "Q": Row(Result(d.VOLUME), _Q),
    "shear_flow": Row(Result(d.FORCE_PER_LENGTH), _shear_flow),
    "y": Row(Result(d.LENGTH, has_sign=True), lambda loaded, x, y: Value(y)),
}
# Of a LoadedSection, and the Q of what the joint holds.
IN_A_JOINT = {
    "Q": Row(Result(d.VOLUME), lambda loaded, Q: Q),
    "shear_flow": Row(Result(d.FORCE_PER_LENGTH), _flow),
}


def at_point(loaded: LoadedSection, point: StressPoint, name: str, x: float = 0.0) -> Value:
    y = loaded.section.height_of(point)
    loaded.section.check_beside_centroid(x, y)
    if name in ("stress", "sigma_x"):
        loaded = loaded.within(loaded.section.material_at(x, y, getattr(point, "material", None)))
    return AT_A_POINT[name].find(loaded, x, y)


def in_joint(loaded: LoadedSection, joint: Joint, name: str) -> Value:
    if fault := loaded.section.joint_fault(joint.holds):
        raise QuantityError(f"the joint holds {listing(joint.holds)}, but {fault}")
    shape = loaded.section.shape
    return IN_A_JOINT[name].find(loaded, Value(shape.Q_of(joint.holds), shape.Q(0.0)))
