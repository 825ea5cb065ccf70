"""The robots of a lifelike theme: rovers whose shells have their mode's colour and shape.

A body is often only three pixels wide, so a rover is drawn larger. Beside anything solid it
shrinks and leans away, so that it never seems to drive in.
"""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from functools import lru_cache

import numpy as np
import shapely

from sim.controllers.status import Mode
from sim.level.model import Point
from sim.recording.model import Recording
from sim.view.camera import Array
from sim.view.canvas import MARKER_REACH, Canvas, Marker, Shape
from sim.view.drawing.primitives import MODE_SHAPES
from sim.view.drawing.senses import solids_of
from sim.view.scene import FINELY_SIZED, Scene
from sim.view.theme import Theme, faded, mix, rgb

WHEELED = 5.5  # pixels of radius: a smaller rover is only its shell
WIDE_EYED = 7  # the same for the whites of its eyes, which would hide too much of its colour
LEANING = 4  # pixels of radius from which a rover leans as well as shrinks
TIGHTEST = 0.78  # of its size, to which a rover shrinks before it leans
HEADINGS = 16
SPIN = 0.9  # radians a tick, of a rover that slides
MOST_TRACKED = 48  # rovers: any more leave no tyre tracks, and make no room for each other
TRACK_TICKS = 6  # after so many a tyre track fades, and after twice as many it is gone
TYRE, WHITE = rgb(0x46505A), rgb(0xFFFFFF)
_SHELLS = {Shape.DISC: 0.84, Shape.SQUARE: 0.8, Shape.DIAMOND: 0.92, Shape.TRIANGLE: 0.88}


@lru_cache(maxsize=1024)
def rover(radius: float, theme: Theme, mode: Mode, heading: float = -0.25) -> tuple[Marker, ...]:
    """Return a rover's parts. Its wheels and eyes face `heading`, in turns; its shell stays put."""
    shape, colour, ink = MODE_SHAPES[mode], theme.mode_colour(mode), theme.robot_edge
    if radius < WHEELED:
        return (Marker(shape, 0.93 * radius, colour, ink if radius > 2.5 else None, 0.75),)

    def at(ahead: float, aside: float) -> Point:
        place = complex(ahead, aside) * cmath.rect(radius, 2 * math.pi * heading)
        return (place.real, place.imag)

    wheels = [
        Marker(Shape.WHEEL, 0.34 * radius, TYRE, ink, radius / 11, at(ahead, aside), heading)
        for ahead in (-0.46, 0.46)
        for aside in (-0.8, 0.8)
    ]
    if mode is Mode.BROKEN:  # burnt out, with one wheel off
        hull = Marker(Shape.DISC, 0.85 * radius, rgb(0x4A3B35), ink, radius / 8)
        return (*wheels[1:], hull, Marker(shape, 0.72 * radius, colour, ink, radius / 12))
    size = _SHELLS[shape] * radius
    shell = Marker(shape, size, mix(colour, ink, 0.22), ink, radius / 8)
    top = Marker(shape, 0.8 * size, colour, offset=(-0.03 * radius, -0.07 * radius))
    layers = ((0.26, WHITE, 0.2), (0.145, ink, 0.28))[radius < WIDE_EYED :]
    eyes = [
        Marker(Shape.DISC, eye * radius, fill, offset=at(ahead, aside))
        for eye, fill, ahead in layers
        for aside in (-0.27, 0.27)
    ]
    return (*wheels, shell, top, *eyes)


def draw_rovers(canvas: Canvas, scene: Scene) -> None:
    """Draw each robot in view as a rover that faces the way it last drove, or spins in a slide."""
    robots = [*scene.team_in_view]
    centres, radii = clear_of_solids(scene, robots)
    modes, turns = scene.recording.modes[scene.row, robots].tolist(), [0.0] * len(robots)
    if scene.robot_radius >= WHEELED:
        east, north = _headings(scene.recording, scene.row)[robots].T
        angles = np.arctan2(east, north) if scene.camera.turned else np.arctan2(-north, east)
        angles[np.isin(robots, scene.recording.sliding(scene.row))] += SPIN * scene.moment
        turns = (np.round(angles / (2 * np.pi) * HEADINGS) % HEADINGS / HEADINGS).tolist()
    alike = defaultdict(list)
    for mode, radius, turn, at in zip(modes, radii.tolist(), turns, centres.tolist(), strict=True):
        alike[mode != Mode.BROKEN, mode, radius, turn].append(at)  # wrecks lie beneath
    for (_, mode, radius, turn), places in sorted(alike.items()):
        canvas.stack(rover(radius, scene.theme, Mode(mode), turn), places)


def clear_of_solids(scene: Scene, robots: list[int]) -> tuple[Array, Array]:
    """Return the centre and radius, in pixels, at which each rover overlaps nothing solid."""
    level, scale = scene.recording.level, scene.camera.scale
    places, full = scene.positions[robots], MARKER_REACH * scene.robot_radius / scale
    gaps = np.hypot(*scene.recording.nearest[scene.row : scene.row + 2, robots].T)
    room = np.fmin.reduce(gaps, axis=1, initial=np.inf)
    least = max(TIGHTEST * full, min(level.robots.radius, full))
    near = np.flatnonzero(room < least)
    if 1 < len(robots) <= MOST_TRACKED:
        apart = np.abs(np.subtract.outer(*2 * [places @ (1, 1j)]))
        room = np.minimum(room, 0.55 * np.partition(apart, 1)[:, 1])
    sizes = np.clip(room, least, full)
    solids = solids_of(level)
    if scene.robot_radius < LEANING or not len(solids):  # a wreck may be all that is near
        sizes[near], near = np.minimum(room[near], full), near[:0]
    for push in (0.8, 0.8, 0) if len(near) else ():  # by steps, to settle between two walls
        points = shapely.points(places[near])
        lines = shapely.shortest_line(solids.geometries[solids.nearest(points)], points)
        away = np.diff(shapely.get_coordinates(lines), axis=0)[::2]
        gap = np.maximum(np.hypot(*away.T), 1e-9)
        places[near] += away * (push * np.maximum(sizes[near] / gap - 1, 0))[:, None]
        if not push:
            sizes[near] = np.minimum(sizes[near], gap)
    step = 0.5 if scene.robot_radius <= FINELY_SIZED else 1  # pixels: so few sprites are needed
    radii = step * np.floor(sizes * scale / MARKER_REACH / step + 1e-6)
    return scene.camera.project(places), np.maximum(radii, 1.5)


@lru_cache(maxsize=6)  # a tick lasts for several frames
def _headings(recording: Recording, tick: int) -> Array:
    """Return each robot's way from the last place that is clearly behind it; north at first."""
    here, least = recording.positions[tick], 1.5 * recording.level.robots.radius
    ways, unsure = np.tile((0.0, 1.0), (len(here), 1)), np.arange(len(here))
    for ticks in (6, 60, 2000):  # most are moving, and need no long look back
        steps = here[unsure] - recording.positions[max(tick - ticks, 0) : tick + 1, unsure][::-1]
        far = np.hypot(*steps.T) > least
        moved = far.any(axis=1)
        ways[unsure[moved]] = steps[far.argmax(axis=1)[moved], moved]
        unsure = unsure[~moved]
    return ways


def draw_tyre_tracks(canvas: Canvas, scene: Scene) -> None:
    """Draw two fading rows of prints behind each rover, no wider than its true body."""
    recording, camera = scene.recording, scene.camera
    if scene.robot_radius < WHEELED or len(scene.positions) > MOST_TRACKED or scene.at_end:
        return
    radius = max(0.25 * recording.level.robots.radius * camera.scale, 1.1 * scene.scale)
    for places, opacity in zip(_tyre_prints(recording, scene.row), (0.33, 0.16), strict=True):
        canvas.disc(camera.project(places), radius, faded(scene.theme.ground, opacity))


@lru_cache(maxsize=6)  # a tick lasts for several frames
def _tyre_prints(recording: Recording, tick: int) -> tuple[Array, Array]:
    """Return where the wheels were on the last few ticks, and on those before."""
    body, first = recording.level.robots.radius, max(tick - 2 * TRACK_TICKS, 0)
    path = recording.positions[first : tick + 1] @ (1, 1j)
    steps = np.diff(path, axis=0)
    ticks, robots = np.nonzero(np.abs(steps) > body / 4)
    sides = 0.85 * body * np.exp(1j * np.angle(1j * steps[ticks, robots]))
    prints = path[ticks, robots][:, None] + sides[:, None] * (1, -1)
    fresh = first + ticks >= tick - TRACK_TICKS
    return prints[fresh].reshape(-1, 1).view(float), prints[~fresh].reshape(-1, 1).view(float)
