"""`abreast game` opens the window on a game, or on the choice of them."""

from __future__ import annotations

import argparse

from sim.cli.window import require_display


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "game",
        nargs="?",
        choices=("hide", "slip"),
        help="hide mines from the team, or steer an intruder past its line "
        "(default: choose in the window)",
    )


def main(arguments: argparse.Namespace) -> int:
    require_display("abreast run intruders")
    from sim.app import open_window
    from sim.app.teach.games import GameMenu, hide_the_mine, slip_past_the_line

    games = {"hide": hide_the_mine, "slip": slip_past_the_line}
    return open_window(None, first=games.get(arguments.game, GameMenu))
