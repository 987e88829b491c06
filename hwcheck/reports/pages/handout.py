"""A handout as one printable HTML page."""

import re
from collections.abc import Iterator, Sequence

from markupsafe import Markup, escape

from hwcheck.reports.pages.handout_content import Handout, Picture, Reader, printed
from hwcheck.reports.pages.handout_image import Image
from hwcheck.reports.pages.mathml import mathml
from hwcheck.reports.pages.svg import svg
from hwcheck.reports.pages.templating import template
from hwcheck.reports.plain_text import visible

_SUBSCRIPT = re.compile(r"(?<=[^\W_]|′)_([^\W⁰¹²³⁴⁵⁶⁷⁸⁹]+)")  # a power is no part of it


def subscripted(text: str) -> Markup:
    """Working as it is printed, and N_AB with its subscript."""
    return Markup(_SUBSCRIPT.sub(r"<sub>\1</sub>", str(escape(printed(text)))))


def picture(one: Picture) -> Markup:
    if isinstance(one, Image):
        return Markup('<img src="{}" alt="{}">').format(one.uri, visible(one.description))
    return svg(one)


def handout_html(handout: Handout, readers: Sequence[Reader]) -> Iterator[str]:
    """The page, in pieces: a large class never has to be held at once."""
    return template("handout.html").generate(
        title=handout.title,
        exam=handout.exam,
        copies=handout.copies(readers),
        form_of=lambda step: type(step).__name__,
        picture=picture,
        mathml=mathml,
        subscripted=subscripted,
    )
