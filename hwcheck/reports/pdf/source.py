"""A handout as one Typst file: the style, then what is printed, then the figures."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from hwcheck.reports.pages.handout_content import (
    Copy,
    FreeBodyFigure,
    Handout,
    Picture,
    Plot,
    Question,
    Reader,
    Working,
    printed,
)
from hwcheck.reports.pdf.figures import figure
from hwcheck.reports.pdf.formulas import formula
from hwcheck.reports.pdf.literals import column, row, signed, string
from hwcheck.working.maths import Maths, as_text
from hwcheck.working.pieces import Equations, Heading, Paragraph, Tabulation

Piece = TypeVar("Piece")
PAPERS = {"letter": "us-letter", "a4": "a4"}


def _words(text: str) -> str:
    return string(printed(text))


def _words_asked(text: str) -> str:
    return signed(re.sub(r" (?=points?\)$)", "\xa0", text))


class Source:
    """With `spoken`, each formula has alt text, which would only clutter a file to edit."""

    def __init__(self, handout: Handout, spoken: bool = False) -> None:
        self.handout, self.spoken = handout, spoken
        self.figures: dict[str, str] = {}  # the name of each, so that none is written twice

    def text(self, readers: Sequence[Reader]) -> str:
        body = "\n\n#new-sheet\n\n".join(map(self._copy, self.handout.copies(readers)))
        figures = column(f"{name}: {code}" for code, name in self.figures.items())
        return "\n".join(
            [
                "// A handout from hwcheck. To typeset it: typst compile THIS-FILE.typ",
                "// It has three parts: the style, the problems and the figures.",
                "// An edit here changes neither the key nor the numbers in a figure.\n",
                f"#let title = {string(self.handout.title)}",
                f"#let paper = {string(PAPERS[self.handout.paper])}",
                f"#let exam = {str(self.handout.exam).lower()}\n",
                Path(__file__).with_name("style.typ").read_text(encoding="utf-8"),
                "// ---------- The problems ----------\n",
                f"#let handout(figures) = [\n\n{body}\n\n]\n",
                "// ---------- The figures ----------\n",
                f"#handout({figures if self.figures else '(:)'})\n",
            ]
        )

    def _figure(self, picture: Picture) -> str:
        name = f"f{len(self.figures) + 1}"
        return "figures." + self.figures.setdefault(figure(picture), name)

    def _copy(self, copy: Copy) -> str:
        texts = {"name": copy.reader.name, "id": copy.reader.id, "notice": copy.notice}
        arguments = [f"{key}: {string(text)}" for key, text in texts.items() if text]
        arguments += ["name-line: true"] * copy.has_name_line
        between = "\n\n#pagebreak()\n\n" if self.handout.exam else "\n\n"
        problems = between.join(map(self._problem, copy.questions))
        return f"#copy({', '.join(arguments)})[\n\n{problems}\n\n]"

    def _problem(self, question: Question) -> str:
        asks = [
            row(
                [
                    string(ask.id),
                    _words_asked(ask.text),
                    *["40mm"] * (ask.is_long and self.handout.exam),
                ]
            )
            for ask in question.asks
        ]
        arguments = [
            f"{string(question.id)}, {string(question.title)}",
            f"statement: {column(map(signed, question.paragraphs))}",
            f"views: {row(map(self._figure, question.pictures))}",
            f"given: {row(row(map(signed, given)) for given in question.givens)}",
            f"find: {column(asks)}",
        ]
        problem = f"#problem{column(arguments)}"
        if not question.solution:
            return problem
        return "\n".join([problem, "", "#solution[", *self._solution(question.solution), "]"])

    def _solution(self, steps: Sequence[Working]) -> Iterator[str]:
        """A free body goes with the words before it and the equations after it."""
        waiting = list(steps)

        def take(form: type[Piece]) -> Piece | None:
            first = waiting[0] if waiting else None
            if not isinstance(first, form):
                return None
            del waiting[0]
            return first

        while waiting:
            lead = take(Paragraph)
            if view := take(FreeBodyFigure):
                arguments = [self._figure(view.layout)]
                arguments += [f"lead: {_words(lead.text)}"] if lead else []
                own = filter(None, [take(Paragraph), take(Equations)])
                body = "".join(f"\n{self._step(one)}" for one in own).replace("\n", "\n  ")
                yield f"#beside({', '.join(arguments)})[{body}\n]"
            else:
                yield self._step(lead or waiting.pop(0))

    def _step(self, step: Working) -> str:
        match step:
            case Heading():
                return f"#step({_words(step.text)})"
            case Paragraph():
                return f"#remark({_words(step.text)})"
            case Equations():
                return f"#equations{column(map(self._line, step.lines))}"
            case Tabulation():
                rows = [row(map(_words, cells)) for cells in (step.headers, *step.rows)]
                return f"#tabulation{column(rows)}"
            case Plot():
                return f"#plot({self._figure(step.layout)}, {_words(step.title)})"
        raise AssertionError(step)

    def _line(self, line: Maths) -> str:
        if self.spoken:
            return f"math.equation(alt: {string(as_text(line))}, {formula(line)}.body)"
        return formula(line)
