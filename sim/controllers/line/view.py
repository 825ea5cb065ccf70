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
from sim.controllers.rules import STAY
from sim.controllers.status import NOBODY, Role

NEED_LEADER, NEED_FOLLOWER = (Role.INTERIOR, Role.RSB), (Role.INTERIOR, Role.LSB)


@dataclass(slots=True)
class Place:
    """An open track, as a robot on a contour locates it from the robot on the next one."""

    landmark: Sighting
    side: int  # of the landmark
    track: int
    dx: float  # from the robot on the contour to the track


class View:
    """The facts of one tick. A value that stands on the class holds until the tick sets it."""

    wall: Vector | None  # the obstacle that it heeds: the nearest, unless a row says not
    wall_distance: float
    crowd: list[Sighting]  # the robots near enough to be in the way
    on_left: int  # who has, or has claimed, the track on that side
    on_right: int
    left: Sighting | None  # the robot that has that track, linked or not
    right: Sighting | None
    leader: Sighting | None  # the IL
    follower: Sighting | None  # the IF
    lacks_leader: bool  # a boundary robot needs only one of the two
    lacks_follower: bool
    gps_on_left: bool  # see Message
    gps_on_right: bool
    lag: float  # how far it must go on this tick to be abreast of the neighbour ahead
    lead: float  # how far it is ahead of the neighbour behind
    step: Vector  # that the rows chose, by the compass, to be said

    # What rows leave for the rows below them, or to be said
    places: Sequence[Place] = ()  # the open tracks that it has not ruled out, nearest first
    direction = CLOCKWISE  # in which to follow the contour
    gives_way_to: Sequence[Sighting] = ()

    def __init__(self, robot: Memory, seen: Observation) -> None:
        params = robot.params
        obstacles, robots = seen.obstacles, seen.robots
        if params.sees_further:
            obstacles = [o for o in obstacles if math.hypot(*o) <= params.horizon]
            robots = [s for s in robots if math.hypot(s.dx, s.dy) <= params.horizon]
        if robot.heading < 0:
            obstacles = [(-x, -y) for x, y in obstacles]
            robots = [Sighting(-other.dx, -other.dy, other.message) for other in robots]
        self.obstacles, self.robots, self.gps = obstacles, robots, seen.gps
        self.step, self.astray = STAY, False
        if obstacles:
            self.heed(obstacles[0])
        else:
            self.wall, self.wall_distance = None, math.inf
        self._find_neighbours(robot)
        self.find_links(robot)

    def heed(self, obstacle: Vector) -> None:
        """Make this obstacle the `wall`."""
        self.wall, self.wall_distance = obstacle, math.hypot(obstacle[0], obstacle[1])

    def find_links(self, robot: Memory) -> None:
        """Work out which neighbours are its IL and its IF, and how it stands to them."""
        left, right, role = self.left, self.right, robot.params.roles[robot.heading]
        stride, lag, lead = robot.params.stride, 0.0, 0.0
        if left is not None and self.on_left == robot.il:
            self.leader, self.lacks_leader = left, False
            self.gps_on_left = left.message.gps_on_left
        else:
            self.leader, self.lacks_leader = None, role in NEED_LEADER
            self.gps_on_left = role is Role.LSB
        if right is not None and self.on_right == robot.if_:
            self.follower, self.lacks_follower = right, False
            self.gps_on_right = right.message.gps_on_right
        else:
            self.follower, self.lacks_follower = None, role in NEED_FOLLOWER
            self.gps_on_right = role is Role.RSB
        for other in (self.leader, self.follower):
            if other is not None:
                dy = other.dy
                if -dy > lead:
                    lead = -dy
                if other.message.mode is RUN:
                    dy += stride
                if dy > lag:
                    lag = dy
        self.lag, self.lead = lag, lead

    def _find_neighbours(self, robot: Memory) -> None:
        left = right = None
        left_track, right_track = robot.track - robot.heading, robot.track + robot.heading
        self.crowd, crowding = [], robot.params.crowding_squared
        for other in self.robots:
            if other.dx * other.dx + other.dy * other.dy < crowding:
                self.crowd.append(other)
            theirs = other.message.track
            if theirs == left_track:
                left = _holder(left, other, robot.message.on_left) if left else other
            elif theirs == right_track:
                right = _holder(right, other, robot.message.on_right) if right else other
        self.on_left = NOBODY if left is None else left.message.number
        self.on_right = NOBODY if right is None else right.message.number
        if robot.mode is CONTOUR:  # one that has only claimed a track has no neighbours yet
            self.left = self.right = None
        else:
            self.left = None if left is None or left.message.mode is CONTOUR else left
            self.right = None if right is None or right.message.mode is CONTOUR else right


def _holder(one: Sighting, other: Sighting, named: int) -> Sighting:
    """Pick one of two robots on one track: not a claimant, then the one named, or the nearer."""
    return min(
        one, other, key=lambda s: (s.message.mode is CONTOUR, s.message.number != named, abs(s.dy))
    )
