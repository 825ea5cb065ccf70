"""Makes the README's GIF: `python docs/make_gif.py`.

It drives the window with a made-up mouse, and waits for the run, so it comes out alike anywhere.
"""

from __future__ import annotations

import cmath
import math
import os
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
os.environ["SDL_VIDEODRIVER"] = "dummy"

import numpy as np
import pygame

from sim.app.application import App
from sim.app.filing import read_source
from sim.app.screens.studio import Studio
from sim.export.film import RATES, write_film

GIF = Path(__file__).parent / "images" / "sweep.gif"
SIZE = (1100, 640)
RATE = RATES[".gif"]  # frames a second
ROCK = 23 + 24j  # metres
PRESS, RELEASE, END = 1.0, 2.6, 19.5  # seconds
ARROW = np.array([(0, 0), (0, 18), (4, 14), (8, 21), (11, 20), (8, 13), (13, 13)])


def hand(seconds: float) -> complex:
    """In metres: it comes in, goes round a rough ring, and gets out of the way."""
    turn = math.tau * min(max((seconds - PRESS) / (RELEASE - PRESS), 0), 1)
    on_ring = ROCK + cmath.rect(3.8 + 0.5 * math.sin(2 * turn) + 0.2 * math.sin(5 * turn), turn)
    away = min(max(PRESS - seconds, seconds - RELEASE, 0), 1)
    return on_ring + (16 - 28j) * away**2


def frames(app: App) -> Iterator[pygame.Surface]:
    studio, window = Studio(app, read_source("meadow", None)), pygame.Surface(SIZE, depth=32)
    app.push(studio)
    buttons = {
        round(PRESS * RATE): pygame.MOUSEBUTTONDOWN,
        round(RELEASE * RATE): pygame.MOUSEBUTTONUP,
    }
    app.frame(window, (), 0)
    for number in range(round(END * RATE)):
        while not all(run.done for run in studio.bench.session.wanted):
            time.sleep(0.05)
            app.frame(window, (), 0)
        place = hand(number / RATE)
        pixel = studio.bench.camera_control.camera.to_screen((place.real, place.imag))
        events = [pygame.Event(pygame.MOUSEMOTION, pos=pixel)]
        if number in buttons:
            events.append(pygame.Event(buttons[number], pos=pixel, button=pygame.BUTTON_LEFT))
        studio.bench.player.speed = 2 if number < RELEASE * RATE else 4
        app.frame(window, events, 1 / RATE)
        picture = window.copy()
        pygame.draw.polygon(picture, "white", ARROW + pixel)
        pygame.draw.polygon(picture, "black", ARROW + pixel, 1)
        yield picture


def main() -> None:
    pygame.display.init()
    pygame.display.set_mode((1, 1))
    with tempfile.TemporaryDirectory() as home:
        app = App(Path(home))
        try:
            write_film(GIF, frames(app), SIZE, app.theme)
        finally:
            app.close()


if __name__ == "__main__":
    main()
