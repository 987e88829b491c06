"""The statics of bars along one line: one cut for each force, on the side away from the support."""

from hwcheck.modelling.bars.model import DOWN
from hwcheck.modelling.bars.results import BarSolution
from hwcheck.modelling.bars.steps_structure import Elongations, Structure
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.axial.model import Axial, AxialLoad
from hwcheck.working.functions import read_off, signed_size, total
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.notation import called
from hwcheck.working.solving import solve
from hwcheck.working.statics import AXES, Action, Balance, Force, FreeBody, Spread, Vector
from hwcheck.working.terms import ONE, ZERO, Term
from hwcheck.working.topics import Equation, Naming, Sign, Stage, Step, Unknown

_CUT = "Cut the member, and balance the forces on one side of the cut. Tension pulls away from it."
_SIDES = "to the left of", "to the right of"
_SAME = "The axial force changes only where a load acts."


class Line(Structure):
    """Each point hangs from a support by one chain of links. The other links are redundant."""

    model: Axial

    def __init__(self, work: Inputs, model: Axial, solution: BarSolution) -> None:
        super().__init__(work, model, solution)
        self.forward = Sign("up" if work.upright else "right")
        self.chains: dict[str, list[tuple[str, str]]] = {}  # each link, and the point it reaches
        self.roots = {point: point for point in model.supports}
        self._grow_chains()
        self.beyond = {chain[-1][0]: point for point, chain in self.chains.items() if chain}
        for name, member in self.members.items():
            if not member.bar.tapers and member.far == self.beyond.get(name):
                member.near, member.far = member.far, member.near
        self.spreads: dict[str, list[Action]] = {name: [] for name in self.links}
        for load in model.loads:
            if not load.at:
                self._spread(load)
        self.redundants = {one: self.unknown(one) for one in self.links if one not in self.beyond}
        self.unknowns = list(self.redundants.values())

    def _grow_chains(self) -> None:
        self.chains = {point: [] for point in self.roots}
        while len(self.chains) < len(self.model.points):
            for link in self.links:
                reached, new = sorted(self.ends[link], key=lambda end: end not in self.chains)
                if reached in self.chains and new not in self.chains:
                    self.chains[new] = [*self.chains[reached], (link, new)]
                    self.roots[new] = self.roots[reached]
                    break
            else:  # a part that is free to slide is measured from its first point
                loose = [point for point in self.model.points if point not in self.chains]
                first = min(loose, key=self.model.points.__getitem__)
                self.chains[first], self.roots[first] = [], first

    def is_ahead(self, link: str, point: str) -> bool:
        """Whether that end of the link is the further along x."""
        direction = self.model.direction(self.ends[link]) or (1.0, 0.0)
        return (direction[0] > 0) == (point == self.ends[link][1])

    def _spread(self, load: AxialLoad) -> None:
        along = self.model.members_along(load.along) if load.along else []
        for name in self.model.weighed(load) if load.self_weight else along:
            member = self.members[name]
            near, far = self.place(member.near), self.place(member.far)
            way = ONE if self.is_ahead(name, member.far) else -ONE
            if load.self_weight:
                down = ONE if DOWN[load.self_weight][0] > 0 else -ONE
                member.gravity.append(down * way)
                at = Vector(near.x + (far.x - near.x) * member.centroid())
                action: Action = Force(at, member.weight(), Vector(down))
            else:
                w1, w2 = self._intensities(load, member.near, member.far)
                action = Spread(near, far, member.length(), w1, w2, AXES["x"])
                q1 = way * signed_size(w1)
                member.spreads.append((q1, q1 if w1 is w2 else way * signed_size(w2)))
            self.spreads.setdefault(name, []).append(action)

    def _intensities(self, load: AxialLoad, *points: str) -> list[Term]:
        assert load.along
        first, last = (self.work.datum(w, d.FORCE_PER_LENGTH) for w in load.wx)
        if load.wx[0] is load.wx[1]:
            return [first] * len(points)
        start, end = (self.place(point).x for point in load.along)
        given = dict(zip(load.along, (first, last), strict=True))
        return [
            given.get(point)
            or read_off(first + (last - first) * (self.place(point).x - start) / (end - start))
            for point in points
        ]

    def naming(self, link: str) -> Naming:
        if link in self.members and self.members[link].is_loaded:
            return self.naming_at(link, self.members[link].near)
        return super().naming(link)

    @once
    def force(self, link: str) -> Term:
        if link in self.redundants:
            return self.redundants[link]
        point = self.beyond[link]
        if following := self._continuation(link, point):
            topic = self.work.topic("Equilibrium", Stage.EQUILIBRIUM, _SAME)
            lead, same = f"No load acts at {point}", self.force(following)
            return self._in_turn(link, Step(topic, self.naming(link), same, lead, self.convention))
        side = [one for one, chain in self.chains.items() if (link, point) in chain]
        body = self._free_body(side)
        if len(body.cuts) == 1 and link in self.members:
            ways = ("below", "above") if self.work.upright else _SIDES
            body.name = f"the part {ways[self.is_ahead(link, point)]} a cut through {link}"
        equation = Balance(self.work, body, principle=_CUT).forces("x")
        equation.after = self.convention
        unknown = self.unknown(link)
        self._in_turn(link, equation)
        return self._in_turn(link, solve([equation], [unknown])[unknown])

    def _in_turn(self, link: str, line: Step | Equation) -> Term:
        return self.members[link].in_turn(line) if link in self.members else line

    def _continuation(self, link: str, point: str) -> str:
        """The link that carries the same force on from this point, if there is just that."""
        meeting = [one for one in self.links if point in self.ends[one]]
        if len(meeting) != 2 or self.loads_at(point):
            return ""
        if any(self.spreads[one] and self.members[one].near != point for one in meeting):
            return ""
        other = meeting[meeting[0] == link]
        return other * (self.is_ahead(link, point) != self.is_ahead(other, point))

    @once
    def reaction(self, point: str, axis: str) -> Term:
        sign = self.forward._replace(is_theirs=True)
        unknown = Unknown(Naming(f"R_{point}", f"Reaction at {point}", sign=sign), d.FORCE)
        body = self._free_body([one for one, root in self.roots.items() if root == point])
        body.actions.insert(0, Force(self.place(point), unknown, AXES["x"]))
        if not body.cuts and body.outline:
            body.name = "the whole bar"
        return solve([Balance(self.work, body).forces("x")], [unknown])[unknown]

    def _free_body(self, side: list[str]) -> FreeBody:
        side.sort(key=self.model.points.__getitem__)
        outline, cuts = [], []
        pulls: list[Action] = []
        loads: list[Action] = [load for point in side for load in self.loads_at(point)]
        for link in self.links:
            inside = [end for end in self.ends[link] if end in side]
            ends, is_member = [self.place(end) for end in self.ends[link]], link in self.members
            is_whole = len(inside) == 2
            if len(inside) == 1:
                here = self.place(inside[0])
                at = Vector((ends[0].x + ends[1].x) / 2) if is_member else here
                if self.spreads[link]:  # it is cut where its force is the unknown
                    at = self.place(self.members[link].near)
                    is_whole = inside[0] != self.members[link].near
                elif is_member:
                    outline.append((here, at))
                way = -AXES["x"] if self.is_ahead(link, inside[0]) else AXES["x"]
                pulls.append(Force(at, self.unknown(link), way))
                cuts.append(at)
            if is_whole and is_member:
                outline.append((ends[0], ends[1]))
                loads += self.spreads[link]
        name = f"the part from {side[0]} to {side[-1]}" if side[1:] else called(side[0], "joint")
        points = {point: self.place(point) for point in side}
        return FreeBody(name, points, outline, [*pulls, *loads], cuts)

    def movement(self, point: str, elongations: Elongations, skipped: int = 0) -> list[Term]:
        """What adds up to its displacement, less the first links of its chain."""
        return [
            elongations(link) if self.is_ahead(link, end) else -elongations(link)
            for link, end in self.chains[point][skipped:]
        ]

    def _apart(self, name: str) -> tuple[str, str, int]:
        """Its ends in the order of x, and how many links their chains share."""
        behind, ahead = sorted(self.ends[name], key=lambda end: self.is_ahead(name, end))
        pairs = zip(self.chains[behind], self.chains[ahead], strict=False)
        return behind, ahead, sum(one == other for one, other in pairs)

    def parting(self, name: str, elongations: Elongations) -> Term:
        if twin := self._twin(name):
            return elongations(twin)
        behind, ahead, shared = self._apart(name)
        back, on = (self.movement(end, elongations, shared) for end in (behind, ahead))
        if self.roots[behind] != self.roots[ahead]:
            back.append(self.imposed(behind))
            on.append(self.imposed(ahead))
        return total([*on, *(-one for one in back)])

    def _twin(self, name: str) -> str:
        """An earlier member between the same two points."""
        twins = (one for one in self.links if set(self.ends[one]) == set(self.ends[name]))
        twin = next(twins, name)
        return twin * (twin != name and twin in self.members and not self.is_imposed(name))

    def why_it_fits(self, redundant: str) -> str:
        behind, ahead, _ = self._apart(redundant)
        if redundant not in self.members:
            return "The gap closes"
        if self._twin(redundant) or self.roots[behind] == self.roots[ahead]:
            return "Side by side"
        return f"From {self.roots[behind]} to {self.roots[ahead]}".replace("_", " ")

    def imposed(self, point: str) -> Term:
        """How far the support that it hangs from is moved."""
        return signed_size(self.held_at(self.roots[point], "x") or ZERO)

    def is_imposed(self, name: str) -> bool:
        behind, ahead, shared = self._apart(name)
        between = [*self.chains[behind][shared:], *self.chains[ahead][shared:]]
        return not any(self.is_elastic(link) for link, _ in between)
