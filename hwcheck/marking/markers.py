"""Chooses the marker for an answer's form, and for how much a student may be told."""

from hwcheck.marking.key import AnswerKey, Credit, Feedback, ProblemKey
from hwcheck.marking.marker import Marker
from hwcheck.marking.plain_markers import FormatMarker, HandMarker, VerdictMarker

MARKERS = {"hints": Marker, "verdicts": VerdictMarker, "format": FormatMarker}


def marker_for(
    problem: ProblemKey, answer: AnswerKey, credit: Credit, feedback: Feedback
) -> Marker:
    if answer.by_hand:
        return HandMarker(problem, answer, credit)
    if answer.choices:
        from hwcheck.marking.choice_marker import ChoiceMarker

        return ChoiceMarker(problem, answer, credit, feedback)
    if answer.diagram:
        from hwcheck.marking.diagram_marker import DiagramMarker

        return DiagramMarker(problem, answer, credit, feedback)
    if answer.symbolic:
        from hwcheck.marking.formula_marker import SymbolicMarker

        return SymbolicMarker(problem, answer, credit, feedback)
    return MARKERS[feedback](problem, answer, credit)


def markers_of(problem: ProblemKey, credit: Credit, feedback: Feedback) -> dict[str, Marker]:
    """Kept with the key, so that students who share it share each diagnosis too."""
    if (credit, feedback) not in problem.markers:
        problem.markers[credit, feedback] = {
            answer.id: marker_for(problem, answer, credit, feedback) for answer in problem.answers
        }
    return problem.markers[credit, feedback]
