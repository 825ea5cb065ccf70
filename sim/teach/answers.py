"""Judges what a student does: a guess against the run, and an attempt against a task's goal."""

from __future__ import annotations

from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from sim.errors import InputError
from sim.level.model import Point
from sim.teach.facts import BESIDE, FACTS, HAPPENS, Stretch, audit_of, occasions
from sim.teach.lesson import CUED, EVENTS, Ask, Condition, Step
from sim.view.scene import Highlight
from sim.words import listed

Guess = int | Point  # the index of a choice or of a robot, or a place
YOUR_GUESS = "Your guess"

_SMALLEST_HOLE = 0.1  # of the largest; a smaller speck of missed ground is no fair answer


@dataclass(frozen=True)
class Answer:
    """A step's question, with the truth as the run gives it."""

    ask: Ask
    question: str
    choices: tuple[str, ...]
    why: str
    right: tuple[int, ...] = ()  # the right choice, or every right robot
    place: BaseGeometry | None = None
    about: int | None = None  # the robot whose place is asked for

    @property
    def how(self) -> str:
        """The words that tell the student how to answer, where that is not plain."""
        ways = {"robot": "Click a robot on the field.", "place": "Click a place on the field."}
        return ways.get(self.ask.kind, "")

    def is_right(self, guess: Guess) -> bool:
        if isinstance(guess, int):
            return guess in self.right
        return self._off_by(guess) <= self.ask.within

    def verdict(self, guess: Guess | None) -> str:
        """Say in a few words how the guess did, and what the truth is. None is no guess."""
        if guess is not None and self.is_right(guess):
            return "Right."
        if isinstance(guess, tuple):
            return f"Not there: you were {self._off_by(guess):.1f} m off."
        truth = "The place is marked."
        if self.ask.kind == "choice":
            truth = f"The answer: {self.choices[self.right[0]].rstrip('.')}."
        elif self.ask.kind == "robot":
            robots = listed([str(robot + 1) for robot in self.right])
            truth = f"It is robot{'s' * (len(self.right) > 1)} {robots}."
        return truth if guess is None else f"Not quite. {truth}"

    def marks(self, guess: Guess | None, revealed: bool) -> tuple[Highlight, ...]:
        """Return what to point at on the field: the guess, and once it is `revealed` the truth."""
        marks: dict[int | BaseGeometry, str] = {}
        if self.about is not None and not revealed:
            marks[self.about] = f"Robot {self.about + 1}"
        if guess is not None and self.ask.kind != "choice":
            marks[guess if isinstance(guess, int) else shapely.Point(guess)] = YOUR_GUESS
        if revealed and self.place:
            marks[self.place] = "Here"
        for robot in self.right if revealed and self.ask.kind == "robot" else ():
            marks[robot] = f"{YOUR_GUESS}: right" if robot == guess else f"Robot {robot + 1}"
        return tuple(Highlight(*mark) for mark in marks.items())

    def _off_by(self, guess: Point) -> float:
        return float(shapely.distance(self.place, shapely.Point(guess)))


def answer_to(step: Step, stretch: Stretch, source: str) -> Answer | None:
    """Take the answer to a step's question from its run. Raise InputError if that has none."""
    if (ask := step.ask) is None:
        return None
    run, where = stretch.recordings[0], f"{source}, line {ask.line}:"
    choices = tuple(stretch.fill(choice.text) for choice in ask.choices)
    asked = (ask, stretch.fill(ask.question), choices, stretch.fill(ask.why))
    if ask.kind == "choice":
        for index, choice in enumerate(ask.choices):
            if choice.conditions is not None and all(map(stretch.holds, choice.conditions)):
                return Answer(*asked, right=(index,))
        facts = {each.fact for choice in ask.choices for each in choice.conditions or ()}
        found = "; ".join(f"{fact} is {stretch.shown(fact) or 'not so'}" for fact in sorted(facts))
        raise InputError(f"{where} no choice is right in this run: {found}. Add one that is.")
    if ask.subject is None:
        holes = audit_of(run).within_reach.geoms
        if not holes:
            raise InputError(f"{where} this run misses no ground. Ask for another place.")
        large = [hole for hole in holes if hole.area >= _SMALLEST_HOLE * holes[0].area]
        return Answer(*asked, place=shapely.MultiPolygon(large))
    if not isinstance(ask.subject, int):
        return Answer(*asked, place=ask.subject)
    robot = (stretch.robot or 0) if ask.subject == CUED else ask.subject
    if ask.kind == "place":
        place = shapely.Point(run.positions[stretch.last_tick(run), robot])
        return Answer(*asked, place=place, about=None if ask.subject == CUED else robot)
    right = {robot}
    if ask.subject == CUED and (cue := step.until) and cue.robot is None:
        tick = round((stretch.end - cue.plus) / run.dt)  # all that it comes to at once are right
        right |= {other for at, other in occasions(cue.name, run) if at == tick}
    return Answer(*asked, right=tuple(sorted(right)))


@dataclass(frozen=True)
class GoalLine:
    """One condition of a task's goal, and how an attempt did on it."""

    wanted: str
    found: str
    holds: bool


def goal_wording(condition: Condition) -> str:
    """Return a condition as the student reads it, such as "Time: under 60 s"."""
    name = condition.fact.removeprefix(BESIDE)
    if name != HAPPENS:
        return f"{FACTS[name].label}: {condition.wanted}"
    if condition.wanted in EVENTS:
        return f"There is a {condition.wanted}"
    return f"A robot fires the rule {condition.wanted}"


def judge(goal: tuple[Condition, ...], attempt: Stretch) -> tuple[GoalLine, ...]:
    return tuple(
        GoalLine(goal_wording(each), attempt.shown(each.fact), attempt.holds(each)) for each in goal
    )
