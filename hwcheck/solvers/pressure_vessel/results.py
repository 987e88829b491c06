"""The results of a thin vessel: the stresses and strains in its wall, and how much it grows."""

import math
from collections.abc import Callable, Iterator

from hwcheck.mechanics.solution import Solution, Value
from hwcheck.mechanics.stress import Tensor
from hwcheck.mechanics.vessels import THIN, enclosed_volume_strain, is_thin
from hwcheck.modelling.kind import Result
from hwcheck.modelling.result_table import Row, results_in
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.pressure_vessel.model import PressureVessels
from hwcheck.solvers.pressure_vessel.solve import Wall

_NORMAL, _SIZE = Result(d.STRESS, "tension"), Result(d.STRESS)


def _stress(result: Result, formula: Callable[[Tensor], float]) -> Row:
    return Row(result, lambda wall: Value(formula(wall.stress()), wall.stress().size))


def _strain(formula: Callable[[Tensor], float]) -> Row:
    return Row(
        Result(d.PURE, "tension"), lambda wall: Value(formula(wall.strain()), wall.strain().size)
    )


def _length(wall: Wall, needed_for: str) -> float:
    if not wall.vessel.length:
        raise QuantityError(f"the {needed_for} of {wall.name} needs a cylinder with a 'length'.")
    return wall.vessel.length


def _diameter_change(wall: Wall) -> Value:
    strain, diameter = wall.strain(), 2 * wall.vessel.radius
    return Value(diameter * strain.y, diameter * strain.size)


def _elongation(wall: Wall) -> Value:
    strain, length = wall.strain(), _length(wall, "elongation")
    return Value(length * strain.x, length * strain.size)


def _volume_change(wall: Wall) -> Value:
    strain, r = enclosed_volume_strain(wall.strain()), wall.vessel.radius
    if wall.vessel.shape == "sphere":
        return Value(4 / 3 * math.pi * r**3 * strain)
    return Value(math.pi * r**2 * _length(wall, "volume_change") * strain)


_OF_A_WALL = {
    "hoop_stress": _stress(_NORMAL, lambda t: t.y),
    "longitudinal_stress": _stress(_NORMAL, lambda t: t.x),
    "sigma_x": _stress(_NORMAL, lambda t: t.x),
    "sigma_y": _stress(_NORMAL, lambda t: t.y),
    "tau_xy": _stress(_SIZE, lambda t: t.xy),
    "tau_max": _stress(_SIZE, lambda t: t.radius),
    "tau_abs_max": _stress(_SIZE, lambda t: t.spread / 2),
    "von_mises": _stress(_SIZE, lambda t: t.von_mises),
    "tresca": _stress(_SIZE, lambda t: t.spread),
    "hoop_strain": _strain(lambda t: t.y),
    "longitudinal_strain": _strain(lambda t: t.x),
    "volume_strain": _strain(enclosed_volume_strain),
    "diameter_change": Row(Result(d.LENGTH, "tension"), _diameter_change),
    "elongation": Row(Result(d.LENGTH, "tension"), _elongation),
    "volume_change": Row(Result(d.VOLUME, has_sign=True), _volume_change),
}
RESULTS = {"vessels": results_in(_OF_A_WALL)}


class VesselSolution(Solution):
    def __init__(self, model: PressureVessels) -> None:
        self.model = model
        self.walls = {
            name: Wall(name, vessel, model.materials.get(vessel.material or ""))
            for name, vessel in model.vessels.items()
        }

    def result(self, table: str, owner: str, name: str) -> Value:
        return _OF_A_WALL[name].find(self.walls[owner])

    def warnings(self) -> Iterator[str]:
        for name, wall in self.walls.items():
            r, t = wall.vessel.radius, wall.vessel.thickness
            if not is_thin(r, t):
                yield f"the wall of {name} is not thin: r/t is {r / t:.3g}, below {THIN}."
            if wall.material:
                stress = wall.stress().von_mises
                yield from wall.material.past_yield(f"{name}, by von Mises,", stress)
