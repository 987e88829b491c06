"""Direction words, and the sign that each gives an answer."""

from typing import Literal, NamedTuple

Direction = Literal[
    "right", "left", "up", "down", "tension", "compression", "ccw", "cw", "sagging", "hogging"
]

OPPOSITE: dict[str, Direction] = {
    "right": "left",
    "left": "right",
    "up": "down",
    "down": "up",
    "tension": "compression",
    "compression": "tension",
    "ccw": "cw",
    "cw": "ccw",
    "sagging": "hogging",
    "hogging": "sagging",
}

# A minus beside one of these is a sign. Beside its opposite, it only repeats the word.
CUSTOMARY = ("up", "right", "tension", "ccw", "sagging")


class Pointing(NamedTuple):
    """What an answer says about its own sign, in words."""

    direction: Direction | None = None  # "12 kN down"
    convention: Direction | None = None  # "-12 kN (up positive)"
    named: Direction | None = None  # "downward force = 12 kN"


def is_on_axis(direction: Direction | None, positive: Direction | None) -> bool:
    return positive is not None and direction in (positive, OPPOSITE[positive])
