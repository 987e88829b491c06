"""How the points of a plane structure move, from the elongations of its links."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

from hwcheck.errors import listing
from hwcheck.modelling.bars.steps_structure import Elongations
from hwcheck.quantities import dimensions as d
from hwcheck.working.elimination import self_stresses, solving_order
from hwcheck.working.functions import signed_size, total
from hwcheck.working.inputs import once
from hwcheck.working.rearranging import cancelled, opposite, plus_first
from hwcheck.working.solving import solve
from hwcheck.working.statics import distance
from hwcheck.working.terms import ONE, ZERO, Negative, Term
from hwcheck.working.topics import Naming, Sign, Step, Topic, Unknown

if TYPE_CHECKING:
    from hwcheck.solvers.planar.steps_statics import Plane

Freedom = tuple[str, str]  # a point and "ux" or "uy", or a rigid bar and "rotation"
_STRAIGHT = "A rigid bar stays straight, so its points move as the sides of similar triangles."
_NAMES = {
    "ux": ("u", "Horizontal displacement", Sign("right")),
    "uy": ("v", "Vertical displacement", Sign("up")),
    "rotation": ("θ", "Rotation", Sign("ccw", is_theirs=True)),
}


class Relation(NamedTuple):
    """The freedoms, each times its factor, add up to a link's elongation, or else to zero."""

    factors: dict[Freedom, Term]
    link: str = ""


class Movement:
    """Unless it `has_steps`, a displacement is written out wherever it is used."""

    def __init__(
        self,
        plane: "Plane",
        links: Sequence[str],
        elongations: Elongations,
        topic: Topic,
        has_steps: bool,
    ) -> None:
        self.plane, self.elongations = plane, elongations
        self.topic, self.has_steps = topic, has_steps
        self.pivots = {bar: plane.pivot(bar, links) for bar in plane.model.rigid_bars}
        self.found: dict[Freedom, Term] = {
            (point, f"u{axis}"): signed_size(plane.held_at(point, axis) or ZERO)
            for point, axis in plane.reactions
        }
        self.groups: dict[Freedom, tuple[list[Relation], list[Freedom]]] = {}
        relations = [
            *(Relation(self._along(link), link) for link in links),
            *self._on_rigid_bars(),
            *(Relation(self._by_rotation(self._along(link)), link) for link in links),
        ]
        # What supports and rigid parts decide comes first, as it needs no force.
        self._order([one for one in relations if not plane.is_elastic(one.link)], most=1)
        self.imposed = {*self.found, *self.groups}
        self.loose = self._fix_free_motions(relations)
        self._order(relations, most=len(relations))

    def _along(self, link: str) -> dict[Freedom, Term]:
        start, end = self.plane.ends[link]
        return {
            (point, name): cosine
            for point, other in ((end, start), (start, end))
            for name, cosine in zip(("ux", "uy"), self.plane.way(link, other), strict=False)
            if cosine is not ZERO
        }

    def _swing(self, bar: str, point: str, name: str) -> Term:
        """How far a point moves for each radian that its bar turns about the pivot."""
        pivot, place = self.plane.place(self.pivots[bar]), self.plane.place(point)
        return distance(pivot.x, place.x) if name == "uy" else distance(place.y, pivot.y)

    def _on_rigid_bars(self) -> Iterator[Relation]:
        for bar, pivot in self.pivots.items():
            for point in self.plane.model.rigid_bars[bar]:
                for name in ("ux", "uy") * (point != pivot):
                    factors = {(point, name): ONE, (pivot, name): -ONE}
                    if (swing := self._swing(bar, point, name)) is not ZERO:
                        factors[bar, "rotation"] = -swing
                    yield Relation(factors)

    def _by_rotation(self, factors: dict[Freedom, Term]) -> dict[Freedom, Term]:
        """With each point of a rigid bar written as its pivot and its rotation."""
        parts: dict[Freedom, list[Term]] = {}
        for (point, name), factor in factors.items():
            if bars := self.plane.model.bars_through(point):
                swing = self._swing(bars[0], point, name)
                parts.setdefault((bars[0], "rotation"), []).append(factor * swing)
            parts.setdefault((self.pivots[bars[0]] if bars else point, name), []).append(factor)
        return {one: factor for one, own in parts.items() if (factor := total(own)).value}

    def _rows(self, relations: Sequence[Relation]) -> list[dict[Freedom, float]]:
        known = {*self.found, *self.groups}
        return [
            {one: factor.value for one, factor in relation.factors.items() if one not in known}
            for relation in relations
        ]

    def _order(self, relations: Sequence[Relation], most: int) -> None:
        for group, new in solving_order(self._rows(relations)):
            if len(new) > most:
                return
            self.groups |= dict.fromkeys(new, ([relations[index] for index in group], new))

    def _fix_free_motions(self, relations: Sequence[Relation]) -> set[Freedom]:
        """Each is taken as zero. Returns the freedoms that it would change."""
        if not self.plane.solution.response.structure.trial.free_motions.size:
            return set()
        freedoms = [(bar, "rotation") for bar in self.pivots]
        freedoms += [(p, name) for name in ("uy", "ux") for p in reversed(self.plane.model.points)]
        unknown = [one for one in freedoms if one not in self.imposed]
        motions = self_stresses(self._rows(relations), unknown)
        self.found |= dict.fromkeys(motions, ZERO)
        zeros = listing(f"{_NAMES[name][0]}_{owner} = 0" for owner, name in motions)
        self._free_motions = self.topic.remark(f"Some motion is free, so measure from {zeros}.")
        return {one for motion in motions.values() for one in motion}

    def is_imposed(self, link: str) -> bool:
        return self.imposed.issuperset(self._along(link))

    def parting(self, link: str) -> Term:
        return plus_first(total(self._times(f, one) for one, f in self._along(link).items()))

    def _times(self, factor: Term, freedom: Freedom) -> Term:
        if isinstance(factor, Negative):
            return opposite(self._times(-factor, freedom))
        return ZERO if (term := self._inline(freedom)) is ZERO else cancelled(term * factor)

    def _naming(self, freedom: Freedom, principle: str = "") -> Naming:
        (owner, name), (letter, words, sign) = freedom, _NAMES[freedom[1]]
        ask = f"{words} of {owner}" * (self.has_steps and freedom not in self.loose)
        return Naming(f"{letter}_{owner}", ask, principle, sign, "rad" * (name == "rotation"))

    @once
    def of(self, freedom: Freedom) -> Term:
        term = self._inline(freedom)
        is_written_out = freedom[1] == "rotation" and not isinstance(term, Step)
        return Step(self.topic, self._naming(freedom, _STRAIGHT), term) if is_written_out else term

    def _inline(self, freedom: Freedom) -> Term:
        if freedom not in self.found:
            relations, new = self.groups[freedom]
            self.found |= (
                self._together(relations, new)
                if new[1:]
                else {freedom: self._alone(relations[0], freedom)}
            )
        return self.found[freedom]

    def _alone(self, relation: Relation, freedom: Freedom) -> Term:
        factor = relation.factors[freedom]
        terms = [self.elongations(relation.link)] if relation.link else []
        terms += [self._times(-f, one) for one, f in relation.factors.items() if one != freedom]
        formula = plus_first(total(terms)) if relation.link or factor is not ONE else total(terms)
        if isinstance(factor, Negative):
            formula, factor = opposite(formula), -factor
        formula = ZERO if formula is ZERO else formula / factor
        if not self.has_steps or (freedom[1] == "rotation" and not relation.link):
            return formula
        naming = self._naming(freedom, _STRAIGHT * (not relation.link))
        is_turned = len(relation.factors) > 2 and not relation.link
        lead = f"Along {relation.link}" if relation.link else "Similar triangles" * is_turned
        return Step(self.topic, naming, formula, lead, self._gauge(freedom))

    def _gauge(self, freedom: Freedom) -> list[Term]:
        return [self._free_motions] if freedom in self.loose else []

    def _together(self, relations: list[Relation], new: list[Freedom]) -> dict[Freedom, Term]:
        unknowns = {
            one: Unknown(self._naming(one), d.PURE if one[1] == "rotation" else d.LENGTH)
            for one in new
        }
        equations = [
            self.topic.equation(
                link and f"Along {link}",
                total(
                    unknowns[one] * factor if one in unknowns else self._times(factor, one)
                    for one, factor in factors.items()
                ),
                self.elongations(link) if link else ZERO,
            )
            for factors, link in relations
        ]
        solved = solve(equations, list(unknowns.values()))
        return {one: solved[unknown] for one, unknown in unknowns.items()}
