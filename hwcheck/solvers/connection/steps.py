"""The working of a `connection` model: the force on one piece, its area, and their ratio."""

from hwcheck.errors import listing
from hwcheck.mechanics.tolerances import NEGLIGIBLE
from hwcheck.solvers.connection.model import Connection
from hwcheck.solvers.connection.results import ConnectionSolution
from hwcheck.solvers.connection.steps_modes import WorkedMode
from hwcheck.solvers.connection.steps_pieces import Modes
from hwcheck.working.functions import greatest, least
from hwcheck.working.inputs import Inputs, Working, once
from hwcheck.working.terms import Term
from hwcheck.working.topics import TENSION, Stage

_WEAKEST = "Every stress must stay within its limit, so the weakest mode governs."
_PEAK = "The greatest stress is the larger of the peaks at the hole and at the fillets."


class ConnectionWorking(Working):
    def __init__(self, work: Inputs, model: Connection, solution: ConnectionSolution) -> None:
        self.solution, self.modes = solution, Modes(work, solution)
        self.governing = work.topic("The mode that governs", Stage.CRITERIA, _WEAKEST)

    def result(self, table: str, owner: str, name: str) -> Term:
        if name in ("allowable_load", "safety_factor", "max_stress"):
            term: Term = getattr(self, name)(owner)
        else:
            which, _, quantity = name.partition("_")
            term = getattr(self.modes.of(owner, which), quantity)()
        return term

    def _limited(self, owner: str) -> list[WorkedMode]:
        return [
            self.modes.of(name, which)
            for name, modes in self.solution.modes.items()
            for which, mode in modes.items()
            if mode.load and owner in (name, "connection")
        ]

    def _least(self, letter: str, owner: str, terms: dict[str, Term], ask: str) -> Term:
        lowest, after = min(term.value for term in terms.values()), []
        if len(terms) > 1:
            weakest = [x for x, term in terms.items() if term.value <= lowest * (1 + NEGLIGIBLE)]
            after.append(self.governing.remark(f"The least governs: {listing(weakest)}."))
            after[0].after = list(terms.values())
        symbol = letter if owner == "connection" else f"{letter}({owner})"
        of = "the connection" if owner == "connection" else owner
        return self.governing.step(symbol, least(*terms.values()), f"{ask} of {of}", after=after)

    @once
    def allowable_load(self, owner: str) -> Term:
        loads = {mode.words: mode.load() for mode in self._limited(owner)}
        if len(loads) == 1:
            return next(iter(loads.values()))
        return self._least("P_allow", owner, loads, "Allowable load")

    @once
    def safety_factor(self, owner: str) -> Term:
        stressed = [mode for mode in self._limited(owner) if mode.stress().value]
        factors = {mode.words: mode.safety_factor() for mode in stressed}
        if len(factors) == 1:
            return next(iter(factors.values()))
        return self._least("FS", owner, factors, "Factor of safety")

    @once
    def max_stress(self, owner: str) -> Term:
        """No K is below 1, so a mean stress counts only where there is no peak."""
        modes = self.solution.modes[owner]
        which = [one for one in modes if one in ("fillet", "hole")] or ["gross"]
        peaks = [self.modes.of(owner, one).stress() for one in which]
        if not peaks[1:]:
            return peaks[0]
        formula = (greatest if peaks[0].value >= 0 else least)(*peaks)
        ask = f"Normal stress of the largest size in {owner}"
        return self.governing.step(f"σ_max({owner})", formula, ask, _PEAK, TENSION)
