"""The `complete` robot: a member of the line that minds its gaps and its share of a contour."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

from sim.controllers.api import Briefing, Observation, Sighting, Vector
from sim.controllers.complete.gaps import Gap, closest, is_clear, likeliest_cause, may_be_same
from sim.controllers.line.member import Member
from sim.controllers.line.places import open_places
from sim.controllers.line.terms import CONTOUR, LEFT, NO_TRACK, RIGHT, STANDSTILL, Message
from sim.controllers.line.view import NEED_FOLLOWER, NEED_LEADER, View
from sim.controllers.status import NOBODY

# The normal says nothing of where a robot is along a flat face, so every walk goes a little past
# its angle, which takes it to the face's far end.
OVERSHOOT = math.radians(3)


class Duty(Enum):
    """What a robot on a contour must still walk before it may take a place."""

    NONE = 0
    LAP = 1  # the whole contour, unless it finds a partner or hears that others have
    HALF = 2  # on to the top; its partner goes there the other way


@dataclass(slots=True)
class CompleteMessage(Message):
    """What a `complete` robot says of its gaps and its walk, beside what all of the line say."""

    left_cause: Vector | None  # offsets to the obstacles that it saw take its neighbours
    right_cause: Vector | None
    on_track: bool  # it has a track, and is no longer stepping onto it
    walk: Walk | None  # None on a track


@dataclass(frozen=True, slots=True)
class Walk:
    """What a robot on a contour says of its share of it."""

    wall: Vector
    first: bool  # as far as it knows, the first robot that this obstacle blocked
    owes_most: bool  # of a lap, so that it is worth sharing
    settled: bool  # it knows that the whole contour is walked, or promised
    partner: int
    agreed: bool  # it is beside its partner, on the same contour, and the two face each other
    homing: bool  # it is about to reach the track that it wants


class CompleteView(View):
    """One tick as a `complete` robot sees it, which may heed any obstacle in sight."""

    heeded = 0  # which of the obstacles is its wall
    followed = 0  # and which is the one that it followed on the last tick

    # Left by rows that go on
    aims = False  # `direction` leads to a track that it wants
    homing = False

    def heed_at(self, index: int) -> None:
        """Make the obstacle at this index its `wall`."""
        self.heeded = index
        self.heed(self.obstacles[index])

    def is_on_wall(self, point: Vector) -> bool:
        """Tell whether a point is likelier to be on the obstacle that it heeds than on another."""
        return closest(self.obstacles, point) == self.heeded


class Robot(Member):
    """The memory and senses of a `complete` robot, which its rows read and set."""

    view: CompleteView

    def __init__(self, briefing: Briefing) -> None:
        # On a track
        self.left_gap: Gap | None = None
        self.right_gap: Gap | None = None
        self.neighbours: tuple[Sighting | None, Sighting | None] = (None, None)  # as last seen
        # On a contour
        self.followed: Vector | None = None  # the offset to its obstacle, as last seen
        self.first = False
        self.duty = Duty.NONE
        self.owed = 0.0  # radians through which the contour's normal must still turn
        self.settled = False
        self.partner = NOBODY
        self.agreed = False
        super().__init__(briefing)
        self.left_gap = self.right_gap = None  # it has yet to look

    def step(self, seen: Observation) -> Vector:
        velocity = super().step(seen)
        view = self.view
        self.neighbours, self.followed = (view.left, view.right), view.wall
        return velocity

    def look(self, seen: Observation) -> None:
        self.view = view = CompleteView(self, seen)
        if self.mode is CONTOUR:
            if view.obstacles and self.followed:
                view.followed = closest(view.obstacles, self.followed)
                self._count_turn(self.followed, view.obstacles[view.followed])
            self.find_places()
            return
        if view.left is None and self.role in NEED_LEADER:
            self.left_gap = self._watch(self.left_gap, self.neighbours[0], LEFT)
        else:
            self.left_gap = None
        if view.right is None and self.role in NEED_FOLLOWER:
            self.right_gap = self._watch(self.right_gap, self.neighbours[1], RIGHT)
        else:
            self.right_gap = None

    def find_places(self) -> None:
        if self.claim is None:
            self.view.places = open_places(self)

    def shares_obstacle(self, other: Sighting, theirs: Vector | None) -> bool:
        """Tell whether an offset that another robot reported may lie on this one's obstacle."""
        wall = self.view.wall
        if wall is None or theirs is None:
            return False
        return may_be_same(wall, theirs, (other.dx, other.dy), self.tolerance)

    @property
    def lap(self) -> float:
        """The radians of a whole lap, with room for noise to misread its first and last slope."""
        return math.tau + OVERSHOOT + 2 * self.params.slope_doubt

    @property
    def owes_most(self) -> bool:
        """Whether over half of a lap is still to walk, which makes it worth sharing."""
        return self.duty is Duty.LAP and self.owed >= self.lap / 2

    @property
    def tolerance(self) -> float:
        """The metres by which an offset that is a tick old may be wrong."""
        return 2 * (self.params.sprint + self.params.doubt)

    def speak(self) -> CompleteMessage:
        walk = None
        if self.track == NO_TRACK and self.view.wall:
            walk = Walk(
                self.view.wall,
                self.first,
                self.owes_most,
                self.settled,
                self.partner,
                self.agreed,
                self.view.homing,
            )
        return CompleteMessage(
            *self.common_words(),
            self.left_gap.witnessed_cause if self.left_gap else None,
            self.right_gap.witnessed_cause if self.right_gap else None,
            self.claim.landed if self.claim else self.track != NO_TRACK,
            walk,
        )

    def own_flags(self) -> int:
        return self.offer_flags(left=True, right=True) if self.mode is STANDSTILL else 0

    def _count_turn(self, before: Vector, now: Vector) -> None:
        """Take the angle that the contour has turned through off the duty; it needs no odometry."""
        if self.duty is not Duty.NONE:
            (x0, y0), (x1, y1) = before, now
            self.owed += self.circling * math.atan2(x0 * y1 - y0 * x1, x0 * x1 + y0 * y1)

    def _watch(self, gap: Gap | None, lost: Sighting | None, side: int) -> Gap:
        """Return the gap on one side, with its cause where that now lies."""
        if gap is None:
            return self._new_gap(lost, side)
        params, obstacles = self.params, self.view.obstacles
        place = (side * params.spacing, 0.0)
        if not (gap.cause and obstacles):
            return gap._replace(cause=likeliest_cause(obstacles, place, self.tolerance))
        cause = obstacles[closest(obstacles, gap.cause)]
        is_another = math.dist(gap.cause, cause) > params.spacing / 2  # that one is out of sight
        waits = len(obstacles) > 1 and is_clear(cause, place, params.contour_gap)
        taken_before = 0 if is_another else gap.taken_before
        return Gap(cause, gap.neighbour_ahead, gap.guessed, gap.waited + waits, taken_before)

    def _new_gap(self, lost: Sighting | None, side: int) -> Gap:
        """Return the gap that a neighbour has just left, with the obstacle likeliest to blame."""
        obstacles, robots = self.view.obstacles, self.view.robots
        if lost is None:
            place = (side * self.params.spacing, 0.0)
            return Gap(likeliest_cause(obstacles, place, self.tolerance), False)
        there, number = (lost.dx, lost.dy), lost.message.number
        walk = next((s.message.walk for s in robots if s.message.number == number), None)
        if walk is None:  # an obstacle has come between the two
            return Gap(likeliest_cause(obstacles, there, self.tolerance), lost.dy > 0)
        suspects = [o for o in obstacles if may_be_same(o, walk.wall, there, self.tolerance)]
        point = (lost.dx + walk.wall[0], lost.dy + walk.wall[1])
        cause = suspects[closest(suspects, point)] if suspects else None
        return Gap(cause, lost.dy > 0, taken_before=1 if walk.first else 2)
