"""The page that a student answers on: one HTML file with the problems, a pack and the marker."""

import hashlib
import json
import re
from pathlib import Path

from markupsafe import Markup

from hwcheck.errors import HwcheckError
from hwcheck.marking.diagram_key import HOW_TO_WRITE
from hwcheck.marking.key import AnswerKey, Feedback, Key, ProblemKey
from hwcheck.marking.pack_reader import key_in_pack
from hwcheck.marking.wording import form_asked
from hwcheck.problems.keys.pack import pack_bytes
from hwcheck.problems.problem_set import ProblemSet
from hwcheck.quantities.answer_reader import MOST_CHARACTERS_OF_A_FORMULA
from hwcheck.reports.exports.blank_sheet import blank_sheet
from hwcheck.reports.folders.files import default_sheet
from hwcheck.reports.pages import answer_page_code as code
from hwcheck.reports.pages.handout import picture, subscripted
from hwcheck.reports.pages.handout_content import Handout, Question, Reader
from hwcheck.reports.pages.templating import template
from hwcheck.working.notation import symbol

_DATA = re.compile(r'<script type="application/json" id="data">(.*?)</script>')


def _form(answer: AnswerKey) -> str:
    """The choices themselves are shown as buttons."""
    return "" if answer.choices else form_asked(answer, on_a_page=True)


def _digest(shown: object) -> str:
    return hashlib.sha256(json.dumps(shown).encode()).hexdigest()[:16]


def _as_shown(problem: ProblemKey, question: Question) -> dict[str, object]:
    """What a draft knows a problem by. All of it is public, so it tells nothing of the key."""
    return {
        "id": problem.id,
        "title": problem.title,
        "statement": " ".join(problem.statement.split()),
        "figure": _digest([picture(one) for one in question.pictures]),
        "numbers": problem.fingerprint,
        "asks": {answer.id: answer.ask for answer in problem.answers},
    }


class AnswerPages:
    def __init__(self, problem_set: ProblemSet, feedback: Feedback, runtime: str) -> None:
        self.handout = Handout(problem_set)
        self.feedback, self.runtime = feedback, runtime
        self.policy = code.security_policy(runtime)

    def page_bytes(self, key: Key, student: str) -> bytes:
        student = student.strip()
        (copy,) = self.handout.copies([Reader(student)])
        pack = json.loads(pack_bytes(key, self.feedback, student))
        problems = list(zip(key.problems, copy.questions, strict=True))
        shown = {"title": key.title, "problems": [_as_shown(*one) for one in problems]}
        data = {
            **shown,
            "issue": _digest(shown),
            "set": key.name,
            "student": student,
            "fingerprint": key.fingerprint,
            "points": key.max_score,
            "sheet": blank_sheet(key, student),
            "sheetName": default_sheet(key.name).name,
            "runtime": self.runtime,
            "pack": json.dumps(pack, separators=(",", ":")),
            "pint": code.pint_json(key, self.feedback),
            "worker": code.source("page.worker.js"),
            "marker": code.marker_zip(),
        }
        page = template("page.html").render(
            key=key,
            student=student,
            notice=copy.notice,
            feedback=self.feedback,
            problems=problems,
            data=data,
            policy=self.policy,
            style=Markup(code.source("page.css")),
            script=Markup(code.script()),
            longest=MOST_CHARACTERS_OF_A_FORMULA,
            whole_diagram=HOW_TO_WRITE,
            form_of=_form,
            picture=picture,
            subscripted=subscripted,
            symbol=symbol,
        )
        return page.encode(errors="replace")


def key_in_page(path: Path) -> Key | None:
    """None if it is some other page."""
    found = _DATA.search(path.read_text(encoding="utf-8", errors="replace"))
    try:
        return key_in_pack(json.loads(found[1])["pack"]) if found else None
    except (ValueError, LookupError, TypeError, HwcheckError):
        return None
