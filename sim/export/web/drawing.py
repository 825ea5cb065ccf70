"""All that a page draws of a run, from the ground up. page/field.js has a painter for each kind.

An item is a look and some rows. A row starts with the tick on which it appears, the tick on which
it goes, and the mover that it belongs to. A colour or a symbol is a function of the theme.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypedDict, Unpack

import numpy as np
import shapely
from numpy.typing import ArrayLike

from sim.export.web.symbols import traced
from sim.export.web.thinning import track
from sim.recording.model import Recording
from sim.view.camera import Array
from sim.view.drawing.legend import Symbol
from sim.view.drawing.primitives import Geometry
from sim.view.layers import Layer
from sim.view.paths import FINEST
from sim.view.theme import Colour, Theme

Json = dict[str, Any]
Ink = Callable[[Theme], Colour]
Rows = Iterable[Sequence[Any]]

GROUND = -1  # in place of a mover, for what lies still


class Look(TypedDict, total=False):
    """The options for how an item is drawn, and when. Each may be left out."""

    layer: Layer  # shown only while that is switched on
    selected: bool  # a row shows only while its mover is selected; GROUND's, while any is
    zoom: tuple[float, float]  # shown only between so many pixels a metre
    fill: Ink
    edge: Ink
    hatch: Ink
    width: float  # of the edge, in pens
    metres: float  # the same, on the ground
    dash: tuple[float, float]  # pens on, and off
    tail: int  # ticks of a trail, if not all of it
    size: float  # of a symbol, in robots as they are drawn
    grow: float  # pixels added to that radius
    swells: bool  # a symbol spreads and fades while it lasts


class Drawing:
    """A list of timed items for a page's script to paint, and the paths of whatever moves.

    A mover is a robot, an intruder or any other point that has a place on each tick.
    """

    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.last, self.ever = recording.last_tick, recording.last_tick + 1
        self.grain = recording.level.reach * FINEST  # metres
        self.items: list[Json] = []
        self.tracks: list[list[list[int]]] = []
        self._digits = math.ceil(-math.log10(self.grain))

    def mover(self, places: Array) -> int:
        """Add a mover with a place for each tick, and return its index. The robots come first."""
        self.tracks.append(track(places, self.grain))
        return len(self.tracks) - 1

    def rounded(self, metres: ArrayLike) -> Any:
        """Return metres as nested lists, with no more digits than a page can show."""
        return np.round(np.asarray(metres, float), self._digits).tolist()

    def path(self, geometry: Geometry) -> str:
        """Write a geometry as an SVG path. A point becomes a stroke so short that it is a dot."""
        words = []
        for part in shapely.get_parts(shapely.get_parts(geometry)):
            closed = isinstance(part, shapely.Polygon)
            for line in shapely.get_rings(part) if closed else [part]:
                corners = self.rounded(shapely.get_coordinates(line).ravel())
                ending = "z" if closed else f"h{self.grain:g}" if len(corners) == 2 else ""
                words += [f"M{' '.join(map(str, corners))}{ending}"] if corners else []
        return "".join(words)

    def still(self, geometry: Geometry, since: float = 0, **look: Unpack[Look]) -> None:
        """Add a geometry that appears on the tick `since`, and stays."""
        self.shapes([(since, self.ever, GROUND, self.path(geometry))], **look)

    def shapes(self, rows: Rows, **look: Unpack[Look]) -> None:
        """Add shapes on the ground. Each row ends in a `path`."""
        self._add("shapes", rows, look)

    def rings(self, rows: Rows, **look: Unpack[Look]) -> None:
        """Add circles round movers. Each row ends in a radius in metres."""
        self._add("rings", rows, look)

    def trails(self, rows: Rows, **look: Unpack[Look]) -> None:
        """Add the way that each row's mover has come."""
        self._add("trails", rows, look)

    def links(self, rows: Rows, **look: Unpack[Look]) -> None:
        """Add straight lines from movers. Each row ends in another mover, or in GROUND, x and y."""
        self._add("links", rows, look)

    def symbols(self, symbol: Symbol, rows: Rows, **look: Unpack[Look]) -> None:
        """Add a symbol at movers. A row may end in an x and y offset, and then a mover to go to."""
        self._add("symbols", rows, look, symbol=traced(symbol))

    def words(self, rows: Rows, side: int, **look: Unpack[Look]) -> None:
        """Add a word by movers: bold and ahead of the line for side 1, and behind it for -1."""
        self._add("words", rows, look, side=side)

    def notes(self, rows: Rows, **look: Unpack[Look]) -> None:
        """Add labels. A row has x, y and the words; for a measure, also the way to one side."""
        self._add("notes", rows, look)

    def _add(self, kind: str, rows: Rows, look: Look, **more: object) -> None:
        if listed := list(rows):
            layer = {"layer": look["layer"].key} if "layer" in look else {}
            self.items.append({"kind": kind, **look, **layer, **more, "rows": listed})
