"""Each way in which a piece can fail, in a working: its force, area, stress and load."""

from hwcheck.quantities import dimensions as d
from hwcheck.quantities.traced import as_it_was_written
from hwcheck.solvers.connection.model import InclinedJoint, Lap, Piece, Pin, Plate, Punch, Solid
from hwcheck.solvers.connection.results import ConnectionSolution
from hwcheck.working.functions import absolute, cos, degrees, sin
from hwcheck.working.inputs import Inputs, once
from hwcheck.working.notation import qualified
from hwcheck.working.statics import AXES, Balance, Force, FreeBody, Vector
from hwcheck.working.terms import ONE, PI, Number, Term
from hwcheck.working.topics import SIZE, TENSION, Stage

_MEAN = "A mean stress is the force on one piece over the area that carries it."
_SHARE = "Pieces that are alike share the force equally."
_PLANES = "A pin in double shear is cut on two planes, and each carries half of its force."
_LOAD = "The load is the allowable stress times all the area that carries it."
_PEAK = "The peak stress is K times the mean stress on the narrowest section there."
_SAFETY = "A factor of safety is the limiting stress over the stress that acts."
_RESOLVE = "Resolve the axial force across the joint and along it."

# What each mode is called, and its stress. The piece's name follows.
_WORDS = {
    "shear": ("shear of", "Mean shear stress in"),
    "around": ("shear around", "Mean shear stress around"),
    "bearing": ("bearing on", "Bearing stress on"),
    "normal": ("normal stress in", "Mean normal stress in"),
    "gross": ("the gross section of", "Mean stress on the gross section of"),
    "net": ("the net section of", "Mean stress on the net section of"),
    "hole": ("the peak at the hole in", "Peak stress at the hole in"),
    "fillet": ("the peak at the fillets of", "Peak stress at the fillets of"),
}


class Modes:
    def __init__(self, work: Inputs, solution: ConnectionSolution) -> None:
        self.work, self.model, self.solution = work, solution.model, solution
        self._given: dict[tuple[str, str], Term] = {}

    @once
    def of(self, owner: str, which: str) -> "WorkedMode":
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


class WorkedMode:
    """Of a rod or a punch. The other pieces change what differs."""

    def __init__(self, modes: Modes, name: str, which: str) -> None:
        self.modes, self.name, self.which = modes, name, which
        self.piece: Piece = modes.solution.pieces[name]
        self.is_size = which in ("shear", "bearing")
        self.letter = "τ" if which == "shear" else "σ"
        is_around = isinstance(self.piece, Punch) and which == "shear"
        self.words, self.ask = (f"{x} {name}" for x in _WORDS["around" if is_around else which])
        self.title = self.words[0].upper() + self.words[1:]
        self.topic = modes.work.topic(self.title, Stage.STRESS, _MEAN)
        self.one = f"one of {name}" if self.piece.count > 1 else name

    def symbol(self, letter: str) -> str:
        """τ_bolt for a piece with one mode; σ_net, or σ_net(strap) beside other such pieces."""
        several = [
            name
            for name, piece in self.modes.solution.pieces.items()
            if isinstance(piece, Plate | Punch | InclinedJoint)
        ]
        if self.name not in several:
            return f"{letter}_{self.name}"
        return f"{letter}_{self.which}" + f"({self.name})" * bool(several[1:])

    def size(self, symbol: str, number: float | None, dimension: d.Dimension = d.LENGTH) -> Term:
        return self.modes.given(symbol, self.name, number or 0.0, dimension)

    def count(self, symbol: str, number: int) -> Term:
        term = self.size(symbol, number, d.PURE) if as_it_was_written(number) else ONE
        return term if number > 1 or term.letters else ONE

    def sharing(self) -> Term:
        """How many areas share the force."""
        return self.count("n", self.piece.count)

    def whole_force(self) -> Term:
        P = self.size("P", self.modes.model.force_on(self.piece), d.FORCE)
        return P if P.value >= 0 or not self.is_size else -P if P.letters else absolute(P)

    def _share(self, count: Term, ask: str) -> Term:
        if count is ONE:
            return self.whole_force()
        sign = SIZE if self.is_size else TENSION
        return self.topic.step(self.symbol("F"), self.whole_force() / count, ask, _SHARE, sign)

    @once
    def force(self) -> Term:
        """On one area."""
        return self._share(self.sharing(), f"Force on {self.one}")

    def section(self) -> Term:
        piece = self.piece
        assert isinstance(piece, Pin | Solid)
        if isinstance(piece, Solid) and piece.width:
            return self.size("b", piece.width) * self.size("h", piece.depth)
        if piece.inner_diameter:
            outer, inner = self.size("d_o", piece.diameter), self.size("d_i", piece.inner_diameter)
            return PI * (outer**2 - inner**2) / 4
        return PI * self.size("d", piece.diameter) ** 2 / 4

    def area_formula(self) -> tuple[Term, str, str]:
        """Of one area, with what it is and the principle behind it."""
        piece = self.piece
        if not isinstance(piece, Punch):
            ask = f"Area of the cross-section of {self.one}"
            return self.section(), ask, "The cross-section is a circle, a ring or a rectangle."
        if self.which == "bearing":
            return self.section(), f"Area of the face of {self.one}", "It bears on its whole face."
        if piece.diameter:
            around = PI * self.size("d_o" if piece.inner_diameter else "d", piece.diameter)
        else:
            around = 2 * (self.size("b", piece.width) + self.size("h", piece.depth))
        principle = "The surface that is cut is the perimeter times the thickness."
        return around * self.size("t", piece.thickness), f"Area sheared by {self.one}", principle

    @once
    def one_area(self) -> Term:
        return self.topic.step(self.symbol("A"), *self.area_formula())

    @once
    def area(self) -> Term:
        if self.sharing() is ONE:
            return self.one_area()
        return self.topic.step(self.symbol("ΣA"), self.sharing() * self.one_area())

    def stress_formula(self) -> Term:
        return self.force() / self.one_area()

    @once
    def stress(self) -> Term:
        sign = SIZE if self.is_size else TENSION
        principle = _PEAK * isinstance(self, Peak)
        return self.topic.step(
            self.symbol(self.letter), self.stress_formula(), self.ask, principle, sign
        )

    def allowable(self) -> Term:
        symbol = "σ_b(allow)" if self.which == "bearing" else f"{self.letter}_allow"
        if self.which in ("net", "hole") and getattr(self.piece, "allowable_net", None):
            symbol = "σ_net(allow)"
        return self.size(
            symbol, self.modes.solution.modes[self.name][self.which].allowable, d.STRESS
        )

    def factor(self) -> Term:
        """The stress over the force per area."""
        return ONE

    @once
    def load(self) -> Term:
        formula = self.sharing() * self.allowable() * self.one_area() / self.factor()
        ask = f"Load that {self.words} alone allows"
        return self.topic.step(self.symbol("P"), formula, ask, _LOAD, SIZE)

    @once
    def safety_factor(self) -> Term:
        stress = self.stress() if self.stress().value > 0 else absolute(self.stress())
        ask = f"Factor of safety for {self.words}"
        return self.topic.step(self.symbol("FS"), self.allowable() / stress, ask, _SAFETY)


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

    def _component(self, is_across: bool) -> Term:
        to_axis = self.piece.angle_to_axis
        angle = self.size("θ", self.piece.angle_to_section if to_axis is None else to_axis, d.PURE)
        return cos(angle) if is_across == (to_axis is None) else sin(angle)

    def factor(self) -> Term:
        return self._component(self.which == "normal")

    @once
    def force(self) -> Term:
        letter, way = ("N", "across") if self.which == "normal" else ("V", "along")
        formula = self.whole_force() * self.factor() / self.sharing()
        ask, sign = f"Force {way} {self.one}", SIZE if self.is_size else TENSION
        lead = f"The component {way} the joint"
        return self.topic.step(f"{letter}_{self.name}", formula, ask, _RESOLVE, sign, lead=lead)

    @once
    def one_area(self) -> Term:
        if self.which == "shear":
            return self.modes.of(self.name, "normal").one_area()
        ask, principle = "Area of the slanting face of", "It is larger than the cross-section."
        formula = self.section() / self._component(is_across=True)
        return self.topic.step(f"A_{self.name}", formula, f"{ask} {self.one}", principle)
