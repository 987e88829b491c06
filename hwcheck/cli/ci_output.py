"""Prints results in the formats that CI systems read."""

import os
import sys
from collections.abc import Sequence

import click

from hwcheck.grading.result import Result
from hwcheck.marking.key import Key
from hwcheck.reports.exports import ci_formats, records
from hwcheck.reports.plain_text import encodable


def print_for_ci(output: str, key: Key, results: Sequence[Result], reveal: bool) -> None:
    if output == "junit":
        sys.stdout.writelines(ci_formats.junit(key, results, reveal))
    elif output == "gradescope":
        click.echo(records.to_json(ci_formats.gradescope(key, results[0], reveal)))
    else:
        summary = ci_formats.github_summary(key, results, reveal)
        lines = [line for r in results for line in ci_formats.github_annotations(key, r, reveal)]
        if path := os.environ.get("GITHUB_STEP_SUMMARY"):
            with open(path, "a", encoding="utf-8") as file:
                file.write(summary)
        else:
            lines.append(summary)
        for line in lines:
            click.echo(encodable(line, sys.stdout.encoding or "ascii"))
