"""A diagram, laid out for a page."""

from hwcheck.drawing.diagram import diagram_drawing
from hwcheck.drawing.layout import Layout, lay_out
from hwcheck.working.pieces import Diagram


def diagram_layout(diagram: Diagram) -> Layout:
    return lay_out(diagram_drawing(diagram))
