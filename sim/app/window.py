"""The system's window, and the loop that feeds the application events and shows its frames."""

from __future__ import annotations

import os
import sys
import time
from contextlib import suppress

import pygame

from sim.app.shell import SMALLEST, App
from sim.app.ui import sprites
from sim.errors import InputError
from sim.view.text import printable
from sim.view.theme import DARK

FRAME_SECONDS = 1 / 60
_LEAST_REST = 0.002  # seconds: even when frames are slow, the simulation gets its turn
_SWITCH_SECONDS = 0.001  # the longest that a worker thread can keep a frame waiting at a time
_PREFERRED = (1440, 900)
_BLIND_DRIVERS = ("offscreen", "dummy", "evdev")
_POINTER_EVENTS = (pygame.MOUSEMOTION, pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP)
_NO_DISPLAY = "There is no display to open a window on{}. `abreast run` needs none."


def start_display() -> None:
    if not getattr(pygame, "IS_CE", False):
        raise InputError(
            "Abreast needs pygame-ce, and plain pygame has replaced it. Run `pip uninstall "
            "pygame`, and then `pip install --force-reinstall pygame-ce`."
        )
    os.environ.setdefault("SDL_WINDOWS_DPI_SCALING", "1")  # sharp, as on macOS and Wayland
    os.environ.setdefault("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1")
    os.environ.setdefault("SDL_NO_SIGNAL_HANDLERS", "1")  # a kill must not wait on a question
    try:
        pygame.display.init()
    except pygame.error as error:
        raise InputError(_NO_DISPLAY.format(f" ({error})")) from None
    if pygame.display.get_driver() in _BLIND_DRIVERS and not os.environ.get("SDL_VIDEODRIVER"):
        raise InputError(_NO_DISPLAY.format(""))


class Window:
    def __init__(self, app: App) -> None:
        self._app = app
        desktop = pygame.display.get_desktop_sizes()[0]
        scale = max(1, desktop[1] // 1080)
        size = [
            max(least, min(preferred * scale, int(0.92 * most)))
            for least, preferred, most in zip(SMALLEST, _PREFERRED, desktop, strict=True)
        ]
        self._window = pygame.Window(app.screen.title, size, resizable=True, allow_high_dpi=True)
        self._window.minimum_size = SMALLEST
        self._window.get_surface()  # which settles the pixel format that sprites are made for
        self._window.set_icon(sprites.logo(64, DARK.modes))
        self._full_screen = False
        self._cursor = pygame.SYSTEM_CURSOR_ARROW
        pygame.key.set_repeat(350, 35)

    def run(self) -> None:
        sys.setswitchinterval(_SWITCH_SECONDS)
        last = time.perf_counter()
        while self._app.running:
            start = time.perf_counter()
            self.frame(start - last)
            last = start
            time.sleep(max(start + FRAME_SECONDS - time.perf_counter(), _LEAST_REST))

    def frame(self, elapsed: float) -> None:
        app, window = self._app, self._window
        events = pygame.event.get()  # first, as a change of size makes a new surface
        surface = window.get_surface()
        app.density = surface.get_width() / window.size[0]
        for event in events:
            if event.type in _POINTER_EVENTS:
                event.pos = (event.pos[0] * app.density, event.pos[1] * app.density)
        app.frame(surface, events, elapsed)
        window.flip()
        self._follow_app()

    def _follow_app(self) -> None:
        app, window = self._app, self._window
        if window.title != (title := printable(app.screens[0].title)):
            window.title = title
        if app.ui.cursor != self._cursor:
            self._cursor = app.ui.cursor
            with suppress(pygame.error):  # not every system has every cursor
                pygame.mouse.set_cursor(self._cursor)
        if app.presenting != self._full_screen:
            self._full_screen = app.presenting
            if app.presenting:
                window.set_fullscreen(desktop=True)
            else:
                window.set_windowed()
