"""The `complete` robot: a member of the line that minds its gaps and its share of a contour."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum

from sim.controllers.api import Briefing, Observation, Sighting, Vector
from sim.controllers.complete.gaps import Gap, closest, is_clear, likeliest_cause, may_be_same
from sim.controllers.line.member import CONTOUR, LEFT, NO_TRACK, RIGHT, STANDSTILL, Member, Message
from sim.controllers.line.places import Place, open_places
from sim.controllers.status import NOBODY

# The normal says nothing of where a robot is along a flat face, so every walk goes a little past
# its angle, which takes it to the face's far end.
OVERSHOOT = math.radians(3)
LAP = math.tau + OVERSHOOT
PATIENCE = 60  # ticks that an anchor gives a follower, where another obstacle may be to blame


class Duty(Enum):
    """What a follower must still walk before it may take a place."""

    NONE = 0
    LAP = 1  # the whole contour, unless it finds a partner or hears that others have
    HALF = 2  # on to the top; its partner goes there the other way


@dataclass(slots=True)
class CompleteMessage(Message):
    left_cause: Vector | None  # offsets to the obstacles that it saw take its neighbours
    right_cause: Vector | None
    on_track: bool  # it has a track, and is no longer stepping onto it
    walk: Walk | None  # a follower's account of itself


@dataclass(frozen=True, slots=True)
class Walk:
    wall: Vector
    first: bool  # as far as it knows, the first robot that this obstacle blocked
    owes_most: bool  # of a lap, so that it is worth sharing
    settled: bool  # it knows that the whole contour is walked, or promised
    partner: int
    agreed: bool  # it is beside its partner, on the same contour, and the two face each other
    homing: bool  # it is about to reach the track that it wants


class Robot(Member):
    def __init__(self, briefing: Briefing) -> None:
        super().__init__(briefing)
        self.left_gap: Gap | None = None
        self.right_gap: Gap | None = None
        self.first = False
        self.duty = Duty.NONE
        self.owed = 0.0  # radians through which the contour's normal must still turn
        self.settled = False
        self.partner = NOBODY
        self.agreed = False
        self.homing = False
        self.places: list[Place] = []  # those that a follower with no duty can see, this tick
        self.message = self.speak()

    def choose_wall(self) -> Vector:
        """Swerving in a narrow gap can bring a follower nearer to another obstacle."""
        if self.mode is CONTOUR and self.wall:
            return closest(self.obstacles, self.wall)
        return self.obstacles[0]

    def look(self, seen: Observation) -> None:
        wall, leader, follower = self.wall, self.leader, self.follower
        super().look(seen)
        if self.mode is CONTOUR:
            self._count_turn(wall)
            self.homing = False
            free = self.duty is Duty.NONE and self.claim is None
            self.places = [p for p in open_places(self) if self._is_for_me(p)] if free else []
            return
        if self.lacks_leader:
            self.left_gap = self._mind(self.left_gap, leader, LEFT)
        else:
            self.left_gap = None
        if self.lacks_follower:
            self.right_gap = self._mind(self.right_gap, follower, RIGHT)
        else:
            self.right_gap = None

    def shares_obstacle(self, other: Sighting, theirs: Vector | None) -> bool:
        """`theirs` is an offset that the other robot reported, a tick ago."""
        if self.wall is None or theirs is None:
            return False
        return may_be_same(self.wall, theirs, (other.dx, other.dy), self.tolerance)

    @property
    def owes_most(self) -> bool:
        return self.duty is Duty.LAP and self.owed >= LAP / 2

    @property
    def tolerance(self) -> float:
        """Metres by which an offset that is a tick old may be wrong."""
        return 2 * self.sprint

    def speak(self) -> CompleteMessage:
        walk = None
        if self.track == NO_TRACK and self.wall:
            walk = Walk(
                self.wall,
                self.first,
                self.owes_most,
                self.settled,
                self.partner,
                self.agreed,
                self.homing,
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

    def _is_for_me(self, place: Place) -> bool:
        """If another obstacle took that track's robot, the place by this one is filled already."""
        said = place.anchor.message
        cause = said.left_cause if place.side == LEFT else said.right_cause
        return cause is None or self.shares_obstacle(place.anchor, cause)

    def _count_turn(self, before: Vector | None) -> None:
        """The compass tells how far round a convex contour it has come; no odometry is needed."""
        if self.duty is not Duty.NONE and before and self.wall:
            (x0, y0), (x1, y1) = before, self.wall
            self.owed += self.circling * math.atan2(x0 * y1 - y0 * x1, x0 * x1 + y0 * y1)

    def _mind(self, gap: Gap | None, lost: Sighting | None, side: int) -> Gap:
        if gap is None:
            return self._new_gap(lost, side)
        place = (side * self.spacing, 0.0)
        if not (gap.cause and self.obstacles):
            gap.cause = likeliest_cause(self.obstacles, place, self.tolerance)
            return gap
        before, gap.cause = gap.cause, closest(self.obstacles, gap.cause)
        if math.dist(before, gap.cause) > self.spacing / 2:
            gap.taken_before = 0  # that one has gone from sight, and this is another
        if len(self.obstacles) > 1 and is_clear(gap.cause, place, self.contour_gap):
            gap.waited += 1
        if gap.waited > PATIENCE:
            # In a narrow gap, the next obstacle may hold the track before this one lets it go.
            near = [o for o in self.obstacles if math.hypot(*o) < self.spacing + self.contour_gap]
            if blocker := likeliest_cause(near, place, self.contour_gap):
                return Gap(blocker, gap.neighbour_ahead, guessed=True)
        return gap

    def _new_gap(self, lost: Sighting | None, side: int) -> Gap:
        if lost is None:
            place = (side * self.spacing, 0.0)
            return Gap(likeliest_cause(self.obstacles, place, self.tolerance), False)
        there, number = (lost.dx, lost.dy), lost.message.number
        walk = next((s.message.walk for s in self.robots if s.message.number == number), None)
        if walk is None:  # an obstacle has come between the two
            return Gap(likeliest_cause(self.obstacles, there, self.tolerance), lost.dy > 0)
        suspects = [o for o in self.obstacles if may_be_same(o, walk.wall, there, self.tolerance)]
        point = (lost.dx + walk.wall[0], lost.dy + walk.wall[1])
        cause = closest(suspects, point) if suspects else None
        return Gap(cause, lost.dy > 0, taken_before=1 if walk.first else 2)
