"""The simplest approach that the paper names: each robot wanders by itself."""

from __future__ import annotations

import math
import random
from collections.abc import Callable
from typing import ClassVar

import shapely

from sim.controllers.api import Briefing, Vector
from sim.controllers.bumping import would_bump
from sim.controllers.equipment import Equipment
from sim.controllers.rules import STAY, Rule, RuleBook, RuleController, always
from sim.controllers.status import Mode

MEAN_LEG = 10  # spacings that a robot goes straight, on average
TRIES = 20  # headings drawn in one tick, before the robot gives up until the next


class RandomWalk(RuleController):
    """A robot that goes straight and turns at random. It has GPS only to stay in the field."""

    equipment = Equipment(gps="all", radio="none", outline=True)
    book: ClassVar[RuleBook[RandomWalk]]

    def __init__(self, briefing: Briefing) -> None:
        super().__init__(briefing)
        assert briefing.outline
        self.field = shapely.Polygon(briefing.outline)
        shapely.prepare(self.field)
        self.dice = random.Random(briefing.seed)
        self.stride = briefing.speed * briefing.dt
        self.restlessness = self.stride / (MEAN_LEG * briefing.spacing)  # odds of a turn, each tick
        self.course: Vector = (0.0, self.stride)

    def leaving_field(self) -> bool:
        """Tell whether the next step leaves the field or, from outside, strays further."""
        strips, gps = self.briefing.strips, self.seen.gps
        assert strips and gps
        (x, y), (dx, dy) = gps, self.course
        if shapely.intersects_xy(self.field, x, y):
            return not shapely.intersects_xy(self.field, x + dx, y + dy)
        return any(
            (at + step < 0 and step <= 0) or (at + step > size and step >= 0)
            for at, step, size in ((x, dx, strips.field_width), (y, dy, strips.length))
        )

    def blocked(self) -> bool:
        return would_bump(self.course, self.seen, self.briefing)

    def restless(self) -> bool:
        """Draw whether the robot turns on this tick for no reason."""
        return self.dice.random() < self.restlessness

    def turn(self) -> Vector:
        """Take a random heading that is free and keeps to the field, and return its step."""
        for _ in range(TRIES):
            bearing = self.dice.uniform(0, math.tau)
            self.course = self.stride * math.cos(bearing), self.stride * math.sin(bearing)
            if not self.blocked() and not self.leaving_field():
                return self.course
        return STAY


def _turn(
    name: str, when: str, sentence: str, holds: Callable[[RandomWalk], bool]
) -> Rule[RandomWalk]:
    then = "take a free heading at random"
    return Rule(name, "Section 1.1", when, then, sentence, holds, RandomWalk.turn)


RULES = RuleBook[RandomWalk](
    {
        Mode.RUN.label: (
            _turn("bounce", "something is in the way", "Turning away", RandomWalk.blocked),
            _turn(
                "fence", "the field ends", "Turning back into the field", RandomWalk.leaving_field
            ),
            _turn("whim", "the dice say so", "Turning on a whim", RandomWalk.restless),
            Rule(
                "wander",
                "Section 1.1",
                when="otherwise",
                then="go straight",
                sentence="Going straight, with no plan",
                holds=always,
                act=lambda robot: robot.course,
            ),
        )
    }
)
RandomWalk.book, RandomWalk.rule_texts = RULES, RULES.texts
