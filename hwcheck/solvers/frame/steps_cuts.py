"""The forces in a frame's members, from the free body on the simpler side of a cut."""

from collections.abc import Callable
from copy import copy
from dataclasses import replace
from typing import NamedTuple

from hwcheck.errors import listing
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.solve import Place
from hwcheck.solvers.frame.steps_geometry import Geometry, Z, cross, dot, products, size_of, values
from hwcheck.solvers.frame.steps_parts import Parts, TakenApart
from hwcheck.solvers.frame.steps_statics import Equilibrium
from hwcheck.working.axes import axis_of
from hwcheck.working.functions import signed_size, total
from hwcheck.working.inputs import once
from hwcheck.working.solving import Substitution, solve
from hwcheck.working.statics import AXES, Balance, Couple, Force, FreeBody, Vector
from hwcheck.working.terms import ZERO, Sum, Term
from hwcheck.working.topics import SIZE, TENSION, Naming, Sign, Stage, Unknown

CUT = "The forces in a cut balance all that acts on the part to one side of it."
_AT_RIGHT_ANGLES = "Components at right angles add by Pythagoras."
Known = Callable[[Term], Term]  # puts the redundants' values in


class Effort(NamedTuple):
    """A force or a couple in a cut, and the way that it acts on the face that is kept."""

    letter: str
    axis: str
    words: str
    sign: Sign
    way: Vector

    @property
    def is_couple(self) -> bool:
        return self.letter in "MT"

    def unknown(self, symbol: str, ask: str = "") -> Unknown:
        return Unknown(Naming(symbol, ask, sign=self.sign), d.MOMENT if self.is_couple else d.FORCE)

    def at(self, place: Vector, size: Term) -> Force | Couple:
        return (Couple if self.is_couple else Force)(place, size, self.way)


class Label(NamedTuple):
    point: str
    tag: str  # for symbols: "B", or "B(BC)" where the two sides of B differ
    where: str  # for questions: " at B"


def signs(parts: TakenApart) -> str:
    if parts.model.in_space:
        return "N and T point out of the cut, and the other forces in it along the axes."
    return "N, V and M are drawn in their positive senses."


def side_of(parts: TakenApart, index: int, sense: int, s: float = 0.5) -> Parts:
    """All that lies wholly behind (+1) or ahead of (-1) a cut, a share `s` along a piece."""
    beyond = parts.joined_to(parts.ends[index][sense < 0], but=index)
    return beyond | {index} if s == (sense > 0) else beyond


def simpler_side(statics: Equilibrium, index: int, s: float = 0.5) -> int:
    """The one with no unknowns, or else with less to write."""
    lines = statics.loads.lines if statics.loads else []

    def toil(sense: int) -> tuple[bool, int]:
        body = side_of(statics.parts, index, sense, s)
        sizes = [act.action.size for act in statics.acts_on(body)]
        unknowns = len(statics.sizes.keys() & sizes)
        spread = sum(i in body for line in lines for i in line.pieces)
        return bool(unknowns), 3 * (unknowns + spread) + len(sizes) + len(body)

    return min((1, -1), key=toil)


def efforts(
    parts: TakenApart, index: int, sense: int, normal: Vector | None = None
) -> list[Effort]:
    """On the face that looks forward (+1) or back (-1)."""
    along = normal or parts.geometry.along(index)
    out = along if sense > 0 else -along
    if not parts.model.in_space:
        bends = Sign("sagging", is_theirs=True)
        if not parts.geometry.along(index).x.value:
            bends = Sign(convention="tension on the right-hand side is positive", is_theirs=True)
        return [
            Effort("N", "", "Normal force", TENSION, out),
            Effort("V", "", "Shear force", SIZE, cross(out, Z)),
            Effort("M", "", "Bending moment", bends, Z if sense > 0 else -Z),
        ]
    own = axis_of(values(along))[1:]
    found = [Effort("N", "", "Normal force", TENSION, out), Effort("T", "", "Torque", SIZE, out)]
    force, couple = ("Shear force", "Bending moment") if own else ("Force", "Couple")
    for axis in (axis for axis in "xyz" if axis != own):
        found.append(Effort("V" if own else "F", axis, f"{force} along {axis}", SIZE, AXES[axis]))
        found.append(Effort("M", axis, f"{couple} about {axis}", SIZE, AXES[axis]))
    return found if own else found[2:]


def forces_along(balance: Balance, way: Vector) -> Term:
    forces = [action for action in balance.actions if isinstance(action, Force)]
    return products((signed_size(force.size), dot(force.way, way)) for force in forces)


def moments_about(balance: Balance, centre: Vector, way: Vector) -> Term:
    about, terms = copy(balance), list[Term]()
    about.body = replace(balance.body, points={"": centre}, pivots=[])
    for axis, cosine in zip("xyz", way, strict=True):
        if not cosine.is_zero and not (moments := about.moments("", axis).parts[0]).is_zero:
            terms += (
                one * cosine for one in (moments.parts if isinstance(moments, Sum) else [moments])
            )
    return total(terms)


def cut_off(statics: Equilibrium, parts: Parts, at: Vector) -> FreeBody:
    body = statics.free_body("", parts)
    points = listing(list(body.points), most=len(body.points))
    return replace(body, name=f"the part that holds {points}", cuts=[at])


def curve_way(geometry: Geometry, index: int, name: str) -> tuple[str, Vector]:
    """The letter of one of the solver's curves, and its way on the face that looks forward."""
    along, top, side = geometry.along(index), geometry.top(index), geometry.side(index)
    ways = {"force": ("N", along), "torque": ("T", along), "shear": ("V", -top)}
    ways |= {"moment": ("M", side), "side_shear": ("V2", -side), "side_moment": ("M2", -top)}
    return ways[name]


class Face:
    """A cut at a point. Its results are those on the face that looks forward, or along `normal`."""

    def __init__(
        self, statics: Equilibrium, known: Known, place: Place, label: Label, normal: Vector | None
    ) -> None:
        self.statics, self.known, self.label, self.geometry = (
            statics,
            known,
            label,
            statics.geometry,
        )
        (self.index, s), parts, self.at = place, statics.parts, self.geometry.place(label.point)
        self.sense = simpler_side(statics, self.index, s)
        self.efforts = efforts(parts, self.index, self.sense, normal)
        self.normal, self.member = normal, parts.layout.pieces[self.index].member
        self.only_pulls = parts.only_pulls(self.member)
        self.unknowns = {
            effort: effort.unknown(
                self.symbol(effort.letter, effort.axis), effort.words + label.where
            )
            for effort in self.efforts
        }
        body = cut_off(statics, side_of(parts, self.index, self.sense, s), self.at)
        if s not in (0, 1):  # between the ends of a link
            body.outline = [(next(iter(body.points.values())), self.at)]
        body.points = {**body.points, label.point: self.at}
        body.actions[:0] = [effort.at(self.at, size) for effort, size in self.unknowns.items()]
        title = f"Internal forces{label.where}"
        stage = Stage.COMPATIBILITY if statics.plan.redundants else Stage.INTERNAL_FORCES
        self.balance = Balance(self.geometry.work, body, title, signs(parts), stage, CUT)
        self.topic = self.balance.topic

    def symbol(self, letter: str, axis: str = "") -> str:
        point, bracket, rest = self.label.tag.partition("(")
        is_named = self.label.tag == self.label.point
        if letter == "M" and is_named and self.statics.parts.is_built_in(point):
            bracket, rest = "(", "cut)"  # to tell it from the support's moment
        return f"{letter}_{point}{',' * bool(axis and point[1:])}{axis}{bracket}{rest}"

    @once
    def found(self, effort: Effort) -> Term:
        statics, unknown, axis = (
            self.statics,
            self.unknowns[effort],
            axis_of(values(effort.way))[1:],
        )
        if effort.is_couple:
            left = moments_about(self.balance, self.at, AXES[axis])
            lead = statics.moment_lead(self.label.point, axis)
        else:
            left = forces_along(self.balance, AXES[axis] if axis else effort.way)
            lead = f"ΣF_{axis} = 0" if axis else f"ΣF = 0 along {effort.letter}"
        held = statics.parts.unknowns.values()
        known = Substitution({u: self.known(statics.value(u)) for u in held if u in left.letters})
        return solve([self.topic.equation(lead, known(left))], [unknown])[unknown]

    def shares(self, way: Vector, is_couple: bool) -> list[Term]:
        """What each force or couple of the cut has along a direction."""
        cosines = {one: dot(one.way, way) for one in self.efforts if one.is_couple == is_couple}
        return [
            self.found(effort) * (cosine if self.sense > 0 else -cosine)
            for effort, cosine in cosines.items()
            if not cosine.is_zero
        ]

    @once
    def curve(self, name: str) -> Term:
        """With the solver's sign."""
        if self.only_pulls and not self.normal:
            force = self.statics.parts.unknowns["member", self.member]
            return self.known(self.statics.value(force)) if name == "force" else ZERO
        if not self.geometry.model.in_space:
            in_the_plane = dict(zip(("force", "shear", "moment"), self.efforts, strict=True))
            return self.found(in_the_plane[name]) if name in in_the_plane else ZERO
        letter, way = curve_way(self.geometry, self.index, name)
        shares = self.shares(way, letter[0] in "MT")
        if not shares[1:]:
            return shares[0]
        words = {"N": "Normal force", "T": "Torque"}.get(letter)
        ask, sign = words + self.label.where if words else "", TENSION if letter == "N" else SIZE
        return self.topic.step(self.symbol(letter), Sum(*shares), ask, sign=sign)

    @once
    def resultant(self, name: str) -> Term:
        """The size of the shear force or of the bending moment."""
        if not self.geometry.model.in_space or self.only_pulls:
            return size_of([self.curve(name)])
        letter, words = ("V", "shear force") if name == "shear" else ("M", "bending moment")
        size = size_of([self.curve(name), self.curve(f"side_{name}")])
        ask = f"Size of the whole {words}{self.label.where}"
        return self.topic.step(self.symbol(letter), size, ask, _AT_RIGHT_ANGLES, SIZE)
