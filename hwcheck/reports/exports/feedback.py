"""The feedback file that each student gets back."""

import re
import unicodedata
from functools import lru_cache

from hwcheck.grading.result import Result
from hwcheck.marking.key import Key
from hwcheck.reports.labels import adjustment_line, key_line, out_of, score_line, verdict_label
from hwcheck.reports.plain_text import visible

_RESERVED = re.compile(r"(?i)(?:con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³])(?:\.|$)")


class FileNames:
    """Gives each student a file name that is safe, and distinct even where case does not count."""

    def __init__(self) -> None:
        self.taken: dict[str, int] = {}

    def name_for(self, student: str) -> str:
        name = re.sub(
            r"[^\w@.+-]|^[.-]|\.\.+|\.$", "_", unicodedata.normalize("NFKC", student)[:50]
        )
        name = f"_{name}" if not name or _RESERVED.match(name) else name
        # No cleaned name holds a ~, so a numbered one cannot be another student's.
        count = self.taken[name.casefold()] = self.taken.get(name.casefold(), 0) + 1
        return name if count == 1 else f"{name}~{count}"


@lru_cache(maxsize=4096)
def _comment(verdict: str, message: str, score: float, max_score: float) -> str:
    return f"{verdict_label(verdict)}, {out_of(score, max_score)}. {visible(message)}"


class FeedbackWriter:
    def __init__(self, key: Key, reveal: bool = False) -> None:
        self.key = key
        self.reveal = reveal
        self.title = visible(key.title)
        self.headings = {
            p.answers[0].id: f"\n{visible(p.id)}  {visible(p.title)}\n" for p in key.problems
        }

    def text(self, result: Result) -> str:
        late = " (late)" if result.late else ""
        lines = [self.title, f"Student: {visible(result.student)}{late}", score_line(result)]
        if result.is_withheld:  # its marks may be wrong, and its notes name classmates
            return "\n".join(lines) + "\n"
        lines += [f"  {visible(adjustment_line(change))}" for change in result.adjustments]
        for id, typed, verdict, _, message, score, max_score, _, key in result.answers:
            shown = f" = {visible(typed)}" if typed else ""
            comment = _comment(verdict, message, score, max_score)
            lines.append(f"{self.headings.get(id, '')}  {id}{shown}\n    {comment}")
            if id in result.advice and result.advice[id].text:
                lines.append(f"    {visible(result.advice[id].text)}")
            if self.reveal:
                lines.append(f"    {key_line(self.key.answers[id], key)}")
        lines += ["", "Your steps"] * bool(result.checkpoints)
        for step, _ in result.checkpoints:
            lines.append(f"  {step.id} = {visible(step.submitted)}")
            lines.append(f"    {verdict_label(step.verdict)}. {visible(step.message)}")
        if result.status == "missing":
            lines += ["", "No submission was found."]
        if result.notes:
            lines += ["", *(f"Note: {visible(note)}" for note in result.notes)]
        return "\n".join(lines) + "\n"
