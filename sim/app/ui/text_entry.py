"""A line of text as it is typed: its caret and selection, and what the keys do to them."""

from __future__ import annotations

import re

import pygame

from sim.app.ui import keys

_WORD = re.compile(r"\w+")


class TextEntry:
    """The text being typed in a field. All of it starts selected, so typing replaces it."""

    def __init__(self, name: str, text: str) -> None:
        self.name = name  # of the field that has the keyboard
        self.text = self._original = text
        self.anchor, self.caret = 0, len(text)  # the selection lies between them
        self.slid = 0  # points by which a long text is shown further left

    @property
    def span(self) -> tuple[int, int]:
        """The start and the end of the selection."""
        return (min(self.anchor, self.caret), max(self.anchor, self.caret))

    def move_to(self, place: int, selecting: bool = False) -> None:
        self.caret, self.anchor = place, self.anchor if selecting else place

    def select_word(self) -> None:
        for word in _WORD.finditer(self.text):
            if word.start() <= self.caret <= word.end():
                self.anchor, self.caret = word.span()

    def write(self, text: str) -> None:
        start, end = self.span
        self.text = self.text[:start] + text + self.text[end:]
        self.move_to(start + len(text))

    def press(self, key: str) -> bool:
        """Act on a key, and return whether it is one of those that edit text."""
        (start, end), plain, places = self.span, key.replace("Shift+", ""), self._places()
        heading = plain.replace("Backspace", "Left").replace("Delete", "Right")
        if key in ("Left", "Right") and start < end:
            self.move_to(start if key == "Left" else end)
        elif plain in places:
            self.move_to(places[plain], selecting=plain != key)
        elif heading in places:
            self.move_to(self.caret if start < end else places[heading], selecting=True)
            self.write("")
        elif key == "Ctrl+A":
            self.anchor, self.caret = 0, len(self.text)
        elif key in ("Ctrl+C", "Ctrl+X"):
            if start < end:
                pygame.scrap.put_text(self.text[start:end])
            if key == "Ctrl+X":
                self.write("")
        elif key == "Ctrl+V":
            self.write(" ".join(pygame.scrap.get_text().splitlines()))
        elif key == "Ctrl+Z" and self.text != self._original:
            self.text, self.anchor, self.caret = self._original, 0, len(self._original)
        else:
            return False
        return True

    def _places(self) -> dict[str, int]:
        """Return where each key takes the caret."""
        caret, last = self.caret, len(self.text)
        words = list(_WORD.finditer(self.text))
        back = max((word.start() for word in words if word.start() < caret), default=0)
        stops = (word.end() if keys.MAC else word.start() for word in words)
        on = min((stop for stop in stops if stop > caret), default=last)
        places = {"Left": max(caret - 1, 0), "Right": min(caret + 1, last)}
        places |= {"Home": 0, "End": last, "Ctrl+Home": 0, "Ctrl+End": last}
        if keys.MAC:
            return places | {"Alt+Left": back, "Alt+Right": on, "Ctrl+Left": 0, "Ctrl+Right": last}
        return places | {"Ctrl+Left": back, "Ctrl+Right": on}
