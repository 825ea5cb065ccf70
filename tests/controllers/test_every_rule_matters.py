"""Each row is taken away in turn. `python benchmarks/rule_levels.py` finds the levels afresh."""

from functools import cache

import numpy as np
import pytest

from sim import bundled
from sim.controllers.registry import find_design
from sim.controllers.status import ONLY_A_CASE, switchable
from sim.controllers.team_spec import BUILT_IN, TeamSpec
from sim.level.legality import broken_assumptions
from sim.level.reading import read_level
from sim.results.audit import audit
from sim.run.simulation import Simulation

TICKS = 10  # between two comparisons
ROWS = {
    (name, rule.name): rule
    for name in BUILT_IN
    for rule in switchable(find_design(name).controller.rule_texts)
}
REPAIRS = [row for row, rule in ROWS.items() if rule.origin == "repair"]
CASES = [row for row, rule in ROWS.items() if ONLY_A_CASE in rule.source]
OTHERS = [row for row in ROWS if row not in REPAIRS + CASES]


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


def with_and_without(controller, rule, path=None):
    path = path or bundled.level_for_rule(controller, rule)
    assert path, f"Run: python benchmarks/rule_levels.py {controller} --missing"
    usual = usual_run(path, controller)
    return usual, Simulation(usual.level, TeamSpec(controller).without(rule))


def comes_to_harm(usual, changed):
    """It stalls, touches something or misses over 0.2 m² more, where the usual run does not."""
    usual.run_to_end()
    changed.run_to_end()
    usual, changed = usual.recording(), changed.recording()
    assert (usual.outcome, len(usual.contacts)) == ("finished", 0)
    if changed.outcome != "finished" or len(changed.contacts):
        return True
    return audit(changed).missed_area > audit(usual).missed_area + 0.2


@pytest.mark.parametrize(("controller", "rule"), REPAIRS)
def test_a_legal_level_comes_to_harm_without_a_repair(controller, rule):
    usual, changed = with_and_without(controller, rule)
    assert not broken_assumptions(usual.level)
    assert comes_to_harm(usual, changed)


@pytest.mark.parametrize(("controller", "rule"), OTHERS)
def test_the_run_changes_without_it(controller, rule):
    usual, changed = with_and_without(controller, rule)
    assert differ(usual, changed)
    if ROWS[controller, rule].origin == "refinement" and not broken_assumptions(usual.level):
        assert not comes_to_harm(usual, changed)


@pytest.mark.parametrize(("controller", "rule"), CASES)
def test_a_row_that_only_names_a_case_fires_and_changes_no_path(controller, rule):
    assert bundled.level_for_rule(controller, rule) is None
    fired = False
    for name in ("small-0", "narrow-5"):
        runs = with_and_without(controller, rule, bundled.RULE_LEVELS / f"{name}.yaml")
        for run in runs:
            run.run_to_end()
        usual, changed = (run.recording() for run in runs)
        assert np.array_equal(usual.positions, changed.positions)
        fired |= rule in {usual.rule_texts[index].name for index in np.unique(usual.rules)}
    assert fired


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
