"""What an audit reports."""

from typing import Literal, NamedTuple


class Finding(NamedTuple):
    level: Literal["fault", "warning"]
    code: str  # stable, for programs
    id: str  # the problem or answer
    message: str
    reason: str | None = None  # the mistake that would explain a printed value


def fault(code: str, id: str, message: str, reason: str | None = None) -> Finding:
    return Finding("fault", code, id, message, reason)


def warning(code: str, id: str, message: str) -> Finding:
    return Finding("warning", code, id, message)
