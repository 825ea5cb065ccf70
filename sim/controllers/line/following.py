"""Rows of the Contour-Following table that both controllers have."""

from __future__ import annotations

from sim.controllers.line import places
from sim.controllers.line.member import Member
from sim.controllers.line.steering import further_out
from sim.controllers.rules import Rule


def _give_way(robot: Member) -> None:
    robot.view.gives_way_to = further_out(robot)


LOSE_CLAIM: Rule[Member] = Rule(
    "lose-claim",
    "Two robots may go for one place",
    when="the robot beside your claimed place names another or has gone, or a push has parted you",
    then="give the place up",
    sentence="Giving up the place that I claimed: it is not mine after all",
    holds=places.claim_is_lost,
    act=places.drop_claim,
    origin="repair",
)

STEP_ON: Rule[Member] = Rule(
    "step-on",
    "A place is out of one step's reach",
    when="you have claimed a track",
    then="step onto it, and wait to be named",
    sentence="Stepping from the contour onto my new track",
    holds=lambda robot: robot.claim,
    act=places.land,
    origin="repair",
)

REENTER: Rule[Member] = Rule(
    "reenter",
    "Section 5.5",
    when="you are a boundary robot at your reentry point",
    then="claim your own track",
    sentence="Back at my own track, as my GPS tells me",
    holds=places.at_reentry_point,
    act=places.reenter,
    origin="paper",
)

GIVE_WAY: Rule[Member] = Rule(
    "give-way",
    "Two that both swerved would drift off side by side",
    when="a robot near you on the contour says that it is further from the obstacle than you",
    then="if it blocks your step, stand for it and do not swerve",
    sentence="Following the contour, but ready to let the robot outside me go first",
    holds=lambda robot: robot.view.crowd and further_out(robot),
    act=_give_way,
    origin="repair",
    goes_on=True,
)
