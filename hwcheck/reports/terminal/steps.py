"""A worked solution on the terminal, and as data for `--format json`."""

import re
from typing import Any

from hwcheck.drawing.diagram import diagram_drawing
from hwcheck.drawing.free_body import free_body_drawing
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.reports.terminal.figure import show_drawing
from hwcheck.reports.terminal.key import show_statement
from hwcheck.reports.terminal.screen import Screen
from hwcheck.working.line_breaks import wrapped
from hwcheck.working.maths import Maths, as_text
from hwcheck.working.pieces import (
    Diagram,
    Equations,
    FreeBodyDiagram,
    Heading,
    Paragraph,
    Piece,
    Tabulation,
)

INDENT, HANG = 4, 4


def steps_record(key: DerivedKey) -> list[dict[str, Any]]:
    return [_record(piece) for piece in solution_of(key)]


def _record(piece: Piece) -> dict[str, Any]:
    if isinstance(piece, FreeBodyDiagram):
        description = " ".join(free_body_drawing(piece).description)
        return {"type": "free_body", "text": piece.body.name, "description": description}
    lines = {"lines": list(map(as_text, piece.lines))} if isinstance(piece, Equations) else {}
    return {"type": type(piece).__name__.lower(), **piece._asdict(), **lines}


def show_steps(screen: Screen, key: DerivedKey) -> None:
    show_statement(screen, key)
    show_working(screen, key)


def show_working(screen: Screen, key: DerivedKey) -> None:
    follows_a_figure = False
    for step in solution_of(key):
        if follows_a_figure and isinstance(step, Paragraph | Equations):
            screen.line()
        follows_a_figure = screen.figures and isinstance(step, Diagram | FreeBodyDiagram)
        match step:
            case Heading():
                screen.line()
                screen.say(step.text, "bold", indent=2)
            case Paragraph():
                screen.say(re.sub(r"(?<=\d) (?=\S)", "\xa0", step.text), indent=2)
            case Equations():
                for line in step.lines:
                    _show_equation(screen, line)
            case Tabulation():
                screen.line()
                _show_table(screen, step)
            case Diagram() if screen.figures:
                show_drawing(screen, diagram_drawing(step), step.title)
            case FreeBodyDiagram() if screen.figures:
                show_drawing(screen, free_body_drawing(step))


def _show_equation(screen: Screen, equation: Maths) -> None:
    def length(text: str) -> int:  # a console may spell out each Greek letter
        return screen.text(text).cell_len

    width = screen.width - INDENT
    for number, line in enumerate(wrapped(equation, width, width - HANG, length)):
        screen.line(screen.text(" " * (INDENT + HANG * bool(number)) + line))


def _show_table(screen: Screen, table: Tabulation) -> None:
    indented = [[" " * INDENT + row[0], *row[1:]] for row in [table.headers, *table.rows]]
    screen.table(indented[0], indented[1:], right=range(1, len(table.headers)))
