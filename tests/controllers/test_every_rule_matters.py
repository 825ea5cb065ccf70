"""Each row is taken away in turn. `python benchmarks/rule_levels.py` finds the levels afresh."""

from functools import cache

import numpy as np
import pytest

from sim import bundled
from sim.controllers.naming import without
from sim.controllers.registry import BUILT_IN, find_design
from sim.level.reading import read_level
from sim.run.simulation import Simulation

TICKS = 10  # between two comparisons
ROWS = [(name, rule) for name in BUILT_IN for rule in find_design(name).controller.book.switchable]


@cache
def usual_run(path, controller):
    """Shared by the rows that have this level, and advanced only as far as they need."""
    return Simulation(read_level(path)[0], controller)


def differ(usual, changed):
    """Visibly: a robot is over half its radius from where it would be, or the run goes wrong."""
    while True:
        changed.advance(TICKS)
        usual.advance(changed.tick - usual.tick)
        ticks = min(usual.tick, changed.tick) + 1
        one, other = (run.recording() for run in (usual, changed))
        apart = np.abs(one.positions[:ticks] - other.positions[:ticks]).max()
        if apart > one.level.robots.radius / 2:
            return True
        if changed.outcome:
            usual.run_to_end()
            return changed.outcome != usual.outcome or len(other.contacts) > 0


@pytest.mark.parametrize(("controller", "rule"), ROWS)
def test_the_run_changes_without_it(controller, rule):
    path = bundled.level_for_rule(controller, rule)
    assert path, f"Run: python benchmarks/rule_levels.py {controller} --missing"
    usual = usual_run(path, controller)
    assert differ(usual, Simulation(usual.level, without(controller, [rule])))


def test_a_run_does_not_differ_from_itself():
    usual = usual_run(bundled.level_for_rule("paper", "blocked"), "paper")
    assert not differ(usual, Simulation(usual.level, "paper"))


def test_only_rows_that_can_be_switched_off_have_a_level():
    assert bundled.level_for_rule("paper", "advance") is None
    assert bundled.level_for_rule("mine.py:Mine", "blocked") is None


def test_no_level_is_kept_for_no_rule_and_none_can_be_saved_over():
    used = {bundled.level_for_rule(*row) for row in ROWS} - {None}
    assert used == set(bundled.RULE_LEVELS.glob("*.yaml"))
    assert all(map(bundled.is_bundled, used))
