from dataclasses import replace

import pytest

from sim.errors import InputError
from sim.level.generate import fill_level
from sim.level.legalize import made_legal
from sim.level.model import Level, Shove
from sim.level.overrides import overridden
from sim.level.reading import parse_level
from sim.level.writing import level_text

FIELD = "field: {width: 40, height: 60}\n"
NUDGE, HARD = Shove(1, 30, (0.6, -0.8)), Shove(7, 5, (3.6, 4.8))
SHOVED = Level(40, 60, shoves=(NUDGE, HARD))


def test_a_shove_counts_robots_from_one_and_needs_no_list():
    level, warnings = parse_level(FIELD + "shoves: {robot: 2, at: 30, by: [0.6, -0.8]}")
    assert (level.shoves, warnings) == ((NUDGE,), [])


def test_only_a_level_with_shoves_is_saved_as_format_3():
    assert level_text(SHOVED).startswith("format: 3\n")
    assert parse_level(level_text(SHOVED))[0] == SHOVED
    assert level_text(replace(SHOVED, shoves=())).startswith("format: 1\n")


def test_a_shove_is_not_shifted_with_the_field():
    text = "field: {outline: [[5, 5], [45, 5], [45, 65]]}\nshoves: {robot: 2, at: 30, by: [1, 0]}"
    level, _ = parse_level(text)
    assert level.shoves[0].by == (1, 0)
    assert parse_level(level_text(level))[0] == level


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{robot: 0, at: 1, by: [1, 0]}", "shove 1 is of robot 0, but the robots are numbered"),
        ("{robot: 11, at: 1, by: [1, 0]}", "numbered from 1 to 10. Name one of them."),
        ("{robot: 1, at: -1, by: [1, 0]}", "shove 1 is at -1 s. Give the seconds from the start"),
        ("{robot: 1, at: 1, by: [6.001, 0]}", "6.001 m long, and the limit is 3 spacings, 6 m."),
        ("{robot: 1, at: 1}", "by"),
        ("{robot: 1, at: 1, by: [.nan, 0]}", "by"),
    ],
)
def test_a_bad_shove_is_told_once_by_its_line(entry, message):
    with pytest.raises(InputError) as caught:
        parse_level(f"{FIELD}shoves:\n  - {entry}")
    (told,) = str(caught.value).splitlines()
    assert message in told
    assert "3" in told.partition(": ")[0]


def test_only_a_hard_shove_breaks_the_papers_assumptions():
    (warning,) = parse_level(level_text(SHOVED))[1]
    assert "robot 8 is shoved by more than half a spacing at 5 s" in warning
    assert made_legal(SHOVED).shoves == (NUDGE,)


def test_shoves_go_with_their_robot_and_with_their_field():
    assert overridden(SHOVED, robots=4).shoves == (NUDGE,)
    assert fill_level(SHOVED, seed=1).shoves == ()
