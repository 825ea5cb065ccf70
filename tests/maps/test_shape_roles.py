"""The role that each shape gets, from its tags, its name, its place and the user."""

import re

import pytest

from sim.errors import InputError
from sim.maps.options import Choice, Role, Stroke


def ring(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def feature(kind, coordinates, **tags):
    shape = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "properties": tags, "geometry": shape}


def area(*edges, **tags):
    return feature("Polygon", [ring(*edges)], **tags)


def line(points, **tags):
    return feature("LineString", points, **tags)


def point(x, y, **tags):
    return feature("Point", [x, y], **tags)


SCHOOL, PLOT = area(0, 0, 100, 50, amenity="school"), area(0, 0, 100, 50)
HALL = area(10, 10, 30, 20, building="yes", name="Hall")
STREET = [area(20 * n, 20 * n, 20 * n + 10, 20 * n + 10, building="house") for n in range(10)]
WALK = [[0, 1], [0, 50], [100, 50], [100, 0], [-1, 0], [0.5, 0.5]]

# The shapes, then the free ground, the obstacles and the mines that come of them.
QUIET = {
    "open ground and furniture": (
        [SCHOOL, HALL, area(40, 5, 90, 45, leisure="pitch"), point(5, 5, natural="tree")],
        (4800, 1, 0),
    ),
    "a district round it": (
        [area(-99, -99, 300, 300, landuse="residential"), SCHOOL],
        (5000, 0, 0),
    ),
    "a canopy and a cellar": (
        [SCHOOL, area(1, 1, 9, 9, building="roof"), area(20, 1, 29, 9, building="no", layer=-1)],
        (5000, 0, 0),
    ),
    "a building on the edge": ([SCHOOL, area(95, 10, 150, 20, building="yes")], (4950, 1, 0)),
    "an unnamed shape on the edge": ([PLOT, area(95, 10, 115, 20)], (4950, 1, 0)),
    "a larger no-go zone": ([PLOT, area(90, -90, 200, 10, name="No-go")], (4900, 1, 0)),
    "a wall and a road": (
        [SCHOOL, line([[50, 0], [50, 40]], barrier="wall"), line(ring(5, 5, 9, 9), highway="path")],
        (4990, 1, 0),
    ),
    "a fence with a gate": (
        [SCHOOL, line(ring(10, 10, 50, 40), barrier="fence"), point(30, 10, barrier="gate")],
        (4966, 1, 0),
    ),
    "a farm by a street": (
        [
            *STREET,
            area(60, -50, 300, 58, landuse="farmland"),
            area(0, 20, 15, 190, leisure="pitch"),
        ],
        (220.4**2 - 1000, 10, 0),
    ),
    "a pin on a tree": ([PLOT, point(9, 9, name="Oak tree"), point(5, 5, name="3")], (4999, 1, 1)),
    "a walk and a half": ([line(ring(0, 0, 100, 50) + ring(0, 0, 100, 50)[1:3])], (5000, 0, 0)),
    "a named fence": ([PLOT, line([[50, 0], [50, 40]], name="Old fence")], (4990, 1, 0)),
    "a walk that overshoots": ([line(WALK), area(10, 10, 20, 20, name="Shed")], (4900, 1, 0)),
    "a lawn in a plot": ([PLOT, area(10, 10, 50, 40, name="Pond lawn"), point(5, 5)], (5000, 0, 1)),
    "a garden called a house": (
        [area(0, 0, 100, 50, name="My house"), area(10, 10, 20, 20)],
        (4900, 1, 0),
    ),
    "buildings alone": ([HALL, area(100, 10, 110, 60, building="yes")], (116 * 66 - 700, 2, 0)),
    "a small park in a street": (
        [*STREET, area(12, 0, 18, 8, leisure="park"), point(50, 5)],
        (220.4**2 - 1000, 10, 0),
    ),
}


@pytest.mark.parametrize("case", QUIET)
def test_a_file_that_explains_itself_is_read_rightly_with_no_warning(maps, case):
    shapes, (free, obstacles, mines) = QUIET[case]
    imported = maps.load("f.geojson", shapes, scale=1)
    assert maps.ground(imported).area == pytest.approx(free, abs=1)
    assert (len(imported.level.obstacles), len(imported.level.targets)) == (obstacles, mines)
    assert imported.warnings == []


@pytest.mark.parametrize(
    ("other", "guess", "cause", "remedied"),
    [
        (area(0, 55, 90, 100), 5000, "4,050 m² of ground in 1 other polygon is left out", 9071),
        (area(2, 2, 98, 48), 4416, "fills 88% of polygon 1", 5000),
        (area(5, 5, 55, 45), 3000, "40% of the field lies under 1 polygon", 5000),
        (area(60, 20, 120, 45), 5000, "20% of the field.*taken as open ground", 4000),
    ],
    ids=["left out", "inner edge", "much solid", "overlap"],
)
def test_a_large_guess_is_warned_of_and_the_flag_that_it_names_mends_it(
    maps, abreast, other, guess, cause, remedied
):
    path, out = maps.write("f.geojson", [PLOT, other]), maps.folder / "f.yaml"
    imported = maps.load("f.geojson", scale=1)
    assert maps.ground(imported).area == pytest.approx(guess)
    (warning,) = imported.warnings
    assert re.search(cause, warning)
    flags = warning.partition("import with ")[2].removesuffix(".").split()
    ended = abreast("import", path, out, "--scale", 1, *flags)
    assert (f"{remedied:,} m² of free ground" in ended.out, ended.err) == (True, "")


def test_a_role_is_given_by_number_name_or_tag_and_the_last_one_counts(maps):
    maps.write("f.geojson", [SCHOOL, HALL, area(40, 10, 90, 40, natural="wood"), point(5, 5)])

    def after(*choices):
        edits = tuple(Choice(Role(role), what) for role, what in choices)
        imported = maps.load("f.geojson", scale=1, edits=edits)
        return round(maps.ground(imported).area), len(imported.level.targets)

    assert after(("obstacle", "natural=wood")) == (3300, 1)
    assert after(("obstacle", "natural=*"), ("ignored", "2"), ("ignored", "4")) == (4800, 0)
    assert after(("mine", "hall")) == (5000, 2)
    assert after(("field", "2"), ("ignored", "1")) == (1500, 0)
    for choice, cause in ((("wall", "Gym"), "no shape is “Gym”"), (("field", "4"), "no ground")):
        with pytest.raises(InputError, match=cause):
            after(choice)


def test_ground_that_a_fence_shuts_off_is_warned_of_and_a_stroke_opens_it(maps):
    maps.write("f.geojson", [SCHOOL, line(ring(10, 10, 50, 40), barrier="fence")])
    assert "shut off 1,183 m²" in maps.load("f.geojson", scale=1).warnings[0]
    gate = Stroke(True, ((30, 8), (30, 12)))
    opened = maps.load("f.geojson", scale=1, edits=(gate,))
    assert (maps.ground(opened).area, opened.warnings) == (pytest.approx(4966, abs=1), [])
    shut = maps.load("f.geojson", scale=1, edits=(gate, Stroke(False, ((27, 10), (33, 10)))))
    assert "shut off" in shut.warnings[0]


def test_a_wall_round_the_whole_place_is_its_fence(maps):
    imported = maps.load(
        "f.json", [SCHOOL, HALL, line(ring(1, 1, 99, 49), barrier="wall")], scale=1
    )
    assert imported.level.fenced
    assert maps.ground(imported).area == pytest.approx(97.75 * 47.75 - 200)


def test_a_walk_along_three_sides_is_closed_with_a_warning(maps):
    imported = maps.load("f.geojson", line(ring(0, 0, 100, 50)[:-1]), scale=1)
    assert maps.ground(imported).area == pytest.approx(5000)
    assert "a straight side was added" in imported.warnings[0]
