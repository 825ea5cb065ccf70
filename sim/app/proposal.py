"""What "Make it legal" would do to a drawing, in words and as outlines on the field."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from sim.level.model import Level
from sim.level.shapes import field_shape, solid
from sim.view.canvas import Canvas
from sim.view.drawing.primitives import area
from sim.view.scene import Scene
from sim.view.theme import RGB, faded
from sim.words import counted, square_metres

_SLIVER = 0.01  # square spacings of ground that are not worth a word


@dataclass(frozen=True)
class Proposal:
    """A drawing, and the legal level that is offered in its place."""

    drawing: Level
    legal: Level

    @cached_property
    def question(self) -> str:
        return f"This would {_listed([f'{verb} {what}' for verb, _, what in self._changes])}."

    @cached_property
    def account(self) -> str:
        """What was done, for when the offer has been taken."""
        done = _listed([f"{past} {what}" for _, past, what in self._changes])
        return f"That {done}. Undo takes it back."

    def draw(self, canvas: Canvas, scene: Scene, lost_colour: RGB) -> None:
        """Tint the ground that would be filled in and the rock that would go."""
        camera, accent, width = scene.camera, scene.theme.accent, 2 * scene.scale
        area(canvas, camera, self._freed, faded(lost_colour, 0.6))
        area(canvas, camera, self._filled, faded(accent, 0.45))
        area(canvas, camera, self._new_rocks, None, accent, width)

    @cached_property
    def _filled(self) -> BaseGeometry:
        return self._polygons(solid(self.legal) - solid(self.drawing))

    @cached_property
    def _freed(self) -> BaseGeometry:
        return self._polygons(solid(self.drawing) - solid(self.legal))

    @cached_property
    def _new_rocks(self) -> BaseGeometry:
        return solid(
            Level(1, 1, obstacles=tuple({*self.legal.obstacles} - {*self.drawing.obstacles}))
        )

    def _polygons(self, shape: BaseGeometry) -> BaseGeometry:
        parts = shapely.get_parts(shape)
        least = _SLIVER * self.drawing.robots.spacing**2
        return shapely.MultiPolygon([*parts[shapely.area(parts) > least]])

    @cached_property
    def _changes(self) -> list[tuple[str, str, str]]:
        """Each change, as a verb, its past tense, and the rest of the clause."""
        old, new = self.drawing, self.legal
        gone, made = (
            len({*old.obstacles} - {*new.obstacles}),
            len({*new.obstacles} - {*old.obstacles}),
        )
        filled = (self._filled & field_shape(new)).area
        moved = sum(a != b for a, b in zip(old.targets, new.targets, strict=True))
        obstacles, shoves = counted(gone, "obstacle"), len(old.shoves) - len(new.shoves)
        clauses = [
            (gone > made > 0, "merge", "merged", f"{obstacles} into {made}"),
            (gone and not made, "remove", "removed", obstacles),
            (0 < gone <= made, "reshape", "reshaped", obstacles),
            (filled, "fill in", "filled in", f"{square_metres(filled)} of ground"),
            (moved, "move", "moved", counted(moved, "mine")),
            (old.fenced, "remove", "removed", "the fence"),
            (old.start, "put", "put", "the team back in its line"),
            (old.breakdowns, "mend", "mended", counted(len(old.breakdowns), "robot")),
            (shoves, "drop", "dropped", counted(shoves, "hard shove")),
            (old.sensors != new.sensors, "widen", "widened", "the mine sensors"),
        ]
        return [(verb, past, what) for holds, verb, past, what in clauses if holds]


def _listed(clauses: list[str]) -> str:
    *most, last = clauses or ["change nothing"]
    return f"{', '.join(most)} and {last}" if most else last
