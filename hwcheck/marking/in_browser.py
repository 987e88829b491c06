"""What the page of `hwcheck page` runs under Pyodide. Requests and replies are JSON."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from hwcheck.marking import wording
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.key import AnswerKey, ProblemKey
from hwcheck.marking.marker import Marker
from hwcheck.marking.markers import markers_of
from hwcheck.marking.method import mark_reply, mark_steps, step_markers
from hwcheck.marking.pack_reader import key_in_pack
from hwcheck.marking.read_back import message_and_reading
from hwcheck.marking.sheet_marking import decimal_mark, mark_answers
from hwcheck.marking.stored import restored
from hwcheck.marking.tutor import Tutor, said_by_answers
from hwcheck.quantities import units
from hwcheck.quantities.without_pint import NeedsPint, PintSymbols

CANNOT_CHECK = "cannot_check"
USUAL_UNIT = "It is marked when you hand it in. To check it here, use a more usual unit."
FOLLOWS_UNCHECKED = "It may follow from your {earlier}, which this page cannot check."
TUTORED = ("incorrect", "wrong_sign")

Record = dict[str, Any]


class Box(NamedTuple):
    """What stands in one box of the page, in the form of an entry on a sheet."""

    text: str
    line: None = None
    fault: str = ""
    units: tuple[str, ...] = ()


class Sheet(NamedTuple):
    answers: dict[str, AnswerResult]
    steps: dict[str, AnswerResult]
    advice: dict[str, str]
    unchecked: dict[str, str]  # why the page cannot mark these
    decimal: str
    doubt: str


def _question(checkpoint: AnswerKey) -> Record:
    form = wording.form_asked(checkpoint, is_a_step=True, on_a_page=True)
    return {"id": checkpoint.id, "name": checkpoint.name, "ask": checkpoint.ask, "form": form}


def _shown(marker: Marker, marked: AnswerResult, decimal: str) -> Record:
    message, reading = message_and_reading(marker, marked, decimal)
    return {
        "verdict": marked.verdict,
        "message": message.replace(f" {wording.TUTOR}", ""),  # the page has a button for that
        "reading": reading,
        "score": marked.score,
        "points": marked.max_score,
    }


def _why_unchecked(marker: Marker, text: str, decimal: str) -> str:
    try:
        for mark in ".," if "," in text else decimal:
            marker.mark(text, mark)
    except NeedsPint as error:
        return f"{error} {USUAL_UNIT}"
    except (RecursionError, MemoryError):  # a browser has less room than a terminal
        return "This is too long for the page to check."
    return ""


class PageMarker:
    def __init__(self, pack: str) -> None:
        self.key = key = key_in_pack(pack)
        self.markers: dict[str, Marker] = {}
        self.of_steps: dict[str, Marker] = {}  # asked for only where they can earn points
        self.problem_of: dict[str, ProblemKey] = {}
        for problem in key.problems:
            self.markers |= markers_of(problem, key.grading.credit, key.feedback)
            self.problem_of |= {answer.id: problem for answer in problem.answers}
            if problem.checkpoints and key.grading.method_credit:
                self.of_steps |= step_markers(problem.checkpoints)

    def reply(self, request: str) -> str:
        asked = json.loads(request)
        return json.dumps(getattr(self, asked.pop("to"))(**asked))

    def steps(self) -> list[list[Record]]:
        """For each problem, the checkpoints that get a box."""
        keys = [p.checkpoints.key.answers if p.checkpoints else () for p in self.key.problems]
        return [[_question(one) for one in own if one.id in self.of_steps] for own in keys]

    def _sheet(self, typed: Mapping[str, str]) -> Sheet:
        rules, unchecked, matched = self.key.grading, {}, {}
        for id, marker in (self.markers | self.of_steps).items():
            if text := typed.get(id):
                if why := _why_unchecked(marker, text, rules.decimal):
                    unchecked[id] = why
                else:
                    matched[id] = [Box(text)]
        own = {id: boxes for id, boxes in matched.items() if id in self.markers}
        decimal, doubt = decimal_mark(self.markers, own, rules.decimal)
        answers = {answer.id: answer for answer in mark_answers(self.markers, own, decimal)[0]}
        for id, marker in self.markers.items():
            earlier = [step.name for step in marker.follower.steps if step.id in unchecked]
            if earlier and answers[id].verdict != "correct" and answers[id].value is not None:
                unchecked[id] = FOLLOWS_UNCHECKED.format(earlier=earlier[0])
        sheet = Sheet(answers, {}, {}, unchecked, decimal, doubt)
        for problem in (p for p in self.key.problems if p.checkpoints and self.of_steps):
            steps, advised = mark_steps(problem, matched, answers, decimal, rules.method_credit)
            sheet.steps.update({step.id: step for step, _ in steps})
            for answer, _, text in advised:
                answers[answer.id], sheet.advice[answer.id] = answer, text
        return sheet

    def mark(self, typed: Mapping[str, str]) -> Record:
        sheet, markers, marks = self._sheet(typed), self.markers | self.of_steps, {}
        for id, marked in (sheet.answers | sheet.steps).items():
            has_a_tutor = id in sheet.answers and self.problem_of[id].has_a_tutor
            marks[id] = _shown(markers[id], marked, sheet.decimal) | {
                "advice": sheet.advice.get(id, ""),
                "tutor": has_a_tutor and marked.verdict in TUTORED,
            }
        marks |= {
            id: {"verdict": CANNOT_CHECK, "message": why} for id, why in sheet.unchecked.items()
        }
        scores = [one.score for id, one in sheet.answers.items() if id not in sheet.unchecked]
        score = None if self.key.feedback == "format" else round(sum(scores), 9)
        return {"marks": marks, "score": score, "doubt": sheet.doubt}

    def tutor(self, typed: Mapping[str, str], id: str, replies: Sequence[str]) -> Record:
        """The whole talk is gone through again, so that nothing of it is kept here."""
        sheet, problem, answer = self._sheet(typed), self.problem_of[id], self.key.answers[id]
        checkpoints = problem.checkpoints
        assert checkpoints
        known = sheet.answers | {
            other: self.markers[other].blank() for other in sheet.unchecked if other in self.markers
        }
        tutor, talk = Tutor(checkpoints, answer.name, said_by_answers(problem, answer, known)), []
        for text in replies:
            if not (question := tutor.question()):
                break
            marker = step_markers(checkpoints)[question.id]
            mark: Record
            if not text or wording.is_a_pass(text):
                tutor.said[question.name], mark = None, {"verdict": "skipped"}
            elif why := _why_unchecked(marker, text, sheet.decimal):
                mark = {"verdict": CANNOT_CHECK, "message": why.removesuffix(USUAL_UNIT)}
            else:
                marked, is_right = mark_reply(checkpoints, question, text, sheet.decimal)
                mark = _shown(marker, marked, sheet.decimal) | {"points": 0}
                if is_right is not None:
                    tutor.said[question.name] = is_right
            talk.append({**_question(question), "typed": text, "mark": mark})
        question = tutor.question()
        ending = {"question": _question(question)} if question else {"finding": tutor.finding()}
        return {"talk": talk, **ending}


def started(pack: str, pint_symbols: str) -> PageMarker:
    stand_in = restored(PintSymbols, json.loads(pint_symbols))
    units.from_pint = stand_in.look_up  # type: ignore[assignment]
    return PageMarker(pack)
