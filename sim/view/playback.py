"""What the window's timeline shares with a web page's: the speeds, and the marks of events."""

from __future__ import annotations

from sim.view.palette import palette_of
from sim.view.theme import RGB, Theme

SPEEDS = (0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0)
USUAL_SPEED = 2.0

# SVG paths in a square of 16. Told apart by shape as well as by colour: a split opens upwards, and
# a merge closes.
MARK_PATHS = {
    "split": "M3.5 4h9L8 12z",
    "merge": "M3.5 12h9L8 4z",
    "find": "M8 4.5a3.5 3.5 0 0 1 0 7a3.5 3.5 0 0 1 0-7z",
    "strip": "M7 1h2v14H7z",
    "breakdown": "M3 5l2-2 3 3 3-3 2 2-3 3 3 3-2 2-3-3-3 3-2-2 3-3z",
    "shove": "M2 6.5h6V3l6 5-6 5V9.5H2z",
    "leak": "M8 1.5c2.5 3.5 4.5 5.5 4.5 8a4.5 4.5 0 0 1-9 0c0-2.5 2-4.5 4.5-8z",
    "catch": "M4 13V7a4 4 0 0 1 8 0v6l-2-2-2 2-2-2z",
}
# These go under the track, where they cannot hide what the line does.
BENEATH = ("find", "catch", "leak")


def mark_colour(kind: str, theme: Theme) -> RGB:
    """Return the colour of the timeline's mark for a kind of event."""
    colours = {"split": theme.modes[1], "merge": theme.modes[0], "find": palette_of(theme).good}
    colours |= {"leak": theme.intruder, "catch": theme.intruder}
    return colours.get(kind, theme.text)
