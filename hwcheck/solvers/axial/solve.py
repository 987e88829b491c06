"""Solves bars along one line: adds the loads that are spread along them."""

from functools import partial

from hwcheck.mechanics.curves import Polynomial
from hwcheck.modelling.bars.assembly import BarAssembly
from hwcheck.modelling.bars.results import TABLES, BarSolution
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.modelling.points_in_line import with_stand_in_lengths
from hwcheck.solvers.axial.model import Axial


def solve(model: Axial, omitted: OmittedStiffness | None = None) -> BarSolution:
    omitted = omitted or OmittedStiffness()
    model = with_stand_in_lengths(model, model.points, omitted)
    assembly = BarAssembly(model, omitted)
    for load in model.loads:
        if load.along and not load.self_weight:
            x_start, x_end = (model.points[point] for point in load.along)
            slope = (load.wx[1] - load.wx[0]) / (x_end - x_start)
            for name in model.members_along(load.along):
                bar = assembly.bars[name]
                w1, w2 = (load.wx[0] + slope * (model.points[p] - x_start) for p in bar.member.ends)
                bar.spread(Polynomial(w1, w2 - w1) * bar.direction[0])
    return BarSolution(assembly.bars, assembly.solve(), TABLES, partial(solve, model), assembly)
