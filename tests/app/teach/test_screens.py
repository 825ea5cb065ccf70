"""A student at the lesson screen, who has only the mouse and the keys."""

from dataclasses import replace

import pytest
import shapely

from sim.app.teach.lesson import LessonScreen
from sim.level.shapes import outline
from sim.teach.reading import bundled_lessons, read_lesson

TASKS = [
    pytest.param(lesson, step, id=f"{number}.{index}")
    for number, lesson in enumerate(map(read_lesson, bundled_lessons()), start=1)
    for index, step in enumerate(lesson.steps, start=1)
    if step.task
]


def open_lesson(user, number):
    user.click("Lessons")
    user.click(f"lesson {number}")
    user.until(lambda: user.app.screen.view)
    return user.app.screen


def open_step(user, lesson, step):
    """A step that starts its own run, as a lesson by itself."""
    user.app.push(screen := LessonScreen(user.app, replace(lesson, steps=(step,))))
    user.until(lambda: screen.view)
    user.frame()
    return screen.view


def drag(user, *places):
    user.drag_pixels(*map(user.app.screen.panes.camera_control.camera.to_screen, places))


def robot_place(view, robot):
    run = view.focus[0].recording
    return tuple(run.positions[round(view.time / run.dt), robot])


def labels(screen):
    return [each.label for each in screen.panes.views[0].scene.highlights]


def see_it_through(user, view):
    user.press("End")
    user.until(lambda: view.arrived)


def solve(user, view):
    """Makes by hand the changes that a task's solution makes."""
    take, task = view.staged.step.setups[0], view.staged.step.task
    old, new = take.level, task.solution.level
    for before, after in zip(old.obstacles, new.obstacles, strict=False):
        if before != after:
            drag(user, *(outline(each).centroid.coords[0] for each in (before, after)))
    for drawn in new.obstacles[len(old.obstacles) :]:
        thin = outline(drawn).buffer(-0.5).is_empty  # a student draws a wall as a line
        path = drawn.corners[:2] if thin else (*drawn.corners, drawn.corners[0])
        drag(user, *shapely.LineString(path).segmentize(0.5).coords)
    for mine in new.targets[len(old.targets) :]:
        drag(user, mine)
    for shove in new.shoves:
        x, y = robot_place(view, shove.robot)
        drag(user, (x, y), (x + shove.by[0], y + shove.by[1]))
    for _ in range(new.robots.count - old.robots.count):
        user.click("Robots plus")
    while view.bench.document.level.sensors.target.sure < new.sensors.target.sure:
        user.click("Range, m plus")
    for rule in task.solution.team.off:
        user.click(f"rule {rule} switch")
    if "controller" in task.tools:
        user.click(task.solution.team.controller)


@pytest.mark.parametrize(("lesson", "step"), TASKS)
def test_each_task_is_solved_with_the_windows_own_controls(user, lesson, step):
    view = open_step(user, lesson, step)
    assert view.waits and not view.playing
    solve(user, view)
    see_it_through(user, view)
    assert view.met and "Done!" in user.words()


def test_a_failed_task_shows_why_and_has_a_hint_a_fresh_start_and_a_solution(user):
    lesson = read_lesson("the-line")
    view = open_step(user, lesson, lesson.steps[-1])
    drag(user, (3, 3), (6, 3), (6, 6), (3, 6), (3, 3))  # it offers no pencil
    user.press("F")
    user.wait(1)
    assert not view.bench.document.can_undo
    x, y = robot_place(view, 0)
    drag(user, (x, y), (x, y - 1))
    see_it_through(user, view)
    assert [line.holds for line in view.verdict.lines] == [True, False]
    user.click("Hint")
    assert "Shove a robot ahead" in user.words()
    user.click("Try again")
    user.until(lambda: view.verdict)
    assert (view.time, view.playing, view.bench.document.level.shoves) == (
        view.staged.start,
        False,
        (),
    )
    user.click("Show me")
    see_it_through(user, view)
    assert "One way to do it" in user.words()


@pytest.mark.parametrize(("robot", "verdict"), [(2, "Right."), (7, "Not quite. It is robot 3.")])
def test_a_question_holds_the_run_until_a_robot_is_picked(user, robot, verdict):
    screen = open_lesson(user, 1)
    user.press("End", "Space")
    user.wait(1)
    assert (screen.view.time, labels(screen)) == (0, [])
    drag(user, robot_place(screen.view, robot))
    assert labels(screen) == ["Your guess"] and verdict not in user.words()
    user.wait(4)
    assert verdict in user.words() and len(labels(screen)) == 1 + (robot != 2)


def test_a_place_and_a_choice_are_guessed_and_a_robot_says_why(user):
    screen = open_lesson(user, 2)
    user.press("Enter")
    user.wait(1)
    assert labels(screen) == ["Robot 7"]
    drag(user, (15, 15))
    user.press("End")
    assert labels(screen) == ["Your guess", "Here"] and "Not there" in user.words()
    user.press("Enter", "1", "End")
    assert "Not quite. The answer: Stop and" in user.words()
    drag(user, robot_place(screen.view, 0))
    assert "Robot 1 Standstill" in user.words()
    user.click("timeline")
    beat = screen.view.staged
    assert screen.view.time == pytest.approx((beat.start + beat.end) / 2, abs=0.05)


def test_a_step_plays_to_its_cue_and_only_then_shows_its_label(user):
    screen = open_lesson(user, 3)
    assert labels(screen) == [""]
    user.wait(4)
    assert screen.view.time == screen.staged_steps[0].end and labels(screen) == ["LEFT on"]
    user.press("Right", "Left")
    assert (screen.index, screen.view.time) == (0, screen.staged_steps[0].start)


def test_a_clicker_gets_through_a_lesson_which_is_then_remembered_as_done(start):
    user = start()
    screen, shown = open_lesson(user, 3), set()
    user.press("F5")
    while screen.lesson.title.startswith("Flags"):
        user.press("Page Down")
        user.until(lambda: screen.view and getattr(screen.view, "verdict", True))
        shown |= {words for words in ("The answer", "One way to do it") if words in user.words()}
    assert len(shown) == 2 and (screen.lesson.title, screen.index) == ("The merge at the top", 0)
    user.press("Page Up")
    assert screen.lesson.title.startswith("Flags") and screen.index == 3
    later = start()
    later.click("Lessons")
    assert "1 of 15 done" in later.words()


def test_a_steps_level_opens_in_the_editor_and_lessons_leads_back(user):
    screen = open_lesson(user, 2)
    user.click("step 5")
    user.click("Skip")
    assert screen.lesson.title.startswith("Flags")
    user.until(lambda: screen.view)
    user.click("step 2")
    user.click("Open in the editor")
    assert user.app.screen is user.studio and user.level.name == "One rock"
    user.click("Lessons")
    assert (user.app.screen.lesson, user.app.screen.index) == (screen.lesson, 1)


def test_a_lesson_that_cannot_be_played_says_why(user, tmp_path):
    path = tmp_path / "lesson.yaml"
    path.write_text("level: empty-strip\nsteps: [{caption: Wait, until: merge}]")
    user.app.push(LessonScreen(user.app, read_lesson(path)))
    user.until(lambda: user.dialog)
    assert "'merge' never comes" in user.dialog.text
    assert user.app.screen is user.studio
