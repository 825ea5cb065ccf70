"""The two classes from which a user's controller with rule tables starts."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, ClassVar

from sim.controllers import paper
from sim.controllers.api import Briefing, Controller, Observation, Sighting, Vector
from sim.controllers.rules import Rule, RuleBook
from sim.controllers.status import Mode, Status, lone_status
from sim.errors import InputError


class RuleController(Controller):
    """A robot that is driven by its `book`. With several tables, it reads that of its `mode`."""

    book: ClassVar[RuleBook[Any]]
    seen: Observation  # on this tick
    _fired = 0

    def __init_subclass__(cls) -> None:
        _adopt_book(cls)
        super().__init_subclass__()

    def __init__(self, briefing: Briefing) -> None:
        super().__init__(briefing)
        if not hasattr(self, "book"):
            raise InputError(f"{type(self).__name__} has no rules. Give it book = RuleBook([...]).")

    def step(self, seen: Observation) -> Vector:
        self.seen, tables = seen, self.book.tables
        title = next(iter(tables)) if len(tables) == 1 else Mode(self.mode).label
        if title not in tables:
            raise InputError(f"The robot's mode is {title}, for which its book has no table.")
        self._fired, (dx, dy) = self.book.fire(title, self)
        return dx / self.briefing.dt, dy / self.briefing.dt

    def status(self) -> Status:
        return lone_status(Mode(self.mode), self._fired)


class Paper(paper.Paper):
    """The paper's robot, to be subclassed with a row of its `book` replaced or added."""

    seen: Observation  # on this tick, with its offsets in the robot's own frame, as its steps are

    def __init_subclass__(cls) -> None:
        _adopt_book(cls)
        super().__init_subclass__()

    def step(self, seen: Observation) -> Vector:
        sign = self.heading
        self.seen = replace(
            seen,
            obstacles=[(sign * x, sign * y) for x, y in seen.obstacles],
            robots=[Sighting(sign * each.dx, sign * each.dy, each.message) for each in seen.robots],
            scan=() if isinstance(seen.scan, tuple) else sign * seen.scan,
        )
        return super().step(seen)


def _adopt_book(controller: type[RuleController | Paper]) -> None:
    if "book" not in vars(controller):
        return
    book: object = controller.book
    if not isinstance(book, RuleBook):
        raise InputError(f"{controller.__name__}.book is not a RuleBook. Write RuleBook([...]).")
    tables = {title: list(map(_checked, table)) for title, table in book.tables.items()}
    controller.book, controller.rule_texts = RuleBook(tables, book.off), book.texts


def _checked(rule: Rule[Any]) -> Rule[Any]:
    """A step that is no step is told by its rule's name, as no traceback would lead there."""

    def act(robot: Any) -> Vector | None:
        step = rule.act(robot)
        if step is None or rule.goes_on:
            return None
        if (vector := as_vector(step)) is None:
            raise InputError(
                f"The rule '{rule.name}' returned {step!r:.80}, which is neither a step of two "
                "finite numbers nor None."
            )
        return vector

    return replace(rule, act=act)


def as_vector(answer: Any) -> Vector | None:
    """None unless it is two finite numbers."""
    try:
        x, y = answer
        return (float(x), float(y)) if math.isfinite(math.hypot(x, y)) else None
    except (TypeError, ValueError, OverflowError):
        return None
