"""What every widget builds on: drawing, and who has the pointer and the keyboard.

Rectangles and sizes are in points, which `scale` turns into pixels only as they are drawn.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

import pygame
from pygame import Rect

from sim.app.ui import sprites
from sim.app.ui.input import Input
from sim.app.ui.text_entry import TextEntry
from sim.level.model import Point
from sim.view import text as type_
from sim.view.palette import palette_of
from sim.view.theme import BODY, DARK, RGB, Theme

RADIUS = 7
TIP_DELAY = 0.45  # seconds
_TERM_DELAY = 0.25  # seconds
_SAME_SPOT = 4  # points


class Touch(NamedTuple):
    """What the left button did to a region in this frame."""

    hovered: bool = False
    pressed: bool = False
    held: bool = False  # from the press to the release, wherever the pointer has gone since
    released: bool = False

    @property
    def clicked(self) -> bool:
        return self.released and self.hovered


@dataclass(frozen=True)
class Tip:
    """A tooltip, to be drawn by the control that it is about once all else is."""

    text: str
    keys: str
    anchor: Rect
    title: str = ""  # a term of the glossary, which `text` then explains


class Ui:
    """The state that all widgets share, and the calls with which they draw and take input."""

    def __init__(self) -> None:
        self.input = Input()
        self.surface = pygame.Surface((1, 1))
        self.theme, self.palette, self.scale = DARK, palette_of(DARK), 1.0
        self.time = self.elapsed = 0.0  # seconds: in all, and since the last frame
        self.last_stir = 0.0  # when something last moved; a still window is drawn less often
        self.regions: dict[str, Rect] = {}  # the visible part of each control, lowest first
        self.hot = ""  # the topmost region under the pointer
        self.active = ""  # the region in which a mouse button went down
        self.button = 0  # and which button that was
        self.typing: TextEntry | None = None
        self.scrolls: dict[str, tuple[float, int]] = {}  # offset and height of the content
        self.tip: Tip | None = None
        self.cursor = pygame.SYSTEM_CURSOR_ARROW
        self._hot_since = 0.0
        self._rest = (Rect(), 0.0)  # the word under the pointer, and since when
        self._last_press = ("", self.pointer)  # on which region, and where
        self._clip = Rect()

    def begin(self, surface: pygame.Surface, theme: Theme, scale: float, elapsed: float) -> None:
        """Start a frame: settle which control has the pointer, and forget the last frame's."""
        self.surface, self.theme, self.scale = surface, theme, scale
        self.palette = palette_of(theme)
        self.time, self.elapsed = self.time + elapsed, elapsed
        # What lies on top is known only once all is drawn, so the last frame decides.
        under = Rect(self.pointer, (1, 1)).collidedictall(self.regions, True)
        hot = under[-1][0] if under else ""
        if hot != self.hot or self.active:
            self.hot, self._hot_since = hot, self.time
        if self.input.pressed and not self.active:
            self.active, self.button = "" if self._misses(hot) else hot, self.input.pressed
            self._last_press = (hot, self.pointer)
        if not self._rest[0].collidepoint(self.pointer):
            self._rest = (Rect(), 0.0)
        self.regions, self.tip, self._clip = {}, None, self.area
        self.cursor = pygame.SYSTEM_CURSOR_ARROW

    def _misses(self, region: str) -> bool:
        """Return whether this is a double click's second half, on what its first half uncovered."""
        first, spot = self._last_press
        in_place = math.dist(spot, self.pointer) <= _SAME_SPOT
        return self.input.clicks == 2 and in_place and region != first

    def end(self) -> None:
        if self.input.released == self.button:
            self.active, self.button = "", 0
        if self.typing and self.typing.name not in self.regions:
            self.typing = None

    @property
    def area(self) -> Rect:
        """The whole window, in points."""
        width, height = self.surface.get_size()
        return Rect(0, 0, -(-width // self.scale), -(-height // self.scale))

    @property
    def pointer(self) -> Point:
        """The pointer's place, in points."""
        x, y = self.input.pointer
        return (x / self.scale, y / self.scale)

    def touch(self, name: str, rect: Rect, tip: str = "", keys: str = "") -> Touch:
        """Make `rect` a control, and return what the pointer did to it.

        `name` tells it from the others from one frame to the next.
        """
        self.regions[name] = rect.clip(self._clip)
        hovered = self.hot == name and self.active in ("", name)
        if hovered and tip and self.time - self._hot_since > TIP_DELAY:
            self.show_tip(tip, rect, keys)
        if self.active != name or self.button != pygame.BUTTON_LEFT:
            return Touch(hovered)
        pressed, released = self.input.pressed, self.input.released
        return Touch(hovered, pressed == self.button, True, released == self.button)

    def rests_on(self, rect: Rect) -> bool:
        """Return whether the pointer has stayed a moment on `rect`, which takes no clicks."""
        covered = self.hot and self.hot not in self.regions  # by a control that is drawn later
        if covered or self.active or not rect.clip(self._clip).collidepoint(self.pointer):
            return False
        if rect != self._rest[0]:
            self._rest = (rect, self.time)
        return self.time - self._rest[1] > _TERM_DELAY

    def show_tip(self, text: str, anchor: Rect, keys: str = "") -> None:
        self.tip = Tip(text, keys, anchor)

    def take_key(self, *keys: str, repeats: bool = False) -> bool:
        """Return whether one of `keys` was pressed, and if so keep it from everything else."""
        taken = self.input.key in keys and (repeats or not self.input.repeated)
        if taken:
            self.input.key = ""
        return taken

    def pixels(self, rect: Rect) -> Rect:
        """Convert a rectangle from points to pixels."""
        if (scale := self.scale) == 1:
            return rect.copy()
        left, top = round(rect.left * scale), round(rect.top * scale)
        return Rect(left, top, round(rect.right * scale) - left, round(rect.bottom * scale) - top)

    @contextmanager
    def clipped(self, rect: Rect) -> Iterator[None]:
        outer, self._clip = self._clip, self._clip.clip(rect)
        self.surface.set_clip(self.pixels(self._clip))
        try:
            yield
        finally:
            self._clip = outer
            self.surface.set_clip(self.pixels(outer) if outer != self.area else None)

    @contextmanager
    def deaf(self) -> Iterator[None]:
        """Draw controls only as a picture within the block: no time passes, and no input comes."""
        heard = (self.input, self.hot, self.active, self.typing, self.elapsed)
        self.input, self.hot, self.active, self.typing, self.elapsed = Input(), "", "", None, 0.0
        try:
            yield
        finally:
            self.input, self.hot, self.active, self.typing, self.elapsed = heard
            self.regions.clear()

    def shows(self, rect: Rect) -> bool:
        """Return whether any of `rect` would be seen, so that drawing it is worth while."""
        return self._clip.colliderect(rect)

    def box(self, rect: Rect, colour: RGB, radius: int = RADIUS, edge: RGB | None = None) -> None:
        pixels, rim = self.pixels(rect), (edge, max(1, round(self.scale))) if edge else None
        sprites.draw_box(self.surface, pixels, colour, round(radius * self.scale), rim)

    def icon(self, name: str, rect: Rect, colour: RGB, size: int = 18) -> None:
        sprite = sprites.icon(name, round(size * self.scale), colour)
        self.surface.blit(sprite, sprite.get_rect(center=self.pixels(rect).center))

    def text(
        self,
        text: str,
        rect: Rect,
        colour: RGB | None = None,
        size: int = BODY,
        bold: bool = False,
        align: float = 0.0,
    ) -> None:
        """Draw one line, cut short if it is too wide. `align` is 0 for left, 1 for right."""
        if not text or not self.shows(rect):
            return
        room, height = self.pixels(rect), round(size * self.scale)
        surely_fits = len(text) * height <= room.width  # no letter is much wider than it is tall
        if not surely_fits and type_.text_width(text, height, bold) > room.width + 1:
            text = type_.shorten(text, height, room.width + 1, bold)
        line = type_.render_text(text, height, colour or self.theme.text, bold)
        left = room.left + round((room.width - line.get_width()) * align)
        self.surface.blit(line, (left, room.top + (room.height - line.get_height() + 1) // 2))

    def width(self, text: str, size: int = BODY, bold: bool = False) -> int:
        return int(type_.text_width(text, round(size * self.scale), bold) / self.scale) + 1

    def wrap(self, text: str, width: int, size: int = BODY, bold: bool = False) -> tuple[str, ...]:
        return type_.wrap(text, round(size * self.scale), int(width * self.scale), bold)
