"""What a robot of the line remembers: the same few values, whatever the field or the team."""

from __future__ import annotations

from dataclasses import dataclass

from sim.controllers.api import Briefing
from sim.controllers.line.parameters import Parameters
from sim.controllers.line.terms import RUN, SWEEPING, WEST
from sim.controllers.rules import RuleController
from sim.controllers.status import NOBODY, Role


@dataclass(frozen=True, slots=True)
class Claim:
    """A claim, made from a contour, to the track on one side of a landmark."""

    landmark: int  # a robot; NOBODY for a boundary robot, which finds its track by GPS
    side: int
    landed: bool = False  # it has stepped onto that track


class Memory(RuleController):
    """The part of a robot that lasts from tick to tick: its fixed `params`, and its state."""

    def __init__(self, briefing: Briefing) -> None:
        super().__init__(briefing)
        self.params = Parameters(briefing)
        number = briefing.number

        self.mode = RUN  # the paper's TYPE
        self.il = number - 1 if number else NOBODY  # the numbers of its IL and its IF
        self.if_ = number + 1 if number < self.params.last_track else NOBODY
        self.track = number
        # On a contour
        self.circling = 0  # CLOCKWISE or COUNTERCLOCKWISE; 0 while it does not go round
        self.swerve = 0  # how far its last step turned outward from the contour
        self.claim: Claim | None = None
        # From strip to strip
        self.strip = 0
        self.heading = 1  # +1 northbound, -1 southbound
        self.stage = SWEEPING
        self.last_strip = False
        self.told_from = WEST  # the side from which it heard that the strip has ended
        self.countdown = 0  # ticks until the line sets off on a new strip

    @property
    def role(self) -> Role:
        """The robot's part in the line, which swaps between LSB and RSB when it turns round."""
        return self.params.roles[self.heading]
