"""Keeps the answers of a very large class on disk, so that memory stays bounded."""

import pickle
import tempfile
from collections.abc import Iterator, Sequence
from typing import IO, Any

from hwcheck.grading.result import Result
from hwcheck.marking.answer_result import AnswerResult

MEMORY_FOR_ANSWERS = 220_000_000
BYTES_PER_ANSWER = 220  # beside its text


class _OnDisk(Sequence[AnswerResult]):
    __slots__ = ("file", "length", "position")

    def __init__(self, file: IO[bytes], answers: Sequence[AnswerResult]) -> None:
        self.file, self.position, self.length = file, file.seek(0, 2), len(answers)
        pickle.dump(list(map(tuple, answers)), file)

    def __len__(self) -> int:
        return self.length

    def __iter__(self) -> Iterator[AnswerResult]:
        self.file.seek(self.position)
        return map(AnswerResult._make, pickle.load(self.file))

    def __getitem__(self, index: Any) -> Any:
        return list(self)[index]


class Spool:
    """Use in a `with` block that lasts as long as the results are needed."""

    def __init__(self) -> None:
        self.held = 0
        self.file: IO[bytes] | None = None

    def __enter__(self) -> "Spool":
        return self

    def __exit__(self, *error: object) -> None:
        if self.file:
            self.file.close()

    def keep(self, result: Result) -> Result:
        self.held += sum(
            [BYTES_PER_ANSWER + 2 * len(answer.submitted) for answer in result.answers]
        )
        if self.held > MEMORY_FOR_ANSWERS:
            self.file = self.file or tempfile.TemporaryFile()  # noqa: SIM115
            result.answers = _OnDisk(self.file, result.answers)
        return result
