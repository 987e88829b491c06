"""Errors that are the user's to mend, and the wording they share."""

import difflib
from collections.abc import Iterable, Sequence
from typing import NamedTuple


class HwcheckError(Exception):
    """The job cannot be done. The text names the cause and the mend."""


class SolveError(HwcheckError):
    """The model has no solution. `key` is the part of the file to look at."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


class Fault(NamedTuple):
    """One thing wrong in a problem set."""

    file: str
    key: str
    message: str

    def __str__(self) -> str:
        return ": ".join(part for part in self if part)


class SetError(HwcheckError):
    """A problem set cannot be used. `faults` holds everything found wrong with it."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = list(dict.fromkeys(faults))
        super().__init__("\n".join(map(str, self.faults)))


def shorten(text: str, length: int = 60) -> str:
    return text if len(text) <= length else text[: length - 3] + "..."


def nearest(name: str, choices: Iterable[str]) -> str | None:
    folded = {choice.casefold(): choice for choice in choices}
    matches = difflib.get_close_matches(name[:100].casefold(), folded, n=1)
    return folded[matches[0]] if matches else None


def suggest(name: str, choices: Iterable[str]) -> str:
    """A sentence to append to a message: the nearest choice, or else the choices."""
    options = list(choices)
    if match := nearest(name, options):
        return f" Did you mean '{match}'?"
    return choose_from(options)


def choose_from(options: Sequence[str]) -> str:
    return f" Choose from: {listing(options, 'or', most=20)}." if options else ""


def listing(names: Iterable[str], word: str = "and", most: int = 8) -> str:
    """'A, B and C', cut short when there are many."""
    items = list(names)
    if len(items) > most:
        items = [*items[: most - 1], f"{len(items) - most + 1} more"]
    return f"{', '.join(items[:-1])} {word} {items[-1]}" if len(items) > 1 else "".join(items)
