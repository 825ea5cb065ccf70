"""Taking hold of a robot and letting go, and the arrow that shows what that will do."""

from __future__ import annotations

import math

import numpy as np
import pygame

from sim.app.ui.core import Touch, Ui
from sim.app.workbench import Workbench
from sim.level.model import Point
from sim.view.canvas import Canvas, arc
from sim.view.drawing.flourishes import arrow
from sim.view.drawing.primitives import cased_lines, cased_ring, tag, tag_size
from sim.view.scene import Scene

_DRAG = 6  # points that the pointer must move for a press to be no click
_BEFORE_END = 1.0  # simulated seconds: a shove at the very end would do nothing
_LIMIT_DASHES = 36


def say(canvas: Canvas, scene: Scene, words: str, at: Point) -> None:
    """Put words on a plate, as near to a pixel as the view allows."""
    plate = pygame.Rect((0, 0), tag_size(words, scene.scale)).move_to(center=at)
    centre = plate.clamp(scene.room_for_words).center
    tag(canvas, words, centre, scene.theme, scene.scale, scene.theme.accent)


class Shoving:
    """The gesture that shoves a robot. Time stands still for as long as the robot is held."""

    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        self.hovered: int | None = None  # the robot that a press would take hold of
        self.held: int | None = None
        self.by: Point | None = None  # metres that letting go would send it, once it is dragged
        self._pressed_at: Point = (0.0, 0.0)  # pixels

    def handle(self, ui: Ui, touch: Touch, scene: Scene | None, free: bool) -> int | None:
        """Follow the pointer, if it is `free` to take a robot. Return one that was only clicked."""
        bench, pointer, clicked = self._bench, ui.input.pointer, None
        aims = scene and free and touch.hovered and (touch.pressed or not touch.held)
        robot = scene.robot_at(pointer) if scene and aims else None
        self.hovered = None if robot is None or bench.is_broken(robot) else robot
        if touch.pressed and self.hovered is not None:
            self.held, self._pressed_at = self.hovered, pointer
        elif self.held is not None and not (
            touch.held and self.held < bench.run.level.robots.count
        ):
            self.let_go()  # a dialog took the release, or a key has changed the team
        elif self.held is not None and scene and self.held < len(scene.positions):
            if self.by or math.dist(pointer, self._pressed_at) > _DRAG * ui.scale:
                self._aim(scene, self.held, pointer)
            if touch.released:
                clicked = self._release(self.held, scene.robot_at(pointer) == self.held)
        if self.hovered is not None or self.held is not None:
            ui.cursor = pygame.SYSTEM_CURSOR_HAND
        bench.session.held = self.held is not None
        if bench.session.is_current:
            bench.session.standby.follow(
                bench.run, bench.player.time, ui.elapsed, self.held is not None
            )
        return clicked

    def let_go(self) -> None:
        """Put the robot down unshoved."""
        self.held = self.by = None

    def draw(self, canvas: Canvas, scene: Scene) -> None:
        """Ring the robot under the pointer, and show a held one's shove and the limit to it."""
        robot = self.hovered if self.held is None else self.held
        if robot is None or robot >= len(scene.positions):
            return
        theme, scale, centre = scene.theme, scene.scale, scene.pixels[robot]
        cased_ring(canvas, theme, [centre.tolist()], scene.selection_radius, theme.text, 2 * scale)
        if self.held is None:
            return
        reach = scene.level.longest_shove * scene.camera.scale
        limit = centre + reach * arc(0, 1, 2 * _LIMIT_DASHES + 1)[:-1]
        cased_lines(canvas, theme, limit.reshape(-1, 2, 2), theme.text, 1.2 * scale)
        if self.by is None:
            return
        tip = scene.camera.project(scene.positions[robot] + self.by)
        cased_lines(canvas, theme, arrow(centre, tip, 12 * scale), theme.text, 3 * scale)
        beyond = (tip[0], tip[1] + (26 if tip[1] > centre[1] else -26) * scale)
        say(canvas, scene, f"Let go to shove robot {robot + 1}", beyond)

    def _aim(self, scene: Scene, robot: int, pointer: Point) -> None:
        player, level = self._bench.player, scene.level
        if player.ended:
            player.seek(min(player.time, player.end - _BEFORE_END))
        pull = scene.camera.to_world(pointer) - scene.positions[robot]
        pull *= min(1, level.longest_shove / max(np.hypot(*pull), 1e-9))
        # Cut short, as rounding could take it over the limit.
        per_metre = 10 ** (2 - math.floor(math.log10(level.robots.spacing)))
        x, y = (np.trunc(pull * per_metre) / per_metre).tolist()
        self.by = (x + 0.0, y + 0.0)  # which turns -0.0 into 0.0

    def _release(self, robot: int, in_place: bool) -> int | None:
        by = self.by
        self.let_go()
        if by is None or (in_place and math.hypot(*by) < self._bench.run.level.robots.radius):
            return robot
        self._bench.shove(robot, by)
        return None
