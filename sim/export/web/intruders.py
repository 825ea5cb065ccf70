"""The intruders, the ground where one could still be, and the leaks."""

from __future__ import annotations

from functools import partial

from sim.controllers.status import Mode
from sim.export.web.sheet import GROUND, Sheet
from sim.export.web.symbols import ring
from sim.export.web.thinning import spans
from sim.level.shapes import field_shape
from sim.results.intruders.chase import Chase
from sim.results.intruders.clearing import Clearing
from sim.view.drawing.intruders import FLASH, TAIL, draw_intruder, tail_colour, veil
from sim.view.drawing.legend import SYMBOLS
from sim.view.layers import Layer

_RING = ring(lambda theme: theme.intruder, 2)


def add_uncleared(sheet: Sheet, clearing: Clearing) -> None:
    """A veil over all, and what is cleared painted back."""
    level, layer = sheet.recording.level, Layer.UNCLEARED
    sheet.still(field_shape(level), layer=layer, fill=veil)
    # Between ticks, the next one's cleared ground reaches under the discs and leaves no seam.
    cleared = [
        (tick - 0.999, tick + 0.001, GROUND, sheet.path(ground))
        for tick, ground in enumerate(clearing.cleared)
        if ground
    ]
    sheet.shapes(cleared, layer=layer, fill=lambda theme: theme.sensed)
    working = spans(sheet.recording.modes != Mode.BROKEN)
    discs = [(*span, level.reach) for *span, works in working if works]
    sheet.rings(discs, layer=layer, fill=lambda theme: theme.sensed)


def add_leaks(sheet: Sheet, clearing: Clearing) -> None:
    """A ring stays on the latest gap, for the flood itself takes no time."""
    gaps = [(leak.tick, sheet.rounded(leak.at)) for leak in clearing.leaks]
    stops = [*(tick for tick, _ in gaps), sheet.ever][1:]
    rings = [(tick, stop, GROUND, *at) for (tick, at), stop in zip(gaps, stops, strict=True)]
    sheet.symbols(SYMBOLS["Leak"], rings, layer=Layer.UNCLEARED)
    flashes = [(tick, min(tick + FLASH, sheet.last), GROUND, *at) for tick, at in gaps]
    sheet.symbols(_RING, flashes, layer=Layer.UNCLEARED, size=2.5, swells=True)


def add_intruders(sheet: Sheet, chase: Chase) -> None:
    for index, intruder in enumerate(sheet.recording.level.intruders):
        mover, catch = sheet.mover(chase.positions[:, index]), chase.catches[index]
        end = catch.tick if catch else sheet.ever
        sheet.trails([(0, end, mover)], edge=tail_colour, width=1.5, tail=TAIL)
        sheet.symbols(partial(draw_intruder, kind=intruder.kind), [(0, end, mover)])
        if catch:
            flash = (end, min(end + FLASH, sheet.last), mover)
            sheet.symbols(_RING, [flash], size=2.5, swells=True)
            sheet.symbols(SYMBOLS["Caught"], [(end, sheet.ever, mover)])
