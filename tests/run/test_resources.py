"""What a team spends, the paper's claim about its memory, and the table that compares teams."""

import json
import random
from dataclasses import dataclass, replace

import numpy as np
import pytest
import shapely

import sim
from sim.cli import main
from sim.level.model import Circle, Level, Rectangle, Robots, Wall
from sim.recording.storage import load_recording
from sim.results.report import Report
from sim.results.resources import Resources
from sim.results.standings import Standing, race_table, ranking
from sim.run.simulation import simulate
from sim.run.sizes import size_of
from sim.words import in_bytes

STRIP = Level(8, 20, robots=Robots(count=4))


@dataclass(slots=True)
class Slotted:
    number: float
    other: object


def test_an_object_is_weighed_by_its_data_alone():
    grid = np.zeros((10, 10), np.uint8)
    assert size_of((1, 2.0, 3j, True, None, sim.Mode.RUN, "né")) == 8 + 8 + 16 + 1 + 1 + 1 + 3
    assert size_of({"ab": [grid, grid.ravel(), grid[2:]]}) == 2 + 100
    assert size_of([random.Random(1), len, Slotted, shapely.Point(1, 2)]) == 8 + 16
    ring = Slotted(1.0, None)
    ring.other = [ring, np.float32(1)]
    assert size_of(ring) == 8 + 4
    del ring.other
    assert size_of(ring) == 8


class Diarist(sim.Controller):
    """Remembers a number a tick for 50 ticks, forgets them all, and stops on tick 100."""

    def __init__(self, briefing):
        super().__init__(briefing)
        self.diary, self.tick = [], -1

    def step(self, seen):
        self.tick += 1
        self.diary = [*self.diary, 0.5] if self.tick < 50 else self.diary * (self.tick < 70)
        self.message, self.done = (1.0, True) if self.tick < 30 else None, self.tick == 100
        return 0, 1


def test_memory_is_the_peak_and_radio_the_sum():
    class Blank(Diarist):
        def step(self, seen):
            velocity, self.diary = super().step(seen), []
            return velocity

    diarist, blank = (sim.run_level(STRIP, c, resources=True).resources for c in (Diarist, Blank))
    assert diarist.memory_bytes - blank.memory_bytes == 50 * 8 - 8  # by then it has no message
    assert diarist.bytes_sent == 4 * 30 * 9
    assert (diarist.bytes_changed, diarist.metres_above_speed) == (4 * 9, 0)
    assert diarist.gps_robots == 2
    assert diarist.metres_driven == pytest.approx(4 * 20)
    # The line starts 3 m short and senses 1 m ahead, less the notches between its discs.
    assert diarist.seconds_to_50 == pytest.approx(3 + 10 - np.pi / 4, abs=0.2)
    assert diarist.seconds_to_99 is None


@pytest.mark.parametrize(
    ("say", "changes"),
    [
        (lambda robot: {"far": np.array([robot.tick // 5])}, 4),  # new, but mostly equal
        (lambda robot: robot.note.update(far=robot.tick // 5) or robot.note, 4),  # in place
        (lambda robot: [[0.5], []] if robot.tick < 5 else [[], [0.5]], 2),
        (lambda robot: None if robot.tick == 9 else 0.5, 2),  # after a silence it is news again
    ],
)
def test_a_message_counts_as_changed_when_its_data_has(say, changes):
    class Talker(sim.Controller):
        def __init__(self, briefing):
            super().__init__(briefing)
            self.tick, self.note = -1, {}

        def step(self, seen):
            self.tick += 1
            self.message, self.done = say(self), self.tick == 19
            return 0, 1.5 if self.tick < 4 else 1

    run = sim.Stepper(STRIP, Talker, robots=1, resources=True)
    while run.step():
        pass
    spent = run.replay().report.resources
    assert spent.bytes_changed == changes * size_of(run.controllers[0].message)
    assert spent.metres_above_speed == pytest.approx(4 * 0.2 * 1.5)


def test_an_ordinary_run_counts_nothing_and_counting_changes_nothing(monkeypatch):
    counting = simulate(STRIP, count_resources=True)
    monkeypatch.setattr("sim.run.counting.size_of", lambda _: pytest.fail("it was counted"))
    ordinary = simulate(STRIP)
    assert Report.of(ordinary).resources is None
    assert np.array_equal(ordinary.positions, counting.positions)


def test_ground_that_is_shut_off_does_not_count_against_the_milestones():
    pen = Wall(((3, 3), (9, 3), (9, 9), (3, 9), (3, 3)), 0.3)
    level = Level(12, 12, robots=Robots(count=3), obstacles=(pen,))
    report = Report.of(simulate(level, "mapper", count_resources=True))
    assert report.missed_area > 0.1 * report.free_area
    assert report.resources.seconds_to_99 <= report.duration


def peak(controller, width, height, robots, *obstacles):
    level = Level(width, height, robots=Robots(count=robots), obstacles=obstacles)
    recording = simulate(level, controller, count_resources=True)
    assert recording.outcome == "finished"
    return recording.spending.memory_bytes


@pytest.mark.parametrize("controller", ["paper", "complete"])
def test_the_paper_s_claim_that_memory_grows_with_neither_the_field_nor_the_team(controller):
    rock = Circle((10, 8), 2)
    small = peak(controller, 20, 16, 10, rock)
    # Which ticks are looked at, and who is in sight on them, may differ by one robot's message.
    assert peak(controller, 40, 60, 10, rock) == pytest.approx(small, abs=120)
    assert peak(controller, 120, 16, 60, rock) == pytest.approx(small, abs=120)


def test_who_sends_less_depends_on_whether_a_repeat_counts():
    level = Level(20, 20, obstacles=(Circle((10, 10), 3),))
    line, mapper = (simulate(level, t, count_resources=True).spending for t in ("paper", "mapper"))
    assert line.bytes_changed < mapper.bytes_changed <= mapper.bytes_sent < line.bytes_sent


def test_the_same_count_shows_a_map_growing():
    assert peak("mapper", 24, 24, 4) > 2 * peak("mapper", 8, 8, 4)


def test_a_supervisor_is_counted_apart_from_its_robots():
    small, large = (
        simulate(replace(STRIP, height=height), "planner", count_resources=True).spending
        for height in (8, 30)
    )
    assert 0 < small.supervisor_bytes < large.supervisor_bytes
    assert simulate(STRIP, "mapper", count_resources=True).spending.supervisor_bytes == 0


def test_a_queue_round_a_wide_rock_fills_a_robot_s_sight_and_no_more():
    peaks = [peak("paper", 2 * n, 12, n, Rectangle((n, 6), (1.2 * n, 2))) for n in (20, 32)]
    assert peaks[1] == pytest.approx(peaks[0], abs=120)


def test_the_command_prints_and_records_them(tmp_path, capsys):
    file = tmp_path / "run.npz"
    main(["run", "empty-strip", "--resources", "--json", "--record", str(file)])
    printed = json.loads(capsys.readouterr().out)["resources"]
    report = Report.of(load_recording(file))
    assert report.resources == Resources(**printed)
    assert "Resources 2 robots with GPS" in str(report)


@pytest.mark.parametrize(
    ("count", "text"), [(0, "0 B"), (999, "999 B"), (1234, "1.23 kB"), (999_600, "1 MB")]
)
def test_bytes_in_words(count, text):
    assert in_bytes(count) == text


def test_a_race_is_ranked_by_ground_and_then_by_who_had_it_first():
    quick_start, steady = np.array([0, 0.6, 0.7, 0.8, 1]), np.array([0, 0.2, 0.4, 0.6, 0.8, 1])
    curves = [(quick_start, 1.0), (steady, 0.5), (quick_start, 1.0)]

    def ranks(now):
        return [(place.rank, place.team) for place in ranking(curves, now)]

    assert ranks(0) == [(1, 0), (1, 1), (1, 2)]
    assert ranks(1) == [(1, 0), (1, 2), (3, 1)]
    assert ranks(2) == ranks(99) == [(1, 1), (2, 0), (2, 2)]


def test_the_table_gives_no_prize_to_a_team_that_did_not_do_the_work():
    spent = Resources(2, 900, 0, 2_000_000, 2400, 100, 200, 240, 500_000)
    stuck = replace(spent, metres_driven=10, seconds_to_90=None, seconds_to_99=None)
    table = race_table(
        [
            Standing("line", "finished", 250, 3.5, spent),
            Standing("ants", "timeout", 200, 0, replace(spent, gps_robots=0, metres_driven=5000)),
            Standing("stuck", "stalled", 5, 900, stuck),
            Standing("refused", "cannot run"),
        ]
    )
    assert table.markdown().splitlines()[2:] == [
        "| line | **250 s** | 3.5 m² | **100 s** | **200 s** | **240 s** | 2 | **900 B** | "
        "**2 MB** | **500 kB** | **2,400 m** |",
        "| ants | stopped, 200 s | **none** | **100 s** | **200 s** | **240 s** | **0** | "
        "**900 B** | **2 MB** | **500 kB** | 5,000 m |",
        "| stuck | stalled, 5.0 s | 900.0 m² | 100 s | – | – | 2 | 900 B | 2 MB | 500 kB | 10 m |",
        "| refused | cannot run |" + " – |" * 9,
    ]
