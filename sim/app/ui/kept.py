"""Pieces of the interface that are drawn once, and from then on pasted."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import TypeVar

import pygame
from pygame import Rect

from sim.app.ui.core import Ui
from sim.view.theme import Theme

Face = TypeVar("Face", bound=Hashable)


def paste_kept(ui: Ui, rect: Rect, draw: Callable[[Ui, Rect, Face], None], face: Face) -> None:
    """`draw` may depend on `face` alone, and makes no controls."""
    ui.paste(kept_picture(draw, face, rect.size, ui.theme, ui.scale), rect)


@lru_cache(maxsize=64)
def kept_picture(
    draw: Callable[[Ui, Rect, Face], None],
    face: Face,
    size: tuple[int, int],
    theme: Theme,
    scale: float,
) -> pygame.Surface:
    ui = Ui()
    sheet = pygame.Surface([round(max(side, 1) * scale) for side in size], pygame.SRCALPHA)
    ui.begin(sheet, theme, scale, 0)
    draw(ui, Rect((0, 0), size), face)
    return sheet
