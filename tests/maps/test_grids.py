"""ROS maps, MovingAI maps and pictures, and the outlines that are traced from them."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import ndimage

from sim.errors import InputError
from sim.maps.options import ScaleNeeded
from sim.maps.tracing import trace


def room():
    """20 by 10 white cells, with a pillar at the top left, then 5 columns of unknown grey."""
    shades = np.zeros((12, 27), np.uint8)
    shades[1:-1, 1:21], shades[1:-1, 21:26], shades[2:4, 3:5] = 254, 205, 0
    return shades


ROOM, WITH_GREY = 196, 246  # cells


def ros(image="room.png", **keys):
    keys = {"resolution": 0.5, "negate": 0, "occupied_thresh": 0.65, "free_thresh": 0.196} | keys
    lines = [f"{key}: {value}" for key, value in keys.items()]
    return "\r\n".join([f"image: {image}", "origin: [-2, -3, 0.5]", "robot: mine", *lines])


def with_alpha(shades, alpha):
    return np.dstack([shades] * 3 + [np.broadcast_to(alpha, shades.shape)]).astype(np.uint8)


CUT_OUT = with_alpha(255 * (room() > 0), 255 * (room() != 205))  # the grey is clear white
PERCENTAGES = np.select([room() == 254, room() == 205], [0, 255], 100).astype(np.uint8)
ASCII_PGM = "P2\n# a comment\n27 12\n255\n" + " ".join(map(str, room().flat))


@pytest.mark.parametrize(
    ("name", "picture", "keys", "cells"),
    [
        ("room.pgm", room(), {}, ROOM),
        ("room.pgm", ASCII_PGM, {}, ROOM),
        ("room.png", room().astype(np.uint16) * 257, {}, ROOM),
        ("room.png", with_alpha(room(), 255), {}, ROOM),
        ("room.png", 255 - room(), {"negate": 1}, ROOM),
        ("room.png", room(), {"free_thresh": 0.25}, WITH_GREY),
        ("room.png", room(), {"mode": "scale"}, ROOM),
        ("room.png", CUT_OUT, {"mode": "scale"}, ROOM),
        ("room.png", PERCENTAGES, {"mode": "raw"}, ROOM),
    ],
    ids=["binary", "ascii", "16 bits", "opaque", "negate", "grey", "scale", "alpha", "raw"],
)
def test_a_ros_map_follows_the_rules_of_map_server(maps, name, picture, keys, cells):
    maps.write(name, picture)
    imported = maps.load("room.yaml", ros(name, **keys))
    assert maps.ground(imported).area == pytest.approx(cells / 4)
    assert imported.level.fenced
    assert set(imported.level.obstacles[0].corners) == {(1, 3.5), (2, 3.5), (2, 4.5), (1, 4.5)}
    assert ["reads as free in 50 cells" in each for each in imported.warnings] == [True] * (
        cells == WITH_GREY
    )


@pytest.mark.parametrize("image", ["/home/x/room.png", r"C:\maps\room.png", "package://m/room.png"])
def test_a_picture_that_has_moved_is_looked_for_beside_its_map(maps, image):
    with pytest.raises(InputError, match="its picture"):
        maps.load("room.yaml", ros(image))
    maps.write("room.png", room())
    assert "beside the map is used" in maps.load("room.yaml").warnings[0]


def test_a_scale_takes_the_place_of_the_resolution(maps):
    maps.write("room.png", room())
    assert maps.area("room.yaml", ros(), scale=2) == pytest.approx(4 * ROOM)
    with pytest.raises(ScaleNeeded, match="hard to believe"):
        maps.load("room.yaml", ros(resolution=50_000))
    with pytest.raises(ScaleNeeded, match=r"import room\.yaml"):
        maps.load("room.png")


@pytest.mark.parametrize(
    "picture",
    [
        room(),
        np.where(room() == 254, 190, 60).astype(np.uint8),
        room() == 254,
        with_alpha(room() * 0, 255 * (room() != 254)),
        CUT_OUT,
    ],
    ids=["unknown grey", "dull scan", "one bit", "lines alone", "cut out"],
)
def test_a_floor_plan_has_dark_walls(maps, picture):
    assert maps.area("plan.png", picture, scale=1) == pytest.approx(ROOM)


def test_the_paper_round_a_plan_is_left_out_unless_it_is_picked(maps):
    inside = maps.load("plan.bmp", np.pad(room() == 254, 5, constant_values=True), scale=1)
    assert (maps.ground(inside).area, inside.warnings) == (pytest.approx(ROOM), [])
    assert "paper round the building is left out" in maps.said(inside)
    assert maps.area("plan.bmp", scale=1, field=1) == pytest.approx(37 * 22 - 27 * 12)


def test_movingai_letters_and_a_wall_of_cells_that_touch_at_corners(maps):
    rows = ["..G..@..", ".T..@...", ".S.O....", "..W.....", "?@......"]
    imported = maps.load("m.map", "\r\n".join(["type octile", "height 5", "width 8", "map", *rows]))
    assert maps.ground(imported).area == pytest.approx(20, abs=0.02)
    assert "1 free region, 13 m²" in maps.said(imported)
    assert imported.warnings[0] == "These letters are not known, and are taken as solid: ?"
    assert "left out: 1 room with 13 m²" in imported.warnings[1]


@settings(max_examples=40)
@given(st.integers(0, 10**6), st.floats(0.1, 0.45), st.booleans())
def test_an_outline_closes_no_passage_and_opens_no_wall(seed, solid, smooth):
    labels, _ = ndimage.label(np.random.default_rng(seed).random((14, 14)) > solid)
    region = labels == np.bincount(labels[labels > 0]).argmax()
    shape = trace(region, smooth)
    _, walls = ndimage.label(~np.pad(region, 1), np.ones((3, 3)))
    assert shape.is_valid
    assert len(shape.interiors) == walls - 1
    y, x = np.nonzero(region)
    cells = shapely.union_all(shapely.box(x, y, x + 1, y + 1))
    assert cells.boundary.buffer(0.7 if smooth else 0.05).covers(shape ^ cells) or shape.equals(
        cells
    )
    room_to_pass = shape.buffer(-0.15)
    assert (room_to_pass.geom_type, len(room_to_pass.interiors)) == ("Polygon", walls - 1)


def test_stairs_become_slopes_and_keep_their_area():
    y, x = np.indices((200, 200)) - 99.5
    disc = np.hypot(x, y) < 90
    smooth, blocky = trace(disc, smooth=True), trace(disc, smooth=False)
    assert blocky.area == disc.sum()
    assert smooth.area == pytest.approx(disc.sum(), rel=0.005)
    assert len(smooth.exterior.coords) < len(blocky.exterior.coords) / 4
