"""The worked solution of a `torsion` model, in the order that it is done by hand."""

import math
from collections.abc import Iterator
from itertools import pairwise

from hwcheck.quantities import dimensions as d
from hwcheck.solvers.torsion import steps_shafts as shafts
from hwcheck.solvers.torsion.model import Torsion
from hwcheck.solvers.torsion.results import TorsionSolution
from hwcheck.solvers.torsion.steps_torques import Torques
from hwcheck.solvers.torsion.worksheet import ShaftWorksheet
from hwcheck.working.equations import chain, in_unit, plain, product, symbol, total
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Diagram, Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import POINTS_ON_A_CURVE, TOO_LARGE, evenly

LARGEST_WORKED = 30


def steps(model: Torsion, solution: TorsionSolution, notation: Notation) -> Iterator[Step]:
    work = ShaftWorksheet(solution, notation)
    if max(len(model.members) + len(model.gears), len(model.points)) > LARGEST_WORKED:
        yield from (Heading("Torque, stress and twist"), TOO_LARGE, *shafts.results_table(work))
        return
    yield from _power(work)
    yield from shafts.properties(work)
    yield from Torques(work).steps()
    for names in _lines_of_shaft(model) if model.has_lengths else ():
        yield from _diagram(work, names)
    yield from shafts.results(work)
    if lines := list(_rotations(work)):
        yield Heading("Rotations")
        yield Paragraph("Start at a support, and add the twist of each length in turn.")
        yield Equations(lines)


def _power(work: ShaftWorksheet) -> Iterator[Step]:
    lines = []
    for load in work.model.loads:
        if load.speed:
            speed = in_unit(work.notation, load.speed, "rad/s")
            turns = f"2π ({plain(load.speed / math.tau)} rev/s)"
            lines.append(chain("ω", work.given(load.speed, d.SPEED_OF_ROTATION), turns, speed))
            power = work.given(load.power, d.POWER)
            in_base = in_unit(work.notation, load.power, "lb*ft/s" if "hp" in power else "W")
            sides = [f"{top}/({speed})" for top in (power, in_base)]
            lines.append(chain(f"T at {load.at}", "P/ω", *sides, work.couple(load.applied_torque)))
    if lines:
        yield Heading("Torque from power")
        yield Paragraph("Power that is put in is positive, and power that is taken off negative.")
        yield Equations(list(dict.fromkeys(lines)))


def _lines_of_shaft(model: Torsion) -> list[list[str]]:
    """The members in groups that share an axis. Gears join one group to another."""
    groups: list[list[str]] = []
    for name, member in model.members.items():
        joined = [g for g in groups if any({*member.ends} & {*model.members[m].ends} for m in g)]
        groups = [group for group in groups if group not in joined]
        groups.append([*(other for group in joined for other in group), name])
    return groups


def _diagram(work: ShaftWorksheet, names: list[str]) -> Iterator[Diagram]:
    """The whole torque across each section, so concentric members are added."""
    model, points, is_shared = work.model, [], False
    starts = {name: work.result("members", name, "torque_start") for name in names}
    stations = {point: model.points[point] for name in names for point in model.members[name].ends}
    if None in starts.values():
        return
    for left, right in pairwise(sorted(set(stations.values()))):
        ends = {name: [stations[point] for point in model.members[name].ends] for name in names}
        cut = {name: xs for name, xs in ends.items() if min(xs) <= left and right <= max(xs)}
        is_shared |= len(cut) > 1
        varies = any(work.shafts[name].carried is not None for name in cut)
        for x in evenly(left, right, POINTS_ON_A_CURVE if varies else 2):
            torques = (
                work.shafts[name].force(starts[name] or 0.0, (x - a) / (b - a))
                for name, (a, b) in cut.items()
            )
            points.append((x, sum(torques)))
    if any(torque for _, torque in points):
        title = "Torque T" + f" in {', '.join(names)}" * (len(names) < len(model.members))
        title += ", total of concentric members" * is_shared
        yield work.diagram(title, (work.length_unit, work.torque_unit), points, stations)


def _rotations(work: ShaftWorksheet) -> Iterator[str]:
    model = work.model
    # (from, to, in symbols, sign or ratio, twist): each way to get one rotation from another.
    ways: list[tuple[str, str, str, float, float | None]] = []
    for name, shaft in work.shafts.items():
        low, high = sorted(shaft.member.ends, key=model.points.__getitem__)
        if (twist := work.result("members", name, "twist")) is not None:
            ways.append((low, high, f"θ_{low} + φ_{name}", 1.0, twist))
            ways.append((high, low, f"θ_{high} - φ_{name}", 1.0, -twist))
    for gears in model.gears.values():
        sizes = dict(zip(gears.ends, gears.sizes, strict=True))
        letter, sign = "r" if gears.radii else "n", "" if gears.belt else "-"
        for one, other in (gears.ends, gears.ends[::-1]):
            rule = f"{sign}({letter}_{one}/{letter}_{other}) θ_{one}"
            ways.append((one, other, rule, sizes[one] / sizes[other] * (-1 if sign else 1), None))
    rotations = {point: work.result("points", point, "rotation") for point in model.points}
    reached = [point for point in model.supports if rotations[point] is not None]
    if not any(rotations.values()):
        return
    for point in reached:
        yield chain(symbol("rotation", point), work.angle(rotations[point]))
    for point in reached:  # it grows as the walk goes on
        for start, end, rule, ratio, twist in ways:
            if start == point and end not in reached and rotations[end] is not None:
                reached.append(end)
                before = work.radians(rotations[start])
                numbers = (
                    product(plain(ratio), before)
                    if twist is None
                    else total([before, work.radians(twist)])
                )
                value = work.angle(rotations[end]).split(" = ")
                yield chain(symbol("rotation", end), rule, numbers, *value)
