"""A map for ROS's map_server: a YAML file that names a picture, and says how to read it."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

import numpy as np
from numpy.typing import NDArray

from sim.errors import InputError
from sim.maps.formats import pictures
from sim.maps.formats.pictures import UNKNOWN, WHITE
from sim.maps.grid import Grid
from sim.maps.sources import read_whole
from sim.words import counted
from sim.yaml_input import YamlFile

_KEYS = ("image", "resolution", "negate", "occupied_thresh", "free_thresh", "mode")
USUAL_FREE, USUAL_OCCUPIED = 0.196, 0.65  # as map_saver writes them


@dataclass(frozen=True)
class _Rules:
    mode: str
    negate: bool
    free: float
    occupied: float

    def free_shades(self) -> NDArray[np.bool_]:
        """For each shade. What map_server calls unknown, or partly occupied, is not free."""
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
    free = rules.free_shades()[picture.shades] & (picture.alpha == 255)
    if greys := int(np.count_nonzero(free & (picture.shades == UNKNOWN))):
        warnings.append(
            f"free_thresh is {rules.free:g}, so the usual grey for unknown, 205, reads as free in "
            f"{counted(greys, 'cell')}. If they are unknown, set it to {USUAL_FREE}."
        )
    notes = ("The origin and its yaw are not used: the field lies as the picture does.",)
    return Grid(free, resolution, "It gives no resolution.", notes=notes, warnings=tuple(warnings))


def picture_of(path: Path) -> Path:
    keys = YamlFile(read_whole(path), str(path)).root.fields(*_KEYS, ignore_others=True)
    return _picture_path(keys["image"].text(), path.parent, [])


def _picture_path(name: str, folder: Path, warnings: list[str]) -> Path:
    """A map often names its picture by where that lay on another computer."""
    on_network = "://" in name or name.replace("\\", "/").startswith("//")
    if not on_network and os.path.isfile(folder / name):  # noqa: PTH113 - Path's raises
        return folder / name
    beside = folder / PureWindowsPath(name).name  # which splits at either kind of slash
    if not os.path.isfile(beside):  # noqa: PTH113
        raise InputError(f"its picture, {name}, is not on this computer. Put it beside this file.")
    warnings.append(f"{name} is not on this computer, so the {beside.name} beside the map is used.")
    return beside
