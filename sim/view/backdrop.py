"""The ground and all that lies still on it, kept as pixels from frame to frame."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pygame
from pygame import Rect, Surface

from sim.view import field
from sim.view.camera import Array, Bounds, Camera
from sim.view.layers import Layer
from sim.view.paths import Paths, position_at
from sim.view.picture import draw_ground, draw_markings, draw_trails, trail_pen
from sim.view.raster import RasterCanvas, no_pause
from sim.view.scene import Scene
from sim.view.strokes import fill_bars, fill_rect

NOTCH = 0.5  # pixels that a row of discs loses to its scallops and to rounding
MOST_STAMPED = 1e6  # pixels of new discs; beyond that it is quicker to paint all ground afresh
RIM = 16  # pixels, at a scale of 1, that edges and rings reach beyond the field and the obstacles
BLIT_OVERHEAD = 1500  # pixels that could be copied in the time that it takes to start a copy
MOST_MENDED = 200  # rectangles
BAND = 128  # rows that are put together between two pauses
KEPT_LAYERS = Layer.TRACKS | Layer.TRAILS


def look_of(scene: Scene) -> object:
    """All that a run's backdrop depends on, but for the moment, the zoom and the place."""
    level, layers = scene.level, scene.layers & KEPT_LAYERS
    ground = (level.width, level.height, level.robots, scene.settled_obstacles)
    return (ground, layers, scene.theme, scene.scale, scene.camera.turned)


class Backdrop:
    """The ground, a clear sheet with the markings, obstacles and trails, and the two put together.

    As time runs on, only the pixels round each robot are renewed.
    """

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
        size = (max(width, 1), max(height, 1))
        self._camera = wide.resized((view.x - left, view.y - top, view.w, view.h))
        self._field = field.field_rect(scene.level, self._camera)
        self._ground = Surface(size, 0, like)
        pause()
        self._picture = Surface(size, 0, like)
        self._moment, self._audit, self._extended = scene.moment, scene.shown_audit, False
        self._paint(scene, pause, sheet=True)

    @property
    def scale(self) -> float:
        return self.made_for.scale

    def covers(self, camera: Camera, spare: int = 0) -> bool:
        """Whether it holds all that there is to see, up to `spare` pixels beyond the viewport."""
        view = Rect(camera.viewport).inflate(2 * spare, 2 * spare)
        wide = camera.resized((view.x, view.y, view.w, view.h))
        needed = Rect(field.rect_of(self._content, wide))
        return not needed or Rect(field.rect_of(self._camera.bounds, wide)).contains(needed)

    def is_exactly(self, scene: Scene) -> bool:
        """Whether it was painted for this very moment and camera."""
        return not self._extended and (scene.moment, scene.camera) == (self._moment, self.made_for)

    def draw(self, surface: Surface, scene: Scene, spoilt: list[Rect] | None = None) -> None:
        """Paints the viewport. For another zoom it is stretched, which is not sharp.

        With `spoilt`, the surface still shows it from this camera, but for those rectangles.
        """
        renewed = self._move_to(scene)
        camera, picture, view = scene.camera, self._picture, surface.get_clip()
        stretch = camera.scale / self.scale
        x, y = map(round, camera.to_screen(self._camera.to_world((0, 0))))
        place = view.clip((x, y), [round(length * stretch) for length in picture.get_size()])
        if stretch == 1 and spoilt is not None and _few(spoilt + renewed, view):
            rects = spoilt + [rect.move(x, y) for rect in renewed]
            for rect in (rect for rect in rects if not place.contains(rect)):
                fill_rect(surface, rect, scene.theme.background)
            surface.blits([(picture, rect, rect.move(-x, -y)) for rect in rects], False)
            return
        inner = (place.x, place.y, place.w, place.h)
        field.fill_around(RasterCanvas(surface), camera.viewport, inner, scene.theme.background)
        if stretch == 1:
            surface.blit(picture, (x, y))
        elif part := picture.get_rect().clip([round(n / stretch) for n in place.move(-x, -y)]):
            pygame.transform.scale(picture.subsurface(part), place.size, surface.subsurface(place))

    def _move_to(self, scene: Scene) -> list[Rect]:
        """Brings the picture to the scene's moment, and returns the parts that changed."""
        goes_on = scene.shown_audit is self._audit and scene.moment >= self._moment
        if goes_on and scene.moment == self._moment:
            return []
        renewed = self._extend(scene) if goes_on else None
        self._moment, self._audit = scene.moment, scene.shown_audit
        self._extended = renewed is not None
        if renewed is None:
            self._paint(scene, no_pause, sheet=Layer.TRAILS in scene.layers)
            return [self._picture.get_rect()]
        self._compose(renewed)
        return renewed

    def _paint(self, scene: Scene, pause: Callable[[], None], sheet: bool) -> None:
        scene = replace(scene, camera=self._camera)
        draw_ground(RasterCanvas(self._ground, pause), scene, self._paths)
        width, height = self._picture.get_size()
        if sheet:
            pause()
            self._sheet = Surface((width, height), pygame.SRCALPHA)
            canvas, obstacles = RasterCanvas(self._sheet, pause), scene.settled_obstacles
            draw_markings(canvas, scene)
            field.draw_obstacles(canvas, obstacles, scene.camera, scene.theme, scene.pen)
            draw_trails(canvas, scene, self._paths)
            self._trail_ends = scene.pixels
        for top in range(0, height, BAND):
            pause()
            self._compose([Rect(0, top, width, BAND)])

    def _compose(self, rects: list[Rect]) -> None:
        layers = (self._ground, self._sheet)
        self._picture.blits([(layer, rect, rect) for rect in rects for layer in layers], False)

    def _extend(self, scene: Scene) -> list[Rect] | None:
        """Adds discs so close together that no notch shows between them, if that is quick."""
        ticks, recording = scene.moment - self._moment, scene.recording
        radius = field.swath_radius(recording.level, self._camera) + NOTCH
        travel = ticks * recording.level.robots.max_speed * recording.dt * self.scale
        count, reach = math.ceil(travel / math.sqrt(2 * radius)), radius + 2 * scene.pen + 1
        now, half = self._camera.project(scene.positions), np.divide(self._picture.get_size(), 2)
        near = (np.abs(now - half) < half + travel + reach).all(axis=1)
        if count > 1 and count * max(near.sum(), 1) * max(2 * radius, 24) ** 2 > MOST_STAMPED:
            return None
        places = now[None, near]  # by moment, then by robot
        if count > 1:
            earlier = np.linspace(self._moment, scene.moment, count, endpoint=False)[1:].tolist()
            on_the_way = [position_at(recording, moment)[near] for moment in earlier]
            places = np.concatenate((self._camera.project(on_the_way), places))
        ground = RasterCanvas(self._ground)
        with ground.clipped(self._field):
            ground.disc(places, radius, scene.theme.sensed)
        # A robot hides the end of its trail, which can therefore wait for a few frames.
        hidden = 0.8 * scene.robot_radius
        if Layer.TRAILS in scene.layers and np.abs(now - self._trail_ends).max() > hidden:
            places, self._trail_ends = np.concatenate((self._trail_ends[None, near], places)), now
            self._draw_trails_through(places, scene)
        return _rects_round(places, reach)

    def _draw_trails_through(self, places: Array, scene: Scene) -> None:
        segments = np.stack((places[:-1], places[1:]), axis=2).reshape(-1, 2, 2)
        segments = segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]
        # However short, the upright and level ones must be as crisp as the line that they go on.
        slanting = fill_bars(self._sheet, segments, *trail_pen(scene), least=0.1)
        RasterCanvas(self._sheet).lines(slanting, *trail_pen(scene))


def _rects_round(places: Array, reach: float) -> list[Rect]:
    """One for each robot's places; or one for all, if they keep as close as a line abreast does."""
    low, high = places.min(axis=0) - reach, places.max(axis=0) + reach
    rects = [*map(Rect, np.hstack((low, high - low + 1)).tolist())]
    if rects and (whole := rects[0].unionall(rects)).w * whole.h < len(rects) * BLIT_OVERHEAD:
        return [whole]
    return rects


def _few(rects: list[Rect], view: Rect) -> bool:
    """Whether they are quicker to copy one by one than all of the view is."""
    return len(rects) <= MOST_MENDED and sum(rect.w * rect.h for rect in rects) < view.w * view.h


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
