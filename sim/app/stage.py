"""A view of the field on screen, which the user can zoom, pan and turn."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import pygame
from pygame import Rect

from sim.app.live import LiveRenderer
from sim.app.run import Run
from sim.app.ui.commands import Command
from sim.app.ui.core import Touch, Ui
from sim.app.ui.layout import centred, cut_bottom
from sim.app.ui.steady import Steady
from sim.level.model import Level, Point
from sim.view.camera import Bounds, Camera
from sim.view.layers import DEFAULT_LAYERS
from sim.view.legend import draw_legend, legend_height
from sim.view.raster import RasterCanvas
from sim.view.scene import Scene
from sim.view.strokes import merged

_NOTCH = 1.2  # zoom for one notch of the wheel
_GLIDE = 14.0  # 1/s
_FOLLOW_SPACINGS = 14  # of ground that stay in view round a followed robot


class Lens:
    """Where the camera points. Views that share one move together."""

    def __init__(self, margins: tuple[int, int] = (0, 40)) -> None:
        self.margins = margins  # points above and below a fitted field, for hints and the legend
        self.camera = Camera((0, 0, 0, 0), (0.0, 0.0), 1.0)
        self.turned: bool | None = None  # None: whichever shows the field larger
        self.fitted = True  # it keeps `region` in view, until the user moves it
        self.region: Bounds | None = None  # None: the whole level
        self.following = False
        self._follow_scale: float | None = None
        self._last_pointer: Point = (0.0, 0.0)
        self.commands = [
            Command("Zoom in", "zoom-in", ("+", "="), lambda: self.zoom(_NOTCH**2)),
            Command("Zoom out", "zoom-out", ("-",), lambda: self.zoom(_NOTCH**-2)),
            Command("Fit the field", "scan", ("F",), self.show),
            Command("Turn on its side", "rotate-cw-square", ("T",), self.turn),
        ]

    def show(self, region: Bounds | None = None) -> None:
        """Glides to a region, or to the whole level."""
        self.fitted, self.region, self.following = True, region, False

    def reset(self) -> None:
        """For another level: no glide, and it may lie the other way."""
        self.show()
        self.turned, self.camera = None, self.camera.resized((0, 0, 0, 0))

    def turn(self) -> None:
        self.turned = not self.camera.turned
        self.camera = replace(self.camera, turned=self.turned)

    def zoom(self, factor: float, at: Point | None = None) -> None:
        at = self.camera.middle if at is None or self.following else at
        self.camera = self.camera.zoomed(factor, at)
        self.fitted, self._follow_scale = False, None

    def toggle_following(self, level: Level) -> None:
        self.following, self.fitted = not self.following, False
        close = min(self.camera.viewport[2:]) / (_FOLLOW_SPACINGS * level.robots.spacing)
        self._follow_scale = max(close, self.camera.scale)

    def aim(self, ui: Ui, rect: Rect, whole: Bounds, robot: Point | None = None) -> None:
        """Once a frame. `robot` is where the one to follow stands."""
        left, top, width, height = ui.pixels(rect)
        viewport = (left, top, width, height)
        share = 1 - math.exp(-_GLIDE * ui.elapsed)
        camera = self.camera.resized(viewport)
        self.following = self.following and robot is not None
        if self.following and robot:
            scale = self._follow_scale or camera.scale
            camera = camera.towards(replace(camera, scale=scale), share).centered(robot)
        elif self.fitted:
            above, below = (round(margin * ui.scale) for margin in self.margins)
            room = (left, top + above, width, height - above - below)
            turned = Camera.showing(whole, room, self.turned).turned
            fit = Camera.showing(self.region or whole, room, turned)
            fit = fit.resized(viewport).panned(0, (above - below) / 2)
            camera = camera.towards(fit, share) if self.camera.viewport == viewport else fit
        self.camera = camera

    def steer(self, ui: Ui, name: str, rect: Rect, left_pans: bool) -> Touch:
        """The wheel zooms. The right and the middle button pan, and the left one if it is free."""
        touch = ui.touch(name, rect)
        x, y = ui.input.pointer
        if touch.hovered and ui.input.wheel:
            view, own = ui.pixels(rect), self.camera.viewport
            self.zoom(_NOTCH**ui.input.wheel, (x - view.x + own[0], y - view.y + own[1]))
        dragged = ui.active == name and (ui.button != pygame.BUTTON_LEFT or left_pans)
        if dragged and not ui.input.pressed and (x, y) != self._last_pointer:
            self.camera = self.camera.panned(x - self._last_pointer[0], y - self._last_pointer[1])
            self.fitted = self.following = False
            ui.cursor = pygame.SYSTEM_CURSOR_SIZEALL
        if ui.active == name:
            self._last_pointer = (x, y)
        return touch


class Stage:
    def __init__(self, lens: Lens | None = None, name: str = "field") -> None:
        self.lens, self.name = lens or Lens(), name
        self.scene: Scene | None = None  # the last one drawn
        self._renderer, self._legend = LiveRenderer(), Steady(turn=3)
        self._canvas: RasterCanvas | None = None  # the last frame's
        self._legend_look: object = None  # what its height was worked out for
        self._legend_height = 32

    def draw(self, ui: Ui, rect: Rect, run: Run, tick: float, **options: Any) -> RasterCanvas:
        """`options` are those of a Scene. Returns a canvas for whatever goes on top.

        Only that canvas and `ui.box` may paint over the field of a screen that `spares_panels`.
        """
        left, top, width, height = ui.pixels(rect)
        camera = self.lens.camera.resized((left, top, width, height))
        options = {"audit": run.audit, "coverage": run.coverage} | options
        last = self.scene
        self.scene = scene = Scene(run.recording, tick, camera, ui.theme, scale=ui.scale, **options)
        ui.hurried = last is not None and (last.camera, last.draft) != (camera, scene.draft)
        spoilt = None
        if ui.intact and self._canvas:
            boxes = Rect(camera.viewport).collideobjectsall(ui.last_boxes)
            spoilt = merged(self._canvas.painted) + boxes
        self._canvas = self._renderer.draw(ui.surface, scene, run.paths, spoilt)
        if self._renderer.sharpening or not run.done:
            ui.last_stir = ui.time
        return self._canvas

    def legend(self, ui: Ui, rect: Rect) -> None:
        """On a strip of its own, cut off the foot of `rect`, where it covers nothing."""
        scene, look = self.scene, (rect.width, ui.scale)
        if scene and look != self._legend_look:
            # Room for every entry, or the field would jump as they come and go.
            mined = replace(scene.level, targets=((0, 0),))
            fullest = replace(scene, layers=DEFAULT_LAYERS, draft=mined)
            height = round(legend_height(fullest, ui.pixels(rect).width) / ui.scale)
            self._legend_look, self._legend_height = look, height + 2
        self._legend.frame(ui, cut_bottom(rect, self._legend_height), self._draw_legend)

    def _draw_legend(self, ui: Ui, strip: Rect) -> None:
        ui.box(strip, ui.theme.background, 0)
        if self.scene:
            room = ui.pixels(strip)
            left, top, width, height = centred(room, room.w, legend_height(self.scene, room.w))
            draw_legend(RasterCanvas(ui.surface), self.scene, (left, top, width, height), False)
