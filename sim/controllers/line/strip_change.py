"""The change of strip, which the paper only sketches, as three waves of messages along the line.

The line levels itself from the west, beyond the field's end. The eastern boundary robot then leads
it sideways by GPS. News of its arrival runs back west, and all turn round on the same tick.
"""

from __future__ import annotations

import math

from sim.controllers.api import Sighting, Vector
from sim.controllers.line.member import (
    ARRIVED,
    ENDING,
    LINED_UP,
    RUN,
    SHIFTING,
    STANDSTILL,
    SWEEPING,
    Member,
)
from sim.controllers.line.steering import capped, safe
from sim.controllers.rules import STAY, Rule, always, stay

SOURCE = "Section 4, filled in"
TETHER = 1.2  # spacings


def _west(robot: Member) -> Sighting | None:
    return robot.leader if robot.heading > 0 else robot.follower


def _east(robot: Member) -> Sighting | None:
    return robot.follower if robot.heading > 0 else robot.leader


def _to_end_line(robot: Member) -> float:
    """The line lies beyond where a group may wait for an obstacle that touches the field's end."""
    assert robot.briefing.strips
    headland = robot.contour_gap + robot.spacing + 3 * robot.stride
    return robot.briefing.strips.length + headland - robot.along_strip()


def _is_at_end_line(robot: Member) -> bool:
    return robot.is_boundary and _to_end_line(robot) < robot.stride / 2


def _strip_has_ended(robot: Member) -> bool:
    if robot.number == 0:
        ended = _is_at_end_line(robot)
    else:
        west = _west(robot)
        if west is None or west.message.stage not in (ENDING, LINED_UP):
            return False
        # Sensing noise can leave the line a little beyond where GPS has stopped the eastern robot.
        abreast = west.dy < robot.stride / 2 or (
            west.message.stage == LINED_UP and _is_at_end_line(robot)
        )
        ended = abreast and west.message.strip == robot.strip
    return ended and not (robot.lacks_leader or robot.lacks_follower)


def _end_strip(robot: Member) -> Vector:
    west, strips = _west(robot), robot.briefing.strips
    robot.stage = ENDING
    robot.last_strip = (
        west.message.last_strip if west else strips is not None and robot.strip == strips.count - 1
    )
    robot.done = robot.last_strip
    return _line_up(robot)


def _line_up(robot: Member) -> Vector:
    west, east = _west(robot), _east(robot)
    dy = west.dy if west else 0.0 if robot.number else _to_end_line(robot)
    # One that has overshot comes back, but not so far as to lose a neighbour that cannot yet.
    tethered = east is not None and dy < -robot.sprint and east.dy > TETHER * robot.spacing
    if tethered or (robot.number and west is None):
        return _stand(robot)
    if abs(dy) <= robot.sprint and (west is None or west.message.stage >= LINED_UP):
        robot.stage = LINED_UP
    return _drive(robot, 0.0, dy, robot.sprint)


def _may_shift(robot: Member) -> bool:
    if robot.stage != LINED_UP or robot.last_strip:
        return robot.stage == SHIFTING
    east = _east(robot)
    return robot.number == robot.last_track or bool(east and east.message.strip > robot.strip)


def _shift(robot: Member) -> Vector:
    if robot.stage == LINED_UP:
        robot.stage = SHIFTING
        robot.strip += 1
    east = _east(robot)
    if robot.number == robot.last_track:
        dx, dy, most, east_has_arrived = (
            robot.to_own_track(),
            _to_end_line(robot),
            robot.stride,
            True,
        )
    elif east:
        dx, most = east.dx - robot.heading * robot.spacing, robot.sprint
        dy = east.dy if east.message.stage else 0.0  # it is late, and that one has set off
        east_has_arrived = east.message.stage in (ARRIVED, SWEEPING)
    else:
        return _stand(robot)
    if east_has_arrived and math.hypot(dx, dy) <= most:
        robot.stage = ARRIVED
        robot.countdown = robot.track  # the ticks that the news needs to reach the west end
    return _drive(robot, dx, dy, most)


def _turn_round(robot: Member) -> Vector:
    robot.turn_round()
    robot.stage, robot.mode = SWEEPING, RUN
    return STAY


def _stand(robot: Member) -> Vector:
    robot.mode = STANDSTILL
    if robot.stage == ARRIVED:
        robot.countdown -= 1
    return STAY


def _drive(robot: Member, dx: float, dy: float, most: float) -> Vector:
    robot.mode = RUN if math.hypot(dx, dy) > robot.stride / 2 else STANDSTILL
    return safe(robot, *capped(dx, dy, most))


END_OF_STRIP: Rule[Member] = Rule(
    "end-of-strip",
    SOURCE,
    when="GPS, or a neighbour abreast of you, says that the strip has ended",
    then="begin the change of strip",
    sentence="Stopping, because the strip ends here",
    holds=_strip_has_ended,
    act=_end_strip,
)

AT_END_LINE: Rule[Member] = Rule(
    "at-end-line",
    SOURCE,
    when="GPS says that the strip has ended, but the line has not yet come up",
    then="wait",
    sentence="Waiting beyond the end of the strip for the rest of the line",
    holds=_is_at_end_line,
    act=stay,
    waits=True,
)

TABLE: tuple[Rule[Member], ...] = (
    Rule(
        "line-up",
        SOURCE,
        when="you or your western neighbour are not yet on the end line",
        then="draw level with that neighbour",
        sentence="Lining up beyond the end of the strip",
        holds=lambda robot: robot.stage == ENDING,
        act=_line_up,
    ),
    Rule(
        "shift",
        SOURCE,
        when="the line is level, and you are its east end or your eastern neighbour has set off",
        then="move one strip's width east",
        sentence="Moving sideways to the next strip",
        holds=_may_shift,
        act=_shift,
    ),
    Rule(
        "turn-round",
        "Section 4",
        when="the whole line has arrived",
        then="turn by 180°; IL and IF swap, and so do LSB and RSB",
        sentence="Turning round to sweep the next strip",
        holds=lambda robot: robot.stage == ARRIVED and robot.countdown == 0,
        act=_turn_round,
    ),
    Rule(
        "finished",
        SOURCE,
        when="that was the last strip",
        then="stand still",
        sentence="Finished: that was the last strip",
        holds=lambda robot: robot.last_strip,
        act=_stand,
    ),
    Rule(
        "wait-for-line",
        SOURCE,
        when="otherwise",
        then="stand still",
        sentence="Waiting for the rest of the line to be ready for the next strip",
        holds=always,
        act=_stand,
        waits=True,
    ),
)
