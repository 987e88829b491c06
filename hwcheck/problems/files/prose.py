"""Words of a problem file, in which {name} shows a given."""

import re
from typing import Annotated

from pydantic import (
    AfterValidator,
    ValidationInfo,
)

from hwcheck.errors import shorten, suggest
from hwcheck.modelling.fields import context_of
from hwcheck.quantities.expression import NAME

PLACEHOLDER = re.compile(rf"\{{({NAME})\}}")


def shows_givens(text: str, info: ValidationInfo) -> str:
    names = context_of(info).scope.names
    faults = [
        f"{{{shorten(name)}}} is not a given.{suggest(name, sorted(names))}"
        for name in PLACEHOLDER.findall(text)
        if name not in names
    ]
    if faults:
        raise ValueError(" ".join(faults[:10]))
    return text


Prose = Annotated[str, AfterValidator(shows_givens)]
