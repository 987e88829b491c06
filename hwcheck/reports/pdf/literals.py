"""Values in Typst's syntax. `string` is the only way by which users' text enters the source."""

import re
from collections.abc import Iterable

from hwcheck.reports.plain_text import visible


def string(text: str) -> str:
    """Typst prints a string as it stands, in code and in mathematics alike."""
    return '"' + visible(text).replace("\\", "\\\\").replace('"', '\\"') + '"'


def signed(text: str) -> str:
    """A string with true minus signs before its numbers, as a hyphen is easily missed."""
    return string(re.sub(r"(?<![^\s(=])-(?=\.?\d)", "−", text))


def row(values: Iterable[str]) -> str:
    """An array, on one line."""
    items = list(values)
    return f"({', '.join(items)}{',' * (len(items) == 1)})"


def column(values: Iterable[str]) -> str:
    """An array or a list of arguments, with a line for each value."""
    lines = "".join(f"\n{value}," for value in values).replace("\n", "\n  ")
    return f"({lines}\n)" if lines else "()"
