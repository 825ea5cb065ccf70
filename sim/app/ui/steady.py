"""Panels that seldom change are drawn in turn. In between, their pixels are left as they are."""

from __future__ import annotations

from collections.abc import Callable

from pygame import Rect

from sim.app.ui.core import Ui

TURNS = 6  # frames: live figures are then renewed ten times a second


class Steady:
    """Any click or key, or the pointer resting on it, has a panel drawn at once."""

    def __init__(self, turn: int) -> None:
        self._turn = turn  # below TURNS; the costly panels of a screen each have their own
        self._look: object = None
        self._regions: dict[str, Rect] = {}
        self._was_in_use = False

    def frame(
        self, ui: Ui, rect: Rect, draw: Callable[[Ui, Rect], object], shows: object = None
    ) -> None:
        """`draw` must paint all of `rect` and nothing else. A change of `shows` cannot wait."""
        look = (rect, shows)
        in_use = ui.input.stirred or bool(ui.typing) or ui.hot in self._regions
        # One more frame after any use, as a click may act after the panel has been drawn.
        due = in_use or self._was_in_use or ui.frames % TURNS == self._turn
        self._was_in_use = in_use
        if ui.intact and look == self._look and not due:
            ui.regions.update(self._regions)
            return
        known = len(ui.regions)
        draw(ui, rect.copy())
        self._look, self._regions = look, dict(list(ui.regions.items())[known:])
