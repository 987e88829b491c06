"""The stresses at a point of a cut, and the shear flow in a joint."""

from functools import cached_property

from hwcheck.modelling.sections.model import Joint, StressPoint
from hwcheck.modelling.sections.steps_cut import WorkedCut
from hwcheck.modelling.sections.steps_flexure import size_of
from hwcheck.modelling.sections.steps_lengths import Y, apart, seen
from hwcheck.quantities.dimensions import LENGTH
from hwcheck.working.functions import total
from hwcheck.working.inputs import once
from hwcheck.working.terms import ZERO, Fallible, Slip, Term
from hwcheck.working.topics import ACROSS, SIZE, Sign

_HEIGHT = "Distances in the flexure formula are measured from the centroid."
_TORSION = "Torsion causes the shear stress Tρ/J, where ρ is the distance from the axis."
_FROM_AN_EDGE = "You probably measured y from the edge: it is measured from the neutral axis."
_ONE_ROW = (
    "You probably gave one row of fasteners twice its shear flow: "
    "where two rows hold a piece, each carries half."
)
_SIDES = {"above": 1, "below": -1}


class WorkedPoint:
    """At x and y from the centroid. With no `y`, its `point` says where it is."""

    def __init__(
        self, cut: WorkedCut, label: str, x: Term, y: Term | None, point: StressPoint | None = None
    ) -> None:
        self.cut, self.section, self.label = cut, cut.section, label
        self.x, self._y, self.point = x, y, point or StressPoint.model_construct()
        self.topic = cut.shear

    @classmethod
    def of(cls, cut: WorkedCut, label: str, point: StressPoint, x: float = 0.0) -> "WorkedPoint":
        across = cut.section.work.datum(x, LENGTH, f"x_{label}") if x else ZERO
        return cls(cut, label, across, None, point)

    def result(self, name: str) -> Term:
        """Of a model's `stress_points` table."""
        stem, _, last = name.rpartition("_")
        name, side = (stem, _SIDES[last]) if last in _SIDES else (name, 0)
        if name in ("stress", "sigma_x"):
            return self.normal_stress()
        if name in ("sigma_y", "y"):
            return self.y if name == "y" else ZERO
        method = getattr(self, name)
        term: Term = method() if name in ("Q", "shear_flow") else method(side)
        return term

    @cached_property
    def _from_edge(self) -> tuple[int, Term] | None:
        """The edge that it is placed from, and how far."""
        for side, depth in ((1, self.point.from_top), (-1, self.point.from_bottom)):
            if depth is not None:
                return side, self.section.work.place(depth)
        return None

    @cached_property
    def y(self) -> Term:
        section, symbol = self.section, f"y_{self.label}"
        if self._y is not None:
            return self._y
        ask = f"Height of {self.label} above the {section.centroid_words}"
        sign = Sign("up", is_theirs=True)
        if not self._from_edge:
            return section.work.given(symbol, self.point.y or 0.0, LENGTH, ask, sign, ACROSS)
        side, depth = self._from_edge
        if depth.is_zero:
            return self.cut.fibre(side)
        formula = apart(section["c_top" if side > 0 else "c_bottom"], depth, side)
        wrong = Slip("y_from_edge", _FROM_AN_EDGE, depth if formula.value > 0 else -depth)
        formula = formula if formula is ZERO else Fallible(formula, wrong)
        return section.topic.step(symbol, formula, ask, _HEIGHT, sign, ACROSS)

    @cached_property
    def level(self) -> Term:
        """Its height above the bottom edge."""
        model, axis = self.section.model, self.section.first_moments.axis
        if self._from_edge and not (model.c or model.c_top or model.c_bottom):
            side, depth = self._from_edge
            level = seen(apart(self.section.built_up.extent(Y), depth)) if side > 0 else depth
            return axis if apart(level, axis) is ZERO else level
        return axis if self.y.is_zero else seen(total([axis, self.y]))

    @once
    def normal_stress(self) -> Term:
        found, material = self.section.found, getattr(self.point, "material", None)
        if found.composite:
            material = found.material_at(self.x.value, self.y.value, material)
        formula = self.cut.flexure(lambda: self.x, lambda: self.y)
        ask = f"Normal stress at {self.label}" + (f", in the {material}" if material else "")
        is_neutral = formula is ZERO and self.cut.is_bent()
        lead = f"{self.label} lies on the neutral axis" * is_neutral
        return self.cut.stress_step(f"σ_{self.label}", formula, ask, material, lead=lead)

    def Q(self) -> Term:
        if self.section.found.is_an_edge(self.y.value):
            return ZERO
        moments = self.section.first_moments
        if self.level is moments.axis:
            return moments.at_neutral_axis()
        return moments.Q(self.level, self.label, f"the level of {self.label}")

    def _named(self, side: int) -> tuple[str, str]:
        """Its label in a symbol, and in words."""
        word = "above" if side > 0 else "below"
        if side:
            return f"{self.label}({word})", f"just {word} {self.label}"
        return self.label, f"at {self.label}"

    def width(self, side: int = 0) -> Term:
        moments = self.section.first_moments
        if self.level is moments.axis and not side:
            return moments.neutral_width()
        return moments.width(self.level, side, *self._named(side))

    def shear_stress(self, side: int = 0, symbol: str = "τ") -> Term:
        """The size of VQ/(It). Under another symbol it is only a share of the shear there."""
        return self._transverse(side, symbol)

    @once
    def _transverse(self, side: int, symbol: str) -> Term:
        (label, words), formula = (
            self._named(side),
            self.cut.shear_formula(self.Q, lambda: self.width(side)),
        )
        if symbol != "τ":
            return self._share(symbol, formula, "the shear force")
        is_free = formula is ZERO and self.section.found.is_an_edge(self.y.value)
        lead = "At the top or the bottom edge Q = 0" * is_free
        return self.topic.step(f"τ_{label}", formula, f"Shear stress {words}", sign=SIZE, lead=lead)

    def tau_xy(self, side: int = 0) -> Term:
        return self._on_the_element(side)

    @once
    def _on_the_element(self, side: int) -> Term:
        size, lead = self.shear_stress(side), "A positive V acts down on the +x face"
        if not size.value:
            return size
        formula = -size if self.cut.forces.V().value > 0 else size
        return self.topic.step(f"τ_xy({self._named(side)[0]})", formula, lead=lead)

    @once
    def shear_flow(self) -> Term:
        formula, ask = self.cut.shear_formula(self.Q), f"Shear flow at the level of {self.label}"
        return self.topic.step(f"q_{self.label}", formula, ask, sign=SIZE)

    def _share(self, symbol: str, formula: Term, cause: str, principle: str = "") -> Term:
        if formula.is_zero:
            return ZERO
        ask = f"Shear stress at {self.label} from {cause} alone"
        return self.topic.step(f"{symbol}({self.label})", formula, ask, principle, SIZE)

    @once
    def torsion_shear(self, rho: Term) -> Term:
        if (T := self.cut.forces.T()).is_zero:
            return ZERO
        return self._share("τ_T", size_of(T) * rho / self.section["J"], "the torque", _TORSION)

    @once
    def rim_shear(self, V: Term) -> Term:
        """Of a round section, for the part of the shear force that acts along its rim there."""
        if V.is_zero:
            return ZERO
        moments = self.section.first_moments
        Q, t = moments.at_neutral_axis(), moments.neutral_width()
        return self._share("τ_V", size_of(V) * Q / (self.section["I"] * t), "the shear force")

    @once
    def sideways_shear(self, V: Term) -> Term:
        """In a rectangle, VQ/(It) is a parabola across its width."""
        if V.is_zero:
            return ZERO
        formula = 3 * size_of(V) / (2 * self.section["area"])
        if not self.x.is_zero:
            formula *= 1 - (2 * self.x / self.section.size("width")) ** 2
        return self._share("τ_side", formula, "the shear force along the section's width")


def in_joint(cut: WorkedCut, label: str, joint: Joint, name: str) -> Term:
    """`Q` or `shear_flow`."""
    Q = cut.section.first_moments.held(label, tuple(joint.holds))
    return Q if name == "Q" else _flow(cut, label, Q)


@once
def _flow(cut: WorkedCut, label: str, Q: Term) -> Term:
    ask = f"Shear flow that the joint '{label}' carries, in all its rows together"
    q = cut.shear.step(f"q_{label}", cut.shear_formula(lambda: Q), ask, sign=SIZE)
    return Fallible(q, Slip("one_row", _ONE_ROW, 2 * q))
