"""The Run panel: live figures, the outcome, who waits for what, and warnings."""

from __future__ import annotations

import math
from bisect import bisect_right
from functools import lru_cache

import numpy as np
import pygame

from sim.app.panels.timeline import mark_sprite
from sim.app.player import Player
from sim.app.run import Run
from sim.app.ui.commands import Command
from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, cut_left, cut_right, split
from sim.app.ui.widgets import button, clickable, progress_bar, switch
from sim.app.workbench import Workbench
from sim.controllers.status import Mode
from sim.results.report import waits
from sim.view.canvas import Marker
from sim.view.captions import mines_found
from sim.view.drawing.chart import percent
from sim.view.drawing.notes import name_robots
from sim.view.drawing.primitives import MODE_SHAPES
from sim.view.drawing.team import modes_of
from sim.view.layers import Layer
from sim.view.pixels.raster import RasterCanvas
from sim.view.theme import BODY, SMALL, TITLE, Theme
from sim.words import clock, square_metres

_LISTED = 5


def at_end(run: Run, tick: float) -> bool:
    return run.ended and tick >= run.recording.last_tick


def sensed_share(run: Run, tick: float) -> float:
    """Return the share of the ground swept by a tick: an estimate, but exact at the end."""
    if run.audit and run.audit.free_area and at_end(run, tick):
        return 1 - run.audit.missed_area / run.audit.free_area
    return run.share(tick)


def missed_ground(run: Run) -> str:
    """Return, as text, the area within reach that an ended run never swept."""
    if run.audit is None:
        return "measuring…"
    missed = run.audit.within_reach.area
    return square_metres(missed) if missed else "none"


def outcome(run: Run) -> str:
    """Return a word or two for how a run ended."""
    if run.error:
        return "Refused" if run.refused else "Stopped by a fault"
    words = {"finished": "Finished", "stalled": "Stalled", "timeout": "Out of time"}
    return words.get(run.recording.outcome or "", "Recording ends")


def verdict(run: Run) -> str:
    """Return how a run ended, with praise if it missed nothing within reach."""
    if run.audit is None or run.recording.outcome != "finished" or run.audit.within_reach.area:
        return outcome(run)
    swept = "all within reach" if run.audit.out_of_reach.area else "all ground"
    return f"Swept {swept}"


def summary(run: Run, tick: float) -> str:
    """Return a run's main figures at a tick, as one line of text."""
    parts = [f"{percent(sensed_share(run, tick))} swept"]
    if run.level.targets:
        parts.append(mines_found(run.recording, tick))
    if at_end(run, tick):
        parts.insert(0, f"{outcome(run)} at {clock(run.recording.duration)}")
        parts[1] = f"missed: {missed_ground(run)}" if run.started else "no sweep"
    return "  ·  ".join(parts)


def run_panel(
    ui: Ui, column: Column, bench: Workbench, warnings: list[str], offers: list[Command]
) -> None:
    """Draw the Run panel. `offers` get a button each, over the `warnings`."""
    player, run = bench.player, bench.run
    tick = player.tick(run)
    share = sensed_share(run, tick)
    row = column.row(36, gap=4)
    ui.text(percent(share), cut_left(row, 110), size=TITLE, bold=True)
    ui.text("of the ground swept", row.move(0, 4), ui.theme.muted, BODY - 1, align=1)
    progress_bar(ui, column.row(6, gap=10), share, ui.palette.good)
    if run.level.targets:
        column.figure("Found", mines_found(run.recording, tick))
    _intruders(ui, column, bench)
    column.figure("Contacts", str(np.count_nonzero(run.recording.contacts[:, 0] <= tick)))
    column.figure("Team", run.recording.controller)
    if at_end(run, tick):
        _ending(ui, column, run)
    else:
        _modes(ui, column, run, int(tick))
    _warnings(ui, column, warnings, offers)
    _events(ui, column, player, run, tick)


def _intruders(ui: Ui, column: Column, bench: Workbench) -> None:
    """Draw the count of intruders caught, and the area of the ground where one could still be."""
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


def _modes(ui: Ui, column: Column, run: Run, tick: int) -> None:
    column.heading("Robots")
    counts = np.bincount(run.recording.modes[tick], minlength=len(Mode)).tolist()
    for mode in modes_of(run.recording):
        row = column.row(25)
        mode_marker(ui, cut_left(row, 16, gap=8).center, mode)
        ui.text(str(counts[mode]), cut_right(row, 50), bold=True, align=1)
        ui.text(mode.label, row, ui.theme.muted)


def mode_marker(ui: Ui, centre: tuple[int, int], mode: Mode, radius: float = 5.5) -> None:
    """Draw the shape and colour of a mode, as the field shows it."""
    sprite = _mode_sprite(mode, radius * ui.scale, ui.theme)
    ui.surface.blit(sprite, sprite.get_rect(center=(centre[0] * ui.scale, centre[1] * ui.scale)))


@lru_cache(maxsize=16)
def _mode_sprite(mode: Mode, radius: float, theme: Theme) -> pygame.Surface:
    half = math.ceil(1.4 * radius)
    sprite = pygame.Surface((2 * half, 2 * half), pygame.SRCALPHA)
    RasterCanvas(sprite).marker(
        Marker(MODE_SHAPES[mode], radius, theme.mode_colour(mode)), [(half, half)]
    )
    return sprite


def _ending(ui: Ui, column: Column, run: Run) -> None:
    finished = run.recording.outcome == "finished"
    column.heading("Outcome")
    column.figure(outcome(run), clock(run.recording.duration))
    if run.started:
        holes = len(run.audit.within_reach.geoms) if run.audit else 0
        column.figure("Missed ground", missed_ground(run), ui.palette.danger if holes else None)
        if holes:
            column.figure("Holes", f"{holes:,}")
        if run.audit and (beyond := run.audit.out_of_reach.area):
            column.figure("Shut off", square_metres(beyond))
    for warning in run.recording.warnings:
        column.note(warning, ui.palette.warning, "triangle-alert")
    if run.error:
        column.space(6)
        column.note(run.error, ui.palette.danger, "triangle-alert")
    elif not finished and (waiting := waits(run.recording)):
        column.heading("Who waits for what")
        for wait in waiting:
            who = name_robots([number - 1 for number in wait.robots])
            column.note(f"{who}: {wait.reason}", ui.palette.warning, "hourglass")


def _warnings(ui: Ui, column: Column, warnings: list[str], offers: list[Command]) -> None:
    if warnings:
        column.heading("Warnings")
    if warnings and offers:
        for cell, offer in zip(split(column.row(30, gap=8), len(offers), 6), offers, strict=True):
            if button(
                ui,
                cell,
                offer.label,
                tip=offer.label,
                keys=offer.shortcut,
                name=f"Run {offer.label}",
            ):
                offer.action()
    for warning in warnings[:_LISTED]:
        column.note(warning, ui.palette.warning, "triangle-alert")
    if rest := warnings[_LISTED:]:
        column.remark(f"And {len(rest):,} more, which abreast check lists.")


def _events(ui: Ui, column: Column, player: Player, run: Run, tick: float) -> None:
    """List the latest events before a tick. A click goes back to one."""
    past = bisect_right(run.events, tick, key=lambda event: event.tick)
    if past:
        column.heading("Latest events")
    for number in reversed(range(max(past - _LISTED, 0), past)):
        event, row = run.events[number], column.row(24)
        touch = clickable(ui, f"event {number}", row, event.text)
        if touch.clicked:
            player.seek(event.tick * run.recording.dt)
            player.playing = False
        sprite = mark_sprite(ui, event.kind)
        ui.surface.blit(sprite, sprite.get_rect(center=ui.pixels(cut_left(row, 16, gap=6)).center))
        time = clock(event.tick * run.recording.dt)
        ui.text(time, cut_right(row, ui.width(time, SMALL), gap=6), ui.theme.muted, SMALL)
        ui.text(event.text, row, ui.theme.accent if touch.hovered else None, SMALL + 1)
