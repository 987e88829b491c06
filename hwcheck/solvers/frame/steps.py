"""The worked solution of a `frame` model, in the order that it is done by hand."""

from collections.abc import Iterator
from functools import partial

from hwcheck.mechanics import vectors as v
from hwcheck.modelling.sections.steps_properties import properties
from hwcheck.solvers.frame import steps_energy as energy
from hwcheck.solvers.frame import steps_statics as statics
from hwcheck.solvers.frame.model import Frame
from hwcheck.solvers.frame.results import FrameSolution
from hwcheck.solvers.frame.solve import Place, SolvedFrame
from hwcheck.solvers.frame.steps_bodies import Bodies
from hwcheck.solvers.frame.steps_stresses import stresses
from hwcheck.solvers.frame.steps_worksheet import FrameWorksheet
from hwcheck.working.equations import cell, heading, symbol
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import MOST_ROWS, TOO_LARGE, table

LARGEST_WORKED = 16  # pieces
IN_THE_PLANE = {"N": "force", "V": "shear", "M": "moment"}


def steps(model: Frame, solution: FrameSolution, notation: Notation) -> Iterator[Step]:
    work = FrameWorksheet(solution, notation)
    bodies = Bodies(work)
    if len(solution.spans) > LARGEST_WORKED or len(model.loads) > 30:
        yield from (Heading("Results"), TOO_LARGE)
        yield Equations([bodies.stated(name) for name in reversed(bodies.values)][:MOST_ROWS])
        yield from _member_forces(work)
        yield from _movements(work)
        return
    for name, section in model.sections.items():
        yield from properties(work, section, solution.assembly.sections[name], model.in_space)
    equilibrium = statics.Equilibrium(bodies)
    yield from equilibrium.steps()
    if equilibrium.redundants or equilibrium.in_loops:
        yield from energy.compatibility(equilibrium)
    yield from _pins(work)
    yield from statics.cuts(bodies)
    yield from _member_forces(work)
    yield from stresses(work)
    yield from _movements(work, with_working=True)


def _pins(work: FrameWorksheet) -> Iterator[Step]:
    lines = []
    for name, pin in work.model.pins.items():
        texts = [work.force(work.result("pins", name, f"f{axis}")) for axis in work.axes]
        if size := work.result("pins", name, "force"):
            squares = " + ".join(f"({text})²" for text in texts)
            said = f"the pin at {pin.at} on {pin.on}"
            lines.append(f"{said}: {symbol('force', name)} = √({squares}) = {work.force(size)}")
    for point in work.model.supports:
        parts = [work.result("supports", point, f"r{axis}") for axis in work.axes]
        if (
            None not in parts
            and sum(map(bool, parts)) > 1
            and work.model.supports[point].angle is None
        ):
            squares = " + ".join(f"({work.force(part)})²" for part in parts if part)
            size = work.result("supports", point, "reaction")
            lines.append(f"the support at {point}: R_{point} = √({squares}) = {work.force(size)}")
    if lines and (work.model.pins or not any(_is_built_in(work, p) for p in work.model.supports)):
        yield Equations(lines)


def _is_built_in(work: FrameWorksheet, point: str) -> bool:
    return any(turn is not None for turn in work.model.supports[point].rotations())


def _internal(letter: str, place: Place, frame: SolvedFrame) -> float:
    if letter in ("V", "M") and frame.model.in_space:
        vector = frame.resultants(place)[letter == "M"]
        return v.norm(v.across(vector, frame.spans[place[0]].along))
    return frame.at(IN_THE_PLANE.get(letter, "torque"), place)


def _member_forces(work: FrameWorksheet) -> Iterator[Step]:
    letters = "NVTM" if work.model.in_space else "NVM"
    units = {x: work.force_unit if x in "NV" else work.moment_unit for x in letters}
    rows = []
    for index, piece in enumerate(work.layout.pieces):
        for s, point in ((0.0, piece.start), (1.0, piece.end)):
            row = [work.stretch(index), point]
            for letter, unit in units.items():
                size = work.frame.size("force" if letter in "NV" else "moment")
                value = work.determined(partial(_internal, letter, (index, s)), size)
                row.append(cell(work.notation, value, unit))
            rows.append(row)
    yield Heading("Forces along the members")
    in_space = "N is positive in tension, and T out of the cut face. V and M are sizes."
    signs = in_space if work.model.in_space else statics.SIGNS
    yield Paragraph(f"A cut at each end of each stretch gives these. {signs}")
    yield from table(["Stretch", "At", *(heading(*pair) for pair in units.items())], rows)
    if lines := list(_peaks(work)):
        yield Equations(lines[:MOST_ROWS])


def _peaks(work: FrameWorksheet) -> Iterator[str]:
    for index, piece in enumerate(() if work.model.in_space else work.layout.pieces):
        for s in work.frame.curves[index]["shear"].zeros():
            M = work.determined(partial(_internal, "M", (index, s)), work.frame.size("moment"))
            if M and 1e-6 < s < 1 - 1e-6:
                where = f"{work.length(s * piece.length)} from {piece.start} towards {piece.end}"
                yield f"the shear is zero {where}, and the moment peaks at {work.couple(M)}"


def _movements(work: FrameWorksheet, with_working: bool = False) -> Iterator[Step]:
    turns = [f"rotation_{axis}" for axis in "xyz"] if work.model.in_space else ["rotation"]
    units = {f"u{axis}": work.movement_unit for axis in work.axes} | dict.fromkeys(turns, "rad")
    found = {p: {name: work.result("points", p, name) for name in units} for p in work.model.points}
    if not any(value for values in found.values() for value in values.values()):
        return
    yield Heading("Displacements")
    if with_working:
        yield from energy.unit_loads(work)
    rows = [
        [
            point,
            *("-" if x is None else cell(work.notation, x, units[n]) for n, x in values.items()),
        ]
        for point, values in found.items()
        if any(value is not None for value in values.values())
    ]
    names = {name: name.replace("rotation", "θ") for name in units}
    yield from table(["At", *(heading(names[name], unit) for name, unit in units.items())], rows)
