"""Asks a user's own controller for its step, and says where it went wrong if it does."""

from __future__ import annotations

import contextlib
import sys
from pathlib import Path
from types import CodeType, FrameType

from sim.controllers.api import Briefing, Controller, Observation, Vector
from sim.controllers.own_faults import describe_fault
from sim.controllers.rules import RuleController, as_vector
from sim.controllers.status import Mode, Status, lone_status
from sim.errors import ControllerError


def checked_step(
    robot: Controller, seen: Observation, file: Path, number: int, tick: int
) -> tuple[Vector, Status]:
    who = f"Robot {number + 1}, tick {tick}"
    exit_line = _ExitLine(getattr(robot.step, "__code__", None))
    try:
        # What a controller prints must not end up inside a --json report.
        with contextlib.redirect_stdout(sys.stderr), exit_line:
            answer = robot.step(seen)
        # A `status` of the user's own making is not ours to trust.
        has_tables = isinstance(robot, RuleController)
        status = robot.status() if has_tables else lone_status(Mode(robot.mode))
    except (Exception, SystemExit) as error:
        told = [each for each in vars(robot).values() if isinstance(each, Briefing)]
        raise ControllerError(f"{who}: {describe_fault(error, file, seen, *told)}") from error
    if status[0] == Mode.BROKEN:  # the audit would take it for a wreck, and excuse what it hides
        raise ControllerError(f"{who}: its mode is Mode.BROKEN, which only a breakdown may set.")
    velocity = as_vector(answer)
    if velocity is None:
        raise ControllerError(
            f"{who}: {file.name}, line {exit_line.number}: step returned {answer!r:.80}, "
            "which is not a velocity of two finite numbers."
        )
    return velocity, status


class _ExitLine:
    """Notes the line on which a function returns: a NaN, unlike an exception, has no traceback."""

    def __init__(self, code: CodeType | None) -> None:
        self._code = code
        self._profiler = sys.getprofile()
        self.number = code.co_firstlineno if code else 0

    def __enter__(self) -> None:
        if self._profiler is None:  # a profiler that the user runs has the hook already
            sys.setprofile(self._watch)

    def __exit__(self, *_error: object) -> None:
        if self._profiler is None:
            sys.setprofile(None)

    def _watch(self, frame: FrameType, event: str, _value: object) -> None:
        if event == "return" and frame.f_code is self._code:
            self.number = frame.f_lineno
