"""The results of a connection: each mode's area, stress and load, and the least of the loads."""

from hwcheck.errors import listing
from hwcheck.mechanics.solution import Solution, Value
from hwcheck.modelling.kind import Result
from hwcheck.quantities import dimensions as d
from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.connection.model import Connection
from hwcheck.solvers.connection.solve import Mode, modes_of

_FORCE, _NORMAL = Result(d.FORCE), Result(d.STRESS, "tension")
_OF_ANY = {"allowable_load": _FORCE, "safety_factor": Result(d.PURE)}
_PULLED = "A plate that is pushed against its pin has no such stress."
_NEEDS = {
    "gross": "a 'width'.",
    "net": f"a 'width', and a 'pin' or a 'hole_diameter'. {_PULLED}",
    "hole": f"'K_hole'. {_PULLED}",
    "fillet": "'K_fillet'.",
    "bearing": "a 'pin'.",
    "shear": "a 'thickness'.",
}


def _results(*modes: str) -> dict[str, Result]:
    results = dict(_OF_ANY)
    for mode in modes:
        results[f"{mode}_stress"] = Result(d.STRESS) if mode in ("shear", "bearing") else _NORMAL
        results[f"{mode}_load"] = _FORCE
        results[f"{mode}_area"] = Result(d.AREA)
    return results


RESULTS = {
    "connection": _OF_ANY,
    "pins": _results("shear") | {"shear_force": _FORCE},
    "plates": _results("gross", "net", "bearing", "hole", "fillet") | {"max_stress": _NORMAL},
    "rods": _results("normal"),
    "punches": _results("shear", "bearing"),
    "laps": _results("shear"),
    "inclined_joints": _results("normal", "shear"),
}


class ConnectionSolution(Solution):
    def __init__(self, model: Connection) -> None:
        self.model = model
        self.pieces = {name: piece for _, name, piece in model.pieces()}
        self.modes = {
            name: {mode.name: mode for mode in modes_of(model, name, piece)}
            for name, piece in self.pieces.items()
        }

    def result(self, table: str, owner: str, name: str) -> Value:
        if name == "allowable_load":
            return Value(min(self._loads(owner)))
        if name == "greatest_load":  # only a typical mistake asks for it
            return Value(max(self._loads(owner)))
        if name == "safety_factor":
            return Value(self._safety_factor(owner))
        if name == "max_stress":
            return Value(self._max_stress(owner))
        if name == "shear_force":
            pin = self.model.pins[owner]
            return Value(abs(self._force(owner)) / (pin.count * pin.planes))
        which, _, quantity = name.partition("_")
        mode = self._mode(owner, which)
        if quantity == "area":
            return Value(mode.area)
        if quantity == "stress":
            return Value(mode.stress(self._force(owner)), abs(self._force(owner)) / mode.area)
        if not mode.factor:
            raise QuantityError(f"{owner} is square to the axis, so no load shears it.")
        if mode.load is None:
            key = which if which in ("shear", "bearing") else "normal"
            raise QuantityError(f"the {name} of {owner} needs 'allowable_{key}'.")
        return Value(mode.load)

    def _mode(self, owner: str, which: str) -> Mode:
        if which not in self.modes[owner]:
            raise QuantityError(f"for its {which} mode, {owner} needs {_NEEDS[which]}")
        return self.modes[owner][which]

    def _force(self, owner: str) -> float:
        force = self.model.force_on(self.pieces[owner])
        if force is None:
            raise QuantityError(f"{owner} has no 'force'. Write one above the first heading.")
        return force

    def _limited(self, owner: str) -> dict[str, list[float]]:
        """The loads that the modes allow, for the pieces of `owner` that have any."""
        loads = {
            name: [mode.load for mode in modes.values() if mode.load]
            for name, modes in self.modes.items()
            if owner in (name, "connection")
        }
        if not any(loads.values()):
            raise QuantityError(f"{owner} has no allowable stress that a load can reach.")
        return {name: own for name, own in loads.items() if own}

    def _loads(self, owner: str) -> list[float]:
        limited = self._limited(owner)
        apart = [name for name in limited if self.model.own_force(self.pieces[name]) is not None]
        if apart and owner == "connection":
            raise QuantityError(
                f"there is no one allowable load, as the force on {listing(apart)} is not the "
                "connection's. Use connection.safety_factor, or [find] with limits."
            )
        return [load for loads in limited.values() for load in loads]

    def _safety_factor(self, owner: str) -> float:
        used = max(abs(self._force(n)) / min(loads) for n, loads in self._limited(owner).items())
        if not used:
            raise QuantityError(f"{owner} carries no force, so it has no safety factor.")
        return 1 / used

    def _max_stress(self, owner: str) -> float:
        plate, peaks = self.model.plates[owner], ["gross"]
        peaks += ["fillet"] * bool(plate.widened_to) + ["hole"] * bool(self.model.hole_in(plate))
        return max((self._mode(owner, peak).stress(self._force(owner)) for peak in peaks), key=abs)
