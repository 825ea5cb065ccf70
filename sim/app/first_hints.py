"""The two hints of a first start, on the field itself: draw a rock, and shove a robot."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np
import shapely

from sim.app.shoving import say
from sim.app.ui import sprites
from sim.app.workbench import Workbench
from sim.level.shapes import field_shape, solid
from sim.view.camera import Array
from sim.view.canvas import arc
from sim.view.drawing.primitives import cased_lines, cased_ring
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene

_SECONDS = 25  # for which a hint that is not taken up stays
_LOOP = 2.4  # seconds that one showing of a gesture takes
_DASHES = 14


class FirstHints:
    """Each hint mimes its gesture until the user has made it. A later start shows neither."""

    def __init__(self, bench: Workbench) -> None:
        preferences = bench.app.preferences
        self._bench, self._document, self._level = bench, bench.document, bench.document.level
        self._age = math.inf if preferences.hinted else 0.0  # seconds on screen
        self._drew = self._shoved = False

    def draw(self, canvas: RasterCanvas, scene: Scene) -> None:
        bench, level = self._bench, self._bench.document.level
        busy = bench.editor.busy or bench.session.held or bench.player.at_end
        if self._age > _SECONDS or bench.document is not self._document or busy:
            return
        if self._age > _LOOP and not bench.app.preferences.hinted:
            bench.app.preferences.hinted = True
            bench.app.preferences.save()
        self._age += bench.app.ui.elapsed
        bench.app.ui.last_stir = bench.app.ui.time
        phase = min(self._age % _LOOP / (0.7 * _LOOP), 1)
        self._drew |= level.obstacles != self._level.obstacles
        self._shoved |= level.shoves != self._level.shoves
        if not self._drew:
            self._mime_drawing(canvas, scene, phase)
        if not self._shoved:
            self._mime_shoving(canvas, scene, phase)

    @cached_property
    def _ring(self) -> Array:
        """The outline of a rock that would be legal, and would lie well ahead of the team."""
        level, spacing = self._level, self._level.robots.spacing
        width = min(level.strip_width, level.width)
        ahead = shapely.box(spacing, 0.55 * level.height, width - spacing, 0.9 * level.height)
        mines = shapely.MultiPoint(level.targets).buffer(spacing / 2)
        free = ahead & field_shape(level) - solid(level).buffer(level.legal_gap) - mines
        if not free.area:
            return np.empty((0, 2))
        spoke = shapely.maximum_inscribed_circle([free], spacing / 10)[0]
        radius = min(spoke.length, 1.4 * spacing)
        ring: Array = spoke.coords[0] + radius * arc(0.3, -0.7, 2 * _DASHES + 1)[:-1]
        return ring

    def _mime_drawing(self, canvas: RasterCanvas, scene: Scene, phase: float) -> None:
        if not len(self._ring):
            return
        ring, scale = scene.camera.project(self._ring), scene.scale
        drawn = ring[: max(round(phase * len(ring)), 2)]
        canvas.lines(ring.reshape(-1, 2, 2), scene.theme.muted, 1.5 * scale)
        canvas.line(drawn, scene.theme.text, 2.5 * scale, closed=phase == 1)
        pencil = sprites.icon("pencil", round(22 * scale), scene.theme.text)
        canvas.paste(pencil, pencil.get_rect(bottomleft=drawn[-1].round().tolist()).topleft)
        above = (ring[:, 0].mean(), ring[:, 1].min() - 36 * scale)
        say(canvas, scene, "Draw a rock in their way", above)

    def _mime_shoving(self, canvas: RasterCanvas, scene: Scene, phase: float) -> None:
        scale, robot = scene.scale, scene.pixels[len(scene.pixels) * 7 // 8]
        end = robot + np.array((34, -40)) * scale
        hand = robot + (end - robot) * phase
        theme = scene.theme
        cased_ring(canvas, theme, [robot.tolist()], scene.selection_radius, theme.text, 2 * scale)
        cased_lines(canvas, theme, [np.array([robot, hand])], theme.text, 2 * scale)
        sprite = sprites.icon("hand", round(22 * scale), scene.theme.text)
        canvas.paste(sprite, sprite.get_rect(midbottom=hand.round().tolist()).topleft)
        say(canvas, scene, "Drag a robot to shove it", (end[0] + 98 * scale, end[1] - 10 * scale))
