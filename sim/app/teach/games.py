"""The choice of games, and the commands that open it or one game.

A game's screen is imported only when it is played, so that the window opens sooner.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from pygame import Rect

from sim.app.application import App, Screen
from sim.app.panels.header import screen_header
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import PAD, Column, centred, cut_bottom, cut_top, split
from sim.app.ui.widgets import clickable
from sim.level.model import Level
from sim.view.pixels.thumbnail import thumbnail
from sim.view.theme import BODY, HEADING

_WIDEST, _TALLEST = 820, 440  # points, of the two cards together


def hide_the_mine(app: App) -> Screen:
    from sim.app.teach.hide.screen import HideScreen

    return HideScreen(app)


def slip_past_the_line(app: App) -> Screen:
    from sim.app.teach.slip.screen import SlipScreen

    return SlipScreen(app)


def game_commands(app: App) -> list[Command]:
    """Make one command for each game, which opens it."""

    def play(game: Callable[[App], Screen]) -> None:
        app.push(game(app))

    return [
        Command("Hide the mine", "gamepad-2", ("Ctrl+Shift+H",), partial(play, hide_the_mine)),
        Command(
            "Slip past the line", "ghost", ("Ctrl+Shift+L",), partial(play, slip_past_the_line)
        ),
    ]


@dataclass(frozen=True)
class _Card:
    play: Command
    pitch: str
    pictured: Level
    rounds: int
    bests: dict[int, float]  # the preferences' own, so that a win shows on coming back


class GameMenu(Screen):
    """The choice of games: a card for each, with the rounds that have been won."""

    def __init__(self, app: App) -> None:
        from sim.teach.hide import ROUNDS as HIDES
        from sim.teach.slip.rounds import ROUNDS as SLIPS

        super().__init__(app)
        hide, slip = game_commands(app)
        hiding = "The team sweeps every track, yet misses some ground. Lay your mines just there."
        slipping = "You are an intruder. Get through the team's line without being sensed."
        self._cards = (
            _Card(hide, hiding, HIDES[1].level, len(HIDES), app.preferences.best_hides),
            _Card(slip, slipping, SLIPS[2].level, len(SLIPS), app.preferences.best_times),
        )
        self.commands = {
            "Games": [
                Command(hide.label, "", ("1", "Enter", *hide.keys), hide.action),
                Command(slip.label, "", ("2", *slip.keys), slip.action),
                Command("Back", "arrow-left", ("Esc",), app.pop),
            ]
        }

    def frame(self, ui: Ui) -> None:
        rest = ui.area
        screen_header(ui, self.app, rest, "Games")
        ui.box(rest, ui.theme.background, 0)
        room = centred(rest, _WIDEST, _TALLEST).clip(rest.inflate(-2 * PAD, -2 * PAD))
        for rect, card in zip(split(room, len(self._cards), 20), self._cards, strict=True):
            _draw_card(ui, rect, card)


def _draw_card(ui: Ui, rect: Rect, card: _Card) -> None:
    touch = clickable(ui, card.play.label, rect)
    ui.box(rect, ui.theme.panel, 10, ui.theme.accent if touch.hovered else ui.palette.line)
    inside = rect.inflate(-40, -36)
    picture = ui.pixels(cut_top(inside, inside.height - 140, gap=14))
    ui.surface.blit(thumbnail(card.pictured, picture.size, ui.theme), picture)
    won = sum(number + 1 in card.bests for number in range(card.rounds))
    progress = f"{won} of {card.rounds} rounds won" if won else f"{card.rounds} rounds"
    ui.text(progress, cut_bottom(inside, 20), ui.palette.good if won else ui.theme.muted)
    column = Column(ui, inside)
    ui.text(card.play.label, column.row(30, gap=4), size=HEADING + 2, bold=True)
    column.paragraph(card.pitch, size=BODY + 1)
    if touch.clicked:
        card.play.action()
