"""The words of the line: sides, directions, stages, and what one robot says to another."""

from __future__ import annotations

from dataclasses import dataclass

from sim.controllers.api import Vector
from sim.controllers.status import Mode

RUN, CONTOUR, STANDSTILL = Mode.RUN, Mode.CONTOUR, Mode.STANDSTILL
LEFT, RIGHT = -1, 1  # sides, as the sign of x
WEST, EAST = -1, 1  # likewise, by the compass
CLOCKWISE, COUNTERCLOCKWISE = 1, -1
SWEEPING, ENDING, LINED_UP, SHIFTING, ARRIVED = range(5)  # the stages of a strip
NO_TRACK = -9  # not next to any real track
CHANGE_OF_STRIP = "Change of strip"


@dataclass(slots=True)
class Message:
    """What every robot of the line says on each tick. Each controller adds a few fields."""

    number: int
    mode: Mode
    track: int  # counted from the west of the strip; NO_TRACK on a contour
    on_left: int  # who has, or has claimed, the track on that side; NOBODY if it is open
    on_right: int
    gps_on_left: bool  # it has GPS, or an unbroken line of ILs leads to a robot that has
    gps_on_right: bool
    astray: bool  # it has been pushed off its track, so nobody should measure from it
    circling: int  # CLOCKWISE or COUNTERCLOCKWISE; 0 on a track, or holding still for a place
    wall_distance: float
    strip: int
    stage: int
    last_strip: bool
    step: Vector  # that it has just asked for, by the compass: others smooth their sightings by it
