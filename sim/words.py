"""Small pieces of wording that reports, messages and the window share."""

from __future__ import annotations

import math
from collections.abc import Sequence


def counted(count: int, noun: str) -> str:
    """Write a count with its noun, as in "1 robot" or "1,000 robots"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def at_most(metres: float) -> float:
    """Round down to a centimetre, so that a gap never reads as wide as the one that is needed."""
    return math.floor(metres * 100 + 1e-6) / 100


def at_least(metres: float) -> float:
    """Round up to a centimetre."""
    return math.ceil(metres * 100) / 100


def sentence(text: str) -> str:
    """Return a text's first line, with a capital unless it starts with a key of a level file."""
    line = text.partition("\n")[0]
    return line if "." in line.partition(" ")[0] else line[:1].upper() + line[1:]


def listed(items: Sequence[str]) -> str:
    """Join the items as in "a, b and c"."""
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def length(metres: float) -> str:
    """Write a length in m, or in km if it is great."""
    return f"{_short(metres / 1000)} km" if metres >= 10_000 else f"{_short(metres)} m"


def extent(square_metres: float) -> str:
    """Write the area of a whole place in m², or in km² if it is great."""
    large = square_metres >= 1e6
    return f"{_short(square_metres / 1e6)} km²" if large else f"{_short(square_metres)} m²"


def _short(value: float) -> str:
    return f"{value:,.0f}" if 1000 <= value < 1e12 else f"{value:.4g}"


def in_bytes(count: float) -> str:
    """Write a number of bytes to three figures, in units of a thousand, as in "1.23 kB"."""
    rounded = float(f"{count:.3g}")
    for power, unit in ((9, "GB"), (6, "MB"), (3, "kB")):
        if rounded >= 10**power:
            return f"{rounded / 10**power:g} {unit}"
    return f"{rounded:g} B"


def square_metres(area: float) -> str:
    """Write an area in m², with enough figures that a small one is never 0."""
    return f"{area:,.1f} m²" if area >= 1 or area == 0 else f"{area:.2g} m²"


def centimetres(metres: float) -> str:
    """Write a length in whole centimetres, rounded up so that a small gap is never 0."""
    return f"{math.ceil(metres * 100)} cm"


def clock(seconds: float) -> str:
    """Write a time as minutes, seconds and tenths, such as 1:07.5."""
    minutes, tenths = divmod(round(seconds * 10), 600)
    return f"{minutes}:{tenths / 10:04.1f}"
