"""A user of the window, who has only a mouse and a keyboard."""

import os
import time
from unittest import mock

os.environ["SDL_VIDEODRIVER"] = os.environ["SDL_AUDIODRIVER"] = "dummy"

import pygame
import pytest

from sim.app.application import App
from sim.app.filing import read_source
from sim.app.screens.studio import Studio
from sim.controllers.team_spec import TeamSpec
from sim.view import text as type_
from sim.view.pixels import raster

FRAME = 1 / 60
MODIFIERS = {
    "Ctrl": pygame.KMOD_LCTRL,
    "Shift": pygame.KMOD_LSHIFT,
    "Alt": pygame.KMOD_LALT,
    "Cmd": pygame.KMOD_LGUI,
    "Win": pygame.KMOD_LGUI,
}
KEY_NAMES = {"Enter": "return", "Esc": "escape"}
SMALL_FIELD = """
name: Small
field: {width: 24, height: 30}
robots: {count: 6, spacing: 2}
"""


class User:
    def __init__(self, home, source, size=(1024, 560), controller="paper", first_start=False):
        self.surface = pygame.Surface(size, depth=32)
        self.app = App(home)
        self.app.preferences.hinted |= not first_start
        self.expects_faults = False
        self.app.folder = home.parent
        self.studio = Studio(
            self.app, read_source(source, controller and TeamSpec.parse(controller))
        )
        self.bench, self.player = self.studio.bench, self.studio.bench.player
        self.app.push(self.studio)
        self.studio.filing.offer_drafts()
        self.wait(0.2)

    @property
    def level(self):
        return self.bench.document.level

    @property
    def dialog(self):
        return self.app.dialogs[-1] if self.app.dialogs else None

    def frame(self, *events, elapsed=FRAME):
        """Frames until the events are used up, and one more to show what came of them."""
        self.app.frame(self.surface, events, elapsed)
        while self.app.ui.input.waiting:
            self.app.frame(self.surface, (), 0)
        if events and self.app.running:
            self.app.frame(self.surface, (), 0)
        if self.app.faults and not self.expects_faults:  # the window would go on, but no test may
            raise next(iter(self.app.faults.values()))

    def wait(self, seconds):
        for _ in range(round(seconds / 0.1)):
            self.frame(elapsed=0.1)

    def until(self, condition):
        """Lets the background work, while the playhead stands still."""
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline, "it never happened"
            time.sleep(0.02)
            self.frame(elapsed=0)
        self.frame(elapsed=0)

    def settle(self):
        self.frame(elapsed=0)
        session = getattr(self.app.screen, "session", self.bench.session)
        self.until(lambda: not self.app.jobs and all(run.done for run in session.wanted))
        while session.winding_back and not self.dialog:
            self.frame(elapsed=0.25)

    def pixel(self, place):
        """Of a control, by its name, or of a point of the field, in metres."""
        if not isinstance(place, str):
            return self.bench.camera_control.camera.to_screen(place)
        regions = self.app.ui.regions
        assert regions.get(place), f"'{place}' is not on screen: {list(regions)}"
        return self.app.ui.pixels(regions[place]).center

    def move(self, place):
        self.frame(motion(self.pixel(place)))

    def click(self, place):
        self.drag(place)

    def choose(self, menu, command):
        self.click(menu)
        self.click(command)

    def drag(self, *places, button=pygame.BUTTON_LEFT, release=True):
        self.drag_pixels(*map(self.pixel, places), button=button, release=release)

    def drag_pixels(self, first, *rest, button=pygame.BUTTON_LEFT, release=True):
        down = pygame.Event(pygame.MOUSEBUTTONDOWN, pos=first, button=button)
        up = pygame.Event(pygame.MOUSEBUTTONUP, pos=(first, *rest)[-1], button=button)
        self.frame(motion(first), down, *map(motion, rest), *[up] * release)

    def release(self):
        at = self.app.ui.input.pointer
        self.frame(pygame.Event(pygame.MOUSEBUTTONUP, pos=at, button=pygame.BUTTON_LEFT))

    def wheel(self, place, notches):
        self.frame(motion(self.pixel(place)), pygame.Event(pygame.MOUSEWHEEL, y=notches))

    def scroll_to(self, control, within):
        self.wheel(within, 100)
        while not ((rect := self.app.ui.regions.get(control)) and rect.height >= 24):
            before = self.app.ui.scrolls.get(within)
            self.wheel(within, -1)
            if self.app.ui.scrolls.get(within) == before:  # the end of the page
                return

    def press(self, *shortcuts):
        for shortcut in shortcuts:
            self.frame(*keystroke(shortcut))

    def type(self, text):
        """Into the field that has the keyboard, and Enter within the same frame."""
        self.frame(pygame.Event(pygame.TEXTINPUT, text=str(text)), *keystroke("Enter"))

    def hold(self, shortcut, seconds):
        down, up = keystroke(shortcut)
        self.frame(down)
        self.wait(seconds)
        self.frame(up)

    def write(self, text):
        self.frame(pygame.Event(pygame.TEXTINPUT, text=str(text)))

    def words(self):
        """All the text that a frame puts on screen."""
        spy = mock.Mock(wraps=type_.render_text)
        with (
            mock.patch.object(type_, "render_text", spy),
            mock.patch.object(raster, "render_text", spy),
        ):
            self.app.frame(self.surface, [], 0)
        return " ".join(call.args[0] for call in spy.call_args_list)

    def fill(self, field, text):
        if not self.app.ui.regions.get(field) and "Level page" in self.app.ui.regions:
            self.scroll_to(field, "Level page")
        self.click(field)
        self.type(text)

    def drop(self, path):
        self.frame(pygame.Event(pygame.DROPFILE, file=str(path)))
        self.settle()

    def screenshot(self, path):
        pygame.image.save(self.surface, path)


def keystroke(shortcut):
    """The key going down, and up."""
    *held, name = shortcut.split("+") if len(shortcut) > 1 else [shortcut]
    key = {
        "key": pygame.key.key_code(KEY_NAMES.get(name, name.lower())),
        "scancode": 0,
        "mod": sum(MODIFIERS[each] for each in held),
        "unicode": name.lower() if len(name) == 1 else "",
    }
    return pygame.Event(pygame.KEYDOWN, key), pygame.Event(pygame.KEYUP, key | {"mod": 0})


def motion(pixel):
    return pygame.Event(pygame.MOUSEMOTION, pos=pixel)


@pytest.fixture
def start(tmp_path):
    """Starts the application, as often as asked, for one and the same person."""
    pygame.display.init()
    pygame.display.set_mode((1, 1))
    (tmp_path / "home").mkdir()
    (tmp_path / "small.yaml").write_text(SMALL_FIELD)
    users = []

    def start(source=tmp_path / "small.yaml", **options):
        users.append(User(tmp_path / "home", source, **options))
        return users[-1]

    yield start
    for user in users:
        user.app.close()


@pytest.fixture
def user(start):
    return start()
