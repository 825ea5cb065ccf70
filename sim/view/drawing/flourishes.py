"""What shows for a moment: a shove and its slide, and in a lifelike theme sparks and confetti."""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from sim.controllers.status import Mode
from sim.recording.model import Recording
from sim.view.camera import Array
from sim.view.canvas import Canvas, Marker, Shape
from sim.view.drawing.primitives import cased_lines
from sim.view.happenings import FINALE, Happening, happenings_between
from sim.view.scene import Scene
from sim.view.theme import faded, rgb

LIFE = 1.1  # spacings that the team advances while a flourish lasts
ARROW_SLIDES = 2  # slides' worth of time for which a shove's arrow stays
MOST_AT_ONCE = 24
STEPS = 8  # of a flourish's life: few enough that their sprites are kept
SMOKE = rgb(0x55595E)


def draw_shoves(canvas: Canvas, scene: Scene) -> None:
    """Draw an arrow for each recent shove, and a streak behind each robot that slides."""
    recording, camera, theme = scene.recording, scene.camera, scene.theme
    if not recording.level.shoves:
        return
    slide = recording.level.slide_seconds / recording.dt
    for robot in recording.sliding(scene.row):
        ticks = recording.slides[recording.slides[:, 1] == robot, 0]
        path = recording.positions[ticks[(ticks <= scene.row) & (ticks > scene.row - slide)], robot]
        streak = np.vstack((camera.project(path), scene.pixels[robot]))
        for start, width in ((0, 2), (len(streak) // 2, 4.5)):
            canvas.line(streak[start:], faded(theme.text, 0.55), width * scene.pen)
        canvas.ring(scene.pixels[robot], 1.5 * scene.robot_radius, theme.text, 1.5 * scene.pen)
    for tick, shove in recording.shoves_felt():
        if 0 <= scene.moment - tick < ARROW_SLIDES * slide and not scene.at_end:
            start = recording.positions[tick, shove.robot]
            tail, tip = camera.project([start, start + shove.by])
            lines = arrow(tail, tip, head=9 * scene.scale)
            cased_lines(canvas, theme, lines, theme.text, 2 * scene.pen)


def arrow(start: Array, tip: Array, head: float) -> list[Array]:
    """Return the two strokes of an arrow, whose barbs are at most `head` long."""
    back = (start - tip) * min(head / max(float(np.hypot(*(start - tip))), 1e-9), 0.5)
    side = 0.6 * back[::-1] * (1, -1)
    return [np.array([start, tip]), np.array([tip + back + side, tip, tip + back - side])]


def draw_flourishes(canvas: Canvas, scene: Scene) -> None:
    """Draw the sparks of recent finds, bumps, merges and breakdowns, and the finish's confetti."""
    recording, theme, radius = scene.recording, scene.theme, scene.robot_radius
    if scene.at_end:
        return
    ticks_a_spacing = recording.level.slide_seconds / recording.dt
    life = LIFE * ticks_a_spacing
    for happening in _recent(recording, scene.row, life):
        age, at = (scene.moment - happening.tick) / life, scene.camera.project([happening.at])
        if happening.kind == "find":
            _burst(canvas, at, age, radius, Marker(Shape.STAR, 0.42, theme.found))
        elif happening.kind == "bump":
            _burst(canvas, at, 1.6 * age, radius, Marker(Shape.STAR, 0.6, theme.text), count=5)
        elif happening.kind == "breakdown":
            _burst(canvas, at, age, 0.6 * radius, Marker(Shape.DISC, 1.1, SMOKE))
        elif (
            happening.kind == "merge" and 0 <= age < 1
        ):  # a ring closes on the robot as it falls in
            step = int(age * STEPS) / STEPS
            colour, size = faded(theme.text, 1 - step**2), radius * (1.4 + 1.6 * (1 - step) ** 3)
            canvas.ring(scene.pixels[happening.robot].round(), size, colour, 2.2 * scene.pen)
    # The confetti ends with the run, and so hides nothing of what was missed.
    left = (recording.last_tick - scene.moment) / (FINALE * ticks_a_spacing)
    if recording.outcome == "finished" and left < 1:
        working = scene.pixels[recording.modes[-1] != Mode.BROKEN]
        cheering = working[:: len(working) // MOST_AT_ONCE + 1]
        for wave, colour in enumerate((theme.found, theme.text, theme.found)):
            confetti = Marker(Shape.STAR, 0.42, colour)
            age = (1 - left - 0.22 * wave) / 0.55
            _burst(canvas, cheering, age, 1.2 * radius, confetti, count=5, turn=0.27 * wave)


@lru_cache(maxsize=6)  # a tick lasts for several frames
def _recent(recording: Recording, tick: int, life: float) -> list[Happening]:
    return happenings_between(recording, tick - life, tick + 1)[:MOST_AT_ONCE]


def _burst(
    canvas: Canvas,
    centres: Array,
    age: float,
    radius: float,
    spark: Marker,
    count: int = 8,
    turn: float = 0,
) -> None:
    """Throw sparks out from each centre, for ages of 0 to 1. A spark's size is in `radius`es."""
    if 0 <= age < 1:
        angles = 2 * np.pi * (np.arange(count) / count + turn + 0.08 * age)
        distance = radius * (0.7 + 2.3 * (1 - (1 - age) ** 3))
        flung = centres[:, None] + distance * np.column_stack((np.sin(angles), -np.cos(angles)))
        size = radius * spark.radius * (1 - (int(age * STEPS) / STEPS) ** 2)
        canvas.marker(
            spark._replace(radius=size, edge=(0, 0, 0, 110)), flung.reshape(-1, 2).round()
        )
