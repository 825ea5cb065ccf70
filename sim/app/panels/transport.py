"""The bar along the foot of a screen: play, restart, the timeline and the speed."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

from pygame import Rect

from sim.app.application import App
from sim.app.panels.header import menu_button
from sim.app.panels.timeline import Timeline
from sim.app.player import Player
from sim.app.ui.commands import Command, CommandGroups
from sim.app.ui.core import Ui
from sim.app.ui.layout import centred, cut_bottom, cut_left, cut_right
from sim.app.ui.widgets import button, button_width, command_button
from sim.view.playback import SPEEDS
from sim.words import clock

_HEIGHT, _SLIM, _BUTTON = 56, 42, 34  # points


def _step(label: str, icon: str, key: str, step: Callable[[int], None], direction: int) -> Command:
    return Command(label, icon, (key,), partial(step, direction), repeats=True)


class Transport:
    """A player's controls. The speed's menu holds those that have no button."""

    def __init__(self, app: App, player: Player) -> None:
        self._app, self._player, self._timeline = app, player, Timeline(player)
        self._play = Command("Play or pause", "play", ("Space",), player.toggle)
        self._restart = Command("Restart", "rotate-ccw", ("Home",), player.restart)
        slower, faster = partial(player.change_speed, -1), partial(player.change_speed, 1)
        self._steps = [
            _step("A tick back", "chevron-left", "Left", player.step, -1),
            _step("A tick on", "chevron-right", "Right", player.step, 1),
            _step("Previous event", "skip-back", "Shift+Left", self._to_event, -1),
            _step("Next event", "skip-forward", "Shift+Right", self._to_event, 1),
            Command("To the end", "flag", ("End",), lambda: player.seek(math.inf)),
            Command("Slower", "minus", ("[", "Down"), slower, lambda: player.speed > SPEEDS[0]),
            Command("Faster", "plus", ("]", "Up"), faster, lambda: player.speed < SPEEDS[-1]),
        ]
        self.commands = [self._play, self._restart, *self._steps]

    def frame(self, ui: Ui, rect: Rect, extras: Callable[[Rect], None] = lambda _: None) -> None:
        """Cut the bar off the foot of `rect`. `extras` cuts its own controls off the bar's row."""
        player, roomy = self._player, not self._app.presenting
        bar = cut_bottom(rect, _HEIGHT if roomy else _SLIM)
        ui.box(bar, ui.theme.background, 0)
        row = centred(bar, bar.width - 24, _BUTTON)
        play, icon = self._play, "pause" if player.playing else "play"
        place = cut_left(row, 64 if roomy else 44, gap=6)
        if button(ui, place, icon=icon, look="primary", tip=play.label, keys=play.shortcut):
            play.action()
        command_button(ui, cut_left(row, _BUTTON, gap=4), self._restart)
        extras(row)
        if roomy:
            place = cut_right(row, button_width(ui, "0.25×", "arrow"), gap=10)
            menu_button(ui, self._app, place, "Speed menu", f"{player.speed:g}×", self._menu)
        widest = ui.width(clock(player.span).replace("1", "0"), bold=True)
        ui.text(clock(player.time), cut_left(row, widest + 4, gap=8), bold=True, align=1)
        self._timeline.frame(ui, row.inflate(0, 8))

    def _menu(self) -> CommandGroups:
        player = self._player
        speeds = [
            Command(
                f"{speed:g}×",
                "",
                (),
                partial(setattr, player, "speed", speed),
                active=partial(bool, speed == player.speed),
            )
            for speed in SPEEDS
        ]
        return {"Step": self._steps, "Speed": speeds}

    def _to_event(self, direction: int) -> None:
        if event := self._player.step_event(direction):
            self._app.notify(event.text)
