"""Makes the pictures of the window in the README and the manual: `python docs/make_pictures.py`.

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
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
os.environ["SDL_VIDEODRIVER"] = "dummy"

import numpy as np
import pygame

from sim.app.application import App
from sim.app.filing import read_source
from sim.app.screens.studio import Studio
from sim.export.film import RATES, write_film
from sim.level.model import Circle, Wall

IMAGES = Path(__file__).parent / "images"
FILM_SIZE, STILL_SIZE = (1100, 680), (1280, 760)
RATE = RATES[".gif"]  # frames a second
ROCK = 23 + 26j  # metres
SHOVED, SHOVE = 13, -1.6 + 2.2j  # the robot, from 0, and metres
DRAW, GRAB, END = (0.8, 2.2), (3.2, 4.4), 17.0  # seconds at which the button goes down and up
ARROW = np.array([(0, 0), (0, 18), (4, 14), (8, 21), (11, 20), (8, 13), (13, 13)])


def progress(seconds: float, start: float, end: float) -> float:
    return min(max((seconds - start) / (end - start), 0), 1)


def hand(seconds: float, robot: complex) -> complex:
    """Return where the pointer is: it draws a ring, drags the robot, and gets out of the way."""
    turn = math.tau * progress(seconds, *DRAW)
    ring = ROCK + cmath.rect(3.4 + 0.5 * math.sin(2 * turn) + 0.2 * math.sin(5 * turn), turn)
    place = ring + (robot - ring) * progress(seconds, DRAW[1] + 0.1, GRAB[0] - 0.2)
    place += SHOVE * progress(seconds, GRAB[0] + 0.1, GRAB[1] - 0.5)
    away = 1 - progress(seconds, 0, DRAW[0]) + progress(seconds, GRAB[1] + 0.1, GRAB[1] + 1)
    return place + (20 - 10j) * away**2


def settle(studio: Studio, window: pygame.Surface) -> None:
    studio.app.frame(window, (), 0)
    while studio.app.jobs or not all(run.done for run in studio.bench.session.wanted):
        time.sleep(0.05)
        studio.app.frame(window, (), 0)
    studio.app.frame(window, (), 0)


def frames(studio: Studio) -> Iterator[pygame.Surface]:
    window, bench, robot = pygame.Surface(FILM_SIZE, depth=32), studio.bench, 0j
    kinds = (pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP) * 2
    buttons = {round(at * RATE): kind for at, kind in zip(DRAW + GRAB, kinds, strict=True)}
    for number in range(round(END * RATE)):
        settle(studio, window)
        if number <= GRAB[0] * RATE:
            robot = complex(*bench.run.recording.positions[int(bench.tick), SHOVED])
        place = hand(number / RATE, robot)
        pixel = bench.camera_control.camera.to_screen((place.real, place.imag))
        events = [pygame.Event(pygame.MOUSEMOTION, pos=pixel)]
        if number in buttons:
            events.append(pygame.Event(buttons[number], pos=pixel, button=pygame.BUTTON_LEFT))
        bench.player.speed = 2 if number < (GRAB[1] + 2) * RATE else 4
        studio.app.frame(window, events, 1 / RATE)
        picture = window.copy()
        pygame.draw.polygon(picture, "white", ARROW + pixel)
        pygame.draw.polygon(picture, "black", ARROW + pixel, 1)
        yield picture


def stills(studio: Studio) -> None:
    window, bench = pygame.Surface(STILL_SIZE, depth=32), studio.bench

    def save(name: str) -> None:
        for _ in range(2):  # the legend is that of the frame before
            settle(studio, window)
        pygame.image.save(window, IMAGES / name)

    settle(studio, window)
    bench.player.seek(21)
    save("first-screen.png")
    bench.robot = 6
    studio.sidebar.show("Rules")
    save("details.png")
    bench.robot, studio.sidebar.open = None, False
    added = (Circle((22, 27), 3), Wall(((28, 32), (29, 24), (35, 25)), 0.4))
    bench.document.edit(replace(bench.document.level, obstacles=bench.run.level.obstacles + added))
    studio.remedies.make_legal.action()
    save("make-it-legal.png")


@contextmanager
def meadow() -> Iterator[Studio]:
    with tempfile.TemporaryDirectory() as home:
        app = App(Path(home))
        app.preferences.hinted = app.preferences.muted = True
        app.push(studio := Studio(app, read_source("meadow", None)))
        try:
            yield studio
        finally:
            app.close()


def main() -> None:
    pygame.display.init()
    pygame.display.set_mode((1, 1))
    with meadow() as studio:
        stills(studio)
    with meadow() as studio:
        write_film(IMAGES / "sweep.gif", frames(studio), FILM_SIZE, studio.app.theme)
        print(studio.bench.run.recording.outcome, studio.bench.document.level.shoves)


if __name__ == "__main__":
    main()
