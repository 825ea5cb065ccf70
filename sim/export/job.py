"""An export in a process of its own, so that the window keeps its frame rate."""

from __future__ import annotations

import multiprocessing
import signal
from collections.abc import Sequence
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path
from threading import Event, Thread

from sim.errors import InputError
from sim.export.options import Options, check_request, check_times
from sim.export.writing import export
from sim.files import StrPath
from sim.run.recording import Recording

POLL = 0.05  # seconds


class Export:
    """Start it, then watch `progress` until `done`. `error` then says if, and why, it failed."""

    def __init__(
        self,
        recordings: Sequence[Recording],
        path: StrPath,
        options: Options,
        overwrite: bool = False,
    ) -> None:
        self.path = Path(path)
        check_request(self.path, options, overwrite)
        check_times(recordings, options, self.path)
        self._request = (list(recordings), self.path, options, overwrite)
        self._cancelled = Event()
        self.progress = 0.0
        self.done = False
        self.error: str | None = None

    def start(self) -> None:
        Thread(target=self._watch, name="export", daemon=True).start()

    def cancel(self) -> None:
        """`done` follows once the unfinished file is gone."""
        self._cancelled.set()

    def _watch(self) -> None:
        context = multiprocessing.get_context("spawn")  # a fork would copy the window's threads
        ours, theirs = context.Pipe()
        process = context.Process(target=_work, args=(theirs,), daemon=True)
        try:
            with ours:
                with theirs:
                    process.start()
                ours.send(self._request)
                self._listen(ours)
        except (EOFError, OSError):
            self.error = "The export stopped without saying why. Memory may have run out."
        if process.pid:
            process.join()
        self.done = True

    def _listen(self, pipe: Connection) -> None:
        """Hears shares, and at last None or an error. Hanging up is what cancels."""
        while not self._cancelled.is_set():
            if pipe.poll(POLL):
                news = pipe.recv()
                if not isinstance(news, float):
                    self.error = news
                    return
                self.progress = news


class _CancelledError(Exception):
    pass


def _work(pipe: Connection) -> None:
    def cancel(*_: object) -> None:
        raise _CancelledError

    def progress(share: float) -> None:
        try:
            pipe.send(float(share))
        except OSError:  # cancelled, or the window has gone
            cancel()

    for interruption in (signal.SIGINT, signal.SIGTERM):
        signal.signal(interruption, cancel)
    with suppress(_CancelledError, EOFError, OSError):
        try:
            recordings, path, options, overwrite = pipe.recv()
            export(recordings, path, options, overwrite, progress)
        except InputError as error:
            pipe.send(str(error))
        else:
            pipe.send(None)
