"""The ways into the games. Each is imported only when it is played."""

from __future__ import annotations

from sim.app.application import App, Screen
from sim.app.ui.commands import Command


def hide_the_mine(app: App) -> Screen:
    from sim.app.teach.hide.screen import HideScreen

    return HideScreen(app)


def slip_past_the_line(app: App) -> Screen:
    from sim.app.teach.slip.screen import SlipScreen

    return SlipScreen(app)


def game_commands(app: App) -> list[Command]:
    return [
        Command(
            "Hide the mine", "gamepad-2", ("Ctrl+Shift+H",), lambda: app.push(hide_the_mine(app))
        ),
        Command(
            "Slip past the line",
            "ghost",
            ("Ctrl+Shift+L",),
            lambda: app.push(slip_past_the_line(app)),
        ),
    ]
