"""What can be wrong with a frame as it is written."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hwcheck.solvers.frame.model import Frame


def frame_faults(model: "Frame") -> Iterator[tuple[str, str]]:
    return iter(())
