"""Runs cases on a Dask cluster. joblib's own bridge would keep them here if it has one thread."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Any

from sim.errors import InputError
from sim.study.measure import Result, died, measure
from sim.study.plan import Case

try:
    import distributed
except ImportError:
    raise InputError('--cluster needs Dask. Run: pip install "dask[distributed]"') from None

CONNECT_SECONDS = 10
RUNS_AHEAD = 2_000  # enough for a large cluster, and few enough for its scheduler


def results(cases: list[Case], address: str) -> Iterator[Result]:
    """In the order in which they end."""
    with _connected(address) as client:
        waiting, sent, ended = iter(cases), {}, distributed.as_completed()

        def send(count: int) -> None:
            for case in islice(waiting, count):
                future = client.submit(measure, case, pure=False)
                sent[future] = case
                ended.add(future)

        send(RUNS_AHEAD)
        for future in ended:
            yield _result(future, sent.pop(future), address)
            send(1)


def _connected(address: str) -> distributed.Client:
    try:
        client = distributed.Client(address, timeout=CONNECT_SECONDS)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot reach a Dask scheduler at {address}: {error}. "
            "Give the address that `dask scheduler` prints."
        ) from None
    if not client.nthreads():
        client.close()
        raise InputError(f"The cluster has no workers. Start some: dask worker {address}")
    return client


def _result(future: Any, case: Case, address: str) -> Result:
    try:
        return Result(case, future.result().row)
    except distributed.KilledWorker:
        return died(case)
    except Exception as error:  # `measure` raises nothing, so this is the cluster's own trouble
        raise InputError(
            f"The cluster at {address} failed: {error!r}. Is it still up, and is Abreast "
            "installed on its scheduler and workers? The same command carries on."
        ) from None
