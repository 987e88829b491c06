"""The cuts and stress points on the figure of a frame, and its sections."""

import cmath

from hwcheck.drawing import wording
from hwcheck.drawing.dimensioning import add_angle
from hwcheck.drawing.shapes import Line, unit
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.modelling.sections.figure import section_view
from hwcheck.modelling.sections.model import StressPoint
from hwcheck.solvers.frame.figure_sheet import Sheet
from hwcheck.solvers.frame.model import FrameStressPoint, Station
from hwcheck.working.axes import direction_text

HALF_A_CUT, BESIDE = 17, 11
HEIGHTS = {"y", "from_top", "from_bottom"}


def _leg_through(sheet: Sheet, station: Station) -> tuple[str, list[str]]:
    """The member that is cut, and the straight part of it."""

    def fit(one: tuple[str, list[str]]) -> tuple[bool, ...]:
        name, leg = one
        is_on = sheet.layout.share_along(station.at, leg[0], leg[-1]) is not None
        is_link = sheet.model.members[name].link
        return is_on, name == station.member, station.side in leg, not is_link

    return max(((name, leg) for name, legs in sheet.legs.items() for leg in legs), key=fit)


def _add_cut(sheet: Sheet, station: Station, angle: float | None) -> None:
    _, leg = _leg_through(sheet, station)
    at, way = sheet.at[station.at], unit(sheet.at[leg[-1]] - sheet.at[leg[0]]) * 1j
    if station.side in leg:
        at += unit(sheet.at[station.side or ""] - at) * BESIDE
    elif station.at in (leg[0], leg[-1]):
        at += way * BESIDE * (-1j if station.at == leg[0] else 1j)
    where = f"beside {station.at}, towards {station.side}" if station.side else f"at {station.at}"
    half = HALF_A_CUT
    if angle is not None:
        way, half = max(cmath.rect(1, angle), cmath.rect(-1, angle), key=lambda w: w.imag), 42
        if slope := wording.slope_of(way):
            add_angle(sheet.drawing, at, way, sheet.notation.angle(slope))
        where += f", on a line that runs {wording.heading(way, sheet.notation)}"
    line = Line([at - way * half, at + way * half], "dashed")
    if line not in sheet.drawing.shapes:
        sheet.drawing.add(line)
        sheet.drawing.description.append(f"It is cut {where}.")


def add_cuts(sheet: Sheet) -> None:
    for cut in sheet.model.cuts.values():
        _add_cut(sheet, cut, cut.angle)
    for point in sheet.model.stress_points.values():
        _add_cut(sheet, point, None)


def _whereabouts(sheet: Sheet, point: FrameStressPoint) -> str:
    if point.surface:
        return f"on the {direction_text(point.surface)} side of the section at {point.at}"
    if point.offset:
        return f"{sheet.coordinates(point.offset)} from the centroid at {point.at}"
    _, leg = _leg_through(sheet, point)
    run = sheet.at[leg[-1]] - sheet.at[leg[0]]
    is_upright = abs(run.real) < NOTICEABLE * abs(run)
    return f"on the section at {point.at}" + ", whose top faces left" * is_upright


def add_sections(sheet: Sheet) -> None:
    model = sheet.model
    on_section: dict[str | None, dict[str, StressPoint]] = {}
    for name, point in model.stress_points.items():
        sheet.drawing.notes.append(f"{name} is {_whereabouts(sheet, point)}")
        if height := {key: getattr(point, key) for key in HEIGHTS & point.model_fields_set}:
            section = model.members[_leg_through(sheet, point)[0]].section
            on_section.setdefault(section, {})[name] = StressPoint.model_construct(**height)
    if model.stress_points and model.in_space:
        sheet.drawing.notes.append("A stress element is seen from outside. Its own x runs")
        sheet.drawing.notes.append("along its member, the way of the frame's +x, +y or +z")
    for name, member in model.members.items():
        if member.top:
            way = direction_text(member.top)
            sheet.drawing.notes.append(f"The top of the section of {name} faces {way}")
    for name in dict.fromkeys(m.section for m in model.members.values() if m.section):
        points = on_section.get(name, {})
        view = section_view(name, model.sections[name], sheet.notation, points, 110)
        view.notes.insert(0, "Section" + f" {name}" * (len(model.sections) > 1))
        sheet.drawing.beside.append(view)
