"""The results that answers can use: `B.rotation`, `AB.torque`, `AB.shear_stress`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from hwcheck.mechanics.solution import Plot, Solution, Value
from hwcheck.modelling.kind import TAU_XY, Result
from hwcheck.modelling.omitted_stiffness import OmittedStiffness
from hwcheck.modelling.points_in_line import NEEDS_LENGTHS
from hwcheck.modelling.result_table import Row, displacement, reaction, results_in
from hwcheck.modelling.rod_results import RodSolution, carried
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.torsion.model import Torsion
from hwcheck.solvers.torsion.shaft import Shaft


@dataclass
class TorsionSolution(RodSolution[Shaft]):
    model: Torsion
    omitted: OmittedStiffness

    def plots(self, name: str, members: Sequence[str]) -> list[Plot]:
        if name != "torque":
            return []
        if not self.model.has_lengths:
            raise QuantityError(NEEDS_LENGTHS)
        if self.model.gears and not members:
            raise QuantityError("with gears there are several shafts. Name the 'members' of one.")
        plots = []
        for shaft, T, size in map(self.member, members or self.rods):
            start, end = (self.model.points[point] for point in shaft.member.ends)
            plots.append(Plot(start, end, shaft.force_curve(T), size))
        return plots

    def other_solutions(self) -> Iterator[tuple[Solution, str]]:
        yield from super().other_solutions()
        yield from self.omitted.other_solutions(self.solve_with)

    def warnings(self) -> Iterator[str]:
        for name, shaft in self.rods.items():
            if shaft.material and (shaft.member.diameter or shaft.member.walls):
                # By Tresca, shear yields at half the yield stress in tension.
                stress = 2 * shaft.peak_stress(self.link_force("members", name))
                yield from shaft.material.past_yield(f"{name}, by Tresca,", stress)


def _tooth_force(solution: TorsionSolution, name: str) -> Value:
    radii, torque = solution.model.gears[name].radii, solution.response.force(("gears", name))
    if not radii:
        raise QuantityError(f"the force between the gears {name} needs their 'radii'.")
    return Value(abs(torque.value) / max(radii), torque.size / max(radii))


def _signed_stress(solution: TorsionSolution, name: str, result: str, inner: bool = False) -> Value:
    """T c / J, or T / (2 t A), with the sign of the torque."""
    shaft, T, size = solution.member(name)
    if not (shaft.member.diameter or shaft.member.walls):
        raise _not_fixed(name, result)
    return Value(shaft.peak_stress(T, inner), size * shaft.stress_per_torque(0.0))


def _shear_stress(result: str, solution: TorsionSolution, name: str, inner: bool = False) -> Value:
    tau = _signed_stress(solution, name, result, inner)
    return Value(abs(tau.value), tau.size, either_sign=True)


def _normal_stress(result: str, solution: TorsionSolution, name: str) -> Value:
    return Value(0.0, _signed_stress(solution, name, result).size)


def _tau_xy(solution: TorsionSolution, name: str) -> Value:
    """On the side that faces the viewer, a positive torque acts downward on the +x face."""
    tau = _signed_stress(solution, name, "tau_xy")
    return Value(-tau.value, tau.size)


def _shear_strain(solution: TorsionSolution, name: str) -> Value:
    shaft, tau = solution.rods[name], _signed_stress(solution, name, "shear_strain")
    if shaft.member.rigid or not shaft.material:
        raise QuantityError(f"the strain in {name} needs an elastic 'material'.")
    return Value(abs(tau.value) / shaft.G, tau.size / shaft.G, either_sign=True)


def _shear_flow(solution: TorsionSolution, name: str) -> Value:
    shaft, T, size = solution.member(name)
    if not (area := shaft.member.enclosed_area):
        raise _not_fixed(name, "shear_flow")
    return Value(abs(shaft.peak_force(T)) / (2 * area), size / (2 * area), either_sign=True)


def _J(solution: TorsionSolution, name: str) -> Value:
    shaft = solution.rods[name]
    if shaft.tapers or not shaft.has_J:
        raise _not_fixed(name, "J")
    return Value(shaft.J(0.0))


def _flexibility(solution: TorsionSolution, name: str) -> Value:
    return Value(solution.rods[name].flexibility)


def _not_fixed(name: str, result: str) -> QuantityError:
    return QuantityError(f"the section given for {name} does not fix its {result}.")


ABOUT_X = "about +x by the right-hand rule is positive"
_TURN = Result(d.PURE, "ccw", convention=ABOUT_X)
_SHEAR = Result(d.STRESS)
TABLES = {
    "points": displacement("rotation", _TURN),
    "supports": reaction("reaction_torque", Result(d.MOMENT, "ccw", convention=ABOUT_X)),
    "gears": {"force": Row(Result(d.FORCE), _tooth_force)},
    "members": {
        **carried("torque"),
        "shear_stress": Row(_SHEAR, partial(_shear_stress, "shear_stress")),
        "shear_stress_inner": Row(_SHEAR, partial(_shear_stress, "shear_stress_inner", inner=True)),
        "sigma_x": Row(Result(d.STRESS), partial(_normal_stress, "sigma_x")),
        "sigma_y": Row(Result(d.STRESS), partial(_normal_stress, "sigma_y")),
        "tau_xy": Row(TAU_XY, _tau_xy),
        "shear_strain": Row(Result(d.PURE, is_shear_strain=True), _shear_strain),
        "shear_flow": Row(Result(d.FORCE_PER_LENGTH), _shear_flow),
        "twist": Row(_TURN, TorsionSolution.elongation),
        "J": Row(Result(d.SECOND_MOMENT), _J),
        "flexibility": Row(Result(d.Dimension(length=-1, force=-1)), _flexibility),
        "length": Row(Result(d.LENGTH), TorsionSolution.length),
    },
}
RESULTS = {table: results_in(rows) for table, rows in TABLES.items()}
