"""What is asked of a whole member: its diagrams, its extremes, and where they lie."""

from collections.abc import Callable, Iterator, Sequence

from hwcheck.mechanics.curves import stations
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.results import FrameSolution
from hwcheck.solvers.frame.solve import Place
from hwcheck.solvers.frame.steps_energy import Energy
from hwcheck.solvers.frame.steps_geometry import cross, joined, products, size_of
from hwcheck.solvers.frame.steps_points import Points
from hwcheck.solvers.frame.steps_stretches import Powers, added, multiplied, powers_of, written_out
from hwcheck.working.evaluation import Root, System
from hwcheck.working.functions import total
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.pieces import Piece
from hwcheck.working.solving import Substitution
from hwcheck.working.statics import AXES
from hwcheck.working.terms import ONE, ZERO, Term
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


def _integral(powers: Powers, start: Term) -> Powers:
    return [start, *(one / n for n, one in enumerate(powers, 1))]


class Members:
    def __init__(self, frame: FrameSolution, energy: Energy, points: Points) -> None:
        self.frame, self.energy, self.points = frame, energy, points
        self.layout, self.geometry = frame.layout, energy.geometry
        self.topic = energy.work.topic("Extremes", Stage.INTERNAL_FORCES, _EXTREME)

    def spans_of(self, owner: str) -> list[int]:
        return [i for i, piece in enumerate(self.layout.pieces) if owner in ("frame", piece.member)]

    def curve(self, index: int, name: str) -> Term:
        if name in ("ux", "uy", "uz"):
            return self._elastic_curve(index, name[1])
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
            title = f"{words.capitalize()} along {member}"
            yield writer.diagram(title, (d.LENGTH, dimension), points, named)

        topic = self.energy.work.topic("Diagrams", Stage.INTERNAL_FORCES, closing=drawn)
        remark = topic.remark(f"Plot {letter} along {member}, stretch by stretch.")
        remark.after = [self.curve(index, name) for index in spans]
        return remark

    def survey(self, owner: str, names: Sequence[str]) -> list[Term]:
        """What shows where an extreme lies."""
        members = dict.fromkeys(self.layout.pieces[i].member for i in self.spans_of(owner))
        pulling = [m for m in members if self.energy.parts.only_pulls(m)]
        found = [
            self.curve(self.spans_of(member)[0], "force") for member in pulling if "force" in names
        ]
        for member in (member for member in members if member not in pulling):
            for name in names:
                if self.frame.model.in_space and name not in ("force", "torque"):
                    found += [
                        self.curve(i, n)
                        for i in self.spans_of(member)
                        for n in (name, f"side_{name}")
                    ]
                elif any(
                    any(self.frame.curves[i][name].coefficients) for i in self.spans_of(member)
                ):
                    found.append(self.diagram(name, member))
        return found

    def where(self, place: Place) -> str:
        piece = self.layout.pieces[place[0]]
        if place[1] in (0, 1):
            return f"at {(piece.start, piece.end)[int(place[1])]}"
        return f"within {self.energy.stretch(place[0]).name}"

    def peak(self, place: Place, lead: str, slope: Term) -> Step:
        """The x at which a slope is zero. The solver says which root it is."""
        stretch, s = self.energy.stretch(place[0]), place[1]
        guess = stretch.piece.length * (s if stretch.sense > 0 else 1 - s)
        equation = self.topic.equation(f"{lead} in {stretch.name}", slope)
        return self.topic.step("x", Root(System([equation], [stretch.x], [guess]), 0))

    @once
    def peak_of(self, name: str, place: Place) -> Step:
        index, x = place[0], self.energy.stretch(place[0]).x
        if name == "moment":
            return self.peak(place, "V = 0", written_out(self.powers(index, "shear"), x))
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

    @once
    def extreme(self, owner: str, which: str, name: str) -> Term:
        own = name.removeprefix("resultant_")
        if self.energy.parts.only_pulls(owner) and not own.startswith("u"):
            return self.curve(self.spans_of(owner)[0], own)
        (index, s), (letter, words) = (place := self._place(owner, which, name)), NAMES[own]
        piece, both = (
            self.layout.pieces[index],
            (own, f"side_{own}")[: 1 + self.frame.model.in_space],
        )
        if s not in (0, 1):
            x = self.peak_of(name, place)
            value = (
                size_of(self.at(n, index, x) for n in both)
                if own != name
                else self.at(name, index, x)
            )
        elif own.startswith("u"):
            value = self.points.displacement((piece.start, piece.end)[int(s)], name[1])
        else:
            face = self.points.face_at(place)
            value = face.resultant(own) if own != name else face.curve(name)
        of = "the frame" if owner == "frame" else owner
        remark = self.topic.remark(f"The {_WHICH[which]} {words} in {of} is {self.where(place)}.")
        remark.after = (
            [self.curve(index, name)] * (0 < s < 1)
            if own.startswith("u")
            else self.survey(owner, [own])
        )
        symbol = f"{letter}_{which or 'peak'}" + f"({owner})" * (owner != "frame")
        ask = f"{_WHICH[which].capitalize()} {words} in {of}"
        return self.topic.step(symbol, value, ask, sign=SIZE, after=[remark])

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
        lead = f"From {self.frame.model.members[owner].path[0]}, along {owner}"
        return self.topic.step(
            "s", total(lengths), lead=lead, after=[self.extreme(owner, which, name)]
        )

    @once
    def _elastic_curve(self, index: int, axis: str) -> Term:
        """From how the start of the stretch moves and turns, by integrating its strains."""
        stretch, geometry = self.energy.stretch(index), self.geometry
        along, onward = geometry.along(index), ONE if stretch.sense > 0 else -ONE
        curves = [[self.points.displacement(stretch.origin, axis)]]
        ways = {"force": along, "moment": geometry.top(index), "side_moment": geometry.side(index)}
        for name, way in ways.items():
            if (cosine := way["xyz".index(axis)]).is_zero:
                continue
            strain = self._strain(index, name)
            if name == "force":
                moved = _integral([onward * one for one in strain], ZERO)
            else:
                end, about = (
                    (index, float(stretch.sense < 0)),
                    zip(AXES, cross(along, way), strict=True),
                )
                turn = products(
                    (self.points.rotation(end, x), c) for x, c in about if not c.is_zero
                )
                moved = _integral(_integral(strain, onward * turn), ZERO)
            curves.append([one if one.is_zero else one * cosine for one in moved])
        powers = added(curves)
        lead = f"Integrating the strains from {stretch.origin}"
        symbol = f"u{axis}_{joined(stretch.origin, stretch.far)}"
        return self.topic.step(symbol, written_out(powers, stretch.x), lead=lead)

    def _strain(self, index: int, name: str) -> Powers:
        strain = self.powers(index, name)
        factors = self.energy.rigidities.of(self.layout.pieces[index].member, name)
        if not factors or not any(self.frame.curves[index][name].coefficients):
            return []
        for factor in factors:
            if isinstance(factor, str):
                raise NotWorked
            strain = [one if one.is_zero else one / factor for one in strain]
        return strain
