"""The ground and all that lies still on it, kept as pixels from frame to frame."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pygame
from pygame import Rect, Surface

from sim.view.camera import Bounds, Camera
from sim.view.canvas import Pixels
from sim.view.drawing import field
from sim.view.drawing.picture import draw_still, trail_pen
from sim.view.layers import Layer
from sim.view.paths import Paths, positions_between
from sim.view.pixels.brush import Brush
from sim.view.pixels.quick import QuickCanvas
from sim.view.pixels.raster import RasterCanvas, no_pause
from sim.view.pixels.strokes import around, fill_rect, merged
from sim.view.scene import Scene

NOTCH = 0.5  # pixels that a row of discs loses to its scallops and to rounding
WIDEST_BRUSH = 500  # pixels of radius; so close up, there is little to paint afresh
MOST_DABBED = 5e6  # pixels of new discs; beyond that it is quicker to paint all ground afresh
DAB_OVERHEAD = 60  # pixels of a disc's width, below which it takes no less time
RIM = 16  # pixels, at a scale of 1, that edges and rings reach beyond the field and the obstacles
KEPT_LAYERS = Layer.TRACKS | Layer.TRAILS


def look_of(scene: Scene) -> object:
    """All that a run's backdrop depends on, but for the moment, the zoom and the place."""
    level, layers = scene.level, scene.layers & KEPT_LAYERS
    ground = (level.width, level.height, level.robots, scene.settled_obstacles)
    return (ground, layers, scene.theme, scene.scale, scene.camera.turned)


class Backdrop:
    """As time runs on, only the pixels round each robot are renewed."""

    def __init__(
        self,
        scene: Scene,
        paths: Paths,
        like: Surface,
        slack: int = 0,
        pause: Callable[[], None] = no_pause,
    ) -> None:
        """It takes the pixel format of `like`, and reaches `slack` pixels beyond the viewport."""
        self.look, self.made_for = look_of(scene), scene.camera
        self._paths, self._content = paths, _content(scene)
        view = Rect(scene.camera.viewport).inflate(2 * slack, 2 * slack)
        wide = scene.camera.resized((view.x, view.y, view.w, view.h))
        left, top, width, height = field.rect_of(self._content, wide)
        self._camera = wide.resized((view.x - left, view.y - top, view.w, view.h))
        self._corner = self._camera.to_world((0, 0))
        self._field = Rect(field.field_rect(scene.level, self._camera))
        self._picture = Surface((max(width, 1), max(height, 1)), 0, like)
        self._moment, self._audit = scene.moment, scene.shown_audit  # those that it shows
        self._paint(scene, pause)
        self._radius = field.swath_radius(scene.recording.level, self._camera) + NOTCH
        pause()
        usable = self._radius <= WIDEST_BRUSH
        self._brush = Brush(self._radius, scene.theme, self._picture) if usable else None

    @property
    def scale(self) -> float:
        return self.made_for.scale

    def covers(self, camera: Camera, spare: int = 0) -> bool:
        """Whether it holds all that there is to see, up to `spare` pixels beyond the viewport."""
        more, rounding = spare / camera.scale, 0.5 / camera.scale
        sides = zip((-1, -1, 1, 1), camera.bounds, self._content, self._camera.bounds, strict=True)
        return all(
            min(out * seen + more, out * content) <= out * held + rounding
            for out, seen, content, held in sides
        )

    def is_exactly(self, scene: Scene) -> bool:
        """Whether it was painted for this very moment and camera."""
        return not self._extended and (scene.moment, scene.camera) == (self._moment, self.made_for)

    def place(self, camera: Camera) -> Rect:
        """The pixels that the picture takes, in view or not. Around it there is only background."""
        x, y = camera.to_screen(self._corner)
        (width, height), stretch = self._picture.get_size(), camera.scale / self.scale
        return Rect(round(x), round(y), round(width * stretch), round(height * stretch))

    def draw(self, surface: Surface, scene: Scene, spoilt: list[Rect] | None = None) -> None:
        """Paints the viewport. For another zoom it is stretched, which is not sharp.

        With `spoilt`, the surface still shows it from this camera, but for those rectangles.
        """
        renewed, picture, view = self._move_to(scene), self._picture, surface.get_clip()
        whole, stretch = self.place(scene.camera), scene.camera.scale / self.scale
        (x, y), place = whole.topleft, view.clip(whole)
        spoilt = [view] if spoilt is None else [view.clip(rect) for rect in spoilt]
        for rect in spoilt:
            if rect and not place.contains(rect):
                for bare in around(rect, place):
                    fill_rect(surface, bare, scene.theme.background)
        if stretch == 1:
            if not any(rect.contains(place) for rect in spoilt):
                parts = [rect.move(-x, -y) for rect in spoilt] + merged(renewed)
            else:
                parts = [place.move(-x, -y)]
            surface.blits([(picture, part.move(x, y), part) for part in parts], False)
        elif part := picture.get_rect().clip([round(n / stretch) for n in place.move(-x, -y)]):
            pygame.transform.scale(picture.subsurface(part), place.size, surface.subsurface(place))

    def _move_to(self, scene: Scene) -> list[Rect]:
        """Brings the picture to the scene's moment, and returns the parts that changed."""
        goes_on = scene.shown_audit is self._audit and scene.moment >= self._moment
        if goes_on and scene.moment == self._moment:
            return []
        if goes_on and (renewed := self._extend(scene)) is not None:
            self._moment, self._extended = scene.moment, True
            return renewed
        self._paint(scene, no_pause)
        if self._brush:
            self._brush.forget()
        return [self._picture.get_rect()]

    def _paint(self, scene: Scene, pause: Callable[[], None]) -> None:
        scene = replace(scene, camera=self._camera)
        draw_still(RasterCanvas(self._picture, pause), scene, self._paths)
        self._moment, self._audit, self._extended = scene.moment, scene.shown_audit, False
        self._trail_ends: Pixels = scene.pixels.tolist()

    def _extend(self, scene: Scene) -> list[Rect] | None:
        """Adds discs so close together that no notch shows between them, if that is quick."""
        recording, radius = scene.recording, self._radius
        seconds = (scene.moment - self._moment) * recording.dt
        travel = seconds * recording.level.robots.max_speed * self.scale
        count = math.ceil(travel / math.sqrt(2 * radius))
        now: Pixels = self._camera.to_pixels(scene.positions.tolist())
        reach = 2 * (travel + radius + 2)
        (left, top, width, height) = self._picture.get_rect().inflate(reach, reach)
        near = [n for n, (x, y) in enumerate(now) if 0 < x - left < width and 0 < y - top < height]
        work = count * max(len(near), 1) * max(2 * radius, DAB_OVERHEAD) ** 2
        if not self._brush or (count > 1 and work > MOST_DABBED):
            return None
        ways: list[Pixels] = [[now[robot]] for robot in near]
        if count > 1:
            on_the_way = positions_between(recording, self._moment, scene.moment, count)
            ways = self._camera.project(on_the_way[:, near]).swapaxes(0, 1).tolist()
        self._picture.set_clip(self._field)
        renewed = self._brush.dab([place for way in ways for place in way])
        self._picture.set_clip(None)
        if Layer.TRAILS in scene.layers:
            renewed += self._extend_trails(scene, dict(zip(near, ways, strict=True)), now)
        return renewed

    def _extend_trails(self, scene: Scene, ways: dict[int, Pixels], now: Pixels) -> list[Rect]:
        """A robot hides the end of its trail, which can therefore wait for a few frames."""
        ends, hidden, trails = self._trail_ends, 0.8 * scene.robot_radius, []
        self._trail_ends = new_ends = list(now)
        for robot, way in ways.items():
            if any(math.dist(ends[robot], place) > hidden for place in way):
                trails.append([ends[robot], *way])
            else:
                new_ends[robot] = ends[robot]
        canvas = QuickCanvas(self._picture, scene.theme.sensed)
        canvas.lines(trails, *trail_pen(scene))
        return canvas.painted


def _content(scene: Scene) -> Bounds:
    """Outside these bounds there is only background."""
    if Layer.TRAILS in scene.layers:  # which may lead anywhere
        return (-math.inf, -math.inf, math.inf, math.inf)
    corners = np.array([(0, 0), (scene.level.width, scene.level.height)])
    if obstacles := scene.settled_obstacles:
        corners = np.vstack((corners, *field.obstacle_boxes(obstacles, scene.camera)))
    rim = RIM * scene.scale / scene.camera.scale
    (west, south), (east, north) = corners.min(axis=0) - rim, corners.max(axis=0) + rim
    return (float(west), float(south), float(east), float(north))
