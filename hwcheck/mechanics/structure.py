"""Solves a structure of links, and settles which of its cables are taut and which gaps closed.

The one-way links are settled by block principal pivoting (Júdice and Pires): switch every link
that is in the wrong state while that helps, and otherwise only the first (Murty's rule, which
ends). A state that is a mechanism, or whose rigid links clash, is read as if open links were very
soft and rigid ones very stiff, which shows what to switch.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from hwcheck.errors import SolveError, listing
from hwcheck.mechanics.links import Array, Link, Trial, largest, solve_engaged

Mask = NDArray[np.bool_]

# A link on the verge of switching can do so for ever on round-off; then the next one is tried.
TOLERANCES = (1e-13, 1e-10, 1e-7)
# Each round costs the cube of the number of unknowns. This much is about a minute's work.
MOST_WORK = 8e11
MOST_ROUNDS = 5000


@dataclass(frozen=True)
class Balance:
    """Displacements and link forces that satisfy equilibrium and compatibility."""

    displacements: Array
    forces: Array
    elongations: Array
    displacement_size: float
    force_size: float


class Structure:
    def __init__(self, links: Sequence[Link], loads: Array, owners: Sequence[str]) -> None:
        """`owners` names the point that each displacement belongs to."""
        self.links = links
        self.loads = loads
        self.owners = owners
        self.B = np.zeros((len(links), len(owners)))
        for index, link in enumerate(links):
            for freedom, share in link.row.items():
                self.B[index, freedom] = share
        self.flexibility = np.array([link.flexibility for link in links], dtype=float)
        self.free_elongation = np.array([link.free_elongation for link in links], dtype=float)
        self.only = np.array([link.only for link in links], dtype=float)
        self.has_one_way_links = any(link.only for link in links)
        self.engaged, self.state = self._settle()
        self.balance = self._checked_balance()

    def _solve(self, engaged: Mask) -> Trial:
        if not self.has_one_way_links or engaged.all():
            return solve_engaged(self.B, self.flexibility, self.free_elongation, self.loads)
        state = solve_engaged(
            self.B[engaged], self.flexibility[engaged], self.free_elongation[engaged], self.loads
        )
        forces = np.zeros(len(engaged))
        locked = np.zeros((len(engaged), state.locked_forces.shape[1]))
        forces[engaged], locked[engaged] = state.forces, state.locked_forces
        displacements, free = state.displacements, state.free_motions
        if free.size:  # park whatever is loose as clear of the open links as it can be
            slack = (self.free_elongation - self.B @ displacements)[~engaged]
            displacements = displacements + free @ (_inverse(self.B[~engaged] @ free) @ slack)
        return Trial(displacements, forces, free, locked)

    def _settle(self) -> tuple[Mask, Trial]:
        engaged = np.array([not link.starts_open for link in self.links], dtype=bool)
        tolerances = list(TOLERANCES)
        fewest, patience = len(engaged) + 1, 0
        seen: set[bytes] = set()
        for _ in range(min(MOST_ROUNDS, 3 + int(MOST_WORK / max(sum(self.B.shape), 1) ** 3))):
            state = self._solve(engaged)
            wrong = self._wrong_links(engaged, state, tolerances[0]).nonzero()[0]
            if not wrong.size:
                return engaged, state
            if wrong.size < fewest:
                fewest, patience = wrong.size, 5
                seen.clear()
            elif patience:
                patience -= 1
            else:
                wrong = wrong[:1]
                if engaged.tobytes() in seen and len(tolerances) > 1:
                    del tolerances[0]
                    seen.clear()
                seen.add(engaged.tobytes())
            engaged[wrong] = ~engaged[wrong]
        raise SolveError(
            "members", "there are too many gaps and cables to settle in good time. Use fewer."
        )

    def _wrong_links(self, engaged: Mask, state: Trial, tolerance: float) -> Mask:
        """The one-way links that must switch. Raises if none can make the state possible."""
        locked, free = state.locked_forces, state.free_motions
        if locked.size:
            misfit = locked @ (locked.T @ self.free_elongation)
            if largest(misfit) > 1e-10 * largest(self.free_elongation):
                wrong: Mask = self.only * misfit > 1e-9 * largest(misfit)
                if not wrong.any():
                    raise SolveError(
                        "members",
                        f"{self._links_in(misfit)} are rigid and cannot all fit together. "
                        "Make one of them elastic, or free a support.",
                    )
                return wrong
        if free.size and largest(drive := free.T @ self.loads) > 1e-10 * largest(self.loads):
            return self._links_that_catch(engaged, free, drive)
        if not self.has_one_way_links:
            return np.zeros(len(engaged), dtype=bool)
        displacement_size, force_size = self._sizes(state)
        overlap = self.B @ state.displacements - self.free_elongation
        wrong_way = self.only * state.forces < -tolerance * force_size
        overlaps = self.only * overlap > tolerance * displacement_size
        return np.asarray(np.where(engaged, wrong_way, overlaps), dtype=bool)

    def _links_that_catch(self, engaged: Mask, free: Array, drive: Array) -> Mask:
        """The open links that a driven free motion runs into."""
        reach = self.B[~engaged] @ free
        inverse = _inverse(reach)
        unresisted = drive - inverse @ (reach @ drive)
        motion = free @ unresisted
        if largest(unresisted) <= 1e-9 * largest(drive):
            motion = free @ (inverse @ (inverse.T @ drive))
            caught: Mask = ~engaged & (self.only * (self.B @ motion) > 1e-9 * largest(motion))
            if caught.any():
                return caught
        loose = self._links_in(np.where(engaged, 0.0, self.B @ motion), largest(motion))
        raise SolveError(
            "supports",
            f"the structure is a mechanism: the loads move {self._points_in(motion)} and nothing "
            f"resists{f' (slack or open: {loose})' if loose else ''}. Add a support or a member.",
        )

    def _sizes(self, state: Trial) -> tuple[float, float]:
        free = [abs(link.free_elongation) for link in self.links if link.only >= 0]
        imposed = max(free, default=0.0)
        displacement = max(largest(state.displacements), imposed)
        load, softest = largest(self.loads), largest(self.flexibility)
        force = max(largest(state.forces), load)
        # Where heat or misfit causes no force at all, compare with the least it might have caused.
        least = imposed / (softest or 1.0)
        if not load and force <= 1e-9 * least:
            force = least
        if displacement <= 1e-13 * force * softest and not imposed:
            elastic = self.flexibility[self.flexibility > 0]
            displacement = max(displacement, force * float(elastic.min()) if elastic.size else 0.0)
        return displacement, force

    def _checked_balance(self) -> Balance:
        displacements, forces = self.state.displacements, self.state.forces
        displacement_size, force_size = self._sizes(self.state)
        if not any(link.flexibility or link.free_elongation for link in self.links):
            displacements, displacement_size = np.zeros_like(displacements), 0.0
        if not sum(map(abs, (forces @ self.B - self.loads).tolist())) <= 1e-7 * force_size:
            raise SolveError(
                "members",
                "the solution fails its equilibrium check: the structure is nearly a mechanism, "
                "or its stiffnesses are too far apart. Use rigid = true for very stiff members.",
            )
        return Balance(displacements, forces, self.B @ displacements, displacement_size, force_size)

    def other_balances(self) -> Iterator[tuple[Balance, str]]:
        """Balances that are just as valid, each with the reason."""
        balance = self.balance
        if self.state.free_motions.size:
            motion = _some_mix(self.state.free_motions) * (4 * balance.displacement_size or 1.0)
            reason = f"nothing stops {self._points_in(motion)} from moving freely. Add a support."
            for moved in (balance.displacements + motion, balance.displacements - motion):
                yield replace(balance, displacements=moved, elongations=self.B @ moved), reason
        if self.state.locked_forces.size:
            extra = _some_mix(self.state.locked_forces) * (4 * balance.force_size or 1.0)
            reason = (
                f"{self._links_in(extra)} are rigid, so statics cannot say how they share the "
                "load. Make one of them elastic, or free a support."
            )
            for forces in (balance.forces + extra, balance.forces - extra):
                yield replace(balance, forces=forces), reason

    def _points_in(self, motion: Array) -> str:
        moving = np.flatnonzero(np.abs(motion) > 1e-8 * largest(motion))
        return listing(dict.fromkeys(self.owners[index] for index in moving.tolist()))

    def _links_in(self, values: Array, size: float = 0.0) -> str:
        involved = np.flatnonzero(np.abs(values) > 1e-8 * (size or largest(values)))
        return listing(dict.fromkeys(self.links[index].name for index in involved.tolist()))


def _inverse(matrix: Array) -> Array:
    """The pseudo-inverse of a matrix of direction cosines, which may be all round-off."""
    if largest(matrix) < 1e-9:
        return np.zeros(matrix.shape[::-1])
    return np.asarray(np.linalg.pinv(matrix, 1e-9 / largest(matrix)), dtype=float)


def _some_mix(columns: Array) -> Array:
    """A fixed, irregular combination of the columns, so that no symmetry hides one of them."""
    mix = columns @ np.sin(np.arange(1, columns.shape[1] + 1) ** 2.0)
    return np.asarray(mix / largest(mix), dtype=float)
