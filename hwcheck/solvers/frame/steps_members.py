"""What is asked of a whole member: its diagrams, its extremes, and where they lie."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product

from hwcheck.mechanics.curves import stations
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.results import FrameSolution
from hwcheck.solvers.frame.solve import Place
from hwcheck.solvers.frame.steps_elastic_curves import ElasticCurves
from hwcheck.solvers.frame.steps_energy import Energy
from hwcheck.solvers.frame.steps_geometry import size_of
from hwcheck.solvers.frame.steps_parts import called
from hwcheck.solvers.frame.steps_points import Points
from hwcheck.solvers.frame.steps_stretches import Powers, added, multiplied, powers_of, written_out
from hwcheck.working.evaluation import Root, System
from hwcheck.working.functions import total
from hwcheck.working.inputs import once
from hwcheck.working.pieces import Piece
from hwcheck.working.solving import Substitution
from hwcheck.working.terms import Term
from hwcheck.working.topics import SIZE, Stage, Step
from hwcheck.working.writer import Writer

NAMES = {
    "force": ("N", "normal force"),
    "shear": ("V", "shear force"),
    "moment": ("M", "bending moment"),
    "torque": ("T", "torque"),
    **{f"u{axis}": (f"u{axis}", f"displacement along {axis}") for axis in "xyz"},
}
_EXTREME = "An extreme lies at the end of a stretch, or where the slope of its curve is zero."
_WHICH = {"": "largest", "max": "greatest", "min": "least"}


def slope_of(powers: Powers) -> Powers:
    return [one if n == 1 or one.is_zero else n * one for n, one in enumerate(powers) if n]


class Members:
    def __init__(self, frame: FrameSolution, energy: Energy, points: Points) -> None:
        self.frame, self.energy, self.points = frame, energy, points
        self.layout, self.geometry = frame.layout, energy.geometry
        self.topic = energy.work.topic("Extremes", Stage.INTERNAL_FORCES, _EXTREME, is_bare=True)
        self.elastic = ElasticCurves(points)

    def spans_of(self, owner: str) -> list[int]:
        return [i for i, piece in enumerate(self.layout.pieces) if owner in ("frame", piece.member)]

    def curve(self, index: int, name: str) -> Term:
        if name in ("ux", "uy", "uz"):
            return self.elastic.curve(index, name[1])
        return self.energy.known(self.energy.stretch(index).curve(name))

    def powers(self, index: int, name: str) -> Powers:
        return powers_of(self.curve(index, name), self.energy.stretch(index).x)

    @once
    def diagram(self, name: str, member: str) -> Term:
        """It is drawn after the formula of each stretch."""
        spans, (letter, words) = self.spans_of(member), NAMES[name]

        def drawn(writer: Writer) -> Iterator[Piece]:
            points, named = [], dict[str, float]()
            for index in spans:
                piece, curve = self.layout.pieces[index], self.frame.curves[index][name]
                shares = {*(n / 24 for n in range(25)), *stations(curve.derivative())}
                for s in sorted(shares, reverse=piece.is_reversed):
                    x = piece.reached + piece.length * (1 - s if piece.is_reversed else s)
                    points.append((x, self.frame.at(name, (index, s))))
                    named |= {(piece.start, piece.end)[int(s)]: x} if s in (0, 1) else {}
            dimension = d.FORCE if letter in "NV" else d.MOMENT
            title = f"{words.capitalize()} along {called(member)}"
            yield writer.diagram(title, (d.LENGTH, dimension), points, named)

        topic = self.energy.work.topic("Diagrams", Stage.INTERNAL_FORCES, closing=drawn)
        remark = topic.remark(f"Plot {letter} along {called(member)}, stretch by stretch.")
        remark.after = [self.curve(index, name) for index in spans]
        return remark

    def survey(self, owner: str, names: Sequence[str]) -> list[Term]:
        """What shows where an extreme lies."""
        members = dict.fromkeys(self.layout.pieces[i].member for i in self.spans_of(owner))
        found: list[Term] = []
        for member, name in product(members, names):
            spans = self.spans_of(member)
            if self.energy.parts.only_pulls(member):
                found.append(self.curve(spans[0], name))
            elif self.frame.model.in_space and name in ("shear", "moment"):
                found += [self.curve(i, one) for i in spans for one in (name, f"side_{name}")]
            elif any(any(self.frame.curves[i][name].coefficients) for i in spans):
                found.append(self.diagram(name, member))
        return found

    def where(self, place: Place) -> str:
        piece = self.layout.pieces[place[0]]
        if place[1] in (0, 1):
            return f"at {(piece.start, piece.end)[int(place[1])]}"
        return f"within {self.energy.stretch(place[0]).name}"

    def peak(self, place: Place, lead: str, slope: Term, after: Sequence[Term] = ()) -> Step:
        """The x at which a slope is zero. The solver says which root it is."""
        stretch, s = self.energy.stretch(place[0]), place[1]
        guess = stretch.piece.length * (s if stretch.sense > 0 else 1 - s)
        equation = self.topic.equation(f"{lead} in {stretch.name}", slope, after=after)
        return self.topic.step("x", Root(System([equation], [stretch.x], [guess]), 0))

    @once
    def peak_of(self, name: str, place: Place) -> Step:
        index, x = place[0], self.energy.stretch(place[0]).x
        if name == "moment":
            V = written_out(self.powers(index, "shear"), x)
            return self.peak(place, "V = 0", V, after=[self.curve(index, "shear")])
        if name.startswith("resultant_"):
            own = name.removeprefix("resultant_")
            if not self.frame.model.in_space:
                return self.peak_of(own, place)
            both = [self.powers(index, one) for one in (own, f"side_{own}")]
            slope = slope_of(added([multiplied(one, one) for one in both]))
            return self.peak(place, f"d({NAMES[own][0]}²)/dx = 0", written_out(slope, x))
        slope = slope_of(self.powers(index, name))
        return self.peak(place, f"d{NAMES[name][0]}/dx = 0", written_out(slope, x))

    def at(self, name: str, index: int, x: Term) -> Term:
        formula = written_out(self.powers(index, name), own := self.energy.stretch(index).x)
        return Substitution({own: x})(formula)

    def best(
        self, owner: str, places: Callable[[int], Sequence[float]], size: Callable[[Place], float]
    ) -> Place:
        """Of equal ones, the end of a stretch is the simplest."""
        found = {(i, s): size((i, s)) for i in self.spans_of(owner) for s in places(i)}
        least = max(found.values()) - NOTICEABLE * max(map(abs, found.values()))
        return min((place for place in found if found[place] >= least), key=lambda p: 0 < p[1] < 1)

    @once
    def _place(self, owner: str, which: str, name: str) -> Place:
        frame = self.frame
        if name.startswith("resultant_"):
            both = (own := name.removeprefix("resultant_")), f"side_{own}"

            def turning(i: int) -> Sequence[float]:
                one, other = (frame.curves[i][curve] for curve in both)
                return stations((one * one + other * other).derivative())

            return self.best(owner, turning, lambda p: sum(frame.at(n, p) ** 2 for n in both))
        table = "frame" if owner == "frame" else "members"
        right = frame.result(table, owner, f"{which}_{name}".lstrip("_")).value
        sign = -1 if which == "min" or (not which and right < 0) else 1
        return self.best(
            owner,
            lambda i: stations(frame.curves[i][name].derivative()),
            lambda p: sign * frame.at(name, p),
        )

    def _value(self, name: str, place: Place) -> Term:
        (index, s), own = place, name.removeprefix("resultant_")
        if 0 < s < 1:
            x, both = self.peak_of(name, place), [own] + [f"side_{own}"] * self.frame.model.in_space
            return (
                self.at(name, index, x)
                if own == name
                else size_of(self.at(n, index, x) for n in both)
            )
        if name.startswith("u"):
            return self.points.displacement(self.points.label(place).point, name[1])
        face = self.points.face_at(place)
        return face.curve(name) if own == name else face.resultant(own)

    @once
    def extreme(self, owner: str, which: str, name: str) -> Term:
        own = name.removeprefix("resultant_")
        if self.energy.parts.only_pulls(owner) and not own.startswith("u"):
            return self.curve(self.spans_of(owner)[0], own)
        place, (letter, words) = self._place(owner, which, name), NAMES[own]
        of = "the frame" if owner == "frame" else called(owner)
        remark = self.topic.remark(f"The {_WHICH[which]} {words} in {of} is {self.where(place)}.")
        if not own.startswith("u"):
            remark.after = self.survey(owner, [own])
        elif 0 < place[1] < 1:
            remark.after = [self.curve(place[0], name)]
        symbol = f"{letter}_{which or 'peak'}" + f"({owner})" * (owner != "frame")
        ask = f"{_WHICH[which].capitalize()} {words} in {of}"
        return self.topic.step(symbol, self._value(name, place), ask, sign=SIZE, after=[remark])

    @once
    def place_of(self, owner: str, which: str, name: str) -> Term:
        """Along the member, from the point that it lists first."""
        (index, s), pieces = (place := self._place(owner, which, name)), self.layout.pieces
        stretch = self.energy.stretch(index)
        passed = [i for i in self.spans_of(owner) if pieces[i].reached < pieces[index].reached]
        lengths = [self.energy.stretch(i).length for i in passed]
        if s in (0, 1):
            lengths += [stretch.length] * (s != stretch.piece.is_reversed)
        else:
            x = self.peak_of(name, place)
            lengths += (
                [x] if (stretch.sense < 0) == stretch.piece.is_reversed else [stretch.length, -x]
            )
        lead = f"From {self.frame.model.members[owner].path[0]}, along {called(owner)}"
        return self.topic.step(
            "s", total(lengths), lead=lead, after=[self.extreme(owner, which, name)]
        )
