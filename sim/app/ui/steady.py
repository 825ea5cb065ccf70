"""Panels that seldom change are drawn in turn, and shown from a copy in between."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import pygame
from pygame import Rect

from sim.app.ui.core import Ui

TURNS = 6  # frames: live figures are then renewed ten times a second


@dataclass(frozen=True)
class _Copy:
    look: object
    picture: pygame.Surface
    regions: dict[str, Rect]
    in_use: bool


class Steady:
    """Any click or key, or the pointer resting on it, has a panel drawn at once."""

    def __init__(self, turn: int) -> None:
        self._turn = turn  # below TURNS, and different for each panel of a screen
        self._copy: _Copy | None = None
        self._shown_on = 0

    def frame(self, ui: Ui, rect: Rect, draw: Callable[[Ui, Rect], object]) -> None:
        """`draw` must paint all of the rectangle, and nothing else."""
        pixels, copy = ui.pixels(rect), self._copy
        look = (pixels, ui.theme, ui.scale)
        in_use = ui.input.stirred or bool(ui.typing) or bool(copy and ui.hot in copy.regions)
        due = ui.frames % TURNS == self._turn or self._shown_on != ui.frames - 1
        self._shown_on = ui.frames
        # One more frame after any use, as a click may act after the panel has been drawn.
        if copy and copy.look == look and not (due or in_use or copy.in_use):
            ui.surface.blit(copy.picture, pixels)
            ui.regions.update(copy.regions)
            return
        known = len(ui.regions)
        draw(ui, rect.copy())
        picture = (
            copy.picture
            if copy and copy.look == look
            else pygame.Surface(pixels.size, 0, ui.surface)
        )
        picture.blit(ui.surface, area=pixels)
        self._copy = _Copy(look, picture, dict(list(ui.regions.items())[known:]), in_use)
