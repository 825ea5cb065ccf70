"""The application: a stack of screens, the dialogs over them, the theme and the scale."""

from __future__ import annotations

import traceback
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, wait
from contextlib import contextmanager
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

import pygame

from sim.app.background import Result, in_background
from sim.app.editor.document import LevelDocument
from sim.app.preferences import WINDOW_THEMES, ZOOMS, Preferences
from sim.app.sounds import Sounds
from sim.app.ui import keys
from sim.app.ui.commands import Command, CommandGroups, obey
from sim.app.ui.core import Ui
from sim.app.ui.dialog import Dialog, Message
from sim.app.ui.help import Help
from sim.app.ui.menu import Menu
from sim.app.ui.widgets import draw_tip
from sim.errors import InputError, own_fault
from sim.view.theme import FIELD, PROJECTOR, THEMES, Theme, mix

SMALLEST = (1024, 560)  # points; every screen is laid out to fit this
SMALLEST_PRESENTING = (760, 480)
_PLUS_KEYS = ("Ctrl++", "Ctrl+=", "Ctrl+Shift+=", "Ctrl+[+]")  # the last is the keypad's
_PRESENT_KEYS = ("Ctrl+Enter", "F5") if keys.MAC else ("F5", "F11", "Ctrl+Enter")
_LAST_WAIT_SECONDS = 30
_NOTICE_SECONDS = 3.0  # and longer for a longer text


class Screen(ABC):
    """What fills the window beneath any dialog, such as the studio, a lesson or a game."""

    def __init__(self, app: App) -> None:
        self.app = app
        self.commands: CommandGroups = {}  # their keys work, and the help lists them

    @property
    def title(self) -> str:
        """The window's title, for as long as this is the first screen."""
        return "Abreast"

    @abstractmethod
    def frame(self, ui: Ui) -> None:
        """Move on by `ui.elapsed`, and paint all of `ui.area`."""

    def close(self) -> None:  # noqa: B027 - most screens have nothing to stop
        """Stop whatever the screen has running."""

    def before_quit(self, go_on: Callable[[], None]) -> None:
        """Call `go_on` if the window may close. Only the first screen is asked."""
        go_on()

    def edit(  # noqa: B027 - only the first screen has an editor
        self, document: LevelDocument, way_back: Callable[[], Screen]
    ) -> None:
        """Close the screens over this one and open a lesson's level. `way_back` reopens it."""

    def drop(self, path: str) -> None:  # noqa: B027 - only the first screen opens files
        """Open a file that was dropped on the window."""


class App:
    """The state of the whole window, which draws each frame and hands out the input."""

    def __init__(self, home: Path) -> None:
        self.home = home  # the user's own folder for preferences and drafts
        self.preferences = Preferences.load(home / "preferences.json")
        self.folder = Path.cwd()  # where the file dialogs start: where a file was last used
        self.ui, self.sounds = Ui(), Sounds()
        self.screens: list[Screen] = []
        self.dialogs: list[Dialog] = []
        self.menu: Menu | None = None
        self.presenting = False
        self.running = True
        self.density = 1.0  # pixels a point, as the system would have it
        self.jobs: list[tuple[Future[Any], Callable[[Any], object], str]] = []
        self.faults: dict[tuple[str, int | None], Exception] = {}  # by the line that raised each
        self._notice, self._notice_until = "", 0.0
        self._dimmed: tuple[object, pygame.Surface] | None = None
        self.help = Command("Help", "circle-help", ("F1", "?"), self._show_help)
        self.switch_theme = Command("Next theme", "sun-moon", ("Ctrl+T",), self._switch_theme)
        self.present = Command(
            "Presentation mode", "presentation", _PRESENT_KEYS, self._toggle_presenting
        )
        self.larger = Command(
            "Larger interface", "plus", _PLUS_KEYS, partial(self._zoom, 1), self._can_grow
        )
        self.smaller = Command(
            "Smaller interface", "minus", ("Ctrl+-", "Ctrl+[-]"), partial(self._zoom, -1)
        )
        self.mute = Command("Sound on or off", "volume-2", ("Shift+M",), self._toggle_sound)
        leave = Command("Quit", "x", ("Ctrl+Q",), self.quit)
        looks = [self.switch_theme, self.larger, self.smaller]
        self.commands = [self.help, self.present, *looks, self.mute, leave]

    @property
    def screen(self) -> Screen:
        return self.screens[-1]

    @property
    def theme(self) -> Theme:
        """The chosen theme. For an audience, dark and light give way to one of more contrast."""
        chosen = THEMES[self.preferences.theme]
        return PROJECTOR if self.presenting and chosen is not FIELD else chosen

    @property
    def notice(self) -> str:
        return self._notice if self.ui.time < self._notice_until else ""

    def push(self, screen: Screen) -> None:
        self.screens.append(screen)

    def pop(self) -> None:
        self.screens.pop().close()

    def show(self, dialog: Dialog) -> None:
        self.dialogs.append(dialog)
        self.ui.typing = self.menu = None

    def notify(self, text: str) -> None:
        """Show a line of news over the field for a few seconds."""
        self._notice, self._notice_until = text, self.ui.time + _NOTICE_SECONDS + len(text) / 20

    def start(
        self, work: Callable[[], Result], then: Callable[[Result], object], failure: str
    ) -> None:
        """Do `work` in the background, and hand its result to `then`.

        An InputError shows in a dialog with the title `failure`.
        """
        self.jobs.append((in_background(work), then, failure))

    @contextmanager
    def guard(self, give_up: Callable[[], object] = lambda: None) -> Iterator[None]:
        """Tell the user of whatever goes wrong within the block, and keep the window going.

        A fault gets a dialog only once, as a panel may raise it again in every frame.
        """
        try:
            yield
        except Exception as error:
            give_up()
            *_, (frame, line) = traceback.walk_tb(error.__traceback__)
            known = isinstance(error, InputError)
            if (place := (frame.f_code.co_filename, line)) not in self.faults:
                self.faults[place] = error
                self.show(Message("That did not work", str(error) if known else own_fault(error)))
            else:
                self.notify(str(error) if known else f"That did not work: {error!r}")

    def quit(self) -> None:
        """Leave the window, once the first screen has seen to any unsaved work."""
        for dialog in self.dialogs:
            dialog.close()
        self.screens[0].before_quit(self._stop)

    def close(self) -> None:
        """Close every dialog and screen, and wait for any file that is being written."""
        for dialog in self.dialogs:
            dialog.close()
        for screen in self.screens:
            screen.close()
        wait([job[0] for job in self.jobs], _LAST_WAIT_SECONDS)

    def _stop(self) -> None:
        self.running = False

    def frame(
        self, surface: pygame.Surface, events: Iterable[pygame.Event], elapsed: float
    ) -> None:
        """Take the events of one frame, and paint the top screen or dialog on `surface`."""
        ui = self.ui
        ui.input.advance(events, elapsed)
        with self.guard():
            self._finish_jobs()
        ui.begin(surface, self.theme, self._scale(surface), elapsed)
        if self.dialogs:
            self._dialog_frame(self.dialogs[-1])
        else:
            self._dimmed = None
            self._screen_frame(self.screen)
        with self.guard():
            if ui.tip:
                draw_tip(ui, ui.tip)
            if ui.input.quit:
                self.quit()
        ui.end()
        self.dialogs = [dialog for dialog in self.dialogs if dialog.open]

    def _screen_frame(self, screen: Screen) -> None:
        """Draw a screen and obey its keys. They work even if it cannot be drawn, so it can save."""
        ui = self.ui
        if self.menu and (ui.input.key or ui.input.dropped):
            ui.take_key("Esc")
            self.menu = None
        with self.guard(self._go_back):
            screen.frame(ui)
        if menu := self.menu:
            with self.guard():
                menu.frame(ui)
            self.menu = menu if menu.open else None
        if self.presenting and not ui.typing and ui.take_key("Esc"):
            self.presenting = False
        with self.guard():
            obey(ui, chain(self.commands, *screen.commands.values()))
            if ui.input.dropped:
                self._go_back()
                self.screen.drop(ui.input.dropped)

    def _go_back(self) -> None:
        while self.screens[1:]:
            self.pop()

    def _dialog_frame(self, dialog: Dialog) -> None:
        """Draw a dialog over a still, dimmed picture of the screen."""
        ui = self.ui
        look = (ui.surface.get_size(), ui.theme, ui.scale, self.screen)
        if not self._dimmed or self._dimmed[0] != look:
            for _ in range(2):  # the legend is that of the frame before
                with self.guard(self._go_back), ui.deaf():
                    self.screen.frame(ui)
            dim = mix(ui.theme.background, (0, 0, 0), 0.7)
            veil = pygame.Surface(ui.surface.get_size())
            veil.fill(dim)
            veil.set_alpha(140)
            ui.surface.blit(veil)
            self._dimmed = (look, ui.surface.copy())
        ui.surface.blit(self._dimmed[1])
        with self.guard(dialog.close):
            dialog.frame(ui)
            if isinstance(dialog, Help):
                obey(ui, self.commands)

    def _finish_jobs(self) -> None:
        """Hand on the result of each piece of background work that is done."""
        for job in [job for job in self.jobs if job[0].done()]:
            self.jobs.remove(job)
            future, then, failure = job
            try:
                then(future.result())
            except InputError as error:
                self.show(Message(failure, str(error)))

    def _scale(self, surface: pygame.Surface, zoom: float | None = None) -> float:
        """Return the pixels a point: as many as asked for, as long as every screen still fits."""
        width, height = surface.get_size()
        least = SMALLEST_PRESENTING if self.presenting else SMALLEST
        natural = max(self.density, int(4 * min(width / 1920, height / 1040)) / 4)
        wanted = height / 520 if self.presenting else natural * (zoom or self.preferences.zoom)
        return min(wanted, width / least[0], height / least[1])

    def _can_grow(self) -> bool:
        return self._scale(self.ui.surface, ZOOMS[-1]) > self.ui.scale

    def _zoom(self, steps: int) -> None:
        place = ZOOMS.index(self.preferences.zoom) + steps
        self.preferences.zoom = ZOOMS[min(max(place, 0), len(ZOOMS) - 1)]
        self.preferences.save()

    def _switch_theme(self) -> None:
        place = WINDOW_THEMES.index(self.preferences.theme) + 1
        # Dark and light look the same to an audience, so the key must not stop on both.
        count = 2 if self.presenting else len(WINDOW_THEMES)
        self.preferences.theme = WINDOW_THEMES[place if place < count else 0]
        self.preferences.save()

    def _toggle_sound(self) -> None:
        self.preferences.muted = not self.preferences.muted
        self.preferences.save()

    def _toggle_presenting(self) -> None:
        self.presenting = not self.presenting

    def _show_help(self) -> None:
        if self.dialogs:
            self.dialogs[-1].close()
        else:
            groups = self.screen.commands | {"Window": self.commands}
            self.show(Help(groups, self.smaller, self.larger))
