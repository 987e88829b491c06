"""The commented blank sheet that `start` writes."""

import json
import re
import textwrap

from hwcheck.marking.diagram_key import HOW_TO_WRITE, blank_form
from hwcheck.marking.key import Key
from hwcheck.reports.plain_text import visible
from hwcheck.reports.terminal.key import asked
from hwcheck.submissions.sheet import FORMAT


def toml_string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def toml_key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else toml_string(name)


def _comment(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(visible(" ".join(text.split())), 78)]


def blank_sheet(key: Key, student: str = "") -> str:
    lines = [
        *_comment(key.title),
        '# Write each answer between its quotes, with a unit: "12.3 mm", "1.2e3 kip (C)".',
        "# Any unit of the right kind will do. Give three or four significant digits.",
        "",
        f"format = {FORMAT}",
        f"set = {toml_string(key.name)}",
        f"fingerprint = {toml_string(key.fingerprint)}",
        f"student = {toml_string(student)}",
    ]
    for problem in key.problems:
        lines += ["", *_comment(problem.title), f"[{toml_key(problem.id)}]"]
        for answer in problem.answers:
            lines += [*_comment(asked(answer)), *_comment(HOW_TO_WRITE if answer.diagram else "")]
            form = blank_form(answer.diagram.spans if answer.diagram else ())
            lines.append(f"{toml_key(answer.name)} = {toml_string(form)}")
    return "\n".join(lines) + "\n"
