"""The steering of the intruder by the keys and the mouse."""

from __future__ import annotations

import pygame

from sim.app.ui.commands import Command
from sim.app.ui.core import Touch, Ui
from sim.level.model import Point
from sim.teach.slip.attempt import Steering
from sim.view.camera import Camera

_UP, _LEFT, _DOWN, _RIGHT = (0, 1), (-1, 0), (0, -1), (1, 0)
_ARROWS = {pygame.K_UP: _UP, pygame.K_LEFT: _LEFT, pygame.K_DOWN: _DOWN, pygame.K_RIGHT: _RIGHT}
_PLACES = {  # of W, A, S and D on an American keyboard, whatever they type on this one
    pygame.KSCAN_W: _UP,
    pygame.KSCAN_A: _LEFT,
    pygame.KSCAN_S: _DOWN,
    pygame.KSCAN_D: _RIGHT,
}

_TOLD = {
    "Steer": "Arrows",
    "Or steer": "WASD",
    "Walk to a place": "Click",
    "Follow the pointer": "Drag",
}
STEERING_HELP = [Command(label, "", (how,), lambda: None) for label, how in _TOLD.items()]


class Controls:
    """Reads the keys and the mouse as steering, and remembers the last place clicked."""

    def __init__(self) -> None:
        self.destination: Point | None = None  # the last place clicked, until a key takes over
        self._held: set[int] = set()  # scancodes

    def read(self, ui: Ui, field: Touch, camera: Camera) -> Steering:
        held = {
            place: way
            for place, key in ui.input.down.items()
            if (way := _ARROWS.get(key) or _PLACES.get(place))
        }
        if held.keys() - self._held and len(ui.input.key) == 1:
            ui.input.key = ""  # it is no shortcut too: Colemak has R where S would be
        self._held = set(held)
        if held:
            self.destination = None
        elif field.held:
            self.destination = camera.to_world(ui.input.pointer)
        ways = set(held.values())
        return Steering((sum(x for x, _ in ways), sum(y for _, y in ways)), self.destination)
