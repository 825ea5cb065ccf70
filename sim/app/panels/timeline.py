"""The timeline, which is dragged to scrub and marks each event of the run."""

from __future__ import annotations

import pygame
from pygame import Rect

from sim.app.player import Player
from sim.app.ui import sprites
from sim.app.ui.core import Ui
from sim.app.ui.widgets import clickable
from sim.results.events import Event
from sim.view.playback import BENEATH, MARK_PATHS, mark_colour
from sim.view.theme import mix
from sim.words import clock

_KNOB = 7  # points, as are the rest
_MARKS_HEIGHT = 16
_CATCH = 4  # how near the pointer must come to a mark


def mark_sprite(ui: Ui, kind: str) -> pygame.Surface:
    side = round(_MARKS_HEIGHT * ui.scale)
    return sprites.shape(MARK_PATHS[kind], side, mark_colour(kind, ui.theme))


def _track(rect: Rect) -> Rect:
    return Rect(rect.left + _KNOB, rect.centery - 2, rect.width - 2 * _KNOB, 6)


class Timeline:
    """A player's track and knob. The picture of its marks is kept from frame to frame."""

    def __init__(self, player: Player) -> None:
        self._player = player
        self._look: object = None  # all that the picture of the marks depends on
        self._picture = pygame.Surface((0, 0))
        self._marks: dict[tuple[int, str], tuple[float, Event]] = {}  # by x and kind
        self._resume = False

    def frame(self, ui: Ui, rect: Rect) -> None:
        player, track = self._player, _track(rect)
        self._draw_marks(ui, track)
        self._scrub(ui, rect, track)
        ui.box(track, ui.palette.raised, 3)
        for time, colour in (
            (player.end, mix(ui.palette.hover, ui.theme.muted, 0.15)),
            (player.time, ui.theme.accent),
        ):
            ui.box(Rect(track.topleft, (self._x(track, time) - track.x, track.height)), colour, 3)
        knob = Rect(0, 0, 2 * _KNOB, 2 * _KNOB)
        ui.box(knob.move_to(center=(self._x(track, player.time), track.centery)), ui.theme.text)

    def _x(self, track: Rect, time: float) -> int:
        return track.left + round(track.width * time / self._player.span)

    def _scrub(self, ui: Ui, rect: Rect, track: Rect) -> None:
        player, (x, y) = self._player, ui.pointer
        time = min(max((x - track.left) / track.width, 0), 1) * player.span
        touch = clickable(ui, "timeline", rect)
        label = clock(time)
        if touch.hovered and not track.top <= y <= track.bottom:
            row = [key for key in self._marks if (key[1] in BENEATH) == (y > track.bottom)]
            nearest = min(row, key=lambda key: abs(key[0] - x), default=None)
            if nearest and abs(nearest[0] - x) <= _CATCH:
                time, event = self._marks[nearest]
                label = f"{clock(time)}  {event.text}"
        if touch.hovered and not touch.held:
            ui.show_tip(label, Rect(x, rect.top, 1, rect.height))
        if touch.pressed:
            self._resume, player.playing = player.playing, False
        if touch.held:
            player.seek(time)
        if touch.released:
            player.playing = self._resume and not player.at_end

    def _draw_marks(self, ui: Ui, track: Rect) -> None:
        player, side = self._player, round(_MARKS_HEIGHT * ui.scale)
        pixels = ui.pixels(track.inflate(2 * _KNOB, 2 * _MARKS_HEIGHT + 2))
        look = ([run.events for run in player.runs], player.span, pixels, ui.theme)
        if look != self._look:
            self._look = look
            self._marks = {
                (self._x(track, time) // 2 * 2, event.kind): (time, event)
                for time, event in player.events()
            }
            self._picture = pygame.Surface(pixels.size, 0, ui.surface)
            self._picture.fill(ui.theme.background)
            for x, kind in self._marks:
                left = x * ui.scale - pixels.left - side / 2
                top = pixels.height - side if kind in BENEATH else 0
                self._picture.blit(mark_sprite(ui, kind), (left, top))
        ui.surface.blit(self._picture, pixels)
