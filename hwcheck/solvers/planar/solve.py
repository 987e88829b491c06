"""Solves a structure in the plane: adds its rigid bars, and the loads that only they can take."""

from functools import partial

from hwcheck.mechanics.assembly import Name
from hwcheck.modelling.bars.assembly import BarAssembly
from hwcheck.modelling.bars.results import BarSolution
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.solvers.planar.model import Planar
from hwcheck.solvers.planar.results import TABLES


def solve(model: Planar, omitted: OmittedStiffness | None = None) -> BarSolution:
    assembly = BarAssembly(model, omitted or OmittedStiffness())
    for name in model.rigid_bars:
        _add_rigid_bar(assembly, model, name)
    for load in model.loads:
        if load.at and load.moment:
            assembly.add_load((model.bars_through(load.at)[0], "rotation"), load.moment)
        elif load.along and not load.self_weight:
            # On a rigid bar, two forces with the same resultant and moment do the same.
            length = model.span(load.along)[0]
            for near, far in ((0, 1), (1, 0)):
                share = (2 * load.wx[near] + load.wx[far], 2 * load.wy[near] + load.wy[far])
                assembly.push(load.along[near], share, length / 6)
    return BarSolution(assembly.bars, assembly.solve(), TABLES, partial(solve, model), assembly)


def _add_rigid_bar(assembly: BarAssembly, model: Planar, name: str) -> None:
    """Each point moves with the first one, plus the bar's rotation times its arm."""
    first, *others = model.rigid_bars[name]
    rotation = (name, "rotation")
    assembly.add_freedom(rotation, others[-1], arm=model.size_of(name))
    x0, y0 = model.points[first]
    for point in others:
        x, y = model.points[point]
        for u, arm in (("ux", -(y - y0)), ("uy", x - x0)):
            slip: dict[Name, float] = {(point, u): 1.0, (first, u): -1.0, rotation: -arm}
            assembly.add_link(((name, point), u), name, slip)
