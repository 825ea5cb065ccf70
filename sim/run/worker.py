"""A worker process: it answers each order with instalments, and then the error or an empty text."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
import time
import traceback
from contextlib import suppress
from multiprocessing.connection import Connection

from sim.errors import InputError
from sim.gc_pause import gc_paused
from sim.level.model import Level
from sim.run.instalments import instalment

INSTALMENT_SECONDS = 0.03


def serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the window's to act on
    if hasattr(os, "nice"):  # on a busy machine, frames come first
        os.nice(5)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            if order := pipe.recv():  # or a recall that came after its run had ended
                pipe.send(_carry_out(pipe, *order))


def own_fault(error: Exception) -> str:
    """Words for a fault of our own that broke a run off. Its trace goes to standard error."""
    traceback.print_exception(error)
    return f"Abreast could not go on with this run: {error!r}"


def _die_with_parent() -> None:
    """Even if the window was killed while a user's controller hangs."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _carry_out(pipe: Connection, level: Level, controller: str) -> str:
    """Returns why the run broke off, if it did."""
    from sim.run.simulation import Simulation  # the window itself need not wait for pymunk

    simulation, sent, fault = None, 0, ""
    try:
        simulation = Simulation(level, controller)
        while simulation.outcome is None:
            if pipe.poll():
                return ""
            pipe.send(instalment(simulation.recording(), sent))
            sent, due = simulation.tick + 1, time.monotonic() + INSTALMENT_SECONDS
            with gc_paused():
                while simulation.outcome is None and time.monotonic() < due:
                    simulation.advance(1)
    except InputError as error:
        fault = str(error)
    except Exception as error:
        fault = own_fault(error)
    if simulation:
        pipe.send(instalment(simulation.recording(), sent))
    return fault
