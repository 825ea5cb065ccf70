"""What the audit found: ground that was missed, and ground that no robot could have reached."""

from __future__ import annotations

import numpy as np
import shapely

from sim.view.canvas import Canvas
from sim.view.drawing.marks import area
from sim.view.scene import Scene
from sim.view.theme import mix

RINGED_HOLES = 30


def draw_missed(canvas: Canvas, scene: Scene) -> None:
    if audit := scene.shown_audit:
        # A team that stalled may have missed most of the field: that needs no shouting.
        strength = 0.3 if scene.recording.outcome == "stalled" else 1
        colour = mix(scene.theme.ground, scene.theme.missed, strength)
        area(canvas, scene.camera, audit.missed, colour)


def draw_missed_specks(canvas: Canvas, scene: Scene) -> None:
    """Rings the holes that are too small to catch the eye."""
    if (audit := scene.shown_audit) and scene.recording.outcome != "stalled":
        radius, holes = 9 * scene.scale, shapely.get_parts(audit.missed)[:RINGED_HOLES]
        boxes = scene.camera.project(shapely.bounds(holes).reshape(-1, 2, 2))
        specks = boxes[np.ptp(boxes, axis=1).max(axis=1) < radius]
        canvas.ring(specks.mean(axis=1), radius, scene.theme.missed, scene.pen)
