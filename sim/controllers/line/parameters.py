"""What never changes for a robot of the line: its place in the team, and its measures."""

from __future__ import annotations

from sim.controllers.api import Briefing
from sim.controllers.status import Role

# In strides from a robot's skin. The contour lies well outside the clearance, so a track that is
# blocked by a hair is still crossed by the contour, on which a robot finds where it comes free.
CLEARANCE = 0.25  # the nearest that it comes to an obstacle
CONTOUR_GAP = 1.25  # where it follows a contour
ON_TRACK = 0.5  # strides to either side of a track within which a robot counts as on it
CROWDING = 3.2  # robots further off than this cannot get in its way within a tick
HORIZON = 2.04  # spacings that it heeds, however far it sees: two, and a little for noise
SPRINT = 1.5  # times its speed: the most that closing up uses, whatever `max_speed` allows
DOUBT = 1.5  # standard deviations of one reading: about four of a smoothed offset
MOST_DOUBT = 0.1  # spacings; wider margins would take a robot out of its landmark's range


def doubt(noise: float, spacing: float) -> float:
    """Return the metres by which a smoothed offset may be wrong. Every margin grows by it."""
    return min(DOUBT * noise, MOST_DOUBT * spacing)


def contour_gap(radius: float, stride: float, margin: float) -> float:
    """Return how far from an obstacle a robot on its contour keeps its centre."""
    return radius + CONTOUR_GAP * stride + margin


class Parameters:
    """A robot's fixed place in the team, and its margins and steps, in metres."""

    def __init__(self, briefing: Briefing) -> None:
        self.number = briefing.number
        self.last_track = briefing.team_size - 1
        self.is_boundary = self.number in (0, self.last_track)
        self.roles = {1: self._role(leftmost=0), -1: self._role(leftmost=self.last_track)}
        self.spacing = briefing.spacing
        self.radius = briefing.radius
        self.stride = briefing.speed * briefing.dt
        self.sprint = min(briefing.max_speed * briefing.dt, SPRINT * self.stride)
        self.doubt = doubt(briefing.sensing_noise, self.spacing)
        self.clearance = self.radius + CLEARANCE * self.stride + self.doubt
        self.contour_gap = contour_gap(self.radius, self.stride, self.doubt)
        self.on_track = ON_TRACK * self.stride + self.doubt
        self.slope_doubt = 2 * self.doubt / self.contour_gap  # radians; a slope is not smoothed
        self.crowding_squared = self.apart(CROWDING) ** 2
        self.horizon = HORIZON * self.spacing
        self.sees_further = briefing.proximity_limit > self.horizon

    def apart(self, strides: float) -> float:
        """Return the distance between two robots' centres with this much room between them."""
        return 2 * self.radius + strides * self.stride + self.doubt

    def is_inner(self, track: int) -> bool:
        """Tell whether a track lies between the two outer ones, which only GPS robots take."""
        return 0 < track < self.last_track

    def _role(self, leftmost: int) -> Role:
        if self.last_track == 0:
            return Role.ALONE
        if self.number == leftmost:
            return Role.LSB
        return Role.RSB if self.is_boundary else Role.INTERIOR
