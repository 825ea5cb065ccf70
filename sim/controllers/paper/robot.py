"""The paper's robot: a member of the line with the parameters LEFT, RIGHT and TOP."""

from __future__ import annotations

from dataclasses import dataclass

from sim.controllers.api import Briefing, Observation
from sim.controllers.line.member import Member
from sim.controllers.line.places import open_places
from sim.controllers.line.terms import LEFT, NO_TRACK, Message
from sim.controllers.line.view import View
from sim.controllers.status import NOBODY, Flag

_LEFT, _RIGHT, _TOP = int(Flag.LEFT), int(Flag.RIGHT), int(Flag.TOP)


@dataclass(slots=True)
class PaperMessage(Message):
    """What the paper's robot says: its flags and offers, beside what all of the line say."""

    left: bool
    right: bool
    top: int
    offers_lnp: bool
    offers_rnp: bool
    at_top: tuple[int, int] | None  # a robot, and its side, that this one finds at a top


class PaperView(View):
    """One tick as the paper's robot sees it, with news of a top and the offers it makes."""

    told_top = 0  # the side on which, it is told, its open place lies beyond the top

    # Left by rows that go on, to be said
    at_top: tuple[int, int] | None = None
    offers_lnp = offers_rnp = False


class Robot(Member):
    """The memory and senses of the paper's robot, which its rows read and set."""

    view: PaperView

    def __init__(self, briefing: Briefing) -> None:
        self.left = False  # LEFT: its group waits on the left of an obstacle
        self.right = False  # RIGHT: on the right of one
        self.top = 0  # TOP, as the open side that is for the other group to fill; 0 for off
        self.reentry: float | None = None  # where along the strip a boundary robot waits (c and d)
        super().__init__(briefing)

    def look(self, seen: Observation) -> None:
        self.view = view = PaperView(self, seen)
        if self.track == NO_TRACK:
            view.places = open_places(self)
        elif view.on_left == NOBODY or view.on_right == NOBODY:
            for other in view.robots:
                at_top = other.message.at_top
                if at_top and at_top[0] == self.params.number and self._is_open(at_top[1]):
                    view.told_top = at_top[1]

    def _is_open(self, side: int) -> bool:
        return (self.view.on_left if side == LEFT else self.view.on_right) == NOBODY

    def keep_top_on(self) -> None:
        """Turn TOP on when told to, and off once the place that it is about is filled."""
        side = self.view.told_top or self.top
        self.top = side if self._is_open(side) else 0

    def dist2o(self) -> float:
        """Return the paper's Dist2O, measured to the contour that a robot's centre can follow."""
        return self.view.wall_distance - self.params.contour_gap

    def is_past_obstacle(self, leeway: float = 0.0) -> bool:
        """Tell whether Dist2O > d, with the obstacle anywhere behind or out of sight."""
        wall = self.view.wall
        return self.dist2o() > self.params.spacing - leeway and (wall is None or wall[1] < leeway)

    def speak(self) -> PaperMessage:
        view = self.view
        return PaperMessage(
            *self.common_words(),
            self.left,
            self.right,
            self.top,
            view.offers_lnp and self.right,
            view.offers_rnp and self.left,
            view.at_top,
        )

    def own_flags(self) -> int:
        if not (self.left or self.right or self.top):
            return 0
        flags = self.left * _LEFT | self.right * _RIGHT | abs(self.top) * _TOP
        return flags | self.offer_flags(self.message.offers_lnp, self.message.offers_rnp)
