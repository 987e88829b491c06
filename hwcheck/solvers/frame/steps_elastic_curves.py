"""How a stretch of a frame moves along its length, by integrating its strains."""

from hwcheck.solvers.frame.steps_geometry import cross, products, vanishes
from hwcheck.solvers.frame.steps_points import Points
from hwcheck.solvers.frame.steps_stretches import Powers, added, powers_of, written_out
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.terms import ONE, ZERO, Term
from hwcheck.working.topics import Stage


def _integral(powers: Powers, start: Term) -> Powers:
    return [start, *(one / n for n, one in enumerate(powers, 1))]


class ElasticCurves:
    def __init__(self, points: Points) -> None:
        self.points, self.energy, self.geometry = points, points.energy, points.geometry
        self.topic = points.work.topic("The elastic curve", Stage.CRITERIA, is_bare=True)

    @once
    def curve(self, index: int, axis: str) -> Term:
        """It starts from how the end at x = 0 moves and turns."""
        stretch, geometry = self.energy.stretch(index), self.geometry
        along, onward = geometry.along(index), ONE if stretch.sense > 0 else -ONE
        curves, needs = [[self.points.displacement(stretch.origin, axis)]], []
        ways = {"force": along, "moment": geometry.top(index), "side_moment": geometry.side(index)}
        for name, way in ways.items():
            if (cosine := way["xyz".index(axis)]).is_zero:
                continue
            needs.append(force := self.energy.known(stretch.curve(name)))
            strain = self._strain(index, name, force)
            if name == "force":
                moved = _integral([onward * one for one in strain], ZERO)
            else:
                end = index, float(stretch.sense < 0)
                about = [(x, c) for x, c in zip("xyz", cross(along, way), strict=True) if c.value]
                turn = products((self.points.rotation(end, x), c) for x, c in about)
                moved = _integral(_integral(strain, onward * turn), ZERO)
            curves.append([one if one.is_zero else one * cosine for one in moved])
        lead = f"Along {axis}, integrating M/EI twice and N/EA once from {stretch.origin}"
        formula = written_out(added(curves), stretch.x)
        return self.topic.step(f"u{axis}_{stretch.name}", formula, lead=lead, after=needs)

    def _strain(self, index: int, name: str, force: Term) -> Powers:
        stretch = self.energy.stretch(index)
        factors = self.energy.rigidities.of(stretch.piece.member, name)
        if not factors or vanishes(force):
            return []
        strain = powers_of(force, stretch.x)
        for factor in factors:
            if isinstance(factor, str):
                raise NotWorked
            strain = [one if one.is_zero else one / factor for one in strain]
        return strain
