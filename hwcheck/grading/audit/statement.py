"""Checks that what a student is told fits what the model uses."""

from collections.abc import Iterator

from hwcheck.grading.audit.finding import Finding, fault, warning
from hwcheck.problems.derived_key import DerivedKey
from hwcheck.problems.problem_file import PLACEHOLDER
from hwcheck.problems.validation import Invalid
from hwcheck.quantities.directions import OPPOSITE

MOST_GIVENS_TRIED = 60


def _changes_an_answer(key: DerivedKey, name: str) -> bool:
    value, solved_any = key.solved.givens.givens[name].value, False
    # Whole factors too, since a count must stay whole.
    for factor in (1.07, 0.93, 2, 0.5):
        try:
            _, values = key.solve_with({name: f"{factor} * {name}"}, {})
        except Invalid:
            continue
        solved_any = True
        if any(abs(values[n].value - old.value) > 1e-8 * old.size for n, old in key.values.items()):
            return True
    return not (solved_any and value)


def audit_givens(key: DerivedKey) -> Iterator[Finding]:
    file = key.problem.file
    texts = [file.statement, *(answer.ask for answer in file.answers.values())]
    shown = {name for text in texts for name in PLACEHOLDER.findall(text)}
    for name in list(key.givens)[:MOST_GIVENS_TRIED]:
        if not _changes_an_answer(key, name):
            yield warning("idle_given", key.id, f"the given '{name}' changes no answer.")
        if file.statement and name not in shown:
            yield warning("hidden_given", key.id, f"the statement never shows the given '{name}'.")


def audit_conventions(key: DerivedKey) -> Iterator[Finding]:
    temperature = key.problem.setup.tables.get("temperature")
    readings = [temperature.get(end) for end in ("from", "to")] if temperature else []
    for name, answer in key.problem.file.answers.items():
        id, implied = f"{key.id}.{name}", key.implied_positive(answer)
        if implied and answer.positive == OPPOSITE[implied]:
            message = f"'positive' says {answer.positive}, but '{answer.value}' counts {implied}."
            yield fault("positive", id, f"{message} Put a minus before the value.")
        if answer.value in readings and not answer.reading:
            message = f"'{answer.value}' is a thermometer reading. Add reading = true."
            yield fault("reading", id, message)
