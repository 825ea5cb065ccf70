"""What a controller shows of itself: for the recording and the inspector, never for robots."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum, IntFlag
from typing import Literal

NOBODY = -1
Origin = Literal["paper", "repair", "refinement", "case", ""]  # docs/rules.md defines them
ONLY_A_CASE = "only names a case"  # in the source of a row without which a robot does the same


class Mode(IntEnum):
    """What a robot is doing, which sets its colour and shape on screen.

    RUN, CONTOUR and STANDSTILL are the paper's TYPE. BROKEN is a wreck, and TRANSIT is a robot on
    its way to work.
    """

    RUN = 0
    CONTOUR = 1
    STANDSTILL = 2
    BROKEN = 3  # a wreck
    TRANSIT = 4  # on its way to work, which no robot of the line ever is

    @property
    def label(self) -> str:
        return ("Run-Mode", "Contour-Following", "Standstill", "Broken down", "On its way")[self]


class Role(IntEnum):
    """A robot's part in the line: one of the two boundary robots, or an interior one."""

    INTERIOR = 0
    LSB = 1
    RSB = 2
    ALONE = 3  # a team of one, which runs the LSB's algorithm


class Flag(IntFlag):
    """The bits that a recording keeps of a robot's flags, offers and heading."""

    LEFT = 1
    RIGHT = 2
    TOP = 4
    OFFERS_LNP = 8  # the place one spacing to the robot's own left is free to take
    OFFERS_RNP = 16
    SOUTHBOUND = 32  # the robot's frame is turned by 180 degrees: its left is the field's +x
    CHANGING_STRIP = 64


# Mode, index into `rule_texts` of the rule that fired, Role, Flag bits, and the numbers of the IL
# and the IF. A plain tuple, because every robot makes one on every tick.
Status = tuple[int, int, int, int, int, int]


def lone_status(mode: Mode, rule: int = 0) -> Status:
    """Return the status of a robot that is in no line, and so has no role, flags or links."""
    return mode, rule, Role.INTERIOR, 0, NOBODY, NOBODY


@dataclass(frozen=True)
class RuleText:
    """A row of a rule table, as people read it."""

    name: str  # unique within a controller; lessons refer to it
    table: str  # "Run-Mode", "Contour-Following", "Standstill" or "Change of strip"
    source: str  # its place in the paper, or the reason why it is not there
    when: str
    then: str
    sentence: str  # the robot's own account: "Waiting for a robot to fill the place on my right"
    waits: bool = False  # the robot can go no further until another acts
    origin: Origin = ""  # its tag, which a row of a team that is not the line lacks
    goes_on: bool = False  # it only sets something, and the rows below it are still read
    formerly: str = ""  # the rule that it was split from, whose cues in lessons it still answers


def switchable(rules: Sequence[RuleText]) -> list[RuleText]:
    """Return the rules that can be switched off: all but each table's last row."""
    last = {rule.table: rule for rule in rules}
    return [rule for rule in rules if rule is not last[rule.table]]
