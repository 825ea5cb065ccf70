"""Turns the pointer on the field into edits, by way of the tool in hand."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

import numpy as np
import shapely

from sim.app.editor import geometry, gestures
from sim.app.editor.document import LevelDocument
from sim.app.editor.gestures import Item, Pointer, Shaping
from sim.app.editor.handles import Handle, handles
from sim.app.editor.tools import Tool
from sim.app.ui.core import Touch, Ui
from sim.errors import InputError
from sim.level.hull import convex_hull
from sim.level.model import Level, Point
from sim.view.camera import Camera
from sim.words import sentence

GRIP = 9  # points: how near the pointer must come to something small
_DRAG = 4  # points that the pointer must move for a press to be no click

Gesture = Callable[[Pointer], Level | None]


class Editor:
    def __init__(self, document: LevelDocument, notify: Callable[[str], None]) -> None:
        self.document, self._notify = document, notify
        self.tool = Tool.FREEHAND
        self.snap = False
        self.selected: Item | None = None
        self.hovered: Item | Handle | None = None
        self.draft: Level | None = None  # what letting go would make of the level
        self.shaping: int | None = None  # the obstacle of the draft that is in hand
        self.stroke: list[Point] = []  # of the freehand tool, or the polygon's corners so far
        self._gesture: Gesture | None = None
        self._press: Pointer | None = None
        self._dragged = False

    @property
    def level(self) -> Level:
        return self.document.level

    @property
    def grid(self) -> float:
        return self.level.robots.spacing / 2 if self.snap else 0.0

    @property
    def busy(self) -> bool:
        return self._gesture is not None or bool(self.stroke)

    @property
    def pans(self) -> bool:
        """A drag that took hold of nothing is left to the camera."""
        return self._dragged and self._gesture is None and self.tool is Tool.SELECT

    def take(self, tool: Tool) -> None:
        self.let_go()
        self.tool = tool

    def let_go(self) -> None:
        """Of the selection, and of whatever is half drawn."""
        self._end_gesture()
        self.selected = self.hovered = None

    def handle(self, ui: Ui, touch: Touch, camera: Camera) -> bool:
        """Returns whether there was a click that no tool had a use for."""
        pointer = self._pointer(ui, camera)
        if self._press and not touch.held:  # a dialog took the release
            self._end_gesture()
        if not touch.held:
            aims = touch.hovered and self.tool in (Tool.SELECT, Tool.ERASER)
            self.hovered = self._under(pointer, camera, ui.scale) if aims else None
        if self.tool is Tool.POLYGON:
            self._polygon(ui, touch, pointer)
        elif touch.pressed:
            self.hovered = self._under(pointer, camera, ui.scale)
            self._press, self._gesture = pointer, self._begin(pointer)
            if self.tool in (Tool.MINE, Tool.ERASER):
                self._drag(pointer)
        elif touch.held and self._press:
            reach = max(math.dist(p, self._press.exact) for p in (*pointer.path, pointer.exact))
            self._dragged |= reach > _DRAG * pointer.grain
            if self._dragged:
                self._drag(pointer)
            if touch.released:
                return self._release()
        return False

    def select_hovered(self) -> None:
        """From any tool: a click on a rock takes hold of it."""
        if isinstance(item := self.hovered, Item):
            self.take(Tool.SELECT)
            self.selected = item

    def delete(self) -> None:
        if self.selected:
            self.commit(gestures.without(self.level, [self.selected]))
            self.let_go()

    def duplicate(self) -> None:
        """A copy beside it: for an obstacle, just the legal gap away."""
        if not (item := self.selected):
            return
        level, spacing = self.level, self.level.robots.spacing
        if item.kind == "mine":
            x, y = level.targets[item.index]
            copy = Item("mine", len(level.targets))
            edited = gestures.with_mine(level, copy.index, geometry.tidy((x + spacing, y), 9))
        else:
            west, _, east, _ = self.document.setup.flaws.tree.geometries[item.index].bounds
            step = math.ceil((east - west + level.legal_gap) / spacing * 2) * spacing / 2
            shift = (step if west + east <= level.width else -step, 0.0)
            original = level.obstacles[item.index]
            copy = Item("obstacle", len(level.obstacles))
            moved = geometry.transformed(original, 9, shift) or original
            edited = gestures.with_obstacle(level, copy.index, moved)
        self._end_gesture()
        self.selected = copy if self.commit(edited) else item

    def commit(self, level: Level) -> bool:
        try:
            self.document.edit(level)
        except InputError as error:
            self._notify(sentence(str(error)))
            return False
        return True

    def _pointer(self, ui: Ui, camera: Camera) -> Pointer:
        grain = ui.scale / camera.scale
        finest = min(grain, self.level.robots.spacing / 100)
        digits = math.ceil(-math.log10(finest))
        path = [camera.to_world(pixel) for pixel in ui.input.path]
        exact = camera.to_world(ui.input.pointer)
        return Pointer(exact, path, grain, digits, self.grid, ui.input.shift)

    def _under(self, pointer: Pointer, camera: Camera, scale: float) -> Item | Handle | None:
        if self.selected and self.selected.kind == "obstacle":
            pixel = camera.to_screen(pointer.exact)
            grips = handles(self.level.obstacles[self.selected.index], camera, scale)
            nearest = min(grips, key=lambda grip: math.dist(grip.pixel, pixel))
            if math.dist(nearest.pixel, pixel) <= GRIP * scale:
                return nearest
        touched = self._touched(shapely.Point(pointer.exact), pointer.grain)
        return touched[-1] if touched else None

    def _touched(self, trace: shapely.Geometry, grain: float) -> list[Item]:
        """The topmost last."""
        rocks = self.document.setup.flaws.tree.query(trace, "dwithin", grain * GRIP / 3)
        places = shapely.points(np.reshape(self.level.targets, (-1, 2)))
        mines = np.flatnonzero(shapely.dwithin(places, trace, grain * GRIP))
        return [Item("obstacle", n) for n in sorted(rocks.tolist())] + [
            Item("mine", n) for n in mines.tolist()
        ]

    def _begin(self, start: Pointer) -> Gesture | None:
        level, new = self.level, len(self.level.obstacles)
        match self.tool:
            case Tool.FREEHAND:
                return self._shaping(new, gestures.freehand(start, self.stroke))
            case Tool.RECTANGLE:
                return self._shaping(new, gestures.rectangle(start))
            case Tool.CIRCLE:
                return self._shaping(new, gestures.circle(start))
            case Tool.MINE:
                return lambda now: gestures.with_mine(level, len(level.targets), now.at)
            case Tool.ERASER:
                return partial(self._erase, [start.exact], set())
        return self._take_hold(start)

    def _take_hold(self, start: Pointer) -> Gesture | None:
        level, held = self.level, self.hovered
        if isinstance(held, Handle) and self.selected:
            obstacle = level.obstacles[self.selected.index]
            shaping = {
                "corner": gestures.drag_corner(obstacle, held.corner),
                "rotate": gestures.rotate(start, obstacle),
                "resize": gestures.resize(start, obstacle),
            }
            return self._shaping(self.selected.index, shaping[held.kind])
        item = self.selected = held if isinstance(held, Item) else None
        if item is None:
            return None
        if item.kind == "mine":
            return lambda now: gestures.with_mine(level, item.index, now.at)
        return self._shaping(item.index, gestures.move(start, level.obstacles[item.index]))

    def _shaping(self, index: int, shape: Shaping) -> Gesture:
        def gesture(now: Pointer) -> Level | None:
            obstacle = shape(now)
            self.shaping = index if obstacle else None
            return gestures.with_obstacle(self.level, index, obstacle) if obstacle else None

        return gesture

    def _erase(self, last: list[Point], erased: set[Item], now: Pointer) -> Level | None:
        trace = shapely.make_valid(shapely.LineString([*last, *now.path, now.exact]))
        last[:], self.hovered = [now.exact], None
        erased.update(self._touched(trace, now.grain))
        return gestures.without(self.level, erased) if erased else None

    def _drag(self, pointer: Pointer) -> None:
        if self._gesture:
            self._preview(self._gesture(pointer))

    def _preview(self, draft: Level | None) -> None:
        if draft != self.draft:  # the same object again lets the view keep its picture
            self.draft = draft

    def _release(self) -> bool:
        draft, dragged = self.draft, self._dragged
        self._end_gesture()
        if draft:
            self.commit(draft)
        elif dragged and self.tool in (Tool.FREEHAND, Tool.RECTANGLE):
            self._notify("A rock needs some width: that was only a line")
        return not (draft or dragged)

    def _end_gesture(self) -> None:
        self._gesture = self._press = self.draft = self.shaping = None
        self.stroke, self._dragged = [], False

    def _polygon(self, ui: Ui, touch: Touch, pointer: Pointer) -> None:
        corners = self.stroke
        ends = corners[:1] + corners[-1:]  # a second click on the last corner is a double click
        on_end = any(math.dist(pointer.at, end) <= GRIP * pointer.grain for end in ends)
        if corners and ui.take_key("Backspace", "Delete", "Ctrl+Z"):
            corners.pop()
        elif touch.pressed and not on_end:
            corners.append(pointer.at)
        done = len(corners) > 2 and ((touch.pressed and on_end) or ui.take_key("Enter"))
        points = corners if done or on_end or not touch.hovered else [*corners, pointer.at]
        self._preview(
            self._shaping(len(self.level.obstacles), lambda _: convex_hull(points))(pointer)
        )
        if done and self.draft:
            self._release()
