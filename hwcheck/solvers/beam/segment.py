"""A length of beam between two nodes, with constant EI and a linearly varying load.

Its two unknowns in bending are the mean of its end moments and the shear that they cause. With M0
the moment of its load on a simple span:  M(x) = mean + shear × (x − L/2) + M0(x).
Each has a deformation of its own, so each is one link of the linear core.
"""

from dataclasses import dataclass

from numpy.polynomial import Polynomial

from hwcheck.mechanics.links import Link
from hwcheck.solvers.beam.model import BeamMember


@dataclass
class Segment:
    start: float
    length: float
    name: str  # of its member
    member: BeamMember | None
    EI: float
    EA: float
    w_start: float = 0.0
    w_end: float = 0.0

    def end_loads(self) -> tuple[float, float]:
        """What its load puts on the ends of a simple span."""
        sixth = self.length / 6
        return (2 * self.w_start + self.w_end) * sixth, (self.w_start + 2 * self.w_end) * sixth

    def links(
        self, left: tuple[int, int, int], right: tuple[int, int, int], arm: float
    ) -> list[Link]:
        """`left` and `right` index ux, uy and slope × arm. The moment's link carries mean / arm."""
        (u1, v1, t1), (u2, v2, t2) = left, right
        L, EI, half = self.length, self.EI, self.length / (2 * arm)
        # The integrals of M0 / EI, and of M0 (x − L/2) / EI.
        turn = -(self.w_start + self.w_end) * L**3 / (24 * EI)
        sway = (self.w_start - self.w_end) * L**4 / (720 * EI)
        return [
            Link(self.name, {u1: -1.0, u2: 1.0}, L / self.EA),
            Link(self.name, {t1: -1.0, t2: 1.0}, L / EI * arm**2, turn * arm),
            Link(self.name, {t1: half, t2: half, v1: 1.0, v2: -1.0}, L**3 / (12 * EI), sway),
        ]

    def curves(
        self, force: float, mean: float, shear: float, slope: float, deflection: float
    ) -> dict[str, Polynomial]:
        """Polynomials in s = x / L, from its link forces and the movement of its start."""
        L = self.length
        V = Polynomial([self.w_start, self.w_end - self.w_start]).integ() * L
        V += shear - self.end_loads()[0]
        M = V.integ() * L + (mean - shear * L / 2)
        rotation = M.integ() * (L / self.EI) + slope
        return {
            "force": Polynomial([force]),
            "shear": V,
            "moment": M,
            "rotation": rotation,
            "deflection": rotation.integ() * L + deflection,
        }
