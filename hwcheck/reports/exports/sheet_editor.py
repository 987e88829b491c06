"""Writes one answer into a sheet, and leaves the rest of it as the student has it.

tomlkit would keep comments too, but only in a sheet that is valid TOML, and many are not.
"""

import re

from hwcheck.errors import HwcheckError
from hwcheck.grading.matching import Matcher
from hwcheck.reports.exports.blank_sheet import toml_key, toml_string
from hwcheck.submissions.sheet import text_entries

_QUOTED = re.compile(r"""[^=#]*=\s*(?:"(?:[^"\\]|\\.)*"|'[^']*')(\s*#.*)""")


def _answers(text: str, matcher: Matcher) -> dict[str, list[str]]:
    matched, _ = matcher.sort(text_entries(text))
    return {id: [entry.text for entry in entries] for id, entries in matched.items()}


def _dotted(name: str) -> str:
    return ".".join(map(toml_key, name.split(".")))


def with_answer(text: str, matcher: Matcher, id: str, typed: str) -> str:
    entries = list(text_entries(text))
    own = matcher.sort(entries)[0].get(id, [])
    lines = text.split("\n")
    problem, _, name = id.rpartition(".")
    for entry in own:
        index = (entry.line or 1) - 1
        old = lines[index]
        comment = _QUOTED.fullmatch(old) or re.search(r"(\s+#[^\"]*)$", old)
        # An inline table holds other answers too; each gets a line of its own.
        new = [
            f"{_dotted(other.id)} = {toml_string(typed if other == entry else other.text)}"
            for other in entries
            if other.line == entry.line and (other != entry or entry is own[0])
        ]
        if old.lstrip().startswith("["):
            new.insert(0, f"[{_dotted(entry.section)}]")
        lines[index] = "\n".join(new) + (comment[1] if comment else "") if new else f"# {old}"
    if not own:
        line = f"{toml_key(name)} = {toml_string(typed)}"
        header = f"[{toml_key(problem)}]"
        if header in lines:
            lines.insert(lines.index(header) + 1, line)
        else:
            lines += [header, line, ""]
    edited = "\n".join(lines)
    if _answers(edited, matcher) != {**_answers(text, matcher), id: [typed]}:
        raise HwcheckError(
            f"{id} cannot be saved without changing other lines of the sheet, which is left as it "
            "is. Put each answer on a line of its own."
        )
    return edited
