"""Results for CI: JUnit XML, GitHub Actions and Gradescope."""

import re
from collections.abc import Iterator, Sequence
from xml.etree import ElementTree

from hwcheck.grading.result import Result
from hwcheck.marking.answer_result import AnswerResult
from hwcheck.marking.key import Key
from hwcheck.reports.exports.records import Record
from hwcheck.reports.labels import key_line, out_of, score_line, verdict_label
from hwcheck.reports.plain_text import log_safe, visible

# GitHub drops a job summary of over 1 MiB.
LONGEST_SUMMARY = 900_000


def _explanation(key: Key, answer: AnswerResult, reveal: bool) -> str:
    typed = f"Your answer: {answer.submitted}. " if answer.submitted else ""
    shown = f" {key_line(key.answers[answer.id], answer.key)}" if reveal else ""
    verdict = (
        f"{verdict_label(answer.verdict).capitalize()}, {out_of(answer.score, answer.max_score)}."
    )
    return f"{typed}{'' if key.feedback == 'format' else verdict + ' '}{answer.message}{shown}"


def _falls_short(answer: AnswerResult) -> bool:
    return answer.verdict not in ("correct", "unchecked") and (
        answer.score < answer.max_score or not answer.score
    )


def _cause(result: Result) -> str:
    return " ".join(result.notes) or "No submission was found."


def junit(key: Key, results: Sequence[Result], reveal: bool = False) -> Iterator[str]:
    """The XML in pieces, a test suite for each result."""
    yield '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n'
    seen: dict[str, int] = {}
    for result in results:
        # GitLab drops a test whose name it has seen, so each name holds its student.
        count = seen[result.student] = seen.get(result.student, 0) + 1
        who = log_safe(result.student) + (f" ({count})" if count > 1 else "")
        suite = ElementTree.Element("testsuite", name=f"{log_safe(key.name)} {who}".strip())
        cases: list[tuple[str, int | None, str, str, str]] = [
            (
                a.id,
                line,
                "failure" if _falls_short(a) else "",
                a.verdict,
                _explanation(key, a, reveal),
            )
            for a, line in zip(result.answers, result.lines, strict=True)
        ]
        outcome = "skipped" if result.status == "missing" else "error"
        if result.holds or not cases:
            status = "held" if result.holds else result.status
            cases.append(("sheet", None, outcome, status, _cause(result)))
        for id, line, tag, kind, text in cases:
            name = log_safe(id) + (f" [{who}]" if len(results) > 1 else "")
            case = ElementTree.SubElement(
                suite, "testcase", name=name, classname=suite.get("name", "")
            )
            case.attrib.update(
                file=log_safe(result.path or result.source), **({"line": str(line)} if line else {})
            )
            if tag:
                ElementTree.SubElement(
                    case, tag, type=kind, message=log_safe(text)
                ).text = log_safe(text)
        suite.set("tests", str(len(suite)))
        for attribute, tag in (
            ("failures", "failure"),
            ("errors", "error"),
            ("skipped", "skipped"),
        ):
            suite.set(attribute, str(len(suite.findall(f"*/{tag}"))))
        ElementTree.indent(suite)
        yield (
            ElementTree.tostring(suite, encoding="us-ascii", xml_declaration=False).decode() + "\n"
        )
    yield "</testsuites>\n"


def _command(level: str, message: str, **properties: object) -> str:
    def escaped(value: object) -> str:
        return log_safe(str(value)).replace("%", "%25").replace(":", "%3A").replace(",", "%2C")

    written = ",".join(f"{name}={escaped(value)}" for name, value in properties.items() if value)
    return f"::{level} {written}::{log_safe(message)[:4000].replace('%', '%25')}"


def github_annotations(key: Key, result: Result, reveal: bool = False) -> Iterator[str]:
    """Workflow commands that put each remark on its line of the sheet."""
    if not result.answers:
        yield _command(
            "error", _cause(result), file=result.path or result.source, title=result.status
        )
        return
    for answer, line in zip(result.answers, result.lines, strict=True):
        if _falls_short(answer):
            level = "warning" if answer.score or answer.verdict == "blank" else "error"
            text = _explanation(key, answer, reveal)
            yield _command(
                level, text, file=result.path or result.source, line=line, title=answer.id
            )
    for note in result.notes:
        yield _command("warning", note, file=result.path or result.source, title="note")


def _markdown(text: str) -> str:
    """Entities are never markup. The joiner stops a link, a mention or an emoji from forming."""
    text = re.sub(r"(?<=[@:])(?=\S)|(?<=www)(?=\.)", "\u2060", log_safe(text))
    return re.sub(r"[\\`*_{}\[\]<>#!|~&$]", lambda match: f"&#{ord(match[0])};", text)


def github_summary(key: Key, results: Sequence[Result], reveal: bool = False) -> str:
    lines = [f"## {_markdown(key.title)}", ""]
    if len(results) == 1:
        result = results[0]
        lines += [f"**{score_line(result)}**", ""]
        lines += [f"- {_markdown(note)}" for note in result.notes]
        header = ["Answer", "Verdict", "Points", "Feedback"]
        rows = [
            [
                a.id,
                verdict_label(a.verdict),
                out_of(a.score, a.max_score),
                _explanation(key, a, reveal),
            ]
            for a in result.answers
        ]
    else:
        header = ["Student", "Status", "Score", "Notes"]
        rows = [
            [r.student, r.status, out_of(r.score, r.max_score), " ".join(r.notes)] for r in results
        ]
    if rows:
        lines += ["", f"| {' | '.join(header)} |", "|---" * len(header) + "|"]
    room = LONGEST_SUMMARY
    for number, row in enumerate(rows):
        lines.append(f"| {' | '.join(map(_markdown, row))} |")
        room -= len(lines[-1].encode()) + 1
        if room < 0:
            lines += ["", f"{len(rows) - number - 1:,} more rows are left out."]
            break
    return "\n".join(lines) + "\n"


def gradescope(key: Key, result: Result, reveal: bool = False) -> Record:
    tests = [
        {
            "name": answer.id,
            "score": answer.score,
            "max_score": answer.max_score,
            "status": "failed" if _falls_short(answer) else "passed",
            "output": visible(_explanation(key, answer, reveal)),
        }
        for answer in (() if result.status == "held" else result.answers)
    ]
    return {
        **({} if result.status == "held" else {"score": result.score or 0}),
        "output": "\n".join(map(visible, [score_line(result), *result.notes])),
        # Without these, Gradescope would render a student's text as HTML.
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "tests": tests,
    }
