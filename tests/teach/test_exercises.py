"""Questions and tasks, as a teacher types them."""

import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sim.errors import InputError
from sim.teach.reading import read_lesson
from sim.teach.staging import stage

LEVEL = """
field: {width: 8, height: 10}
robots: {count: 4}
obstacles: [circle: {center: [4, 5], radius: 1.5}]
targets: [[1, 2]]
"""
LESSON = """\
level: level.yaml
steps:
  - ask:
      question: Who is blocked?
      robot: cued
      why: Robot {robot} is.
    until: blocked
  - ask:
      question: Does it finish?
      choices:
        - {say: Never, if: {outcome: stalled}}
        - {say: Soon, if: {duration: 10 to 60}}
        - Late
      why: In {duration}.
    until: end
  - ask: {question: Where?, place: {mine: 1}, within: 0.5, why: There.}
  - try:
      task: Hurry.
      goal: {duration: under 22, blocked: 0}
      hint: Move it.
      solution: {move: {obstacle: 1, by: [10, 0]}}
      why: It took {duration}.
    level: level.yaml
"""


def written(folder, text):
    (folder / "level.yaml").write_text(LEVEL)
    (folder / "lesson.yaml").write_text(text, encoding="utf-8")
    return folder / "lesson.yaml"


def test_answers_come_from_the_run_and_guesses_are_judged(tmp_path):
    robot, choice, place, _ = (b.answer for b in stage(read_lesson(written(tmp_path, LESSON))))
    assert robot.right == (1, 2)  # both at once
    assert (robot.verdict(2), robot.verdict(0)) == ("Right.", "Not quite. It is robots 2 and 3.")
    assert choice.verdict(None) == "The answer: Soon."
    assert re.fullmatch(r"In \d+ s\.", choice.why)
    assert place.verdict((1.4, 2)) == "Right."
    assert place.verdict((4, 6)) == "Not there: you were 5.0 m off."
    assert [mark.label for mark in place.marks((4, 6), revealed=False)] == ["Your guess"]


@pytest.mark.parametrize(
    ("typed", "within", "without"),
    [
        ("Under 22", 21.9, 22),
        ("at  most 22", 22, 22.1),
        ("over 0", 1e-6, 0),
        ("at least 1e1", 10, 9.9),
        ("8 to 6", 7, 5),
        ("'3'", 3, 4),
    ],
)
def test_a_comparison_means_what_it_says(tmp_path, typed, within, without):
    lesson = read_lesson(written(tmp_path, LESSON.replace("under 22", typed)))
    low, high = lesson.steps[3].task.goal[0].bounds
    assert low <= within <= high and not low <= without <= high


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("", "", ""),
        ("by: [10, 0]", "by: [0, 1]", "line 17: the solution misses 'Robots sent on.*Change"),
        ("under 22, blocked: 0", "under 99", "line 17: the goal holds before anything is done"),
        ("10 to 60", "under 5", r"line 8: no choice is right .*duration is \d+ s.*Add one"),
    ],
)
def test_check_fails_on_an_unsound_task_or_question(abreast, tmp_path, old, new, told):
    ended = abreast("lesson", written(tmp_path, LESSON.replace(old, new)), "--check")
    assert ended.status == (2 if told else 0)
    assert re.search(told, ended.err)


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ("question: Who", "qestion: Who", "line 4: .*Did you mean 'question'"),
        ("      why: Robot {robot} is.\n", "", "line 3: .*why is missing"),
        ("robot: cued", "robot: 5", "line 5: .*at most 4"),
        ("robot: cued", "within: 2", "line 3: .*just one of choices, robot and place"),
        ("until: blocked", "until: end", "line 5: .*no robot's event or rule"),
        ("stalled", "stuck", "line 11: .*one of finished, stalled"),
        ("{duration: 10", "{duraton: 10", "line 12: .*Did you mean 'duration'"),
        ("{duration: 10", "{beside-duration: 10", "line 12: .*needs a second run.*beside"),
        ("{duration: 10 to 60}", "{memory: under 9}", "line 12: .*only in a race.*list"),
        ("      why: In", "      answer: 2\n      why: In", "line 14: .*as well as an if"),
        ("place: {mine: 1}, within: 0.5", "choices: [A, B]", "line 16: .*right choice's number"),
        ("place: {mine: 1}, within: 0.5", "choices: [A], answer: 1", "line 16: .*at least two"),
        ("{mine: 1}", "mised", "line 16: .*Did you mean 'missed'"),
        ("under 22", "< 22", "line 19: .*under 60, over 0"),
        ("under 22", "under 22 min", "line 19: .*with no unit"),
        ("under 22", "under 22,5", "line 19: .*decimal point"),
        ("{duration: under 22, blocked: 0}", "{}", "line 19: .*such as"),
        ("{move: {obstacle: 1, by: [10, 0]}}", "", "line 21: .*one way to the goal"),
        ("obstacle: 1", "obstacle: 2", "line 21: .*at most 1"),
        ("[10, 0]", "[0, -8]", "line 21: .*cannot be run.*starting line-up"),
        ("move: {obstacle: 1, by: [10, 0]}", "without: queue", "rules that the student may switch"),
        ("move: {obstacle: 1, by: [10, 0]}", "controller: a.py:A", "line 21: .*one of paper"),
        ("      hint", "      tools: [drow]\n      hint", "line 20: .*Did you mean 'draw'"),
        ("    level: level", "    beside: {robots: 1}\n    level: level", "line 17: .*one run"),
        ("    until: end", "    try: {task: A}", "line 15: .*both ask and try"),
    ],
)
def test_a_fault_is_told_with_its_line_and_remedy(tmp_path, old, new, told):
    with pytest.raises(InputError, match=told):
        read_lesson(written(tmp_path, LESSON.replace(old, new)))


SCRAPS = ["", "0", "-1", "nan", "1e99", "[]", "{}", "[1]", "cued", "draw", "range", "place", "if"]


@given(st.data())
def test_a_damaged_lesson_gives_a_lesson_or_a_message(tmp_path_factory, data):
    pieces = re.split(r"([\w.-]+)", LESSON)
    for _ in range(data.draw(st.integers(1, 3))):
        pieces[data.draw(st.integers(0, len(pieces) - 1))] = data.draw(st.sampled_from(SCRAPS))
    with suppress(InputError):
        assert read_lesson(written(tmp_path_factory.getbasetemp(), "".join(pieces))).steps
