"""A length of beam between two nodes, with constant EI and a linearly varying load.

Its two unknowns in bending are the mean of its end moments and the shear that they cause. With M0
the moment of its load on a simple span:  M(x) = mean + shear × (x − L/2) + M0(x).
Each has a deformation of its own, so each is one link of the linear core.
"""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from hwcheck.mechanics.assembly import Assembly, Name
from hwcheck.mechanics.curves import Polynomial

# A motion along a sloping line is a mix of freedoms: here is the share of each.
Motion = Mapping[Name, float]
AtEnds = tuple[Motion, Motion]


def scaled(motion: Motion, factor: float) -> dict[Name, float]:
    return {freedom: share * factor for freedom, share in motion.items()}


@dataclass
class Segment:
    start: float
    length: float
    name: str  # of its member
    EI: float
    EA: float
    w_start: float = 0.0
    w_end: float = 0.0

    def end_loads(self) -> tuple[float, float]:
        """What its load puts on the ends of a simple span."""
        sixth = self.length / 6
        return (2 * self.w_start + self.w_end) * sixth, (self.w_start + 2 * self.w_end) * sixth

    def add_to(
        self, assembly: Assembly, key: int, left: Sequence[Name], right: Sequence[Name], arm: float
    ) -> None:
        """Add its load, and its links (key, "force"), (key, "moment") and (key, "shear").

        `left` and `right` name the freedoms of its ends: along it, across it, and the rotation.
        """
        (u1, v1, t1), (u2, v2, t2) = left, right
        assembly.add_link((key, "force"), self.name, {u1: -1.0, u2: 1.0}, self.length / self.EA)
        self.add_bending(assembly, key, ({v1: 1.0}, {v2: 1.0}), ({t1: 1.0}, {t2: 1.0}), arm)

    def add_bending(
        self, assembly: Assembly, key: Hashable, across: AtEnds, slopes: AtEnds, arm: float
    ) -> None:
        """Add its load, and its links (key, "moment") and (key, "shear")."""
        (v1, v2), (t1, t2) = across, slopes
        L, EI = self.length, self.EI
        # The integrals of M0 / EI, and of M0 (x − L/2) / EI.
        turn = -(self.w_start + self.w_end) * L**3 / (24 * EI)
        sway = (self.w_start - self.w_end) * L**4 / (720 * EI)
        bend = scaled(t1, -1) | scaled(t2, 1)
        skew = scaled(t1, L / 2) | scaled(t2, L / 2) | scaled(v1, 1) | scaled(v2, -1)
        assembly.add_link((key, "moment"), self.name, bend, L / EI, turn, arm=arm)
        assembly.add_link((key, "shear"), self.name, skew, L**3 / (12 * EI), sway)
        self.add_end_loads(assembly, across)

    def add_end_loads(self, assembly: Assembly, motions: AtEnds) -> None:
        for motion, load in zip(motions, self.end_loads(), strict=True):
            for freedom, share in motion.items():
                assembly.add_load(freedom, share * load)


@dataclass
class Curves:
    """A solved segment as polynomials in s = x / L, each worked out when it is first asked for."""

    segment: Segment
    axial_force: float
    mean_moment: float
    end_moment_shear: float
    start_rotation: float
    start_deflection: float

    def __getitem__(self, name: str) -> Polynomial:
        curve: Polynomial = getattr(self, name)
        return curve

    @cached_property
    def force(self) -> Polynomial:
        return Polynomial(self.axial_force)

    @cached_property
    def shear(self) -> Polynomial:
        """dV/dx = w."""
        segment = self.segment
        w = Polynomial(segment.w_start, segment.w_end - segment.w_start)
        return w.running_total(self.end_moment_shear - segment.end_loads()[0], segment.length)

    @cached_property
    def moment(self) -> Polynomial:
        """dM/dx = V."""
        L = self.segment.length
        return self.shear.running_total(self.mean_moment - self.end_moment_shear * L / 2, L)

    @cached_property
    def rotation(self) -> Polynomial:
        """dθ/dx = M / EI."""
        return self.moment.running_total(self.start_rotation, self.segment.length / self.segment.EI)

    @cached_property
    def deflection(self) -> Polynomial:
        """dv/dx = θ."""
        return self.rotation.running_total(self.start_deflection, self.segment.length)
