"""The paper's robot: a member of the line with the parameters LEFT, RIGHT and TOP."""

from __future__ import annotations

from dataclasses import dataclass

from sim.controllers.api import Briefing, Observation
from sim.controllers.line.member import STANDSTILL, Member, Message
from sim.controllers.line.places import Place, open_places
from sim.controllers.status import NOBODY, Flag

_LEFT, _RIGHT, _TOP = int(Flag.LEFT), int(Flag.RIGHT), int(Flag.TOP)


@dataclass(slots=True)
class PaperMessage(Message):
    left: bool
    right: bool
    top: bool
    at_top: int  # the robot that this follower has found to stand at a top, or NOBODY


class Robot(Member):
    def __init__(self, briefing: Briefing) -> None:
        super().__init__(briefing)
        self.left = False  # LEFT: its group waits on the left of an obstacle
        self.right = False  # RIGHT: on the right of one
        self.top = False  # TOP: its open side is for the other group to fill
        self.reentry: float | None = None  # where along the strip a boundary robot waits (c and d)
        self.places: list[Place] = []  # those that a follower can see, this tick
        self.at_top = NOBODY
        self.message = self.speak()

    def look(self, seen: Observation) -> None:
        super().look(seen)
        self.at_top = NOBODY
        if self.track == NOBODY:
            self.places = [place for place in open_places(self) if not place.anchor.message.top]
        elif self.lacks_leader() or self.lacks_follower():
            self.top = self.top or any(s.message.at_top == self.number for s in self.robots)
        else:
            self.top = False

    def dist2o(self) -> float:
        """Measured to the contour that a robot's centre can follow, not to the obstacle itself."""
        return self.wall_distance - self.contour_gap

    def speak(self) -> PaperMessage:
        return PaperMessage(
            self.number,
            self.mode,
            self.track,
            self.on_left,
            self.on_right,
            self.circling,
            self.strip,
            self.stage,
            self.last_strip,
            self.left,
            self.right,
            self.top,
            self.at_top,
        )

    def own_flags(self) -> int:
        flags = self.left * _LEFT | self.right * _RIGHT | self.top * _TOP
        if self.mode is STANDSTILL and not self.top:
            flags |= self.offer_flags(left=self.right, right=self.left)
        return flags
