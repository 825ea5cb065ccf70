"""A team that runs a user's controller: its messages are copied, and its faults explained."""

from __future__ import annotations

import contextlib
import sys
from pathlib import Path
from types import CodeType, FrameType
from typing import Any

from sim.controllers.api import Briefing, Controller, Observation, Vector
from sim.controllers.own_faults import describe_fault
from sim.controllers.registry import Design
from sim.controllers.rules import RuleController, as_vector
from sim.controllers.status import Mode, Status, lone_status
from sim.errors import ControllerError
from sim.level.model import Level
from sim.run.messages import PLAIN, Snapshot, constants_of
from sim.run.team import Decider, Team


class OwnTeam(Team):
    """A team whose code is in a user's `file`, and so is not trusted as a built-in one is."""

    def __init__(self, level: Level, design: Design, file: Path) -> None:
        self._file, self._tick = file, 0
        self._constants = constants_of(design.controller)
        self._sent: dict[int, Snapshot] = {}  # by sender
        self._copying = True
        super().__init__(level, design)

    def messages(self) -> list[Any]:
        return [self._as_sent(*each) for each in enumerate(super().messages())]

    def decide(self, seen: list[Observation]) -> tuple[list[Vector], list[Status]]:
        decisions = super().decide(seen)
        self._tick += 1
        return decisions

    def _new_robot(self, controller: type[Controller], briefing: Briefing) -> Controller:
        try:
            return controller(briefing)
        except (Exception, SystemExit) as error:
            fault = describe_fault(error, self._file, briefing)
            raise ControllerError(f"Robot {briefing.number + 1}, before tick 0: {fault}") from None

    def _decider(self, number: int, robot: Controller) -> Decider:
        def heard(said: Any) -> Any:
            return said.heard_by(number) if isinstance(said, Snapshot) else said

        def decide(seen: Observation) -> tuple[Vector, Status]:
            for other in seen.robots:
                other.message = heard(other.message)
            seen.radio = tuple(map(heard, seen.radio))
            return _checked_step(robot, seen, self._file, number, self._tick)

        return decide

    def _as_sent(self, sender: int, message: Any) -> Any:
        """Return a snapshot of a message, or the message itself if it needs none or allows none."""
        if type(message) in PLAIN or not self._copying:
            return message
        last = self._sent.get(sender)
        if last and last.value is message and last.is_unchanged():
            return last
        try:
            self._sent[sender] = Snapshot(message, self._constants)
        except (OverflowError, RecursionError):
            self._copying = False
            print(
                f"Warning: robot {sender + 1}'s message is too large to copy. From here on, "
                "messages are passed on as they are, so change none after sending it.",
                file=sys.stderr,
            )
            return message
        except Exception:  # whatever its own class raises when it is pickled
            return message
        return self._sent[sender]


def _checked_step(
    robot: Controller, seen: Observation, file: Path, number: int, tick: int
) -> tuple[Vector, Status]:
    """Ask a robot for its velocity and status, and turn any fault into a ControllerError."""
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
