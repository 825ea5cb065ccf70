"""`abreast game`: opens the window on one of the two games."""

from __future__ import annotations

import argparse

from sim.cli.window import require_display


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "game",
        choices=("hide", "slip"),
        help="hide mines from the team, or steer an intruder past its line",
    )


def main(arguments: argparse.Namespace) -> int:
    require_display("abreast run intruders")
    from sim.app import open_window
    from sim.app.teach.games import hide_the_mine, slip_past_the_line

    return open_window(
        None, first=hide_the_mine if arguments.game == "hide" else slip_past_the_line
    )
