"""The extremes of a beam's diagrams, and where they lie. The solver says which value governs."""

from collections.abc import Sequence
from itertools import groupby

from hwcheck.mechanics.curves import extreme
from hwcheck.mechanics.tolerances import COINCIDENT
from hwcheck.solvers.beam.solve import Cut
from hwcheck.solvers.beam.steps_diagrams import RULES, Diagrams, Stretches
from hwcheck.solvers.beam.steps_layout import CURVES
from hwcheck.working.functions import greatest, least
from hwcheck.working.inputs import once
from hwcheck.working.terms import Term
from hwcheck.working.topics import Naming, Step

_COMPARE = "An extreme lies at the end of a stretch or at a peak within one. Compare them all."
_SENSES = {
    "force": ("tensile", "compressive"),
    "moment": ("sagging", "hogging"),
    "rotation": ("counter-clockwise", "clockwise"),
    "deflection": ("upward", "downward"),
}


class Extremes:
    """`which` is "max", "min", or "" for the largest in size. `owner` is a member, if not all."""

    def __init__(self, diagrams: Diagrams) -> None:
        self.diagrams, self.beam, self.elastic = diagrams, diagrams.beam, diagrams.elastic

    def _governing(self, which: str, curve: str, stretches: Stretches) -> Cut:
        values = {cut: self.beam.at(curve, cut) for cut in self.diagrams.cuts(curve, stretches)}
        best = extreme(which, list(values.values()))
        slack = COINCIDENT * self.beam.size(curve)
        return next(cut for cut, value in values.items() if abs(value - best) <= slack)

    def _rivals(self, curve: str, stretches: Stretches, sense: int) -> list[Cut]:
        """The crests above zero, or for a sense of -1 the troughs below it."""
        cuts, size = self.diagrams.cuts(curve, stretches), self.beam.size(curve)
        runs = groupby(cuts, lambda cut: round(sense * self.beam.at(curve, cut) / size, 7))
        levels = [(level, next(own)) for level, own in runs]
        padded = [0.0, *(level for level, _ in levels), 0.0]
        return [
            cut for n, (level, cut) in enumerate(levels) if level > max(padded[n], padded[n + 2], 0)
        ]

    def _naming(self, which: str, curve: str, value: float, owner: str) -> Naming:
        letter, words, sign, _, unit = CURVES[curve]
        tag, within = (f"({owner})", f" in {owner}") if owner else ("", "")
        if not which:
            symbol, ask = "max", f"Largest {words.lower()}{within}, in size"
            sign = sign._replace(is_theirs=True)
        elif value and (value > 0) == (which == "max"):
            sense = _SENSES.get(curve, ("positive", "negative"))[which == "min"]
            symbol, ask = "pos" if value > 0 else "neg", f"Largest {sense} {words.lower()}{within}"
            sign = sign._replace(is_theirs=True)
        else:
            symbol, ask = "greatest" if which == "max" else "least", ""
        return Naming(f"{letter}_{symbol}{tag}", ask, _COMPARE, sign, unit)

    @once
    def value(self, which: str, curve: str, stretches: Stretches, owner: str) -> Step:
        rule, cut = self.diagrams.rule(curve), self._governing(which, curve, stretches)
        after: Sequence[Term] = (
            self.diagrams.whole(curve, stretches, False) if curve in RULES else []
        )
        formula, value = self.diagrams.value(curve, cut), self.beam.at(curve, cut)
        sense = -1 if which == "min" or (value < 0 and not which) else 1
        rivals = {
            way: [self.diagrams.value(curve, one) for one in self._rivals(curve, stretches, way)]
            for way in ([sense] if which else [1, -1])
        }
        compared = [term for own in rivals.values() for term in own]
        if not any(term.letters for term in [formula, *compared]):
            formula = (greatest if sense > 0 else least)(*dict.fromkeys(rivals[sense] or [formula]))
        naming = self._naming(which, curve, value, owner)
        if curve in RULES:
            return Step(self.diagrams.topic(curve), naming, formula, after=[rule, *after])
        if compared == [formula] and 0 < cut[1] < 1:  # the only peak needs no name of its own
            return Step(self.elastic.values, naming, formula.parts[0], after=self.elastic.lines())
        after = [*compared, *self._level(curve, cut)]
        return Step(self.elastic.values, naming, formula, after=after)

    def _level(self, curve: str, cut: Cut) -> list[Term]:
        """Shows that a deflection which peaks just at the end of a stretch does peak there."""
        is_level = curve == "deflection" and cut[1] in (0, 1) and not self.beam.at("rotation", cut)
        return [self.diagrams.value("rotation", cut)] if is_level else []

    @once
    def place(self, which: str, curve: str, stretches: Stretches, owner: str) -> Term:
        cut = self._governing(which, curve, stretches)
        place, senses = (
            self.diagrams.place(curve, cut),
            {"max": [1], "min": [-1]}.get(which, [1, -1]),
        )
        rivals = [one for sense in senses for one in self._rivals(curve, stretches, sense)]
        if rivals == [cut] and isinstance(place, Step):
            return place
        peak = self.value(which, curve, stretches, owner)
        return peak.topic.step(f"x({peak.symbol})", place, principle=_COMPARE, after=[peak])
