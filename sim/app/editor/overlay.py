"""What the editor draws over the field: the grid, the least gap, flaws and the selection."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence

import numpy as np
import pygame
import shapely

from sim.app.editor.editor import Editor
from sim.app.editor.flaws import Mark
from sim.app.editor.geometry import solid
from sim.app.editor.gestures import GRIP
from sim.app.editor.handles import Handle, edge_handles, handles
from sim.app.editor.selection import START, Item, bounds_of, indices, only
from sim.app.editor.tools import Tool
from sim.app.ui import sprites
from sim.app.ui.core import Ui
from sim.level.model import Level, Obstacle, Point, Wall
from sim.level.shapes import outline
from sim.view.canvas import Lines, Marker, Pixels, Shape
from sim.view.drawing import primitives
from sim.view.drawing.field import rect_of
from sim.view.drawing.obstacles import masses
from sim.view.pixels.raster import RasterCanvas
from sim.view.scene import Scene
from sim.view.theme import RGB, faded
from sim.words import at_least

_GRID_POINTS = 18  # the least distance between dots on screen
_ARC_STEPS = 12  # of a quarter circle in the halo
_PEN_TRAIL = 14  # places of a stroke that are shown; the obstacle stands for the rest
_MOST_TAGS = 8
_FRAME_MARGIN = 18  # points between a selection of several and its frame, to clear a mine's ring
_TAG_OFFSETS = (-18, 18, -42, 42, -66, 66)  # points below the middle of a gap, the best first
_HANDLE_ICONS = {"rotate": "rotate-cw", "resize": "move-diagonal-2"}


def draw_overlay(
    ui: Ui, editor: Editor, canvas: RasterCanvas, scene: Scene, tags: bool = True
) -> None:
    """Draw the editor's marks over the field. With `tags` off, no flaw is labelled."""
    _Overlay(ui, editor, canvas, scene).draw(tags)


def show_cursor(ui: Ui, editor: Editor) -> None:
    """Give the pointer the shape that suits the tool in hand."""
    if editor.hovered and editor.tool in (Tool.SELECT, Tool.FIELD):
        ui.cursor = pygame.SYSTEM_CURSOR_HAND
    elif editor.pans:
        ui.cursor = pygame.SYSTEM_CURSOR_SIZEALL
    elif editor.tool is not Tool.SELECT:
        ui.cursor = pygame.SYSTEM_CURSOR_CROSSHAIR


class _Overlay:
    """The drawing of the editor's marks in one frame."""

    def __init__(self, ui: Ui, editor: Editor, canvas: RasterCanvas, scene: Scene) -> None:
        self.ui, self.editor, self.camera, self.canvas = ui, editor, scene.camera, canvas
        self._room = pygame.Rect(scene.room_for_words)
        self.level: Level = editor.draft or editor.level
        self._label_rooms: list[pygame.Rect] = []

    def draw(self, tags: bool) -> None:
        editor, flaws = self.editor, self.editor.document.setup.flaws
        erasing = len(self.level.obstacles) < len(editor.level.obstacles)
        minded = editor.document.setup.minds_assumptions
        found = flaws.marks if minded and not erasing else []
        if editor.draft and editor.selection[1:]:  # those on the move are measured once let go
            moving = set(indices(editor.selection, "obstacle"))
            found = [mark for mark in found if moving.isdisjoint(mark.obstacles)]
        if editor.grid and tags:
            self._grid(editor.grid)
        if minded and (index := editor.shaping) is not None:
            obstacle = self.level.obstacles[index]
            # Half a ring is a bent wall, which would be warned of all the way round.
            if not (editor.tool is Tool.FREEHAND and isinstance(obstacle, Wall)):
                found = flaws.marks_while_shaping(obstacle, index)
                self._halo(outline(obstacle), any(index in mark.obstacles for mark in found))
        self._flaws(found)
        if editor.tool is Tool.FIELD:
            self._field_edge()
        self._start()
        self._intruder_starts()
        self._stroke()
        self._selection()
        if tags:
            self._tags(found)

    def _rim(self, obstacles: tuple[Obstacle, ...], colour: RGB, width: float) -> None:
        self._area(masses(obstacles, self.camera), colour, width)

    def _area(self, shape: primitives.Geometry, colour: RGB, width: float, tint: float = 0) -> None:
        """Outline a shape so that it shows on any ground, and tint it if asked."""
        canvas, theme, pixels = self.canvas, self.ui.theme, width * self.ui.scale
        if theme.lifelike:
            casing = faded(theme.robot_edge, primitives.CASING)
            primitives.area(canvas, self.camera, shape, None, casing, pixels + 2)
        fill = faded(colour, tint) if tint else None
        primitives.area(canvas, self.camera, shape, fill, colour, pixels)

    def _lines(self, lines: Lines, colour: RGB, width: float) -> None:
        primitives.cased_lines(self.canvas, self.ui.theme, lines, colour, width * self.ui.scale)

    def _rings(self, places: Sequence[Point], radius: float, colour: RGB) -> None:
        pixels, scale = self.camera.to_pixels(places), self.ui.scale
        primitives.cased_ring(self.canvas, self.ui.theme, pixels, radius * scale, colour, 2 * scale)

    def _grid(self, step: float) -> None:
        step *= 2 ** max(
            0, math.ceil(math.log2(_GRID_POINTS * self.ui.scale / self.camera.scale / step))
        )
        west, south, east, north = self.camera.bounds
        xs, ys = (
            np.arange(math.ceil(max(low, 0) / step), min(high, most) // step + 1) * step
            for low, high, most in (
                (west, east, self.level.width),
                (south, north, self.level.height),
            )
        )
        places = self.camera.project(np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2))
        radius = max(1, round(self.ui.scale))
        dot = sprites.disc(radius, self.ui.palette.disabled)
        self.ui.surface.fblits([(dot, place) for place in (places - radius + 0.5).tolist()])

    def _halo(self, shape: shapely.Polygon, flawed: bool) -> None:
        """Tint the ground round a shape that other obstacles must keep out of."""
        ui, gap = self.ui, self.level.legal_gap
        colour = ui.palette.warning if flawed else ui.palette.good
        rough = shape.simplify(0.5 / self.camera.scale)
        halo = shapely.Polygon(rough.buffer(gap, quad_segs=_ARC_STEPS).exterior)
        self._area(halo, colour, 1.4, tint=0.1)
        left, top, width, _ = rect_of(halo.bounds, self.camera)
        label = f"least gap {at_least(gap):g} m"
        plate = pygame.Rect((0, 0), primitives.tag_size(label, ui.scale))
        plate = plate.move_to(midbottom=(left + width / 2, top - 2 * ui.scale)).clamp(self._room)
        primitives.tag(self.canvas, label, plate.center, ui.theme, ui.scale, colour)
        self._label_rooms.append(plate)

    def _flaws(self, found: list[Mark]) -> None:
        if not found:
            return
        ui, colour = self.ui, self.ui.palette.warning
        flawed = {n for mark in found for n in mark.obstacles if n != self.editor.shaping}
        self._rim(tuple(self.level.obstacles[n] for n in sorted(flawed)), colour, 1.8)
        spans = [self.camera.to_pixels(mark.span) for mark in found]
        self._lines(spans, colour, 1.8)
        self.canvas.disc([end for span in spans for end in span], 3 * ui.scale, colour)

    def _tags(self, found: list[Mark]) -> None:
        """Label the flaws, newest first, with none on another label or on a grip."""
        ui, view = self.ui, self._room
        grips = self._label_rooms + self._grip_rooms() if found else []
        taken: list[pygame.Rect] = []
        for mark in reversed(found):
            (x0, y0), (x1, y1) = map(self.camera.to_screen, mark.span)
            x, y = (x0 + x1) / 2, (y0 + y1) / 2
            if not view.collidepoint(x, y) or len(taken) == _MOST_TAGS:
                continue
            plate = pygame.Rect((0, 0), primitives.tag_size(mark.text, ui.scale))
            rooms = [
                plate.move_to(center=(x, y + dy * ui.scale)).clamp(view) for dy in _TAG_OFFSETS
            ]
            room = next((each for each in rooms if each.collidelist(grips) < 0), rooms[0])
            if room.collidelist(taken) < 0:
                taken.append(room)
                primitives.tag(
                    self.canvas, mark.text, room.center, ui.theme, ui.scale, ui.palette.warning
                )

    def _grip_rooms(self) -> list[pygame.Rect]:
        """Return the boxes on screen that the selected obstacle's grips take up."""
        index, scale = self.editor.lone_obstacle, self.ui.scale
        if index is None or self.editor.shaping is not None:
            return []
        grip = pygame.Rect(0, 0, 2 * GRIP * scale, 2 * GRIP * scale)
        grips = handles(self.level.obstacles[index], self.camera, scale)
        return [grip.move_to(center=each.pixel) for each in grips]

    def _field_edge(self) -> None:
        ui, editor, camera = self.ui, self.editor, self.camera
        edge = editor.edge or editor.level.edge
        colour = ui.theme.accent if solid(edge) else ui.palette.danger
        if editor.edge:
            self.canvas.polygon(camera.project(edge), faded(colour, 0.1))
        self.canvas.line(camera.project(edge), colour, 2 * ui.scale, closed=True)
        if editor.stroke:
            return
        grips = edge_handles(edge, camera, ui.scale)
        self._dots([grip.pixel for grip in grips if grip.kind == "corner"], Shape.SQUARE)
        if not editor.edge:
            self._dots([grip.pixel for grip in grips if grip.kind == "middle"], Shape.DISC)

    def _start(self) -> None:
        """Draw a pin on the team's start, while a tool that can move it is in hand."""
        ui, editor = self.ui, self.editor
        if not self.level.lines_up and editor.tool in (Tool.SELECT, Tool.START):
            place = (self.level.start or editor.document.setup.start)[0]
            pin = sprites.icon(Tool.START.icon, round(22 * ui.scale), ui.theme.text)
            tip = np.round(self.camera.to_screen(place)).tolist()
            self.canvas.paste(pin, pin.get_rect(midbottom=tip).topleft)

    def _intruder_starts(self) -> None:
        """Mark where each intruder starts, as it is taken hold of there, wherever it has got to."""
        ui = self.ui
        if self.editor.tool in (Tool.SELECT, Tool.ERASER, Tool.INTRUDER):
            sprite = sprites.icon(Tool.INTRUDER.icon, round(20 * ui.scale), ui.theme.intruder)
            for intruder in self.level.intruders:
                centre = np.round(self.camera.to_screen(intruder.at)).tolist()
                self.canvas.paste(sprite, sprite.get_rect(center=centre).topleft)

    def _stroke(self) -> None:
        ui, editor = self.ui, self.editor
        if not editor.stroke:
            return
        if editor.tool not in (Tool.POLYGON, Tool.WALL):
            line = editor.stroke[-_PEN_TRAIL:] if editor.draft or editor.edge else editor.stroke
            self._lines([self.camera.to_pixels(line)], ui.theme.text, 1.4)
            return
        points = self.camera.to_pixels(editor.stroke)
        if editor.draft is None:
            self._lines([[*points, ui.input.pointer]], ui.theme.accent, 2)
        self._dots(points, Shape.DISC)
        self._rings(editor.stroke[:1], GRIP, ui.theme.accent)

    def _selection(self) -> None:
        ui, editor = self.ui, self.editor
        if isinstance(editor.hovered, Item) and not editor.busy:
            if editor.tool is Tool.ERASER:
                self._outline([editor.hovered], ui.palette.danger)
            elif editor.tool is Tool.SELECT:
                self._outline([editor.hovered], ui.theme.text)
        if editor.selection and editor.shaping is None:
            self._outline(editor.selection, ui.theme.accent)
        if editor.box:
            self._frame(np.ravel(editor.box).tolist(), 0, 0.14)
        elif editor.selection[1:]:
            self._frame(bounds_of(self.level, editor.selection), _FRAME_MARGIN, 0)
        elif (index := editor.lone_obstacle) is not None and editor.shaping is None:
            self._handles(handles(self.level.obstacles[index], self.camera, ui.scale))

    def _frame(self, bounds: Sequence[float], margin: float, tint: float) -> None:
        """Draw a thin box, `margin` points outside `bounds`."""
        box = shapely.box(bounds[0], bounds[1], bounds[2], bounds[3])
        box = box.buffer(margin * self.ui.scale / self.camera.scale, join_style="mitre")
        self._area(box, self.ui.theme.accent, 1.2, tint)

    def _outline(self, items: Collection[Item], colour: RGB) -> None:
        level = self.level
        if START in items:
            places = level.start if self.editor.draft else self.editor.document.setup.start
            self._rings(places, 10, colour)
            return
        chosen = only(level, items)
        spots = [*chosen.targets, *(each.at for each in chosen.intruders)]
        self._rings(spots, 14, colour)
        if chosen.obstacles:
            self._rim(chosen.obstacles, colour, 2)

    def _handles(self, grips: list[Handle]) -> None:
        ui = self.ui
        self._dots([grip.pixel for grip in grips if grip.kind == "corner"], Shape.SQUARE)
        for grip in grips:
            if icon := _HANDLE_ICONS.get(grip.kind):
                self.canvas.disc([grip.pixel], 10 * ui.scale, ui.theme.accent)
                sprite = sprites.icon(icon, round(13 * ui.scale), ui.palette.on_accent)
                self.canvas.paste(
                    sprite, sprite.get_rect(center=np.round(grip.pixel).tolist()).topleft
                )

    def _dots(self, pixels: Pixels, shape: Shape) -> None:
        ui = self.ui
        self.canvas.marker(
            Marker(shape, 4 * ui.scale, ui.theme.panel, ui.theme.accent, 1.5), pixels
        )
