"""Arguments and options that several commands share."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from hwcheck.errors import HwcheckError, suggest
from hwcheck.marking.key import Key, ProblemKey
from hwcheck.problems.files.pack_file import is_pack
from hwcheck.problems.files.set_file import fraction
from hwcheck.reports.terminal.screen import tell

if TYPE_CHECKING:
    from hwcheck.problems.problem_set import ProblemSet

Command = TypeVar("Command", bound=Callable[..., Any])

EXISTING_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)

set_argument = click.argument("where", metavar="SET", type=click.Path())
problem_argument = click.argument("problem", required=False)
reveal_option = click.option("--reveal", is_flag=True, help="Show the key beside each answer.")
student_option = click.option("--student", metavar="ID", help="The student whose numbers to use.")
salt_option = click.option(
    "--salt",
    envvar="HWCHECK_SALT",
    show_envvar=True,
    metavar="SECRET",
    help="Gives each student their own numbers.",
)
figure_option = click.option(
    "--figure/--no-figure", default=None, help="Draw the figures.  [default: on a terminal]"
)
roster_option = click.option("--roster", type=EXISTING_FILE, help="The students of the course.")
no_roster_option = click.option(
    "--no-roster", is_flag=True, help="Pass over the roster that set.toml names."
)
out_file_option = click.option(
    "--out",
    required=True,
    type=click.Path(dir_okay=False, path_type=Path),
    help="The file to write.",
)


def format_option(*others: str) -> Callable[[Command], Command]:
    return click.option(
        "--format",
        "output",
        type=click.Choice(["text", "json", *others]),
        default="text",
        help="What is printed on standard output.",
    )


def _pass_mark(context: click.Context, option: click.Parameter, text: str | None) -> float | None:
    if text is None:
        return None
    try:
        return fraction(text if "%" in text else float(text))
    except ValueError:
        raise click.BadParameter("write a percentage such as 70%, or a fraction: 0.7.") from None


pass_mark_option = click.option(
    "--pass-mark", metavar="PERCENT", callback=_pass_mark, help="The score that passes, as 70%."
)


def chosen_problems(key: Key, name: str | None) -> Sequence[ProblemKey]:
    if name is None:
        return key.problems
    found = [problem for problem in key.problems if problem.id == name]
    found = found or [problem for problem in key.problems if problem.id.lower() == name.lower()]
    if not found:
        advice = suggest(name, [problem.id for problem in key.problems])
        raise HwcheckError(f"{key.name} has no problem '{name}'.{advice}")
    return found


def load_set(where: str, salt: str | None) -> "ProblemSet":
    """Imported only now, so that a student's pack loads no solver and no numpy."""
    from hwcheck.problems import problem_set

    return problem_set.load_set(where, salt)


def own_key(problem_set: "ProblemSet", student: str | None) -> Key:
    """The key for work that a student will hand in, which nominal numbers would spoil."""
    if problem_set.varies and not (student or "").strip():
        raise HwcheckError("each student has their own numbers in this set. Give --student ID.")
    return problem_set.key(student)


def pack_key(where: str, student: str | None) -> Key | None:
    """The key in a pack, or None if SET is no pack."""
    if not is_pack(where):
        return None
    from hwcheck.problems.keys.pack import read_pack

    key = read_pack(Path(where))
    if student and key.student and student.strip().casefold() != key.student.casefold():
        raise HwcheckError(f"{where} holds the numbers of {key.student}, not of {student}.")
    return key


def shown_key(problem_set: "ProblemSet", student: str | None) -> Key:
    if problem_set.varies and not student:
        tell("These are the nominal numbers. Give --student ID for a student's own.")
    return problem_set.key(student)


def refuse_input_as_output(out: Path, problem_set: "ProblemSet", roster: Path | None) -> None:
    if out.resolve() in [path.resolve() for path in [*problem_set.files(), roster] if path]:
        raise click.UsageError(f"{out} is one of the inputs. Name another file with --out.")
