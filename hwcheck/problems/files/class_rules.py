"""The keys of [class] in set.toml: what a term needs, kept where it cannot be forgotten."""

import re
from datetime import date, datetime, time
from typing import Annotated, Literal, NamedTuple

from pydantic import BeforeValidator, Field, field_validator

from hwcheck.modelling.fields import Table


class Penalty(NamedTuple):
    share: float  # of the score earned
    per_day: bool = False


def penalty(written: str) -> Penalty:
    match = re.fullmatch(r"(?i) *(\d{1,3}(?:[.,]\d+)?) *% *((?:/|per|a) *day)? *", written)
    share = float(match[1].replace(",", ".")) / 100 if match else 2
    if not match or share > 1:
        raise ValueError('expected a percentage up to 100, such as "20%" or "10%/day".')
    return Penalty(share, bool(match[2]))


def deadline(written: object) -> datetime:
    """A date alone means the end of that day."""
    if isinstance(written, str):
        text = re.sub("Z$", "+00:00", written.strip())
        try:
            written = (date if len(text) <= 10 else datetime).fromisoformat(text)
        except ValueError:
            written = None
    if isinstance(written, datetime):
        return written
    if isinstance(written, date):
        return datetime.combine(written, time(23, 59))
    raise ValueError("expected a date and a time, such as 2026-10-05T23:59:00.")


class ClassRules(Table):
    roster: str | None = Field(None, description="The roster's file, from the set's folder.")
    overrides: str | None = Field(None, description="The file of appeals and marks by hand.")
    due: Annotated[datetime, BeforeValidator(deadline)] | None = Field(
        None, description="The deadline, for submissions that carry a time."
    )
    late_penalty: str | None = Field(None, description='"20%" of the score earned, or "10%/day".')
    missing: Literal["skip", "zero"] = Field("skip", description="What missing work gets.")
    resubmissions: Literal["flag", "latest"] = Field(
        "flag", description="What to do with several sheets from one student."
    )
    answer_columns: dict[str, str] = Field(
        default_factory=dict, description="The header of each answer's column in a class table."
    )

    @field_validator("late_penalty")
    @classmethod
    def _is_a_penalty(cls, written: str) -> str:
        penalty(written)
        return written
