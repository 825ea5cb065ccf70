"""A canvas for SVG and PDF, in which shapes stay shapes and words stay text."""

from __future__ import annotations

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox
from numpy.typing import ArrayLike

from sim.level.model import Point
from sim.view.camera import PixelRect
from sim.view.canvas import (
    Box,
    Canvas,
    Lines,
    Marker,
    Outlines,
    Places,
    Shape,
    close,
)
from sim.view.text import FONT_FILES, runs, single_line
from sim.view.theme import Colour

POINTS_AN_INCH = 72
BASELINE = 0.364  # of the type size, below the middle of one of Inter's lines
_SETTINGS: dict[Any, object] = {
    "svg.fonttype": "none",  # text, not outlines
    "pdf.fonttype": 42,  # TrueType, which journals ask for
    "svg.hashsalt": "abreast",  # the same run gives the same file
    "path.snap": False,
    "font.sans-serif": ["Helvetica", "Arial"],  # for a viewer of the SVG that has no Inter
}


class VectorCanvas(Canvas):
    """A canvas that is saved as SVG or PDF. A pixel of the scene is a point on the page."""

    def __init__(self, size: tuple[int, int]) -> None:
        inches = (size[0] / POINTS_AN_INCH, size[1] / POINTS_AN_INCH)
        self._figure = Figure(inches, POINTS_AN_INCH, frameon=False)
        flip = Affine2D().scale(1, -1).translate(0, size[1]).scale(1 / POINTS_AN_INCH)
        self._to_page = flip + self._figure.dpi_scale_trans
        self._clip = Bbox.from_bounds(0, 0, *size)

    def save(self, path: Path) -> None:
        kind = path.suffix.lower().removeprefix(".")
        undated = {"Date" if kind == "svg" else "CreationDate": None}
        logging.getLogger("fontTools").setLevel(logging.ERROR)
        logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)
        with mpl.rc_context(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # the text is there all the same
            mpl.rcdefaults()  # a user's own settings could crop the page
            mpl.rcParams.update(_SETTINGS)
            self._figure.savefig(path, format=kind, metadata={"Creator": "Abreast", **undated})

    @contextmanager
    def clipped(self, rect: PixelRect) -> Iterator[None]:
        before = self._clip
        self._clip = Bbox.intersection(before, Bbox.from_bounds(*rect)) or Bbox.unit().shrunk(0, 0)
        try:
            yield
        finally:
            self._clip = before

    def _add(self, artist: Artist) -> None:
        artist.set_transform(self._to_page)
        artist.set_clip_box(TransformedBbox(self._clip, self._to_page))
        artist.set_zorder(0)  # in the order of drawing
        self._figure.add_artist(artist)

    def _path(
        self, parts: list[Outline], fill: Colour | None, edge: Colour | None, width: float
    ) -> None:
        if parts:
            whole = Outline.make_compound_path(*parts)
            paint = {"facecolor": _code(fill), "edgecolor": _code(edge), "linewidth": width}
            self._add(PathPatch(whole, capstyle="round", joinstyle="round", **paint))

    def fill(self, rect: Box, colour: Colour) -> None:
        left, top, width, height = rect
        if width > 0 and height > 0:
            self.polygon(shapely.box(left, top, left + width, top + height).exterior.coords, colour)

    def polygons(
        self, outlines: Outlines, colour: Colour, edge: Colour | None = None, width: float = 1
    ) -> None:
        self._path([_closed(outline) for outline in outlines], colour, edge, width)

    def polygon(self, points: ArrayLike, colour: Colour, holes: Outlines = ()) -> None:
        # A hole is one only if it winds the other way.
        shape = shapely.orient_polygons(shapely.Polygon(np.asarray(points), list(holes)))
        rings = [_closed(shapely.get_coordinates(ring)[:-1]) for ring in shapely.get_rings(shape)]
        self._path(rings, colour, None, 0)

    def lines(self, lines: Lines, colour: Colour, width: float) -> None:
        self._path([Outline(line) for line in lines], None, colour, width)

    def stack(self, markers: tuple[Marker, ...], centres: Places) -> None:
        places = np.reshape(centres, (-1, 2))
        for marker in markers:
            disc = marker.shape is Shape.DISC
            one = (
                Outline.circle(marker.offset, marker.radius) if disc else _closed(marker.outline())
            )
            copies = [Outline(one.vertices + at, one.codes) for at in places]
            self._path(copies, marker.fill, marker.edge, marker.width)

    def text(
        self,
        text: str,
        at: Point,
        size: float,
        colour: Colour,
        bold: bool = False,
        align: float = 0,
    ) -> None:
        stand_ins = [path for _, path in runs(text, bold) if path != FONT_FILES[bold]]
        families = [_family(path) for path in dict.fromkeys([*FONT_FILES, *stand_ins])]
        face = FontProperties(
            family=[*dict.fromkeys(families), "sans-serif"],
            weight="semibold" if bold else "normal",
            size=round(size),
            fname=None if stand_ins else FONT_FILES[bold],
        )
        words = Text(at[0], at[1] + BASELINE * size, single_line(text), fontproperties=face)
        side = ("left", "center", "right")[round(2 * align)]
        words.set(color=_code(colour), ha=side, parse_math=False, usetex=False)
        self._add(words)


@cache
def _family(path: Path) -> str:
    fontManager.addfont(path)
    return next(entry.name for entry in fontManager.ttflist if Path(entry.fname) == path)


def _closed(outline: ArrayLike) -> Outline:
    return Outline(close(np.asarray(outline, dtype=np.float64)), closed=True)


def _code(colour: Colour | None) -> str:
    return "none" if colour is None else "#" + bytes(colour).hex()
