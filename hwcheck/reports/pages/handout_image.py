"""An author's own picture, as a data: URI that a page can carry."""

from base64 import b64encode
from pathlib import Path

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


def image_uri(problem_file: Path, image: str) -> str:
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
    return f"data:{media_type};base64,{b64encode(path.read_bytes()).decode()}"
