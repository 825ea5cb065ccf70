"""The layers that can be switched on and off over the field."""

from __future__ import annotations

from enum import Flag, auto


class Layer(Flag):
    """A set of the optional parts of a picture, such as trails or the legend."""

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
        """The layer's name in lessons and on the command line."""
        return str(self.name).lower().replace("_", "-")

    @property
    def label(self) -> str:
        """The layer's name on screen."""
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
    """Return the layers to show for so many teams side by side.

    With more than two, the labels of a stalled team would hide its field, so they are left out.
    """
    return layers & ~Layer.WAITING if teams > 2 else layers
