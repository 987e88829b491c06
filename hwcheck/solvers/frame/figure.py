"""The figure of a `frame` problem: face on, or in an isometric view, with its sections beside."""

from hwcheck.drawing import wording
from hwcheck.drawing.shapes import Drawing, Label, unit
from hwcheck.errors import SolveError
from hwcheck.solvers.frame import figure_cuts as cuts
from hwcheck.solvers.frame import figure_members as members
from hwcheck.solvers.frame.figure_cables import add_cable, add_pulley
from hwcheck.solvers.frame.figure_dimensions import dimension_space, dimension_the_plane
from hwcheck.solvers.frame.figure_loads import add_loads
from hwcheck.solvers.frame.figure_sheet import Sheet
from hwcheck.solvers.frame.figure_supports import add_support
from hwcheck.solvers.frame.model import Frame
from hwcheck.working.notation import Notation

AROUND = [unit(way) for way in (-1 + 1j, 1 + 1j, -1 - 1j, 1 - 1j, 1j, -1, 1, -1j)]


def _add_names(sheet: Sheet) -> None:
    for point, at in sheet.at.items():
        ways = sorted(AROUND, key=lambda way: max(0.5, sheet.crowding(point, way)))
        spots = [(at + way * out, way) for out in (3, 14) for way in ways]
        name = wording.point_name(sheet.model.supports, point)
        sheet.drawing.labels.insert(0, Label(name, spots, "name"))


def figure(model: Frame, notation: Notation) -> Drawing:
    if max(len(model.points), len(model.members), len(model.loads)) > wording.MOST_DRAWN:
        return Drawing()
    sheet = Sheet(model, notation)
    for point in model.pulleys:
        add_pulley(sheet, point)
    try:
        for name in model.cables:
            add_cable(sheet, name)
    except SolveError:  # with decoy sizes, a pulley may not fit
        return Drawing()
    for point in model.supports:
        add_support(sheet, point)
    members.add_members(sheet)
    cuts.add_cuts(sheet)
    add_loads(sheet)
    members.label_members(sheet)
    members.add_joints(sheet)
    (dimension_space if model.in_space else dimension_the_plane)(sheet)
    _add_names(sheet)
    cuts.add_sections(sheet)
    sheet.drawing.notes[:] = dict.fromkeys(sheet.drawing.notes)
    return sheet.drawing
