"""Turns what a student typed into an LMS's text box back into the lines of a sheet."""

from html.parser import HTMLParser

_LINE_BREAKS = {"br", "p", "div", "li", "tr", "pre", "h1", "h2", "h3", "h4", "h5", "h6"}
_HIDDEN = {"script", "style", "title"}


class _Text(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.parts: list[str] = []
        self.hidden = False

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self.hidden = tag in _HIDDEN
        # Without its caret, 10<sup>3</sup> would be read as 103.
        self.parts.append("\n" if tag in _LINE_BREAKS else {"sup": "^", "sub": "_"}.get(tag, ""))

    def handle_endtag(self, tag: str) -> None:
        self.hidden = False
        self.parts.append("\n" if tag in _LINE_BREAKS else "")

    def handle_data(self, data: str) -> None:
        self.parts.append("" if self.hidden else data)


def text_of(html: str) -> str:
    parser = _Text()
    try:
        parser.feed(html)
        parser.close()
    except AssertionError:  # how html.parser refuses some malformed declarations
        return html
    return "".join(parser.parts)
