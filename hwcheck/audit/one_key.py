"""The checks that each set of numbers must pass, nominal or drawn."""

from collections.abc import Iterator

from hwcheck.audit.finding import Finding, fault, warning
from hwcheck.marking.diagnosis import distance
from hwcheck.marking.key import AnswerKey
from hwcheck.problems.keys.choice_key import decide
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.solving.design import other_solutions
from hwcheck.problems.solving.trials import Trials
from hwcheck.quantities.typeset import number_text, typeset_value


def _rounding(answer: AnswerKey) -> Iterator[Finding]:
    rounded = float(f"{answer.value:.3g}")
    if abs(rounded - answer.value) > answer.target.band * (1 + 1e-9) + 1e-12 * abs(rounded):
        shown = typeset_value(rounded, answer.unit_text)
        message = f"the key rounded to three digits, {shown}, fails its tolerance. Widen it."
        yield fault("tolerance", answer.id, message)


def _follows(key: DerivedKey, answer: AnswerKey) -> Iterator[Finding]:
    results = key.followed(answer.name, {})
    size = abs if answer.any_sign else float
    band = max(1e-4 * abs(answer.value), answer.target.band / 100)
    if not results or abs(size(results[0].value) - size(answer.value)) > band:
        found = typeset_value(results[0].value, answer.unit_text) if results else "no value"
        wanted = typeset_value(answer.value, answer.unit_text)
        yield fault("follows", answer.id, f"'follows' gives {found}, but the key is {wanted}.")


def audit_key(key: DerivedKey) -> Iterator[Finding]:
    for answer in key.answers:
        if answer.is_quantity and not (answer.symbolic or answer.target.step):
            yield from _rounding(answer)
        choice = key.problem.file.answers[answer.name].choice
        if choice and (margin := decide(choice, key.solved).margin) < answer.relative:
            message = f"it turns on a difference of {margin:.2%}, which rounding may reverse."
            yield warning("close_choice", answer.id, message)
        if answer.follows:
            yield from _follows(key, answer)
    for where, message in key.alternative_faults:
        yield fault("alternative", key.id, f"{where}: {message}")
    for message in key.solved.warnings():
        yield warning("yield", key.id, message)


def second_crossing(key: DerivedKey) -> Iterator[Finding]:
    problem = key.problem
    if find := problem.file.find:
        found = problem.unknowns_in(key.solved)
        for roots in other_solutions(Trials(find, problem.givens, problem.written_model), found):
            times = f", {number_text(roots[0] / found[0], 3)} times the first" if found[0] else ""
            message = f"a second {find.unknowns[0]} meets the condition{times}. Narrow 'between'."
            yield fault("second_crossing", key.id, message)
            return


def close_mistakes(key: DerivedKey) -> Iterator[Finding]:
    for answer in key.answers:
        reasons = {
            way.reason: abs(way.target.value / answer.value - 1)
            for way in (*key.mistakes(answer.name), *key.alternatives(answer.name))
            if answer.is_quantity and answer.value and not (way.credit or answer.symbolic)
            # A mistake that leaves this answer as it is has simply nothing to do with it.
            if abs(abs(way.target.value) - abs(answer.value)) > 1e-5 * abs(answer.value)
            if distance(way.target, answer) <= answer.target.band / 2
        }
        for reason, share in reasons.items():
            message = f"the mistake '{reason}' is only {share:.2%} from the key: it may pass."
            yield warning("close_mistake", answer.id, message)
