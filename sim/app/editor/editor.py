"""Turns the pointer on the field into edits, by way of the tool in hand."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from sim.app.editor import edge_gestures, field_edits, geometry, gestures
from sim.app.editor.document import LevelDocument, Setup
from sim.app.editor.gestures import GRIP, START, Item, Pointer, Shaping
from sim.app.editor.handles import Handle, edge_handles, handles, nearest_handle, side_at
from sim.app.editor.tools import Tool
from sim.app.ui.core import Touch, Ui
from sim.errors import InputError
from sim.level.checks import faults
from sim.level.model import Level, Obstacle, Point
from sim.view.camera import Camera
from sim.words import sentence

_DRAG = 4  # points that the pointer must move for a press to be no click
_AIMED = (Tool.SELECT, Tool.ERASER, Tool.FIELD)  # the tools that show what they would take

Gesture = Callable[[Pointer], Level | None]


def _only_lacks_room(level: Level) -> bool:
    """Whether all its faults would go with the obstacles, the fence and the start."""
    return not faults(replace(level, obstacles=(), fenced=False, start=()))


class Editor:
    def __init__(
        self, document: LevelDocument, notify: Callable[[str], None], rocks_only: bool = False
    ) -> None:
        """With `rocks_only`, all that is drawn is convex, and the team keeps its line-up."""
        self.document, self._notify, self._rocks_only = document, notify, rocks_only
        self.tool = Tool.FREEHAND
        self.snap = False
        self.selected: Item | None = None
        self.hovered: Item | Handle | None = None
        self.draft: Level | None = None  # what letting go would make of the level
        self.shaping: int | None = None  # the obstacle of the draft that is in hand
        self.stroke: list[Point] = []  # the pen's path, or the corners clicked so far
        self.edge: tuple[Point, ...] = ()  # what letting go would make of the field's corners
        self._gesture: Gesture | None = None
        self._press: Pointer | None = None
        self._dragged = False
        self._taken_at: Setup | None = None  # how things stood when the tool was taken up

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
    def tool_unused(self) -> bool:
        return self.document.setup is self._taken_at and self.tool is not Tool.SELECT

    @property
    def pans(self) -> bool:
        """A drag that took hold of nothing is left to the camera."""
        return self._dragged and self._gesture is None and self.tool is Tool.SELECT

    def take(self, tool: Tool) -> None:
        self.let_go()
        self.tool, self._taken_at = tool, self.document.setup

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
            aims = touch.hovered and self.tool in _AIMED
            self.hovered = self._under(pointer, camera, ui.scale) if aims else None
        if self.tool in (Tool.POLYGON, Tool.WALL):
            self._corner_by_corner(ui, touch, pointer)
        elif touch.pressed:
            self.hovered = self._under(pointer, camera, ui.scale)
            self._press, self._gesture = pointer, self._begin(pointer)
            if self.tool in (Tool.MINE, Tool.INTRUDER, Tool.ERASER, Tool.START):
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
        if not (item := self.selected) or item == START:
            return
        level, spacing = self.level, self.level.robots.spacing
        if item.kind == "mine":
            x, y = level.targets[item.index]
            copy = Item("mine", len(level.targets))
            edited = gestures.with_mine(level, copy.index, geometry.tidy((x + spacing, y), 9))
        elif item.kind == "intruder":
            like, copy = level.intruders[item.index], Item("intruder", len(level.intruders))
            beside = geometry.tidy((like.at[0] + spacing, like.at[1]), 9)
            edited = gestures.with_intruder(level, copy.index, beside, like)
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

    def toggle_fence(self) -> None:
        self._end_gesture()
        self.commit(replace(self.level, fenced=not self.level.fenced))

    def line_up(self) -> None:
        self.commit(replace(self.level, start=()))

    def commit(self, level: Level) -> bool:
        try:
            self.edit(level)
        except InputError as error:
            self._notify(sentence(str(error)))
            return False
        return True

    def edit(self, level: Level) -> None:
        """A team that the edit leaves no room steps aside. Raises InputError for other faults."""
        try:
            self.document.edit(level)
        except InputError:
            if self._rocks_only or not _only_lacks_room(level):
                raise
            self.document.edit(field_edits.with_start_cleared(level))
            self._notify("The team had no room there, so it starts at the nearest clear place")

    def _pointer(self, ui: Ui, camera: Camera) -> Pointer:
        grain = ui.scale / camera.scale
        finest = min(grain, self.level.robots.spacing / 100)
        digits = math.ceil(-math.log10(finest))
        path = [camera.to_world(pixel) for pixel in ui.input.path]
        exact = camera.to_world(ui.input.pointer)
        return Pointer(exact, path, grain, digits, self.grid, ui.input.shift)

    def _under(self, pointer: Pointer, camera: Camera, scale: float) -> Item | Handle | None:
        pixel, reach, level = camera.to_screen(pointer.exact), GRIP * scale, self.level
        if self.tool is Tool.FIELD:
            grip = nearest_handle(edge_handles(level.edge, camera, scale), pixel, reach)
            return grip or side_at(level.edge, camera, pixel, reach)
        if self.selected and self.selected.kind == "obstacle":
            grips = handles(level.obstacles[self.selected.index], camera, scale)
            if grip := nearest_handle(grips, pixel, reach):
                return grip
        if touched := self._touched(shapely.Point(pointer.exact), pointer.grain):
            return touched[-1]
        movable = self.tool is Tool.SELECT and not self._rocks_only
        return START if movable and any(map(pointer.is_on, self.document.setup.start)) else None

    def _touched(self, trace: shapely.Geometry, grain: float) -> list[Item]:
        """The topmost last."""
        rocks = self.document.setup.flaws.tree.query(trace, "dwithin", grain * GRIP / 3)

        def near(places: Sequence[Point]) -> list[int]:
            points = shapely.points(np.reshape(places, (-1, 2)))
            return np.flatnonzero(shapely.dwithin(points, trace, grain * GRIP)).tolist()

        return [
            *(Item("obstacle", n) for n in sorted(rocks.tolist())),
            *(Item("mine", n) for n in near(self.level.targets)),
            *(Item("intruder", n) for n in near([each.at for each in self.level.intruders])),
        ]

    def _begin(self, start: Pointer) -> Gesture | None:
        level, new = self.level, len(self.level.obstacles)
        match self.tool:
            case Tool.FREEHAND:
                thickness = gestures.wall_thickness(level)
                return self._shaping(new, gestures.pencil(start, self.stroke, thickness))
            case Tool.RECTANGLE:
                return self._shaping(new, gestures.rectangle(start))
            case Tool.CIRCLE:
                return self._shaping(new, gestures.circle(start))
            case Tool.MINE:
                return lambda now: gestures.with_mine(level, len(level.targets), now.at)
            case Tool.INTRUDER:
                return gestures.intruder(start, level)
            case Tool.ERASER:
                return partial(self._erase, [start.exact], set())
            case Tool.FIELD if isinstance(self.hovered, Handle):
                return self._edging(edge_gestures.drag(start, level.edge, self.hovered))
            case Tool.FIELD:
                return self._edging(edge_gestures.draw(start, self.stroke))
            case Tool.START:
                return lambda now: replace(level, start=(now.at,))
            case Tool.BREAK:  # which takes only clicks, on robots
                return None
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
        if item == START:
            return gestures.move_start(start, level)
        if item.kind == "mine":
            return lambda now: gestures.with_mine(level, item.index, now.at)
        if item.kind == "intruder":
            like = level.intruders[item.index]
            return lambda now: gestures.with_intruder(level, item.index, now.at, like)
        return self._shaping(item.index, gestures.move(start, level.obstacles[item.index]))

    def _shaping(self, index: int, shape: Shaping) -> Gesture:
        def gesture(now: Pointer) -> Level | None:
            obstacle = shape(now)
            if obstacle and self._rocks_only:
                obstacle = geometry.as_convex(obstacle)
            self.shaping = index if obstacle else None
            return gestures.with_obstacle(self.level, index, obstacle) if obstacle else None

        return gesture

    def _edging(self, edging: edge_gestures.Edging) -> Gesture:
        """The field has no draft: all on it may have to move, which waits for the release."""

        def gesture(now: Pointer) -> None:
            self.edge = edging(now)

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
        draft, edge, dragged, tool = self.draft, self.edge, self._dragged, self.tool
        held = self.hovered
        self._end_gesture()
        if edge and geometry.solid(edge):
            draft = field_edits.with_edge(self.level, edge)
        if draft:
            self.commit(draft)
        elif edge or (dragged and isinstance(held, Handle) and held.kind == "corner"):
            self._notify("Its sides would cross or meet, so it stays as it was")
        elif dragged and tool is Tool.FIELD:
            self._notify("Draw the field's new edge all the way round")
        elif dragged and tool in (Tool.FREEHAND, Tool.RECTANGLE):
            self._notify("A rock needs some width: that was only a line")
        return not (draft or dragged)

    def _end_gesture(self) -> None:
        self._gesture = self._press = self.draft = self.shaping = None
        self.stroke, self.edge, self._dragged = [], (), False

    def _corner_by_corner(self, ui: Ui, touch: Touch, pointer: Pointer) -> None:
        """A polygon or a wall, which ends on its first corner, with a double click or on Enter."""
        corners, walls = self.stroke, self.tool is Tool.WALL
        on_first = len(corners) > 2 and pointer.is_on(corners[0])
        on_end = on_first or any(map(pointer.is_on, corners[-1:]))
        # One drag makes a whole wall.
        pulled = walls and touch.released and len(corners) == 1 and not on_end
        if corners and ui.take_key("Backspace", "Delete", "Ctrl+Z"):
            corners.pop()
        elif pulled or (touch.pressed and not on_end):
            corners.append(pointer.at)
        enough = len(corners) > (1 if walls else 2)
        done = enough and (pulled or (touch.pressed and on_end) or ui.take_key("Enter"))
        points = corners if done or on_end or not touch.hovered else [*corners, pointer.at]
        obstacle: Obstacle | None = geometry.solid(points)
        if walls:
            path = [*points, corners[0]] if on_first else points
            obstacle = geometry.wall(path, gestures.wall_thickness(self.level))
        self._preview(self._shaping(len(self.level.obstacles), lambda _: obstacle)(pointer))
        if done and self.draft:
            self._release()
        elif done:
            self._notify("Its sides cross, or lie in a line. Backspace takes a corner back.")
