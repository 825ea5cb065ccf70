"""Buttons, switches and the like. Each draws itself, and returns what was done to it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Literal, TypeVar

import pygame
from pygame import Rect

from sim.app.ui.commands import Command
from sim.app.ui.core import Tip, Touch, Ui
from sim.app.ui.keys import as_labelled
from sim.app.ui.layout import CONTROL, Column, centred, cut_left, cut_right, line_height, split
from sim.view.theme import BODY, RGB, SMALL, mix

Look = Literal["plain", "primary", "quiet", "on"]
Value = TypeVar("Value")
_MEANING_WIDTH = 280  # points


def clickable(ui: Ui, name: str, rect: Rect, tip: str = "", keys: str = "") -> Touch:
    """Make `rect` a control over which the pointer is a hand, and return what was done to it."""
    touch = ui.touch(name, rect, tip, keys)
    if touch.hovered:
        ui.cursor = pygame.SYSTEM_CURSOR_HAND
    return touch


def button_width(ui: Ui, label: str, icon: str = "") -> int:
    return ui.width(label, bold=True) + 24 + (24 if icon else 0) if label else CONTROL


def button(
    ui: Ui,
    rect: Rect,
    label: str = "",
    icon: str = "",
    look: Look = "plain",
    *,
    tip: str = "",
    keys: str = "",
    enabled: bool = True,
    name: str = "",
) -> bool:
    """Draw a button, and return whether it was clicked. Two of one label need a `name` each."""
    touch = (clickable if enabled else Ui.touch)(ui, name or label or tip, rect, tip, keys)
    fill, ink = _colours(ui, look, touch.hovered and enabled)
    if not enabled:
        fill, ink = (None if look == "quiet" else ui.palette.raised), ui.palette.disabled
    if fill:
        ui.box(rect, mix(fill, ui.theme.background, 0.25) if touch.held else fill)
    if label:
        inside = centred(rect, min(button_width(ui, label, icon) - 24, rect.width - 8), rect.height)
        if icon:
            ui.icon(icon, cut_left(inside, 18, gap=6), ink)
        ui.text(label, inside, ink, bold=True, align=0.5)
    elif icon:
        ui.icon(icon, rect, ink)
    return touch.clicked and enabled


def _colours(ui: Ui, look: Look, hovered: bool) -> tuple[RGB | None, RGB]:
    theme, palette = ui.theme, ui.palette
    if look == "primary":
        return mix(theme.accent, theme.text, 0.2 * hovered), palette.on_accent
    if look == "on":
        return mix(palette.chosen, theme.accent, 0.1 * hovered), theme.accent
    if hovered:
        return palette.hover, theme.text
    return (palette.raised, theme.text) if look == "plain" else (None, theme.muted)


def tile(
    ui: Ui,
    rect: Rect,
    word: str,
    icon: str,
    on: bool,
    tip: str,
    keys: str = "",
    enabled: bool = True,
) -> bool:
    """Draw a large button with a word under its icon, and return whether it was clicked."""
    look: Look = "primary" if on else "plain"
    clicked = button(ui, rect, look=look, tip=tip, keys=keys, enabled=enabled)
    ink = _colours(ui, look, False)[1] if enabled else ui.palette.disabled
    ui.icon(icon, rect.move(0, -9), ink, 20)
    ui.text(word, rect.move(0, 14), ink, SMALL, bold=True, align=0.5)
    return clicked


def command_button(
    ui: Ui, rect: Rect, command: Command, label: str = "", look: Look = "quiet"
) -> None:
    """Draw a command's button, and run the command if it is clicked."""
    look = "on" if command.active() else look
    tip, keys, enabled = command.label, command.shortcut, command.enabled()
    if button(ui, rect, label, command.icon, look, tip=tip, keys=keys, enabled=enabled):
        command.action()


def switch(ui: Ui, rect: Rect, label: str, on: bool, tip: str = "", keys: str = "") -> bool:
    """Draw a labelled switch, and return whether it was flipped."""
    touch = clickable(ui, label, rect, tip, keys)
    rest = rect.copy()
    switch_track(ui, cut_right(rest, 32, gap=8), on, touch.hovered)
    ui.text(label, rest)
    return touch.clicked


def switch_track(ui: Ui, rect: Rect, on: bool, hovered: bool) -> None:
    track = centred(rect, 32, 18)
    off = ui.theme.muted if hovered else ui.palette.disabled
    ui.box(track, ui.theme.accent if on else off, 9)
    ui.box(Rect(track.left + (16 if on else 2), track.top + 2, 14, 14), ui.theme.panel, 7)


def choice(ui: Ui, name: str, rect: Rect, options: Mapping[Value, str], chosen: Value) -> Value:
    """Draw a few options side by side, and return the one that is now chosen."""
    ui.box(rect, ui.palette.raised)
    result = chosen
    cells = split(rect.inflate(-4, -4), len(options))
    for cell, (value, label) in zip(cells, options.items(), strict=True):
        touch = clickable(ui, f"{name} {label}", cell)
        if value == chosen:
            ui.box(cell, ui.theme.accent, 5)
        plain = ui.theme.text if touch.hovered else ui.theme.muted
        ink = ui.palette.on_accent if value == chosen else plain
        ui.text(label, cell, ink, BODY - 1, bold=True, align=0.5)
        result = value if touch.clicked else result
    return result


def progress_bar(ui: Ui, rect: Rect, share: float, colour: RGB | None = None) -> None:
    ui.box(rect, ui.palette.hover)
    done = Rect(rect.topleft, (round(rect.width * min(max(share, 0), 1)), rect.height))
    ui.box(done, colour or ui.theme.accent)


def card(ui: Ui, name: str, rect: Rect, radius: int = 10) -> None:
    """Draw a panel that floats over the field, and keeps clicks from it."""
    ui.touch(name, rect)
    ui.box(rect, ui.theme.panel, radius, edge=ui.theme.border)


def keycap_width(ui: Ui, keys: str) -> int:
    return max(ui.width(as_labelled(keys), SMALL - 1, bold=True) + 12, 20) if keys else 0


def keycap(ui: Ui, row: Rect, keys: str) -> None:
    """Draw a shortcut as a key, in room that is cut from the right of `row`."""
    if width := keycap_width(ui, keys):
        cap = centred(cut_right(row, width, gap=8), width, 19)
        ui.box(cap, ui.palette.hover, 5)
        ui.text(as_labelled(keys), cap, size=SMALL - 1, bold=True, align=0.5)


def draw_tip(ui: Ui, tip: Tip) -> None:
    width = ui.width(tip.text, BODY - 1) + 20 + (keycap_width(ui, tip.keys) + 8) * bool(tip.keys)
    height = 30
    if tip.title:
        lines = len(ui.wrap(tip.text, _MEANING_WIDTH, BODY - 1)) + 1
        width, height = _MEANING_WIDTH + 20, lines * line_height(BODY - 1) + 16
    rect = Rect(0, 0, width, height).move_to(midtop=tip.anchor.move(0, 6).midbottom)
    if rect.bottom > ui.area.bottom - 4:
        rect.bottom = tip.anchor.top - 6
    elif rect.left < 0:
        rect.midleft = tip.anchor.move(10, 0).midright
    rect.clamp_ip(ui.area.inflate(-8, -8))
    ui.box(rect, ui.palette.raised, edge=ui.theme.border)
    if tip.title:
        column = Column(ui, rect.inflate(-20, -16))
        column.paragraph(tip.title, ui.theme.accent, BODY - 1, bold=True)
        column.paragraph(tip.text, size=BODY - 1)
        return
    row = rect.inflate(-20, 0)
    keycap(ui, row, tip.keys)
    ui.text(tip.text, row, size=BODY - 1)
