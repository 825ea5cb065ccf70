from dataclasses import replace
from itertools import combinations

import pytest

from sim.errors import InputError
from sim.level.generate import KINDS, TERRAIN_KINDS, fill_level, random_level
from sim.level.legality import broken_assumptions
from sim.level.model import Level, Robots, Sensor, Sensors
from sim.level.reading import parse_level
from sim.level.shapes import outline
from sim.level.writing import level_text


def narrowest_gap(level):
    return min(a.distance(b) for a, b in combinations(map(outline, level.obstacles), 2))


@pytest.mark.parametrize("kind", KINDS)
def test_levels_are_legal_and_survive_saving(kind):
    for seed in range(8):
        level = random_level(seed, kind)
        assert level.obstacles and level.targets
        assert parse_level(level_text(level)) == (level, [])


def test_a_seed_gives_one_level_and_seeds_take_the_kinds_in_turn():
    assert random_level(7) == random_level(7) != random_level(7 + len(KINDS))
    assert [random_level(seed).name for seed in range(len(KINDS))] == [
        f"{kind}-{seed}" for seed, kind in enumerate(KINDS)
    ]


def test_interior_levels_are_one_strip_with_the_outer_tracks_clear():
    for seed in range(12):
        level = random_level(seed, "interior")
        west, *_, east = level.tracks(0)
        bounds = [outline(obstacle).bounds for obstacle in level.obstacles]
        assert level.strip_count == 1
        assert all(west + 0.9 < each[0] and each[2] < east - 0.9 for each in bounds)


def test_packed_levels_keep_just_the_least_gap_or_the_one_asked_for():
    level = random_level(1, "packed")
    assert narrowest_gap(level) == pytest.approx(level.legal_gap + 0.002, abs=0.002)
    assert narrowest_gap(random_level(1, "packed", gap=1.25)) == pytest.approx(2.502, abs=0.002)


@pytest.mark.parametrize(("width", "height", "spacing"), [(64, 36, 2), (1, 1, 2), (0.3, 0.3, 0.01)])
def test_filling_keeps_the_field_and_the_team(width, height, spacing):
    sensors = Sensors(Sensor(spacing, spacing), Sensor(3 * spacing, 3 * spacing))
    level = Level(width, height, "Mine", Robots(4, spacing, spacing / 10), sensors, seed=3)
    filled = fill_level(level, 5)
    assert replace(filled, obstacles=(), targets=()) == level
    assert filled.targets and filled != fill_level(level, 6)
    assert parse_level(level_text(filled)) == (filled, [])


def test_an_unknown_kind_is_refused():
    with pytest.raises(InputError, match="interior"):
        random_level(0, "lunar")


@pytest.mark.parametrize("kind", TERRAIN_KINDS)
def test_terrain_is_sound_at_any_scale_and_a_legal_kind_clears_it(kind):
    small = Robots(3, 0.3, 0.06)
    small = Level(5, 7, robots=small, sensors=Sensors(Sensor(0.15, 0.15), Sensor(0.6, 0.6)))
    for level in (random_level(0, kind), random_level(1, kind), fill_level(small, 0, kind)):
        read, warnings = parse_level(level_text(level))
        assert read == level and level.obstacles and level.targets
        assert not [each for each in warnings if each.startswith("target")]
        assert bool(level.start) == level.fenced == (kind in ("farm", "rooms", "maze"))
        assert broken_assumptions(fill_level(level, 0)) == []
    assert random_level(0, kind) == random_level(0, kind)
