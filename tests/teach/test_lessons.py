"""The bundled lessons play to their ends, and what their captions claim holds in the runs."""

from functools import cache
from pathlib import Path

import numpy as np
import pytest
import shapely

from sim.controllers.naming import rules_off
from sim.controllers.status import NOBODY, Flag, Mode, Role
from sim.level.legality import broken_assumptions
from sim.level.legalize import made_legal
from sim.recording.sketches import mind_at
from sim.results.audit import audit
from sim.results.intruders.clearing import Clearing
from sim.teach.reading import bundled_lessons, read_lesson
from sim.teach.staging import stage


@cache
def beats(name):
    return stage(read_lesson(name))


def at_end(name, step, array):
    beat = beats(name)[step - 1]
    recording = beat.recordings[0]
    return getattr(recording, array)[min(round(beat.end / recording.dt), recording.last_tick)]


def is_one_line(name, step):
    heads = at_end(name, step, "leaders") == NOBODY
    return heads.sum() == 1 and (at_end(name, step, "modes") == Mode.RUN).all()


@pytest.mark.parametrize("name", [path.stem.partition("-")[2] for path in bundled_lessons()])
def test_a_lesson_plays_to_its_end_with_its_subjects_in_view(name):
    assert len(beats(name)) >= 4
    for beat in beats(name):
        assert beat.warnings == ()
        recording = beat.recordings[0]
        assert "{" not in beat.caption + "".join(each.label for each in beat.highlights)
        assert (beat.end > beat.start) == (beat.step.until is not None)
        assert (beat.end - beat.start) / beat.step.speed < 25
        if region := beat.region(beat.end):
            robots = recording.positions[min(round(beat.end / recording.dt), recording.last_tick)]
            for subject in (each.subject for each in beat.highlights):
                shape = shapely.Point(robots[subject]) if isinstance(subject, int) else subject
                assert shapely.box(*region).contains(shape)


def test_the_modes_come_as_told():
    rock = beats("one-rock")
    assert (at_end("one-rock", 1, "modes") == Mode.RUN).all()
    assert at_end("one-rock", 2, "modes")[rock[1].robot] == Mode.CONTOUR
    assert (at_end("one-rock", 3, "modes") == Mode.CONTOUR).sum() == 4
    assert at_end("one-rock", 4, "modes")[rock[3].robot] == Mode.STANDSTILL
    assert at_end("one-rock", 5, "flags")[rock[3].robot] & Flag.OFFERS_RNP


def test_the_flags_travel_as_told():
    both = Flag.LEFT | Flag.RIGHT
    assert (at_end("flags", 2, "flags") & both)[[0, -1]].tolist() == [Flag.LEFT, Flag.RIGHT]
    assert (at_end("flags", 4, "flags")[6:10] & both == both).all()
    assert (at_end("flags", 5, "flags")[6:10] & both == Flag.RIGHT).all()
    assert at_end("merge", 2, "flags")[beats("merge")[1].robot] & Flag.TOP


@pytest.mark.parametrize(
    ("name", "step"),
    [("one-rock", 7), ("merge", 5), ("two-at-once", 5), *(("boundary", n) for n in (2, 4, 6, 8))],
)
def test_the_line_is_whole_where_a_caption_says_so(name, step):
    assert is_one_line(name, step)


def test_the_outer_robots_wait_and_swap_as_told():
    assert at_end("boundary", 5, "leaders")[-1] == NOBODY
    assert (
        at_end("boundary", 5, "modes")[-1] == at_end("boundary", 7, "modes")[0] == Mode.STANDSTILL
    )
    assert at_end("changing-strip", 3, "roles")[[0, -1]].tolist() == [Role.RSB, Role.LSB]


def test_the_gaps_figure_is_drawn_where_the_robot_stands():
    first, *_, passed, stuck = beats("the-gap")
    top = first.highlights[0].subject.coords[1]
    assert at_end("the-gap", 1, "positions")[first.robot] == pytest.approx(top, abs=0.2)
    assert passed.recordings[0].outcome == "finished"
    assert not broken_assumptions(passed.recordings[0].level)
    assert broken_assumptions(stuck.recordings[0].level)


def test_the_mine_is_missed_and_then_found():
    *_, finding, last = beats("the-missed-mine")
    paper, complete = last.recordings
    assert np.isinf(paper.found_at).tolist() == [False, True, False, False]
    assert finding.start < complete.found_at[1] <= finding.end
    assert audit(complete).missed_area == 0


def test_the_team_gains_less_among_rocks():
    empty, rocks = (beats("ten-against-one")[step].recordings for step in (1, 3))
    assert 1 < rocks[1].duration / rocks[0].duration < empty[1].duration / empty[0].duration


def test_only_mapper_gets_into_the_dent_and_nobody_into_the_pen():
    _, trapped, filled, finding, _, penned, _ = (b.recordings[0] for b in beats("beyond-the-paper"))
    assert [run.outcome for run in (trapped, filled, finding)] == ["stalled", *["finished"] * 2]
    assert filled.level.obstacles == made_legal(trapped.level).obstacles
    assert audit(finding).within_reach.is_empty
    assert audit(penned).out_of_reach.contains(shapely.Point(8, 16))


def test_a_lost_robots_claim_is_taken_over():
    broken, stuck, claimed, taken, _ = beats("losing-a-robot")
    assert at_end("losing-a-robot", 1, "modes")[broken.robot] == Mode.BROKEN
    assert stuck.recordings[0].outcome == "stalled"
    mapped = claimed.recordings[0]
    claim = mind_at(mapped, round(claimed.end / mapped.dt), claimed.robot).work
    assert shapely.LineString(claim).distance(shapely.Point(mapped.level.targets[0])) < 1
    assert taken.robot != claimed.robot == broken.robot
    assert audit(mapped).within_reach.is_empty


def test_the_line_holds_and_leaks_as_told():
    _, _, empty, _, _, rock, wide, strips = beats("intruders")
    sealed = [
        Clearing.of(run).areas[-1] == 0
        for beat in (empty, rock, wide, strips)
        for run in beat.recordings
    ]
    assert sealed == [True, False, False, True, False]


def test_a_lesson_of_format_1_plays():
    lesson = read_lesson(Path(__file__).parents[1] / "fixtures" / "format-1.lesson.yaml")
    first, second = stage(lesson)
    assert first.caption == f"Robot {first.robot + 1} leaves its track."
    assert (first.selected, len(first.highlights), first.step.speed) == (first.robot, 4, 4)
    assert [each.controller for each in second.recordings] == ["paper", "complete"]
    assert 0 < second.start < second.end == max(each.duration for each in second.recordings)
    assert second.region(0) == (0, 5, 20, 25)


def test_each_of_three_rules_is_missed_as_told():
    name = "three-rules-away"
    whole, runaway, flagged, _, unlinked, both = (beat.recordings for beat in beats(name))
    assert is_one_line(name, 1)
    origins = {rule.name: rule.origin for rule in whole[0].rule_texts}
    off = [rules_off(runs[0].controller) for runs in (runaway, flagged, unlinked)]
    assert [origins[rule] for (rule,) in off] == ["paper", "paper", "repair"]
    assert beats(name)[1].robot == 0
    assert Mode.CONTOUR in at_end(name, 2, "modes")
    assert at_end(name, 3, "flags")[0] & Flag.LEFT
    assert at_end(name, 3, "followers")[2] != NOBODY  # the robot next to the rock has been joined
    places = at_end(name, 5, "positions")
    assert np.linalg.norm(places - places[7] + (2, 0), axis=1).min() < 1
    assert at_end(name, 5, "leaders")[7] == NOBODY
    assert at_end(name, 5, "rules")[7] == list(origins).index("offer-lnp")
    assert [run.outcome for run in both] == ["stalled", "finished"]


def test_equipment_buys_what_the_captions_say():
    _, ants, _, mapped, rocks, _, hook = (b.recordings for b in beats("what-equipment-buys"))
    assert ants[1].spending.memory_bytes < ants[0].spending.memory_bytes
    assert 20 * mapped[0].spending.memory_bytes < mapped[1].spending.memory_bytes
    assert [run.outcome for run in rocks] == [*["finished"] * 4, *["timeout"] * 2]
    assert [run.outcome for run in hook[:4]] == [*["stalled"] * 2, *["finished"] * 2]
    assert all(audit(run).missed_area < 0.01 * audit(run).free_area for run in hook[2:5])
