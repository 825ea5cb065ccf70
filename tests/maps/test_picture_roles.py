"""Floor plans, photos and web maps: what is guessed, and how the user changes that."""

import numpy as np
import pytest
from PIL import Image, ImageDraw

from sim.errors import InputError
from sim.maps.options import Choice, Role, Stroke

SCALE = 0.025
ROOM, DOORWAY = 188 * 188 * SCALE**2, 6 * 36 * SCALE**2  # m²
FLOOR = 2 * ROOM + DOORWAY
EAST = "320,120"  # a pixel in that room


def plan(*drawings, wall="black", doorway=True):
    """Two rooms with a doorway between them, on paper."""
    image = Image.new("RGB", (440, 250), "white")
    pen = ImageDraw.Draw(image)
    for left in (20, 214):
        pen.rectangle((left, 20, left + 199, 219), outline=wall, width=6)
    if doorway:
        pen.rectangle((214, 100, 219, 135), "white")
    for draw in drawings:
        draw(pen)
    return np.asarray(image)


def door(pen):
    pen.line((220, 99, 256, 99), "black")
    pen.arc((183, 63, 256, 136), 0, 90, "black")


def names(pen):
    pen.text((60, 60), "Office 12", "black", font_size=16)


def entrance(pen):
    pen.rectangle((60, 214, 95, 219), "white")


def blue_room(pen):
    pen.rectangle((220, 26, 407, 213), "#6495ed")


def photo(pixels):
    rows, columns = np.indices(pixels.shape[:2])
    light = 0.95 - 0.5 * columns / pixels.shape[1] - 0.1 * np.sin(rows / 80)
    noise = np.random.default_rng(0).normal(0, 3, pixels.shape)
    lit = (20 + 0.9 * pixels) * light[..., None] * (1, 0.93, 0.8)
    return (lit + noise).clip(0, 255).astype(np.uint8)


QUIET = {
    "clean.png": plan(),
    "grey-walls.png": plan(names, wall="#c8c8c8"),
    "blue-walls.png": plan(wall="#4080e0"),
    "door.png": plan(door, names),
    "framed.png": plan(door, lambda pen: pen.rectangle((4, 4, 435, 245), outline="black")),
    "dimensions.png": plan(lambda pen: pen.line((20, 224, 20, 240, 413, 240, 413, 224), "black")),
    "door.jpg": plan(door, names),
    "photo.jpg": photo(plan()),
    "on-a-table.jpg": photo(np.pad(plan(), [(30, 30), (30, 30), (0, 0)], constant_values=70)),
    "float.tif": plan()[..., 0] / np.float32(255),
    "12-bits.png": plan()[..., 0].astype(np.uint16) * 16,
}


@pytest.mark.parametrize("name", QUIET)
def test_a_plan_gives_its_floor_with_no_warning(maps, name):
    imported = maps.load(name, QUIET[name], scale=SCALE)
    assert maps.ground(imported).area == pytest.approx(FLOOR, rel=0.01)
    assert (imported.level.obstacles, imported.warnings) == ((), [])


def test_furniture_is_solid_whether_it_is_grey_or_outlined_and_a_window_is_no_door(maps):
    def furnish(pen):
        pen.rectangle((60, 60, 99, 99), "#d0d0d0")
        pen.rectangle((300, 25, 339, 65), outline="black")  # of a door's size, against the wall
        for left in (60, 78, 96):
            pen.rectangle((left, 150, left + 14, 164), outline="black")  # chairs, not letters
        pen.rectangle((214, 150, 219, 190), "white")
        pen.line((216, 150, 216, 190), "black")

    imported = maps.load("f.png", plan(furnish), scale=SCALE)
    solid = (2 * 40 * 40 + 3 * 15 * 15 - 5 * 41) * SCALE**2
    assert maps.ground(imported).area == pytest.approx(FLOOR - solid, abs=0.02)
    assert "Ignored" not in maps.said(imported)


@pytest.mark.parametrize(
    ("picture", "guess", "cause", "remedied"),
    [
        (plan(blue_room), FLOOR, "32% of the picture is #6495ed", ROOM),
        (plan(doorway=False), ROOM, "1 room with 22.09 m²", FLOOR),
        (plan(entrance), FLOOR, "runs out of the building by 1 gap", 64.4),
    ],
    ids=["coloured", "sealed", "entrance"],
)
def test_a_large_guess_is_warned_of_and_the_flag_that_it_names_mends_it(
    maps, picture, guess, cause, remedied
):
    imported = maps.load("f.png", picture, scale=SCALE)
    assert maps.ground(imported).area == pytest.approx(guess, rel=0.01)
    (warning,) = imported.warnings
    assert cause in warning
    role, what = warning.partition("--role ")[2].removesuffix(".").replace('"', "").split()
    mended = maps.load("f.png", scale=SCALE, edits=(Choice(Role(role), what),))
    assert (maps.ground(mended).area, mended.warnings) == (pytest.approx(remedied, rel=0.02), [])


def test_a_stroke_opens_a_door_or_closes_a_gap_that_it_nearly_spans(maps, abreast):
    sealed = maps.write("sealed.png", plan(doorway=False))
    ended = abreast(
        "import", sealed, maps.folder / "f.yaml", "--scale", SCALE, "--open=200,60,230,60"
    )
    assert ("44.3 m² of free ground" in ended.out, ended.err) == (True, "")
    gap = Stroke(False, ((63, 217), (92, 217)))
    closed = maps.load("f.png", plan(entrance), scale=SCALE, edits=(gap,))
    assert (maps.ground(closed).area, closed.warnings) == (pytest.approx(FLOOR, rel=0.01), [])


def test_a_room_ends_at_its_doorway_and_a_colour_can_mark_mines(maps):
    def dots(pen):
        pen.rectangle((44, 192, 48, 196), "red")
        pen.rectangle((300, 60, 304, 64), "red")

    edits = (Choice(Role.IGNORED, EAST), Choice(Role.MINE, "ff0000"))
    imported = maps.load("f.png", plan(dots), scale=SCALE, edits=edits)
    assert maps.ground(imported).area == pytest.approx(ROOM, rel=0.01)
    assert imported.level.targets == (pytest.approx((20.5 * SCALE, 19.5 * SCALE)),)


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (Choice(Role.FIELD, "#00ff00"), "commonest are #ffffff and #000000"),
        (Choice(Role.FIELD, "900,5"), "outside its 440 by 250 pixels"),
        (Stroke(True, ((900, 5), (950, 5))), "misses the map"),
    ],
)
def test_an_edit_that_misses_is_refused(maps, edit, cause):
    with pytest.raises(InputError, match=cause):
        maps.load("f.png", plan(), scale=SCALE, edits=(edit,))


@pytest.mark.parametrize(
    ("land", "building", "water", "grass"),
    [("#f2efe9", "#d9d0c9", "#aad3df", "#cdebb0"), ("#f5f3f3", "#e8e9ed", "#90daee", "#c3f1d5")],
)
def test_a_web_map_has_solid_buildings_and_water_and_no_lettering(
    maps, land, building, water, grass
):
    image = Image.new("RGB", (300, 200), land)
    pen = ImageDraw.Draw(image)
    pen.rectangle((0, 90, 299, 105), "white")
    for left, top, colour in ((20, 20, building), (20, 120, water), (150, 120, grass)):
        pen.rectangle((left, top, left + 99, top + 59), colour)
    for place in ((40, 40), (160, 90)):
        pen.text(place, "Library", "#222222", font_size=14)
    imported = maps.load("f.png", np.asarray(image), scale=1)
    assert (maps.ground(imported).area, len(imported.level.obstacles)) == (48_000, 2)
    assert "web map" in imported.warnings[0]


def test_free_thresh_can_be_set_for_a_ros_map_alone(maps):
    maps.write("f.png", np.repeat([[254] * 20 + [205] * 10], 10, axis=0).astype(np.uint8))
    maps.write("f.yaml", "image: f.png\nresolution: 1\nnegate: 0\nfree_thresh: 0.25")
    assert maps.area("f.yaml") == 300
    strict = maps.load("f.yaml", free_thresh=0.196)
    assert (maps.ground(strict).area, strict.warnings) == (200, [])
    with pytest.raises(InputError, match="free_thresh is for"):
        maps.load("f.png", scale=1, free_thresh=0.2)


def test_light_walls_on_a_dark_ground_are_warned_of_and_can_be_turned_round(maps):
    assert "taken as solid" in maps.load("f.png", 255 - plan(), scale=SCALE).warnings[0]
    edits = (Choice(Role.FIELD, "000000"), Choice(Role.WALL, "ffffff"))
    assert maps.area("f.png", scale=SCALE, edits=edits) == pytest.approx(FLOOR)
