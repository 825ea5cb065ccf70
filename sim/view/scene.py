"""All that decides a picture: a moment of a recording, and how to look at it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely.geometry.base import BaseGeometry

from sim.controllers.registry import find_design
from sim.level.model import Level, Obstacle, Point
from sim.recording.model import Recording
from sim.results.audit import Audit
from sim.results.coverage import Coverage
from sim.results.intruders.chase import Chase
from sim.results.intruders.clearing import Clearing
from sim.view.camera import Array, Camera, PixelRect
from sim.view.canvas import MARKER_REACH
from sim.view.layers import DEFAULT_LAYERS, Layer
from sim.view.paths import position_at
from sim.view.theme import DARK, ROBOT_RADIUS, ROVER_RADIUS, Theme

ROBOT_SHARE, LEAST_ROBOT = 0.3, 2  # from afar a radius is this share of a spacing, or these pixels
FINELY_SIZED = 12  # pixels of radius, above which a rover's size goes by larger steps
LABEL_ROOM = 40  # pixels, at a scale of 1, within which a robot's flags and number lie


@dataclass(frozen=True)
class Highlight:
    """What a lesson points out: a robot's index, a point, a line to measure or an area."""

    subject: int | BaseGeometry
    label: str = ""


@dataclass(frozen=True, eq=False)
class Scene:
    """A moment of a recording, with the camera, theme and layers through which it is seen."""

    recording: Recording
    tick: float  # between two ticks, the robots are shown on their way
    camera: Camera
    theme: Theme = DARK
    layers: Layer = DEFAULT_LAYERS
    selected: int | None = None
    highlights: tuple[Highlight, ...] = ()
    audit: Audit | None = None  # of the whole recording; shown at its end
    scale: float = 1.0  # of type, lines and the smallest markers
    draft: Level | None = None  # a drawing that the recording has not caught up with
    coverage: Coverage | None = None  # of this run; makes a large field quicker to draw
    headroom: int = 0  # pixels at the top of the viewport over which the window floats its hints
    chase: Chase | None = None  # of this run; without it, intruders stand at their starts
    clearing: Clearing | None = None  # of this run

    @cached_property
    def level(self) -> Level:
        """The level to draw: the draft, if there is one, or else the recording's."""
        return self.draft or self.recording.level

    @cached_property
    def settled_obstacles(self) -> tuple[Obstacle, ...]:
        """The obstacles to draw that the recording has too."""
        fresh = set(map(id, self.draft_obstacles))
        obstacles = self.level.obstacles
        return tuple(each for each in obstacles if id(each) not in fresh) if fresh else obstacles

    @cached_property
    def draft_obstacles(self) -> tuple[Obstacle, ...]:
        """The obstacles that only the draft has, such as the one being drawn."""
        if self.draft is None:
            return ()
        recorded = set(map(id, self.recording.level.obstacles))  # an edit shares those it leaves be
        return tuple(each for each in self.draft.obstacles if id(each) not in recorded)

    @property
    def in_strips(self) -> bool:
        """Whether the strips and their tracks mean anything to this team."""
        team = self.recording.team.with_all_rules()
        return self.level.lines_up and (not team.is_built_in or find_design(team).lines_up)

    @cached_property
    def moment(self) -> float:
        """The tick, kept within the recording."""
        return min(max(self.tick, 0), self.recording.last_tick)

    @cached_property
    def row(self) -> int:
        """The recording's row that holds what the robots now sense and do."""
        return int(self.moment)

    @cached_property
    def at_end(self) -> bool:
        """Whether the run has ended, and this is its last tick."""
        return self.recording.outcome is not None and self.row == self.recording.last_tick

    @property
    def shown_audit(self) -> Audit | None:
        """The audit, if missed ground is to be drawn now."""
        return self.audit if self.at_end and Layer.MISSED in self.layers else None

    @cached_property
    def shown_clearing(self) -> Clearing | None:
        """The uncleared ground, if its layer is on and it has been worked out this far."""
        known = self.clearing and self.row < len(self.clearing.cleared)
        return self.clearing if known and Layer.UNCLEARED in self.layers else None

    @property
    def selection(self) -> int | None:
        """The selected robot, unless an edit has left the team without it."""
        there = self.selected is not None and self.selected < len(self.positions)
        return self.selected if there else None

    @cached_property
    def positions(self) -> Array:
        """Where each robot is at this moment, in metres."""
        return position_at(self.recording, self.moment)

    @cached_property
    def pixels(self) -> Array:
        """Where each robot is at this moment, in pixels."""
        return self.camera.project(self.positions)

    @cached_property
    def team_in_view(self) -> dict[int, Point]:
        """The pixel of each robot whose ranges, links or labels may reach into the view."""
        sensors, (left, top, width, height) = self.recording.level.sensors, self.camera.viewport
        reach = max(sensors.proximity.max, sensors.target.max) * self.camera.scale
        margin = reach + LABEL_ROOM * self.scale
        return {
            robot: (x, y)
            for robot, (x, y) in enumerate(self.camera.to_pixels(self.positions.tolist()))
            if -margin < x - left < width + margin and -margin < y - top < height + margin
        }

    @property
    def room_for_words(self) -> PixelRect:
        """The part of the viewport that the window's hints leave free for labels."""
        left, top, width, height = self.camera.viewport
        return (left, top + self.headroom, width, height - self.headroom)

    @property
    def pen(self) -> float:
        """The width of an ordinary line, in pixels."""
        return self.scale * self.theme.weight

    @property
    def spacing(self) -> float:
        """The pixels between neighbours, which decide how much detail there is room for."""
        return self.recording.level.robots.spacing * self.camera.scale

    @cached_property
    def robot_radius(self) -> float:
        """A robot's radius in pixels: true from close by, and from afar large enough to read."""
        body, largest = self.recording.level.robots.radius * self.camera.scale, ROBOT_RADIUS
        if self.theme.lifelike:  # a rover has more to show, and its wheels lie within its body
            body /= MARKER_REACH
            largest = min(1.72 * (self.spacing / self.scale) ** 0.5, ROVER_RADIUS)
        legible = min(largest * self.scale, max(ROBOT_SHARE * self.spacing, LEAST_ROBOT))
        radius = max(body, legible)  # rounded, so that a zoom needs few new sprites
        coarse = self.theme.lifelike and radius > FINELY_SIZED
        return 2 * round(radius / 2) if coarse else round(2 * radius) / 2

    @property
    def selection_radius(self) -> float:
        """The radius, in pixels, of a ring that lies just clear of a robot as it is drawn."""
        return MARKER_REACH * self.robot_radius + 3 * self.scale

    def robot_at(self, pixel: Point) -> int | None:
        """Return the index of the robot that a click on this pixel would pick, if any."""
        distances = np.hypot(*(self.pixels - pixel).T)
        nearest = int(distances.argmin())
        return nearest if distances[nearest] <= self.robot_radius + 6 * self.scale else None
