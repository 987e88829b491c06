"""A worked solution on the terminal, and as data for `--format json`."""

import re
from collections.abc import Iterator
from typing import Any

from rich.text import Text

from hwcheck.drawing.free_body import free_body_drawing
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.showing.solution_steps import steps_of
from hwcheck.reports.terminal.key import show_statement
from hwcheck.reports.terminal.screen import Screen
from hwcheck.working.maths import as_text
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
# Where to break an equation, best first: before a relation, between terms, between factors.
BREAKS = (r" (?=→ |\(\S+ is positive)|(?<=,) (?=\S+ =)", r" (?== )", r" (?=[-+] )", r" (?=[×/] )")


def steps_record(key: DerivedKey) -> list[dict[str, Any]]:
    return [_record(piece) for piece in steps_of(key)]


def _record(piece: Piece) -> dict[str, Any]:
    if isinstance(piece, FreeBodyDiagram):
        description = " ".join(free_body_drawing(piece).description)
        return {"type": "free_body", "text": piece.body.name, "description": description}
    lines = {"lines": list(map(as_text, piece.lines))} if isinstance(piece, Equations) else {}
    return {"type": type(piece).__name__.lower(), **piece._asdict(), **lines}


def show_steps(screen: Screen, key: DerivedKey) -> None:
    show_statement(screen, key)
    for step in steps_of(key):
        match step:
            case Heading():
                screen.line()
                screen.say(step.text, "bold", indent=2)
            case Paragraph():
                screen.say(re.sub(r"(?<=\d) (?=\S)", "\xa0", step.text), indent=2)
            case Equations():
                for line in step.lines:
                    _show_equation(screen, as_text(line))
            case Tabulation():
                screen.line()
                _show_table(screen, step)
            case Diagram():
                pass  # the handout draws it


def _pieces(text: str, width: int, level: int = 0) -> Iterator[str]:
    if len(text) <= width:
        yield text
    elif level == len(BREAKS):
        yield from text.split(" ")
    else:
        for piece in re.split(BREAKS[level], text):
            yield from _pieces(piece, width, level + 1)


def _show_equation(screen: Screen, equation: str) -> None:
    # Measured as the console will show it, which may spell out each Greek letter.
    width = screen.width - INDENT - HANG
    pieces = [screen.text(piece).plain for piece in re.split(BREAKS[0], equation)]
    first, *rest = (part for piece in pieces for part in _pieces(piece, width, 1))
    lines = [" " * INDENT + first]
    for part in rest:
        if len(lines[-1]) + 1 + len(part) <= screen.width:
            lines[-1] += f" {part}"
        else:
            lines.append(" " * (INDENT + HANG) + part)
    screen.line(Text("\n".join(lines)))


def _show_table(screen: Screen, table: Tabulation) -> None:
    indented = [[" " * INDENT + row[0], *row[1:]] for row in [table.headers, *table.rows]]
    screen.table(indented[0], indented[1:], right=range(1, len(table.headers)))
