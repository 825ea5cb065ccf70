"""Drawing the ground that was missed, and the ground that no robot could have reached."""

from __future__ import annotations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from sim.recording.model import Recording
from sim.view.camera import Camera
from sim.view.canvas import Canvas
from sim.view.drawing.primitives import area, strokes
from sim.view.scene import Scene
from sim.view.theme import RGB, Colour, Theme, faded, mix

RINGED_HOLES = 30
SPECK_RING = 9  # pixels of radius, at a scale of 1
HATCH = 7  # pixels between the lines over ground out of reach, at a scale of 1


def draw_missed(canvas: Canvas, scene: Scene) -> None:
    """At a run's end, paint missed ground red, and hatch what was out of reach."""
    if audit := scene.shown_audit:
        area(canvas, scene.camera, audit.out_of_reach, scene.theme.ground)
        hatch = _hatch(audit.out_of_reach, scene.camera, HATCH * scene.scale)
        strokes(canvas, scene.camera, hatch, hatch_colour(scene.theme), scene.pen)
        area(canvas, scene.camera, audit.within_reach, missed_colour(scene.recording, scene.theme))
        if scene.theme.lifelike and scene.recording.outcome == "stalled":
            # The muted fill looks brown on grass. A red edge matches it to the legend's swatch.
            area(canvas, scene.camera, audit.within_reach, None, scene.theme.missed, scene.pen)


def draw_missed_specks(canvas: Canvas, scene: Scene) -> None:
    """Ring the missed patches that are too small to catch the eye."""
    if (audit := scene.shown_audit) and scene.recording.outcome != "stalled":
        radius, holes = (
            SPECK_RING * scene.scale,
            shapely.get_parts(audit.within_reach)[:RINGED_HOLES],
        )
        boxes = scene.camera.project(shapely.bounds(holes).reshape(-1, 2, 2))
        specks = boxes[np.ptp(boxes, axis=1).max(axis=1) < radius]
        canvas.ring(specks.mean(axis=1), radius, scene.theme.missed, scene.pen)


def missed_colour(recording: Recording, theme: Theme) -> Colour:
    """Return red, but muted after a stall, which may have left most of the field unswept."""
    if theme.lifelike and recording.outcome == "stalled":
        return faded(theme.missed, 0.42)  # the tall grass shows through
    return mix(theme.ground, theme.missed, 0.3 if recording.outcome == "stalled" else 1)


def hatch_colour(theme: Theme) -> RGB:
    return mix(theme.ground, theme.muted, 0.55)


def _hatch(ground: BaseGeometry, camera: Camera, pixels: float) -> BaseGeometry:
    """Return slanting lines, so many pixels apart, across such of the ground as is in view."""
    if (seen := ground & shapely.box(*camera.bounds)).area == 0:
        return shapely.LineString()
    (west, south, east, north), step = seen.bounds, 2**0.5 * pixels / camera.scale
    feet = np.arange((west - north) // step, (east - south) // step + 1) * step
    lines = [((x + south, south), (x + north, north)) for x in feet.tolist()]
    return shapely.MultiLineString(lines) & seen
