import pytest
import yaml
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sim import bundled
from sim.errors import InputError
from sim.level.checks import faults
from sim.level.hull import convex_hull
from sim.level.model import Circle, Level, Noise, Rectangle, Robots, Sensor, Sensors
from sim.level.reading import parse_level, read_level
from sim.level.writing import level_text, save_level

sizes = st.floats(1e-5, 40)
points = st.tuples(st.floats(-1e6, 1e6), st.floats(100, 1e6))
obstacles = st.one_of(
    st.builds(Circle, points, sizes),
    st.builds(Rectangle, points, st.tuples(sizes, sizes), st.floats(-1e20, 1e20)),
    st.lists(points, min_size=3, max_size=12).map(convex_hull).filter(bool),
)
names = st.text() | st.sampled_from(
    ["no", "Null", "1e3", "a: b", " x ", "# x", "a\n// b", "[,\xa0"]
)


@st.composite
def levels(draw):
    def times(base, least, most):
        return base * draw(st.sampled_from([least, most]) | st.floats(least, most))

    spacing, speed = draw(st.floats(0.5, 50)), draw(st.floats(0.01, 100))
    target, proximity = times(spacing, 0.5, 3), times(spacing, 2, 5)
    level = Level(
        draw(st.floats(0.001, 200)),
        draw(st.floats(0.001, 200)),
        draw(names),
        Robots(
            draw(st.integers(1, 99)),
            spacing,
            times(spacing, 0.1, 0.25),
            speed,
            times(speed, 1, 1.5),
        ),
        Sensors(Sensor(target, times(target, 1, 2)), Sensor(proximity, times(proximity, 1, 2))),
        Noise(draw(st.floats(0, 0.5)), draw(st.floats(0, 1))),
        tuple(draw(st.lists(obstacles, max_size=4))),
        tuple(draw(st.lists(points, max_size=9))),
        draw(st.integers(0, 2**63 - 1)),
    )
    assume(not faults(level))
    return level


@settings(max_examples=40)
@given(levels())
def test_any_level_survives_saving_and_loading(level):
    text = level_text(level)
    assert parse_level(text.encode())[0] == level
    plain = yaml.safe_load(text)  # as another program reads it
    assert plain.get("name", "") == level.name
    assert plain.get("noise", {"drift": 0})["drift"] == level.noise.drift


SAMPLE = level_text(read_level("minefield")[0]).encode()[:520].rpartition(b"\n  - ")[0]
PIECES = [*b"[]{}(),:-#&*!?|>'\"\t\n \\%0e.\x00\xff"]
damage = st.tuples(
    st.integers(0, len(SAMPLE)),
    st.integers(0, 6),
    st.lists(st.sampled_from(PIECES), max_size=4).map(bytes)
    | st.sampled_from([b"1e308", b"-1", b"nan", b"<<: ", b"\n---\n", b'"\\ud800"', b"? [a]"]),
)


@settings(max_examples=300)
@given(st.lists(damage, min_size=1, max_size=3), st.booleans())
def test_any_damaged_level_gives_a_sound_level_or_a_message(edits, cut_off):
    data = SAMPLE
    for place, length, new in edits:
        data = data[:place] + new + (b"" if cut_off else data[place + length :])
    try:
        level, _ = parse_level(data, "my.yaml")
    except InputError as error:
        assert str(error).startswith("my.yaml, line ")
    else:
        assert not faults(level)


def test_saved_levels_are_tidy():
    level = Level(40, 60.5, "Two rocks", obstacles=(Circle((24, 30), 3),), targets=((-0.0, 4),))
    assert level_text(level) == (
        "format: 1\n"
        "name: Two rocks\n"
        "field: {width: 40, height: 60.5}\n"
        "robots: {count: 10, spacing: 2}\n"
        "obstacles:\n"
        "  - circle: {center: [24, 30], radius: 3}\n"
        "targets: [[0, 4]]\n"
    )


def test_a_bundled_level_is_never_replaced_but_ones_own_beside_it_is(tmp_path, monkeypatch):
    monkeypatch.setattr(bundled, "LEVELS", tmp_path.resolve())
    (tmp_path / "meadow.yaml").write_text("as it came")
    with pytest.raises(InputError, match="comes with Abreast"):
        save_level(Level(1, 1), tmp_path / "meadow.yaml")
    assert (tmp_path / "meadow.yaml").read_text() == "as it came"
    for width in 1, 2:
        save_level(Level(width, 1), tmp_path / "Mine.yaml")
    assert read_level(tmp_path / "Mine.yaml")[0] == Level(2, 1)
