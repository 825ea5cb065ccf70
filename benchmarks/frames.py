"""How long the window takes over a frame at 1920x1080: `python benchmarks/frames.py`.

It drives the real window at 60 frames a second, with the simulation running behind it, and
exits with 1 if a row misses its aim. With no display, set
SDL_VIDEODRIVER=dummy; handing the picture to the screen is then left out.
"""

from __future__ import annotations

import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from random import Random

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import numpy as np
import pygame

from sim.app.editor.document import Document
from sim.app.filing import Opened
from sim.app.screens.studio import Studio
from sim.app.shell import App
from sim.app.window import Window, start_display
from sim.level.generate import fill_level
from sim.level.model import Level, Robots
from sim.view.layers import Layer

SIZE = (1920, 1080)
FRAMES = 240
FRAME_AIMS = {10: 8.0, 200: 16.0}  # robots, and the ms that 95% of frames stay under
FIRST_FRAME_AIM = 1.5  # seconds
JUMP_AIM = 50.0  # ms, for the slowest


def level_for(robots: int) -> Level:
    """Rocks and mines at random: three strips for the small team, and one for the large."""
    empty = Level(max(2.0 * robots, 60.0), 60.0, f"{robots} robots", Robots(count=robots))
    return fill_level(empty, seed=1)


def post(kind: int, **details: object) -> None:
    pygame.event.post(pygame.Event(kind, details))


class Session:
    def __init__(self, robots: int, home: Path) -> None:
        self.app = App(home)
        self.studio = Studio(self.app, Opened(Document(level_for(robots))))
        self.bench, self.player = self.studio.bench, self.studio.bench.player
        self.app.push(self.studio)
        self.window = Window(self.app, SIZE)
        self.window.frame()

    def measure(self, before: Callable[[int], object] = lambda _: None) -> np.ndarray:
        """Wall and processor milliseconds for each frame."""
        times = []
        for number in range(FRAMES):
            self.window.rest()
            before(number)
            wall, cpu = time.perf_counter(), time.thread_time()
            self.window.frame()
            times.append((time.perf_counter() - wall, time.thread_time() - cpu))
        return np.array(np.multiply(times, 1000))

    def settle(self) -> None:
        while not all(run.done for run in self.player.latest):
            self.window.rest()
            self.window.frame()

    def play_from(self, share: float, speed: float = 2.0) -> None:
        self.player.seek(share * self.player.end)
        self.player.playing, self.player.speed = True, speed

    def playing(self) -> np.ndarray:
        return self.measure()

    def fast(self) -> np.ndarray:
        self.settle()
        self.play_from(0, speed=64)
        return self.measure(lambda _: self.player.restart() if self.player.at_end else None)

    def jumps(self) -> np.ndarray:
        track, random = self.app.ui.pixels(self.app.ui.regions["timeline"]), Random(0)
        post(pygame.MOUSEBUTTONDOWN, pos=track.center, button=1)

        def jump(_: int) -> None:
            post(pygame.MOUSEMOTION, pos=(random.uniform(track.left, track.right), track.centery))

        times = self.measure(jump)
        post(pygame.MOUSEBUTTONUP, pos=track.center, button=1)
        self.window.frame()
        return times

    def inspecting(self) -> np.ndarray:
        self.play_from(0.5)
        self.studio.sidebar.tab = "Rules"
        self.bench.follow.action()
        layers, self.bench.layers = self.bench.layers, ~Layer.ROBOT_VIEW
        times = self.measure()
        self.bench.layers, self.bench.robot, self.studio.sidebar.tab = layers, None, "Run"
        self.bench.lens.reset()
        return times

    def zooming(self) -> np.ndarray:
        self.play_from(0.5)
        times = self.measure(
            lambda number: self.bench.lens.zoom(1.02 if number % 120 < 60 else 0.98)
        )
        self.bench.lens.reset()
        return times

    def drawing(self) -> np.ndarray:
        self.play_from(0.5)
        x, y = self.bench.lens.camera.middle

        def pen(number: int) -> tuple[float, float]:
            radius = 20 + number / 6
            return (x + radius * math.cos(number / 10), y + radius * math.sin(number / 10))

        post(pygame.MOUSEBUTTONDOWN, pos=pen(0), button=1)
        times = self.measure(lambda number: post(pygame.MOUSEMOTION, pos=pen(number)))
        self.bench.editor.let_go()
        post(pygame.MOUSEBUTTONUP, pos=pen(FRAMES), button=1)
        return times

    def rerunning(self) -> np.ndarray:
        self.play_from(0.5)
        level = self.bench.document.level
        self.bench.document.edit(replace(level, obstacles=level.obstacles[1:]))
        return self.measure()


CASES = {
    "playing from the start": Session.playing,
    "playing at 64x": Session.fast,
    "a jump every frame": Session.jumps,
    "following, layers on": Session.inspecting,
    "zooming": Session.zooming,
    "drawing a rock": Session.drawing,
    "rerunning after an edit": Session.rerunning,
}


def first_frame() -> float:
    """Seconds from the command to the first frame, the median of five starts."""
    script = (
        "import os, sim.cli, sim.app.window as window;"
        "window.Window.rest = lambda _: os._exit(0);"  # what follows the first frame
        "sim.cli.main([])"
    )
    times = []
    for _ in range(5):
        start = time.perf_counter()
        subprocess.run([sys.executable, "-c", script], cwd=sys.path[0], check=True)
        times.append(time.perf_counter() - start)
    return float(np.median(times))


def main() -> int:
    start = first_frame()
    missed = start >= FIRST_FRAME_AIM
    print(f"First frame after {start:.2f} s{'  over its aim' * missed}")
    start_display()
    print(
        f"{SIZE[0]}x{SIZE[1]}, driver {pygame.display.get_driver()}, {FRAMES} frames a row, in ms"
    )
    print(f"{'robots':>6}  {'':<24}{'median':>8}{'95%':>8}{'worst':>8}{'95% CPU':>9}")
    for robots, aim in FRAME_AIMS.items():
        with tempfile.TemporaryDirectory() as home:
            session = Session(robots, Path(home))
            for name, case in CASES.items():
                wall, cpu = case(session).T
                median, most, worst = np.percentile(wall, (50, 95, 100))
                over = worst >= JUMP_AIM if case is Session.jumps else most >= aim
                missed |= over
                figures = f"{median:8.1f}{most:8.1f}{worst:8.1f}{np.percentile(cpu, 95):9.1f}"
                print(
                    f"{robots:>6}  {name:<24}{figures}{'  over its aim' * bool(over)}", flush=True
                )
            session.app.close()
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
