"""Node counting: the ants, the ground that they mark, and how long they are given."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pygame
import pytest

from sim.controllers.ants import Ant
from sim.controllers.api import Ground, Observation
from sim.level.model import Level, Noise, Robots, Wall
from sim.recording.storage import load_recording, save_recording
from sim.results.report import Report
from sim.run.briefing import briefings
from sim.run.simulation import simulate
from sim.view.camera import Camera
from sim.view.drawing.ant_marks import marks_at
from sim.view.layers import Layer
from sim.view.pixels.renderer import Renderer
from sim.view.scene import Scene
from sim.world.ground import EDGE, Squares

OPEN = Level(12, 12, robots=Robots(count=3))


@pytest.fixture(scope="module")
def recording():
    return simulate(OPEN, "ants")


def decide(ant, beside, middle=(0, 0), walls=()):
    east, north = ant.step(Observation(list(walls), [], None, ground=Ground(2, middle, 0, beside)))
    _, rule, *_ = ant.status()
    return ant.rule_texts[rule].name, ant.marking, (round(east, 6), round(north, 6))


def test_an_ant_marks_its_square_and_goes_to_the_least_marked_one():
    ant = Ant(briefings(OPEN, Ant.equipment)[0])
    assert decide(ant, (3, 2, 1, 4)) == ("mark", True, (-1, 0))
    assert decide(ant, (0, 0, 9, 0), middle=(0.2, 0)) == ("crawl", False, (-1, 0))


def test_an_ant_gives_up_a_square_that_is_walled_off():
    ant = Ant(briefings(OPEN, Ant.equipment)[0])
    ticks = [decide(ant, (0, 5, 1, 5), walls=[(0.25, 0)]) for _ in range(22)]
    assert {rule for rule, _, _ in ticks[:-1]} == {"feel-along"}
    assert ticks[-1] == ("give-up", True, (-1, 0))


def test_an_ant_is_told_nothing_of_the_field():
    briefing = briefings(OPEN, Ant.equipment)[0]
    assert (briefing.strips, briefing.outline) == (None, None)


def test_the_edge_is_marked_beforehand_so_as_to_lead_into_the_field():
    squares = Squares(OPEN)
    assert [squares.count((2, row)) for row in (0, -1, -2)] == [0, EDGE + 1, EDGE + 2]
    squares.mark([squares.under(3, 0.1)] * 2)
    assert squares.read(3, -0.1).beside[1] == 2


@pytest.mark.parametrize(
    "level",
    [
        OPEN,
        Level(4, 120, robots=Robots(count=2)),  # which takes them more than three sweeps' time
        replace(OPEN, noise=Noise(drift=0.03, sensing=0.05)),
    ],
)
def test_ants_are_given_time_to_sense_an_open_field(level):
    report = Report.of(simulate(level, "ants"))
    assert report.outcome == "timeout"
    assert report.missed_area < 0.01 * report.free_area


def test_ants_find_a_door():
    walls = (Wall(((0, 4), (5, 4)), 0.2), Wall(((6.3, 4), (8, 4)), 0.2))
    level = Level(8, 8, robots=Robots(count=2), fenced=True, start=((1, 1),), obstacles=walls)
    report = Report.of(simulate(level, "ants"))
    assert report.contacts == 0
    assert report.missed_area < 0.02 * report.free_area


def test_the_marks_are_recorded_where_the_ants_stood(recording, tmp_path):
    save_recording(recording, tmp_path / "ants.npz")
    marks = load_recording(tmp_path / "ants.npz").marks
    stood = recording.positions[marks[:, 0], marks[:, 1]]
    assert len(marks) > 100
    assert np.array_equal(stood // OPEN.square_size, marks[:, 2:])


def test_the_layer_shows_each_square_s_count_so_far(recording):
    places, counts = marks_at(recording, 200)
    made = Counter(map(tuple, recording.marks[recording.marks[:, 0] <= 200, 2:].tolist()))
    assert dict(zip(map(tuple, places // OPEN.square_size), counts, strict=True)) == made

    def picture(layers):
        surface = pygame.Surface((200, 200), depth=32)
        camera = Camera.showing((0, 0, 12, 12), (0, 0, 200, 200))
        Renderer().draw(surface, Scene(recording, 200, camera, layers=layers))
        return pygame.surfarray.array2d(surface)

    assert np.count_nonzero(picture(Layer.MARKS) != picture(Layer(0))) > 4 * len(counts)
