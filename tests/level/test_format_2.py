from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from sim.errors import InputError
from sim.level.legality import broken_assumptions
from sim.level.model import Breakdown, Level, Outline, Robots, Wall
from sim.level.overrides import overridden
from sim.level.reading import parse_level, read_level
from sim.level.start import start_places
from sim.level.writing import level_text, save_level
from sim.recording.storage import load_recording, save_recording
from sim.run.simulation import Simulation

FIXTURE = Path(__file__).parents[1] / "fixtures" / "format-2.yaml"
OPEN = "field: {width: 20, height: 20}\n"
FENCED = "field: {width: 20, height: 20, fenced: true}\n"
ROCK = "obstacles: [circle: {center: [5, 5], radius: 2}]\n"
CELL = "obstacles: [wall: {path: [[4, 4], [5, 4], [5, 5], [4, 5], [4, 4]], thickness: 0.1}]\n"


def level_of(text):
    return parse_level(text)[0]


def test_the_fixture_is_read_with_its_box_at_the_origin():
    assert read_level(FIXTURE)[0] == Level(
        16,
        12.3,
        "Format 2",
        Robots(3),
        obstacles=(
            Outline(((2.9, 4), (6.9, 4), (6.9, 5), (3.9, 5), (3.9, 8), (2.9, 8))),
            Wall(((9.9, 0), (9.9, 5), (12.9, 6)), 0.3),
        ),
        targets=((14.1, 2),),
        outline=((0, 0), (16, 0), (16, 10), (7.9, 12.3), (0, 10)),
        fenced=True,
        start=((1, 1), (3.2, 1)),
        breakdowns=(Breakdown(1, 4.5),),
        origin=(100.1, -50),
    )


def test_a_recording_is_saved_in_the_files_own_coordinates(tmp_path):
    simulation = Simulation(read_level(FIXTURE)[0])
    simulation.advance(5)
    run = simulation.recording()
    save_recording(run, tmp_path / "run.npz")
    with np.load(tmp_path / "run.npz") as arrays:
        assert arrays["positions"][0, 1] == pytest.approx([103.3, -49])
        assert np.nanmin(arrays["sketches"][:, 3]) > 100 and "[108, -37.7]" in str(arrays["level"])
    loaded = load_recording(tmp_path / "run.npz")
    assert loaded.level == run.level
    np.testing.assert_allclose(loaded.positions, run.positions)
    np.testing.assert_allclose(loaded.sketches, run.sketches, atol=1e-9)


def test_a_saved_level_is_at_the_origin_with_a_start_and_in_the_oldest_format_that_holds_it(
    tmp_path,
):
    level = replace(read_level(FIXTURE)[0], start=())
    save_level(level, tmp_path / "saved.yaml")
    start = tuple(start_places(level))
    assert read_level(tmp_path / "saved.yaml")[0] == replace(level, origin=(0, 0), start=start)
    assert level_text(level).startswith("format: 2")
    assert level_text(level_of("format: 2\n" + OPEN + ROCK)).startswith("format: 1")


def test_a_field_on_a_national_grid_is_within_the_limits():
    corners = "[[500000, 5700000], [500030, 5700000], [500000, 5700020.5]]"
    level = level_of(f"field: {{outline: {corners}}}\nobstacles: [polygon: {corners}]")
    assert level.outline == level.obstacles[0].corners == ((0, 0), (30, 0), (0, 20.5))


@pytest.mark.parametrize(
    ("typed", "tidy"),
    [
        (FENCED.replace("true", "Yes"), FENCED),
        (FENCED.replace("true", "'off'"), OPEN),
        (OPEN + "start: [2, 3]", OPEN + "start: [[2, 3]]"),
        (OPEN + "Start: (2, 3), (4, 3)", OPEN + "start: [[2, 3], [4, 3]]"),
        (OPEN + "breakdowns: {robot: 1, at: 3}", OPEN + "breakdowns: [{robot: 1, at: 3}]"),
        (
            "format: 1\nfield:\n  outline: (0, 0), (9, 0), (9, 0), (0, 9), (0, 0)",
            "field: {outline: [[0, 0], [9, 0], [0, 9]]}",
        ),
    ],
)
def test_ways_of_typing_that_make_no_difference(typed, tidy):
    assert level_of(typed) == level_of(tidy)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("#\nfield: {outline: [[10, 10], [20, 20], [20, 10], [10, 20]]}", "itself at (15, 15)"),
        ("#\nfield: {outline: [[0, 0], [5, 5], [9, 9]]}", "field.outline has no area"),
        ("#\nfield: {outline: []}", "field.outline has no area"),
        ("#\nfield: {outline: [[0, 0], [9, x], [0, 9]]}", "the field's corner 2 is 'x'"),
        ("#\nfield: {outline: [[0, 0], [3e6, 0], [0, 9]]}", "The limit is 1,000,000"),
        ("#\nfield: {width: 9, outline: [[0, 0], [9, 0], [0, 9]]}", "as well as an outline"),
        ("#\n" + FENCED.replace("true", "maybe"), "Write true or false"),
        ("#\n" + FENCED.replace("20", "1"), "of the team's 10 robots inside the fence"),
        (OPEN + "obstacles: [outline: [[0, 0], [4, 4], [4, 0], [0, 4]]]", "itself at (2, 2)"),
        (OPEN + "obstacles: [wall: {path: [[1, 1], [1, 1]], thickness: 1}]", "no length"),
        (OPEN + "obstacles: [wall: {path: [[1, 0], [1, 1e-60]], thickness: 1}]", "no length"),
        (OPEN + "obstacles: [wall: {thickness: 1}]", "no length"),
        (OPEN + "obstacles: [wall: {path: [[1, 1], [2, 1]], thickness: 0}]", "thickness of 0"),
        (OPEN + "obstacles: [wall: {path: [[1, 1], [2, 1]]}]", "thickness is missing"),
        (OPEN + "obstacles: [wall: {path: [[1, 1], [2, y]], thickness: 1}]", "point 2 is 'y'"),
        (OPEN + "obstacles: [wall: [[1, 1], [2, 1]]]", "a group such as {path: ...}"),
        (OPEN + "obstacles: [wall: {path: [[1, -9], [1, 9]], thickness: 1}]", "line-up"),
        (OPEN + "start: [[5, 6]]\n" + ROCK, "start 1 at (5, 6) is inside obstacle 1"),
        (OPEN + "start: [[7.1, 5]]\n" + ROCK, "touches obstacle 1"),
        (OPEN + "start: [[1, 1], [1.3, 1]]", "start 2 at (1.3, 1) is on start 1"),
        (OPEN + "start: [[1, 1], [2, two]]", "start 2 is 'two'"),
        (OPEN + "start: [[900000, 1]]", "m from the field"),
        (OPEN + "start: [[4.5, 4.5]]\n" + CELL, "room for 1 of the team's 10 robots round start 1"),
        (FENCED + "start: [[-1, 1]]", "is outside the fence"),
        (FENCED + "start: [[0.2, 1]]", "touches the fence"),
        (OPEN + "breakdowns: [{robot: 11, at: 1}]", "numbered from 1 to 10"),
        (OPEN + "breakdowns: [{robot: 0, at: 1}]", "is of robot 0"),
        (OPEN + "breakdowns: [{robot: 1.5, at: 1}]", "a whole number"),
        (OPEN + "breakdowns: [{robot: 1, at: 1}, {robot: 1, at: 2}]", "as breakdown 1 is"),
        (OPEN + "breakdowns: [{robot: 1, at: -1}]", "0 or more"),
        (OPEN + "breakdowns: [{robot: 1}]", "breakdown 1's at is missing"),
    ],
)
def test_a_fault_is_told_once_with_its_line(text, words):
    with pytest.raises(InputError) as refusal:
        parse_level(text, "my.yaml")
    (fault,) = str(refusal.value).splitlines()
    assert fault.startswith("my.yaml, line 2: ") and words in fault


def test_each_new_kind_of_terrain_breaks_an_assumption_unless_it_is_convex():
    kinds = [each.kind for each in broken_assumptions(read_level(FIXTURE)[0])]
    assert kinds == ["fence", "start", "breakdown", "concave", "wall", "end line", "gap"]
    convex = Wall(((2, 2), (3, 3), (5, 5)), 0.3), Outline(((15, 15), (15, 18), (18, 15)))
    assert broken_assumptions(Level(20, 20, obstacles=convex)) == []


def test_warnings_point_to_outline_and_to_what_lies_outside_it():
    dented = "obstacles: [polygon: [[1, 1], [5, 1], [2, 2], [1, 5]]]\ntargets: [[8, 8]]"
    hull, target = parse_level("field: {outline: [[0, 0], [9, 0], [0, 9]]}\n" + dented)[1]
    assert "write outline in place of polygon" in hull and "outside the field" in target


def test_a_smaller_team_takes_the_first_places_and_leaves_the_others_breakdowns():
    level = overridden(read_level(FIXTURE)[0], robots=1)
    assert start_places(level) == [(1, 1)] and level.breakdowns == ()


def test_the_others_stand_near_the_last_start_with_room_and_not_over_a_wall():
    wall = "obstacles: [wall: {path: [[2, 0], [2, 18]], thickness: 0.1}]\n"
    places = np.array(start_places(level_of(FENCED + wall + "start: [[15, 15], [1, 1]]")))
    others, apart = places[2:], np.linalg.norm(places[:, None] - places, axis=2) + 9 * np.eye(10)
    assert places[:2].tolist() == [[15, 15], [1, 1]] and apart.min() > 0.98
    assert others.min() >= 0.49 and (others.max(axis=0) < [1.46, 9]).all()


def test_with_no_start_a_fenced_team_stands_in_the_largest_space():
    wall = "obstacles: [wall: {path: [[6, 0], [6, 20]], thickness: 0.1}]"
    places = np.array(start_places(level_of(FENCED + wall)))
    assert len(places) == 10 and places[:, 0].min() > 6.5


@pytest.mark.parametrize("controller", ["paper", "mapper"])
def test_only_a_team_that_needs_the_assumptions_is_warned_of_them(abreast, tmp_path, controller):
    dented = "polygon: [[1, 1], [3, 1], [1.5, 1.5], [1, 3]]"
    rocks = f"obstacles: [{dented}, circle: {{center: [4, 4], radius: 0.5}}]"
    (tmp_path / "a.yaml").write_text("field: {width: 6, height: 6}\nrobots: {count: 3}\n" + rocks)
    told = abreast("run", tmp_path / "a.yaml", "--controller", controller).err
    assert "convex hull is used" in told
    assert ("the paper needs" in told) == (controller == "paper")


def test_a_heap_of_rocks_gets_few_warnings_and_none_behind_a_fence():
    heap = "obstacles:\n" + "".join(
        f"- circle: {{center: [9, {y}], radius: 1}}\n" for y in range(5, 10)
    )
    *gaps, more, stray = parse_level(OPEN + heap + "targets: [[30, 1]]")[1]
    assert len(gaps) == 3 and "7 more" in more and "outside the field" in stray
    assert parse_level(FENCED + heap)[1] == []
