"""One tick as a robot of the line sees it. It holds facts: what to do about them is for the rows.

Everything is in the robot's own frame, in which it sweeps toward +y with its IL on its left.
On a southbound strip that frame is the compass's turned by 180 degrees.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

from sim.controllers.api import Observation, Sighting, Vector
from sim.controllers.line.memory import Memory
from sim.controllers.line.terms import CLOCKWISE, CONTOUR, RUN
from sim.controllers.status import NOBODY, Role

NEED_LEADER, NEED_FOLLOWER = (Role.INTERIOR, Role.RSB), (Role.INTERIOR, Role.LSB)


@dataclass(slots=True)
class Place:
    """An open track, as a follower can locate it."""

    anchor: Sighting
    side: int  # of the anchor
    track: int
    dx: float  # from the follower to the track


class View:
    """Made afresh on each tick. A value that stands on the class holds until the tick sets it."""

    wall: Vector | None = None  # the obstacle that it heeds: the nearest, unless a row says not
    wall_distance = math.inf
    on_left = on_right = NOBODY  # who has, or has claimed, the track on that side
    left: Sighting | None = None  # the robot that has that track, linked or not
    right: Sighting | None = None
    leader: Sighting | None = None  # the IL
    follower: Sighting | None = None  # the IF
    lacks_leader = lacks_follower = False  # a boundary robot needs only one of them
    gps_on_left = gps_on_right = False  # see Message
    lag = 0.0  # how far it must go on this tick to be abreast of the neighbour ahead
    lead = 0.0  # how far it is ahead of the neighbour behind

    # What rows that go on leave for the rows below them
    places: Sequence[Place] = ()  # those that a follower has not ruled out, nearest first
    direction = CLOCKWISE  # in which to follow the contour
    gives_way_to: Sequence[Sighting] = ()

    step: Vector = (0.0, 0.0)  # that the rows chose, by the compass, to be said

    def __init__(self, robot: Memory, seen: Observation) -> None:
        params = robot.params
        obstacles, robots = seen.obstacles, seen.robots
        if params.sees_further:
            obstacles = [o for o in obstacles if math.hypot(*o) <= params.horizon]
            robots = [s for s in robots if math.hypot(s.dx, s.dy) <= params.horizon]
        if robot.heading < 0:
            obstacles = [(-x, -y) for x, y in obstacles]
            for other in robots:
                other.dx, other.dy = -other.dx, -other.dy
        self.obstacles, self.robots, self.gps = obstacles, robots, seen.gps
        self.crowd: list[Sighting] = []  # the robots near enough to be in the way
        if obstacles:
            self.heed(obstacles[0])
        self._find_neighbours(robot)
        self.find_links(robot)

    def heed(self, obstacle: Vector) -> None:
        self.wall, self.wall_distance = obstacle, math.hypot(*obstacle)

    def find_links(self, robot: Memory) -> None:
        """Which of its neighbours are the IL and the IF that it has assigned."""
        left, right, role = self.left, self.right, robot.params.roles[robot.heading]
        self.leader = left if left and self.on_left == robot.il else None
        self.follower = right if right and self.on_right == robot.if_ else None
        self.lacks_leader = self.leader is None and role in NEED_LEADER
        self.lacks_follower = self.follower is None and role in NEED_FOLLOWER
        self.gps_on_left = self.leader.message.gps_on_left if self.leader else role is Role.LSB
        self.gps_on_right = (
            self.follower.message.gps_on_right if self.follower else role is Role.RSB
        )
        lag = lead = 0.0
        for other in (self.leader, self.follower):
            if other:
                dy = other.dy
                if -dy > lead:
                    lead = -dy
                if other.message.mode is RUN:
                    dy += robot.params.stride
                if dy > lag:
                    lag = dy
        self.lag, self.lead = lag, lead

    def _find_neighbours(self, robot: Memory) -> None:
        left = right = None
        left_track, right_track = robot.track - robot.heading, robot.track + robot.heading
        crowding = robot.params.crowding_squared
        for other in self.robots:
            if other.dx * other.dx + other.dy * other.dy < crowding:
                self.crowd.append(other)
            theirs = other.message.track
            if theirs == left_track:
                left = _holder(left, other, robot.message.on_left) if left else other
            elif theirs == right_track:
                right = _holder(right, other, robot.message.on_right) if right else other
        # A claimant is no neighbour yet, and has none.
        if left:
            self.on_left = left.message.number
            if left.message.mode is not CONTOUR and robot.mode is not CONTOUR:
                self.left = left
        if right:
            self.on_right = right.message.number
            if right.message.mode is not CONTOUR and robot.mode is not CONTOUR:
                self.right = right


def _holder(one: Sighting, other: Sighting, named: int) -> Sighting:
    """Of two robots on one track: a robot before a claimant, then the one named, or the nearer."""
    return min(
        one, other, key=lambda s: (s.message.mode is CONTOUR, s.message.number != named, abs(s.dy))
    )
