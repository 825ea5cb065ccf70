"""The frame round every dialog, and the plain kind that is a few words and buttons.

A dialog opens over a screen, and has the pointer and the keyboard until it closes.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from pygame import Rect

from sim.app.ui.core import Ui
from sim.app.ui.layout import CONTROL, Column, centred, cut_bottom, cut_right, cut_top, scrolling
from sim.app.ui.widgets import Look, button, button_width, card
from sim.errors import InputError
from sim.view.theme import HEADING

PAD = 20
_HEADER, _FOOTER = 56, 60
_MOST_LINES = 200  # of a message: a hopeless file can have thousands of faults


@dataclass(frozen=True)
class Answer:
    """A button at the foot of a dialog."""

    label: str
    action: Callable[[], object] = lambda: None
    look: Look = "plain"  # Enter chooses the primary one


class Dialog(ABC):
    """A card with a title, a body and answers. The body scrolls if the window is too low."""

    width = 480

    def __init__(self, title: str) -> None:
        self.title = title
        self.open = True
        self.error = ""  # why the last attempt failed; it shows above the buttons
        self._height = 0  # of the body, known once it has been drawn

    @abstractmethod
    def body(self, ui: Ui, column: Column) -> None: ...

    def answers(self) -> Sequence[Answer]:
        """Return the buttons at the foot, from the left."""
        return ()

    def close(self) -> None:
        self.open = False

    def frame(self, ui: Ui) -> None:
        """Draw the dialog, and act on input. An InputError from that shows above the answers."""
        width = min(self.width, ui.area.width - 2 * PAD)
        if not self._height:
            self._measure(ui, width)
        answers = self.answers()
        footer = _FOOTER * bool(answers) + self._error_height(ui, width)
        height = min(_HEADER + self._height + footer, ui.area.height - 2 * PAD)
        rest = centred(ui.area, width, height)
        card(ui, "dialog", rest, radius=14)
        self._header(ui, cut_top(rest, _HEADER).inflate(-2 * PAD, 0))
        foot = cut_bottom(rest, footer).inflate(-2 * PAD, 0)
        try:
            self._body(ui, rest.inflate(-2, 0))
            self._footer(ui, foot, answers)
        except InputError as error:
            self.error = str(error)
        if not ui.typing and ui.take_key("Esc"):
            self.close()

    def _measure(self, ui: Ui, width: int) -> None:
        """Draw the body unseen, so that the first frame has the right height."""
        ui.scrolls.pop("dialog body", None)
        with ui.clipped(Rect()):
            self._body(ui, Rect(0, 0, width - 2, ui.area.height))

    def _error_height(self, ui: Ui, width: int) -> int:
        column = Column(ui, Rect(0, 0, width - 2 * PAD, 0))
        with ui.clipped(Rect()):
            self._draw_error(ui, column)
        return column.height

    def _draw_error(self, ui: Ui, column: Column) -> None:
        if self.error:
            column.note(self.error, ui.palette.danger, "triangle-alert")

    def _header(self, ui: Ui, row: Rect) -> None:
        corner = centred(cut_right(row, CONTROL), CONTROL, CONTROL).move(8, 0)
        if button(ui, corner, icon="x", look="quiet", tip="Close", keys="Esc"):
            self.close()
        ui.text(self.title, row, size=HEADING, bold=True)

    def _body(self, ui: Ui, rect: Rect) -> None:
        with scrolling(ui, "dialog body", rect, pad=0) as column:
            column.left, column.width = column.left + PAD - 1, column.width - 2 * PAD + 2
            self.body(ui, column)
            column.space(4 if self.answers() else PAD)
        self._height = column.height

    def _footer(self, ui: Ui, rect: Rect, answers: Sequence[Answer]) -> None:
        self._draw_error(ui, Column(ui, rect))
        row = Rect(rect.left, rect.bottom - CONTROL - 18, rect.width, CONTROL + 2)
        for answer in reversed(answers):
            place = cut_right(row, max(button_width(ui, answer.label), 84), gap=8)
            entered = answer.look == "primary" and not ui.typing and ui.take_key("Enter")
            if button(ui, place, answer.label, look=answer.look) or entered:
                self.error = ""
                self.choose(answer)

    def choose(self, answer: Answer) -> None:
        answer.action()


class Message(Dialog):
    """A dialog of a few words, which any answer closes."""

    def __init__(self, title: str, text: str, *answers: Answer) -> None:
        super().__init__(title)
        self.text = text
        self._answers = answers or (Answer("OK", look="primary"),)
        self.width = 620 if len(text) > 240 else 480

    def body(self, ui: Ui, column: Column) -> None:
        lines = self.text.splitlines()
        for line in lines[:_MOST_LINES]:
            column.paragraph(line)
            column.space(6)
        if lines[_MOST_LINES:]:
            column.remark(f"And {len(lines) - _MOST_LINES:,} more.")

    def answers(self) -> Sequence[Answer]:
        return self._answers

    def choose(self, answer: Answer) -> None:
        answer.action()
        self.close()
