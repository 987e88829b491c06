"""Q and the width at a level of a section, for the shear formula."""

import math
from collections.abc import Collection
from itertools import pairwise
from typing import TYPE_CHECKING

from hwcheck.mechanics.sections.geometry import edges
from hwcheck.mechanics.tolerances import NEGLIGIBLE, NOTICEABLE
from hwcheck.modelling.sections.steps_lengths import Y, gathered, measured, seen
from hwcheck.modelling.sections.steps_outline import Rolled, edge_at
from hwcheck.modelling.sections.steps_parts import signed
from hwcheck.modelling.sections.steps_round_parts import Circle
from hwcheck.quantities.dimensions import LENGTH
from hwcheck.working.inputs import once
from hwcheck.working.terms import Fallible, Number, Slip, Sum, Term
from hwcheck.working.topics import ACROSS, SIZE

if TYPE_CHECKING:
    from hwcheck.modelling.sections.steps_section import WorkedSection

_Q = "Q is the area beyond the cut, times the distance from the neutral axis to its centroid."
_HELD = "Q is the area that the joint holds, times its centroid's distance from the neutral axis."
_WIDTH = "The width t is that of all the material which the cut passes through."
_LEGEND = "Q adds up each area beyond the cut times y′, from the neutral axis to its centroid. "
_HEIGHT = "Of a part that the cut passes through, the height h′ lies beyond it."
_SEGMENT = "What a chord t cuts off a circle has the first moment t³/12 about the centre. "
_PLATES = "A rolled shape is taken as plates, with the sizes in its table. "
_WIDEST = "You probably used the flange's width for t: it is the width of material at the cut."
_ONE_WALL = "You probably used one wall for t: the cut passes through two."


class FirstMoments:
    """A level is a height above the bottom edge."""

    def __init__(self, section: "WorkedSection") -> None:
        self.section, self.shape, self.built_up = section, section.found.shape, section.built_up
        self.topic, self.axis = section.shared.shear, self.built_up.centroid(Y)
        composite = section.found.composite
        self.transformed = f", transformed into {composite.reference}" if composite else ""

    @once
    def _legend(self) -> Term:
        plates = [plate for part in self.built_up.parts for plate in part.plates()]
        are_round = [isinstance(plate, Circle) for plate in plates]
        is_rolled = any(isinstance(part, Rolled) for part in self.built_up.parts)
        return self.topic.remark(
            (
                _LEGEND * (not all(are_round)) + _SEGMENT * any(are_round) + _PLATES * is_rolled
            ).strip()
        )

    @once
    def _height_legend(self) -> Term:
        return self.topic.remark(_HEIGHT)

    def _legends(self, level: Term) -> list[Term]:
        plates = (plate for part in self.built_up.parts for plate in part.plates())
        cuts = any(
            0 < one.share_beyond(level, 1) < 1 for one in plates if not isinstance(one, Circle)
        )
        return [self._legend(), self._height_legend()] if cuts else [self._legend()]

    def _beyond(self, level: Term, side: int) -> Term:
        parts = self.built_up
        moments = [parts.counted(p, p.first_moment(level, side, self.axis)) for p in parts.parts]
        return gathered([moment for moment in moments if not moment.is_zero])

    @once
    def Q(self, level: Term, label: str, where: str, *after: Term) -> Term:
        """Either side gives the same. The one with fewer parts is less work."""
        away = 1 if level.value >= self.axis.value - NEGLIGIBLE * self.shape.size else -1
        sides = {
            side: self._beyond(level, side) for side in (away, -away)[: 1 + (level is self.axis)]
        }
        side = min(sides, key=lambda s: len(sides[s].parts) if isinstance(sides[s], Sum) else 1)
        symbol = f"Q_{label}" if label else f"Q{self.section.tag}"
        lead = f"Of the area {'above' if side > 0 else 'below'} {where}"
        ask = f"First moment Q of the area on one side of {where}{self.transformed}"
        after = (*self._legends(level), *after)
        return self.topic.step(symbol, sides[side], ask, _Q, SIZE, lead=lead, after=after)

    def at_neutral_axis(self) -> Term:
        return self.Q(self.axis, "", f"the neutral axis{self.section.of}")

    @once
    def held(self, label: str, shapes: Collection[str]) -> Term:
        parts = [part for part in self.built_up.parts if part.shape in shapes]

        def moment(side: int) -> Term:
            places = [seen(part.centroid(Y), part.symbol("y")) for part in parts]
            return gathered(
                [
                    self.built_up.counted(part, part.area() * part.arm(place, side, self.axis))
                    for part, place in zip(parts, places, strict=True)
                ]
            )

        formula = above if (above := moment(1)).value >= 0 else moment(-1)
        lead = "Of the area A′ that the joint holds, Q = A′y′"
        ask = f"First moment Q of what the joint '{label}' holds{self.transformed}"
        return self.topic.step(f"Q_{label}", formula, ask, _HELD, SIZE, lead=lead)

    def _across(self, level: Term, side: int) -> Term:
        nudge = side * NEGLIGIBLE * self.shape.size
        there = [part for part in self.built_up.outline if part.is_at(level.value + nudge)]
        return gathered([signed(part.width(level, nudge), part.sign) for part in there])

    @once
    def width(self, level: Term, side: int, label: str, where: str, *after: Term) -> Term:
        """Just above (+1) or below (−1) a level. For 0, the narrower side that has material."""
        y = level.value - self.axis.value
        side = side or min((1, -1), key=lambda way: self.shape.width(y, way) or math.inf)
        right = self._across(level, side)
        slips = self._slips(right, y + self.shape.centroid_y + side * NOTICEABLE * self.shape.size)
        symbol = f"t_{label}" if label else f"t_NA{self.section.tag}"
        ask = f"Total width t of the material {where}"
        return self.topic.step(
            symbol, Fallible(right, *slips), ask, _WIDTH, unit=ACROSS, after=after
        )

    def _slips(self, right: Term, height: float) -> list[Slip]:
        outline, slips = self.shape.outline, []
        middles = [
            (low + high) / 2 - self.shape.centroid_y for low, high in pairwise(edges(outline))
        ]
        widest = max(middles, key=lambda y: self.shape.width(y, 1))
        if self.shape.width(widest, 1) > 1.5 * right.value and not self.section.model.diameter:
            level = self.axis + Number(widest, LENGTH)
            slips.append(Slip("flange_for_web", _WIDEST, self._across(level, 1)))
        if sum(len(piece.spans(height)) for piece in outline) == 2:
            slips.append(Slip("one_wall", _ONE_WALL, right / 2))
        return slips

    @once
    def at_greatest_shear(self) -> tuple[Term, Term]:
        """Q and t where Q/t is greatest."""
        y, of = self.shape.height_of_greatest_shear, self.section.of
        if not y:
            return self.at_neutral_axis(), self.neutral_width()
        height, depth = self.axis.value + y, self.built_up.extent(Y)
        level, why = edge_at(self.built_up.outline, Y, height), "where the section narrows"
        if abs(level.value - height) > NOTICEABLE * self.shape.size:
            level, why = measured(height / depth.value * depth), "as trials at several levels show"
        where, label = f"the level of the greatest shear stress{of}", f"peak{self.section.tag}"
        words = "Q/t is greatest not at the neutral axis, but "
        remark = self.topic.remark(words, measured(level), f" above the bottom edge, {why}.")
        return self.Q(level, label, where, remark), self.width(
            level, 0, label, f"at {where}", remark
        )

    def neutral_width(self) -> Term:
        return self.width(self.axis, 0, "", f"at the neutral axis{self.section.of}")
