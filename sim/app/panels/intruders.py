"""The Run panel's figures of intruders, and of the ground where one could still be."""

from __future__ import annotations

from sim.app.ui.core import Ui
from sim.app.ui.layout import Column
from sim.app.ui.widgets import switch
from sim.app.workbench import Workbench
from sim.view.layers import Layer
from sim.words import square_metres


def intruder_figures(ui: Ui, column: Column, bench: Workbench) -> None:
    run, shown = bench.run, Layer.UNCLEARED in bench.layers
    tick = bench.player.tick(run)
    if run.chase:
        caught = run.chase.caught_by(tick)
        column.figure("Intruders caught", f"{sum(caught)} of {len(caught)}")
    if not (shown or run.level.intruders):
        return
    if switch(ui, column.row(25), "Where could one still be?", shown, "Shows the uncleared ground"):
        bench.toggle_layer(Layer.UNCLEARED)
    clearing = run.uncleared.clearing
    if shown and run.uncleared.error:
        column.note(run.uncleared.error, ui.palette.danger, "triangle-alert")
    elif shown and clearing and int(tick) < len(clearing.areas):
        area = clearing.areas[int(tick)]
        column.figure("Uncleared ground", square_metres(area) if area else "none")
    elif shown and run.started:
        column.figure("Uncleared ground", "measuring…")
