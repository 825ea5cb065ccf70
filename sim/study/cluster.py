"""Runs cases on a Dask cluster. joblib's own bridge would keep them here if it has one thread."""

from __future__ import annotations

import logging
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from queue import Empty, SimpleQueue
from tempfile import TemporaryDirectory
from threading import Lock
from typing import Any

from tqdm import tqdm

from sim.controllers.own_code import sources
from sim.errors import InputError
from sim.study.measure import Result, Row, died, measure
from sim.study.plan import Case
from sim.version import __version__
from sim.words import counted

try:
    import distributed
except ImportError:
    raise InputError('--cluster needs Dask. Run: pip install "dask[distributed]"') from None

CONNECT_SECONDS = 10
QUIET_SECONDS = 3  # with no result, after which the scheduler is asked whether it has workers
RUNS_AHEAD = 2_000  # enough for a large cluster, and few enough for its scheduler

_ONE_AT_A_TIME = Lock()  # a process can import from beside only one controller at once


@dataclass(frozen=True)
class Code:
    """A user's controller and the files that it imports from beside it, as sent to a worker."""

    folder: str  # where they are, on the machine that gave the command
    main: str
    files: dict[str, bytes]  # by path within the folder, with forward slashes

    @staticmethod
    def read(file: Path) -> Code:
        files = {
            path.relative_to(file.parent).as_posix(): text for path, text in sources(file).items()
        }
        return Code(str(file.parent), file.name, files)

    @contextmanager
    def unpacked(self) -> Iterator[Path]:
        """Give the path of the main file, in a folder on this machine that holds just this code.

        The original folder is used if it is here and the same, as it may also hold data.
        """
        if self._is_in(original := Path(self.folder)):
            yield original / self.main
            return
        with TemporaryDirectory(prefix="abreast-") as folder:
            for name, text in self.files.items():
                Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
                Path(folder, name).write_bytes(text)
            yield Path(folder, self.main)

    def _is_in(self, folder: Path) -> bool:
        with suppress(OSError):
            return all((folder / name).read_bytes() == text for name, text in self.files.items())
        return False


def results(cases: list[Case], address: str) -> Iterator[Result]:
    """Run the cases on the cluster whose scheduler is at `address`, and yield each as it ends."""
    teams = {case.setting.team for case in cases}
    code = {team: Code.read(team.file) for team in teams if team.file}
    with _connected(address) as client:
        waiting, sent = iter(cases), {}
        ended: SimpleQueue[Any] = SimpleQueue()

        def send(count: int) -> None:
            for case in islice(waiting, count):
                own = code.get(case.setting.team)
                future = client.submit(_on_worker, case, own, __version__, pure=False)
                sent[future] = case
                future.add_done_callback(ended.put)

        send(RUNS_AHEAD)
        for left in range(len(cases), 0, -1):
            try:
                future = _next_to_end(ended, client, address, left)
                case = sent.pop(future)
                result = Result(case, future.result())
            except distributed.KilledWorker:
                result = died(case)
            except InputError:
                raise
            except Exception as error:  # `measure` raises nothing, so this is the cluster's trouble
                raise InputError(
                    f"The cluster at {address} failed: {error!r}. Is it still up, and is Abreast "
                    f"{__version__} installed on its scheduler and workers? The same command "
                    "carries on."
                ) from None
            yield result
            send(1)


def _on_worker(case: Case, code: Code | None, version: str) -> Row:
    """Run one case, with the very code that the study was started with."""
    if version != __version__:
        raise InputError(f"A worker has Abreast {__version__}. Install {version} on every one.")
    if code is None:
        return measure(case).row
    team = case.setting.team
    with _ONE_AT_A_TIME, _ignoring_own_folder(), code.unpacked() as file:
        here = replace(team, controller=f"{file}:{team.controller.rpartition(':')[2]}")
        return measure(case, here).row


@contextmanager
def _ignoring_own_folder() -> Iterator[None]:
    """Keep `import` out of the folder that the worker was started in, which may have namesakes."""
    usual = sys.path
    sys.path = [folder for folder in usual if Path(folder).resolve() != Path.cwd().resolve()]
    try:
        yield
    finally:
        sys.path = usual


def _connected(address: str) -> distributed.Client:
    # Dask would log a long traceback for a lost scheduler, of which `results` tells in a sentence.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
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


def _next_to_end(ended: SimpleQueue[Any], client: Any, address: str, left: int) -> Any:
    """Wait for a run to end, and say so once if there is no worker left to run any."""
    told = False
    while True:
        with suppress(Empty):
            return ended.get(timeout=QUIET_SECONDS)
        if not told and not client.nthreads():
            told = True
            tqdm.write(
                f"Waiting for a worker: the cluster has none left, and {counted(left, 'run')} to "
                f"go. Start one with `dask worker {address}`, or stop with Ctrl-C and carry on "
                "later.",
                sys.stderr,
            )
