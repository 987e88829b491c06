"""The loads on a frame, as they go on its free bodies."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.modelling.sections.steps_section import WorkedSections
from hwcheck.modelling.steps_materials import Constants
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.frame.model import FrameLoad
from hwcheck.solvers.frame.steps_geometry import Z, cross, joined, size_of
from hwcheck.solvers.frame.steps_parts import Act, Parts, TakenApart, called
from hwcheck.working.functions import read_off, total
from hwcheck.working.inputs import once
from hwcheck.working.statics import AXES, Couple, Force, Spread, Vector, way_at
from hwcheck.working.terms import ONE, ZERO, Negative, Term
from hwcheck.working.topics import Step


class LineLoad(NamedTuple):
    """One component of a spread load. Its ends and its pieces are in forward order."""

    ends: tuple[str, str]
    pieces: Sequence[int]
    first: Term
    last: Term
    way: Vector
    projection: Term = ONE  # the share of a length that it is spread over


class Loads:
    def __init__(self, parts: TakenApart, sections: WorkedSections, constants: Constants) -> None:
        self.parts, self.sections, self.constants = parts, sections, constants
        self.geometry, self.layout, self.model = parts.geometry, parts.layout, parts.model
        self.work = self.geometry.work
        self.acts: list[Act] = []
        self.on_members: dict[tuple[str, str | None], list[Act]] = {}  # by their `at` and `on`
        self.tensions: dict[str, Term] = {}  # of the cables that have a free end
        self.lines: list[LineLoad] = []
        self._intensities: dict[tuple[Term, str], Term] = {}
        for load in self.model.loads:
            if load.at:
                self.acts += (acts := list(self._at_a_point(load, load.at)))
                self.on_members.setdefault((self.layout.node[load.at], load.on), []).extend(acts)
            elif load.self_weight:
                self._add_weights(load, self.geometry.aim(load.self_weight))
            elif load.along:
                self.lines += self._along_a_line(load, *load.along)
        for name, cable in self.model.cables.items():
            if cable.tension:
                self.tensions[name] = self._size(f"T_{name}", cable.tension, d.FORCE)
                self.acts += parts.pulls(name, self.tensions[name])

    def _size(self, symbol: str, number: float, dimension: d.Dimension) -> Term:
        """It needs a symbol only if it has to be worked out."""
        given = self.work.given(symbol, number, dimension)
        return given if isinstance(given, Step) else self.work.datum(number, dimension)

    def _aimed(self, size: Term, way: Vector) -> tuple[Term, Vector]:
        """A load that is written as -m * g is worked out as m g, and points the other way."""
        if isinstance(size, Step) and isinstance(size.formula, Negative):
            return size.moved_to(size.topic, -size.formula), -way
        return size, way

    def _at_a_point(self, load: FrameLoad, point: str) -> Iterator[Act]:
        at, keys = self.geometry.place(point), load.model_fields_set
        hub = self.parts.hub(point, load.on) if load.on else self.parts.pin(point)
        if "force" in keys:
            if load.towards:
                way = self.geometry.way(point, load.towards)
            elif load.direction:
                way = self.geometry.aim(load.direction)
            else:
                way = way_at(self.work.datum(load.angle, d.PURE))
            yield Act(
                hub, Force(at, *self._aimed(self._size(f"P_{point}", load.force, d.FORCE), way))
            )
        for axis, way in AXES.items():
            if f"f{axis}" in keys:
                size = self._size(f"P_{point}{axis}", getattr(load, f"f{axis}"), d.FORCE)
                yield Act(hub, Force(at, *self._aimed(size, way)))
        for key, axis in {"moment": "z", "mx": "x", "my": "y", "mz": "z"}.items():
            if key in keys:
                size = self._size(f"C_{point}{axis}", getattr(load, key), d.MOMENT)
                yield Act(hub, Couple(at, *self._aimed(size, AXES[axis])))

    def _along_a_line(self, load: FrameLoad, start: str, end: str) -> Iterator[LineLoad]:
        layout, line = self.layout, self.geometry.way(start, end)
        pieces = layout.loaded_by(load)
        heading = v.minus(self.model.points[end], self.model.points[start])
        step = 1 if v.dot(heading, layout.pieces[pieces[0]].along) > 0 else -1
        one, other = (layout.node[point] for point in (start, end)[::step])
        pieces.sort(key=lambda i: layout.share_along(layout.pieces[i].start, one, other) or 0.0)
        for key, way in {**{f"w{x}": AXES[x] for x in "xyz"}, "wn": cross(Z, line)}.items():
            if key in load.model_fields_set:
                a, b = getattr(load, key)[::step]
                names = [joined(one, other)] * 2 if a is b else [one, other]
                first = self._size(f"w_{names[0]}", a, d.FORCE_PER_LENGTH)
                first, way = self._aimed(first, way) if a is b else (first, way)
                last = first if a is b else self._size(f"w_{names[1]}", b, d.FORCE_PER_LENGTH)
                share = size_of(cross(line, way)) if load.projected and key != "wn" else ONE
                if not share.is_zero:
                    yield LineLoad((one, other), pieces, first, last, way, share)

    def _add_weights(self, load: FrameLoad, way: Vector) -> None:
        for index in self.layout.loaded_by(load):
            piece, last = self.layout.pieces[index], self.lines[-1] if self.lines else None
            w = self._weight_of(piece.member)
            if (
                last
                and (last.first, last.way) == (w, way)
                and self._goes_on(last.pieces[-1], index)
            ):
                self.lines[-1] = last._replace(pieces=[*last.pieces, index])
            else:
                self.lines.append(LineLoad((piece.start, piece.end), [index], w, w, way))

    def _goes_on(self, before: int, index: int) -> bool:
        one, other = self.layout.pieces[before], self.layout.pieces[index]
        return one.end == other.start and v.dot(one.along, other.along) > 1 - NEGLIGIBLE

    @once
    def _weight_of(self, name: str) -> Term:
        member = self.model.members[name]
        if member.weight or not member.section:
            return self._size(f"w_{name}", member.weight or 0.0, d.FORCE_PER_LENGTH)
        w = (
            self.constants.of(member.material, "unit_weight")
            * self.sections[member.section]["area"]
        )
        ask, principle = f"Weight of {called(name)} per length", "It is unit weight times area."
        return self.geometry.topic.step(f"w_{name}", w, ask, principle)

    def _intensity(self, line: LineLoad, node: str, beyond: Term = ZERO) -> Term:
        if line.first is line.last or (node in line.ends and beyond is ZERO):
            return line.first if node == line.ends[0] else line.last
        reached = total([self.geometry.length(line.ends[0], node), beyond])
        w = total(
            [line.first, (line.last - line.first) * reached / self.geometry.length(*line.ends)]
        )
        if beyond is not ZERO:
            return read_off(w)
        step = self.geometry.topic.step(f"w_{node}", w, lead=f"The spread load at {node}")
        return self._intensities.setdefault((line.first, node), step)

    def _spread(self, line: LineLoad, ends: Sequence[Vector], length: Term, *w: Term) -> Spread:
        length = length if line.projection is ONE else read_off(length * line.projection)
        return Spread(ends[0], ends[1], length, w[0], w[1], line.way)

    def spread_on(self, parts: Parts) -> Iterator[Spread]:
        """In one piece, as far as it lies on these parts."""
        for line in self.lines:
            runs: list[list[str]] = []
            for piece in (self.layout.pieces[index] for index in line.pieces if index in parts):
                start = runs.pop()[0] if runs and runs[-1][1] == piece.start else piece.start
                runs.append([start, piece.end])
            for run in runs:
                ends, w = map(self.geometry.place, run), (self._intensity(line, p) for p in run)
                yield self._spread(line, list(ends), self.geometry.length(*run), *w)

    def spread_up_to(self, index: int, node: str, cut: Vector, x: Term) -> Iterator[Spread]:
        """On a piece, from one of its ends to a cut that is x from there."""
        beyond = x if node == self.layout.pieces[index].start else -x
        for line in self.lines:
            if index in line.pieces:
                w = self._intensity(line, node), self._intensity(line, node, beyond)
                yield self._spread(line, [self.geometry.place(node), cut], x, *w)
