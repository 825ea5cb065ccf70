"""Slow work on other threads, which gives way whenever the window draws a frame."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import TypeVar

Result = TypeVar("Result")

# Python runs one thread at a time, so a worker that never paused would slow every frame.
_between_frames = threading.Event()
_between_frames.set()


@contextmanager
def drawing_frame() -> Iterator[None]:
    """Mark a frame being drawn: workers finish their step, and start no other until it ends."""
    _between_frames.clear()
    try:
        yield
    finally:
        _between_frames.set()


def give_way() -> None:
    """Wait until no frame is being drawn. A worker calls this every millisecond or so."""
    _between_frames.wait()


def in_background(work: Callable[[], Result]) -> Future[Result]:
    """Start `work` on a daemon thread, which cannot keep a closed window's process alive."""
    future: Future[Result] = Future()

    def run() -> None:
        give_way()
        try:
            future.set_result(work())
        except BaseException as error:  # whoever asks for the result gets it
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future
