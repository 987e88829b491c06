"""The torques on a `torsion` figure: each is a ring round the shaft, and a double arrow."""

import math

from hwcheck.drawing import symbols, wording
from hwcheck.drawing.loads import Loads
from hwcheck.drawing.shapes import Label, unit
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.typeset import typeset
from hwcheck.solvers.torsion.figure_places import Shafts
from hwcheck.solvers.torsion.model import ShaftLoad
from hwcheck.working.notation import LEFT_OUT, Notation


def add_torque(loads: Loads, shafts: Shafts, point: str, load: ShaftLoad) -> None:
    way, show = shafts.axis * math.copysign(1, load.applied_torque), loads.notation.show
    if load.speed:
        flow = "in" if load.power > 0 else "out"
        speed = show(abs(load.speed), d.SPEED_OF_ROTATION)
        size = f"{show(abs(load.power), d.POWER)} {flow}\nat {speed}"
    else:
        size = show(abs(load.torque), d.MOMENT)
    earlier = loads.make_room(point, shafts.axis, 38)
    at, radius = shafts.at[point] + shafts.axis * earlier, shafts.reach[point] + 13
    if any(point in gears.ends for gears in shafts.model.gears.values()):
        at, radius = at + (shafts.outward(point) or shafts.axis) * 26, 24  # beside the gear
    top = at + shafts.side * (radius + 10)
    loads.drawing.add(*symbols.ring(at, way, radius), *symbols.moment_vector(top, way))
    ways = (shafts.side, unit(shafts.side + shafts.axis), unit(shafts.side - shafts.axis))
    loads.drawing.labels.insert(0, Label(size, [(top + shafts.side * 3, w) for w in ways], "load"))
    said, heading = size.replace("\n", " "), wording.heading(way, loads.notation)
    loads.drawing.description.append(f"At {point}: {said}, with its vector {heading}.")


def _intensity(load: ShaftLoad, origin: str, sign: float, notation: Notation) -> str:
    if not load.polynomial:
        first, last = (sign * value for value in load.torque_per_length)
        sizes = wording.varying((first, last), d.FORCE, notation)
        return sizes + " per length" * ("/" not in sizes) + f", from {origin}" * (first != last)
    terms = []
    for power, value in enumerate(load.polynomial):
        if value:
            size = notation.show(abs(value), d.Dimension(length=-power, force=1))
            size = f"({size})" if power and " " in size else size
            x = ("", " x", typeset(f" x^{power}"))[min(power, 2)]
            terms.append(f"{'+' if value * sign > 0 else '−'} {size}{x}")
    formula = " ".join(terms).removeprefix("+ ")
    return "t(x)" if LEFT_OUT in formula else f"t = {formula}, x from {origin}"


def add_spread_torque(loads: Loads, shafts: Shafts, load: ShaftLoad, ends: tuple[str, str]) -> None:
    start, end = (shafts.at[point] for point in ends)
    length = abs(shafts.model.points[ends[1]] - shafts.model.points[ends[0]])
    count, (first, last) = max(2, round(abs(end - start) / 30)), load.torque_per_length
    shares = [(step + 0.5) / count for step in range(count)]
    terms = [c * length**n for n, c in enumerate(load.polynomial)] or [first, last - first]
    values = [sum(c * share**n for n, c in enumerate(terms)) for share in shares]
    peak, reach = max(values, key=abs), max(shafts.radii[point] for point in ends)
    if not peak:
        return
    for share, value in zip(shares, values, strict=True):
        way, radius = shafts.axis * math.copysign(1, value), reach + 4 + 12 * abs(value / peak)
        loads.drawing.add(*symbols.ring(start + (end - start) * share, way, radius, 8))
    sign, top = math.copysign(1, peak), (start + end) / 2 + shafts.side * (reach + 26)
    size = _intensity(load, ends[0], sign, loads.notation)
    heading = wording.heading(shafts.axis * sign, loads.notation)
    loads.drawing.add(*symbols.moment_vector(top, shafts.axis * sign))
    loads.drawing.label(size, top + shafts.side * 3, shafts.side, style="load")
    loads.drawing.description.append(f"From {ends[0]} to {ends[1]}: {size}, vector {heading}.")
