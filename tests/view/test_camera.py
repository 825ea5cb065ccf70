import pytest

from sim.level.model import Level
from sim.view.camera import Camera, level_bounds, side_by_side

VIEWPORT = (40, 10, 800, 400)


@pytest.fixture(params=[False, True], ids=["upright", "turned"])
def camera(request):
    return Camera(VIEWPORT, (5.0, 7.0), 20.0, request.param)


def test_y_points_up_and_turning_is_no_mirror():
    upright, turned = (Camera(VIEWPORT, (0, 0), 10, turned) for turned in (False, True))
    assert upright.project([(1, 0), (0, 1)]).tolist() == [[450, 210], [440, 200]]
    assert turned.project([(1, 0), (0, 1)]).tolist() == [[440, 220], [450, 210]]


def test_pixels_and_metres_convert_both_ways(camera):
    assert camera.to_world(camera.to_screen((1.5, -2))) == pytest.approx((1.5, -2))
    assert camera.project((1.5, -2)) == pytest.approx(camera.to_screen((1.5, -2)))


def test_zooming_keeps_the_ground_under_the_cursor(camera):
    closer = camera.zoomed(3, (100, 50))
    assert closer.scale == 60
    assert closer.to_world((100, 50)) == pytest.approx(camera.to_world((100, 50)))


def test_panning_drags_the_picture(camera):
    x, y = camera.to_screen((1, 1))
    assert camera.panned(30, -12).to_screen((1, 1)) == pytest.approx((x + 30, y - 12))


def test_a_tall_field_is_turned_on_a_wide_screen_and_all_of_it_shows():
    level = Level(20, 100)
    camera = Camera.showing(level_bounds(level), VIEWPORT)
    west, south, east, north = camera.bounds
    assert camera.turned
    assert west < 0 < 20 < east
    assert south < level.line_up()[0][1] < 100 < north
    assert not Camera.showing(level_bounds(level), VIEWPORT, turned=False).turned
    assert not Camera.showing(level_bounds(Level(100, 20)), VIEWPORT).turned


def test_a_glide_ends(camera):
    goal = camera.zoomed(7, (0, 0))
    for _ in range(100):
        camera = camera.towards(goal, 0.2)
    assert camera == goal


def test_eight_tall_views_go_four_by_two():
    views = side_by_side(8, (0, 0, 20, 25), (0, 0, 1280, 720), 20, 10, turned=False)
    assert len({view.viewport[0] for view in views}) == 4
    assert len({view.viewport[1] for view in views}) == 2
