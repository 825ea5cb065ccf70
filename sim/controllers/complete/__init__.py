"""A controller that senses all free ground: every track, and all of every blocking contour."""

from sim.controllers.complete import contour_following, run_mode, standstill
from sim.controllers.complete.robot import Robot
from sim.controllers.line import strip_change
from sim.controllers.line.member import CHANGE_OF_STRIP
from sim.controllers.rules import RuleBook
from sim.controllers.status import Mode


class Complete(Robot):
    book = RuleBook[Robot](
        {
            Mode.RUN.label: run_mode.TABLE,
            Mode.CONTOUR.label: contour_following.TABLE,
            Mode.STANDSTILL.label: standstill.TABLE,
            CHANGE_OF_STRIP: strip_change.TABLE,
        }
    )
    rule_texts = book.texts
