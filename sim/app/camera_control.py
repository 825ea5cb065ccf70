"""The camera of a view, which the user can zoom, pan and turn."""

from __future__ import annotations

import math
from dataclasses import replace

import pygame
from pygame import Rect

from sim.app.ui.commands import Command
from sim.app.ui.core import Touch, Ui
from sim.level.model import Level, Point
from sim.view.camera import Bounds, Camera, PixelRect

_NOTCH = 1.2  # zoom for one notch of the wheel
_GLIDE = 14.0  # 1/s
_FOLLOW_SPACINGS = 14  # of ground that stay in view round a followed robot


class CameraControl:
    """The owner of a camera, which it zooms, pans and glides. Views may share one."""

    def __init__(self, margins: tuple[int, int] = (0, 40)) -> None:
        self.margins = margins  # points above and below a fitted field, for hints and the legend
        self.camera = Camera((0, 0, 0, 0), (0.0, 0.0), 1.0)
        self.turned: bool | None = None  # None: whichever shows the field larger
        self.fitted = True  # it keeps `region` in view, until the user moves it
        self.region: Bounds | None = None  # None: the whole level
        self.following = False
        self._follow_scale: float | None = None
        self._last_pointer: Point = (0.0, 0.0)
        self.fit = Command("Fit the field", "scan", ("F",), self.show)
        self.commands = [
            Command("Zoom in", "zoom-in", ("+", "="), lambda: self.zoom(_NOTCH**2), repeats=True),
            Command("Zoom out", "zoom-out", ("-",), lambda: self.zoom(_NOTCH**-2), repeats=True),
            self.fit,
            Command("Turn on its side", "rotate-cw-square", ("T",), self.turn),
        ]

    def show(self, region: Bounds | None = None) -> None:
        """Glide to a region, or to the whole level."""
        self.fitted, self.region, self.following = True, region, False

    def reset(self) -> None:
        """Get ready for another level, which is fitted with no glide and may lie the other way."""
        self.show()
        self.turned, self.camera = None, self.camera.resized((0, 0, 0, 0))

    def turn(self) -> None:
        """Turn the field on its side, or upright again."""
        self.turned = not self.camera.turned
        self.camera = replace(self.camera, turned=self.turned)

    def zoom(self, factor: float, at: Point | None = None) -> None:
        at = self.camera.middle if at is None or self.following else at
        self.camera = self.camera.zoomed(factor, at)
        self.fitted, self._follow_scale = False, None

    def toggle_following(self, level: Level) -> None:
        """Start or stop following a robot, from close by."""
        self.following, self.fitted = not self.following, False
        close = min(self.camera.viewport[2:]) / (_FOLLOW_SPACINGS * level.robots.spacing)
        self._follow_scale = max(close, self.camera.scale)

    def aim(self, ui: Ui, rect: Rect, whole: Bounds, robot: Point | None = None) -> None:
        """Move the camera on by one frame: to fit `whole`, or after the `robot` that it follows."""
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
            fit = _fitted(whole, self.region, viewport, (above, below), self.turned)
            camera = camera.towards(fit, share) if self.camera.viewport == viewport else fit
        self.camera = camera

    def steer(self, ui: Ui, name: str, rect: Rect, left_pans: bool) -> Touch:
        """Let the mouse zoom and pan within `rect`, and return what its left button did there.

        The wheel zooms. The right and the middle button pan, and so does the left if `left_pans`.
        """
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


def _fitted(
    whole: Bounds,
    region: Bounds | None,
    viewport: PixelRect,
    margins: tuple[int, int],
    turned: bool | None,
) -> Camera:
    """Return a camera that shows `region`, turned the same way as for the whole level."""
    (left, top, width, height), (above, below) = viewport, margins
    room = (left, top + above, width, height - above - below)
    fit = Camera.showing(region or whole, room, Camera.showing(whole, room, turned).turned)
    return fit.resized(viewport).panned(0, (above - below) / 2)
