"""A run that a Python program advances one tick at a time."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from sim.controllers.api import Controller, Observation, Sighting
from sim.controllers.registry import design_of, find_design
from sim.errors import InputError
from sim.level.model import Level
from sim.level.overrides import overridden
from sim.replay import Replay
from sim.run.simulation import Simulation
from sim.run.team_choice import chosen_team


class Stepper:
    """A run that goes on one tick at a time, so that you can look at each robot in between.

    It takes the arguments of `simulate`, and starts on tick 0: every robot has sensed and decided
    once, and none has moved. `while run.step(): ...` visits every later tick.
    """

    def __init__(
        self,
        level: Level,
        controller: str | type[Controller] | None = None,
        *,
        robots: int | None = None,
        seed: int | None = None,
        without: str | Iterable[str] = (),
        resources: bool = False,
    ) -> None:
        self._seen: list[tuple[Observation, Observation, list[Sighting]]] = []
        self._run = start(level, controller, robots, seed, without, resources, self._note)

    def step(self) -> bool:
        """Move the robots, and let them sense and decide. Return False if the run had ended."""
        if self._run.outcome:
            return False
        self._run.advance(1)
        return True

    @property
    def tick(self) -> int:
        """How many steps have been made."""
        return self._run.tick

    @property
    def outcome(self) -> str | None:
        """How the run ended: "finished", "stalled" or "timeout". It is None until then."""
        return self._run.outcome

    @property
    def positions(self) -> NDArray[np.float64]:
        """Where each robot truly is, as rows of x and y in the coordinates of the level."""
        return np.asarray(self._run.recording().positions[-1] + self._run.level.origin)

    @property
    def controllers(self) -> list[Any]:
        """Each robot's own controller object, after this tick's `step`. A wreck's is None."""
        return [self._run.controllers.get(n) for n in range(self._run.level.robots.count)]

    @property
    def observations(self) -> list[Observation | None]:
        """What each robot was given as `seen` on this tick. A wreck's is None."""
        for given, kept, sightings in self._seen:  # messages are filled in as a robot is asked
            kept.radio = given.radio
            for copy, sighting in zip(kept.robots, sightings, strict=True):
                copy.message = sighting.message
        working = self._run.controllers
        return [kept if n in working else None for n, (_, kept, _) in enumerate(self._seen)]

    def replay(self) -> Replay:
        """Return the run so far, with its arrays and its report."""
        return Replay(self._run.recording())

    def _note(self, seen: list[Observation]) -> None:
        """Copy the observations, since a robot may sort them, or turn them into its own frame."""
        self._seen = [(each, _copy_of(each), [*each.robots]) for each in seen]


def _copy_of(seen: Observation) -> Observation:
    return replace(seen, obstacles=[*seen.obstacles], robots=[*map(replace, seen.robots)])


def start(
    level: Level,
    controller: str | type[Controller] | None,
    robots: int | None,
    seed: int | None,
    without: str | Iterable[str],
    resources: bool,
    on_sense: Callable[[list[Observation]], None] | None = None,
) -> Simulation:
    """Check the arguments that the public interface has for a run, and begin that run."""
    if not isinstance(level, Level):
        raise InputError(f"{level!r:.80} is no level. Get one from load_level or make_level.")
    level = overridden(level, robots, seed)
    if controller is None or isinstance(controller, str):
        design = find_design(chosen_team(level, controller))
    else:
        design = design_of(controller)
    design = design.without([without] if isinstance(without, str) else list(without))

    def warn(warning: str) -> None:
        warnings.warn_explicit(warning, UserWarning, str(design.file), 0)

    return Simulation(level, design, resources, warn, on_sense)
