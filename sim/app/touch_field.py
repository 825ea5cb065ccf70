"""The field under the user's hand: to be drawn on, and with robots to click and to shove."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from pygame import Rect

from sim.app.editor.handles import Handle
from sim.app.editor.overlay import draw_overlay, show_cursor
from sim.app.editor.selection import START
from sim.app.editor.tools import Tool
from sim.app.field_view import FieldView
from sim.app.shoving import Shoving
from sim.app.ui.core import Touch, Ui
from sim.app.workbench import Workbench
from sim.view.camera import level_bounds
from sim.view.layers import Layer
from sim.view.paths import position_at
from sim.view.pixels.raster import RasterCanvas
from sim.view.pixels.renderer import Painter
from sim.view.scene import Scene

_SHOVING_TOOLS = (Tool.FREEHAND, Tool.SELECT)  # with any other, a press on a robot is the tool's


class TouchField:
    """A workbench's field, which hands the pointer to the camera, a robot or the tool in hand."""

    def __init__(self, bench: Workbench, on_inspect: Callable[[], None] = lambda: None) -> None:
        """`on_inspect` is called when a click has selected a robot."""
        self._bench, self._on_inspect = bench, on_inspect
        self.view = FieldView(bench.camera_control)
        self.shoving = Shoving(bench)
        self.edits = True  # the editor's tool works; if not, a drag pans
        self.shoves = True
        self.tags = True  # the editor labels the drawing's flaws

    def frame(self, ui: Ui, rect: Rect, overlay: Painter | None = None, **options: Any) -> None:
        """Take the pointer and draw. `overlay` paints last, and `options` are a Scene's."""
        bench, editor = self._bench, self._bench.editor
        self._aim_camera(ui, rect)
        pans = (editor.pans or not self.edits) and self.shoving.held is None
        self._handle(ui, bench.camera_control.steer(ui, self.view.name, rect, left_pans=pans))
        run, drawing = bench.run, editor.draft or editor.level
        stuck = bench.player.at_end and run.recording.outcome == "stalled" and not run.error
        layers = bench.layers & ~Layer.WAITING if stuck and editor.busy else bench.layers

        def paint(canvas: RasterCanvas, scene: Scene) -> None:
            if self.edits:
                tags = self.tags and not (stuck and Layer.WAITING in layers)
                draw_overlay(ui, editor, canvas, scene, tags)
            self.shoving.draw(canvas, scene)
            if overlay:
                overlay(canvas, scene)

        draft = None if drawing is run.recording.level else drawing
        usual = {"layers": layers, "selected": bench.robot, "draft": draft}
        self.view.draw(ui, rect, run, bench.tick, paint, **usual | options)

    def let_go(self) -> None:
        """Give up what is in hand or, if nothing is, the selected robot."""
        editor = self._bench.editor
        if not (editor.busy or editor.selected) and self.shoving.held is None:
            self._bench.robot = None
        editor.let_go()
        self.shoving.let_go()

    def _aim_camera(self, ui: Ui, rect: Rect) -> None:
        bench, followed = self._bench, None
        if bench.robot is not None and bench.camera_control.following:
            x, y = position_at(bench.run.recording, bench.tick)[bench.robot].tolist()
            followed = (x, y)
        bench.camera_control.aim(ui, rect, level_bounds(bench.editor.level), followed)

    def _handle(self, ui: Ui, touch: Touch) -> None:
        editor, shoving, camera = (
            self._bench.editor,
            self.shoving,
            self._bench.camera_control.camera,
        )
        if self.edits and touch.hovered:
            show_cursor(ui, editor)
        if self.edits and touch.pressed and editor.tool is Tool.SELECT:
            editor.handle(ui, Touch(hovered=True), camera)  # the pointer may only just have come
        has_grip = editor.hovered == START or isinstance(editor.hovered, Handle)
        taken = editor.busy or has_grip or editor.tool not in _SHOVING_TOOLS
        was_held = shoving.held is not None
        robot = shoving.handle(
            ui, touch, self.view.scene, self.shoves and not (self.edits and taken)
        )
        if robot is not None:
            self._inspect(robot)
        elif was_held or shoving.held is not None:
            return
        elif not self.edits:
            if touch.clicked:
                self._click(ui)
        elif editor.handle(ui, touch, camera):
            self._click(ui)

    def _click(self, ui: Ui) -> None:
        """Act on a click that drew nothing: on a robot, a rock or bare ground."""
        bench, scene = self._bench, self.view.scene
        robot = scene.robot_at(ui.input.pointer) if scene else None
        if robot is None:
            bench.robot = None
            bench.editor.select_hovered()
        elif self.edits and bench.editor.tool is Tool.BREAK:
            bench.break_or_mend(robot)
        else:
            self._inspect(robot)

    def _inspect(self, robot: int) -> None:
        self._bench.robot = robot
        self._bench.editor.let_go()
        self._on_inspect()
