"""The mapper's rules. The first few look after its job, and one of the rest moves it."""

from __future__ import annotations

from sim.controllers.api import Vector
from sim.controllers.mapper.choosing import choose
from sim.controllers.mapper.driving import OFF_ROBOT, PASSING_ROOM
from sim.controllers.mapper.grid_map import LANE
from sim.controllers.mapper.jobs import driven
from sim.controllers.mapper.robot import Message, Robot
from sim.controllers.mapper.ways import is_open
from sim.controllers.rules import Rule, always
from sim.controllers.status import Mode

WARY = 12  # ticks for which it plans round the others, after a jam
ARRIVED = 0.02  # cells


def _drop_job(robot: Robot) -> None:
    robot.job, robot.due = None, robot.tick


def _job_is_over(robot: Robot) -> bool:
    return bool(robot.job and (robot.view.renumbered or robot.job.is_over(robot.grid)))


def _first_lost(robot: Robot) -> int | None:
    """Return the first node of its job that a claim just heard of takes from it, if any does."""
    job, now, lately = robot.job, robot.now, 1.5 * robot.layout.stride  # a tick is a stride
    new = [claim for claim in robot.view.claims if now - claim.made < lately]
    if not (job and new):
        return None
    losses = (job.first_lost(robot.grid, claim) for claim in new)
    return min((index for index in losses if index is not None), default=None)


def _cede(robot: Robot) -> None:
    lost = _first_lost(robot)
    assert robot.job and lost is not None
    if lost > robot.job.next:
        robot.job.cut(lost)
    else:
        _drop_job(robot)


def _way_is_blocked(robot: Robot) -> bool:
    job = robot.job
    return bool(
        robot.view.heard_of_walls
        and job
        and job.way
        and job.way_is_blocked(robot.grid, robot.place)
    )


def _turn_wary(robot: Robot) -> None:
    robot.wary_until = robot.tick + WARY
    _drop_job(robot)


def _looks_for_work(robot: Robot) -> bool:
    """Tell whether an idle robot looks now: when due, or at once if nobody has work."""
    return not robot.job and robot.tick > 0 and (robot.tick >= robot.due or not robot.view.claims)


def _claim(robot: Robot) -> None:
    unemployed = [other.place for other in robot.view.others if other.idle]
    grid, place, claims, retreat = robot.grid, robot.place, robot.view.claims, robot.retreat
    robot.take_on(choose(grid, place, robot.now, claims, unemployed, robot.avoided, retreat.home))
    if robot.job is None:
        retreat.consider(grid, place, all_seen=_all_is_done(robot))


def _ride_out(robot: Robot) -> None:
    _drop_job(robot)
    _wait(robot)


def _retreat(robot: Robot) -> Vector:
    robot.mode = Mode.TRANSIT
    step = robot.view.surroundings.toward(robot.retreat.way[0] - robot.place)
    return step.real, step.imag


def _oncoming(robot: Robot) -> Message | None:
    """Return a robot with right of way that this one is in front of and is not leading."""
    room = PASSING_ROOM * robot.layout.radius
    for other in robot.view.crowd:
        if other.rank > robot.rank and other.wish:
            heading = other.wish / abs(other.wish)
            me, wish = (robot.place - other.place) / heading, robot.wish / heading
            leads = wish.real > abs(wish.imag)
            if 0 < me.real < abs(other.wish) + room and abs(me.imag) < room and not leads:
                return other
    return None


def _step_aside(robot: Robot) -> Vector:
    other = _oncoming(robot)
    assert other
    if robot.job and not robot.job.way:
        robot.job.way.append(robot.place)  # to come back to
    side = 1j * other.wish / abs(other.wish)
    off = ((robot.place - other.place) / side).real
    side, off = (side, off) if off > 0 else (-side, -off)
    needed, surroundings = (OFF_ROBOT + 0.05) * robot.layout.radius, robot.view.surroundings
    cramped = off < needed and not surroundings.has_room(side * (needed - off))
    if cramped and surroundings.has_room(-side * (needed + off)):
        side = -side
    robot.mode = Mode.TRANSIT
    step = surroundings.toward(side * robot.layout.stride)
    return step.real, step.imag


def _travel(robot: Robot) -> Vector:
    assert robot.job
    way = robot.job.way
    if robot.view.crowd and len(way) > 1 and is_open(robot.grid, robot.place, way[1]):
        del way[0]  # rather than queue for one corner
    passed, place = driven(way, 0, robot.place, robot.layout.stride)
    step = robot.view.surroundings.toward(place - robot.place)
    if abs(robot.place + step - place) < ARRIVED:
        del way[:passed]
        robot.job.next = max(robot.job.next, not way)  # a way ends on the course's first point
    robot.mode = Mode.TRANSIT
    robot.note_headway()
    return step.real, step.imag


def _work(robot: Robot) -> Vector:
    """Return a step along the job's course, shortened for whatever is on it."""
    job, stride = robot.job, robot.layout.stride
    assert job
    _, place = job.ahead(robot.place, stride)
    share = robot.view.surroundings.free_share(place - robot.place)
    job.next, place = job.ahead(robot.place, stride * share)
    step = place - robot.place
    step *= robot.view.surroundings.free_share(step)
    robot.mode = Mode.RUN if job.kind == LANE else Mode.CONTOUR
    robot.note_headway()
    return step.real, step.imag


def _all_is_done(robot: Robot) -> bool:
    """Tell whether an idle robot sees no claim, and has no news or errand left."""
    view, said = robot.view, robot.message
    quiet = said and said.idle and not (view.claims or view.walls or view.renumbered)
    return bool(quiet and robot.tick >= robot.wary_until and not robot.retreat.way)


def _finish(robot: Robot) -> None:
    robot.mode, robot.done = Mode.STANDSTILL, True


def _wait(robot: Robot) -> None:
    robot.mode = Mode.STANDSTILL


TABLE: tuple[Rule[Robot], ...] = (
    Rule(
        "ride-out",
        "Robots can be shoved",
        when="GPS says that you are not where your step should have taken you",
        then="drop your job, and wait till you have stopped",
        sentence="Sliding: I will look for work again when I have stopped",
        holds=lambda robot: robot.sliding,
        act=_ride_out,
    ),
    Rule(
        "close-job",
        "Keeping the job true",
        when="your stretch is done, or a new wall has moved it",
        then="drop it",
        sentence="Done with that stretch",
        holds=_job_is_over,
        act=_drop_job,
        goes_on=True,
    ),
    Rule(
        "cede",
        "Sharing the work",
        when="another robot will get to some of your stretch sooner",
        then="leave the rest of it to that one",
        sentence="Leaving work to a robot that will get there sooner",
        holds=lambda robot: _first_lost(robot) is not None,
        act=_cede,
        goes_on=True,
        headline=True,
    ),
    Rule(
        "think-again",
        "Keeping the job true",
        when="a new wall lies across your planned way",
        then="drop the job",
        sentence="Thinking again: a wall has turned up across my way",
        holds=_way_is_blocked,
        act=_drop_job,
        goes_on=True,
        headline=True,
    ),
    Rule(
        "keep-clear",
        "Robots can be shoved",
        when="a robot beside you says that it is sliding",
        then="stand still",
        sentence="Standing still: a robot beside me is sliding, and cannot say where to",
        holds=lambda robot: any(other.sliding for other in robot.view.crowd),
        act=_wait,
    ),
    Rule(
        "squeeze-back",
        "Robots can be shoved",
        when="you have no work here, and slid in by a gap that is too tight for your map",
        then="go back the way you came",
        sentence="Squeezing back the way I slid, as my map shows no way out",
        holds=lambda robot: robot.retreat.way,
        act=_retreat,
    ),
    Rule(
        "break-jam",
        "Robots have bodies",
        when="you have made no headway for a while",
        then="drop the job, and for a while plan round the robots beside you",
        sentence="Getting nowhere, so I will look for work on my own side of the jam",
        holds=lambda robot: robot.job and robot.tick > robot.due,
        act=_turn_wary,
        goes_on=True,
        headline=True,
    ),
    Rule(
        "claim",
        "Sharing the work",
        when="you have no job",
        then="claim the handiest stretch that you would get to first, a silent robot's too",
        sentence="Looking on my map for the next stretch to claim",
        holds=_looks_for_work,
        act=_claim,
        goes_on=True,
    ),
    Rule(
        "give-way",
        "Robots have bodies",
        when="you stand in front of a robot that is busier, or as busy with a lower number",
        then="step aside",
        sentence="Stepping aside for a robot that has right of way",
        holds=_oncoming,
        act=_step_aside,
    ),
    Rule(
        "travel",
        "Getting there",
        when="you are not yet at your stretch",
        then="follow your planned way, round any robot on it",
        sentence="On my way to the stretch that I have claimed",
        holds=lambda robot: robot.job and robot.job.way,
        act=_travel,
    ),
    Rule(
        "sweep-lane",
        "Sensing open ground",
        when="your stretch is a lane",
        then="drive straight along it",
        sentence="Sweeping a lane",
        holds=lambda robot: robot.job and robot.job.kind == LANE,
        act=_work,
    ),
    Rule(
        "walk-contour",
        "Sensing the ground beside walls",
        when="your stretch is a contour",
        then="follow it",
        sentence="Following a contour, to sense the ground that no lane comes near",
        holds=lambda robot: robot.job and robot.job.kind != LANE,
        act=_work,
    ),
    Rule(
        "finish",
        "Knowing when to stop",
        when="nobody has a claim, and nothing is left that you can get to",
        then="say that you are done",
        sentence="Finished: nothing is left on my map that I can get to",
        holds=_all_is_done,
        act=_finish,
    ),
    Rule(
        "stand-by",
        "Knowing when to stop",
        when="otherwise",
        then="stand still",
        sentence="Standing by: the others will get to what is left sooner than I could",
        holds=always,
        act=_wait,
    ),
)
