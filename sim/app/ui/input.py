"""The window's events, dealt out so that a frame holds at most one click or key."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable

import pygame

from sim.level.model import Point

_BUTTONS = (pygame.BUTTON_LEFT, pygame.BUTTON_MIDDLE, pygame.BUTTON_RIGHT)
_COMMAND = pygame.KMOD_CTRL | pygame.KMOD_META  # Cmd does on a Mac what Ctrl does elsewhere
_KEY_NAMES = {"return": "Enter", "escape": "Esc"}


class Input:
    """Quick clicks and keys keep their order, however slow a frame is."""

    def __init__(self) -> None:
        self._queue: deque[pygame.Event] = deque()
        self._keys_down: set[int] = set()
        self.pointer: Point = (-1.0, -1.0)  # pixels
        self.shift = False
        self._begin_frame()

    def _begin_frame(self) -> None:
        self.path: list[Point] = []  # everywhere the pointer went since the last frame
        self.pressed = 0  # the mouse button that went down
        self.released = 0
        self.wheel = 0.0
        self.key = ""  # as a tooltip names it: "Ctrl+Shift+Z", "Page Down", "?"
        self.text = ""
        self.dropped = ""  # a file's path
        self.quit = False

    @property
    def waiting(self) -> bool:
        return bool(self._queue)

    def advance(self, events: Iterable[pygame.Event]) -> None:
        self._begin_frame()
        behind = self.waiting
        self._queue.extend(event for event in events if not (self._is_repeat(event) and behind))
        while self._queue and not self._take(self._queue.popleft()):
            pass

    def _is_repeat(self, event: pygame.Event) -> bool:
        """A held key must not pile up, to go on acting after it is let go."""
        if event.type == pygame.KEYUP:
            self._keys_down.discard(event.key)
        if event.type != pygame.KEYDOWN:
            return False
        repeat = event.key in self._keys_down
        self._keys_down.add(event.key)
        return repeat

    def _take(self, event: pygame.Event) -> bool:
        """Whether the event is this frame's last."""
        match event.type:
            case pygame.MOUSEMOTION:
                self.pointer = event.pos
                self.path.append(event.pos)
            case pygame.WINDOWLEAVE if not any(pygame.mouse.get_pressed()):
                self.pointer = (-1.0, -1.0)
            case pygame.MOUSEBUTTONDOWN if event.button in _BUTTONS:
                self.pointer, self.pressed, self.path = event.pos, event.button, []
            case pygame.MOUSEBUTTONUP if event.button in _BUTTONS:
                self.pointer, self.released = event.pos, event.button
            case pygame.MOUSEWHEEL:
                self.wheel += event.precise_y
            case pygame.KEYDOWN | pygame.KEYUP:
                self.shift = bool(event.mod & pygame.KMOD_SHIFT)
                self.key = _shortcut(event) if event.type == pygame.KEYDOWN else ""
            case pygame.TEXTINPUT:
                self.text += event.text
            case pygame.DROPFILE:
                self.dropped = event.file
            case pygame.QUIT:
                self.quit = True
        return bool(self.pressed or self.released or self.key or self.dropped or self.quit)


def _shortcut(event: pygame.Event) -> str:
    if pygame.K_LCTRL <= event.key <= pygame.K_RGUI:
        return ""
    typed: str = event.unicode
    command = "Ctrl+" if event.mod & _COMMAND and not event.mod & pygame.KMOD_ALT else ""
    if typed.strip() and typed.isprintable() and not typed.isalpha():
        return command + typed  # a sign is named as typed, wherever the keyboard has it
    name = pygame.key.name(event.key)
    shift = "Shift+" if event.mod & pygame.KMOD_SHIFT else ""
    return command + shift + _KEY_NAMES.get(name, name.title())
