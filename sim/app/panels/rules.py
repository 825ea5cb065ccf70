"""A controller's rule table, with the rule that fired lit up, and a switch on each row."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass

from pygame import Rect

from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, centred, cut_left, cut_right, line_height
from sim.app.ui.widgets import button, clickable, switch_track
from sim.controllers.status import RuleText
from sim.view.captions import rule_title
from sim.view.theme import BODY, RGB, SMALL, mix

_PAD, _LABEL = 9, 36  # points


@dataclass(frozen=True)
class Switches:
    """Which rules are off, and what the switch and the map button of each one do."""

    off: Collection[str]
    switchable: Collection[str]
    flip: Callable[[RuleText], None]
    with_level: Collection[str]  # those for which a level on which they matter is bundled
    open_level: Callable[[RuleText], None]


def rule_card(
    ui: Ui,
    column: Column,
    rule: RuleText,
    lit: bool,
    awaited: bool,
    switches: Switches | None = None,
) -> tuple[Rect, bool]:
    """Draw one rule, and return where it stands and whether it was clicked."""
    parts = (("If", rule.when), ("Do", rule.then), ("See", rule.source))
    lines = sum(len(ui.wrap(text, column.width - 2 * _PAD - _LABEL, SMALL)) for _, text in parts)
    rect = column.row(lines * line_height(SMALL) + 26 + 2 * _PAD, gap=6)
    if not ui.shows(rect):
        return rect, False
    off = switches is not None and rule.name in switches.off
    tip = "Stop waiting for it" if awaited else "Pause when a robot next fires it"
    touch = (
        ui.touch(f"rule {rule.name}", rect)
        if off
        else clickable(ui, f"rule {rule.name}", rect, tip)
    )
    fill = ui.palette.chosen if lit else ui.palette.hover if touch.hovered else ui.palette.raised
    edge = ui.palette.warning if awaited else ui.theme.accent if lit else None
    ui.box(rect, ui.theme.panel if off else fill, edge=ui.palette.line if off else edge)
    inside = Column(ui, rect.inflate(-2 * _PAD, -2 * _PAD))
    title = inside.row(22, gap=4)
    if switches:
        _controls(ui, title, rule, switches)
    if awaited:
        ui.icon("circle-pause", cut_left(title, 16, gap=4), ui.palette.warning, 16)
    _title(ui, title, rule, ui.theme.muted if off else ui.theme.accent if lit else None)
    words = Column(ui, Rect(inside.left + _LABEL, inside.y, inside.width - _LABEL, 0))
    words.explains = True
    for label, text in parts:
        margin = Rect(inside.left, words.y, _LABEL, line_height(SMALL))
        ui.text(label if text else "", margin, ui.theme.muted, SMALL, True)
        words.paragraph(text, ui.theme.muted if off or label == "See" else None, SMALL)
    return rect, touch.clicked and not off


def rule_switch_row(ui: Ui, row: Rect, rule: RuleText, on: bool) -> bool:
    """Draw a rule and its switch on one line, and tell whether it was flipped."""
    touch = clickable(ui, f"rule {rule.name} switch", row, f"If {rule.when}")
    switch_track(ui, cut_right(row, 32, gap=8), on, touch.hovered)
    _title(ui, row, rule, None if on else ui.theme.muted)
    return touch.clicked


def _controls(ui: Ui, row: Rect, rule: RuleText, switches: Switches) -> None:
    """Draw a rule's switch and its map button, cutting their room from the right of `row`."""
    if rule.name not in switches.switchable:
        place, tip = cut_right(row, 32, gap=4), "A table's last row cannot be switched off"
        ui.touch(f"rule {rule.name} is last", place, tip)
        ui.text("last", place, ui.theme.muted, SMALL - 1, align=0.5)
        return
    on, place = rule.name not in switches.off, cut_right(row, 32, gap=2)
    tip = "Switch it off" if on else "Switch it on"
    touch = clickable(ui, f"rule {rule.name} switch", place.inflate(4, 8), tip)
    switch_track(ui, place, on, touch.hovered)
    if touch.clicked:
        switches.flip(rule)
    if rule.name in switches.with_level:
        place = cut_right(row, 26, gap=2).inflate(0, 4)
        matters = "that goes wrong without it" if rule.origin == "repair" else "on which it matters"
        tip = f"Open a level {matters}"
        if button(ui, place, icon="map", look="quiet", tip=tip, name=f"rule {rule.name} level"):
            switches.open_level(rule)


def _title(ui: Ui, row: Rect, rule: RuleText, colour: RGB | None) -> None:
    """Draw a rule's name, and its tag if it has one."""
    if rule.origin:
        tints = {"paper": ui.palette.good, "repair": ui.palette.warning}
        tint = tints.get(rule.origin, ui.theme.muted)
        width = ui.width(rule.origin, SMALL - 1, bold=True) + 10
        tag = centred(cut_right(row, width, gap=4), width, 17)
        ui.box(tag, mix(ui.theme.panel, tint, 0.18), 5)
        ui.text(rule.origin, tag, tint, SMALL - 1, bold=True, align=0.5)
    ui.text(rule_title(rule), row, colour, BODY - 1, bold=True)
