"""`handout`: the problems with their figures, to print."""

import itertools
import re
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

import click

from hwcheck.cli import course, options
from hwcheck.errors import HwcheckError, listing
from hwcheck.problems.problem_set import load_set
from hwcheck.reports.exports.feedback import FileNames
from hwcheck.reports.folders.files import replace_bytes, replacing
from hwcheck.reports.folders.pack_folder import pack_folder
from hwcheck.reports.pages.handout import handout_html
from hwcheck.reports.pages.handout_content import Handout, Reader
from hwcheck.reports.pdf.source import PAPERS, Source
from hwcheck.reports.terminal.screen import tell

FORMATS = ["pdf", "html", "typ"]
PDF_EXTRA = {"typst": (0, 15, 2), "pypdf": (5,)}  # the oldest versions that serve


def _version(package: str) -> tuple[int, ...]:
    try:
        return tuple(map(int, re.findall(r"\d+", metadata.version(package))))
    except metadata.PackageNotFoundError:
        return ()


def _require_pdf_extra() -> None:
    if any(_version(package) < oldest for package, oldest in PDF_EXTRA.items()):
        raise HwcheckError(
            "a PDF needs hwcheck's extra 'pdf'. In the folder that you installed hwcheck from, "
            'run: pip install ".[pdf]" (or: pipx install --force ".[pdf]"). '
            "Or write FILE.html or FILE.typ, which need nothing more."
        )


def _keep_a_copy(source: Path) -> None:
    """A source is there to be edited, so the edits are never written over."""
    copies = (source.with_name(f"{source.stem}.earlier-{n}.typ") for n in itertools.count(1))
    copy = next(path for path in copies if not path.exists())
    replace_bytes(copy, source.read_bytes())
    tell(f"The earlier {source} is kept as {copy}.")


class _Writer:
    """Writes one handout in one format, for any readers."""

    def __init__(self, handout: Handout, ending: str) -> None:
        self.handout, self.ending = handout, ending
        self.unprintable: set[str] = set()

    def contents(self, readers: Sequence[Reader]) -> bytes:
        if self.ending == "pdf":
            from hwcheck.reports.pdf.typesetter import typeset_pdf

            data, unprintable = typeset_pdf(self.handout, readers)
            self.unprintable |= unprintable
            return data
        if self.ending == "typ":
            return Source(self.handout).text(readers).encode()
        return "".join(handout_html(self.handout, readers)).encode(errors="replace")

    def one_file(self, out: Path, readers: Sequence[Reader]) -> None:
        if self.ending == "html":
            with replacing(out) as file:
                file.writelines(handout_html(self.handout, readers))
        else:
            contents = self.contents(readers)
            if self.ending == "typ" and out.is_file() and out.read_bytes() != contents:
                _keep_a_copy(out)
            replace_bytes(out, contents)
        tell(f"Wrote {out}" + (f", for {len(readers):,} students." if len(readers) > 1 else "."))
        if len(readers) > 1 and self.ending == "pdf":
            tell("Each copy starts on an odd page, so that you can print on both sides.")

    def file_each(self, out: Path, readers: Sequence[Reader], keep_others: bool) -> None:
        what = "solutions" if self.handout.solutions else "exam" if self.handout.exam else "handout"
        names = FileNames()
        with pack_folder(out, keep_others, f".hwcheck-{what}-{self.ending}.json") as folder:
            for reader in readers:
                name = f"{names.name_for(reader.id)}-{what}.{self.ending}"
                folder.write_bytes(name, self.contents([reader]))
        for notice in folder.notices:
            tell(notice)
        count = f"{len(readers):,} files" if readers[1:] else f"the file of {readers[0].id}"
        tell(f"Wrote {count} to {out}. Give each student only their own.")


def _format_of(out: Path, each: str | None, roster: Path | None) -> str:
    ending = out.suffix.lower().removeprefix(".")
    if not each and out.is_dir():
        raise click.UsageError(f"{out} is a folder. Name a file, or add --each pdf.")
    if each and not roster:
        raise click.UsageError("--each writes a file for each student, so it needs --roster.")
    if each and not out.is_dir() and (out.is_file() or ending in FORMATS):
        raise click.UsageError(f"{out} is a file, but with --each, --out names a folder.")
    return each or (ending if ending in FORMATS else "html")


@click.command("handout")
@options.set_argument
@click.option(
    "--out",
    required=True,
    type=click.Path(path_type=Path),
    help="The file to write: FILE.pdf, FILE.html or FILE.typ. With --each, a folder.",
)
@options.student_option
@options.roster_option
@options.no_roster_option
@options.salt_option
@click.option("--solutions", is_flag=True, help="Add the working and the answers.")
@click.option("--exam", is_flag=True, help="Leave room to work, and a box for each answer.")
@click.option("--each", type=click.Choice(FORMATS), help="Write a file for each student.")
@click.option(
    "--paper",
    type=click.Choice(list(PAPERS), case_sensitive=False),
    default="letter",
    show_default=True,
    help="The size of a PDF's pages.",
)
def handout_command(
    where: str,
    out: Path,
    student: str | None,
    roster: Path | None,
    no_roster: bool,
    salt: str | None,
    solutions: bool,
    exam: bool,
    each: str | None,
    paper: str,
) -> None:
    """Write the problems and their figures to print, as a PDF or an HTML page."""
    if exam and solutions:
        raise click.UsageError(
            "--exam leaves the answers blank. Write --solutions to another file."
        )
    problem_set = load_set(where, salt)
    roster = None if no_roster else course.named_file(problem_set, "roster", roster)
    options.refuse_input_as_output(out, problem_set, roster)
    writer = _Writer(Handout(problem_set, solutions, exam, paper), _format_of(out, each, roster))
    if writer.ending == "pdf":
        _require_pdf_extra()
    readers = [Reader((student or "").strip())]
    if roster:
        readers = [Reader(person.id, person.name) for person in course.handed_to(roster, student)]
    if each:
        writer.file_each(out, readers, keep_others=bool((student or "").strip()))
    else:
        writer.one_file(out, readers)
    if writer.unprintable:
        tell(
            f"No font on this computer has {listing(sorted(writer.unprintable))}, so a box is "
            "printed for each. Install a font that has them, such as Noto, and run this again."
        )
    could_vary = any(key.problem.options for key in problem_set.nominal)
    if problem_set.varies and not (student or roster):
        tell("It has the nominal numbers. For students' own, add --student or --roster.")
    elif (student or roster) and could_vary and not problem_set.varies:
        tell("No salt is set, so everyone has the same numbers. Add --salt to vary them.")
