"""A run as arrays: all that the report, the window and the exports ever see of it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, Literal, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from sim.controllers.status import Mode, Role, RuleText
from sim.controllers.team_spec import TeamSpec
from sim.level.model import Level, Shove

Number = TypeVar("Number", bound=np.generic)
Outcome = Literal["finished", "stalled", "timeout"]
STATUS = ("modes", "rules", "roles", "flags", "leaders", "followers")  # a robot's Status, by field
BY_TICK = ("positions", *STATUS, "nearest")  # the arrays that have a row for each tick


class Spending(NamedTuple):
    """The resources that a team has used so far, in a run that counts them."""

    gps_robots: int
    memory_bytes: int  # the most that any one robot has held
    supervisor_bytes: int
    bytes_sent: int  # of every message, on every tick
    bytes_changed: int | None = None  # of those that differ from their sender's last, if known


@dataclass(frozen=True, eq=False)
class Recording:
    """A whole run. Row t holds where the robots stood on tick t, and what they decided there."""

    level: Level
    controller: str  # a label: it is never imported or run
    rule_texts: tuple[RuleText, ...]  # in table order
    outcome: Outcome | None  # None while the run goes on
    dt: float
    positions: NDArray[np.float64]  # tick, robot, xy
    modes: NDArray[np.int16]  # tick, robot: a Mode
    rules: NDArray[np.int16]  # tick, robot: index into `rule_texts`
    roles: NDArray[np.int16]  # tick, robot: a Role
    flags: NDArray[np.int16]  # tick, robot: Flag bits
    leaders: NDArray[np.int16]  # tick, robot: the IL's number, or NOBODY
    followers: NDArray[np.int16]  # tick, robot: the IF's number, or NOBODY
    nearest: NDArray[np.float32]  # tick, robot, xy: offset to the nearest obstacle; NaN for none
    found_at: NDArray[np.float64]  # target: seconds; infinite if not found
    contacts: NDArray[np.int32]  # rows of tick, robot, other robot (NOBODY for an obstacle)
    sketches: NDArray[np.float64] = field(default_factory=lambda: np.empty((0, 5)))  # maps, plans
    # Rows of tick, robot, and the column and row of the square that it marked.
    marks: NDArray[np.int32] = field(default_factory=lambda: np.empty((0, 4), np.int32))
    spending: Spending | None = None  # if the run counted its resources
    # Rows of tick and robot, for each robot that slides from that tick to the next.
    slides: NDArray[np.int32] = field(default_factory=lambda: np.empty((0, 2), np.int32))
    # Touches in slides: rows of the tick after, robot, other robot (or NOBODY), x and y.
    bumps: NDArray[np.float64] = field(default_factory=lambda: np.empty((0, 5)))
    done: frozenset[int] = frozenset()  # the robots that said they were, once the run has ended
    warnings: tuple[str, ...] = ()  # of mistakes in a user's own controller; they are not saved

    @cached_property
    def team(self) -> TeamSpec:
        return TeamSpec.parse(self.controller)

    @property
    def last_tick(self) -> int:
        return len(self.positions) - 1

    @property
    def duration(self) -> float:
        return self.last_tick * self.dt

    @property
    def in_line(self) -> bool:
        """Whether the team is a line, with roles, links and flags."""
        return bool((self.roles[0] != Role.INTERIOR).any())

    @cached_property
    def has_transit(self) -> bool:
        """Whether any robot is ever on its way to work, as only those with a map are."""
        return bool((self.modes == Mode.TRANSIT).any())

    @property
    def all_broken_down(self) -> bool:
        return bool((self.modes[-1] == Mode.BROKEN).all())

    def sliding(self, tick: float) -> list[int]:
        """Return the robots that slide, shoved or knocked, from this tick to the next."""
        robots: list[int] = self.slides[self.slides[:, 0] == int(tick), 1].tolist()
        return robots

    def shoves_felt(self) -> list[tuple[int, Shove]]:
        """Return the tick and the shove for each one that has moved a robot, in order."""
        return [
            (tick, shove)
            for tick, shoves in sorted(self.level.by_tick(self.level.shoves).items())
            for shove in shoves
            if tick < self.last_tick and self.modes[tick, shove.robot] != Mode.BROKEN
        ]

    def found_by(self, tick: float) -> int:
        """Return how many mines have been found by a tick."""
        return int(np.count_nonzero(self.found_at <= tick * self.dt + 1e-9))


def enlarged(rows: NDArray[Number], length: int) -> NDArray[Number]:
    """Return a copy of an array with room for `length` rows, for a recording that grows."""
    larger = np.empty((length, *rows.shape[1:]), rows.dtype)
    larger[: len(rows)] = rows
    return larger


class Log(Generic[Number]):
    """A table that is only ever added to, so that a view of its rows stays true."""

    def __init__(self, columns: int, dtype: type[Number]) -> None:
        self._rows: NDArray[Number] = np.empty((0, columns), dtype)
        self._used = 0

    @property
    def rows(self) -> NDArray[Number]:
        return self._rows[: self._used]

    def add(self, rows: Sequence[Sequence[float]]) -> None:
        if rows:
            start, self._used = self._used, self._used + len(rows)
            if self._used > len(self._rows):
                self._rows = enlarged(self._rows[:start], 2 * self._used)
            self._rows[start : self._used] = rows
