"""The chart of coverage against time, for runs side by side."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sim.level.model import Point
from sim.view.camera import Array, PixelRect
from sim.view.canvas import Canvas, Marker, Shape
from sim.view.text import shorten, text_width
from sim.view.theme import SMALL, Theme, mix

POINTS = 120  # of a curve


@dataclass(frozen=True)
class Curve:
    """One team's line on the chart."""

    label: str
    shares: Array  # of the free ground sensed, by tick
    dt: float


def percent(share: float) -> str:
    """Write a share as a percentage, rounded down so that 100% means all of it."""
    return "100%" if share >= 1 else f"{math.floor(share * 1000) / 10:.1f}%"


def round_step(least: float) -> float:
    """Return the smallest of 1, 2 and 5 times a power of ten that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= least)


def draw_chart(
    canvas: Canvas,
    rect: PixelRect,
    curves: Sequence[Curve],
    now: float,
    span: float,
    theme: Theme,
    scale: float = 1,
    keyed: bool = True,
) -> None:
    """Draw each curve up to `now`, on a time axis that runs to `span`, both in seconds."""
    left, top, width, height = rect
    size, span = SMALL * scale, max(span, 1e-3)
    origin = np.array([left + 44 * scale, top + height - 22 * scale])
    extent = np.array([width - 64 * scale, 52 * scale - height])

    def project(points: ArrayLike) -> Array:
        pixels: Array = origin + np.divide(points, (span, 1)) * extent
        return pixels

    for share in (0, 0.5, 1):
        y = origin[1] + share * extent[1]
        rule = (origin[0], y - scale / 2, extent[0], max(scale, 1))
        canvas.fill(rule, mix(theme.background, theme.border, 0.7 if share else 1))
        canvas.text(f"{share:.0%}", (left + 38 * scale, y), size, theme.muted, align=1)
    for time in np.arange(0, span, round_step(span * 70 * scale / max(extent[0], 1))):
        x, y = project((time, 0))
        canvas.text(f"{time:g} s", (x, y + 12 * scale), size, theme.muted, align=0.5)
    canvas.text("Ground sensed", (left, top + 10 * scale), size, theme.muted)
    for team, (curve, colour) in enumerate(zip(curves, theme.series, strict=False)):
        last = min(int(now / curve.dt + 1e-9), len(curve.shares) - 1)
        ticks = np.append(np.arange(0, last, max(int(span / curve.dt / POINTS), 1)), last)
        points = project(np.column_stack((ticks * curve.dt, curve.shares[ticks])))
        canvas.line(points, colour, 2.2 * scale * theme.weight)
        _draw_tip(canvas, points[-1].tolist(), team, theme, scale)
    x, y = left + text_width("Ground sensed", size) + 20 * scale, top + 10 * scale
    room = left + width - x - 40 * scale * len(curves)
    crowded = sum(text_width(curve.label, size) for curve in curves) > room
    for team, curve in enumerate(curves if keyed else ()):
        label = shorten(curve.label, size, room / len(curves)) if crowded else curve.label
        draw_team_key(canvas, (x + 10 * scale, y), team, theme, scale)
        canvas.text(label, (x + 26 * scale, y), size, theme.text)
        x += text_width(label, size) + 40 * scale


def draw_team_key(canvas: Canvas, at: Point, team: int, theme: Theme, scale: float) -> None:
    """Draw the symbol for a team: a piece of its curve, so that it is not taken for a robot."""
    x, y = at
    canvas.line([(x - 9 * scale, y), (x + 9 * scale, y)], theme.series[team], 2.2 * scale)
    _draw_tip(canvas, at, team, theme, scale)


def _draw_tip(canvas: Canvas, at: Point, team: int, theme: Theme, scale: float) -> None:
    """Draw the end of a curve, in a shape of its own for print and for colour-blind readers."""
    canvas.marker(Marker(Shape(team + 1), 4.5 * scale, theme.series[team]), [at])
