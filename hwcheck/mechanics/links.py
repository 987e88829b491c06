"""The linear core: points held together by links.

A link is anything that carries one force and has one matching elongation: a bar, a spring, a
support, a closed gap. With u the displacements, N the link forces and P the loads:

    equilibrium     Bᵀ N = P
    compatibility   B u  = free elongation + flexibility × N

Both are solved together. A rigid link is one of zero flexibility, so nothing is approximated by a
large stiffness, and free motions are found from B alone, whatever the stiffnesses are.
"""

import hashlib
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

# Rows of B are direction cosines, so anything this much smaller than the rest is round-off.
RANK_TOLERANCE = 1e-10


class Link(NamedTuple):
    name: str
    row: dict[int, float]  # elongation per unit of each displacement
    flexibility: float = 0.0
    free_elongation: float = 0.0
    only: int = 0  # +1 carries tension only, -1 compression only
    starts_open: bool = False


@dataclass
class Trial:
    """The solution while a given set of links is engaged."""

    displacements: Array
    forces: Array
    free_motions: Array  # columns: motions that no engaged link resists
    locked_forces: Array  # columns: forces that rigid links can carry among themselves, unloaded


_null_spaces: dict[tuple[tuple[int, ...], bytes], Array] = {}


def null_space(matrix: Array) -> Array:
    """Orthonormal columns x with matrix @ x = 0. Kept, as most re-solves keep their geometry."""
    data = matrix.tobytes()
    key = (matrix.shape, data if len(data) < 4000 else hashlib.blake2b(data).digest())
    if key not in _null_spaces:
        if len(_null_spaces) > (500 if matrix.size < 10_000 else 4):
            _null_spaces.clear()
        rows, columns = matrix.shape
        rank = 0
        if matrix.size:
            singular = np.linalg.svd(matrix, compute_uv=False)
            rank = int(np.sum(singular > RANK_TOLERANCE * singular[0]))
        if rank in (0, columns):
            _null_spaces[key] = np.eye(columns, columns - rank)
        else:
            _null_spaces[key] = np.linalg.svd(matrix, full_matrices=rows < columns)[2][
                rank:
            ].T.copy()
    return _null_spaces[key]


def solve_engaged(B: Array, flexibility: Array, free_elongation: Array, loads: Array) -> Trial:
    """Solve with every row of B engaged.

    Free motions and locked forces come out as zero. Whether that is a true solution is for the
    caller to see: a load may drive a free motion, or rigid links may not fit together.
    """
    links, freedoms = B.shape
    rigid = flexibility == 0
    free_motions = null_space(B)
    among_rigid = null_space(B.compress(rigid, axis=0).T)
    locked_forces = np.zeros((links, among_rigid.shape[1]))
    if among_rigid.size:
        locked_forces[rigid] = among_rigid

    # Displacements are solved for in units of a typical flexibility, to be as large as forces.
    elastic = [one for one in flexibility.tolist() if one]
    typical = (min(elastic) * max(elastic)) ** 0.5 if elastic else 1.0
    matrix = np.zeros((links + freedoms, links + freedoms))
    matrix[:links, links:] = B
    matrix[links:, :links] = B.T
    if locked_forces.size:
        matrix[:links, :links] = -locked_forces @ locked_forces.T
    if free_motions.size:
        matrix[links:, links:] = free_motions @ free_motions.T
    diagonal = matrix.ravel()[:: links + freedoms + 1]
    diagonal[:links] -= flexibility / typical
    known = np.concatenate([free_elongation / typical, loads])
    unknown = np.linalg.solve(matrix, known)
    # A second pass on what is left over keeps small results exact beside large ones.
    left_over = known - matrix @ unknown
    if np.count_nonzero(left_over):
        unknown += np.linalg.solve(matrix, left_over)
    return Trial(unknown[links:] * typical, unknown[:links], free_motions, locked_forces)


def largest(values: Array) -> float:
    if values.ndim == 1 and values.size < 30:  # several times as fast, for the usual few
        return float(max(map(abs, values.tolist()), default=0.0))
    return float(np.abs(values).max()) if values.size else 0.0
