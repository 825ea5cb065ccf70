"""A run in another process is the run that this one would have made."""

import multiprocessing
from dataclasses import fields
from itertools import takewhile

import numpy as np
import pytest

from sim.controllers.team_spec import TeamSpec
from sim.errors import InputError
from sim.level.model import Circle, Level, Robots
from sim.recording.model import Recording
from sim.run.simulation import simulate
from sim.run.streaming import growing_recordings

LEVEL = Level(24, 20, robots=Robots(6), obstacles=(Circle((6, 10), 3),), targets=((1, 5),))


def recordings(level=LEVEL, controller="paper"):
    return growing_recordings(level, TeamSpec.parse(controller), lambda: None)


def guest(tmp_path, last_words):
    (tmp_path / "guest.py").write_text(
        "import os\nfrom sim import Controller\n\n"
        "class Guest(Controller):\n"
        "    ticks = 0\n"
        "    def step(self, seen):\n"
        "        self.ticks += 1\n"
        f"        return (0, 1) if self.ticks < 9 else {last_words}\n"
    )
    return f"{tmp_path / 'guest.py'}:Guest"


def test_the_chunks_add_up_to_the_ground_visited():
    *earlier, last = recordings()
    whole = simulate(LEVEL)
    for field in fields(Recording):
        np.testing.assert_equal(getattr(last, field.name), getattr(whole, field.name))
    assert earlier
    for part in earlier:
        assert part.outcome is None
        assert np.array_equal(part.positions, whole.positions[: part.last_tick + 1])


def test_a_run_that_is_dropped_leaves_its_process_for_the_next():
    dropped = recordings(Level(2000, 2000))
    next(dropped)
    before = set(multiprocessing.active_children())
    dropped.close()
    *_, last = recordings()
    assert (last.outcome, last.positions.shape[1]) == ("finished", 6)
    assert set(multiprocessing.active_children()) <= before


def test_a_controllers_fault_comes_after_the_ticks_before_it(tmp_path):
    seen = []
    with pytest.raises(InputError, match="line 8: ZeroDivisionError"):
        seen.extend(recordings(controller=guest(tmp_path, "1 / 0")))
    assert seen[-1].last_tick == 7


def test_a_process_that_dies_is_told_of_and_replaced(tmp_path):
    with pytest.raises(InputError, match="process ended"):
        list(recordings(controller=guest(tmp_path, "os._exit(3)")))
    assert list(recordings())[-1].outcome == "finished"


def test_a_slow_controller_is_heard_from_on_every_tick(tmp_path):
    slow = recordings(controller=guest(tmp_path, "__import__('time').sleep(0.01) or (0, 1)"))
    ticks = [each.last_tick for each in takewhile(lambda each: each.last_tick < 14, slow)]
    slow.close()
    assert ticks[-3:] == [11, 12, 13]


def test_a_module_beside_a_controller_is_read_anew_for_each_run(tmp_path):
    (tmp_path / "paced.py").write_text(
        f"import sys\nsys.path.append({str(tmp_path)!r})\n"
        "from pace import PACE\nfrom sim import Controller\n\n"
        "class Paced(Controller):\n"
        "    def step(self, seen):\n"
        "        return (0, PACE)\n"
    )
    for pace in (0.5, 0.125):
        (tmp_path / "pace.py").write_text(f"PACE = {pace}")
        *_, last = recordings(Level(4, 2, robots=Robots(2)), f"{tmp_path / 'paced.py'}:Paced")
        assert np.diff(last.positions[:2, 0, 1]) == pytest.approx(pace * last.dt)
