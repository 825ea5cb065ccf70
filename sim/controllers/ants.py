"""Ants, after Koenig's node counting: mark your square, and go to the least marked one beside it.

Offsets are complex numbers, in metres.
"""

from __future__ import annotations

import cmath
import math
import random
from typing import ClassVar

from sim.controllers.api import SIDES, Briefing, Ground, Observation, Vector
from sim.controllers.bumping import would_bump
from sim.controllers.equipment import Equipment
from sim.controllers.rules import STAY, Rule, RuleBook, RuleController, always
from sim.controllers.status import Mode

TABLE = "Node counting"
ARRIVED = 0.1  # squares from the middle
PATIENCE = 2.0  # squares that it drives, to get to the next one
SWERVES = [math.radians(degrees) for degrees in range(30, 180, 30)]


class Ant(RuleController):
    """A robot that knows neither where it is nor where it has been: the ground remembers that."""

    equipment = Equipment(gps="none", radio="none", marks=True)
    book: ClassVar[RuleBook[Ant]]
    ground: Ground

    def __init__(self, briefing: Briefing) -> None:
        super().__init__(briefing)
        self.dice = random.Random(briefing.seed)
        self.aim = 0j  # the middle of the square that it is making for
        self.side = 0  # on which that one lay, as an index into SIDES
        self.barred = [False] * len(SIDES)  # those that it has failed at since it last arrived
        self.hand = 1  # the way in which it swerves: 1 is to the left
        self.patience = 0  # ticks

    def step(self, seen: Observation) -> Vector:
        assert seen.ground
        self.seen, self.ground, self.marking = seen, seen.ground, False
        # The squares' lines put right whatever drift has done to its last step.
        self.aim = self.middle + self.ground.size * self.squares_to_go
        self.patience -= 1
        dx, dy = self._read_table()
        self.aim -= complex(dx, dy)
        return dx / self.briefing.dt, dy / self.briefing.dt

    @property
    def middle(self) -> complex:
        """The offset to the middle of the square that the ant is on."""
        return complex(*self.ground.middle)

    @property
    def squares_to_go(self) -> complex:
        """The offset to the chosen square, in whole squares."""
        squares = (self.aim - self.middle) / self.ground.size
        return complex(round(squares.real), round(squares.imag))

    @property
    def stride(self) -> float:
        return self.briefing.speed * self.briefing.dt

    def ahead(self, turn: float = 0.0) -> Vector:
        """Return a step toward the chosen square, turned by some radians."""
        step = cmath.rect(min(self.stride, abs(self.aim)), cmath.phase(self.aim) + turn)
        return step.real, step.imag

    def blocked(self, turn: float = 0.0) -> bool:
        """Tell whether the step `ahead`, turned by some radians, would bump into something."""
        return would_bump(self.ahead(turn), self.seen, self.briefing)

    def arrived(self) -> bool:
        """Tell whether the ant is on its chosen square, as near the middle as it can get."""
        near = abs(self.aim) < ARRIVED * self.ground.size + self.briefing.sensing_noise
        return not self.squares_to_go and (near or self.patience < 0 or self.blocked())

    def settle(self) -> None:
        """Mark the square that the ant has arrived on, and choose the next."""
        self.barred = [False] * len(SIDES)
        self._mark_and_choose()

    def give_up(self) -> None:
        """Bar the side that the ant could not get to, mark this square, and choose another."""
        self.barred[self.side] = True
        if all(self.barred):
            self.barred = [side == self.side for side in range(len(SIDES))]
        self._mark_and_choose()

    def feel_along(self) -> Vector:
        """Return the step that swerves least and bumps into nothing, or no step."""
        self.mode = Mode.CONTOUR
        turns = (self.hand * swerve for swerve in SWERVES)
        return next((self.ahead(turn) for turn in turns if not self.blocked(turn)), STAY)

    def crawl(self) -> Vector:
        self.mode = Mode.RUN
        return self.ahead()

    def _mark_and_choose(self) -> None:
        self.marking, counts = True, self.ground.beside
        sides = (side for side, barred in enumerate(self.barred) if not barred)
        self.side = min(sides, key=lambda side: (counts[side], self.dice.random()))
        self.aim = self.middle + self.ground.size * complex(*SIDES[self.side])
        self.hand = self.dice.choice((-1, 1))
        self.patience = math.ceil(PATIENCE * self.ground.size / self.stride)


RULES = RuleBook[Ant](
    {
        TABLE: (
            Rule(
                "mark",
                "Koenig's node counting, in Section 1.1",
                when="you are as near the middle of your chosen square as you can get",
                then="add a mark to it, and choose the least marked of the four beside it",
                sentence="Marking this square, and choosing the least marked one beside it",
                holds=Ant.arrived,
                act=Ant.settle,
                goes_on=True,
            ),
            Rule(
                "give-up",
                "A square may be walled off",
                when="you have driven twice as far as your chosen square lay",
                then="add a mark where you stand, and choose among the sides not yet tried",
                sentence="Giving that square up, and trying another side",
                holds=lambda ant: ant.patience < 0,
                act=Ant.give_up,
                goes_on=True,
                headline=True,
            ),
            Rule(
                "feel-along",
                "Robots have bodies",
                when="something is in the way",
                then="feel along it, to the side that the dice chose",
                sentence="Feeling for a way round",
                holds=Ant.blocked,
                act=Ant.feel_along,
            ),
            Rule(
                "crawl",
                "Koenig's node counting, in Section 1.1",
                when="otherwise",
                then="go toward the middle of your chosen square",
                sentence="On my way to the least marked square beside me",
                holds=always,
                act=Ant.crawl,
            ),
        )
    }
)
Ant.book, Ant.rule_texts = RULES, RULES.texts
