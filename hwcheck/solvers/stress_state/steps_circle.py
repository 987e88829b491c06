"""The working on Mohr's circle, which is the same for stress and for strain."""

import math
from collections.abc import Iterator

from hwcheck.mechanics.stress import Tensor
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.solvers.stress_state.steps_hooke import Numbers
from hwcheck.working.equations import chain, cleaned, minus, plain, product, total
from hwcheck.working.steps import Diagram, Equations, Paragraph, Step
from hwcheck.working.worksheet import Worksheet

POINTS_ON_A_CIRCLE = 72


class Circle:
    def __init__(self, work: Worksheet, tensor: Tensor, is_stress: bool) -> None:
        self.work, self.is_stress = work, is_stress
        self.tensor = Tensor(*(cleaned(value, tensor.size) for value in tensor))
        self.show = Numbers(work, tensor, is_stress)
        self.letter, self.shear = ("σ", "τ_xy") if is_stress else ("ε", "(γ_xy/2)")

    def components(self) -> str:
        t, show, s = self.tensor, self.show, self.letter
        shear = f"τ_xy = {show(t.xy)}" if self.is_stress else f"γ_xy = {show(2 * t.xy)}"
        out_of_plane = f", σ_z = {show(t.z)}" if t.z and self.is_stress else ""
        return f"{s}_x = {show(t.x)}, {s}_y = {show(t.y)}, {shear}{out_of_plane}"

    def principal(self) -> Iterator[Step]:
        t, show, s = self.tensor, self.show, self.letter
        centre, radius, half = show(t.centre), show(t.radius), show((t.x - t.y) / 2)
        yield Paragraph(f"Mohr's circle has its centre at {s}_avg, and a radius R.")
        lines = [
            chain(f"{s}_avg", f"({s}_x + {s}_y)/2", f"({total([show(t.x), show(t.y)])})/2", centre),
            chain(f"({s}_x - {s}_y)/2", f"({minus(show(t.x), show(t.y))})/2", half),
            chain(
                "R",
                f"√((({s}_x - {s}_y)/2)² + {self.shear}²)",
                f"√(({half})² + ({show(t.xy)})²)",
                radius,
            ),
            chain(f"{s}_1", f"{s}_avg + R", total([centre, radius]), show(t.principal[0])),
            chain(f"{s}_2", f"{s}_avg - R", minus(centre, radius), show(t.principal[1])),
            "in the plane: "
            + (f"τ_max = R = {radius}" if self.is_stress else f"γ_max = 2R = {show(2 * t.radius)}"),
        ]
        yield Equations(lines)
        if cleaned(t.radius, t.size):
            yield from self._directions(half)
            yield self._diagram()
        else:
            yield Paragraph("The circle is a point: every direction in the plane is principal.")

    def _directions(self, half: str) -> Iterator[Step]:
        t, s, angle = self.tensor, self.letter, self.work.notation.angle
        first = t.principal_angle()
        second = first + (-1 if first > 0 else 1) * math.pi / 2
        way = -1 if first > NEGLIGIBLE else 1  # so that it lands within 45° of x, as the key does
        shear = cleaned(first + way * math.pi / 4, 1.0)
        yield Paragraph(
            f"Angles are counter-clockwise from x. The direction of {s}_1 is θ_p1, that of {s}_2 "
            "is θ_p2, and the planes of greatest shear are at θ_s and every 90° from it."
        )
        radius = self.show(t.radius)
        yield Equations(
            [
                f"cos 2θ_p1 = {half}/({radius}), sin 2θ_p1 = {self.show(t.xy)}/({radius}) "
                f"→ 2θ_p1 = {angle(2 * first)}",
                f"θ_p1 = {angle(first)}, θ_p2 = {angle(second)}",
                f"θ_s = θ_p1 {'+' if way > 0 else '-'} 45° = {angle(shear)}",
            ]
        )

    def _diagram(self) -> Diagram:
        t, s = self.tensor, self.letter
        turns = [math.tau * n / POINTS_ON_A_CIRCLE for n in range(POINTS_ON_A_CIRCLE)]
        scale = 1.0 if self.is_stress else 1e6
        points = [
            (scale * (t.centre + t.radius * math.cos(turn)), scale * t.radius * math.sin(turn))
            for turn in [*turns, 0.0]
        ]
        stations = {f"{s}_{n + 1}": scale * cleaned(t.principal[n], t.size) for n in (0, 1)}
        title = "Mohr's circle: " + ("τ against σ" if self.is_stress else "γ/2 against ε, ×10⁻⁶")
        return self.work.diagram(title, (self.show.unit, self.show.unit), points, stations)

    def turned(self, angle: float) -> Iterator[str]:
        t, show, s = self.tensor, self.show, self.letter
        new, twice = t.turned(angle), self.work.notation.angle(2 * angle)
        centre, half, xy = show(t.centre), product(show((t.x - t.y) / 2)), product(show(t.xy))
        spread = f"(({s}_x - {s}_y)/2)"
        for axis, sign, value in (("x", "+", new.x), ("y", "-", new.y)):
            yield chain(
                f"{s}_{axis}'",
                f"{s}_avg {sign} {spread} cos 2θ {sign} {self.shear} sin 2θ",
                f"{centre} {sign} {half} cos({twice}) {sign} {xy} sin({twice})",
                show(value),
            )
        line = chain(
            "τ_xy'" if self.is_stress else "γ_xy'/2",
            f"-{spread} sin 2θ + {self.shear} cos 2θ",
            f"-{half} sin({twice}) + {xy} cos({twice})",
            show(new.xy),
        )
        yield line if self.is_stress else f"{line} → γ_xy' = {show(2 * new.xy)}"


def out_of_plane(work: Worksheet, stress: Tensor, yield_stress: float | None) -> Iterator[str]:
    """The absolute greatest shear, and the two criteria of yield."""
    show = Numbers(work, stress, True)
    a, b, c = map(show, stress.principal)
    high, low = show(max(stress.principal)), show(min(stress.principal))
    yield f"out of the plane: σ_3 = {c}"
    yield chain("τ_absmax", "(σ_max - σ_min)/2", f"({minus(high, low)})/2", show(stress.spread / 2))
    yield chain("σ_Tresca", "σ_max - σ_min", show(stress.spread))
    if stress.z:
        squares = " + ".join(f"({minus(*pair)})²" for pair in ((a, b), (b, c), (c, a)))
        sides = "√(((σ_1 - σ_2)² + (σ_2 - σ_3)² + (σ_3 - σ_1)²)/2)", f"√(({squares})/2)"
    else:
        sides = "√(σ_1² - σ_1 σ_2 + σ_2²)", f"√(({a})² - {product(a, b)} + ({b})²)"
    yield chain("σ_vM", *sides, show(stress.von_mises))
    for name, value in (("Tresca", stress.spread), ("vM", stress.von_mises)):
        if yield_stress and cleaned(value, stress.size):
            limit = show(work.uses("yield_stress", yield_stress))
            numbers = f"{limit}/({show(value)})"
            yield chain(f"FS_{name}", f"σ_Y/σ_{name}", numbers, plain(yield_stress / value))
