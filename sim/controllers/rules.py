"""Rules, books of them, and the robot that obeys a book.

The same rows drive a robot, and explain it in the window and the docs.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, ClassVar, Generic, TypeVar

from sim.controllers.api import Briefing, Controller, Observation, Vector
from sim.controllers.status import Mode, Origin, RuleText, Status, lone_status, switchable
from sim.controllers.team_spec import RULE_NAME
from sim.errors import InputError

Robot = TypeVar("Robot", contravariant=True)

STAY: Vector = (0.0, 0.0)


def always(_robot: object) -> bool:
    return True


def stay(_robot: object) -> Vector:
    return STAY


@dataclass(frozen=True)
class Rule(Generic[Robot]):
    """One row of a rule table: a condition, an action, and the words that explain them.

    `holds(robot)` tells whether the row applies. `act(robot)` returns this tick's step in metres,
    or None for no step. A row that `goes_on` only sets something, and those below it are still
    read. `when`, `then`, `source` and `sentence` are the words that the window shows.
    """

    name: str
    source: str = ""
    when: str = "otherwise"
    then: str = ""
    sentence: str = ""  # by default, the words of `then`
    holds: Callable[[Robot], object] = always
    act: Callable[[Robot], Vector | None] = stay
    waits: bool = False
    origin: Origin = ""
    goes_on: bool = False
    formerly: str = ""
    headline: bool = False  # it goes on, and is the rule shown whichever row ends the tick

    def __post_init__(self) -> None:
        if not (isinstance(self.name, str) and re.fullmatch(RULE_NAME, self.name)):
            raise InputError(f"{self.name!r:.80} is no name for a rule. Use one like keep-abreast.")
        for key in ("source", "when", "then", "sentence", "origin"):
            if not isinstance(getattr(self, key), str):
                raise InputError(
                    f"The rule '{self.name}': {key} must be words. Functions go in holds= and act=."
                )
        for key in ("holds", "act"):
            if not callable(getattr(self, key)):
                raise InputError(f"The rule '{self.name}': {key} must be a function of the robot.")

    def text(self, table: str) -> RuleText:
        """Return the row's words alone, as a recording keeps them."""
        words = {f.name: getattr(self, f.name) for f in fields(RuleText) if hasattr(self, f.name)}
        words["sentence"] = self.sentence or self.then[:1].upper() + self.then[1:] or self.name
        words["waits"], words["goes_on"] = bool(self.waits), bool(self.goes_on)
        return RuleText(table=table, **words)


class RuleBook(Generic[Robot]):
    """A controller's rule tables. A book never changes: its methods make new ones.

    Make one from a list of Rule, or from a dict of such lists by Mode or by title. The last row of
    each table must always hold.
    """

    def __init__(
        self,
        tables: Mapping[Any, Sequence[Rule[Robot]]] | Sequence[Rule[Robot]],
        off: Iterable[str] = (),
    ) -> None:
        titled = tables if isinstance(tables, Mapping) else {Mode.RUN: tables}
        if not titled or not all(map(_is_table, titled.values())):
            raise InputError("A RuleBook takes a list of Rule, or a dict of such lists by Mode.")
        self.tables = {
            title.label if isinstance(title, Mode) else str(title): tuple(table)
            for title, table in titled.items()
        }
        rows = [(title, rule) for title, table in self.tables.items() for rule in table]
        self.texts = tuple(rule.text(title) for title, rule in rows)  # those that are off too
        self._check_rows()
        self.off = frozenset(map(self._checked_for_switch, off))
        self._live = {
            title: [
                (rule.holds, (index, rule))
                for index, (its_table, rule) in enumerate(rows)
                if its_table == title and rule.name not in self.off
            ]
            for title in self.tables
        }

    @property
    def switchable(self) -> tuple[str, ...]:
        """The names of the rules that can be switched off: all but each table's last row."""
        return tuple(rule.name for rule in switchable(self.texts))

    def fire(self, title: str, robot: Robot) -> tuple[int, Vector]:
        """Obey a table from the top, as far as the first row that holds and does not go on.

        Returns the index in `texts` of the rule to show, and the step. That rule is the row that
        ended the tick; but the last row gives way to one that went on, and all do to a headline.
        """
        table, went_on, headline = self._live[title], None, None
        for holds, row in table:
            if not holds(robot):
                continue
            index, rule = row
            step = rule.act(robot)
            if rule.goes_on:
                went_on = index
                if rule.headline and headline is None:
                    headline = index
                continue
            if headline is not None:
                index = headline
            elif went_on is not None and row is table[-1][1]:
                index = went_on
            if step is None or step is STAY:
                return index, STAY
            if (vector := as_vector(step)) is None:  # no traceback would lead to the rule
                raise InputError(
                    f"The rule '{rule.name}' returned {step!r:.80}, which is neither a step of two "
                    "finite numbers nor None."
                )
            return index, vector
        raise InputError(f"No row of the {title} table holds. Give it a last one that always does.")

    def without(self, *names: str) -> RuleBook[Robot]:
        """Return a book with these rules switched off too. They keep their places in `texts`."""
        return RuleBook(self.tables, (*self.off, *names))

    def replacing(self, name: str, rule: Rule[Robot]) -> RuleBook[Robot]:
        """Return a book that has `rule` in place of the row called `name`."""
        return self._spliced(name, rule)

    def adding(self, rule: Rule[Robot], before: str) -> RuleBook[Robot]:
        """Return a book that has `rule` just above the row called `before`, in that one's table."""
        return self._spliced(before, rule, self.rule(before))

    def rule(self, name: str) -> Rule[Robot]:
        """Return the row of this name, or raise InputError with the nearest names."""
        rules = {rule.name: rule for table in self.tables.values() for rule in table}
        if name in rules:
            return rules[name]
        from difflib import get_close_matches

        close = get_close_matches(name[:100].lower(), rules, n=1)
        hint = f"Did you mean '{close[0]}'?" if close else f"The rules are: {', '.join(rules)}."
        raise InputError(f"There is no rule called '{name}'. {hint}")

    def _spliced(self, name: str, *rows: Rule[Robot]) -> RuleBook[Robot]:
        """Return a book that has `rows` in place of the row called `name`."""
        old = self.rule(name)
        tables = {
            title: [new for rule in table for new in (rows if rule is old else (rule,))]
            for title, table in self.tables.items()
        }
        return RuleBook(tables, self.off if old in rows else self.off - {name})

    def _check_rows(self) -> None:
        names = [text.name for text in self.texts]
        if twice := next((name for name in names if names.count(name) > 1), None):
            raise InputError(f"Two rules are called '{twice}'. Give each a name of its own.")
        for title, table in self.tables.items():
            if not table or table[-1].goes_on:
                raise InputError(f"The {title} table needs a last row that does not go on.")

    def _checked_for_switch(self, name: str) -> str:
        """Return the name if that rule can be switched off, and raise InputError if not."""
        rule = self.rule(name)
        for title, table in self.tables.items():
            if rule is table[-1]:
                raise InputError(
                    f"'{name}' cannot be switched off: it is the last row of the {title} table, "
                    "which tells a robot what to do when no other row does."
                )
        return name


class RuleController(Controller):
    """A robot that is driven by the rule tables in its `book`, as every built-in one is.

    With several tables, it reads that of its `mode`. Its rows find the observation in `seen`.
    """

    book: ClassVar[RuleBook[Any]]
    seen: Observation
    _fired = 0  # the rule to show for the last tick, as an index into `rule_texts`

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "book" in vars(cls):
            book: object = cls.book
            if not isinstance(book, RuleBook):
                raise InputError(f"{cls.__name__}.book is not a RuleBook. Write RuleBook([...]).")
            cls.rule_texts = book.texts

    def __init__(self, briefing: Briefing) -> None:
        super().__init__(briefing)
        if not hasattr(self, "book"):
            raise InputError(f"{type(self).__name__} has no rules. Give it book = RuleBook([...]).")

    def step(self, seen: Observation) -> Vector:
        self.seen = seen
        dx, dy = self._read_table()
        return dx / self.briefing.dt, dy / self.briefing.dt

    def status(self) -> Status:
        return lone_status(Mode(self.mode), self._fired)

    def _read_table(self, title: str | None = None) -> Vector:
        """Obey one table, by default the only one or that of its mode, and return the step."""
        if title is None:
            tables = self.book.tables
            title = next(iter(tables)) if len(tables) == 1 else Mode(self.mode).label
            if title not in tables:
                raise InputError(f"The robot's mode is {title}, for which its book has no table.")
        self._fired, step = self.book.fire(title, self)
        return step


def as_vector(answer: Any) -> Vector | None:
    """Return the answer as two finite floats, or None if it is anything else."""
    try:
        x, y = answer
        return (float(x), float(y)) if math.isfinite(math.hypot(x, y)) else None
    except (TypeError, ValueError, OverflowError):
        return None


def _is_table(rows: object) -> bool:
    return isinstance(rows, Sequence) and all(isinstance(row, Rule) for row in rows)


def without_rules(controller: type[Controller], names: Iterable[str]) -> type[Controller]:
    """Return a subclass of a controller, with some rules of its `book` switched off."""
    off = tuple(names)
    if not off:
        return controller
    book: RuleBook[Any] | None = getattr(controller, "book", None)
    if not isinstance(book, RuleBook):
        raise InputError("It has no rule tables, so no rule to switch off.")
    return type(controller.__name__, (controller,), {"book": book.without(*off)})
