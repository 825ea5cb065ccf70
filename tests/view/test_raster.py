import math

import numpy as np
import pygame
import pytest

from sim.view.canvas import Marker, Shape
from sim.view.pixels.raster import RasterCanvas
from sim.view.text import render_text, shorten, text_width, wrap

WHITE = (255, 255, 255)


@pytest.fixture
def canvas():
    return RasterCanvas(pygame.Surface((900, 900), depth=32))


def ink(canvas):
    return pygame.surfarray.array_red(canvas.surface) / 255


@pytest.mark.parametrize("width", [1, 2.5, 5, 20, 100, 400])
@pytest.mark.parametrize("end", [(600, 420), (330, 600), (510, 490)])
def test_a_line_has_the_area_of_its_width(canvas, width, end):
    canvas.line([(300, 300), end], WHITE, width)
    area = math.dist((300, 300), end) * width + math.pi * width**2 / 4
    assert ink(canvas).sum() == pytest.approx(area, rel=0.03)
    assert ((ink(canvas) > 0.2) & (ink(canvas) < 0.8)).sum() > 100  # its edges are smooth


@pytest.mark.parametrize("radius", [4, 15, 60, 300])
def test_a_disc_has_its_area_and_its_centre(canvas, radius):
    canvas.disc([(450, 440)], radius, WHITE)
    weights = ink(canvas)
    assert weights.sum() == pytest.approx(math.pi * radius**2, rel=0.06)
    centre = np.indices(weights.shape).reshape(2, -1) @ weights.ravel() / weights.sum() + 0.5
    assert centre == pytest.approx((450, 440), abs=0.2)


def test_a_finely_divided_line_has_no_gaps_and_specks_still_show(canvas):
    canvas.line(np.linspace((100, 100), (400, 300), 9000), WHITE, 2)
    assert ink(canvas).sum() == pytest.approx(2 * math.dist((100, 100), (400, 300)), rel=0.03)
    speck = np.array([(0, 0), (0.01, 0), (0, 0.01)])
    canvas.lines([np.add(speck, (x + 0.5, 600.5)) for x in range(100, 600, 10)], WHITE, 1.5)
    assert ink(canvas)[100:600:10, 600].min() > 0.9


def test_a_marker_moves_by_less_than_a_pixel(canvas):
    canvas.marker(Marker(Shape.DIAMOND, 6, WHITE), [(100.25, 100)])
    columns = ink(canvas).sum(axis=1)
    assert np.average(np.arange(900) + 0.5, weights=columns) == pytest.approx(100.25, abs=0.12)


def test_a_hole_and_a_film_show_what_lies_under_them(canvas):
    square = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    canvas.polygon(square * 300 + 100, (*WHITE, 128), [square * 100 + 200])
    assert ink(canvas)[150, 150] == pytest.approx(0.5, abs=0.01)
    assert ink(canvas)[250, 250] == 0


def test_a_line_on_a_clear_surface_has_no_dark_fringe():
    surface = pygame.Surface((50, 50), pygame.SRCALPHA)
    RasterCanvas(surface).line([(5, 5), (45, 22)], (200, 100, 50), 2)
    alpha = pygame.surfarray.array_alpha(surface)
    assert ((alpha > 0) & (alpha < 255)).any()
    assert (pygame.surfarray.array3d(surface)[alpha > 0] == (200, 100, 50)).all()


def test_nothing_is_drawn_outside_the_clip_however_far_it_reaches(canvas):
    with canvas.clipped((100, 100, 50, 50)):
        canvas.line([(-1e8, -1e8), (1e8, 1e8)], WHITE, 3)
        canvas.polygon([(-1e8, 120), (1e8, 120), (0, 1e8)], WHITE)
    painted = np.argwhere(ink(canvas))
    assert (painted.min(), painted.max()) == (100, 149)


def test_any_characters_can_be_set():
    line = render_text("Žluť Ωμέγα поле שדה 地雷 🙂 \x00\ud800 \u200b", 14, WHITE)
    assert line.get_width() > text_width("Žluť Ωμέγα поле", 14)
    assert render_text("", 14, WHITE).get_width() == 0
    assert text_width("1111", 14) == text_width("8080", 14)


def test_text_is_wrapped_and_shortened_to_fit():
    text = "one two three " * 6 + "x" * 80
    lines = wrap(text, 14, 120)
    assert max(text_width(line, 14) for line in lines) <= 120
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert shorten(text, 14, 120).endswith("…")
    assert text_width(shorten(text, 14, 120), 14) <= 120
    assert shorten("short", 14, 120) == "short"
