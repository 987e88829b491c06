"""The stresses in a frame: in a cut, at a point of it, and at their worst in a member."""

from functools import partial

from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.modelling.sections.model import StressPoint
from hwcheck.modelling.sections.steps_cut import Forces, WorkedCut
from hwcheck.modelling.sections.steps_points import WorkedPoint
from hwcheck.modelling.sections.steps_section import WorkedSection, WorkedSections
from hwcheck.solvers.frame.solve import Place
from hwcheck.solvers.frame.steps_cuts import Face
from hwcheck.solvers.frame.steps_geometry import cross, dot, products, size_of
from hwcheck.solvers.frame.steps_members import Members, slope_of
from hwcheck.solvers.frame.steps_stretches import written_out
from hwcheck.solvers.frame.stresses import PointOfCut, loaded, worst_shares
from hwcheck.working.functions import read_off, signed_size, total
from hwcheck.working.inputs import NotWorked, once
from hwcheck.working.statics import Vector
from hwcheck.working.terms import ONE, ZERO, Fallible, Slip, Term
from hwcheck.working.topics import SIZE, TENSION, Noted, Stage

_CURVES = {"N": "force", "V": "shear", "M": "moment", "M_y": "side_moment", "T": "torque"}
_AVERAGE = "An average stress is a force in the cut over the area of that cut."
_SLANT = "An inclined cut is longer than a square one, so its area is larger."
_SQUARE = "You probably used the area of a square cut: an inclined cut has a larger one."
_ADDED = "Shear stresses from the torque and the shear force add where they point the same way."


def _signed(size: Term, sign: float) -> Term:
    return size if sign >= 0 or size is ZERO else -size


class Stresses:
    def __init__(self, members: Members, sections: WorkedSections) -> None:
        self.members, self.sections, self.points = members, sections, members.points
        self.frame, self.model, self.geometry = members.frame, members.frame.model, members.geometry
        self.averages = self.geometry.work.topic("Average stresses", Stage.STRESS, _AVERAGE)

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
        return WorkedCut(self.section(face.index), forces, face.label.tag, face.label.where)

    @once
    def _cut_within(self, place: Place, sign: int) -> WorkedCut:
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
        tag = members.energy.stretch(index).name

        def force(key: str) -> Term:
            value = members.at(_CURVES[key], index, peak)
            return members.topic.step(f"{key}({tag})", value) if value.parts else ZERO

        made = {key: force(key) for key in ("N", "M", "M_y")}
        forces = Forces(**{key: partial(made.__getitem__, key) for key in made})
        return WorkedCut(section, forces, tag, f" where it peaks in {tag}")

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
        is_end = place[1] in (0, 1)
        cut = self.cut(self.points.face_at(place)) if is_end else self._cut_within(place, sign)
        stress = cut.result("max_stress" if sign > 0 else "min_stress")
        if members.energy.parts.only_pulls(owner):
            return stress
        of, which = "the frame" if owner == "frame" else owner, "greatest" if sign > 0 else "least"
        remark = members.topic.remark(f"The {which} stress in {of} is {members.where(place)}.")
        remark.after = members.survey(owner, ["force", "moment"])
        return Noted(stress, remark)

    @once
    def at_point(self, name: str) -> "AtPoint":
        return AtPoint(self, name)


class AtPoint:
    """One of [stress_points]."""

    def __init__(self, stresses: Stresses, name: str) -> None:
        self.entry = entry = stresses.model.stress_points[name]
        place, geometry = stresses.points.place_of(entry), stresses.geometry
        self.name, self.found = name, PointOfCut(stresses.frame, place, entry)
        self.face = stresses.points.face_at(place, entry.at)
        self.cut, self.section = stresses.cut(self.face), stresses.section(place[0])
        self.side, self.top = geometry.side(place[0]), geometry.top(place[0])
        self.geometry, self.in_space = geometry, stresses.model.in_space
        if entry.offset or entry.surface:
            self.x, self.y = self._where()
            self.point = WorkedPoint(self.cut, name, self.x, self.y)
        else:
            height = {key: getattr(entry, key) for key in ("y", "from_top", "from_bottom")}
            self.point = WorkedPoint.of(self.cut, name, StressPoint.model_construct(**height))

    def _where(self) -> tuple[Term, Term]:
        """In the section, from its centroid."""
        entry, found, section = self.entry, self.found, self.section
        if entry.offset:
            way = Vector(*map(self.geometry.work.place, entry.offset))
        else:
            way = self.geometry.aim(entry.surface or v.ZERO)
        x, y = (
            dot(way, axis) if own else ZERO
            for axis, own in ((self.side, found.x), (self.top, found.y))
        )
        is_on_rim = (
            found.diameter
            and abs(2 * v.norm((found.x, found.y, 0)) / found.diameter - 1) < NOTICEABLE
        )
        if is_on_rim and (x is ZERO or y is ZERO):
            r = section.radius()
            return (_signed(r, found.x), ZERO) if found.x else (ZERO, _signed(r, found.y))
        if is_on_rim:
            x, y = (part * section.radius() / size_of([x, y]) for part in (x, y))
        elif entry.surface and found.x:
            return _signed(read_off(section.size("width") / 2), found.x), ZERO
        elif entry.surface:
            return ZERO, section["c_top"] if found.y > 0 else -section["c_bottom"]
        x, y = (part if part is ZERO else signed_size(read_off(part)) for part in (x, y))
        return x, y

    @once
    def shear(self, side: int) -> list[tuple[Term, Vector]]:
        """The shear stress on the face that looks forward, as sizes along ways at right angles."""
        face, found, point = self.face, self.found, self.point
        if self.in_space and found.diameter:
            return [self._round_the_rim()]
        both = [(point.tau_xy(side), self.top)]
        if self.in_space and not (V := face.curve("side_shear")).is_zero:
            both.append((_signed(point.sideways_shear(V), -V.value), self.side))
        return both

    def _round_the_rim(self) -> tuple[Term, Vector]:
        """Its size, and the way that it points."""
        face, point, x, y = self.face, self.point, self.x, self.y
        rho = size_of([x, y]) if x is not ZERO and y is not ZERO else total([x, y])
        rho = rho if rho.value >= 0 else -rho
        cosines = [
            c if c is ZERO else _signed(ONE, c.value) if ZERO in (x, y) else c / rho for c in (x, y)
        ]
        outward = Vector(
            *(
                products(zip(cosines, ways, strict=True))
                for ways in zip(self.side, self.top, strict=True)
            )
        )
        tangent = cross(self.geometry.along(face.index), outward)
        shares = face.shares(tangent, False)
        V, T = sum(shares[1:], shares[0]) if shares else ZERO, face.curve("torque")
        terms = [_signed(point.torsion_shear(rho), T.value), _signed(point.rim_shear(V), V.value)]
        if total(terms).value < 0:
            terms, tangent = [-term for term in terms], -tangent
        terms = sorted((term for term in terms if not term.is_zero), key=lambda term: -term.value)
        if not terms[1:]:
            return total(terms), tangent
        way = "the same way" if terms[1].value > 0 else "opposite ways"
        remark = point.topic.remark(f"At {self.name}, these two shear stresses point {way}.")
        remark.after = terms
        ask = f"Size of the shear stress at {self.name}"
        return point.topic.step(
            f"τ_{self.name}", total(terms), ask, _ADDED, SIZE, after=[remark]
        ), tangent

    @once
    def result(self, name: str) -> Term:
        side = 1 if name.endswith("_above") else -1 if name.endswith("_below") else 0
        if name in ("stress", "sigma_x", "sigma_y"):
            return ZERO if name == "sigma_y" else self.point.normal_stress()
        if not self.in_space and name not in ("tau_x", "tau_y", "tau_z"):
            return self.point.result(name)
        parts = [(size, way) for size, way in self.shear(side) if not size.is_zero]
        if name.startswith("shear_stress"):
            size = size_of(size for size, _ in parts)
            return self.point.topic.step(f"τ_{self.name}", size) if parts[1:] else size
        if name.startswith("tau_xy"):  # the stress lies along one way, which is the element's y
            right = self.found.tau_xy(name.removeprefix("tau_xy")).value
            formula = total(_signed(size, size.value * right) for size, _ in parts)
            symbol, lead = (
                f"τ_xy({self.name})",
                "On the element, seen from outside with x along the member",
            )
        else:
            formula = products((size, way["xyz".index(name[-1])]) for size, way in parts)
            symbol, lead = (
                f"τ_{name[-1]}({self.name})",
                f"Along {name[-1]}, on the face that looks forward",
            )
        return self.point.topic.step(symbol, formula, lead=lead)
