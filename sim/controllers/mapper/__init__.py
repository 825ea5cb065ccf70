"""A team that maps as it goes and shares out what is left: it sweeps any terrain."""

from sim.controllers.mapper import robot, table
from sim.controllers.rules import RuleBook


class Mapper(robot.Robot):
    book = RuleBook({robot.Robot.table: table.TABLE})
