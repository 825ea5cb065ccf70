"""Runs cases on this machine's cores, and outlives a worker that dies."""

from __future__ import annotations

import signal
import warnings
from collections.abc import Iterable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import closing

from joblib import Parallel, delayed

from sim.study.measure import Result, died, measure
from sim.study.plan import Case

EVERY_CORE = -1


def results(cases: list[Case], jobs: int = EVERY_CORE) -> Iterator[Result]:
    """Run the cases in `jobs` processes, and yield each as it ends.

    One job runs in this very process, where a debugger sees it.
    """
    waiting = iter(cases)
    running: dict[str, Case] = {}
    while True:
        try:
            for result in _in_parallel(_noted(waiting, running), jobs):
                del running[result.case.id]
                yield result
            return
        except BrokenExecutor:  # any of those under way may be the cause: try each alone
            yield from (_alone(case, jobs) for case in running.values())
            running.clear()


def _noted(cases: Iterator[Case], running: dict[str, Case]) -> Iterator[Case]:
    """Yield the cases, adding each to `running` as it is handed out."""
    for case in cases:
        running[case.id] = case
        yield case


def _alone(case: Case, jobs: int) -> Result:
    try:
        (result,) = _in_parallel([case], jobs)
    except BrokenExecutor:
        return died(case)
    return result


def _in_parallel(cases: Iterable[Case], jobs: int) -> Iterator[Result]:
    parallel = Parallel(
        jobs,
        return_as="generator_unordered",
        batch_size=1,
        initializer=signal.signal,  # Ctrl-C reaches the workers too, but this process stops them
        initargs=(signal.SIGINT, signal.SIG_IGN),
    )
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="joblib")  # of work dropped on Ctrl-C
        with closing(parallel(delayed(measure)(case) for case in cases)) as ended:
            yield from ended
