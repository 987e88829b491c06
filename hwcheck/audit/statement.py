"""Checks that what a student is told fits what the model uses."""

import re
from collections.abc import Iterator

from hwcheck.audit.finding import Finding, fault, warning
from hwcheck.problems.files.prose import PLACEHOLDER
from hwcheck.problems.keys.derived_key import DerivedKey
from hwcheck.problems.showing.figures import words_drawn
from hwcheck.quantities.directions import OPPOSITE

MOST_GIVENS_TRIED = 60


def _is_drawn(key: DerivedKey, given: str) -> bool:
    value = re.escape(key.givens[given].lstrip("-−"))
    return any(re.search(rf"(?<![\d.]){value}(?![\w/·²³⁴.])", text) for text in words_drawn(key))


def audit_givens(key: DerivedKey) -> Iterator[Finding]:
    file = key.problem.file
    texts = [file.statement, *(answer.ask for answer in file.answers.values())]
    shown = {name for text in texts for name in PLACEHOLDER.findall(text)}
    ends = (
        end for answer in file.answers.values() for ends in answer.ranges.values() for end in ends
    )
    in_ranges = {name for end in ends for name in key.solved.givens.parse(end).names}
    for name in list(key.givens)[:MOST_GIVENS_TRIED]:
        is_tried = key.solved.givens.givens[name].value and name not in in_ranges
        if is_tried and key.changes(name, key.values) is False:
            yield warning("idle_given", key.id, f"the given '{name}' changes no answer.")
        if file.statement and name not in shown and not _is_drawn(key, name):
            yield warning("hidden_given", key.id, f"the statement never shows the given '{name}'.")


def audit_conventions(key: DerivedKey) -> Iterator[Finding]:
    temperature = key.problem.written_model.tables.get("temperature")
    readings = [temperature.get(end) for end in ("from", "to")] if temperature else []
    for name, answer in key.problem.file.answers.items():
        id, implied = f"{key.id}.{name}", key.inherited(answer).positive
        if implied and answer.positive == OPPOSITE[implied]:
            message = f"'positive' says {answer.positive}, but '{answer.value}' counts {implied}."
            yield fault("positive", id, f"{message} Put a minus before the value.")
        if answer.value in readings and not answer.reading:
            message = f"'{answer.value}' is a thermometer reading. Add reading = true."
            yield fault("reading", id, message)
