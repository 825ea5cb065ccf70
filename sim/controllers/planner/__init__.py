"""A team whose supervisor knows the map, and shares the routes out beforehand."""

from sim.controllers.planner import robot, table
from sim.controllers.rules import RuleBook


class Planner(robot.RoutedRobot):
    """The controller of the team `planner`, whose robots follow the supervisor's routes."""

    book = RuleBook({robot.RoutedRobot.table: table.TABLE})
