from sim.app.editor.tools import Tool
from sim.app.teach.hide.match import Turn
from sim.app.teach.lesson import LessonScreen
from sim.teach.hide import ROUNDS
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


def drag(user, *points):
    user.drag_pixels(*map(user.app.screen.panes.camera_control.camera.to_screen, points))


def watch(user):
    user.press("Enter")
    user.click("Skip to the end")
    match = user.app.screen.match
    user.until(lambda: match.run.done)
    user.frame()
    return match.verdicts[match.turn]


def test_a_round_is_lost_retried_and_won(user):
    user.choose("Games", "Hide the mine")
    match = user.app.screen.match
    user.press("Enter")
    assert match.turn is Turn.PLAYER
    drag(user, (3, 10))
    assert watch(user).found == (True,)
    user.click("Retry")
    drag(user, (13.5, 11))
    won = watch(user)
    assert won.found == (False,)
    assert match.scores == {1: won.points(retries=1)}
    assert watch(user).found == (True,)
    assert str(match.run.team) == "complete"
    user.press("Enter")
    assert (match.round.number, match.editor.level.targets) == (2, ())


def test_only_as_many_rocks_as_the_round_allows_can_be_drawn(user):
    user.choose("Games", "Hide the mine")
    match = user.app.screen.match
    user.press("R")
    assert match.editor.tool is Tool.MINE
    match.begin(ROUNDS[3])
    user.frame()
    user.press("R")
    drag(user, (3, 3), (6, 6))
    drag(user, (13, 15), (16, 18))
    assert len(match.editor.level.obstacles) == 1
    assert "1 rock" in user.app.notice
