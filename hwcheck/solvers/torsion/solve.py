"""Solves shafts as bars are solved: rotation for displacement, and torque for force."""

from functools import partial

from hwcheck.mechanics.assembly import Assembly, Name
from hwcheck.mechanics.curves import Polynomial
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.modelling.points_in_line import with_stand_in_lengths
from hwcheck.solvers.torsion.model import Gears, ShaftLoad, Torsion
from hwcheck.solvers.torsion.results import TABLES, TorsionSolution
from hwcheck.solvers.torsion.shaft import Shaft


def solve(model: Torsion, omitted: OmittedStiffness | None = None) -> TorsionSolution:
    omitted = omitted or OmittedStiffness()
    model = with_stand_in_lengths(model, model.points, omitted)
    shafts = {name: Shaft(model, name, omitted) for name in model.members}
    assembly = Assembly()
    for point in model.points:
        assembly.add_freedom((point, "rotation"), point)
    for load in model.loads:
        if load.at:
            assembly.add_load((load.at, "rotation"), load.applied_torque)
        else:
            _spread(model, shafts, load)
    for name, shaft in shafts.items():
        _add_shaft(assembly, name, shaft)
    for name, gears in model.gears.items():
        _add_gears(assembly, name, gears)
    for point, support in model.supports.items():
        reaction, imposed = (point, "reaction_torque"), support.rotation or 0.0
        assembly.add_support(reaction, (point, "rotation"), imposed, support.stiffness)
    return TorsionSolution(shafts, assembly.solve(), TABLES, partial(solve, model), model, omitted)


def _spread(model: Torsion, shafts: dict[str, Shaft], load: ShaftLoad) -> None:
    assert load.along
    first, last = (model.points[point] for point in load.along)
    start, end = load.torque_per_length
    at_distance = Polynomial(*(load.polynomial or (start, (end - start) / abs(last - first))))
    for name in model.members_along(load.along):
        shaft = shafts[name]
        near, far = (abs(model.points[point] - first) for point in shaft.member.ends)
        shaft.spread(at_distance(Polynomial(near, far - near)) * shaft.direction)


def _add_shaft(assembly: Assembly, name: str, shaft: Shaft) -> None:
    start, end = shaft.member.ends
    twist: dict[Name, float] = {
        (start, "rotation"): -shaft.direction,
        (end, "rotation"): shaft.direction,
    }
    free_twist = shaft.member.misfit + shaft.carried_stretch()
    assembly.add_link(("members", name), name, twist, shaft.flexibility, free_twist)
    if shaft.carried is not None:
        assembly.add_load((start, "rotation"), shaft.direction * shaft.carried(0.0))
        assembly.add_load((end, "rotation"), -shaft.direction * shaft.carried(1.0))


def _add_gears(assembly: Assembly, name: str, gears: Gears) -> None:
    """The two rims move together: r1 φ1 + r2 φ2 = 0. It carries the larger one's torque."""
    (one, other), (r1, r2) = gears.ends, gears.sizes
    slip: dict[Name, float] = {
        (one, "rotation"): r1 / max(r1, r2),
        (other, "rotation"): (-r2 if gears.belt else r2) / max(r1, r2),
    }
    assembly.add_link(("gears", name), name, slip)
