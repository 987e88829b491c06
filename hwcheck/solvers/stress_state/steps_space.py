"""The working for stress in space: invariants, principal stresses, and the stress on a plane."""

import math
from collections.abc import Iterator

from hwcheck.mechanics.stress_in_space import SpaceTensor
from hwcheck.quantities.typeset import typeset
from hwcheck.solvers.stress_state.model import Plane
from hwcheck.solvers.stress_state.steps_hooke import Numbers
from hwcheck.working.equations import chain, cleaned, minus, plain, product, total
from hwcheck.working.steps import Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import Worksheet

RANKS = ("max", "mid", "min")
SYMBOLS = ("σ_x", "σ_y", "σ_z", "τ_xy", "τ_xz", "τ_yz")


class Space:
    def __init__(self, work: Worksheet, name: str, stress: SpaceTensor) -> None:
        self.work, self.name, self.stress = work, name, stress
        self.show = Numbers(work, stress, True)

    def bare(self, value: float, power: int) -> str:
        """A stress, or a power of one, as a number in the unit that they share."""
        per_pascal = self.work.notation.number(1.0, self.show.unit)
        return plain(cleaned(value, self.stress.size**power) * per_pascal**power)

    def components(self) -> Iterator[Step]:
        yield Paragraph("Tension is positive, and a positive τ_xz points along +z on the +x face.")
        facts = [f"{s} = {self.show(v)}" for s, v in zip(SYMBOLS, self.stress, strict=True)]
        yield Equations([", ".join(facts[:3]), ", ".join(facts[3:])])

    def principal(self) -> Iterator[Step]:
        yield Heading(f"Invariants and principal stresses at {self.name}")
        unit = typeset(self.show.unit)
        x, y, z, xy, xz, yz = map(self.show, self.stress)
        I1, I2, I3 = (self.bare(value, n) for n, value in enumerate(self.stress.invariants, 1))
        yield Equations(
            [
                chain("I_1", "σ_x + σ_y + σ_z", total([x, y, z]), f"{I1} {unit}"),
                chain(
                    "I_2",
                    "σ_x σ_y + σ_y σ_z + σ_z σ_x - τ_xy² - τ_xz² - τ_yz²",
                    f"({x})({y}) + ({y})({z}) + ({z})({x}) - ({xy})² - ({xz})² - ({yz})²",
                    f"{I2} {unit}²",
                ),
                chain(
                    "I_3",
                    "σ_x σ_y σ_z + 2 τ_xy τ_xz τ_yz - σ_x τ_yz² - σ_y τ_xz² - σ_z τ_xy²",
                    f"({x})({y})({z}) + 2({xy})({xz})({yz}) "
                    f"- ({x})({yz})² - ({y})({xz})² - ({z})({xy})²",
                    f"{I3} {unit}³",
                ),
            ]
        )
        yield Paragraph("The principal stresses are the roots of σ³ - I_1 σ² + I_2 σ - I_3.")
        roots = zip(RANKS, self.stress.principal, strict=True)
        yield Equations([", ".join(f"σ_{rank} = {self.show(value)}" for rank, value in roots)])
        if lines := list(self._directions()):
            yield Paragraph(
                "The direction cosines (l, m, n) of each root σ satisfy l² + m² + n² = 1, "
                "(σ_x - σ) l + τ_xy m + τ_xz n = 0, and the two like equations for y and z."
            )
            yield Equations(lines)

    def _directions(self) -> Iterator[str]:
        for number, rank in enumerate(RANKS):
            if cosines := self.stress.direction(number):
                named = zip("lmn", cosines, strict=True)
                yield ", ".join(f"{n}_{rank} = {plain(cleaned(value, 1.0))}" for n, value in named)

    def criteria(self, yield_stress: float | None) -> Iterator[Step]:
        t, show = self.stress, self.show
        a, b, c = map(show, t.principal)
        squares = " + ".join(f"({minus(*pair)})²" for pair in ((a, b), (b, c), (c, a)))
        rule = "√(((σ_max - σ_mid)² + (σ_mid - σ_min)² + (σ_min - σ_max)²)/2)"
        lines = [
            chain("τ_absmax", "(σ_max - σ_min)/2", f"({minus(a, c)})/2", show(t.spread / 2)),
            chain("σ_Tresca", "σ_max - σ_min", show(t.spread)),
            chain("σ_vM", rule, f"√(({squares})/2)", show(t.von_mises)),
            chain("σ_oct", "I_1/3", f"({show(t.invariants[0])})/3", show(t.invariants[0] / 3)),
            chain("τ_oct", "√(2) σ_vM/3", show(t.octahedral_shear)),
        ]
        for name, value in (("Tresca", t.spread), ("vM", t.von_mises)):
            if yield_stress and cleaned(value, t.size):
                limit = show(self.work.uses("yield_stress", yield_stress))
                numbers = f"{limit}/({show(value)})"
                lines.append(
                    chain(f"FS_{name}", f"σ_Y/σ_{name}", numbers, plain(yield_stress / value))
                )
        yield Heading(f"Greatest shear, Tresca, von Mises and octahedral stresses at {self.name}")
        yield Equations(lines)

    def on_plane(self, label: str, plane: Plane) -> Iterator[Step]:
        t, show, normal = self.stress, self.show, plane.unit_normal
        cosines = [plain(cleaned(cosine, 1.0)) for cosine in normal]
        traction = t.traction(normal)

        def along_normal(values: list[float]) -> str:
            return " + ".join(product(show(v), c) for v, c in zip(values, cosines, strict=True))

        rules = ("σ_x l + τ_xy m + τ_xz n", "τ_xy l + σ_y m + τ_yz n", "τ_xz l + τ_yz m + σ_z n")
        lines = [
            chain(f"t_{axis}", rule, along_normal(row), show(value))
            for axis, rule, row, value in zip(
                "xyz", rules, t.matrix.tolist(), traction, strict=True
            )
        ]
        whole, sigma = show(math.hypot(*traction)), show(t.normal_on(normal))
        lines += [
            chain("t", "√(t_x² + t_y² + t_z²)", whole),
            chain("σ_n", "t_x l + t_y m + t_z n", along_normal(list(traction)), sigma),
            chain("τ_n", "√(t² - σ_n²)", f"√(({whole})² - ({sigma})²)", show(t.shear_on(normal))),
        ]
        yield Heading(f"On the plane {label}")
        yield Paragraph(
            f"Its normal, scaled to a length of 1, is (l, m, n) = ({', '.join(cosines)})."
        )
        yield Equations(lines)
