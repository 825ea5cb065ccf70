"""A team that maps as it goes and shares out what is left: it sweeps any terrain."""

from sim.controllers.mapper import robot, table
from sim.controllers.rules import RuleBook


class Mapper(robot.Robot):
    """The controller of the team `mapper`, whose robots find the obstacles as they go."""

    book = RuleBook({robot.Robot.table: table.TABLE})
