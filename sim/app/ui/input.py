"""The window's events, dealt out so that a frame holds at most one click or key."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable

import pygame

from sim.app.ui.keys import is_modifier, key_name
from sim.level.model import Point

_BUTTONS = (pygame.BUTTON_LEFT, pygame.BUTTON_MIDDLE, pygame.BUTTON_RIGHT)
_REPEAT_DELAY, _REPEAT_INTERVAL = 0.35, 0.033  # seconds


class Input:
    """This frame's mouse and keys. Quick clicks and keys keep their order, however slow it is."""

    def __init__(self) -> None:
        self._queue: deque[pygame.Event] = deque()
        self._held: pygame.Event | None = None  # the last key, while it is down
        self._repeats_in = 0.0  # seconds
        self.pointer: Point = (-1.0, -1.0)  # pixels
        self.shift = False
        self.down: dict[int, int] = {}  # every key that is held, by its scancode
        self._begin_frame()

    def _begin_frame(self) -> None:
        self.path: list[Point] = []  # everywhere the pointer went since the last frame
        self.pressed = 0  # the mouse button that went down
        self.clicks = 0  # 2, if that makes a double click
        self.released = 0
        self.wheel = 0.0
        self.key = ""  # as a tooltip names it: "Ctrl+Shift+Z", "Page Down", "?"
        self.repeated = False  # the key is only being held
        self.text = ""
        self.dropped = ""  # a file's path
        self.quit = False

    @property
    def waiting(self) -> bool:
        """Whether events are left over for later frames."""
        return bool(self._queue)

    @property
    def holding(self) -> bool:
        """Whether a key other than a modifier is held down."""
        return self._held is not None

    def advance(self, events: Iterable[pygame.Event], elapsed: float) -> None:
        """Queue new events, and take those up to the next click or key as this frame's."""
        self._begin_frame()
        self._queue.extend(events)
        while self._queue:
            if self._take(self._queue.popleft()):
                return
        # pygame's own repeats look like new presses, and pile up behind a slow frame.
        self._repeats_in -= elapsed
        if self._held and self._repeats_in <= 0:
            self.key, self.repeated = key_name(self._held), True
            self._repeats_in = _REPEAT_INTERVAL

    def _take(self, event: pygame.Event) -> bool:
        """Note one event, and return whether it is this frame's last."""
        match event.type:
            case pygame.MOUSEMOTION:
                self.pointer = event.pos
                self.path.append(event.pos)
            case pygame.WINDOWLEAVE if not any(pygame.mouse.get_pressed()):
                self.pointer = (-1.0, -1.0)
            case pygame.MOUSEBUTTONDOWN if event.button in _BUTTONS:
                self.pointer, self.pressed, self.path = event.pos, event.button, []
                self.clicks = getattr(event, "clicks", 1)
            case pygame.MOUSEBUTTONUP if event.button in _BUTTONS:
                self.pointer, self.released = event.pos, event.button
            case pygame.MOUSEWHEEL:
                # pygame drops a trackpad's steps of less than a notch, and `precise_y` with them.
                # SDL carries them over into the next whole `y`.
                self.wheel += event.y
            case pygame.KEYDOWN:
                self.down[event.scancode] = event.key
                self.shift, self.key = bool(event.mod & pygame.KMOD_SHIFT), key_name(event)
                self._held, self._repeats_in = event if self.key else None, _REPEAT_DELAY
            case pygame.KEYUP:
                self.down.pop(event.scancode, None)
                self.shift = bool(event.mod & pygame.KMOD_SHIFT)
                if self._held and (event.key == self._held.key or is_modifier(event.key)):
                    self._held = None
            case pygame.TEXTINPUT:
                self.text += event.text
            case pygame.DROPFILE:
                self.dropped = event.file
            case pygame.QUIT:
                self.quit = True
        return bool(self.pressed or self.released or self.key or self.dropped or self.quit)
