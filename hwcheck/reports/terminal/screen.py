"""The terminal. Everything goes through `Screen.text`, so nothing is read as markup or escapes."""

import sys
import textwrap
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from hwcheck.reports.plain_text import encodable, log_safe

WIDEST_PROSE = 100
_NO_BREAK = "\xa0"


class Screen:
    def __init__(self, stderr: bool = False, figures: bool | None = None) -> None:
        """Unless `figures` says otherwise, a terminal gets them, and a pipe or a file does not."""
        self.figures = bool(sys.stdout and sys.stdout.isatty()) if figures is None else figures
        self.console = Console(stderr=stderr, markup=False, highlight=False, emoji=False)
        self.width = max(40, min(self.console.width, WIDEST_PROSE))

    def text(self, text: str, style: str = "") -> Text:
        return Text(encodable(log_safe(text), self.console.encoding), style)

    def line(self, *parts: Text, right: Text | None = None) -> None:
        line = Text.assemble(*parts)
        if right:
            line.append(" " * max(2, min(self.width, 80) - line.cell_len - right.cell_len))
            line.append(right)
        self.console.print(line, soft_wrap=True)

    def say(self, text: str, style: str = "", indent: int = 0, hang: int = 0) -> None:
        """Wrapped prose. `hang` indents the lines after the first further."""
        for paragraph in text.split("\n"):
            # rich would also break at no-break spaces, and pad each line to the full width.
            lines = textwrap.wrap(
                _NO_BREAK.join(self.text(part).plain for part in paragraph.split(_NO_BREAK)),
                self.width,
                initial_indent=" " * indent,
                subsequent_indent=" " * (indent + hang),
                break_on_hyphens=False,
            )
            self.line(Text("\n".join(lines).replace(_NO_BREAK, " "), style))

    def table(
        self,
        headers: Sequence[str],
        rows: Iterable[Sequence[str | Text]],
        right: Sequence[int] = (),
    ) -> None:
        """`right` lists the columns that hold numbers."""
        is_utf = self.console.encoding.startswith("utf")
        table = Table(box=box.SIMPLE_HEAD if is_utf else None, show_edge=False, pad_edge=False)
        for index, header in enumerate(headers):
            table.add_column(
                self.text(header), justify="right" if index in right else "left", overflow="fold"
            )
        for row in rows:
            table.add_row(*(self.text(cell) if isinstance(cell, str) else cell for cell in row))
        self.console.print(table)


def tell(message: str) -> None:
    """One line on standard error, unwrapped so that a path in it can be copied."""
    screen = Screen(stderr=True)
    screen.line(screen.text(message))
