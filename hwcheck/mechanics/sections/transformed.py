"""A section of several materials as one of a single material, and what is left of it if cracked."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from hwcheck.mechanics.sections.geometry import Piece, Rectangle, edges, touches_material
from hwcheck.mechanics.sections.outlines import Bars, Polygon, clipped
from hwcheck.mechanics.tolerances import NEGLIGIBLE

_HALVINGS = 60


def transformed(pieces: Sequence[Piece], ratios: Mapping[str, float]) -> list[Piece]:
    """Each piece counts n times, by its name. Bars take the place of what they lie in."""
    solid = [replace(p, sign=p.sign * ratios[p.name]) for p in pieces if not isinstance(p, Bars)]
    bars = []
    for bar in (piece for piece in pieces if isinstance(piece, Bars)):
        hosts = [p for p in pieces if p.sign > 0 and touches_material([p], bar.x, bar.y)]
        displaced = ratios[min(hosts, key=lambda host: host.area).name] if hosts else 0.0
        bars.append(replace(bar, sign=ratios[bar.name] - displaced))
    return solid + bars


def _beyond(piece: Piece, y: float, side: int) -> list[Piece]:
    """What there is of a rectangle or a polygon above (+1) or below (-1) a height."""
    near, *_, far = sorted(piece.levels())[::side]
    if (far - y) * side <= NEGLIGIBLE * piece.height:
        return []
    if (near - y) * side >= 0:
        return [piece]
    if isinstance(piece, Rectangle):
        return [replace(piece, y=(y + far) / 2, height=abs(far - y))]
    return [Polygon.through(piece.name, piece.sign, clipped(piece.extremes(0, 1), y, side))]


def cracked(
    pieces: Sequence[Piece], ratios: Mapping[str, float], brittle: Collection[str], side: int
) -> list[Piece]:
    """The transformed section, with the `brittle` pieces only on one side of its neutral axis."""
    return list(_cracked(tuple(pieces), tuple(ratios.items()), frozenset(brittle), side))


@lru_cache(maxsize=256)  # most students' numbers, and most mistakes, leave the section as it is
def _cracked(
    pieces: Sequence[Piece],
    named_ratios: Iterable[tuple[str, float]],
    brittle: Collection[str],
    side: int,
) -> list[Piece]:
    ratios = dict(named_ratios)

    def working(axis: float) -> list[Piece]:
        kept = [_beyond(p, axis, side) if p.name in brittle else [p] for p in pieces]
        return transformed([piece for part in kept for piece in part], ratios)

    low, *_, high = edges(pieces)
    for _ in range(_HALVINGS):
        axis = (low + high) / 2
        first_moment = sum(piece.area * (piece.y - axis) for piece in working(axis))
        low, high = (axis, high) if first_moment > 0 else (low, axis)
    return working((low + high) / 2)
