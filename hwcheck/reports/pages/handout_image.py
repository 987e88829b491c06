"""An author's own picture, read so that a handout can carry it."""

from base64 import b64encode
from pathlib import Path
from typing import NamedTuple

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
    return Image(path.read_bytes(), media_type, description, problem_file.parent / image)
