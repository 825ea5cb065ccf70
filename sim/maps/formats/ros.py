"""Reads a map for ROS's map_server: a YAML file that names a picture, and says how to read it."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from pathlib import Path, PureWindowsPath

import numpy as np
from numpy.typing import NDArray

from sim.errors import InputError
from sim.maps.colours import UNKNOWN_GREY
from sim.maps.formats import pictures
from sim.maps.formats.pictures import Picture
from sim.maps.grid import SOLID_AND_FREE, Colour, Grid, Style
from sim.maps.options import Role
from sim.maps.sources import read_whole
from sim.words import counted
from sim.yaml_input import YamlFile

_KEYS = ("image", "resolution", "negate", "occupied_thresh", "free_thresh", "mode")
WHITE = 3 * 255  # a shade is red + green + blue, so that their mean stays exact
USUAL_FREE, USUAL_OCCUPIED = 0.196, 0.65  # as map_saver writes them


@dataclass(frozen=True)
class _Rules:
    """How a map's YAML file says that its shades are to be read."""

    mode: str
    negate: bool
    free: float
    occupied: float

    def free_shades(self) -> NDArray[np.bool_]:
        """Say for each shade whether it is free. What is unknown or partly occupied is not."""
        shades = np.arange(WHITE + 1)
        if self.mode == "raw":  # a percentage, which nothing negates; over 100 is unknown
            percent = np.rint(shades / 3)
            return percent < max(100 * self.free, 1)
        occupancy = (shades if self.negate else WHITE - shades) / WHITE
        return (occupancy < self.free) & (occupancy <= self.occupied)


def read(data: bytes, path: Path) -> Grid:
    file = YamlFile(data, str(path))
    keys = file.root.fields(*_KEYS, ignore_others=True)
    name = keys["image"].text()
    resolution = None if keys["resolution"].missing else keys["resolution"].number()
    rules = _Rules(
        keys["mode"].choice(("trinary", "scale", "raw"), "trinary"),
        keys["negate"].flag(False),
        keys["free_thresh"].number(USUAL_FREE, 0, 1),
        keys["occupied_thresh"].number(USUAL_OCCUPIED, 0, 1),
    )
    file.raise_faults()
    warnings = [
        f"{key} is not given, so the usual {usual} is used."
        for key, usual in (("negate", 0), ("free_thresh", USUAL_FREE))
        if keys[key].missing
    ]
    picture = pictures.decode(read_whole(_picture_path(name, path.parent, warnings)))
    return _grid(picture, rules, resolution, warnings)


def _grid(picture: Picture, rules: _Rules, resolution: float | None, warnings: list[str]) -> Grid:
    shades = picture.pixels.sum(axis=2, dtype=np.uint16)
    opaque = picture.alpha == 255
    free = rules.free_shades()[shades] & opaque
    unknown = (shades == sum(UNKNOWN_GREY)) & opaque
    doubts = []
    if greys := int(np.count_nonzero(free & unknown)):
        doubts.append(
            f"free_thresh is {rules.free:g}, so the usual grey for unknown, 205, reads as free in "
            f"{counted(greys, 'cell')}. If they are unknown, set it to {USUAL_FREE}."
        )
    return Grid(
        np.where(unknown, np.uint8(2), free),
        (*SOLID_AND_FREE, Colour(UNKNOWN_GREY, Role.FIELD if greys else Role.OBSTACLE)),
        Style.SCAN,
        resolution,
        "It gives no resolution.",
        ("The origin and its yaw are not used: the field lies as the picture does.",),
        (*warnings, *doubts),
        rules.free,
        lambda value: _grid(
            picture,
            replace(rules, free=value),
            resolution,
            [each for each in warnings if not each.startswith("free_thresh")],
        ),
    )


def picture_of(path: Path) -> Path:
    """Return the picture that a ROS map names."""
    keys = YamlFile(read_whole(path), str(path)).root.fields(*_KEYS, ignore_others=True)
    return _picture_path(keys["image"].text(), path.parent, [])


def _picture_path(name: str, folder: Path, warnings: list[str]) -> Path:
    """Find a map's picture, which is often named by where it lay on another computer."""
    on_network = "://" in name or name.replace("\\", "/").startswith("//")
    if not on_network and os.path.isfile(folder / name):  # noqa: PTH113 - Path's raises
        return folder / name
    beside = folder / PureWindowsPath(name).name  # which splits at either kind of slash
    if not os.path.isfile(beside):  # noqa: PTH113
        raise InputError(f"its picture, {name}, is not on this computer. Put it beside this file.")
    warnings.append(f"{name} is not on this computer, so the {beside.name} beside the map is used.")
    return beside
