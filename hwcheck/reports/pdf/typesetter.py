"""Runs Typst, with the fonts that its package holds, so that a PDF looks the same everywhere.

Import this only after `handout` has checked that the extra `pdf` is installed.
"""

from collections.abc import Sequence
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

import typst
from pypdf import PdfWriter

from hwcheck.errors import HwcheckError
from hwcheck.reports.pages.handout_content import Handout, Reader, pictures_of
from hwcheck.reports.pages.handout_image import Image
from hwcheck.reports.pdf.figures import image_bytes
from hwcheck.reports.pdf.literals import string
from hwcheck.reports.pdf.source import Source
from hwcheck.reports.plain_text import visible

# Typst holds a whole document in memory: gigabytes, for a large class. So it is set in parts.
PROBLEMS_AT_ONCE = 50


@cache
def _compiler(with_system: bool) -> typst.Compiler:
    """Kept, as it remembers what copies have in common."""
    fonts = typst.Fonts(include_system_fonts=with_system)
    # Typst reads no file outside its root, not even one that an author's SVG links to.
    root = Path(__file__).parent
    return typst.Compiler(root=root, font_paths=fonts, ignore_system_fonts=not with_system)


def _compile(
    source: str, with_system: bool = False, tagged: bool = True, strict: bool = False
) -> bytes:
    pdf = _compiler(with_system).compile(
        source.encode(), format="pdf", pdf_tags=tagged, pdf_standards=["a-2b"] if strict else []
    )
    assert isinstance(pdf, bytes)
    return pdf


@cache
def _is_in_a_font(character: str, with_system: bool) -> bool:
    """Typst prints a box for a missing letter, and complains only if the PDF is for an archive."""
    try:
        _compile(f"#{string(character)}", with_system, strict=True)
    except typst.TypstError:
        return False
    return True


def _check_image(image: Image) -> None:
    try:
        _compile(f"#image({image_bytes(image)})")
    except typst.TypstError as error:
        raise HwcheckError(
            f"{image.path} cannot be read as a picture: {error.message}. Save it again, as a PNG."
        ) from None


class Typeset(NamedTuple):
    pdf: bytes
    unprintable: set[str]  # the characters that no font has


def _typeset(handout: Handout, readers: Sequence[Reader], tagged: bool) -> Typeset:
    source = Source(handout, spoken=tagged).text(readers)
    # Only a script that Typst's own fonts lack calls on those of the system.
    rare = [one for one in set(source) if not one.isascii() and not _is_in_a_font(one, False)]
    try:
        pdf = _compile(source, with_system=bool(rare), tagged=tagged)
    except typst.TypstError as error:
        for picture in (one for key in handout.problem_set.nominal for one in pictures_of(key)):
            if isinstance(picture, Image):
                _check_image(picture)
        raise HwcheckError(
            f"Typst cannot set this handout: {error.message}. Write it as FILE.html instead."
        ) from None
    return Typeset(pdf, {one for one in rare if not _is_in_a_font(one, True)})


def typeset_pdf(handout: Handout, readers: Sequence[Reader]) -> Typeset:
    """One copy is tagged for screen readers. Several are for the printer, and are not."""
    if len(readers) == 1:
        return _typeset(handout, readers, tagged=True)
    whole, unprintable = PdfWriter(), set()
    problems = len(handout.problem_set.nominal) * (4 if handout.solutions else 1)
    step = max(1, PROBLEMS_AT_ONCE // problems)
    for start in range(0, len(readers), step):
        if len(whole.pages) % 2:
            whole.add_blank_page()
        part = _typeset(handout, readers[start : start + step], tagged=False)
        whole.append(BytesIO(part.pdf), import_outline=False)
        unprintable |= part.unprintable
    if any(key.problem.file.figure.image for key in handout.problem_set.nominal):
        # Each part brought a copy of the picture. They match only once their colour profiles,
        # and then their colour spaces, are one.
        for _ in range(3):
            whole.compress_identical_objects()
    whole.add_metadata({"/Title": visible(handout.title)})
    whole.write(file := BytesIO())
    return Typeset(file.getvalue(), unprintable)
