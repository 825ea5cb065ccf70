"""Dividing a rectangle: cutting pieces off its sides, stacking rows, and scrolling."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from pygame import Rect

from sim.app.ui.core import Ui
from sim.app.ui.terms import explain_terms
from sim.view.text import LINE_HEIGHT
from sim.view.theme import BODY, RGB, SMALL, mix

PAD = 14
CONTROL = 32  # the height of a button
_WHEEL_STEP = 56


def cut_left(rect: Rect, width: int, gap: int = 0) -> Rect:
    """Take a piece off the left of `rect`, which shrinks to the rest, and return the piece."""
    piece = Rect(rect.left, rect.top, width, rect.height)
    rect.update(piece.right + gap, rect.top, rect.width - width - gap, rect.height)
    return piece


def cut_right(rect: Rect, width: int, gap: int = 0) -> Rect:
    piece = Rect(rect.right - width, rect.top, width, rect.height)
    rect.width -= width + gap
    return piece


def cut_top(rect: Rect, height: int, gap: int = 0) -> Rect:
    piece = Rect(rect.left, rect.top, rect.width, height)
    rect.update(rect.left, piece.bottom + gap, rect.width, rect.height - height - gap)
    return piece


def cut_bottom(rect: Rect, height: int, gap: int = 0) -> Rect:
    piece = Rect(rect.left, rect.bottom - height, rect.width, height)
    rect.height -= height + gap
    return piece


def split(rect: Rect, count: int, gap: int = 0) -> list[Rect]:
    """Divide a rectangle into `count` columns of one width."""
    width = (rect.width - gap * (count - 1)) // count
    return [Rect(rect.left + n * (width + gap), rect.top, width, rect.height) for n in range(count)]


def centred(rect: Rect, width: int, height: int) -> Rect:
    return Rect(0, 0, width, height).move_to(center=rect.center)


def line_height(size: int) -> int:
    return round(size * LINE_HEIGHT)


class Column:
    """A stack of rows, which is filled from the top of a rectangle down."""

    def __init__(self, ui: Ui, rect: Rect) -> None:
        self.ui, self.left, self.width, self.top, self.y = ui, rect.x, rect.width, rect.y, rect.y
        self.explains = False  # whether its paragraphs, notes and figures explain their terms

    @property
    def height(self) -> int:
        return self.y - self.top

    def row(self, height: int = CONTROL, gap: int = 0) -> Rect:
        """Take the next row, and return its rectangle."""
        self.y += height + gap
        return Rect(self.left, self.y - height - gap, self.width, height)

    def space(self, height: int = 10) -> None:
        self.y += height

    def heading(self, text: str) -> None:
        self.space(12 if self.height else 0)
        self.ui.text(text.upper(), self.row(20, gap=3), self.ui.theme.muted, SMALL - 1, bold=True)

    def paragraph(
        self, text: str, colour: RGB | None = None, size: int = BODY, bold: bool = False
    ) -> None:
        wrapped = self.ui.wrap(text, self.width, size, bold)
        lines = [(line, self.row(line_height(size))) for line in wrapped]
        for line, row in lines:
            self.ui.text(line, row, colour, size, bold)
        if self.explains:
            explain_terms(self.ui, text, lines, size, bold)

    def remark(self, text: str) -> None:
        """Add a paragraph in small, muted type."""
        self.paragraph(text, self.ui.theme.muted, SMALL)

    def figure(self, label: str, value: str, colour: RGB | None = None) -> None:
        """Add a row with a name on the left, and its value on the right."""
        row = self.row(25)
        name = cut_left(row, self.ui.width(label), gap=8)
        self.ui.text(label, name, self.ui.theme.muted)
        self.ui.text(value, row, colour, bold=True, align=1)
        if self.explains:
            figure = cut_right(row, min(self.ui.width(value, bold=True), row.width))
            explain_terms(self.ui, label, [(label, name)], BODY)
            explain_terms(self.ui, value, [(value, figure)], BODY, bold=True)

    def note(
        self, text: str, colour: RGB, icon: str = "", size: int = SMALL + 1, least_lines: int = 1
    ) -> Rect:
        """Add a tinted card round a few lines. `least_lines` steadies one whose text changes."""
        ui, indent = self.ui, 26 if icon else 0
        lines = ui.wrap(text, self.width - 20 - indent, size)
        card = self.row(max(len(lines), least_lines) * line_height(size) + 16, gap=6)
        if ui.shows(card):
            ui.box(card, mix(ui.theme.panel, colour, 0.14))
            inside = card.inflate(-20, -16)
            if icon:
                ui.icon(icon, Rect(inside.topleft, (18, line_height(size))), colour, 16)
            cut_left(inside, indent)
            words = Column(ui, inside)
            words.explains = self.explains
            words.paragraph(text, size=size)
        return card


@contextmanager
def scrolling(ui: Ui, name: str, rect: Rect, pad: int = PAD) -> Iterator[Column]:
    """Give a column that may be taller than `rect`; the wheel and a bar then move it."""
    offset, height = ui.scrolls.get(name, (0.0, 0))
    ui.touch(name, rect)
    with ui.clipped(rect):
        column = Column(ui, rect.inflate(-2 * pad, -2 * pad).move(0, -round(offset)))
        yield column
    height = column.height + 2 * pad
    if height > rect.height:
        offset = _scroll_bar(ui, f"{name} bar", rect, offset, height)
        if ui.hot in ui.regions and rect.contains(ui.regions[ui.hot]):
            offset -= ui.input.wheel * _WHEEL_STEP
    ui.scrolls[name] = (max(0.0, min(offset, height - rect.height)), height)


def reveal(ui: Ui, name: str, view: Rect, row: Rect) -> None:
    """Scroll just far enough to show `row`. Call it after the `scrolling` block."""
    offset, height = ui.scrolls[name]
    offset += min(max(row.bottom + PAD - view.bottom, 0), row.top - PAD - view.top)
    ui.scrolls[name] = (max(0.0, min(offset, height - view.height)), height)


def _scroll_bar(ui: Ui, name: str, view: Rect, offset: float, height: int) -> float:
    track = Rect(view.right - 11, view.top + 4, 11, view.height - 8)
    length = max(28, track.height * view.height // height)
    travel, hidden = max(track.height - length, 1), height - view.height
    touch = ui.touch(name, track)
    if touch.held:
        offset = (ui.pointer[1] - track.top - length / 2) / travel * hidden
    top = track.top + round(min(max(offset / hidden, 0), 1) * travel)
    colour = ui.theme.muted if touch.hovered or touch.held else ui.palette.disabled
    ui.box(Rect(track.left + 4, top, 4, length), colour, 2)
    return offset
