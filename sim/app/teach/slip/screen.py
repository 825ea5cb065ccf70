"""The screen of "Slip past the line"."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import pygame
from pygame import Rect

from sim.app.application import App, Screen
from sim.app.camera_control import CameraControl
from sim.app.field_view import FieldView
from sim.app.panels.banner import banner
from sim.app.panels.header import screen_header
from sim.app.teach.side import BUTTONS, cut_side
from sim.app.teach.slip.board import board
from sim.app.teach.slip.controls import STEERING_HELP, Controls
from sim.app.teach.slip.overlay import draw_overlay
from sim.app.teach.slip.pursuit import Phase, Pursuit
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import cut_bottom, cut_left, scrolling
from sim.app.ui.widgets import button_width, command_button
from sim.teach.slip.rounds import ROUNDS
from sim.view.camera import Bounds, level_bounds
from sim.view.layers import Layer
from sim.view.theme import BODY

_CLOSE_UP = 5.0  # metres in view on each side of a catch
_BANNER_ROOM = 46  # points


class SlipScreen(Screen):
    """The field on which the player steers, and the board beside it."""

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.pursuit = pursuit = Pursuit(app.preferences)
        self.view = FieldView(CameraControl(margins=(_BANNER_ROOM, 0)))
        self.view.camera_control.turned = False  # up must be up
        self._controls = Controls()
        self._go_on = Command(
            "Go on",
            "",
            ("Space", "Enter", "Page Down"),
            pursuit.go_on,
            lambda: pursuit.over or pursuit.phase is Phase.READY,
        )
        self._restart = Command(
            "Start the round again", "rotate-ccw", ("R", "Home"), pursuit.restart
        )
        self._hint = Command(
            "Hint", "circle-help", ("H",), self._switch_hint, active=lambda: pursuit.hinted
        )
        back = Command("Back", "arrow-left", ("Esc",), app.pop)
        self.commands = {
            "Steering": STEERING_HELP,
            "Game": [self._go_on, self._restart, self._hint, back],
            "Rounds": [
                Command(each.level.name, "", (str(each.number),), partial(pursuit.begin, each))
                for each in ROUNDS
            ],
        }

    def close(self) -> None:
        self.pursuit.close()

    def _switch_hint(self) -> None:
        self.pursuit.hinted = not self.pursuit.hinted

    def frame(self, ui: Ui) -> None:
        pursuit, rest = self.pursuit, ui.area
        row = screen_header(ui, self.app, rest, "Slip past the line")
        side = cut_side(ui, rest)
        self._field(ui, rest)
        clock = f"{pursuit.tick * pursuit.run.recording.dt:.1f} s"
        ui.text(clock, row.move(-10, 0), size=BODY + 2, bold=True, align=1)
        self._banner(ui, rest.inflate(-20, -20))
        foot = cut_bottom(side, BUTTONS).inflate(-32, -24)
        with scrolling(ui, "board", side, pad=20) as column:
            board(ui, column, pursuit)
        self._buttons(ui, foot)

    def _field(self, ui: Ui, rect: Rect) -> None:
        pursuit, camera_control = self.pursuit, self.view.camera_control
        if pursuit.phase is not Phase.PLAYING:
            self._controls.destination = None
        if camera_control.region and not pursuit.over:  # a new attempt does not wait for a glide
            camera_control.reset()
            camera_control.turned = False
        camera_control.show(self._close_up())
        west, south, east, _ = level_bounds(level := pursuit.round.level)
        camera_control.aim(ui, rect, (west, south, east, level.height + 1))
        touch = ui.touch(self.view.name, rect)
        pursuit.update(ui.elapsed, self._controls.read(ui, touch, camera_control.camera))
        if touch.hovered and not pursuit.over:
            ui.cursor = pygame.SYSTEM_CURSOR_CROSSHAIR
        if pursuit.phase is not Phase.READY:
            ui.last_stir = ui.time  # even once the team has stopped
        layers = Layer.UNCLEARED if pursuit.phase is Phase.WON else Layer(0)
        overlay = partial(draw_overlay, pursuit, self._controls.destination)
        self.view.draw(ui, rect, pursuit.run, pursuit.tick, overlay, layers=layers)

    def _close_up(self) -> Bounds | None:
        """Return the ground to zoom in on while a catch is replayed, and else None."""
        attempt = self.pursuit.attempt
        if not (attempt and attempt.caught and self.pursuit.replaying):
            return None
        x, y = attempt.place
        return (x - _CLOSE_UP, y - _CLOSE_UP, x + _CLOSE_UP, y + _CLOSE_UP)

    def _banner(self, ui: Ui, within: Rect) -> None:
        pursuit, palette = self.pursuit, ui.palette
        if self.app.notice:
            banner(ui, within, self.app.notice, "info", ui.theme.accent)
        elif pursuit.phase is Phase.LOADING:
            banner(ui, within, "The team is lining up…", "hourglass")
        elif pursuit.phase is Phase.READY:
            text = "Reach the flag without being sensed. The team sets out when you move."
            banner(ui, within, text, "play", ui.theme.accent)
        elif pursuit.phase is Phase.CAUGHT:
            text = "How you were caught, in slow motion." if pursuit.replaying else "Caught!"
            banner(ui, within, f"{text} Space tries again.", "rotate-ccw", palette.danger)
        elif pursuit.phase is Phase.WON:
            text = "How you slipped past." if pursuit.replaying else "You made it!"
            banner(ui, within, f"{text} Space goes on.", "flag", palette.good)
        elif pursuit.attempt and pursuit.tick < pursuit.attempt.flag_raised:
            banner(ui, within, "The flag turns green once the team has swept it.", "flag")
        else:
            banner(ui, within, "Now get past the line, to the flag.", "flag")

    def _buttons(self, ui: Ui, row: Rect) -> None:
        pursuit = self.pursuit
        other, label = (
            (self._restart, "Retry") if pursuit.phase is Phase.WON else (self._hint, "Hint")
        )
        place = cut_left(row, button_width(ui, label, other.icon), gap=8)
        command_button(ui, place, other, label, "plain")
        if pursuit.phase is Phase.PLAYING:
            command_button(ui, row, self._restart, "Restart", "plain")
            return
        label = {
            Phase.CAUGHT: "Try again",
            Phase.WON: "Play again"
            if pursuit.next_round is ROUNDS[0] and pursuit.best(ROUNDS[0])
            else "Next round",
        }.get(pursuit.phase, "Start")
        command_button(ui, row, replace(self._go_on, label=label), label, "primary")
