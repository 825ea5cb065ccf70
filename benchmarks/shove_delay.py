"""How soon a robot on `meadow` slides once it is let go: `python benchmarks/shove_delay.py`.

It drives the real window. For each team it jumps to twelve moments of the run, in no order, takes
hold of a robot at once, drags it for half a second, and times the first frame that shows the slide.
With no display, set SDL_VIDEODRIVER=dummy.
"""

from __future__ import annotations

import statistics
import sys
import tempfile
import time
from pathlib import Path
from random import Random

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from sim.app import App, Studio, Window, read_source, start_display  # isort: skip

import pygame

from sim.controllers.team_spec import TeamSpec

MOMENTS = 12
DRAG_SECONDS, AIM_SECONDS = 0.5, 0.25


def play(window: Window, seconds: float) -> None:
    end = time.perf_counter() + seconds
    while time.perf_counter() < end:
        window.frame()
        window.rest()


def delay(window: Window, studio: Studio, share: float, robot: int) -> float:
    """Return the seconds from letting go to the first frame in which the robot slides."""
    bench, session = studio.bench, studio.bench.session
    while not (session.is_current and bench.run.done):
        play(window, 0.1)
    bench.player.seek(share * bench.player.end)
    window.frame()
    x, y = studio.view.scene.pixels[robot].tolist()
    pygame.event.post(pygame.Event(pygame.MOUSEBUTTONDOWN, pos=(x, y), button=1))
    pygame.event.post(pygame.Event(pygame.MOUSEMOTION, pos=(x + 9, y - 9)))
    play(window, DRAG_SECONDS)
    pygame.event.post(pygame.Event(pygame.MOUSEBUTTONUP, pos=(x + 9, y - 9), button=1))
    released = time.perf_counter()
    window.frame()
    (shove,) = bench.document.level.shoves
    while not (session.is_current and bench.player.time > shove.at):
        window.rest()
        window.frame()
    waited = time.perf_counter() - released
    bench.document.undo()
    return waited


def main() -> None:
    start_display()
    print(f"| Team | Median | Slowest | Within {AIM_SECONDS:g} s |\n|---|--:|--:|--:|")
    for team in sys.argv[1:] or ("paper", "complete", "mapper", "planner", "ants"):
        with tempfile.TemporaryDirectory() as home:
            app, dice = App(Path(home)), Random(0)
            app.push(studio := Studio(app, read_source("meadow", TeamSpec(team))))
            window = Window(app, (1440, 900))
            shares = dice.sample([(n + 0.5) / MOMENTS for n in range(MOMENTS)], MOMENTS)
            delays = [delay(window, studio, share, dice.randrange(16)) for share in shares]
            app.close()
        median, quick = statistics.median(delays), sum(each <= AIM_SECONDS for each in delays)
        print(
            f"| {team} | {median:.2f} s | {max(delays):.2f} s | {quick} of {MOMENTS} |", flush=True
        )


if __name__ == "__main__":
    main()
