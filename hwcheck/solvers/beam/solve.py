"""A solved beam: its curves, and what they are at any cut.

A sagging moment is positive, and V = dM/dx.
"""

from collections.abc import Iterable
from functools import cached_property

from hwcheck.mechanics.assembly import Response
from hwcheck.mechanics.curves import stations
from hwcheck.mechanics.segment import Curves
from hwcheck.mechanics.tolerances import NEGLIGIBLE, ROUND_OFF
from hwcheck.modelling.sections.properties import Properties
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.beam.assembly import BeamAssembly

Cut = tuple[int, float]  # a segment, and s along it

_SAMPLES = (0.0, 0.25, 0.5, 0.75, 1.0)


class SolvedBeam:
    def __init__(self, assembly: BeamAssembly, response: Response | None = None) -> None:
        self.assembly = assembly
        self.model = assembly.model
        self.segments = assembly.segments
        self.response = response or assembly.solve()
        self.balance = self.response.balance
        self._sizes: dict[str, float] = {}
        self._stations: dict[str, list[list[float]]] = {}

    @cached_property
    def curves(self) -> list[Curves]:
        """Of each segment."""
        curves, response = [], self.response
        for index, segment in enumerate(self.segments):
            N, M, V = [response.force((index, name)).value for name in ("force", "moment", "shear")]
            _, v, slope = self.assembly.ends[index][0]
            start = response.displacement(slope).value, response.displacement(v).value
            curves.append(Curves(segment, N, M, V, *start))
        return curves

    def size(self, curve: str) -> float:
        """How large this quantity gets, or the loads that might have made it so."""
        if curve not in self._sizes:
            size = max([max(map(abs, map(each[curve], _SAMPLES))) for each in self.curves])
            arm = self.assembly.arm
            force, moved = self.balance.force_size, self.balance.displacement_size
            likes = {"moment": force * arm, "rotation": moved / arm, "deflection": moved}
            like = likes.get(curve, force)
            self._sizes[curve] = size if size > NEGLIGIBLE * like else like
        return self._sizes[curve]

    def at(self, curve: str, cut: Cut) -> float:
        value: float = self.curves[cut[0]][curve](cut[1])
        return value if abs(value) > ROUND_OFF * self.size(curve) else 0.0

    def x_of(self, cut: Cut) -> float:
        return self.segments[cut[0]].start + cut[1] * self.segments[cut[0]].length

    def cuts(self, point: str, side: str | None) -> list[Cut]:
        """Just left and just right of a point, as far as the beam reaches and `side` allows."""
        x, node = self.model.points[point], self.assembly.node_of(point)
        if abs(self.assembly.nodes[node] - x) > self.assembly.near:
            segment = self.segments[node - 1]
            return [(node - 1, (x - segment.start) / segment.length)]
        cuts = [(node - 1, 1.0)] * (side != "right") + [(node, 0.0)] * (side != "left")
        if on_the_beam := [cut for cut in cuts if 0 <= cut[0] < len(self.segments)]:
            return on_the_beam
        raise QuantityError(f"the beam ends at {point}, so nothing lies to its {side}.")

    def turning_points(self, curve: str, indices: Iterable[int]) -> list[Cut]:
        """The ends of these segments, and where the curve is level within them."""
        if curve not in self._stations:
            self._stations[curve] = [stations(each[curve].derivative()) for each in self.curves]
        return [(index, s) for index in indices for s in self._stations[curve][index]]

    def section_at(self, cut: Cut) -> Properties:
        name = self.segments[cut[0]].name
        member = self.model.members.get(name)
        if not (member and member.section):
            raise QuantityError(f"stress needs a 'section' for {name}, in [members].")
        return self.assembly.sections[member.section]

    def loaded(self, cut: Cut) -> LoadedSection:
        N, V, M = self.at("force", cut), self.at("shear", cut), self.at("moment", cut)
        return LoadedSection(self.section_at(cut), N, V, M)
