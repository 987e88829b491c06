"""Why a gap closes or stays open, and why a cable goes slack."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from hwcheck.modelling.bars.steps_forces import Forces
from hwcheck.quantities import dimensions as d
from hwcheck.working.evaluation import Evaluation
from hwcheck.working.inputs import NotWorked
from hwcheck.working.rearranging import opposite
from hwcheck.working.terms import ZERO, Datum, Number, Term
from hwcheck.working.topics import Remark, Stage

OfALink = Callable[[str], Term]
_LOOSE = {
    "tension": ("pull", "goes slack", "less"),
    "compression": ("push", "comes loose", "more"),
}


class Contacts:
    def __init__(self, forces: Forces, opening: OfALink, elongation: OfALink) -> None:
        self.forces, self.structure = forces, forces.structure
        self.opening, self.elongation = opening, elongation
        self.before = self.structure.work.topic("What carries force", Stage.PROPERTIES)
        self.afterwards = self.structure.work.topic("Check", Stage.CRITERIA)

    def remarks(self) -> Iterator[Remark]:
        structure = self.structure
        for name, member in structure.model.members.items():
            if member.only and name not in structure.links:
                yield from self._of_a_loose_member(name, *_LOOSE[member.only])
        for name in structure.model.gaps:
            if len(structure.states(name)) == 1:
                yield from self._of_a_gap(name)

    def _of_a_loose_member(self, name: str, can: str, does: str, than: str) -> Iterator[Remark]:
        """The check is that its ends move apart by less, or more, than it would grow unloaded."""
        try:
            apart, free = self.elongation(name), self.structure.members[name].elongation(ZERO)
        except (NotWorked, KeyError):  # the sizes are left out, or its ends are free to move
            apart = free = ZERO
        if apart.letters or free.letters or (apart.value < free.value) != (than == "less"):
            yield self.before.remark(f"{name} can only {can}. It would not here, so it {does}.")
            return
        yield self.before.remark(f"{name} can only {can}. Suppose that it {does}, with no force.")
        limit = ["zero"] if free.is_zero else [free, ", its own change of length with no force"]
        yield self.afterwards.remark(apart, f" is {than} than ", *limit, f", so {name} {does}.")

    def _of_a_gap(self, gap: str) -> Iterator[Remark]:
        structure, say = self.structure, self.before.remark
        which = "the gap between {} and {}".format(*structure.ends[gap])
        if gap not in structure.links:
            yield say(f"Suppose that {which} stays open, and so carries no force.")
            yield from self._check(self.opening, gap, f" remains, so {which} does stay open.")
        elif gap not in structure.redundants:
            yield say(f"Take {which} as closed: nothing else holds its sides apart.")
        elif approach := self._approach(gap):
            yield say(approach, " is more than ", structure.width(gap), f", so {which} closes.")
        else:
            yield say(f"Suppose that {which} closes.")
            yield from self._check(self.forces.of, gap, f" is compressive, so {which} does close.")

    def _check(self, find: OfALink, gap: str, words: str) -> Iterator[Remark]:
        with suppress(NotWorked):
            if (found := find(gap)).value and not found.letters:
                yield self.afterwards.remark(found, words)

    def _approach(self, gap: str) -> Term | None:
        """How far its sides would move if they never met, where statics alone gives that."""
        structure, contact = self.structure, self.structure.redundants[gap]
        if len(structure.redundants) > 1 or structure.model.AXES == 2:
            return None
        untouched = Evaluation({contact: 0.0})

        def elongation(name: str) -> Term:
            if not structure.is_elastic(name):
                return self.forces.elongation(name)
            force = structure.force(name)
            if force.letters - {contact}:
                raise NotWorked
            N = Datum(structure.naming(name).symbol, Number(untouched.of(force), d.FORCE), d.FORCE)
            return structure.members[name].elongation(N)

        with suppress(NotWorked):
            approach = opposite(structure.parting(gap, elongation))
            if approach.value > structure.width(gap).value and not approach.letters:
                return self.before.step("δ_free", approach, lead="With no contact")
        return None
