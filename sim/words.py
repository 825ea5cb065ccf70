"""Small pieces of wording that reports, messages and the window share."""

from __future__ import annotations

import math
from collections.abc import Sequence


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


def listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def length(metres: float) -> str:
    return f"{_short(metres / 1000)} km" if metres >= 10_000 else f"{_short(metres)} m"


def extent(square_metres: float) -> str:
    large = square_metres >= 1e6
    return f"{_short(square_metres / 1e6)} km²" if large else f"{_short(square_metres)} m²"


def _short(value: float) -> str:
    return f"{value:,.0f}" if 1000 <= value < 1e12 else f"{value:.4g}"


def in_bytes(count: float) -> str:
    """To three figures, in units of a thousand."""
    rounded = float(f"{count:.3g}")
    for power, unit in ((9, "GB"), (6, "MB"), (3, "kB")):
        if rounded >= 10**power:
            return f"{rounded / 10**power:g} {unit}"
    return f"{rounded:g} B"


def square_metres(area: float) -> str:
    """Never 0 for ground that is there."""
    return f"{area:,.1f} m²" if area >= 1 or area == 0 else f"{area:.2g} m²"


def centimetres(metres: float) -> str:
    """Never 0 for a gap that is there."""
    return f"{math.ceil(metres * 100)} cm"
