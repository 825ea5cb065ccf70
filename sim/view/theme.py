"""The themes: the colours and sizes with which the field and its exports are drawn."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

from sim.controllers.status import Mode

RGB = tuple[int, int, int]
Colour = RGB | tuple[int, int, int, int]

# Pixels, at an interface scale of 1.
SMALL, BODY, HEADING, TITLE = 12, 14, 18, 26  # type
ROBOT_RADIUS = 6.5  # robots are drawn at least this large, where there is room
ROVER_RADIUS = 18  # in a lifelike theme they grow to this as the view comes closer
MINE_RADIUS = 1.2  # of a robot's, as drawn
INTRUDER_RADIUS = 1.3
MARGIN = 12

DARKNESS = (4, 6, 10, 205)  # over what a robot cannot sense


@dataclass(frozen=True, eq=False)  # known by identity, which is quick to hash
class Theme:
    """A named set of colours for the field and for what surrounds it."""

    name: str
    # Around the field
    background: RGB
    panel: RGB
    border: RGB
    text: RGB
    muted: RGB
    accent: RGB
    series: tuple[RGB, ...]  # for each team of a race
    # On the field
    ground: RGB
    sensed: RGB
    missed: RGB
    obstacle: RGB
    obstacle_edge: RGB
    modes: tuple[RGB, RGB, RGB]  # the paper's; after Okabe and Ito's colour-blind-safe palette
    transit: RGB
    wreck: RGB
    robot_edge: RGB
    mine: RGB
    found: RGB
    intruder: RGB
    trace: RGB  # ants' marks
    weight: float = 1.0  # multiplies the width of lines
    lifelike: bool = False  # grass, rocks and rovers take the place of flat shapes

    def mode_colour(self, mode: Mode) -> RGB:
        return {Mode.TRANSIT: self.transit, Mode.BROKEN: self.wreck}.get(mode) or self.modes[mode]


def rgb(code: int) -> RGB:
    """Split a code such as 0xFF8000 into red, green and blue."""
    return (code >> 16, code >> 8 & 255, code & 255)


@lru_cache(maxsize=512)
def mix(a: RGB, b: RGB, share: float) -> RGB:
    """Return the colour that lies `share` of the way from `a` to `b`."""
    red, green, blue = (round(u + (v - u) * share) for u, v in zip(a, b, strict=True))
    return (red, green, blue)


def faded(colour: RGB, opacity: float) -> Colour:
    """Return the colour with an opacity from 0, clear, to 1, solid."""
    return (*colour, round(255 * opacity))


DARK = Theme(
    name="dark",
    background=rgb(0x0F131A),
    panel=rgb(0x181E28),
    border=rgb(0x323C4D),
    text=rgb(0xE9EDF3),
    muted=rgb(0x97A3B6),
    accent=rgb(0x5CC8FF),
    series=tuple(map(rgb, (0x5CC8FF, 0xFFB02E, 0x4FDCA8, 0xF29BD0, 0xB9A4FF, 0xFF8266))),
    ground=rgb(0x1A212C),
    sensed=rgb(0x1B4A4B),
    missed=rgb(0xFF6247),
    obstacle=rgb(0x566072),
    obstacle_edge=rgb(0x919CB0),
    modes=(rgb(0x5CC8FF), rgb(0xFFB02E), rgb(0xF29BD0)),
    transit=rgb(0x4FDCA8),
    wreck=rgb(0xE9EDF3),
    robot_edge=rgb(0x0B0E13),
    mine=rgb(0x8793A6),
    found=rgb(0xFFF27A),
    intruder=rgb(0xB78CFF),
    trace=rgb(0xB9A4FF),
)

FIELD = Theme(
    name="field",
    background=rgb(0x131F1B),
    panel=rgb(0x1B2A25),
    border=rgb(0x384D44),
    text=rgb(0xF1F5EC),
    muted=rgb(0xA3B7A8),
    accent=rgb(0x4DB8FF),
    series=DARK.series,
    ground=rgb(0x275633),
    sensed=rgb(0x9AD062),
    missed=rgb(0xF5402C),
    obstacle=rgb(0x9C9C9B),
    obstacle_edge=rgb(0x2B2E33),
    modes=(rgb(0x3DB2FF), rgb(0xFFA51F), rgb(0xFF8FD0)),
    transit=rgb(0xF4F7F2),
    wreck=rgb(0xC9C2B8),
    robot_edge=rgb(0x10161A),
    mine=rgb(0xB9C0BE),
    found=rgb(0xFFDD33),
    intruder=rgb(0xC9A2FF),
    trace=rgb(0x5A22B8),
    lifelike=True,
)

LIGHT = Theme(
    name="light",
    background=rgb(0xF1F2F4),
    panel=rgb(0xFFFFFF),
    border=rgb(0xC5CAD3),
    text=rgb(0x1A2230),
    muted=rgb(0x5A6577),
    accent=rgb(0x0068B0),
    series=tuple(map(rgb, (0x0068B0, 0xD97C00, 0x00946C, 0xC2509A, 0x6B4BC2, 0x8A5A2B))),
    ground=rgb(0xFFFDF7),
    sensed=rgb(0xBFE6D9),
    missed=rgb(0xE5432A),
    obstacle=rgb(0x9AA2B0),
    obstacle_edge=rgb(0x596274),
    modes=(rgb(0x0068B0), rgb(0xE68A00), rgb(0xA83A82)),
    transit=rgb(0x00805E),
    wreck=rgb(0x1A2230),
    robot_edge=rgb(0xFFFFFF),
    mine=rgb(0x6B7586),
    found=rgb(0xFFDD1F),
    intruder=rgb(0x6F35D6),
    trace=rgb(0x6B4BC2),
)

# A projector in a lit room loses dark tones and fine lines first.
PROJECTOR = replace(
    LIGHT,
    name="projector",
    background=rgb(0xFFFFFF),
    border=rgb(0x555C68),
    text=rgb(0x000000),
    muted=rgb(0x30363F),
    ground=rgb(0xFFFFFF),
    sensed=rgb(0x93D9BF),
    missed=rgb(0xD92100),
    obstacle=rgb(0x6A7280),
    obstacle_edge=rgb(0x14181F),
    modes=(rgb(0x0050A8), rgb(0xFF9D00), rgb(0xA3196F)),
    robot_edge=rgb(0x000000),
    mine=rgb(0x30363F),
    weight=1.5,
)

PRINT = Theme(
    name="print",
    background=rgb(0xFFFFFF),
    panel=rgb(0xFFFFFF),
    border=rgb(0x707070),
    text=rgb(0x000000),
    muted=rgb(0x404040),
    accent=rgb(0x000000),
    series=tuple(map(rgb, (0x000000, 0x909090, 0x484848, 0xB4B4B4, 0x6C6C6C, 0x242424))),
    ground=rgb(0xFFFFFF),
    sensed=rgb(0xE2E2E2),
    missed=rgb(0x000000),
    obstacle=rgb(0xA8A8A8),
    obstacle_edge=rgb(0x000000),
    modes=(rgb(0x000000), rgb(0xFFFFFF), rgb(0x686868)),
    transit=rgb(0xB8B8B8),
    wreck=rgb(0x000000),
    robot_edge=rgb(0x000000),
    mine=rgb(0x606060),
    found=rgb(0xFFFFFF),
    intruder=rgb(0x202020),
    trace=rgb(0x404040),
)

THEMES = {theme.name: theme for theme in (FIELD, DARK, LIGHT, PROJECTOR, PRINT)}
