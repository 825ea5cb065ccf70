"""The bar along the foot: play, step, the timeline and the speed."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from pygame import Rect

from sim.app.panels.timeline import Timeline, clock
from sim.app.player import Player
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import CONTROL, centred, cut_bottom, cut_left, cut_right, cut_top
from sim.app.ui.widgets import button, command_button
from sim.view.playback import SPEEDS
from sim.view.theme import SMALL

HEIGHT = 56
_BUTTONS_WIDTH, _SPEED_WIDTH = 224, 126


def _step(label: str, icon: str, key: str, step: Callable[[int], None], direction: int) -> Command:
    return Command(label, icon, (key,), partial(step, direction), repeats=True)


class Transport:
    def __init__(self, player: Player, notify: Callable[[str], None] = lambda _: None) -> None:
        self._player, self._notify, self._timeline = player, notify, Timeline(player)
        self._before = [
            Command("Restart", "rotate-ccw", ("Home",), player.restart),
            _step("Previous event", "skip-back", "Shift+Left", self._to_event, -1),
            _step("A tick back", "chevron-left", "Left", player.step, -1),
        ]
        self._play = Command("Play or pause", "play", ("Space",), player.toggle)
        self._after = [
            _step("A tick on", "chevron-right", "Right", player.step, 1),
            _step("Next event", "skip-forward", "Shift+Right", self._to_event, 1),
        ]
        slower, faster = partial(player.change_speed, -1), partial(player.change_speed, 1)
        self._slower = Command(
            "Slower", "minus", ("[", "Down"), slower, lambda: player.speed > SPEEDS[0]
        )
        self._faster = Command(
            "Faster", "plus", ("]", "Up"), faster, lambda: player.speed < SPEEDS[-1]
        )
        to_end = Command("To the end", "", ("End",), lambda: player.seek(math.inf))
        self.commands = [
            self._play,
            *self._before,
            *self._after,
            to_end,
            self._slower,
            self._faster,
        ]

    def frame(self, ui: Ui, rect: Rect) -> None:
        """Cuts the bar off the foot of `rect`."""
        bar = cut_bottom(rect, HEIGHT)
        ui.box(bar, ui.theme.panel, 0)
        ui.box(Rect(bar.topleft, (bar.width, 1)), ui.palette.line, 0)
        row = centred(bar, bar.width, CONTROL)
        self._buttons(ui, cut_left(row, _BUTTONS_WIDTH).move(10, 0))
        self._speed(ui, cut_right(row, _SPEED_WIDTH).move(-10, 0))
        widest = ui.width(clock(self._player.span), bold=True)
        self._clock(ui, cut_left(row, widest + 18).move(-6, 0))
        self._timeline.frame(ui, row.inflate(0, 12))

    def _speed(self, ui: Ui, row: Rect) -> None:
        command_button(ui, cut_right(row, CONTROL), self._faster)
        ui.text(f"{self._player.speed:g}×", cut_right(row, 44), bold=True, align=0.5)
        command_button(ui, cut_right(row, CONTROL), self._slower)

    def _buttons(self, ui: Ui, row: Rect) -> None:
        for command in self._before:
            command_button(ui, cut_left(row, CONTROL, gap=1), command)
        play, place = self._play, centred(cut_left(row, 48), 40, 36)
        icon = "pause" if self._player.playing else "play"
        if button(ui, place, icon=icon, look="primary", tip=play.label, keys=play.shortcut):
            play.action()
        for command in self._after:
            command_button(ui, cut_left(row, CONTROL, gap=1), command)

    def _clock(self, ui: Ui, rect: Rect) -> None:
        player = self._player
        ui.text(clock(player.time), cut_top(rect, 18), bold=True, align=1)
        ui.text(clock(player.end), rect, ui.theme.muted, SMALL - 1, align=1)

    def _to_event(self, direction: int) -> None:
        if event := self._player.step_event(direction):
            self._notify(event.text)
