"""The worked solution of a `connection` model: an area, a stress and a load for each mode."""

from collections.abc import Iterator

from hwcheck.errors import listing
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.connection.model import (
    Connection,
    InclinedJoint,
    Lap,
    Piece,
    Pin,
    Plate,
    Punch,
    Solid,
)
from hwcheck.solvers.connection.results import ConnectionSolution
from hwcheck.solvers.connection.solve import Mode
from hwcheck.working.equations import chain, plain, product, symbol
from hwcheck.working.notation import Notation
from hwcheck.working.steps import Equations, Heading, Paragraph, Step
from hwcheck.working.worksheet import Worksheet

_TITLES = {
    "shear": "shear",
    "bearing": "bearing",
    "normal": "normal stress",
    "gross": "the gross section",
    "net": "the net section",
    "hole": "the peak at the hole",
    "fillet": "the peak at the fillet",
}


def steps(model: Connection, solution: ConnectionSolution, notation: Notation) -> Iterator[Step]:
    work = Worksheet(solution, notation)
    for _, name, piece in model.pieces():
        for mode in solution.modes[name].values():
            yield Heading(f"{name}: {_TITLES[mode.name]}")
            if remark := _remark(piece, mode):
                yield Paragraph(remark)
            yield Equations(list(_mode(work, model, name, piece, mode)))
    loads = {
        f"{_TITLES[mode.name]} of {name}": mode.load
        for name, modes in solution.modes.items()
        for mode in modes.values()
        if mode.load
    }
    least = work.result("connection", "connection", "allowable_load")
    if least and len(loads) > 1:
        weakest = listing(mode for mode, load in loads.items() if load <= least * (1 + 1e-9))
        yield Heading("The allowable load")
        yield Paragraph(f"It is the least of these loads, {work.show(least, d.FORCE)}: {weakest}.")


def _remark(piece: Piece, mode: Mode) -> str:
    if isinstance(piece, Pin):
        planes = "two planes" if piece.planes == 2 else "one plane"
        return f"In {piece.shear} shear, each is cut on {planes}."
    if isinstance(piece, Plate) and mode.name == "bearing":
        return "Each pin presses on its diameter times the thickness."
    if isinstance(piece, Punch) and mode.name == "shear":
        return "The surface that is cut is the perimeter times the thickness."
    if isinstance(piece, Lap) and piece.leg:
        return "A fillet weld shears at its throat, which is its leg times sin 45°."
    if isinstance(piece, InclinedJoint):
        part = "P cos θ acts along it" if mode.name == "shear" else "P sin θ acts across it"
        return f"With θ between the joint and the axis, {part}."
    return ""


def _section(work: Worksheet, piece: Pin | Solid) -> str:
    if isinstance(piece, Solid) and piece.width and piece.depth:
        return product(work.length(piece.width), work.length(piece.depth))
    outer = f"({work.length(piece.diameter or 0)})²"
    if piece.inner_diameter:
        return f"π ({outer} - ({work.length(piece.inner_diameter)})²)/4"
    return f"π {outer}/4"


def _times(count: int) -> str:
    return f"{count} × " * (count > 1)


def _area_of_one(work: Worksheet, model: Connection, piece: Piece, mode: Mode) -> str:
    def size(value: float | None) -> str:
        return work.length(value or 0.0)

    if isinstance(piece, Pin):
        return _times(piece.planes) + _section(work, piece)
    if isinstance(piece, Plate):
        if mode.name == "bearing" and piece.pin:
            pin = model.pins[piece.pin]
            return _times(pin.count) + product(size(pin.diameter), size(piece.thickness))
        if mode.name in ("gross", "fillet"):
            return product(size(piece.width), size(piece.thickness))
        holes = _times(piece.holes_across or 1) + size(model.hole_in(piece))
        return f"({size(piece.widened_to or piece.width)} - {holes})({size(piece.thickness)})"
    if isinstance(piece, Lap):
        face = product(size(piece.width or piece.diameter or piece.leg), size(piece.length))
        return "π " * bool(piece.diameter) + face + " sin(45°)" * bool(piece.leg)
    assert isinstance(piece, Solid)
    if isinstance(piece, Punch) and mode.name == "shear":
        if piece.diameter:
            return "π " + product(size(piece.diameter), size(piece.thickness))
        return f"2({size(piece.width)} + {size(piece.depth)})({size(piece.thickness)})"
    if isinstance(piece, InclinedJoint):
        return f"({_section(work, piece)})/sin({work.notation.angle(piece.slope)})"
    return _section(work, piece)


def _mode(work: Worksheet, model: Connection, name: str, piece: Piece, mode: Mode) -> Iterator[str]:
    area, force = work.show(mode.area, d.AREA), model.force_on(piece)
    worked = _times(piece.count) + _area_of_one(work, model, piece, mode)
    yield chain(symbol(f"{mode.name}_area", name), worked, area)
    rule, factor = "P/A", ""
    if isinstance(piece, InclinedJoint):
        function = "cos" if mode.name == "shear" else "sin"
        rule, factor = f"P {function} θ/A", f"{function}({work.notation.angle(piece.slope)})"
    elif mode.name in ("hole", "fillet"):
        rule, factor = "K P/A", plain(mode.factor)
    if force is not None:
        stress = mode.stress(force)
        carried = work.given(force if stress < 0 else abs(force), d.FORCE)
        numbers = f"{factor} × " * bool(factor) + f"({carried})/({area})"
        yield chain(symbol(f"{mode.name}_stress", name), rule, numbers, work.stress(stress))
    if mode.allowable and mode.load:
        numbers = product(work.given(mode.allowable, d.STRESS), area) + f"/{factor}" * bool(factor)
        yield chain(symbol(f"{mode.name}_load", name), numbers, work.show(mode.load, d.FORCE))
