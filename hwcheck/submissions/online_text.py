"""Turns what a student typed into an LMS's text box back into the lines of a sheet."""

from html.parser import HTMLParser

_LINE_BREAKS = {"br", "p", "div", "li", "tr", "pre", "h1", "h2", "h3", "h4", "h5", "h6"}
_HIDDEN = {"script", "style", "title"}
_MARKS = {"sup": "^", "sub": "_"}


class _Text(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.parts: list[str] = []
        self.hidden_until = ""  # the tag whose end shows the text again
        self.awaits_heading = False
        self.has_equations = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.hidden_until:
            return
        # Canvas repeats the page's title as a heading, and an equation's picture as MathML.
        is_repeat = self.awaits_heading if tag == "h1" else tag == "math" and self.has_equations
        if tag in _HIDDEN or is_repeat:
            self.hidden_until = tag
            self.awaits_heading = tag == "title" or (self.awaits_heading and not is_repeat)
        elif tag == "img" and (latex := _equation(dict(attrs))):
            self.has_equations = True
            self.parts.append(" ".join(latex.split()))
        else:  # without its caret, 10<sup>3</sup> would be read as 103
            self.parts.append("\n" if tag in _LINE_BREAKS else _MARKS.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        if tag == self.hidden_until:
            self.hidden_until = ""
        self.parts.append("\n" if tag in _LINE_BREAKS else "")

    def handle_data(self, data: str) -> None:
        if not self.hidden_until:
            self.parts.append(data)
            self.awaits_heading &= not data.strip()


def _equation(image: dict[str, str | None]) -> str:
    """The LaTeX of a picture that an equation editor made."""
    alt = image.get("alt") or ""
    is_equation = alt.startswith("LaTeX:") or "equation_image" in (image.get("class") or "")
    return image.get("data-equation-content") or alt.removeprefix("LaTeX:") * is_equation


def text_of(html: str) -> str:
    parser = _Text()
    try:
        parser.feed(html)
        parser.close()
    except AssertionError:  # how html.parser refuses some malformed declarations
        return html
    return "".join(parser.parts)
