"""Panels that seldom change are drawn in turn. In between, their pixels are left as they are."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from pygame import SRCALPHA, Rect, Surface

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
        state: Callable[[], object] | None = None,
    ) -> None:
        """`draw` must paint all of `rect` and nothing else.

        A change of `shows` does not wait for the panel's turn, only for a frame with time to spare.
        `state` returns all else that the panel depends on: while that stays, it skips its turns.
        """
        pointed_at = ui.hot in self._regions
        handled = bool(ui.input.path or ui.input.wheel or ui.active) or not self._was_pointed_at
        in_use = (
            ui.input.stirred or bool(ui.typing) or (handled if pointed_at else self._was_pointed_at)
        )
        turn = ui.frames % (HURRIED_TURNS if ui.hurried else TURNS)
        its_turn = turn == self._turn
        changed = shows != self._shown and (its_turn or not (ui.hurried or turn == BUSIEST_TURN))
        stale = its_turn and (state is None or pointed_at or state() != self._state)
        # One more frame after any use, as a click may act after the panel has been drawn.
        due = in_use or self._was_in_use or changed or stale
        self._was_in_use, self._was_pointed_at = in_use, pointed_at
        if ui.intact and rect == self._rect and not due:
            ui.regions.update(self._regions)
            if pointed_at:
                ui.tip, ui.cursor = self._answer
            return
        known, self._state = len(ui.regions), state and state()
        draw(ui, rect.copy())
        self._rect, self._shown = rect.copy(), shows
        self._answer = (ui.tip, ui.cursor)
        self._regions = dict(list(ui.regions.items())[known:])


class Floating:
    """A steady panel over the field. It is drawn on a clear sheet, which every frame pastes."""

    def __init__(self, turn: int) -> None:
        self._steady, self._picture = Steady(turn), Surface((0, 0))

    def frame(
        self, ui: Ui, rect: Rect, draw: Callable[[Ui, Rect], object], state: Callable[[], object]
    ) -> None:
        self._steady.frame(ui, rect, partial(self._redraw, draw), state=state)
        ui.paste(self._picture, rect)

    def _redraw(self, draw: Callable[[Ui, Rect], object], ui: Ui, rect: Rect) -> None:
        window, place = ui.surface, ui.pixels(rect)
        ui.surface = Surface(place.bottomright, SRCALPHA)
        draw(ui, rect)
        ui.surface, self._picture = window, ui.surface.subsurface(place)
