"""The editor, which turns the pointer on the field into edits by way of the tool in hand."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import shapely

from sim.app.editor import edge_gestures, field_edits, geometry, gestures, selection
from sim.app.editor.document import LevelDocument, Setup
from sim.app.editor.gestures import GRIP, Pointer, Shaping
from sim.app.editor.handles import Handle, edge_handles, handles, nearest_handle, side_at
from sim.app.editor.selection import START, Item
from sim.app.editor.tools import Tool
from sim.app.ui.core import Touch, Ui
from sim.errors import InputError
from sim.level.checks import faults
from sim.level.model import Level, Obstacle, Point
from sim.view.camera import Camera
from sim.words import sentence

_DRAG = 4  # points that the pointer must move for a press to be no click
_AIMED = (Tool.SELECT, Tool.ERASER, Tool.FIELD)  # the tools that show what they would take
_ARROWS = {"Left": (-1, 0), "Right": (1, 0), "Up": (0, -1), "Down": (0, 1)}  # on screen, y down
_NUDGE, _SHIFT_NUDGE = 0.05, 0.5  # spacings that an arrow key moves the selection

Gesture = Callable[[Pointer], Level | None]  # gives the level that a drag has made so far


def _only_lacks_room(level: Level) -> bool:
    """Return whether a level's only fault is that its team has no room to start."""
    return not faults(replace(level, obstacles=(), fenced=False, start=()))


class Editor:
    """The tool in hand, the selection, and the drag that is going on, over one document.

    A drag shows as `draft`, and becomes one edit of the document on release. With `rocks_only`, all
    that is drawn is convex, and the team keeps its line-up.
    """

    def __init__(
        self, document: LevelDocument, notify: Callable[[str], None], rocks_only: bool = False
    ) -> None:
        self.document, self.notify, self._rocks_only = document, notify, rocks_only
        self.tool = Tool.FREEHAND
        self.snap = False
        self.selection: tuple[Item, ...] = ()
        self.box: tuple[Point, Point] | None = None  # opposite corners, while one is dragged out
        self.hovered: Item | Handle | None = None
        self.draft: Level | None = None  # what letting go would make of the level
        self.shaping: int | None = None  # the obstacle of the draft that is in hand
        self.stroke: list[Point] = []  # the pen's path, or the corners clicked so far
        self.edge: tuple[Point, ...] = ()  # what letting go would make of the field's corners
        self._gesture: Gesture | None = None
        self._press: Pointer | None = None
        self._dragged = False
        self._selected_before: tuple[Item, ...] = ()  # before the press that is going on
        self._nudged: Point | None = None  # how far, while an arrow key is held
        self._paste_at = Pointer((0.0, 0.0), [], 1.0, 2, 0.0, False)
        self._taken_at: Setup | None = None  # how things stood when the tool was taken up

    @property
    def level(self) -> Level:
        return self.document.level

    @property
    def selected(self) -> Item | None:
        """The item that was selected last, or None if nothing is selected."""
        return self.selection[-1] if self.selection else None

    @property
    def lone_obstacle(self) -> int | None:
        """The index of the obstacle that is selected alone, and so has grips."""
        match self.selection:
            case [Item("obstacle", index)]:
                return index
        return None

    @property
    def can_copy(self) -> bool:
        return bool(self.selection) and START not in self.selection

    @property
    def grid(self) -> float:
        """The metres between the places that the pointer snaps to, or 0 while snapping is off."""
        return self.level.robots.spacing / 2 if self.snap else 0.0

    @property
    def busy(self) -> bool:
        """Whether a drag is going on, or a shape is half drawn."""
        return self._gesture is not None or bool(self.stroke)

    @property
    def tool_unused(self) -> bool:
        """Whether a tool other than Select was taken up, and has made no edit yet."""
        return self.document.setup is self._taken_at and self.tool is not Tool.SELECT

    @property
    def pans(self) -> bool:
        """Whether a drag with the left button is left to the camera."""
        return self.tool is Tool.PAN

    def take(self, tool: Tool) -> None:
        """Take up a tool, dropping the selection and whatever is half drawn."""
        self.let_go()
        self.tool, self._taken_at = tool, self.document.setup

    def let_go(self) -> None:
        """Drop the selection, and whatever is half drawn."""
        self._end_gesture()
        self.selection, self.hovered = (), None

    def select(self, items: Iterable[Item]) -> None:
        """Take up the Select tool, with these items selected."""
        self.take(Tool.SELECT)
        self.selection = tuple(items)

    def handle(self, ui: Ui, touch: Touch, camera: Camera) -> bool:
        """Act on this frame's pointer and keys. Return whether a click was left for the caller."""
        pointer = self._pointer(ui, camera)
        middle = camera.to_world(camera.middle)
        self._paste_at = pointer if touch.hovered else replace(pointer, exact=middle)
        if self._press and not touch.held:  # a dialog took the release
            self._end_gesture()
        if not touch.held:
            self._nudge(ui, camera)
            aims = touch.hovered and self.tool in _AIMED
            self.hovered = self._under(pointer, camera, ui.scale) if aims else None
        if self.tool in (Tool.POLYGON, Tool.WALL):
            self._corner_by_corner(ui, touch, pointer)
        elif touch.pressed:
            self._end_nudge()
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
        """Select what was clicked with another tool in hand, and take up the Select tool."""
        if isinstance(self.hovered, Item) and self.tool is not Tool.SELECT:
            self.select([self.hovered])

    def delete(self) -> None:
        if self.selection:
            self.commit(selection.without(self.level, self.selection))
            self.let_go()

    def duplicate(self) -> None:
        """Add a copy of the selection beside it, and select the copy."""
        if self.can_copy:
            shift = selection.shift_beside(self.level, self.selection)
            self._add_copies(selection.only(self.level, self.selection), shift)

    def paste(self, source: Level) -> None:
        """Add all that stands in `source` at the pointer, or else in mid-view, and select it."""
        at = self._paste_at
        self._add_copies(source, at.snapped(selection.shift_onto(self.level, source, at.exact)))

    def _add_copies(self, source: Level, shift: Point) -> None:
        self._end_gesture()
        old = set(selection.everything(self.level))
        if self.commit(selection.with_copies(self.level, source, shift)):
            self.select(item for item in selection.everything(self.level) if item not in old)

    def _nudge(self, ui: Ui, camera: Camera) -> None:
        """Move the selection by the arrow keys. All the steps of a held key make one edit."""
        arrow = ui.input.key.removeprefix("Shift+")
        if arrow in _ARROWS and self.can_copy and not ui.typing:
            ui.take_key(ui.input.key, repeats=True)
            spacings = _SHIFT_NUDGE if ui.input.shift else _NUDGE
            step = max(spacings * self.level.robots.spacing, self.grid)
            way = np.subtract(camera.to_world(_ARROWS[arrow]), camera.to_world((0, 0)))
            x, y = (np.round(way * camera.scale) * step + (self._nudged or 0)).tolist()
            self._nudged = geometry.tidy((x, y), 9)
            self.draft = selection.moved(self.level, self.selection, self._nudged)
            self.shaping = self.lone_obstacle
        elif not ui.input.holding or ui.input.key:
            self._end_nudge()

    def _end_nudge(self) -> None:
        if self._nudged and (draft := self.draft):
            self._end_gesture()
            self.commit(draft)

    def toggle_fence(self) -> None:
        self._end_gesture()
        self.commit(replace(self.level, fenced=not self.level.fenced))

    def line_up(self) -> None:
        """Remove the level's own start, so that the team lines up below the field again."""
        self.commit(replace(self.level, start=()))

    def commit(self, level: Level) -> bool:
        """Make an edit, and return whether it was taken. If not, the user is told why."""
        try:
            self.edit(level)
        except InputError as error:
            self.notify(sentence(str(error)))
            return False
        return True

    def edit(self, level: Level) -> None:
        """Make an edit, moving the start if the team has no room. Other faults raise InputError."""
        try:
            self.document.edit(level)
        except InputError:
            if self._rocks_only or not _only_lacks_room(level):
                raise
            self.document.edit(field_edits.with_start_cleared(level))
            self.notify("The team had no room there, so it starts at the nearest clear place")

    def _pointer(self, ui: Ui, camera: Camera) -> Pointer:
        grain = ui.scale / camera.scale
        finest = min(grain, self.level.robots.spacing / 100)
        digits = math.ceil(-math.log10(finest))
        path = [camera.to_world(pixel) for pixel in ui.input.path]
        exact = camera.to_world(ui.input.pointer)
        return Pointer(exact, path, grain, digits, self.grid, ui.input.shift)

    def _under(self, pointer: Pointer, camera: Camera, scale: float) -> Item | Handle | None:
        """Return the grip or the item that a press at the pointer would take hold of."""
        pixel, reach, level = camera.to_screen(pointer.exact), GRIP * scale, self.level
        if self.tool is Tool.FIELD:
            grip = nearest_handle(edge_handles(level.edge, camera, scale), pixel, reach)
            return grip or side_at(level.edge, camera, pixel, reach)
        if (index := self.lone_obstacle) is not None:
            grips = handles(level.obstacles[index], camera, scale)
            if grip := nearest_handle(grips, pixel, reach):
                return grip
        if touched := self._touched(shapely.Point(pointer.exact), pointer.grain):
            return touched[-1]
        movable = self.tool is Tool.SELECT and not self._rocks_only
        return START if movable and any(map(pointer.is_on, self.document.setup.start)) else None

    def _touched(self, trace: shapely.Geometry, grain: float) -> list[Item]:
        """List the items on or near a point or a line, with the topmost last."""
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
        """Return what a drag from `start` will do with the tool in hand."""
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
            case (
                Tool.BREAK | Tool.PAN
            ):  # a click on a robot, or a drag of the view, is the caller's
                return None
        return self._take_hold(start)

    def _take_hold(self, start: Pointer) -> Gesture:
        """Begin a drag with the Select tool: of a grip, of the selection, or of a box."""
        held, before = self.hovered, self.selection
        self._selected_before = before
        if isinstance(held, Handle) and (index := self.lone_obstacle) is not None:
            obstacle = self.level.obstacles[index]
            shaping = {
                "corner": gestures.drag_corner(obstacle, held.corner),
                "rotate": gestures.rotate(start, obstacle),
                "resize": gestures.resize(start, obstacle),
            }
            return self._shaping(index, shaping[held.kind])
        kept = before if start.shift and START not in (*before, held) else ()
        if isinstance(held, Item):
            self.selection = before if held in before else (*kept, held)
        elif start.shift or not self._inside_group(start.exact):
            self.selection = kept
            return partial(self._drag_box, start.exact, kept)
        return partial(self._move, gestures.move(start, self.level, self.selection))

    def _inside_group(self, place: Point) -> bool:
        """Return whether a place lies in the frame round a selection of several items."""
        if not self.selection[1:]:
            return False
        west, south, east, north = selection.bounds_of(self.level, self.selection)
        return west <= place[0] <= east and south <= place[1] <= north

    def _drag_box(self, corner: Point, kept: tuple[Item, ...], now: Pointer) -> None:
        if self.box != (corner, now.exact):
            self.box = (corner, now.exact)
            self.selection = tuple(dict.fromkeys([*kept, *selection.within(self.level, *self.box)]))

    def _move(self, move: Gesture, now: Pointer) -> Level | None:
        self.shaping = self.lone_obstacle
        return move(now)

    def _settle_click(self, shift: bool) -> None:
        """Finish a click with the Select tool, which a press could not yet tell from a drag."""
        held = self.hovered
        if shift and held in self._selected_before:
            self.selection = tuple(item for item in self.selection if item != held)
        elif not (shift or isinstance(held, Handle)):
            self.selection = (held,) if held else ()

    def _shaping(self, index: int, shape: Shaping) -> Gesture:
        """Turn a way of shaping an obstacle into a gesture that puts it at `index`."""

        def gesture(now: Pointer) -> Level | None:
            obstacle = shape(now)
            if obstacle and self._rocks_only:
                obstacle = geometry.as_convex(obstacle)
            self.shaping = index if obstacle else None
            return gestures.with_obstacle(self.level, index, obstacle) if obstacle else None

        return gesture

    def _edging(self, edging: edge_gestures.Edging) -> Gesture:
        """Turn a way of shaping the field's edge into a gesture.

        It gives no draft: all on the field may have to move, which waits for the release.
        """

        def gesture(now: Pointer) -> None:
            self.edge = edging(now)

        return gesture

    def _erase(self, last: list[Point], erased: set[Item], now: Pointer) -> Level | None:
        trace = shapely.make_valid(shapely.LineString([*last, *now.path, now.exact]))
        last[:], self.hovered = [now.exact], None
        erased.update(self._touched(trace, now.grain))
        return selection.without(self.level, erased) if erased else None

    def _drag(self, pointer: Pointer) -> None:
        if self._gesture:
            self._preview(self._gesture(pointer))

    def _preview(self, draft: Level | None) -> None:
        if draft != self.draft:  # the same object again lets the view keep its picture
            self.draft = draft

    def _release(self) -> bool:
        """Commit the drag, or say why it made nothing. Return whether it was only a click."""
        draft, edge, dragged, tool = self.draft, self.edge, self._dragged, self.tool
        held = self.hovered
        if tool is Tool.SELECT and self._press and not dragged:
            self._settle_click(self._press.shift)
        self._end_gesture()
        if edge and geometry.solid(edge):
            draft = field_edits.with_edge(self.level, edge)
        if draft:
            self.commit(draft)
        elif edge or (dragged and isinstance(held, Handle) and held.kind == "corner"):
            self.notify("Its sides would cross or meet, so it stays as it was")
        elif dragged and tool is Tool.FIELD:
            self.notify("Draw the field's new edge all the way round")
        elif dragged and tool in (Tool.FREEHAND, Tool.RECTANGLE):
            self.notify("A rock needs some width: that was only a line")
        return not (draft or dragged)

    def _end_gesture(self) -> None:
        self._gesture = self._press = self.draft = self.shaping = self.box = self._nudged = None
        self.stroke, self.edge, self._dragged = [], (), False

    def _corner_by_corner(self, ui: Ui, touch: Touch, pointer: Pointer) -> None:
        """Build a polygon or a wall by clicks, until its first corner, a double click or Enter."""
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
            self.notify("Its sides cross, or lie in a line. Backspace takes a corner back.")
