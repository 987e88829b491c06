"""The linear core: points held together by links.

A link is anything that carries one force and has one matching elongation: a bar, a spring, a
support, a closed gap. With u the displacements, N the link forces and P the loads:

    equilibrium     Bᵀ N = P
    compatibility   B u  = free elongation + flexibility × N

Both are solved together. A rigid link is one of zero flexibility, so nothing is approximated by a
large stiffness, and free motions are found from B alone, whatever the stiffnesses are.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from hwcheck.mechanics.tolerances import COINCIDENT

Array = NDArray[np.float64]
Row = tuple[tuple[int, float], ...]  # of B: (a freedom, the elongation per unit of it)


class Link(NamedTuple):
    name: str
    row: Row
    flexibility: float = 0.0
    free_elongation: float = 0.0
    only: int = 0  # +1 carries tension only, -1 compression only
    starts_open: bool = False

    def elongation(self, displacements: Sequence[float] | Array) -> float:
        elongation = 0.0
        for freedom, share in self.row:
            elongation += share * displacements[freedom]
        return elongation


class Trial(NamedTuple):
    """The solution while a given set of links is engaged."""

    displacements: list[float]
    forces: list[float]
    free_motions: Array  # columns: motions that no engaged link resists
    locked_forces: Array  # columns: forces that rigid links can carry among themselves, unloaded


def find_ties(rows: Sequence[Row], rigid: Sequence[bool]) -> dict[int, int]:
    """{freedom: link} for the rigid links that give their first freedom outright.

    A support does, and so does the link that carries a point along with a rigid bar. Each gives
    its freedom in terms of those that come before it here, or that are not here at all.
    """
    ties: dict[int, int] = {}
    used: set[int] = set()
    for index in sorted(range(len(rows)), key=lambda index: len(rows[index])):
        freedom, share = rows[index][0]
        if rigid[index] and share == 1 and freedom not in used:
            ties[freedom] = index
            used.update(freedom for freedom, _ in rows[index])
    return ties


class Geometry:
    """What follows from where the links lie and which are rigid, whatever the loads.

    A tie fixes one displacement, and its force is what is left over there. Neither is an unknown,
    so a wheel with a rigid rim has five freedoms however many spokes it has. The other links are
    the `members`, the other freedoms are `moving`, and B is for those alone.
    """

    def __init__(self, rows: tuple[Row, ...], rigid: tuple[bool, ...], freedoms: int) -> None:
        self.ties = find_ties(rows, rigid)
        self.members = sorted(set(range(len(rows))) - set(self.ties.values()))
        self.moving = [freedom for freedom in range(freedoms) if freedom not in self.ties]
        whole = matrix_of([rows[index] for index in self.members], freedoms)
        for tied, index in reversed(self.ties.items()):
            for freedom, share in rows[index][1:]:
                whole[:, freedom] -= share * whole[:, tied]
        self.B = whole[:, self.moving]

        self.motions = null_space(self.B)
        motions = np.zeros((freedoms, self.motions.shape[1]))
        motions[self.moving] = self.motions
        for tied, index in self.ties.items() if motions.size else ():
            for freedom, share in rows[index][1:]:
                motions[tied] -= share * motions[freedom]
        self.free_motions = _orthonormal(motions)

        is_rigid = np.array([rigid[index] for index in self.members], dtype=bool)
        among_rigid = null_space(self.B[is_rigid].T)
        self.locked = np.zeros((len(self.members), among_rigid.shape[1]))
        self.locked[is_rigid] = among_rigid
        forces = np.zeros((len(rows), among_rigid.shape[1]))
        if forces.size:
            forces[self.members] = self.locked
            forces[list(self.ties.values())] = -(whole.T @ self.locked)[list(self.ties)]
        self.locked_forces = _orthonormal(forces)

    def matrix(self, flexibilities: Sequence[float]) -> Array:
        """Compatibility over equilibrium, for the members' forces and then the displacements."""
        count, size = len(self.members), sum(self.B.shape)
        matrix = np.zeros((size, size))
        matrix[:count, count:] = self.B
        matrix[count:, :count] = self.B.T
        # These two terms set to zero what the equations leave open.
        if self.locked.size:
            matrix[:count, :count] = -self.locked @ self.locked.T
        if self.motions.size:
            matrix[count:, count:] = self.motions @ self.motions.T
        for index, flexibility in enumerate(flexibilities):
            matrix[index, index] -= flexibility
        return matrix


# The geometry costs more than the rest of a solve, and most students' numbers and most typical
# mistakes leave it as it is. That of a large model takes megabytes, so only the last is kept.
SMALL_MODEL = 100  # links and freedoms together
_small_geometry = lru_cache(maxsize=500)(Geometry)
_large_geometry = lru_cache(maxsize=1)(Geometry)


def geometry_of(links: Sequence[Link], freedoms: int) -> Geometry:
    cached = _small_geometry if len(links) + freedoms <= SMALL_MODEL else _large_geometry
    rows = tuple([link.row for link in links])
    return cached(rows, tuple([not link.flexibility for link in links]), freedoms)


def solve_engaged(links: Sequence[Link], loads: Sequence[float]) -> Trial:
    """Solve with every link engaged.

    Free motions and locked forces come out as zero. Whether that is a true solution is for the
    caller to see: a load may drive a free motion, or rigid links may not fit together.
    """
    is_small = len(links) + len(loads) <= SMALL_MODEL
    return (_recent_trial if is_small else _trial)(tuple(links), tuple(loads))


def _trial(links: Sequence[Link], loads: Sequence[float]) -> Trial:
    geometry = geometry_of(links, len(loads))
    members = [links[index] for index in geometry.members]
    displacements, forces = [0.0] * len(loads), [0.0] * len(links)
    _move_ties(geometry, links, displacements)
    passed_on = _load_ties(geometry, links, list(loads), [0.0] * len(links))

    # Displacements are solved for in units of a typical flexibility, to be as large as forces.
    elastic = [link.flexibility for link in members if link.flexibility]
    typical = (min(elastic) * max(elastic)) ** 0.5 if elastic else 1.0
    matrix = geometry.matrix([link.flexibility / typical for link in members])
    known = [(link.free_elongation - link.elongation(displacements)) / typical for link in members]
    known += [passed_on[freedom] for freedom in geometry.moving]
    unknown = _solve_refined(matrix, np.array(known))

    for position, index in enumerate(geometry.members):
        forces[index] = unknown[position]
    for position, freedom in enumerate(geometry.moving, len(members)):
        displacements[freedom] = unknown[position] * typical
    _move_ties(geometry, links, displacements)
    _load_ties(geometry, links, unbalanced(links, forces, loads), forces)
    free, locked = geometry.free_motions, geometry.locked_forces
    return Trial(_without(free, displacements), _without(locked, forces), free, locked)


# Moving a station along a beam, or changing a section's outline, leaves the links as they are.
_recent_trial = lru_cache(maxsize=32)(_trial)


def _move_ties(geometry: Geometry, links: Sequence[Link], displacements: list[float]) -> None:
    """Set each tied displacement from the others."""
    for tied, index in geometry.ties.items():
        displacements[tied] = 0.0
        displacements[tied] = links[index].free_elongation - links[index].elongation(displacements)


def _load_ties(
    geometry: Geometry, links: Sequence[Link], loads: list[float], forces: list[float]
) -> list[float]:
    """Set each tie's force to carry the load on its freedom, and pass that on in `loads`."""
    for tied, index in reversed(geometry.ties.items()):
        forces[index] = loads[tied]
        for freedom, share in links[index].row:
            loads[freedom] -= share * forces[index]
    return loads


def _orthonormal(columns: Array) -> Array:
    return np.asarray(np.linalg.qr(columns)[0], dtype=float) if columns.size else columns


def _without(columns: Array, values: list[float]) -> list[float]:
    """The values, less their part along these orthonormal columns."""
    return (values - columns @ (values @ columns)).tolist() if columns.size else values


def _solve_refined(matrix: Array, known: Array) -> list[float]:
    unknown = np.linalg.solve(matrix, known)
    # A second pass on what is left over keeps small results exact beside large ones.
    left_over = known - matrix @ unknown
    if any(left_over.tolist()):
        unknown += np.linalg.solve(matrix, left_over)
    values: list[float] = unknown.tolist()
    return values


def unbalanced(
    links: Sequence[Link], forces: Sequence[float], loads: Sequence[float]
) -> list[float]:
    """P − Bᵀ N: the load on each freedom that these forces do not carry."""
    left_over = list(loads)
    for index, link in enumerate(links):
        for freedom, share in link.row:
            left_over[freedom] -= share * forces[index]
    return left_over


def matrix_of(rows: Sequence[Row], freedoms: int) -> Array:
    B = np.zeros((len(rows), freedoms))
    for index, row in enumerate(rows):
        for freedom, share in row:
            B[index, freedom] += share
    return B


def null_space(matrix: Array) -> Array:
    """Orthonormal columns x with matrix @ x = 0, for a matrix of direction cosines."""
    rows, columns = matrix.shape
    singular = np.linalg.svd(matrix, compute_uv=False).tolist() if matrix.size else []
    rank = sum(value > COINCIDENT * max(singular[0], 1.0) for value in singular)
    if rank in (0, columns):
        return np.eye(columns, columns - rank)
    return np.array(np.linalg.svd(matrix, full_matrices=rows < columns)[2][rank:].T)


def largest(values: Iterable[float]) -> float:
    return float(max(map(abs, values), default=0.0))
