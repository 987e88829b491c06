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


class Geometry:
    """What follows from where the links lie and which are rigid, whatever the loads.

    A rigid support fixes one displacement, and its force is what is left over there. Neither is an
    unknown, so a hub on a thousand anchored cables has only the hub's two freedoms.
    """

    def __init__(self, rows: tuple[Row, ...], rigid: tuple[bool, ...], freedoms: int) -> None:
        self.support_of = {
            row[0][0]: index
            for index, row in enumerate(rows)
            if rigid[index] and len(row) == 1 and row[0][1] == 1
        }
        self.members = sorted(set(range(len(rows))) - set(self.support_of.values()))
        self.moving = [freedom for freedom in range(freedoms) if freedom not in self.support_of]
        whole = matrix_of([rows[index] for index in self.members], freedoms)
        self.B = whole[:, self.moving]

        self.motions = null_space(self.B)
        self.free_motions = np.zeros((freedoms, self.motions.shape[1]))
        self.free_motions[self.moving] = self.motions

        is_rigid = np.array([rigid[index] for index in self.members], dtype=bool)
        among_rigid = null_space(self.B[is_rigid].T)
        self.locked = np.zeros((len(self.members), among_rigid.shape[1]))
        self.locked[is_rigid] = among_rigid
        self.locked_forces = np.zeros((len(rows), among_rigid.shape[1]))
        if among_rigid.size:
            on_supports = whole[:, list(self.support_of)].T @ self.locked
            self.locked_forces[self.members] = self.locked
            self.locked_forces[list(self.support_of.values())] = -on_supports
            self.locked_forces = np.linalg.qr(self.locked_forces)[0]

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
    geometry = geometry_of(links, len(loads))
    members = [links[index] for index in geometry.members]
    displacements, forces = [0.0] * len(loads), [0.0] * len(links)
    for freedom, index in geometry.support_of.items():
        displacements[freedom] = links[index].free_elongation

    # Displacements are solved for in units of a typical flexibility, to be as large as forces.
    elastic = [link.flexibility for link in members if link.flexibility]
    typical = (min(elastic) * max(elastic)) ** 0.5 if elastic else 1.0
    matrix = geometry.matrix([link.flexibility / typical for link in members])
    known = [(link.free_elongation - link.elongation(displacements)) / typical for link in members]
    known += [loads[freedom] for freedom in geometry.moving]
    unknown = _solve_refined(matrix, np.array(known))

    for position, index in enumerate(geometry.members):
        forces[index] = unknown[position]
    for position, freedom in enumerate(geometry.moving, len(members)):
        displacements[freedom] = unknown[position] * typical
    left_over = unbalanced(links, forces, loads)
    for freedom, index in geometry.support_of.items():
        forces[index] = left_over[freedom]
    if (locked := geometry.locked_forces).size:
        forces = (forces - locked @ (forces @ locked)).tolist()
    return Trial(displacements, forces, geometry.free_motions, locked)


def _solve_refined(matrix: Array, known: Array) -> list[float]:
    unknown = np.linalg.solve(matrix, known)
    # A second pass on what is left over keeps small results exact beside large ones.
    left_over = known - matrix @ unknown
    if np.count_nonzero(left_over):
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
    singular = np.linalg.svd(matrix, compute_uv=False) if matrix.size else np.zeros(1)
    rank = int(np.count_nonzero(singular > COINCIDENT * max(singular[0], 1.0)))
    if rank in (0, columns):
        return np.eye(columns, columns - rank)
    return np.array(np.linalg.svd(matrix, full_matrices=rows < columns)[2][rank:].T)


def largest(values: Iterable[float]) -> float:
    return float(max(map(abs, values), default=0.0))
