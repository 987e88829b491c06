"""The hwcheck command. Each subcommand is imported only when it runs."""

import gc
import os
from importlib import import_module
from typing import Any, NoReturn

import click

from hwcheck import __version__
from hwcheck.errors import HwcheckError

COMMANDS = {
    "list": "browse",
    "show": "browse",
    "start": "browse",
    "check": "check",
    "practice": "practice",
    "solve": "solve",
    "grade": "grade",
    "new": "author",
    "validate": "author",
    "schema": "author",
    "pack": "pack",
    "page": "page",
    "handout": "handout",
    "autograder": "autograder",
}
MOST_ERROR_LINES = 100
OWN_PROCESS = "own process"


def _fail(message: str) -> NoReturn:
    from hwcheck.reports.terminal.screen import Screen

    screen = Screen(stderr=True)
    lines = message.split("\n")
    if len(lines) > MOST_ERROR_LINES:
        lines[MOST_ERROR_LINES:] = [f"and {len(lines) - MOST_ERROR_LINES} more faults."]
    for line in lines:
        screen.line(screen.text("Error: ", "bold red"), screen.text(line))
    raise click.exceptions.Exit(2)


class Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        module = import_module(f"hwcheck.cli.{COMMANDS[cmd_name]}")
        command: click.Command = getattr(module, f"{cmd_name}_command")
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise
        except KeyboardInterrupt:
            raise click.exceptions.Exit(130) from None
        except HwcheckError as error:
            _fail(str(error))
        except OSError as error:
            _fail(f"{error.filename or 'output'}: {error.strerror or error}.")
        except Exception as error:
            if os.environ.get("HWCHECK_DEBUG"):
                raise
            _fail(f"a fault in hwcheck itself: {error!r}. HWCHECK_DEBUG=1 shows where.")


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="hwcheck")
def main() -> None:
    """Check and grade mechanics-of-materials homework.

    SET is a folder of problem files, one problem file, or the name of a bundled set.
    """


def run() -> None:
    """Start the command as a process of its own."""
    # The matrices are small: starting a thread for each core would take longer than solving.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and results make many objects and few cycles, so searching often is time wasted.
    gc.set_threshold(200_000)
    try:
        main(prog_name="hwcheck", obj=OWN_PROCESS)
    finally:
        gc.freeze()
