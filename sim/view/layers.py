"""What can be switched on and off over the field."""

from __future__ import annotations

from enum import Flag, auto


class Layer(Flag):
    TRACKS = auto()
    TRAILS = auto()
    MARKS = auto()
    LINKS = auto()
    OFFERS = auto()
    RANGES = auto()
    MISSED = auto()
    ROBOT_VIEW = auto()
    WAITING = auto()
    NUMBERS = auto()
    LEGEND = auto()
    UNCLEARED = auto()

    @property
    def key(self) -> str:
        """Its name in lessons and on the command line."""
        return str(self.name).lower().replace("_", "-")

    @property
    def label(self) -> str:
        return _LABELS.get(self, self.key.capitalize())


_LABELS = {
    Layer.MARKS: "Ants' marks",
    Layer.LINKS: "Links and messages",
    Layer.OFFERS: "Offered places",
    Layer.MISSED: "Missed ground",
    Layer.UNCLEARED: "Uncleared ground",
    Layer.ROBOT_VIEW: "Robot's view",
    Layer.WAITING: "Who waits for what",
    Layer.NUMBERS: "Robot numbers",
}

LAYERS = {layer.key: layer for layer in Layer}
DEFAULT_LAYERS = Layer.MARKS | Layer.OFFERS | Layer.MISSED | Layer.WAITING | Layer.LEGEND


def race_layers(layers: Layer, teams: int) -> Layer:
    """With more than two panes, the labels of a stalled team would hide its field."""
    return layers & ~Layer.WAITING if teams > 2 else layers
