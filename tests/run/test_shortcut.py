"""A run of the line is the same whether or not its robots' decisions are repeated for them."""

from dataclasses import replace

import numpy as np
import pytest

from sim.controllers.line.member import Member
from sim.level.generate import random_level
from sim.level.model import Breakdown, Circle, Level, Robots, Shove
from sim.run.shortcut import Shortcut
from sim.run.simulation import simulate

TWO_STRIPS = Level(20, 8, robots=Robots(5), obstacles=(Circle((5, 4), 2),))
LEVELS = {
    "two strips": TWO_STRIPS,
    "shoved": replace(TWO_STRIPS, shoves=(Shove(0, 11, (0.5, 0.5)),)),
    "broken": replace(TWO_STRIPS, breakdowns=(Breakdown(4, 11),)),
    "narrow, where a waiting robot counts ticks": random_level(25, "small", gap=0.5),
}


@pytest.mark.parametrize("controller", ["paper", "complete"])
@pytest.mark.parametrize("name", LEVELS)
def test_it_saves_decisions_and_changes_nothing(name, controller, monkeypatch):
    asked, step = [], Member.step
    monkeypatch.setattr(Member, "step", lambda robot, seen: asked.append(1) or step(robot, seen))
    quick = simulate(LEVELS[name], controller)
    assert len(asked) < quick.modes.size

    def always_ask(shortcut, seen):
        return shortcut._robot.step(seen), shortcut._robot.status()

    monkeypatch.setattr(Shortcut, "decide", always_ask)
    full = simulate(LEVELS[name], controller)
    for array in ("positions", "modes", "rules", "flags", "leaders", "followers"):
        assert np.array_equal(getattr(quick, array), getattr(full, array))
