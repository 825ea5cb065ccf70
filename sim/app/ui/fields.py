"""Text and number fields to type in."""

from __future__ import annotations

import math
from contextlib import suppress

import pygame
from pygame import Rect

from sim.app.ui.core import Ui
from sim.app.ui.layout import cut_left, cut_right
from sim.app.ui.text_entry import TextEntry
from sim.app.ui.widgets import button
from sim.errors import InputError


def text_field(
    ui: Ui, name: str, rect: Rect, value: str, align: float = 0.0, alone: bool = False
) -> str | None:
    """Draw a text field, and return its new text on Enter or a click elsewhere. Esc gives up.

    Unless the field is `alone`, Tab ends the typing too, and so does a shortcut such as Ctrl+S,
    which then acts on the new value.
    """
    touch = ui.touch(name, rect)
    if touch.hovered:
        ui.cursor = pygame.SYSTEM_CURSOR_IBEAM
    typing = ui.typing if ui.typing and ui.typing.name == name else None
    if not typing:
        ui.box(rect, ui.palette.hover if touch.hovered else ui.palette.raised)
        ui.text(value, rect.inflate(-16 * (align == 0), 0), align=align)
        if touch.clicked:  # on release: the press has let any other field finish
            ui.typing = TextEntry(name, value)
        return None
    if ui.input.text:  # it came before this frame's key or click
        typing.write(ui.input.text)
    if typing.press(ui.input.key):
        ui.input.key = ""
    left = _draw_typing(ui, rect, typing)
    if touch.held:
        _point(ui, typing, ui.pointer[0] - left)
    moves_on = not alone and (ui.take_key("Tab") or ui.input.key.startswith("Ctrl+"))
    if ui.take_key("Esc"):
        ui.typing = None
    elif moves_on or ui.take_key("Enter") or (ui.input.pressed and not touch.pressed):
        ui.typing = None
        return typing.text
    return None


def _point(ui: Ui, typing: TextEntry, x: float) -> None:
    """Act on the mouse: a click sets the caret, a double click takes a word, a drag selects."""
    places = range(len(typing.text) + 1)
    place = min(places, key=lambda n: abs(ui.width(typing.text[:n]) - x))
    if ui.input.pressed or ui.input.path:
        typing.move_to(place, selecting=ui.input.shift or not ui.input.pressed)
    if ui.input.clicks > 1:
        typing.select_word()


def _draw_typing(ui: Ui, rect: Rect, typing: TextEntry) -> int:
    """Draw the field in use, and return where its text starts: a long one slides to the caret."""
    ui.box(rect, ui.theme.background, edge=ui.theme.accent)
    inside = rect.inflate(-16, -10)
    caret, start, end = (ui.width(typing.text[:n]) for n in (typing.caret, *typing.span))
    typing.slid = min(max(typing.slid, caret - inside.width), caret - 1)
    line = Rect(inside.left - typing.slid, inside.top, ui.width(typing.text), inside.height)
    with ui.clipped(inside.inflate(4, 0)):
        ui.box(
            Rect(line.left + start - 1, line.top, end - start, line.height), ui.palette.chosen, 0
        )
        ui.text(typing.text, line)
        if ui.time % 1 < 0.6:
            ui.box(Rect(line.left + caret - 1, line.top, 1, line.height), ui.theme.text, 0)
    return line.left


def number_field(ui: Ui, name: str, rect: Rect, value: float, step: float) -> float:
    """Draw a number with − and +, and return its value. What is no number raises InputError.

    A whole `step` of type int asks for whole numbers.
    """
    rest = rect.copy()
    ui.box(rect, ui.palette.raised)
    less = button(ui, cut_left(rest, 26), icon="minus", look="quiet", name=f"{name} less")
    more = button(ui, cut_right(rest, 26), icon="plus", look="quiet", name=f"{name} more")
    shown = str(value) if isinstance(step, int) else f"{value:.6g}"
    typed = text_field(ui, name, rest, shown, align=0.5)
    if typed is not None and typed != shown:
        return _number(name, typed, isinstance(step, int))
    return round(value + step * (more - less), 9) if more or less else value


def _number(name: str, typed: str, whole: bool) -> float:
    with suppress(ValueError):
        number = int(typed) if whole else float(typed)
        if abs(number) < math.inf:
            return number
    wanted = "a whole number" if whole else "a number, with a point for decimals"
    raise InputError(f"{name}: “{typed}” is not {wanted}.")
