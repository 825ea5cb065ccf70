"""The change of strip, which the paper only sketches, as three waves of messages along the line.

The line levels itself from the west, beyond the field's end. The eastern boundary robot then leads
it sideways by GPS. News of its arrival runs back west, and all turn round on the same tick.
The last strip needs only the first wave, which then starts from both ends.
"""

from __future__ import annotations

import math

from sim.controllers.api import Sighting, Vector
from sim.controllers.line.member import Member
from sim.controllers.line.steering import capped, safe
from sim.controllers.line.terms import (
    ARRIVED,
    EAST,
    ENDING,
    LINED_UP,
    RUN,
    SHIFTING,
    STANDSTILL,
    SWEEPING,
    WEST,
)
from sim.controllers.rules import STAY, Rule, always, stay
from sim.controllers.status import ONLY_A_CASE

SOURCE = "Section 4, filled in"
TETHER = 1.2  # spacings


def _neighbour(robot: Member, side: int) -> Sighting | None:
    """Return the robot on the next track to the WEST or the EAST."""
    return robot.view.right if side == robot.heading else robot.view.left


def _is_outermost(robot: Member, side: int) -> bool:
    return robot.params.number == (0 if side == WEST else robot.params.last_track)


def _is_on_last_strip(robot: Member) -> bool:
    assert robot.briefing.strips
    return robot.strip == robot.briefing.strips.count - 1


def _to_end_line(robot: Member) -> float:
    """Return a boundary robot's distance to the line on which the team changes strip.

    That lies beyond where a group may wait for an obstacle that touches the field's end.
    """
    assert robot.briefing.strips
    params = robot.params
    headland = params.contour_gap + params.spacing + 3 * params.stride
    return robot.briefing.strips.length + headland - robot.along_strip()


def _is_at_end_line(robot: Member) -> bool:
    return robot.params.is_boundary and _to_end_line(robot) < robot.params.stride / 2


def _learns_of_end(robot: Member, side: int) -> bool:
    """Tell whether news of the strip's end comes from one side: from GPS, if nobody is there."""
    other = _neighbour(robot, side)
    if other is None:
        return _is_at_end_line(robot) and (side == WEST or _is_on_last_strip(robot))
    said = other.message
    if said.stage not in (ENDING, LINED_UP) or said.strip != robot.strip:
        return False
    # Sensing noise can leave the line a little beyond where GPS has stopped the far robot.
    abreast = other.dy < robot.params.stride / 2 or (
        said.stage == LINED_UP and _is_at_end_line(robot)
    )
    return abreast and (side == WEST or said.last_strip)


def _strip_has_ended(robot: Member) -> bool:
    view = robot.view
    left, right = view.left, view.right
    if left and right and not (left.message.stage or right.message.stage):
        return False  # as on nearly every tick: both neighbours are sweeping
    if view.lacks_leader or view.lacks_follower:
        return False
    return _learns_of_end(robot, WEST) or _learns_of_end(robot, EAST)


def _end_strip(robot: Member) -> Vector:
    robot.told_from = WEST if _learns_of_end(robot, WEST) else EAST
    teller = _neighbour(robot, robot.told_from)
    robot.stage = ENDING
    robot.last_strip = teller.message.last_strip if teller else _is_on_last_strip(robot)
    return _line_up(robot)


def _line_up(robot: Member) -> Vector:
    """Return a step that draws level with the neighbour that told of the end."""
    teller, hearer = _neighbour(robot, robot.told_from), _neighbour(robot, -robot.told_from)
    if teller is None and not _is_outermost(robot, robot.told_from):
        return _stand(robot)
    dy = teller.dy if teller else _to_end_line(robot)
    # One that has overshot comes back, but not so far as to lose a neighbour that cannot yet.
    if hearer and dy < -robot.params.sprint and hearer.dy > TETHER * robot.params.spacing:
        return _stand(robot)
    if abs(dy) <= robot.params.sprint and (teller is None or teller.message.stage >= LINED_UP):
        robot.stage = LINED_UP
    return _drive(robot, 0.0, dy, robot.params.sprint)


def _may_shift(robot: Member) -> bool:
    if robot.stage != LINED_UP or robot.last_strip:
        return robot.stage == SHIFTING
    east = _neighbour(robot, EAST)
    return _is_outermost(robot, EAST) or bool(east and east.message.strip > robot.strip)


def _shift(robot: Member) -> Vector:
    """Return a step east toward the next strip, and note when the robot has arrived."""
    if robot.stage == LINED_UP:
        robot.stage = SHIFTING
        robot.strip += 1
    east = _neighbour(robot, EAST)
    if _is_outermost(robot, EAST):
        dx, dy, most = robot.to_own_track(), _to_end_line(robot), robot.params.stride
        east_has_arrived = True
    elif east:
        dx, most = east.dx - robot.heading * robot.params.spacing, robot.params.sprint
        dy = east.dy if east.message.stage else 0.0  # it is late, and that one has set off
        east_has_arrived = east.message.stage in (ARRIVED, SWEEPING)
    else:
        return _stand(robot)
    if east_has_arrived and math.hypot(dx, dy) <= most:
        robot.stage = ARRIVED
        robot.countdown = robot.track  # the ticks that the news needs to reach the west end
    return _drive(robot, dx, dy, most)


def _turn_round(robot: Member) -> Vector:
    view = robot.view
    robot.heading, robot.il, robot.if_ = -robot.heading, robot.if_, robot.il
    view.on_left, view.on_right = view.on_right, view.on_left
    view.leader, view.follower = view.follower, view.leader
    robot.stage, robot.mode = SWEEPING, RUN
    return STAY


def _finish(robot: Member) -> None:
    robot.mode, robot.done = STANDSTILL, True


def _stand(robot: Member) -> Vector:
    robot.mode = STANDSTILL
    if robot.stage == ARRIVED:
        robot.countdown -= 1
    return STAY


def _drive(robot: Member, dx: float, dy: float, most: float) -> Vector:
    robot.mode = RUN if math.hypot(dx, dy) > robot.params.stride / 2 else STANDSTILL
    return safe(robot, *capped(dx, dy, most))


END_OF_STRIP: Rule[Member] = Rule(
    "end-of-strip",
    SOURCE,
    when="GPS, or a neighbour abreast of you, says that the strip has ended",
    then="begin the change of strip",
    sentence="Stopping, because the strip ends here",
    holds=_strip_has_ended,
    act=_end_strip,
    origin="repair",
)

AT_END_LINE: Rule[Member] = Rule(
    "at-end-line",
    "Saves driving on past the end line and coming back",
    when="GPS says that the strip has ended, but the line has not yet come up",
    then="wait",
    sentence="Waiting beyond the end of the strip for the rest of the line",
    holds=_is_at_end_line,
    act=stay,
    waits=True,
    origin="refinement",
)

TABLE: tuple[Rule[Member], ...] = (
    Rule(
        "line-up",
        SOURCE,
        when="you, or the neighbour that told you of the end, are not yet on the end line",
        then="draw level with that neighbour",
        sentence="Lining up beyond the end of the strip",
        holds=lambda robot: robot.stage == ENDING,
        act=_line_up,
        origin="repair",
    ),
    Rule(
        "shift",
        SOURCE,
        when="the line is level, and you are its east end or your eastern neighbour has set off",
        then="move one strip's width east",
        sentence="Moving sideways to the next strip",
        holds=_may_shift,
        act=_shift,
        origin="repair",
    ),
    Rule(
        "turn-round",
        "Section 4",
        when="the whole line has arrived",
        then="turn by 180°; IL and IF swap, and so do LSB and RSB",
        sentence="Turning round to sweep the next strip",
        holds=lambda robot: robot.stage == ARRIVED and robot.countdown == 0,
        act=_turn_round,
        origin="paper",
    ),
    Rule(
        "finished",
        SOURCE,
        when="you are in line, and that was the last strip",
        then="stand still, and say that you are done",
        sentence="Finished: that was the last strip",
        holds=lambda robot: robot.last_strip and robot.stage == LINED_UP,
        act=_finish,
        origin="repair",
    ),
    Rule(
        "wait-for-line",
        f"{SOURCE}; {ONLY_A_CASE}: a robot with nothing to do stands",
        when="otherwise",
        then="stand still",
        sentence="Waiting for the rest of the line to be ready for the next strip",
        holds=always,
        act=_stand,
        waits=True,
        origin="case",
    ),
)
