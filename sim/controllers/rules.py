"""Rule tables. The same rows drive a robot, and explain it in the window and the docs."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic, TypeVar

from sim.controllers.api import Vector
from sim.controllers.status import RuleText

Robot = TypeVar("Robot", contravariant=True)

STAY: Vector = (0.0, 0.0)


@dataclass(frozen=True)
class Rule(Generic[Robot]):
    """See RuleText for the words. `act` returns this tick's step, in metres."""

    name: str
    source: str
    when: str
    then: str
    sentence: str
    holds: Callable[[Robot], object]
    act: Callable[[Robot], Vector]
    waits: bool = False


class RuleBook(Generic[Robot]):
    """A controller's tables, by title. On each tick one fires its first rule that holds."""

    def __init__(self, tables: dict[str, tuple[Rule[Robot], ...]]) -> None:
        rows = [(title, rule) for title, table in tables.items() for rule in table]
        self.texts = tuple(
            RuleText(rule.name, title, rule.source, rule.when, rule.then, rule.sentence, rule.waits)
            for title, rule in rows
        )
        self._tables = {
            title: [(i, rule.holds, rule.act) for i, (t, rule) in enumerate(rows) if t == title]
            for title in tables
        }

    def fire(self, title: str, robot: Robot) -> tuple[int, Vector]:
        """Returns the rule's index in `texts`, and the step that it asks for."""
        for index, holds, act in self._tables[title]:
            if holds(robot):
                return index, act(robot)
        raise LookupError(f"the {title} table lacks a last rule that always holds")


def always(_robot: object) -> bool:
    return True


def stay(_robot: object) -> Vector:
    return STAY
