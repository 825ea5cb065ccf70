"""The system's window, and the loop that feeds the application events and shows its frames."""

from __future__ import annotations

import gc
import os
import sys
import time
from collections.abc import Sequence
from contextlib import suppress

import pygame

from sim.app.application import SMALLEST, App
from sim.app.background import drawing_frame
from sim.app.ui import sprites
from sim.errors import InputError
from sim.view.text import single_line
from sim.view.theme import DARK

FRAME_SECONDS = 1 / 60
_IDLE_AFTER, _IDLE_MILLISECONDS = 1.0, 100  # a still picture is drawn ten times a second
_LEAST_REST = 0.002  # seconds: even when frames are slow, the other threads get their turn
_SWITCH_SECONDS = 0.001  # the longest that a worker thread can keep a frame waiting at a time
_PREFERRED = (1440, 900)
_BLIND_DRIVERS = ("offscreen", "dummy", "evdev")
_POINTER_EVENTS = (pygame.MOUSEMOTION, pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP)
_NO_DISPLAY = "There is no display to open a window on{}. `abreast run` needs none."


def start_display() -> None:
    """Start pygame's display, or raise InputError with the remedy."""
    if not getattr(pygame, "IS_CE", False):
        raise InputError(
            "Abreast needs pygame-ce, and plain pygame has replaced it. Run `pip uninstall "
            "pygame`, and then `pip install --force-reinstall pygame-ce`."
        )
    os.environ.setdefault("SDL_WINDOWS_DPI_SCALING", "1")  # sharp, as on macOS and Wayland
    os.environ.setdefault("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1")
    os.environ.setdefault("SDL_MAC_CTRL_CLICK_EMULATE_RIGHT_CLICK", "1")
    os.environ.setdefault("SDL_IME_SHOW_UI", "1")  # the candidates for Chinese or Japanese text
    os.environ.setdefault("SDL_NO_SIGNAL_HANDLERS", "1")  # a kill must not wait on a question
    try:
        pygame.display.init()
    except pygame.error as error:
        raise InputError(_NO_DISPLAY.format(f" ({error})")) from None
    if pygame.display.get_driver() in _BLIND_DRIVERS and not os.environ.get("SDL_VIDEODRIVER"):
        raise InputError(_NO_DISPLAY.format(""))
    if pygame.display.get_driver() == "x11":  # it takes pixels as they are; OpenGL only adds delay
        os.environ.setdefault("SDL_FRAMEBUFFER_ACCELERATION", "0")


def sizes_for(desktop: tuple[int, int]) -> tuple[list[int], list[int]]:
    """Return the window's first size and its least, for a desktop of this size."""
    scale, first, least = max(1, desktop[1] // 1080), [], []
    for needed, preferred, most in zip(SMALLEST, _PREFERRED, desktop, strict=True):
        first.append(max(min(needed, most), min(preferred * scale, int(0.88 * most))))
        least.append(min(needed, int(0.8 * most)))  # it can be maximised beside the system's bars
    return first, least


class Window:
    """The system's window, which feeds an App its events and shows its frames."""

    def __init__(self, app: App, size: Sequence[int] | None = None) -> None:
        self._app = app
        first, least = sizes_for(pygame.display.get_desktop_sizes()[0])
        size = size or first
        self._window = pygame.Window(app.screen.title, size, resizable=True, allow_high_dpi=True)
        self._window.minimum_size = least
        self._window.get_surface()  # which settles the pixel format that sprites are made for
        self._window.set_icon(sprites.logo(64, DARK.modes))
        self._windowed: pygame.Rect | None = None  # its place, while it fills the screen
        self._title, self._cursor = "", pygame.SYSTEM_CURSOR_ARROW
        self._began = time.perf_counter()  # the last frame
        self._early: list[pygame.Event] = []  # the one that ended a rest
        sys.setswitchinterval(_SWITCH_SECONDS)
        gc.freeze()  # or each full collection would walk every module, for two frames' time

    def run(self) -> None:
        while self._app.running:
            self.frame()
            self.rest()

    def rest(self) -> None:
        """Sleep until the next frame is due. This is when the other threads work."""
        ui = self._app.ui
        if ui.time - ui.last_stir > _IDLE_AFTER and not (ui.input.waiting or ui.input.holding):
            self._early = [event] if (event := pygame.event.wait(_IDLE_MILLISECONDS)) else []
        time.sleep(max(self._began + FRAME_SECONDS - time.perf_counter(), _LEAST_REST))

    @drawing_frame()
    def frame(self) -> None:
        app, window, now = self._app, self._window, time.perf_counter()
        elapsed, self._began = now - self._began, now
        events, self._early = self._early + pygame.event.get(), []  # a resize makes a new surface
        if events:
            app.ui.last_stir = app.ui.time + elapsed
        surface = window.get_surface()
        app.density = surface.get_width() / window.size[0]
        for event in events:
            if event.type in _POINTER_EVENTS:
                event.pos = (event.pos[0] * app.density, event.pos[1] * app.density)
        app.frame(surface, events, elapsed)
        window.flip()
        with app.guard():
            self._follow_app()

    def _follow_app(self) -> None:
        """Give the system's window the title, cursor and full screen that the App wants."""
        app, window = self._app, self._window
        if self._title != (title := app.screens[0].title):
            self._title, window.title = title, single_line(title)
        if app.ui.cursor != self._cursor:
            self._cursor = app.ui.cursor
            with suppress(pygame.error):  # not every system has every cursor
                pygame.mouse.set_cursor(self._cursor)
        if pygame.display.get_allow_screensaver() == app.presenting:  # only a talk keeps it awake
            pygame.display.set_allow_screensaver(not app.presenting)
        if app.presenting and not self._windowed:
            self._windowed = pygame.Rect(window.position, window.size)
            desktops = pygame.display.get_desktop_sizes()
            if len(desktops) == 1:  # with no window manager, nothing else would enlarge it
                window.position, window.size = (0, 0), desktops[0]
            window.set_fullscreen(desktop=True)
        elif self._windowed and not app.presenting:
            window.set_windowed()
            window.position, window.size = self._windowed.topleft, self._windowed.size
            self._windowed = None
