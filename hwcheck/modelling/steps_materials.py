"""A material's constants in a working: given, from the handbook, or found from the other two."""

from collections.abc import Mapping

from hwcheck.modelling.handbook import handbook_constants
from hwcheck.modelling.materials import CONSTANTS, Material
from hwcheck.quantities.traced import as_it_was_written
from hwcheck.working.inputs import Inputs, NotWorked, once
from hwcheck.working.terms import Term
from hwcheck.working.topics import Stage

_SYMBOLS = {"nu": "ν", "alpha": "α", "yield_stress": "σ_Y", "unit_weight": "γ"}
_ASKS = {"E": "Young's modulus", "G": "Shear modulus", "nu": "Poisson's ratio"}
_RELATION = "The elastic constants are related by G = E/(2(1 + ν))."


class Constants:
    def __init__(self, work: Inputs, materials: Mapping[str, Material]) -> None:
        self.work, self.materials = work, materials
        self.handbook = work.topic("From the handbook", Stage.GIVENS)
        self.derived = work.topic("Material constants", Stage.PROPERTIES, _RELATION)

    @once
    def of(self, name: str | None, constant: str) -> Term:
        """Raises NotWorked if the material does not have it."""
        if name is None:
            raise NotWorked
        term = self._as_stated(name, constant)
        if constant in _ASKS and self.materials[name].is_rounded_apart:
            self.work.equivalents[term] = lambda: self._from_the_others(name, constant)
        return term

    def _as_stated(self, name: str, constant: str) -> Term:
        material, symbol = self.materials[name], _SYMBOLS.get(constant, constant)
        ask = _ASKS.get(constant, "")
        if len(self.materials) > 1:
            symbol += f"({name})" if "_" in symbol else f"_{name}"
            ask += f" of {name}" * bool(ask)
        value = getattr(material, constant)
        if value is None:
            return self.derived.step(symbol, self._from_the_others(name, constant), ask)
        listed = handbook_constants(material.handbook, material.system) if material.handbook else {}
        if constant in listed and listed[constant] == as_it_was_written(value):
            source = self.work.datum(value, CONSTANTS[constant]).parts[0]
            return self.handbook.step(symbol, source, lead=material.handbook or "")
        return self.work.given(symbol, value, CONSTANTS[constant])

    def _from_the_others(self, name: str, constant: str) -> Term:
        material = self.materials[name]
        others = [one for one in _ASKS if one != constant and getattr(material, one) is not None]
        if constant not in _ASKS or len(others) < 2:
            raise NotWorked
        first, second = (self.of(name, one) for one in others)
        if constant == "nu":
            return first / (2 * second) - 1
        return 2 * first * (1 + second) if constant == "E" else first / (2 * (1 + second))
