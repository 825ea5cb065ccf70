"""A pause for Python's garbage collector."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def gc_paused() -> Iterator[None]:
    """Switch the garbage collector off for work that makes very many objects and few cycles.

    In a large team's tick or a long file's tree, searching them would take a quarter of the time.
    """
    if not gc.isenabled():  # whoever paused it will start it again
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
