"""Reads an answer sheet, however it was typed and saved.

A TOML parser would refuse a whole sheet for one missing quote, and would lose line numbers and
trailing zeros. So sheets are read a line at a time, and tomli is asked about single values.
"""

import json
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import tomli

from hwcheck.errors import HwcheckError, shorten
from hwcheck.submissions.submission import Entry, Submission
from hwcheck.text_files import NotText, decode, read_start

FORMAT = 1
MOST_LINES_READ = 5000
MOST_LINES_OF_A_VALUE = 32
LONGEST_LINE = 5000
ADVICE = "Hand in the text file that `hwcheck start` writes."

_CLEAN_LINE = re.compile(r'([\w.]{1,200}) = "(?!")([^"\\]*)"(?: *#[^"]*)?|\[([\w.]{1,200})\]')
_HEADER = re.compile(r"\[+([^\[\]=#]+)(?:\][^=#]*)?(?:#.*)?|([^\[\]=#:]+)\]+\s*(?:#.*)?")
_QUOTED_HEADER = re.compile(r'\["([^"\\]+)"(\.\w+)?\]\s*(?:#.*)?')
_ASSIGNMENT = re.compile(r"([^=＝]{1,200})[=＝](.*)", re.DOTALL)
_WITH_COLON = re.compile(r"""([\w ."'“”-]{1,200}):(.*)""", re.DOTALL)
_DOUBLE, _SINGLE = '"“”„«»＂', "'‘’`"
_NO_QUOTES = str.maketrans("", "", _DOUBLE + _SINGLE)
_JSON_KEY = re.compile(
    rf"(?<=[{{,\n])[ \t]{{0,40}}[{_DOUBLE}{_SINGLE}]?([\w. -]{{1,100}})[{_DOUBLE}{_SINGLE}]? ?:"
)
_INVISIBLE = "\ufeff\u200b\u200e\u200f"
_ABOUT_THE_SHEET = ("student", "studentid", "student_id", "set", "format", "fingerprint")


def read_sheet_file(path: Path, source: str | None = None) -> Submission:
    source = source or str(path)
    try:
        with path.open("rb") as file:
            submission = read_sheet(read_start(file), source)
    except OSError as error:
        submission = Submission(source, fault=f"the file cannot be read: {error.strerror}.")
    submission.path = path.as_posix()
    return submission


def read_sheet(data: bytes, source: str) -> Submission:
    """Never raises: what cannot be read is the Submission's `fault`."""
    submission = Submission(source)
    try:
        text = decode(data)
        is_json = text.lstrip().startswith("{")
        entries = list(
            islice(_json_entries(text) if is_json else text_entries(text), MOST_LINES_READ)
        )
        if len(entries) == MOST_LINES_READ:
            raise HwcheckError(f"it has {MOST_LINES_READ:,} or more entries.")
        for entry in entries:
            name = entry.id.casefold().replace(" ", "")
            if name in _ABOUT_THE_SHEET and (not entry.section or name.startswith("student")):
                _record(submission, name, entry)
            else:
                submission.entries.append(entry)
    except NotText as error:
        return Submission(source, fault=f"{error} {ADVICE}")
    except HwcheckError as error:
        return Submission(source, submission.student, fault=str(error))
    if not text.strip():
        submission.fault = f"the file is empty. {ADVICE}"
    return submission


def _record(submission: Submission, name: str, entry: Entry) -> None:
    text = " ".join(entry.text.strip(_DOUBLE + _INVISIBLE).split())
    if name == "format":
        if text.isdecimal() and text != str(FORMAT):
            raise HwcheckError(f"it is a sheet of format {shorten(text)}. Upgrade hwcheck.")
    elif name == "fingerprint":
        submission.fingerprint = text
    elif name == "set":
        submission.set_name = shorten(text, 200)
    elif submission.student and text and text.casefold() != submission.student.casefold():
        submission.notes.append(f"It names a second student, '{shorten(text)}'.")
    else:
        submission.student = submission.student or shorten(text, 200)


def text_entries(text: str) -> Iterator[Entry]:
    """Every line that is not blank, a comment or a header. One with no `=` has a `fault`."""
    section, lines, resume = "", text.split("\n"), 0
    for number, line in enumerate(lines, 1):
        if not line or line[0] == "#" or number <= resume:
            continue
        if clean := _CLEAN_LINE.fullmatch(line):
            name, value, header = clean.groups()
            if header:
                section = header
            else:
                yield Entry(name, value, number, section)
            continue
        line = line[:LONGEST_LINE].strip().strip(_INVISIBLE).strip()
        if cell := re.fullmatch(r'"([^"]*=[^"]*""[^=]*)"[,;]*', line):  # saved from a spreadsheet
            line = cell[1].replace('""', '"')
        if not line.strip(",;") or line.startswith(("#", "//")):
            continue
        if quoted := _QUOTED_HEADER.fullmatch(line):  # a problem's name may hold # or =
            section = quoted[1] + (quoted[2] or "")
            continue
        if loose_header := _HEADER.fullmatch(line):
            section = _name(loose_header[1] or loose_header[2])
            continue
        if joined := re.fullmatch(r"\[([^\[\]=#]+)\]\s*([^=#\s].*=.*)", line):  # [p1] F = 5 N
            section, line = _name(joined[1]), joined[2]
        assignment = _ASSIGNMENT.fullmatch(line)
        if not assignment or re.search("[:#]", assignment[1]):
            assignment = _WITH_COLON.fullmatch(line)
        if not assignment:
            name, _, rest = " ".join(line.split()).partition(" ")
            yield Entry(_name(name), rest, number, section, f"'{shorten(line, 40)}' has no '='")
            continue
        name, value = _name(assignment[1]), assignment[2].strip()
        if more := _rest_of_quotation(value, lines[number : number + MOST_LINES_OF_A_VALUE]):
            value, resume = "\n".join([value, *more])[:LONGEST_LINE], number + len(more)
        for id, typed in _values(name, value):
            yield Entry(id, typed, number, section)


def _rest_of_quotation(value: str, following: list[str]) -> list[str]:
    """The lines up to its closing quote, if a value runs on, as a diagram's stretches may."""
    quote = value[:3] if value.startswith(('"""', "'''")) else '"'
    if value.startswith(quote) and value.count(quote) == 1:
        for count, line in enumerate(following, 1):
            is_stretch = re.match(r"\s*-?[.\d][^=:]*(?:to|-|<|≤)", line)
            if ("=" in line or (quote == '"' and line.strip() != quote)) and not is_stretch:
                break
            if quote in line:
                return following[:count]
    return []


def _name(written: str) -> str:
    return written.translate(_NO_QUOTES).strip()


def _values(name: str, written: str) -> list[tuple[str, str]]:
    """The text on the right of `=`. Only an inline table gives more than one."""
    # The \t of \tau is LaTeX, and no tab.
    is_latex = re.search(r"\\[tfbnr][a-z]", written.replace("\\\\", ""))
    is_toml = written.startswith(("{", '"', "'")) and not is_latex
    if is_toml and written.count("{") + written.count("[") <= 50:
        try:
            value = tomli.loads(f"x = {written}", parse_float=str)["x"]
        except ValueError:
            pass
        else:
            return list(_flattened(name, list(value.items()) if isinstance(value, dict) else value))
    return [(name, _without_quotes(re.sub(r"(?:\s|(?<=[\"”'’]))#.*|^#.*", "", written).strip()))]


def _without_quotes(text: str) -> str:
    """Take off quotes that are curly, doubled or unpaired, but leave a mark for feet or inches."""
    text = re.sub(rf"(?<=[{_DOUBLE}{_SINGLE}])\s*[,;]+$", "", text)
    if not text.startswith(tuple(_DOUBLE)):
        text = text.removesuffix('""')  # typed just before the quotes of a blank sheet
    # Quotes around only a part of the answer: "5 kip" (C), or 5 "mm".
    part = rf"([^{_DOUBLE}]*)[{_DOUBLE}]([^{_DOUBLE}]*[^\W\d])[{_DOUBLE}]([^{_DOUBLE}]*)"
    if match := re.fullmatch(part, text):
        return "".join(match.groups()).strip()
    for quotes in (_DOUBLE, _SINGLE):
        if text and text[0] in quotes:
            inner = text.lstrip(quotes)
            opened = len(text) - len(inner)
            if closed := min(opened, len(inner) - len(inner.rstrip(quotes))):
                return inner[:-closed].strip()
            return re.sub(
                rf"(?<=\d)[{quotes}](?=\s*[^\W\d])", " ", inner, count=1
            ).strip()  # "5" mm
    return re.sub(rf"(?<=[^\W\d]|[)%°²³])\s*[{_DOUBLE}]$|(?<=[a-z]\^\d)[{_DOUBLE}]$", "", text)


class _Pairs(list[tuple[str, Any]]):
    """A JSON object that keeps a key given twice."""


def _flattened(name: str, value: Any, depth: int = 0) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        value = list(value.items())
    is_table = isinstance(value, list) and all(isinstance(item, tuple) for item in value)
    if is_table and depth < 5:
        for key, inner in value:
            yield from _flattened(f"{name}.{key}" if name else key, inner, depth + 1)
    elif isinstance(value, list):
        yield name, "[a list]"
    else:
        yield name, "" if value is None else str(value).strip()


def _json_entries(text: str) -> Iterator[Entry]:
    try:
        pairs = json.loads(
            text, object_pairs_hook=_Pairs, parse_float=str, parse_int=str, parse_constant=str
        )
    except RecursionError:
        raise HwcheckError("its brackets are nested too deep: the limit is 50.") from None
    except ValueError:
        yield from _broken_json_entries(text)
        return
    position, line = 0, 1
    for count, (id, typed) in enumerate(_flattened("", pairs)):
        found = text.find(f'"{id.rpartition(".")[2]}"', position) if count < 500 else -1
        if found >= 0:
            position, line = found + 1, line + text.count("\n", position, found)
        yield Entry(id, typed, line if found >= 0 else None)


def _broken_json_entries(text: str) -> Iterator[Entry]:
    """JSON with a comma or quote astray: each value runs from its key to the next."""
    section, line, position = "", 1, 0
    keys = list(islice(_JSON_KEY.finditer(text), MOST_LINES_READ + 1))
    for key, end in zip(keys, [*(key.start() for key in keys[1:]), len(text)], strict=False):
        line, position = line + text.count("\n", position, key.end()), key.end()
        value = text[key.end() : end].strip()[:LONGEST_LINE]
        if value.startswith("{"):
            section = key[1].strip()
            continue
        typed = value.rstrip("}, \t\n")
        for id, unquoted in _values(key[1].strip(), "" if typed == "null" else typed):
            yield Entry(id, unquoted, line, section)
        if "}" in value[len(typed) :]:
            section = ""
