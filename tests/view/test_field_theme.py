"""The theme `field` is decorated, and must still be true."""

from dataclasses import replace

import numpy as np
import pygame
import pytest
import shapely

from sim.controllers.status import Mode
from sim.level.model import Circle, Level, Outline, Rectangle, Robots, Shove, Wall
from sim.level.reading import read_level
from sim.level.shapes import free_space, solid
from sim.results.audit import audit
from sim.run.simulation import simulate
from sim.view.camera import Camera
from sim.view.drawing.bulk import is_built
from sim.view.drawing.legend import labels_of
from sim.view.drawing.notes import Notes, wait_groups
from sim.view.drawing.rovers import clear_of_solids, draw_rovers, rover
from sim.view.happenings import happenings_between
from sim.view.layers import DEFAULT_LAYERS, Layer
from sim.view.pixels.raster import RasterCanvas
from sim.view.pixels.renderer import Renderer
from sim.view.scene import Scene
from sim.view.theme import DARK, FIELD

SIZE = (480, 640)
MOWN = 135  # the green of any lawn is above this, and that of any tall grass below
LEVEL = read_level("missed-mine")[0]
SHOVE = Shove(2, 10, (5, 3))  # through a neighbour, and into the rock


@pytest.fixture(scope="module")
def recording():
    return simulate(LEVEL)


@pytest.fixture(scope="module")
def shoved():
    return simulate(replace(LEVEL, shoves=(SHOVE,)))


def scene_of(recording, tick, scale=20, turned=False, theme=FIELD):
    return Scene(recording, tick, Camera((0, 0, *SIZE), (10, 15), scale, turned), theme, Layer(0))


def picture(scene):
    Renderer().draw(surface := pygame.Surface(SIZE, depth=32), scene)
    return pygame.surfarray.array3d(surface).astype(int)


def points_of(pixels, camera):
    return shapely.points([camera.to_world(pixel) for pixel in pixels + 0.5])


@pytest.mark.parametrize(("scale", "turned"), [(9, False), (20, True), (55, False)])
def test_grass_is_mown_just_where_it_was_sensed(recording, scale, turned):
    scene = scene_of(recording, recording.last_tick, scale, turned)
    scene = replace(scene, draft=replace(LEVEL, targets=()))
    pixels = np.random.default_rng(0).integers(0, SIZE, (30_000, 2))
    points = points_of(pixels, scene.camera)
    paths = shapely.multilinestrings(recording.positions.swapaxes(0, 1)).simplify(0.002)
    ground = (shapely.box(0, 0, 20, 30) - solid(LEVEL)).buffer(-2 / scale)
    beyond = (shapely.distance(paths, points) - LEVEL.reach) * scale
    green, inside = picture(scene)[(*pixels.T, 1)], shapely.contains(ground, points)
    missed, sensed = green[inside & (beyond > 1.5)], green[inside & (beyond < -1.5)]
    assert len(missed) and missed.max() < MOWN < sensed.min()


def test_no_shadow_falls_on_unswept_ground(recording):
    scene = scene_of(recording, 0)
    changed = (picture(scene) != picture(replace(scene, draft=replace(LEVEL, obstacles=())))).any(2)
    gaps = shapely.distance(solid(LEVEL), points_of(np.argwhere(changed), scene.camera))
    assert gaps.max() * scene.camera.scale < 2


def test_all_missed_ground_is_red_at_the_end(recording):
    ended = replace(scene_of(recording, 1e9), audit=audit(recording), layers=DEFAULT_LAYERS)
    red = (picture(replace(ended, draft=replace(LEVEL, targets=()))) == FIELD.missed).all(2).sum()
    assert red / 20**2 == pytest.approx(ended.audit.missed_area, rel=0.2)
    assert labels_of(ended) == {*(Mode(n).label for n in range(3)), "Offered place", "Missed"}


@pytest.mark.parametrize("scale", [7, 12, 20, 60])
def test_no_rover_overlaps_a_rock_even_as_it_bounces_off(shoved, scale):
    near = np.flatnonzero((np.hypot(*shoved.nearest.T) < 0.4).any(axis=0))
    assert shoved.bumps[:, 2].min() == -1 and len(near) > 3
    for tick in near[:: len(near) // 4] + 0.4:
        scene, surface = scene_of(shoved, tick, scale), pygame.Surface(SIZE, pygame.SRCALPHA)
        closest = scene.positions[np.nanargmin(np.hypot(*shoved.nearest[scene.row].T))]
        draw_rovers(
            RasterCanvas(surface), scene := replace(scene, camera=scene.camera.centered(closest))
        )
        inked = points_of(np.argwhere(pygame.surfarray.array_alpha(surface) > 127), scene.camera)
        assert len(inked) and not shapely.contains(solid(LEVEL).buffer(-0.5 / scale), inked).any()


def test_a_rover_fits_a_narrow_passage_and_covers_its_true_place():
    walls = (Wall(((4, 0), (4, 6)), 0.2), Wall(((5.3, 2), (5.3, 8)), 0.2))
    level = Level(9, 8, robots=Robots(1), obstacles=walls, fenced=True, start=((4.65, 4),))
    run = simulate(level, "mapper")
    for tick in range(0, run.last_tick, 3):
        scene = Scene(run, tick + 0.5, Camera((0, 0, *SIZE), (4.5, 4), 18), FIELD)
        (centre,), (radius,) = clear_of_solids(scene, [0])
        room = free_space(level).boundary.distance(shapely.Point(scene.camera.to_world(centre)))
        assert 4.5 <= radius <= room * 18 / 1.3 + 1e-3
        assert np.hypot(*(centre - scene.pixels[0])) < radius


@pytest.mark.parametrize("heading", [0, 0.125, 0.3])
def test_modes_differ_in_shape_whichever_way_a_rover_faces(heading):
    def shell(mode, heading):
        canvas = RasterCanvas(pygame.Surface((40, 40), depth=32))
        grey = replace(FIELD, modes=3 * ((250,) * 3,), transit=(250,) * 3, wreck=(250,) * 3)
        canvas.stack(rover(10, grey, mode, heading), [(20, 20)])
        return pygame.surfarray.array_red(canvas.surface) > 128

    for mode in Mode:
        likeness = {other: (shell(mode, heading) == shell(other, -0.25)).sum() for other in Mode}
        assert max(likeness, key=likeness.get) == mode


def test_walls_and_buildings_are_masonry_and_blobs_are_rocks():
    barn = Outline(((0, 0), (4, 0), (4, 2), (2, 2), (2, 5), (0, 5)))
    assert all(map(is_built, (barn, Wall(((0, 0), (1, 1)), 1), Rectangle((0, 0), (2, 3), 30))))
    assert not any(map(is_built, (Circle((0, 0), 1), *LEVEL.obstacles)))


def test_each_happening_comes_once_however_the_run_is_stepped_through(recording, shoved):
    for run, kinds in ((recording, {"find", "merge", "finish"}), (shoved, {"shove", "bump"})):
        whole, ticks = (
            happenings_between(run, -1, run.last_tick),
            np.arange(-1, run.last_tick + 3, 2.7),
        )
        stepped = [
            happening for tick in ticks for happening in happenings_between(run, tick, tick + 2.7)
        ]
        assert sorted(stepped) == sorted(whole) and kinds <= {happening.kind for happening in whole}


@pytest.mark.parametrize("kind", ["find", "bump", "merge", "finish"])
def test_a_flourish_is_drawn_and_is_gone_at_the_end(recording, shoved, kind, monkeypatch):
    run = shoved if kind == "bump" else recording
    happening = next(
        happening for happening in happenings_between(run, 0, 1e9) if happening.kind == kind
    )
    camera = Camera((0, 0, *SIZE), happening.at, 30)
    moments = (happening.tick + (-8 if kind == "finish" else 3), run.last_tick)
    scenes = [Scene(run, tick, camera, FIELD, Layer(0)) for tick in moments]
    during, ended = map(picture, scenes)
    monkeypatch.setattr("sim.view.drawing.flourishes.draw_flourishes", lambda *_: None)
    assert (during != picture(scenes[0])).any(2).sum() > 50
    assert (ended == picture(scenes[1])).all()


def test_a_shove_shows_in_a_plain_theme_too(shoved):
    scene = scene_of(shoved, LEVEL.tick_at(SHOVE.at) + 2, theme=DARK)
    x, y = scene.camera.project(shoved.positions[scene.row - 2, 2] + np.multiply(SHOVE.by, 0.9))
    assert picture(scene)[int(x), int(y)].min() > 200


def test_a_lost_robot_is_named_first():
    run = simulate(Level(20, 30, shoves=(Shove(4, 10, (0, -6)),)))
    assert wait_groups(run)[0] == ("Lost to a shove", [4]) and len(wait_groups(run)) > 1


def test_a_note_keeps_off_the_rocks(recording):
    scene, surface = scene_of(recording, 0), pygame.Surface(SIZE, pygame.SRCALPHA)
    notes = Notes(RasterCanvas(surface), scene)
    notes.add("Waiting for a robot", scene.camera.project((6, 10)), 10, FIELD.missed)
    notes.finish()
    plate = np.argwhere((pygame.surfarray.array3d(surface) == FIELD.panel).all(axis=2))
    assert len(plate) and not shapely.contains(solid(LEVEL), points_of(plate, scene.camera)).any()
