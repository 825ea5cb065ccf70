"""What several commands share: flags, warnings and progress."""

from __future__ import annotations

import argparse
import re
import sys
import time
from collections.abc import Sequence
from typing import Any, Self

from sim.controllers.team_spec import BUILT_IN, RULE_NAME
from sim.errors import print_warning

MOST_WARNINGS = 20
LEVEL_HELP = "a level file, a map, or a bundled level's name"


def add_controller(parser: argparse.ArgumentParser) -> None:
    """Add the flags that choose a team: --controller and --without."""
    parser.add_argument(
        "--controller",
        metavar="NAME",
        help=f"{', '.join(BUILT_IN)}, or your own as FILE.py:Class "
        "(default: paper, or mapper on a level with a fence or a start)",
    )
    add_without(parser, "--without", "rules to switch off, by their names in the rule tables")


def add_without(parser: Any, flag: str, about: str) -> None:
    """Add a flag that takes the names of rules to a parser, or to a group of its arguments."""
    parser.add_argument(
        flag, type=_rule_name, nargs="+", action="extend", default=[], metavar="RULE", help=about
    )


def _rule_name(text: str) -> str:
    if not re.fullmatch(RULE_NAME, name := text.strip(", ")):
        raise argparse.ArgumentTypeError(
            f"'{text}' is no rule's name. Give names such as keep-abreast, with spaces between them"
        )
    return name


def terminal_safe(text: str) -> str:
    """Blank the control characters, with which a level's name could command the terminal."""
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text)


def warn(warnings: Sequence[str]) -> None:
    """Print the first few warnings on standard error, and how many more there are."""
    for warning in warnings[:MOST_WARNINGS]:
        print_warning(warning)
    if rest := warnings[MOST_WARNINGS:]:
        print(f"... and {len(rest):,} more, which `abreast check` lists.", file=sys.stderr)


class StatusLine:
    """Progress on standard error, for work that turns out long and has no known total.

    A terminal gets one line, rewritten and then wiped; a log gets a line now and then.
    """

    QUIET_SECONDS = 1.0
    LOG_SECONDS = 10.0
    TERMINAL_SECONDS = 0.2

    def __init__(self) -> None:
        self._terminal = sys.stderr.isatty()
        self._due = time.monotonic() + self.QUIET_SECONDS * (1 if self._terminal else 3)
        self._width = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)

    @property
    def due(self) -> bool:
        """Whether it is time to show the progress again."""
        return time.monotonic() >= self._due

    def show(self, text: str) -> None:
        if self._terminal:
            self._width = max(self._width, len(text))
            print(f"\r{text:{self._width}}", end="", file=sys.stderr, flush=True)
        else:
            print(text, file=sys.stderr, flush=True)
        pause = self.TERMINAL_SECONDS if self._terminal else self.LOG_SECONDS
        self._due = time.monotonic() + pause
