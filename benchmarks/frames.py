"""How long the window takes over a frame at 1920x1080: `python benchmarks/frames.py`.

It drives the real window at 60 frames a second, with the simulation running behind it, and
prints a Markdown table. It exits with 1 if a figure misses its aim. With no display, set
SDL_VIDEODRIVER=dummy; handing the picture to the screen is then left out.
"""

from __future__ import annotations

import argparse
import math
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from random import Random

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")  # the output is the table alone

import numpy as np
import pygame

from sim.app.application import App
from sim.app.editor.document import LevelDocument
from sim.app.filing import Opened
from sim.app.preferences import WINDOW_THEMES
from sim.app.screens.studio import Studio
from sim.app.window import FRAME_SECONDS, Window, start_display
from sim.level.generate import fill_level
from sim.level.model import Level, Robots
from sim.view.layers import DEFAULT_LAYERS, Layer

SIZE = (1920, 1080)
FRAMES = 300
FRAME_AIM = 16.0  # ms that 95% of frames stay under
SMALL_TEAM, LARGE_TEAM = 10, 200  # the aim is for every case of the one, and the other's playing
FIRST_FRAME_AIM = 1500.0  # ms
STEADY_LOAD = 5.0  # ms


def level_for(robots: int) -> Level:
    """Rocks and mines at random: three strips for the small team, and one for the large."""
    empty = Level(max(2.0 * robots, 60.0), 60.0, f"{robots} robots", Robots(count=robots))
    return fill_level(empty, seed=1)


def post(kind: int, **details: object) -> None:
    pygame.event.post(pygame.Event(kind, details))


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        sys.exit(f"The case measured nothing: {otherwise}.")


def timed(frame: Callable[[], object], prepare: Callable[[int], object]) -> np.ndarray:
    """Wall and processor milliseconds for each frame, without what prepares for it."""
    times = []
    for number in range(FRAMES):
        prepare(number)
        wall, cpu = time.perf_counter(), time.thread_time()
        frame()
        times.append((time.perf_counter() - wall, time.thread_time() - cpu))
    return np.array(np.multiply(times, 1000))


class Trial:
    """A window on one level, with a method for each case."""

    def __init__(self, robots: int, home: Path, theme: str) -> None:
        self.app = App(home)
        self.app.preferences.theme, self.app.preferences.hinted = theme, True
        self.studio = Studio(self.app, Opened(LevelDocument(level_for(robots))))
        self.bench, self.player = self.studio.bench, self.studio.bench.player
        self.app.push(self.studio)
        self.window = Window(self.app, SIZE)
        self.window.frame()

    def measure(self, before: Callable[[int], object] = lambda _: None) -> np.ndarray:
        def prepare(number: int) -> None:
            self.window.rest()
            before(number)

        times = timed(self.window.frame, prepare)
        require(not self.bench.run.error and not self.app.dialogs, "the run broke off")
        return times

    def settle(self) -> None:
        while not all(run.done for run in self.studio.bench.session.wanted):
            time.sleep(0.2)
            self.window.frame()

    def play_from(self, share: float, speed: float = 2.0) -> None:
        self.settle()
        self.player.seek(share * self.player.end)
        self.player.playing, self.player.speed = True, speed
        self.bench.camera_control.reset()
        self.window.frame()

    def playing(self) -> np.ndarray:
        return self.measure()

    def fast(self) -> np.ndarray:
        self.play_from(0, speed=64)
        return self.measure(lambda _: self.player.restart() if self.player.at_end else None)

    def jumps(self) -> np.ndarray:
        self.play_from(0)
        track, random = self.app.ui.pixels(self.app.ui.regions["timeline"]), Random(0)
        post(pygame.MOUSEBUTTONDOWN, pos=track.center, button=1)

        def jump(_: int) -> None:
            post(pygame.MOUSEMOTION, pos=(random.uniform(track.left, track.right), track.centery))

        times = self.measure(jump)
        post(pygame.MOUSEBUTTONUP, pos=track.center, button=1)
        self.window.frame()
        return times

    def inspecting(self, shown: Layer = ~(Layer.ROBOT_VIEW | Layer.UNCLEARED)) -> np.ndarray:
        self.play_from(0.5)
        self.studio.sidebar.show("Rules")
        self.bench.follow.action()
        layers, self.bench.layers = self.bench.layers, shown
        times = self.measure()
        self.bench.layers, self.bench.robot, self.studio.sidebar.open = layers, None, False
        return times

    def robot_view(self) -> np.ndarray:
        return self.inspecting(DEFAULT_LAYERS | Layer.ROBOT_VIEW)

    def uncleared(self) -> np.ndarray:
        """From when the layer is switched on, so that it is being worked out meanwhile."""
        self.play_from(0)
        self.bench.toggle_layer(Layer.UNCLEARED)
        times = self.measure()
        scene = self.studio.view.scene
        require(bool(scene and scene.shown_clearing), "the layer did not keep up")
        self.bench.toggle_layer(Layer.UNCLEARED)
        return times

    def zooming(self) -> np.ndarray:
        """As a trackpad does it: a little in every frame, to three times as close and back."""
        self.play_from(0.5)
        post(pygame.MOUSEMOTION, pos=self.bench.camera_control.camera.middle)
        before = self.bench.camera_control.camera.scale
        times = self.measure(
            lambda number: post(pygame.MOUSEWHEEL, y=0.11 if number % 120 < 60 else -0.11)
        )
        require(self.bench.camera_control.camera.scale > before, "the wheel did not zoom")
        return times

    def panning(self) -> np.ndarray:
        """Three times as close, and dragged round a circle at 600 pixels a second."""
        self.play_from(0.5)
        control = self.bench.camera_control
        control.zoom(3)
        (x, y), before = control.camera.middle, control.camera.center

        def hand(number: int) -> tuple[float, float]:
            return (x + 400 * math.cos(number / 40), y + 400 * math.sin(number / 40))

        post(pygame.MOUSEBUTTONDOWN, pos=hand(0), button=3)
        times = self.measure(lambda number: post(pygame.MOUSEMOTION, pos=hand(number)))
        post(pygame.MOUSEBUTTONUP, pos=hand(FRAMES), button=3)
        require(control.camera.center != before, "the drag did not pan")
        return times

    def drawing(self) -> np.ndarray:
        self.play_from(0.5)
        x, y = self.bench.camera_control.camera.middle
        self.studio.field.shoves = False  # the pen may come down on a robot

        def pen(number: int) -> tuple[float, float]:
            radius, angle = 20 + 40 * number / FRAMES, 24 * number / FRAMES
            return (x + radius * math.cos(angle), y + radius * math.sin(angle))

        post(pygame.MOUSEBUTTONDOWN, pos=pen(0), button=1)
        times = self.measure(lambda number: post(pygame.MOUSEMOTION, pos=pen(number)))
        require(self.bench.editor.draft is not None, "no rock was drawn")
        self.bench.editor.let_go()
        post(pygame.MOUSEBUTTONUP, pos=pen(FRAMES), button=1)
        return times

    def rerunning(self) -> np.ndarray:
        self.play_from(0.5)
        level = self.bench.document.level
        self.bench.document.edit(replace(level, obstacles=level.obstacles[1:]))
        return self.measure()


CASES = {
    "playing": "Playing from the start",
    "fast": "Playing at 64×",
    "jumps": "A jump on the timeline every frame",
    "inspecting": "Following a robot, every layer on but its view and the uncleared ground",
    "robot_view": "Following a robot, in its view",
    "uncleared": "Playing, while the uncleared ground is worked out",
    "zooming": "Zooming without a pause",
    "panning": "Panning close up",
    "drawing": "Drawing a rock",
    "rerunning": "Running again after an edit",
}


def first_frame() -> float:
    """Milliseconds from the command to the first frame, the median of five starts."""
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
    return 1000 * float(np.median(times))


def steady_load() -> np.ndarray:
    """The machine's own jitter: frames that each take just the same processor time."""

    def spin() -> None:
        end = time.thread_time() + STEADY_LOAD / 1000
        while time.thread_time() < end:
            pass

    return timed(spin, lambda _: time.sleep(FRAME_SECONDS - STEADY_LOAD / 1000))


def figures(times: np.ndarray) -> str:
    wall, cpu = times.T
    each = (*np.percentile(wall, (50, 95, 100)), np.percentile(cpu, 95))
    return " | ".join(f"{figure:.1f}" for figure in each)


def row(robots: int, case: str, times: np.ndarray) -> bool:
    """Print a row of the table, and return whether it meets its aim."""
    aimed = robots == SMALL_TEAM or case == "playing"
    met = bool(np.percentile(times[:, 0], 95) < FRAME_AIM)
    aim = f"95% under {FRAME_AIM:g} | {verdict(met)}" if aimed else "|"
    print(f"| {robots} | {CASES[case]} | {figures(times)} | {aim} |", flush=True)
    return met or not aimed


def verdict(met: bool) -> str:
    return "met" if met else "**missed**"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    teams = [SMALL_TEAM, LARGE_TEAM]
    parser.add_argument("--robots", type=int, nargs="+", choices=teams, default=teams)
    parser.add_argument("--cases", nargs="+", choices=[*CASES, "start"], default=[*CASES, "start"])
    parser.add_argument("--theme", choices=WINDOW_THEMES, default=WINDOW_THEMES[0])
    chosen, results = parser.parse_args(), []
    start_display()
    print("| Robots | Case | Median | 95% | Slowest | 95%, processor | Aim | |")
    print("|--:|---|--:|--:|--:|--:|---|---|")
    if "start" in chosen.cases:
        start = first_frame()
        results.append(start < FIRST_FRAME_AIM)
        aim = f"under {FIRST_FRAME_AIM:g} | {verdict(results[-1])}"
        print(f"| | From the command to the first frame | {start:.0f} | | | | {aim} |", flush=True)
    print(f"| | No window: {STEADY_LOAD:g} ms of arithmetic | {figures(steady_load())} | | |")
    for robots in chosen.robots:
        with tempfile.TemporaryDirectory() as home:
            trial = Trial(robots, Path(home), chosen.theme)
            for case in (case for case in CASES if case in chosen.cases):
                if (robots, case) == (LARGE_TEAM, "uncleared"):
                    continue  # for so many, the layer is worked out more slowly than the run plays
                results.append(row(robots, case, getattr(trial, case)()))
            trial.app.close()
    return int(not all(results))


if __name__ == "__main__":
    sys.exit(main())
