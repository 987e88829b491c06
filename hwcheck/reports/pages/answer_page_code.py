"""The code that an answer page carries, and the policy that lets nothing else run or be sent."""

import base64
import hashlib
import io
import json
import re
import zipfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from hwcheck.errors import HwcheckError, shorten
from hwcheck.marking.key import Feedback, Key, ProblemKey
from hwcheck.quantities.without_pint import pint_symbols

PYODIDE = "314.0.8"  # the Makefile reads this line, so that the tests run the same version
USUAL_RUNTIME = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE}/full/"

PACKAGE = Path(__file__).parents[2]
CARRIED = ("__init__.py", "errors.py", "marking/**/*.py", "quantities/**/*.py")
SCRIPTS = (
    "page.sheet.js",
    "page.boxes.js",
    "page.marks.js",
    "page.tutor.js",
    "page.draft.js",
    "page.js",
)

_FOLDERS = r"(?:[\w.~%@+-]+/)"
_ADDRESS = re.compile(
    rf"https?://[a-z\d-]+(?:\.[a-z\d-]+)*(?::\d{{1,5}})?/{_FOLDERS}*", re.A | re.I
)
_BESIDE = re.compile(rf"/?{_FOLDERS}+", re.A)


def runtime_folder(written: str) -> str:
    """The folder that holds pyodide.mjs, ending in a slash."""
    folder = re.sub(r"(?<![^/])pyodide\.m?js$", "", written.strip()).removesuffix("/") + "/"
    if not (_ADDRESS.fullmatch(folder) or _BESIDE.fullmatch(folder)):
        raise HwcheckError(
            f"--runtime '{shorten(written)}' is not the web address of a folder. Write one such as "
            "https://example.edu/pyodide/, or pyodide/ for a folder beside the page on its host."
        )
    return folder


@cache
def source(name: str) -> str:
    return (Path(__file__).with_name("templates") / name).read_text(encoding="utf-8")


def script() -> str:
    return '"use strict";\n' + "\n".join(map(source, SCRIPTS))


def _hash(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def security_policy(runtime: str) -> str:
    home = runtime if _ADDRESS.fullmatch(runtime) else "'self'"
    rules = [
        "default-src 'none'",
        f"script-src {_hash(script())} 'wasm-unsafe-eval' {home}",
        f"connect-src {home}",
        f"worker-src blob: data: {home}",
        f"style-src {_hash(source('page.css'))}",
        "img-src data:",
        "form-action 'none'",
        "base-uri 'none'",
    ]
    return "; ".join(rules)


@cache
def marker_zip() -> str:
    """In base 64. It has no dates in it, so that the same set gives the same page."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for path in sorted(path for pattern in CARRIED for path in PACKAGE.glob(pattern)):
            entry = zipfile.ZipInfo(f"hwcheck/{path.relative_to(PACKAGE).as_posix()}")
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    return base64.b64encode(data.getvalue()).decode()


def _texts_with_units(problem: ProblemKey, feedback: Feedback) -> Iterator[str]:
    """Those that a pack of this feedback holds."""
    for answer in problem.answers:
        yield answer.unit_text
        yield from answer.symbolic.units.values() if answer.symbolic else ()
        yield answer.diagram.x_unit if answer.diagram else ""
        if feedback != "format" and answer.follows and (rule := problem.follow_rule(answer.name)):
            yield rule.expression
    if feedback == "hints" and problem.checkpoints:
        yield from _texts_with_units(problem.checkpoints.key, feedback)


def pint_json(key: Key, feedback: Feedback) -> str:
    texts = (text for problem in key.problems for text in _texts_with_units(problem, feedback))
    return json.dumps(vars(pint_symbols(texts)), separators=(",", ":"))
