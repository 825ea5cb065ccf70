import os
import subprocess
import sys

import numpy as np
import pygame
import pytest

from sim.app.sounds import TUNES, Sounds, samples_of
from sim.level.reading import read_level
from sim.run.simulation import simulate


@pytest.fixture(scope="module")
def recording():
    return simulate(read_level("missed-mine")[0])


@pytest.fixture(autouse=True)
def speaker(monkeypatch):
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
    yield
    pygame.mixer.quit()


def heard(recording, speed):
    frames = [0]
    sounds, step = Sounds(lambda: frames[0] / 60), speed / 60 / recording.dt
    kinds = []
    for tick in np.arange(0, recording.last_tick, step):
        frames[0] += 1
        kinds.append(sounds.play_between(recording, tick, min(tick + step, recording.last_tick)))
    return [kind for kind in kinds if kind]


def test_each_find_is_heard_and_then_the_finish(recording):
    kinds = heard(recording, speed=2)
    assert kinds.count("find") == np.isfinite(recording.found_at).sum()
    assert "merge" in kinds and kinds[-1] == "finish"
    assert pygame.mixer.get_init()


def test_fast_play_jumps_and_rewinding_are_quiet(recording):
    assert heard(recording, speed=64) == ["finish"]
    assert Sounds().play_between(recording, 0, recording.last_tick) is None
    assert Sounds().play_between(recording, recording.last_tick, recording.last_tick - 1) is None


@pytest.mark.parametrize("kind", TUNES)
def test_a_sound_is_quiet_and_does_not_click(kind):
    samples = samples_of(TUNES[kind])
    assert 0.03 < np.abs(samples).max() < 0.25
    assert samples[0] == samples[-1] == 0


@pytest.mark.skipif(sys.platform != "linux", reason="ALSA is Linux's")
def test_with_no_device_nothing_is_said_and_nothing_fails():
    script = (
        "import pygame; from sim.app.sounds import Sounds; from sim.level.model import Level;"
        "from sim.run.simulation import simulate; run = simulate(Level(4, 4));"
        "Sounds().play_between(run, run.last_tick - 1, run.last_tick);"
        "assert not pygame.mixer.get_init()"
    )
    missing = {"SDL_AUDIODRIVER": "alsa", "AUDIODEV": "none", "PYGAME_HIDE_SUPPORT_PROMPT": "1"}
    ended = subprocess.run(
        [sys.executable, "-c", script], env=os.environ | missing, capture_output=True
    )
    assert (ended.returncode, ended.stdout, ended.stderr) == (0, b"", b"")
