from sim.app.teach.lesson import LessonScreen
from sim.teach.reading import read_lesson


def open_lesson(user, number):
    user.click("Lessons")
    user.click(f"lesson {number}")
    user.until(lambda: user.app.screen.beats)
    return user.app.screen


def test_a_step_plays_to_its_cue_and_keys_go_both_ways(user):
    screen = open_lesson(user, 2)
    user.wait(5)
    assert screen.time == screen.beats[0].end > 0
    user.press("Right", "Page Down")
    assert (screen.index, screen.time) == (2, screen.beats[1].end)
    user.press("Left", "Page Up")
    assert (screen.index, screen.time) == (0, 0)


def test_a_label_waits_for_its_moment(user):
    screen = open_lesson(user, 2)
    user.press("Right")
    assert screen.panes.views[0].scene.highlights[0].label == ""
    user.press("End")
    assert "blocked" in screen.panes.views[0].scene.highlights[0].label


def test_a_clicker_goes_from_lesson_to_lesson_while_presenting(user):
    screen = open_lesson(user, 10)
    user.press("F5", "Page Up")
    user.until(lambda: screen.beats)
    assert screen.lesson.title == "The mine that is missed"
    assert screen.index == len(screen.beats) - 1
    user.press("Page Down")
    assert (screen.lesson.title, screen.index) == ("Ten robots against one", 0)
    user.press("Esc", "Esc", "Esc")
    assert user.app.screen is user.studio


def test_a_lesson_that_cannot_be_played_says_why(user, tmp_path):
    path = tmp_path / "lesson.yaml"
    path.write_text("level: empty-strip\nsteps: [{caption: Wait, until: merge}]")
    user.app.push(LessonScreen(user.app, read_lesson(path)))
    user.until(lambda: user.dialog)
    assert "'merge' never comes" in user.dialog.text
    assert user.app.screen is user.studio
