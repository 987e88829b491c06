"""Runs Typst, with the fonts that its package holds, so that a PDF looks the same everywhere.

Import this only after `handout` has checked that the package is there.
"""

import tempfile
from collections.abc import Sequence
from functools import cache

import typst

from hwcheck.errors import HwcheckError
from hwcheck.reports.pages.handout_content import Handout, Reader, pictures_of
from hwcheck.reports.pages.handout_image import Image
from hwcheck.reports.pdf.figures import image_bytes
from hwcheck.reports.pdf.literals import string
from hwcheck.reports.pdf.source import Source


@cache
def _fonts(with_system: bool) -> typst.Fonts:
    return typst.Fonts(include_system_fonts=with_system)


def _compile(source: str, with_system: bool = False, strict: bool = False) -> bytes:
    # Typst reads no file outside its root, not even one that an author's SVG links to.
    with tempfile.TemporaryDirectory() as empty:
        return typst.compile(  # type: ignore[type-var]  # its stub wants the root as bytes
            source.encode(),
            root=empty,
            font_paths=_fonts(with_system),
            ignore_system_fonts=not with_system,
            pdf_standards=["a-2b"] if strict else [],
        )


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


def typeset_pdf(handout: Handout, readers: Sequence[Reader]) -> tuple[bytes, set[str]]:
    """The PDF, and the characters that no font has. Only a rare script calls on the system's."""
    source = Source(handout, spoken=True).text(readers)
    rare = [one for one in set(source) if not one.isascii() and not _is_in_a_font(one, False)]
    try:
        data = _compile(source, with_system=bool(rare))
    except typst.TypstError as error:
        for picture in (one for key in handout.problem_set.nominal for one in pictures_of(key)):
            if isinstance(picture, Image):
                _check_image(picture)
        raise HwcheckError(
            f"Typst cannot set this handout: {error.message}. Write it as FILE.html instead."
        ) from None
    return data, {one for one in rare if not _is_in_a_font(one, True)}
