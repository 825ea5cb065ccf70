"""Runs cases on every core, or on a Dask cluster, and outlives a worker that dies."""

from __future__ import annotations

import signal
import warnings
from collections.abc import Iterable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import closing, contextmanager

from joblib import Parallel, delayed, parallel_config

from sim.errors import InputError
from sim.study.measure import Result, failed, measure
from sim.study.plan import Case

CONNECT_SECONDS = 10


def results(cases: list[Case], jobs: int = -1, cluster: str | None = None) -> Iterator[Result]:
    """In the order in which they end. `jobs` is -1 for every core."""
    with _dask(cluster) if cluster else _cores(jobs) as death:
        waiting = iter(cases)
        running: dict[str, Case] = {}
        while True:
            try:
                for result in _in_parallel(_noted(waiting, running)):
                    del running[result.case.id]
                    yield result
                return
            except death:  # any of those under way may be the cause: try each alone
                yield from (_alone(case, death) for case in running.values())
                running.clear()


def _noted(cases: Iterator[Case], running: dict[str, Case]) -> Iterator[Case]:
    for case in cases:
        running[case.id] = case
        yield case


def _alone(case: Case, death: type[Exception]) -> Result:
    try:
        (result,) = _in_parallel([case])
    except death:
        return failed(case, "the process died: a crash, an exit, or too little memory")
    return result


def _in_parallel(cases: Iterable[Case]) -> Iterator[Result]:
    parallel = Parallel(return_as="generator_unordered", batch_size=1)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="joblib")  # of work dropped on Ctrl-C
        with closing(parallel(delayed(measure)(case) for case in cases)) as ended:
            yield from ended


@contextmanager
def _cores(jobs: int) -> Iterator[type[Exception]]:
    # Ctrl-C reaches the workers too; it is for the main process to stop them.
    deaf = {"initializer": signal.signal, "initargs": (signal.SIGINT, signal.SIG_IGN)}
    with parallel_config("loky", n_jobs=jobs, **deaf):
        yield BrokenExecutor


@contextmanager
def _dask(address: str) -> Iterator[type[Exception]]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError('--cluster needs Dask. Run: pip install "dask[distributed]"') from None
    try:
        client = Client(address, timeout=CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot reach a Dask scheduler at {address}: {error}. "
            "Give the address that `dask scheduler` prints."
        ) from None
    with client:
        if not client.nthreads():
            raise InputError(f"The cluster has no workers. Start some: dask worker {address}")
        with parallel_config("dask", n_jobs=-1):
            yield KilledWorker
