"""The facts of a run that a lesson can quote in a caption, ask about, or set as a goal."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations

import numpy as np

from sim.controllers.status import Mode
from sim.controllers.team_spec import BUILT_IN
from sim.level.legality import broken_assumptions, misplaced_targets
from sim.level.shapes import outline
from sim.recording.model import Recording
from sim.results.audit import audit
from sim.results.events import events, with_intruders
from sim.results.intruders.chase import Chase
from sim.results.intruders.clearing import Clearing
from sim.results.lost import loss_of
from sim.teach.lesson import EVENTS, Condition
from sim.words import in_bytes, square_metres

BESIDE = "beside-"
HAPPENS = "happens"

# Both are slow, and a lesson's next step often asks again.
audit_of = lru_cache(maxsize=8)(audit)
_clearing_of = lru_cache(maxsize=4)(Clearing.of)


@dataclass(frozen=True)
class Stretch:
    """The part of one or more runs that a step plays, in simulated seconds."""

    recordings: tuple[Recording, ...]
    start: float
    end: float
    robot: int | None  # the one last cued

    def last_tick(self, run: Recording) -> int:
        return min(round(self.end / run.dt), run.last_tick)

    def fill(self, text: str) -> str:
        """Put the value of each fact in place of its name in braces. Other braces stay."""
        return re.sub(r"\{([\w-]+)\}", lambda match: self.shown(match[1]) or match[0], text)

    def shown(self, name: str) -> str:
        """Return a fact's value as people read it, or "" if these runs have no such fact."""
        value = self._value(name)
        if value is None or isinstance(value, str):
            return value or ""
        return FACTS[name.removeprefix(BESIDE)].show(value)

    def holds(self, condition: Condition) -> bool:
        if condition.fact.removeprefix(BESIDE) == HAPPENS:
            return bool(occasions(condition.wanted, self._run(condition.fact)))
        value = self._value(condition.fact)
        if condition.bounds is None or value is None or isinstance(value, str):
            return value == condition.wanted
        return condition.bounds[0] <= round(value, 9) <= condition.bounds[1]

    def _run(self, name: str) -> Recording:
        return self.recordings[-1 if name.startswith(BESIDE) else 0]

    def _value(self, name: str) -> float | str | None:
        fact = FACTS.get(name.removeprefix(BESIDE))
        return fact.measure(self._run(name), self) if fact else None


@dataclass(frozen=True)
class Fact:
    """How to measure one thing about a run, and how to word it."""

    label: str
    measure: Callable[[Recording, Stretch], float | str | None]
    show: Callable[[float], str] = "{:g}".format
    words: tuple[str, ...] = ()  # its possible values, if it is no number


def occasions(name: str, recording: Recording) -> list[tuple[int, int]]:
    """Return the tick and robot of each time that an event comes, or a rule begins to fire."""
    if name in EVENTS:
        chase = Chase.of(recording) if name == "catch" else None
        clearing = _clearing_of(recording) if name == "leak" else None
        found = with_intruders(events(recording), chase, clearing)
        return [(event.tick, event.robot) for event in found if event.kind == name]
    indices = [
        n for n, rule in enumerate(recording.rule_texts) if name in (rule.name, rule.formerly)
    ]
    fires = np.isin(recording.rules, indices)
    return [(tick + 1, robot) for tick, robot in np.argwhere(fires[1:] & ~fires[:-1]).tolist()]


def _unfound(run: Recording, _: Stretch) -> int:
    """Count the mines that were not found, but for those in a rock or outside the field."""
    return len({*np.flatnonzero(np.isinf(run.found_at))} - {*misplaced_targets(run.level)})


def _least_gap(run: Recording, _: Stretch) -> float:
    pairs = combinations(map(outline, run.level.obstacles), 2)
    return min((one.distance(other) for one, other in pairs), default=math.inf)


def _first_to_finish(_: Recording, stretch: Stretch) -> str | None:
    finished = [run for run in stretch.recordings if run.outcome == "finished"]
    return min(finished, key=lambda run: run.duration).team.controller if finished else None


def _ratio(_: Recording, stretch: Stretch) -> float | None:
    first, last = stretch.recordings[0], stretch.recordings[-1]
    return last.duration / first.duration if first.duration else None


def _in_mode(mode: Mode) -> Callable[[Recording, Stretch], float]:
    return lambda run, stretch: int((run.modes[stretch.last_tick(run)] == mode).sum())


def _spent(what: str) -> Callable[[Recording, Stretch], float | None]:
    return lambda run, _: getattr(run.spending, what, None)


_metres = "{:.2f} m".format
FACTS = {
    "outcome": Fact(
        "Outcome", lambda run, _: run.outcome, words=("finished", "stalled", "timeout")
    ),
    "duration": Fact("Time", lambda run, _: run.duration, "{:.0f} s".format),
    "missed": Fact("Ground missed", lambda run, _: audit_of(run).within_reach.area, square_metres),
    "shut-off": Fact(
        "Ground shut off", lambda run, _: audit_of(run).out_of_reach.area, square_metres
    ),
    "uncleared": Fact(
        "Ground uncleared", lambda run, _: _clearing_of(run).areas[-1], square_metres
    ),
    "unfound": Fact("Mines not found", _unfound),
    "lost": Fact("Robots lost", lambda run, _: len(loss.robots) if (loss := loss_of(run)) else 0),
    "contacts": Fact("Crashes", lambda run, _: len(run.contacts)),
    "blocked": Fact(
        "Robots sent on the contour", lambda run, _: int((run.modes == Mode.CONTOUR).any(0).sum())
    ),
    "memory": Fact("One robot's memory", _spent("memory_bytes"), in_bytes),
    "sent": Fact("Sent by the team", _spent("bytes_sent"), in_bytes),
    "changed": Fact("Sent, less repeats", _spent("bytes_changed"), in_bytes),
    "ratio": Fact("Times as long", _ratio, "{:.1f}".format),
    "first": Fact("First to finish", _first_to_finish, words=BUILT_IN),
    "robots": Fact("Robots", lambda run, _: run.level.robots.count),
    "range": Fact("Sensor's range", lambda run, _: run.level.sensors.target.sure, "{:g} m".format),
    "rules-off": Fact("Rules off", lambda run, _: len(run.team.off)),
    "gap": Fact("Gap between rocks", _least_gap, _metres),
    "legal-gap": Fact("Least legal gap", lambda run, _: run.level.legal_gap, _metres),
    "legal": Fact(
        "Legal",
        lambda run, _: "no" if broken_assumptions(run.level) else "yes",
        words=("yes", "no"),
    ),
    "robot": Fact("Robot", lambda _, part: None if part.robot is None else part.robot + 1),
    "ticks": Fact("Ticks", lambda run, part: round((part.end - part.start) / run.dt)),
    "standing": Fact("Robots at Standstill", _in_mode(Mode.STANDSTILL)),
    "on-contour": Fact("Robots on the contour", _in_mode(Mode.CONTOUR)),
}
