"""A robot of the line: its memory, and what it makes of each observation.

Everything here is in the robot's own frame, in which it sweeps toward +y with its IL on its left.
On a southbound strip that frame is the compass's turned by 180 degrees.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, ClassVar

from sim.controllers.api import Briefing, Controller, Observation, Sighting, Vector
from sim.controllers.rules import RuleBook
from sim.controllers.status import NOBODY, Flag, Mode, Role, Status

RUN, CONTOUR, STANDSTILL = Mode.RUN, Mode.CONTOUR, Mode.STANDSTILL
LEFT, RIGHT = -1, 1  # sides, as the sign of x
WEST, EAST = -1, 1  # likewise, by the compass
CLOCKWISE, COUNTERCLOCKWISE = 1, -1
SWEEPING, ENDING, LINED_UP, SHIFTING, ARRIVED = range(5)  # the stages of a strip
NO_TRACK = -9  # not next to any real track
CHANGE_OF_STRIP = "Change of strip"

# In strides from a robot's skin. The contour lies well outside the clearance, so a track that is
# blocked by a hair is still crossed by the followers, who can then find where it comes free.
CLEARANCE = 0.25  # the nearest that it comes to an obstacle
CONTOUR_GAP = 1.25  # where it follows a contour
CROWDING = 3.2  # robots further off than this cannot get in its way within a tick
HORIZON = 2.04  # spacings that it heeds, however far it sees: two, and a little for noise
SPRINT = 1.5  # times its speed: the most that closing up uses, whatever `max_speed` allows

_TABLES = [mode.label for mode in Mode]
_OFFERS_LNP, _OFFERS_RNP = int(Flag.OFFERS_LNP), int(Flag.OFFERS_RNP)
_SOUTHBOUND, _CHANGING_STRIP = int(Flag.SOUTHBOUND), int(Flag.CHANGING_STRIP)


def contour_gap(radius: float, stride: float) -> float:
    """How far from an obstacle a follower keeps its centre."""
    return radius + CONTOUR_GAP * stride


@dataclass(slots=True)
class Message:
    """What every robot of the line says. Each controller adds a few words of its own."""

    number: int
    mode: Mode
    track: int  # counted from the west of the strip; NO_TRACK on a contour
    on_left: int  # who has, or has claimed, the track on that side; NOBODY if it is open
    on_right: int
    circling: int  # CLOCKWISE or COUNTERCLOCKWISE; 0 on a track, or holding still for a place
    wall_distance: float
    strip: int
    stage: int
    last_strip: bool


@dataclass(slots=True)
class Claim:
    """A follower's claim to the track on one side of an anchor, a robot that has its own."""

    anchor: int  # NOBODY for a boundary robot, which finds its track by GPS
    side: int
    landed: bool = False


class Member(Controller):
    book: ClassVar[RuleBook[Any]]

    def __init_subclass__(cls) -> None:
        if "book" in vars(cls):
            cls.rule_texts = cls.book.texts

    def __init__(self, briefing: Briefing) -> None:
        super().__init__(briefing)
        self.number = briefing.number
        self.spacing = briefing.spacing
        self.radius = briefing.radius
        self.stride = briefing.speed * briefing.dt  # metres a tick
        self.sprint = min(briefing.max_speed * briefing.dt, SPRINT * self.stride)
        self.clearance = self.radius + CLEARANCE * self.stride
        self.contour_gap = contour_gap(self.radius, self.stride)
        self.last_track = briefing.team_size - 1
        self.is_boundary = briefing.number in (0, self.last_track)
        self._crowding = self.apart(CROWDING) ** 2
        self._horizon = HORIZON * briefing.spacing
        self._sees_further = briefing.proximity_limit > self._horizon

        # Memory
        self.mode = RUN
        self.heading = 1  # +1 northbound, -1 southbound
        self.strip = 0
        self.stage = SWEEPING
        self.last_strip = False
        self.told_from = WEST  # the side from which it heard that the strip has ended
        self.countdown = 0  # ticks until the line sets off on a new strip
        self.track = briefing.number
        self.claim: Claim | None = None
        self.circling = 0
        self.swerve = 0  # how far its last step turned outward from the contour
        self.on_left = self.number - 1 if self.number else NOBODY
        self.on_right = self.number + 1 if self.number < self.last_track else NOBODY
        self.rule = 0
        self._take_role()

        # This tick's view
        self.obstacles: list[Vector] = []
        self.wall: Vector | None = None  # the obstacle that it heeds
        self.wall_distance = math.inf
        self.robots: list[Sighting] = []
        self.crowd: list[Sighting] = []  # those near enough to be in the way
        self.leader: Sighting | None = None  # the IL
        self.follower: Sighting | None = None  # the IF
        self.lacks_leader = self.lacks_follower = False  # a boundary robot needs only one of them
        self.lag = 0.0  # how far it must go on this tick to be abreast of the neighbour ahead
        self.lead = 0.0  # how far it is ahead of the neighbour behind
        self.gps: Vector = (math.nan, math.nan)

    def step(self, seen: Observation) -> Vector:
        self.look(seen)
        table = CHANGE_OF_STRIP if self.stage else _TABLES[self.mode]
        scale = self.heading / self.briefing.dt
        self.rule, (dx, dy) = self.book.fire(table, self)
        self.message = self.speak()
        return dx * scale, dy * scale

    def look(self, seen: Observation) -> None:
        self.obstacles, self.robots = seen.obstacles, seen.robots
        if self._sees_further:
            self.obstacles = [o for o in seen.obstacles if math.hypot(*o) <= self._horizon]
            self.robots = [s for s in seen.robots if math.hypot(s.dx, s.dy) <= self._horizon]
        if self.heading < 0:
            self.obstacles = [(-x, -y) for x, y in self.obstacles]
            for other in self.robots:
                other.dx, other.dy = -other.dx, -other.dy
        if seen.gps:
            self.gps = seen.gps
        if self.obstacles:
            self.wall = self.choose_wall()
            self.wall_distance = math.hypot(*self.wall)
        else:
            self.wall, self.wall_distance = None, math.inf
        self._find_neighbours()

    def choose_wall(self) -> Vector:
        """The paper's robots heed only the nearest obstacle."""
        return self.obstacles[0]

    def speak(self) -> Message:
        raise NotImplementedError

    def common_words(self) -> tuple[int, Mode, int, int, int, int, float, int, int, bool]:
        """The fields of Message, in order, for `speak` to add to."""
        return (
            self.number,
            self.mode,
            self.track,
            self.on_left,
            self.on_right,
            self.circling,
            self.wall_distance,
            self.strip,
            self.stage,
            self.last_strip,
        )

    def own_flags(self) -> int:
        """The Flag bits that are the controller's own, with the places that it offers."""
        raise NotImplementedError

    def status(self) -> Status:
        flags = _CHANGING_STRIP if self.stage else self.own_flags()
        leader, follower = self.leader, self.follower
        return (
            self.mode,
            self.rule,
            self.role,
            flags | _SOUTHBOUND if self.heading < 0 else flags,
            leader.message.number if leader else NOBODY,
            follower.message.number if follower else NOBODY,
        )

    def offer_flags(self, left: bool, right: bool) -> int:
        """Of the sides that it would offer, those that are open and no outer track."""
        flags = 0
        if left and self.on_left == NOBODY and self.is_inner(self.track - self.heading):
            flags |= _OFFERS_LNP
        if right and self.on_right == NOBODY and self.is_inner(self.track + self.heading):
            flags |= _OFFERS_RNP
        return flags

    def apart(self, strides: float) -> float:
        """The distance between the centres of two robots with this much room between them."""
        return 2 * self.radius + strides * self.stride

    def is_inner(self, track: int) -> bool:
        return 0 < track < self.last_track

    def to_own_track(self) -> float:
        """A boundary robot's offset in x to its track, by GPS."""
        briefing = self.briefing
        assert briefing.strips
        x = self.strip * briefing.strips.width + briefing.target_range + self.number * self.spacing
        return (x - self.gps[0]) * self.heading

    def along_strip(self) -> float:
        """How far a boundary robot is past the strip's starting line, by GPS."""
        assert self.briefing.strips
        return self.gps[1] if self.heading > 0 else self.briefing.strips.length - self.gps[1]

    def turn_round(self) -> None:
        self.heading = -self.heading
        self.on_left, self.on_right = self.on_right, self.on_left
        self.leader, self.follower = self.follower, self.leader
        self._take_role()

    def _take_role(self) -> None:
        leftmost = 0 if self.heading > 0 else self.last_track
        self.needs_leader = self.number != leftmost
        self.needs_follower = self.number != self.last_track - leftmost
        if self.needs_leader:
            self.role = Role.INTERIOR if self.needs_follower else Role.RSB
        else:
            self.role = Role.LSB if self.needs_follower else Role.ALONE

    def _find_neighbours(self) -> None:
        """Links go by position: the IL and the IF are whoever is seen on the adjacent tracks."""
        self.crowd = []
        left = right = None
        left_track, right_track = self.track - self.heading, self.track + self.heading
        for other in self.robots:
            square = other.dx * other.dx + other.dy * other.dy
            if square < self._crowding:
                self.crowd.append(other)
            theirs = other.message.track
            if theirs == left_track:
                left = _likelier(left, other, self.on_left) if left else other
            elif theirs == right_track:
                right = _likelier(right, other, self.on_right) if right else other
        self.on_left = left.message.number if left else NOBODY
        self.on_right = right.message.number if right else NOBODY
        self.lag = self.lead = 0.0
        self.leader = self._link(left) if left else None
        self.follower = self._link(right) if right else None
        self.lacks_leader = self.leader is None and self.needs_leader
        self.lacks_follower = self.follower is None and self.needs_follower

    def _link(self, other: Sighting) -> Sighting | None:
        """A claimant is no neighbour yet, and has none."""
        mode, dy = other.message.mode, other.dy
        if mode is CONTOUR or self.mode is CONTOUR:
            return None
        if -dy > self.lead:
            self.lead = -dy
        ahead = dy + self.stride if mode is RUN else dy
        if ahead > self.lag:
            self.lag = ahead
        return other


def _likelier(one: Sighting, other: Sighting, holder: int) -> Sighting:
    """Of two robots on one track: a robot before a claimant, then the holder, then the nearer."""
    return min(
        one, other, key=lambda s: (s.message.mode is CONTOUR, s.message.number != holder, abs(s.dy))
    )
