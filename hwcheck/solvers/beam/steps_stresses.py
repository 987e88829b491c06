"""Where a beam's stresses are worked: at its named points, and at the sections that may govern."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.modelling.sections import results as rows
from hwcheck.modelling.sections.steps_cut import Forces, WorkedCut
from hwcheck.modelling.sections.steps_points import WorkedPoint, in_joint
from hwcheck.modelling.sections.steps_section import WorkedSections
from hwcheck.modelling.sections.stresses import LoadedSection
from hwcheck.solvers.beam.solve import Cut
from hwcheck.solvers.beam.steps_diagrams import Stretches
from hwcheck.solvers.beam.steps_extremes import Extremes
from hwcheck.working.functions import greatest, least
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.terms import ZERO, Term
from hwcheck.working.topics import SIZE, TENSION, Noted, Remark, Stage

Internal = Callable[[str, str, str | None], Term]  # of a curve, a point and a side

_GOVERNS = "Work the stress at each section that may govern, and compare."
_ASKS = {
    "stress": ("σ_peak", "Largest normal stress, in size,"),
    "max_stress": ("σ_max", "Greatest tensile stress"),
    "min_stress": ("σ_min", "Greatest compressive stress"),
    "shear_stress": ("τ_max", "Greatest shear stress"),
    "average_shear_stress": ("τ_avg", "Greatest average shear stress"),
    "web_shear_stress": ("τ_web", "Greatest average shear stress of the web"),
}
_WHERE = {"": "is largest", "max": "sags most", "min": "hogs most"}


class Stresses:
    def __init__(self, extremes: Extremes, sections: WorkedSections, internal: Internal) -> None:
        self.extremes, self.sections, self.internal = extremes, sections, internal
        self.diagrams = diagrams = extremes.diagrams
        self.layout, self.beam, self.model = diagrams.layout, diagrams.beam, diagrams.beam.model
        self.topic = diagrams.work.topic("The governing section", Stage.STRESS, _GOVERNS)
        self._worst: dict[Cut, tuple[WorkedCut, Remark]] = {}

    @once
    def at(self, point: str, side: str | None) -> WorkedCut:
        section = self.beam.section_at(self.beam.cuts(point, side)[0])
        N, V, M = (partial(self.internal, c, point, side) for c in ("force", "shear", "moment"))
        forces = Forces(N=N if self.layout.is_pushed else lambda: ZERO, V=V, M=M)
        tag, where = (f"{point}, {side}", f" just {side} of") if side else (point, " at")
        return WorkedCut(self.sections[section.name], forces, tag, f"{where} {point}")

    @once
    def stress_point(self, name: str) -> WorkedPoint:
        entry = self.model.stress_points[name]
        return WorkedPoint.of(self.at(entry.at, entry.side), name, entry)

    def joint(self, owner: str, name: str) -> Term:
        entry = self.model.joints[owner]
        return in_joint(self.at(entry.at, entry.side), owner, entry, name)

    def _lengths(self, stretches: Stretches, material: str) -> Iterator[tuple[Stretches, str]]:
        """Those of one section each, with a name unless it is the whole beam."""
        groups: dict[str, list[int]] = {}
        for index in stretches:
            if material:
                member = self.model.members[self.beam.segments[index].name]
                section = self.beam.assembly.sections.get(member.section or "")
                composite = section and section.composite
                if material not in (composite.moduli if composite else [member.material]):
                    continue
            groups.setdefault(self.beam.section_at((index, 0.0)).name, []).append(index)
        for own in map(tuple, groups.values()):
            names = dict.fromkeys(self.beam.segments[index].name for index in own)
            yield own, "" if own == self.diagrams.everywhere() else " and ".join(names)

    @once
    def _at_an_extreme(self, which: str, curve: str, own: Stretches, owner: str) -> WorkedCut:
        section = self.sections[self.beam.section_at((own[0], 0.0)).name]
        force = partial(self.extremes.value, which, curve, own, owner)
        forces = Forces(M=force) if curve == "moment" else Forces(V=force)
        tag = ", ".join(filter(None, [owner, {"max": "sagging", "min": "hogging"}.get(which)]))
        subject = f"the {curve} is largest" if not which else f"the beam {_WHERE[which]}"
        return WorkedCut(section, forces, tag, f" where {subject}" + f" in {owner}" * bool(owner))

    def _pushed(self, cut: Cut, what: str) -> tuple[WorkedCut, Remark]:
        """With an axial force too, the worst section need not be where M is largest.

        Finding it is the student's work, so its questions and its symbols do not place it.
        """
        diagrams, index, tag = self.diagrams, cut[0], str(len(self._worst) + 1)
        section = self.sections[self.beam.section_at(cut).name]
        start, end = self.layout.nodes[index : index + 2]
        place = f"where the shear is zero between {start} and {end}"
        if cut[1] in (0, 1):
            place = f"just left of {end}" if cut[1] else f"just right of {start}"
        why = self.topic.remark(
            f"With N as well as M, the diagrams show the worst section ({tag}) {place}."
        )
        everywhere = diagrams.everywhere()
        why.after = [t for c in ("force", "moment") for t in diagrams.whole(c, everywhere, False)]
        N, M = (partial(diagrams.value, *at) for at in (("force", (index, 0)), ("moment", cut)))
        return WorkedCut(section, Forces(N=N, M=M), tag, f" of the section with the {what}"), why

    def _bent(self, name: str, own: Stretches, owner: str, material: str) -> Iterator[Term]:
        beam, section = self.beam, self.beam.section_at((own[0], 0.0))

        def stress(cut: Cut) -> float:
            loaded = LoadedSection(section, N=beam.at("force", cut), M=beam.at("moment", cut))
            return rows.NORMAL_EXTREMES[name].find([loaded.within(material or None)]).value

        def worked(cut: WorkedCut) -> Term:
            return cut.extreme(name, material) if material else cut.result(name)

        cuts = self.diagrams.cuts("moment", own)
        if self.layout.is_pushed:
            place = max(cuts, key=lambda cut: _severity(name, stress(cut)))
            if place not in self._worst:
                within = " and ".join(filter(None, [owner, material])) or "the beam"
                self._worst[place] = self._pushed(place, f"{_ASKS[name][1].lower()} in {within}")
            worst, why = self._worst[place]
            yield Noted(worked(worst), why)
            return
        moments = [beam.at("moment", cut) for cut in cuts]
        top, bottom = (section.known.get(key, 0.0) for key in ("c_top", "c_bottom"))
        is_symmetric = math.isclose(top, bottom) and not (section.composite or section["I_xy"])
        has_both_signs = min(moments) < 0 < max(moments)
        for which in ["max", "min"] if has_both_signs and not is_symmetric else [""]:
            yield worked(self._at_an_extreme(which, "moment", own, owner))

    @once
    def extreme(self, name: str, stretches: Stretches, owner: str, material: str) -> Term:
        terms: list[Term] = []
        for own, length in self._lengths(stretches, material):
            if name in rows.SHEAR_EXTREMES:
                terms.append(self._at_an_extreme("", "shear", own, length).result(name))
            else:
                terms += self._bent(name, own, length, material)
        if not terms:
            raise NotWorked
        if len(terms) == 1:
            return terms[0]
        formula = max(terms, key=lambda term: _severity(name, term.value))
        if name != "stress" and not formula.letters:
            formula = (least if name == "min_stress" else greatest)(*terms)
        (symbol, words), within = _ASKS[name], owner or material
        sign = SIZE if name in rows.SHEAR_EXTREMES else TENSION
        symbol, ask = f"{symbol}({within or 'beam'})", f"{words} in {within or 'the beam'}"
        return self.topic.step(symbol, formula, ask, sign=sign, after=terms)


def _severity(name: str, stress: float) -> float:
    """Of a tension and a compression of one size, the tension is taken."""
    if name == "stress":
        return max(stress * (1 + NEGLIGIBLE), -stress)
    return -stress if name == "min_stress" else stress
