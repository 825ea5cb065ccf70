"""An export in a child process, so that the window keeps its frame rate."""

from __future__ import annotations

import atexit
import signal
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from threading import Thread

from sim.child_process import ChildProcess
from sim.errors import InputError
from sim.export.options import Options, check_request, check_times
from sim.export.writing import Progress, export
from sim.files import StrPath, reason
from sim.recording.model import Recording

CANCEL_SECONDS = 30.0  # to end the frame or figure that is being drawn, and delete the file


class _Cancelled(Exception):
    """Raised to unwind the thread that watches a cancelled export."""


class Export:
    """An export that runs in the background.

    Start it, then watch `progress` until `done`. `error` then says if, and why, it failed.
    """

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
        self._write = partial(export, list(recordings), self.path, options, overwrite)
        self._thread = Thread(target=self._watch, name="export", daemon=True)
        self._cancelled = False
        self.progress = 0.0
        self.done = False
        self.error: str | None = None

    def start(self) -> None:
        atexit.register(self._abandon)
        self._thread.start()

    def cancel(self) -> None:
        """Ask it to stop. It is `done` once the unfinished file is gone."""
        self._cancelled = True

    def _abandon(self) -> None:
        """Cancel and wait as Python exits, since on Windows a child gets no time to tidy up."""
        self.cancel()
        self._thread.join()

    def _watch(self) -> None:
        try:
            self._follow(ChildProcess("sim.export.writing", CANCEL_SECONDS))
        except _Cancelled:
            pass
        except InputError as error:
            self.error = str(error)
        except OSError as error:
            self.error = f"Cannot start the export: {reason(error)}."
        finally:
            atexit.unregister(self._abandon)
            self.done = True

    def _follow(self, child: ChildProcess) -> None:
        try:
            for share in child.do(partial(_write_tidily, self._write), self._pulse):
                self.progress = share
        finally:
            child.cancel()
            child.end()

    def _pulse(self) -> None:
        if self._cancelled:
            raise _Cancelled


def _write_tidily(write: Callable[[Progress], None], progress: Progress) -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())  # as at a log-out: leave no half file
    write(progress)
