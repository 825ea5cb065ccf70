"""The algorithm of Rogge and Aeyels, repaired only where it cannot work as printed."""

from sim.controllers.equipment import Equipment
from sim.controllers.line.book import line_book
from sim.controllers.paper import contour_following, run_mode, standstill
from sim.controllers.paper.robot import Robot


class Paper(Robot):
    """The paper's robot, with its three rule tables and the change of strip."""

    equipment = Equipment(obstacles="nearest")
    book = line_book(run_mode.TABLE, contour_following.TABLE, standstill.TABLE)
