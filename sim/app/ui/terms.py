"""Underlines the glossary's terms in a text, and explains the one on which the pointer rests."""

from __future__ import annotations

from collections.abc import Iterable

from pygame import Rect

from sim.app.ui.core import Tip, Ui
from sim.glossary import terms_in


def explain_terms(
    ui: Ui, text: str, lines: Iterable[tuple[str, Rect]], size: int, bold: bool = False
) -> None:
    """Mark the terms of a `text` that has been drawn as `lines`, each from the left of its row."""
    at = 0
    for line, row in lines:
        at = text.find(line, at)
        for start, end, term in terms_in(text) if ui.shows(row) else ():
            before, word = line[: max(start - at, 0)], line[max(start - at, 0) : max(end - at, 0)]
            if word:
                left = row.left + ui.width(before, size, bold) - 1
                place = Rect(left, row.top, ui.width(word, size, bold), row.height).clip(row)
                _dotted_line(ui, place.move(0, size // 2 + 2))
                if ui.rests_on(place):
                    ui.tip = Tip(term.meaning, "", place, title=term.name)
        at += len(line)


def _dotted_line(ui: Ui, rect: Rect) -> None:
    pixels, dot = ui.pixels(rect), max(round(ui.scale), 1)
    for x in range(pixels.left, pixels.right - dot, 3 * dot):
        ui.surface.fill(ui.theme.muted, (x, pixels.centery, dot, dot))
