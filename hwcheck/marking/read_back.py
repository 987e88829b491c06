"""Says how an answer was read, even where its mark does not."""

from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.diagram_key import SHAPES, span_text
from hwcheck.marking.diagram_stretch import Drawn, Peak
from hwcheck.marking.key import AnswerKey
from hwcheck.marking.marker import Marker
from hwcheck.quantities.reading import Reading
from hwcheck.quantities.typed.diagrams import ANY_CURVE
from hwcheck.quantities.typeset import number_text, typeset, typeset_value

LEAD = "Read as "


def _diagram(answer: AnswerKey, drawn: list[Drawn], peaks: list[Peak]) -> str:
    assert answer.diagram
    unit, x_unit, parts = answer.unit_text, answer.diagram.x_unit, []
    for one in drawn:
        body = one.formula
        if not body:
            shape = "curved" if one.degree == ANY_CURVE else SHAPES[one.degree or 0]
            shape = "straight" if one.degree is None else shape
            body = f"{typeset(number_text(one.ends[0]))} to {typeset_value(one.ends[1], unit)}"
            body += f", {shape}"
        # With no key, the ends of a formula for the whole length are not known.
        is_placed = answer.diagram.pieces or not one.formula or (one.start, one.end) != (0, 1)
        parts.append(f"{span_text(one.start, one.end, x_unit)}: {body}" if is_placed else body)
    for peak in peaks:
        place = "" if peak.x is None else f" at {typeset_value(peak.x, x_unit)}"
        parts.append(f"peak {typeset_value(peak.value, unit)}{place}")
    return "; ".join(parts)


def message_and_reading(marker: Marker, marked: AnswerResult, decimal: str) -> tuple[str, str]:
    """The mark's message, and apart from it the sentence that starts 'Read as'."""
    answer = marker.answer
    if marked.verdict in ("blank", "unreadable") or answer.by_hand:
        return marked.message, ""
    message, lead, reading = marked.message.partition(LEAD)
    if lead:
        return message.strip(), lead + reading
    found = marker.read_or_none(marked.submitted, decimal, ())
    if isinstance(found, Reading):
        return message, f"{LEAD}{typeset_value(found.number, found.unit_text, 9)}."
    if answer.diagram and isinstance(found, tuple):
        return message, f"{LEAD}{_diagram(answer, *found)}."
    return message, ""
