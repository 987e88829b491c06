"""Redundants and displacements of a frame by the unit-load method, stretch by stretch."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from hwcheck.errors import SolveError
from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.curves import Polynomial
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.quantities.typeset import typeset
from hwcheck.solvers.frame.model import FrameLoad
from hwcheck.solvers.frame.results import solve
from hwcheck.solvers.frame.solve import SolvedFrame
from hwcheck.solvers.frame.steps_bodies import Bodies
from hwcheck.solvers.frame.steps_statics import Equilibrium, sides_of
from hwcheck.solvers.frame.steps_worksheet import FrameWorksheet
from hwcheck.working.equations import chain, cleaned, in_unit, term, total
from hwcheck.working.steps import Equations, Heading, Paragraph, Step, Tabulation

MOST_DISPLACEMENTS = 4
# The letter of each force that strains a member, and of the rigidity that resists it.
EFFORTS = {
    "moment": ("M", "EI"),
    "side_moment": ("M_y", "EI_y"),
    "torque": ("T", "GJ"),
    "force": ("N", "EA"),
}
Effort = tuple[int, str]  # a span, and one of EFFORTS
State = Mapping[Effort, Polynomial]


def _rigidity(frame: SolvedFrame, effort: Effort) -> float:
    EA, EI, GJ = frame.spans[effort[0]].rigidities
    known = {"force": EA, "torque": GJ, **dict(zip(("moment", "side_moment"), EI, strict=False))}
    return known.get(effort[1]) or math.inf


def _state(frame: SolvedFrame) -> State:
    return {(i, name): curves[name] for i, curves in enumerate(frame.curves) for name in EFFORTS}


def _shares(frame: SolvedFrame, one: State, other: State) -> dict[Effort, float]:
    """∫ M m dx / EI and its like, where that is not zero."""
    shares = {
        effort: (one[effort] * curve).integral()(1.0)
        * frame.spans[effort[0]].length
        / _rigidity(frame, effort)
        for effort, curve in other.items()
    }
    size = max(map(abs, shares.values()), default=0.0)
    return {effort: share for effort, share in shares.items() if abs(share) > NOTICEABLE * size}


def _integrals(efforts: Sequence[Effort]) -> str:
    used = [EFFORTS[name] for name in EFFORTS if any(name == own for _, own in efforts)]
    return " + ".join(f"Σ∫{letter} {letter.lower()} dx/{rigidity}" for letter, rigidity in used)


def _formulas(
    work: FrameWorksheet, effort: Effort, real: State, unit: State, per: bool
) -> list[str]:
    """The cells for a force and for what a unit load makes it: a unit couple, if `per`."""
    index, name = effort
    letter, is_force = EFFORTS[name][0], name == "force"
    own_unit = work.force_unit if is_force else work.moment_unit
    lengths = (not is_force) - per
    unit_unit = {1: work.length_unit, 0: "", -1: f"/{work.length_unit}"}[lengths]
    return [
        work.stretch(index),
        f"{letter} = {work.formula(index, real[effort], own_unit, work.frame.size(name))}",
        f"{letter.lower()} = "
        + work.formula(index, unit[effort], unit_unit, work.layout.size**lengths),
    ]


def _in_units(work: FrameWorksheet) -> str:
    length = work.length_unit.replace("in", "inches")
    units = f"forces are in {typeset(work.force_unit)} and lengths in {length}"
    return f"In the table x runs from the start of each stretch, {units}."


def _balanced(bodies: Bodies, amounts: Mapping[str, float]) -> State:
    """The forces in the members when the unknowns have these values and there is no load."""
    state = {}
    for index, span in enumerate(bodies.work.frame.spans):
        if index not in bodies.ends:
            state[index, "force"] = Polynomial(amounts.get(f"N_{span.name}", 0.0))
            continue
        start = bodies.layout.places[bodies.ends[index][0][0]]
        ahead = bodies.on(sides_of(bodies, (index, 0.0))[-1])
        actions = [action.times(amounts.get(action.unknown, 0.0)) for action in ahead]
        force = v.plus(*(action.force for action in actions))
        couple = v.plus(
            *(v.plus(a.couple, v.cross(v.minus(a.at, start), a.force)) for a in actions)
        )
        change = v.cross(force, v.times(span.along, span.length))
        state[index, "force"] = Polynomial(v.dot(force, span.along))
        ways = {"torque": span.along, "moment": span.side, "side_moment": v.times(span.top, -1)}
        for name, way in ways.items():
            state[index, name] = Polynomial(v.dot(couple, way), v.dot(change, way))
    return state


class _Scale(NamedTuple):
    """With one EI and bending alone, the integrals are written times EI, which may not be given."""

    factor: float
    words: str

    def show(self, work: FrameWorksheet, value: float, forces: int, lengths: int) -> str:
        """A value that is in these powers of force and length before it is scaled."""
        if self.words:
            forces, lengths = forces + 1, lengths + 2
        powers = {work.force_unit: forces, work.length_unit: lengths}
        above = "*".join(u + f"^{n}" * (n > 1) for u, n in powers.items() if n > 0)
        below = "".join(f"/{u}" + f"^{-n}" * (n < -1) for u, n in powers.items() if n < 0)
        unit = (above or "rad") + below
        return in_unit(work.notation, value * self.factor, unit)


def _scale(work: FrameWorksheet, efforts: Sequence[Effort]) -> _Scale | None:
    """None if the integrals depend on a rigidity that is not given."""
    rigidities = {_rigidity(work.frame, effort) for effort in efforts}
    if len(rigidities) == 1 and all(name.endswith("moment") for _, name in efforts):
        return _Scale(rigidities.pop(), " times EI")
    for effort in efforts:
        if not work.determined(lambda frame, own=effort: _rigidity(frame, own), 0.0):  # type: ignore[misc]
            return None
    return _Scale(1.0, "")


def _flexibility_method(equilibrium: Equilibrium) -> Iterator[Step]:
    """Nothing, unless the members' strain alone makes the equations true."""
    work, bodies, frame = equilibrium.work, equilibrium.bodies, equilibrium.work.frame
    units = {name: _balanced(bodies, own) for name, own in equilibrium.redundants.items()}
    values = {name: value for name in units if (value := bodies.values[name]) is not None}
    own_shares = {name: _shares(frame, unit, unit) for name, unit in units.items()}
    scale = _scale(work, [effort for shares in own_shares.values() for effort in shares])
    if len(values) < len(units) or not scale or not all(own_shares.values()):
        return
    released = {
        effort: sum((units[n].get(effort, Polynomial()) * -x for n, x in values.items()), curve)
        for effort, curve in _state(frame).items()
    }
    working: list[Step] = []
    lines = []
    for name, unit in units.items():
        per, shares = name in bodies.couples, _shares(frame, released, unit)
        f = {other: sum(_shares(frame, unit, units[other]).values()) for other in units}
        sums = [*shares.values(), *(f[other] * values[other] for other in units)]
        if abs(sum(sums)) > 100 * NOTICEABLE * max(map(abs, sums)):
            return
        rows = [
            [
                *_formulas(work, effort, released, unit, per),
                scale.show(work, shares.get(effort, 0.0), 0, 1 - per),
                scale.show(work, square, -1, 1 - 2 * per),
            ]
            for effort, square in own_shares[name].items()
        ]
        headers = ["Stretch", "From the loads", f"From a unit {name}", "Share of δ", "Share of f"]
        working.append(Tabulation(headers, rows))
        sizes = {
            o: scale.show(work, abs(x), -1, 1 - per - (o in bodies.couples)) for o, x in f.items()
        }
        terms = [term(cleaned(x, 1e-3 * f[name]), other, sizes[other]) for other, x in f.items()]
        gap = scale.show(work, sum(shares.values()), 0, 1 - per)
        lines.append(f"no movement along {name}: {total([gap, *terms])} = 0")
    integrals = _integrals([effort for shares in own_shares.values() for effort in shares])
    yield Paragraph(
        f"Release {', '.join(units)}. The loads then move the frame along a released force by "
        f"δ = {integrals}, where a small letter is what a unit of that force causes. "
        "The same integral of two unit forces is the flexibility f. Together they must leave no "
        f"movement. {_in_units(work)}" + f" Each share is{scale.words}." * bool(scale.words)
    )
    yield from working
    yield Equations(lines)


def compatibility(equilibrium: Equilibrium) -> Iterator[Step]:
    bodies = equilibrium.bodies
    yield Heading("Compatibility")
    is_short = not equilibrium.in_loops and len(equilibrium.redundants) <= 3
    if working := list(_flexibility_method(equilibrium)) if is_short else []:
        yield from working
    else:
        yield Paragraph(
            "The strained members must still fit each other and the supports. That gives one "
            "more equation for each redundant, by the flexibility method. They are not written "
            "out here."
        )
    if equilibrium.redundants:
        yield Paragraph("With the equations of equilibrium, these give:")
        yield Equations([bodies.stated(name) for name in reversed(bodies.values)])


def _likely_asked(work: FrameWorksheet) -> Iterator[tuple[str, str, float]]:
    """How supports, loaded points and free ends move."""
    model, layout = work.model, work.layout
    points = [*model.supports, *(load.at for load in model.loads if load.at)]
    points += [node for node, ends in layout.ends_at.items() if len(ends) == 1]
    for point in dict.fromkeys(points):
        for axis in work.axes:
            if value := work.result("points", point, f"u{axis}"):
                yield point, axis, value


def _unit_load(work: FrameWorksheet, point: str, axis: str, moved: float) -> Iterator[Step]:
    load = FrameLoad.model_construct(at=point).model_copy(update={f"f{axis}": 1.0})
    try:
        unit = _state(solve(work.model.model_copy(update={"loads": [load]})))
    except SolveError:  # that load alone would make a cable push, or move a mechanism
        return
    real = _state(work.frame)
    shares = _shares(work.frame, real, unit)
    if not math.isclose(sum(shares.values()), moved, rel_tol=100 * NOTICEABLE):
        return  # a support or a cable has a share too
    shown = {e: in_unit(work.notation, share, work.movement_unit) for e, share in shares.items()}
    yield Paragraph(
        f"Put a unit force along {axis} at {point}. It moves by {_integrals([*shares])}."
    )
    rows = [[*_formulas(work, effort, real, unit, False), shown[effort]] for effort in shares]
    yield Tabulation(["Stretch", "From the loads", "From the unit force", "Share"], rows)
    whole = in_unit(work.notation, moved, work.movement_unit)
    yield Equations([chain(f"u{axis}_{point}", total(shown.values()), whole)])


def unit_loads(work: FrameWorksheet) -> Iterator[Step]:
    asked = islice(_likely_asked(work), MOST_DISPLACEMENTS)
    working = [step for one in asked for step in _unit_load(work, *one)]
    yield Paragraph(
        "A displacement follows from the unit-load method, which is Castigliano's theorem. "
        + f"A small letter is what the unit force causes. {_in_units(work)}" * bool(working)
    )
    yield from working
