"""A worker process: it answers each order with instalments, and then the error or an empty text."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path

from sim.errors import InputError
from sim.level.model import Level
from sim.run.instalments import instalment

INSTALMENT_SECONDS = 0.03
ROBOT_TICKS_A_LOOK = 200  # between two looks at the clock and the pipe


def serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the window's to act on
    if hasattr(os, "nice"):  # on a busy machine, frames come first
        os.nice(5)
    threading.Thread(target=_die_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            if order := pipe.recv():  # or a recall that came after its run had ended
                (level, controller), known = order, set(sys.modules)
                pipe.send(_carry_out(pipe, level, controller))
                _forget_modules_beside(controller, known)


def _forget_modules_beside(controller: str, known: set[str]) -> None:
    """What a user's controller imported from its own folder may be edited before the next run."""
    folder = Path(controller.rpartition(":")[0]).expanduser().resolve().parent
    for name in set(sys.modules) - known:
        if Path(getattr(sys.modules[name], "__file__", None) or "").parent == folder:
            del sys.modules[name]


def _die_with_parent() -> None:
    """Even if the window was killed while a user's controller hangs."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _carry_out(pipe: Connection, level: Level, controller: str) -> str:
    """Returns why the run broke off, if it did."""
    from sim.run.simulation import Simulation  # the window itself need not wait for pymunk

    simulation, sent, due, fault = None, 0, 0.0, ""
    try:
        simulation = Simulation(level, controller)
        while simulation.outcome is None:
            if pipe.poll():
                return ""
            if time.monotonic() >= due:
                pipe.send(instalment(simulation.recording(), sent))
                sent, due = simulation.tick + 1, time.monotonic() + INSTALMENT_SECONDS
            simulation.advance(max(1, ROBOT_TICKS_A_LOOK // level.robots.count))
    except InputError as error:
        fault = str(error)
    except Exception as error:  # a fault of our own
        traceback.print_exc()
        fault = f"Abreast could not go on with this run: {error!r}"
    if simulation:
        pipe.send(instalment(simulation.recording(), sent))
    return fault
