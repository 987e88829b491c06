"""What the symbols in the working of a frame stand for, where no result has their name."""

import re
from contextlib import suppress

from hwcheck.quantities.quantity import QuantityError
from hwcheck.solvers.frame.stresses import PointOfCut
from hwcheck.working.steps import Equations

from .arithmetic import NAME, Number, value_of

FOUND = r"(?:^|: |, )((?:[HFM][xyz]|[NVMR])_\w+(?:\([\w ]+\))?) = (-?\d[^,=]*)(?=,|$)"
ALIASES = {"points": {f"u{x}": f"u{x}" for x in "xyz"}, "supports": {"reaction": "R"}}
ALIASES["cuts"] = {f"{a}{x}": f"{a.upper()}{x}" for a in "fm" for x in "xyz"}


def frame_symbols(solved, steps):
    """Pin forces and cuts take the value that is printed, so their equations test that value."""
    found = {}
    for line in (line for step in steps if isinstance(step, Equations) for line in step.lines):
        for name, text in re.findall(FOUND, line):
            if re.fullmatch(NAME, name) and (number := value_of(text, {})):
                found.setdefault(name, Number(*number))
    for table, letters in ALIASES.items():
        for owner in solved.names.owners[table]:
            for result, letter in letters.items():
                with suppress(QuantityError):
                    own = solved.result(f"{owner}.{result}")
                    found[f"{letter}_{owner}"] = Number(own.value, 1e-9 * own.size)
    for owner in [*solved.names.owners["cuts"], *solved.names.owners["points"]]:
        for result, letter in (("resultant_shear", "V"), ("resultant_moment", "M")):
            with suppress(QuantityError):
                if solved.model.in_space:
                    own = solved.result(f"{owner}.{result}")
                    found[f"{letter}_{owner}"] = Number(own.value, 1e-9 * own.size)
    return found


def in_the_cut(solved, name):
    """What acts on the section of a stress point, and the point's height in it."""
    entry = solved.model.stress_points[name]
    point = PointOfCut(solved.solution, solved.solution.places(entry)[0], entry)
    found = {letter: Number(getattr(point.loaded, letter)) for letter in ("N", "V", "M", "M_y")}
    return found | {f"y_{name}": Number(point.y, 1e-12)}
