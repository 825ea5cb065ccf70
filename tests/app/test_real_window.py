"""The real program in a real window, on a virtual screen of the test's own."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

from sim.level.reading import read_level

MAIN = Path(__file__).parents[2] / "main.py"
MISSING = [tool for tool in ("Xvfb", "xdotool") if not shutil.which(tool)]

pytestmark = pytest.mark.skipif(bool(MISSING), reason=f"needs {' and '.join(MISSING)}")


def eventually(condition):
    deadline = time.monotonic() + 30
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
    return result


class Desktop:
    def __init__(self, folder, display):
        self.folder, self.process, self.window = folder, None, ""
        inherited = {k: v for k, v in os.environ.items() if k != "WAYLAND_DISPLAY"}
        own = {"DISPLAY": display, "SDL_VIDEODRIVER": "x11", "XDG_DATA_HOME": str(folder)}
        self.environment = inherited | own

    def xdotool(self, *arguments):
        command = ["xdotool", *map(str, arguments)]
        return subprocess.run(command, env=self.environment, capture_output=True, text=True).stdout

    def start(self, *arguments):
        command = [sys.executable, MAIN, *arguments]
        self.process = subprocess.Popen(command, cwd=self.folder, env=self.environment)
        search = ("search", "--onlyvisible", "--pid", self.process.pid)
        self.window = eventually(lambda: self.xdotool(*search).split())[0]
        self.xdotool("windowfocus", "--sync", self.window)
        self.shows("Abreast")

    def shows(self, title):
        eventually(lambda: title in self.xdotool("getwindowname", self.window))

    def drag(self, *pixels):
        moves = [("mousemove", "--window", self.window, *pixel) for pixel in pixels]
        steps = [moves[0], ("mousedown", 1), *moves[1:], ("mouseup", 1)]
        self.xdotool(*(word for step in steps for word in (*step, "sleep", 0.02)))

    def keys(self, *keys):
        self.xdotool("key", *keys)

    def type(self, text):
        self.xdotool("type", text)
        self.keys("Return")

    def kill(self):
        if self.process:
            self.process.kill()
            self.process.wait()


@pytest.fixture
def desktop(tmp_path):
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp"]
    with subprocess.Popen([*command, "-noreset"], stdout=subprocess.PIPE, text=True) as server:
        desktop = Desktop(tmp_path, f":{server.stdout.readline().strip()}")
        try:
            yield desktop
        finally:
            desktop.kill()
            server.terminate()


def test_draw_undo_save_reopen_and_recover(desktop, tmp_path):
    rocks, saved = len(read_level("meadow")[0].obstacles), tmp_path / "my level.yaml"
    desktop.start()
    desktop.drag((300, 220), (350, 215), (360, 260), (310, 270), (300, 220))
    desktop.drag((720, 400), (770, 400), (750, 450))
    desktop.shows("Meadow *")
    desktop.keys("ctrl+z", "ctrl+s")
    desktop.type("my level")
    eventually(saved.exists)
    drawn = read_level(saved)[0]
    assert len(drawn.obstacles) == rocks + 1
    assert len(drawn.obstacles[-1].corners) == 4

    desktop.keys("ctrl+n")
    desktop.shows("Untitled")
    desktop.keys("ctrl+o")
    desktop.type("my level.yaml")
    desktop.shows("My level")
    desktop.keys("m")
    desktop.drag((450, 330))
    eventually(lambda: list(tmp_path.glob("abreast/drafts/[!.]*.json")))
    desktop.kill()

    desktop.start()
    desktop.keys("Return", "ctrl+s", "ctrl+q")
    assert desktop.process.wait(60) == 0
    recovered = read_level(saved)[0]
    assert recovered.obstacles == drawn.obstacles
    assert recovered.targets[:-1] == drawn.targets


@pytest.mark.skipif(not shutil.which("setxkbmap"), reason="needs setxkbmap")
@pytest.mark.parametrize("layout", ["ru", "gr"])
def test_shortcuts_work_on_a_layout_without_latin_letters(desktop, layout):
    control, m, q, z = 37, 58, 24, 52  # places, as X numbers them
    subprocess.run(["setxkbmap", layout], env=desktop.environment, check=True)
    desktop.start()
    desktop.keys(m)
    desktop.drag((450, 330))
    desktop.shows("Meadow *")
    desktop.keys(f"{control}+{z}")
    desktop.shows("Meadow –")
    desktop.keys(f"{control}+{q}")
    assert desktop.process.wait(60) == 0
