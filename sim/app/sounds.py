"""A few quiet sounds, made in code. With no sound device there are none, and nothing is said."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

import numpy as np
import pygame
from numpy.typing import NDArray

from sim.recording.model import Recording
from sim.view.happenings import Kind, happenings_between

RATE = 44_100  # samples a second
LOUDEST = 0.14  # of full scale
LEAST_GAP = 0.18  # seconds between two sounds of one kind
BUSY_STEP, LONGEST_STEP = 0.4, 8.0  # simulated seconds in one frame; 16x is about 0.27

# Each note is its start and its length in seconds, its first and last pitch in hertz, and its
# loudness. Of several happenings in one frame, the first in this order is heard.
Note = tuple[float, float, float, float, float]
TUNES: dict[Kind, tuple[Note, ...]] = {
    "finish": tuple((0.1 * n, 0.7, hz, hz, 0.7) for n, hz in enumerate((523, 659, 784, 1047))),
    "find": ((0, 0.16, 784, 784, 0.8), (0.07, 0.34, 1175, 1175, 0.8)),
    "breakdown": ((0, 0.55, 330, 110, 0.9),),
    "bump": ((0, 0.13, 210, 80, 1.0),),
    "shove": ((0, 0.24, 200, 480, 0.6),),
    "merge": ((0, 0.08, 520, 660, 0.35),),
}


def samples_of(notes: tuple[Note, ...]) -> NDArray[np.float64]:
    """Synthesise soft, plucked notes, as samples between -1 and 1."""
    samples = np.zeros(round(RATE * max(start + length for start, length, *_ in notes)) + 1)
    for start, length, first, last, loudness in notes:
        share = np.linspace(0, 1, int(RATE * length))
        phase = 2 * np.pi * np.cumsum(first * (last / first) ** share) / RATE
        swell = np.minimum(share * length / 0.006, 1) * (1 - share) ** 3  # or the ends would click
        tone = LOUDEST * loudness * swell * (np.sin(phase) + 0.2 * np.sin(2 * phase))
        samples[int(RATE * start) :][: len(tone)] += tone
    return samples


class Sounds:
    """Plays the sounds of a run as its playhead moves. The device is opened for the first."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._last_heard: dict[Kind, float] = {}

    def play_between(self, recording: Recording, from_tick: float, to_tick: float) -> Kind | None:
        """Play at most one sound for a frame's step of the playhead, and return its kind.

        A jump or a step back is silent, and in fast play only the finish is heard.
        """
        seconds, now = (to_tick - from_tick) * recording.dt, self._clock()
        if not 0 < seconds <= LONGEST_STEP:
            return None
        kinds = {happening.kind for happening in happenings_between(recording, from_tick, to_tick)}
        for kind in TUNES:
            rested = now - self._last_heard.get(kind, -LEAST_GAP) >= LEAST_GAP
            if kind in kinds and rested and (seconds <= BUSY_STEP or kind == "finish"):
                self._last_heard[kind] = now
                if sound := self._sounds.get(kind):
                    sound.play()
                return kind
        return None

    @cached_property
    def _sounds(self) -> dict[Kind, pygame.mixer.Sound]:
        try:
            with _stderr_silenced():
                pygame.mixer.init(RATE, size=-16, channels=1, allowedchanges=0)
        except (pygame.error, NotImplementedError):  # no device, or a pygame without its mixer
            return {}
        waves = {kind: 32767 * samples_of(notes) for kind, notes in TUNES.items()}
        return {
            kind: pygame.mixer.Sound(buffer=wave.astype(np.int16).tobytes())
            for kind, wave in waves.items()
        }


@contextmanager
def _stderr_silenced() -> Iterator[None]:
    """Hide the complaints that ALSA prints by itself, past Python, when it finds no sound card."""
    if not sys.__stderr__:  # started with no console
        yield
        return
    kept = os.dup(2)
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 2)
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)
