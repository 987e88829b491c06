"""The working for the stress and strain at one point.

Whichever of stress and strain is given is turned to the axes that are asked about. Hooke's law
then gives the other one on those axes.
"""

from hwcheck.modelling.steps_materials import Constants
from hwcheck.solvers.stress_state import steps_criteria as criteria
from hwcheck.solvers.stress_state.model import StressState
from hwcheck.solvers.stress_state.steps_axes import XYZ, Axis, Components, Wording
from hwcheck.solvers.stress_state.steps_circle import CENTRE, Circle
from hwcheck.solvers.stress_state.steps_given import Known
from hwcheck.solvers.stress_state.steps_hooke import HOOKE, IN_SHEAR, Hooke
from hwcheck.solvers.stress_state.steps_space import Space
from hwcheck.working.functions import sqrt, total
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.terms import ZERO, Term
from hwcheck.working.topics import STRAIN, Sign, Stage, Topic

_OCTAHEDRAL = "An octahedral plane is equally inclined to the three principal directions."
_SAFETY = "A factor of safety is the yield stress over the criterion's equivalent stress."
_VOLUME = "For small strains, a volume changes by the sum of the three normal strains."


class Point:
    """One state. A result that is no component has a method of its own name."""

    def __init__(self, work: Inputs, model: StressState, name: str, constants: Constants) -> None:
        self.work, self.state = work, model.states[name]
        self.hooke = Hooke(constants, self.state.material)
        which = (f"({name})", f" at {name}") if len(model.states) > 1 else ("", "")
        self.words = Wording(self.state.is_stress, *which)
        self.of_stress = Wording(True, *which)
        has_planes = any(model.state_of(plane) == name for plane in model.planes.values())
        self.known = Known(work, self.state, self.words, self.hooke, has_planes)
        self.of_hooke, self.of_three, self.of_yield = (
            work.topic(title + self.words.where, Stage.STRESS)
            for title in ("Hooke's law", "In three dimensions", "Criteria of yield")
        )
        self.given = self.with_z(self.known.components)

    @once
    def with_z(self, in_plane: Components) -> Components:
        """Turning the axes about z leaves what acts along it as it is."""

        def find(axis: str) -> Term:
            if axis in ("xz", "yz") and not self.state.is_in_space:
                return ZERO
            return self._along_z(in_plane.words.is_stress) if axis == "z" else in_plane[axis]

        return Components(in_plane.axes, in_plane.words, find)

    @once
    def _along_z(self, is_stress: bool) -> Term:
        state, hooke, words = self.state, self.hooke, self.words._replace(is_stress=is_stress)
        if is_stress and state.strain_z is None:
            if state.is_stress:
                return self.known.components["z"]
            return self.known.number(XYZ["z"], words, state.sigma_z)
        if not is_stress and state.strain_z is not None:
            return self.known.number(XYZ["z"], words, state.strain_z)
        x, y = self.given["x"], self.given["y"]
        if is_stress:
            law = hooke.sigma_z_from_stresses if state.is_stress else hooke.sigma_z_from_strains
            formula = law(x, y, self._along_z(False))
        elif state.is_uniaxial:
            formula = y
        elif state.is_stress or state.sigma_z:
            stress = self.on_axes(True)
            formula = hooke.strain(stress["z"], stress["x"], stress["y"])
        else:
            formula = hooke.strain_z_in_plane_stress(x, y)
        return self._by_hooke(words, XYZ["z"], formula)

    @once
    def _out_of_plane(self) -> Term:
        """Says what holds along z, before Hooke's law is used."""
        if self.state.is_uniaxial:
            return self.known.free_sides()
        if self.state.strain_z is not None:
            return self.of_hooke.remark("Along z the strain is known: ", self._along_z(False), ".")
        if self._along_z(True).is_zero and not self.state.is_in_space:
            return self.of_hooke.remark("This is plane stress, so σ_z = 0.")
        return ZERO

    def _by_hooke(self, words: Wording, axis: Axis, formula: Term) -> Term:
        after = [self.known.stated(), ZERO if axis.is_shear else self._out_of_plane()]
        return words.step(self.of_hooke, axis, formula, IN_SHEAR if axis.is_shear else HOOKE, after)

    @once
    def as_(self, is_stress: bool, given: Components) -> Components:
        """The stress, or the strain, on the axes of what is given."""
        if is_stress == given.words.is_stress:
            return given
        hooke, words = self.hooke, given.words.other

        def find(axis: str) -> Term:
            if axis in ("xz", "yz") and not self.state.is_in_space:
                return ZERO
            if axis == "z" and (given is self.given or "z" not in given.axes):
                return self._along_z(is_stress)
            own, across = given[axis], [one for one in "xyz" if one != axis]
            if len(axis) == 2:
                formula = hooke.shear_stress(own) if is_stress else hooke.shear_strain(own)
            elif not is_stress:
                formula = hooke.strain(own, *(given[one] for one in across))
            elif self.state.is_uniaxial and given is self.given:
                formula = hooke["E"] * own if axis == "x" else ZERO
            else:
                formula = hooke.stress(own, given[across[0]], self._along_z(True))
            return self._by_hooke(words, given.axes[axis], formula)

        return Components(given.axes, words, find)

    def on_axes(self, is_stress: bool) -> Components:
        return self.as_(is_stress, self.given)

    def turned_for(self, is_stress: bool) -> bool:
        """Whether the stress is what is turned to other axes, when this one is asked for there."""
        return self.words.is_stress if self.hooke.is_isotropic else is_stress

    @once
    def circle(self, is_stress: bool) -> Circle:
        known = self.known
        return Circle(self.work, self.on_axes(is_stress), known.stated(), known.is_their_view)

    @once
    def space(self, is_stress: bool) -> Space:
        return Space(self.work, self.on_axes(is_stress), self.known.stated())

    def principal(self, is_stress: bool) -> Components:
        return self.as_(is_stress, self.with_z(self.circle(self.turned_for(is_stress)).principal))

    @once
    def ranked(self, is_stress: bool) -> Components:
        if self.state.tau_xz or self.state.tau_yz:
            return self.as_(is_stress, self.space(self.turned_for(is_stress)).principal)
        principal = self.principal(is_stress)
        third = f"The third principal {principal.words.noun} is the one along z: "
        remark = self.of_three.remark(third, principal["z"], ".")
        return criteria.ranked(
            self.of_three, principal.words, [principal[a] for a in "xyz"], remark
        )

    @once
    def average(self, is_stress: bool) -> Term:
        if is_stress == self.words.is_stress:
            return self.circle(is_stress).centre()
        own = self.on_axes(is_stress)
        return self._by_hooke(own.words, CENTRE, (own["x"] + own["y"]) / 2)

    def principal_angle(self) -> Term:
        return self.circle(self.words.is_stress).principal_angle(1)

    def principal_angle_2(self) -> Term:
        return self.circle(self.words.is_stress).principal_angle(2)

    def shear_angle(self) -> Term:
        return self.circle(self.words.is_stress).shear_angle()

    @once
    def volume_strain(self) -> Term:
        formula = total(self.on_axes(False)[axis] for axis in "xyz")
        ask = f"Change of volume, per unit of volume{self.words.where}"
        sign = Sign(convention="growth is positive")
        return self.of_hooke.step(f"e{self.words.tag}", formula, ask, _VOLUME, sign, STRAIN)

    @once
    def tresca(self) -> Term:
        return criteria.tresca(self.of_yield, self.ranked(True))

    @once
    def von_mises(self) -> Term:
        """In letters, the components give a far simpler formula than the principal stresses."""
        if self.state.is_stress and any(self.given[axis].letters for axis in XYZ):
            stresses = [self.given[axis] for axis in XYZ]
        else:
            principal = self.ranked(True) if self.state.is_in_space else self.principal(True)
            stresses = [principal[axis] for axis in "xyz"]
        return criteria.von_mises(self.of_yield, self.of_stress, *stresses)

    def _safety(self, criterion: str, subscript: str, stress: Term) -> Term:
        formula, ask = self.hooke["yield_stress"] / stress, f"Factor of safety by {criterion}"
        return self.of_stress.size(self.of_yield, f"FS_{subscript}", formula, ask, _SAFETY)

    @once
    def tresca_safety(self) -> Term:
        return self._safety("Tresca", "Tresca", self.tresca())

    @once
    def von_mises_safety(self) -> Term:
        return self._safety("von Mises", "vM", self.von_mises())

    @once
    def _octahedral(self) -> Topic:
        return self.work.topic(f"Octahedral stresses{self.words.where}", Stage.STRESS, _OCTAHEDRAL)

    @once
    def sigma_oct(self) -> Term:
        axis = Axis("oct", "Normal {} on an octahedral plane")
        return self.of_stress.step(self._octahedral(), axis, self.space(True).invariant(1) / 3)

    @once
    def tau_oct(self) -> Term:
        a, b, c = (self.ranked(True)[axis] for axis in "xyz")
        formula = sqrt((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2) / 3
        axis = Axis("oct", "Shear {} on an octahedral plane", Sign(is_theirs=True), is_shear=True)
        return self.of_stress.step(self._octahedral(), axis, formula)
