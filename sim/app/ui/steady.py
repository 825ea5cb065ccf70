"""Panels that seldom change are drawn in turn. In between, their pixels are left as they are."""

from __future__ import annotations

from collections.abc import Callable

from pygame import Rect

from sim.app.ui.core import Ui

TURNS = 6  # frames: live figures are then renewed ten times a second
BUSIEST_TURN = 1  # for the panel that takes longest


class Steady:
    """Any click or key, or the pointer resting on it, has a panel drawn at once."""

    def __init__(self, turn: int) -> None:
        self._turn = turn  # below TURNS; the costly panels of a screen each have their own
        self._rect = Rect()
        self._shown: object = None
        self._regions: dict[str, Rect] = {}
        self._was_in_use = False

    def frame(
        self, ui: Ui, rect: Rect, draw: Callable[[Ui, Rect], object], shows: object = None
    ) -> None:
        """`draw` must paint all of `rect` and nothing else.

        A change of `shows` does not wait for the panel's turn, only for a frame with time to spare.
        """
        in_use = ui.input.stirred or bool(ui.typing) or ui.hot in self._regions
        # One more frame after any use, as a click may act after the panel has been drawn.
        turn = ui.frames % TURNS
        changed = shows != self._shown and turn != BUSIEST_TURN
        due = in_use or self._was_in_use or changed or turn == self._turn
        self._was_in_use = in_use
        if ui.intact and rect == self._rect and not due:
            ui.regions.update(self._regions)
            return
        known = len(ui.regions)
        draw(ui, rect.copy())
        self._rect, self._shown = rect.copy(), shows
        self._regions = dict(list(ui.regions.items())[known:])
