"""Reads a picture: a floor plan, a photo of one, or a screenshot of a web map."""

from __future__ import annotations

import io
import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps

from sim.errors import InputError
from sim.maps.colours import Pixels, colours_of
from sim.maps.grid import Grid, check_cells
from sim.maps.limits import MAX_PIXELS

FORMATS = ("PNG", "PPM", "JPEG", "BMP", "GIF", "TIFF", "WEBP")  # PPM stands for PGM and PBM too
_LIGHT = 170  # of 255
_MUCH = 0.01  # of the pixels: more than the soft edges of lines account for


@dataclass(frozen=True, eq=False)
class Picture:
    """A decoded picture, with eight bits for each channel."""

    pixels: Pixels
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
    if image.mode.startswith(("I", "F")):  # which Pillow would clip to 8 bits, and not scale
        values = np.nan_to_num(np.asarray(image, np.float32), posinf=0, neginf=0).clip(0)
        white = next((top for top in (1, 255, 65_535) if values.max() <= top), values.max())
        if values.max() < white / 4:  # a camera's 12 bits, say
            white = values.max() or 1
        image = Image.fromarray(np.rint(values * (255 / white)).astype(np.uint8))
    if not image.has_transparency_data:
        opaque = np.broadcast_to(np.uint8(255), (image.height, image.width))
        return Picture(np.asarray(image.convert("RGB")), opaque)
    channels = np.asarray(image.convert("RGBA"))
    return Picture(channels[..., :3], channels[..., 3])


def read(data: bytes, path: Path) -> Grid:
    picture = decode(data)
    pixels, alpha, notes = picture.pixels, picture.alpha[..., None], []
    if (alpha < 255).any():
        is_painted = ((alpha == 255) & (pixels > _LIGHT)).mean() > _MUCH  # a floor, cut out
        pixels = 255 - ((255 - pixels) * alpha.astype(np.uint16) // 255).astype(np.uint8)
        if is_painted:
            pixels[picture.alpha < 128] = 0
            notes.append("Transparent pixels are solid.")
    width = pixels.shape[1]
    no_scale = (
        f"A picture does not say how large its cells, the pixels, are. It has {width:,} across."
    )
    if path.with_suffix(".yaml").is_file():
        no_scale += f" If it belongs to a ROS map, import {path.with_suffix('.yaml').name}."
    return Grid(*colours_of(pixels), None, no_scale, notes=tuple(notes))
