"""A controller that senses all free ground: every track, and all of every blocking contour."""

from sim.controllers.complete import contour_following, run_mode, standstill
from sim.controllers.complete.robot import Robot
from sim.controllers.equipment import Equipment
from sim.controllers.line.book import line_book


class Complete(Robot):
    """The robot that leaves no hole, with its three rule tables and the change of strip."""

    equipment = Equipment(obstacles="each")  # it keeps to one among several: the paper's cannot
    book = line_book(run_mode.TABLE, contour_following.TABLE, standstill.TABLE)
