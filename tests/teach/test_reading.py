import json
import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from sim.errors import InputError
from sim.teach.lesson import CUED, Cue
from sim.teach.reading import read_lesson
from sim.teach.staging import stage
from sim.view.layers import Layer

LESSON = """\
title: Café
level: one-rock
steps:
  - caption: Robot {robot} is blocked, {as typed}.
    until: {rule: blocked, count: 2}
    layers: [tracks, robot-view]
    camera: {region: [[0, 5], [20, 25]]}
    speed: 0.5
    highlights:
      - {robot: cued, label: Here}
      - {point: [1, 2]}
      - {obstacle: 1}
  - caption: Whole again.
    until: merge
"""


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "my lessön.yaml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_lesson(path)

    return read


def test_a_step_keeps_what_the_one_before_it_set(read):
    first, second = read(LESSON).steps
    assert (first.until, first.callouts[0].subject) == (Cue("blocked", 5, count=2), CUED)
    assert (second.layers, second.speed) == (Layer.TRACKS | Layer.ROBOT_VIEW, 0.5)
    assert (second.framing.region, second.callouts, second.restarts) == ((0, 5, 20, 25), (), False)


@pytest.mark.parametrize(
    ("beside", "second"),
    [
        ("{robots: 2}", "paper without keep-abreast, link"),
        ("{controller: paper}", "paper"),
        ("{without: []}", "paper"),
        ("{without: retrace}", "paper without retrace"),
    ],
)
def test_a_second_run_has_the_first_ones_rules_off_unless_it_says_otherwise(read, beside, second):
    takes = read(f"without: [Link, Keep abreast]\nbeside: {beside}\n{LESSON}").steps[0].setups
    assert [str(take.team) for take in takes] == ["paper without keep-abreast, link", second]


def test_a_step_ends_on_the_tick_on_which_its_rule_fires(read):
    first, second = stage(read(LESSON))
    recording = first.recordings[0]
    fired = recording.rule_texts[recording.rules[round(first.end / recording.dt), first.robot]]
    assert fired.name == "blocked"
    assert first.caption == f"Robot {first.robot + 1} is blocked, {{as typed}}."
    assert first.highlights[0].subject == first.robot
    assert first.end == second.start < second.end


@pytest.mark.parametrize(
    "typed",
    [
        LESSON.encode("utf-8-sig"),
        LESSON.encode("utf-16"),
        LESSON.encode("cp1252"),
        LESSON.replace("\n", "  \r\n"),
        LESSON.replace("    ", "\t"),
        LESSON.replace("until", "Until").replace("merge", "MERGE").replace("robot-v", "Robot V"),
        LESSON.replace("0.5", "'.5'").replace("[1, 2]", "(1, 2)").replace("[20, 25]", "(2e1, 25)"),
        json.dumps(yaml.safe_load(LESSON)),
    ],
)
def test_a_lesson_reads_the_same_however_it_was_typed(read, typed):
    def meaning(lesson):
        return lesson.title, [replace(s, until=replace(s.until, line=0)) for s in lesson.steps]

    assert meaning(read(typed)) == meaning(read(LESSON))


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("until: merge", "untill: merge", "line 14: .*Did you mean 'until'"),
        ("rule: blocked", "rule: blocke", "line 5: .*Did you mean 'blocked'"),
        ("rule: blocked", "rule: blocked, event: end", "line 5: .*not both"),
        ("speed: 0.5", "without: [link, retrase]", "line 8: .*Did you mean 'retrace'"),
        ("speed: 0.5", "beside: {without: advance}", "line 8: .*last row"),
        ("speed: 0.5", "speed: 0,5", "line 8: .*decimal point"),
        ("obstacle: 1", "obstacle: 2", "line 12: .*at most 1"),
        ("robot: cued", "robot: 11", "line 10: .*at most 10"),
        ("{rule: blocked, count: 2}", "end", "line 10: .*no robot's event or rule"),
        ("[20, 25]", "[0, 25]", "line 7: .*no area"),
        ("one-rock", "nowhere.yaml", "line 2: .*no file"),
        ("level: one-rock", "", "level is missing"),
        ("title", "controller: evil.py:Evil\ntitle", "line 1: .*one of paper"),
        ("title", "format: 3\ntitle", "newer Abreast"),
        (LESSON, "level: one-rock", "no steps"),
        (LESSON, "", "empty"),
    ],
)
def test_a_fault_is_told_with_its_line_and_remedy(read, old, new, told):
    with pytest.raises(InputError, match=told):
        read(LESSON.replace(old, new))


def test_all_faults_are_told_at_once(read):
    with pytest.raises(InputError) as error:
        read(LESSON.replace("0.5", "fast").replace("tracks", "trucks").replace("merge", "marge"))
    assert re.findall(r"line (\d+)", str(error.value)) == ["6", "8", "14"]


def test_a_cue_that_never_comes_is_told(read):
    with pytest.raises(InputError, match="line 14: 'strip' never comes"):
        stage(read(LESSON.replace("merge", "strip")))


@pytest.mark.parametrize(
    ("cue", "words", "nearest"),
    [
        ("count: 99", "comes only", "count: last"),
        ("robot: 1", "never comes for robot 1", "count: 1"),
    ],
)
def test_a_cue_whose_robot_or_count_never_comes_gets_the_nearest(read, cue, words, nearest):
    loose, exact = (stage(read(LESSON.replace("count: 2", each)))[0] for each in (cue, nearest))
    assert (loose.end, loose.robot, exact.warnings) == (exact.end, exact.robot, ())
    assert f"line 5: 'blocked' {words}" in loose.warnings[0]


def test_a_level_is_looked_for_beside_the_lesson(read, tmp_path):
    (tmp_path / "mine.yaml").write_text("field: {width: 3, height: 4}")
    assert read("level: mine.yaml\nsteps: [caption: Look]").steps[0].setups[0].level.height == 4


def test_places_are_in_the_coordinates_of_the_levels_file(read, tmp_path):
    field = "field: {outline: [[500, 4000000], [520, 4000000], [510, 4000030]]}"
    (tmp_path / "grid.yaml").write_text(field)
    (step,) = read("""
level: grid.yaml
steps:
  - caption: Look
    camera: {region: [[502, 4000001], [512, 4000009]]}
    highlights: [point: [510, 4000005], line: [[500, 4000000], [503, 4000004]]]
""").steps
    assert step.framing.region == (2, 1, 12, 9)
    assert [each.subject.bounds for each in step.callouts] == [(10, 5, 10, 5), (0, 0, 3, 4)]


SCRAPS = ["", "0", "-1", "nan", "1e99", "[]", "{}", "[1]", "cued", "last", "gap", "line", "follow"]


@given(st.data())
def test_a_damaged_lesson_gives_a_lesson_or_a_message(tmp_path_factory, data):
    pieces = re.split(r"([\w.-]+)", LESSON)
    for _ in range(data.draw(st.integers(1, 3))):
        pieces[data.draw(st.integers(0, len(pieces) - 1))] = data.draw(st.sampled_from(SCRAPS))
    path = tmp_path_factory.getbasetemp() / "damaged.yaml"
    path.write_text("".join(pieces), encoding="utf-8")
    with suppress(InputError):
        assert all(0 < step.speed <= 64 for step in read_lesson(path).steps)


def test_the_command_checks_the_manuals_example(abreast, tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "lessons.md").read_text(encoding="utf-8")
    (tmp_path / "a.yaml").write_text(re.search(r"```yaml\n(.*?)```", manual, re.S)[1], "utf-8")
    ended = abreast("lesson", tmp_path / "a.yaml", "--check")
    assert ended.status == 0
    assert re.search(r"1\. .* s to .* s  Robot \d+ is blocked", ended.out)
    assert abreast("lesson", "no-such-lesson").status == 2
