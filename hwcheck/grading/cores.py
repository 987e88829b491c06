"""Grades a large class with its own numbers on every core. The results keep their order."""

import gc
import os
import time
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from hwcheck.grading.result import Result
from hwcheck.grading.set_grader import SetGrader
from hwcheck.submissions.roster import Person
from hwcheck.submissions.submission import Submission

Job = tuple[Submission, Person | None]

BATCH = 5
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


def _shared(grader: SetGrader, jobs: Iterator[Job], helpers: int) -> Iterator[tuple[Job, Result]]:
    """This process grades a batch itself whenever the helpers have enough to do."""
    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
    from multiprocessing import get_context

    def here(batch: list[Job]) -> "Future[list[Result]]":
        done: Future[list[Result]] = Future()
        done.set_result([grader.grade(*job) for job in batch])
        return done

    def finished(batch: list[Job], work: "Future[list[Result]]") -> Iterator[tuple[Job, Result]]:
        results = (here(batch) if work.cancel() or work.exception() else work).result()
        return zip(batch, results, strict=True)

    # Not forked: a copy of this process would keep its lock on the results.
    pool = ProcessPoolExecutor(
        helpers, get_context("spawn"), _start_helping, (grader, gc.get_threshold()[0])
    )
    waiting: deque[tuple[list[Job], Future[list[Result]]]] = deque()
    try:
        while batch := list(islice(jobs, BATCH)):
            has_room = sum(not work.done() for _, work in waiting) < 2 * helpers
            try:
                waiting.append((batch, pool.submit(_help_with, batch) if has_room else here(batch)))
            except (BrokenExecutor, OSError):
                waiting.append((batch, here(batch)))
            while waiting and waiting[0][1].done():
                yield from finished(*waiting.popleft())
        for batch, work in waiting:
            yield from finished(batch, work)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def grade_all(grader: SetGrader, jobs: Iterable[Job], cores: int) -> Iterator[tuple[Job, Result]]:
    remaining, start = iter(jobs), time.monotonic()
    for job in remaining:
        yield job, grader.grade(*job)
        # With shared numbers, a sheet is marked faster than it can be sent to another process.
        if cores > 1 and grader.problem_set.varies and time.monotonic() - start > SECONDS_ALONE:
            ahead = list(islice(remaining, 10 * BATCH * cores))
            helpers = min(cores - 1, len(ahead) // (10 * BATCH))
            if helpers:
                yield from _shared(grader, chain(ahead, remaining), helpers)
            else:
                yield from ((job, grader.grade(*job)) for job in ahead)
