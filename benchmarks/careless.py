"""Draws careless levels in the real window, and checks that one click gets each of them swept.

It needs Xvfb and xdotool. All that it knows of the window is what is on the screen, and the
recording that the window saves. It exits with 1 if any level is left unswept.
"""

from __future__ import annotations

import argparse
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from random import Random
from typing import TypeVar

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import numpy as np
from PIL import Image, ImageGrab

from sim.recording.storage import load_recording
from sim.results.audit import audit
from sim.view.theme import FIELD as THEME

MAIN = Path(__file__).parents[1] / "main.py"
FIELD = (190, 190, 1170, 660)  # pixels within which the pen stays; the field fills most of them
BANNER = (290, 92, 1080, 190)
MOST_MISSED = 0.002  # of the free ground: slivers in sharp corners
PATIENCE = 180  # seconds

Pixel = tuple[int, int]
Found = TypeVar("Found")


def _arc(degrees: float, shrink: float = 0.0) -> list[complex]:
    steps = int(degrees / 20)
    return [(1 - shrink * n / steps) * 1j ** (n / steps * degrees / 90) for n in range(steps + 1)]


DOODLES = {
    "ring": _arc(350),
    "C": _arc(260),
    "spiral": _arc(800, shrink=0.8),
    "U": [-1 + 1j, -1 - 1j, 1 - 1j, 1 + 1j],
    "stroke": [-1.5, 1.5],
    "zigzag": [-1.5, -0.7 + 1j, -1j, 0.7 + 1j, 1.5],
    "L": [-1 - 1j, 1 - 1j, 1, 0, 1j, -1 + 1j, -1 - 1j],
    "pen": [-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j, -1 - 1j],
}


class Desktop:
    def __init__(self, folder: Path, display: str) -> None:
        self.folder, self._display = folder, display
        inherited = {k: v for k, v in os.environ.items() if k != "WAYLAND_DISPLAY"}
        own = {"DISPLAY": display, "SDL_VIDEODRIVER": "x11", "XDG_DATA_HOME": str(folder)}
        self.environment = inherited | own

    def xdotool(self, *arguments: object) -> str:
        command = ["xdotool", *map(str, arguments)]
        return subprocess.run(command, env=self.environment, capture_output=True, text=True).stdout

    def drag(self, *pixels: Pixel) -> None:
        moves = [("mousemove", *pixel) for pixel in pixels]
        steps = [moves[0], ("mousedown", 1), *moves[1:], ("mouseup", 1)]
        self.xdotool(*(word for step in steps for word in (*step, "sleep", 0.02)))

    def screen(self) -> Image.Image:
        return ImageGrab.grab(xdisplay=self._display)

    @contextmanager
    def window(self, level: Path) -> Iterator[None]:
        command = [sys.executable, str(MAIN), str(level)]
        with subprocess.Popen(command, cwd=self.folder, env=self.environment) as process:
            try:
                search = ("search", "--onlyvisible", "--pid", process.pid)
                window = eventually(lambda: self.xdotool(*search).split())[0]
                self.xdotool("windowmove", window, 0, 0, "windowsize", "--sync", window, 1280, 800)
                self.xdotool("windowfocus", "--sync", window)
                eventually(lambda: self.screen().getpixel((1275, 795)) == THEME.background)
                yield
            finally:
                process.kill()


def eventually(condition: Callable[[], Found | None]) -> Found:
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.2)
    return result


def scribble(desktop: Desktop, dice: Random) -> list[str]:
    """A few doodles, anywhere and over each other; now and then a fence. Returns their names."""
    left, top, right, bottom = FIELD
    names = dice.choices(list(DOODLES), k=dice.randint(3, 8))
    for name in names:
        middle = complex(dice.uniform(left + 60, right - 60), dice.uniform(top + 60, bottom - 60))
        arm = dice.uniform(35, 120) * 1j ** dice.uniform(0, 4)
        places = [
            middle + arm * each + complex(dice.gauss(0, 2), dice.gauss(0, 2))
            for each in DOODLES[name]
        ]
        pixels = [
            (int(min(max(at.real, left), right)), int(min(max(at.imag, top), bottom)))
            for at in places
        ]
        if name == "pen":
            desktop.xdotool("key", "w")
            for pixel in (*pixels[:-1], pixels[0]):
                desktop.drag(pixel)
            desktop.xdotool("key", "Escape", "d")
        else:
            desktop.drag(*pixels)
    if dice.random() < 0.3:
        desktop.xdotool("key", "shift+a")
        names.append("fence")
    return names


def offered_button(desktop: Desktop) -> Pixel | None:
    """The middle of the one solid patch of the accent colour in the banner."""
    lit = (np.asarray(desktop.screen().crop(BANNER)) == THEME.accent).all(axis=2)
    solid = np.lib.stride_tricks.sliding_window_view(lit, (3, 80)).all(axis=(2, 3))
    rows, columns = np.nonzero(solid)
    if not len(rows):
        return None
    return (BANNER[0] + int(columns.mean()) + 40, BANNER[1] + int(rows.min() + rows.max()) // 2)


def saved_recording(desktop: Desktop, name: str) -> Path | None:
    """The window saves none until the run has ended; Enter then closes no dialog."""
    before = desktop.screen().getpixel((1275, 795))
    desktop.xdotool("key", "ctrl+shift+r", "sleep", 0.5)
    if desktop.screen().getpixel((1275, 795)) == before:  # no dialog has dimmed it
        return None
    desktop.xdotool("type", name)
    desktop.xdotool("key", "Return")
    path = desktop.folder / f"{name}.npz"
    eventually(path.exists)
    return path


def try_level(desktop: Desktop, seed: int, level: Path, pictures: Path | None) -> bool:
    with desktop.window(level):
        names = scribble(desktop, Random(seed))
        # A drawing that the paper allows gets its offer only at the end, if ground was missed.
        eventually(lambda: desktop.xdotool("key", "End") or offered_button(desktop))
        desktop.drag(eventually(lambda: offered_button(desktop)))
        recording = load_recording(eventually(lambda: saved_recording(desktop, f"run{seed}")))
        if pictures:
            desktop.xdotool("key", "End", "sleep", 2)
            desktop.screen().save(pictures / f"{seed}.png")
    for draft in desktop.folder.glob("abreast/drafts/*"):
        draft.unlink()
    found = audit(recording)
    missed, contacts = found.within_reach.area, len(recording.contacts)
    swept = (recording.outcome, contacts) == ("finished", 0)
    swept &= missed <= MOST_MISSED * found.free_area
    print(
        f"| {seed} | {', '.join(names)} | {recording.controller} | {recording.outcome} "
        f"| {math.ceil(recording.duration)} | {missed:.2f} | {found.out_of_reach.area:.1f} "
        f"| {contacts} | {'yes' if swept else 'NO'} |",
        flush=True,
    )
    return swept


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs="+", default=range(20))
    parser.add_argument("--field", type=int, nargs=2, default=(60, 36), metavar=("WIDTH", "HEIGHT"))
    parser.add_argument("--keep", type=Path, help="a folder for the recordings and screenshots")
    arguments = parser.parse_args()
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-nolisten", "tcp"]
    print("| Seed | Drawn | Team | Outcome | s | Missed, m² | Out of reach | Contacts | Swept |")
    print("|--:|---|---|---|--:|--:|--:|--:|---|")
    with (
        tempfile.TemporaryDirectory() as scratch,
        subprocess.Popen([*command, "-noreset"], stdout=subprocess.PIPE, text=True) as server,
    ):
        assert server.stdout
        try:
            folder = (arguments.keep or Path(scratch)).resolve()
            folder.mkdir(exist_ok=True)
            level = folder / "empty.yaml"
            level.write_text("field: {{width: {}, height: {}}}".format(*arguments.field))
            desktop = Desktop(folder, f":{server.stdout.readline().strip()}")
            swept = [try_level(desktop, seed, level, arguments.keep) for seed in arguments.seeds]
        finally:
            server.terminate()
    print(f"\n{sum(swept)} of {len(swept)} ended swept after one click.")
    return 0 if all(swept) else 1


if __name__ == "__main__":
    sys.exit(main())
