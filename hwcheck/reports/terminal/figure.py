"""Figures on the terminal, or their descriptions where they cannot be drawn."""

from collections.abc import Sequence

from rich.text import Text

from hwcheck.drawing.shapes import Drawing
from hwcheck.drawing.stored import figure_in
from hwcheck.errors import HwcheckError
from hwcheck.marking.key import ProblemKey
from hwcheck.reports.terminal.cells.views import figure_lines
from hwcheck.reports.terminal.screen import Screen

INDENT = 2


def lines_for(screen: Screen, views: Sequence[Drawing], indent: int = INDENT) -> list[Text]:
    """Empty if this terminal cannot show them."""
    if not screen.console.encoding.startswith("utf"):
        return []
    lines = figure_lines(views, screen.console.width - indent)
    return [Text.assemble(" " * indent * bool(line), line) for line in lines]


def _show(screen: Screen, views: Sequence[Drawing], description: str, title: str = "") -> None:
    if lines := lines_for(screen, views):
        screen.line()
        if title:
            screen.say(title, indent=INDENT)
        for line in lines:
            screen.line(line)
    elif description:
        screen.say(f"Figure: {description}", indent=INDENT, hang=2)


def show_drawing(screen: Screen, drawing: Drawing, title: str = "") -> None:
    _show(screen, drawing.views(), drawing.in_words(), title)


def show_figure(screen: Screen, problem: ProblemKey) -> None:
    """A set's figure takes the same way as a pack's, so that the two look alike."""
    text = problem.stored_figure
    if hasattr(problem, "solved"):  # only now, as a pack loads no solver
        from hwcheck.problems.showing.figures import figure_text

        text = figure_text(problem)
    if not (figure := figure_in(text)):
        raise HwcheckError(
            f"this pack is damaged, in the figure of {problem.id}. Download it again."
        )
    _show(screen, *figure)
