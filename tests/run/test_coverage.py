from dataclasses import replace

import numpy as np
import pytest

from sim.level.model import Level, Rectangle, Robots
from sim.level.reading import read_level
from sim.results.audit import audit
from sim.results.coverage import Coverage
from sim.run.simulation import Simulation, simulate


@pytest.fixture(scope="module")
def recording():
    return simulate(read_level("missed-mine")[0])


def test_the_share_agrees_with_the_audit_on_the_way_and_at_the_end(recording):
    coverage = Coverage.of(recording)
    for tick in (40, 120, recording.last_tick):
        exact = audit(replace(recording, positions=recording.positions[: tick + 1]))
        share = 1 - exact.missed_area / exact.free_area
        assert coverage.share(tick) == pytest.approx(share, abs=0.004)
    assert coverage.share(1e9) < 1
    assert len(coverage.curve()) == recording.last_tick + 1
    assert (np.diff(coverage.curve()) >= 0).all()


def test_following_a_growing_run_gives_the_same_curve(recording):
    simulation, coverage = Simulation(recording.level), Coverage(recording.level)
    while simulation.outcome is None:
        simulation.advance(7)
        coverage.extend(simulation.recording())
    while not coverage.extend(simulation.recording()):
        pass
    assert coverage.curve().tolist() == Coverage.of(recording).curve().tolist()


def test_one_call_does_only_a_slice(recording):
    coverage = Coverage(recording.level)
    assert not coverage.extend(recording)
    assert 0 < coverage.tick < recording.last_tick / 4


def test_ground_passed_between_two_ticks_counts(recording):
    level = Level(2, 10, robots=Robots(count=1))
    leap = replace(recording, level=level, positions=np.array([[[1.0, -3]], [[1, 13]]]))
    assert Coverage.of(leap).curve().tolist() == [0, 1]


def test_a_field_with_no_free_ground_is_covered(recording):
    level = Level(2, 2, obstacles=(Rectangle((1, 1), (4, 2)),))
    assert Coverage.of(replace(recording, level=level)).share(5) == 1
