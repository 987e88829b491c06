"""The stresses in a frame: in a cut, and at their worst in a member."""

from functools import partial

from hwcheck.modelling.sections.steps_cut import Forces, WorkedCut
from hwcheck.modelling.sections.steps_section import WorkedSection, WorkedSections
from hwcheck.solvers.frame.solve import Place
from hwcheck.solvers.frame.steps_cuts import Face, Label
from hwcheck.solvers.frame.steps_geometry import dot
from hwcheck.solvers.frame.steps_members import Members, slope_of
from hwcheck.solvers.frame.steps_parts import called
from hwcheck.solvers.frame.steps_stretches import written_out
from hwcheck.solvers.frame.stresses import loaded, worst_shares
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.pieces import Paragraph
from hwcheck.working.terms import ZERO, Fallible, Slip, Term
from hwcheck.working.topics import SIZE, TENSION, Noted, Stage

_CURVES = {"N": "force", "V": "shear", "M": "moment", "M_y": "side_moment", "T": "torque"}
_SOUGHT = {
    "stress": "largest normal stress, in size, in {}",
    "max_stress": "greatest tensile stress in {}",
    "min_stress": "greatest compressive stress in {}",
}
_AVERAGE = "An average stress is a force in the cut over the area of that cut."
_SLANT = "An inclined cut is longer than a square one, so its area is larger."
_SQUARE = "You probably used the area of a square cut: an inclined cut has a larger one."


class Stresses:
    def __init__(self, members: Members, sections: WorkedSections) -> None:
        self.members, self.sections, self.points = members, sections, members.points
        self.frame, self.model, self.geometry = members.frame, members.frame.model, members.geometry
        self.averages = self.geometry.work.topic("Average stresses", Stage.STRESS, _AVERAGE)
        self._worst: dict[Place, Label] = {}

    def section(self, index: int) -> WorkedSection:
        return self.sections[self.frame.section_at((index, 0.0)).name]

    @once
    def _area(self, face: Face) -> Term:
        area = self.section(face.index)["area"]
        if not face.normal:
            return area
        slanted = area / dot(face.normal, self.geometry.along(face.index))
        formula = Fallible(slanted, Slip("square_area", _SQUARE, area))
        where = face.label.where.replace(" on ", " of ", 1)
        return self.averages.step(face.symbol("A"), formula, f"Area{where}", _SLANT)

    @once
    def average(self, face: Face, name: str) -> Term:
        if name == "average_stress":
            formula, ask = face.curve("force") / self._area(face), "Average normal stress"
            return self.averages.step(
                face.symbol("σ"), formula, ask + face.label.where, sign=TENSION
            )
        formula, ask = face.resultant("shear") / self._area(face), "Average shear stress"
        return self.averages.step(face.symbol("τ"), formula, ask + face.label.where, sign=SIZE)

    @once
    def cut(self, face: Face) -> WorkedCut:
        forces = Forces(**{key: partial(face.curve, name) for key, name in _CURVES.items()})
        cut = WorkedCut(self.section(face.index), forces, face.label.tag, face.label.where)
        if self.model.in_space:  # nothing sags there
            cut.topic.opening = lambda writer: [Paragraph("Tension is positive.")]
        return cut

    @once
    def _cut_within(self, place: Place, sign: int, label: Label) -> WorkedCut:
        """Where the greatest (+1) or the least (-1) stress along a stretch has its peak."""
        members, index, section = self.members, place[0], self.section(place[0])
        x, found = members.energy.stretch(index).x, loaded(self.frame, place)
        if not any(self.frame.curves[index]["force"].derivative().coefficients):
            if (
                self.model.in_space
                and found.M
                and found.M_y
                and not self.model.sections[found.section.name].diameter
            ):
                raise NotWorked
            peak = members.peak_of("resultant_moment", place)
        elif self.model.in_space or found.section.composite:
            raise NotWorked
        else:
            c = -section["c_top"] if sign * found.M < 0 else section["c_bottom"]
            N, M = (written_out(slope_of(members.powers(index, n)), x) for n in ("force", "moment"))
            peak = members.peak(place, "dσ/dx = 0", N / section["area"] + M * c / section["I"])

        def force(key: str) -> Term:
            value = members.at(_CURVES[key], index, peak)
            return members.topic.step(f"{key}_{label.tag}", value) if value.parts else ZERO

        made = {key: force(key) for key in ("N", "M", "M_y")}
        forces = Forces(**{key: partial(made.__getitem__, key) for key in made})
        return WorkedCut(section, forces, label.tag, label.where)

    @once
    def _cut_at_an_end(self, place: Place, label: Label) -> WorkedCut:
        return self.cut(Face(self.points.statics, self.members.energy.known, place, label, None))

    @once
    def extreme(self, owner: str, name: str) -> Term:
        members, frame = self.members, self.frame
        right = frame.result("frame" if owner == "frame" else "members", owner, name).value
        sign = -1 if name == "min_stress" or (name == "stress" and right < 0) else 1
        place = members.best(
            owner,
            partial(worst_shares, frame),
            lambda one: max(sign * stress for stress in loaded(frame, one).outer_stresses()),
        )
        result, is_end = "max_stress" if sign > 0 else "min_stress", place[1] in (0, 1)
        if members.energy.parts.only_pulls(owner):
            return self.cut(self.points.face_at(place)).result(result)
        of = "the frame" if owner == "frame" else called(owner)
        what = f"{'greatest' if sign > 0 else 'least'} stress in {of}"
        label = self._unplaced(place, _SOUGHT[name].format(of))
        # The search for the place comes first, and then the cut there.
        why = members.topic.remark(f"The {what} is {members.where(place)}: section {label.tag}.")
        why.after = members.survey(owner, ["force", "moment"])
        cut = self._cut_at_an_end(place, label) if is_end else self._cut_within(place, sign, label)
        return Noted(cut.result(result), why)

    def _unplaced(self, place: Place, what: str) -> Label:
        """Finding the worst section is the student's work, so no question or symbol places it."""
        point, tag = self.points.label(place).point, str(len(self._worst) + 1)
        return self._worst.setdefault(place, Label(point, tag, f" at the section with the {what}"))
