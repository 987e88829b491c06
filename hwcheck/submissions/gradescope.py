"""Who Gradescope says that a submission is from."""

import json
from pathlib import Path

from hwcheck.errors import HwcheckError
from hwcheck.submissions.submission import Sender


def read_senders(metadata: Path) -> list[Sender]:
    """Each id that submission_metadata.json has for the first submitter, if it has one."""
    try:
        user = (json.loads(metadata.read_bytes()).get("users") or [{}])[0]
        ids = [str(user[field]) for field in ("sid", "email") if user.get(field)]
        return [Sender(id, str(user.get("name", "")), lms="gradescope") for id in ids]
    except (ValueError, LookupError, TypeError, AttributeError):
        raise HwcheckError(f"{metadata}: this is not Gradescope's submission metadata.") from None
