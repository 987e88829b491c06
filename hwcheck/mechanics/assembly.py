"""Builds a structure by name, and reads its solution by name.

Every name is a pair that the caller chooses: the freedom ("B", "uy"), the link ("members", "AB"),
the reaction ("A", "ry"). Values go in and come out in their own units.

A rotation among displacements, and a link that carries a moment, is given an `arm`: any length as
large as the structure. It is solved for as rotation × arm or moment / arm, so that all the unknowns
are alike in size and round-off can be told from a result.
"""

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass

from hwcheck.mechanics.links import Link
from hwcheck.mechanics.solution import Value
from hwcheck.mechanics.structure import Balance, Structure

Name = tuple[Hashable, str]


class Assembly:
    def __init__(self) -> None:
        self.freedom_of: dict[Name, tuple[int, float]] = {}  # its number and its arm
        self.link_of: dict[Name, tuple[int, float]] = {}
        self.reactions: dict[tuple[str, str], tuple[int, float]] = {}
        self.owners: list[str] = []
        self.loads: list[float] = []
        self.links: list[Link] = []

    def add_freedom(self, name: Name, owner: str, arm: float = 1.0) -> None:
        """`owner` is the point to name if this freedom is found to be loose."""
        self.freedom_of[name] = len(self.owners), arm
        self.owners.append(owner)
        self.loads.append(0.0)

    def add_load(self, freedom: Name, load: float) -> None:
        index, arm = self.freedom_of[freedom]
        self.loads[index] += load / arm

    def load_on(self, freedom: Name) -> float:
        index, arm = self.freedom_of[freedom]
        return self.loads[index] * arm

    def add_link(
        self,
        name: Name,
        label: str,
        elongation: Mapping[Name, float],
        flexibility: float = 0.0,
        free_elongation: float = 0.0,
        *,
        arm: float = 1.0,
        only: int = 0,
        starts_open: bool = False,
    ) -> None:
        """`elongation` is per unit of each freedom, and `label` is what messages call the link."""
        row = []
        for freedom, share in elongation.items():
            index, freedom_arm = self.freedom_of[freedom]
            row.append((index, share * arm / freedom_arm))
        self.link_of[name] = len(self.links), arm
        self.links.append(
            Link(label, tuple(row), flexibility * arm**2, free_elongation * arm, only, starts_open)
        )

    def add_support(
        self,
        reaction: tuple[str, str],
        freedom: Name,
        imposed: float | None,
        stiffness: float | None = None,
    ) -> None:
        """Hold a freedom at `imposed`, or through a spring. With neither, it stays free."""
        if imposed is None and not stiffness:
            return
        label, flexibility = f"the support at {reaction[0]}", 1 / stiffness if stiffness else 0.0
        index, arm = self.freedom_of[freedom]
        self.reactions[reaction] = len(self.links), arm
        self.links.append(Link(label, ((index, 1.0),), flexibility * arm**2, (imposed or 0) * arm))

    def solve(self) -> "Response":
        structure = Structure(self.links, self.loads, self.owners)
        return Response(self, structure, structure.balance)


@dataclass
class Response:
    """How an assembly moves, and the forces in it."""

    assembly: Assembly
    structure: Structure
    balance: Balance

    def displacement(self, freedom: Name) -> Value:
        index, arm = self.assembly.freedom_of[freedom]
        return Value(self.balance.displacements[index] / arm, self.balance.displacement_size / arm)

    def force(self, link: Name) -> Value:
        index, arm = self.assembly.link_of[link]
        return Value(self.balance.forces[index] * arm, self.balance.force_size * arm)

    def elongation(self, link: Name) -> Value:
        index, arm = self.assembly.link_of[link]
        elongation = self.assembly.links[index].elongation(self.balance.displacements)
        return Value(elongation / arm, self.balance.displacement_size / arm)

    def reaction(self, reaction: tuple[str, str]) -> Value:
        """What a support puts on the structure: nothing, in a direction that it leaves free."""
        if reaction not in self.assembly.reactions:
            return Value(0.0, self.balance.force_size)
        index, arm = self.assembly.reactions[reaction]
        return Value(-self.balance.forces[index] * arm, self.balance.force_size * arm)

    def is_engaged(self, link: Name) -> bool:
        """Whether a cable is taut, or a gap closed."""
        return self.structure.engaged[self.assembly.link_of[link][0]]

    def others(self) -> Iterator[tuple["Response", str]]:
        """Responses that are just as valid, each with the reason."""
        for balance, reason in self.structure.other_balances():
            yield Response(self.assembly, self.structure, balance), reason
