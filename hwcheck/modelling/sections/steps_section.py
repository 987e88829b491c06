"""The properties of a section in a working, for every kind that has sections."""

import re
from functools import cached_property

from hwcheck.modelling.sections.model import Section, SectionedModel
from hwcheck.modelling.sections.properties import Properties
from hwcheck.modelling.sections.steps_built_up import BuiltUp
from hwcheck.modelling.sections.steps_fibres import Fibres
from hwcheck.modelling.sections.steps_first_moment import FirstMoments
from hwcheck.modelling.sections.steps_lengths import X, Y, apart
from hwcheck.modelling.sections.tabulated import bare_properties
from hwcheck.modelling.steps_materials import Constants
from hwcheck.quantities import dimensions as d
from hwcheck.working.functions import signed_size, sqrt, total
from hwcheck.working.inputs import Inputs, NotWorked, once
from hwcheck.working.pieces import Paragraph
from hwcheck.working.terms import ONE, PI, ZERO, Number, Term
from hwcheck.working.topics import ACROSS, PLAIN, SIZE, Stage, Topic

_AREA = "Add the areas of the parts, and take away the holes."
_SECOND_MOMENT = "Each part adds its own I, and its area times the square of its distance."
_PRODUCT = "Each part adds its own product, and its area times its two distances."
_OF_ONE_SHAPE = "Use the formula for this shape, about the axis through its centroid."
_TABLE = "Read it from the table of shapes, for the right axis."
_RATIO = "The modular ratio is the E of a material over that of the one it is transformed into."
_PRINCIPAL = "The principal moments are the centre of Mohr's circle, plus or minus its radius."
_FLEXURE = "Normal stress is N/A, plus My/I with y measured from the centroid."
_SHEAR = "The shear flow is VQ/I, and the shear stress is that over the width of the cut."
_SIGNS = Paragraph("Tension is positive, and a positive (sagging) M compresses the top.")
_SKEW = (
    "As I_xy is not zero, bending gives σ = ((M I_xy - M_y I) x + (M_y I_xy - M I_y) y)/"
    "(I I_y - I_xy²), with x and y from the centroid."
)
_AXES = "about the {} axis through the centroid"

# The symbol of each property, its dimension, and what it is called.
_NAMED = {
    "area": ("A", d.AREA, "Area of the section{}"),
    "I": ("I", d.SECOND_MOMENT, f"Second moment of area{{}} {_AXES.format('horizontal')}"),
    "I_y": ("I_y", d.SECOND_MOMENT, f"Second moment of area{{}} {_AXES.format('vertical')}"),
    "I_xy": ("I_xy", d.SECOND_MOMENT, "Product of area{} about the centroid, x right and y up"),
    "I_min": ("I_min", d.SECOND_MOMENT, "Least principal second moment of area{}"),
    "I_max": ("I_max", d.SECOND_MOMENT, "Greatest principal second moment of area{}"),
    "J": ("J", d.SECOND_MOMENT, "Polar moment of area{}"),
    "section_modulus": ("S", d.VOLUME, "Section modulus{}"),
    "r": ("r", d.LENGTH, "Radius of gyration{} about the horizontal axis"),
    "r_y": ("r_y", d.LENGTH, "Radius of gyration{} about the vertical axis"),
    "r_min": ("r_min", d.LENGTH, "Least radius of gyration{}"),
}
_SIZES = {"width": "b", "height": "h", "diameter": "d", "inner_diameter": "d_i"}


class WorkedSections:
    """A model's sections by name, and the topics that all their stresses share."""

    def __init__(self, work: Inputs, model: SectionedModel, constants: Constants) -> None:
        self.work, self.model, self.constants = work, model, constants
        self.normal = work.topic(
            "Normal stress", Stage.STRESS, _FLEXURE, opening=lambda _: [_SIGNS]
        )
        self.skew_bending = self.normal.remark(_SKEW)
        self.shear = work.topic("Shear in the section", Stage.STRESS, _SHEAR)

    @once
    def __getitem__(self, name: str) -> "WorkedSection":
        return WorkedSection(self, name, self.model.sections[name])


class WorkedSection:
    def __init__(self, shared: WorkedSections, name: str, model: Section) -> None:
        self.shared, self.work, self.model = shared, shared.work, model
        self.found = Properties(name, model)
        # With one section, the symbols and questions need not say which.
        self.tag, self.of = (
            (f"({name})", f" of {name}") if len(shared.model.sections) > 1 else ("", "")
        )
        title = f"Properties of the section {name}" if self.tag else "Properties of the section"
        self.topic = self.work.topic(title, Stage.PROPERTIES, _OF_ONE_SHAPE)
        self.fibres = Fibres(self)
        self.centroid_words = "centroid" + self.of
        if self.found.composite:
            self.centroid_words = (
                f"centroid of the transformed section {name * bool(self.tag)}".strip()
            )

    @cached_property
    def built_up(self) -> BuiltUp:
        return BuiltUp(self)

    @cached_property
    def first_moments(self) -> FirstMoments:
        return FirstMoments(self)

    @once
    def result(self, name: str) -> Term:
        """Of a model's `sections` table."""
        composite, rolled = self.found.composite, self.found.rolled
        if name == "area" and composite:
            ask = f"Area of the section{self.of} as it is, not transformed"
            return self.topic.step(f"A_true{self.tag}", self.built_up.true_area(), ask, _AREA)
        if name == "EI" and composite:
            formula = self.shared.constants.of(composite.reference, "E") * self["I"]
            principle = "It is the I of the transformed section times the E of its one material."
            return self.topic.step(
                f"EI{self.tag}", formula, f"Bending stiffness{self.of}", principle
            )
        if name == "weight" and rolled:
            return self.listed(
                "w", Number(rolled.weight, d.FORCE_PER_LENGTH), f"Weight per length{self.of}"
            )
        if name == "Q":
            return self.first_moments.at_neutral_axis()
        return self["area" if name == "transformed_area" else name]

    @once
    def __getitem__(self, name: str) -> Term:
        """Any key of `Properties.known`."""
        if name not in self.found.known:
            raise NotWorked
        if name in ("c_top", "c_bottom"):
            return self.fibres.c(name)
        if name in ("centroid_x", "centroid_y"):
            return self._coordinate(X if name == "centroid_x" else Y)
        if name == "I_xy" and not self.found[name]:
            return self.topic.step(f"I_xy{self.tag}", ZERO, lead="Its axes are principal")
        letter, dimension, ask = _NAMED[name]
        symbol, ask = letter + self.tag, ask.format(self.of)
        if self.model.diameter:  # which way is up may not be clear, and does not matter
            ask = re.sub("the (horizontal|vertical) axis.*", "a diameter", ask)
        if composite := self.found.composite:
            ask += f", with all of it transformed into {composite.reference}"
        if given := getattr(self.model, name, None):
            return self.work.given(symbol, given, dimension, ask)
        if self.is_listed(name):
            return self.listed(letter, Number(self.found[name], dimension), ask)
        formula, principle = self._formula(name)
        sign = SIZE if name == "I_xy" else PLAIN
        return self.topic.step(symbol, formula, ask, principle, sign, ACROSS)

    def is_listed(self, name: str) -> bool:
        if not (rolled := self.found.rolled):
            return False
        if not self.found.pieces:
            return name in bare_properties(rolled)
        is_modulus = name == "section_modulus" and self.found.uses_tabulated_modulus
        return is_modulus or name in ("area", "I", "I_y", "I_xy")

    def listed(self, letter: str, value: Term, ask: str = "") -> Term:
        lead = f"From the table, for {self.found.rolled and self.found.rolled.name}"
        return self.topic.step(letter + self.tag, value, ask, _TABLE, unit=ACROSS, lead=lead)

    def _formula(self, name: str) -> tuple[Term, str]:
        model = self.model
        if name in ("r", "r_y", "r_min"):
            return sqrt(self["I" + name[1:]] / self["area"]), "The radius of gyration is √(I/A)."
        if name in ("I_min", "I_max"):
            return self._principal(name), _PRINCIPAL
        if name == "section_modulus":
            return self[
                "I"
            ] / self.fibres.farthest(), "It is I over the distance to the farthest fibre."
        if name == "J" and (model.I or model.I_y or not model.diameter):
            return self["I"] + self["I_y"], "The polar moment is the sum of the two second moments."
        if not self.found.pieces:
            return self["section_modulus"] * self["c_top"], "The section modulus is I/c."
        if model.diameter:
            power, divisor = {"area": (2, 4), "J": (4, 32)}.get(name, (4, 64))
            outer, bore = (self.size(key) ** power for key in ("diameter", "inner_diameter"))
            return PI * total([outer, -bore]) / divisor, _OF_ONE_SHAPE
        if model.width:  # the commonest section needs no parts
            b, h = self.size("width"), self.size("height")
            formulas = {"area": b * h, "I": b * h**3 / 12, "I_y": h * b**3 / 12}
            return formulas[name], _OF_ONE_SHAPE
        parts = self.built_up
        if name == "area":
            return parts.area(), _AREA
        if name == "I_xy":
            return parts.product(), _PRODUCT
        principle = _OF_ONE_SHAPE if parts.is_one_piece else _SECOND_MOMENT
        return parts.second_moment(Y if name == "I" else X), principle

    def _principal(self, name: str) -> Term:
        I, I_y = self["I"], self["I_y"]
        if not self.found["I_xy"]:
            return I if (I.value > I_y.value) == (name == "I_max") else I_y
        radius = sqrt(((I - I_y) / 2) ** 2 + self["I_xy"] ** 2)
        return (I + I_y) / 2 + (radius if name == "I_max" else -radius)

    def _coordinate(self, axis: int) -> Term:
        """In the model's own axes, which need not start at an edge."""
        parts, letter = self.built_up, "xy"[axis]
        symmetric = parts.is_symmetric(axis)
        centroid = parts.extent(axis) / 2 if symmetric else parts.centroid(axis)
        formula = apart(centroid, -signed_size(parts.origin[axis]))
        if formula is centroid and not symmetric:
            return centroid
        principle = "Add where that edge lies to the centroid's distance from it."
        lead = "By symmetry" if symmetric else "From the origin"
        return self.topic.step(f"{letter}_c{self.tag}", formula, "", principle, PLAIN, ACROSS, lead)

    @once
    def size(self, key: str) -> Term:
        """Of a section that is one rectangle or one circle."""
        number = getattr(self.model, key)
        return (
            self.work.given(_SIZES[key] + self.tag, number, d.LENGTH, unit=ACROSS)
            if number
            else ZERO
        )

    def radius(self) -> Term:
        return self.fibres.to_edge(Y, 1)

    def bore_radius(self) -> Term:
        return self.size("inner_diameter") / 2

    @once
    def ratio(self, material: str) -> Term:
        composite = self.found.composite
        if not composite or material == composite.reference:
            return ONE
        symbol = ("n" if len(composite.moduli) == 2 else f"n_{material}") + self.tag
        ask = f"Modular ratio of {material} to {composite.reference}"
        if given := self.model.modular_ratios.get(material):
            return self.work.given(symbol, given, d.PURE, ask)
        E, of_reference = (
            self.shared.constants.of(one, "E") for one in (material, composite.reference)
        )
        return self._transformation.step(symbol, E / of_reference, ask)

    @cached_property
    def _transformation(self) -> Topic:
        into = self.found.composite and self.found.composite.reference
        words = Paragraph(f"Transform the section into {into}: any other area counts n times.")
        return self.work.topic(
            self.topic.title, Stage.PROPERTIES, _RATIO, opening=lambda _: [words]
        )
