"""The algorithm of Rogge and Aeyels, repaired only where it cannot work as printed."""

from sim.controllers.line import strip_change
from sim.controllers.line.member import CHANGE_OF_STRIP
from sim.controllers.paper import contour_following, run_mode, standstill
from sim.controllers.paper.robot import Robot
from sim.controllers.rules import RuleBook
from sim.controllers.status import Mode


class Paper(Robot):
    book = RuleBook[Robot](
        {
            Mode.RUN.label: run_mode.TABLE,
            Mode.CONTOUR.label: contour_following.TABLE,
            Mode.STANDSTILL.label: standstill.TABLE,
            CHANGE_OF_STRIP: strip_change.TABLE,
        }
    )
    rule_texts = book.texts
