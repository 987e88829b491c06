"""The stresses at a named point of a cut, in the plane or in space."""

from hwcheck.mechanics import vectors as v
from hwcheck.mechanics.tolerances import NOTICEABLE
from hwcheck.modelling.sections.model import StressPoint
from hwcheck.modelling.sections.steps_points import WorkedPoint
from hwcheck.solvers.frame.steps_geometry import cross, dot, products, size_of
from hwcheck.solvers.frame.steps_stresses import Stresses
from hwcheck.solvers.frame.stresses import PointOfCut
from hwcheck.working.functions import read_off, signed_size, total
from hwcheck.working.inputs import once
from hwcheck.working.statics import Vector
from hwcheck.working.terms import ONE, ZERO, Negative, Term
from hwcheck.working.topics import SIZE, Step

_ADDED = "Shear stresses from the torque and the shear force add where they point the same way."
_ON_THE_ELEMENT = "On the element, seen from outside with x along the member"


def _signed(size: Term, sign: float) -> Term:
    return size if sign >= 0 or size is ZERO else -size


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
        from_V = point.rim_shear(-V if isinstance(V, Negative) else V)
        terms = [_signed(point.torsion_shear(rho), T.value), _signed(from_V, V.value)]
        if total(terms).value < 0:
            terms, tangent = [-term for term in terms], -tangent
        terms = sorted((term for term in terms if not term.is_zero), key=lambda term: -term.value)
        if not terms[1:]:
            return total(terms), tangent
        way = "the same way" if terms[1].value > 0 else "opposite ways"
        remark = point.topic.remark(f"At {self.name}, these two shear stresses point {way}.")
        remark.after = terms
        ask = f"Size of the shear stress at {self.name}"
        tau = point.topic.step(f"τ_{self.name}", total(terms), ask, _ADDED, SIZE, after=[remark])
        return tau, tangent

    @once
    def result(self, name: str) -> Term:
        side = 1 if name.endswith("_above") else -1 if name.endswith("_below") else 0
        if name in ("stress", "sigma_x", "sigma_y"):
            return ZERO if name == "sigma_y" else self._normal_stress()
        if not self.in_space and name not in ("tau_x", "tau_y", "tau_z"):
            return self.point.result(name)
        parts = [(size, way) for size, way in self.shear(side) if not size.is_zero]
        if name.startswith("shear_stress"):
            size = size_of(size for size, _ in parts)
            return self.point.topic.step(f"τ_{self.name}", size) if parts[1:] else size
        if name.startswith("tau_xy"):  # the stress lies along one way, which is the element's y
            right = self.found.tau_xy(name.removeprefix("tau_xy")).value
            formula = total(_signed(size, size.value * right) for size, _ in parts)
            return self.point.topic.step(f"τ_xy({self.name})", formula, lead=_ON_THE_ELEMENT)
        formula = products((size, way["xyz".index(name[-1])]) for size, way in parts)
        lead = f"Along {name[-1]}, on the face that looks forward"
        return self.point.topic.step(f"τ_{name[-1]}({self.name})", formula, lead=lead)

    @once
    def _normal_stress(self) -> Term:
        """In space, the sign of each moment's share is seen from the free body."""
        senses = []
        arms = {"moment": self.found.y, "side_moment": self.found.x} if self.in_space else {}
        for name, arm in arms.items():
            if arm and (M := self.face.curve(name)).value:
                step = M.parts[0] if isinstance(M, Negative) else M
                sense = "compresses" if M.value * arm > 0 else "stretches"
                senses += [f"{step.symbol} {sense}"] if isinstance(step, Step) else []
        words = f"The moment {' and '.join(senses)} the member at {self.name}."
        remark, stress = self.cut.topic.remark(words), self.point.normal_stress()
        if senses and isinstance(stress, Step):
            stress.after = [*stress.after, remark]
        return stress
