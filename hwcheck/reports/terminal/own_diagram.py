"""Draws a student's own diagram answer, as it was read."""

from hwcheck.drawing.diagram import diagram_drawing
from hwcheck.grading.result import Result
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.diagram_points import as_read
from hwcheck.marking.key import Key
from hwcheck.marking.marker import Marker
from hwcheck.marking.markers import markers_of
from hwcheck.marking.sheet_marking import decimal_mark
from hwcheck.reports.terminal.figure import lines_for
from hwcheck.reports.terminal.screen import Screen
from hwcheck.submissions.submission import Entry
from hwcheck.working.pieces import Diagram

INDENT = 6


def _decimal(key: Key, result: Result) -> str:
    markers: dict[str, Marker] = {}
    for problem in key.problems:
        markers |= markers_of(problem, key.grading.credit, key.feedback)
    typed = {one.id: [Entry(one.id, one.submitted)] for one in result.answers}
    return decimal_mark(markers, typed, key.grading.decimal)[0]


def draw_as_read(screen: Screen, key: Key, result: Result, marked: AnswerResult) -> None:
    answer = key.answers[marked.id]
    assert answer.diagram
    if marked.verdict in ("blank", "unreadable"):
        return
    read = as_read(answer, marked.submitted, key.grading.credit, _decimal(key, result))
    if not read:
        return
    names = {x: name for name, x in answer.diagram.points.items()}
    stations = [(x, names.get(x, "")) for x in read.breaks]
    diagram = Diagram("", answer.diagram.x_unit, answer.unit_text, read.points, stations)
    if lines := lines_for(screen, [diagram_drawing(diagram)], INDENT):
        screen.say("Your diagram, as it was read:", "dim", INDENT)
        for line in lines:
            screen.line(line)
        for remark in read.remarks:
            screen.say(f"{remark}.", "dim", INDENT)
