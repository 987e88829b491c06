"""What a handout says, whether it is then written as HTML or typeset."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from hwcheck.drawing.free_body import free_body_drawing
from hwcheck.drawing.layout import Layout, lay_out
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.problem_set import ProblemSet
from hwcheck.problems.showing.figures import figures_of
from hwcheck.problems.showing.worked_solution import solution_of
from hwcheck.reports.pages.handout_image import Image, read_image
from hwcheck.reports.pages.svg_diagram import diagram_layout
from hwcheck.reports.plain_text import visible
from hwcheck.reports.terminal.key import asked
from hwcheck.working import pieces
from hwcheck.working.maths import with_digits_lowered
from hwcheck.working.notation import symbol


class Reader(NamedTuple):
    """Whom a copy is for. Without an id it has the nominal numbers."""

    id: str = ""
    name: str = ""


class Ask(NamedTuple):
    id: str
    text: str
    is_long: bool  # a sketch or an argument, which needs a larger box than a number


class Plot(NamedTuple):
    layout: Layout
    title: str


class FreeBodyFigure(NamedTuple):
    layout: Layout


Picture = Layout | Image
Working = (
    pieces.Heading | pieces.Paragraph | pieces.Equations | pieces.Tabulation | Plot | FreeBodyFigure
)


class Question(NamedTuple):
    id: str
    title: str
    paragraphs: Sequence[str]
    pictures: Sequence[Picture]
    givens: Sequence[tuple[str, str]]  # a symbol and its value
    asks: Sequence[Ask]
    solution: Sequence[Working]


class Copy(NamedTuple):
    reader: Reader
    notice: str  # whose numbers these are
    has_name_line: bool
    questions: Sequence[Question]


def _with_units(text: str) -> str:
    """No-break spaces keep a number with its unit."""
    return re.sub(r"(?<=\d) (?=[\w°])", "\xa0", text)


def printed(working: str) -> str:
    """Words of a solution, with true minus signs."""
    return re.sub(r"(?<![^\s(=])-", "−", _with_units(visible(working)))


def paragraphs(statement: str) -> list[str]:
    parts = [visible(" ".join(part.split())) for part in re.split(r"\n\s*\n", statement)]
    return [_with_units(part) for part in parts if part]


def pictures_of(key: DerivedKey) -> Sequence[Picture]:
    figure = key.problem.file.figure
    alt = " ".join(key.fill(figure.alt).split())
    if figure.image and figure.draw:
        return [read_image(key.problem.path, figure.image, alt or f"The figure of {key.id}")]
    layouts = figures_of(key)
    if alt and layouts:
        layouts[0] = layouts[0]._replace(description=alt)
    return layouts


def _drawn(piece: pieces.Piece) -> Working:
    if isinstance(piece, pieces.Diagram):
        return Plot(diagram_layout(piece), piece.title)
    if isinstance(piece, pieces.FreeBodyDiagram):
        return FreeBodyFigure(lay_out(free_body_drawing(piece)))
    return piece


@dataclass
class Handout:
    problem_set: ProblemSet
    solutions: bool = False
    exam: bool = False  # a box for each answer, and room to work
    paper: str = "letter"
    _shared: dict[DerivedKey, Question] = field(default_factory=dict)

    @property
    def title(self) -> str:
        return self.problem_set.settings.title + " (solutions)" * self.solutions

    def copies(self, readers: Sequence[Reader]) -> Iterator[Copy]:
        for reader in readers:
            own = "These numbers are yours alone."
            nominal = (
                "These are the nominal numbers. Each student is graded on numbers of their own."
            )
            notice = (own if reader.id else nominal) * self.problem_set.varies
            has_name_line = not reader.id and (self.exam or not (notice or self.solutions))
            keys = self.problem_set.problem_keys(reader.id)
            yield Copy(reader, notice, has_name_line, [self._question(key) for key in keys])

    def _question(self, key: DerivedKey) -> Question:
        question = self._shared.get(key) or Question(
            key.id,
            key.title,
            paragraphs(key.statement),
            pictures_of(key),
            [(with_digits_lowered(symbol(name)), text) for name, text in key.givens.items()],
            [
                Ask(a.id, asked(a, on_a_page=True), a.by_hand or bool(a.diagram))
                for a in key.answers
            ],
            [_drawn(piece) for piece in solution_of(key)] if self.solutions else [],
        )
        if key in self.problem_set.nominal:
            self._shared[key] = question
        return question
