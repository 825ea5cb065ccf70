"""Adding the intruders, the uncleared ground and the leaks to a page's drawing."""

from __future__ import annotations

from functools import partial

from sim.controllers.status import Mode
from sim.export.web.drawing import GROUND, Drawing
from sim.export.web.symbols import ring
from sim.export.web.thinning import spans
from sim.level.shapes import field_shape
from sim.results.intruders.chase import Chase
from sim.results.intruders.clearing import Clearing
from sim.view.drawing.intruders import FLASH, TAIL, draw_intruder, tail_colour, veil
from sim.view.drawing.legend import SYMBOLS
from sim.view.layers import Layer

_RING = ring(lambda theme: theme.intruder, 2)


def add_uncleared(drawing: Drawing, clearing: Clearing) -> None:
    """Tint the whole field, and paint back what is cleared on each tick."""
    level, layer = drawing.recording.level, Layer.UNCLEARED
    drawing.still(field_shape(level), layer=layer, fill=veil)
    # Between ticks, the next one's cleared ground reaches under the discs and leaves no seam.
    cleared = [
        (tick - 0.999, tick + 0.001, GROUND, drawing.path(ground))
        for tick, ground in enumerate(clearing.cleared)
        if ground
    ]
    drawing.shapes(cleared, layer=layer, fill=lambda theme: theme.sensed)
    working = spans(drawing.recording.modes != Mode.BROKEN)
    discs = [(*span, level.reach) for *span, works in working if works]
    drawing.rings(discs, layer=layer, fill=lambda theme: theme.sensed)


def add_leaks(drawing: Drawing, clearing: Clearing) -> None:
    """Ring the latest gap through which cleared ground was lost."""
    gaps = [(leak.tick, drawing.rounded(leak.at)) for leak in clearing.leaks]
    stops = [*(tick for tick, _ in gaps), drawing.ever][1:]
    rings = [(tick, stop, GROUND, *at) for (tick, at), stop in zip(gaps, stops, strict=True)]
    drawing.symbols(SYMBOLS["Leak"], rings, layer=Layer.UNCLEARED)
    flashes = [(tick, min(tick + FLASH, drawing.last), GROUND, *at) for tick, at in gaps]
    drawing.symbols(_RING, flashes, layer=Layer.UNCLEARED, size=2.5, swells=True)


def add_intruders(drawing: Drawing, chase: Chase) -> None:
    for index, intruder in enumerate(drawing.recording.level.intruders):
        mover, catch = drawing.mover(chase.positions[:, index]), chase.catches[index]
        end = catch.tick if catch else drawing.ever
        drawing.trails([(0, end, mover)], edge=tail_colour, width=1.5, tail=TAIL)
        drawing.symbols(partial(draw_intruder, kind=intruder.kind), [(0, end, mover)])
        if catch:
            flash = (end, min(end + FLASH, drawing.last), mover)
            drawing.symbols(_RING, [flash], size=2.5, swells=True)
            drawing.symbols(SYMBOLS["Caught"], [(end, drawing.ever, mover)])
