"""What every robot of the line does on a tick, whichever tables it obeys."""

from __future__ import annotations

from sim.controllers.api import Briefing, Observation, Vector
from sim.controllers.line.memory import Memory
from sim.controllers.line.smoothing import Smoother, Trim
from sim.controllers.line.terms import CHANGE_OF_STRIP, Message
from sim.controllers.line.view import View
from sim.controllers.status import NOBODY, Flag, Mode, Status

_TABLES = [mode.label for mode in Mode]
_OFFERS_LNP, _OFFERS_RNP = int(Flag.OFFERS_LNP), int(Flag.OFFERS_RNP)
_SOUTHBOUND, _CHANGING_STRIP = int(Flag.SOUTHBOUND), int(Flag.CHANGING_STRIP)


class Member(Memory):
    """A robot of the line. On each tick it makes a view, obeys a table and speaks."""

    view: View

    def __init__(self, briefing: Briefing) -> None:
        """Set the robot up and make its first message, so a subclass sets its own memory first."""
        super().__init__(briefing)
        noise = briefing.sensing_noise
        self.smoother = Smoother(noise, self.params.stride) if noise else None
        self.trim = Trim(briefing.spacing) if noise else None

        self.look(Observation([], [], None))
        self.view.on_left, self.view.on_right = self.il, self.if_
        self.message = self.speak()

    def step(self, seen: Observation) -> Vector:
        self.look(self.smoother.smoothed(seen, self.message.step) if self.smoother else seen)
        table = CHANGE_OF_STRIP if self.stage else _TABLES[self.mode]
        heading = self.heading
        scale = heading / self.briefing.dt
        dx, dy = self._read_table(table)
        self.view.step = dx * heading, dy * heading
        self.message = self.speak()
        return dx * scale, dy * scale

    def look(self, seen: Observation) -> None:
        """Make this tick's `view` from what the robot senses."""
        raise NotImplementedError

    def speak(self) -> Message:
        """Return the message that the others hear on the next tick."""
        raise NotImplementedError

    def common_words(
        self,
    ) -> tuple[int, Mode, int, int, int, bool, bool, bool, int, float, int, int, bool, Vector]:
        """Return the fields of Message, in order, for `speak` to add to."""
        view = self.view
        return (
            self.params.number,
            self.mode,
            self.track,
            view.on_left,
            view.on_right,
            view.gps_on_left,
            view.gps_on_right,
            view.astray,
            self.circling,
            view.wall_distance,
            self.strip,
            self.stage,
            self.last_strip,
            view.step,
        )

    def own_flags(self) -> int:
        """Return the Flag bits that are the controller's own, with the places that it offers."""
        raise NotImplementedError

    def status(self) -> Status:
        flags = _CHANGING_STRIP if self.stage else self.own_flags()
        return (
            self.mode,
            self._fired,
            self.params.roles[self.heading],
            flags | _SOUTHBOUND if self.heading < 0 else flags,
            self.il if self.view.leader else NOBODY,
            self.if_ if self.view.follower else NOBODY,
        )

    def offer_flags(self, left: bool, right: bool) -> int:
        """Return the Flag bits for those of the given sides that have an open inner track."""
        flags, view, is_inner = 0, self.view, self.params.is_inner
        if left and view.on_left == NOBODY and is_inner(self.track - self.heading):
            flags |= _OFFERS_LNP
        if right and view.on_right == NOBODY and is_inner(self.track + self.heading):
            flags |= _OFFERS_RNP
        return flags

    def to_own_track(self) -> float:
        """Return a boundary robot's offset in x to its track, by GPS."""
        briefing, gps = self.briefing, self.view.gps
        assert briefing.strips and gps
        first = self.strip * briefing.strips.width + briefing.target_range
        return (first + briefing.number * briefing.spacing - gps[0]) * self.heading

    def along_strip(self) -> float:
        """Return how far a boundary robot is past the strip's starting line, by GPS."""
        strips, gps = self.briefing.strips, self.view.gps
        assert strips and gps
        return gps[1] if self.heading > 0 else strips.length - gps[1]
