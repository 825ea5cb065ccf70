"""Standstill. A robot waits only for a reason of its own, and goes as soon as that has gone."""

from __future__ import annotations

import dataclasses

from sim.controllers.api import Vector
from sim.controllers.complete.robot import Robot
from sim.controllers.complete.run_mode import is_stretched, must_anchor
from sim.controllers.line import tracks
from sim.controllers.line.member import LEFT, RIGHT, RUN
from sim.controllers.line.strip_change import END_OF_STRIP
from sim.controllers.rules import Rule, always, stay


def _set_off(robot: Robot) -> Vector:
    robot.mode = RUN
    return tracks.advance(robot)


TABLE: tuple[Rule[Robot], ...] = (
    dataclasses.replace(END_OF_STRIP, name="end-of-strip-standing"),
    Rule(
        "offer-rnp",
        "Section 5.3.2",
        when="your IF is missing, and its track comes free here",
        then="stand still, as a landmark for that track",
        sentence="Waiting for a robot to fill the place on my right",
        holds=lambda robot: must_anchor(robot, robot.right_gap, RIGHT),
        act=stay,
        waits=True,
    ),
    Rule(
        "offer-lnp",
        "Section 5.3.1",
        when="your IL is missing, and its track comes free here",
        then="stand still, as a landmark for that track",
        sentence="Waiting for a robot to fill the place on my left",
        holds=lambda robot: must_anchor(robot, robot.left_gap, LEFT),
        act=stay,
        waits=True,
    ),
    Rule(
        "hold-back",
        "New: replaces LEFT and RIGHT",
        when="you are a spacing ahead of your IL or your IF",
        then="stand still",
        sentence="Waiting for my neighbour, who is a whole spacing behind",
        holds=is_stretched,
        act=stay,
        waits=True,
    ),
    Rule(
        "set-off",
        "Algorithm 3, first case",
        when="otherwise",
        then="Run-Mode",
        sentence="Setting off again, because I am waiting for nobody",
        holds=always,
        act=_set_off,
    ),
)
