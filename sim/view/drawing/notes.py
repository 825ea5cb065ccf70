"""Labels that point at things on the field: a lesson's highlights, and who waits for what."""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache
from itertools import groupby

import numpy as np
import shapely
from numpy.typing import NDArray

from sim.recording.model import Recording
from sim.results.explain import waiting
from sim.results.lost import loss_of
from sim.view.camera import Array
from sim.view.canvas import Box, Canvas
from sim.view.drawing.primitives import cased_lines, cased_ring, tag, tag_size
from sim.view.drawing.senses import solids_of
from sim.view.scene import Highlight, Scene
from sim.view.text import wrap
from sim.view.theme import MARGIN, RGB, SMALL

MOST_WAITS = 4
MOST_RINGS = 12
NOTE_WIDTH = 230
ROCK_COST = 4  # covering a rock is as bad as covering so many robots
CLASH_COST = 1000  # the same for covering an earlier note, or its own subject
FAR = 300  # pixels from its subject, at a scale of 1, that are as bad as covering one
# Where a note may stand, from what it points at. Flags and numbers stand above and below a robot.
SIDES = np.array([(1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (-1, 0), (0, -1), (0, 1)])
GAPS = (14, 60, 130, 200)  # pixels, at a scale of 1


class Notes:
    """Places each note where it hides the least of the robots, mines, rocks and earlier notes."""

    def __init__(self, canvas: Canvas, scene: Scene) -> None:
        self._canvas, self._scene = canvas, scene
        self._taken: list[Box] = []
        self._tags: list[tuple[str, Array, RGB]] = []

    def add(
        self, text: str, at: Array, clearance: float, colour: RGB, side: Array | None = None
    ) -> None:
        """Add a note whose line points at the pixel `at`, and stops `clearance` pixels short of it.

        Given a unit vector `side`, as for a measured line, the note stands close by on that side if
        it can.
        """
        scene = self._scene
        corner, extent = np.reshape(scene.camera.viewport, (2, 2))
        if not text or (at < corner).any() or (at > corner + extent).any():
            return
        text = "\n".join(wrap(text, SMALL * scene.scale, NOTE_WIDTH * scene.scale, True))
        half = np.divide(tag_size(text, scene.scale), 2)
        gaps = np.array(GAPS)[:, None, None] * scene.scale
        offsets = (SIDES * (half + clearance + gaps)).reshape(-1, 2)
        if side is not None:
            offsets = np.vstack((side * (np.abs(side) @ half + 8 * scene.scale), offsets))
        inset = half + MARGIN * scene.scale
        room_corner, room_extent = np.reshape(scene.room_for_words, (2, 2))
        spots = np.clip(at + offsets, room_corner + inset, room_corner + room_extent - inset)
        spot = spots[self._costs(spots, half, at).argmin()]
        start = at + (spot - at) * clearance / max(float(np.hypot(*(spot - at))), 1)
        cased_lines(self._canvas, scene.theme, [np.array([start, spot])], colour, 1.4 * scene.pen)
        self._taken.append((*(spot - half).tolist(), *(2 * half).tolist()))
        self._tags.append((text, spot, colour))

    def finish(self) -> None:
        """Draw the notes' words. They come last, so that no note's line crosses them."""
        for text, spot, colour in self._tags:
            tag(self._canvas, text, tuple(spot), self._scene.theme, self._scene.scale, colour)

    def _costs(self, spots: Array, half: Array, subject: Array) -> Array:
        """Score each spot for a note of `half` its size each way: the lowest hides the least."""

        def covered(centres: Array, margins: Array | float) -> Array:
            near = np.abs(centres - spots[:, None]) < half + margins
            counts: Array = (near[..., 0] & near[..., 1]).sum(axis=1, dtype=np.float64)
            return counts

        scene = self._scene
        mines = scene.camera.project(np.reshape(scene.level.targets, (-1, 2)))
        corners, sizes = np.reshape(self._taken, (-1, 2, 2)).swapaxes(0, 1)
        room = 1.3 * scene.robot_radius + 18 * scene.scale  # for a robot's flags and number
        things = covered(np.concatenate((scene.pixels, mines)), room)
        clashes = covered(corners + sizes / 2, sizes / 2 + 4) + covered(subject[None], 0)
        distances = np.hypot(*(spots - subject).T) / (FAR * scene.scale)
        rocks = ROCK_COST * self._on_rocks(spots, half)
        costs: Array = things + distances + rocks + CLASH_COST * clashes
        return costs

    def _on_rocks(self, spots: Array, half: Array) -> NDArray[np.bool_]:
        """Say for each spot whether a note there would cover part of an obstacle."""
        camera, level = self._scene.camera, self._scene.recording.level
        ends = [(*camera.to_world(spot - half), *camera.to_world(spot + half)) for spot in spots]
        hits = solids_of(level).query(shapely.box(*np.transpose(ends)), "intersects")
        on_obstacles = hits[0, hits[1] < len(level.obstacles)]  # and not beyond the fence
        return np.isin(np.arange(len(spots)), on_obstacles)


def draw_highlight(canvas: Canvas, scene: Scene, notes: Notes, highlight: Highlight) -> None:
    """Ring, measure or outline a highlight's subject, and add its label to the notes."""
    subject, camera, colour = highlight.subject, scene.camera, scene.theme.text
    width, clearance, side = 2.2 * scene.pen, 0.0, None
    if isinstance(subject, int | shapely.Point):
        at = (
            scene.pixels[subject] if isinstance(subject, int) else camera.project(subject.coords[0])
        )
        clearance = 1.3 * scene.robot_radius + 4 * scene.scale
        cased_ring(canvas, scene.theme, at, clearance, colour, width)
    elif isinstance(subject, shapely.LineString):
        ends = camera.project(subject.coords)
        step = ends[-1] - ends[0]
        side = step[::-1] * (1, -1) / max(float(np.hypot(*step)), 1e-9)  # on its left
        bar = side * 6 * scene.scale
        lines = [ends, *(np.array([end - bar, end + bar]) for end in ends)]
        cased_lines(canvas, scene.theme, lines, colour, width)
        at = ends.mean(axis=0)
    else:
        rings = shapely.get_rings(shapely.get_parts(subject))
        cased_lines(canvas, scene.theme, [camera.project(r.coords) for r in rings], colour, width)
        at = camera.project(subject.representative_point().coords[0])
    notes.add(highlight.label, at, clearance, colour, side)


@lru_cache(maxsize=6)  # for each pane of a race
def wait_groups(recording: Recording) -> list[tuple[str, list[int]]]:
    """Return why an unfinished run's robots got no further: a few sentences, each with its robots.

    Lost robots come first, and then the few who wait for something of their own, as they say more
    than the many who wait for them.
    """
    lost = loss.robots if (loss := loss_of(recording)) else ()
    groups = defaultdict(list)
    for robot, sentence in waiting(recording, recording.last_tick):
        if recording.outcome == "stalled" and robot not in lost:
            groups[sentence].append(robot)
    waits = sorted(groups.items(), key=lambda group: len(group[1]))
    named = [("Lost to a shove", [robot]) for robot in lost[: MOST_WAITS - 1]]
    return [*named, *waits][:MOST_WAITS]


def draw_waiting(canvas: Canvas, scene: Scene, notes: Notes) -> None:
    """Ring the robots that are lost or waiting, and add a note that says why."""
    colour, radius = scene.theme.missed, 1.3 * scene.robot_radius + 2 * scene.scale
    for sentence, robots in wait_groups(scene.recording):
        canvas.ring(scene.pixels[robots[:MOST_RINGS]], radius, colour, 1.6 * scene.pen)
        at = scene.pixels[robots[0]]
        notes.add(f"{name_robots(robots)}\n{sentence}", at, radius, colour)


def name_robots(robots: list[int]) -> str:
    """Name robots by their numbers on screen, such as "Robots 1–4, 7" for 0, 1, 2, 3 and 6."""
    spans = []
    for _, run in groupby(enumerate(robots), lambda pair: pair[1] - pair[0]):
        numbers = [robot + 1 for _, robot in run]
        spans.append(f"{numbers[0]}–{numbers[-1]}" if len(numbers) > 1 else str(numbers[0]))
    listed = ", ".join(spans if len(spans) <= 6 else [*spans[:5], "…"])
    return f"Robots {listed}" if len(robots) > 1 else f"Robot {listed}"
