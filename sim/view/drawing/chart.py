"""Coverage against time, for runs side by side."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from sim.view.camera import Array, PixelRect
from sim.view.canvas import Canvas
from sim.view.text import shorten, text_width
from sim.view.theme import RGB, SMALL, Theme, mix

POINTS = 120  # of a curve


@dataclass(frozen=True)
class Curve:
    label: str
    shares: Array  # of the free ground sensed, by tick
    dt: float


def percent(share: float) -> str:
    """Rounded down, so that 100% means all of it."""
    return "100%" if share >= 1 else f"{math.floor(share * 1000) / 10:.1f}%"


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20... times a power of ten that is at least `least`."""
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
) -> None:
    """Each curve up to `now`, on a time axis that runs to `span`, both in seconds."""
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
    x = left + text_width("Ground sensed", size) + 20 * scale
    room = (left + width - x) / max(len(curves), 1)
    for curve, colour in zip(curves, theme.series, strict=False):
        last = min(int(now / curve.dt + 1e-9), len(curve.shares) - 1)
        ticks = np.append(np.arange(0, last, max(int(span / curve.dt / POINTS), 1)), last)
        points = project(np.column_stack((ticks * curve.dt, curve.shares[ticks])))
        canvas.line(points, colour, 2.2 * scale * theme.weight)
        canvas.disc(points[-1], 4 * scale, colour)
        label = shorten(curve.label, size, room - 36 * scale)
        x += _key(canvas, label, (x, top + 10 * scale), colour, theme, scale)


def _key(
    canvas: Canvas, label: str, at: tuple[float, float], colour: RGB, theme: Theme, scale: float
) -> float:
    """Returns its width."""
    x, y = at
    canvas.line([at, (x + 14 * scale, y)], colour, 3 * scale)
    canvas.text(label, (x + 20 * scale, y), SMALL * scale, theme.text)
    return text_width(label, SMALL * scale) + 36 * scale
