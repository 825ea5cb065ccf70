"""Small pieces of wording that reports, messages and the window share."""

from __future__ import annotations

import math


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def at_most(metres: float) -> float:
    """Rounded down, as `at_least` is up, so that a gap never reads as the one that it needs."""
    return math.floor(metres * 100 + 1e-6) / 100


def at_least(metres: float) -> float:
    return math.ceil(metres * 100) / 100


def sentence(text: str) -> str:
    """Its first line, with a capital unless it starts with a key of the level file."""
    line = text.partition("\n")[0]
    return line if "." in line.partition(" ")[0] else line[:1].upper() + line[1:]
