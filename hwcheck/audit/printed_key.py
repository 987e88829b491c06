"""Compares the instructor's printed key with the solver's."""

import math
from collections.abc import Iterator

from hwcheck.audit.finding import Finding, fault, warning
from hwcheck.errors import HwcheckError
from hwcheck.marking.choice_marker import ChoiceMarker
from hwcheck.marking.compare import Attempt, attempt, has_right_unit
from hwcheck.marking.diagram_marker import DiagramMarker
from hwcheck.marking.follow_through import NOTHING
from hwcheck.marking.formula_marker import SymbolicMarker
from hwcheck.marking.key import AnswerKey, Target
from hwcheck.marking.marker import Marker
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.showing.closed_forms import formula_text
from hwcheck.quantities.dimensions import PURE
from hwcheck.quantities.typeset import typeset_value
from hwcheck.quantities.units import ONE


def _agrees(printed: Attempt, target: Target, answer: AnswerKey) -> bool:
    """Within the tolerance, or within half of the last digit printed."""
    number, digits = abs(printed.reading.number), printed.reading.digits
    last_digit = 10.0 ** (math.floor(math.log10(number)) + 1 - digits) if number and digits else 0
    rounding = last_digit / 2 * printed.unit.factor / answer.unit.factor
    return printed.hits(target if target.step else target._replace(band=max(target.band, rounding)))


def _disagreement(key: DerivedKey, answer: AnswerKey, published: str) -> Finding | None:
    if answer.choices:
        marked = ChoiceMarker(key, answer, key.grading.rules.credit, "hints").mark(published)
        right = " or ".join(answer.chosen(answer.value))
        message = f"the printed key says {published}, but the solver gives {right}."
        return None if marked.verdict == "correct" else fault("published", answer.id, message)
    if answer.diagram:
        marked = DiagramMarker(key, answer, key.grading.rules.credit, "hints").mark(published)
        message = f"the printed diagram is not the solver's. {marked.message}"
        return None if marked.verdict == "correct" else fault("published", answer.id, message)
    if answer.symbolic:
        marked = SymbolicMarker(key, answer, key.grading.rules.credit, "hints").mark(published)
        if marked.verdict == "correct":
            return None
        formula = formula_text(key, answer)
        solved = f", but the solver gives {formula}" if formula else ""
        message = (
            f"the printed key says {published}{solved}. {marked.message.partition(' Read as')[0]}"
        )
        return fault("published", answer.id, message, marked.reason)
    solved = typeset_value(answer.value, answer.unit_text)
    message = f"the printed key says {published}, but the solver gives {solved}."
    marker = Marker(key, answer, key.grading.rules.credit)
    try:
        reading = marker.read(published, ".", ())
        printed = attempt(reading, answer, answer.unit)
    except HwcheckError as error:
        return fault("published", answer.id, f"{message} {error}")
    if reading.unit and not has_right_unit(reading.unit, answer):
        return fault("published", answer.id, f"{message} The unit is of another kind.")
    readings = [printed]
    if answer.unit.dimension == PURE and not answer.unit.angle:
        readings.append(attempt(reading, answer, ONE))
    if any(_agrees(one, answer.target, answer) for one in readings):
        return None
    verdict, hint, way = marker.judge(printed, NOTHING)
    if way and verdict == "correct":
        message += f" It is the accepted '{way.reason}'."
        return warning("published", answer.id, message) if way.reason else None
    if way:
        message += f" It fits '{way.reason}': {hint}"
    elif verdict == "wrong_sign":
        message += " The sign differs."
    mend = " Correct 'published' or the model, or explain it in 'erratum'."
    return fault("published", answer.id, message + mend, way.reason if way else None)


def audit_printed_key(key: DerivedKey) -> Iterator[Finding]:
    for answer in key.answers:
        written = key.problem.file.answers[answer.name]
        found = _disagreement(key, answer, written.published) if written.published else None
        if found and not written.erratum:
            yield found
        elif written.erratum and written.published and not found:
            yield warning("erratum", answer.id, "it has an erratum, but the printed key is right.")
