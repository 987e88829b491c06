"""Grades a large class with its own numbers on every core. The results keep their order."""

import gc
import os
import time
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING

from hwcheck.grading.result import Result
from hwcheck.grading.set_grader import SetGrader
from hwcheck.submissions.roster import Person
from hwcheck.submissions.submission import Submission

if TYPE_CHECKING:
    from concurrent.futures import Future

    Work = Future[list[Result]]

Job = tuple[Submission, Person | None]

BATCH = 5
BATCHES_AHEAD = 10  # that are read at a time, for each process
# Another process takes about this long to start, so shorter work is done before it could help.
SECONDS_ALONE = 0.4

_grader: SetGrader  # in a helping process


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return min(os.cpu_count() or 1, 61)  # the most that Windows can wait for


def _start_helping(grader: SetGrader, gc_threshold: int) -> None:
    import multiprocessing
    import signal
    import threading

    def leave_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    global _grader
    _grader = grader
    gc.set_threshold(gc_threshold)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to answer
    threading.Thread(target=leave_with_parent, daemon=True).start()


def _help_with(batch: list[Job]) -> list[Result]:
    return [_grader.grade(*job) for job in batch]


class _Helper:
    """Another process. `place` is its share of the way along a list of batches, from 0 to 1."""

    def __init__(self, grader: SetGrader, place: float) -> None:
        from concurrent.futures import ProcessPoolExecutor
        from multiprocessing import get_context

        self.place = place
        # Not forked: a copy of this process would keep its lock on the results.
        arguments = (grader, gc.get_threshold()[0])
        self.pool = ProcessPoolExecutor(1, get_context("spawn"), _start_helping, arguments)
        self.recent: deque[Work] = deque(maxlen=2)

    def has_room(self) -> bool:
        return len(self.recent) < 2 or self.recent[0].done()

    def start(self, batch: list[Job]) -> "Work | None":
        from concurrent.futures import BrokenExecutor

        try:
            self.recent.append(self.pool.submit(_help_with, batch))
        except (BrokenExecutor, OSError):
            return None
        return self.recent[-1]


class _Round:
    """Some jobs, dealt out so that students with equal draws mostly meet the same process.

    Each process derives the keys that it needs, so a key is then seldom derived twice.
    """

    def __init__(self, grader: SetGrader, jobs: list[Job], helpers: list[_Helper]) -> None:
        self.grader, self.jobs = grader, jobs
        self.results: dict[int, Result] = {}
        self.sent: list[tuple[list[int], Work]] = []
        order = sorted(range(len(jobs)), key=lambda index: self._likeness(*jobs[index]))
        batches = [order[start : start + BATCH] for start in range(0, len(order), BATCH)]
        while batches:
            # This process grades a batch itself whenever the helpers have enough to do.
            helper = next((helper for helper in helpers if helper.has_room()), None)
            batch = batches.pop(round(helper.place * (len(batches) - 1)) if helper else 0)
            if work := helper and helper.start([jobs[index] for index in batch]):
                self.sent.append((batch, work))
            else:
                self._grade_here(batch)

    def _likeness(self, submission: Submission, person: Person | None) -> str:
        sender = submission.sender
        named = submission.student or (sender.id if sender else submission.path_name)
        return self.grader.problem_set.likeness(person.id if person else named)

    def _grade_here(self, batch: list[int]) -> None:
        self.results |= {index: self.grader.grade(*self.jobs[index]) for index in batch}

    def finished(self) -> Iterator[tuple[Job, Result]]:
        for batch, work in self.sent:
            if work.cancel() or work.exception():
                self._grade_here(batch)
            else:
                self.results.update(zip(batch, work.result(), strict=True))
        return ((job, self.results[index]) for index, job in enumerate(self.jobs))


def _shared(grader: SetGrader, jobs: Iterator[Job], count: int) -> Iterator[tuple[Job, Result]]:
    helpers = [_Helper(grader, (number + 1) / count) for number in range(count)]
    rounds: deque[_Round] = deque()
    try:
        while some := list(islice(jobs, BATCHES_AHEAD * BATCH * (count + 1))):
            rounds.append(_Round(grader, some, helpers))
            if len(rounds) > 1:  # the helpers are still busy with the last
                yield from rounds.popleft().finished()
        for last in rounds:
            yield from last.finished()
    finally:
        for helper in helpers:
            helper.pool.shutdown(wait=False, cancel_futures=True)


def grade_all(grader: SetGrader, jobs: Iterable[Job], cores: int) -> Iterator[tuple[Job, Result]]:
    remaining, start = iter(jobs), time.monotonic()
    for job in remaining:
        yield job, grader.grade(*job)
        # With shared numbers, a sheet is marked faster than it can be sent to another process.
        if cores > 1 and grader.problem_set.varies and time.monotonic() - start > SECONDS_ALONE:
            ahead = list(islice(remaining, BATCHES_AHEAD * BATCH * cores))
            helpers = min(cores - 1, len(ahead) // (BATCHES_AHEAD * BATCH))
            if helpers:
                yield from _shared(grader, chain(ahead, remaining), helpers)
            else:
                yield from ((job, grader.grade(*job)) for job in ahead)
