"""The handout: one printable page of statements and figures, and perhaps their solutions."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from hwcheck.drawing.free_body import free_body_drawing
from hwcheck.drawing.layout import lay_out
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.problem_set import ProblemSet
from hwcheck.problems.showing.figures import figures_of
from hwcheck.problems.showing.solution_steps import steps_of
from hwcheck.reports.pages.handout_image import image_uri
from hwcheck.reports.pages.mathml import mathml
from hwcheck.reports.pages.svg import svg
from hwcheck.reports.pages.svg_diagram import diagram_layout
from hwcheck.reports.pages.templating import template
from hwcheck.reports.plain_text import visible
from hwcheck.reports.terminal.key import asked
from hwcheck.working.maths import Maths, as_text
from hwcheck.working.notation import symbol

_SUBSCRIPT = re.compile(r"(?<=[^\W_])_([^\W⁰¹²³⁴⁵⁶⁷⁸⁹]+)")  # a power is no part of it


class Reader(NamedTuple):
    """Whom a copy is for. Without an id it has the nominal numbers."""

    id: str = ""
    name: str = ""


def _with_units(text: str) -> str:
    """No-break spaces keep a number with its unit."""
    return re.sub(r"(?<=\d) (?=[\w°])", "\xa0", text)


def subscripted(text: Maths | str) -> Markup:
    """Working as it is printed: true minus signs, and N_AB with its subscript."""
    text = re.sub(r"(?<![^\s(=])-", "−", _with_units(visible(as_text(text))))
    return Markup(_SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(text))))


def paragraphs(statement: str) -> list[str]:
    parts = [visible(" ".join(part.split())) for part in re.split(r"\n\s*\n", statement)]
    return [_with_units(part) for part in parts if part]


def pictures(key: DerivedKey) -> list[Markup]:
    figure = key.problem.file.figure
    alt = " ".join(key.fill(figure.alt).split())
    if figure.image and figure.draw:
        uri, alt = image_uri(key.problem.path, figure.image), alt or f"The figure of {key.id}"
        return [Markup('<img src="{}" alt="{}">').format(uri, visible(alt))]
    return [svg(layout, "" if number else alt) for number, layout in enumerate(figures_of(key))]


def handout(problem_set: ProblemSet, readers: Sequence[Reader], solutions: bool) -> Iterator[str]:
    """The page, in pieces: a large class never has to be held at once."""
    shared = {key: pictures(key) for key in problem_set.nominal}
    return template("handout.html").generate(
        title=problem_set.settings.title,
        varies=problem_set.varies,
        copies=((reader, problem_set.problem_keys(reader.id)) for reader in readers),
        solutions=solutions,
        pictures=lambda key: shared[key] if key in shared else pictures(key),
        steps=lambda key: [(type(step).__name__, step) for step in steps_of(key)],
        plot=lambda diagram: svg(diagram_layout(diagram)),
        free_body=lambda diagram: svg(lay_out(free_body_drawing(diagram))),
        mathml=lambda line: subscripted(line) if isinstance(line, str) else mathml(line),
        asked=asked,
        paragraphs=paragraphs,
        subscripted=subscripted,
        symbol=symbol,
    )
