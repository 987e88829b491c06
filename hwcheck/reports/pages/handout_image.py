"""An author's own picture, read so that a handout can carry it."""

import zlib
from base64 import b64encode
from pathlib import Path
from typing import NamedTuple

from defusedxml import DefusedXmlException, ElementTree  # type: ignore[import-untyped]

from hwcheck.errors import Fault, SetError, listing, shorten

LARGEST_IMAGE = 2_000_000
MEDIA_TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".gif": "image/gif",
    ".webp": "image/webp",
    ".svg": "image/svg+xml",  # inside an <img>, its scripts do not run
}


class Image(NamedTuple):
    data: bytes
    media_type: str
    description: str
    path: Path

    @property
    def uri(self) -> str:
        return f"data:{self.media_type};base64,{b64encode(self.data).decode()}"


def _is_whole_png(data: bytes) -> bool:
    """Each chunk has a length, a name, its content and a checksum. The last is named IEND."""
    start = 8
    while start + 12 <= len(data):
        end = start + 8 + int.from_bytes(data[start : start + 4], "big")
        if data[start + 4 : start + 8] == b"IEND":
            return True
        is_needed = data[start + 4 : start + 5].isupper()  # a browser skips a bad one of the others
        if (
            is_needed
            and zlib.crc32(data[start + 4 : end]).to_bytes(4, "big") != data[end : end + 4]
        ):
            return False
        start = end + 4
    return False


def _is_svg(data: bytes) -> bool:
    try:
        return str(ElementTree.fromstring(data).tag).rpartition("}")[2] == "svg"
    except SyntaxError:  # defusedxml 0.7.0 has a ParseError of its own
        return False
    except (DefusedXmlException, ValueError, LookupError):  # entities, or a rare encoding
        return b"<svg" in data


def _is_a_picture(data: bytes, media_type: str) -> bool:
    """By its framing, as nothing here decodes it. A browser shows a JPEG that is named .png."""
    if media_type == MEDIA_TYPES[".svg"]:
        return _is_svg(data)
    if data.startswith(b"\x89PNG\r\n\x1a\n"):
        return _is_whole_png(data)
    if data.startswith(b"\xff\xd8\xff"):  # a JPEG, which has a mark for its end too
        return b"\xff\xd9" in data
    if data.startswith(b"RIFF") and data[8:12] == b"WEBP":
        return len(data) >= 8 + int.from_bytes(data[4:8], "little")
    return data.startswith((b"GIF87a", b"GIF89a"))


def read_image(problem_file: Path, image: str, description: str) -> Image:
    def refusal(reason: str) -> SetError:
        return SetError([Fault(str(problem_file), "figure.image", f"'{shorten(image)}' {reason}")])

    folder = problem_file.parent.resolve()
    try:
        path = (folder / image).resolve()
    except (OSError, RuntimeError, ValueError):
        raise refusal("is not the name of a file.") from None
    media_type = MEDIA_TYPES.get(Path(image).suffix.lower())
    if not path.is_relative_to(folder):
        raise refusal("lies outside the set's folder. Copy it into the folder.")
    if not media_type:
        raise refusal(f"is not a picture for a web page. Use {listing(list(MEDIA_TYPES), 'or')}.")
    if not path.is_file():
        raise refusal(f"is not there. Put it in {problem_file.parent}, or correct the name.")
    if path.stat().st_size > LARGEST_IMAGE:
        raise refusal(f"is over {LARGEST_IMAGE // 1_000_000} MB. Save a smaller copy.")
    if not _is_a_picture(data := path.read_bytes(), media_type):
        raise refusal("cannot be read as a picture. Save it again, as a PNG.")
    return Image(data, media_type, description, problem_file.parent / image)
