"""The distances from the centroid of a section to its edges."""

from typing import TYPE_CHECKING

from hwcheck.modelling.sections.steps_built_up import EDGES
from hwcheck.modelling.sections.steps_lengths import X, Y
from hwcheck.quantities import dimensions as d
from hwcheck.working.functions import greatest, half_of
from hwcheck.working.inputs import once
from hwcheck.working.terms import Fallible, Number, Slip, Term
from hwcheck.working.topics import ACROSS

if TYPE_CHECKING:
    from hwcheck.modelling.sections.steps_section import WorkedSection

_FIBRE = "It is measured from the centroid to that edge."
_DEPTH = "You probably used the whole depth for c: it is measured from the neutral axis."


class Fibres:
    def __init__(self, section: "WorkedSection") -> None:
        self.section, self.model, self.found = section, section.model, section.found
        self.work, self.topic, self.tag = section.work, section.topic, section.tag

    def c(self, name: str) -> Term:
        """`c_top` or `c_bottom`."""
        model, ask = (
            self.model,
            f"Distance from the {self.section.centroid_words} to the {name[2:]} edge",
        )
        if given := getattr(model, name):
            return self.work.given(name + self.tag, given, d.LENGTH, ask)
        if model.c:
            return self._given_c()
        if self.found.pieces:
            return self.to_edge(Y, 1 if name == "c_top" else -1)
        if self.section.is_listed(name):
            return self.section.listed(name, Number(self.found[name], d.LENGTH), ask)
        if name == "c_bottom":
            return self.section["c_top"]
        return self.topic.step(
            f"c{self.tag}",
            self.section["I"] / self.section["section_modulus"],
            ask,
            _FIBRE,
            unit=ACROSS,
        )

    @once
    def _given_c(self) -> Term:
        ask = f"Distance from the {self.section.centroid_words} to the top or the bottom edge"
        return self.work.given(f"c{self.tag}", self.model.c or 0.0, d.LENGTH, ask)

    def extent(self, axis: int) -> Term:
        """Its width or its depth."""
        if self.model.diameter or self.model.width:
            return self.section.size(
                "diameter" if self.model.diameter else ("width", "height")[axis]
            )
        return self.section.built_up.extent(axis)

    @once
    def to_edge(self, axis: int, side: int) -> Term:
        """From the centroid of its shapes, to the right or the top (+1), or the other way."""
        model, extent, edge = self.model, self.extent(axis), EDGES[axis][side > 0]
        if model.diameter and axis == X:
            return self.to_edge(Y, side)
        if model.diameter or model.width or self.section.built_up.is_symmetric(axis):
            if side < 0:
                return self.to_edge(axis, 1)
            symbol, edge = ("c_x", "c")[axis], " or the ".join(EDGES[axis][::-1])
            if axis == Y and (model.c_top or model.c_bottom):  # the other edge is as it is given
                edge = EDGES[Y][not model.c_top]
                symbol = f"c_{edge}"
            half = half_of(extent) if model.diameter else extent / 2
            formula: Term = Fallible(half, Slip("depth_for_c", _DEPTH, extent))
        elif self.section.built_up.cracked and axis == Y:
            depth = self.section.built_up.cracked_depth()
            if (side > 0) == (model.cracks_from == "bottom"):
                return depth
            symbol, formula = f"c_{edge}", extent - depth
        elif side < 0:
            return self.section.built_up.centroid(axis)
        else:
            symbol, formula = f"c_{edge}", extent - self.section.built_up.centroid(axis)
        ask = f"Distance from the {self.section.centroid_words} to the {edge} edge"
        ask = f"Outer radius{self.section.of}" if model.diameter and symbol == "c" else ask
        return self.topic.step(symbol + self.tag, formula, ask, _FIBRE, unit=ACROSS)

    @once
    def farthest(self) -> Term:
        """c, of the top and the bottom."""
        top, bottom = self.section["c_top"], self.section["c_bottom"]
        if top is bottom:
            return top
        ask = f"Distance from the {self.section.centroid_words} to the farthest fibre"
        return self.topic.step(f"c{self.tag}", greatest(top, bottom), ask, _FIBRE, unit=ACROSS)
