"""The pulleys and cables on the figure of a frame."""

from hwcheck.drawing import symbols
from hwcheck.drawing.loads import Loads
from hwcheck.drawing.shapes import Circle, Label, Line, unit
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.figure_sheet import Sheet

FREE_END = 30


def add_pulley(sheet: Sheet, point: str) -> None:
    at, radius = sheet.at[point], sheet.model.pulleys[point].radius
    size, rim = sheet.length(radius), radius * sheet.scale
    sheet.drawing.add(Circle(at, rim, "none"))
    ways = [unit(way) for way in (1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j)]
    spots = [(at + way * rim, way) for way in ways]
    sheet.drawing.labels.append(Label(f"r = {size}", spots, pointed=True))
    sheet.drawing.description.append(f"A pulley of radius {size} turns on a pin at {point}.")


def add_cable(sheet: Sheet, name: str) -> None:
    cable, drawing, runs = sheet.model.cables[name], sheet.drawing, sheet.layout.runs(name)
    drawing.description.append(f"A cable runs from {' to '.join(cable.through)}.")
    for point, after, run in zip(cable.through, cable.through[1:], runs, strict=False):
        start, end = sheet.place(run.start), sheet.place(run.end)
        drawing.add(Line([start, end]))
        sheet.taken[point].append(unit(end - start))
        sheet.taken[after].append(unit(start - end))
    if cable.tension:
        start, way = sheet.place(runs[-1].start), complex(*runs[-1].direction[:2])
        end = start + way * FREE_END
        drawing.add(Line([start, end]))
        far = end + way * (symbols.ARROW + 16)
        Loads(drawing, sheet.notation).add_force("its free end", way * cable.tension, end, far)
    elif cable.EA and sheet.notation.is_written(cable.EA, d.FORCE):
        drawing.notes.append(f"Cable {name}: EA = {sheet.notation.show(cable.EA, d.FORCE)}")
