"""Intruders in the window: placing them, and the ground where one could still be."""

from sim.view.drawing.intruders import uncleared_colour


def test_an_intruder_is_placed_changed_moved_and_erased(user):
    user.press("I")
    user.click((6, 20))
    assert [each.kind for each in user.level.intruders] == ["flee"]
    user.click((6, 20))
    user.press("V")
    user.drag((6, 20), (9, 22), (12, 24))
    user.press("Ctrl+D")
    assert [(round(each.at[0]), each.kind) for each in user.level.intruders] == [
        (12, "wander"),
        (14, "wander"),
    ]
    user.press("E")
    user.click((12, 24))
    assert [round(each.at[0]) for each in user.level.intruders] == [14]


def test_the_uncleared_ground_is_worked_out_only_when_asked_for(start):
    user = start("intruders")
    user.player.playing = False
    user.settle()
    run, theme = user.bench.run, user.app.ui.theme
    assert run.uncleared.clearing is None
    assert {"catch", "leak"} & {event.kind for event in run.events} == {"catch"}
    user.press("1")
    user.click("Where could one still be?")
    user.settle()
    leak = next(event for event in run.events if event.kind == "leak")

    def colour_behind_the_line(tick):
        user.player.seek(tick * run.recording.dt)
        user.frame(elapsed=0)
        return user.surface.get_at(user.pixel((10, 12)))[:3]

    assert colour_behind_the_line(leak.tick - 2) == theme.sensed
    flooded = zip(
        colour_behind_the_line(leak.tick), uncleared_colour(theme, theme.sensed), strict=True
    )
    assert all(abs(shown - wanted) <= 14 for shown, wanted in flooded)  # a lawn has stripes
