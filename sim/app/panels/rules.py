"""A controller's rule table, with the rule that fired lit up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from pygame import Rect

from sim.app.ui.core import Ui
from sim.app.ui.layout import Column, cut_left, cut_right, line_height
from sim.app.ui.widgets import clickable
from sim.controllers.status import RuleText
from sim.view.captions import rule_title
from sim.view.theme import BODY, SMALL

_PAD, _LABEL = 9, 36  # points


@dataclass(frozen=True)
class TableShown:
    clicked: int | None  # the rule's index
    lit: Rect | None  # where the rule that fired stands


def rule_table(
    ui: Ui,
    column: Column,
    rules: Sequence[RuleText],
    table: str,
    fired: int | None,
    awaited: int | None = None,
) -> TableShown:
    """The rules of one table, in the order in which they are tried."""
    clicked = lit = None
    for index, rule in enumerate(rules):
        if rule.table == table:
            rect, chosen = rule_card(ui, column, rule, index == fired, index == awaited)
            clicked = index if chosen else clicked
            lit = rect if index == fired else lit
    return TableShown(clicked, lit)


def rule_card(
    ui: Ui, column: Column, rule: RuleText, lit: bool, awaited: bool
) -> tuple[Rect, bool]:
    """Where it stands, and whether it was clicked."""
    parts = (("If", rule.when), ("Do", rule.then), ("See", rule.source))
    lines = [
        (label, number == 0, line)
        for label, text in parts
        for number, line in enumerate(ui.wrap(text, column.width - 2 * _PAD - _LABEL, SMALL))
    ]
    rect = column.row(len(lines) * line_height(SMALL) + 22 + 2 * _PAD, gap=6)
    if not ui.shows(rect):
        return rect, False
    tip = "Stop waiting for it" if awaited else "Pause when a robot next fires it"
    touch = clickable(ui, f"rule {rule.name}", rect, tip)
    fill = ui.palette.chosen if lit else ui.palette.hover if touch.hovered else ui.palette.raised
    edge = ui.palette.warning if awaited else ui.theme.accent if lit else None
    ui.box(rect, fill, edge=edge)
    inside = Column(ui, rect.inflate(-2 * _PAD, -2 * _PAD))
    title = inside.row(20, gap=2)
    if awaited:
        ui.icon("circle-pause", cut_right(title, 16, gap=4), ui.palette.warning, 16)
    ui.text(rule_title(rule), title, ui.theme.accent if lit else None, BODY - 1, bold=True)
    for label, first, line in lines:
        row = inside.row(line_height(SMALL))
        ui.text(label if first else "", cut_left(row, _LABEL), ui.theme.muted, SMALL, True)
        ui.text(line, row, ui.theme.muted if label == "See" else None, SMALL)
    return rect, touch.clicked
