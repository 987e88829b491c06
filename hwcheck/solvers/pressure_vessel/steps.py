"""The working of a `pressure_vessel` model."""

from hwcheck.mechanics.vessels import THIN, is_thin
from hwcheck.modelling.steps_materials import Constants
from hwcheck.quantities import dimensions as d
from hwcheck.solvers.pressure_vessel.model import PressureVessels
from hwcheck.solvers.pressure_vessel.results import VesselSolution
from hwcheck.solvers.stress_state import steps_criteria as criteria
from hwcheck.solvers.stress_state.steps_axes import NO_STRESS, Components, Wording
from hwcheck.solvers.stress_state.steps_hooke import HOOKE, Hooke
from hwcheck.working.functions import absolute, half_of, read_off, total
from hwcheck.working.inputs import Inputs, Working, once
from hwcheck.working.terms import PI, ZERO, Fallible, Given, Letter, Slip, Term
from hwcheck.working.topics import SIZE, STRAIN, TENSION, Sign, Stage

_RADIUS = "The pressure acts on the inside of the wall, so r is the inner radius."
_HOOP = "Cut the vessel in half along its axis: the wall balances the pressure on the cut."
_ALONG = "Cut across the vessel: the ring of wall balances all that pulls along the axis."
_PRINCIPAL = "The hoop and longitudinal stresses are principal, and the third one is zero."
_GROWTH = "A length changes by its strain times itself, and the diameter grows with the hoop."
_OUTER = "You probably used the outer radius: the pressure acts on the inner one."
_GROWS = Sign(convention="growth is positive")


class VesselWorking(Working):
    def __init__(self, work: Inputs, model: PressureVessels, solution: VesselSolution) -> None:
        constants = Constants(work, model.materials)
        self.walls = {name: Wall(work, model, name, constants) for name in model.vessels}

    def result(self, table: str, owner: str, name: str) -> Term:
        alias = {"sigma_x": "longitudinal_stress", "sigma_y": "hoop_stress"}.get(name, name)
        term: Term = ZERO if name == "tau_xy" else getattr(self.walls[owner], alias)()
        return term


class Wall:
    """Has a method for each result of a vessel."""

    def __init__(self, work: Inputs, model: PressureVessels, name: str, constants: Constants):
        self.work, self.vessel = work, model.vessels[name]
        self.hooke = Hooke(constants, self.vessel.material)
        # With one vessel, the symbols and questions need not say which.
        self.tag, self.of = (f"({name})", f" of {name}") if len(model.vessels) > 1 else ("", "")
        self.words = Wording(True, self.tag, f" at the outer surface{self.of}")
        self.criteria = work.topic(f"Shear and yield{self.of}", Stage.STRESS, _PRINCIPAL)
        self.stresses = work.topic(f"Stresses in the wall{self.of}", Stage.STRESS, _PRINCIPAL)
        self.strains = work.topic(f"Strains{self.of}", Stage.DEFORMATION, _GROWTH)
        self.p = work.given(
            f"p{self.tag}", self.vessel.pressure, d.STRESS, f"Pressure inside{self.of}"
        )
        self.t = work.given(
            f"t{self.tag}", self.vessel.thickness, d.LENGTH, f"Thickness of the wall{self.of}"
        )

    @once
    def radius(self) -> Term:
        symbol, t = f"r{self.tag}", self.t
        if self.vessel.inner_diameter:
            inner = half_of(self.work.given(f"d_i{self.tag}", self.vessel.inner_diameter, d.LENGTH))
            outer = inner + t
        else:
            outer = half_of(
                self.work.given(f"d_o{self.tag}", self.vessel.diameter or 0.0, d.LENGTH)
            )
            inner = outer - t
        slip = Slip("outer_radius", _OUTER, outer)
        if isinstance(inner, Given | Letter):
            return Fallible(read_off(inner, symbol), slip)
        return self.stresses.step(symbol, Fallible(inner, slip), f"Inner radius{self.of}", _RADIUS)

    @once
    def _thinness(self) -> Term:
        ratio = read_off(self.radius() / self.t, "r/t")
        if ratio.letters:
            return self.stresses.remark("The wall is taken to be thin.")
        if is_thin(self.vessel.radius, self.vessel.thickness):
            return self.stresses.remark("The wall is thin, as ", ratio, f" is at least {THIN}.")
        return self.stresses.remark("As ", ratio, f" is below {THIN}, these formulas are rough.")

    def _membrane(self, which: str, words: str, formula: Term, principle: str) -> Term:
        symbol, ask = f"σ_{which}{self.tag}", f"{words} stress in the wall{self.of}"
        return self.stresses.step(
            symbol, formula, ask, principle, TENSION, after=[self._thinness()]
        )

    @once
    def hoop_stress(self) -> Term:
        p, r, t = self.p, self.radius(), self.t
        if self.vessel.shape == "sphere":
            return self._membrane("hoop", "Normal", p * r / (2 * t), _ALONG)
        return self._membrane("hoop", "Hoop", p * r / t, _HOOP)

    @once
    def longitudinal_stress(self) -> Term:
        if self.vessel.shape == "sphere":
            return self.hoop_stress()
        p, r, t = self.p, self.radius(), self.t
        from_caps = p * r / (2 * t) if self.vessel.shape == "closed cylinder" else ZERO
        N = self.work.given(f"N{self.tag}", self.vessel.force, d.FORCE)
        formula = total([from_caps, N / (PI * (2 * r + t) * t)])
        if formula.is_zero:
            ask = f"Longitudinal stress in the wall{self.of}"
            lead = "Nothing pulls along an open cylinder"
            return self.stresses.step(
                f"σ_long{self.tag}", NO_STRESS, ask, _ALONG, TENSION, lead=lead
            )
        return self._membrane("long", "Longitudinal", formula, _ALONG)

    @once
    def _principal(self) -> Term:
        return self.criteria.remark(
            "The principal stresses are the two in the wall and, on its outer surface, zero."
        )

    @once
    def tau_max(self) -> Term:
        formula = absolute(self.hoop_stress() - self.longitudinal_stress()) / 2
        ask = f"Greatest shear stress in the plane of the wall{self.of}"
        return self.criteria.step(
            f"τ_max{self.tag}", formula, ask, sign=SIZE, after=[self._principal()]
        )

    @once
    def _ranked(self) -> Components:
        three = self.hoop_stress(), self.longitudinal_stress(), ZERO
        return criteria.ranked(self.criteria, self.words, three, self._principal())

    def tau_abs_max(self) -> Term:
        return self._ranked()["xy"]

    @once
    def tresca(self) -> Term:
        return criteria.tresca(self.criteria, self._ranked())

    @once
    def von_mises(self) -> Term:
        three = self.hoop_stress(), self.longitudinal_stress(), ZERO
        return criteria.von_mises(self.criteria, self.words, *three)

    def _strain(self, which: str, words: str, along: Term, across: Term) -> Term:
        symbol, ask = f"ε_{which}{self.tag}", f"{words} strain of the wall{self.of}"
        formula = self.hooke.strain(along, across)
        return self.strains.step(symbol, formula, ask, HOOKE, TENSION, STRAIN)

    @once
    def hoop_strain(self) -> Term:
        return self._strain("hoop", "Hoop", self.hoop_stress(), self.longitudinal_stress())

    @once
    def longitudinal_strain(self) -> Term:
        if self.vessel.shape == "sphere":
            return self.hoop_strain()
        return self._strain("long", "Longitudinal", self.longitudinal_stress(), self.hoop_stress())

    @once
    def volume_strain(self) -> Term:
        formula = self.longitudinal_strain() + 2 * self.hoop_strain()
        ask = f"Change of the volume inside{self.of}, as a share of it"
        return self.strains.step(f"e{self.tag}", formula, ask, sign=_GROWS, unit=STRAIN)

    @once
    def diameter_change(self) -> Term:
        formula, ask = 2 * self.radius() * self.hoop_strain(), f"Change of diameter{self.of}"
        return self.strains.step(f"Δd{self.tag}", formula, ask, sign=TENSION)

    def _length(self) -> Term:
        return self.work.given(f"L{self.tag}", self.vessel.length or 0.0, d.LENGTH)

    @once
    def elongation(self) -> Term:
        formula, ask = self._length() * self.longitudinal_strain(), f"Change of length{self.of}"
        return self.strains.step(f"δ{self.tag}", formula, ask, sign=TENSION)

    @once
    def volume_change(self) -> Term:
        r, ask = self.radius(), f"Change of the volume inside{self.of}"
        is_sphere = self.vessel.shape == "sphere"
        volume = 4 * PI * r**3 / 3 if is_sphere else PI * r**2 * self._length()
        return self.strains.step(f"ΔV{self.tag}", volume * self.volume_strain(), ask, sign=_GROWS)
