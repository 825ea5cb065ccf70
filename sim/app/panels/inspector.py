"""The Robot panel: what one robot knows, what it is doing, and why."""

from __future__ import annotations

import numpy as np

from sim.app.panels.figures import mode_marker
from sim.app.run import Run
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, centred, cut_left, cut_right, split
from sim.app.ui.terms import explain_terms
from sim.controllers.status import Flag, Mode, Role
from sim.recording.sketches import Mind
from sim.results.explain import Explanation, explain
from sim.view.camera import Array, Camera, level_bounds
from sim.view.drawing import field
from sim.view.drawing.mind import draw_mind, mind_at, mind_colours
from sim.view.drawing.team import draw_robot
from sim.view.pixels.raster import RasterCanvas
from sim.view.theme import BODY, HEADING, SMALL
from sim.words import counted

_ROLES = {
    Role.INTERIOR: "Interior",
    Role.LSB: "LSB, with GPS",
    Role.RSB: "RSB, with GPS",
    Role.ALONE: "Alone, as an LSB",
}
_LOWEST_MAP, _TALLEST_MAP = 110, 220  # points
_QUADRANTS = {1: "1, ahead right", 2: "2, ahead left", 3: "3, behind left", 4: "4, behind right"}
_OFFERS = {Flag.OFFERS_LNP: "left", Flag.OFFERS_RNP: "right"}


def explanation(run: Run, tick: float, robot: int | None) -> Explanation | None:
    """Return what a robot is doing at a tick and why, or None if it has not begun."""
    return explain(run.recording, int(tick), robot) if robot is not None and run.started else None


def robot_title(ui: Ui, column: Column, robot: int, told: Explanation) -> None:
    row = column.row(28, gap=8)
    mode_marker(ui, cut_left(row, 20, gap=8).center, told.mode, radius=7.5)
    name = f"Robot {robot + 1}"
    ui.text(name, cut_left(row, ui.width(name, HEADING, bold=True)), size=HEADING, bold=True)
    mode = told.mode.label
    place = cut_right(row, min(ui.width(mode, BODY - 1), row.width))
    ui.text(mode, place, ui.theme.muted, BODY - 1)
    explain_terms(ui, mode, [(mode, place)], BODY - 1)


def robot_panel(
    ui: Ui, column: Column, run: Run, tick: int, robot: int, told: Explanation, turned: bool
) -> None:
    """Draw the Robot panel. A robot's map is `turned` on its side if the field is."""
    column.explains = True
    robot_title(ui, column, robot, told)
    column.note(told.sentence, ui.theme.mode_colour(told.mode), size=BODY, least_lines=3)
    in_line = run.recording.in_line
    if mind := mind_at(run.recording, tick, robot):
        _map(ui, column, run, mind, run.recording.positions[tick, robot], told.mode, turned)
        _map_key(ui, column, mind)
    elif told.mode is not Mode.BROKEN:
        if in_line:
            _place_in_line(ui, column, told)
        column.figure("Dist2O", "none in range" if told.dist2o is None else f"{told.dist2o:.2f} m")
        column.figure("Quadrant", _QUADRANTS.get(told.quadrant or 0, "none"))
    sensors = run.level.sensors
    sees = "Sees and hears" if in_line else "Sees"  # another team's radio may reach any distance
    for label, sensor in (("Senses mines", sensors.target), (sees, sensors.proximity)):
        fading = f", fading to {sensor.max:g}" if sensor.max > sensor.sure else ""
        column.figure(label, f"{sensor.sure:g} m{fading}")


def _place_in_line(ui: Ui, column: Column, told: Explanation) -> None:
    _flags(ui, column, told.flags)
    column.figure("Role", _ROLES[told.role])
    column.figure("Left neighbour (IL)", _name(told.leader))
    column.figure("Right neighbour (IF)", _name(told.follower))
    offers = [side for flag, side in _OFFERS.items() if flag in told.flags]
    column.figure("Offers a place", " and ".join(offers) or "no")


def _map(
    ui: Ui, column: Column, run: Run, mind: Mind, place: Array, mode: Mode, turned: bool
) -> None:
    """Draw what a robot knows: the field's edge, and the walls that its team has seen."""
    level, theme, pen = run.level, ui.theme, 0.7 * ui.scale
    shape = level.width / level.height if turned else level.height / level.width
    rect = column.row(round(min(max(column.width * shape, _LOWEST_MAP), _TALLEST_MAP)), gap=4)
    ui.box(rect, theme.background)
    left, top, width, height = ui.pixels(rect.inflate(-8, -8))
    camera = Camera.showing(level_bounds(level), (left, top, width, height), turned)
    canvas = RasterCanvas(ui.surface)
    with canvas.clipped(camera.viewport):
        canvas.polygon(camera.project(level.edge), theme.ground)
        (field.draw_fence if level.fenced else field.draw_edge)(canvas, level, camera, theme, pen)
        draw_mind(canvas, mind, camera, theme, pen)
        draw_robot(canvas, camera.project(place), 4.5 * ui.scale, theme, mode)


def _map_key(ui: Ui, column: Column, mind: Mind) -> None:
    figures = {
        "Walls on its map": counted(len(mind.walls), "point"),
        "Work claimed": _length(mind.work),
        "Planned way": _length(mind.way),
    }
    for (label, value), colour in zip(figures.items(), mind_colours(ui.theme), strict=True):
        row = column.row(25)
        ui.box(centred(cut_left(row, 14, gap=8), 14, 4), colour, 2)
        ui.text(label, row, ui.theme.muted)
        ui.text(value, row, bold=True, align=1)


def _length(line: Array) -> str:
    return f"{np.hypot(*np.diff(line, axis=0).T).sum():.1f} m" if len(line) else "none"


def _name(robot: int | None) -> str:
    return "none" if robot is None else f"Robot {robot + 1}"


def _flags(ui: Ui, column: Column, flags: Flag) -> None:
    shown = (Flag.LEFT, Flag.TOP, Flag.RIGHT)
    for cell, flag in zip(split(column.row(24, gap=8), len(shown), gap=6), shown, strict=True):
        on = flag in flags
        ui.box(cell, ui.theme.accent if on else ui.palette.raised, 12)
        ink = ui.palette.on_accent if on else ui.theme.muted
        label = f"{flag.name} {'on' if on else 'off'}"
        place = centred(cell, min(ui.width(label, SMALL - 1, bold=True), cell.width), cell.height)
        ui.text(label, place, ink, SMALL - 1, bold=True)
        explain_terms(ui, label, [(label, place)], SMALL - 1, bold=True)
