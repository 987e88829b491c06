"""`new`, `schema` and `validate`: writing a set."""

from importlib.resources import files
from pathlib import Path

import click

from hwcheck.audit.whole_set import audit
from hwcheck.cli import course, options
from hwcheck.errors import HwcheckError, suggest
from hwcheck.modelling.kind import SomeKind
from hwcheck.problems.files.json_schema import problem_schema, set_schema
from hwcheck.problems.problem_set import SET_FILE, load_set
from hwcheck.reports.exports import records
from hwcheck.reports.folders.files import create
from hwcheck.reports.terminal.screen import Screen, tell
from hwcheck.solvers.registry import find_kind, kind_names
from hwcheck.submissions.roster import read_roster

NEW_SET = """\
format = 1
title = "Homework"
# salt = "a secret of your own" # gives each student their own numbers

[grading]
tolerance = "1%"
"""


def _kind(name: str) -> SomeKind:
    if kind := find_kind(name):
        return kind
    raise HwcheckError(f"'{name}' is not a kind.{suggest(name, [*kind_names(), 'set'])}")


@click.command("new")
@click.argument("kind")
@click.option("--out", type=click.Path(dir_okay=False, path_type=Path), help="[default: KIND.toml]")
def new_command(kind: str, out: Path | None) -> None:
    """Write a working, commented problem file to start from. The KIND `set` writes a set.toml."""
    text = NEW_SET
    if kind != "set":
        package, _, name = _kind(kind).example.partition("/")
        if not name:
            raise HwcheckError(f"the kind '{kind}' comes with no example.")
        text = files(package).joinpath(name).read_text(encoding="utf-8")
    out = out or Path(SET_FILE if kind == "set" else f"{kind}.toml")
    out.parent.mkdir(parents=True, exist_ok=True)
    create(out, text)
    tell(f"Wrote {out}.")


@click.command("schema")
@click.argument("kind", required=False)
def schema_command(kind: str | None) -> None:
    """Print the JSON Schema of problem files, of one KIND, or of `set`.toml."""
    if kind == "set":
        schema = set_schema()
    else:
        schema = problem_schema([kind] if kind and _kind(kind) else kind_names())
    click.echo(records.to_json(schema))


@click.command("validate")
@options.set_argument
@options.roster_option
@options.salt_option
@click.option(
    "--samples",
    type=click.IntRange(0, 100_000),
    default=50,
    show_default=True,
    help="Variants to try, beside the roster's and the ends of each range.",
)
@options.format_option()
def validate_command(
    where: str, roster: Path | None, salt: str | None, samples: int, output: str
) -> None:
    """Audit a set and its printed key. Exits with 1 for faults; warnings alone exit with 0."""
    problem_set = load_set(where, salt)
    roster = course.named_file(problem_set, "roster", roster)
    students = [person.id for person in read_roster(roster).people] if roster else []
    findings = audit(problem_set, students, samples)
    faults = sum(finding.level == "fault" for finding in findings)
    if output == "json":
        listed = [finding._asdict() for finding in findings]
        click.echo(
            records.to_json({"format": records.FORMAT, "set": problem_set.name, "findings": listed})
        )
    else:
        screen = Screen()
        for level, _, id, message, _ in findings:
            style = "red" if level == "fault" else "yellow"
            screen.say(f"{level.capitalize()}: {id}: {message}", style, hang=2)
        counts = f"Faults: {faults}. Warnings: {len(findings) - faults}."
        screen.say(f"{problem_set.name} {'fails' if faults else 'passes'}. {counts}", "bold")
    if faults:
        raise click.exceptions.Exit(1)
