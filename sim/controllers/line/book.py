"""The rule book of a robot of the line: the paper's three tables, and the change of strip."""

from __future__ import annotations

from typing import TypeVar

from sim.controllers.line import strip_change
from sim.controllers.line.member import Member
from sim.controllers.line.terms import CHANGE_OF_STRIP
from sim.controllers.rules import Rule, RuleBook
from sim.controllers.status import Mode

Robot = TypeVar("Robot", bound=Member)
Table = tuple[Rule[Robot], ...]


def line_book(
    run: Table[Robot], contour: Table[Robot], standstill: Table[Robot]
) -> RuleBook[Robot]:
    """Make a book of the three tables, by mode, and the shared table for changing strip."""
    return RuleBook(
        {
            Mode.RUN.label: run,
            Mode.CONTOUR.label: contour,
            Mode.STANDSTILL.label: standstill,
            CHANGE_OF_STRIP: strip_change.TABLE,
        }
    )
