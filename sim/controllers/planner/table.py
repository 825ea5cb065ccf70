"""The planner's rules: three for its route, and the mapper's for doing a job and for driving."""

from __future__ import annotations

from dataclasses import replace

from sim.controllers.mapper import Mapper
from sim.controllers.planner.robot import RoutedRobot
from sim.controllers.rules import Rule, stay

_shared = Mapper.book.rule


def _take_orders(robot: RoutedRobot) -> None:
    assert robot.orders
    robot.route = list(robot.orders.routes[robot.briefing.number])
    robot.job = None


TABLE: tuple[Rule[RoutedRobot], ...] = (
    Rule(
        "take-orders",
        "The supervisor's plan",
        when="the supervisor sends routes: at the start, and after each breakdown",
        then="drop what you are doing, and take yours",
        sentence="Taking my route from the supervisor",
        holds=lambda robot: robot.orders,
        act=_take_orders,
        goes_on=True,
        headline=True,
    ),
    _shared("ride-out"),
    Rule(
        "await-orders",
        "The supervisor's plan",
        when="you have had no route yet",
        then="stand still",
        sentence="Waiting for the supervisor's plan",
        holds=lambda robot: robot.route is None,
        act=stay,
    ),
    *map(_shared, ("close-job", "cede", "keep-clear", "squeeze-back", "break-jam")),
    Rule(
        "follow-route",
        "The supervisor's plan",
        when="you have no job, and some of your route is left",
        then="claim its next stretch",
        sentence="Taking the next stretch of my route",
        holds=lambda robot: robot.route and not robot.job,
        act=lambda robot: robot.take_on(robot.next_job()),
        goes_on=True,
    ),
    replace(
        _shared("claim"),
        name="help-out",
        when="you still have no job, as your route is done or jammed",
        then="claim the handiest stretch that you would get to first",
        sentence="Looking for work that I can take off another's route",
    ),
    *map(_shared, ("give-way", "travel", "sweep-lane", "walk-contour", "finish", "stand-by")),
)
