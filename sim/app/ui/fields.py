"""Fields to type in."""

from __future__ import annotations

import math
from contextlib import suppress

import pygame
from pygame import Rect

from sim.app.ui.core import Touch, Typing, Ui
from sim.app.ui.layout import cut_left, cut_right
from sim.app.ui.widgets import button
from sim.errors import InputError


def start_typing(ui: Ui, name: str, text: str) -> None:
    ui.typing = Typing(name, text, len(text))


def text_field(ui: Ui, name: str, rect: Rect, value: str, align: float = 0.0) -> str | None:
    """The new text, once Enter is pressed or a click goes elsewhere. Esc gives up."""
    touch = ui.touch(name, rect)
    if touch.hovered:
        ui.cursor = pygame.SYSTEM_CURSOR_IBEAM
    typing = ui.typing if ui.typing and ui.typing.name == name else None
    if not typing:
        ui.box(rect, ui.palette.hover if touch.hovered else ui.palette.raised)
        ui.text(value, rect.inflate(-16 * (align == 0), 0), align=align)
        if touch.clicked:  # on release: the press has let any other field finish
            start_typing(ui, name, value)
        return None
    if ui.input.text:  # it came before this frame's key or click
        _replace(typing, *typing.span, ui.input.text)
    left = _draw_typing(ui, rect, typing)
    if touch.pressed:
        places = range(len(typing.text) + 1)
        typing.caret = min(
            places, key=lambda n: abs(left + ui.width(typing.text[:n]) - ui.pointer[0])
        )
        typing.selected = False
    if ui.take_key("Esc"):
        ui.typing = None
    elif ui.take_key("Enter", "Tab") or _leaves(ui, touch):
        ui.typing = None
        return typing.text
    else:
        _edit(ui, typing)
    return None


def _leaves(ui: Ui, touch: Touch) -> bool:
    """A click elsewhere, or a shortcut such as Ctrl+S, which then acts on the new value."""
    key = ui.input.key
    shortcut = key.startswith("Ctrl+") and key not in ("Ctrl+A", "Ctrl+C", "Ctrl+V")
    return shortcut or bool(ui.input.pressed and not touch.pressed)


def _draw_typing(ui: Ui, rect: Rect, typing: Typing) -> int:
    """Returns where the text starts: a long one slides so that the caret shows."""
    ui.box(rect, ui.theme.background, edge=ui.theme.accent)
    inside = rect.inflate(-16, -10)
    caret = ui.width(typing.text[: typing.caret])
    line = Rect(inside.topleft, (ui.width(typing.text), inside.height))
    line.left -= max(0, caret - inside.width)
    with ui.clipped(inside.inflate(4, 0)):
        if typing.selected:
            ui.box(line, ui.palette.chosen, 0)
        ui.text(typing.text, line)
        if ui.time % 1 < 0.6:
            ui.box(Rect(line.left + caret - 1, line.top, 1, line.height), ui.theme.text, 0)
    return line.left


def _edit(ui: Ui, typing: Typing) -> None:
    key, text, (start, end) = ui.input.key, typing.text, typing.span
    if key == "Ctrl+V":
        _replace(typing, start, end, " ".join(pygame.scrap.get_text().splitlines()))
    elif key == "Backspace":
        _replace(typing, max(start - (start == end), 0), end, "")
    elif key == "Delete":
        _replace(typing, start, end + (start == end), "")
    elif key == "Ctrl+A":
        typing.selected = True
    elif key in (moves := {"Left": start - 1, "Right": end + 1, "Home": 0, "End": len(text)}):
        typing.caret, typing.selected = min(max(moves[key], 0), len(text)), False


def _replace(typing: Typing, start: int, end: int, new: str) -> None:
    typing.text = typing.text[:start] + new + typing.text[end:]
    typing.caret, typing.selected = start + len(new), False


def number_field(ui: Ui, name: str, rect: Rect, value: float, step: float) -> float:
    """The value, after any typing or stepping. What is no number raises InputError.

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
