"""Panels that seldom change are drawn in turn. In between, their pixels are left as they are."""

from __future__ import annotations

from collections.abc import Callable

from pygame import Rect

from sim.app.ui.core import Tip, Ui

TURNS = 6  # frames: live figures are then renewed ten times a second
HURRIED_TURNS = 30  # and twice a second, while the field needs the time
BUSIEST_TURN = 1  # for the panel that takes longest


class Steady:
    """Any click or key, or the pointer moving on it, has a panel drawn at once."""

    def __init__(self, turn: int) -> None:
        self._turn = turn  # below TURNS; the costly panels of a screen each have their own
        self._rect = Rect()
        self._shown: object = None
        self._state: object = None
        self._regions: dict[str, Rect] = {}
        self._was_in_use = self._was_pointed_at = False
        self._answer: tuple[Tip | None, int] = (None, 0)  # its tip and cursor for the pointer

    def frame(
        self,
        ui: Ui,
        rect: Rect,
        draw: Callable[[Ui, Rect], object],
        shows: object = None,
        state: object = None,
    ) -> None:
        """`draw` must paint all of `rect` and nothing else.

        A change of `shows` does not wait for the panel's turn, only for a frame with time to spare.
        A `state` holds all that the panel depends on: while that stays, it skips its turns.
        """
        pointed_at = ui.hot in self._regions
        handled = bool(ui.input.path or ui.input.wheel or ui.active) or not self._was_pointed_at
        in_use = (
            ui.input.stirred or bool(ui.typing) or (handled if pointed_at else self._was_pointed_at)
        )
        turn = ui.frames % (HURRIED_TURNS if ui.hurried else TURNS)
        changed = shows != self._shown and turn != BUSIEST_TURN
        stale = state is None or state != self._state or pointed_at
        # One more frame after any use, as a click may act after the panel has been drawn.
        due = in_use or self._was_in_use or changed or (stale and turn == self._turn)
        self._was_in_use, self._was_pointed_at = in_use, pointed_at
        if ui.intact and rect == self._rect and not due:
            ui.regions.update(self._regions)
            if pointed_at:
                ui.tip, ui.cursor = self._answer
            return
        known = len(ui.regions)
        draw(ui, rect.copy())
        self._rect, self._shown, self._state = rect.copy(), shows, state
        self._answer = (ui.tip, ui.cursor)
        self._regions = dict(list(ui.regions.items())[known:])
