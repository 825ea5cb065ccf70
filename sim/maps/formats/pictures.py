"""Pictures: the shades of any one, and a floor plan with dark walls on a light ground."""

from __future__ import annotations

import io
import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps

from sim.errors import InputError
from sim.maps.grid import Grid, check_cells
from sim.maps.limits import MAX_PIXELS

WHITE = 3 * 255
UNKNOWN = 3 * 205  # the grey in which ROS saves a cell that it has not seen
FORMATS = ("PNG", "PPM", "JPEG", "BMP", "GIF", "TIFF", "WEBP")  # PPM stands for PGM and PBM too

_LIGHT = 2 / 3  # of the way from the darkest shade to the lightest: a blurred hairline is a wall
_MUCH = 0.01  # of the pixels: more than the soft edges of lines account for


@dataclass(frozen=True, eq=False)
class Picture:
    shades: NDArray[np.uint16]  # red + green + blue, so that their mean stays exact
    alpha: NDArray[np.uint8]


def decode(data: bytes) -> Picture:
    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(data), formats=FORMATS)
            check_cells(*image.size)
            ImageOps.exif_transpose(image, in_place=True)
            return _picture(image)
    except Image.DecompressionBombError:
        raise InputError(f"the picture is over the limit of {MAX_PIXELS:,} pixels.") from None
    except (OSError, ValueError, SyntaxError, EOFError):
        kinds = "PNG, PGM, JPEG, BMP, GIF, TIFF or WebP"
        raise InputError(f"the picture is damaged, or is not {kinds}.") from None


def _picture(image: Image.Image) -> Picture:
    opaque = np.broadcast_to(np.uint8(255), (image.height, image.width))
    if image.mode.startswith("I"):  # 16 bits, which Pillow would clip to 8 and not scale
        return Picture(3 * (np.asarray(image) >> 8).clip(0, 255).astype(np.uint16), opaque)
    if image.mode in ("1", "L") and not image.has_transparency_data:
        return Picture(3 * np.asarray(image.convert("L"), np.uint16), opaque)
    *colours, alpha = map(np.asarray, image.convert("RGBA").split())
    return Picture(colours[0].astype(np.uint16) + colours[1] + colours[2], alpha)


def read(data: bytes, path: Path) -> Grid:
    picture = decode(data)
    shades, opaque = picture.shades, picture.alpha == 255
    notes = ["Light pixels are free, and dark ones solid."]
    solid = np.zeros(shades.shape, bool)
    if not opaque.all():
        if (opaque & (shades > _LIGHT * WHITE)).mean() > _MUCH:  # a painted floor, cut out
            solid = picture.alpha < 128
            notes.append("Transparent pixels are solid.")
        shades = WHITE - ((WHITE - shades) * (picture.alpha / np.float32(255))).astype(np.uint16)
    darkest, lightest = int(shades.min()), int(shades.max())
    threshold = darkest + _LIGHT * (lightest - darkest) if darkest < WHITE / 2 else WHITE / 2
    if (shades == UNKNOWN).mean() > _MUCH and lightest > UNKNOWN:
        threshold = UNKNOWN
        notes.append("The grey that ROS uses for unknown cells is solid.")
    no_scale = "A picture does not say how large a pixel is."
    if path.with_suffix(".yaml").is_file():
        no_scale += f" If it belongs to a ROS map, import {path.with_suffix('.yaml').name}."
    return Grid((shades > threshold) & ~solid, None, no_scale, notes=tuple(notes))
