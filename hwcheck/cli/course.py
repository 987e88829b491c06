"""What the command line and set.toml say about a class. A flag wins over set.toml."""

import os
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from hwcheck.errors import HwcheckError, suggest
from hwcheck.grading.matching import Matcher
from hwcheck.problems.files.class_rules import ClassRules, deadline, penalty
from hwcheck.problems.problem_set import SET_FILE, ProblemSet
from hwcheck.reports.terminal.screen import tell
from hwcheck.submissions.roster import Person, read_roster

SALT_VARIABLE = "HWCHECK_SALT"


def _checked_by(check: Any) -> Any:
    def callback(context: click.Context, option: click.Parameter, text: str | None) -> str | None:
        try:
            if text is not None:
                check(text)
        except ValueError as error:
            raise click.BadParameter(str(error)) from None
        return text

    return callback


due_option = click.option(
    "--due", metavar="TIME", callback=_checked_by(deadline), help="As 2026-10-05T23:59."
)
late_penalty_option = click.option(
    "--late-penalty",
    metavar="PERCENT",
    callback=_checked_by(penalty),
    help="Of the score earned: 20%, or 10%/day.",
)


def class_rules(problem_set: ProblemSet, **flags: str | None) -> ClassRules:
    given = {name: value for name, value in flags.items() if value is not None}
    written = problem_set.settings.class_rules.model_dump(exclude_none=True)
    return ClassRules(**{**written, **given})


def named_file(problem_set: ProblemSet, key: str, flag: Path | None) -> Path | None:
    """The roster or the overrides."""
    path = flag or problem_set.beside(getattr(problem_set.settings.class_rules, key))
    if path and not path.is_file():
        raise HwcheckError(
            f"{SET_FILE}: class.{key}: there is no file {path}. Name it from the set's folder."
        )
    return path


def handed_to(roster: Path, student: str | None) -> list[Person]:
    """The whole roster, or one student under the id that `grade` will know them by."""
    people = read_roster(roster)
    if not (student and student.strip()):
        return people.people
    if person := people.find(student):
        return [person]
    tell(f"{student} is not on the roster yet. Add them, with this id, before you grade.")
    return [Person(student.strip(), "", (), 0)]


def answer_columns(problem_set: ProblemSet, flags: tuple[str, ...]) -> list[tuple[str, str]]:
    named = list(problem_set.settings.class_rules.answer_columns.items())
    for flag in flags:
        id, equals, header = flag.partition("=")
        if not (equals and header.strip()):
            raise click.UsageError("--answer-column takes ID=HEADER, as in 'p1.F=Response 1'.")
        named.append((id, header.strip()))
    ids = problem_set.key().answers
    matcher, found = Matcher(ids), {}
    for written, header in named:
        if not (answer := matcher.find("", written)):
            raise HwcheckError(f"'{written}' is not an answer of this set.{suggest(written, ids)}")
        found[answer] = header
    return list(found.items())


def salt_source(problem_set: ProblemSet) -> str:
    source = click.get_current_context().get_parameter_source("salt")
    names = {ParameterSource.COMMANDLINE: "--salt", ParameterSource.ENVIRONMENT: SALT_VARIABLE}
    return (names.get(source) if source else None) or SET_FILE


def other_salts(problem_set: ProblemSet) -> dict[str, str]:
    """Those in sight and not in use, by where they are."""
    seen = {SALT_VARIABLE: os.environ.get(SALT_VARIABLE), SET_FILE: problem_set.written_salt}
    return {where: s for where, s in seen.items() if s and s != problem_set.settings.salt}


def opening_line(problem_set: ProblemSet, roster: Path | None, overrides: Path | None) -> str:
    if problem_set.varies:
        salt = f"from {salt_source(problem_set)}"
    elif problem_set.settings.salt:
        salt = "not used, as the set has no ranges"
    else:
        salt = "none, so everyone has the same numbers"
    return f"Salt: {salt}. Roster: {roster or 'none'}." + f" Overrides: {overrides}." * bool(
        overrides
    )
