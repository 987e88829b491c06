"""Which steps of a working are checkpoints, what they are called, and what each needs."""

import re
import unicodedata
from collections.abc import Iterable

from hwcheck.marking.checkpoints import Route
from hwcheck.problems.worked.answers import LAST_STEP, Worked
from hwcheck.quantities.dimensions import FORCE, MOMENT
from hwcheck.working.functions import Function
from hwcheck.working.printing import in_order
from hwcheck.working.terms import Datum, Fallible, Negative, Symbol, Term, walk
from hwcheck.working.topics import Stage, Step


def is_checkpoint(term: Term) -> bool:
    """A step in terms of an unknown has no value yet."""
    is_asked = isinstance(term, Step) and bool(term.naming.ask)
    return is_asked and all(isinstance(letter, Symbol) for letter in term.letters)


def needs_of(terms: Iterable[Term]) -> list[Step]:
    """The nearest checkpoints in these formulas."""
    found = walk(terms, is_checkpoint)
    return [term for term in found if isinstance(term, Step) and is_checkpoint(term)]


def same_as(term: Term | None) -> Step | None:
    """The checkpoint that a term is over again, but for its sign."""
    while term is not None and not is_checkpoint(term):
        is_size = isinstance(term, Function) and term.name == "abs"
        is_wrapped = is_size or isinstance(term, Negative | Fallible | Datum | Step)
        term = term.parts[0] if is_wrapped else None
    return term if isinstance(term, Step) else None


def _spelled(letter: re.Match[str]) -> str:
    """σ as sigma, Δ as Delta and é as e, so that a name can be typed and is a bare TOML key."""
    words = unicodedata.name(letter[0], "").split()
    if words[:1] == ["GREEK"] and len(words) == 4:
        name = words[3].replace("LAMDA", "LAMBDA")
        return name.capitalize() if words[1] == "CAPITAL" else name.lower()
    return unicodedata.normalize("NFKD", letter[0]).encode("ascii", "ignore").decode() or "_"


def _name_of(step: Step) -> str:
    symbol = re.sub("['′]", "_prime_", step.symbol.replace("\u0304", "bar"))
    return "_".join(re.findall("[A-Za-z0-9]+", re.sub(r"[^\0-~]", _spelled, symbol))) or "value"


class Routes:
    def __init__(self, worked: Worked) -> None:
        self.worked, answers = worked, list(worked.problem.file.answers)
        self._same = {name: same_as(worked.answer(name)) for name in answers}
        # An answer's own last step is no checkpoint, unless something else needs it.
        starts = {
            name: same.parts if (same := self._same[name]) else worked.leading_to(name)
            for name in answers
        }
        self._needs: dict[Step, list[Step]] = {}
        waiting = needs_of(term for terms in starts.values() for term in terms)
        while waiting:
            if (step := waiting.pop()) not in self._needs:
                self._needs[step] = needs_of(step.parts)
                waiting += self._needs[step]
        self.steps: dict[str, Step] = {}
        lines = in_order(self._needs, worked.parts)
        # A redundant comes from compatibility, and any other force could have been chosen for it.
        stages = (Stage.EQUILIBRIUM, Stage.COMPATIBILITY)
        self._statics = {
            x.principle for x in lines if isinstance(x, Step) and x.topic.stage in stages
        }
        for line in lines:
            if isinstance(line, Step) and line in self._needs:
                self.steps[self._free_name(line)] = line
        self.names = {step: name for name, step in self.steps.items()}
        self._starts = starts

    def _free_name(self, step: Step) -> str:
        name = _name_of(step)
        choices = [name, f"{step.topic.part}_{name}".lstrip("_")]
        choices += [f"{name}_{n}" for n in range(2, len(self.steps) + 3)]
        return next(one for one in choices if one not in self.steps and one.isascii())

    def _named(self, steps: Iterable[Step]) -> tuple[str, ...]:
        return tuple(self.names[step] for step in steps)

    def of_step(self, name: str) -> Route:
        step = self.steps[name]
        is_from_statics = step.principle in self._statics and step.dimension in (FORCE, MOMENT)
        return Route(self._named(self._needs[step]), step.principle, False, is_from_statics)

    def of_answer(self, name: str) -> Route:
        same = self._same[name]
        if same in self.names and same:
            return Route((self.names[same],), same.principle, is_its_need=True)
        principle = same.principle if same else LAST_STEP
        return Route(self._named(needs_of(self._starts[name])), principle)
