"""The working for the stresses in a loaded section: σ, Q, τ and q."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress

from hwcheck.mechanics.sections.geometry import edges, size_of
from hwcheck.mechanics.tolerances import ACCURACY
from hwcheck.modelling.sections.model import Joint, StressPoint
from hwcheck.modelling.sections.steps_properties import sized
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.working.equations import chain, cleaned, plain, product, total
from hwcheck.working.steps import Paragraph
from hwcheck.working.worksheet import Worksheet

# Of the section's size. A round edge differs a little between just above and just below.
A_STEP = 1e-6
SIGNS = Paragraph("Tension is positive, y is up from the centroid, and a sagging M is positive.")


class Stresses:
    """Each method gives as many lines as the section's known properties allow."""

    def __init__(self, work: Worksheet, loaded: LoadedSection) -> None:
        self.work, self.loaded, self.section = work, loaded, loaded.section

    def forces(self) -> str:
        loaded = self.loaded
        values = [("N", loaded.N, d.FORCE), ("V", loaded.V, d.FORCE)]
        values += [("M", loaded.M, d.MOMENT), ("M_y", loaded.M_y, d.MOMENT)]
        shown = [f"{name} = {self.work.show(v, dimension)}" for name, v, dimension in values if v]
        return ", ".join(shown) or "N = V = M = 0"

    def _size(self, value: float, power: int = 1) -> str:
        return sized(self.work, value, power)

    def _uniform(self) -> tuple[str, str]:
        if not self.loaded.N:
            return "", ""
        N, area = self.work.show(self.loaded.N, d.FORCE), self._size(self.section["area"], 2)
        return "N/A", f"{N}/({area})"

    def _normal(self, name: str, x: float, y: float) -> str:
        work, loaded, section = self.work, self.loaded, self.section
        terms = [self._uniform()]
        if section["I_xy"]:
            for letter, place, slope in zip("xy", (x, y), loaded.gradient(), strict=True):
                terms.append(
                    (f"k_{letter} {letter}", product(self._slope(slope), self._size(place)))
                )
        else:
            for rule, M, place, I in (
                ("-My/I", loaded.M, y, "I"),
                ("-M_y x/I_y", loaded.M_y, x, "I_y"),
            ):
                if M:
                    numbers = product(work.show(M, d.MOMENT), self._size(place))
                    terms.append((rule, f"-{numbers}/({self._size(section[I], 4)})"))
        value = cleaned(loaded.stress(x, y), abs(loaded.stress(0, 0)))
        rule, numbers = map(total, zip(*terms, strict=True))
        if (composite := section.composite) and loaded.material:
            if loaded.material == composite.cracked and not value:
                return f"{name} is 0, since the {loaded.material} is cracked there"
            if (n := composite.ratio(loaded.material)) != 1:
                rule, numbers = f"n ({rule})", f"{plain(n)} ({numbers})"
        return chain(name, rule, numbers, work.stress(value))

    def _within(self, material: str | None) -> "Stresses":
        return Stresses(self.work, self.loaded.within(material))

    def _in_each_material(self, materials: Iterable[str]) -> Iterator[str]:
        for material in materials:
            one = self._within(material)
            least, *_, greatest = one.loaded.outer_points() * 2
            if one.loaded.stress(*least) == one.loaded.stress(*greatest):
                yield one._normal(f"σ in the {material}", *least)
            else:
                yield one._normal(f"σ_max in the {material}", *greatest)
                yield one._normal(f"σ_min in the {material}", *least)

    def average_shear(self) -> Iterator[str]:
        loaded, V = self.loaded, self.work.show(abs(self.loaded.V), d.FORCE)
        with suppress(QuantityError):
            numbers = f"{V}/({self._size(self.section.true_area, 2)})"
            yield chain("τ_avg", "|V|/A", numbers, self.work.stress(loaded.average_shear_stress()))
        with suppress(QuantityError):
            stress = self.work.stress(loaded.web_shear_stress())
            if rolled := self.section.rolled:
                web = product(self._size(rolled.d), self._size(rolled.tw))
                yield chain("τ_web", "|V|/(d t_w)", f"{V}/({web})", stress)

    def _slope(self, slope: float) -> str:
        length, unit = (0.0254, "in") if self.work.notation.is_us else (0.001, "mm")
        return f"{self.work.stress(slope * length)}/{unit}" if slope else "0"

    def gradient(self) -> Iterator[str]:
        """Without an axis of symmetry, a moment about one axis bends it about both."""
        if self.section["I_xy"] and (self.loaded.M or self.loaded.M_y):
            k_x, k_y = map(self._slope, self.loaded.gradient())
            yield f"k_x = (M I_xy - M_y I)/(I I_y - I_xy²) = {k_x}"
            yield f"k_y = (M_y I_xy - M I_y)/(I I_y - I_xy²) = {k_y}"

    def outer(self) -> Iterator[str]:
        """The normal stress where it is greatest and least."""
        work, loaded, section = self.work, self.loaded, self.section
        with suppress(QuantityError):
            if section.composite:
                if loaded.N or loaded.M or loaded.M_y:
                    yield from self._in_each_material(section.composite.moduli)
            elif loaded.gradient_is_oblique():
                places = loaded.outer_points()
                yield self._normal("σ_max", *places[-1])
                yield self._normal("σ_min", *places[0])
            elif loaded.M and "c_top" in section.known and not section.uses_tabulated_modulus:
                yield self._normal("σ_top", 0.0, section["c_top"])
                yield self._normal("σ_bottom", 0.0, -section["c_bottom"])
            elif loaded.M:
                S, (rule, uniform) = self._size(section["section_modulus"], 3), self._uniform()
                bending = f"({work.show(loaded.M, d.MOMENT)})/({S})"
                for name, sign, value in zip(
                    ("σ_top", "σ_bottom"), ("-", ""), loaded.edge_stresses(), strict=True
                ):
                    sides = total([rule, f"{sign}M/S"]), total([uniform, sign + bending])
                    yield chain(name, *sides, work.stress(value))
            elif loaded.N:
                yield self._normal("σ", 0.0, 0.0)

    def first_moment(self, name: str, y: float) -> str:
        """Of the area beyond a height: on the side away from the centroid, which is less work."""
        section, terms = self.section, []
        Q, centroid = section.shape.Q(y), section["centroid_y"]
        for piece in section.pieces if Q else ():
            area, moment = piece.above(centroid + y)
            if y < 0:
                area, moment = piece.area - area, -moment
            if abs(area) > ACCURACY * abs(piece.area):
                arm = (piece.y + moment / area - centroid) * (-1 if y < 0 else 1)
                terms.append(product(self._size(area, 2), self._size(arm)))
        return chain(name, "ΣA'y'" if Q else "", total(terms), self._size(Q, 3))

    def _shear(self, name: str, Q: float, width: float = 0.0) -> str:
        """τ, or q if no width is given."""
        work, value = self.work, abs(self.loaded.shear_per_Q()) * Q
        top = product(work.show(abs(self.loaded.V), d.FORCE), self._size(Q, 3))
        I = self._size(self.section["I"], 4)
        if not width:
            return chain(name, "VQ/I", f"{top}/({I})", work.show(value, d.FORCE_PER_LENGTH))
        numbers = f"{top}/({product(I, self._size(width))})"
        return chain(name, "VQ/(It)", numbers, work.stress(value / width))

    def _cut(self, y: float) -> tuple[float, float]:
        """Q at a height, and the narrower width there."""
        shape = self.section.shape
        return shape.Q(y), min(shape.width(y, 1), shape.width(y, -1))

    def greatest_shear(self) -> Iterator[str]:
        section = self.section
        with suppress(QuantityError):
            greatest = self.loaded.greatest_shear_stress()
            Q, width = self._cut(0.0)
            yield self.first_moment("Q at the neutral axis", 0.0)
            if width and math.isclose(Q / width, section.shape.greatest_Q_over_t):
                yield self._shear("τ_max", Q, width)
                return
            for y in (edge - section["centroid_y"] for edge in reversed(edges(section.pieces))):
                Q, width = self._cut(y)
                if width and math.isclose(Q / width, section.shape.greatest_Q_over_t):
                    yield self.first_moment(f"Q/t is greatest at y = {self._size(y)}: Q", y)
                    yield self._shear("τ_max", Q, width)
                    return
            yield chain("τ_max", "VQ/(It) where Q/t is greatest", self.work.stress(greatest))

    def at_point(self, name: str, point: StressPoint, x: float = 0.0) -> Iterator[str]:
        loaded, section = self.loaded, self.section
        with suppress(QuantityError):
            y = cleaned(section.height_of(point), section.known.get("c_top", 0.0))
            yield f"y_{name} = {self._size(y)}"
            if loaded.N or loaded.M or loaded.M_y:
                with suppress(QuantityError):  # it is where two materials meet
                    material = section.material_at(x, y, getattr(point, "material", None))
                    yield self._within(material)._normal(f"σ_{name}", x, y)
            if loaded.V or not (loaded.N or loaded.M or loaded.M_y):
                yield self.first_moment(f"Q_{name}", y)
            if loaded.V and not section.shape.Q(y):
                yield f"τ_{name} = 0"
            elif loaded.V and not (section.composite and section.composite.lie_side_by_side()):
                above, below = section.shape.width(y, 1), section.shape.width(y, -1)
                steps = abs(above - below) > A_STEP * size_of(section.pieces)
                for side, width in (
                    {"(above)": above, "(below)": below}.items() if steps else [("", above)]
                ):
                    if width:
                        yield self._shear(f"τ_{name}{side}", section.shape.Q(y), width)

    def in_joint(self, name: str, joint: Joint) -> Iterator[str]:
        section = self.section
        with suppress(QuantityError):
            Q, centroid = section.shape.Q_of(joint.holds), section["centroid_y"]
            held = [(p.area, p.y - centroid) for p in section.pieces if p.name in joint.holds]
            sign = math.copysign(1, sum(area * arm for area, arm in held))
            terms = total(
                product(self._size(area, 2), self._size(sign * arm)) for area, arm in held
            )
            yield chain(f"Q_{name}", "ΣA'y'", terms, self._size(Q, 3))
            if self.loaded.V:
                yield self._shear(f"q_{name}", Q)


def notes(lines: list[str]) -> Iterator[Paragraph]:
    """What the symbols in these lines mean."""
    if any("σ" in line for line in lines):
        yield SIGNS
    if any("A'" in line for line in lines):
        yield Paragraph(
            "Q is the first moment of the area A' beyond a cut or a joint, whose centre is y' from "
            "the neutral axis. The width of the cut is t. V, τ and q are taken as sizes."
        )
