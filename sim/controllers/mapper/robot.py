"""A mapping robot: what it remembers, what it says, and the facts that it draws from each tick."""

from __future__ import annotations

import math
import random
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain, starmap
from typing import Any, ClassVar

import numpy as np

from sim.controllers.api import Briefing, Observation, Vector
from sim.controllers.equipment import Equipment
from sim.controllers.mapper.driving import OFF_ROBOT, Motors, Surroundings
from sim.controllers.mapper.grid_map import MOST_NODES, GridMap, extent
from sim.controllers.mapper.jobs import Claim, Job
from sim.controllers.mapper.layout import Layout, Points
from sim.controllers.mapper.retreat import Retreat
from sim.controllers.mapper.ways import Disc
from sim.controllers.rules import RuleController
from sim.controllers.sketch import Sketch, Sketcher

MOST_ROBOTS = 200  # each hears all the others, so a tick costs the square of the team
MOST_NODES_IN_ALL = 500_000_000  # at a byte each

# In ticks. Patience is drawn anew each time, so that two robots never keep mirroring each other.
PATIENCE = 6, 12
IDLING = 5  # between two looks for work

SLIDING, IDLE, TRAVELLING, WORKING = range(4)  # in rising order of right of way


@dataclass(frozen=True, slots=True)
class Message:
    """What a robot tells the team on one tick. Its last claim stands until it is idle or silent."""

    place: complex  # where this tick's step will take it
    wish: complex  # the offset to where it is heading
    rank: tuple[int, int]  # the greater has right of way
    claim: Claim | None  # if it has changed
    walls: tuple[complex, ...]
    passed: tuple[int, ...]
    swept: tuple[int, ...]

    @property
    def idle(self) -> bool:
        return self.rank[0] <= IDLE

    @property
    def sliding(self) -> bool:
        return self.rank[0] == SLIDING


def map_the_news(grid: GridMap, radio: Sequence[Any], tick: int) -> tuple[bool, bool]:
    """Put what the radio says on a map. Return whether it had new walls, and whether it grew."""
    robots = [each for each in radio if type(each) is Message]
    grid.tick_off(
        chain(*[robot.passed for robot in robots]), chain(*[robot.swept for robot in robots])
    )
    walls = [hit for each in radio if each for hit in each.walls]
    renumbered = not grid.layout.fenced and grid.grow_round(
        walls, [robot.place for robot in robots if tick == 1 or robot.sliding]
    )
    if walls:
        grid.add_walls(walls)
    return bool(walls), renumbered


@dataclass(slots=True)
class View:
    """The facts that a robot has drawn from this tick's observation, for its rules to read."""

    others: list[Message]
    claims: list[Claim]  # the others'
    crowd: list[Message]  # those near enough to be in the way
    surroundings: Surroundings
    heard_of_walls: bool
    renumbered: bool  # the map has grown, so all claims are void
    walls: tuple[complex, ...]  # that it has to tell
    passed: tuple[int, ...]
    swept: tuple[int, ...]


class Robot(RuleController, Sketcher):
    """The memory, sensing and radio of a robot with a map. A subclass supplies the rules."""

    equipment = Equipment(gps="all", radio="field", scanner=48, outline=True)
    table: ClassVar[str] = "Mapping"
    view: View

    def __init__(self, briefing: Briefing) -> None:
        super().__init__(briefing)
        self.layout = Layout.of(briefing)
        self.dice = random.Random(briefing.seed)

        # Memory
        self.grid = GridMap.blank(self.layout)
        self.motors = Motors(briefing.max_speed * briefing.dt / abs(self.layout.unit))
        self.retreat = Retreat()
        self.sliding = False  # its last step did not go as it was meant to
        self.tick = -1
        self.place = 0j
        self.job: Job | None = None
        self.claims: dict[int, Claim] = {}  # by robot, its own too, as the radio has told them
        self.headway = math.inf  # the least that it has had left of its job
        self.due = 0  # the tick by which it must make headway or, with no job, looks for one again
        self.wary_until = 0  # till that tick it plans round the robots beside it

    @staticmethod
    def objection(briefing: Briefing) -> str:
        if briefing.team_size > MOST_ROBOTS:
            return (
                f"takes at most {MOST_ROBOTS} robots, since each one keeps a map and hears all the "
                f"others. This team has {briefing.team_size:,}: use fewer."
            )
        nodes = math.prod(extent(Layout.of(briefing))[1])
        most = min(MOST_NODES, MOST_NODES_IN_ALL // briefing.team_size)
        if nodes > most:
            return (
                f"would need a map of {nodes:,} cells, and the limit for this team is {most:,}. "
                "Use a smaller field, fewer robots, or a larger radius and sensor range."
            )
        return ""

    def step(self, seen: Observation) -> Vector:
        self.view = self._look(seen)
        self.done = False
        dx, dy = self._read_table(self.table)
        self.message = self._speak(complex(dx, dy))
        velocity = self.motors.command(complex(dx, dy)) * self.layout.unit / self.briefing.dt
        return velocity.real, velocity.imag

    def sketch(self) -> Sketch:
        to_field, job = self.layout.to_field, self.job
        return Sketch(
            walls=tuple(map(to_field, self.view.walls)),
            work=job.drawn if job else (),
            way=job.drawn_way if job else (),
        )

    @property
    def now(self) -> float:
        """The time, in cells that one could drive. The robot's number adds a hair, for ties."""
        return self.tick * self.layout.stride + self.briefing.number * 1e-6

    @property
    def rank(self) -> tuple[int, int]:
        """The robot's right of way: the busier goes first, and then the lower number."""
        duty = IDLE if self.job is None else WORKING if self.job.next else TRAVELLING
        return SLIDING if self.sliding else duty, -self.briefing.number

    @property
    def wish(self) -> complex:
        """The offset to where the robot is heading, or 0 if it has no job."""
        job = self.job
        if job is None:
            return 0j
        goal = job.way[0] if job.way else job.course[min(job.next + 3, len(job.course) - 1)]
        return goal - self.place

    @property
    def avoided(self) -> list[Disc]:
        """The discs round nearby robots that this one plans round, after a jam."""
        room = OFF_ROBOT * self.layout.radius + 0.5
        crowd = self.view.crowd if self.tick < self.wary_until else []
        return [(each.place, min(room, abs(each.place - self.place) - 0.75)) for each in crowd]

    def take_on(self, job: Job | None) -> None:
        """Start on a job or, with None, wait a little before looking for one again."""
        self.job, self.headway, self.due = job, math.inf, self.tick + IDLING
        self.note_headway()

    def note_headway(self) -> None:
        """Put off the tick on which the robot counts as jammed, if it has got any further."""
        job = self.job
        if job and job.next < len(job.course):
            left = 1e6 * (len(job.way) + len(job.course) - job.next) + abs(job.goal - self.place)
            if left < self.headway - self.layout.stride / 2:
                self.headway, self.due = left, self.tick + self.dice.randint(*PATIENCE)

    def _look(self, seen: Observation) -> View:
        """Bring the map up to date with the radio and the last step, and gather the facts."""
        assert seen.gps
        grid, layout = self.grid, self.layout
        self.tick += 1
        before, self.place = self.place, layout.to_grid(seen.gps)
        self.sliding = self.tick > 0 and not self.motors.had_hold(self.place - before)

        # Its own walls go on its map when the others hear of them, so that all maps grow alike.
        heard_of_walls, renumbered = map_the_news(grid, seen.radio, self.tick)
        others = [each for each in seen.radio if type(each) is Message and each is not self.message]
        self.claims = {
            number: each.claim or self.claims[number]
            for number, each in enumerate(seen.radio)
            if type(each) is Message and not each.idle
        }
        claims = [claim for number, claim in self.claims.items() if number != self.briefing.number]
        passed, swept = grid.done_on(before, self.place) if self.tick else ((), ())
        grid.tick_off(passed, swept)

        if self.sliding:
            self.retreat.note_slide(before, self.place, layout.stride)
        elif self.retreat.way:
            self.retreat.note_progress(self.place, layout.radius)

        hits = self._hits(seen)
        elbow = OFF_ROBOT * layout.radius + 3 * layout.stride
        crowd = [other for other in others if abs(other.place - self.place) < elbow]
        # Some of a scanner's many hits always err on the near side. A lone point may not.
        doubt = 0 if self.equipment.scanner else 3 * layout.noise
        return View(
            others=others,
            claims=[] if renumbered else claims,
            crowd=crowd,
            surroundings=Surroundings(
                layout, hits, [each.place - self.place for each in crowd], doubt
            ),
            heard_of_walls=heard_of_walls,
            renumbered=renumbered,
            walls=grid.news_among(self.place + hits) if len(hits) else (),
            passed=passed,
            swept=swept,
        )

    def _hits(self, seen: Observation) -> Points:
        """Return the offsets to walls: the scan, and the nearest points, which miss no speck."""
        scan = np.asarray(seen.scan).view(np.complex128).ravel()  # the planner has no scanner
        nearest = np.fromiter(starmap(complex, seen.obstacles), np.complex128)
        return np.concatenate([scan, nearest]) / self.layout.unit

    def _speak(self, step: complex) -> Message:
        view = self.view
        claim = self.job.claim if self.job else None
        return Message(
            self.place + step,
            self.wish - step,
            self.rank,
            None if claim is self.claims.get(self.briefing.number) else claim,
            view.walls,
            view.passed,
            view.swept,
        )
