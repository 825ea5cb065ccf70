import json
import random
from pathlib import Path

import pytest
import yaml

from sim.errors import InputError
from sim.level.hull import is_own_hull, searched_hull
from sim.level.model import Circle, Level, Noise, Polygon, Rectangle, Robots, Sensor, Sensors
from sim.level.reading import parse_level, read_level

FIELD = "field: {width: 40, height: 100}\n"
TEXT = """\
format: 1
name: Rocher à côté
field:
  width: 40
  height: 100
robots: {count: 8, max_speed: 2}
obstacles:
  - polygon: [[4, 10], [9, 12], [6, 18]]
  - circle: {center: [24, 30], radius: 0.5}
  - rectangle:
      center: [10, 45]
      size: [6, 2]
targets: [[3, 4], [17.5, 52]]
"""
LEVEL = Level(
    40,
    100,
    "Rocher à côté",
    Robots(count=8, max_speed=2),
    obstacles=(
        Polygon(((4, 10), (9, 12), (6, 18))),
        Circle((24, 30), 0.5),
        Rectangle((10, 45), (6, 2)),
    ),
    targets=((3, 4), (17.5, 52)),
)


def with_parentheses(text):
    for x, y in ((4, 10), (9, 12), (6, 18), (24, 30), (10, 45), (6, 2), (3, 4), (17.5, 52)):
        text = text.replace(f"[{x}, {y}]", f"({x}, {y})")
    return text


SAME = {
    "byte-order mark": TEXT.encode("utf-8-sig"),
    "UTF-16": TEXT.encode("utf-16"),
    "UTF-16 big-endian, unmarked": TEXT.encode("utf-16-be"),
    "UTF-32": TEXT.encode("utf-32"),
    "code page": TEXT.encode("cp1252"),
    "CRLF": TEXT.replace("\n", "\r\n"),
    "CR": TEXT.replace("\n", "\r"),
    "tabs": TEXT.replace("  ", "\t").replace(": ", ":\t"),
    "tabs and spaces": TEXT.replace("      ", "\t\t").replace("  ", "\t"),
    "no-break spaces": TEXT.replace("  ", "\xa0\xa0").replace(": ", ":\xa0"),
    "trailing spaces": TEXT.replace("\n", " \t \n"),
    "letter case": TEXT.replace("field", "Field").replace("max_speed", "Max-Speed"),
    "centre": TEXT.replace("center", "CENTRE"),
    "quoted numbers": TEXT.replace("40", "'40'").replace("8,", '"8",').replace("17.5", '"17.5"'),
    "1e2 and .5": TEXT.replace("100", "1e2").replace("0.5", ".5").replace("8,", "8.0,"),
    "parentheses": with_parentheses(TEXT),
    "parentheses alone": with_parentheses(TEXT).replace("[", "").replace("]", ""),
    "closing corner": TEXT.replace("[6, 18]]", "[6, 18], [4, 10]]"),
    "straight corner": TEXT.replace("[4, 10],", "[4, 10], [4.5, 10.2],"),
    "clockwise": TEXT.replace("[9, 12], [6, 18]", "[6, 18], [9, 12]"),
    "JSON": json.dumps(yaml.safe_load(TEXT), separators=(",", ":")),
    "JSON with a comment": "// a note\n" + json.dumps(yaml.safe_load(TEXT), indent="\t"),
    "Markdown fence": f"```yaml\n{TEXT}```\n",
    "document marks": f"---\n{TEXT}...\n---\n",
}


@pytest.mark.parametrize("way", SAME)
def test_a_level_is_the_same_however_it_is_typed(way):
    level, warnings = parse_level(SAME[way])
    assert level == LEVEL
    assert len(warnings) == (way == "code page")


def test_a_folder_may_have_spaces_and_accents(tmp_path):
    path = tmp_path / "mes niveaux d'été" / "côte [1].yaml"
    path.parent.mkdir()
    path.write_text(TEXT, encoding="utf-8")
    assert read_level(path) == (LEVEL, [])


def test_json_may_escape_an_emoji():
    text = json.dumps({"name": "💣", "field": {"width": 1, "height": 1}})
    assert parse_level(text)[0].name == "💣"


def test_empty_groups_are_the_defaults():
    assert parse_level(FIELD + "obstacles:\ntargets: ~\nrobots:\nname:")[0] == Level(40, 100)


def test_defaults_follow_the_spacing_and_the_speed():
    level, _ = parse_level(FIELD + "robots: {spacing: 5, speed: 2}\nsensors: {target: {sure: 3}}")
    assert level.robots == Robots(10, 5, 0.5, 2, 3)
    assert level.sensors == Sensors(Sensor(3, 3), Sensor(10, 10))


def faults_of(text):
    with pytest.raises(InputError) as raised:
        parse_level(text, "my.yaml")
    return str(raised.value).splitlines()


WRONG = [  # what follows the field's line, and the words of its one fault
    ("obstacels: []", "unknown key 'obstacels'. Did you mean 'obstacles'?"),
    ("robots: {spacing:3}", "Put a space after the colon"),
    ("Field: {width: 1, height: 1}", "field is repeated from line 1. Keep one."),
    ("robots: {spacing: 2,5}", "robots.spacing is '2,5'. Write 2.5"),
    ("robots: {spacing: '2,5'}", "robots.spacing is '2,5'. Write 2.5"),
    ("targets: [[3,5, 4]]", "decimal comma"),
    ("targets: [(3,5, 4,5)]", "decimal comma"),
    ("robots: {speed: .nan}", "Write a finite number"),
    ("targets: [[inf, 1]]", "mine 1 is 'inf'"),
    ("robots: {spacing: 2 m}", "Write the number alone"),
    ("robots: {spacing: -2}", "robots.spacing is -2. Make it greater than 0."),
    ("robots: {count: 2.5}", "Write a whole number"),
    ("robots: {count: 10001}", "The limit is 10,000"),
    ("robots: {radius: 0.9}", "too wide to pass each other at a spacing of 2"),
    ("robots: {speed: 2, max_speed: 1}", "Make it at least 2."),
    ("sensors: {proximity: {sure: 3}}", "twice the spacing: 4"),
    ("sensors: {target: {sure: 2, max: 1}}", "less than sensors.target.sure"),
    ("noise: {drift: 5}", "The limit is 0.5"),
    ("seed: -1", "Make it at least 0"),
    ("obstacles: [circle: {center: [9, 9], radius: -1}]", "obstacle 1 has a radius of -1"),
    ("obstacles: [circle: {center: [9, 9]}]", "obstacle 1's circle.radius is missing"),
    ("obstacles: [circle: {center: [9, 9], raduis: 1}]", "Did you mean 'radius'?"),
    ("obstacles: [rectangle: {center: [9, 9], size: [2, 0]}]", "obstacle 1 has a size of 0"),
    ("obstacles: [polygon: [[0.1, 0.1], [0.2, 0.2], [0.7, 0.7]]]", "obstacle 1 has no area"),
    ("obstacles: [polygon: [[1, 1], [2, 2]]]", "obstacle 1 has no area"),
    ("obstacles: [polygon: [[1, 1], [2, x], [4, 1]]]", "obstacle 1's corner 2 is 'x'"),
    ("obstacles: [polygon: [[1, 1], [2, 1e300], [4, 1]]]", "Move it nearer"),
    ("obstacles: [circle: {center: [6, -2], radius: 1}]", "on the starting line-up"),
    ("obstacles: [polygon: [" + "[1, 2], " * 1001 + "]]", "The limit is 1,000"),
    ("obstacles: [" + "0, " * 5001 + "]", "The limit is 5,000"),
    ("obstacles: [rectangle: {center: [9, 9], size: [1e6, 1]}]", "is 2,000,002 m round"),
    ("format: 4\nwormholes: 3", "this is format 4"),
]


@pytest.mark.parametrize(("typed", "words"), WRONG, ids=[typed[:50] for typed, _ in WRONG])
def test_a_fault_is_told_once_with_its_file_and_line(typed, words):
    (fault,) = faults_of(FIELD + typed)
    assert fault.startswith("my.yaml, line 2: ")
    assert words in fault


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "the file is empty"),
        ("# only a comment\n", "the file is empty"),
        ("name: x", "field is missing"),
        ("feild: {width: 1, height: 1}", "Did you mean 'field'?"),
        ("field: [40, 60]", "field is a list"),
        ("just words", "Write lines of the form key: value"),
        ("field: {width: 90000, height: 90000}", "ticks or more"),
        (FIELD + "robots: {count: 9000}\nsensors: {proximity: {sure: 9000}}", "Shorten"),
    ],
)
def test_a_fault_of_the_whole_file(text, words):
    (fault,) = faults_of(text)
    assert words in fault


def test_all_faults_come_at_once_in_the_order_of_their_lines():
    text = TEXT.replace("40", "-40").replace("count", "cuont").replace("0.5", "0,5")
    faults = faults_of(text.replace("[6, 2]", "[6, -2]").replace("17.5", "nan"))
    assert [fault.split(":")[0] for fault in faults] == [
        f"my.yaml, line {line}" for line in (4, 6, 9, 10, 13)
    ]
    assert "obstacle 3 has a size of -2" in faults[3]


def test_a_thousand_robots_and_obstacles_are_within_the_limits():
    rock = "- polygon: [[{0}, {1}], [{0}.9, {1}], [{0}.5, {1}.9]]\n"
    rocks = "".join(rock.format(x, y) for x in range(0, 2000, 20) for y in range(0, 2000, 200))
    team = "field: {width: 2000, height: 2000}\nrobots: {count: 1000}\n"
    level, warnings = parse_level(f"{team}obstacles:\n{rocks}")
    assert (len(level.obstacles), warnings) == (1000, [])


def test_a_concave_polygon_becomes_its_hull_with_a_warning():
    level, (warning,) = parse_level(FIELD + "obstacles: [polygon: [[0,0], [4,0], [1,1], [0,4]]]")
    assert level.obstacles == (Polygon(((0, 0), (4, 0), (0, 4))),)
    assert "obstacle 1 is not convex" in warning


def test_misplaced_targets_are_warned_of():
    _, warnings = parse_level(
        TEXT.replace("[3, 4]", "[24.3, 30.3], [24.4, 30.4], [41, 1], [6, 13]")
    )
    assert [warning.split(",")[0] for warning in warnings] == [
        "mine 1 lies inside obstacle 2",
        "mine 3 lies outside the field",
        "mine 4 lies inside obstacle 1",
    ]


def test_a_missing_file_gets_a_suggestion():
    with pytest.raises(InputError, match="Did you mean 'one-rock'"):
        read_level("one-rok")


def test_a_file_comes_before_the_bundled_level_of_its_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("meadow").write_text(FIELD)
    Path("one-rock").mkdir()
    assert read_level("meadow")[0] == Level(40, 100)
    assert read_level("one-rock")[0].name == "One rock"


def test_every_release_opens_the_format_1_fixture():
    assert read_level(Path(__file__).parents[1] / "fixtures" / "format-1.yaml") == (
        Level(
            10,
            24,
            "Format 1",
            Robots(5, 2, 0.25, 0.8, 1.3),
            Sensors(Sensor(1.1, 1.4), Sensor(4.5, 5)),
            Noise(0.002, 0.001),
            (
                Polygon(((3, 2), (6, 3), (4.5, 5))),
                Circle((5.5, 13), 1),
                Rectangle((5, 22.5), (2, 1), 30),
            ),
            ((1.5, 4), (7.5, 17)),
            seed=7,
        ),
        [],
    )


def rings(count, corners, dent=0):
    """With a dent, every other corner lies inside the hull."""
    turns = [(500 - dent * (n % 2)) * 1j ** (4 * n / corners) for n in range(corners)]
    points = [[round(1000 + turn.real, 4), round(1000 + turn.imag, 4)] for turn in turns]
    return "field: {width: 20, height: 20}\nobstacles:\n" + f"  - polygon: {points}\n" * count


def test_reading_stops_at_the_limit_on_corners():
    with pytest.raises(InputError, match=r"^level, line 2: there are over 30,000 corners in .*\.$"):
        parse_level(rings(31, 1000) + "  - never read")


def test_only_the_corners_of_hulls_count_toward_the_limit_and_no_comment_does():
    text = rings(30, 1000) + "  - circle: {center: [9, 9], radius: 1}\n"
    assert (
        len(parse_level(text + text.replace("\n", "\n#").replace("field", "#"))[0].obstacles) == 31
    )
    assert len(parse_level(rings(40, 800, dent=100))[0].obstacles) == 40


def test_a_long_files_other_faults_are_told_before_its_obstacles_are_read():
    with pytest.raises(InputError, match=r"^level, line 10: robots.count is 10,001.*\.$"):
        parse_level(rings(6, 1000) + "  - never read\nrobots: {count: 10001}")


def test_the_short_cut_for_tidy_polygons_agrees_with_the_hull():
    dice, taken = random.Random(1), 0
    for _ in range(3000):
        points = [(dice.randint(0, 4), dice.randint(0, 4)) for _ in range(dice.randint(3, 5))]
        hull = searched_hull(points)
        assert is_own_hull(points) == (hull is not None and list(hull.corners) == points)
        taken += is_own_hull(points)
    assert taken > 300
    assert not is_own_hull([(0, 3), (-2, -3), (3, 1), (-3, 1), (2, -3)])  # a star
