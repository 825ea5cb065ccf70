"""Standstill. A robot waits only for a reason of its own, and goes as soon as that has gone."""

from __future__ import annotations

import dataclasses
import math

from sim.controllers.api import Vector
from sim.controllers.complete.gaps import Gap, likeliest_cause
from sim.controllers.complete.robot import Robot
from sim.controllers.complete.run_mode import is_stretched, track_comes_free
from sim.controllers.line import tracks
from sim.controllers.line.strip_change import END_OF_STRIP
from sim.controllers.line.terms import LEFT, RIGHT, RUN
from sim.controllers.rules import Rule, always, stay

PATIENCE = (
    60  # ticks that it waits for a place to be filled, where another obstacle may be to blame
)


def _next_cause(robot: Robot, gap: Gap | None, side: int) -> Gap | None:
    """Return a gap that blames a second obstacle, if the robot has waited long and one may be.

    In a narrow gap, the next obstacle may hold the track before this one lets it go.
    """
    if gap is None or gap.waited <= PATIENCE:
        return None
    spacing, margin = robot.params.spacing, robot.params.contour_gap
    near = [each for each in robot.view.obstacles if math.hypot(*each) < spacing + margin]
    blocker = likeliest_cause(near, (side * spacing, 0.0), margin)
    return Gap(blocker, gap.neighbour_ahead, guessed=True) if blocker else None


def _blame_another(robot: Robot) -> None:
    robot.left_gap = _next_cause(robot, robot.left_gap, LEFT) or robot.left_gap
    robot.right_gap = _next_cause(robot, robot.right_gap, RIGHT) or robot.right_gap


def _set_off(robot: Robot) -> Vector:
    robot.mode = RUN
    return tracks.advance(robot)


TABLE: tuple[Rule[Robot], ...] = (
    dataclasses.replace(
        tracks.LINK,
        name="link-standing",
        source="Links up a tick sooner than Run-Mode would; it saves no time",
        origin="refinement",
    ),
    dataclasses.replace(END_OF_STRIP, name="end-of-strip-standing"),
    dataclasses.replace(
        tracks.REGAIN_TRACK,
        name="regain-track-standing",
        source="Keeps a robot that waits from showing a track in the wrong place",
        origin="refinement",
    ),
    Rule(
        "blame-another",
        "Saves runs in narrow gaps, where a robot would wait for ever",
        when="you have waited in vain, and a second obstacle may now hold the open track",
        then="watch that obstacle instead",
        sentence="Giving up on this place: another obstacle holds the track beside me",
        holds=lambda robot: (
            _next_cause(robot, robot.left_gap, LEFT) or _next_cause(robot, robot.right_gap, RIGHT)
        ),
        act=_blame_another,
        goes_on=True,
        formerly="set-off",
        origin="refinement",
    ),
    Rule(
        "offer-rnp",
        "Section 5.3.2",
        when="your IF is missing, and its track comes free here",
        then="stand still, as a landmark for that track",
        sentence="Waiting for a robot to fill the place on my right",
        holds=lambda robot: track_comes_free(robot, robot.right_gap, RIGHT),
        act=stay,
        waits=True,
        origin="paper",
    ),
    Rule(
        "offer-lnp",
        "Section 5.3.1",
        when="your IL is missing, and its track comes free here",
        then="stand still, as a landmark for that track",
        sentence="Waiting for a robot to fill the place on my left",
        holds=lambda robot: track_comes_free(robot, robot.left_gap, LEFT),
        act=stay,
        waits=True,
        origin="paper",
    ),
    Rule(
        "hold-back",
        "In place of LEFT and RIGHT, it keeps the line from tearing",
        when="you are a spacing ahead of your IL or your IF",
        then="stand still",
        sentence="Waiting for my neighbour, who is a whole spacing behind",
        holds=is_stretched,
        act=stay,
        waits=True,
        origin="repair",
    ),
    Rule(
        "set-off",
        "Algorithm 3, first case",
        when="otherwise",
        then="Run-Mode",
        sentence="Setting off again, because I am waiting for nobody",
        holds=always,
        act=_set_off,
        origin="paper",
    ),
)
