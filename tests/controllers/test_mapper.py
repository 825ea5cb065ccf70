"""The mapper, and the planner that drives as it does, on small levels that each have a snag."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from sim import InputError, Mode
from sim.controllers.mapper import Mapper
from sim.controllers.mapper.driving import Surroundings
from sim.controllers.mapper.layout import Layout
from sim.level.reading import parse_level
from sim.level.shapes import field_shape, free_space
from sim.recording.sketches import mind_at
from sim.recording.storage import load_recording, save_recording
from sim.results.audit import audit
from sim.run.briefing import briefings
from sim.run.simulation import Simulation, simulate

CUP = "{outline: [[3, 3], [9, 3], [9, 9], [8, 9], [8, 4], [4, 4], [4, 9], [3, 9]]}"
OPEN = "field: {width: 12, height: 12}\nrobots: {count: 3}\n"
PEN = "{wall: {path: [[4, 4], [9, 4], [9, 9], [4, 9], [4, 4]], thickness: 0.3}}"
LEVELS = {
    "cup": f"{OPEN}obstacles: [{CUP}]",
    "speck on a lane": f"{OPEN}obstacles: [{{circle: {{center: [3.02, 6], radius: 0.01}}}}]",
    "wall end on": f"{OPEN}obstacles: [{{wall: {{path: [[3, 4], [3, 9]], thickness: 0.01}}}}]",
    "door far outside the field": f"""{OPEN}obstacles:
        - wall: {{path: [[-12, 3], [8, 3], [8, 9], [-12, 9]], thickness: 0.3}}""",
    "one shut in": f"{OPEN}start: [[1, 1], [2, 1], [6, 6]]\nobstacles: [{PEN}]",
    "start far away": f"{OPEN}start: [[-14, -9], [22, 5], [1, 1]]",
    "all but one break down": f"""{OPEN}obstacles: [{CUP}]
breakdowns: [{{robot: 1, at: 0}}, {{robot: 3, at: 9}}]""",
    "queue in a passage of five radii": """field: {width: 14, height: 1.02, fenced: true}
robots: {count: 4}
start: [[5, 0.5], [5.6, 0.5], [6.2, 0.5], [6.8, 0.5]]""",
    "slanting passage of five radii": """field: {width: 12, height: 8, fenced: true}
robots: {count: 4}
start: [[1, 1], [2, 1], [11, 7], [10, 7]]
obstacles:
  - polygon: [[4, 0], [8, 0], [8, 5], [4, 2]]
  - polygon: [[4, 3.26], [8, 6.26], [8, 8], [4, 8]]""",
    "pointed field": """field: {outline: [[0, 0], [9, 1], [22, 11], [6, 5], [1, 7]], fenced: true}
robots: {count: 2}
start: [[1, 1], [2, 1]]""",
    "fat robots": f"field: {{width: 12, height: 12}}\nrobots: {{count: 3, radius: 0.4}}\n"
    f"obstacles: [{CUP}]",
    "noise": f"{OPEN}obstacles: [{CUP}]\nnoise: {{drift: 0.1, sensing: 0.05}}",
    "more robots than lanes": f"field: {{width: 10, height: 10}}\nrobots: {{count: 14}}\n"
    f"obstacles: [{CUP}]",
}


def level_of(text):
    return parse_level(text)[0]


def ground_within_reach(recording):
    """Worked out apart from the audit: near where a robot can get to with room to spare."""
    level, starts = recording.level, shapely.MultiPoint(recording.positions[0])
    wrecks = recording.positions[-1][recording.modes[-1] == Mode.BROKEN]
    free = free_space(level) - shapely.MultiPoint(wrecks).buffer(level.robots.radius)
    roomy = shapely.get_parts(free.buffer(-2.5 * level.robots.radius))
    roomy = shapely.union_all(roomy[shapely.dwithin(roomy, starts, level.robots.radius)])
    return roomy.buffer(0.75 * level.sensors.target.sure) & free & field_shape(level)


@pytest.mark.parametrize("controller", ["mapper", "planner"])
@pytest.mark.parametrize("name", LEVELS)
def test_it_senses_all_within_reach_touches_nothing_and_stops(name, controller):
    recording = simulate(level_of(LEVELS[name]), controller)
    assert (recording.outcome, len(recording.contacts)) == ("finished", 0)
    due = ground_within_reach(recording)
    assert due.area > 0.5 * audit(recording).free_area
    assert (audit(recording).missed & due).area < 1e-3
    steps = np.linalg.norm(np.diff(recording.positions, axis=0), axis=2)
    assert steps[3:].max() < 1.001 * recording.dt  # its first step shows a robot its drift


def test_on_open_ground_it_drives_straight_lanes_side_by_side():
    recording = simulate(level_of("field: {width: 8, height: 30}\nrobots: {count: 4}"), "mapper")
    assert np.ptp(recording.positions[..., 0], axis=0) == pytest.approx(0, abs=1e-9)
    assert np.ptp(recording.positions[..., 1], axis=1) == pytest.approx(0, abs=1e-9)
    assert recording.duration < 34


def test_a_wall_leaves_room_to_step_aside_only_on_the_other_side():
    text = "field: {width: 6, height: 12, fenced: true}\nstart: [[3, 3]]\nrobots: {count: 1}"
    layout = Layout.of(briefings(level_of(text), Mapper.equipment)[0])
    wall = np.array([-1.5 * layout.radius + 0j])
    sure, unsure = (Surroundings(layout, wall, [], doubt * layout.radius) for doubt in (0, 0.3))
    assert [sure.has_room(step * layout.radius) for step in (-1, -0.4, 3)] == [False, True, True]
    assert not unsure.has_room(-0.4 * layout.radius)
    assert unsure.free_share(-layout.radius) == pytest.approx(1.5 - 1.08 - 0.3)


def test_no_obstacle_is_known_before_it_is_seen():
    far_rock = f"{OPEN}obstacles: [{{circle: {{center: [3, 10], radius: 1}}}}]"
    with_rock, without = (simulate(level_of(text), "mapper") for text in (far_rock, OPEN))
    seen_on = int((~np.isnan(with_rock.nearest[..., 0])).any(axis=1).argmax())
    assert seen_on > 30
    assert (with_rock.positions[:seen_on] == without.positions[:seen_on]).all()
    assert len(mind_at(with_rock, seen_on, 0).walls) == 0
    assert len(mind_at(with_rock, seen_on + 5, 0).walls) > 0


def test_a_replay_holds_each_robots_map_work_and_way(tmp_path):
    save_recording(simulate(level_of(LEVELS["all but one break down"]), "mapper"), tmp_path / "r")
    replay = load_recording(tmp_path / "r")
    setting_out, at_the_end = mind_at(replay, 3, 1), mind_at(replay, replay.last_tick, 1)
    assert setting_out.way[0] == pytest.approx(replay.positions[3, 1])
    assert setting_out.way[-1] == pytest.approx(setting_out.work[0])
    assert len(at_the_end.work) == len(at_the_end.way) == 0
    free = free_space(replay.level)
    on_the_cup = shapely.distance(free.boundary, shapely.points(at_the_end.walls)) < 1e-6
    assert 100 < on_the_cup.sum() < len(on_the_cup)  # the rest lie on the wrecks
    wreck = mind_at(replay, replay.last_tick, 2)
    assert len(wreck.work) == 0 < len(wreck.walls) < len(at_the_end.walls)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("field: {width: 500, height: 10}\nrobots: {count: 201}", "at most 200 robots"),
        ("field: {width: 900, height: 900}\nrobots: {count: 50}", "Use a smaller field"),
    ],
)
def test_what_is_too_much_for_it_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        Simulation(level_of(text), "mapper")


@pytest.mark.parametrize("controller", ["paper", "complete"])
@pytest.mark.parametrize(
    ("change", "cause"), [({"fenced": True}, "a fence"), ({"start": ((1, 1),)}, "a start")]
)
def test_the_line_refuses_a_fence_or_a_start_and_the_mapper_is_the_default(
    controller, change, cause
):
    level = replace(level_of(OPEN), **change)
    with pytest.raises(InputError, match=f"{controller} cannot .* {cause}.* controller mapper"):
        Simulation(level, controller)
    assert Simulation(level).recording().controller == "mapper"


@pytest.mark.parametrize("controller", ["paper", "complete"])
def test_the_line_stalls_when_it_loses_a_robot_and_the_wreck_stays_put(controller):
    level = level_of(f"{OPEN}breakdowns: [{{robot: 2, at: 5}}]")
    recording = simulate(level, controller)
    assert recording.outcome == "stalled"
    assert (recording.modes[:, 1] == Mode.BROKEN).argmax() == 25
    assert np.ptp(recording.positions[25:, 1], axis=0).max() == 0


def test_pricing_only_the_work_nearby_gives_the_choices_that_pricing_all_would(monkeypatch):
    level = level_of(f"field: {{width: 24, height: 14}}\nrobots: {{count: 4}}\nobstacles: [{CUP}]")
    paths = []
    for lanes in (0.2, 1000):
        monkeypatch.setattr("sim.controllers.mapper.choosing.FIRST_RANGE", lanes)
        paths.append(simulate(level, "mapper").positions)
    assert np.array_equal(*paths)


def test_a_flood_that_settles_for_the_first_free_work_still_misses_nothing(monkeypatch):
    monkeypatch.setattr("sim.controllers.mapper.choosing.FAR", 0)
    monkeypatch.setattr("sim.controllers.mapper.choosing.LARGE_MAP", 0)
    recording = simulate(level_of(LEVELS["one shut in"]), "mapper")
    assert recording.outcome == "finished"
    assert (audit(recording).missed & ground_within_reach(recording)).area < 1e-3
