"""Each way in which a piece can fail, in a working: its force, area, stress and load."""

from typing import TYPE_CHECKING

from hwcheck.quantities import dimensions as d
from hwcheck.quantities.traced import as_it_was_written
from hwcheck.solvers.connection.model import Piece, Pin, Plate, Punch, Solid
from hwcheck.working.functions import absolute
from hwcheck.working.inputs import once
from hwcheck.working.notation import plural
from hwcheck.working.terms import ONE, PI, Term
from hwcheck.working.topics import SIZE, TENSION, Stage

if TYPE_CHECKING:
    from hwcheck.solvers.connection.steps_pieces import Modes

_MEAN = "A mean stress is the force on one piece over the area that carries it."
_SHARE = "Pieces that are alike share the force equally."
_LOAD = "The load is the allowable stress times all the area that carries it."
_SAFETY = "A factor of safety is the limiting stress over the stress that acts."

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


class WorkedMode:
    """Of a rod or a punch. The other pieces change what differs."""

    principle = _MEAN  # of its stress

    def __init__(self, modes: "Modes", name: str, which: str) -> None:
        self.modes, self.name, self.which = modes, name, which
        self.piece: Piece = modes.solution.pieces[name]
        self.is_size = which in ("shear", "bearing")
        self.letter = "τ" if which == "shear" else "σ"
        is_around = isinstance(self.piece, Punch) and which == "shear"
        self.words, self.ask = (f"{x} {name}" for x in _WORDS["around" if is_around else which])
        self.title = self.words[0].upper() + self.words[1:]
        self.topic = modes.work.topic(self.title, Stage.STRESS, _MEAN)
        self.one = f"one of the {plural(name)}" if self.piece.count > 1 else name

    def symbol(self, letter: str) -> str:
        """τ_bolt for a piece with one mode; σ_net, or σ_net(strap) beside other such pieces."""
        several = [
            name
            for name, piece in self.modes.solution.pieces.items()
            if isinstance(piece, Plate | Punch)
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
        return self.topic.step(
            self.symbol(self.letter), self.stress_formula(), self.ask, self.principle, sign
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
