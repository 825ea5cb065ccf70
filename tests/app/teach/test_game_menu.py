from unittest import mock

import sim.app
from sim.app.teach.hide.screen import HideScreen
from sim.app.teach.slip.screen import SlipScreen
from sim.cli import game, main


def test_the_command_alone_opens_the_choice_of_games(user):
    with (
        mock.patch.object(sim.app, "open_window", return_value=0) as opened,
        mock.patch.object(game, "require_display"),
    ):
        assert main(["game"]) == 0
    user.app.push(opened.call_args.kwargs["first"](user.app))
    user.frame()
    user.click("Slip past the line")
    assert isinstance(user.app.screen, SlipScreen)
    user.app.preferences.best_times[2] = 9.0
    user.press("Esc")
    assert "1 of 5 rounds won" in user.words()
    user.press("Enter")
    assert isinstance(user.app.screen, HideScreen)
