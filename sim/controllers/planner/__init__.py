"""A team whose supervisor knows the map, and shares the routes out beforehand."""

from sim.controllers.planner import robot, table
from sim.controllers.rules import RuleBook


class Planner(robot.RoutedRobot):
    book = RuleBook({robot.RoutedRobot.table: table.TABLE})
