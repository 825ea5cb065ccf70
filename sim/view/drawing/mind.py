"""Drawing what a mapping robot has in mind: the walls on its map, its work and its planned way."""

from __future__ import annotations

from functools import lru_cache
from itertools import pairwise

import numpy as np

from sim.controllers.status import Mode
from sim.recording import sketches
from sim.recording.sketches import Mind
from sim.view.camera import Camera
from sim.view.canvas import Canvas, dashes
from sim.view.drawing.primitives import cased_lines
from sim.view.theme import RGB, Theme

mind_at = lru_cache(maxsize=2)(sketches.mind_at)  # a tick lasts for several frames


def mind_colours(theme: Theme) -> tuple[RGB, RGB, RGB]:
    """Return the colours of the mapped walls, of the claimed work and of the planned way."""
    walls = theme.trace if theme.lifelike else theme.mode_colour(Mode.CONTOUR)
    return walls, theme.accent, theme.transit


def draw_mind(canvas: Canvas, mind: Mind, camera: Camera, theme: Theme, pen: float) -> None:
    """Draw a robot's mapped walls as dots, its way as dashes and its work as a solid line."""
    wall_colour, work_colour, way_colour = mind_colours(theme)
    walls = camera.project(mind.walls)
    # One dot stands for all that it would cover.
    _, shown = np.unique(np.round(walls / (2.5 * pen)) @ (1, 1j), return_index=True)
    canvas.disc(walls[shown], 1.5 * pen, wall_colour)
    way = camera.to_pixels(mind.way.tolist())
    legs = [dash for leg in pairwise(way) for dash in dashes(*leg, 4 * pen)]
    cased_lines(canvas, theme, legs, way_colour, 1.8 * pen)
    work = camera.project(mind.work)
    canvas.line(work, work_colour, 3 * pen)
    canvas.disc(work[-1:], 3.2 * pen, work_colour)
