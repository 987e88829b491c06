"""Lists the constants that a worked solution takes from the handbook, and no others."""

from collections.abc import Iterator
from typing import Any

from hwcheck.modelling.materials import CONSTANTS
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.showing.presentation import tables_of, texts_in
from hwcheck.working.equations import as_given, symbol
from hwcheck.working.notation import Notation

# A model with this key needs the constant, even where no equation shows it.
_NEEDED_FOR = {"material": "E", "temperature": "alpha", "self_weight": "unit_weight"}


def handbook_lines(key: DerivedKey, notation: Notation) -> Iterator[str]:
    """Call it once the kinds' steps are written: they record what they use in the notation."""
    file, written_model, tables = key.problem.file, key.problem.written_model, tables_of(key)
    needed = {_NEEDED_FOR[name] for name in _keys_in(tables) if name in _NEEDED_FOR}
    asked = [str(file.find), *(answer.value for answer in file.answers.values())]
    expressions = " ".join(texts_in([tables, asked]))
    models = [(written_model.parts[name], part) for name, part in key.solved.parts.items()]
    for own, solved in [*models, (written_model, key.solved)]:
        for name, material in solved.model.materials.items():
            values = {
                constant: value
                for constant in CONSTANTS
                if material.handbook and constant not in own.tables["materials"][name]
                if (value := getattr(material, constant))
            }
            used = {
                constant
                for constant, value in values.items()
                if (constant, value) in notation.constants_used
                or f"{name}.{constant}" in expressions
            }
            # A shaft has a material too, but no use for its E.
            used |= needed - {"E"} if "G" in used else needed
            if constants := [
                f"{symbol(constant, name)} = {as_given(notation, value, CONSTANTS[constant])}"
                for constant, value in values.items()
                if constant in used
            ]:
                yield f"{material.handbook}: {', '.join(constants)}"


def _keys_in(written: Any) -> Iterator[str]:
    if isinstance(written, dict):
        yield from written
        written = list(written.values())
    for inner in written if isinstance(written, list) else ():
        yield from _keys_in(inner)
