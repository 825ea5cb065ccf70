from dataclasses import replace

import numpy as np
import pygame
import pytest
import shapely

from sim.controllers.status import Flag, Mode
from sim.level.model import Circle, Level
from sim.level.reading import read_level
from sim.level.shapes import outline
from sim.results.audit import audit
from sim.results.coverage import Coverage
from sim.run.simulation import simulate
from sim.view.camera import Camera, level_bounds
from sim.view.drawing.notes import name_robots
from sim.view.drawing.senses import in_sight, neighbours_in_sight
from sim.view.layers import Layer
from sim.view.pixels.renderer import Renderer
from sim.view.pixels.thumbnail import thumbnail
from sim.view.scene import Highlight, Scene
from sim.view.theme import DARK, THEMES

SIZE = (560, 760)
BARE = Layer(0)


@pytest.fixture(scope="module")
def recording():
    return simulate(read_level("missed-mine")[0])


@pytest.fixture(scope="module")
def scene(recording):
    """A moment with all three modes in it, and an offer."""
    offered = (recording.flags & (Flag.OFFERS_LNP | Flag.OFFERS_RNP)).any(axis=1)
    tick = next(t for t, modes in enumerate(recording.modes) if len(set(modes)) == 3 and offered[t])
    return Scene(
        recording, tick, Camera.showing(level_bounds(recording.level), (0, 0, *SIZE)), layers=BARE
    )


def picture(scene, renderer=None):
    surface = pygame.Surface(SIZE, depth=32)
    (renderer or Renderer()).draw(surface, scene)
    return pygame.surfarray.array3d(surface).astype(int)


def colour_at(scene, point):
    x, y = scene.camera.to_screen(point)
    return tuple(picture(scene)[int(x), int(y)])


def differing(a, b):
    return np.count_nonzero(np.abs(a - b).max(axis=2) > 30)


def count(pixels, colour):
    return np.count_nonzero((pixels == colour).all(axis=2))


@pytest.mark.parametrize("zoom", [1, 4, 20])
@pytest.mark.parametrize("turned", [False, True])
def test_ground_is_painted_just_where_it_was_sensed(scene, zoom, turned):
    follower = scene.positions[scene.recording.modes[scene.row].tolist().index(Mode.CONTOUR)]
    camera = Camera((0, 0, *SIZE), tuple(follower), scene.camera.scale * zoom, turned)
    pixels = picture(replace(scene, camera=camera))
    paths = shapely.multilinestrings(scene.recording.positions[: scene.row + 1].swapaxes(0, 1))
    for colour, sign in ((DARK.sensed, 1), (DARK.ground, -1)):
        places = np.argwhere((pixels == colour).all(axis=2))[::97] + 0.5
        distances = shapely.distance(paths, shapely.points([*map(camera.to_world, places)]))
        assert (sign * (distances - scene.level.reach) * camera.scale < 1.5).all()
    assert count(pixels, DARK.sensed) > 10_000


def test_each_mode_has_its_colour_and_the_papers_shape(scene):
    for mode, corner_filled, tip_filled in ((0, False, False), (1, False, True), (2, True, False)):
        robot = scene.recording.modes[scene.row].tolist().index(mode)
        close = replace(scene, camera=Camera((0, 0, *SIZE), tuple(scene.positions[robot]), 300))
        pixels, radius, (x, y) = picture(close), close.robot_radius, (280, 380)
        assert tuple(pixels[x, y]) == DARK.modes[mode]
        corner, tip = int(0.8 * radius), int(1.15 * radius)
        assert (tuple(pixels[x + corner, y + corner]) == DARK.modes[mode]) == corner_filled
        assert (tuple(pixels[x + tip, y]) == DARK.modes[mode]) == tip_filled


def test_motion_is_interpolated_and_robots_can_be_picked(scene):
    between = replace(scene, tick=10.25)
    before, after = scene.recording.positions[10:12]
    assert between.positions == pytest.approx(0.75 * before + 0.25 * after)
    assert between.robot_at(tuple(between.pixels[3] + 2)) == 3
    assert between.robot_at((0, 0)) is None


def test_a_mine_lights_up_when_it_is_found(scene):
    tick = scene.recording.found_at.min() / scene.recording.dt
    assert count(picture(replace(scene, tick=tick - 0.5)), DARK.found) == 0
    assert count(picture(replace(scene, tick=tick + 20)), DARK.found) > 20


def test_missed_ground_shows_only_at_the_end(scene, recording):
    audited = replace(scene, audit=audit(recording), layers=Layer.MISSED)
    red = count(picture(replace(audited, tick=recording.last_tick)), DARK.missed)
    assert red / scene.camera.scale**2 == pytest.approx(audited.audit.missed_area, rel=0.2)
    assert count(picture(replace(audited, tick=recording.last_tick - 1)), DARK.missed) == 0
    renderer, end = Renderer(), recording.last_tick
    kept = [picture(replace(audited, tick=tick), renderer) for tick in (end - 1, end, end - 1)]
    assert [count(each, DARK.missed) for each in kept] == [0, red, 0]


@pytest.mark.parametrize(
    "layer",
    list(~(Layer.MISSED | Layer.WAITING | Layer.LEGEND | Layer.MARKS | Layer.UNCLEARED)),
    ids=str,
)
def test_each_layer_adds_to_the_picture(scene, layer):
    selected = replace(scene, selected=0)
    assert differing(picture(replace(selected, layers=layer)), picture(selected)) > 20


def test_a_stalled_team_says_who_waits(scene, recording):
    rows = {name: getattr(recording, name)[: scene.row + 3] for name in ("positions", "rules")}
    stuck = replace(
        scene, recording=replace(recording, outcome="stalled", done=(), **rows), tick=1e9
    )
    assert differing(picture(replace(stuck, layers=Layer.WAITING)), picture(stuck)) > 500
    assert name_robots([0, 1, 2, 6]) == "Robots 1–3, 7"


def test_an_obstacle_hides_what_is_behind_it(scene):
    seen = in_sight(Level(20, 20, obstacles=(Circle((10, 12), 1),)), np.array([10.0, 10.0]))
    assert seen.contains(shapely.Point(13, 10))
    assert not seen.intersects(shapely.MultiPoint([(10, 13.5), (14.1, 10)]))
    assert neighbours_in_sight(scene.recording, 0, 4) == [2, 3, 5, 6]


def test_a_draft_is_shown_in_place_of_the_recordings_level(scene):
    draft = replace(scene.level, obstacles=(Circle((4, 27), 2),), targets=((1, 1),))
    assert colour_at(replace(scene, draft=draft), (4, 27)) == DARK.obstacle


@pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)
@pytest.mark.parametrize("scale", [0.001, 0.5, 20, 4000])
def test_all_of_the_viewport_and_nothing_else_is_painted(scene, theme, scale):
    rock, odd = outline(scene.level.obstacles[0]), (255, 0, 254)
    marks = (Highlight(2, "robot"), Highlight(rock, "rock"), Highlight(rock.centroid, "point"))
    camera = Camera((30, 40, 400, 300), tuple(scene.positions[4]), scale)
    busy = Scene(scene.recording, scene.tick, camera, theme, ~BARE, 4, marks)
    renderer, surface = Renderer(), pygame.Surface(SIZE, depth=32)
    for _ in range(2):
        surface.fill(odd)
        renderer.draw(surface, busy)
        pixels = pygame.surfarray.array3d(surface)
        assert count(pixels[30:430, 40:340], odd) == 0
        assert count(pixels, odd) == SIZE[0] * SIZE[1] - 400 * 300


def test_a_thumbnail_shows_the_obstacles(scene):
    pixels = pygame.surfarray.array3d(thumbnail(scene.level, (160, 120), DARK))
    assert pixels.shape[:2] == (160, 120)
    assert count(pixels, DARK.obstacle) > 200


def test_a_thumbnail_shows_all_of_a_rock_that_overhangs_the_field():
    level = Level(20, 30, obstacles=(Circle((0, 15), 8),))
    pixels = pygame.surfarray.array3d(thumbnail(level, (120, 200), DARK))
    assert count(pixels[:1], DARK.background) == 200


@pytest.mark.parametrize("turned", [False, True])
def test_from_afar_the_coverage_map_gives_the_same_ground(scene, turned):
    far = replace(scene, camera=Camera((0, 0, *SIZE), (-30, 40), 5, turned))
    mapped = picture(replace(far, coverage=Coverage.of(scene.recording)))
    assert count(mapped, DARK.sensed) > 5000
    assert 0 < differing(mapped, picture(far)) < 150


@pytest.mark.parametrize("scale", [2.3, 4.1, 9.1, 17.55, 21.56, 25.02])
def test_no_seam_shows_between_swaths(scene, scale):
    """It would look like missed ground."""
    scene = replace(scene, draft=replace(scene.level, targets=()))
    camera, renderer = Camera((0, 0, *SIZE), (10.013, 2), scale), Renderer()
    (left, top), (right, bottom) = camera.project([(1, 3.5), (19, 1)]).astype(int)
    for tick in (0, 0, 0, 0, *range(10, 45, 4)):
        kept = picture(replace(scene, camera=camera, tick=tick), renderer)
    for pixels in (kept, picture(replace(scene, camera=camera, tick=tick))):
        assert np.abs(pixels[left:right, top:bottom] - DARK.sensed).max() <= 4
