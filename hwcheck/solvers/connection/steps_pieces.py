"""What differs in the working of a pin, a lap, a plate and an inclined joint."""

from hwcheck.quantities import dimensions as d
from hwcheck.quantities.traced import as_it_was_written
from hwcheck.solvers.connection.model import InclinedJoint, Lap, Pin, Plate
from hwcheck.solvers.connection.results import ConnectionSolution
from hwcheck.solvers.connection.steps_modes import WorkedMode
from hwcheck.working.functions import absolute, cos, degrees, sin
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.notation import qualified
from hwcheck.working.statics import AXES, Balance, Force, FreeBody, Vector
from hwcheck.working.terms import PI, Number, Term
from hwcheck.working.topics import SIZE, TENSION, Stage

_PLANES = "A pin in double shear is cut on two planes, and each carries half of its force."
_PEAK = "The peak stress is K times the mean stress on the narrowest section there."
_RESOLVE = "Resolve the axial force across the joint and along it."


class Modes:
    def __init__(self, work: Inputs, solution: ConnectionSolution) -> None:
        self.work, self.model, self.solution = work, solution.model, solution
        self._given: dict[tuple[str, str], Term] = {}

    @once
    def of(self, owner: str, which: str) -> WorkedMode:
        piece = self.solution.pieces[owner]
        if isinstance(piece, Plate):
            return (Peak if which in ("hole", "fillet") else OfPlate)(self, owner, which)
        kind = {Pin: OfPin, Lap: OfLap, InclinedJoint: OfJoint}.get(type(piece), WorkedMode)
        return kind(self, owner, which)

    def given(self, symbol: str, owner: str, number: float, dimension: d.Dimension) -> Term:
        """What is written alike is one value. Another by the same symbol takes its owner's name."""
        key = symbol, str(as_it_was_written(number))
        if key not in self._given:
            is_taken = any(symbol == other for other, _ in self._given)
            unit = "deg" * (symbol == "θ")
            own = qualified(symbol, owner) if is_taken else symbol
            self._given[key] = self.work.given(own, number, dimension, unit=unit)
        return self._given[key]


class OfPin(WorkedMode):
    piece: Pin

    def sharing(self) -> Term:
        return self.piece.planes * super().sharing()

    @once
    def force(self) -> Term:
        F = self._share(self.count("n", self.piece.count), f"Force on {self.one}")
        middle, *ends = (Vector(y=Number(y, d.LENGTH)) for y in (0, 1, -1))
        cuts = ends[: self.piece.planes]
        where = "between its two shear planes" if cuts[1:] else "on one side of its shear plane"
        body = FreeBody(f"the part of {self.one} {where}", {}, [(ends[1], ends[0])], cuts=cuts)
        topic = Balance(self.modes.work, body, self.title, stage=Stage.STRESS).topic
        ask = f"Shear force on one plane of {self.one}"
        V = topic.step(self.symbol("V"), F / len(cuts), ask, _PLANES, SIZE, lead="ΣF_x = 0")
        body.actions += [Force(middle, F, AXES["x"]), *(Force(at, V, -AXES["x"]) for at in cuts)]
        return V


class OfLap(WorkedMode):
    piece: Lap

    def area_formula(self) -> tuple[Term, str, str]:
        lap, L = self.piece, self.size("L", self.piece.length)
        if lap.leg:
            principle = "A fillet weld shears at its throat, which is its leg times sin 45°."
            throat = L * self.size("a", lap.leg) * sin(degrees(45))
            return throat, f"Area of the throat of {self.one}", principle
        width = self.size("b", lap.width) if lap.width else PI * self.size("d", lap.diameter)
        return width * L, f"Area in shear of {self.one}", "The whole face that is joined shears."


class OfPlate(WorkedMode):
    piece: Plate

    def _pin(self) -> Pin:
        return self.modes.model.pins[self.piece.pin or ""]

    def sharing(self) -> Term:
        plates = self.count("m", self.piece.count)
        return self.count("n", self._pin().count) * plates if self.which == "bearing" else plates

    @once
    def force(self) -> Term:
        if self.which == "bearing":
            return self._share(self.sharing(), f"Force of one fastener on {self.one}")
        if self.which == "net":
            return self.modes.of(self.name, "gross").force()
        return self._share(self.sharing(), f"Axial force in {self.one}")

    def area_formula(self) -> tuple[Term, str, str]:
        plate, t = self.piece, self.size("t", self.piece.thickness)
        if self.which == "bearing":
            ask = f"Bearing area of one fastener on {self.one}"
            principle = "A pin bears on its projected area: its diameter times the thickness."
            return self.size("d", self._pin().diameter) * t, ask, principle
        if self.which == "gross":
            ask = f"Gross area of {self.one}" + ", in its narrow part" * bool(plate.widened_to)
            return self.size("b", plate.width) * t, ask, "It is the width times the thickness."
        b = self.size("B", plate.widened_to) if plate.widened_to else self.size("b", plate.width)
        hole = self.size(
            "d_h" if plate.pin and plate.hole_diameter else "d", self.modes.model.hole_in(plate)
        )
        net = (b - self.count("k", plate.holes_across or 1) * hole) * t
        return net, f"Net area of {self.one}", "Take every hole in one cross-section off the width."


class Peak(OfPlate):
    principle = _PEAK

    def _mean(self) -> WorkedMode:
        return self.modes.of(self.name, "net" if self.which == "hole" else "gross")

    def one_area(self) -> Term:
        return self._mean().one_area()

    def factor(self) -> Term:
        return self.size(f"K_{self.which}", getattr(self.piece, f"K_{self.which}"), d.PURE)

    def stress_formula(self) -> Term:
        return self.factor() * self._mean().stress()


class OfJoint(WorkedMode):
    piece: InclinedJoint

    def symbol(self, letter: str) -> str:
        """σ and τ say which mode they are of, but a load or a factor does not."""
        if letter in ("σ", "τ", "F"):
            return f"{letter}_{self.name}"
        is_alone = len(self.modes.solution.pieces) == 1
        return f"{letter}_{self.which}" + f"({self.name})" * (not is_alone)

    def _component(self, is_across: bool) -> Term:
        to_axis = self.piece.angle_to_axis
        angle = self.size("θ", self.piece.angle_to_section if to_axis is None else to_axis, d.PURE)
        return cos(angle) if is_across == (to_axis is None) else sin(angle)

    def factor(self) -> Term:
        return self._component(self.which == "normal")

    @once
    def _forces(self) -> dict[str, Term]:
        """From the part left of the joint, which rises to the right as in the figure."""
        F = self._share(self.sharing(), f"Force on {self.one}")
        across, along = self._component(is_across=True), self._component(is_across=False)
        middle, end, uphill = Vector(), Vector(Number(-1, d.LENGTH)), Vector(along, across)
        body = FreeBody(
            f"the part of {self.one} left of the joint",
            {},
            [(end, middle)],
            cuts=[middle],
            face=uphill,
        )
        title, words = f"Forces on {self.name}", "Resolve across the joint (n) and along it (t)."
        topic = Balance(self.modes.work, body, title, words).topic
        size = F if F.value >= 0 else -F if F.letters else absolute(F)
        ask = f"Force across {self.one}"
        N = topic.step(f"N_{self.name}", F * across, ask, _RESOLVE, TENSION, lead="ΣF_n = 0")
        ask = f"Force along {self.one}"
        V = topic.step(f"V_{self.name}", size * along, ask, _RESOLVE, SIZE, lead="ΣF_t = 0")
        body.actions += [
            Force(end, F, -AXES["x"]),
            Force(middle, N, Vector(across, -along)),
            Force(middle, V, uphill if F.value >= 0 else -uphill),
        ]
        return {"normal": N, "shear": V}

    def force(self) -> Term:
        joint = self.modes.of(self.name, "normal")
        assert isinstance(joint, OfJoint)
        return joint._forces()[self.which]

    @once
    def one_area(self) -> Term:
        if self.which == "shear":
            return self.modes.of(self.name, "normal").one_area()
        ask, principle = "Area of the slanting face of", "It is larger than the cross-section."
        formula = self.section() / self._component(is_across=True)
        return self.topic.step(f"A_{self.name}", formula, f"{ask} {self.one}", principle)
