"""The paper's robot: a member of the line with the parameters LEFT, RIGHT and TOP."""

from __future__ import annotations

from dataclasses import dataclass

from sim.controllers.api import Briefing, Observation
from sim.controllers.line.member import LEFT, NO_TRACK, STANDSTILL, Member, Message
from sim.controllers.line.places import Place, open_places
from sim.controllers.status import NOBODY, Flag

_LEFT, _RIGHT, _TOP = int(Flag.LEFT), int(Flag.RIGHT), int(Flag.TOP)


@dataclass(slots=True)
class PaperMessage(Message):
    left: bool
    right: bool
    top: int
    at_top: tuple[int, int] | None  # a robot, and its side, that this follower finds at a top


class Robot(Member):
    def __init__(self, briefing: Briefing) -> None:
        super().__init__(briefing)
        self.left = False  # LEFT: its group waits on the left of an obstacle
        self.right = False  # RIGHT: on the right of one
        self.top = 0  # TOP, as the open side that is for the other group to fill; 0 for off
        self.reentry: float | None = None  # where along the strip a boundary robot waits (c and d)
        self.places: list[Place] = []  # those that a follower can see, this tick
        self.at_top: tuple[int, int] | None = None
        self.message = self.speak()

    def look(self, seen: Observation) -> None:
        super().look(seen)
        self.at_top = None
        if self.track == NO_TRACK:
            self.places = [p for p in open_places(self) if p.anchor.message.top != p.side]
        elif self.on_left == NOBODY or self.on_right == NOBODY:
            for other in self.robots:
                if other.message.at_top and other.message.at_top[0] == self.number:
                    self.top = other.message.at_top[1]
        if self.top and (self.on_left if self.top == LEFT else self.on_right) != NOBODY:
            self.top = 0

    def dist2o(self) -> float:
        """Measured to the contour that a robot's centre can follow, not to the obstacle itself."""
        return self.wall_distance - self.contour_gap

    def is_past_obstacle(self, leeway: float = 0.0) -> bool:
        """Dist2O > d, with the obstacle behind: straight behind counts for both quadrants."""
        return self.dist2o() > self.spacing - leeway and (
            self.wall is None or self.wall[1] < leeway
        )

    def speak(self) -> PaperMessage:
        return PaperMessage(*self.common_words(), self.left, self.right, self.top, self.at_top)

    def own_flags(self) -> int:
        if not (self.left or self.right or self.top):
            return 0
        flags = self.left * _LEFT | self.right * _RIGHT | abs(self.top) * _TOP
        if self.mode is STANDSTILL and not self.top:
            flags |= self.offer_flags(left=self.right, right=self.left)
        return flags
