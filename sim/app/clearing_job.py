"""A run's uncleared ground, worked out on a thread for as long as the window asks for it."""

from __future__ import annotations

import time
from concurrent.futures import Future
from contextlib import suppress

from sim.app.background import give_way, in_background
from sim.errors import own_fault
from sim.recording.model import Recording
from sim.results.intruders.clearing import Clearing

_PATIENCE = 1.0  # seconds for which it goes on unasked


class _Unwanted(Exception):
    """Raised within the thread to stop it. The next one takes up where it left off."""


class ClearingJob:
    """The background work on a run's uncleared ground, which stops when nobody asks for it."""

    def __init__(self) -> None:
        self.clearing: Clearing | None = None
        self.error = ""
        self._asked_at = 0.0
        self._thread: Future[None] | None = None

    @property
    def busy(self) -> bool:
        return self._thread is not None and not self._thread.done()

    def ask(self, recording: Recording) -> None:
        """Keep the work going, up to the end of `recording`. Call it on every frame."""
        self._asked_at = time.monotonic()
        known = len(self.clearing.cleared) if self.clearing else 0
        if known <= recording.last_tick and not (self.busy or self.error):
            self._thread = in_background(lambda: self._work(recording))

    def _work(self, recording: Recording) -> None:
        try:
            with suppress(_Unwanted):
                self.clearing = self.clearing or Clearing(recording.level)
                self.clearing.extend(recording, self._pause)
        except Exception as error:  # a fault of our own must not take the run with it
            self.error = own_fault(error)

    def _pause(self) -> None:
        give_way()
        if time.monotonic() - self._asked_at > _PATIENCE:
            raise _Unwanted
