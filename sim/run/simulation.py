"""The tick: sense, decide, record, move. Every robot decides on the same moment."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace

from sim.controllers.api import Controller, Observation, Vector
from sim.controllers.registry import Design, find_design
from sim.controllers.team_spec import TeamSpec
from sim.errors import ControllerError, InputError, print_warning
from sim.gc_pause import gc_paused
from sim.level.model import Level, Shove
from sim.recording.model import Outcome, Recording
from sim.run.counting import ResourceCounter
from sim.run.mistakes import MistakeWatch
from sim.run.own_team import OwnTeam
from sim.run.recorder import Recorder
from sim.run.targets import TargetWatch
from sim.run.team import Team
from sim.run.team_choice import default_team, refusal
from sim.run.watchdog import LOOK_EVERY, Watchdog
from sim.world.world import World

ROBOT_TICKS_BETWEEN_REPORTS = 5000  # about a tenth of a second


class Simulation:
    """A run that goes on as far as it is asked to. It repeats exactly from its level and seed."""

    def __init__(
        self,
        level: Level,
        controller: TeamSpec | str | Design | None = None,
        count_resources: bool = False,
        warn: Callable[[str], None] = print_warning,
        on_sense: Callable[[list[Observation]], None] | None = None,
    ) -> None:
        """Line the team up and record tick 0. Counting resources makes a run slower.

        `warn` is told of mistakes in a user's own controller. `on_sense` is shown each tick's
        observations before the robots, who may change them.
        """
        design = (
            controller
            if isinstance(controller, Design)
            else find_design(default_team(level) if controller is None else controller)
        )
        if reason := refusal(level, design):
            raise InputError(reason)
        self.level = level
        self.outcome: Outcome | None = None
        self.lines_up = design.lines_up
        self._on_sense = on_sense
        self._mistakes = MistakeWatch(design.controller, warn) if design.file else None
        self._team = OwnTeam(level, design, design.file) if design.file else Team(level, design)
        self._world = World(level, design.equipment)
        self._recorder = Recorder(level, design.label, self._team.rule_texts)
        self._watchdog = Watchdog(level, design)
        self._counter = ResourceCounter(level, design) if count_resources else None
        # No built-in controller heeds a mine, so none pays for sensing them tick by tick.
        self._mines = TargetWatch(level) if design.file and level.targets else None
        self._breakdowns = level.by_tick(level.breakdowns)
        self._shoves = level.by_tick(level.shoves)
        self._velocities: list[Vector] = []
        self._sense_and_decide()

    @property
    def tick(self) -> int:
        """The number of the last tick that has been recorded."""
        return self._recorder.ticks - 1

    @property
    def controllers(self) -> Mapping[int, Controller]:
        """The controller of each robot that still works, by its number."""
        return self._team.working

    def can_set_shoves(self, shoves: Iterable[Shove]) -> bool:
        """Tell whether the run so far is also that of a level with these shoves."""
        old, new = self._shoves, self.level.by_tick(shoves)
        return all(old.get(tick) == new.get(tick) for tick in old | new if tick < self.tick)

    def set_shoves(self, shoves: Iterable[Shove]) -> None:
        """Replace all the level's shoves, and go on as a run of the new level would.

        One that is due on `tick` has not begun yet. Raises ValueError if an earlier one differs.
        """
        level = replace(self.level, shoves=tuple(shoves))
        if not self.can_set_shoves(level.shoves):
            raise ValueError(f"The shoves before tick {self.tick} have happened. Start a new run.")
        self.level = self._recorder.level = level
        self._shoves = level.by_tick(level.shoves)

    def advance(self, ticks: int) -> None:
        """Run this many more ticks, or until the run ends."""
        with gc_paused():
            for _ in range(ticks):
                if self.outcome:
                    return
                self._move()
                self._sense_and_decide()

    def run_to_end(self, progress: Callable[[Simulation], None] | None = None) -> None:
        """Run until there is an outcome, calling `progress` now and then."""
        while self.outcome is None:
            self.advance(max(1, ROBOT_TICKS_BETWEEN_REPORTS // self.level.robots.count))
            if progress:
                progress(self)

    def recording(self) -> Recording:
        """Return the run so far."""
        robots = self.controllers.items() if self.outcome else ()
        spending = self._counter.spending if self._counter else None
        return replace(
            self._recorder.recording(self.outcome, spending),
            done=frozenset(number for number, robot in robots if robot.done),
            warnings=tuple(self._mistakes.warnings if self._mistakes else ()),
        )

    def _move(self) -> None:
        for shove in self._shoves.get(self.tick, ()):
            self._world.shove(shove.robot, shove.by)
        motion = self._world.move(self._velocities)
        self._recorder.add_motion(motion)
        if motion.slid:
            self._watchdog.note_slide(self._recorder.ticks)

    def _sense_and_decide(self) -> None:
        world, tick = self._world, self._recorder.ticks
        for breakdown in self._breakdowns.get(tick, ()):
            self._team.lose(breakdown.robot)
            world.wreck(breakdown.robot)
        try:
            seen = world.sense(self._team.messages())
            if self._mines and tick:
                for robot in self._mines.sensing(self._recorder.positions[-1], world.positions):
                    seen[robot].mine = True
            if self._on_sense:
                self._on_sense(seen)
            self._velocities, statuses = self._team.decide(seen)
        except ControllerError:
            self.outcome = "stalled"  # some robots have had this tick: it cannot be run again
            raise
        self._recorder.add(world.positions, statuses, world.nearest_obstacles())
        self._recorder.sketches.add(tick, self._team.sketches())
        if marking := self._team.marking():
            self._recorder.add_marks(tick, world.mark(marking))
        if self._counter:
            self._counter.read(tick, self._team.working, self._team.supervisor)
        if self._team.done():
            self.outcome = "finished" if self._team.working else "stalled"
        elif tick % LOOK_EVERY == 0:
            self.outcome = self._watchdog.verdict(self._recorder.positions)
        if self._mistakes:
            self._mistakes.look(tick, self.controllers.values(), is_last=bool(self.outcome))


def simulate(
    level: Level,
    controller: TeamSpec | str | None = None,
    progress: Callable[[Simulation], None] | None = None,
    count_resources: bool = False,
) -> Recording:
    """Run a level to its end, calling `progress` now and then, and return its recording."""
    simulation = Simulation(level, controller, count_resources)
    simulation.run_to_end(progress)
    return simulation.recording()
