"""Gestures on the field's edge, which turn a drag into the corners that would result."""

from __future__ import annotations

import math
from collections.abc import Callable

from sim.app.editor.freehand import drawn_ring
from sim.app.editor.geometry import tidy
from sim.app.editor.gestures import Pointer, trace
from sim.app.editor.handles import Handle
from sim.level.model import Point

Edge = tuple[Point, ...]
Edging = Callable[[Pointer], Edge]  # gives the corners that a drag has made so far


def drag(start: Pointer, edge: Edge, grip: Handle) -> Edging:
    """Move a corner or a side of the edge, or pull a new corner out of a side's middle."""
    if grip.kind == "side":
        return _push_side(start, edge, grip.corner)
    before, after = edge[: grip.corner], edge[grip.corner + (grip.kind == "corner") :]
    neighbours = ((before or after)[-1], (after or before)[0])

    def dragged(now: Pointer) -> Edge:
        """Return the new corners. A corner that is dropped on the next one is gone."""
        merges = len(before + after) >= 3 and any(map(now.is_on, neighbours))
        return before + after if merges else (*before, now.at, *after)

    return dragged


def draw(start: Pointer, stroke: list[Point]) -> Edging:
    """Draw a whole new edge, which has no corners until the stroke closes."""
    stroke.append(start.at)

    def drawn(now: Pointer) -> Edge:
        ring = drawn_ring(trace(stroke, now), now.grain, now.digits)
        return ring.corners if ring else ()

    return drawn


def _push_side(start: Pointer, edge: Edge, end: int) -> Edging:
    """Move a side straight out or in, so that a rectangle stays one."""
    (x0, y0), (x1, y1), ends = edge[end - 1], edge[end], (end, (end - 1) % len(edge))
    length = math.hypot(x1 - x0, y1 - y0)
    out_x, out_y = (y1 - y0) / length, (x0 - x1) / length

    def pushed(now: Pointer) -> Edge:
        right, up = now.shift_from(start)
        far = right * out_x + up * out_y
        dx, dy = tidy((far * out_x, far * out_y), now.digits)
        return tuple(
            tidy((x + dx, y + dy), 9) if corner in ends else (x, y)
            for corner, (x, y) in enumerate(edge)
        )

    return pushed
