"""The Robot panel: what one robot knows, what it is doing, and why."""

from __future__ import annotations

from sim.app.panels.figures import mode_marker
from sim.app.run import Run
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, cut_left, split
from sim.controllers.status import Flag, Role
from sim.run.explain import Explanation, explain
from sim.view.theme import BODY, HEADING, SMALL

_ROLES = {
    Role.INTERIOR: "Interior",
    Role.LSB: "LSB, with GPS",
    Role.RSB: "RSB, with GPS",
    Role.ALONE: "Alone, as an LSB",
}
_QUADRANTS = {1: "1, ahead right", 2: "2, ahead left", 3: "3, behind left", 4: "4, behind right"}
_OFFERS = {Flag.OFFERS_LNP: "left", Flag.OFFERS_RNP: "right"}


def explanation(run: Run, tick: float, robot: int | None) -> Explanation | None:
    return explain(run.recording, int(tick), robot) if robot is not None and run.started else None


def robot_title(ui: Ui, column: Column, robot: int, told: Explanation) -> None:
    row = column.row(28, gap=8)
    mode_marker(ui, cut_left(row, 20, gap=8).center, told.mode, radius=7.5)
    name = f"Robot {robot + 1}"
    ui.text(name, cut_left(row, ui.width(name, HEADING, bold=True)), size=HEADING, bold=True)
    ui.text(told.mode.label, row, ui.theme.muted, BODY - 1, align=1)


def robot_panel(ui: Ui, column: Column, run: Run, robot: int, told: Explanation) -> None:
    robot_title(ui, column, robot, told)
    column.note(told.sentence, ui.theme.modes[told.mode], size=BODY, least_lines=3)
    _flags(ui, column, told.flags)
    column.figure("Role", _ROLES[told.role])
    column.figure("Leader (IL)", _name(told.leader))
    column.figure("Follower (IF)", _name(told.follower))
    column.figure("Dist2O", "none in range" if told.dist2o is None else f"{told.dist2o:.2f} m")
    column.figure("Quadrant", _QUADRANTS.get(told.quadrant or 0, "none"))
    offers = [side for flag, side in _OFFERS.items() if flag in told.flags]
    column.figure("Offers a place", " and ".join(offers) or "no")
    sensors = run.level.sensors
    for label, sensor in (("Senses mines", sensors.target), ("Sees and hears", sensors.proximity)):
        fading = f", fading to {sensor.max:g}" if sensor.max > sensor.sure else ""
        column.figure(label, f"{sensor.sure:g} m{fading}")


def _name(robot: int | None) -> str:
    return "none" if robot is None else f"Robot {robot + 1}"


def _flags(ui: Ui, column: Column, flags: Flag) -> None:
    shown = (Flag.LEFT, Flag.TOP, Flag.RIGHT)
    for cell, flag in zip(split(column.row(24, gap=8), len(shown), gap=6), shown, strict=True):
        on = flag in flags
        ui.box(cell, ui.theme.accent if on else ui.palette.raised, 12)
        ink = ui.palette.on_accent if on else ui.theme.muted
        ui.text(f"{flag.name} {'on' if on else 'off'}", cell, ink, SMALL - 1, bold=True, align=0.5)
