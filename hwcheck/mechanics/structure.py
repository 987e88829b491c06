"""Solves a structure of links, and settles which of its cables are taut and which gaps closed.

The one-way links are settled by block principal pivoting (Júdice and Pires): switch every link
that is in the wrong state while that helps, and otherwise only the first (Murty's rule, which
ends). A state that is a mechanism, or whose rigid links clash, is read as if open links were very
soft and rigid ones very stiff, which shows what to switch.
"""

from collections.abc import Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from hwcheck.errors import SolveError, listing
from hwcheck.mechanics.links import (
    Array,
    Link,
    Trial,
    find_ties,
    largest,
    matrix_of,
    solve_engaged,
    unbalanced,
)
from hwcheck.mechanics.tolerances import ACCURACY, COINCIDENT, NEGLIGIBLE, NOTICEABLE, ROUND_OFF

# How far a link may be in the wrong state. One on the verge of switching can do so for ever on
# round-off; then the next margin is tried.
MARGINS = (1e-13, 1e-10, ACCURACY)
PATIENCE = 5  # rounds that may bring no gain before links are switched one at a time
# Each round costs the cube of the number of unknowns. This much is about a minute's work.
MOST_WORK = 8e11
MOST_ROUNDS = 5000


class Balance(NamedTuple):
    """Displacements and link forces that satisfy equilibrium and compatibility."""

    displacements: list[float]
    forces: list[float]
    displacement_size: float  # beside which round-off is judged
    force_size: float


class Structure:
    def __init__(
        self, links: Sequence[Link], loads: Sequence[float], owners: Sequence[str]
    ) -> None:
        """`owners` names the point that each displacement belongs to."""
        self.links = links
        self.loads = loads
        self.owners = owners
        self.one_way = [index for index, link in enumerate(links) if link.only]
        self.engaged = [not link.starts_open for link in links]
        self.trial = self._settle()
        self.balance = self._checked_balance()

    def _settle(self) -> Trial:
        margins = list(MARGINS)
        fewest, patience = len(self.links) + 1, PATIENCE
        seen: set[tuple[bool, ...]] = set()
        for _ in range(self._most_rounds()):
            trial = self._solve()
            wrong = (
                self._links_that_clash(trial)
                or self._links_that_catch(trial)
                or self._links_in_the_wrong_state(trial, margins[0])
            )
            if not wrong:
                return trial
            if len(wrong) < fewest:
                fewest, patience = len(wrong), PATIENCE
                seen.clear()
            elif patience:
                patience -= 1
            else:
                wrong = wrong[:1]
                if tuple(self.engaged) in seen and len(margins) > 1:
                    del margins[0]
                    seen.clear()
                seen.add(tuple(self.engaged))
            for index in wrong:
                self.engaged[index] = not self.engaged[index]
        raise SolveError(
            "members", "there are too many gaps and cables to settle in good time. Use fewer."
        )

    def _most_rounds(self) -> int:
        if not self.one_way:
            return 1
        always_rigid = [not (link.flexibility or link.only) for link in self.links]
        ties = find_ties([link.row for link in self.links], always_rigid)
        unknowns = len(self.links) + len(self.loads) - 2 * len(ties)
        return min(MOST_ROUNDS, 3 + int(MOST_WORK / max(unknowns, 1) ** 3))

    def _solve(self) -> Trial:
        if all(self.engaged):
            return solve_engaged(self.links, self.loads)
        engaged = np.array(self.engaged)
        trial = solve_engaged(list(compress(self.links, self.engaged)), self.loads)
        forces = np.zeros(len(engaged))
        locked = np.zeros((len(engaged), trial.locked_forces.shape[1]))
        forces[engaged], locked[engaged] = trial.forces, trial.locked_forces
        return Trial(self._parked(trial), forces.tolist(), trial.free_motions, locked)

    def _parked(self, trial: Trial) -> list[float]:
        """The displacements, with whatever is loose as clear of the open links as it can be."""
        displacements, free = trial.displacements, trial.free_motions
        if not free.size:
            return displacements
        slack = [link.free_elongation - link.elongation(displacements) for link in self._open()]
        return _moved(displacements, free @ (_inverse(self._reach(free)) @ slack))

    def _open(self) -> list[Link]:
        return [self.links[index] for index in self.one_way if not self.engaged[index]]

    def _reach(self, motions: Array) -> Array:
        """How much each of these motions lengthens each open link."""
        return matrix_of([link.row for link in self._open()], len(self.loads)) @ motions

    def _links_that_clash(self, trial: Trial) -> list[int]:
        """The one-way links that must open because the rigid links do not fit together."""
        locked = trial.locked_forces
        if not locked.size:
            return []
        free_elongations = [link.free_elongation for link in self.links]
        misfit = locked @ (locked.T @ free_elongations)
        if largest(misfit) <= COINCIDENT * largest(free_elongations):
            return []
        least = NEGLIGIBLE * largest(misfit)
        if clashing := [i for i in self.one_way if self.links[i].only * misfit[i] > least]:
            return clashing
        raise SolveError(
            "members",
            f"{self._links_in(misfit)} are rigid and cannot all fit together. "
            "Make one of them elastic, or free a support.",
        )

    def _links_that_catch(self, trial: Trial) -> list[int]:
        """The open links that a free motion runs into, if the loads drive one."""
        free = trial.free_motions
        if not free.size:
            return []
        drive = free.T @ self.loads
        if largest(drive) <= COINCIDENT * largest(self.loads):
            return []
        reach = self._reach(free)
        inverse = _inverse(reach)
        unresisted = drive - inverse @ (reach @ drive)
        can_be_caught = largest(unresisted) <= NEGLIGIBLE * largest(drive)
        # If it can be, this is how it would move were the open links equal, soft springs.
        motion = free @ (inverse @ (inverse.T @ drive) if can_be_caught else unresisted)
        opening = np.where(self.engaged, 0.0, [link.elongation(motion) for link in self.links])
        least = NEGLIGIBLE * largest(motion)
        caught = [i for i in self.one_way if self.links[i].only * opening[i] > least]
        if can_be_caught and caught:
            return caught
        loose = self._links_in(opening, largest(motion))
        raise SolveError(
            "supports",
            f"the structure is a mechanism: the loads move {self._points_in(motion)} and nothing "
            f"resists{f' (slack or open: {loose})' if loose else ''}. Add a support or a member.",
        )

    def _links_in_the_wrong_state(self, trial: Trial, margin: float) -> list[int]:
        """Engaged links whose force has the wrong sign, and open ones whose ends overshoot."""
        if not self.one_way:
            return []
        displacement_size, force_size = self._sizes(trial)

        def is_wrong(index: int) -> bool:
            link = self.links[index]
            if self.engaged[index]:
                return link.only * trial.forces[index] < -margin * force_size
            overshoot = link.elongation(trial.displacements) - link.free_elongation
            return link.only * overshoot > margin * displacement_size

        return list(filter(is_wrong, self.one_way))

    def _sizes(self, trial: Trial) -> tuple[float, float]:
        """The displacement and the force beside which round-off is judged.

        Each is the largest there is, unless that is itself round-off: then it is the least that
        the loads, heat or misfit might have caused.
        """
        # The width of a gap imposes nothing, however large it is.
        imposed = largest([link.free_elongation for link in self.links if link.only >= 0])
        flexibilities = [link.flexibility for link in self.links if link.flexibility]
        softest = largest(flexibilities)
        displacement = max(largest(trial.displacements), imposed)
        force = largest([*trial.forces, *self.loads])

        if not any(self.loads):
            force_if_restrained = imposed / (softest or 1.0)
            expands_freely = force <= NEGLIGIBLE * force_if_restrained
            if expands_freely:
                force = force_if_restrained
        if flexibilities and not imposed:
            supports_take_it_all = displacement <= ROUND_OFF * force * softest
            if supports_take_it_all:
                displacement = max(displacement, force * min(flexibilities))
        return displacement, force

    def _checked_balance(self) -> Balance:
        displacements, forces = self.trial.displacements, self.trial.forces
        displacement_size, force_size = self._sizes(self.trial)
        error = sum(map(abs, unbalanced(self.links, forces, self.loads)))
        if not error <= ACCURACY * force_size:  # written so that NaN fails
            raise SolveError(
                "members",
                "the solution fails its equilibrium check: the structure is nearly a mechanism, "
                "or its stiffnesses are too far apart. Use rigid = true for very stiff members.",
            )
        if not any(link.flexibility or link.free_elongation for link in self.links):
            return Balance([0.0] * len(displacements), forces, 0.0, force_size)
        return Balance(displacements, forces, displacement_size, force_size)

    def other_balances(self) -> Iterator[tuple[Balance, str]]:
        """Balances that are just as valid, each with the reason.

        They lie far enough to either side to change the sign of whatever is not determined.
        """
        balance = self.balance
        if self.trial.free_motions.size:
            motion = _some_mix(self.trial.free_motions) * (4 * balance.displacement_size or 1.0)
            reason = f"nothing stops {self._points_in(motion)} from moving freely. Add a support."
            for change in (motion, -motion):
                yield balance._replace(displacements=_moved(balance.displacements, change)), reason
        if self.trial.locked_forces.size:
            extra = _some_mix(self.trial.locked_forces) * (4 * balance.force_size or 1.0)
            reason = (
                f"{self._links_in(extra)} are rigid, so statics cannot say how they share the "
                "load. Make one of them elastic, or free a support."
            )
            for change in (extra, -extra):
                yield balance._replace(forces=_moved(balance.forces, change)), reason

    def _points_in(self, motion: Array) -> str:
        moving = np.flatnonzero(np.abs(motion) > NOTICEABLE * largest(motion))
        return listing(dict.fromkeys(self.owners[index] for index in moving.tolist()))

    def _links_in(self, values: Array, size: float = 0.0) -> str:
        involved = np.flatnonzero(np.abs(values) > NOTICEABLE * (size or largest(values)))
        return listing(dict.fromkeys(self.links[index].name for index in involved.tolist()))


def _moved(values: list[float], change: Array) -> list[float]:
    changed: list[float] = (change + values).tolist()
    return changed


def _inverse(matrix: Array) -> Array:
    """The pseudo-inverse of a matrix of direction cosines, which may be all round-off."""
    size = np.abs(matrix).max(initial=0.0)
    if size < NEGLIGIBLE:
        return np.zeros(matrix.shape[::-1])
    return np.asarray(np.linalg.pinv(matrix, NEGLIGIBLE / size), dtype=float)


def _some_mix(columns: Array) -> Array:
    """A fixed, irregular combination of the columns, so that no symmetry hides one of them."""
    mix = columns @ np.sin(np.arange(1, columns.shape[1] + 1) ** 2.0)
    return np.asarray(mix / largest(mix), dtype=float)
