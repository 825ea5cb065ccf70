"""The bundled lessons play to their ends, and what their words claim holds in the runs."""

import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import shapely

from sim.controllers.status import NOBODY, Flag, Mode, Role
from sim.glossary import terms_in
from sim.level.legality import broken_assumptions
from sim.level.shapes import outline
from sim.teach.facts import audit_of, occasions
from sim.teach.reading import bundled_lessons, read_lesson
from sim.teach.staging import record, stage

FIXTURES = Path(__file__).parents[1] / "fixtures"
NAMES = [path.stem.partition("-")[2] for path in bundled_lessons()]
staged = cache(stage)


def beats(name):
    return staged(read_lesson(name))


def at_end(beat, array):
    recording = beat.recordings[0]
    return getattr(recording, array)[beat.last_tick(recording)]


def solved(beat):
    return beat.attempted(record(beat.step.task.solution))


def told(beat):
    return beat.answer.choices[beat.answer.right[0]]


@pytest.mark.parametrize("name", NAMES)
def test_a_lesson_passes_its_check_with_its_subjects_in_view(name, abreast, monkeypatch):
    monkeypatch.setattr("sim.cli.lesson.stage", staged)
    ended = abreast("lesson", name, "--check")
    assert (ended.status, ended.err) == (0, "")
    assert "Ask: " in ended.out or "Try: " in ended.out
    assert "{" not in ended.out
    for beat in beats(name):
        assert (beat.end > beat.start) == bool(beat.step.until and not beat.step.task)
        assert (min(beat.end, beat.stuck_at) - beat.start) / beat.step.speed < 15
        marks = beat.highlights + (beat.answer.marks(None, True) if beat.answer else ())
        for mark in marks if (region := beat.region(beat.end)) else ():
            is_robot = isinstance(mark.subject, int)
            shape = (
                shapely.Point(at_end(beat, "positions")[mark.subject]) if is_robot else mark.subject
            )
            assert "{" not in mark.label and shapely.box(*region).contains(shape)


def test_every_abbreviation_in_a_lesson_or_in_the_lines_rules_can_be_looked_up():
    rules = beats("one-rock")[0].recordings[0].rule_texts
    texts = [f"{rule.when} {rule.then} {rule.sentence}" for rule in rules]
    texts += [path.read_text(encoding="utf-8") for path in bundled_lessons()]
    words = set(re.findall(r"\b(?:[A-Z]{3,}|I[A-Z]|Dist\w+)\b", " ".join(texts)))
    assert len(words) > 8 and [word for word in words if not terms_in(word)] == []


def test_at_least_eight_lessons_set_a_task():
    assert sum(any(step.task for step in read_lesson(name).steps) for name in NAMES) >= 8


@pytest.mark.parametrize(
    ("name", "answers"),
    [
        ("the-line", ["Nothing"]),
        ("one-rock", ["Stop and wait"]),
        ("flags", ["Two ticks later"]),
        ("merge", ["No: it drives past"]),
        ("the-missed-mine", ["None"]),
        ("ten-against-one", ["5 to 9 times"]),
        ("beyond-the-paper", ["Never get past"]),
        ("losing-a-robot", ["Wait for ever", "Yes"]),
        ("three-rules-away", ["No"]),
        ("what-equipment-buys", ["No", "Tens of times as much", "Planner, which knows of it"]),
        ("intruders", ["No", "Anywhere"]),
    ],
)
def test_each_why_was_written_for_the_answer_that_the_run_gives(name, answers):
    assert [told(beat) for beat in beats(name) if beat.answer and beat.answer.choices] == answers


@pytest.mark.parametrize(
    ("name", "step"),
    [("one-rock", 4), ("merge", 3), ("two-at-once", 3), ("boundary", 1), ("boundary", 4)],
)
def test_the_line_is_whole_where_a_caption_says_so(name, step):
    beat = beats(name)[step - 1]
    assert (at_end(beat, "leaders") == NOBODY).sum() == 1
    assert (at_end(beat, "modes") == Mode.RUN).all()


@pytest.mark.parametrize(
    ("name", "step", "side"),
    [("one-rock", 2, -1), ("boundary", 2, 1), ("changing-strip", 3, 1), ("the-missed-mine", 1, 1)],
)
def test_a_place_lies_on_the_side_of_the_rock_that_its_why_names(name, step, side):
    beat = beats(name)[step - 1]
    rock = outline(beat.recordings[0].level.obstacles[0])
    assert side * (beat.answer.place.centroid.x - rock.centroid.x) > 2


def test_the_flags_roles_and_order_are_as_told():
    assert at_end(beats("flags")[0], "flags")[2] & Flag.LEFT
    assert (at_end(solved(beats("flags")[3]), "flags") & (Flag.LEFT | Flag.RIGHT) == 3).any()
    passing, joining, _ = beats("merge")
    assert at_end(passing, "flags")[passing.robot] & Flag.TOP
    assert np.argsort(at_end(joining, "positions")[:, 0]).tolist()[5:8] == [6, 5, 7]
    assert at_end(beats("changing-strip")[2], "roles")[0] == Role.RSB
    assert beats("two-at-once")[1].answer.place.x < 10  # over the lower rock


def test_the_four_boundary_cases_come_as_told():
    a, b, c, d = beats("boundary")
    runs = (a.recordings[0], b.recordings[0], solved(c).recordings[0], d.recordings[0])
    cases = zip(("reentry-a-b", "reentry-a-b", "reentry-c", "reentry-d"), runs, strict=True)
    assert [occasions(rule, run)[0][1] for rule, run in cases] == [0, 9, 9, 0]


def test_the_gaps_figure_is_drawn_where_the_robot_stands():
    task, figure, _, passed = beats("the-gap")
    top = figure.highlights[0].subject.coords[1]
    assert min(np.hypot(*(at_end(figure, "positions") - top).T)) < 0.2
    assert passed.recordings[0].outcome == "finished"
    assert not broken_assumptions(passed.recordings[0].level)
    assert broken_assumptions(task.step.task.solution.level)


def test_the_missed_mine_lies_off_every_track_that_was_swept():
    run = beats("the-missed-mine")[0].recordings[0]
    tracks = shapely.MultiLineString([[(x, 0), (x, run.level.height)] for x in run.level.tracks(0)])
    assert not audit_of(run).missed.intersects(tracks)
    assert np.isinf(run.found_at).sum() == 1


def test_only_one_of_the_tasks_rules_is_needed_and_the_repair_is_missed_as_told():
    runaway, task, unlinked = beats("three-rules-away")
    assert runaway.answer.place.y > runaway.recordings[0].level.height
    take, solution = task.step.setups[0], task.step.task.solution
    others = take.team.without(*set(task.step.task.rules) - solution.team.off)
    assert record(type(take)(take.level, others)).outcome == "finished"
    origins = {rule.name: rule.origin for rule in task.recordings[0].rule_texts}
    assert (origins["stop-left"], origins["link-standing"]) == ("paper", "repair")
    assert at_end(unlinked, "leaders")[7] == NOBODY
    assert unlinked.recordings[1].outcome == "finished"


def test_both_lines_stall_on_the_hook_and_maps_and_marks_sweep_it():
    runs = beats("what-equipment-buys")[-1].recordings
    assert [run.outcome for run in runs[:4]] == [*["stalled"] * 2, *["finished"] * 2]
    assert all(audit_of(run).missed_area < 0.01 * audit_of(run).free_area for run in runs[2:5])


def test_a_lesson_of_format_1_plays():
    lesson = read_lesson(FIXTURES / "format-1.lesson.yaml")
    first, second = stage(lesson)
    assert first.caption == f"Robot {first.robot + 1} leaves its track."
    assert (first.selected, len(first.highlights), first.step.speed) == (first.robot, 4, 4)
    assert [each.controller for each in second.recordings] == ["paper", "complete"]
    assert 0 < second.start < second.end == max(each.duration for each in second.recordings)
    assert second.region(0) == (0, 5, 20, 25)


def test_a_lesson_of_release_1_2_plays_as_it_did(abreast):
    ended = abreast("lesson", FIXTURES / "release-1.2.lesson.yaml", "--check")
    printed = (FIXTURES / "release-1.2.lesson.txt").read_text(encoding="utf-8")
    assert (ended.status, ended.out) == (0, printed)
